/* What the typing commands take: judgements, assumptions, equations and instances, in the notations
 * of courses. The lexer leaves most of their signs as illegal characters, so they are known by
 * their text. */
#include "parse.h"

/* Whether the token is spelt as one of `words`, each of which has a space on both sides. */
static bool is_one_of(const Parser *p, Token token, const char *words) {
    const char *text = p->source->text + token.span.start;
    size_t length = token.span.end - token.span.start;
    for (const char *word = words + 1; *word != '\0'; word = strchr(word, ' ') + 1) {
        if (strcspn(word, " ") == length && memcmp(word, text, length) == 0) {
            return true;
        }
    }
    return false;
}

static bool take_one_of(Parser *p, const char *words) {
    if (!is_one_of(p, p->token, words)) {
        return false;
    }
    advance(p);
    return true;
}

/* ---- Judgements ---- */

/* A program may have defined `|-` as an operator, or do so in this text. */
static bool has_turnstile(const Parser *p) {
    Lexer ahead = p->lexer;
    for (Token token = p->token, last = {0}; token.kind != TOKEN_END_OF_TEXT;) {
        guard_check(p->arena->guard);
        if (token_spells(token, "|-")) {
            return p->source->text[token.span.start] != '|' ||
                   p->token.span.start == token.span.start ||
                   parser_peek(p, 1).kind == TOKEN_COLON ||
                   (last.kind != TOKEN_OPEN_PAREN &&
                    names_meaning(p, token.symbol) != CAPITAL_VALUE);
        }
        if (token.kind == TOKEN_LET || token.kind == TOKEN_OPEN || token.kind == TOKEN_TERMINATOR ||
            (last.kind == TOKEN_DOT && token.kind == TOKEN_OPEN_PAREN && !p->lexer.lecture)) {
            return false;
        }
        last = token;
        lexer_next(&ahead, &token);
    }
    return false;
}

/* In Haskell's `map :: (a -> b) -> [a] -> [b]`, each letter that names no type is a variable. */
static void quantify_letters(Parser *p) {
    for (const char *letter = "abcdefghijklmnopqrstuvwxyz"; *letter != '\0'; letter++) {
        Symbol *name = symbol_intern(p->lexer.symbols, letter, 1);
        if (!names_has_type(p, name)) {
            pointer_map_put(p->arena, &p->names.quantified, name, name);
        }
    }
}

static const char type_signs[] = " : :: ∷ ↦ |-> ";

/* assumed ::= name | Capital | operator | ( operator ) */
static AssumptionExpr parse_assumed_name(Parser *p) {
    uint32_t start = p->token.span.start;
    Symbol *name = p->token.symbol;
    if (at(p, TOKEN_OPEN_PAREN)) {
        Opener opener;
        open_with(p, &opener);
        name = parse_operator_name(p);
    } else if (token_is_lower(p->token) || at_bindable_capital(p) ||
               (token_level((TokenKind)p->token.kind) > LEVEL_TUPLE &&
                parser_peek(p, 1).kind == TOKEN_COLON)) {
        advance(p);
    } else if (at(p, TOKEN_UPPER) && p->lexer.lecture) {
        syntax_error(p, p->token.span, "%s is a constructor, and already has a type", name->text);
    } else {
        name = NULL;
    }
    if (name == NULL || symbol_is(name, "::")) {
        syntax_expected(p, "a name with its type, as in `x : int`");
    }
    return (AssumptionExpr){names_bind(p, name), span_from(p, start), NULL};
}

/* assumption ::= assumed {, assumed} (: | :: | ↦) scheme */
static void parse_assumption(Parser *p, AssumptionExprs *out, bool stands_alone) {
    uint32_t first = out->count;
    do {
        guard_check(p->arena->guard);
        AssumptionExpr assumption = parse_assumed_name(p);
        VECTOR_PUSH(p->arena, *out, assumption);
    } while (take(p, TOKEN_COMMA));
    if (stands_alone && is_one_of(p, p->token, " :: ∷ ")) {
        quantify_letters(p);
    }
    if (!take_one_of(p, type_signs)) {
        syntax_expected(p, arena_format(p->arena, "`:` and the type of %s",
                                        syntax_quote(p, out->items[out->count - 1].span)));
    }
    TypeExpr *type = parse_polytype(p);
    for (uint32_t i = first; i < out->count; i++) {
        out->items[i].type = type;
    }
}

static void parse_assumption_list(Parser *p, AssumptionExprs *out, bool stands_alone) {
    do {
        parse_assumption(p, out, stands_alone);
    } while (take_one_of(p, " , ; "));
}

void rule_assumptions(Parser *p, void *out) {
    *(AssumptionExprs *)out = (AssumptionExprs){0};
    parse_assumption_list(p, out, true);
}

/* A name without a type that stands for the rest of the context: Γ, ρ, G or env. Any other is more
 * likely the x of `x, y : int`. */
static bool at_context_name(const Parser *p) {
    return (at(p, TOKEN_UPPER) || token_is_greek(p->token) ||
            is_one_of(p, p->token, " env ctx gamma ")) &&
           !is_one_of(p, parser_peek(p, 1), type_signs);
}

/* The token that closes the bracket in hand. */
static TokenKind closer_of(const Parser *p) {
    return at(p, TOKEN_OPEN_LIST)     ? TOKEN_CLOSE_LIST
           : at(p, TOKEN_OPEN_RECORD) ? TOKEN_CLOSE_RECORD
                                      : TOKEN_CLOSE_PAREN;
}

/* part ::= assumption | { [assumptions] } | [ [assumptions] ] | ( assumptions ) | ∅ | Γ [= part] */
static void parse_context_part(Parser *p, JudgementExpr *out) {
    bool is_first = out->context.count == 0 && out->context_name == NULL;
    if (is_first && at_context_name(p) && parser_peek(p, 1).kind == TOKEN_EQUAL) {
        advance(p);
        advance(p);
    }
    if (at(p, TOKEN_OPEN_RECORD) || at(p, TOKEN_OPEN_LIST) ||
        (at(p, TOKEN_OPEN_PAREN) && parser_peek(p, 2).kind != TOKEN_CLOSE_PAREN)) {
        Opener opener;
        TokenKind closer = closer_of(p);
        open_with(p, &opener);
        if (!at(p, closer)) {
            parse_assumption_list(p, &out->context, false);
        }
        close_with(p, closer);
    } else if (take_one_of(p, " ∅ ⌀ Ø ø · ⋅ • ∙ ⋄ ◇ . ")) {
        return;
    } else if (is_first && at_context_name(p)) {
        out->context_name = is_one_of(p, p->token, " ε ϵ φ ϕ ") ? NULL : p->token.symbol;
        advance(p);
    } else {
        parse_assumption(p, &out->context, false);
    }
}

/* Haskell's `e :: a -> b`. Outside cases, no arrow of ML's follows `::` before a function starts. */
static void refuse_double_colon(Parser *p) {
    Lexer ahead = p->lexer;
    Span cons = {0};
    int depth = 0;
    for (Token token = p->token; token.kind != TOKEN_END_OF_TEXT; lexer_next(&ahead, &token)) {
        guard_check(p->arena->guard);
        if (is_one_of(p, token, " function match try let : ;; ")) {
            return;
        }
        depth += is_one_of(p, token, " ( [ [| { ") - is_one_of(p, token, " ) ] |] } ");
        if (is_one_of(p, token, " fun λ \\ lambda ")) {
            cons = (Span){0};
        } else if (depth == 0 && is_one_of(p, token, " :: ")) {
            cons = token.span;
        } else if (cons.end > 0 && is_one_of(p, token, " -> → ")) {
            syntax_error(p, cons,
                         "a type follows one colon, with quoted variables.\nWrite e : 'a -> 'a");
        }
    }
}

/* judgement ::= [[part {[, | ; | ∪] part}] ⊢] structure [: (scheme | ?)] */
void rule_judgement(Parser *p, void *judgement) {
    JudgementExpr *out = judgement;
    *out = (JudgementExpr){.has_turnstile = has_turnstile(p)};
    while (out->has_turnstile && !at_symbol(p, "|-")) {
        parse_context_part(p, out);
        if (!take_one_of(p, " , ; ∪ ⊎ + ") && !at_symbol(p, "|-") && !at(p, TOKEN_OPEN_LIST) &&
            !at(p, TOKEN_OPEN_RECORD)) {
            syntax_expected(p, "`,` or `|-`");
        }
    }
    if (out->has_turnstile) {
        advance(p);
        if (at(p, TOKEN_LOWER) && p->token.symbol->text[0] == '_' &&
            p->token.span.start == p->previous_end &&
            token_has_role((TokenKind)parser_peek(p, 1).kind, STARTS_EXPR)) {
            advance(p); /* the name of the system, as in ⊢_W */
        }
    }
    refuse_double_colon(p);
    out->subject = parse_structure(p, true);
    if (out->subject.count == 0 && (out->has_turnstile || at(p, TOKEN_COLON))) {
        syntax_expected(p, "an expression");
    }
    if (take_one_of(p, " : ∷ ") && !take_one_of(p, " ? ?? ??? ")) {
        out->goal = parse_polytype(p);
        if (is_one_of(p, p->token, " { | ⊣ -| ▷ ")) {
            syntax_error(p, p->token.span,
                         "a judgement ends at its type; :constraints finds the equations");
        }
    }
}

/* ---- Equations ---- */

static const char equal_signs[] = " = =? ?= == =. ≐ ≟ ≡ ≈ ~ ∼ ";

/* Notes set equations side by side with only blanks between: `t1 = t2  t2 = int`. */
bool at_next_equation(const Parser *p) {
    if (!p->in_right_side || names_has_type(p, p->token.symbol)) {
        return false;
    }
    return p->token.span.start > p->previous_end + 1 || p->lexer.line_start > p->previous_end ||
           is_one_of(p, parser_peek(p, 1), equal_signs);
}

/* Whether a type is the two sides of an equation: (s, t), unify(s, t) or mgu(s, t). */
static bool is_problem(const Parser *p, const TypeExpr *type) {
    return type->count == 2 &&
           (type->kind == TYPE_EXPR_NAMED
                ? symbol_is(type->name.symbol, "unify") || symbol_is(type->name.symbol, "mgu") ||
                      symbol_is(type->name.symbol, "U")
                : type->kind == TYPE_EXPR_TUPLE && p->source->text[type->args[0]->span.end] == ',');
}

/* chain ::= type (= | and | with) type {= type}  |  [unify | mgu] ( type , type ) */
static void parse_chain(Parser *p, EquationExprs *out) {
    EquationExpr equation = {.right = parse_type(p)};
    if (!take_one_of(p, equal_signs) && !take_one_of(p, " and with ")) {
        if (is_problem(p, equation.right)) {
            VECTOR_PUSH(p->arena, *out,
                        ((EquationExpr){equation.right->args[0], equation.right->args[1]}));
            return;
        }
        syntax_expected(p, "`=` and a second type");
    }
    p->in_right_side = true;
    do {
        equation.left = equation.right;
        equation.right = parse_type(p);
        VECTOR_PUSH(p->arena, *out, equation);
    } while (take_one_of(p, equal_signs));
    p->in_right_side = false;
}

/* Whether the token `distance` after the one in hand is a bracket that holds equations. */
static bool opens_equations(const Parser *p, int distance) {
    Lexer ahead = p->lexer;
    Token token = p->token;
    for (int i = 0; i < distance; i++) {
        lexer_next(&ahead, &token);
    }
    for (int depth = 0; token.kind != TOKEN_END_OF_TEXT; lexer_next(&ahead, &token)) {
        guard_check(p->arena->guard);
        depth += (token.kind == TOKEN_OPEN_PAREN || token.kind == TOKEN_OPEN_LIST) -
                 (token.kind == TOKEN_CLOSE_PAREN || token.kind == TOKEN_CLOSE_LIST);
        if (token.kind == TOKEN_OPEN_RECORD || depth <= 0 || is_one_of(p, token, equal_signs)) {
            return token.kind == TOKEN_OPEN_RECORD || depth > 0;
        }
    }
    return false;
}

/* Takes the `C =` of `C = {…}`, or the `mgu` of `mgu({…})`. */
static void skip_name_of_set(Parser *p) {
    if (!at(p, TOKEN_LOWER) && !at(p, TOKEN_UPPER)) {
        return;
    }
    if (parser_peek(p, 1).kind == TOKEN_EQUAL && opens_equations(p, 2)) {
        advance(p);
        advance(p);
    } else if (is_one_of(p, p->token, " mgu unify U ") && opens_equations(p, 1)) {
        advance(p);
    }
}

/* equations ::= (chain | [name = | mgu] bracketed equations | ∅) {[, | ; | ∧ | ∪] equations} */
static void parse_equation_list(Parser *p, EquationExprs *out) {
    guard_check(p->arena->guard);
    do {
        skip_name_of_set(p);
        if (opens_equations(p, 0)) {
            Opener bracket;
            TokenKind closer = closer_of(p);
            open_with(p, &bracket);
            if (!at(p, closer)) {
                parse_equation_list(p, out);
            }
            close_with(p, closer);
        } else if (!take_one_of(p, " ∅ ")) {
            parse_chain(p, out);
        }
    } while (take_one_of(p, " , ; ∧ && and ∪ ") || at(p, TOKEN_LOWER) || at(p, TOKEN_UPPER) ||
             at(p, TOKEN_QUOTE));
}

void rule_equations(Parser *p, void *out) {
    *(EquationExprs *)out = (EquationExprs){0};
    p->in_equations = true;
    take_one_of(p, " ?- "); /* Prolog's query has these round it */
    parse_equation_list(p, out);
    take(p, TOKEN_DOT);
}

/* ---- Schemes and instances ---- */

static SchemeExpr scheme_of(Parser *p, TypeExpr *type) {
    if (type->kind != TYPE_EXPR_FORALL) {
        return (SchemeExpr){.body = type};
    }
    uint32_t count = type->count - 1;
    SchemeExpr scheme = {ARENA_ARRAY(p->arena, Symbol *, count), count, type->args[count]};
    for (uint32_t i = 0; i < count; i++) {
        scheme.vars[i] = type->args[i]->name.symbol;
    }
    return scheme;
}

void rule_scheme(Parser *p, void *out) {
    *(SchemeExpr *)out = scheme_of(p, parse_polytype(p));
}

/* instance ::= scheme (of | ≤ | ≺) scheme  |  scheme (≥ | ≻) scheme, the general one first
 *
 * Round ⊑, the general one is the side that has a ∀. */
void rule_instance(Parser *p, void *instance) {
    const InstanceTargets *out = instance;
    TypeExpr *left = parse_polytype(p);
    bool reversed = take_one_of(p, " >= ≥ > ≻ ⪰ ≽ ");
    Span sign = p->token.span;
    bool is_ambiguous = !reversed && take_one_of(p, " ⊑ ⊒ ");
    if (!reversed && !is_ambiguous && !take_one_of(p, " of <= ≤ < ≺ ⪯ ≼ ")) {
        syntax_expected(p, "`of` and a type scheme");
    }
    TypeExpr *right = parse_polytype(p);
    if (is_ambiguous) {
        reversed = left->kind == TYPE_EXPR_FORALL;
        if (reversed == (right->kind == TYPE_EXPR_FORALL)) {
            syntax_error(p, sign,
                         "courses read this sign both ways; write `TYPE of SCHEME`, with the "
                         "instance first");
        }
    }
    *out->type = reversed ? right : left;
    *out->scheme = scheme_of(p, reversed ? left : right);
}
