/* Comparison of terms: by structure, in OCaml's order, and by address. */
#include "naming.h"

#include <math.h>

static Order order_of(int64_t left, int64_t right) {
    return left < right ? ORDER_LESS : left > right ? ORDER_MORE : ORDER_SAME;
}

Order compare_constants(Constant left, Constant right, bool total) {
    if (left.kind == CONSTANT_STRING) {
        uint32_t shared = left.length < right.length ? left.length : right.length;
        int difference = shared > 0 ? memcmp(left.bytes, right.bytes, shared) : 0;
        return difference != 0 ? order_of(difference, 0) : order_of(left.length, right.length);
    }
    if (left.kind != CONSTANT_FLOAT) {
        return order_of(left.integer, right.integer);
    }
    if (isnan(left.real) || isnan(right.real)) {
        return total ? order_of(!isnan(left.real), !isnan(right.real)) : ORDER_NONE;
    }
    return order_of(left.real > right.real, left.real < right.real);
}

/* Constructors without an argument come first; those that no type declares go by their names. */
static Order compare_constructors(const Term *left, const Term *right) {
    const ConstructorInfo *a = left->form->constructor;
    const ConstructorInfo *b = right->form->constructor;
    if (left->count != right->count) {
        return order_of(left->count, right->count);
    }
    int spelling = strcmp(constructor_symbol(left->form->name, a)->text,
                          constructor_symbol(right->form->name, b)->text);
    return a && b && a->tag != b->tag ? order_of(a->tag, b->tag) : order_of(spelling, 0);
}

/* Exceptions with arguments come first, and among them those with fewer. Then their tags decide. */
static Order compare_exceptions(const Term *left, const Term *right) {
    return left->count != right->count
               ? order_of(right->count, left->count)
               : order_of(left->form->constructor->arity, right->form->constructor->arity);
}

static bool is_list(const Term *term) {
    return term->kind == TERM_NIL || term->kind == TERM_CONS;
}

static bool same_fields(const Term *left, const Term *right) {
    for (uint32_t i = 0; i < left->count; i++) {
        const FieldExpr *a = &left->form->fields[i];
        const FieldExpr *b = &right->form->fields[i];
        if (field_symbol(a->name, a->info) != field_symbol(b->name, b->info)) {
            return false;
        }
    }
    return true;
}

/* Orders two nodes, their parts aside. False if no type has both. */
static bool compare_heads(const Term *left, const Term *right, bool total, Order *order) {
    *order = order_of(left->count, right->count);
    if (left->kind != right->kind || is_list(left)) {
        return is_list(left) && is_list(right);
    }
    if (left->kind == TERM_CONSTANT && left->constant.kind == right->constant.kind) {
        *order = compare_constants(left->constant, right->constant, total);
        return true;
    }
    if (left->kind == TERM_CONSTRUCT || left->kind == TERM_EXCEPTION) {
        *order =
            (left->kind == TERM_CONSTRUCT ? compare_constructors : compare_exceptions)(left, right);
        return true;
    }
    if (left->kind == TERM_TAG) {
        *order = left->tag.age == right->tag.age ? order_of(left->tag.serial, right->tag.serial)
                                                 : order_of(left->tag.age, right->tag.age);
        return true;
    }
    return *order == ORDER_SAME &&
           (left->kind == TERM_TUPLE || (left->kind == TERM_RECORD && same_fields(left, right)));
}

/* NULL if it has none. Each mention of a primitive makes a closure of its own. */
static const Name *closure_name(Reducer *r, Term *function) {
    return function->missing > 0 ? NULL : naming_of(r, function);
}

Term *compare_name_closures(Reducer *r, Term *value, Symbol *name) {
    guard_check(r->guard);
    if (!r->names_closures) {
        return value;
    }
    r->heap.work += r->made.count;
    for (uint32_t i = 0; i < value->count && term_is_data(value); i++) {
        Term *part = compare_name_closures(r, value->parts[i], name);
        value = part == value->parts[i] ? value : term_with(&r->heap, value, i, part);
    }
    if (!term_is_function(value) || closure_name(r, value)) {
        return value;
    }
    for (uint32_t i = 0; i < r->made.count; i++) {
        if (r->made.items[i]->body == value) {
            return term_name(&r->heap, r->made.items[i]);
        }
    }
    return term_name(&r->heap, definitions_make(r, name, value, false));
}

/* Reduction under a λ, or of a name, can make two copies of one function differ. */
static bool may_be_copies(Reducer *r, const Term *left, const Term *right) {
    uint32_t budgets[] = {LIMIT_STEPPED_TERM, LIMIT_STEPPED_TERM};
    if (!strategy_is_weak(r) && (term_is_folded(left) || term_is_folded(right) ||
                                 (left->count > 0 && left->form == right->form))) {
        return true;
    }
    return (r->globals->copies_functions || r->options.strategy != STRATEGY_CBV) &&
           term_fingerprint(r->guard, left, &budgets[0]) ==
               term_fingerprint(r->guard, right, &budgets[1]);
}

/* Substitution does not copy a closed term, so one closure is one node, or one name. */
static Move compare_functions(Reducer *r, Term *left, Term *right, bool *same) {
    *same = left == right;
    if (left->kind == TERM_NAME && right->kind == TERM_NAME && left->missing == 0) {
        const Binder *binder = left->definition->binder;
        *same = left->definition == right->definition ||
                (binder && binder == right->definition->binder);
    } else if (left->kind == TERM_FOLDED && right->kind == TERM_FOLDED) {
        *same = left->parts[0] == right->parts[0] && term_member(left) == term_member(right);
    }
    if (r->is_shown) {
        const Name *name = closure_name(r, left);
        bool looks_same = name && name == closure_name(r, right);
        r->compared_closures |= *same != looks_same;
        if (*same && !name && (r->names_closures || r->options.strategy != STRATEGY_CBV)) {
            reducer_remark(r, "Both operands are one closure, which a term cannot show.");
        }
    }
    if (!*same && may_be_copies(r, left, right)) {
        return move_stuck(left, "has been copied, so its address is not known");
    }
    return (Move){.kind = MOVE_NONE};
}

/* Only `compare` lets a function be equal to itself. */
static Move order_functions(Reducer *r, Term *left, Term *right, bool total, Order *order) {
    bool same = false;
    Move move = total ? compare_functions(r, left, right, &same) : (Move){.kind = MOVE_NONE};
    *order = ORDER_SAME;
    if (same || move.kind != MOVE_NONE) {
        return move;
    }
    Term *message = term_text(&r->heap, "compare: functional value");
    return move_reduce(STEP_DELTA, definitions_raise(r, "Invalid_argument", message));
}

Move compare_terms(Reducer *r, Term *left, Term *right, bool total, Order *order) {
    for (;;) {
        guard_check(r->guard);
        /* Shared parts can make a comparison exponential. */
        if (++r->heap.work > LIMIT_UNTYPED_WORK) {
            guard_fail(r->guard, FAILURE_LIMIT, "Evaluation stopped: a comparison takes too long");
        }
        if (left->kind == TERM_CONSTANT && left->constant.kind == CONSTANT_STRING) {
            r->heap.work += left->constant.length / sizeof(Term);
        }
        if (term_is_function(left) && term_is_function(right)) {
            return order_functions(r, left, right, total, order);
        }
        if (left->kind == TERM_CELL && right->kind == TERM_CELL) {
            *order = ORDER_SAME;
            if (total && left == right) {
                return (Move){.kind = MOVE_NONE};
            }
            if (left->cell.state != CELL_RECORD || !left->cell.contents || !right->cell.contents) {
                return move_stuck(left, "has no contents to compare");
            }
            left = left->cell.contents;
            right = right->cell.contents;
        }
        if (!compare_heads(left, right, total, order)) {
            return move_stuck(left->kind == TERM_FREE ? left : right,
                              "is compared with a value of another type");
        }
        if (*order != ORDER_SAME || left->count == 0) {
            return (Move){.kind = MOVE_NONE};
        }
        uint32_t last = left->count - 1;
        for (uint32_t i = 0; i < last; i++) {
            Move move = compare_terms(r, left->parts[i], right->parts[i], total, order);
            if (move.kind != MOVE_NONE || *order != ORDER_SAME) {
                return move;
            }
        }
        left = left->parts[last];
        right = right->parts[last];
    }
}

static bool is_immediate(const Term *term) {
    if (term->kind == TERM_CONSTANT) {
        ConstantKind kind = term->constant.kind;
        return kind == CONSTANT_INT || kind == CONSTANT_CHAR || kind == CONSTANT_BOOL ||
               kind == CONSTANT_UNIT;
    }
    return term_is_data(term) && term->count == (term->kind == TERM_EXCEPTION);
}

/* A term does not say which of its immutable data are shared. */
Move compare_addresses(Reducer *r, Term *left, Term *right, bool may_guess, bool *same) {
    if (term_is_function(left) && term_is_function(right)) {
        return compare_functions(r, left, right, same);
    }
    *same = left == right;
    if (left->kind == TERM_CELL ? left->cell.state == CELL_RECORD : right->kind == TERM_CELL) {
        return (Move){.kind = MOVE_NONE};
    }
    if (!is_immediate(left) && !is_immediate(right)) {
        return may_guess ? (Move){.kind = MOVE_NONE}
                         : move_stuck(left, "has no address for == to compare");
    }
    Order order = ORDER_SAME;
    Move move = compare_terms(r, left, right, false, &order);
    *same = order == ORDER_SAME;
    return move;
}
