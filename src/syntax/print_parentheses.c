/* Which expressions need parentheses where. */
#include "characters.h"
#include "print.h"

const Symbol *operation_symbol(const Expr *expr) {
    return expr->operation.function->var.name.symbol;
}

/* A pass that rewrites trees may have replaced the variable of an operator. */
bool operation_is_plain(const Expr *expr) {
    const Expr *function = expr->operation.function;
    if (function->kind != EXPR_VAR || expr->operation.form >= OPERATOR_LET) {
        return false;
    }
    TokenKind kind = token_kind_of_name(function->var.name.symbol);
    return expr->operation.form > OPERATOR_INFIX ||
           (function->var.name.module == NULL && kind != TOKEN_LOWER &&
            (kind == TOKEN_PREFIX) == (expr->operation.form == OPERATOR_PREFIX));
}

/* ~- and ~-. are written as signs, except on a number, which would take the sign for its own. */
bool operation_is_sign(const Expr *expr) {
    const Symbol *name = operation_symbol(expr);
    return (symbol_is(name, "~-") || symbol_is(name, "~-.")) &&
           expr->operation.operands[0]->kind != EXPR_CONSTANT;
}

static Level level_of_operation(const Expr *expr) {
    if (!operation_is_plain(expr)) {
        return is_operator_let(expr) ? LEVEL_NEGATE : LEVEL_APPLY;
    }
    switch (expr->operation.form) {
    case OPERATOR_PREFIX:
        return operation_is_sign(expr) ? LEVEL_NEGATE : LEVEL_PREFIX;
    case OPERATOR_INFIX:
        return token_level(token_kind_of_name(operation_symbol(expr)));
    case OPERATOR_ARRAY_SET:
        return LEVEL_ASSIGN;
    default:
        return LEVEL_POSTFIX;
    }
}

bool expr_is_bracketed_open(const Expr *expr) {
    return expr->kind == EXPR_LET_ITEM && (expr->flags & EXPR_SUGAR) != 0;
}

/* A form that starts with a keyword can be any operator's operand, but no function or argument. */
Level expr_level(const Expr *expr) {
    switch (expr->kind) {
    case EXPR_CONSTANT:
        return constant_is_negative(expr->constant) ? LEVEL_NEGATE : LEVEL_ATOM;
    case EXPR_APPLY:
        return LEVEL_APPLY;
    case EXPR_OPERATOR:
        return level_of_operation(expr);
    case EXPR_CONS:
        return LEVEL_CONS;
    case EXPR_SEQUENCE:
        return LEVEL_SEQUENCE;
    case EXPR_CONSTRUCT:
        return expr->construct.argument != NULL ? LEVEL_NEGATE : LEVEL_ATOM;
    case EXPR_FIELD:
        return LEVEL_POSTFIX;
    case EXPR_SET_FIELD:
        return LEVEL_ASSIGN;
    case EXPR_LET_ITEM:
        return expr_is_bracketed_open(expr) ? LEVEL_ATOM : LEVEL_NEGATE;
    case EXPR_VAR:
    case EXPR_TUPLE:
    case EXPR_LIST:
    case EXPR_ARRAY:
    case EXPR_RECORD:
    case EXPR_ANNOTATED:
    case EXPR_HOLE:
    case EXPR_REFUTED:
        return LEVEL_ATOM;
    case EXPR_FUN:
    case EXPR_FUNCTION:
    case EXPR_MU:
    case EXPR_NEWTYPE:
    case EXPR_LET:
    case EXPR_IF:
    case EXPR_MATCH:
    case EXPR_TRY:
    case EXPR_WHILE:
    case EXPR_FOR:
    case EXPR_ASSERT:
    case EXPR_LAZY:
        break;
    }
    return LEVEL_NEGATE;
}

static bool is_capitalised(const Symbol *name) {
    uint32_t code = 0;
    utf8_decode(name->text, name->length, &code);
    return ascii_is(name->text[0], ASCII_UPPER) || glyph_of(code).kind == GLYPH_UPPER;
}

/* What an expression would take for a part of itself if it stood right behind. */
int expr_swallows(const Expr *expr) {
    switch (expr->kind) {
    case EXPR_LET_ITEM:
        return expr_is_bracketed_open(expr) ? 0 : BEFORE_OPERATOR | BEFORE_SEMICOLON;
    case EXPR_OPERATOR:
        return is_operator_let(expr) ? BEFORE_OPERATOR | BEFORE_SEMICOLON : 0;
    case EXPR_FUN:
    case EXPR_MU:
    case EXPR_NEWTYPE:
    case EXPR_LET:
        return BEFORE_OPERATOR | BEFORE_SEMICOLON;
    case EXPR_FUNCTION:
    case EXPR_MATCH:
    case EXPR_TRY:
        return BEFORE_OPERATOR | BEFORE_SEMICOLON | BEFORE_BAR;
    case EXPR_IF:
        return BEFORE_OPERATOR | (expr->branch.otherwise == NULL ? BEFORE_ELSE : 0);
    case EXPR_CONSTANT:
    case EXPR_CONSTRUCT:
        return BEFORE_DOT;
    case EXPR_VAR:
        return is_capitalised(expr->var.name.symbol) ? BEFORE_DOT : 0;
    case EXPR_APPLY:
    case EXPR_TUPLE:
    case EXPR_LIST:
    case EXPR_ARRAY:
    case EXPR_CONS:
    case EXPR_SEQUENCE:
    case EXPR_WHILE:
    case EXPR_FOR:
    case EXPR_RECORD:
    case EXPR_FIELD:
    case EXPR_SET_FIELD:
    case EXPR_ANNOTATED:
    case EXPR_ASSERT:
    case EXPR_HOLE:
    case EXPR_LAZY:
    case EXPR_REFUTED:
        break;
    }
    return 0;
}

bool expr_needs_parentheses(const Expr *expr, Level level, int before) {
    if (expr->kind == EXPR_CONSTRUCT && level == LEVEL_APPLY) {
        return true; /* as a function, it would take the argument for its own */
    }
    if (expr->kind == EXPR_CONSTANT && !constant_is_number(expr->constant)) {
        return false;
    }
    return expr_level(expr) < level || (expr_swallows(expr) & before) != 0;
}
