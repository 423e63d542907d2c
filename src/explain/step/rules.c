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
        return index == 0 && term->kind == TERM_FORCING;
    }
    for (uint32_t i = 1; i < term->count; i++) {
        if (term->parts[i]->form->is_handler) {
            return true;
        }
    }
    return term->kind == TERM_TRY;
}

/* ---- Forms that need the shape of their first part ---- */

static Move reduce_if(Reducer *r, Term *term) {
    Term *condition = term->parts[0];
    TestKind test = term->form->origin ? term->form->origin->branch.test : TEST_BOOL;
    bool holds = condition->kind == TERM_NIL;
    if (test == TEST_NIL && !holds && condition->kind != TERM_CONS) {
        return move_stuck(condition, "is not a list");
    }
    if (test != TEST_NIL) {
        if (!term_is_constant(condition, test == TEST_ZERO ? CONSTANT_INT : CONSTANT_BOOL)) {
            return move_stuck(condition,
                              test == TEST_ZERO ? "is not an integer" : "is not a boolean");
        }
        holds = (condition->constant.integer == 0) == (test == TEST_ZERO);
    }
    return move_reduce(STEP_DELTA, holds             ? term->parts[1]
                                   : term->count > 2 ? term->parts[2]
                                                     : term_unit(&r->heap));
}

static Move reduce_test(Reducer *r, Term *term) {
    Term *first = term->parts[0];
    if (!term_is_constant(first, CONSTANT_BOOL)) {
        return move_stuck(first, "is not a boolean");
    }
    bool holds = first->constant.integer != 0;
    if (term->kind == TERM_SHORTCUT) {
        return move_reduce(STEP_DELTA, holds == term->form->is_or ? first : term->parts[1]);
    }
    return holds
               ? move_reduce(STEP_DELTA, term_unit(&r->heap))
               : rules_fail(r, STEP_DELTA, "Assert_failure", term->form, move_stuck(term, "fails"));
}

static Move reduce_sequence(Reducer *r, Term *term) {
    (void)r;
    return move_reduce(STEP_SEQUENCE, term->parts[1]);
}

static const Symbol *field_at(const Term *term, uint32_t index) {
    return field_symbol(term->form->fields[index].name, term->form->fields[index].info);
}

static Move reduce_field(Reducer *r, Term *term) {
    return store_read(r, term, term->parts[0], field_at(term, 0));
}

/* Call by name, too, stores only values. */
static Move reduce_assign(Reducer *r, Term *term) {
    if (!term->parts[1]->value && !matching_is_forced(r, term->parts[1])) {
        return move_enter(r, 1);
    }
    return store_write(r, term, term->parts[0], field_at(term, 0), term->parts[1]);
}

static Move reduce_allocate(Reducer *r, Term *term) {
    for (uint32_t i = 0; i < term->count; i++) {
        if (!term->parts[i]->value && !matching_is_forced(r, term->parts[i])) {
            return move_enter(r, i);
        }
    }
    return store_allocate(r, term,
                          term_new(&r->heap, TERM_RECORD, term->form, term->parts, term->count));
}

static Move reduce_update(Reducer *r, Term *term) {
    Term *base = term->parts[0];
    Term *record = term_contents(base);
    for (uint32_t i = 1; i < term->count; i++) {
        Move read = store_read(r, term, base, field_at(term, i - 1));
        if (read.kind != MOVE_REDUCE) {
            return read;
        }
        record = term_with(&r->heap, record, matching_field(record, field_at(term, i - 1)),
                           term->parts[i]);
    }
    return base->kind == TERM_CELL ? store_allocate(r, term, record)
                                   : move_reduce(STEP_DELTA, record);
}

static Move with_first_part(Reducer *r, Term *term, Move (*rule)(Reducer *r, Term *term)) {
    return matching_is_pending(term->parts[0]) ? move_enter(r, 0) : rule(r, term);
}

/* ---- Loops ---- */

static Term *sequence(Reducer *r, Term *first, Term *second) {
    return term_new(&r->heap, TERM_SEQUENCE, &FORM_PLAIN, (Term *[]){first, second}, 2);
}

/*  while c do e done → if c then (e; while c do e done)  */
static Move reduce_while(Reducer *r, Term *term) {
    Term *parts[] = {term->parts[0], sequence(r, term->parts[1], term)};
    return r->is_delayed
               ? move_stuck(term, "is not evaluated yet")
               : move_reduce(STEP_WHILE, term_new(&r->heap, TERM_IF, &FORM_PLAIN, parts, 2));
}

/*  for i = m to n do e done → e[i := m]; for i = m + 1 to n do e done  */
static Move reduce_for(Reducer *r, Term *term) {
    for (uint32_t i = 0; i < 2; i++) {
        if (matching_is_pending(term->parts[i])) {
            return move_enter(r, i);
        }
        if (!term_is_constant(term->parts[i], CONSTANT_INT)) {
            return move_stuck(term->parts[i], "is not an integer");
        }
    }
    int step = term->form->origin->loop->downward ? -1 : 1;
    Constant next = term->parts[0]->constant;
    int64_t left = step * (term->parts[1]->constant.integer - next.integer);
    if (left < 0) {
        return move_reduce(STEP_FOR, term_unit(&r->heap));
    }
    next.integer += step;
    Term *body = term_substitute(&r->heap, term->parts[2], term->parts, term->form->binds);
    Term *rest = left == 0 ? term_unit(&r->heap)
                           : term_with(&r->heap, term, 0, term_constant(&r->heap, next));
    return move_reduce(STEP_FOR, sequence(r, body, rest));
}

Move rules_examine(Reducer *r, Term *term) {
    if (term->value) {
        return term->kind == TERM_FUN ? rules_eta(r, term) : VALUE;
    }
    if (r->options.strategy == STRATEGY_CBV && strategy_enters_part(r, term)) {
        return (Move){.kind = MOVE_ENTER};
    }
    switch ((TermKind)term->kind) {
    case TERM_APPLY:
        return rules_apply(r, term);
    case TERM_NAME:
    case TERM_MU:
    case TERM_FOLDED:
        return rules_unfold(r, term);
    case TERM_LET:
        return rules_let(r, term);
    case TERM_LETREC:
        return rules_letrec(r, term);
    case TERM_DEFINE:
        return rules_define(term);
    case TERM_DECLARE:
        return rules_declare(r, term);
    case TERM_MATCH:
    case TERM_TRY:
        return rules_match(r, term);
    case TERM_IF:
        return with_first_part(r, term, reduce_if);
    case TERM_SHORTCUT:
    case TERM_ASSERT:
        return with_first_part(r, term, reduce_test);
    case TERM_SEQUENCE:
        return with_first_part(r, term, reduce_sequence);
    case TERM_FIELD:
        return with_first_part(r, term, reduce_field);
    case TERM_UPDATE:
        return with_first_part(r, term, reduce_update);
    case TERM_ASSIGN:
        return with_first_part(r, term, reduce_assign);
    case TERM_ALLOCATE:
        return reduce_allocate(r, term);
    case TERM_LAZY:
        return store_delay(r, term);
    case TERM_FORCING:
        return store_finish_forcing(r, term);
    case TERM_WHILE:
        return reduce_while(r, term);
    case TERM_FOR:
        return reduce_for(r, term);
    case TERM_CONSTANT:
    case TERM_INDEX:
    case TERM_FREE:
    case TERM_CELL:
    case TERM_TAG:
    case TERM_FUN:
    case TERM_FUNCTION:
    case TERM_CASE:
    case TERM_TUPLE:
    case TERM_NIL:
    case TERM_CONS:
    case TERM_CONSTRUCT:
    case TERM_EXCEPTION:
    case TERM_RECORD:
    case TERM_MOVED:
        break;
    }
    return VALUE;
}
