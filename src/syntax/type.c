/* Types and schemes as they are written. A command's types may also be written as Haskell and the
 * textbooks do: [a], (a, b), (), `list a`, a ⇒ b. */
#include "parse.h"

static TypeExpr *parse_arrow(Parser *p);
static TypeExpr *parse_atom(Parser *p);

TypeExpr *type_new(Parser *p, TypeExprKind kind, Span span) {
    TypeExpr *type = ARENA_NEW(p->arena, TypeExpr);
    type->kind = kind;
    type->span = span;
    return type;
}

/* A node whose arguments are on the parser's stack above `base`. */
static TypeExpr *type_with_args(Parser *p, TypeExprKind kind, uint32_t start, size_t base) {
    TypeExpr *type = type_new(p, kind, span_from(p, start));
    type->args = PARSER_POP(p, TypeExpr *, base, &type->count);
    return type;
}

static TypeExpr *type_named(Parser *p, const char *name, uint32_t start, size_t base) {
    TypeExpr *type = type_with_args(p, TYPE_EXPR_NAMED, start, base);
    type->name.symbol = symbol_named(p->lexer.symbols, name);
    return type;
}

/* ---- Quantifiers ---- */

static bool at_forall(const Parser *p) {
    if (!at(p, TOKEN_LOWER) || !at_symbol(p, "forall") || !(p->lexer.lecture || p->in_command)) {
        return at(p, TOKEN_FORALL);
    }
    /* To OCaml, `forall a` is the type forall under the constructor a. */
    Lexer ahead = p->lexer;
    Token token;
    lexer_next(&ahead, &token);
    if (token.kind != TOKEN_LOWER || token_is_greek(token)) {
        return token.kind == TOKEN_QUOTE || token.kind == TOKEN_UPPER || token.kind == TOKEN_LOWER;
    }
    while (token.kind == TOKEN_LOWER || token.kind == TOKEN_COMMA) {
        lexer_next(&ahead, &token);
    }
    return token.kind == TOKEN_DOT;
}

/* OCaml's own spelling: 'a 'b. t */
static bool at_quantified_variables(const Parser *p) {
    if (!at(p, TOKEN_QUOTE) || p->in_binder || p->in_equations) {
        return false;
    }
    Token after = parser_peek(p, 2);
    return after.kind == TOKEN_DOT || after.kind == TOKEN_QUOTE;
}

static _Noreturn void refuse_deep_type(Parser *p, Span quantifier) {
    diagnostic_throw(p->arena, (Location){p->source, quantifier},
                     "This quantifier makes a deep type (one of higher rank), which ML does not "
                     "have. It can only stand at the front of a scheme, as in "
                     "`let f : 'a. 'a -> 'a = ...`");
}

/* ---- Types ---- */

/* Whether the token in hand is a name that applies to the type before it. */
static bool at_postfix_name(const Parser *p) {
    if (at(p, TOKEN_UPPER)) {
        const LectureType *known = p->in_command && !p->in_binder ? at_lecture_type(p) : NULL;
        return at_type_path(p) || (!p->in_equations && (names_has_type(p, p->token.symbol) ||
                                                        (known != NULL && known->has_argument)));
    }
    if (!at(p, TOKEN_LOWER) || token_is_greek(p->token)) {
        return false;
    }
    if (p->in_binder) {
        return parser_peek(p, 1).kind != TOKEN_COLON; /* λx:a y:b.e */
    }
    return !p->in_equations || !at_next_equation(p);
}

/* arguments ::= ( type {, type} )  |  [ type ]        They are left on the parser's stack. */
static void push_arguments(Parser *p) {
    Opener opener;
    bool in_binder = p->in_binder;
    bool is_list = at(p, TOKEN_OPEN_LIST);
    bool is_juxtaposed = p->is_juxtaposed;
    p->in_binder = p->is_juxtaposed = false;
    open_with(p, &opener);
    if (at(p, TOKEN_MODULE)) {
        syntax_unsupported(p, p->token.span, "first-class modules");
    }
    do {
        PARSER_PUSH(p, TypeExpr *, parse_arrow(p));
    } while (!is_list && take(p, TOKEN_COMMA));
    close_with(p, is_list ? TOKEN_CLOSE_LIST : TOKEN_CLOSE_PAREN);
    p->in_binder = in_binder;
    p->is_juxtaposed = is_juxtaposed;
}

/* Whether a type's name is followed by its one argument, as in `List Nat`. */
static bool at_prefix_argument(const Parser *p) {
    return at(p, TOKEN_UPPER) || at(p, TOKEN_LOWER) || at(p, TOKEN_QUOTE) || at(p, TOKEN_OPEN_LIST);
}

static bool takes_prefix_argument(const Parser *p) {
    return p->in_command && (at_symbol(p, "list") || at_symbol(p, "option") ||
                             at_symbol(p, "ref") || at_symbol(p, "array"));
}

/* Takes the argument of `List Nat`, or with `several` all those of `Either a (Tree b)`. */
static void push_juxtaposed(Parser *p, bool several) {
    bool outer = p->is_juxtaposed;
    p->is_juxtaposed = true;
    nest(p);
    if (!several) {
        PARSER_PUSH(p, TypeExpr *, parse_atom(p));
    }
    while (several && !takes_prefix_argument(p) &&
           (at_prefix_argument(p) || at(p, TOKEN_OPEN_PAREN) || at(p, TOKEN_INT)) &&
           p->token.span.start == p->previous_end + 1 && p->lexer.line_start <= p->previous_end) {
        PARSER_PUSH(p, TypeExpr *, parse_atom(p));
    }
    unnest(p);
    p->is_juxtaposed = outer;
}

/* Takes a type's name and applies it to the arguments above `base`, or else to those after it. */
static TypeExpr *parse_type_name(Parser *p, uint32_t start, size_t base) {
    const LectureType *known = at_lecture_type(p);
    bool is_prefix = known != NULL ? known->has_argument : takes_prefix_argument(p);
    bool is_haskell = known == NULL && p->in_command && !p->in_binder && !p->in_definition &&
                      !at_type_path(p) && at(p, TOKEN_UPPER) && !p->is_juxtaposed &&
                      !names_has_type(p, p->token.symbol);
    const Name *module = at_type_path(p) ? parse_applied_qualifier(p) : NULL;
    Name name = {.symbol = p->token.symbol, .module = module};
    if (!token_is_lower(p->token) && !(at(p, TOKEN_UPPER) && p->lexer.lecture)) {
        syntax_expected(p, "a type");
    }
    advance(p);
    if (p->stack.size == base && p->lexer.lecture && (known == NULL || is_prefix)) {
        if (at(p, TOKEN_OPEN_PAREN) &&
            (p->token.span.start == p->previous_end || !(is_haskell || p->is_juxtaposed))) {
            push_arguments(p);
        } else if (is_prefix && at(p, TOKEN_OPEN_LIST) && p->token.span.start == p->previous_end) {
            push_arguments(p); /* List[a], unlike Haskell's List [a] */
        } else if (is_prefix && at_symbol(p, "<") && p->token.span.start == p->previous_end) {
            syntax_error(p, p->token.span, "a type's argument is written in parentheses: %s(t)",
                         name.symbol->text);
        } else if (is_prefix && at_prefix_argument(p)) {
            push_juxtaposed(p, false);
        } else if (is_haskell) {
            push_juxtaposed(p, true);
        }
    }
    if (known != NULL) {
        return type_named(p, known->name, start, base);
    }
    TypeExpr *type = type_with_args(p, TYPE_EXPR_NAMED, start, base);
    type->name = name;
    return type;
}

/* group ::= ( type )  |  arguments name */
static TypeExpr *parse_group(Parser *p) {
    uint32_t start = p->token.span.start;
    size_t base = p->stack.size;
    if (p->in_command && parser_peek(p, 1).kind == TOKEN_CLOSE_PAREN) {
        advance(p);
        advance(p);
        return type_named(p, "unit", start, base);
    }
    push_arguments(p);
    if (p->stack.size - base == sizeof(TypeExpr *)) {
        TypeExpr *type = PARSER_TAKE(p, TypeExpr *);
        type->span = span_from(p, start);
        return type;
    }
    if (!at_postfix_name(p) && p->in_command) {
        return type_with_args(p, TYPE_EXPR_TUPLE, start, base);
    }
    if (!at_postfix_name(p) && !at(p, TOKEN_END_OF_TEXT)) {
        syntax_error(p, span_from(p, start), "the type of a tuple is written a * b");
    }
    return parse_type_name(p, start, base);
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
}

/* atom ::= variable | _ | group | name | name arguments */
static TypeExpr *parse_atom(Parser *p) {
    guard_check(p->arena->guard);
    uint32_t start = p->token.span.start;
    size_t base = p->stack.size;
    if (at_forall(p) || at_quantified_variables(p)) {
        refuse_deep_type(p, p->token.span);
    }
    TypeExpr *type = parse_type_variable(p);
    if (type != NULL) {
        return type;
    }
    if (take(p, TOKEN_UNDERSCORE)) {
        return type_new(p, TYPE_EXPR_ANY, span_from(p, start));
    }
    if (at(p, TOKEN_OPEN_PAREN)) {
        return parse_group(p);
    }
    if (at(p, TOKEN_OPEN_LIST) && (p->in_command || p->in_binder)) {
        push_arguments(p);
        return type_named(p, "list", start, base);
    }
    if (p->in_equations && (take(p, TOKEN_INT) || take(p, TOKEN_TRUE) || take(p, TOKEN_FALSE))) {
        /* a constant of a first-order term */
        const char *word =
            arena_copy_text(p->arena, p->source->text + start, p->previous_end - start);
        return type_named(p, word, start, base);
    }
    refuse_other_types(p);
    return parse_type_name(p, start, base);
}

/* `f x` in an equation would be the type f under the constructor x. */
static void refuse_curried_term(Parser *p, const TypeExpr *head) {
    if (p->in_equations && head->kind == TYPE_EXPR_NAMED && head->count == 0 &&
        head->name.symbol->length == 1 && p->token.symbol->length == 1 && !at_symbol(p, "t") &&
        !names_has_type(p, p->token.symbol)) {
        syntax_error(p, span_join(head->span, p->token.span),
                     "an application is written %s(%s), and its head cannot be a variable",
                     head->name.symbol->text, p->token.symbol->text);
    }
}

/* applied ::= atom {name} */
TypeExpr *parse_applied_type(Parser *p) {
    TypeExpr *type = parse_atom(p);
    while (at_postfix_name(p)) {
        size_t base = p->stack.size;
        refuse_curried_term(p, type);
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

/* label ::= [[?] name :] */
static ArgLabel parse_label(Parser *p) {
    bool optional = !p->in_equations && take(p, TOKEN_QUESTION);
    if (!optional && !(token_is_lower(p->token) && parser_peek(p, 1).kind == TOKEN_COLON)) {
        return (ArgLabel){0};
    }
    ArgLabel label = {optional ? LABEL_OPTIONAL : LABEL_REQUIRED, take_lower(p, "a label")};
    expect(p, TOKEN_COLON, "`:` and the argument's type");
    return label;
}

/* Some notes write ⇒ for an arrow, so Haskell's `Eq a => t` would be a function. */
static void refuse_type_class(Parser *p, const TypeExpr *before) {
    static const char *const classes[] = {"Eq",      "Ord",         "Num",        "Show",
                                          "Enum",    "Integral",    "Fractional", "Monoid",
                                          "Functor", "Applicative", "Monad",      "Foldable"};
    const TypeExpr *first = before->kind == TYPE_EXPR_TUPLE ? before->args[0] : before;
    for (size_t i = 0; i < sizeof classes / sizeof *classes; i++) {
        if (first->kind == TYPE_EXPR_NAMED && symbol_is(first->name.symbol, classes[i])) {
            syntax_error(
                p, span_join(before->span, p->token.span),
                "ML has no type classes: leave this out, or pass the operations as arguments");
        }
    }
}

/* type ::= {label product ->} product */
static TypeExpr *parse_arrow(Parser *p) {
    TypeExpr *first = NULL;
    TypeExpr **rest = &first;
    for (;;) {
        uint32_t start = p->token.span.start;
        ArgLabel label = parse_label(p);
        TypeExpr *from = *rest = parse_product(p);
        if (at(p, TOKEN_AS) && parser_peek(p, 1).kind == TOKEN_QUOTE) {
            syntax_unsupported(p, p->token.span, "type aliases with `as`");
        }
        if (!at(p, TOKEN_ARROW) && !((p->in_command || p->in_binder) && at_symbol(p, "=>"))) {
            if (label.kind != LABEL_NONE) {
                syntax_expected(p, "`->` after a labelled argument");
            }
            break;
        }
        if (!at(p, TOKEN_ARROW)) {
            refuse_type_class(p, from);
        }
        advance(p);
        depth_link(p);
        TypeExpr *arrow = *rest = type_new(p, TYPE_EXPR_ARROW, span_from(p, start));
        arrow->label = label;
        arrow->count = 2;
        arrow->args = ARENA_ARRAY(p->arena, TypeExpr *, 2);
        arrow->args[0] = from;
        rest = &arrow->args[1];
    }
    for (TypeExpr *link = first; link != *rest; link = link->args[1]) {
        link->span.end = p->previous_end;
    }
    return first;
}

/* A type's depth adds to that of the pattern round it, but not to that of the next type. */
TypeExpr *parse_type(Parser *p) {
    uint32_t links = p->links;
    TypeExpr *type = parse_arrow(p);
    p->links = links;
    return type;
}

/* ---- Schemes ---- */

/* variables ::= variable {[,] variable} [.]  |  { variable {, variable} } [.]
 *
 * The dot may be left out before another ∀ or a `(`. */
static void push_variables(Parser *p) {
    bool braced = take(p, TOKEN_OPEN_RECORD);
    do {
        push_quantified_variables(p);
        take(p, TOKEN_COMMA);
        braced = braced && !take(p, TOKEN_CLOSE_RECORD);
    } while (braced || (!take(p, TOKEN_DOT) && !at_forall(p) && !at(p, TOKEN_OPEN_PAREN)));
}

/* quantified ::= {(∀ | forall) variables} type  |  ( quantified )
 *
 * The variables and then the type are left on the parser's stack. */
static void push_quantified(Parser *p) {
    guard_check(p->arena->guard);
    while (at_forall(p)) {
        advance(p);
        push_variables(p);
    }
    Token next = at(p, TOKEN_OPEN_PAREN) ? parser_peek(p, 1) : p->token;
    if (next.kind != TOKEN_FORALL && !(p->in_command && token_spells(next, "forall"))) {
        PARSER_PUSH(p, TypeExpr *, parse_type(p));
        return;
    }
    Opener opener;
    open_with(p, &opener);
    push_quantified(p);
    close_with(p, TOKEN_CLOSE_PAREN);
    if (at(p, TOKEN_ARROW) || at(p, TOKEN_STAR) || at_symbol(p, "=>") || at_postfix_name(p)) {
        refuse_deep_type(p, next.span);
    }
}

/* scheme ::= [variables] quantified */
TypeExpr *parse_polytype(Parser *p) {
    uint32_t start = p->token.span.start;
    size_t base = p->stack.size;
    if (at_quantified_variables(p)) {
        push_variables(p);
    }
    push_quantified(p);
    p->names.quantified = (PointerMap){0};
    return p->stack.size - base == sizeof(TypeExpr *)
               ? PARSER_TAKE(p, TypeExpr *)
               : type_with_args(p, TYPE_EXPR_FORALL, start, base);
}

/* annotation ::= type name {name} . type  |  scheme */
TypeExpr *parse_let_annotation(Parser *p) {
    uint32_t start = p->token.span.start;
    size_t base = p->stack.size;
    if (!take(p, TOKEN_TYPE)) {
        return parse_polytype(p);
    }
    do {
        uint32_t name_start = p->token.span.start;
        const Symbol *name = take_lower(p, "the name of a type, or `.`");
        PARSER_PUSH(p, TypeExpr *, type_named(p, name->text, name_start, p->stack.size));
    } while (!take(p, TOKEN_DOT));
    PARSER_PUSH(p, TypeExpr *, parse_type(p));
    return type_with_args(p, TYPE_EXPR_FORALL, start, base);
}
