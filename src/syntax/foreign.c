/* Other languages' notation that would be misread if it were left to parse, and signs from slides
 * that ML spells otherwise. */
#include "parse.h"

/* To OCaml, SML's `fn x => e` is the operator `=>` applied to `fn x` and e. */
void hint_check_fat_arrow(Parser *p, const Expr *left) {
    while (left->kind == EXPR_APPLY) {
        left = left->apply.function;
    }
    bool is_sml = left->kind == EXPR_VAR && symbol_is(left->var.name.symbol, "fn");
    bool is_drawn = p->source->text[p->token.span.start] != '='; /* ⇒ */
    if ((is_sml || is_drawn) && !names_may_be_opened(p) &&
        names_meaning(p, p->token.symbol) == CAPITAL_UNKNOWN) {
        syntax_error(p, span_join(left->span, p->token.span),
                     "%sa function is written `fun x -> e`",
                     is_sml ? "`fn x => e` is SML; here " : "");
    }
}

/* Haskell's `e :: Int` would be a list whose tail is an unbound constructor. */
void hint_check_has_type(Parser *p) {
    if (at(p, TOKEN_UPPER) && at_lecture_type(p) != NULL && !names_may_be_opened(p) &&
        names_meaning(p, p->token.symbol) == CAPITAL_UNKNOWN) {
        syntax_error(p, (Span){p->previous_end - 2, p->token.span.end},
                     "`::` builds a list; a type is given with one colon, as in `e : int`");
    }
}

/* `Λα.e` would be the member e of an unbound module. */
void hint_check_type_abstraction(Parser *p) {
    if (strncmp(p->token.symbol->text, "Λ", strlen("Λ")) == 0 &&
        names_meaning(p, p->token.symbol) == CAPITAL_UNKNOWN &&
        (parser_peek(p, 1).kind == TOKEN_DOT || parser_peek(p, 2).kind == TOKEN_DOT)) {
        syntax_error(p, p->token.span,
                     "Λ is System F. ML generalises and instantiates by itself: leave out each "
                     "`Λα.` and each type argument `[t]`");
    }
}

const char *hint_for_glyph(const char *sign) {
    static const char *const spellings[][2] = {
        {"¬", "write `not e`"},
        {"·⋅", "multiplication is written `*`"},
        {"÷", "division is written `/`"},
        {"∘◦○", "a composition is written `compose f g`"},
        {"∷", "a list is built with `::`, and a type is given with `:`"},
        {"≡≜≝", "a definition is written `let x = e`"},
        {"↦⟼⇀", "a function is written `fun x -> e`, and its type `a -> b`"},
        {"⊃⊸", "a function's type is written `a -> b`"},
        {"∈⇐", "a type follows a colon, as in `e : t`"},
        {"⟦⟧", "give the type a name, such as `t1` or `t_x`"},
        {"∅", "the empty list is written `[]`, and an empty context stands before `|-`"},
        {"⊤⊥", "write `true` and `false`; `assert false` has every type"},
        {"∃", "ML has existential types only in the constructors of a GADT"},
        {"⊕⊗", "write the operator that is meant, such as `+` or `*`"},
        {"≐≟", "an equation between types goes after :unify"},
        {"⊣", "a judgement ends at its type; :constraints finds the equations"},
        {"²³", "a power is written `x * x`, or `x ** 2.` for floats"},
        {"…", "fill in what it leaves out, or write the hole `_`"},
    };
    for (size_t i = 0; sign[0] != '\0' && i < sizeof spellings / sizeof *spellings; i++) {
        if (strstr(spellings[i][0], sign) != NULL) {
            return spellings[i][1];
        }
    }
    return NULL;
}
