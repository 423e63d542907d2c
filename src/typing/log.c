/* Writing the log of an inference. */
#include "types/graph.h"

#include "milner/support/limits.h"

const char *rule_name(Rule rule) {
    static const char *const NAMES[] = {
        [RULE_CONST] = "Const",
        [RULE_VAR] = "Var",
        [RULE_ABS] = "Abs",
        [RULE_FUNCTION] = "Function",
        [RULE_FIX] = "Fix",
        [RULE_APP] = "App",
        [RULE_OP] = "Op",
        [RULE_LET] = "Let",
        [RULE_LETREC] = "LetRec",
        [RULE_LOCAL] = "Local",
        [RULE_IF] = "If",
        [RULE_IFZ] = "Ifz",
        [RULE_IFNIL] = "Ifnil",
        [RULE_MATCH] = "Match",
        [RULE_TRY] = "Try",
        [RULE_PAIR] = "Pair",
        [RULE_TUPLE] = "Tuple",
        [RULE_NIL] = "Nil",
        [RULE_LIST] = "List",
        [RULE_ARRAY] = "Array",
        [RULE_CONS] = "Cons",
        [RULE_SEQ] = "Seq",
        [RULE_WHILE] = "While",
        [RULE_FOR] = "For",
        [RULE_CONSTRUCT] = "Con",
        [RULE_RECORD] = "Record",
        [RULE_FIELD] = "Field",
        [RULE_SET_FIELD] = "SetField",
        [RULE_ANNOT] = "Annot",
        [RULE_ASSERT] = "Assert",
        [RULE_HOLE] = "Hole",
        [RULE_LABEL_ABS] = "LabelAbs",
        [RULE_LABEL_APP] = "LabelApp",
        [RULE_LAZY] = "Lazy",
        [RULE_NEWTYPE] = "NewType",
        [RULE_REFUTE] = "Refute",
        [RULE_COERCE] = "Coerce",
        [RULE_PATTERN] = "Pat",
    };
    return NAMES[rule];
}

Rule rule_of(const Expr *expr) {
    switch (expr->flags & EXPR_MASKED ? EXPR_HOLE : expr->kind) {
    case EXPR_CONSTANT:
        return RULE_CONST;
    case EXPR_VAR:
        return RULE_VAR;
    case EXPR_FUN:
        return expr->fun.label.kind == LABEL_NONE ? RULE_ABS : RULE_LABEL_ABS;
    case EXPR_FUNCTION:
        return RULE_FUNCTION;
    case EXPR_MU:
        return RULE_FIX;
    case EXPR_APPLY:
        return RULE_APP;
    case EXPR_OPERATOR:
        return RULE_OP;
    case EXPR_LET:
        return expr->let.bindings.recursive ? RULE_LETREC : RULE_LET;
    case EXPR_LET_ITEM:
        return RULE_LOCAL;
    case EXPR_IF:
        return expr->branch.test == TEST_BOOL   ? RULE_IF
               : expr->branch.test == TEST_ZERO ? RULE_IFZ
                                                : RULE_IFNIL;
    case EXPR_MATCH:
        return RULE_MATCH;
    case EXPR_TRY:
        return RULE_TRY;
    case EXPR_TUPLE:
        return expr->group.count == 2 ? RULE_PAIR : RULE_TUPLE;
    case EXPR_LIST:
        return expr->group.count == 0 ? RULE_NIL : RULE_LIST;
    case EXPR_ARRAY:
        return RULE_ARRAY;
    case EXPR_CONS:
        return RULE_CONS;
    case EXPR_SEQUENCE:
        return RULE_SEQ;
    case EXPR_WHILE:
        return RULE_WHILE;
    case EXPR_FOR:
        return RULE_FOR;
    case EXPR_CONSTRUCT:
        return RULE_CONSTRUCT;
    case EXPR_RECORD:
        return RULE_RECORD;
    case EXPR_FIELD:
        return RULE_FIELD;
    case EXPR_SET_FIELD:
        return RULE_SET_FIELD;
    case EXPR_ANNOTATED:
        return expr->flags & EXPR_COERCED ? RULE_COERCE : RULE_ANNOT;
    case EXPR_ASSERT:
        return RULE_ASSERT;
    case EXPR_LAZY:
        return RULE_LAZY;
    case EXPR_NEWTYPE:
        return RULE_NEWTYPE;
    case EXPR_REFUTED:
        return RULE_REFUTE;
    case EXPR_HOLE:
        break;
    }
    return RULE_HOLE;
}

Event *log_event(Typing *typing, InferenceLog *log, EventKind kind) {
    if (log->events.count >= LIMIT_RECORD_EVENTS) {
        guard_fail(typing->guard, FAILURE_LIMIT,
                   "This term is too large to display: its inference has too many steps");
    }
    Event event = {.kind = kind, .time = typing->clock, .judgement = log->current};
    VECTOR_PUSH(typing->scratch, log->events, event);
    return &log->events.items[log->events.count - 1];
}

Judgement *log_enter(Typing *typing, InferenceLog *log, Rule rule, const Local *scope) {
    Judgement *entered = ARENA_NEW(typing->scratch, Judgement);
    entered->rule = rule;
    entered->scope = scope;
    entered->parent = log->current;
    entered->first_event = log->events.count;
    if (entered->parent) {
        VECTOR_PUSH(typing->scratch, entered->parent->premises, entered);
    } else {
        VECTOR_PUSH(typing->scratch, log->roots, entered);
    }
    log->current = entered;
    log_event(typing, log, EVENT_ENTER);
    return entered;
}

Type *log_leave(Typing *typing, InferenceLog *log, Type *type) {
    Judgement *left = log->current;
    left->last_event = log->events.count;
    log_event(typing, log, EVENT_LEAVE);
    if (log->names_subterms && left->expr) {
        Type *name = type_var(typing, type_resolve(type)->level);
        name->link = type;
        name->bound_at = ++typing->clock;
        type = name;
    }
    left->type = type;
    log->current = left->parent;
    return type;
}
