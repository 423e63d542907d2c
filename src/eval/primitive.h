/* What the library's `external`s can name, and what a primitive written in C may do.
 *
 * A name that starts with % is compiled in place; lower_primitive.c lists those. Any other is a
 * function in the table of library/. */
#ifndef MILNER_EVAL_PRIMITIVE_H
#define MILNER_EVAL_PRIMITIVE_H

#include "value.h"

/* `args` lie on the ML stack, where the collector updates them. Any other copy of a block's address
 * is stale after an allocation. */
typedef Value (*PrimitiveFunction)(Machine *machine, Value *args);

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the tables read best in this order */
typedef struct {
    const char *name;
    uint32_t arity;
    PrimitiveFunction function;
    bool is_pure; /* it changes nothing, and its result depends on its arguments alone */
} Primitive;

/* NULL if there is none. */
const Primitive *primitive_find(const char *name);

/* ---- Allocation. Each may collect, and does not return if memory has run out. ----
 * A size that a program can choose has 64 bits until it has been checked: size_t may have 32. */

Value machine_new_float(Machine *machine, double real);
Value machine_new_int64(Machine *machine, int64_t integer);
/* Its bytes are for the caller to fill. */
Value machine_new_string(Machine *machine, uint64_t length);
/* `bytes` must not lie in the heap. */
Value machine_copy_string(Machine *machine, const char *bytes, size_t length);
/* Memory that the next call, or the end of the run, takes back. It never collects. */
void *machine_buffer(Machine *machine, uint64_t bytes);

/* The caller has checked the bounds. `length` copies of *item, an argument of the primitive. */
Value machine_new_array(Machine *machine, size_t length, const Value *item);
/* The array and the item are arguments of the primitive, since this may collect. */
void machine_fill(Machine *machine, const Value *array, size_t start, size_t count,
                  const Value *item);
/* The ranges may overlap. Both arrays are arguments of the primitive, since this may collect. */
void machine_blit(Machine *machine, const Value *from, size_t from_start, const Value *to,
                  size_t to_start, size_t count);

/* ---- Leaving a primitive ---- */

/* The machine makes these, and the library's declarations only name them. */
typedef enum {
    EXCEPTION_FAILURE,
    EXCEPTION_INVALID_ARGUMENT,
    EXCEPTION_NOT_FOUND,
    EXCEPTION_END_OF_FILE,
    EXCEPTION_DIVISION_BY_ZERO,
    EXCEPTION_STACK_OVERFLOW,
    EXCEPTION_OUT_OF_MEMORY,
    EXCEPTION_MATCH_FAILURE,
    EXCEPTION_ASSERT_FAILURE,
    EXCEPTION_SYS_ERROR,
    EXCEPTION_UNDEFINED,
    KNOWN_EXCEPTION_COUNT,
} KnownException;

/* No value: what a primitive returns when it has raised. */
#define VALUE_RAISED ((Value)0)

/* Use as `return machine_raise(…)`. `message` is NULL for an exception without an argument. */
Value machine_raise(Machine *machine, KnownException exception, const char *message);

/* End the run; no handler sees them. */
_Noreturn void machine_exit(Machine *machine, int code);
_Noreturn void machine_stop(Machine *machine, RunStatus status);

/* A primitive that can take long calls this now and then. */
static inline void machine_poll(Machine *machine) {
    if (interrupt_pending()) {
        machine_stop(machine, RUN_INTERRUPTED);
    }
}

const MachineHost *machine_host(const Machine *machine);

#endif
