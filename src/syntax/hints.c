/* What a wrong text probably meant: mostly habits from Haskell, SML and C. */
#include "parse.h"

/* The tokens of the failing item that come before the one in hand. */
typedef struct {
    Token first, second;
    Token before_last, last;
    bool has_case; /* the word, still waiting for its `of` */
    bool has_if;
    bool has_cons;
    bool has_zero_test; /* if0 or ifzero */
    bool has_fn;        /* the word */
    bool has_fix;       /* the word `fix`, just before a name that a dot or colon follows */
    bool in_binders;    /* after a λ, before its dot */
} Context;

static Context read_context(const Parser *p) {
    Context context = {0};
    Lexer lexer = p->lexer;
    lexer.position = p->item_start;
    for (uint32_t count = 0;; count++) {
        Token token;
        guard_check(p->arena->guard);
        lexer_next(&lexer, &token);
        if (count < 2) {
            *(count == 0 ? &context.first : &context.second) = token;
        }
        context.has_fix |= token_spells(context.before_last, "fix") &&
                           (token.kind == TOKEN_DOT || token.kind == TOKEN_COLON);
        if (token.span.start >= p->token.span.start || token.kind == TOKEN_END_OF_TEXT) {
            return context;
        }
        context.before_last = context.last;
        context.last = token;
        context.has_case |= token_spells(token, "case");
        context.has_zero_test |= token_spells(token, "if0") || token_spells(token, "ifzero");
        context.has_fn |= token_spells(token, "fn");
        context.has_cons |= token.kind == TOKEN_CONS;
        context.in_binders =
            token.kind == TOKEN_LAMBDA ||
            (context.in_binders && token.kind != TOKEN_DOT && token.kind != TOKEN_ARROW);
        context.has_if |= token.kind == TOKEN_THEN;
    }
}

static bool wants(const char *wanted, const char *text) {
    return wanted != NULL && strcmp(wanted, text) == 0;
}

static bool inside(const Parser *p, TokenKind opener) {
    return p->opener != NULL && p->opener->token.kind == opener;
}

/* Whether a type follows the colon in hand, rather than the list of Haskell's `x : xs`. */
static bool at_judgement_colon(const Parser *p) {
    Token next = parser_peek(p, 1);
    Token after = parser_peek(p, 2);
    return next.kind == TOKEN_UPPER || next.kind == TOKEN_QUOTE || next.kind == TOKEN_FORALL ||
           token_is_greek(next) || (next.kind == TOKEN_LOWER && names_has_type(p, next.symbol)) ||
           after.kind == TOKEN_ARROW || token_spells(after, "|-");
}

/* Signs that a slide has in a command, where ML has others. */
static const char *hint_for_sign(const Parser *p, const Context *context, const char *wanted) {
    Token next = parser_peek(p, 1);
    if (at(p, TOKEN_LAMBDA) && (wants(wanted, "a type") || next.kind == TOKEN_TO)) {
        return "write `->` and `'a`; at the prompt, Tab after a LaTeX name gives its symbol.";
    }
    if (at(p, TOKEN_TO) && context->last.kind == TOKEN_LAMBDA) {
        return "LaTeX's `\\to` is written `->`.";
    }
    if (at(p, TOKEN_COERCE) && p->in_command && wanted == NULL) {
        return "a function's type is written `a -> b`.";
    }
    if (at(p, TOKEN_CONS) && p->in_command && next.kind == TOKEN_COLON) {
        return "as a function, `::` is written `cons`.";
    }
    if (at(p, TOKEN_HASH) && next.kind == TOKEN_INT) {
        return "take a tuple apart with fst, snd or `let (a, b) = e in ...`.";
    }
    if (at(p, TOKEN_THEN) && context->has_zero_test) {
        return "the test for zero is written `ifz e then a else b`.";
    }
    return NULL;
}

/* Terms and judgements as other courses' slides write them. */
static const char *hint_for_slide(const Parser *p, const Context *context, const char *wanted) {
    Token next = parser_peek(p, 1);
    bool is_operand = wanted == NULL || wants(wanted, "an expression");
    if (p->in_equations &&
        (inside(p, TOKEN_OPEN_LIST) || token_level((TokenKind)p->token.kind) > LEVEL_COMPARE)) {
        return "a term is written with its function in front: `cons(H, T)`, `nil`, `plus(x, 1)`.";
    }
    if (context->has_fix || (at(p, TOKEN_REC) && is_operand)) {
        return p->lexer.lecture
                   ? "a fixed point is written `mu f.e`, `fix (fun f -> e)` or with `let rec`."
                   : "a recursive function is defined with `let rec f x = e`.";
    }
    if (context->has_fn && at(p, TOKEN_COLON)) {
        return "a function is written `fun (x : t) -> e`.";
    }
    if (at_symbol(p, "/") && next.kind == TOKEN_LAMBDA) {
        return "ML has no type abstraction: `let` generalises by itself.";
    }
    if (at_symbol(p, "+") &&
        (wants(wanted, "`.` and a body") || (p->in_command && wanted == NULL))) {
        return "a sum is a variant type: `type ('a, 'b) sum = Inl of 'a | Inr of 'b`.";
    }
    if (at(p, TOKEN_OPEN_RECORD) && wants(wanted, "a type")) {
        return "a record type is defined first, and then named: `type r = { a : int }`.";
    }
    if (at_symbol(p, "&&") && (context->in_binders || (p->in_command && wanted == NULL))) {
        return "the type of a pair is written `a * b`.";
    }
    if (p->in_command && wants(wanted, "a type") && p->source->text[p->token.span.start] == '1') {
        return "the type with one value is written `unit`.";
    }
    if (context->in_binders || wants(wanted, "`.` and a body")) {
        return "a function is written `\\x.e`, or with a type `\\x:int.e`.";
    }
    if ((at_symbol(p, "<") && is_operand && context->last.kind != TOKEN_OPEN_PAREN) ||
        (at(p, TOKEN_COMMA) && wants(wanted, "`with`"))) {
        return "a pair is written `(a, b)`.";
    }
    if (at(p, TOKEN_AS) && (wanted == NULL || wants(wanted, ")"))) {
        return "a type is ascribed with `(e : t)`.";
    }
    if (at(p, TOKEN_THEN) && context->has_if) {
        return "the second branch follows `else`.";
    }
    if (wants(wanted, "`=`") && (at(p, TOKEN_IN) || at(p, TOKEN_LEFT_ARROW))) {
        return "a local definition is written `let x = e in ...`.";
    }
    if (wanted == NULL && !p->in_command &&
        (at_symbol(p, "|-") || (at(p, TOKEN_COLON) && at_judgement_colon(p)))) {
        return "a judgement goes after :type; in a program, a type needs parentheses: `(e : t)`.";
    }
    return NULL;
}

static const char *hint_for_module(const Parser *p, const Context *context, const char *wanted) {
    if (token_spells(context->first, "structure") || token_spells(context->first, "signature")) {
        return "ML writes `module M = struct ... end` and `module type S = sig ... end`.";
    }
    if (at(p, TOKEN_SIG) && context->last.kind == TOKEN_EQUAL) {
        return "a signature is named with `module type S = sig ... end`.";
    }
    if (at(p, TOKEN_UPPER) && context->last.kind == TOKEN_UPPER &&
        context->first.kind == TOKEN_MODULE) {
        return "a functor's argument needs parentheses: `F (X)`.";
    }
    if (at(p, TOKEN_TILDE) && parser_peek(p, 1).kind != TOKEN_INT) {
        return wants(wanted, "a type")
                   ? "in a type, a label has no tilde: `x:int -> int`."
                   : "a label follows a function, outside any parentheses: `f ~x:(e)`.";
    }
    return NULL;
}

/* Definitions as other languages write them. */
static const char *hint_for_definition(const Parser *p, const Context *context,
                                       const char *wanted) {
    if (at(p, TOKEN_VAL)) {
        return parser_peek(p, 2).kind == TOKEN_COLON
                   ? "`val x : t` belongs in a signature, between `sig` and `end`."
                   : "a value is defined with `let x = e`, and a local one with `let x = e in "
                     "...`.";
    }
    if (at(p, TOKEN_EQUAL) && wants(wanted, "`->`") && context->first.kind == TOKEN_FUN) {
        return "a function is defined with `let f x = e`, or `let rec` if it calls itself.";
    }
    if (at(p, TOKEN_FUN) && context->last.kind == TOKEN_LET) {
        return "a local function is defined with `let f x = e in ...`.";
    }
    if (token_spells(context->first, "datatype") || token_spells(context->first, "data")) {
        return "a variant type is defined with `type t = A | B of int`.";
    }
    if (token_spells(context->first, "def")) {
        return "a function is defined with `let f x = e`.";
    }
    if (at(p, TOKEN_ARROW) && context->has_cons && wanted == NULL &&
        (context->second.kind == TOKEN_CONS || p->in_command ||
         !token_has_role((TokenKind)context->first.kind, STARTS_ITEM))) {
        return "a type is given with one colon: `(e : t)`, or `let f : int -> int = ...`.";
    }
    if (at(p, TOKEN_BAR) && context->first.kind == TOKEN_TYPE &&
        context->last.kind == TOKEN_LOWER) {
        return "the name of a constructor starts with a capital.";
    }
    if (at(p, TOKEN_END) && wanted == NULL && context->first.kind == TOKEN_LET) {
        return "`let ... in e` needs no `end`.";
    }
    if (wants(wanted, "`=`") && (at_symbol(p, "==") || at(p, TOKEN_COLON_EQUAL))) {
        return "a definition uses a single `=`.";
    }
    if (at(p, TOKEN_IN) && wanted == NULL) {
        return "every `let` before this `in` already has its own.";
    }
    return NULL;
}

static const char *hint_for_case(const Parser *p, const Context *context, const char *wanted) {
    if (at(p, TOKEN_OF) && (context->has_case || inside(p, TOKEN_MATCH))) {
        return "ML writes `match e with p -> a | q -> b`.";
    }
    if (at_symbol(p, "=>") || (at(p, TOKEN_EQUAL) && wants(wanted, "`->`"))) {
        return "ML writes `->` here, as in `fun x -> e` and `| p -> e`.";
    }
    if (at(p, TOKEN_COLON) && wants(wanted, "`->`")) {
        return "the pattern for a list is `x :: rest`, and a type needs parentheses: `(x : t)`.";
    }
    if (at(p, TOKEN_DOT) && wants(wanted, "`->`")) {
        return "ML writes `fun x -> e`.";
    }
    if (at(p, TOKEN_BAR) && wants(wanted, "`=`")) {
        return "cases are written `let f x = match x with p -> a | q -> b`.";
    }
    if (at(p, TOKEN_ARROW) && wants(wanted, "`=`")) {
        return "write `let f x = e`, or `let f = fun x -> e`.";
    }
    if (at(p, TOKEN_ARROW) && context->last.kind != TOKEN_END_OF_TEXT &&
        (wanted == NULL || wanted[0] == ')' || wants(wanted, "in"))) {
        return "a function starts with `fun`, and each case of a `match` with `|`.";
    }
    if ((at(p, TOKEN_APPEND) || at(p, TOKEN_SIGN)) && wants(wanted, "`->`")) {
        return "a pattern cannot compute: it is made of constructors, constants and names.";
    }
    return NULL;
}

static const char *hint_for_list(const Parser *p, const Context *context) {
    if (!inside(p, TOKEN_OPEN_LIST)) {
        return NULL;
    }
    if (at(p, TOKEN_DOT_DOT) ||
        (context->last.kind == TOKEN_DOT && context->before_last.kind == TOKEN_FLOAT)) {
        return p->lexer.lecture ? "ML has no [a..b]; write `range a b`."
                                : "ML has no [a..b]; use List.init.";
    }
    if (at(p, TOKEN_BAR) && parser_peek(p, 2).kind == TOKEN_LEFT_ARROW) {
        return "ML has no list comprehensions; use List.map and List.filter.";
    }
    return NULL;
}

static const char *hint_for_expression(const Parser *p, const Context *context,
                                       const char *wanted) {
    if (at(p, TOKEN_ELSE) && context->has_if && !wants(wanted, "then") &&
        !wants(wanted, "an expression") && !inside(p, TOKEN_OPEN_PAREN)) {
        return "a `;` ends an `if`. Put a branch of several steps in `begin ... end`.";
    }
    if (at(p, TOKEN_LEFT_ARROW)) {
        return "`<-` sets a field `r.x` or an element `a.(i)`; a reference is set with `r := e`.";
    }
    if (at(p, TOKEN_QUOTE) && !wants(wanted, "a type") && context->first.kind != TOKEN_TYPE) {
        return "a character is one byte, as in 'a'; a string goes in double quotes.";
    }
    if (at(p, TOKEN_TILDE)) {
        return "a negative number is written -1, or (-1) as an argument.";
    }
    if (at_symbol(p, "--") || at_symbol(p, "//") || at_symbol(p, "/*") ||
        (context->last.kind == TOKEN_HASH && wanted != NULL && !at(p, TOKEN_INT))) {
        return "a comment is written (* like this *).";
    }
    if (at(p, TOKEN_INT) && context->last.kind == TOKEN_HASH) {
        return "take a tuple apart with fst, snd or `let (a, b) = e in ...`.";
    }
    if (at(p, TOKEN_INT) && context->last.kind == TOKEN_DOT) {
        return "write `fst p` or `snd p` for a part of a pair, `a.(i)` for an element, or 0.5 for "
               "a float.";
    }
    if (at(p, TOKEN_DOT) && wants(wanted, "an expression")) {
        return "a float starts with a digit, as in 0.5.";
    }
    if (at(p, TOKEN_CLOSE_PAREN) && context->last.kind == TOKEN_STAR) {
        return "if this `*)` ends a comment, no `(*` has opened one.";
    }
    bool infix_in_front = token_level((TokenKind)p->token.kind) > LEVEL_TUPLE &&
                          context->last.kind == TOKEN_OPEN_PAREN;
    bool infix_behind =
        token_level((TokenKind)context->last.kind) > LEVEL_TUPLE && at(p, TOKEN_CLOSE_PAREN);
    if (wants(wanted, "an expression") && (infix_in_front || infix_behind)) {
        return "an operator needs both operands. For a section, write `(fun x -> x + 1)`.";
    }
    if (at(p, TOKEN_COLON) && (wanted == NULL || wants(wanted, "in"))) {
        return "`::` puts an element in front of a list; a type needs parentheses: `(e : t)`.";
    }
    if (at(p, TOKEN_OPEN_LIST) && wants(wanted, "a type")) {
        return "the type of a list is written `int list`.";
    }
    bool after_operand = token_has_role((TokenKind)context->last.kind, ENDS_PHRASE);
    if (after_operand && at_role(p, STARTS_EXPR) && !at_role(p, STARTS_ITEM | STARTS_ARGUMENT) &&
        (wanted == NULL || wanted[0] != '`')) {
        return p->lexer.line_start >= p->previous_end
                   ? "a `;`, `in` or `;;` may be missing at the end of the line before."
                   : "as an argument, this needs parentheses round it.";
    }
    return NULL;
}

const char *hint_for_error(const Parser *p, const char *wanted) {
    if (at(p, TOKEN_END_OF_TEXT) && !wants(wanted, "`.` and a body")) {
        return NULL;
    }
    Context context = read_context(p);
    const char *hint = hint_for_definition(p, &context, wanted);
    hint = hint != NULL ? hint : hint_for_sign(p, &context, wanted);
    hint = hint != NULL ? hint : hint_for_slide(p, &context, wanted);
    hint = hint != NULL ? hint : hint_for_module(p, &context, wanted);
    hint = hint != NULL ? hint : hint_for_case(p, &context, wanted);
    hint = hint != NULL ? hint : hint_for_list(p, &context);
    return hint != NULL ? hint : hint_for_expression(p, &context, wanted);
}
