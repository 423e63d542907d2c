/* Expressions to text: the forms made of operators and brackets. */
#include "print.h"

/* ---- Operators ---- */

static void write_argument(Writer *w, const Expr *argument) {
    write_space(w);
    write_expr_at(w, argument, LEVEL_HASH, 0);
}

static void write_labelled_argument(Writer *w, ArgLabel label, const Expr *argument) {
    /* Without its parentheses, `f (?x)` would offer f an optional argument. */
    bool encloses = argument->kind == EXPR_HOLE && argument->hole != NULL &&
                    (argument->flags & EXPR_PARENTHESISED) != 0;
    bool punned = (argument->flags & EXPR_PUNNED) != 0 && argument->kind == EXPR_VAR &&
                  argument->var.name.symbol == label.name && argument->var.name.module == NULL;
    write_space(w);
    write_text(w, label.kind == LABEL_NONE ? "" : label.kind == LABEL_OPTIONAL ? "?" : "~");
    if (label.kind != LABEL_NONE && !punned) {
        write_symbol(w, label.name);
        write_text(w, ":");
    }
    write_text(w, encloses ? "(" : "");
    write_expr_at(w, argument, LEVEL_HASH, 0);
    write_text(w, encloses ? ")" : "");
}

/* The whole of `f a b c` is one level deep, however many nodes it has. */
static void write_spine(Writer *w, const Expr *expr, uint32_t arguments) {
    guard_check(w->options->arena->guard);
    const Expr *function = expr->apply.function;
    if (function->kind != EXPR_APPLY || function == w->options->focus) {
        write_expr_at(w, function, LEVEL_APPLY, 0);
    } else if (write_shows(w, arguments)) {
        uint32_t outer = write_begin_term(w, function->span);
        write_spine(w, function, arguments + 1);
        write_end_terms(w, outer);
    }
    write_labelled_argument(w, expr->apply.label, expr->apply.argument);
}

static void write_focus_begin(Writer *w, const Expr *expr) {
    if (expr == w->options->focus) {
        write_begin(w, ROLE_FOCUS);
    }
}

static void write_focus_end(Writer *w, const Expr *expr) {
    if (expr == w->options->focus) {
        write_end(w);
    }
}

static void write_operator_of(Writer *w, const Expr *expr) {
    const Expr *function = expr->operation.function;
    write_focus_begin(w, function);
    if (expr->operation.form == OPERATOR_PREFIX && operation_is_sign(expr)) {
        write_text(w, operation_symbol(expr)->text + 1);
    } else {
        write_operator(w, operation_symbol(expr));
    }
    write_focus_end(w, function);
}

/* Operators of one level share a box, so that a long chain does not drift to the right. */
static void write_infix(Writer *w, const Expr *expr, int before) {
    bool is_cons = expr->kind == EXPR_CONS;
    TokenKind kind = is_cons ? TOKEN_CONS : token_kind_of_name(operation_symbol(expr));
    Level level = token_level(kind);
    bool to_right = token_has_role(kind, GROUPS_RIGHT);
    const Expr *left = is_cons ? expr->pair.left : expr->operation.operands[0];
    const Expr *right = is_cons ? expr->pair.right : expr->operation.operands[1];
    write_expr_at(w, left, level + to_right, BEFORE_OPERATOR);
    write_text(w, " ");
    if (is_cons) {
        write_text(w, "::");
    } else {
        write_operator_of(w, expr);
    }
    write_space(w);
    if (w->options->encloses_operands && (expr_swallows(right) & BEFORE_OPERATOR) != 0) {
        write_expr_at(w, right, LEVEL_ATOM, before);
    } else if (!to_right || level == LEVEL_ASSIGN || expr_level(right) != level ||
               right == w->options->focus) {
        write_expr_at(w, right, level + !to_right, before);
    } else if (write_enter(w)) {
        guard_check(w->options->arena->guard);
        write_begin_term(w, right->span);
        write_infix(w, right, before);
        write_leave(w);
    }
}

/* Whether an operand may start with a character that would join an operator in front of it. */
static bool may_start_with_operator(const Writer *w, const Expr *expr) {
    for (uint32_t depth = 0; depth <= w->depth + (uint64_t)w->breadth; depth++) {
        if (expr->kind == EXPR_APPLY) {
            expr = expr->apply.function;
        } else if (expr->kind == EXPR_FIELD) {
            expr = expr->field.record;
        } else if (expr->kind != EXPR_OPERATOR) {
            return expr->kind == EXPR_HOLE && expr->hole != NULL;
        } else if (expr->operation.form == OPERATOR_PREFIX) {
            return true;
        } else if (expr_level(expr) < LEVEL_NEGATE) {
            return false;
        } else {
            expr = expr->operation.operands[0];
        }
    }
    return true;
}

static void write_prefix(Writer *w, const Expr *expr, int before) {
    const Expr *operand = expr->operation.operands[0];
    Level level = expr_level(expr);
    write_operator_of(w, expr);
    if (!expr_needs_parentheses(operand, level, before) && may_start_with_operator(w, operand)) {
        write_text(w, " ");
    }
    write_expr_at(w, operand, level, before);
}

static void write_assigned(Writer *w, const Expr *value, int before) {
    write_text(w, " <-");
    write_space(w);
    write_expr_at(w, value, LEVEL_ASSIGN, before);
}

static void write_operation(Writer *w, const Expr *expr, int before) {
    Expr *const *operands = expr->operation.operands;
    OperatorForm form = expr->operation.form;
    if (!operation_is_plain(expr)) {
        write_expr_at(w, expr->operation.function, LEVEL_APPLY, 0);
        for (uint32_t i = 0; i < expr->operation.count; i++) {
            write_argument(w, operands[i]);
        }
    } else if (form == OPERATOR_PREFIX) {
        write_prefix(w, expr, before);
    } else if (form == OPERATOR_INFIX) {
        write_infix(w, expr, before);
    } else {
        write_expr_at(w, operands[0], LEVEL_POSTFIX, BEFORE_DOT);
        const Name *module = expr->operation.function->var.name.module;
        bool is_text =
            form == OPERATOR_STRING_GET || (module != NULL && symbol_is(module->symbol, "Bytes"));
        write_text(w, is_text ? ".[" : ".(");
        write_expr(w, operands[1]);
        write_text(w, is_text ? "]" : ")");
        if (form == OPERATOR_ARRAY_SET) {
            write_assigned(w, operands[2], before);
        }
    }
}

/* ---- Brackets ---- */

static void write_group(Writer *w, const Expr *expr, const char *open, const char *close) {
    bool is_tuple = expr->kind == EXPR_TUPLE;
    uint32_t count = expr->group.count;
    int before = is_tuple ? BEFORE_OPERATOR : BEFORE_SEMICOLON;
    write_text(w, open);
    write_open(w, BOX_FILL, 0);
    for (uint32_t i = 0; i < count && write_element(w, i, is_tuple ? "," : ";"); i++) {
        write_expr_at(w, expr->group.items[i], is_tuple ? LEVEL_OR : LEVEL_ASSIGN,
                      i + 1 < count ? before : 0);
    }
    write_close(w);
    write_text(w, close);
}

static void write_record(Writer *w, const Expr *expr) {
    uint32_t count = expr->record.count;
    write_text(w, "{");
    write_open(w, BOX_FILL, 0);
    if (expr->record.base != NULL) {
        write_expr_at(w, expr->record.base, LEVEL_HASH, 0);
        write_keyword(w, " with");
        write_space(w);
    }
    for (uint32_t i = 0; i < count && write_element(w, i, ";"); i++) {
        const FieldExpr *field = &expr->record.fields[i];
        write_name(w, field->name);
        write_text(w, " = ");
        write_expr_at(w, field->value, LEVEL_ASSIGN, i + 1 < count ? BEFORE_SEMICOLON : 0);
    }
    write_close(w);
    write_text(w, "}");
}

static void write_annotated(Writer *w, const Expr *expr) {
    write_text(w, "(");
    write_expr(w, expr->annotated.expr);
    write_text(w, (expr->flags & EXPR_COERCED) != 0 ? " :>" : " :");
    write_space(w);
    write_type(w, expr->annotated.type);
    write_text(w, ")");
}

static void write_bracketed_open(Writer *w, const Expr *expr) {
    const Expr *body = expr->let_item.body;
    bool has_brackets = body != w->options->focus && w->depth > 0 &&
                        (body->kind == EXPR_TUPLE || body->kind == EXPR_LIST ||
                         body->kind == EXPR_ARRAY || body->kind == EXPR_RECORD);
    write_name(w, expr->let_item.item->module.body->name);
    write_text(w, has_brackets ? "." : ".(");
    write_expr(w, body);
    write_text(w, has_brackets ? "" : ")");
}

/* ---- Any expression ---- */

static void write_leaf(Writer *w, const Expr *expr) {
    if (expr->kind == EXPR_CONSTANT) {
        write_constant(w, expr->constant);
    } else if (expr->kind == EXPR_HOLE) {
        write_text(w, expr->hole != NULL ? "?" : "_");
        if (expr->hole != NULL) {
            write_symbol(w, expr->hole);
        }
    } else if (expr->kind == EXPR_REFUTED) {
        write_text(w, ".");
    } else if (expr->kind == EXPR_LIST) {
        write_text(w, "[]");
    } else {
        write_name(w, expr->kind == EXPR_VAR ? expr->var.name : expr->construct.name);
    }
}

/* The forms that continue two columns in. */
static void write_indented(Writer *w, const Expr *expr, int before) {
    write_open(w, BOX_FILL, 2);
    if (expr->kind == EXPR_APPLY) {
        write_spine(w, expr, 1);
    } else if (expr->kind == EXPR_OPERATOR) {
        write_operation(w, expr, before);
    } else if (expr->kind == EXPR_CONS) {
        write_infix(w, expr, before);
    } else if (expr->kind == EXPR_CONSTRUCT) {
        write_name(w, expr->construct.name);
        write_argument(w, expr->construct.argument);
    } else if (expr->kind == EXPR_ASSERT) {
        write_keyword(w, "assert");
        write_argument(w, expr->asserted);
    } else if (expr->kind == EXPR_LAZY) {
        write_keyword(w, "lazy");
        write_argument(w, expr->delayed);
    } else if (expr->kind == EXPR_ANNOTATED) {
        write_annotated(w, expr);
    } else {
        write_expr_at(w, expr->field.record, LEVEL_POSTFIX, BEFORE_DOT);
        write_text(w, ".");
        write_name(w, expr->field.field->name);
        if (expr->kind == EXPR_SET_FIELD) {
            write_assigned(w, expr->field.field->value, before);
        }
    }
    write_close(w);
}

static void write_node(Writer *w, const Expr *expr, int before) {
    switch (expr->kind) {
    case EXPR_FUN:
    case EXPR_MU:
    case EXPR_NEWTYPE:
        write_function(w, expr, before);
        break;
    case EXPR_LET:
    case EXPR_LET_ITEM:
    case EXPR_SEQUENCE:
        if (expr_is_bracketed_open(expr)) {
            write_bracketed_open(w, expr);
        } else {
            write_chain(w, expr, before);
        }
        break;
    case EXPR_IF:
        write_if(w, expr, before);
        break;
    case EXPR_FUNCTION:
    case EXPR_MATCH:
    case EXPR_TRY:
        write_match(w, expr, before);
        break;
    case EXPR_WHILE:
    case EXPR_FOR:
        write_loop(w, expr);
        break;
    case EXPR_TUPLE:
        write_group(w, expr, "(", ")");
        break;
    case EXPR_LIST:
        write_group(w, expr, "[", "]");
        break;
    case EXPR_ARRAY:
        write_group(w, expr, "[|", "|]");
        break;
    case EXPR_RECORD:
        write_record(w, expr);
        break;
    case EXPR_OPERATOR:
        (is_operator_let(expr) ? write_chain : write_indented)(w, expr, before);
        break;
    case EXPR_APPLY:
    case EXPR_CONS:
    case EXPR_CONSTRUCT:
    case EXPR_FIELD:
    case EXPR_SET_FIELD:
    case EXPR_ANNOTATED:
    case EXPR_ASSERT:
    case EXPR_LAZY:
        write_indented(w, expr, before);
        break;
    case EXPR_CONSTANT:
    case EXPR_VAR:
    case EXPR_HOLE:
    case EXPR_REFUTED:
        write_leaf(w, expr);
        break;
    }
}

static bool is_leaf(const Expr *expr) {
    return expr->kind == EXPR_CONSTANT || expr->kind == EXPR_VAR || expr->kind == EXPR_HOLE ||
           expr->kind == EXPR_REFUTED || (expr->kind == EXPR_LIST && expr->group.count == 0) ||
           (expr->kind == EXPR_CONSTRUCT && expr->construct.argument == NULL);
}

void write_expr_at(Writer *w, const Expr *expr, Level level, int before) {
    guard_check(w->options->arena->guard);
    uint32_t outer = write_begin_term(w, expr->span);
    bool leaf = is_leaf(expr);
    bool parenthesised = (leaf || w->depth > 0) && expr_needs_parentheses(expr, level, before);
    write_text(w, parenthesised ? "(" : "");
    write_focus_begin(w, expr);
    if (leaf) {
        write_leaf(w, expr);
    } else if (write_enter(w)) {
        write_node(w, expr, parenthesised ? 0 : before);
        write_leave(w);
    }
    write_end_terms(w, outer + 1);
    write_focus_end(w, expr);
    write_text(w, parenthesised ? ")" : "");
    write_end_terms(w, outer);
}

void write_expr(Writer *w, const Expr *expr) {
    write_expr_at(w, expr, LEVEL_SEQUENCE, 0);
}
