/* What the browsing commands share: the library's modules, and how entries are found and shown. */
#ifndef MILNER_TOPLEVEL_BROWSE_CATALOGUE_H
#define MILNER_TOPLEVEL_BROWSE_CATALOGUE_H

#include "browse.h"

#include "milner/explain/step.h"
#include "milner/support/embedded.h"
#include "milner/typing/print.h"

typedef struct {
    Symbol *name;
    const EmbeddedFile *file;
} LibraryFile;

typedef VECTOR(LibraryFile) LibraryFiles;

/* Every module under lib/std, Stdlib too, in order of name. It loads none. */
LibraryFiles catalogue_modules(Session *session);

/* The library's module, loaded; NULL for one whose name the user has taken, and for one that only
 * repeats other names, as ListLabels does unless labels are wanted. */
const ModuleDecl *catalogue_load(Session *session, LibraryFile module, bool with_labels);

/* Reads "x", "M.N.x", "+", "( + )" or "M.( + )". */
Name catalogue_name(Session *session, const char *text);

/* The name as display text, whatever characters it has. */
const char *catalogue_spell(Session *session, Name name);

/* A module, or else a module type, through any aliases. NULL if there is neither. */
const ModuleDecl *catalogue_find_module(Session *session, Name name);

/* A functor's are those of its result. */
Env catalogue_members(const ModuleDecl *module);

/* As typing_find, but it also looks inside module types and functors. */
const Entry *catalogue_find(Session *session, Namespace space, Name name);

/* Throws where catalogue_find_module gives NULL. */
const ModuleDecl *catalogue_require_module(Session *session, Name name);

/* For the library's `let map = Prelude.map`, the definition that it leads to; else `value`. */
const ValueDecl *catalogue_origin(Session *session, const ValueDecl *value);

TypePrinter catalogue_printer(Session *session);

/* Prints `name : type`, and `remark` after it if that is not NULL. */
void catalogue_show_value(Session *session, Name name, Type *scheme, bool quantified,
                          const char *remark);

/* Shows an entry as a signature has it. Types of `module`, which may be NULL, need no path. */
void catalogue_show_entry(Session *session, const Entry *entry, const char *module);

void catalogue_show_term(Session *session, const NamedTerm *term);

/* Shows the comment above an item, which may be NULL. */
void catalogue_show_comment(Session *session, const Item *item);

/* A comment's words on one line, without its delimiters. */
const char *catalogue_comment(Session *session, const char *comment, size_t length);

#endif
