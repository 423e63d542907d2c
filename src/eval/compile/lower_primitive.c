/* Externals, and the primitives that are compiled in place. */
#include "lower.h"

#include <stdlib.h>

typedef struct Inline Inline;

typedef struct {
    const Inline *primitive;
    OperandClass operand;
    Node **args;
} Use;

struct Inline {
    const char *name;
    uint32_t arity;
    int detail; /* an opcode, a set of Orders, a field or a step */
    Node *(*lower)(Compiler *c, const Use *use);
};

static Node *operation(Compiler *c, const Use *use) {
    return node_operation(c, use->primitive->detail, use->primitive->arity, use->args);
}

static Node *identity(Compiler *c, const Use *use) {
    (void)c;
    return use->args[0];
}

static Node *ignore(Compiler *c, const Use *use) {
    return NODE(c, NODE_SEQUENCE, use->args[0], node_constant(c, VALUE_UNIT));
}

static Node *apply(Compiler *c, const Use *use) {
    int function = use->primitive->detail;
    return NODE(c, NODE_APPLY, use->args[function], use->args[1 - function]);
}

static Node *conjunction(Compiler *c, const Use *use) {
    return NODE(c, NODE_IF, use->args[0], use->args[1], node_constant(c, VALUE_FALSE));
}

static Node *disjunction(Compiler *c, const Use *use) {
    return NODE(c, NODE_IF, use->args[0], node_constant(c, VALUE_TRUE), use->args[1]);
}

static Node *negation(Compiler *c, const Use *use) {
    return NODE(c, NODE_IF, use->args[0], node_constant(c, VALUE_FALSE),
                node_constant(c, VALUE_TRUE));
}

static Node *step(Compiler *c, const Use *use) {
    Node *operands[] = {use->args[0], node_constant(c, value_of_int(use->primitive->detail))};
    return node_operation(c, OP_ADD, 2, operands);
}

static Node *field(Compiler *c, const Use *use) {
    return node_access(c, NODE_FIELD, use->args[0], (uint32_t)use->primitive->detail, NULL);
}

static Node *reference(Compiler *c, const Use *use) {
    return node_mutable_block(c, SHAPE_REF, 0, 1, use->args);
}

static Node *assign(Compiler *c, const Use *use) {
    return node_access(c, NODE_SET_FIELD, use->args[0], 0, use->args[1]);
}

static Node *increment(Compiler *c, const Use *use) {
    Node *node = node_access(c, NODE_INCREMENT, use->args[0], 0, NULL);
    node->constant = value_of_int(use->primitive->detail);
    return node;
}

static bool is_word(const Node *node) {
    return node->kind == NODE_CONSTANT && value_is_word(node->constant);
}

static Node *compare(Compiler *c, OperandClass operand, Order orders, Node *left, Node *right) {
    /* `compare a b < 0` needs no integer in between. */
    if (left->kind == NODE_OPERATION && left->opcode == OP_COMPARE && is_word(right) &&
        right->constant == value_of_int(0)) {
        return node_test(c, COMPARE_TOTALLY, orders, left->parts[0], left->parts[1]);
    }
    bool is_equality = orders == ORDER_EQUAL || orders == (ORDER_ANY ^ ORDER_EQUAL);
    bool words = operand == OPERAND_INT || operand == OPERAND_IMMEDIATE ||
                 (is_equality && (is_word(left) || is_word(right)));
    Comparing boxed = operand == OPERAND_FLOAT ? COMPARE_FLOATS : COMPARE_VALUES;
    return node_test(c, words ? COMPARE_WORDS : boxed, orders, left, right);
}

static Node *structural(Compiler *c, const Use *use) {
    return compare(c, use->operand, use->primitive->detail, use->args[0], use->args[1]);
}

static Node *physical(Compiler *c, const Use *use) {
    return node_test(c, COMPARE_WORDS, use->primitive->detail, use->args[0], use->args[1]);
}

/* min a b = if a <= b then a else b, and max likewise. */
static Node *extreme(Compiler *c, const Use *use) {
    Variable *a = variable_new(c);
    Variable *b = variable_new(c);
    Node *test =
        compare(c, use->operand, use->primitive->detail, node_variable(c, a), node_variable(c, b));
    Node *choice = NODE(c, NODE_IF, test, node_variable(c, a), node_variable(c, b));
    return node_let(c, b, use->args[1], node_let(c, a, use->args[0], choice));
}

/* In order of name. */
static const Inline INLINE[] = {
    {"%absfloat", 1, OP_FABS, operation},
    {"%absint", 1, OP_ABS, operation},
    {"%addfloat", 2, OP_FADD, operation},
    {"%addint", 2, OP_ADD, operation},
    {"%andint", 2, OP_AND, operation},
    {"%apply", 2, 0, apply},
    {"%array_get", 2, OP_ARRAY_GET, operation},
    {"%array_length", 1, OP_ARRAY_LENGTH, operation},
    {"%array_set", 3, OP_ARRAY_SET, operation},
    {"%asrint", 2, OP_ASR, operation},
    {"%assign", 2, 0, assign},
    {"%char_code", 1, OP_CHAR_CODE, operation},
    {"%char_unsafe_chr", 1, OP_CHAR_OF_CODE, operation},
    {"%compare", 2, OP_COMPARE, operation},
    {"%decr", 1, -1, increment},
    {"%deref", 1, 0, field},
    {"%divfloat", 2, OP_FDIV, operation},
    {"%divint", 2, OP_DIV, operation},
    {"%eq", 2, ORDER_EQUAL, physical},
    {"%equal", 2, ORDER_EQUAL, structural},
    {"%fixed_add", 2, OP_FIXED_ADD, operation},
    {"%fixed_and", 2, OP_FIXED_AND, operation},
    {"%fixed_asr", 2, OP_FIXED_ASR, operation},
    {"%fixed_div", 2, OP_FIXED_DIV, operation},
    {"%fixed_lsl", 2, OP_FIXED_LSL, operation},
    {"%fixed_lsr", 2, OP_FIXED_LSR, operation},
    {"%fixed_mod", 2, OP_FIXED_MOD, operation},
    {"%fixed_mul", 2, OP_FIXED_MUL, operation},
    {"%fixed_or", 2, OP_FIXED_OR, operation},
    {"%fixed_sub", 2, OP_FIXED_SUB, operation},
    {"%fixed_xor", 2, OP_FIXED_XOR, operation},
    {"%floatofint", 1, OP_FLOAT_OF_INT, operation},
    {"%fst", 1, 0, field},
    {"%greaterequal", 2, ORDER_GREATER | ORDER_EQUAL, structural},
    {"%greaterthan", 2, ORDER_GREATER, structural},
    {"%identity", 1, 0, identity},
    {"%ignore", 1, 0, ignore},
    {"%incr", 1, 1, increment},
    {"%intoffloat", 1, OP_INT_OF_FLOAT, operation},
    {"%lazy_force", 1, OP_FORCE, operation},
    {"%lazy_is_val", 1, OP_IS_FORCED, operation},
    {"%lessequal", 2, ORDER_LESS | ORDER_EQUAL, structural},
    {"%lessthan", 2, ORDER_LESS, structural},
    {"%lslint", 2, OP_LSL, operation},
    {"%lsrint", 2, OP_LSR, operation},
    {"%max", 2, ORDER_GREATER | ORDER_EQUAL, extreme},
    {"%min", 2, ORDER_LESS | ORDER_EQUAL, extreme},
    {"%modint", 2, OP_MOD, operation},
    {"%mulfloat", 2, OP_FMUL, operation},
    {"%mulint", 2, OP_MUL, operation},
    {"%negfloat", 1, OP_FNEG, operation},
    {"%negint", 1, OP_NEG, operation},
    {"%not", 1, 0, negation},
    {"%noteq", 2, ORDER_ANY ^ ORDER_EQUAL, physical},
    {"%notequal", 2, ORDER_ANY ^ ORDER_EQUAL, structural},
    {"%orint", 2, OP_OR, operation},
    {"%predint", 1, -1, step},
    {"%raise", 1, OP_RAISE, operation},
    {"%ref", 1, 0, reference},
    {"%revapply", 2, 1, apply},
    {"%sequand", 2, 0, conjunction},
    {"%sequor", 2, 0, disjunction},
    {"%snd", 1, 1, field},
    {"%sqrt", 1, OP_FSQRT, operation},
    {"%string_get", 2, OP_STRING_GET, operation},
    {"%string_length", 1, OP_STRING_LENGTH, operation},
    {"%string_set", 3, OP_STRING_SET, operation},
    {"%subfloat", 2, OP_FSUB, operation},
    {"%subint", 2, OP_SUB, operation},
    {"%succint", 1, 1, step},
    {"%to_int", 1, OP_TO_INT, operation},
    {"%to_int32", 1, OP_TO_INT32, operation},
    {"%to_int64", 1, OP_TO_INT64, operation},
    {"%xorint", 2, OP_XOR, operation},
};

static int by_name(const void *name, const void *primitive) {
    return strcmp(name, ((const Inline *)primitive)->name);
}

static const Inline *inline_named(const char *name) {
    return name ? bsearch(name, INLINE, sizeof INLINE / sizeof *INLINE, sizeof *INLINE, by_name)
                : NULL;
}

typedef struct {
    const Inline *in_place; /* or else */
    const Primitive *in_c;
    uint32_t arity;
    OperandClass operand;
} External;

/* Its arity is 0 if there is none. */
static External external_named(const char *name, OperandClass operand) {
    const Inline *in_place = inline_named(name);
    const Primitive *in_c = in_place ? NULL : primitive_find(name);
    return (External){in_place, in_c, in_place ? in_place->arity : in_c ? in_c->arity : 0, operand};
}

uint32_t machine_pure_arity(const char *primitive) {
    External external = external_named(primitive, OPERAND_UNKNOWN);
    const Inline *in_place = external.in_place;
    bool changes =
        in_place && (in_place->lower == assign || in_place->lower == increment ||
                     (in_place->lower == operation &&
                      (in_place->detail == OP_ARRAY_SET || in_place->detail == OP_STRING_SET)));
    return changes || (external.in_c && !external.in_c->is_pure) ? 0 : external.arity;
}

static Node *external_call(Compiler *c, const External *external, Node **args) {
    if (external->in_place) {
        return external->in_place->lower(c, &(Use){external->in_place, external->operand, args});
    }
    Node *node = node_new(c, NODE_PRIMITIVE, external->arity, args);
    node->primitive = external->in_c->function;
    return node;
}

static Node *external_function(Compiler *c, const External *external) {
    Node **args = ARENA_ARRAY(c->arena, Node *, external->arity);
    function_open(c);
    for (uint32_t i = 0; i < external->arity; i++) {
        args[i] = node_variable(c, function_parameter(c));
    }
    return function_close(c, external_call(c, external, args));
}

int piped_function(const char *primitive) {
    const Inline *in_place = inline_named(primitive);
    return in_place && in_place->lower == apply ? in_place->detail : -1;
}

Node *lower_external(Compiler *c, const Expr *variable, Node **args, uint32_t written,
                     uint32_t *count) {
    const char *name = variable->var.binder->primitive;
    External external = external_named(name, variable->var.operand);
    if (external.arity == 0) {
        diagnostic_throw(c->arena, (Location){c->source, variable->span},
                         "There is no primitive %s", name);
    }
    const Inline *in_place = external.in_place;
    bool short_circuits =
        in_place && (in_place->lower == conjunction || in_place->lower == disjunction);
    if ((short_circuits ? written : *count) < external.arity) {
        return external_function(c, &external);
    }
    *count -= external.arity;
    return external_call(c, &external, args);
}

Node *lower_on_constants(Compiler *c, const char *primitive, const Constant *arguments) {
    External external = external_named(primitive, OPERAND_UNKNOWN);
    Node **args = ARENA_ARRAY(c->arena, Node *, external.arity);
    for (uint32_t i = 0; i < external.arity; i++) {
        args[i] = node_constant(c, constant_value(c, arguments[i]));
    }
    return external_call(c, &external, args);
}
