/* The closure interpreter: compiles resolved items and runs them on a collected heap.
 *
 * Values describe themselves: each knows its constructor, fields or scalar kind. So they print
 * without types, inside a polymorphic function too, and a checking build can test every shape.
 * Compiled code copies what it needs from the tree, which may be freed once its item has run. */
#ifndef MILNER_EVAL_MACHINE_H
#define MILNER_EVAL_MACHINE_H

#include "milner/support/guard.h"
#include "milner/support/pretty.h"
#include "milner/syntax/tree.h"

typedef struct Machine Machine;

/* Good until the machine next runs. */
typedef uint64_t Value;

typedef struct {
    Sink *out, *err;
    /* The next line of input without its newline, good until the next call; NULL at the end. */
    const char *(*read_line)(void *state, size_t *length);
    void *state;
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
    const Binder *function;
    uint32_t depth;      /* traced calls in progress outside this one */
    const Value *values; /* the arguments, the result or the exception */
    uint32_t count;
} TraceEvent;

/* Must neither throw nor run the machine. */
typedef void (*TraceHook)(void *state, const TraceEvent *event);

/* Reports each call of a global function, recursive ones and those from older code too; a NULL hook
 * stops that. False if the global holds no function that can be traced. */
bool machine_trace(Machine *machine, const Binder *function, TraceHook hook, void *state);

typedef struct {
    Arena *arena;
    Notation notation;
    bool as_argument; /* parenthesise the value as a function's argument would need */
    /* The module to write before a constructor or field of the type with this stamp, which was
     * declared in `module`; NULL for none. The stamp 0 is that of `ref`. May be NULL: always that
     * module. */
    const char *(*qualifier)(void *state, const char *module, const char *name, bool is_field,
                             uint32_t stamp);
    void *state;
} ValuePrinter;

/* As OCaml's toplevel prints it; long and cyclic values are abridged. */
void print_value(const Machine *machine, const ValuePrinter *printer, Pretty *out, Value value);

#endif
