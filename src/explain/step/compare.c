/* Structural comparison of terms, in OCaml's order. */
#include "reducer.h"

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
    if (a && b && a->data && b->data) {
        return order_of(a->tag, b->tag);
    }
    if (a && b && a->exception == b->exception) {
        return ORDER_SAME;
    }
    int difference = strcmp(left->form->name.symbol->text, right->form->name.symbol->text);
    return difference == 0 && a && b ? ORDER_LESS : order_of(difference, 0);
}

static bool is_list(const Term *term) {
    return term->kind == TERM_NIL || term->kind == TERM_CONS;
}

static bool same_fields(const Term *left, const Term *right) {
    for (uint32_t i = 0; i < left->count; i++) {
        if (left->form->fields[i].name.symbol != right->form->fields[i].name.symbol) {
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
    if (left->kind == TERM_CONSTRUCT) {
        *order = compare_constructors(left, right);
        return true;
    }
    return *order == ORDER_SAME &&
           (left->kind == TERM_TUPLE || (left->kind == TERM_RECORD && same_fields(left, right)));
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
            Term *message = term_text(&r->heap, "compare: functional value");
            return move_reduce(STEP_DELTA, definitions_raise(r, "Invalid_argument", message));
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
