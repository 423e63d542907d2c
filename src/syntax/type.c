/* Types as they are written. */
#include "parse.h"

static TypeExpr *parse_arrow(Parser *p);

static TypeExpr *type_new(Parser *p, TypeExprKind kind, uint32_t start) {
    TypeExpr *type = ARENA_NEW(p->arena, TypeExpr);
    type->kind = kind;
    type->span = span_from(p, start);
    return type;
}

/* A node whose arguments are on the parser's stack above `base`. */
static TypeExpr *type_with_args(Parser *p, TypeExprKind kind, uint32_t start, size_t base) {
    TypeExpr *type = type_new(p, kind, start);
    type->args = PARSER_POP(p, TypeExpr *, base, &type->count);
    return type;
}

/* ---- Variables ---- */

/* The length in bytes of a small Greek letter at the start of `text`, or 0. */
static size_t greek_letter(const char *text, uint32_t *code) {
    size_t length = utf8_decode(text, strnlen(text, 2), code);
    return length == 2 && *code >= 0x3B1 && *code <= 0x3C9 ? length : 0;
}

/* α is 'a, β is 'b, and so on to κ, with what follows the letter: α1 is 'a1. The later letters,
 * such as σ and τ, keep their own names. */
static Symbol *variable_name(Parser *p, Symbol *word) {
    uint32_t code = 0;
    size_t length = greek_letter(word->text, &code);
    if (length == 0 || code > 0x3BA) {
        return word;
    }
    char letter = (char)('a' + (code - 0x3B1));
    return symbol_named(p->lexer.symbols,
                        arena_format(p->arena, "%c%s", letter, word->text + length));
}

static bool is_base_type(const Symbol *word) {
    return symbol_is(word, "Nat") || symbol_is(word, "Int") || symbol_is(word, "Bool");
}

static bool is_capital_variable(const Symbol *word) {
    return ascii_is(word->text[0], ASCII_UPPER) &&
           strspn(word->text + 1, "0123456789'") == word->length - 1;
}

/* Lectures write Nat, Bool and A for int, bool and 'a. To OCaml a capital in a type is a module,
 * so a dot follows it; in `λx:Nat.x` one follows too, but then no type `t` does. */
static bool at_lecture_capital(const Parser *p, bool (*fits)(const Symbol *)) {
    if (!at(p, TOKEN_UPPER) || !p->lexer.lecture || p->in_definition || !fits(p->token.symbol)) {
        return false;
    }
    if (parser_peek(p, 1).kind != TOKEN_DOT) {
        return !at_applied_qualifier(p);
    }
    Token member = parser_peek(p, 2);
    return p->in_binder && !(member.kind == TOKEN_LOWER && symbol_is(member.symbol, "t") &&
                             parser_peek(p, 3).kind == TOKEN_DOT);
}

static Symbol *in_lower_case(Parser *p, const Symbol *word) {
    return symbol_named(p->lexer.symbols,
                        arena_format(p->arena, "%c%s", word->text[0] | 0x20, word->text + 1));
}

/* variable ::= ' name  |  α  |  A */
TypeExpr *parse_type_variable(Parser *p) {
    uint32_t start = p->token.span.start;
    uint32_t code = 0;
    Symbol *name = NULL;
    if (take(p, TOKEN_QUOTE)) {
        if (!token_is_lower(p->token) && !at(p, TOKEN_UPPER)) {
            syntax_expected(p, "the name of a type variable");
        }
        name = variable_name(p, p->token.symbol);
    } else if (at(p, TOKEN_LOWER) && greek_letter(p->token.symbol->text, &code) != 0) {
        name = variable_name(p, p->token.symbol);
    } else if (at_lecture_capital(p, is_capital_variable)) {
        name = in_lower_case(p, p->token.symbol);
    } else {
        return NULL;
    }
    advance(p);
    TypeExpr *type = type_new(p, TYPE_EXPR_VAR, start);
    type->name.symbol = name;
    return type;
}

/* ---- Types ---- */

static bool at_type_name(const Parser *p) {
    uint32_t code = 0;
    if (at(p, TOKEN_UPPER)) {
        return at_applied_qualifier(p);
    }
    return at(p, TOKEN_LOWER) && greek_letter(p->token.symbol->text, &code) == 0;
}

/* arguments ::= ( type {, type} )        They are left on the parser's stack. */
static void push_arguments(Parser *p) {
    Opener opener;
    bool in_binder = p->in_binder;
    p->in_binder = false;
    open_with(p, &opener);
    if (at(p, TOKEN_MODULE)) {
        syntax_unsupported(p, p->token.span, "first-class modules");
    }
    do {
        PARSER_PUSH(p, TypeExpr *, parse_arrow(p));
    } while (take(p, TOKEN_COMMA));
    close_with(p, TOKEN_CLOSE_PAREN);
    p->in_binder = in_binder;
}

/* Takes a type's name and applies it to the arguments above `base`. */
static TypeExpr *parse_type_name(Parser *p, uint32_t start, size_t base) {
    const Name *module = parse_applied_qualifier(p);
    Name name = parse_lower_name(p, "a type");
    name.module = module;
    if (p->stack.size == base && p->lexer.lecture && at(p, TOKEN_OPEN_PAREN)) {
        push_arguments(p); /* list(t) */
    }
    TypeExpr *type = type_with_args(p, TYPE_EXPR_NAMED, start, base);
    type->name = name;
    return type;
}

/* group ::= ( type )  |  arguments name */
static TypeExpr *parse_group(Parser *p) {
    uint32_t start = p->token.span.start;
    size_t base = p->stack.size;
    push_arguments(p);
    if (p->stack.size - base > sizeof(TypeExpr *)) {
        if (!at_type_name(p) && !at(p, TOKEN_END_OF_TEXT)) {
            syntax_error(p, span_from(p, start), "the type of a tuple is written a * b");
        }
        return parse_type_name(p, start, base);
    }
    p->stack.size = base;
    TypeExpr *type = *(TypeExpr **)(void *)(p->stack.bytes + base);
    type->span = span_from(p, start);
    return type;
}

static void refuse_other_types(Parser *p) {
    /* Haskell's [a] and ['a] get a hint instead. */
    if (at(p, TOKEN_OPEN_LIST) && parser_peek(p, 1).kind != TOKEN_QUOTE &&
        parser_peek(p, 2).kind != TOKEN_CLOSE_LIST) {
        syntax_unsupported(p, p->token.span, "polymorphic variants");
    }
    if (at_symbol(p, "<") || at_symbol(p, "<>") || at_symbol(p, "<..>") || at(p, TOKEN_HASH)) {
        syntax_unsupported(p, p->token.span, "objects");
    }
    if (at(p, TOKEN_FORALL)) {
        syntax_error(p, p->token.span, "a quantifier can only stand at the front of a scheme");
    }
}

/* atom ::= variable | _ | group | name | name arguments */
static TypeExpr *parse_atom(Parser *p) {
    uint32_t start = p->token.span.start;
    TypeExpr *type = parse_type_variable(p);
    if (type != NULL) {
        return type;
    }
    if (take(p, TOKEN_UNDERSCORE)) {
        return type_new(p, TYPE_EXPR_ANY, start);
    }
    if (at(p, TOKEN_OPEN_PAREN)) {
        return parse_group(p);
    }
    if (at_lecture_capital(p, is_base_type)) {
        Symbol *name = symbol_named(p->lexer.symbols, at_symbol(p, "Bool") ? "bool" : "int");
        advance(p);
        type = type_new(p, TYPE_EXPR_NAMED, start);
        type->name.symbol = name;
        return type;
    }
    refuse_other_types(p);
    return parse_type_name(p, start, p->stack.size);
}

/* applied ::= atom {name} */
TypeExpr *parse_applied_type(Parser *p) {
    TypeExpr *type = parse_atom(p);
    while (at_type_name(p)) {
        size_t base = p->stack.size;
        depth_link(p);
        PARSER_PUSH(p, TypeExpr *, type);
        type = parse_type_name(p, type->span.start, base);
    }
    return type;
}

/* product ::= applied {* applied} */
static TypeExpr *parse_product(Parser *p) {
    TypeExpr *first = parse_applied_type(p);
    if (!at(p, TOKEN_STAR)) {
        return first;
    }
    size_t base = p->stack.size;
    PARSER_PUSH(p, TypeExpr *, first);
    while (take(p, TOKEN_STAR)) {
        PARSER_PUSH(p, TypeExpr *, parse_applied_type(p));
    }
    return type_with_args(p, TYPE_EXPR_TUPLE, first->span.start, base);
}

/* type ::= product [-> type] */
static TypeExpr *parse_arrow(Parser *p) {
    TypeExpr *from = parse_product(p);
    if (at(p, TOKEN_COLON) && from->kind == TYPE_EXPR_NAMED && from->count == 0 && !p->in_binder) {
        syntax_unsupported(p, from->span, "labelled and optional arguments");
    }
    if (at(p, TOKEN_AS) && parser_peek(p, 1).kind == TOKEN_QUOTE) {
        syntax_unsupported(p, p->token.span, "type aliases with `as`, which belong to objects,");
    }
    if (!take(p, TOKEN_ARROW)) {
        return from;
    }
    size_t base = p->stack.size;
    depth_link(p);
    PARSER_PUSH(p, TypeExpr *, from);
    PARSER_PUSH(p, TypeExpr *, parse_arrow(p));
    return type_with_args(p, TYPE_EXPR_ARROW, from->span.start, base);
}

/* A type's depth adds to that of the pattern round it, but not to that of the next type. */
TypeExpr *parse_type(Parser *p) {
    uint32_t links = p->links;
    TypeExpr *type = parse_arrow(p);
    p->links = links;
    return type;
}

/* ---- Schemes ---- */

static bool at_forall(const Parser *p) {
    if (!at(p, TOKEN_LOWER) || !at_symbol(p, "forall")) {
        return at(p, TOKEN_FORALL);
    }
    Token next = parser_peek(p, 1);
    uint32_t code = 0;
    return next.kind == TOKEN_QUOTE || next.kind == TOKEN_UPPER ||
           (next.kind == TOKEN_LOWER && greek_letter(next.symbol->text, &code) != 0);
}

/* OCaml's own spelling: 'a 'b. t */
static bool at_quantified_variables(const Parser *p) {
    if (!at(p, TOKEN_QUOTE)) {
        return false;
    }
    Token after = parser_peek(p, 2);
    return after.kind == TOKEN_DOT || after.kind == TOKEN_QUOTE;
}

TypeExpr *parse_monotype(Parser *p, const char *feature) {
    if (at(p, TOKEN_TYPE)) {
        syntax_unsupported(p, p->token.span,
                           "locally abstract types, which serve GADTs and polymorphic recursion,");
    }
    if (at_forall(p) || at_quantified_variables(p)) {
        syntax_unsupported(p, p->token.span, feature);
    }
    return parse_type(p);
}

/* In `∀αβ.`, each letter is a variable. */
static bool push_run_of_letters(Parser *p) {
    const Symbol *word = p->token.symbol;
    uint32_t code = 0;
    uint32_t end = 0;
    while (at(p, TOKEN_LOWER) && greek_letter(word->text + end, &code) != 0) {
        end += 2;
    }
    if (end == 0 || end != word->length) {
        return false;
    }
    for (uint32_t i = 0; i < end; i += 2) {
        PARSER_PUSH(p, Symbol *,
                    variable_name(p, symbol_intern(p->lexer.symbols, word->text + i, 2)));
    }
    advance(p);
    return true;
}

/* variables ::= variable {[,] variable} [.]        The dot may go before another ∀ or a `(`. */
static void push_variables(Parser *p) {
    p->in_binder = true;
    do {
        if (!push_run_of_letters(p)) {
            TypeExpr *variable = parse_type_variable(p);
            if (variable == NULL) {
                syntax_expected(p, "a type variable or `.`");
            }
            PARSER_PUSH(p, Symbol *, variable->name.symbol);
        }
        take(p, TOKEN_COMMA);
    } while (!take(p, TOKEN_DOT) && !at_forall(p) && !at(p, TOKEN_OPEN_PAREN));
    p->in_binder = false;
}

/* scheme ::= {(∀ | forall) variables} type  |  variables type */
SchemeExpr parse_quantified_type(Parser *p) {
    SchemeExpr scheme = {0};
    size_t base = p->stack.size;
    if (at_quantified_variables(p)) {
        push_variables(p);
    }
    while (at_forall(p)) {
        advance(p);
        push_variables(p);
    }
    scheme.vars = PARSER_POP(p, Symbol *, base, &scheme.count);
    scheme.body = parse_type(p);
    return scheme;
}
