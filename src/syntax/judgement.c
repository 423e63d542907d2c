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

/* assumption ::= (name | Capital | ( operator )) (: | :: | ↦) scheme */
static AssumptionExpr parse_assumption(Parser *p) {
    uint32_t start = p->token.span.start;
    Symbol *name = p->token.symbol;
    if (at(p, TOKEN_OPEN_PAREN)) {
        Opener opener;
        open_with(p, &opener);
        name = parse_operator_name(p);
    } else if (token_is_lower(p->token) || at_bindable_capital(p)) {
        advance(p);
    } else if (at(p, TOKEN_UPPER) && p->lexer.lecture) {
        syntax_error(p, p->token.span, "%s is a constructor, and already has a type", name->text);
    } else {
        name = NULL;
    }
    if (name == NULL || symbol_is(name, "::")) {
        syntax_expected(p, "a name with its type, as in `x : int`");
    }
    AssumptionExpr assumption = {names_bind(p, name), span_from(p, start), NULL};
    if (!take_one_of(p, " : :: ∷ ↦ |-> ")) {
        syntax_expected(
            p, arena_format(p->arena, "`:` and the type of %s", syntax_quote(p, assumption.span)));
    }
    assumption.type = parse_polytype(p);
    return assumption;
}

static void parse_assumption_list(Parser *p, AssumptionExprs *out) {
    do {
        AssumptionExpr assumption = parse_assumption(p);
        VECTOR_PUSH(p->arena, *out, assumption);
    } while (take_one_of(p, " , ; "));
}

void rule_assumptions(Parser *p, void *out) {
    *(AssumptionExprs *)out = (AssumptionExprs){0};
    parse_assumption_list(p, out);
}

/* A name without a type that stands for the rest of the context: Γ, ρ, G or env. Any other is more
 * likely the x of `x, y : int`. */
static bool at_context_name(const Parser *p) {
    return (at(p, TOKEN_UPPER) || token_is_greek(p->token) ||
            is_one_of(p, p->token, " env ctx gamma ")) &&
           !is_one_of(p, parser_peek(p, 1), " : :: ∷ ↦ |-> ");
}

/* part ::= assumption | { [assumptions] } | [ [assumptions] ] | ∅ | Γ */
static void parse_context_part(Parser *p, JudgementExpr *out) {
    bool is_first = out->context.count == 0 && out->context_name == NULL;
    if (at(p, TOKEN_OPEN_RECORD) || at(p, TOKEN_OPEN_LIST)) {
        Opener opener;
        TokenKind closer = at(p, TOKEN_OPEN_LIST) ? TOKEN_CLOSE_LIST : TOKEN_CLOSE_RECORD;
        open_with(p, &opener);
        if (!at(p, closer)) {
            parse_assumption_list(p, &out->context);
        }
        close_with(p, closer);
    } else if (take_one_of(p, " ∅ ⌀ Ø ø · ⋅ • ∙ ⋄ ◇ . ")) {
        return;
    } else if (is_first && at_context_name(p)) {
        out->context_name = is_one_of(p, p->token, " ε ϵ φ ϕ ") ? NULL : p->token.symbol;
        advance(p);
    } else {
        AssumptionExpr assumption = parse_assumption(p);
        VECTOR_PUSH(p->arena, out->context, assumption);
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

/* judgement ::= [[part {[, | ; | ∪] part}] ⊢] structure [: scheme] */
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
    }
    refuse_double_colon(p);
    out->subject = parse_structure(p, true);
    if (out->subject.count == 0 && (out->has_turnstile || at(p, TOKEN_COLON))) {
        syntax_expected(p, "an expression");
    }
    if (take_one_of(p, " : ∷ ")) {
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
                ? symbol_is(type->name.symbol, "unify") || symbol_is(type->name.symbol, "mgu")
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

/* equations ::= (chain | { [equations] } | ∅) {[, | ; | ∧ | ∪] equations} */
static void parse_equation_list(Parser *p, EquationExprs *out) {
    guard_check(p->arena->guard);
    do {
        if (at(p, TOKEN_OPEN_RECORD)) {
            Opener brace;
            open_with(p, &brace);
            if (!at(p, TOKEN_CLOSE_RECORD)) {
                parse_equation_list(p, out);
            }
            close_with(p, TOKEN_CLOSE_RECORD);
        } else if (!take_one_of(p, " ∅ ")) {
            parse_chain(p, out);
        }
    } while (take_one_of(p, " , ; ∧ && and ∪ ") || at(p, TOKEN_LOWER) || at(p, TOKEN_UPPER) ||
             at(p, TOKEN_QUOTE));
}

void rule_equations(Parser *p, void *out) {
    *(EquationExprs *)out = (EquationExprs){0};
    p->in_equations = true;
    parse_equation_list(p, out);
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

/* instance ::= scheme (of | ≤ | ≺) scheme  |  scheme (≥ | ≻) scheme, the general one first */
void rule_instance(Parser *p, void *instance) {
    const InstanceTargets *out = instance;
    TypeExpr *left = parse_polytype(p);
    bool reversed = take_one_of(p, " >= ≥ > ≻ ⪰ ≽ ");
    if (is_one_of(p, p->token, " ⊑ ⊒ ")) {
        syntax_error(
            p, p->token.span,
            "courses read this sign both ways; write `TYPE of SCHEME`, with the instance first");
    }
    if (!reversed && !take_one_of(p, " of <= ≤ < ≺ ⪯ ≼ ")) {
        syntax_expected(p, "`of` and a type scheme");
    }
    TypeExpr *right = parse_polytype(p);
    *out->type = reversed ? right : left;
    *out->scheme = scheme_of(p, reversed ? left : right);
}
