/* The δ rules: what each pure primitive does to its operands. */
#ifndef MILNER_EXPLAIN_STEP_DELTA_H
#define MILNER_EXPLAIN_STEP_DELTA_H

#include "reducer.h"

enum { MOST_OPERANDS = 3 };

/* A primitive with operands of the shapes that it asks for. */
typedef struct {
    Reducer *r;
    const Primitive *primitive;
    Term *operands[MOST_OPERANDS];
} Call;

struct Primitive {
    const char *name;
    /* A letter for each operand: integer, float, character, string, boolean or pair; `!` for any
     * term with all its data known; `_` for one that is passed on unseen. */
    const char *shapes;
    Move (*rule)(const Call *call);
    /* Tells apart the primitives that share a rule. */
    union {
        int variant;
        double (*unary)(double);
        double (*binary)(double, double);
    };
};

/* Each table ends in a row with no name. */
extern const Primitive NUMBER_PRIMITIVES[], STRING_PRIMITIVES[];

/* The usual results. An integer wraps to 63 bits. */
Move delta_constant(const Call *call, Constant constant);
Move delta_integer(const Call *call, uint64_t integer);
Move delta_float(const Call *call, double real);
Move delta_raise(const Call *call, const char *exception, const char *message);

#endif
