/* What type variables and type constructors are called in one printer. */
#ifndef MILNER_TYPING_NAMING_H
#define MILNER_TYPING_NAMING_H

#include "milner/typing/print.h"

/* A module whose members need no qualifier. */
typedef struct OpenModule {
    const ModuleDecl *module;
    const struct OpenModule *outer;
} OpenModule;

static inline Type *printer_resolve(const TypePrinter *printer, Type *type) {
    return type_resolve_at(type, printer->in_the_past ? printer->time : TIME_NOW);
}

/* Looks through a type before it is printed, so that made-up names avoid the user's, and a type
 * that is shown beside an older one of its name is marked too. */
void naming_survey(TypePrinter *printer, Type *type);

const char *naming_variable(TypePrinter *printer, const Type *variable);
/* Whether a later type of its module has taken the name, as one may after `include`. */
bool naming_is_hidden(const TypeDecl *decl);
const char *naming_decl(TypePrinter *printer, const TypeDecl *decl);
const char *naming_module(TypePrinter *printer, const ModuleDecl *module, Namespace space);

/* A user's name, fit to display. */
const char *naming_symbol(const TypePrinter *printer, const Symbol *symbol);

/* Forgets every name given so far. */
void naming_reset(TypePrinter *printer);

/* A type where a tuple or an arrow needs parentheses. */
void print_simple_type(TypePrinter *printer, Pretty *out, Type *type);

/* A declaration of a type or an exception. */
void print_type_decl(TypePrinter *printer, Pretty *out, const TypeDecl *decl);
void print_constructor(TypePrinter *printer, Pretty *out, const ConstructorDecl *constructor);
/* As print_entry, from inside the module that has it. */
void print_member(TypePrinter *printer, Pretty *out, const ModuleDecl *owner, const Entry *entry);

#endif
