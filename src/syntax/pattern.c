/* Patterns. From loosest to tightest: `as`, `|`, `,`, `::`, constructors. */
#include "parse.h"

typedef enum { BINDS_ALIAS, BINDS_OR, BINDS_TUPLE, BINDS_CONS } Binds;

static Pattern *parse_operators(Parser *p, Binds loosest);
static Pattern *parse_simple_here(Parser *p);

static Pattern *pattern_new(Parser *p, PatternKind kind, Span span) {
    Pattern *pattern = ARENA_NEW(p->arena, Pattern);
    pattern->kind = kind;
    pattern->span = span;
    return pattern;
}

Pattern *pattern_variable(Parser *p, Symbol *name, Span span) {
    Pattern *pattern = pattern_new(p, PATTERN_VAR, span);
    pattern->alias.binder = names_bind(p, name);
    return pattern;
}

Pattern *pattern_annotate(Parser *p, Pattern *pattern, TypeExpr *type, Span span) {
    Pattern *annotated = pattern_new(p, PATTERN_ANNOTATED, span);
    annotated->annotated.pattern = pattern;
    annotated->annotated.type = type;
    return annotated;
}

Pattern *pattern_pair(Parser *p, Pattern *first, Pattern *second) {
    Pattern *pair = pattern_new(p, PATTERN_TUPLE, span_join(first->span, second->span));
    pair->group.count = 2;
    pair->group.items = ARENA_ARRAY(p->arena, Pattern *, 2);
    pair->group.items[0] = first;
    pair->group.items[1] = second;
    return pair;
}

static Pattern *make_constant(Parser *p, Constant constant, uint32_t start) {
    Pattern *pattern = pattern_new(p, PATTERN_CONSTANT, span_from(p, start));
    pattern->constant = constant;
    return pattern;
}

static Pattern *make_constructor(Parser *p, Name name, uint32_t start) {
    Pattern *pattern = pattern_new(p, PATTERN_CONSTRUCT, span_from(p, start));
    pattern->construct.name = name;
    return pattern;
}

static Pattern *make_pair(Parser *p, PatternKind kind, Pattern *left, Pattern *right) {
    Pattern *pattern = pattern_new(p, kind, span_join(left->span, right->span));
    pattern->pair.left = left;
    pattern->pair.right = right;
    return pattern;
}

/* ---- Simple patterns ---- */

/* constant ::= [- | +] literal  |  char .. char */
static Pattern *parse_constant(Parser *p) {
    uint32_t start = p->token.span.start;
    const Symbol *sign = at(p, TOKEN_SIGN) ? p->token.symbol : NULL;
    if (sign != NULL) {
        if (sign->length != 1) {
            syntax_expected(p, "a pattern");
        }
        advance(p);
        if (at(p, TOKEN_END_OF_TEXT)) {
            syntax_expected(p, "a number");
        }
        if (!at(p, TOKEN_INT) && !at(p, TOKEN_FLOAT)) {
            syntax_error(p, span_from(p, start),
                         "a pattern cannot compute; a sign can only stand in front of a number");
        }
    }
    Constant constant = parse_literal(p);
    if (sign != NULL) {
        literal_apply_sign(&constant, sign);
    }
    if (!take(p, TOKEN_DOT_DOT)) {
        return make_constant(p, constant, start);
    }
    if (constant.kind != CONSTANT_CHAR) {
        syntax_error(p, span_from(p, start), "only characters can form a range in a pattern");
    }
    if (!at(p, TOKEN_CHAR)) {
        syntax_expected(p, "a character");
    }
    int64_t first = constant.integer;
    int64_t last = parse_literal(p).integer;
    Pattern *range = pattern_new(p, PATTERN_RANGE, span_from(p, start));
    range->range.low = (unsigned char)(first < last ? first : last);
    range->range.high = (unsigned char)(first < last ? last : first);
    return range;
}

/* group ::= ( [pattern [: type]] )  |  ( operator ) */
static Pattern *parse_group(Parser *p) {
    Opener opener;
    uint32_t start = p->token.span.start;
    open_with(p, &opener);
    if (at(p, TOKEN_CLOSE_PAREN)) {
        close_with(p, TOKEN_CLOSE_PAREN);
        return make_constant(p, (Constant){.kind = CONSTANT_UNIT}, start);
    }
    if (at(p, TOKEN_TYPE) || at(p, TOKEN_MODULE)) {
        syntax_unsupported(p, p->token.span,
                           at(p, TOKEN_TYPE) ? "names for the existential types of a pattern"
                                             : "first-class modules");
    }
    Symbol *name = parse_operator_name(p);
    if (name != NULL) {
        return symbol_is(name, "::") ? make_constructor(p, (Name){.symbol = name}, start)
                                     : pattern_variable(p, name, span_from(p, start));
    }
    Pattern *pattern = parse_operators(p, BINDS_ALIAS);
    if (take(p, TOKEN_COLON)) {
        pattern = pattern_annotate(p, pattern, parse_type(p), pattern->span);
    }
    close_with(p, TOKEN_CLOSE_PAREN);
    pattern->span = span_from(p, start);
    return pattern;
}

/* list ::= [ {pattern ;} [pattern] ]        array ::= [| {pattern ;} [pattern] |] */
static Pattern *parse_elements(Parser *p, PatternKind kind, TokenKind closer) {
    Opener opener;
    Pattern *pattern = pattern_new(p, kind, p->token.span);
    size_t base = p->stack.size;
    open_with(p, &opener);
    while (at_next_element(p, base, closer)) {
        PARSER_PUSH(p, Pattern *, parse_operators(p, BINDS_ALIAS));
    }
    close_with(p, closer);
    pattern->group.items = PARSER_POP(p, Pattern *, base, &pattern->group.count);
    pattern->span.end = p->previous_end;
    return pattern;
}

/* field ::= name [: type] [= pattern] */
static FieldPattern parse_field(Parser *p) {
    uint32_t start = p->token.span.start;
    FieldPattern field = {.name = parse_lower_name(p, "the name of a field")};
    field.span = span_from(p, start);
    TypeExpr *type = take(p, TOKEN_COLON) ? parse_type(p) : NULL;
    field.pattern = take(p, TOKEN_EQUAL) ? parse_operators(p, BINDS_ALIAS)
                                         : pattern_variable(p, field.name.symbol, field.span);
    if (type != NULL) {
        field.pattern = pattern_annotate(p, field.pattern, type, field.pattern->span);
    }
    return field;
}

/* record ::= { field {; field} [; _] [;] } */
static Pattern *parse_record(Parser *p) {
    Opener opener;
    Pattern *pattern = pattern_new(p, PATTERN_RECORD, p->token.span);
    size_t base = p->stack.size;
    open_with(p, &opener);
    do {
        PARSER_PUSH(p, FieldPattern, parse_field(p));
        if (!take(p, TOKEN_SEMICOLON)) {
            break;
        }
        pattern->record.open = take(p, TOKEN_UNDERSCORE);
    } while (!pattern->record.open && !at(p, TOKEN_CLOSE_RECORD));
    if (pattern->record.open) {
        take(p, TOKEN_SEMICOLON);
    }
    close_with(p, TOKEN_CLOSE_RECORD);
    pattern->record.fields = PARSER_POP(p, FieldPattern, base, &pattern->record.count);
    pattern->span.end = p->previous_end;
    return pattern;
}

/* capital ::= {Module .} (Constructor | ( :: ))  |  Module . (group | list | array | record)
 *
 * A capital outside ASCII that is no constructor is a variable, like the Γ of `lookup Γ x`. */
static Pattern *parse_capital(Parser *p) {
    uint32_t start = p->token.span.start;
    const Name *module = parse_qualifier(p);
    if (at(p, TOKEN_OPEN_PAREN) && parser_peek(p, 1).kind == TOKEN_CONS) {
        Pattern *cons = parse_group(p);
        cons->construct.name.module = module;
        cons->span = span_from(p, start);
        return cons;
    }
    if (at(p, TOKEN_OPEN_PAREN) || at(p, TOKEN_OPEN_LIST) || at(p, TOKEN_OPEN_ARRAY) ||
        at(p, TOKEN_OPEN_RECORD)) {
        Pattern *pattern = pattern_new(p, PATTERN_OPEN, p->token.span);
        names_open(p, *module);
        pattern->open.module = *module;
        pattern->open.pattern = parse_simple_here(p);
        pattern->span = span_from(p, start);
        return pattern;
    }
    Name name = {.symbol = p->token.symbol, .module = module};
    expect(p, TOKEN_UPPER, "a constructor after the dot");
    Constant boolean;
    if (module == NULL && names_boolean(p, name.symbol, &boolean)) {
        return make_constant(p, boolean, start);
    }
    if (module == NULL && !ascii_is(name.symbol->text[0], ASCII_UPPER) &&
        names_meaning(p, name.symbol) != CAPITAL_CONSTRUCTOR) {
        return pattern_variable(p, name.symbol, span_from(p, start));
    }
    return make_constructor(p, name, start);
}

/* simple ::= name | _ | constant | capital | group | list | array | record */
static Pattern *parse_simple_here(Parser *p) {
    guard_check(p->arena->guard);
    Pattern *leaf = NULL;
    switch (p->token.kind) {
    case TOKEN_UPPER:
        return parse_capital(p);
    case TOKEN_OPEN_PAREN:
        return parse_group(p);
    case TOKEN_OPEN_LIST:
        return parse_elements(p, PATTERN_LIST, TOKEN_CLOSE_LIST);
    case TOKEN_OPEN_ARRAY:
        return parse_elements(p, PATTERN_ARRAY, TOKEN_CLOSE_ARRAY);
    case TOKEN_OPEN_RECORD:
        return parse_record(p);
    case TOKEN_EXCEPTION:
        syntax_error(p, p->token.span,
                     "an exception pattern can only stand at the top of a case of `match`");
    case TOKEN_UNDERSCORE:
        leaf = pattern_new(p, PATTERN_ANY, p->token.span);
        break;
    default:
        if (!at_pattern(p)) {
            syntax_expected(p, "a pattern");
        }
        if (!token_is_lower(p->token)) {
            return parse_constant(p);
        }
        leaf = pattern_variable(p, p->token.symbol, p->token.span);
    }
    advance(p);
    return leaf;
}

/* ---- Operators ---- */

/* construction ::= Constructor construction  |  lazy simple  |  simple
 *
 * Unlike an expression, the pattern `Some Some x` needs no parentheses. */
static Pattern *parse_construction(Parser *p) {
    guard_check(p->arena->guard);
    uint32_t start = p->token.span.start;
    if (at(p, TOKEN_LAZY) && parser_peek(p, 1).kind != TOKEN_EQUAL) { /* else meant as a name */
        advance(p);
        Pattern *forced = parse_simple_here(p);
        Pattern *lazy = pattern_new(p, PATTERN_LAZY, span_from(p, start));
        lazy->forced = forced;
        return lazy;
    }
    bool bare = at(p, TOKEN_UPPER);
    Pattern *head = parse_simple_here(p);
    if (head->kind != PATTERN_CONSTRUCT || head->construct.argument != NULL ||
        !(at_pattern(p) || at(p, TOKEN_LAZY)) ||
        !(bare || symbol_is(head->construct.name.symbol, "::"))) {
        return head;
    }
    nest(p);
    Pattern *argument = parse_construction(p);
    unnest(p);
    if (at_pattern(p) && !at(p, TOKEN_SIGN)) {
        syntax_error(p, (Span){start, p->token.span.end},
                     "a constructor takes one argument: write %s (a, b) for several values",
                     syntax_quote(p, head->span));
    }
    if (!bare && !head->construct.name.module && argument->kind == PATTERN_TUPLE &&
        argument->group.count == 2) {
        head = make_pair(p, PATTERN_CONS, argument->group.items[0], argument->group.items[1]);
    } else {
        head->construct.argument = argument;
    }
    head->span = span_from(p, start);
    return head;
}

/* tuple ::= pattern , pattern {, pattern} */
static Pattern *parse_tuple(Parser *p, Pattern *first) {
    size_t base = p->stack.size;
    PARSER_PUSH(p, Pattern *, first);
    while (take(p, TOKEN_COMMA)) {
        PARSER_PUSH(p, Pattern *, parse_operators(p, BINDS_CONS));
    }
    Pattern *tuple = pattern_new(p, PATTERN_TUPLE, span_from(p, first->span.start));
    tuple->group.items = PARSER_POP(p, Pattern *, base, &tuple->group.count);
    return tuple;
}

/* alias ::= pattern as (name | ( operator )) */
static Pattern *parse_alias(Parser *p, Pattern *aliased) {
    if (!token_is_lower(p->token) && !at(p, TOKEN_OPEN_PAREN)) {
        syntax_expected(p, "a name");
    }
    Pattern *alias = parse_simple_here(p);
    if (alias->kind != PATTERN_VAR) {
        syntax_error(p, alias->span, "expected a name after `as`");
    }
    alias->kind = PATTERN_ALIAS;
    alias->alias.pattern = aliased;
    alias->span.start = aliased->span.start;
    return alias;
}

/* conses ::= pattern :: construction {:: construction} */
static Pattern *parse_conses(Parser *p, Pattern *last) {
    size_t base = p->stack.size;
    while (take(p, TOKEN_CONS)) {
        depth_link(p);
        PARSER_PUSH(p, Pattern *, last);
        last = parse_construction(p);
    }
    while (p->stack.size > base) {
        last = make_pair(p, PATTERN_CONS, PARSER_TAKE(p, Pattern *), last);
    }
    return last;
}

/* Extends `left` with each operator that is no looser than `loosest`. */
static Pattern *parse_rest(Parser *p, Pattern *left, Binds loosest) {
    for (;;) {
        if (at(p, TOKEN_CONS)) {
            left = parse_conses(p, left);
        } else if (loosest <= BINDS_TUPLE && at(p, TOKEN_COMMA)) {
            left = parse_tuple(p, left);
        } else if (loosest <= BINDS_OR && take(p, TOKEN_BAR)) {
            depth_link(p);
            left = make_pair(p, PATTERN_OR, left, parse_operators(p, BINDS_TUPLE));
        } else if (loosest == BINDS_ALIAS && take(p, TOKEN_AS)) {
            depth_link(p);
            depth_link(p); /* for a tuple that may follow */
            left = parse_alias(p, left);
        } else {
            return left;
        }
    }
}

static Pattern *parse_operators(Parser *p, Binds loosest) {
    return parse_rest(p, parse_construction(p), loosest);
}

Pattern *parse_pattern(Parser *p) {
    p->links = 0;
    return parse_operators(p, BINDS_ALIAS);
}

Pattern *parse_simple_pattern(Parser *p) {
    p->links = 0;
    return parse_simple_here(p);
}

/* ---- Cases that catch exceptions ---- */

static void add_alternative(Parser *p, Pattern **alternatives, Pattern *pattern) {
    *alternatives =
        *alternatives == NULL ? pattern : make_pair(p, PATTERN_OR, *alternatives, pattern);
}

/* alternatives ::= alternative {| alternative}
 * alternative  ::= exception construction  |  ( alternatives )  |  pattern */
static void parse_alternatives(Parser *p, Pattern **returned, Pattern **raised) {
    guard_check(p->arena->guard);
    for (;;) {
        if (take(p, TOKEN_EXCEPTION)) {
            add_alternative(p, raised, parse_construction(p));
        } else if (at(p, TOKEN_OPEN_PAREN) && parser_peek(p, 1).kind == TOKEN_EXCEPTION) {
            Opener opener;
            open_with(p, &opener);
            parse_alternatives(p, returned, raised);
            close_with(p, TOKEN_CLOSE_PAREN);
        } else {
            add_alternative(p, returned, parse_operators(p, BINDS_TUPLE));
        }
        if (!take(p, TOKEN_BAR)) {
            return;
        }
        depth_link(p);
    }
}

Pattern *parse_case_pattern(Parser *p, Pattern **raised) {
    Pattern *returned = NULL;
    p->links = 0;
    parse_alternatives(p, &returned, raised);
    if (*raised == NULL) {
        return parse_rest(p, returned, BINDS_ALIAS);
    }
    if (at(p, TOKEN_AS)) {
        syntax_error(p, p->token.span, "to name an exception, write `exception (E as e)`");
    }
    return returned;
}
