/* Conditionals, matches and loops. */
#include "parse.h"

static bool at_if(const Parser *p) {
    return at(p, TOKEN_IF) || at(p, TOKEN_IFZ) || at(p, TOKEN_IFNIL);
}

/* `ifz e a b` has been read as far as the call `e a b`. False if that is not what it holds. */
static bool split_prefix_test(Expr *test) {
    const Expr *call = test->branch.condition;
    if (call->kind != EXPR_APPLY || call->flags != 0 || call->apply.label.kind != LABEL_NONE) {
        return false;
    }
    const Expr *inner = call->apply.function;
    if (inner->kind != EXPR_APPLY || inner->flags != 0 || inner->apply.label.kind != LABEL_NONE ||
        (inner->apply.function->kind == EXPR_APPLY && inner->apply.function->flags == 0)) {
        return false;
    }
    test->branch.condition = inner->apply.function;
    test->branch.then = inner->apply.argument;
    test->branch.otherwise = call->apply.argument;
    return true;
}

/* if ::= (if | ifz | ifnil) seq then expr [else expr]  |  (ifz | ifnil) simple simple simple
 *
 * A chain of `else if` is read in a loop, and is not nesting. */
Expr *parse_if(Parser *p) {
    Expr *first = NULL;
    Expr **rest = &first;
    bool has_else = false;
    do {
        Opener opener;
        Expr *expr = expr_new(p, EXPR_IF, p->token.span);
        expr->branch.test = at(p, TOKEN_IF) ? TEST_BOOL : at(p, TOKEN_IFZ) ? TEST_ZERO : TEST_NIL;
        open_with(p, &opener);
        expr->branch.condition = parse_sequence(p);
        if (expr->branch.test != TEST_BOOL && !at(p, TOKEN_THEN) && split_prefix_test(expr)) {
            p->opener = opener.outer;
            unnest(p);
            *rest = expr;
            rest = &expr->branch.otherwise;
            has_else = false;
            break;
        }
        close_with(p, TOKEN_THEN);
        nest(p);
        expr->branch.then = parse_expr(p);
        unnest(p);
        *rest = expr;
        rest = &expr->branch.otherwise;
        has_else = take(p, TOKEN_ELSE);
    } while (has_else && at_if(p));
    if (has_else) {
        nest(p);
        *rest = parse_expr(p);
        unnest(p);
    }
    for (Expr *link = first; link != *rest; link = link->branch.otherwise) {
        link->span.end = p->previous_end;
    }
    return first;
}

/* arm ::= [when seq] -> seq  |  -> . */
static Case parse_arm(Parser *p, Pattern *pattern, bool is_exception) {
    Case arm = {.pattern = pattern, .is_exception = is_exception};
    if (take(p, TOKEN_WHEN)) {
        arm.guard = parse_sequence(p);
    }
    expect(p, TOKEN_ARROW, "`->`");
    if (arm.guard == NULL && at(p, TOKEN_DOT) && parser_peek(p, 1).kind != TOKEN_INT) {
        arm.body = expr_new(p, EXPR_REFUTED, p->token.span);
        advance(p);
    } else {
        arm.body = parse_sequence(p);
    }
    return arm;
}

/* `p | exception q -> e` becomes two cases. Each needs a tree of its own, since inference writes
 * into trees, so the arm is read twice. Such arms inside one another double the work each time,
 * which the weight given to their nesting bounds. */
static void push_both_cases(Parser *p, Pattern *returned, Pattern *raised) {
    enum { WEIGHT = LIMIT_NESTING / 8 };
    Token token = p->token;
    Lexer lexer = p->lexer;
    p->nesting += WEIGHT;
    nest(p);
    PARSER_PUSH(p, Case, parse_arm(p, returned, false));
    p->token = token;
    p->lexer = lexer;
    PARSER_PUSH(p, Case, parse_arm(p, raised, true));
    p->nesting -= WEIGHT + 1;
}

/* cases ::= [|] pattern arm {| pattern arm} */
static void parse_cases(Parser *p, Expr *expr) {
    size_t base = p->stack.size;
    take(p, TOKEN_BAR);
    do {
        Pattern *raised = NULL;
        Pattern *returned =
            expr->kind == EXPR_MATCH ? parse_case_pattern(p, &raised) : parse_pattern(p);
        if (returned != NULL && raised != NULL) {
            push_both_cases(p, returned, raised);
        } else {
            PARSER_PUSH(p, Case, parse_arm(p, raised != NULL ? raised : returned, raised != NULL));
        }
    } while (take(p, TOKEN_BAR));
    expr->match.cases = PARSER_POP(p, Case, base, &expr->match.count);
    expr->span.end = expr->match.cases[expr->match.count - 1].body->span.end;
}

/* match ::= (match | try) seq with cases */
Expr *parse_match(Parser *p) {
    Opener opener;
    Expr *expr = expr_new(p, at(p, TOKEN_MATCH) ? EXPR_MATCH : EXPR_TRY, p->token.span);
    open_with(p, &opener);
    expr->match.subject = parse_sequence(p);
    close_with(p, TOKEN_WITH);
    nest(p);
    parse_cases(p, expr);
    unnest(p);
    return expr;
}

/* function ::= function cases */
Expr *parse_function(Parser *p) {
    Expr *expr = expr_new(p, EXPR_FUNCTION, p->token.span);
    nest(p);
    advance(p);
    parse_cases(p, expr);
    unnest(p);
    return expr;
}

/* body ::= do seq done */
static Expr *parse_loop_body(Parser *p, Expr *loop) {
    answer(p, TOKEN_DO);
    Expr *body = parse_sequence(p);
    close_with(p, TOKEN_DONE);
    loop->span.end = p->previous_end;
    return body;
}

/* while ::= while seq body */
Expr *parse_while(Parser *p) {
    Opener opener;
    Expr *expr = expr_new(p, EXPR_WHILE, p->token.span);
    open_with(p, &opener);
    expr->pair.left = parse_sequence(p);
    expr->pair.right = parse_loop_body(p, expr);
    return expr;
}

/* for ::= for (name | _) = seq (to | downto) seq body */
Expr *parse_for(Parser *p) {
    Opener opener;
    Expr *expr = expr_new(p, EXPR_FOR, p->token.span);
    ForLoop *loop = expr->loop = ARENA_NEW(p->arena, ForLoop);
    open_with(p, &opener);
    loop->index = parse_pattern(p);
    if (loop->index->kind != PATTERN_VAR && loop->index->kind != PATTERN_ANY) {
        syntax_error(p, loop->index->span, "the index of a `for` loop is a name or _");
    }
    expect(p, TOKEN_EQUAL, "`=`");
    loop->first = parse_sequence(p);
    loop->downward = take(p, TOKEN_DOWNTO);
    if (!loop->downward) {
        expect(p, TOKEN_TO, "`to` or `downto`");
    }
    loop->last = parse_sequence(p);
    loop->body = parse_loop_body(p, expr);
    return expr;
}
