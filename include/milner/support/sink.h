/* Where output goes. The library writes to sinks only, so it runs without a terminal. */
#ifndef MILNER_SUPPORT_SINK_H
#define MILNER_SUPPORT_SINK_H

#include "milner/support/text.h"

#include <stdio.h>

typedef struct Sink {
    void (*write)(void *target, const char *bytes, size_t length);
    void (*flush)(void *target); /* may be NULL */
    void *target;
    int width; /* columns */
    bool color;
} Sink;

/* Both are 80 columns wide and without colour. */
Sink sink_to_file(FILE *file);
Sink sink_to_text(Text *text);

/* Bytes as they are: what an ML program prints. */
void sink_write(Sink *sink, const char *bytes, size_t length);
/* Display text: style marks become colour or are dropped. Allocates nothing. */
void sink_print(Sink *sink, const char *string);
/* sink_print, then a newline. */
void sink_line(Sink *sink, const char *string);
/* `Error: message` on one line, for when nothing can be allocated to lay it out. */
void sink_print_error(Sink *sink, const char *message);
void sink_flush(Sink *sink);

#endif
