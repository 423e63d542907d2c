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
    return p->names.any_opened;
}

static bool opened_constructor(const Parser *p, Symbol *name) {
    const ParseOptions *options = p->options;
    for (uint32_t i = 0; options->module_has_constructor && i < p->names.modules.count; i++) {
        if (options->module_has_constructor(options->scope, p->names.modules.items[i], name)) {
            return true;
        }
    }
    return false;
}

CapitalMeaning names_meaning(const Parser *p, Symbol *name) {
    const char *meaning = pointer_map_get(&p->names.meanings, name);
    if (meaning == &constructor ||
        (names_may_be_opened(p) && (meaning == &module_member || opened_constructor(p, name)))) {
        return CAPITAL_CONSTRUCTOR;
    }
    if (meaning == &bound_value) {
        return CAPITAL_VALUE;
    }
    const ParseOptions *options = p->options;
    CapitalMeaning before =
        options->capital != NULL ? options->capital(options->scope, name) : CAPITAL_UNKNOWN;
    bool may_be_hidden = p->names.hidden_opened && name->was_constructor;
    return may_be_hidden && before == CAPITAL_UNKNOWN ? CAPITAL_CONSTRUCTOR : before;
}

bool names_boolean(const Parser *p, Symbol *name, Constant *constant) {
    if (!p->lexer.lecture || !(symbol_is(name, "True") || symbol_is(name, "False")) ||
        names_meaning(p, name) != CAPITAL_UNKNOWN) {
        return false;
    }
    *constant = (Constant){CONSTANT_BOOL, 0, {.integer = name->text[0] == 'T'}};
    return true;
}

bool names_has_type(const Parser *p, Symbol *name) {
    const ParseOptions *options = p->options;
    return pointer_map_get(&p->names.types, name) != NULL ||
           (options->has_type != NULL && options->has_type(options->scope, name));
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

void names_hide_module(Parser *p, Symbol *name) {
    if (name != NULL) {
        pointer_map_put(p->arena, &p->names.hidden, name, name);
    }
}

void names_mention_module(Parser *p, Name module) {
    for (const Name *part = &module; part != NULL; part = part->module) {
        if (pointer_map_get(&p->names.hidden, part->symbol) != NULL) {
            p->names.hidden_count++;
            return;
        }
    }
    for (uint32_t i = 0; i < p->names.modules.count; i++) {
        if (same_name(&p->names.modules.items[i], &module)) {
            return;
        }
    }
    VECTOR_PUSH(p->arena, p->names.modules, module);
}

void names_open(Parser *p, Name module) {
    uint32_t hidden = p->names.hidden_count;
    names_mention_module(p, module);
    p->names.any_opened = true;
    p->names.hidden_opened |= p->names.hidden_count != hidden;
}

/* ---- Reading names ---- */

static bool dot_follows(const Parser *p) {
    char next = lexer_byte(&p->lexer, p->lexer.position);
    if (next == ' ' && ascii_is(lexer_byte(&p->lexer, p->lexer.position + 1), ASCII_WORD)) {
        return false; /* the usual case, without lexing a token twice */
    }
    return parser_peek(p, 1).kind == TOKEN_DOT;
}

static const Name *name_new(Parser *p, Name name) {
    return memcpy(ARENA_NEW(p->arena, Name), &name, sizeof name);
}

/* qualifier ::= {Module .} */
const Name *parse_qualifier(Parser *p) {
    const Name *module = NULL;
    uint32_t nesting = p->nesting;
    while (at(p, TOKEN_UPPER) && dot_follows(p)) {
        nest(p);
        module = name_new(p, (Name){.symbol = p->token.symbol, .module = module});
        advance(p);
        advance(p);
    }
    p->nesting = nesting;
    return module;
}

static Name take_name(Parser *p, const Name *module, bool fits, const char *wanted) {
    Name name = {.symbol = p->token.symbol, .module = module};
    if (!fits) {
        syntax_expected(p, wanted);
    }
    advance(p);
    return name;
}

Symbol *take_lower(Parser *p, const char *wanted) {
    return take_name(p, NULL, token_is_lower(p->token), wanted).symbol;
}

bool at_applied_qualifier(const Parser *p) {
    if (!at(p, TOKEN_UPPER)) {
        return false;
    }
    Lexer ahead = p->lexer;
    Token token;
    for (uint32_t depth = 0; depth <= LIMIT_NESTING;) {
        lexer_next(&ahead, &token);
        if (token.kind == TOKEN_OPEN_PAREN) {
            depth++;
        } else if (depth > 0 && token.kind == TOKEN_CLOSE_PAREN) {
            depth--;
        } else if (depth == 0 || (token.kind != TOKEN_UPPER && token.kind != TOKEN_DOT)) {
            return depth == 0 && token.kind == TOKEN_DOT;
        }
    }
    return true;
}

/* applied ::= Module {( path )}        Each part is a level of nesting, which the caller ends. */
static const Name *parse_applied_part(Parser *p, const Name *module) {
    nest(p);
    module = name_new(p, take_name(p, module, at(p, TOKEN_UPPER), "the name of a module"));
    while (at(p, TOKEN_OPEN_PAREN)) {
        Opener opener;
        nest(p);
        open_with(p, &opener);
        const Name *argument = name_new(p, parse_applied_path(p));
        close_with(p, TOKEN_CLOSE_PAREN);
        module = name_new(p, (Name){.module = module, .argument = argument});
    }
    return module;
}

/* applied-qualifier ::= {applied .} */
const Name *parse_applied_qualifier(Parser *p) {
    const Name *module = NULL;
    uint32_t nesting = p->nesting;
    while (at_applied_qualifier(p)) {
        module = parse_applied_part(p, module);
        advance(p);
    }
    p->nesting = nesting;
    return module;
}

/* path ::= applied {. applied} */
Name parse_applied_path(Parser *p) {
    guard_check(p->arena->guard);
    const Name *module = NULL;
    uint32_t nesting = p->nesting;
    do {
        module = parse_applied_part(p, module);
    } while (take(p, TOKEN_DOT));
    p->nesting = nesting;
    return *module;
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
    bool is_operator = token_level((TokenKind)p->token.kind) != LEVEL_NONE || at(p, TOKEN_PREFIX) ||
                       at(p, TOKEN_LET_OPERATOR) || at(p, TOKEN_AND_OPERATOR);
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
