/* The reduction rules that bind variables: functions, cases, `let` and recursion. */
#include "naming.h"

static const Move VALUE = {.kind = MOVE_NONE};

/* `body` with what the last match bound. */
static Move contract(Reducer *r, StepRule rule, const Form *binder, Term *body) {
    for (uint32_t i = 0; i < binder->binds && r->names_closures; i++) {
        r->bound.items[i] = compare_name_closures(r, r->bound.items[i], binder->names[i]);
    }
    Move move = move_reduce(rule, term_substitute(&r->heap, body, r->bound.items, binder->binds));
    move.binder = binder;
    return move;
}

Move rules_fail(Reducer *r, StepRule rule, const char *exception, const Form *form, Move stuck) {
    r->had_effect = true;
    for (uint32_t i = r->frames.count; i-- > 0;) {
        if (rules_handles(r->frames.items[i].parent, r->frames.items[i].index)) {
            return move_reduce(rule, definitions_raise_at(r, exception, form->location));
        }
    }
    return stuck;
}

static Move fail_match(Reducer *r, const Form *form, Move stuck) {
    return rules_fail(r, STEP_MATCH, "Match_failure", form, stuck);
}

/* The same as matching_try on a part of `term`, where it has to fit. If it does, the move has no
 * term yet. */
static Move bind_part(Reducer *r, const Term *node, uint32_t pattern, const Term *term,
                      uint32_t index) {
    Move move = matching_try(r, node, pattern, term->parts[index]);
    if (move.kind == MOVE_NONE) {
        return fail_match(r, node->form,
                          move_stuck(term->parts[index], "does not match its pattern"));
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
    Term **names = ARENA_ARRAY(r->heap.arena, Term *, count);
    for (uint32_t i = 0; i < count; i++) {
        Term *name = group;
        if (group->kind != TERM_FOLDED || i != index) {
            name = term_open(&r->heap, TERM_FOLDED, group->form, count + 1);
            memcpy(name->parts, group->parts, count * sizeof(Term *));
            name->parts[count] = term_index(&r->heap, count - 1 - i);
            term_close(name);
        }
        names[i] = name;
    }
    return term_substitute(&r->heap, group->parts[index], names, count);
}

Term *rules_unfold_local(Reducer *r, Term *folded) {
    return tie(r, folded, term_member(folded));
}

/*  μf.e → e[f := μf.e]      f → its definition  */
Move rules_unfold(Reducer *r, Term *folded) {
    if (folded->kind == TERM_MU) {
        return move_reduce(
            STEP_MU, term_substitute(&r->heap, folded->parts[0], &folded, folded->form->binds));
    }
    if (folded->kind == TERM_FOLDED) {
        return move_reduce(STEP_LETREC, rules_unfold_local(r, folded));
    }
    Definition *definition = folded->definition;
    Term *body = definitions_body(r, definition);
    Move move = move_reduce(STEP_UNFOLD, body);
    if (definition->has_state && store_is_open(r, folded, &move) && body->kind == TERM_CELL) {
        body->cell.is_used = true;
        move.rule = naming_of(r, body) == definition->name ? STEP_UNSEEN : STEP_UNFOLD;
    }
    return move;
}

/* ---- Cases ---- */

/* What is left of a match once the guard of the case before part `next` has failed. */
static Term *later_cases(Reducer *r, const Term *cases, uint32_t next, Term *subject) {
    bool raised = cases->parts[next - 1]->form->is_handler;
    bool has_more = false;
    bool has_value_case = false;
    for (uint32_t i = next; i < cases->count; i++) {
        has_more |= cases->parts[i]->form->is_handler == raised;
        has_value_case |= !cases->parts[i]->form->is_handler;
    }
    if (!has_more) {
        return raised ? subject : definitions_raise_at(r, "Match_failure", cases->form->location);
    }
    TermKind kind = has_value_case ? TERM_MATCH : TERM_TRY;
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
                        : matching_try(r, arm, 0, raised ? subject->parts[1] : subject);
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
        uint32_t guard = arm->form->first_bound;
        if (guard + 1 < arm->count) {
            Term *parts[] = {contract(r, rule, arm->form, arm->parts[guard]).term, move.term,
                             later_cases(r, cases, i + 1, subject)};
            move.term = term_new(&r->heap, TERM_IF, &FORM_PLAIN, parts, 3);
        }
        return move;
    }
    return raised ? move_reduce(STEP_RAISE, subject)
                  : fail_match(r, cases->form, move_stuck(subject, "matches no case"));
}

/*  try v with …  →  v. A handler waits for all of the data, since any part might raise. */
Move rules_match(Reducer *r, Term *term) {
    Term *subject = term->parts[0];
    bool handles = rules_handles(term, 0);
    if (handles && rules_is_raise(subject)) {
        r->had_effect = true;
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
Move rules_apply(Reducer *r, Term *term) {
    Term *function = term->parts[0];
    if (function->kind == TERM_FUN) {
        Move move = bind_part(r, function, 0, term, 1);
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
Move rules_eta(Reducer *r, const Term *term) {
    const Term *body = term->parts[0];
    if (!r->options.eta || strategy_is_weak(r) || !pattern_sole_binder(term->form->patterns[0]) ||
        body->kind != TERM_APPLY || body->parts[1]->kind != TERM_INDEX ||
        body->parts[1]->index != 0 || term_mentions(r->guard, body->parts[0], 0)) {
        return VALUE;
    }
    Term *unused = term_unit(&r->heap);
    return move_reduce(STEP_ETA, term_substitute(&r->heap, body->parts[0], &unused, 1));
}

/*  let x = a in e → e[x := a]
 *
 * A function that a functor defines keeps its name, like a member of any other module. */
Move rules_let(Reducer *r, const Term *term) {
    for (uint32_t i = 0; i + 1 < term->count; i++) {
        bool waits = r->options.strategy == STRATEGY_CBV && !term->parts[i]->value;
        Move move = waits ? move_enter(r, i) : bind_part(r, term, i, term, i);
        if (!fits(move)) {
            return move;
        }
    }
    for (uint32_t i = 0; i < term->form->binds && r->module && term->form->is_member; i++) {
        Term **value = &r->bound.items[i];
        if (term_parameters(*value) > 0) {
            *value = term_name(&r->heap, definitions_make(r, term->form->names[i], *value, false));
        }
    }
    return contract(r, STEP_LET, term->form, term->parts[term->count - 1]);
}

/* The same `let rec`, with a new definition in place of each variable. */
static Term *with_definitions(Reducer *r, const Term *group) {
    uint32_t count = group->form->binds;
    Form *form = ARENA_NEW(r->scratch, Form);
    *form = (Form){.definitions = ARENA_ARRAY(r->scratch, Definition *, count), .left_first = true};
    Term **names = ARENA_ARRAY(r->heap.arena, Term *, count);
    for (uint32_t i = 0; i < count; i++) {
        form->definitions[i] = definitions_make(r, group->form->names[i], group->parts[i], true);
        names[i] = term_name(&r->heap, form->definitions[i]);
    }
    Term *term = term_open(&r->heap, TERM_DEFINE, form, count + 1);
    for (uint32_t i = 0; i <= count; i++) {
        term->parts[i] = term_substitute(&r->heap, group->parts[i], names, count);
    }
    for (uint32_t i = 0; i < count; i++) {
        form->definitions[i]->body = term->parts[i];
    }
    return term_close(term);
}

/*  let rec f = v in e → e, where f is folded
 *
 * What is no value yet must be evaluated once, and not at each unfolding. */
Move rules_letrec(Reducer *r, Term *term) {
    bool needs_definitions = r->module && term->form->is_member;
    for (uint32_t i = 0; i + 1 < term->count && r->options.strategy == STRATEGY_CBV; i++) {
        needs_definitions |=
            !term->parts[i]->value || (r->names_closures && !term->parts[i]->permanent);
    }
    r->had_effect |= needs_definitions;
    if (needs_definitions) {
        return move_reduce(STEP_UNSEEN, with_definitions(r, term));
    }
    const Term *body = term->parts[term->count - 1];
    bool is_open_fold =
        term->loose > 0 && body->kind == TERM_INDEX && body->index < term->form->binds;
    return move_reduce(is_open_fold ? STEP_UNSEEN : STEP_LETREC, tie(r, term, term->count - 1));
}

Move rules_define(const Term *term) {
    for (uint32_t i = 0; i + 1 < term->count; i++) {
        definitions_set(term->form->definitions[i], term->parts[i]);
    }
    return move_reduce(STEP_LETREC, term->parts[term->count - 1]);
}

/*  let exception E in e → e[E := a new tag]
 *
 * Under a λ this would give every call the same exception. */
Move rules_declare(Reducer *r, Term *term) {
    if (r->is_delayed) {
        return move_stuck(term, "is not evaluated yet");
    }
    Term *tag = store_new_tag(r, &r->heap, term->form->binders[0]);
    r->had_effect = true;
    return move_reduce(STEP_EXCEPTION, term_substitute(&r->heap, term->parts[0], &tag, 1));
}
