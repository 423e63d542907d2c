/* :untyped, which is :step with nothing shown but the outcome; and :define. */
#include "readback.h"

/* A step that gives back the same node, as that of Ω does, will do so for ever. Longer cycles take
 * a look at the whole term, so they are looked for only at the start. */
static bool repeats(Reducer *r, const Term *next, uint64_t steps) {
    enum { WATCHED_STEPS = 500 };
    const Term *redex = r->focus;
    if (!r->write.cell &&
        (redex == next ||
         (redex->kind == TERM_APPLY && next->kind == TERM_APPLY &&
          redex->parts[0] == next->parts[0] && redex->parts[1] == next->parts[1]))) {
        return true;
    }
    return steps < WATCHED_STEPS && reducer_repeats(r, (uint32_t)steps) > 0;
}

static const Pretty *stuck(Reducer *r, Move move) {
    if (move.kind == MOVE_STUCK && move.term->kind == TERM_FREE) {
        return pretty_format(r->scratch, "Evaluation is stuck: Unbound value %s",
                             name_to_string(r->scratch, *move.term->free, r->explainer->notation));
    }
    return pretty_format(r->scratch, "Evaluation is stuck: %p", outcome_reason(r, move));
}

/* Leaves the result in focus, or says why there is none. */
static const Pretty *reduce(Reducer *r) {
    bool weak = strategy_is_weak(r);
    for (uint64_t steps = 1;; steps++) {
        Move move = strategy_next(r);
        if (reducer_restarts(r)) {
            steps = 0;
            continue;
        }
        if (move.kind == MOVE_NONE && weak && r->focus->kind == TERM_FREE) {
            move = move_stuck(r->focus, "is a free variable");
        }
        if (move.kind != MOVE_REDUCE) {
            return move.kind == MOVE_NONE ? NULL : stuck(r, move);
        }
        const char *why = NULL;
        if (move.rule != STEP_UNSEEN && repeats(r, move.term, steps)) {
            why = weak ? "the term reduces to itself, so it has no value"
                       : "the term reduces to itself, so this order finds no normal form";
        }
        reducer_take(r, move);
        why = why ? why : reducer_exhausted(r);
        if (why) {
            return pretty_format(r->scratch, "Evaluation stopped after %llu steps: %s",
                                 (unsigned long long)steps, why);
        }
    }
}

static void evaluate(Reducer *r, Explanation *explanation, void *subject) {
    Document *document = explanation->document;
    r->focus = r->subject = translate_subject(r, subject);
    const Pretty *failure = reduce(r);
    if (!failure && !strategy_is_weak(r) && !rename_apart(r, r->focus, &(Renamings){0})) {
        failure =
            pretty_format(r->scratch, "The normal form is too large to show: the limit is %d nodes",
                          LIMIT_STEPPED_TERM);
    }
    reducer_add_remarks(r, document, 0);
    if (r->output.length > 0) {
        document_line(document, "%p", outcome_output(r, PRINTED_STRING));
    }
    if (failure) {
        explanation->error =
            diagnostic_new(r->scratch, SEVERITY_ERROR, document->subject, "%p", failure);
    } else {
        document_add(document, (Block){BLOCK_RESULT, .text = outcome_result(r)});
    }
}

Explanation explain_untyped(Explainer *explainer, const StepLine *subject, StepOptions options) {
    return reducer_run(explainer, subject->term.items[0], options, evaluate,
                       &(SubjectLine){subject});
}

/* Translating it now finds what has no rule, and the names that are free. */
static void name_term(Reducer *r, Explanation *explanation, void *state) {
    enum { MOST_WIDTH = 200 };
    NamedTerm *term = state;
    r->is_defining = true;
    translate_named_term(r, term);
    reducer_add_remarks(r, explanation->document, 0);
    const char *name = name_to_string(r->scratch, (Name){term->name}, r->explainer->notation);
    const Pretty *text =
        pretty_format(r->scratch, "%p = %p", pretty_as(r->scratch, ROLE_CODE, "%s", name),
                      readback_line(r, term->item->expr, MOST_WIDTH));
    document_add(explanation->document,
                 (Block){BLOCK_RESULT, .text = outcome_line(r, "term ", text)});
}

Explanation explain_named_term(Explainer *explainer, NamedTerm *term, StepOptions options) {
    return reducer_run(explainer, term->item, options, name_term, term);
}
