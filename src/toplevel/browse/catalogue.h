/* What the browsing commands share: the library's modules, and how entries are found and shown. */
#ifndef MILNER_TOPLEVEL_BROWSE_CATALOGUE_H
#define MILNER_TOPLEVEL_BROWSE_CATALOGUE_H

#include "browse.h"

#include "milner/support/embedded.h"
#include "milner/typing/print.h"

typedef struct {
    Symbol *name;
    const EmbeddedFile *file;
} LibraryModule;

typedef VECTOR(LibraryModule) LibraryModules;

/* Every module under lib/std, Stdlib too, in order of name. It loads none. */
LibraryModules catalogue_modules(Explainer *explainer);

/* The library's module, loaded; NULL for Stdlib and for one whose name the user has taken. */
const ModuleDecl *catalogue_load(Explainer *explainer, LibraryModule module);

/* Reads "x", "M.N.x", "+", "( + )" or "M.( + )". */
Name catalogue_name(Explainer *explainer, const char *text);

/* The name as display text, whatever characters it has. */
const char *catalogue_spell(Explainer *explainer, Name name);

/* Throws if there is no such module. */
const ModuleDecl *catalogue_require_module(Explainer *explainer, Name name);

/* For the library's `let map = Prelude.map`, the definition that it leads to; else `value`. */
const ValueDecl *catalogue_origin(Explainer *explainer, const ValueDecl *value);

TypePrinter catalogue_printer(Explainer *explainer);

/* Prints `name : type`, and `remark` after it if that is not NULL. */
void catalogue_show_value(Explainer *explainer, Name name, Type *scheme, bool quantified,
                          const char *remark);

/* Prints sentences, wrapped. */
void catalogue_say(Explainer *explainer, const char *sentences);

/* A comment's words on one line, without its delimiters. */
const char *catalogue_comment(Explainer *explainer, const char *comment, size_t length);

#endif
