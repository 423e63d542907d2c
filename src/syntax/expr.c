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

Expr *expr_coerce(Parser *p, Expr *expr, TypeExpr *type) {
    Expr *coerced = expr_annotate(p, expr, type, expr->span);
    coerced->flags = EXPR_COERCED;
    return coerced;
}

Expr *expr_operation(Parser *p, OperatorForm form, Expr *function, Expr *first, Expr *second) {
    uint32_t start =
        form == OPERATOR_PREFIX || form == OPERATOR_LET ? function->span.start : first->span.start;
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

/* assignment ::= simple . field <- expr  |  simple index <- expr */
static Expr *parse_assignment(Parser *p, Expr *target) {
    bool is_index =
        target->kind == EXPR_OPERATOR && (target->operation.form == OPERATOR_ARRAY_GET ||
                                          target->operation.form == OPERATOR_STRING_GET);
    if ((target->flags & EXPR_PARENTHESISED) || (!is_index && target->kind != EXPR_FIELD)) {
        syntax_expected(p, NULL);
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
    Name *module = ARENA_NEW(p->arena, Name);
    module->symbol = symbol_named(p->lexer.symbols,
                                  target->operation.form == OPERATOR_ARRAY_GET ? "Array" : "Bytes");
    target->operation.form = OPERATOR_ARRAY_SET;
    target->operation.function->var.name =
        (Name){.symbol = symbol_named(p->lexer.symbols, "set"), .module = module};
    return target;
}

static Expr *make_apply(Parser *p, Expr *function, Expr *argument) {
    Expr *apply = expr_new(p, EXPR_APPLY, span_from(p, function->span.start));
    apply->apply.function = function;
    apply->apply.argument = argument;
    return apply;
}

/* `?x.f` can only be a hole, and `~1` is SML's negative number, which gets a hint. */
static bool at_label(const Parser *p) {
    if (at(p, TOKEN_TILDE)) {
        return parser_peek(p, 1).kind != TOKEN_INT;
    }
    return at(p, TOKEN_QUESTION) && token_is_lower(parser_peek(p, 1)) &&
           parser_peek(p, 2).kind != TOKEN_DOT;
}

/* labelled ::= (~ | ?) name [: simple]  |  ~ ( name : type ) */
static Expr *parse_labelled_argument(Parser *p, Expr *function) {
    uint32_t start = p->token.span.start;
    ArgLabel label = {LABEL_REQUIRED, NULL};
    Expr *argument = NULL;
    if (parser_peek(p, 1).kind == TOKEN_OPEN_PAREN) {
        Opener opener;
        if (!p->lexer.lecture) {
            syntax_error(p, p->token.span, "OCaml 4.13 writes this argument ~x:(x : t)");
        }
        advance(p);
        open_with(p, &opener);
        Span span = p->token.span;
        label.name = take_lower(p, "the name of a label");
        expect(p, TOKEN_COLON, "`:` and a type");
        TypeExpr *type = parse_type(p);
        close_with(p, TOKEN_CLOSE_PAREN);
        argument = expr_annotate(p, expr_variable(p, (Name){.symbol = label.name}, span), type,
                                 span_from(p, start));
    } else {
        bool has_value = false;
        label = parse_label_of_value(p, &has_value);
        argument = has_value ? parse_simple(p)
                             : expr_variable(p, (Name){.symbol = label.name}, span_from(p, start));
        argument->flags |= has_value ? 0 : EXPR_PUNNED;
    }
    Expr *apply = make_apply(p, function, argument);
    apply->apply.label = label;
    return apply;
}

/* construction ::= Constructor simple */
static Expr *parse_construction(Parser *p, Expr *head) {
    Name name = head->construct.name;
    Expr *argument = parse_simple(p);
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
    if (symbol_is(name.symbol, "::") && !name.module && argument->kind == EXPR_TUPLE &&
        argument->group.count == 2) {
        head = make_pair(p, EXPR_CONS, argument->group.items[0], argument->group.items[1]);
    } else {
        head->construct.argument = argument;
    }
    head->span = span;
    return head;
}

/* application ::= simple {simple | labelled}  |  construction  |  assignment */
static Expr *parse_application(Parser *p) {
    Expr *expr = parse_simple(p);
    if (at(p, TOKEN_LEFT_ARROW)) {
        return parse_assignment(p, expr);
    }
    if (expr->kind == EXPR_CONSTRUCT && expr->flags == 0 && at_role(p, STARTS_ARGUMENT) &&
        !at(p, TOKEN_TILDE)) {
        expr = parse_construction(p, expr);
    }
    while (at_role(p, STARTS_ARGUMENT)) {
        expr =
            at_label(p) ? parse_labelled_argument(p, expr) : make_apply(p, expr, parse_simple(p));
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
        expr_variable(p, (Name){.symbol = symbol_named(p->lexer.symbols, text)}, sign.span);
    return expr_operation(p, OPERATOR_PREFIX, function, operand, NULL);
}

/* prefixed ::= (assert | lazy) simple */
static Expr *parse_prefixed(Parser *p) {
    Expr *expr = expr_new(p, at(p, TOKEN_LAZY) ? EXPR_LAZY : EXPR_ASSERT, p->token.span);
    advance(p);
    *(expr->kind == EXPR_LAZY ? &expr->delayed : &expr->asserted) = parse_simple(p);
    expr->span.end = p->previous_end;
    return expr;
}

static Expr *parse_let_operand(Parser *p) {
    nest(p);
    Expr *expr = parse_sequence(p);
    unnest(p);
    return expr;
}

/* operand ::= application | signed | prefixed | while | for
 *           | let | fun | function | match | try | if     These reach as far right as they can. */
static Expr *parse_operand(Parser *p) {
    guard_check(p->arena->guard);
    switch (p->token.kind) {
    case TOKEN_LET:
    case TOKEN_LETREC:
    case TOKEN_LET_OPERATOR:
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
    case TOKEN_LAZY:
        return parse_prefixed(p);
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

/* An operator that waits for its right operand. */
typedef struct {
    Expr *left;
    Expr *function; /* NULL for `::` */
    Level loosest;  /* of the operators that the right operand takes in */
} Infix;

static Infix take_infix(Parser *p, Expr *left) {
    TokenKind kind = (TokenKind)p->token.kind;
    Infix infix = {left, NULL, token_level(kind) + !token_has_role(kind, GROUPS_RIGHT)};
    if (kind != TOKEN_CONS) {
        infix.function = expr_variable(p, (Name){.symbol = p->token.symbol}, p->token.span);
    }
    if (kind == TOKEN_COMPARE && at_symbol(p, "=>")) {
        hint_check_fat_arrow(p, left);
    }
    advance(p);
    if (kind == TOKEN_CONS) {
        hint_check_has_type(p);
    }
    return infix;
}

/* An expression whose operators outside brackets are no looser than `loosest`. Those that wait are
 * on the parser's stack, so that a long chain takes no recursion. */
static Expr *parse_operators(Parser *p, Level loosest) {
    size_t base = p->stack.size;
    Expr *expr = parse_operand(p);
    for (;;) {
        Level level = token_level((TokenKind)p->token.kind);
        while (p->stack.size > base && PARSER_TOP(p, Infix).loosest > level) {
            Infix infix = PARSER_TAKE(p, Infix);
            expr = infix.function != NULL
                       ? expr_operation(p, OPERATOR_INFIX, infix.function, infix.left, expr)
                       : make_pair(p, EXPR_CONS, infix.left, expr);
        }
        if (level < loosest) {
            return expr;
        }
        if (at(p, TOKEN_COMMA)) {
            expr = parse_tuple(p, expr);
        } else {
            PARSER_PUSH(p, Infix, take_infix(p, expr));
            expr = parse_operand(p);
        }
    }
}

/* expr ::= operand  |  expr operator expr  |  tuple */
Expr *parse_expr(Parser *p) {
    return parse_operators(p, LEVEL_ASSIGN);
}

/* ---- Sequences ---- */

/* Where the rest of a chain goes in one of its links. */
static Expr **rest_of(Expr *link) {
    if (link->kind == EXPR_LET) {
        return &link->let.body;
    }
    if (link->kind == EXPR_OPERATOR) {
        return &link->operation.operands[1]->fun.body;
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
        if (at(p, TOKEN_LET) || at(p, TOKEN_LETREC) || at(p, TOKEN_LET_OPERATOR)) {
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
        if (link->kind == EXPR_OPERATOR) {
            link->operation.operands[1]->span.end = link->span.end;
        }
    }
    return first;
}

Expr *parse_sequence(Parser *p) {
    return parse_sequence_after(p, NULL);
}
