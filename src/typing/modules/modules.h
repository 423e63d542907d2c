/* Modules and signatures.
 *
 * A module is its members, whose types are declarations like any other. So every operation is a
 * copy: a signature is copied, with new types, for each module that is sealed with it; a functor's
 * result is copied, with the argument's types, for each application. A module matches a signature
 * if its members fit once the signature's types are read as the module's. */
#ifndef MILNER_TYPING_MODULES_MODULES_H
#define MILNER_TYPING_MODULES_MODULES_H

#include "../inference.h"

/* ---- copy.c ---- */

/* From types and modules to those that replace them. */
typedef struct Substitution {
    TypeRewriter rewriter;
    Inference *w;
    const struct Substitution *outer; /* holds too, unless this one says otherwise; or NULL */
    PointerMap images;                /* of types, modules, constructors and fields */
    /* For `with`: a type or module that the copy leaves out, or has `replacement` for. */
    const void *omitted;
    const ModuleDecl *replacement;
    const ModuleDecl *narrowed; /* the module that so loses a member, or NULL */
    Span constraint;
    /* For an application: where its result goes, and its argument if that has no name. */
    ModuleDecl *home;
    const ModuleDecl *nameless;
    /* A type of that argument, or one that is no member, that the copy could not do without. */
    const TypeDecl *unnameable;
} Substitution;

Substitution substitution_new(Inference *w);
Substitution substitution_within(Substitution *outer);
/* Reads the types and modules of `spec` as those of `module`, as far as that has them. */
void substitution_add(Substitution *s, const ModuleDecl *spec, const ModuleDecl *module);
Type *substitute(Substitution *s, Type *type);
const ModuleDecl *substitute_module(Substitution *s, const ModuleDecl *module);

/* A module without members yet. `parent` may be NULL, and `name` unless the kind needs one. */
ModuleDecl *module_new(Inference *w, PathKind kind, Symbol *name, const ModuleDecl *parent);
/* Another, that goes by the same name. */
ModuleDecl *module_like(Inference *w, const ModuleDecl *module);
/* Whether `module N = M` makes an alias of it. */
bool module_is_aliasable(const ModuleDecl *module);

/* Gives `home` the type of `module`. Its types are new ones. */
void module_copy(Substitution *s, const ModuleDecl *module, ModuleDecl *home);
/* The same, but each type is said to equal the old one. */
void module_strengthen(Inference *w, const ModuleDecl *module, ModuleDecl *home);
/* The type of a functor's result, in s->home or else under the path F(X). `s` may be NULL. */
ModuleDecl *module_result(Inference *w, const ModuleDecl *functor, const ModuleDecl *argument,
                          Substitution *s);

/* ---- link.c ---- */

/* The members that can be named. A type can tell an exception from a constructor that hides it. */
Entries module_members(Inference *w, const ModuleDecl *module);
/* The member of `module` that answers to `like`, or NULL. */
const Entry *module_member(const ModuleDecl *module, const Entry *like);
/* The members that exist at run time, in order: values, exceptions and functors. */
Entries module_values(Inference *w, const ModuleDecl *module);
/* Makes the values of a module that has just been copied the same as `values`. */
void link_same(Inference *w, ModuleDecl *module, Entries values);
/* Gives them new binders, and returns the pattern that binds those. */
Pattern *link_new(Inference *w, ModuleDecl *module, Span span);
/* Says that its values, whose binders are new, are to be shown under its path. */
void link_name(Inference *w, const ModuleDecl *module);
/* These add to w->code. */
void link_functor(Inference *w, ModuleDecl *functor, Pattern *parameter, Items body, Entries values,
                  Span span);
void link_application(Inference *w, const ModuleDecl *functor, Entries arguments,
                      ModuleDecl *result, Span span);

/* ---- match.c ---- */

/* Refuses a module that does not match `spec`; else returns its values in the order of the spec's. */
Entries module_match(Inference *w, const ModuleDecl *module, const ModuleDecl *spec, Span span);

/* ---- structure.c, signature.c ---- */

/* Types the items as the members of `home`, each by `infer_member`. */
void infer_members(Inference *w, Items items, ModuleDecl *home,
                   void (*infer_member)(Inference *, Item *));
/* The module itself where it has a path, and otherwise a new one. */
const ModuleDecl *infer_module_anywhere(Inference *w, ModuleExpr *expr);
/* Checks the argument and makes the result: in `home`, or if that is NULL under the path F(X). */
ModuleDecl *module_apply(Inference *w, const ModuleDecl *functor, const ModuleDecl *argument,
                         ModuleDecl *home, Span span);
/* These make the module in `home`. */
void module_alias(Inference *w, const ModuleDecl *module, ModuleDecl *home);
void infer_module(Inference *w, ModuleExpr *expr, ModuleDecl *home);
void infer_signature(Inference *w, const SignatureExpr *expr, ModuleDecl *home);
/* Brings a functor's parameter into scope, and returns the home of its result. */
ModuleDecl *assume_module_parameter(Inference *w, FunctorParameter parameter, ModuleDecl *functor);
/* After a functor's result, which is typed one level up. */
void lower_weak_variables(Inference *w, const ModuleDecl *module);
/* Brings the members into scope, as definitions or as `open` does. */
void define_members(Inference *w, const ModuleDecl *module, bool opened, Span span);
void define_module(Inference *w, Namespace space, const Item *item, ModuleDecl *module);

#endif
