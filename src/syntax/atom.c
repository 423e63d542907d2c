/* The expressions that can be arguments: names, literals, brackets, and what dots add to them. */
#include "parse.h"

static Expr *make_constant(Parser *p, Constant constant, uint32_t start) {
    Expr *expr = expr_new(p, EXPR_CONSTANT, span_from(p, start));
    expr->constant = constant;
    return expr;
}

static Expr *make_constructor(Parser *p, Name name, uint32_t start) {
    Expr *expr = expr_new(p, EXPR_CONSTRUCT, span_from(p, start));
    expr->construct.name = name;
    return expr;
}

static Expr *take_variable(Parser *p) {
    Expr *expr = expr_variable(p, (Name){.symbol = p->token.symbol}, p->token.span);
    advance(p);
    return expr;
}

/* group ::= ( [seq [: type] [:> type]] )  |  ( operator )  |  begin [seq] end
 *
 * The parentheses of `M.(e)` are no part of e, as the place in its Match_failure shows. */
static Expr *parse_group(Parser *p, bool after_module) {
    Opener opener;
    TokenKind closer = at(p, TOKEN_BEGIN) ? TOKEN_END : TOKEN_CLOSE_PAREN;
    uint32_t start = p->token.span.start;
    open_with(p, &opener);
    if (at(p, closer)) {
        close_with(p, closer);
        return make_constant(p, (Constant){.kind = CONSTANT_UNIT}, start);
    }
    if (at(p, TOKEN_MODULE)) {
        syntax_unsupported(p, p->token.span, "first-class modules");
    }
    Name name = {.symbol = closer == TOKEN_CLOSE_PAREN ? parse_operator_name(p) : NULL};
    if (name.symbol != NULL) {
        return symbol_is(name.symbol, "::") ? make_constructor(p, name, start)
                                            : expr_variable(p, name, span_from(p, start));
    }
    Expr *expr = parse_sequence(p);
    if (closer == TOKEN_CLOSE_PAREN && take(p, TOKEN_COLON)) {
        expr = expr_annotate(p, expr, parse_type(p), expr->span);
    }
    if (closer == TOKEN_CLOSE_PAREN && take(p, TOKEN_COERCE)) {
        expr = expr_coerce(p, expr, parse_type(p));
    }
    close_with(p, closer);
    if (!after_module || expr->kind == EXPR_VAR || expr->kind == EXPR_ANNOTATED) {
        expr->span = span_from(p, start);
        expr->flags |= EXPR_PARENTHESISED;
    }
    return expr;
}

/* list ::= [ {expr ;} [expr] ]        array ::= [| {expr ;} [expr] |] */
static Expr *parse_elements(Parser *p, ExprKind kind, TokenKind closer) {
    Opener opener;
    Expr *expr = expr_new(p, kind, p->token.span);
    size_t base = p->stack.size;
    open_with(p, &opener);
    while (at_next_element(p, base, closer)) {
        PARSER_PUSH(p, Expr *, parse_expr(p));
    }
    close_with(p, closer);
    expr->group.items = PARSER_POP(p, Expr *, base, &expr->group.count);
    expr->span.end = p->previous_end;
    return expr;
}

/* field ::= name [: type] [= expr] */
static FieldExpr parse_field(Parser *p) {
    uint32_t start = p->token.span.start;
    FieldExpr field = {.name = parse_lower_name(p, "the name of a field")};
    field.span = span_from(p, start);
    TypeExpr *type = take(p, TOKEN_COLON) ? parse_type(p) : NULL;
    field.value = take(p, TOKEN_EQUAL)
                      ? parse_expr(p)
                      : expr_variable(p, (Name){.symbol = field.name.symbol}, field.span);
    if (type != NULL) {
        field.value = expr_annotate(p, field.value, type, field.value->span);
    }
    return field;
}

/* After `{`: whether a field comes next, rather than a record to copy. */
static bool at_field(const Parser *p) {
    Lexer ahead = p->lexer;
    Token token = p->token;
    while (token.kind == TOKEN_UPPER) {
        lexer_next(&ahead, &token);
        if (token.kind != TOKEN_DOT) {
            return token.kind != TOKEN_WITH;
        }
        lexer_next(&ahead, &token);
    }
    if (!token_is_lower(token)) {
        return !token_has_role((TokenKind)token.kind, STARTS_ARGUMENT);
    }
    lexer_next(&ahead, &token);
    return token.kind != TOKEN_WITH && token.kind != TOKEN_DOT && token.kind != TOKEN_HASH_OPERATOR;
}

/* record ::= { [simple with] field {; field} [;] } */
static Expr *parse_record(Parser *p) {
    Opener opener;
    Expr *expr = expr_new(p, EXPR_RECORD, p->token.span);
    open_with(p, &opener);
    if (!at_field(p)) {
        expr->record.base = parse_simple(p);
        expect(p, TOKEN_WITH, "`with`");
    }
    size_t base = p->stack.size;
    do {
        PARSER_PUSH(p, FieldExpr, parse_field(p));
    } while (take(p, TOKEN_SEMICOLON) && !at(p, TOKEN_CLOSE_RECORD));
    close_with(p, TOKEN_CLOSE_RECORD);
    expr->record.fields = PARSER_POP(p, FieldExpr, base, &expr->record.count);
    expr->span.end = p->previous_end;
    return expr;
}

static Expr *parse_atom(Parser *p);

/* opened ::= Module . (group | list | array | record) */
static Expr *parse_opened(Parser *p, const Name *module, uint32_t start) {
    Item *item = ARENA_NEW(p->arena, Item);
    *item = (Item){
        .kind = ITEM_OPEN, .source = p->source, .module.body = ARENA_NEW(p->arena, ModuleExpr)};
    item->module.body->name = *module;
    item->span = item->module.body->span = (Span){start, p->previous_end - 1};
    names_open(p, *module);
    Expr *body = at(p, TOKEN_OPEN_PAREN) ? parse_group(p, true) : parse_atom(p);
    if (body->kind == EXPR_VAR && body->flags == 0) { /* M.( + ) */
        body->var.name.module = module;
        body->span.start = start;
        return body;
    }
    if (body->kind == EXPR_CONSTRUCT && body->flags == 0 && !body->construct.argument &&
        symbol_is(body->construct.name.symbol, "::")) {
        body->construct.name.module = module;
        body->span = span_from(p, start);
        return body;
    }
    Expr *expr = expr_new(p, EXPR_LET_ITEM, span_from(p, start));
    expr->flags = EXPR_SUGAR;
    expr->let_item.item = item;
    expr->let_item.body = body;
    return expr;
}

/* capital ::= {Module .} (Constructor | name)  |  opened */
static Expr *parse_capital(Parser *p) {
    uint32_t start = p->token.span.start;
    hint_check_type_abstraction(p);
    const Name *module = parse_qualifier(p);
    Name name = {.symbol = p->token.symbol, .module = module};
    if (at(p, TOKEN_OPEN_PAREN) || at(p, TOKEN_OPEN_LIST) || at(p, TOKEN_OPEN_ARRAY) ||
        at(p, TOKEN_OPEN_RECORD)) {
        return parse_opened(p, module, start);
    }
    if (token_is_lower(p->token)) {
        advance(p);
        return expr_variable(p, name, span_from(p, start));
    }
    expect(p, TOKEN_UPPER, "a name after the dot");
    Constant boolean;
    if (module == NULL && names_boolean(p, name.symbol, &boolean)) {
        return make_constant(p, boolean, start);
    }
    if (module == NULL && p->lexer.lecture && names_meaning(p, name.symbol) == CAPITAL_VALUE) {
        return expr_variable(p, name, span_from(p, start));
    }
    return make_constructor(p, name, start);
}

/* prefixed ::= (!… | ~… | ?…) atom */
static Expr *parse_prefixed(Parser *p) {
    guard_check(p->arena->guard);
    nest(p);
    Expr *function = take_variable(p);
    Expr *operand = parse_atom(p);
    unnest(p);
    return expr_operation(p, OPERATOR_PREFIX, function, operand, NULL);
}

/* hole ::= _ | ?name */
static Expr *parse_hole(Parser *p) {
    Expr *expr = expr_new(p, EXPR_HOLE, p->token.span);
    bool named = at(p, TOKEN_QUESTION);
    advance(p);
    if (named) {
        if (!token_is_lower(p->token) || p->token.span.start != p->previous_end) {
            syntax_error(p, expr->span, "a hole is written _ or ?name");
        }
        expr->hole = p->token.symbol;
        advance(p);
    }
    expr->span.end = p->previous_end;
    return expr;
}

/* atom ::= name | literal | capital | group | list | array | record | prefixed | hole | lambda */
static Expr *parse_atom(Parser *p) {
    uint32_t start = p->token.span.start;
    switch (p->token.kind) {
    case TOKEN_LOWER:
        return p->token.symbol->keyword != 0 && at_spelled_binder(p) ? parse_lambda(p)
                                                                     : take_variable(p);
    case TOKEN_INT:
    case TOKEN_FLOAT:
    case TOKEN_CHAR:
    case TOKEN_STRING:
    case TOKEN_TRUE:
    case TOKEN_FALSE:
        return make_constant(p, parse_literal(p), start);
    case TOKEN_UPPER:
        return parse_capital(p);
    case TOKEN_OPEN_PAREN:
    case TOKEN_BEGIN:
        return parse_group(p, false);
    case TOKEN_OPEN_LIST:
        return parse_elements(p, EXPR_LIST, TOKEN_CLOSE_LIST);
    case TOKEN_OPEN_ARRAY:
        return parse_elements(p, EXPR_ARRAY, TOKEN_CLOSE_ARRAY);
    case TOKEN_OPEN_RECORD:
        return parse_record(p);
    case TOKEN_PREFIX:
        return parse_prefixed(p);
    case TOKEN_UNDERSCORE:
    case TOKEN_QUESTION:
        return parse_hole(p);
    case TOKEN_LAMBDA:
    case TOKEN_MU:
        return parse_lambda(p);
    default:
        syntax_expected(p, "an expression");
    }
}

/* index ::= .( seq )  |  .[ seq ] */
static Expr *parse_index(Parser *p, Expr *indexed, uint32_t dot) {
    Opener opener;
    bool is_array = at(p, TOKEN_OPEN_PAREN);
    open_with(p, &opener);
    Expr *index = parse_sequence(p);
    close_with(p, is_array ? TOKEN_CLOSE_PAREN : TOKEN_CLOSE_LIST);
    Name *module = ARENA_NEW(p->arena, Name);
    module->symbol = symbol_named(p->lexer.symbols, is_array ? "Array" : "String");
    Name get = {.symbol = symbol_named(p->lexer.symbols, "get"), .module = module};
    return expr_operation(p, is_array ? OPERATOR_ARRAY_GET : OPERATOR_STRING_GET,
                          expr_variable(p, get, span_from(p, dot)), indexed, index);
}

/* selection ::= . field  |  index */
static Expr *parse_selection(Parser *p, Expr *subject) {
    Span dot = p->token.span;
    advance(p);
    if (at(p, TOKEN_OPEN_PAREN) || at(p, TOKEN_OPEN_LIST)) {
        return parse_index(p, subject, dot.start);
    }
    if (at(p, TOKEN_OPEN_RECORD)) {
        syntax_unsupported(p, span_join(dot, p->token.span), "big arrays");
    }
    FieldExpr *field = ARENA_NEW(p->arena, FieldExpr);
    uint32_t start = p->token.span.start;
    field->name = parse_lower_name(p, "the name of a field");
    field->span = span_from(p, start);
    Expr *expr = expr_new(p, EXPR_FIELD, span_from(p, subject->span.start));
    expr->field.record = subject;
    expr->field.field = field;
    return expr;
}

/* postfix ::= atom {selection} */
static Expr *parse_postfix(Parser *p) {
    guard_check(p->arena->guard);
    Expr *expr = parse_atom(p);
    while (at(p, TOKEN_DOT)) {
        guard_check(p->arena->guard);
        expr = parse_selection(p, expr);
    }
    return expr;
}

/* simple ::= postfix {#… postfix} */
Expr *parse_simple(Parser *p) {
    Expr *expr = parse_postfix(p);
    while (at(p, TOKEN_HASH_OPERATOR)) {
        Expr *function = take_variable(p);
        expr = expr_operation(p, OPERATOR_INFIX, function, expr, parse_postfix(p));
    }
    if (at(p, TOKEN_HASH) && p->lexer.line_start < p->previous_end) {
        syntax_unsupported(p, p->token.span, "objects");
    }
    return expr;
}
