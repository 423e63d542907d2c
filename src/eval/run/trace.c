/* Tracing swaps the handler of the instruction after a function's prologue, which every call
 * passes, however it was compiled. So untraced calls pay nothing. */
#include "../state.h"

#include <stdlib.h>

static Instruction *entry_of(const Trace *trace) {
    Code *code = closure_code(trace->closure);
    return code->instructions + code->prologue;
}

const Trace *trace_find(const Machine *machine, const Instruction *entry, Value closure,
                        const void **displaced) {
    for (const Trace *trace = machine->traces; trace; trace = trace->next) {
        if (entry_of(trace) == entry) {
            *displaced = trace->displaced;
            if (closure_code(trace->closure)->is_closed || closure == trace->closure) {
                return trace;
            }
        }
    }
    return NULL;
}

void trace_report(const Trace *trace, TraceKind kind, uint32_t depth, const Value *values) {
    trace->hook(trace->state,
                &(TraceEvent){kind, depth, values, closure_code(trace->closure)->arity});
}

static void untrace(Machine *machine, const Binder *function) {
    Trace **link = &machine->traces;
    while (*link && (*link)->function != function) {
        link = &(*link)->next;
    }
    Trace *trace = *link;
    if (trace) {
        *link = trace->next;
        const void *still_displaced = NULL;
        trace_find(machine, entry_of(trace), 0, &still_displaced);
        if (!still_displaced) {
            entry_of(trace)->handler = trace->displaced;
        }
        free(trace);
    }
}

bool machine_trace(Machine *machine, const Binder *function, TraceHook hook, void *state) {
    Value closure = machine_global(machine, function);
    if (function->primitive || !value_is_block(closure) || block_shape(closure) != SHAPE_CLOSURE) {
        return false;
    }
    untrace(machine, function);
    Trace *trace = hook ? malloc(sizeof *trace) : NULL;
    if (trace) {
        *trace = (Trace){machine->traces, function, closure, NULL, hook, state};
        Instruction *entry = entry_of(trace);
        trace->displaced = entry->handler;
        trace_find(machine, entry, 0, &trace->displaced);
        entry->handler = opcode_handler(OP_TRACE);
        machine->traces = trace;
    }
    return trace || !hook;
}
