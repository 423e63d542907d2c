/* The files that a program has open, which the machine owns. Both functions accept NULL. */
#ifndef MILNER_EVAL_LIBRARY_CHANNELS_H
#define MILNER_EVAL_LIBRARY_CHANNELS_H

typedef struct Channels Channels;

/* A failure is kept for the channel's next flush or close to raise. */
void channels_flush(Channels *channels);
void channels_free(Channels *channels);

#endif
