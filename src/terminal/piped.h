/* The standard streams, for a session that has no prompt. Trouble with them ends the process. */
#ifndef MILNER_TERMINAL_PIPED_H
#define MILNER_TERMINAL_PIPED_H

#include "options.h"

bool piped_wants_color(ColorChoice choice, FILE *file);
Sink piped_sink(FILE *file, ColorChoice color);

/* All zeros is a fresh one. The caller frees `bytes`. */
typedef struct {
    char *bytes;
    size_t start, length, capacity;
} Input;

/* For a SessionHost; `state` is an Input. */
const char *piped_read_line(void *state, size_t *length);

/* Whether Emacs has started this process for a person to talk to, as tuareg does, through pipes. */
bool piped_is_interactive(void);
void piped_prompt(void *state);

#endif
