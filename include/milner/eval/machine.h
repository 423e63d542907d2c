/* The interpreter: compiles resolved items and runs them on a collected heap.
 *
 * Values describe themselves: each knows its constructor, fields or scalar kind. So they can be
 * printed inside a polymorphic function, and a checking build can test every shape.
 * Compiled code copies what it needs from the tree, which may be freed once its item has run. */
#ifndef MILNER_EVAL_MACHINE_H
#define MILNER_EVAL_MACHINE_H

#include "milner/support/guard.h"
#include "milner/support/sink.h"
#include "milner/syntax/tree.h"

typedef struct Machine Machine;

/* Good until the machine next runs. One that was read between runs stays good, and the same word, for
 * as long as a global leads to it. */
typedef uint64_t Value;

typedef struct {
    Sink *out, *err;
    /* The next line of input without its newline, good until the next call; NULL at the end. */
    const char *(*read_line)(void *state, size_t *length);
    void *state;
    const char *const *arguments; /* for Sys.argv: the script and what follows it, if any */
    size_t argument_count;
    bool forbids_files; /* every path gives Sys_error */
} MachineHost;

/* NULL if there is no memory for it. */
Machine *machine_new(const MachineHost *host);
void machine_free(Machine *machine);

size_t machine_heap_limit(const Machine *machine);
void machine_set_heap_limit(Machine *machine, size_t bytes);

typedef enum {
    RUN_DONE,   /* value: the result of an expression or of `let _ = e` */
    RUN_RAISED, /* value: the exception */
    RUN_STACK_OVERFLOW,
    RUN_OUT_OF_MEMORY,
    RUN_INTERRUPTED,
    RUN_EXIT, /* the program called `exit` */
} RunStatus;

typedef struct {
    RunStatus status;
    Value value;
    int exit_code;
} RunResult;

/* Compiles an item that inference has resolved, working in `scratch` and throwing through its
 * guard; then runs it, which never throws. `library` marks the items of the shipped library. */
RunResult machine_run(Machine *machine, Arena *scratch, Item *item, bool library);

/* The value of a global whose item has run. */
Value machine_global(const Machine *machine, const Binder *binder);

/* Lets the collector have the value of a global that no later item can mention. */
void machine_forget(Machine *machine, Binder *binder);

typedef enum { TRACE_CALL, TRACE_RETURN, TRACE_RAISE } TraceKind;

typedef struct {
    TraceKind kind;
    uint32_t depth;      /* traced calls in progress outside this one */
    const Value *values; /* the arguments, the result or the exception */
    uint32_t arity;      /* how many arguments the call takes at once */
} TraceEvent;

/* Must neither throw nor run the machine. */
typedef void (*TraceHook)(void *state, const TraceEvent *event);

/* Reports each call of a global function, recursive ones and those from older code too; a NULL hook
 * stops that. False if the global holds no function that can be traced. */
bool machine_trace(Machine *machine, const Binder *function, TraceHook hook, void *state);

/* ---- Primitives on constants, for the stepper ---- */

/* How many arguments the primitive of an `external` takes; 0 if it has an effect. */
uint32_t machine_pure_arity(const char *primitive);

typedef struct {
    enum { SCALAR_NONE, SCALAR_VALUE, SCALAR_RAISED } kind; /* NONE: the result is no constant */
    Constant value;                                         /* or the exception's argument */
    const char *exception;
    bool has_argument;
} ScalarResult;

/* Runs a pure primitive as a program would. It works in `arena`, throws through its guard, and
 * leaves the result's strings there. */
ScalarResult machine_apply(Machine *machine, Arena *arena, const char *primitive,
                           const Constant *arguments);

/* ---- Looking inside values ---- */

/* What a value knows of its variant or record type. */
typedef struct {
    const char **items; /* the fields; or the constant constructors by tag, then the others */
    uint32_t count, constant_count;
    const char *module; /* "M.N"; NULL outside modules, or if several types have these names */
    uint32_t stamp;
    bool is_record;
    bool is_inline; /* the record of `C of { … }` */
    bool abstract;
} DataNames;

typedef enum {
    VIEW_CONSTANT, /* bytes are strings */
    VIEW_FUNCTION,
    VIEW_TUPLE,
    VIEW_ARRAY,
    VIEW_LIST, /* no parts, or the head and the tail */
    VIEW_RECORD,
    VIEW_VARIANT,
    VIEW_EXCEPTION,
    VIEW_LAZY, /* one part if it has been forced to a value */
} ViewKind;

/* The outermost layer of a value, good for as long as the value is. */
typedef struct {
    ViewKind kind;
    Constant constant;
    const Value *parts;
    size_t count;
    const DataNames *names; /* of a record or a variant, which lists and booleans are too */
    uint32_t tag;
    const char *exception; /* its name, */
    Value identity;        /* the value of its binder, */
    int64_t serial;        /* and its place in the order of exceptions */
} ValueView;

ValueView machine_view(const Machine *machine, Value value);

#endif
