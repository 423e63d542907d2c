/* The forms that bind names: fun, λ, μ and let. */
#include "parse.h"

bool at_bindable_capital(const Parser *p) {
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

static Expr **body_of(Expr *function) {
    return function->kind == EXPR_NEWTYPE ? &function->newtype.body : &function->fun.body;
}

static Expr *add_function(Parser *p, Functions *functions, ExprKind kind, uint32_t start) {
    Expr *expr = expr_new(p, kind, span_from(p, start));
    nest(p);
    expr->flags = EXPR_SUGAR;
    *(functions->count++ == 0 ? &functions->first : body_of(functions->last)) = expr;
    functions->last = expr;
    return expr;
}

static Expr *add_parameter(Parser *p, Functions *functions, Pattern *parameter) {
    Expr *expr = add_function(p, functions, EXPR_FUN, parameter->span.start);
    expr->fun.parameter = parameter;
    return expr;
}

static Expr *add_body(Parser *p, const Functions *functions, Expr *body) {
    if (functions->count == 0) {
        return body;
    }
    *body_of(functions->last) = body;
    for (Expr *expr = functions->first; expr != body; expr = *body_of(expr)) {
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

ArgLabel parse_label_of_value(Parser *p, bool *has_value) {
    ArgLabel label = {at(p, TOKEN_TILDE) ? LABEL_REQUIRED : LABEL_OPTIONAL, NULL};
    advance(p);
    label.name = take_lower(p, "the name of a label");
    *has_value = p->token.span.start == p->previous_end && take(p, TOKEN_COLON);
    return label;
}

/* detailed ::= ( pattern [: type] [= seq] )        Only an optional parameter has a default. */
static void parse_detailed_parameter(Parser *p, Expr *function) {
    Opener opener;
    ArgLabel *label = &function->fun.label;
    open_with(p, &opener);
    if (label->name == NULL && !token_is_lower(p->token)) {
        syntax_expected(p, "the name of a label");
    }
    Pattern *pattern = label->name == NULL ? take_variable_pattern(p) : parse_pattern(p);
    label->name = label->name == NULL ? pattern->alias.binder->name : label->name;
    if (take(p, TOKEN_COLON)) {
        TypeExpr *type = parse_type(p);
        pattern = pattern_annotate(p, pattern, type, span_from(p, pattern->span.start));
    }
    if (at(p, TOKEN_EQUAL) && label->kind == LABEL_REQUIRED) {
        syntax_error(p, p->token.span,
                     "only an optional parameter has a default: write ?(%s = ...)",
                     label->name->text);
    }
    function->fun.parameter = pattern;
    function->fun.fallback = take(p, TOKEN_EQUAL) ? parse_sequence(p) : NULL;
    close_with(p, TOKEN_CLOSE_PAREN);
}

/* labelled ::= (~ | ?) name [: simple-pattern]  |  (~ | ? | ? name :) detailed */
static void parse_labelled_parameter(Parser *p, Functions *functions) {
    Expr *function = add_function(p, functions, EXPR_FUN, p->token.span.start);
    Token name = parser_peek(p, 1);
    if (name.kind == TOKEN_OPEN_PAREN) {
        function->fun.label.kind = at(p, TOKEN_TILDE) ? LABEL_REQUIRED : LABEL_OPTIONAL;
        advance(p);
        parse_detailed_parameter(p, function);
        return;
    }
    bool has_pattern = false;
    function->fun.label = parse_label_of_value(p, &has_pattern);
    if (!has_pattern) {
        function->fun.parameter = pattern_variable(p, name.symbol, name.span);
    } else if (function->fun.label.kind == LABEL_OPTIONAL && at(p, TOKEN_OPEN_PAREN)) {
        parse_detailed_parameter(p, function);
    } else {
        function->fun.parameter = parse_simple_pattern(p);
    }
}

/* types ::= ( type name {name} ) */
static void parse_type_parameters(Parser *p, Functions *functions) {
    Opener opener;
    uint32_t start = p->token.span.start;
    open_with(p, &opener);
    advance(p);
    do {
        Symbol *name = take_lower(p, "the name of a type, without a quote");
        add_function(p, functions, EXPR_NEWTYPE, start)->newtype.name = name;
        start = p->token.span.start;
    } while (token_is_lower(p->token));
    close_with(p, TOKEN_CLOSE_PAREN);
}

/* parameters ::= {simple-pattern | labelled | types} */
static void parse_parameters(Parser *p, Functions *functions) {
    for (;;) {
        if (at(p, TOKEN_TILDE) || at(p, TOKEN_QUESTION)) {
            parse_labelled_parameter(p, functions);
        } else if (at(p, TOKEN_OPEN_PAREN) && parser_peek(p, 1).kind == TOKEN_TYPE) {
            parse_type_parameters(p, functions);
        } else if (at_pattern(p)) {
            add_parameter(p, functions, parse_simple_pattern(p));
        } else {
            return;
        }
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

/* fun ::= fun parameters [: applied-type] -> seq */
Expr *parse_fun(Parser *p) {
    uint32_t start = p->token.span.start;
    Functions functions = {0};
    advance(p);
    parse_parameters(p, &functions);
    if (functions.count == 0) {
        syntax_expected(p, "a pattern");
    }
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

bool at_spelled_binder(const Parser *p) {
    if (!p->lexer.lecture || !(at_symbol(p, "mu") || at_symbol(p, "lambda")) ||
        names_may_be_opened(p) || names_meaning(p, p->token.symbol) == CAPITAL_VALUE) {
        return false;
    }
    Lexer ahead = p->lexer;
    Token token;
    uint32_t names = 0;
    for (lexer_next(&ahead, &token);
         token_is_lower(token) || token.kind == TOKEN_UPPER || token.kind == TOKEN_UNDERSCORE;
         lexer_next(&ahead, &token)) {
        names++;
    }
    return names > 0 && (token.kind == TOKEN_DOT || token.kind == TOKEN_COLON);
}

/* Whether the name in hand ends LaTeX's `\lambda`, rather than being a parameter that is used. */
static bool at_latex_lambda(const Parser *p) {
    if (!at_symbol(p, "lambda") || p->token.span.start != p->previous_end ||
        p->source->text[p->previous_end - 1] != '\\') {
        return false;
    }
    Lexer ahead = p->lexer;
    Token token;
    lexer_next(&ahead, &token);
    bool has_binder = token_is_lower(token) || token.kind == TOKEN_UPPER;
    for (Token last = p->token;
         has_binder && token.kind != TOKEN_END_OF_TEXT && token.kind != TOKEN_TERMINATOR;
         lexer_next(&ahead, &token)) {
        guard_check(p->arena->guard);
        if (token_spells(token, "lambda")) {
            return last.kind == TOKEN_LAMBDA;
        }
        last = token;
    }
    return has_binder;
}

/* lambda ::= λ binder {[,] binder} (. | -> | ⇒) seq  |  μ binder (. | -> | ⇒) seq */
Expr *parse_lambda(Parser *p) {
    uint32_t start = p->token.span.start;
    bool is_mu = at(p, TOKEN_MU) || at_symbol(p, "mu");
    Functions functions = {0};
    advance(p);
    if (p->in_command && at_latex_lambda(p)) {
        advance(p);
    }
    do {
        add_parameter(p, &functions, parse_binder(p))->flags |= is_mu ? 0 : EXPR_LAMBDA;
    } while (!is_mu && (take(p, TOKEN_COMMA) || (at_pattern(p) && !at_symbol(p, "+"))));
    if (is_mu) {
        functions.first->kind = EXPR_MU;
        check_fixed_point(p, functions.first->fun.parameter);
    }
    if (at_symbol(p, "=>")) {
        advance(p);
    } else if (!take(p, TOKEN_ARROW)) {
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

/* binding ::= name parameters [: type] [:> type] = seq  |  name : annotation = seq  |  pattern [: type] = seq */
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
        bool is_name = binding.pattern->kind == PATTERN_VAR && functions.count == 0;
        type = is_name ? parse_let_annotation(p) : parse_type(p);
    }
    TypeExpr *target = (type == NULL || type->kind != TYPE_EXPR_FORALL) && take(p, TOKEN_COERCE)
                           ? parse_type(p)
                           : NULL;
    if (type != NULL && target == NULL && functions.count == 0) {
        Span span = span_from(p, binding.pattern->span.start);
        binding.pattern = pattern_annotate(p, binding.pattern, type, span);
        type = NULL;
    }
    expect(p, TOKEN_EQUAL, "`=`");
    Expr *body = parse_result(p, type);
    binding.value = add_body(p, &functions, target != NULL ? expr_coerce(p, body, target) : body);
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
        lets += token.kind == TOKEN_LET || token.kind == TOKEN_LET_OPERATOR ||
                token.kind == TOKEN_LETREC;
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

/* After `let*` or `and*` a name alone binds itself. */
static Binding parse_operator_binding(Parser *p) {
    TokenKind next = (TokenKind)parser_peek(p, 1).kind;
    if (!token_is_lower(p->token) || (next != TOKEN_IN && next != TOKEN_AND_OPERATOR)) {
        return parse_binding(p);
    }
    Expr *value = expr_variable(p, (Name){.symbol = p->token.symbol}, p->token.span);
    return (Binding){take_variable_pattern(p), value};
}

/* operator-head ::= let* binding {and* binding} in */
static Expr *parse_operator_head(Parser *p) {
    Opener opener;
    uint32_t nesting = p->nesting;
    Expr *binder = expr_variable(p, (Name){.symbol = p->token.symbol}, p->token.span);
    open_with(p, &opener);
    Binding all = parse_operator_binding(p);
    while (at(p, TOKEN_AND_OPERATOR)) {
        Expr *pairer = expr_variable(p, (Name){.symbol = p->token.symbol}, p->token.span);
        nest(p);
        advance(p);
        Binding next = parse_operator_binding(p);
        all.value = expr_operation(p, OPERATOR_AND, pairer, all.value, next.value);
        all.pattern = pattern_pair(p, all.pattern, next.pattern);
    }
    close_with(p, TOKEN_IN);
    p->nesting = nesting;
    Expr *function = expr_new(p, EXPR_FUN, all.pattern->span);
    function->flags = EXPR_SUGAR;
    function->fun.parameter = all.pattern;
    return expr_operation(p, OPERATOR_LET, binder, all.value, function);
}

/* let-head ::= (let | letrec) bindings in  |  let (open | exception | module) … in  |  operator-head */
Expr *parse_let_head(Parser *p) {
    if (at(p, TOKEN_LET_OPERATOR)) {
        return parse_operator_head(p);
    }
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
