/* Structural comparison, in OCaml's order and without recursion. */
#include "../state.h"

/* Fields that are still to be compared. */
typedef struct {
    const Value *left, *right;
    size_t count;
} Pending;

enum { LOCAL_PENDING = 32, FETCHED_AHEAD = 512 };

static Order order_of_floats(double left, double right, bool total) {
    if (!__builtin_isunordered(left, right)) {
        return left < right ? ORDER_LESS : left > right ? ORDER_GREATER : ORDER_EQUAL;
    }
    return total ? order_of_words(!__builtin_isnan(left), !__builtin_isnan(right)) : ORDER_NONE;
}

/* The first word of bytes settles most cases, and is padded with zeros. */
static inline Order order_of_strings(Value left, Value right) {
    size_t left_length = string_length(left);
    size_t right_length = string_length(right);
    size_t shared = left_length < right_length ? left_length : right_length;
    uint64_t a = __builtin_bswap64(block_fields(left)[1]),
             b = __builtin_bswap64(block_fields(right)[1]);
    if (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ && a != b) {
        return a < b ? ORDER_LESS : ORDER_GREATER;
    }
    int order = a == b && shared <= sizeof(Value)
                    ? 0
                    : memcmp(string_bytes(left), string_bytes(right), shared);
    return order < 0   ? ORDER_LESS
           : order > 0 ? ORDER_GREATER
                       : order_of_words(left_length, right_length);
}

/* Blocks that are not compared field by field. They may be of different types, inside the
 * existential argument of a constructor. */
static inline Order order_of_special(Value left, Value right) {
    ShapeId shape = block_shape(left);
    if (shape != block_shape(right)) {
        return order_of_words(block_shape(right), shape); /* `E x` comes before `E`, as in OCaml */
    }
    if (shape == SHAPE_STRING) {
        return left == right ? ORDER_EQUAL : order_of_strings(left, right);
    }
    if (shape == SHAPE_CLOSURE) {
        return ORDER_FUNCTIONAL;
    }
    size_t key = shape == SHAPE_EXCEPTION_NAME ? EXCEPTION_SERIAL : 0;
    return order_of_words(block_fields(left)[key], block_fields(right)[key]);
}

/* One of them is a word or a float. */
static inline Order order_of_scalars(Value left, Value right, bool total) {
    if (value_is_word(left)) {
        return value_is_word(right) ? order_of_words(left, right) : ORDER_LESS;
    }
    if (!value_is_float(left)) {
        return value_is_word(right) ? ORDER_GREATER : ORDER_LESS;
    }
    return value_is_float(right) ? order_of_floats(value_float(left), value_float(right), total)
                                 : ORDER_GREATER;
}

/* One word, which equals itself. Under `=` a NaN does not, and a block might hold one. */
static inline bool are_identical(Value left, Value right, bool total) {
    return left == right && (value_is_int(left) || total ||
                             (value_is_packed_float(left) ? !__builtin_isnan(float_unpack(left))
                                                          : !value_is_block(left)));
}

/* Compares two values but for their fields; *fields says how many of those remain. The usual cases
 * come first. */
__attribute__((always_inline)) static inline Order order_of_pair(Value left, Value right,
                                                                 bool total, size_t *fields) {
    if (__builtin_expect(are_identical(left, right, total), 1)) {
        return ORDER_EQUAL;
    }
    if (value_is_int(left & right)) {
        return order_of_words(left, right);
    }
    if (!value_is_block(left | right)) {
        return order_of_scalars(left, right, total);
    }
    if (*block_words(left) == *block_words(right) && block_shape(left) >= SHAPE_EXCEPTION) {
        *fields = block_size(left);
        return ORDER_EQUAL;
    }
    if (block_shape(left) == SHAPE_FLOAT) {
        return order_of_scalars(left, right, total);
    }
    if (block_shape(left) < SHAPE_EXCEPTION || block_shape(right) < SHAPE_EXCEPTION) {
        return order_of_special(left, right);
    }
    if (block_tag(left) != block_tag(right)) {
        return order_of_words(block_tag(left), block_tag(right));
    }
    *fields = block_size(left);
    return block_size(right) == *fields ? ORDER_EQUAL : order_of_words(*fields, block_size(right));
}

/* The collector lays a tree out from right to left, so a comparison reads it roughly backwards,
 * which the processor does not foresee. */
static inline void fetch_ahead(Value block) {
    __builtin_prefetch((const void *)(uintptr_t)(block - FETCHED_AHEAD));
}

static Order order_of_fields(Machine *machine, Pending now, bool total) {
    Pending local[LOCAL_PENDING];
    Pending *waiting = local;
    size_t count = 0;
    size_t capacity = LOCAL_PENDING;
    for (;;) {
        if (now.count == 0) {
            if (count == 0) {
                return ORDER_EQUAL;
            }
            now = waiting[--count];
        }
        Value left = *now.left++;
        Value right = *now.right++;
        now.count--;
        size_t fields = 0;
        Order order = order_of_pair(left, right, total, &fields);
        if (order != ORDER_EQUAL) {
            return order;
        }
        if (fields == 0) {
            continue;
        }
        machine_poll(machine);
        if (now.count > 0 && count == capacity) {
            capacity *= 2;
            Pending *larger = machine_buffer(machine, (uint64_t)capacity * sizeof *larger);
            waiting = waiting == local ? memcpy(larger, local, sizeof local) : larger;
        }
        if (now.count > 0) {
            waiting[count++] = now;
            fetch_ahead(left);
            fetch_ahead(right);
        }
        now = (Pending){block_fields(left), block_fields(right), fields};
    }
}

Order values_order(Machine *machine, Value left, Value right, bool total) {
    size_t fields = 0;
    Order order = order_of_pair(left, right, total, &fields);
    if (order != ORDER_EQUAL || fields == 0) {
        return order;
    }
    return order_of_fields(machine, (Pending){block_fields(left), block_fields(right), fields},
                           total);
}
