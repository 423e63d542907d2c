/* Writing the record of an inference. */
#include "graph.h"

#include "milner/support/limits.h"

const char *rule_name(Rule rule) {
    static const char *const NAMES[] = {
        [RULE_CONST] = "Const",   [RULE_VAR] = "Var",
        [RULE_ABS] = "Abs",       [RULE_FUNCTION] = "Function",
        [RULE_FIX] = "Fix",       [RULE_APP] = "App",
        [RULE_OP] = "Op",         [RULE_LET] = "Let",
        [RULE_LETREC] = "LetRec", [RULE_LOCAL] = "Local",
        [RULE_IF] = "If",         [RULE_IFZ] = "Ifz",
        [RULE_IFNIL] = "Ifnil",   [RULE_MATCH] = "Match",
        [RULE_TRY] = "Try",       [RULE_PAIR] = "Pair",
        [RULE_TUPLE] = "Tuple",   [RULE_NIL] = "Nil",
        [RULE_LIST] = "List",     [RULE_ARRAY] = "Array",
        [RULE_CONS] = "Cons",     [RULE_SEQ] = "Seq",
        [RULE_WHILE] = "While",   [RULE_FOR] = "For",
        [RULE_CONSTRUCT] = "Con", [RULE_RECORD] = "Record",
        [RULE_FIELD] = "Field",   [RULE_SET_FIELD] = "SetField",
        [RULE_ANNOT] = "Annot",   [RULE_ASSERT] = "Assert",
        [RULE_HOLE] = "Hole",     [RULE_PATTERN] = "Pat",
    };
    return NAMES[rule];
}

Event *log_event(Typing *typing, InferenceLog *record, EventKind kind) {
    if (record->events.count >= LIMIT_RECORD_EVENTS) {
        guard_fail(typing->guard, FAILURE_LIMIT,
                   "This term is too large to display: its inference has too many steps");
    }
    Event event = {.kind = kind, .time = typing->clock, .judgement = record->current};
    VECTOR_PUSH(typing->scratch, record->events, event);
    return &record->events.items[record->events.count - 1];
}

Judgement *log_enter(Typing *typing, InferenceLog *record, Rule rule, const Local *scope) {
    Judgement *entered = ARENA_NEW(typing->scratch, Judgement);
    entered->rule = rule;
    entered->scope = scope;
    entered->parent = record->current;
    entered->first_event = record->events.count;
    if (entered->parent) {
        VECTOR_PUSH(typing->scratch, entered->parent->premises, entered);
    } else {
        VECTOR_PUSH(typing->scratch, record->roots, entered);
    }
    record->current = entered;
    log_event(typing, record, EVENT_ENTER);
    return entered;
}

void log_leave(Typing *typing, InferenceLog *record, Type *type) {
    Judgement *left = record->current;
    left->last_event = record->events.count;
    log_event(typing, record, EVENT_LEAVE);
    left->type = type;
    record->current = left->parent;
}
