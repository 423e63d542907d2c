/* Hashtbl.hash: MurmurHash3 over the first few parts of a value, breadth first.
 *
 * Each part is mixed in as the word that OCaml would hold for it. The numbers are then OCaml's, and
 * so is the order in which a table lists its bindings, which programs do print. */
#include "primitives.h"

#include <math.h>

enum {
    USUAL_LEAVES = 10,
    USUAL_PARTS = 100,
    MOST_PARTS = 256,
    HEADER_SIZE_SHIFT = 10,
    HASH_MASK = (1 << 30) - 1,
};

static uint32_t rotate(uint32_t word, unsigned count) {
    return word << count | word >> (32 - count);
}

static uint32_t mix(uint32_t hash, uint32_t word) {
    hash ^= rotate(word * 0xcc9e2d51, 15) * 0x1b873593;
    return rotate(hash, 13) * 5 + 0xe6546b64;
}

static Value finish(uint32_t hash) {
    hash = (hash ^ hash >> 16) * 0x85ebca6b;
    hash = (hash ^ hash >> 13) * 0xc2b2ae35;
    return value_of_int((hash ^ hash >> 16) & HASH_MASK);
}

static uint32_t mix_integer(uint32_t hash, Value integer) {
    int64_t word = (int64_t)integer;
    return mix(hash, (uint32_t)(word >> 32 ^ word >> 63 ^ word));
}

/* Floats that `compare` calls equal must mix alike: both zeros, and every NaN. */
static uint32_t mix_float(uint32_t hash, double real) {
    uint64_t bits = 0;
    if (isnan(real)) {
        bits = 0x7FF0000000000001;
    } else if (real != 0) {
        memcpy(&bits, &real, sizeof bits);
    }
    return mix(mix(hash, (uint32_t)bits), (uint32_t)(bits >> 32));
}

static uint32_t mix_string(uint32_t hash, Value string) {
    const unsigned char *next = (const unsigned char *)string_bytes(string);
    size_t left = string_length(string);
    for (; left >= 4; left -= 4, next += 4) {
        hash = mix(hash, (uint32_t)next[0] | (uint32_t)next[1] << 8 | (uint32_t)next[2] << 16 |
                             (uint32_t)next[3] << 24);
    }
    if (left > 0) {
        uint32_t word = 0;
        while (left-- > 0) {
            word = word << 8 | next[left];
        }
        hash = mix(hash, word);
    }
    return hash ^ (uint32_t)string_length(string);
}

/* OCaml keeps an array or a record of floats flat, with no header to mix in. */
static bool is_flat(const Machine *machine, Value block) {
    ShapeId shape = block_shape(block);
    if (block_size(block) == 0 || !value_is_float(block_fields(block)[0])) {
        return false;
    }
    if (shape < SHAPE_FIRST_DECLARED || !shape_names(machine, shape)->is_record) {
        return shape == SHAPE_ARRAY;
    }
    for (size_t i = 1; i < block_size(block); i++) {
        if (!value_is_float(block_fields(block)[i])) {
            return false;
        }
    }
    return true;
}

typedef struct {
    const Machine *machine;
    uint32_t hash;
    int64_t leaves; /* numbers and strings still to be mixed in */
    size_t count, capacity;
    Value *queue;
} Hasher;

static void mix_fields(Hasher *hasher, Value block) {
    const Value *fields = block_fields(block);
    size_t size = block_size(block);
    if (is_flat(hasher->machine, block)) {
        for (size_t i = 0; i < size && hasher->leaves > 0; i++, hasher->leaves--) {
            hasher->hash = mix_float(hasher->hash, value_float(fields[i]));
        }
        return;
    }
    /* OCaml keeps an inline record's fields in its constructor's block. */
    if (size == 1 && value_is_inline_record(hasher->machine, fields[0])) {
        size = block_size(fields[0]);
        fields = block_fields(fields[0]);
    }
    hasher->hash = mix(hasher->hash, (uint32_t)(size << HEADER_SIZE_SHIFT) | block_tag(block));
    for (size_t i = 0; i < size && hasher->count < hasher->capacity; i++) {
        hasher->queue[hasher->count++] = fields[i];
    }
}

static void mix_part(Hasher *hasher, Value part) {
    /* A forced lazy value stands for its result. The count ends a cycle of them. */
    for (int i = 0; i < MOST_PARTS && value_is_forced(part); i++) {
        part = block_fields(part)[0];
    }
    if (value_is_int32(part)) {
        hasher->hash = mix(hasher->hash, constant_payload(part));
    } else if (value_is_word(part)) {
        hasher->hash = mix_integer(hasher->hash, value_of_int(value_integer(part)));
    } else if (value_is_float(part)) {
        hasher->hash = mix_float(hasher->hash, value_float(part));
    } else if (block_shape(part) == SHAPE_STRING) {
        hasher->hash = mix_string(hasher->hash, part);
    } else if (block_shape(part) == SHAPE_INT64) {
        uint64_t bits = (uint64_t)value_integer(part);
        hasher->hash = mix(hasher->hash, (uint32_t)(bits ^ bits >> 32));
    } else if (block_shape(part) == SHAPE_EXCEPTION_NAME) {
        hasher->hash =
            mix_integer(hasher->hash, (Value)value_int(block_fields(part)[EXCEPTION_SERIAL]));
    } else if (block_shape(part) != SHAPE_CLOSURE && block_shape(part) != SHAPE_LAZY) {
        mix_fields(hasher, part);
        return;
    }
    hasher->leaves--;
}

static Value hash_value(const Machine *machine, int64_t leaves, int64_t parts, uint32_t seed,
                        Value value) {
    Value queue[MOST_PARTS];
    queue[0] = value;
    size_t capacity = parts < 0 || parts > MOST_PARTS ? MOST_PARTS : (size_t)parts;
    Hasher hasher = {machine, seed, leaves, 1, capacity, queue};
    for (size_t i = 0; i < hasher.count && hasher.leaves > 0; i++) {
        mix_part(&hasher, queue[i]);
    }
    return finish(hasher.hash);
}

/* The commonest keys need no queue. */
static Value usual_hash(const Machine *machine, uint32_t seed, Value value) {
    if (value_is_int(value)) {
        return finish(mix_integer(seed, value));
    }
    return value_has_shape(value, SHAPE_STRING)
               ? finish(mix_string(seed, value))
               : hash_value(machine, USUAL_LEAVES, USUAL_PARTS, seed, value);
}

Value primitive_hash(Machine *machine, Value *args) {
    return usual_hash(machine, 0, args[0]);
}

/* seed, value */
Value primitive_seeded_hash(Machine *machine, Value *args) {
    return usual_hash(machine, (uint32_t)value_int(args[0]), args[1]);
}

/* leaves, parts, seed, value */
Value primitive_hash_with(Machine *machine, Value *args) {
    return hash_value(machine, value_int(args[0]), value_int(args[1]), (uint32_t)value_int(args[2]),
                      args[3]);
}
