/* For :derive and :step, until they build documents. */
#pragma once
void display_pause(Explainer *explainer);
/* These give one line of at most `width` columns. */
const char *display_expr(const Explainer *explainer, const Expr *expr, int width);
const char *display_item(const Explainer *explainer, const Item *item, int width);
/* The expression, pattern or definition that a judgement is about. */
const char *display_judged(const Explainer *explainer, const Judgement *judgement, int width);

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
