/* The forms that bind names: fun, λ, μ and let. */
#include "parse.h"

/* In the lecture dialect, a capital that is no constructor can be bound like any name. */
static bool at_bindable_capital(const Parser *p) {
    Constant boolean;
    return at(p, TOKEN_UPPER) && p->lexer.lecture &&
           names_meaning(p, p->token.symbol) != CAPITAL_CONSTRUCTOR &&
           !names_boolean(p, p->token.symbol, &boolean);
}

static Pattern *take_variable_pattern(Parser *p) {
    Pattern *pattern = pattern_variable(p, p->token.symbol, p->token.span);
    advance(p);
    return pattern;
}

/* ---- Functions ---- */

/* Curried functions whose body is still to come. Each is one level of nesting. */
typedef struct {
    Expr *first, *last;
    uint32_t count;
} Functions;

static void add_parameter(Parser *p, Functions *functions, Pattern *parameter, uint32_t flags) {
    Expr *expr = expr_new(p, EXPR_FUN, parameter->span);
    nest(p);
    expr->flags = flags | EXPR_SUGAR;
    expr->fun.parameter = parameter;
    *(functions->count++ == 0 ? &functions->first : &functions->last->fun.body) = expr;
    functions->last = expr;
}

static Expr *add_body(Parser *p, const Functions *functions, Expr *body) {
    if (functions->count == 0) {
        return body;
    }
    functions->last->fun.body = body;
    for (Expr *expr = functions->first; expr != body; expr = expr->fun.body) {
        expr->span.end = body->span.end;
    }
    p->nesting -= functions->count;
    return functions->first;
}

static Expr *add_keyword(Expr *function, uint32_t start) {
    function->flags &= ~(uint32_t)EXPR_SUGAR;
    function->span.start = start;
    return function;
}

/* parameters ::= {simple-pattern} */
static void parse_parameters(Parser *p, Functions *functions) {
    while (at_pattern(p)) {
        add_parameter(p, functions, parse_simple_pattern(p), 0);
    }
}

/* The body of a function, under the type that was given for its result, if any. */
static Expr *parse_result(Parser *p, TypeExpr *type) {
    Expr *body = parse_sequence(p);
    if (type != NULL) {
        body = expr_annotate(p, body, type, body->span);
        body->flags = EXPR_SUGAR;
    }
    return body;
}

/* fun ::= fun simple-pattern parameters [: applied-type] -> seq */
Expr *parse_fun(Parser *p) {
    uint32_t start = p->token.span.start;
    Functions functions = {0};
    advance(p);
    add_parameter(p, &functions, parse_simple_pattern(p), 0);
    parse_parameters(p, &functions);
    TypeExpr *type = take(p, TOKEN_COLON) ? parse_applied_type(p) : NULL;
    expect(p, TOKEN_ARROW, "`->`");
    return add_keyword(add_body(p, &functions, parse_result(p, type)), start);
}

/* binder ::= (simple-pattern | Capital) [: type] */
static Pattern *parse_binder(Parser *p) {
    if (!at_pattern(p)) {
        syntax_expected(p, "the name of a parameter");
    }
    Pattern *pattern = at_bindable_capital(p) ? take_variable_pattern(p) : parse_simple_pattern(p);
    if (!take(p, TOKEN_COLON)) {
        return pattern;
    }
    p->in_binder = true;
    TypeExpr *type = parse_type(p);
    p->in_binder = false;
    return pattern_annotate(p, pattern, type, span_from(p, pattern->span.start));
}

static void check_fixed_point(Parser *p, const Pattern *binder) {
    const Pattern *name = binder->kind == PATTERN_ANNOTATED ? binder->annotated.pattern : binder;
    if (name->kind != PATTERN_VAR) {
        syntax_error(p, binder->span, "a fixed point binds one name");
    }
}

/* lambda ::= λ binder {binder} (. | ->) seq  |  μ binder (. | ->) seq */
Expr *parse_lambda(Parser *p) {
    uint32_t start = p->token.span.start;
    bool is_mu = at(p, TOKEN_MU);
    Functions functions = {0};
    advance(p);
    do {
        add_parameter(p, &functions, parse_binder(p), is_mu ? 0 : EXPR_LAMBDA);
    } while (!is_mu && at_pattern(p));
    if (is_mu) {
        functions.first->kind = EXPR_MU;
        check_fixed_point(p, functions.first->fun.parameter);
    }
    if (!take(p, TOKEN_ARROW)) {
        expect(p, TOKEN_DOT, "`.` and a body");
    }
    return add_keyword(add_body(p, &functions, parse_sequence(p)), start);
}

/* ---- Let ---- */

/* What a binding defines. `let S x = …` would be a pattern to OCaml, but one with an unbound
 * constructor. */
static Pattern *parse_defined(Parser *p) {
    if (at_bindable_capital(p)) {
        Token next = parser_peek(p, 1);
        if (next.kind == TOKEN_EQUAL || next.kind == TOKEN_COLON ||
            token_has_role((TokenKind)next.kind, STARTS_PATTERN)) {
            return take_variable_pattern(p);
        }
    }
    return parse_pattern(p);
}

/* binding ::= name parameters [: type] = seq  |  pattern [: type] = seq */
static Binding parse_binding(Parser *p) {
    bool parenthesised = at(p, TOKEN_OPEN_PAREN);
    Binding binding = {.pattern = parse_defined(p)};
    Functions functions = {0};
    if (binding.pattern->kind == PATTERN_VAR &&
        (!parenthesised ||
         token_kind_of_name(binding.pattern->alias.binder->name) != TOKEN_LOWER)) {
        parse_parameters(p, &functions);
    }
    TypeExpr *type = NULL;
    if (take(p, TOKEN_COLON)) {
        type = parse_monotype(p, "explicitly polymorphic annotations and polymorphic recursion");
    }
    if (type != NULL && functions.count == 0) {
        Span span = span_from(p, binding.pattern->span.start);
        binding.pattern = pattern_annotate(p, binding.pattern, type, span);
        type = NULL;
    }
    expect(p, TOKEN_EQUAL, "`=`");
    binding.value = add_body(p, &functions, parse_result(p, type));
    return binding;
}

/* `let rec F x = G x and G x = …` uses G before the parser has seen it bound. */
static void bind_later_capitals(Parser *p) {
    Lexer ahead = p->lexer;
    Token token = p->token;
    for (uint32_t lets = 0; token.kind != TOKEN_END_OF_TEXT && token.kind != TOKEN_TERMINATOR;) {
        guard_check(p->arena->guard);
        bool after_and = token.kind == TOKEN_AND;
        lexer_next(&ahead, &token);
        if (after_and && lets == 0 && token.kind == TOKEN_UPPER &&
            names_meaning(p, token.symbol) == CAPITAL_UNKNOWN) {
            names_bind(p, token.symbol);
        }
        bool starts_line = token.span.start == ahead.line_start;
        if ((token.kind == TOKEN_IN && lets-- == 0) ||
            (starts_line && token_has_role((TokenKind)token.kind, STARTS_ITEM))) {
            return;
        }
        lets += token.kind == TOKEN_LET || token.kind == TOKEN_LETREC;
    }
}

/* bindings ::= [rec] binding {and binding} */
Bindings parse_bindings(Parser *p, bool recursive) {
    Bindings bindings = {.recursive = recursive || take(p, TOKEN_REC)};
    if (bindings.recursive && at_bindable_capital(p)) {
        bind_later_capitals(p);
    }
    size_t base = p->stack.size;
    do {
        PARSER_PUSH(p, Binding, parse_binding(p));
    } while (take(p, TOKEN_AND));
    bindings.items = PARSER_POP(p, Binding, base, &bindings.count);
    return bindings;
}

/* let-head ::= (let | letrec) bindings in  |  let (open | exception | module) … in */
Expr *parse_let_head(Parser *p) {
    Opener opener;
    Expr *expr = expr_new(p, EXPR_LET, p->token.span);
    open_with(p, &opener);
    if (opener.token.kind == TOKEN_LET &&
        (at(p, TOKEN_OPEN) || at(p, TOKEN_EXCEPTION) || at(p, TOKEN_MODULE))) {
        expr->kind = EXPR_LET_ITEM;
        expr->let_item.item = parse_local_item(p);
    } else {
        expr->let.bindings = parse_bindings(p, opener.token.kind == TOKEN_LETREC);
    }
    close_with(p, TOKEN_IN);
    return expr;
}
