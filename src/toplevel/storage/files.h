/* Files that a session reads and writes. */
#ifndef MILNER_TOPLEVEL_STORAGE_FILES_H
#define MILNER_TOPLEVEL_STORAGE_FILES_H

#include "../state.h"

/* Throws, naming the cause, if the file cannot be read. */
const Source *files_read(Session *session, Arena *arena, const char *path);

/* Runs a file's items one at a time, up to the first that fails. All that it defines is one step
 * for :undo. */
void files_load(Session *session, const char *path, bool quiet);

/* The same for a source that is in `keep`. */
void files_run_source(Session *session, const Source *source, bool quiet);

/* Runs a file as the body of a module that is named after it. */
void files_load_module(Session *session, const char *path, bool quiet);

/* Writes the whole file or changes nothing. Throws if it cannot, or if the file exists and
 * `overwrite` is false. */
void files_write(Session *session, const char *path, const Text *contents, bool overwrite);

/* The same, but it replaces a file only if that is empty or an SVG picture. */
void files_write_picture(Session *session, const char *path, const Text *svg);

#endif
