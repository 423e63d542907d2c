/* Text to tree. Lecture notation ends here: capitalised variables, True and False are told from
 * constructors by the parser, so later passes never guess. */
#ifndef MILNER_SYNTAX_PARSER_H
#define MILNER_SYNTAX_PARSER_H

#include "milner/support/guard.h"
#include "milner/syntax/tree.h"

typedef enum {
    DIALECT_LECTURE, /* the default */
    DIALECT_OCAML,
    DIALECT_LIBRARY, /* OCaml, with `external` and the library's attributes */
} Dialect;

typedef enum { CAPITAL_UNKNOWN, CAPITAL_CONSTRUCTOR, CAPITAL_VALUE } CapitalMeaning;

typedef struct {
    Arena *arena; /* for the tree and the error */
    SymbolTable *symbols;
    Dialect dialect;
    /* What a capitalised name means before this text; the parser follows the text's own
     * definitions. It is also asked whether `ifz`, `letrec` and the like are values, which makes
     * them ordinary names. May be NULL. */
    CapitalMeaning (*capital)(void *scope, Symbol *name);
    void *scope;
    /* Whether a module that the text opens has this constructor. May be NULL. */
    bool (*module_has_constructor)(void *scope, Name module, Symbol *name);
    /* Whether a type of this name is in scope, such as the I of `type I`. May be NULL. */
    bool (*has_type)(void *scope, Symbol *name);
    bool numbered_names; /* `x#2` and `+#2` are names, as in the stepper's lines */
} ParseOptions;

typedef enum {
    PARSE_OK,
    PARSE_INCOMPLETE, /* more text could make it right; `error` is for when none comes */
    PARSE_ERROR,
} ParseStatus;

typedef struct {
    ParseStatus status;
    Diagnostic *error;
} ParseOutcome;

/* `∀vars. body`; a plain type has no vars. */
typedef struct {
    Symbol **vars;
    uint32_t count;
    TypeExpr *body;
} SchemeExpr;

typedef struct {
    TypeExpr *left, *right;
} EquationExpr;

typedef VECTOR(EquationExpr) EquationExprs;

typedef struct {
    Binder *binder;
    Span span;      /* of the name */
    TypeExpr *type; /* a scheme is a TYPE_EXPR_FORALL */
} AssumptionExpr;

typedef VECTOR(AssumptionExpr) AssumptionExprs;

/* `Γ ⊢ subject : goal`, where `Γ ⊢` and `: goal` may each be left out. */
typedef struct {
    bool has_turnstile;
    Symbol *context_name; /* the Γ of `Γ, x : t`, or NULL */
    AssumptionExprs context;
    Items subject;
    TypeExpr *goal; /* a type, a scheme or NULL */
} JudgementExpr;

/* Each reads all of `range` in `source`, allowing a final `;;`. Too deep a text is a PARSE_ERROR;
 * only Ctrl-C and lack of memory throw. */

/* Definitions, expressions and directives under OCaml's rules for a file. */
ParseOutcome parse_items(const ParseOptions *options, const Source *source, Span range, Items *out);
ParseOutcome parse_judgement(const ParseOptions *options, const Source *source, Span range,
                             JudgementExpr *out);
/* x : scheme, y : scheme, … */
ParseOutcome parse_assumptions(const ParseOptions *options, const Source *source, Span range,
                               AssumptionExprs *out);
ParseOutcome parse_scheme(const ParseOptions *options, const Source *source, Span range,
                          SchemeExpr *out);
/* t = u, t = u, …; `a = b = c` is two equations. */
ParseOutcome parse_equations(const ParseOptions *options, const Source *source, Span range,
                             EquationExprs *out);
/* t of scheme; t may be a scheme too, and is then a TYPE_EXPR_FORALL. */
ParseOutcome parse_instance(const ParseOptions *options, const Source *source, Span range,
                            TypeExpr **type, SchemeExpr *scheme);

#endif
