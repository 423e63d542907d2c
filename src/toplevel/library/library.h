/* The ML that ships inside the program: Stdlib, the prelude, and modules loaded on first mention. */
#ifndef MILNER_TOPLEVEL_LIBRARY_LIBRARY_H
#define MILNER_TOPLEVEL_LIBRARY_LIBRARY_H

#include "milner/support/embedded.h"
#include "milner/support/pointer_map.h"
#include "milner/toplevel/session.h"
#include "milner/typing/env.h"

typedef struct {
    Env env;            /* what every module starts from: Stdlib, with its private items */
    PointerMap modules; /* from a name to its LibraryModule */
    PointerMap pending; /* from a Binder to the item that is to give it a value */
} Library;

/* Loads Stdlib, and the prelude if asked, into the session's environment. */
void library_start(Session *session, bool with_prelude);

/* Runs an item of the library: at once if that could have an effect, and otherwise on demand. */
void library_run(Session *session, Item *item);

/* Gives a value to a global that may be waiting for one, or to each that an item mentions. */
void library_compile_value(Session *session, const Binder *binder);
void library_compile_for(Session *session, Item *item);

/* Writes out what Format holds back, as OCaml does after each answer and at a program's end. */
void library_flush(Session *session);

/* The name of the module that a file defines, such as "List"; NULL if it defines none. */
const char *library_module_name(Arena *arena, const EmbeddedFile *file);

/* The part of a file's path between `folder` and ".ml"; NULL if it is in another folder. */
const char *library_file_stem(Arena *arena, const EmbeddedFile *file, const char *folder);

#endif
