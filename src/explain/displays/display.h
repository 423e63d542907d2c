/* What every display shares: its symbols, its pauses, the run of W that it is drawn from, and its
 * ending. */
#ifndef MILNER_EXPLAIN_DISPLAYS_DISPLAY_H
#define MILNER_EXPLAIN_DISPLAYS_DISPLAY_H

#include "milner/explain/explain.h"
#include "milner/syntax/printer.h"
#include "milner/typing/print.h"

/* The symbols of one notation. */
typedef struct {
    const char *turnstile, *gamma, *tau, *forall, *lambda, *mu, *ellipsis, *becomes;
    const char *minus, *failed, *horizontal, *vertical; /* one column wide */
    const char *branch, *last_branch;                   /* as wide as each other */
} Glyphs;

const Glyphs *display_glyphs(Notation notation);

/* Waits between two steps, unless the lecturer has asked for the rest at once. */
void display_pause(Explainer *explainer);

/* Printers for the explainer's environment and notation. */
TypePrinter display_type_printer(const Explainer *explainer);
TreePrinter display_tree_printer(const Explainer *explainer);

/* These give one line of at most `width` columns. */
const char *display_expr(const Explainer *explainer, const Expr *expr, int width);
const char *display_item(const Explainer *explainer, const Item *item, int width);
/* The expression, pattern or definition that a judgement is about. */
const char *display_judged(const Explainer *explainer, const Judgement *judgement, int width);

/* A value's name as it is written after `val`. */
const char *display_name(const Explainer *explainer, Symbol *name);

/* One recorded run of W. */
typedef struct {
    Explainer *explainer;
    Item *subject;
    TypingMark mark; /* just before it */
    InferenceLog record;
    Inferred inferred;
} Run;

/* Infers the subject under `rules`, usually explainer->rules. A type error is left in
 * run->inferred; a subject of more than LIMIT_DISPLAY_SUBTERMS throws. */
Run *display_run(Explainer *explainer, Item *subject, InferOptions rules);

/* Rolls an ill-typed run back and throws the message that the phrase itself would get. */
_Noreturn void display_refuse(const Run *run);

/* Throws the reports on the run's holes, if it has any. */
void display_report_holes(const Run *run);

/* Ends a display: the refusal; or `e : type`, for a definition `x : type` for each of its names,
 * and then the reports on any holes. */
void display_conclude(const Run *run);

/* `label : type`, with the variables named afresh. The label is `expr`, shortened if need be, or
 * else `name`. The type is whole, and in NOTATION_MATH its generic variables are quantified. */
void display_last_line(const Explainer *explainer, Env env, const Expr *expr, Symbol *name,
                       Type *type);

#endif
