#include "run.h"

#include "milner/explain/limits.h"
#include "milner/syntax/chains.h"

Display run_display(Explainer *explainer, const Subject *subject) {
    return display_new(explainer, (Location){subject->item->source, subject->item->span});
}

static void infer_in_context(InferenceRun *run, InferOptions rules) {
    Typing *typing = run->explainer->typing;
    run->log = rules.log ? *rules.log : (InferenceLog){0};
    rules = sequent_rules(&run->sequent, typing->scratch, rules);
    run->names = rules.names;
    rules.goal = run->sequent.goal;
    rules.log = run->is_logged ? &run->log : NULL;
    run->inferred = infer_item(typing, run->explainer->env, run->subject->item, &rules);
}

/* The o of `λx:o.x` is a lecture's base type. In OCaml's syntax it would be a misspelling. */
static bool wants_base_type(const TypeError *error) {
    return error && error->kind == TYPE_ERROR_UNBOUND && error->space == SPACE_TYPE &&
           error->expr && (error->expr->kind == EXPR_MU || (error->expr->flags & EXPR_LAMBDA));
}

static InferenceRun *infer_subject(Explainer *explainer, const Subject *subject, InferOptions rules,
                                   bool logged) {
    Typing *typing = explainer->typing;
    InferenceRun *run = ARENA_NEW(typing->scratch, InferenceRun);
    *run = (InferenceRun){explainer, subject, typing_mark(typing), sequent_read(explainer, subject),
                          .is_logged = logged};
    if (run->sequent.goal) {
        run->verdict = goal_check(explainer, subject, &run->sequent);
    }
    infer_in_context(run, rules);
    if (wants_base_type(run->inferred.error)) {
        typing_rollback(typing, run->mark);
        run->sequent.names.makes_base_types = true;
        infer_in_context(run, rules);
    }
    return run;
}

static bool has_too_many_subterms(Arena *arena, Item *item) {
    Worklist worklist = {arena};
    item_each_expr(item, worklist_add, &worklist);
    uint32_t count = 0;
    for (Expr *expr; count <= LIMIT_DISPLAY_SUBTERMS && (expr = worklist_take(&worklist));
         count++) {
        worklist_add_children(&worklist, expr);
    }
    return count > LIMIT_DISPLAY_SUBTERMS;
}

InferenceRun *run_infer(Explainer *explainer, const Subject *subject, InferOptions rules) {
    if (has_too_many_subterms(explainer->typing->scratch, subject->item)) {
        guard_fail(explainer->typing->guard, FAILURE_LIMIT,
                   arena_format(explainer->typing->scratch,
                                "This term is too large to display: the limit is %d subterms. "
                                ":type gives its type.",
                                LIMIT_DISPLAY_SUBTERMS));
    }
    return infer_subject(explainer, subject, rules, true);
}

InferenceRun *run_infer_all(Explainer *explainer, const Subject *subject) {
    InferOptions rules = explainer->rules;
    InferenceRun *run = run_infer(explainer, subject, rules);
    if (!run->inferred.error || run->inferred.error->kind != TYPE_ERROR_EQUATION) {
        return run;
    }
    typing_rollback(explainer->typing, run->mark);
    rules.keep_going = true;
    return run_infer(explainer, subject, rules);
}

const Judgement *run_stopped_in(const InferenceRun *run) {
    const TypeError *error = run->inferred.error;
    const InferenceLog *log = &run->log;
    if (!error || error->kind == TYPE_ERROR_EQUATION || log->events.count == 0) {
        return NULL;
    }
    const Judgement *judgement = log->events.items[log->events.count - 1].judgement;
    while (judgement && judgement->type) {
        judgement = judgement->parent;
    }
    return judgement;
}

const Pretty *run_stop_reason(const Display *display, const InferenceRun *run) {
    const TypeError *error = run->inferred.error;
    const char *words = "the rule does not apply";
    switch (error->kind) {
    case TYPE_ERROR_UNBOUND:
        words = name_to_string(display->arena, error->name, run->explainer->notation);
        return pretty_as(display->arena, ROLE_ERROR, "%p is unbound",
                         display_word(display, ROLE_CODE, words));
    case TYPE_ERROR_ARITY:
        words = "wrong number of arguments";
        break;
    case TYPE_ERROR_LABEL:
        words = "the labels do not fit";
        break;
    case TYPE_ERROR_ESCAPE:
        words = "a type would escape its scope";
        break;
    case TYPE_ERROR_SIGNATURE:
        words = "a module does not match its signature";
        break;
    case TYPE_ERROR_EQUATION:
    case TYPE_ERROR_OTHER:
        break;
    }
    return pretty_as(display->arena, ROLE_ERROR, "%s", words);
}

Explanation explain_type(Explainer *explainer, const Subject *subject) {
    Display display = run_display(explainer, subject);
    return run_conclude(&display, infer_subject(explainer, subject, explainer->rules, false));
}
