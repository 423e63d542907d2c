/* Sequences, operators and applications, by the precedence table in token.h. */
#include "parse.h"

Expr *expr_variable(Parser *p, Name name, Span span) {
    Expr *expr = expr_new(p, EXPR_VAR, span);
    expr->var.name = name;
    return expr;
}

Expr *expr_annotate(Parser *p, Expr *expr, TypeExpr *type, Span span) {
    Expr *annotated = expr_new(p, EXPR_ANNOTATED, span);
    annotated->annotated.expr = expr;
    annotated->annotated.type = type;
    return annotated;
}

Expr *expr_operation(Parser *p, OperatorForm form, Expr *function, Expr *first, Expr *second) {
    uint32_t start = form == OPERATOR_PREFIX ? function->span.start : first->span.start;
    Expr *expr = expr_new(p, EXPR_OPERATOR, span_from(p, start));
    expr->operation.form = form;
    expr->operation.function = function;
    expr->operation.count = second != NULL ? 2 : 1;
    expr->operation.operands = ARENA_ARRAY(p->arena, Expr *, 2);
    expr->operation.operands[0] = first;
    expr->operation.operands[1] = second;
    return expr;
}

static Expr *make_pair(Parser *p, ExprKind kind, Expr *left, Expr *right) {
    Expr *expr = expr_new(p, kind, span_from(p, left->span.start));
    expr->pair.left = left;
    expr->pair.right = right;
    return expr;
}

/* ---- Applications ---- */

/* assignment ::= simple . field <- expr  |  simple .( seq ) <- expr */
static Expr *parse_assignment(Parser *p, Expr *target) {
    bool is_index =
        target->kind == EXPR_OPERATOR && (target->operation.form == OPERATOR_ARRAY_GET ||
                                          target->operation.form == OPERATOR_STRING_GET);
    if ((target->flags & EXPR_PARENTHESISED) || (!is_index && target->kind != EXPR_FIELD)) {
        syntax_expected(p, NULL);
    }
    if (is_index && target->operation.form == OPERATOR_STRING_GET) {
        syntax_error(p, span_join(target->span, p->token.span),
                     "strings cannot be changed, and Bytes is not supported");
    }
    nest(p);
    advance(p);
    Expr *value = parse_expr(p);
    unnest(p);
    target->span = span_from(p, target->span.start);
    if (!is_index) {
        target->kind = EXPR_SET_FIELD;
        target->field.field->value = value;
        return target;
    }
    Expr **operands = ARENA_ARRAY(p->arena, Expr *, 3);
    operands[0] = target->operation.operands[0];
    operands[1] = target->operation.operands[1];
    operands[2] = value;
    target->operation.operands = operands;
    target->operation.count = 3;
    target->operation.form = OPERATOR_ARRAY_SET;
    target->operation.function->var.name.symbol = symbol_named(p->lexer.symbols, "set");
    return target;
}

/* `?x` is a hole, except where OCaml reads an optional argument and nothing else could be meant. */
static Expr *parse_argument(Parser *p) {
    if (at(p, TOKEN_QUESTION) && (!p->lexer.lecture || parser_peek(p, 2).kind == TOKEN_COLON)) {
        syntax_unsupported(p, p->token.span, "labelled and optional arguments");
    }
    return parse_simple(p);
}

static Expr *make_apply(Parser *p, Expr *function, Expr *argument) {
    Expr *apply = expr_new(p, EXPR_APPLY, span_from(p, function->span.start));
    apply->apply.function = function;
    apply->apply.argument = argument;
    return apply;
}

/* construction ::= Constructor simple */
static Expr *parse_construction(Parser *p, Expr *head) {
    Name name = head->construct.name;
    Expr *argument = parse_argument(p);
    if (at_role(p, STARTS_ARGUMENT)) {
        if (!p->lexer.lecture || name.module != NULL ||
            names_meaning(p, name.symbol) == CAPITAL_CONSTRUCTOR) {
            const char *text = syntax_quote(p, head->span);
            syntax_error(p, span_join(head->span, p->token.span),
                         "a constructor takes one argument: write %s (a, b) for several values, "
                         "or %s (f x) for the result of a call",
                         text, text);
        }
        /* Like `S K K` before S is defined: a value that is unbound. */
        return make_apply(p, expr_variable(p, name, head->span), argument);
    }
    Span span = span_from(p, head->span.start);
    if (symbol_is(name.symbol, "::") && argument->kind == EXPR_TUPLE &&
        argument->group.count == 2) {
        head = make_pair(p, EXPR_CONS, argument->group.items[0], argument->group.items[1]);
    } else {
        head->construct.argument = argument;
    }
    head->span = span;
    return head;
}

/* application ::= simple {simple}  |  construction  |  assignment */
static Expr *parse_application(Parser *p) {
    Expr *expr = parse_simple(p);
    if (at(p, TOKEN_LEFT_ARROW)) {
        return parse_assignment(p, expr);
    }
    if (expr->kind == EXPR_CONSTRUCT && expr->flags == 0 && at_role(p, STARTS_ARGUMENT)) {
        expr = parse_construction(p, expr);
    }
    while (at_role(p, STARTS_ARGUMENT)) {
        expr = make_apply(p, expr, parse_argument(p));
    }
    return expr;
}

/* ---- Operators ---- */

static Expr *parse_operand(Parser *p);

/* signed ::= (- | -. | + | +.) operand        A sign on a number is part of the number. */
static Expr *parse_signed(Parser *p) {
    Token sign = p->token;
    nest(p);
    advance(p);
    Expr *operand = parse_operand(p);
    unnest(p);
    if (operand->kind == EXPR_CONSTANT && literal_apply_sign(&operand->constant, sign.symbol)) {
        operand->span.start = sign.span.start;
        operand->flags = 0;
        return operand;
    }
    char text[] = {'~', sign.symbol->text[0], sign.symbol->text[1], '\0'};
    Expr *function =
        expr_variable(p, (Name){symbol_named(p->lexer.symbols, text), NULL}, sign.span);
    return expr_operation(p, OPERATOR_PREFIX, function, operand, NULL);
}

/* assertion ::= assert simple */
static Expr *parse_assertion(Parser *p) {
    Expr *expr = expr_new(p, EXPR_ASSERT, p->token.span);
    advance(p);
    expr->asserted = parse_simple(p);
    expr->span.end = p->previous_end;
    return expr;
}

static Expr *parse_let_operand(Parser *p) {
    nest(p);
    Expr *expr = parse_sequence(p);
    unnest(p);
    return expr;
}

/* operand ::= application | signed | assertion | while | for
 *           | let | fun | function | match | try | if     These reach as far right as they can. */
static Expr *parse_operand(Parser *p) {
    switch (p->token.kind) {
    case TOKEN_LET:
    case TOKEN_LETREC:
        return parse_let_operand(p);
    case TOKEN_FUN:
        return parse_fun(p);
    case TOKEN_FUNCTION:
        return parse_function(p);
    case TOKEN_MATCH:
    case TOKEN_TRY:
        return parse_match(p);
    case TOKEN_IF:
    case TOKEN_IFZ:
    case TOKEN_IFNIL:
        return parse_if(p);
    case TOKEN_WHILE:
        return parse_while(p);
    case TOKEN_FOR:
        return parse_for(p);
    case TOKEN_SIGN:
        return parse_signed(p);
    case TOKEN_ASSERT:
        return parse_assertion(p);
    default:
        return parse_application(p);
    }
}

static Expr *parse_operators(Parser *p, Level loosest);

/* tuple ::= expr , expr {, expr} */
static Expr *parse_tuple(Parser *p, Expr *first) {
    size_t base = p->stack.size;
    PARSER_PUSH(p, Expr *, first);
    while (take(p, TOKEN_COMMA)) {
        PARSER_PUSH(p, Expr *, parse_operators(p, LEVEL_TUPLE + 1));
    }
    Expr *tuple = expr_new(p, EXPR_TUPLE, span_from(p, first->span.start));
    tuple->group.items = PARSER_POP(p, Expr *, base, &tuple->group.count);
    return tuple;
}

/* infix ::= expr operator expr */
static Expr *parse_infix(Parser *p, Expr *left) {
    TokenKind kind = (TokenKind)p->token.kind;
    Expr *function = NULL;
    if (kind != TOKEN_CONS) {
        function = expr_variable(p, (Name){p->token.symbol, NULL}, p->token.span);
    }
    if (kind == TOKEN_COMPARE && at_symbol(p, "=>")) {
        hint_check_fat_arrow(p, left);
    }
    if (++p->chain > LIMIT_CHAIN) {
        syntax_too_deep(p, p->token.span, true);
    }
    guard_check(p->arena->guard);
    advance(p);
    Expr *right = parse_operators(p, token_level(kind) + !token_has_role(kind, GROUPS_RIGHT));
    p->chain--;
    return function != NULL ? expr_operation(p, OPERATOR_INFIX, function, left, right)
                            : make_pair(p, EXPR_CONS, left, right);
}

/* An expression whose operators outside brackets are no looser than `loosest`. */
static Expr *parse_operators(Parser *p, Level loosest) {
    Expr *expr = parse_operand(p);
    while (token_level((TokenKind)p->token.kind) >= loosest) {
        expr = at(p, TOKEN_COMMA) ? parse_tuple(p, expr) : parse_infix(p, expr);
    }
    return expr;
}

/* expr ::= operand | infix | tuple */
Expr *parse_expr(Parser *p) {
    return parse_operators(p, LEVEL_ASSIGN);
}

/* ---- Sequences ---- */

/* Where the rest of a chain goes in one of its links. */
static Expr **rest_of(Expr *link) {
    if (link->kind == EXPR_LET) {
        return &link->let.body;
    }
    return link->kind == EXPR_LET_ITEM ? &link->let_item.body : &link->pair.right;
}

/* seq ::= let … in seq  |  expr ; seq  |  expr [;]
 *
 * A loop, since programs chain these by the thousand. Every link ends where the last one does. */
Expr *parse_sequence_after(Parser *p, Expr *let) {
    Expr *first = let;
    Expr **rest = let != NULL ? rest_of(let) : &first;
    for (;;) {
        guard_check(p->arena->guard);
        if (at(p, TOKEN_LET) || at(p, TOKEN_LETREC)) {
            *rest = parse_let_head(p);
        } else {
            *rest = parse_expr(p);
            if (!take(p, TOKEN_SEMICOLON) || !at_role(p, STARTS_EXPR)) {
                break;
            }
            *rest = make_pair(p, EXPR_SEQUENCE, *rest, NULL);
        }
        rest = rest_of(*rest);
    }
    for (Expr *link = first; link != *rest; link = *rest_of(link)) {
        link->span.end = (*rest)->span.end;
    }
    return first;
}

Expr *parse_sequence(Parser *p) {
    return parse_sequence_after(p, NULL);
}
