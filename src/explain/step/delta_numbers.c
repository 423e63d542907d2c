/* The δ rules for integers and floats. */
#include "delta.h"

#include <math.h>
#include <stdlib.h>

typedef enum { ADD, SUBTRACT, MULTIPLY, DIVIDE, MODULO, AND, OR, XOR, LSL, LSR, ASR } Operation;

/* Unsigned, so that overflow wraps. */
static uint64_t integer_at(const Call *call, int index) {
    return (uint64_t)call->operands[index]->constant.integer;
}

static double float_at(const Call *call, int index) {
    return call->operands[index]->constant.real;
}

/* ---- Integers ---- */

static Move integer_operation(const Call *call) {
    uint64_t a = integer_at(call, 0);
    uint64_t b = integer_at(call, 1);
    unsigned places = b & 63;
    switch (call->primitive->variant) {
    case ADD:
        return delta_integer(call, a + b);
    case SUBTRACT:
        return delta_integer(call, a - b);
    case MULTIPLY:
        return delta_integer(call, a * b);
    case AND:
        return delta_integer(call, a & b);
    case OR:
        return delta_integer(call, a | b);
    case XOR:
        return delta_integer(call, a ^ b);
    case LSL:
        return delta_integer(call, a << places);
    case LSR:
        return delta_integer(call, (a & (UINT64_MAX >> 1)) >> places);
    default:
        return delta_integer(call, (uint64_t)((int64_t)a >> places));
    }
}

/* Operands of 63 bits cannot overflow a division of 64. */
static Move divide(const Call *call) {
    int64_t a = call->operands[0]->constant.integer;
    int64_t b = call->operands[1]->constant.integer;
    if (b == 0) {
        return delta_raise(call, "Division_by_zero", NULL);
    }
    return delta_integer(call, (uint64_t)(call->primitive->variant == DIVIDE ? a / b : a % b));
}

static Move negate_integer(const Call *call) {
    return delta_integer(call, -integer_at(call, 0));
}

static Move absolute(const Call *call) {
    return delta_integer(call, (uint64_t)llabs(call->operands[0]->constant.integer));
}

static Move offset(const Call *call) {
    return delta_integer(call, integer_at(call, 0) + (uint64_t)call->primitive->variant);
}

/* ---- Floats ---- */

static Move float_operation(const Call *call) {
    double a = float_at(call, 0);
    double b = float_at(call, 1);
    switch (call->primitive->variant) {
    case ADD:
        return delta_float(call, a + b);
    case SUBTRACT:
        return delta_float(call, a - b);
    case MULTIPLY:
        return delta_float(call, a * b);
    default:
        return delta_float(call, a / b);
    }
}

static Move negate_float(const Call *call) {
    return delta_float(call, -float_at(call, 0));
}

static Move unary(const Call *call) {
    return delta_float(call, call->primitive->unary(float_at(call, 0)));
}

static Move binary(const Call *call) {
    return delta_float(call, call->primitive->binary(float_at(call, 0), float_at(call, 1)));
}

static Move multiply_add(const Call *call) {
    return delta_float(call, fma(float_at(call, 0), float_at(call, 1), float_at(call, 2)));
}

static Move scale(const Call *call) {
    return delta_float(call, ldexp(float_at(call, 0), (int)call->operands[1]->constant.integer));
}

static Move exponent(const Call *call) {
    int power = 0;
    if (isfinite(float_at(call, 0))) {
        (void)frexp(float_at(call, 0), &power);
    }
    return delta_integer(call, (uint64_t)power);
}

static Move to_float(const Call *call) {
    return delta_float(call, (double)call->operands[0]->constant.integer);
}

/* OCaml leaves the result open for a float out of range, and gives 0 on x86-64. */
static Move to_integer(const Call *call) {
    double real = float_at(call, 0);
    return delta_integer(call, fabs(real) < 0x1p63 ? (uint64_t)(int64_t)real : 0);
}

const Primitive NUMBER_PRIMITIVES[] = {
    {"%addint", "ii", integer_operation, {ADD}},
    {"%subint", "ii", integer_operation, {SUBTRACT}},
    {"%mulint", "ii", integer_operation, {MULTIPLY}},
    {"%divint", "ii", divide, {DIVIDE}},
    {"%modint", "ii", divide, {MODULO}},
    {"%andint", "ii", integer_operation, {AND}},
    {"%orint", "ii", integer_operation, {OR}},
    {"%xorint", "ii", integer_operation, {XOR}},
    {"%lslint", "ii", integer_operation, {LSL}},
    {"%lsrint", "ii", integer_operation, {LSR}},
    {"%asrint", "ii", integer_operation, {ASR}},
    {"%negint", "i", negate_integer},
    {"%absint", "i", absolute},
    {"%succint", "i", offset, {1}},
    {"%predint", "i", offset, {-1}},
    {"%addfloat", "ff", float_operation, {ADD}},
    {"%subfloat", "ff", float_operation, {SUBTRACT}},
    {"%mulfloat", "ff", float_operation, {MULTIPLY}},
    {"%divfloat", "ff", float_operation, {DIVIDE}},
    {"%negfloat", "f", negate_float},
    {"%floatofint", "i", to_float},
    {"%intoffloat", "f", to_integer},
    {"fma", "fff", multiply_add},
    {"ldexp", "fi", scale},
    {"float_exponent", "f", exponent},
    {"acos", "f", unary, {.unary = acos}},
    {"acosh", "f", unary, {.unary = acosh}},
    {"asin", "f", unary, {.unary = asin}},
    {"asinh", "f", unary, {.unary = asinh}},
    {"atan", "f", unary, {.unary = atan}},
    {"atanh", "f", unary, {.unary = atanh}},
    {"cbrt", "f", unary, {.unary = cbrt}},
    {"ceil", "f", unary, {.unary = ceil}},
    {"cos", "f", unary, {.unary = cos}},
    {"cosh", "f", unary, {.unary = cosh}},
    {"erf", "f", unary, {.unary = erf}},
    {"erfc", "f", unary, {.unary = erfc}},
    {"exp", "f", unary, {.unary = exp}},
    {"exp2", "f", unary, {.unary = exp2}},
    {"expm1", "f", unary, {.unary = expm1}},
    {"fabs", "f", unary, {.unary = fabs}},
    {"floor", "f", unary, {.unary = floor}},
    {"log", "f", unary, {.unary = log}},
    {"log10", "f", unary, {.unary = log10}},
    {"log1p", "f", unary, {.unary = log1p}},
    {"log2", "f", unary, {.unary = log2}},
    {"round", "f", unary, {.unary = round}},
    {"sin", "f", unary, {.unary = sin}},
    {"sinh", "f", unary, {.unary = sinh}},
    {"sqrt", "f", unary, {.unary = sqrt}},
    {"tan", "f", unary, {.unary = tan}},
    {"tanh", "f", unary, {.unary = tanh}},
    {"trunc", "f", unary, {.unary = trunc}},
    {"atan2", "ff", binary, {.binary = atan2}},
    {"copysign", "ff", binary, {.binary = copysign}},
    {"fmod", "ff", binary, {.binary = fmod}},
    {"hypot", "ff", binary, {.binary = hypot}},
    {"nextafter", "ff", binary, {.binary = nextafter}},
    {"pow", "ff", binary, {.binary = pow}},
    {NULL},
};
