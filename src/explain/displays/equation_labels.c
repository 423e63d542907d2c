#include "equation_labels.h"

const char *equation_rule(const Event *event) {
    if (event->equation.why == WHY_GOAL) {
        return "Goal";
    }
    return rule_name(event->equation.why == WHY_ANNOTATION ? RULE_ANNOT : event->judgement->rule);
}

/* The place of an equation's subject among the items of a list or the cases of a match, from 1. */
static uint32_t position_of(const Event *event) {
    const Expr *whole = event->judgement->expr;
    bool is_item = event->equation.why == WHY_ELEMENT;
    uint32_t count = is_item ? whole->group.count : whole->match.count;
    uint32_t i = 0;
    while (i + 1 < count &&
           event->equation.expr != (is_item ? whole->group.items[i] : whole->match.cases[i].body)) {
        i++;
    }
    return i + 1;
}

static const char *operand_compared(const Event *event) {
    const Expr *whole = event->judgement->expr;
    const Expr *subject = event->equation.expr;
    if (subject == whole->operation.function) {
        return "operator vs use";
    }
    if (whole->operation.form != OPERATOR_INFIX) {
        return "operand";
    }
    return subject == whole->operation.operands[0] ? "left operand" : "right operand";
}

/* The cases of a GADT are compared with the type that is expected, and not with the first. */
static bool is_against_first_case(const Event *event) {
    const Judgement *whole = event->judgement;
    for (uint32_t i = 0; i < whole->premises.count; i++) {
        if (whole->premises.items[i]->expr == whole->expr->match.cases[0].body) {
            return whole->premises.items[i]->type == event->equation.right;
        }
    }
    return false;
}

static const char *branch_compared(Arena *arena, const Event *event) {
    ExprKind kind = event->judgement->expr->kind;
    if (kind == EXPR_IF) {
        return "else vs then";
    }
    if (kind == EXPR_TRY) {
        return "handler vs body";
    }
    uint32_t position = position_of(event);
    bool has_first = position > 1 && is_against_first_case(event);
    return arena_format(arena, "case %u%s", position, has_first ? " vs 1" : "");
}

const char *equation_compares(Arena *arena, const Event *event) {
    switch (event->equation.why) {
    case WHY_APPLY:
        return "function vs call";
    case WHY_OPERAND:
        return operand_compared(event);
    case WHY_CONDITION:
        return "condition";
    case WHY_BRANCH:
        return branch_compared(arena, event);
    case WHY_NO_ELSE:
        return "then vs unit";
    case WHY_ELEMENT:
        return arena_format(arena, "item %u vs 1", position_of(event));
    case WHY_TAIL:
        return "tail vs head";
    case WHY_CONSTRUCTOR:
    case WHY_ARGUMENT:
        return "argument vs parameter";
    case WHY_FIELD:
        return "value vs field";
    case WHY_RECORD:
        return "term vs record";
    case WHY_BOUND:
        return "bound";
    case WHY_ANNOTATION:
        return event->equation.pattern ? "pattern vs annotation" : "term vs annotation";
    case WHY_GOAL:
        return "term vs goal";
    case WHY_RECURSION:
        return "definition vs uses";
    case WHY_PATTERN:
        return "pattern vs value";
    case WHY_ALTERNATIVE:
        return "right vs left";
    case WHY_DEFAULT:
        return "default vs parameter";
    }
    return "";
}
