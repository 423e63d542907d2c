/* What the machine does for primitives. */
#include "../state.h"

#include <stdlib.h>

/* Words that a bulk operation handles between two looks at Ctrl-C. */
enum { STRIDE = 1 << 13 };

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

const MachineHost *machine_host(const Machine *machine) {
    return &machine->host;
}

void machine_stop(Machine *machine, RunStatus status) {
    machine->stopped.status = status;
    longjmp(machine->stop, 1);
}

void machine_exit(Machine *machine, int code) {
    machine->stopped.exit_code = code;
    machine_stop(machine, RUN_EXIT);
}

static Value new_box(Machine *machine, ShapeId shape, uint64_t word) {
    Value block = machine_new_block(machine, header_new(shape, 0, 1), false);
    block_fields(block)[0] = word;
    return block;
}

Value machine_new_float(Machine *machine, double real) {
    Value word = float_pack(real);
    return value_is_packed_float(word) ? word : new_box(machine, SHAPE_FLOAT, word);
}

Value machine_new_int64(Machine *machine, int64_t integer) {
    return new_box(machine, SHAPE_INT64, (uint64_t)integer);
}

Value machine_new_string(Machine *machine, uint64_t length) {
    if (length / sizeof(Value) > BLOCK_MAX_SIZE - 2) {
        machine_stop(machine, RUN_OUT_OF_MEMORY);
    }
    Value block = machine_new_block(machine, string_header((size_t)length), false);
    return string_prepare(block, (size_t)length);
}

Value machine_copy_string(Machine *machine, const char *bytes, size_t length) {
    Value string = machine_new_string(machine, length);
    if (length > 0) {
        memcpy(string_bytes(string), bytes, length);
    }
    return string;
}

void *machine_buffer(Machine *machine, uint64_t bytes) {
    if (bytes >= machine->buffer_size) {
        size_t size = (size_t)bytes + 1;
        void *buffer = bytes < machine->heap.limit ? realloc(machine->buffer, size) : NULL;
        if (!buffer) {
            machine_stop(machine, RUN_OUT_OF_MEMORY);
        }
        machine->buffer = buffer;
        machine->buffer_size = size;
    }
    return machine->buffer;
}

/* With no write barrier. */
static void fill(Machine *machine, Value *fields, size_t count, Value item) {
    for (size_t done = 0; done < count; done += STRIDE) {
        size_t end = least(done + STRIDE, count);
        _Pragma("GCC unroll 4") for (size_t i = done; i < end; i++) {
            fields[i] = item;
        }
        machine_poll(machine);
    }
}

Value machine_new_array(Machine *machine, size_t length, const Value *item) {
    if (length == 0) {
        return machine->roots[ROOT_EMPTY_ARRAY];
    }
    if (length > BLOCK_MAX_SIZE) {
        machine_stop(machine, RUN_OUT_OF_MEMORY);
    }
    Value array = machine_new_block(machine, header_new(SHAPE_ARRAY, 0, length),
                                    heap_is_young(&machine->heap, *item));
    fill(machine, block_fields(array), length, *item);
    return array;
}

void machine_fill(Machine *machine, const Value *array, size_t start, size_t count,
                  const Value *item) {
    Heap *heap = &machine->heap;
    Value *fields = block_fields(*array) + start;
    /* An old array stays in place, and after a collection the item is old too. */
    for (; count > 0 && heap_is_young(heap, *item) && !heap_is_young(heap, *array); count--) {
        if (heap_store(heap, fields++, *item)) {
            machine_collect(machine, 0);
        }
    }
    fill(machine, fields, count, *item);
}

static bool any_young(const Heap *heap, const Value *values, size_t count) {
    bool found = false;
    for (size_t i = 0; i < count; i++) {
        found |= heap_is_young(heap, values[i]);
    }
    return found;
}

/* An old block with nothing remembered holds nothing young, which saves looking. */
static bool needs_barrier(const Heap *heap, Value from, const Value *values, size_t count,
                          Value to) {
    return !heap_is_young(heap, to) && (heap_is_young(heap, from) || heap->remembered_count > 0) &&
           any_young(heap, values, count);
}

void machine_blit(Machine *machine, const Value *from, size_t from_start, const Value *to,
                  size_t to_start, size_t count) {
    Heap *heap = &machine->heap;
    bool backwards = *from == *to && from_start < to_start;
    for (size_t done = 0; done < count;) {
        size_t length = least(count - done, STRIDE);
        size_t first = backwards ? count - done - length : done;
        const Value *source = block_fields(*from) + from_start + first;
        Value *target = block_fields(*to) + to_start + first;
        if (!needs_barrier(heap, *from, source, length, *to)) {
            memmove(target, source, length * sizeof(Value));
        } else if (heap->remembered_count + length >= REMEMBERED_CAPACITY) {
            machine_collect(machine, 0);
            continue;
        } else {
            for (size_t n = 0; n < length; n++) {
                size_t i = backwards ? length - 1 - n : n;
                heap_store(heap, &target[i], source[i]);
            }
        }
        done += length;
        machine_poll(machine);
    }
}

Value machine_raise(Machine *machine, KnownException exception, const char *message) {
    Value name = machine->roots[ROOT_EXCEPTIONS + exception];
    Value *result = &machine->roots[ROOT_RESULT];
    *result = message ? machine_copy_string(machine, message, strlen(message)) : name;
    if (message) {
        Value block = machine_new_block(machine, header_new(SHAPE_EXCEPTION, 0, 2), true);
        block_fields(block)[0] = name;
        block_fields(block)[1] = *result;
        *result = block;
    }
    return VALUE_RAISED;
}

/* The instructions that fault do not say which registers are in use, so this must not collect. */
static Value new_old(Machine *machine, Header header) {
    Value block = heap_new_old(&machine->heap, header);
    if (!block) {
        machine_stop(machine, RUN_OUT_OF_MEMORY);
    }
    return block;
}

Value machine_fault(Machine *machine, int root) {
    if (!machine->roots[root]) {
        const char *message =
            root == ROOT_OUT_OF_BOUNDS ? "index out of bounds" : "compare: functional value";
        size_t length = strlen(message);
        Value text = string_prepare(new_old(machine, string_header(length)), length);
        memcpy(string_bytes(text), message, length + 1);
        Value exception = new_old(machine, header_new(SHAPE_EXCEPTION, 0, 2));
        block_fields(exception)[0] = machine->roots[ROOT_EXCEPTIONS + EXCEPTION_INVALID_ARGUMENT];
        block_fields(exception)[1] = text;
        machine->roots[root] = exception;
    }
    return machine->roots[root];
}

Value machine_new_exception(Machine *machine, Value *args) {
    Value name =
        machine_new_block(machine, header_new(SHAPE_EXCEPTION_NAME, 0, EXCEPTION_NAME_SIZE), true);
    return exception_prepare(name, args[0], ++machine->exception_serial);
}
