/* :untyped: the rules of :step under call by value, with nothing shown but the outcome. */
#include "readback.h"

/* A step that gives back the same node, as that of Ω does, will do so for ever. */
static bool is_same_node(const Term *left, const Term *right) {
    if (left == right) {
        return true;
    }
    return left->kind == TERM_APPLY && right->kind == TERM_APPLY &&
           left->parts[0] == right->parts[0] && left->parts[1] == right->parts[1];
}

/* NULL while the run may go on. */
static const char *exhausted(Reducer *r) {
    if (r->heap.work > LIMIT_UNTYPED_WORK) {
        return "the term may have no value";
    }
    if (r->frames.count > LIMIT_REDUCER_DEPTH) {
        return "Stack overflow, so the recursion may have no end";
    }
    if (reducer_is_full(r) && !reducer_collect(r)) {
        return "Out of memory, so the term may grow without end";
    }
    return NULL;
}

static _Noreturn void give_up(Reducer *r, const Location *subject, uint64_t steps,
                              const char *why) {
    diagnostic_throw(r->scratch, *subject, "Evaluation stopped after %llu steps: %s",
                     (unsigned long long)steps, why);
}

static _Noreturn void report_stuck(Reducer *r, const Location *subject, Move move) {
    if (move.kind == MOVE_STUCK && move.term->kind == TERM_FREE) {
        diagnostic_throw(r->scratch, *subject, "Evaluation is stuck: Unbound value %s",
                         name_to_string(r->scratch, *move.term->free, r->explainer->notation));
    }
    diagnostic_throw(r->scratch, *subject, "Evaluation is stuck: %p", outcome_reason(r, move));
}

static void evaluate(Reducer *r, Document *document) {
    const Location *subject = &document->subject;
    Move move = strategy_next(r);
    for (uint64_t steps = 1; move.kind == MOVE_REDUCE; steps++, move = strategy_next(r)) {
        if (is_same_node(r->focus, move.term)) {
            give_up(r, subject, steps, "the term reduces to itself, so it has no value");
        }
        /* A definition such as `let table = range 1 1000` is evaluated once. */
        if (move.rule == STEP_UNFOLD && !r->focus->value && !move.term->value) {
            VECTOR_PUSH(r->scratch, r->frames, ((Frame){.parent = r->focus, .waits = true}));
        }
        r->focus = move.term;
        const char *why = exhausted(r);
        if (why) {
            give_up(r, subject, steps, why);
        }
    }
    if (move.kind == MOVE_NONE && r->focus->kind == TERM_FREE) {
        move = move_stuck(r->focus, "is a free variable");
    }
    if (move.kind != MOVE_NONE) {
        report_stuck(r, subject, move);
    }
    document_add(document, (Block){BLOCK_RESULT, .text = outcome_result(r)});
}

Explanation explain_untyped(Explainer *explainer, Item *subject, StepOptions options) {
    return (Explanation){reducer_run(explainer, subject, options, evaluate)};
}
