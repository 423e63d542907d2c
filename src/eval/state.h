/* The inside of a Machine, shared by the compiler and the interpreter. */
#ifndef MILNER_EVAL_STATE_H
#define MILNER_EVAL_STATE_H

#include "heap/heap.h"
#include "primitive.h"
#include "run/stack.h"

/* Values that the machine itself keeps alive. Only the first can be young. */
enum {
    ROOT_RESULT, /* of a run; or the exception that a primitive has raised */
    ROOT_EMPTY_ARRAY,
    ROOT_OUT_OF_BOUNDS, /* two exceptions that instructions raise, made on first use */
    ROOT_FUNCTIONAL,
    ROOT_EXTERNAL,                                          /* a closure that stands for any */
    ROOT_EXCEPTIONS,                                        /* by KnownException */
    ROOT_PARTIAL = ROOT_EXCEPTIONS + KNOWN_EXCEPTION_COUNT, /* code, by the arguments lacking */
    ROOT_COUNT = ROOT_PARTIAL + MAX_ARITY,
};

enum { GLOBALS_PER_CHUNK = 1023 };

typedef struct GlobalChunk {
    struct GlobalChunk *next;
    Value slots[GLOBALS_PER_CHUNK];
} GlobalChunk;

enum { SHAPE_BUCKETS = 256 };

typedef struct {
    struct ShapeEntry **entries; /* from SHAPE_REF on */
    uint32_t count, capacity;
    ShapeId buckets[SHAPE_BUCKETS];
} Shapes;

typedef struct Trace {
    struct Trace *next;
    const Binder *function;
    Value closure;
    const void *displaced; /* the handler that TRACE stands in for */
    TraceHook hook;
    void *state;
} Trace;

/* Where the call's frame starts, above its result and so many surplus arguments. */
#define SURPLUS_FRAME(count) ((count) + 1)

/* The frames from which a lazy value's function and a traced one are called. Each starts with a
 * handler. */
enum { FORCE_LAZY = HANDLER_SIZE, FORCE_RESULT, FORCE_FRAME };
enum { TRACE_SLOT = HANDLER_SIZE, TRACE_DEPTH, TRACE_OUTCOME, TRACE_FRAME };

/* A frame of the machine's own returns to the second of a pair, as if the first had called. */
typedef struct {
    Instruction halt[2], uncaught[2], trace_return[2], trace_raise[2];
    Instruction force_return[2], force_raise[2];
    Instruction surplus[MAX_ARITY][2]; /* applies the result to so many more arguments */
} Stubs;

struct Machine {
    Stack stack;
    Heap heap;
    Value *fp, *top; /* the frame and the end of the slots in use, while C code runs */
    Value roots[ROOT_COUNT];
    Stubs stubs;
    MachineHost host;

    GlobalChunk *globals;
    Value *free_global; /* each links to the next */
    size_t free_global_count;
    Shapes shapes;
    int64_t exception_serial;
    size_t widest_function;
    size_t new_code_bytes; /* since code was last collected */

    struct Channels *channels; /* NULL until library/channels.c needs it */
    Trace *traces;
    uint32_t trace_depth;
    void *buffer;
    size_t buffer_size;
    jmp_buf stop;
    RunResult stopped;
};

/* ---- machine.c ---- */

/* False if there is no memory for so many more globals. */
bool machine_reserve_globals(Machine *machine, size_t count);
void machine_define(Machine *machine, Binder *binder, Value value);

/* ---- run/collect.c ---- */

/* Collects, leaving room for `words` in the nursery; or stops the run. */
void machine_collect(Machine *machine, size_t words);

/* A block whose fields are yet to be filled. A large one is born old, so before one that
 * `may_hold_young` values the nursery is emptied. */
Value machine_new_block(Machine *machine, Header header, bool may_hold_young);

/* Once the stack is empty. Afterwards the result is old. */
void machine_collect_after_run(Machine *machine, bool memory_is_short);

/* ---- run/interpret.c ---- */

/* Runs code without parameters, up to its end or an uncaught exception. The value is left in
 * ROOT_RESULT. */
RunStatus machine_interpret(Machine *machine, const Code *code);

/* ---- run/compare.c ---- */

/* `total` is for `compare`, where a NaN equals itself and a block equals itself unseen. */
Order values_order(Machine *machine, Value left, Value right, bool total);

/* ---- run/runtime.c ---- */

/* Invalid_argument, for ROOT_OUT_OF_BOUNDS or ROOT_FUNCTIONAL. */
Value machine_fault(Machine *machine, int root);

/* Fills a block of SHAPE_EXCEPTION_NAME. */
static inline Value exception_prepare(Value block, Value text, int64_t serial) {
    block_fields(block)[EXCEPTION_SELF] = block;
    block_fields(block)[EXCEPTION_TEXT] = text;
    block_fields(block)[EXCEPTION_SERIAL] = value_of_int(serial);
    return block;
}

/* Its argument is the name. */
Value machine_new_exception(Machine *machine, Value *args);

static inline Header string_header(size_t length) {
    return header_new(SHAPE_STRING, 0, 2 + length / sizeof(Value));
}

/* Gives a block with that header its length and its NUL. */
static inline Value string_prepare(Value block, size_t length) {
    block_fields(block)[0] = length;
    block_fields(block)[block_size(block) - 1] = 0;
    return block;
}

/* ---- run/trace.c ---- */

/* The trace of a call that has reached `entry`, or NULL if it is another closure's. */
const Trace *trace_find(const Machine *machine, const Instruction *entry, Value closure,
                        const void **displaced);
void trace_report(const Trace *trace, TraceKind kind, uint32_t depth, const Value *values);

/* ---- shapes.c ---- */

bool shapes_init(Shapes *shapes);
void shapes_free(Shapes *shapes);

/* 0 if there is no memory, or no number, for another. */
ShapeId shapes_intern(Shapes *shapes, Arena *arena, const DataInfo *data);

#endif
