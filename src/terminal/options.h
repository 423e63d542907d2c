/* The command line. */
#ifndef MILNER_TERMINAL_OPTIONS_H
#define MILNER_TERMINAL_OPTIONS_H

#include "milner/toplevel/session.h"

typedef enum { COLOR_AUTO, COLOR_ALWAYS, COLOR_NEVER } ColorChoice;

typedef struct {
    SessionOptions options;
    ColorChoice color;
    bool stay;
    const char **files, **texts; /* each has room for every argument */
    size_t file_count, text_count;
} Request;

/* Ends the process after --help, --version or a wrong call. */
void options_read(Request *request, char **arguments);

#endif
