/* The table of primitives. */
#include "primitives.h"

#define PURE_ROW(name, arity) {#name, arity, primitive_##name, true},
#define IMPURE_ROW(name, arity) {#name, arity, primitive_##name, false},
static const Primitive TABLE[] = {PURE_PRIMITIVES(PURE_ROW) IMPURE_PRIMITIVES(IMPURE_ROW)};

const Primitive *primitive_find(const char *name) {
    for (size_t i = 0; i < sizeof TABLE / sizeof *TABLE; i++) {
        if (TABLE[i].name[0] == name[0] && strcmp(TABLE[i].name, name) == 0) {
            return &TABLE[i];
        }
    }
    return NULL;
}
