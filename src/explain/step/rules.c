/* The reduction rules, one function to a form. Each looks at one node and either contracts it or
 * names the subterm that it waits for.
 *
 * Call by value differs from the other strategies in one way only: it first makes values of the
 * arguments, of what a `let` binds and of the parts of data. */
#include "reducer.h"

static const Move VALUE = {.kind = MOVE_NONE};

bool rules_is_raise(const Term *term) {
    return term->kind == TERM_APPLY && term->parts[1]->forced &&
           term_is_primitive(term->parts[0], "%raise");
}

bool rules_handles(const Term *term, uint32_t index) {
    if (index > 0 || (term->kind != TERM_MATCH && term->kind != TERM_TRY)) {
        return false;
    }
    for (uint32_t i = 1; i < term->count; i++) {
        if (term->parts[i]->form->is_handler) {
            return true;
        }
    }
    return term->kind == TERM_TRY;
}

static Term *unit(Reducer *r) {
    return term_constant(&r->heap, (Constant){.kind = CONSTANT_UNIT});
}

static bool is_constant(const Term *term, ConstantKind kind) {
    return term->kind == TERM_CONSTANT && term->constant.kind == kind;
}

/* `body` with what the last match bound. */
static Move contract(Reducer *r, StepRule rule, const Form *binder, Term *body) {
    Move move = move_reduce(rule, term_substitute(&r->heap, body, r->bound.items, binder->binds));
    move.binder = binder;
    return move;
}

/* A failed match or assertion raises. With no handler round it, it is clearer to stop here. */
static Move fail(Reducer *r, StepRule rule, const char *exception, const Form *form, Move stuck) {
    for (uint32_t i = r->frames.count; i-- > 0;) {
        if (rules_handles(r->frames.items[i].parent, r->frames.items[i].index)) {
            return move_reduce(rule, definitions_raise_at(r, exception, form->location));
        }
    }
    return stuck;
}

static Move fail_match(Reducer *r, const Form *form, Move stuck) {
    return fail(r, STEP_MATCH, "Match_failure", form, stuck);
}

/* The same as matching_try on a part of `term`, where it has to fit. If it does, the move has no
 * term yet. */
static Move bind_part(Reducer *r, const Form *form, uint32_t pattern, const Term *term,
                      uint32_t index) {
    Move move = matching_try(r, form, pattern, term->parts[index]);
    if (move.kind == MOVE_NONE) {
        return fail_match(r, form, move_stuck(term->parts[index], "does not match its pattern"));
    }
    return move.kind == MOVE_ENTER ? move_enter(r, index) : move;
}

static bool fits(Move move) {
    return move.kind == MOVE_REDUCE && !move.term;
}

/* ---- Recursion and names ---- */

/* Part `index` of a `let rec`, with each of its variables replaced by its folded name. */
static Term *tie(Reducer *r, Term *group, uint32_t index) {
    uint32_t count = group->form->binds;
    r->bound.count = 0;
    for (uint32_t i = 0; i < count; i++) {
        Term *name = group;
        if (group->kind != TERM_FOLDED || i != index) {
            name = term_open(&r->heap, TERM_FOLDED, group->form, count + 1);
            memcpy(name->parts, group->parts, count * sizeof(Term *));
            name->parts[count] = term_index(&r->heap, count - 1 - i);
            term_close(name);
        }
        VECTOR_PUSH(r->scratch, r->bound, name);
    }
    return term_substitute(&r->heap, group->parts[index], r->bound.items, count);
}

/*  μf.e → e[f := μf.e]      f → its definition  */
Move rules_unfold(Reducer *r, Term *folded) {
    if (folded->kind == TERM_MU) {
        return move_reduce(
            STEP_MU, term_substitute(&r->heap, folded->parts[0], &folded, folded->form->binds));
    }
    if (folded->kind == TERM_FOLDED) {
        return move_reduce(STEP_LETREC, tie(r, folded, term_member(folded)));
    }
    Definition *definition = folded->definition;
    if (!definition->body) {
        definition->body = translate_definition(r, definition);
    }
    return move_reduce(STEP_UNFOLD, definition->body);
}

/* ---- Cases ---- */

/* What is left of a match once the guard of the case before part `next` has failed. */
static Term *later_cases(Reducer *r, const Term *cases, uint32_t next, Term *subject) {
    TermKind kind = cases->kind == TERM_TRY ? TERM_TRY : TERM_MATCH;
    Term *rest = term_open(&r->heap, kind, cases->form, 1 + cases->count - next);
    rest->parts[0] = subject;
    memcpy(rest->parts + 1, cases->parts + next, (cases->count - next) * sizeof(Term *));
    return term_close(rest);
}

/*  match v with p -> e | …         →  e[p := v]
 *  match v with p when g -> e | …  →  if g[p := v] then e[p := v] else match v with …
 *
 * The cases are parts of `cases`; the subject is part `index` of `term`. */
static Move choose_case(Reducer *r, const Term *cases, const Term *term, uint32_t index) {
    Term *subject = term->parts[index];
    bool raised = rules_handles(term, index) && rules_is_raise(subject);
    StepRule rule = raised ? STEP_TRY : STEP_MATCH;
    for (uint32_t i = cases->kind != TERM_FUNCTION; i < cases->count; i++) {
        const Term *arm = cases->parts[i];
        Move move = arm->form->is_handler != raised
                        ? VALUE
                        : matching_try(r, arm->form, 0, raised ? subject->parts[1] : subject);
        if (move.kind == MOVE_NONE) {
            continue;
        }
        if (move.kind != MOVE_REDUCE) {
            if (move.kind == MOVE_ENTER && raised) {
                move_enter(r, 1);
            }
            return move.kind == MOVE_ENTER ? move_enter(r, index) : move;
        }
        move = contract(r, rule, arm->form, arm->parts[arm->count - 1]);
        if (arm->count > 1) {
            Term *parts[] = {contract(r, rule, arm->form, arm->parts[0]).term, move.term,
                             later_cases(r, cases, i + 1, subject)};
            move.term = term_new(&r->heap, TERM_IF, &FORM_PLAIN, parts, 3);
        }
        return move;
    }
    return raised ? move_reduce(STEP_RAISE, subject)
                  : fail_match(r, cases->form, move_stuck(subject, "matches no case"));
}

/*  try v with …  →  v. A handler waits for all of the data, since any part might raise. */
static Move examine_match(Reducer *r, Term *term) {
    Term *subject = term->parts[0];
    bool handles = rules_handles(term, 0);
    if (handles && rules_is_raise(subject)) {
        return choose_case(r, term, term, 0);
    }
    if (!subject->value &&
        (r->options.strategy == STRATEGY_CBV || (handles && !matching_is_forced(r, subject)))) {
        return move_enter(r, 0);
    }
    return term->kind == TERM_TRY ? move_reduce(STEP_TRY, subject) : choose_case(r, term, term, 0);
}

/* ---- Functions and let ---- */

/*  (λx.e) a → e[x := a]  */
static Move examine_apply(Reducer *r, Term *term) {
    Term *function = term->parts[0];
    if (function->kind == TERM_FUN) {
        Move move = bind_part(r, function->form, 0, term, 1);
        return fits(move) ? contract(r, STEP_BETA, function->form, function->parts[0]) : move;
    }
    if (function->missing > 0) {
        return function->missing > 1 ? VALUE : delta_reduce(r, term);
    }
    if (function->kind == TERM_FUNCTION) {
        return choose_case(r, function, term, 1);
    }
    return matching_is_pending(function) ? move_enter(r, 0)
                                         : move_stuck(function, "is not a function");
}

/*  λx.e x → e, if x is not free in e  */
static Move examine_fun(Reducer *r, const Term *term) {
    const Term *body = term->parts[0];
    if (!r->options.eta || strategy_is_weak(r) || !matching_variable(term->form->patterns[0]) ||
        body->kind != TERM_APPLY || body->parts[1]->kind != TERM_INDEX ||
        body->parts[1]->index != 0 || term_mentions(r->guard, body->parts[0], 0)) {
        return VALUE;
    }
    return move_reduce(STEP_ETA, term_substitute(&r->heap, body->parts[0], (Term *[]){unit(r)}, 1));
}

/*  let x = a in e → e[x := a]  */
static Move examine_let(Reducer *r, const Term *term) {
    for (uint32_t i = 0; i + 1 < term->count; i++) {
        Move move = bind_part(r, term->form, i, term, i);
        if (!fits(move)) {
            return move;
        }
    }
    return contract(r, STEP_LET, term->form, term->parts[term->count - 1]);
}

/* ---- Forms that need the shape of their first part ---- */

static Move reduce_if(Reducer *r, const Term *term, Term *condition) {
    TestKind test = term->form->origin ? term->form->origin->branch.test : TEST_BOOL;
    bool holds = condition->kind == TERM_NIL;
    if (test == TEST_NIL && !holds && condition->kind != TERM_CONS) {
        return move_stuck(condition, "is not a list");
    }
    if (test != TEST_NIL) {
        if (!is_constant(condition, test == TEST_ZERO ? CONSTANT_INT : CONSTANT_BOOL)) {
            return move_stuck(condition,
                              test == TEST_ZERO ? "is not an integer" : "is not a boolean");
        }
        holds = (condition->constant.integer == 0) == (test == TEST_ZERO);
    }
    return move_reduce(STEP_DELTA, holds             ? term->parts[1]
                                   : term->count > 2 ? term->parts[2]
                                                     : unit(r));
}

static Move reduce_test(Reducer *r, Term *term, Term *first) {
    if (!is_constant(first, CONSTANT_BOOL)) {
        return move_stuck(first, "is not a boolean");
    }
    bool holds = first->constant.integer != 0;
    if (term->kind == TERM_SHORTCUT) {
        return move_reduce(STEP_DELTA, holds == term->form->is_or ? first : term->parts[1]);
    }
    return holds ? move_reduce(STEP_DELTA, unit(r))
                 : fail(r, STEP_DELTA, "Assert_failure", term->form, move_stuck(term, "fails"));
}

static Move reduce_record(Reducer *r, const Term *term, Term *record) {
    if (record->kind != TERM_RECORD) {
        return move_stuck(record, "is not a record");
    }
    if (term->kind == TERM_FIELD) {
        uint32_t index = matching_field(record, term->form->origin->field.field->name);
        return index < record->count ? move_reduce(STEP_DELTA, record->parts[index])
                                     : move_stuck(record, "has no such field");
    }
    for (uint32_t i = 1; i < term->count; i++) {
        uint32_t index = matching_field(record, term->form->fields[i - 1].name);
        if (index == record->count) {
            return move_stuck(term->parts[0], "has no such field");
        }
        record = term_with(&r->heap, record, index, term->parts[i]);
    }
    return move_reduce(STEP_DELTA, record);
}

static Move examine_strict(Reducer *r, Term *term) {
    Term *first = term->parts[0];
    if (matching_is_pending(first)) {
        return move_enter(r, 0);
    }
    switch (term->kind) {
    case TERM_IF:
        return reduce_if(r, term, first);
    case TERM_SEQUENCE:
        return move_reduce(STEP_SEQUENCE, term->parts[1]);
    case TERM_SHORTCUT:
    case TERM_ASSERT:
        return reduce_test(r, term, first);
    default:
        return reduce_record(r, term, first);
    }
}

/* How many of its first parts call by value reduces before it looks at the node. */
static uint32_t eager_parts(const Term *term) {
    if (term->kind == TERM_APPLY || term->kind == TERM_UPDATE || term_is_data(term)) {
        return term->count;
    }
    if (term->kind == TERM_LET) {
        return term->count - 1;
    }
    return term->kind == TERM_IF || term->kind == TERM_FIELD || term->kind == TERM_SEQUENCE;
}

/* Whether `head` is a folded function that does nothing until it has `count` arguments. */
static bool takes_arguments(const Term *head, uint32_t count) {
    if (head->kind == TERM_NAME) {
        return head->definition->parameters >= count;
    }
    if (!term_is_folded(head)) {
        return false;
    }
    const Term *inside = head->parts[head->kind == TERM_MU ? 0 : term_member(head)];
    for (; count > 1 && inside->kind == TERM_FUN; count--) {
        inside = inside->parts[0];
    }
    return inside->kind == TERM_FUN || (inside->kind == TERM_FUNCTION && count == 1);
}

/* `map f (range 1 9)` keeps its name until both arguments are values. To unfold it sooner would
 * change no outcome, and would put its whole body in each step of `range`. */
static bool enter_argument(Reducer *r, const Term *call) {
    enum { MOST_ARGUMENTS = 16 };
    uint32_t count = 0;
    uint32_t leftmost = 0; /* counting from the last argument, which is 1 */
    for (; call->kind == TERM_APPLY && count < MOST_ARGUMENTS; call = call->parts[0]) {
        count++;
        leftmost = call->parts[1]->value ? leftmost : count;
    }
    if (leftmost == 0 || !takes_arguments(call, count)) {
        return false;
    }
    move_enter_argument(r, leftmost - 1);
    return true;
}

Move rules_examine(Reducer *r, Term *term) {
    if (term->value) {
        return term->kind == TERM_FUN ? examine_fun(r, term) : VALUE;
    }
    if (r->options.strategy == STRATEGY_CBV && enter_argument(r, term)) {
        return (Move){.kind = MOVE_ENTER};
    }
    for (uint32_t i = 0, n = r->options.strategy == STRATEGY_CBV ? eager_parts(term) : 0; i < n;
         i++) {
        if (!term->parts[i]->value) {
            return move_enter(r, i);
        }
    }
    switch (term->kind) {
    case TERM_APPLY:
        return examine_apply(r, term);
    case TERM_NAME:
    case TERM_MU:
    case TERM_FOLDED:
        return rules_unfold(r, term);
    case TERM_LET:
        return examine_let(r, term);
    case TERM_LETREC:
        return move_reduce(STEP_LETREC, tie(r, term, term->count - 1));
    case TERM_MATCH:
    case TERM_TRY:
        return examine_match(r, term);
    case TERM_CASE:
        return VALUE;
    default:
        return term_is_data(term) ? VALUE : examine_strict(r, term);
    }
}
