/* The machine's life, and its globals. */
#include "library/channels.h"
#include "state.h"

#include "milner/eval/limits.h"

#include <stdlib.h>

static void set_stub(Instruction stub[2], Instruction call, Opcode opcode) {
    stub[0] = call;
    stub[1].handler = opcode_handler(opcode);
}

static void set_stubs(Stubs *stubs) {
    set_stub(stubs->halt, (Instruction){.b = HANDLER_SIZE}, OP_HALT);
    set_stub(stubs->uncaught, (Instruction){.f = sizeof(Instruction)}, OP_UNCAUGHT);
    set_stub(stubs->trace_return, (Instruction){.a = TRACE_OUTCOME, .b = TRACE_FRAME},
             OP_TRACE_RETURN);
    set_stub(stubs->trace_raise, (Instruction){.f = sizeof(Instruction)}, OP_TRACE_RAISE);
    set_stub(stubs->force_return, (Instruction){.a = FORCE_RESULT, .b = FORCE_FRAME},
             OP_FORCE_RETURN);
    set_stub(stubs->force_raise, (Instruction){.f = sizeof(Instruction)}, OP_FORCE_RAISE);
    stubs->force_return[1].f = stubs->force_raise[1].f = FORCE_FRAME;
    for (int count = 1; count < MAX_ARITY; count++) {
        set_stub(stubs->surplus[count], (Instruction){.b = SURPLUS_FRAME(count)}, OP_TAIL_APPLY);
        stubs->surplus[count][1].c = count;
    }
}

Machine *machine_new(const MachineHost *host) {
    Machine *machine = calloc(1, sizeof *machine);
    if (!machine) {
        return NULL;
    }
    machine->host = *host;
    set_stubs(&machine->stubs);
    if (!heap_init(&machine->heap, LIMIT_HEAP_BYTES) || !shapes_init(&machine->shapes) ||
        !stack_init(&machine->stack)) {
        machine_free(machine);
        return NULL;
    }
    return machine;
}

void machine_free(Machine *machine) {
    if (!machine) {
        return;
    }
    for (Trace *trace = machine->traces, *next; trace; trace = next) {
        next = trace->next;
        free(trace);
    }
    for (GlobalChunk *chunk = machine->globals, *next; chunk; chunk = next) {
        next = chunk->next;
        free(chunk);
    }
    channels_free(machine->channels);
    shapes_free(&machine->shapes);
    heap_free(&machine->heap);
    stack_free(&machine->stack);
    free(machine);
}

size_t machine_heap_limit(const Machine *machine) {
    return machine->heap.limit;
}

/* Within a quarter of the address space, the collector's sums of sizes cannot overflow. */
void machine_set_heap_limit(Machine *machine, size_t bytes) {
    bytes = bytes <= SIZE_MAX / 4 ? bytes : SIZE_MAX / 4 + 1;
    machine->heap.limit = bytes;
    if (machine->heap.next_major > bytes) {
        machine->heap.next_major = bytes;
    }
}

/* ---- Globals ---- */

static void release_slot(Machine *machine, Value *slot) {
    *slot = address_word(machine->free_global);
    machine->free_global = slot;
    machine->free_global_count++;
}

bool machine_reserve_globals(Machine *machine, size_t count) {
    while (machine->free_global_count < count) {
        GlobalChunk *chunk = malloc(sizeof *chunk);
        if (!chunk) {
            return false;
        }
        chunk->next = machine->globals;
        machine->globals = chunk;
        for (size_t i = 0; i < GLOBALS_PER_CHUNK; i++) {
            release_slot(machine, &chunk->slots[i]);
        }
    }
    return true;
}

void machine_define(Machine *machine, Binder *binder, Value value) {
    Value *slot = machine->free_global;
    machine->free_global = word_address(*slot);
    machine->free_global_count--;
    *slot = value;
    binder->compiled = slot;
}

Value machine_global(const Machine *machine, const Binder *binder) {
    if (binder->primitive) {
        return machine->roots[ROOT_EXTERNAL];
    }
    return binder->compiled ? *(const Value *)binder->compiled : VALUE_UNIT;
}

void machine_forget(Machine *machine, Binder *binder) {
    if (binder->compiled) {
        machine_trace(machine, binder, NULL, NULL);
        release_slot(machine, binder->compiled);
        binder->compiled = NULL;
    }
}
