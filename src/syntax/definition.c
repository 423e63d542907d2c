/* Definitions of types and exceptions. */
#include "parse.h"

static Symbol *take_lower(Parser *p, const char *wanted) {
    Symbol *name = p->token.symbol;
    if (!token_is_lower(p->token)) {
        syntax_expected(p, wanted);
    }
    advance(p);
    return name;
}

/* field ::= [mutable] name : type */
static FieldDefinition parse_field(Parser *p) {
    uint32_t start = p->token.span.start;
    FieldDefinition field = {.is_mutable = take(p, TOKEN_MUTABLE)};
    field.name = take_lower(p, "the name of a field");
    expect(p, TOKEN_COLON, "`:` and the field's type");
    field.type = parse_monotype(p, "polymorphic record fields");
    field.span = span_from(p, start);
    return field;
}

/* fields ::= { field {; field} [;] } */
static FieldDefinition *parse_fields(Parser *p, uint32_t *count) {
    Opener opener;
    size_t base = p->stack.size;
    open_with(p, &opener);
    do {
        PARSER_PUSH(p, FieldDefinition, parse_field(p));
    } while (take(p, TOKEN_SEMICOLON) && !at(p, TOKEN_CLOSE_RECORD));
    close_with(p, TOKEN_CLOSE_RECORD);
    return PARSER_POP(p, FieldDefinition, base, count);
}

/* The name that starts at the token in hand, and how many tokens it has; NULL if there is none.
 *
 * constructor-name ::= Capital | [] | () | ( :: ) | true | false */
static const char *constructor_name(const Parser *p, int *tokens) {
    TokenKind next = (TokenKind)parser_peek(p, 1).kind;
    *tokens = 1;
    if ((at(p, TOKEN_UPPER) && next != TOKEN_DOT) || at(p, TOKEN_TRUE) || at(p, TOKEN_FALSE)) {
        return p->token.symbol->text;
    }
    *tokens = 2;
    if (at(p, TOKEN_OPEN_LIST) && next == TOKEN_CLOSE_LIST) {
        return "[]";
    }
    if (at(p, TOKEN_OPEN_PAREN) && next == TOKEN_CLOSE_PAREN) {
        return "()";
    }
    *tokens = 3;
    bool is_cons = at(p, TOKEN_OPEN_PAREN) && next == TOKEN_CONS &&
                   parser_peek(p, 2).kind == TOKEN_CLOSE_PAREN;
    return is_cons ? "::" : NULL;
}

/* arguments ::= fields  |  applied-type {* applied-type} */
static void parse_arguments(Parser *p, ConstructorDefinition *constructor) {
    if (at(p, TOKEN_OPEN_RECORD)) {
        constructor->fields = parse_fields(p, &constructor->field_count);
        return;
    }
    size_t base = p->stack.size;
    do {
        p->links = 0;
        PARSER_PUSH(p, TypeExpr *, parse_applied_type(p));
    } while (take(p, TOKEN_STAR));
    constructor->args = PARSER_POP(p, TypeExpr *, base, &constructor->count);
    if (at(p, TOKEN_ARROW)) {
        syntax_error(p, p->token.span,
                     "a function type in a constructor needs parentheses: C of (a -> b)");
    }
}

/* constructor ::= constructor-name [of arguments] */
static ConstructorDefinition parse_constructor(Parser *p) {
    uint32_t start = p->token.span.start;
    int tokens = 0;
    const char *name = constructor_name(p, &tokens);
    if (name == NULL) {
        syntax_expected(p, "a constructor, which starts with a capital");
    }
    while (tokens-- > 0) {
        advance(p);
    }
    ConstructorDefinition constructor = {.name = symbol_named(p->lexer.symbols, name)};
    names_define_constructor(p, constructor.name);
    if (at(p, TOKEN_COLON)) {
        syntax_unsupported(p, p->token.span, "GADTs");
    }
    if (take(p, TOKEN_OF)) {
        parse_arguments(p, &constructor);
    } else if (at_pattern(p) || at(p, TOKEN_QUOTE)) {
        syntax_expected(p, "`of` before the constructor's arguments");
    }
    constructor.span = span_from(p, start);
    return constructor;
}

/* representation ::= fields  |  [|] constructor {| constructor}
 *
 * False, with nothing taken, if a type stands here instead. */
static bool parse_representation(Parser *p, TypeDefinition *definition) {
    int tokens = 0;
    if (at(p, TOKEN_DOT_DOT)) {
        syntax_unsupported(p, p->token.span, "extensible variants");
    }
    if (at(p, TOKEN_OPEN_RECORD)) {
        definition->fields = parse_fields(p, &definition->field_count);
        return true;
    }
    if (!take(p, TOKEN_BAR) && constructor_name(p, &tokens) == NULL) {
        return false;
    }
    if (at(p, TOKEN_TERMINATOR) || at_role(p, STARTS_ITEM)) {
        syntax_unsupported(p, span_from(p, p->previous_end - 1), "variants with no constructor");
    }
    size_t base = p->stack.size;
    do {
        PARSER_PUSH(p, ConstructorDefinition, parse_constructor(p));
    } while (take(p, TOKEN_BAR));
    definition->constructors =
        PARSER_POP(p, ConstructorDefinition, base, &definition->constructor_count);
    return true;
}

/* parameter ::= [+ | - | !] (variable | _)        NULL, with nothing taken, if there is none. */
static TypeExpr *parse_parameter(Parser *p) {
    bool marked = p->token.symbol != NULL && strspn(p->token.symbol->text, "+-!") != 0;
    if (marked) {
        advance(p);
    }
    TypeExpr *parameter = parse_type_variable(p);
    if (parameter == NULL && at(p, TOKEN_UNDERSCORE)) {
        parameter = ARENA_NEW(p->arena, TypeExpr);
        *parameter = (TypeExpr){.kind = TYPE_EXPR_ANY, .span = p->token.span};
        advance(p);
    }
    if (parameter == NULL && marked) {
        syntax_expected(p, "a type variable");
    }
    return parameter;
}

/* parameters ::= [parameter]  |  ( parameter {, parameter} ) */
static void parse_parameters(Parser *p, TypeDefinition *definition) {
    size_t base = p->stack.size;
    if (at(p, TOKEN_OPEN_PAREN)) {
        Opener opener;
        open_with(p, &opener);
        do {
            TypeExpr *parameter = parse_parameter(p);
            if (parameter == NULL) {
                syntax_expected(p, "a type variable");
            }
            PARSER_PUSH(p, TypeExpr *, parameter);
        } while (take(p, TOKEN_COMMA));
        close_with(p, TOKEN_CLOSE_PAREN);
    } else {
        TypeExpr *parameter = parse_parameter(p);
        if (parameter != NULL) {
            PARSER_PUSH(p, TypeExpr *, parameter);
        }
    }
    definition->params = PARSER_POP(p, TypeExpr *, base, &definition->param_count);
}

/* definition ::= parameters name [= type] [= representation] */
static TypeDefinition parse_definition(Parser *p) {
    uint32_t start = p->token.span.start;
    TypeDefinition definition = {0};
    parse_parameters(p, &definition);
    definition.name = take_lower(p, "the name of a type, which starts with a small letter");
    if (at_symbol(p, "+=")) {
        syntax_unsupported(p, p->token.span, "extensible variants");
    }
    if (take(p, TOKEN_EQUAL) && !parse_representation(p, &definition)) {
        definition.equation = parse_type(p);
        if (take(p, TOKEN_EQUAL) && !parse_representation(p, &definition)) {
            syntax_expected(p, "constructors or fields");
        }
    }
    definition.span = span_from(p, start);
    return definition;
}

/* types ::= type [nonrec] definition {and definition} */
void parse_type_definitions(Parser *p, Item *item) {
    size_t base = p->stack.size;
    advance(p);
    p->in_definition = true;
    p->links = 0;
    item->kind = ITEM_TYPE;
    item->types.nonrec = take(p, TOKEN_NONREC);
    do {
        PARSER_PUSH(p, TypeDefinition, parse_definition(p));
    } while (take(p, TOKEN_AND));
    item->types.items = PARSER_POP(p, TypeDefinition, base, &item->types.count);
    p->in_definition = false;
}

/* exception ::= exception constructor  |  exception Capital = {Module .} Capital */
void parse_exception_definition(Parser *p, Item *item) {
    advance(p);
    p->in_definition = true;
    item->kind = ITEM_EXCEPTION;
    item->exception.definition = parse_constructor(p);
    p->in_definition = false;
    const ConstructorDefinition *definition = &item->exception.definition;
    item->exception.binder = ARENA_NEW(p->arena, Binder);
    item->exception.binder->name = definition->name;
    if (definition->count == 0 && definition->field_count == 0 && take(p, TOKEN_EQUAL)) {
        item->exception.alias = ARENA_NEW(p->arena, Name);
        *item->exception.alias = parse_capitalised_name(p, "an exception");
    }
}
