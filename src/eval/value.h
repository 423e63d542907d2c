/* How values look in memory. A value is one word, told by its low bits:
 *
 *   …1   an integer of 63 bits
 *   …10  a constant: its shape, and above that a character's code or a constructor's tag
 *   …00  the address of a block: a header with shape, tag and size, then the fields
 *
 * Two integers, or two constants of one type, are in OCaml's order as signed words. */
#ifndef MILNER_EVAL_VALUE_H
#define MILNER_EVAL_VALUE_H

#include "milner/eval/machine.h"

typedef uint32_t ShapeId;

enum {
    /* Blocks whose fields are no values. */
    SHAPE_FLOAT,
    SHAPE_STRING, /* the length, the bytes, a NUL */
    SHAPE_CODE,

    SHAPE_CLOSURE, /* the code, then the captured values */
    SHAPE_TUPLE,
    SHAPE_ARRAY,
    SHAPE_LIST, /* [] is a constant */
    /* What `exception E` makes: itself, its name, a serial number. It is also the value of an
     * exception without arguments, so field 0 of any exception says which one it is. */
    SHAPE_EXCEPTION_NAME,
    SHAPE_EXCEPTION, /* the name, then the arguments */
    SHAPE_CHAR,
    SHAPE_BOOL,
    SHAPE_UNIT,

    /* From here on, each has a DataNames. `ref` makes the first. */
    SHAPE_REF,
    SHAPE_FIRST_DECLARED,
};

enum { EXCEPTION_SELF, EXCEPTION_TEXT, EXCEPTION_SERIAL, EXCEPTION_NAME_SIZE };

/* What a variant or record needs in order to print. An inline record is the one field of its
 * constructor's block. */
typedef struct {
    const char *module; /* "M.N", or NULL */
    uint32_t stamp;
    bool abstract;
    bool is_record;
    bool is_inline; /* the record of `C of { … }` */
    uint32_t constant_count;
    /* The fields; or the constant constructors by tag, then the others by tag. */
    const char **names;
} DataNames;

/* For `id` from SHAPE_REF on. */
const DataNames *shape_names(const Machine *machine, ShapeId id);

/* ---- Integers and constants ---- */

#define VALUE_CONSTANT(shape, payload) ((Value)(payload) << 32 | (Value)(shape) << 2 | 2)
#define VALUE_UNIT VALUE_CONSTANT(SHAPE_UNIT, 0)
#define VALUE_FALSE VALUE_CONSTANT(SHAPE_BOOL, 0)
#define VALUE_TRUE VALUE_CONSTANT(SHAPE_BOOL, 1)
#define VALUE_NIL VALUE_CONSTANT(SHAPE_LIST, 0)

static inline bool value_is_int(Value value) {
    return value & 1;
}

static inline bool value_is_constant(Value value) {
    return (value & 3) == 2;
}

static inline bool value_is_block(Value value) {
    return (value & 3) == 0;
}

/* Wraps to 63 bits. */
static inline Value value_of_int(int64_t integer) {
    return (Value)integer << 1 | 1;
}

static inline int64_t value_int(Value value) {
    return (int64_t)value >> 1;
}

static inline Value value_of_bool(bool truth) {
    return VALUE_CONSTANT(SHAPE_BOOL, truth);
}

static inline Value value_of_char(unsigned char code) {
    return VALUE_CONSTANT(SHAPE_CHAR, code);
}

static inline ShapeId constant_shape(Value constant) {
    return (uint32_t)constant >> 2;
}

/* A constructor's tag, a character's code, or 0 or 1 for a boolean. */
static inline uint32_t constant_payload(Value constant) {
    return (uint32_t)(constant >> 32);
}

/* ---- Blocks ---- */

/* From the low end: a 1, which no forwarding address has; the tag; the shape; the size. */
typedef uint64_t Header;

enum {
    TAG_BITS = 13,
    SHAPE_BITS = 22,
    SHAPE_SHIFT = 1 + TAG_BITS,
    SIZE_SHIFT = SHAPE_SHIFT + SHAPE_BITS,
    BLOCK_MAX_SIZE = (1 << (64 - SIZE_SHIFT)) - 1,
};

static inline Header header_new(ShapeId shape, uint32_t tag, size_t size) {
    return (Header)size << SIZE_SHIFT | (Header)shape << SHAPE_SHIFT | (Header)tag << 1 | 1;
}

static inline size_t header_size(Header header) {
    return header >> SIZE_SHIFT;
}

static inline ShapeId header_shape(Header header) {
    return (header >> SHAPE_SHIFT) & ((1 << SHAPE_BITS) - 1);
}

/* The header, then the fields. */
static inline Value *block_words(Value block) {
    return (Value *)(uintptr_t)block;
}

static inline Value *block_fields(Value block) {
    return block_words(block) + 1;
}

static inline size_t block_size(Value block) {
    return header_size(*block_words(block));
}

static inline ShapeId block_shape(Value block) {
    return header_shape(*block_words(block));
}

static inline uint32_t block_tag(Value block) {
    return (*block_words(block) >> 1) & ((1 << TAG_BITS) - 1);
}

static inline bool value_is_inline_record(const Machine *machine, Value value) {
    return value_is_block(value) && block_shape(value) >= SHAPE_FIRST_DECLARED &&
           shape_names(machine, block_shape(value))->is_inline;
}

static inline double value_float(Value block) {
    double real;
    memcpy(&real, block_fields(block), sizeof real);
    return real;
}

static inline size_t string_length(Value string) {
    return block_fields(string)[0];
}

static inline char *string_bytes(Value string) {
    return (char *)(block_fields(string) + 1);
}

#endif
