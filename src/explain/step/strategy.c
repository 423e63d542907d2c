/* Which redex comes next. The context is a stack of frames, so a run that only wants the outcome
 * goes on from where it is and never walks down from the root again. */
#include "reducer.h"

static void push(Reducer *r, uint32_t index, bool waits) {
    VECTOR_PUSH(r->scratch, r->frames, ((Frame){r->focus, index, waits}));
    r->focus = r->focus->parts[index];
}

/* Follows the path of a MOVE_ENTER. */
static void descend(Reducer *r) {
    for (bool first = true; r->path.count > 0; first = false) {
        push(r, r->path.items[--r->path.count], first);
    }
}

static Term *fill(Reducer *r, const Frame *frame, Term *part) {
    const Term *parent = frame->parent;
    return parent->parts[frame->index] == part ? frame->parent
                                               : term_with(&r->heap, parent, frame->index, part);
}

/* Goes up one level, and says whether the node there was waiting. */
static bool ascend(Reducer *r) {
    const Frame *frame = &r->frames.items[--r->frames.count];
    r->focus = fill(r, frame, r->focus);
    return frame->waits;
}

Term *strategy_plug(Reducer *r, Term *focus) {
    for (uint32_t i = r->frames.count; i-- > 0;) {
        guard_check(r->guard);
        focus = fill(r, &r->frames.items[i], focus);
    }
    return focus;
}

/*  E[raise v] → raise v, where E holds no handler and lies above frame `base`.
 *
 * Puts E[raise v] in focus. The move is MOVE_RAISE if there is no such E. */
static Move propagate(Reducer *r, uint32_t base) {
    Term *raise = r->focus;
    uint32_t depth = r->frames.count;
    r->had_effect = true;
    while (r->frames.count > base) {
        guard_check(r->guard);
        const Frame *frame = &r->frames.items[r->frames.count - 1];
        if (rules_handles(frame->parent, frame->index)) {
            break;
        }
        ascend(r);
    }
    return r->frames.count < depth ? move_reduce(STEP_RAISE, raise) : (Move){.kind = MOVE_RAISE};
}

/* ---- Call by value and call by name: never under a λ ---- */

/* How many of its first parts call by value reduces before it looks at the node. */
static uint32_t eager_parts(const Term *term) {
    TermKind kind = term->kind;
    if (kind == TERM_APPLY || kind == TERM_UPDATE || kind == TERM_ASSIGN || kind == TERM_ALLOCATE ||
        term_is_data(term)) {
        return term->count;
    }
    if (kind == TERM_DEFINE || kind == TERM_FOR) {
        return term->count - 1;
    }
    return kind == TERM_IF || kind == TERM_FIELD || kind == TERM_SEQUENCE;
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
    if (leftmost == 0 || !term_is_folded(call)) {
        return false;
    }
    uint32_t parameters =
        call->kind == TERM_NAME
            ? call->definition->parameters
            : term_parameters(call->parts[call->kind == TERM_MU ? 0 : term_member(call)]);
    if (parameters >= count) {
        move_enter_argument(r, leftmost - 1);
    }
    return parameters >= count;
}

/* The part that OCaml evaluates first, if `first` is the leftmost that is no value. */
static uint32_t first_in_ocaml(Reducer *r, const Term *term, uint32_t first, uint32_t count) {
    if (term->form->left_first || (term->kind == TERM_UPDATE && first == 0)) {
        return first;
    }
    uint32_t last = count - 1;
    while (term->parts[last]->value) {
        last--;
    }
    /* In `r := !r + 1` the order is of no interest. */
    const Term *passed = term->parts[first];
    passed =
        passed->kind == TERM_APPLY && passed->parts[0]->missing > 1 ? passed->parts[1] : passed;
    if (last > first && passed->kind != TERM_NAME && r->is_shown && !r->options.calls) {
        reducer_remark(r, "This term has effects, so operands go from right to left, as in OCaml.");
    }
    return last;
}

bool strategy_enters_part(Reducer *r, const Term *term) {
    if (!r->in_ocaml_order && enter_argument(r, term)) {
        return true;
    }
    for (uint32_t i = 0, count = eager_parts(term); i < count; i++) {
        if (!term->parts[i]->value) {
            move_enter(r, r->in_ocaml_order ? first_in_ocaml(r, term, i, count) : i);
            return true;
        }
    }
    return false;
}

/* Printing a result needs its data, whatever the strategy: all of it, or as much of a cyclic value
 * as is printed. Otherwise the path leads to what is missing. */
static bool is_printable(Reducer *r) {
    return (r->focus->value && (r->is_aside || r->revealed >= PRINTED_NODES)) ||
           matching_is_forced(r, r->focus);
}

static Move next_weak(Reducer *r) {
    for (;;) {
        guard_check(r->guard);
        r->heap.work++;
        Move move = rules_examine(r, r->focus);
        if (move.kind == MOVE_RAISE) {
            move = propagate(r, 0);
        }
        if (move.kind == MOVE_REDUCE || move.kind == MOVE_STUCK) {
            return move;
        }
        if (move.kind != MOVE_ENTER && r->frames.count > 0) {
            while (!ascend(r) && r->frames.count > 0) {
            }
            continue;
        }
        if (move.kind == MOVE_RAISE || (move.kind == MOVE_NONE && is_printable(r))) {
            return move;
        }
        descend(r);
        if (term_is_folded(r->focus)) {
            r->revealed += move.kind == MOVE_NONE && r->focus->value;
            return rules_unfold(r, r->focus);
        }
        if (r->focus->kind == TERM_CELL) {
            return store_force(r, r->focus);
        }
    }
}

/* ---- Normal and applicative order: anywhere ----
 *
 * Unfolding a recursive name always makes another redex. So that both orders can finish `fact 3`,
 * a first search passes over such a name unless its value is needed now. */

typedef struct {
    Reducer *r;
    bool unfolds_all;
    Move found;
} Search;

static bool search(Search *s, bool delayed);

static bool is_recursive(const Term *folded) {
    return folded->kind != TERM_NAME || folded->definition->recursive;
}

static bool unfold(Search *s, bool needed) {
    Reducer *r = s->r;
    if (!needed && !s->unfolds_all && is_recursive(r->focus)) {
        return false;
    }
    s->found = rules_unfold(r, r->focus);
    return s->found.kind == MOVE_REDUCE;
}

static bool raises(Search *s, uint32_t base) {
    if (!rules_is_raise(s->r->focus)) {
        return false;
    }
    s->found = propagate(s->r, base);
    return s->found.kind == MOVE_REDUCE;
}

static bool search_here(Search *s, bool delayed) {
    Reducer *r = s->r;
    Term *term = r->focus;
    uint32_t base = r->frames.count;
    bool outermost = r->options.strategy == STRATEGY_NORMAL;
    if (term_is_folded(term)) {
        return unfold(s, !term->value && (outermost || !delayed));
    }
    r->is_delayed = delayed;
    s->found = rules_examine(r, term);
    if (s->found.kind != MOVE_ENTER) {
        return s->found.kind == MOVE_REDUCE;
    }
    descend(r);
    if (term_is_folded(r->focus) ? unfold(s, outermost || !delayed)
                                 : raises(s, base) || (outermost && search(s, delayed))) {
        return true;
    }
    r->frames.count = base;
    r->focus = term;
    return false;
}

/* Whether a part may never be evaluated: the body of a function, or a branch. */
static bool is_delayed(const Term *term, uint32_t index) {
    TermKind kind = term->kind;
    if (kind == TERM_IF || kind == TERM_SHORTCUT || kind == TERM_MATCH || kind == TERM_TRY) {
        return index > 0;
    }
    return kind == TERM_FUNCTION || kind == TERM_LAZY || kind == TERM_WHILE ||
           (kind == TERM_CASE || term_binds(term, index) > 0) ||
           (index + 1 == term->count && (kind == TERM_FUN || kind == TERM_LET || kind == TERM_FOR));
}

static bool search_parts(Search *s, bool delayed) {
    Reducer *r = s->r;
    Term *term = r->focus;
    uint32_t base = r->frames.count;
    bool innermost = r->options.strategy == STRATEGY_APPLICATIVE;
    for (uint32_t i = 0; i < term->count && term->kind != TERM_FOLDED; i++) {
        bool later = is_delayed(term, i);
        push(r, i, true);
        if (search(s, delayed || later) || (innermost && !later && raises(s, base))) {
            return true;
        }
        r->frames.count = base;
        r->focus = term;
    }
    return false;
}

/* Leaves the focus on the redex, or else where it was. */
static bool search(Search *s, bool delayed) {
    Reducer *r = s->r;
    Term *term = r->focus;
    guard_check(r->guard);
    r->heap.work++;
    if (term->searched == r->search) {
        return false;
    }
    if (r->options.strategy == STRATEGY_NORMAL
            ? search_here(s, delayed) || search_parts(s, delayed)
            : search_parts(s, delayed) || search_here(s, delayed)) {
        return true;
    }
    term->searched = r->search;
    return false;
}

static Move next_strong(Reducer *r) {
    r->focus = strategy_plug(r, r->focus);
    r->frames.count = 0;
    for (int pass = 0; pass < 2; pass++) {
        Search s = {.r = r, .unfolds_all = pass > 0};
        r->search++;
        if (search(&s, false)) {
            return s.found;
        }
    }
    return (Move){.kind = rules_is_raise(r->focus) ? MOVE_RAISE : MOVE_NONE};
}

Move strategy_next(Reducer *r) {
    return strategy_is_weak(r) ? next_weak(r) : next_strong(r);
}
