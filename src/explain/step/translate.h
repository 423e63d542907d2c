/* From the syntax tree to a term. Inference has resolved the names, as it does for the compiler;
 * annotations, labels and `open`s disappear. */
#ifndef MILNER_EXPLAIN_STEP_TRANSLATE_H
#define MILNER_EXPLAIN_STEP_TRANSLATE_H

#include "readback.h"

typedef struct Variable {
    const Binder *binder;
    uint32_t level; /* how many variables are outside this one */
    struct Variable *shadowed, *previous;
} Variable;

typedef struct {
    Reducer *r;
    Maker maker;
    Arena *arena;
    const Source *source;
    const Definition *owner; /* what is being unfolded, or NULL for the subject */
    bool is_line;            /* the subject of :step or :untyped, which may be a line pasted back */

    /* These are for a term that need not have a type. */
    const NamedTerm *named_terms;
    Env env;
    const TypeError *error; /* the subject's first */
    /* Inference goes on after a clash, but stops at an undeclared constructor and the like. The
     * names that it did not reach are looked up by their spelling. */
    bool by_spelling;

    PointerMap variables; /* by their binders, and the innermost of each name by its symbol */
    Variable *latest;
    uint32_t depth;
    PointerMap exceptions; /* the declarations of local ones, by their binders */
    PointerMap definings;  /* the forms of the `let rec`s that the store mentions, by their trees */
} Translator;

/* ---- translate.c ---- */

Term *translate(Translator *t, Expr *expr);

/* The last of `exprs` may be NULL, for a part that is absent. */
Term *translate_node(Translator *t, TermKind kind, const Form *form, Expr *const *exprs,
                     uint32_t count);
Form *translate_form(Translator *t, const Expr *expr);

/* Throws: there are no rules for `what`. */
_Noreturn void translate_refuse(const Translator *t, Span span, const char *what);
/* Throws the subject's type error: `what` means nothing without types. */
_Noreturn void translate_need_types(const Translator *t, const char *what);

/* ---- translate_names.c ---- */

void translate_declare(Translator *t, const Binder *binder);
void translate_forget(Translator *t, const Variable *outer);
Term *translate_binder(Translator *t, Name name, const Binder *binder);
Term *translate_var(Translator *t, const Expr *expr);
/* These two fill in *info if it can be found, and make *name the one on display. */
void translate_constructor(Translator *t, Name *name, ConstructorInfo **info);
void translate_field(Translator *t, Name *name, FieldInfo **info);

/* ---- translate_line.c ---- */

/* Gives the names of the clauses their meanings, and sets up the store and the output. */
void translate_clauses(Translator *t, const StepLine *line);
/* A record with just the fields of a `where type` is of that type, whatever else has them. */
void translate_given_record(Translator *t, const Expr *record);
/* `Lazy.update ℓ e`, and a `let rec` that the store mentions. Each is NULL for any other tree. */
Term *translate_forcing(Translator *t, const Expr *expr);
Term *translate_defining(Translator *t, const Expr *expr);

/* ---- hints.c: remarks on the subject, where it may not mean what was meant ---- */

void hint_at_free_name(Translator *t, Name name);
void hint_at_form(Translator *t, const Expr *expr);

/* ---- translate_binding.c ---- */

Form *translate_patterns(Translator *t, const Expr *expr, Pattern *const *patterns, uint32_t count);
Term *translate_let(Translator *t, const Expr *expr);
Term *translate_cases(Translator *t, TermKind kind, const Expr *expr);
Term *translate_local_item(Translator *t, const Expr *expr);

#endif
