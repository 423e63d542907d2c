/* Making and copying arrays. */
#include "primitives.h"

/* Sys.max_array_length: a longer array is a wrong argument, a shorter one may be too large. */
static const int64_t MAX_ARRAY_LENGTH = ((int64_t)1 << 54) - 1;

/* length, item */
Value primitive_array_make(Machine *machine, Value *args) {
    int64_t length = value_int(args[0]);
    if (length < 0 || length > MAX_ARRAY_LENGTH) {
        return machine_raise(machine, EXCEPTION_INVALID_ARGUMENT, "Array.make");
    }
    if (length > BLOCK_MAX_SIZE) {
        return machine_raise(machine, EXCEPTION_OUT_OF_MEMORY, NULL);
    }
    return machine_new_array(machine, (size_t)length, &args[1]);
}

static bool has_range(Value array, int64_t start, int64_t count) {
    return start >= 0 && count >= 0 && start + count <= (int64_t)block_size(array);
}

/* array, start, count, item */
Value primitive_array_fill(Machine *machine, Value *args) {
    int64_t start = value_int(args[1]);
    int64_t count = value_int(args[2]);
    if (!has_range(args[0], start, count)) {
        return machine_raise(machine, EXCEPTION_INVALID_ARGUMENT, "Array.fill");
    }
    machine_fill(machine, &args[0], (size_t)start, (size_t)count, &args[3]);
    return VALUE_UNIT;
}

/* source, start, target, start, count */
Value primitive_array_blit(Machine *machine, Value *args) {
    int64_t from = value_int(args[1]);
    int64_t to = value_int(args[3]);
    int64_t count = value_int(args[4]);
    if (!has_range(args[0], from, count) || !has_range(args[2], to, count)) {
        return machine_raise(machine, EXCEPTION_INVALID_ARGUMENT, "Array.blit");
    }
    machine_blit(machine, &args[0], (size_t)from, &args[2], (size_t)to, (size_t)count);
    return VALUE_UNIT;
}
