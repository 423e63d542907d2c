/* Conditions and switches. A boolean that only decides a jump is never made. */
#include "generate.h"

enum {
    LESS = ORDER_LESS,
    EQUAL = ORDER_EQUAL,
    GREATER = ORDER_GREATER,
    ORDERED = LESS | EQUAL | GREATER,
    /* Fewer branches are told apart by comparisons. */
    TABLE_FROM = 3,
    CALL_SEARCH_DEPTH = 4,
};

static Order mirrored(Order orders) {
    return (orders & ~(LESS | GREATER)) | (orders & LESS ? GREATER : 0) |
           (orders & GREATER ? LESS : 0);
}

void generate_jump_word(Generator *g, Register word, Order orders, Value constant, Target target) {
    static const Opcode OPCODES[] = {
        [LESS] = OP_JUMP_LT_K,           [EQUAL] = OP_JUMP_EQ_K,
        [LESS | EQUAL] = OP_JUMP_LE_K,   [GREATER] = OP_JUMP_GT_K,
        [LESS | GREATER] = OP_JUMP_NE_K, [GREATER | EQUAL] = OP_JUMP_GE_K};
    EMIT(g, OPCODES[orders & ORDERED], .a = word, .f = target, .k = emit_constant(g, constant));
}

static void jump_on_words(Generator *g, const Node *node, Order orders, Target target) {
    static const Opcode OPCODES[] = {[LESS] = OP_JUMP_LT,
                                     [EQUAL] = OP_JUMP_EQ,
                                     [LESS | EQUAL] = OP_JUMP_LE,
                                     [LESS | GREATER] = OP_JUMP_NE};
    Value constant;
    if (node_is_constant(node->parts[1], &constant)) {
        generate_jump_word(g, generate_operand(g, node->parts[0]), orders, constant, target);
    } else if (node_is_constant(node->parts[0], &constant)) {
        generate_jump_word(g, generate_operand(g, node->parts[1]), mirrored(orders), constant,
                           target);
    } else {
        Register words[2];
        generate_operands(g, node->parts, 2, words);
        bool swaps = (orders & (LESS | GREATER)) == GREATER;
        EMIT(g, OPCODES[(swaps ? mirrored(orders) : orders) & ORDERED], .a = words[swaps],
             .b = words[!swaps], .f = target);
    }
}

static void jump_on_test(Generator *g, const Node *node, bool sense, Target target) {
    Order orders = sense ? node->test.orders : node->test.orders ^ ORDER_ANY;
    Comparing comparing = node->test.comparing;
    if (comparing == COMPARE_WORDS) {
        jump_on_words(g, node, orders, target);
        return;
    }
    Register values[2];
    generate_operands(g, node->parts, 2, values);
    if (comparing == COMPARE_FLOATS) {
        emit_hold_float(g, node->parts, values, 2);
    }
    Opcode op = comparing == COMPARE_FLOATS           ? OP_JUMP_FLOAT
                : orders == ORDER_EQUAL               ? OP_JUMP_EQUAL
                : orders == (ORDER_ANY ^ ORDER_EQUAL) ? OP_JUMP_UNEQUAL
                                                      : OP_JUMP_ORDER;
    EMIT(g, op, .a = values[0], .b = values[1], .c = orders, .d = comparing == COMPARE_TOTALLY,
         .f = target);
}

/* &&, || and not are conditionals with a constant branch. */
static bool jump_on_connective(Generator *g, const Node *node, bool sense, Target target) {
    Value then, otherwise;
    node_is_constant(node->parts[1], &then);
    node_is_constant(node->parts[2], &otherwise);
    if (then && otherwise && then != otherwise) {
        generate_jump_if(g, node->parts[0], then == value_of_bool(sense), target);
    } else if (then || otherwise) {
        Target past = target_new(g);
        bool jumps = (then ? then : otherwise) == value_of_bool(sense);
        generate_jump_if(g, node->parts[0], then != 0, jumps ? target : past);
        generate_jump_if(g, node->parts[then ? 2 : 1], sense, target);
        target_place(g, past);
    }
    return then || otherwise;
}

void generate_jump_if(Generator *g, const Node *node, bool sense, Target target) {
    guard_check(g->arena->guard);
    Register top = g->top;
    bool may_recurse = ++g->depth < DEEPEST_RECURSION;
    Value constant;
    if (node_is_constant(node, &constant)) {
        if (constant == value_of_bool(sense)) {
            EMIT(g, OP_JUMP, .f = target);
        }
    } else if (node->kind == NODE_TEST) {
        jump_on_test(g, node, sense, target);
    } else if (node->kind != NODE_IF || !may_recurse ||
               !jump_on_connective(g, node, sense, target)) {
        generate_jump_word(g, generate_operand(g, node), ORDER_EQUAL, value_of_bool(sense), target);
    }
    g->depth--;
    g->top = top;
}

/* Whether the node is seen, within `depth` levels, to make a call that returns. */
static bool makes_call(const Node *node, int depth) {
    bool found = node->kind == NODE_APPLY;
    bool raises = node->kind == NODE_OPERATION && node->opcode == OP_RAISE;
    for (uint32_t i = 0; !raises && depth > 0 && i < node->count && i < MOST_OPERANDS; i++) {
        found = found || makes_call(node->parts[i], depth - 1);
    }
    return found;
}

/* A jump that is taken costs more than one that is not, so a base case goes second. */
void generate_if(Generator *g, const Node *condition, const Node *then, const Node *otherwise,
                 Destination to) {
    Target second = target_new(g), done = target_new(g);
    bool sense = (to == TO_NOWHERE && then->kind == NODE_CONSTANT) ||
                 (to == TO_CALLER && !makes_call(then, CALL_SEARCH_DEPTH) &&
                  makes_call(otherwise, CALL_SEARCH_DEPTH));
    const Node *first = sense ? otherwise : then, *last = sense ? then : otherwise;
    generate_jump_if(g, condition, sense, second);
    generate(g, first, to);
    if (to != TO_NOWHERE || last->kind != NODE_CONSTANT) {
        EMIT(g, OP_JUMP, .f = done);
    }
    target_place(g, second);
    generate(g, last, to);
    target_place(g, done);
}

/* ---- Switches ---- */

typedef struct {
    const Switch *choice;
    Register subject;
    Target *targets; /* for each branch, then the default */
    Target fallback;
    Register loaded; /* the first of the fields that the dispatch has loaded */
    uint32_t loaded_count;
    bool loads_for_first; /* and not for every branch */
    uint32_t first;       /* the branch that is laid out first, for the dispatch to fall into */
} Dispatch;

static Value key_value(const Switch *choice, int64_t key) {
    return choice->kind == SWITCH_INT
               ? value_of_int(key)
               : VALUE_CONSTANT(choice->kind == SWITCH_CHAR ? SHAPE_CHAR : choice->shape, key);
}

static Target *table_of(Generator *g, const Dispatch *d, uint32_t from, uint32_t to, int64_t low,
                        uint32_t size) {
    Target *table = ARENA_ARRAY(g->arena, Target, size);
    for (uint32_t i = 0; i < size; i++) {
        table[i] = d->fallback;
    }
    for (uint32_t i = from; i < to; i++) {
        const Branch *branch = &d->choice->branches.items[i];
        for (int64_t key = branch->low; key <= branch->high; key++) {
            table[key - low] = d->targets[i];
        }
    }
    return table;
}

static void emit_with_table(Generator *g, Instruction instruction, Target *table, uint32_t size) {
    if (g->is_reachable) {
        emit(g, instruction);
        emit_table(g, table, size);
    }
}

static void dispatch_one(Generator *g, const Dispatch *d, uint32_t index, bool falls_in) {
    const Branch *branch = &d->choice->branches.items[index];
    Value low = key_value(d->choice, branch->low), high = key_value(d->choice, branch->high);
    if (low == high) {
        generate_jump_word(g, d->subject, falls_in ? LESS | GREATER : EQUAL, low,
                           falls_in ? d->fallback : d->targets[index]);
    } else {
        generate_jump_word(g, d->subject, ORDER_LESS, low, d->fallback);
        generate_jump_word(g, d->subject, falls_in ? GREATER : LESS | EQUAL, high,
                           falls_in ? d->fallback : d->targets[index]);
    }
}

/* Among the branches [from, to), whose keys are words: by a table where they are dense, and by
 * halving where not. */
static void dispatch_words(Generator *g, const Dispatch *d, uint32_t from, uint32_t to) {
    const Branch *branches = d->choice->branches.items;
    int64_t low = branches[from].low, high = branches[to - 1].high;
    if (to - from < TABLE_FROM) {
        for (uint32_t i = from; i < to; i++) {
            dispatch_one(g, d, i, false);
        }
        EMIT(g, OP_JUMP, .f = d->fallback);
    } else if (low >= INT32_MIN && high <= INT32_MAX &&
               high - low < 256 + 4 * (int64_t)(to - from)) {
        uint32_t size = (uint32_t)(high - low + 1);
        emit_with_table(g,
                        (Instruction){.opcode = OP_SWITCH_RANGE,
                                      .b = d->subject,
                                      .c = d->choice->kind == SWITCH_INT ? 1 : 32,
                                      .d = (int32_t)low,
                                      .e = (int32_t)size,
                                      .f = d->fallback},
                        table_of(g, d, from, to, low, size), size);
    } else {
        uint32_t middle = from + (to - from) / 2;
        Target upper = target_new(g);
        generate_jump_word(g, d->subject, GREATER | EQUAL,
                           key_value(d->choice, branches[middle].low), upper);
        dispatch_words(g, d, from, middle);
        target_place(g, upper);
        dispatch_words(g, d, middle, to);
    }
}

/* Tells the last branch, whose constructor has arguments, from the only other way to go. If it is
 * the type's only such constructor, as in lists, options and most trees, any block will do. */
static void dispatch_two_ways(Generator *g, Dispatch *d) {
    const Switch *choice = d->choice;
    d->first = choice->branches.count - 1;
    const Branch *branch = &choice->branches.items[d->first];
    Variables fields = branch->fields;
    d->loaded_count = fields.count < MOST_OPERANDS ? fields.count : MOST_OPERANDS;
    while (d->loaded_count > 0 && fields.items[d->loaded_count - 1]->uses == 0) {
        d->loaded_count--;
    }
    d->loaded = registers_take(g, d->loaded_count);
    d->loads_for_first = true;
    bool is_only_block = choice->constructor_count == choice->constant_count + 1;
    uint32_t tag = (uint32_t)branch->low - choice->constant_count;
    EMIT(g, (is_only_block ? OP_MATCH0 : OP_CASE0) + d->loaded_count, .a = d->loaded,
         .b = d->subject, .f = d->first > 0 ? d->targets[0] : d->fallback,
         .k = header_new(choice->shape, tag, fields.count));
}

static void dispatch(Generator *g, Dispatch *d) {
    const Switch *choice = d->choice;
    uint32_t count = choice->branches.count;
    bool has_blocks = choice->kind == SWITCH_VARIANT &&
                      choice->branches.items[count - 1].low >= choice->constant_count;
    if (has_blocks && (count == 1 || choice->constructor_count == 2)) {
        dispatch_two_ways(g, d);
    } else if (!has_blocks && (count == 1 || choice->constructor_count == 2)) {
        dispatch_one(g, d, 0, true);
    } else if (choice->kind == SWITCH_VARIANT) {
        d->loaded_count = choice->constructor_count > choice->constant_count ? 2 : 0;
        d->loaded = registers_take(g, d->loaded_count);
        emit_with_table(g,
                        (Instruction){.opcode = OP_SWITCH,
                                      .a = d->loaded,
                                      .b = d->subject,
                                      .c = (int32_t)choice->constant_count},
                        table_of(g, d, 0, count, 0, choice->constructor_count),
                        choice->constructor_count);
    } else {
        dispatch_words(g, d, 0, count);
    }
}

static void bind_fields(Generator *g, const Dispatch *d, uint32_t index) {
    Variables fields = d->choice->branches.items[index].fields;
    uint32_t loaded = d->loads_for_first && index != d->first ? 0 : d->loaded_count;
    loaded = fields.count < loaded ? fields.count : loaded;
    registers_take(g, loaded);
    for (uint32_t i = 0; i < loaded; i++) {
        fields.items[i]->place = place_register(d->loaded + (Register)i);
    }
    generate_fields(g, d->subject, fields, loaded);
}

void generate_switch(Generator *g, const Node *node, Destination to) {
    uint32_t bodies = node->count - 1;
    Dispatch d = {.choice = node->choice,
                  .subject = generate_operand(g, node->parts[0]),
                  .targets = ARENA_ARRAY(g->arena, Target, bodies)};
    for (uint32_t i = 0; i < bodies; i++) {
        d.fallback = d.targets[i] = target_new(g);
    }
    Target done = target_new(g);
    Register top = g->top;
    dispatch(g, &d);
    for (uint32_t n = 0; n < bodies; n++) {
        uint32_t i = (d.first + n) % bodies;
        g->top = top;
        target_place(g, d.targets[i]);
        if (d.choice->kind == SWITCH_VARIANT && i < d.choice->branches.count) {
            bind_fields(g, &d, i);
        }
        generate(g, node->parts[1 + i], to);
        if (n + 1 < bodies) {
            EMIT(g, OP_JUMP, .f = done);
        }
    }
    target_place(g, done);
}
