/* Hints on variables: a second, weaker union-find, which says what a variable is going to be. It
 * can neither fail nor change a type. */
#include "graph.h"

/* Hints may be cyclic and types may be huge. A lookup needs only the top of a type. */
enum { MOST_HINT_STEPS = 64 };

Type *type_hinted(Type *type) {
    type = type_resolve(type);
    for (int steps = 0; type->hint && steps < MOST_HINT_STEPS; steps++) {
        Type *next = type_resolve(type->hint);
        if (next == type) {
            break;
        }
        type = next;
    }
    return type;
}

Type *type_hinted_head(Typing *typing, Type *type) {
    type = type_hinted(type);
    for (int steps = 0; type_is_abbreviation(type) && steps < MOST_HINT_STEPS; steps++) {
        type = type_hinted(type_expand(typing, type));
    }
    return type;
}

/* The environment's variables take none, since a hint lasts for one phrase. */
static bool takes_hint(const Type *type) {
    return type->kind == TYPE_VAR && !type->kept && !type->rigid;
}

static void merge(Typing *typing, Type *a, Type *b, int *steps) {
    a = type_hinted(a);
    b = type_hinted(b);
    if (a == b || (a->level == LEVEL_GROUND && b->level == LEVEL_GROUND) ||
        ++*steps > MOST_HINT_STEPS) {
        return;
    }
    if (takes_hint(a)) {
        trail_save(typing, a);
        a->hint = b;
    } else if (takes_hint(b)) {
        trail_save(typing, b);
        b->hint = a;
    } else if (type_same_head(a, b)) {
        for (uint32_t i = 0; i < a->arity; i++) {
            merge(typing, a->args[i], b->args[i], steps);
        }
    } else if (type_is_abbreviation(a) || type_is_abbreviation(b)) {
        merge(typing, type_expand(typing, a), type_expand(typing, b), steps);
    }
}

void type_hint(Typing *typing, Type *type, Type *expected) {
    merge(typing, type, expected, &(int){0});
}
