/* Definitions of types and exceptions. */
#include "parse.h"

/* field ::= [mutable] name : scheme */
static FieldDefinition parse_field(Parser *p) {
    uint32_t start = p->token.span.start;
    FieldDefinition field = {.is_mutable = take(p, TOKEN_MUTABLE)};
    field.name = take_lower(p, "the name of a field");
    expect(p, TOKEN_COLON, "`:` and the field's type");
    field.type = parse_polytype(p);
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
    if ((at(p, TOKEN_UPPER) && !at_applied_qualifier(p)) || at(p, TOKEN_TRUE) ||
        at(p, TOKEN_FALSE)) {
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
}

/* signature ::= [arguments ->] applied-type */
static void parse_constructor_type(Parser *p, ConstructorDefinition *constructor) {
    parse_arguments(p, constructor);
    if (constructor->count == 1 && !at(p, TOKEN_ARROW)) {
        constructor->result = constructor->args[0];
        constructor->args = NULL;
        constructor->count = 0;
        return;
    }
    expect(p, TOKEN_ARROW, "`->` and the constructor's result");
    constructor->result = parse_applied_type(p);
    if (at(p, TOKEN_ARROW)) {
        syntax_error(p, p->token.span,
                     "a constructor takes all its arguments at once: C : a * b -> t");
    }
}

/* constructor ::= constructor-name [of arguments | : signature] */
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
    if (take(p, TOKEN_COLON)) {
        parse_constructor_type(p, &constructor);
    } else if (take(p, TOKEN_OF)) {
        parse_arguments(p, &constructor);
        if (at(p, TOKEN_ARROW)) {
            syntax_error(p, p->token.span,
                         "a function type in a constructor needs parentheses: C of (a -> b)");
        }
    } else if (at_pattern(p) || at(p, TOKEN_QUOTE)) {
        syntax_expected(p, "`of` before the constructor's arguments");
    }
    constructor.span = span_from(p, start);
    return constructor;
}

/* representation ::= fields  |  [|] constructor {| constructor}  |  a bar alone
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
    TokenKind next = (TokenKind)parser_peek(p, 1).kind;
    bool is_lecture_type = p->lexer.lecture && (next == TOKEN_ARROW || next == TOKEN_STAR);
    if (!take(p, TOKEN_BAR) && (is_lecture_type || constructor_name(p, &tokens) == NULL)) {
        return false;
    }
    if (at(p, TOKEN_TERMINATOR) || at(p, TOKEN_END) || at(p, TOKEN_AND) || at(p, TOKEN_VAL) ||
        at(p, TOKEN_END_OF_TEXT) || at_role(p, STARTS_ITEM)) {
        definition->is_empty_variant = true;
        return true;
    }
    size_t base = p->stack.size;
    do {
        PARSER_PUSH(p, ConstructorDefinition, parse_constructor(p));
    } while (take(p, TOKEN_BAR));
    definition->constructors =
        PARSER_POP(p, ConstructorDefinition, base, &definition->constructor_count);
    return true;
}

typedef struct {
    TypeExpr *variable; /* NULL if there is no parameter */
    VarianceSign sign;
    bool injective;
} TypeParameter;

/* parameter ::= [+ | -] [!] (variable | _) */
static TypeParameter parse_parameter(Parser *p) {
    TypeParameter parameter = {0};
    uint32_t start = p->token.span.start;
    while (p->token.symbol != NULL &&
           strspn(p->token.symbol->text, "+-!") == p->token.symbol->length) {
        const char *sign = strpbrk(p->token.symbol->text, "+-");
        parameter.injective |= strchr(p->token.symbol->text, '!') != NULL;
        if (sign != NULL) {
            parameter.sign = *sign == '+' ? SIGN_PLUS : SIGN_MINUS;
        }
        advance(p);
    }
    parameter.variable = parse_type_variable(p);
    if (parameter.variable == NULL && at(p, TOKEN_UNDERSCORE)) {
        parameter.variable = type_new(p, TYPE_EXPR_ANY, p->token.span);
        advance(p);
    }
    if (parameter.variable == NULL && p->token.span.start != start) {
        syntax_expected(p, "a type variable");
    }
    return parameter;
}

/* parameters ::= [parameter]  |  ( parameter {, parameter} ) */
static void parse_parameters(Parser *p, TypeDefinition *definition) {
    Opener opener;
    size_t base = p->stack.size;
    bool several = at(p, TOKEN_OPEN_PAREN);
    if (several) {
        open_with(p, &opener);
    }
    do {
        TypeParameter parameter = parse_parameter(p);
        if (parameter.variable != NULL) {
            PARSER_PUSH(p, TypeParameter, parameter);
        } else if (several) {
            syntax_expected(p, "a type variable");
        }
    } while (several && take(p, TOKEN_COMMA));
    if (several) {
        close_with(p, TOKEN_CLOSE_PAREN);
    }
    TypeParameter *parameters = PARSER_POP(p, TypeParameter, base, &definition->param_count);
    definition->params = ARENA_ARRAY(p->arena, TypeExpr *, definition->param_count);
    definition->signs = ARENA_ARRAY(p->arena, VarianceSign, definition->param_count);
    definition->injective = ARENA_ARRAY(p->arena, bool, definition->param_count);
    for (uint32_t i = 0; i < definition->param_count; i++) {
        definition->injective[i] = parameters[i].injective;
        definition->params[i] = parameters[i].variable;
        definition->signs[i] = parameters[i].sign;
    }
}

/* Takes `= [private]`, or `:=` where that is allowed. */
static bool take_equal(Parser *p, TypeDefinition *definition, bool may_substitute) {
    if (may_substitute && take(p, TOKEN_COLON_EQUAL)) {
        definition->substitutes = true;
        return true;
    }
    if (!take(p, TOKEN_EQUAL)) {
        return false;
    }
    definition->is_private = take(p, TOKEN_PRIVATE);
    return true;
}

static const char small_name[] = "the name of a type, which starts with a small letter";

/* base-type ::= Capital [= type]        Lectures name their base types so, but no data types. */
static void parse_base_type(Parser *p, TypeDefinition *definition) {
    Token name = p->token;
    definition->name = name.symbol;
    pointer_map_put(p->arena, &p->names.types, name.symbol, name.symbol);
    advance(p);
    if (!take(p, TOKEN_EQUAL)) {
        return;
    }
    TokenKind next = (TokenKind)parser_peek(p, 1).kind;
    if (at(p, TOKEN_BAR) || at(p, TOKEN_OPEN_RECORD) || next == TOKEN_BAR || next == TOKEN_OF) {
        p->token = name;
        syntax_expected(p, small_name);
    }
    definition->equation = parse_type(p);
}

/* definition ::= parameters name [(= [private] | :=) type] [= [private] representation] */
static TypeDefinition parse_definition(Parser *p, bool in_signature) {
    uint32_t start = p->token.span.start;
    TypeDefinition definition = {0};
    parse_parameters(p, &definition);
    if (at(p, TOKEN_UPPER) && p->lexer.lecture && definition.param_count == 0) {
        parse_base_type(p, &definition);
        definition.span = span_from(p, start);
        return definition;
    }
    definition.name = take_lower(p, small_name);
    if (at_symbol(p, "+=")) {
        syntax_unsupported(p, p->token.span, "extensible variants");
    }
    if (take_equal(p, &definition, in_signature) && !parse_representation(p, &definition)) {
        definition.equation = parse_type(p);
        if (!definition.is_private && take_equal(p, &definition, false) &&
            !parse_representation(p, &definition)) {
            syntax_expected(p, "constructors or fields");
        }
    }
    definition.span = span_from(p, start);
    return definition;
}

/* type-constraint ::= parameters {Module .} name (= [private] | :=) type */
TypeDefinition parse_type_constraint(Parser *p, Name *name) {
    uint32_t start = p->token.span.start;
    TypeDefinition definition = {0};
    p->in_definition = true;
    parse_parameters(p, &definition);
    *name = parse_lower_name(p, "the name of a type");
    definition.name = name->symbol;
    if (!take_equal(p, &definition, true)) {
        syntax_expected(p, "`=` or `:=`");
    }
    definition.equation = parse_type(p);
    p->in_definition = false;
    definition.span = span_from(p, start);
    return definition;
}

/* types ::= type [nonrec] definition {and definition} */
void parse_type_definitions(Parser *p, Item *item, bool in_signature) {
    size_t base = p->stack.size;
    advance(p);
    p->in_definition = true;
    p->links = 0;
    item->kind = ITEM_TYPE;
    item->types.nonrec = take(p, TOKEN_NONREC);
    do {
        PARSER_PUSH(p, TypeDefinition, parse_definition(p, in_signature));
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
    if (definition->count == 0 && definition->field_count == 0 && definition->result == NULL &&
        take(p, TOKEN_EQUAL)) {
        item->exception.alias = ARENA_NEW(p->arena, Name);
        *item->exception.alias = parse_capitalised_name(p, "an exception");
    }
}
