/* Names: reading qualified ones, and knowing which capitals are constructors.
 *
 * The lecture dialect lets `let` bind a capital that is no constructor, and gives up `ifz`, `ifnil`
 * and `letrec` to a program that binds them. Neither can change the meaning of a valid OCaml
 * program, so the parser needs only the latest definition of each name, not its scope. */
#include "parse.h"

/* Their addresses are the values of Names.meanings. */
static const char bound_value = 'v';
static const char constructor = 'c';
static const char module_member = 'm'; /* a constructor, once a module is opened */

static void define(Parser *p, Symbol *name, const char *meaning) {
    pointer_map_put(p->arena, &p->names.meanings, name, (void *)meaning);
}

bool names_may_be_opened(const Parser *p) {
    return p->names.opened.count != 0;
}

static bool opened_constructor(const Parser *p, Symbol *name) {
    const ParseOptions *options = p->options;
    for (uint32_t i = 0; options->module_has_constructor && i < p->names.opened.count; i++) {
        if (options->module_has_constructor(options->scope, p->names.opened.items[i], name)) {
            return true;
        }
    }
    return false;
}

CapitalMeaning names_meaning(const Parser *p, Symbol *name) {
    const char *meaning = pointer_map_get(&p->names.meanings, name);
    if (meaning == &constructor || (meaning == &module_member && names_may_be_opened(p)) ||
        opened_constructor(p, name)) {
        return CAPITAL_CONSTRUCTOR;
    }
    if (meaning == &bound_value) {
        return CAPITAL_VALUE;
    }
    const ParseOptions *options = p->options;
    return options->capital != NULL ? options->capital(options->scope, name) : CAPITAL_UNKNOWN;
}

bool names_boolean(const Parser *p, Symbol *name, Constant *constant) {
    if (!p->lexer.lecture || !(symbol_is(name, "True") || symbol_is(name, "False")) ||
        names_meaning(p, name) != CAPITAL_UNKNOWN) {
        return false;
    }
    *constant = (Constant){CONSTANT_BOOL, 0, {.integer = name->text[0] == 'T'}};
    return true;
}

Binder *names_bind(Parser *p, Symbol *name) {
    if (name->keyword != 0 || !ascii_is(name->text[0], ASCII_LOWER)) {
        define(p, name, &bound_value);
    }
    Binder *binder = ARENA_NEW(p->arena, Binder);
    binder->name = name;
    return binder;
}

void names_define_constructor(Parser *p, Symbol *name) {
    if (pointer_map_get(&p->names.meanings, name) != &constructor) {
        define(p, name, &constructor);
        VECTOR_PUSH(p->arena, p->names.constructors, name);
    }
}

void names_leave_module(Parser *p, uint32_t count) {
    while (p->names.constructors.count > count) {
        define(p, p->names.constructors.items[--p->names.constructors.count], &module_member);
    }
}

static bool same_name(const Name *a, const Name *b) {
    while (a != NULL && b != NULL && a->symbol == b->symbol) {
        a = a->module;
        b = b->module;
    }
    return a == b;
}

void names_open(Parser *p, Name module) {
    for (uint32_t i = 0; i < p->names.opened.count; i++) {
        if (same_name(&p->names.opened.items[i], &module)) {
            return;
        }
    }
    VECTOR_PUSH(p->arena, p->names.opened, module);
}

/* ---- Reading names ---- */

static bool dot_follows(const Parser *p) {
    char next = lexer_byte(&p->lexer, p->lexer.position);
    if (next == ' ' && ascii_is(lexer_byte(&p->lexer, p->lexer.position + 1), ASCII_WORD)) {
        return false; /* the usual case, without lexing a token twice */
    }
    return parser_peek(p, 1).kind == TOKEN_DOT;
}

/* qualifier ::= {Module .} */
const Name *parse_qualifier(Parser *p) {
    const Name *module = NULL;
    uint32_t nesting = p->nesting;
    while (at(p, TOKEN_UPPER) && dot_follows(p)) {
        nest(p);
        Name *inner = ARENA_NEW(p->arena, Name);
        *inner = (Name){p->token.symbol, module};
        module = inner;
        advance(p);
        advance(p);
    }
    p->nesting = nesting;
    return module;
}

static Name take_name(Parser *p, const Name *module, bool fits, const char *wanted) {
    Name name = {p->token.symbol, module};
    if (!fits) {
        syntax_expected(p, wanted);
    }
    advance(p);
    return name;
}

Name parse_capitalised_name(Parser *p, const char *wanted) {
    const Name *module = parse_qualifier(p);
    return take_name(p, module, at(p, TOKEN_UPPER), wanted);
}

Name parse_lower_name(Parser *p, const char *wanted) {
    const Name *module = parse_qualifier(p);
    return take_name(p, module, token_is_lower(p->token), wanted);
}

Symbol *parse_operator_name(Parser *p) {
    bool is_operator = token_level((TokenKind)p->token.kind) != LEVEL_NONE || at(p, TOKEN_PREFIX);
    if (!is_operator || at(p, TOKEN_COMMA)) {
        return NULL;
    }
    TokenKind next = (TokenKind)parser_peek(p, 1).kind;
    if (next != TOKEN_CLOSE_PAREN && next != TOKEN_END_OF_TEXT) {
        return NULL;
    }
    Symbol *name = at(p, TOKEN_CONS) ? symbol_named(p->lexer.symbols, "::") : p->token.symbol;
    advance(p);
    close_with(p, TOKEN_CLOSE_PAREN);
    return name;
}
