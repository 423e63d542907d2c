/* From the intermediate form to instructions.
 *
 * Registers are taken and given back as a stack. Code for an expression writes its destination
 * last, so the destination may be a register that the expression reads, or the first free one. */
#ifndef MILNER_EVAL_COMPILE_GENERATE_H
#define MILNER_EVAL_COMPILE_GENERATE_H

#include "ir.h"

typedef int32_t Register;
typedef int32_t Target; /* a place to jump to */

/* Where a value goes: to a register, or one of these. */
enum { TO_NOWHERE = -1, TO_CALLER = -2 };
typedef int32_t Destination;

/* The functions of one item. */
typedef struct {
    Compiler *c;
    VECTOR(Instruction *) calls; /* whose k is still a closure, perhaps one without code yet */
} Unit;

typedef struct {
    uint32_t instruction;
    uint32_t count;
    Target *targets;
} Table;

/* A node that lies past DEEPEST_RECURSION. Its code follows the function's, and jumps back. */
typedef struct {
    const Node *node;
    Destination to;
    Register top;
    Target start, back;
} Detour;

/* One function. */
typedef struct {
    Unit *unit;
    Arena *arena;
    VECTOR(Instruction) code;
    VECTOR(uint32_t) targets; /* the instruction at each */
    VECTOR(Table) tables;
    VECTOR(Value) constants;
    uint32_t last_placed; /* an instruction that is jumped to cannot fuse with the one before */
    bool is_reachable;
    Register top, widest;
    uint32_t arity;
    uint32_t loaded; /* captured variables that have registers */
    uint32_t body;   /* the instruction after those that load captured variables */
    const Variable *self;
    uint32_t depth; /* of recursion */
    VECTOR(Detour) detours;
} Generator;

/* ---- emit.c ---- */

#define EMIT(g, op, ...) emit((g), (Instruction){.opcode = (op), __VA_ARGS__})
void emit(Generator *g, Instruction instruction);
/* For an operand k: keeps the value alive with the code. */
Value emit_constant(Generator *g, Value value);
void emit_move(Generator *g, Register to, Register from);
void emit_field(Generator *g, Register to, Register block, int32_t index);
void emit_return(Generator *g, Register from);
/* Before an instruction that reads these floats: if one has just been computed, it becomes HELD. */
void emit_hold_float(Generator *g, Node *const *nodes, Register *operands, uint32_t count);
/* The table of the instruction just emitted. */
void emit_table(Generator *g, Target *targets, uint32_t count);
Target target_new(Generator *g);
void target_place(Generator *g, Target target);
/* The first of `count` new registers. */
Register registers_take(Generator *g, uint32_t count);
Code *emit_finish(Generator *g, bool is_closed);

/* ---- generate.c ---- */

void generate(Generator *g, const Node *node, Destination to);
void generate_body(Generator *g, const Node *body);
/* Into a new register. */
Register generate_temporary(Generator *g, const Node *node);
/* A register that holds the value, which is a new one unless it is a variable's. */
Register generate_operand(Generator *g, const Node *node);
void generate_operands(Generator *g, Node *const *nodes, uint32_t count, Register *registers);
/* Into consecutive new registers. */
Register generate_row(Generator *g, Node *const *nodes, uint32_t count);
void generate_place(Generator *g, Place place, Destination to);
/* The register for an instruction's result, and then what brings that to its destination. */
Register result_register(Generator *g, Destination to);
void result_deliver(Generator *g, Register from, Destination to);
/* Where the value of a constant, a variable or a cell's contents is; false for other nodes. */
bool node_place(const Node *node, Place *place);

static inline Place place_register(Register index) {
    return (Place){.kind = PLACE_REGISTER, .index = index};
}

static inline bool node_is_constant(const Node *node, Value *constant) {
    Place place;
    bool is_constant = node_place(node, &place) && place.kind == PLACE_CONSTANT;
    *constant = is_constant ? place.constant : 0;
    return is_constant;
}

/* ---- generate_data.c ---- */

void generate_operation(Generator *g, const Node *node, Destination to);
void generate_block(Generator *g, const Node *node, Destination to);
void generate_list(Generator *g, const Node *node, Destination to);
void generate_access(Generator *g, const Node *node, Destination to);
/* Loads those of the fields from `first` on that are used. */
void generate_fields(Generator *g, Register block, Variables fields, uint32_t first);

/* ---- generate_branch.c ---- */

/* Jumps if the boolean is `sense`. */
void generate_jump_if(Generator *g, const Node *node, bool sense, Target target);
/* Jumps if the word stands to the constant in one of `orders`. */
void generate_jump_word(Generator *g, Register word, Order orders, Value constant, Target target);
void generate_if(Generator *g, const Node *condition, const Node *then, const Node *otherwise,
                 Destination to);
void generate_switch(Generator *g, const Node *node, Destination to);

/* ---- generate_call.c ---- */

void generate_apply(Generator *g, const Node *node, Destination to);

/* ---- generate_function.c ---- */

/* Its closure if it captures nothing that is unknown now, or else 0. */
Value generate_closed(Generator *g, const Function *function);
void generate_closure(Generator *g, const Function *function, Variable *self, Destination to);
void generate_letrec(Generator *g, const Node *node, Destination to);
uint32_t closure_arity(Value closure);
/* The code of a partial application that lacks so many arguments. */
Value generate_partial_code(Compiler *c, uint32_t lacking);
/* The same for a closed function that lacks one, with a closure that holds only the arguments. */
Value generate_completion(Generator *g, Value closure);
/* Code for a function without parameters or captures, and for all inside it. */
const Code *generate_item(Compiler *c, const Function *function, size_t *registers);

#endif
