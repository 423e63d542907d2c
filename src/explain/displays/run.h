/* The run of W that a display is drawn from, and the ending that all the displays share. */
#ifndef MILNER_EXPLAIN_DISPLAYS_RUN_H
#define MILNER_EXPLAIN_DISPLAYS_RUN_H

#include "goal.h"

typedef struct {
    Explainer *explainer;
    const Subject *subject;
    TypingMark mark; /* just before it */
    Sequent sequent;
    const TypeNames *names; /* the sequent's and those of the term's annotations, or NULL */
    GoalVerdict verdict;    /* if there is a goal */
    bool is_logged;
    InferenceLog log;
    Inferred inferred;
} InferenceRun;

/* A display about the subject. */
Display run_display(Explainer *explainer, const Subject *subject);

/* Infers the subject under `rules`, usually explainer->rules, and keeps the log, which starts as rules.log if there is one. A type error is
 * left in run->inferred; a subject of more than LIMIT_DISPLAY_SUBTERMS throws. */
InferenceRun *run_infer(Explainer *explainer, const Subject *subject, InferOptions rules);

/* The same under explainer->rules, but W goes on after an equation that fails. */
InferenceRun *run_infer_all(Explainer *explainer, const Subject *subject);

/* The judgement that W was in when it met an error other than a failed equation, or NULL. */
const Judgement *run_stopped_in(const InferenceRun *run);

/* Such an error in a few words, since the whole message follows the display. */
const Pretty *run_stop_reason(const Display *display, const InferenceRun *run);

/* ---- The ending, in conclusion.c ---- */

/* Adds a last line: `e : type` for an expression and `name : type` for a definition, after `Γ ⊢` if the subject has a Γ or a goal. Its variables are
 * named afresh, and in NOTATION_MATH the generic ones are quantified. */
void run_add_result(Display *display, const InferenceRun *run, Symbol *name, Type *type);

/* Whether the subject seals a module or applies a functor, which the log does not show. */
bool run_matches_signatures(const InferenceRun *run);

/* The reports on the run's holes, as one error; NULL if it has none. */
Diagnostic *run_holes(const InferenceRun *run);

/* Why the goal is wrong, or NULL. A goal also guides W, as an annotation does, so one that is no
 * instance of the type found without it can still be right. */
Diagnostic *run_wrong_goal(const InferenceRun *run);

/* Ends a display with its last lines and any holes; or rolls an ill-typed run back, and gives its
 * error. */
Explanation run_conclude(Display *display, const InferenceRun *run);

#endif
