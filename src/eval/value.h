/* How values look in memory. A value is one word, told by its low bits:
 *
 *     …1   an integer of 63 bits
 *    …10   a float of everyday size; any float may be a block instead
 *   …100   a constant: its shape, and above that a character, an int32 or a constructor's tag
 *   …000   the address of a block: a header with shape, tag and size, then the fields
 *
 * Two integers, or two constants of one type, are in OCaml's order as signed words. A word has 64
 * bits even where an address has 32. */
#ifndef MILNER_EVAL_VALUE_H
#define MILNER_EVAL_VALUE_H

#include "milner/eval/machine.h"

typedef uint32_t ShapeId;

enum {
    /* Blocks whose fields are no values. */
    SHAPE_FLOAT,
    SHAPE_INT64,
    SHAPE_STRING, /* the length, the bytes, a NUL; bytes are the same */
    SHAPE_CODE,

    SHAPE_CLOSURE, /* the code, then the captured values */
    /* What `exception E` makes: itself, its name, a serial number. It is also the value of an
     * exception without arguments, so field 0 of any exception says which one it is. */
    SHAPE_EXCEPTION_NAME,
    SHAPE_EXCEPTION, /* the name, then the arguments */
    SHAPE_TUPLE,
    SHAPE_ARRAY,
    SHAPE_LAZY,
    SHAPE_CHAR,
    SHAPE_INT32,

    /* Records and variants, which have DataNames. An inline record is the one field of its
     * constructor's block. */
    SHAPE_REF,
    SHAPE_BOOL,
    SHAPE_UNIT,
    SHAPE_LIST,
    SHAPE_FIRST_DECLARED,
};

enum { EXCEPTION_SELF, EXCEPTION_TEXT, EXCEPTION_SERIAL, EXCEPTION_NAME_SIZE };

/* The tag of a lazy value says what its one field holds: the result, a function of (), or the
 * exception that forcing it raises. While it is being forced, that is Lazy.Undefined. */
enum { LAZY_FORCED, LAZY_DELAYED, LAZY_RAISES };

/* For `id` from SHAPE_REF on. */
const DataNames *shape_names(const Machine *machine, ShapeId id);

/* ---- Integers and constants ---- */

#define VALUE_CONSTANT(shape, payload) ((Value)(payload) << 32 | (Value)(shape) << 3 | 4)
#define VALUE_UNIT VALUE_CONSTANT(SHAPE_UNIT, 0)
#define VALUE_FALSE VALUE_CONSTANT(SHAPE_BOOL, 0)
#define VALUE_TRUE VALUE_CONSTANT(SHAPE_BOOL, 1)
#define VALUE_NIL VALUE_CONSTANT(SHAPE_LIST, 0)

static inline bool value_is_int(Value value) {
    return value & 1;
}

static inline bool value_is_constant(Value value) {
    return (value & 7) == 4;
}

/* An integer or a constant: it equals only the same word. */
static inline bool value_is_word(Value value) {
    return value_is_int(value) || value_is_constant(value);
}

static inline bool value_is_block(Value value) {
    return (value & 7) == 0;
}

/* Wraps to 63 bits. */
static inline Value value_of_int(int64_t integer) {
    return (Value)integer << 1 | 1;
}

static inline int64_t value_int(Value value) {
    return (int64_t)value >> 1;
}

static inline Value value_of_bool(bool truth) {
    return truth ? VALUE_TRUE : VALUE_FALSE;
}

static inline Value value_of_char(unsigned char code) {
    return VALUE_CONSTANT(SHAPE_CHAR, code);
}

static inline Value value_of_int32(int64_t integer) {
    return VALUE_CONSTANT(SHAPE_INT32, (uint32_t)integer);
}

static inline ShapeId constant_shape(Value constant) {
    return (uint32_t)constant >> 3;
}

static inline bool value_is_int32(Value value) {
    return (uint32_t)value == VALUE_CONSTANT(SHAPE_INT32, 0);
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
    return (size_t)(header >> SIZE_SHIFT);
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

static inline void block_set_tag(Value block, uint32_t tag) {
    *block_words(block) ^= (Header)(block_tag(block) ^ tag) << 1;
}

static inline bool value_has_shape(Value value, ShapeId shape) {
    return value_is_block(value) && block_shape(value) == shape;
}

static inline bool value_is_forced(Value value) {
    return value_is_block(value) && *block_words(value) == header_new(SHAPE_LAZY, LAZY_FORCED, 1);
}

static inline bool value_is_inline_record(const Machine *machine, Value value) {
    return value_is_block(value) && block_shape(value) >= SHAPE_FIRST_DECLARED &&
           shape_names(machine, block_shape(value))->is_inline;
}

/* Of an int, an int32 or an int64; and the payload of any other constant. */
static inline int64_t value_integer(Value value) {
    return value_is_int(value)    ? value_int(value)
           : value_is_word(value) ? (int64_t)value >> 32
                                  : (int64_t)block_fields(value)[0];
}

static inline size_t string_length(Value string) {
    return (size_t)block_fields(string)[0];
}

static inline char *string_bytes(Value string) {
    return (char *)(block_fields(string) + 1);
}

/* ---- Floats ----
 * Adding FLOAT_BIAS gives two bits of the exponent the value 10 in zero, the infinities, the
 * NaNs and all numbers from 2⁻¹²⁷ to 2¹²⁹. A rotation brings those bits to the low end, where they
 * serve as the tag. So most floats need no allocation, and cost the collector nothing. */

#define FLOAT_BIAS ((uint64_t)2 << 60 | (uint64_t)128 << 52)

/* The float as a word, which is a value only if value_is_packed_float says so. */
static inline Value float_pack(double real) {
    uint64_t bits;
    memcpy(&bits, &real, sizeof bits);
    bits += FLOAT_BIAS;
    return bits << 4 | bits >> 60;
}

static inline double float_unpack(Value word) {
    uint64_t bits = (word >> 4 | word << 60) - FLOAT_BIAS;
    double real;
    memcpy(&real, &bits, sizeof real);
    return real;
}

static inline bool value_is_packed_float(Value value) {
    return (value & 3) == 2;
}

static inline bool value_is_float(Value value) {
    return value_is_packed_float(value) || value_has_shape(value, SHAPE_FLOAT);
}

/* A block holds the packed word too. */
static inline double value_float(Value value) {
    return float_unpack(__builtin_expect((value & 2) != 0, 1) ? value : block_fields(value)[0]);
}

#endif
