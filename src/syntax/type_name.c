/* The names in types: variables in each of their spellings, and the capitalised types of lectures.
 * To OCaml a capital in a type is a module, so a dot follows it; in `λx:Nat.x` one follows too. */
#include "parse.h"

enum { ALPHA = 0x3B1, KAPPA = 0x3BA, OMEGA = 0x3C9, GREEK_BYTES = 2 };

/* The small Greek letter at the start of `text`, or 0. */
static uint32_t greek_letter(const char *text) {
    uint32_t code = 0;
    size_t length = utf8_decode(text, strnlen(text, GREEK_BYTES), &code);
    return length == GREEK_BYTES && code >= ALPHA && code <= OMEGA ? code : 0;
}

bool token_is_greek(Token token) {
    return token.kind == TOKEN_LOWER && greek_letter(token.symbol->text) != 0;
}

static Symbol *with_first(Parser *p, char first, const char *rest) {
    return symbol_named(p->lexer.symbols, arena_format(p->arena, "%c%s", first, rest));
}

/* α is 'a, β is 'b, and so on to κ, with what follows the letter: α1 is 'a1. The later letters,
 * such as σ and τ, keep their own names. */
static Symbol *small_name(Parser *p, Symbol *word) {
    uint32_t code = greek_letter(word->text);
    return code == 0 || code > KAPPA
               ? word
               : with_first(p, (char)('a' + (code - ALPHA)), word->text + GREEK_BYTES);
}

/* Notes the variables that the phrase spells with a quote or in Greek. Each stretch of the text is
 * scanned once. */
static void find_small_variables(Parser *p) {
    Lexer ahead = p->lexer;
    if (p->item_start >= p->names.scanned_to) {
        p->names.small_variables = (PointerMap){0};
        p->names.scanned_to = p->in_command ? p->start : p->item_start;
    }
    ahead.position = p->names.scanned_to;
    for (Token token = {0}; p->names.scanned_to <= p->token.span.start;) {
        guard_check(p->arena->guard);
        bool quoted = token.kind == TOKEN_QUOTE;
        lexer_next(&ahead, &token);
        if (token_is_greek(token) || (quoted && token_is_lower(token))) {
            Symbol *name = small_name(p, token.symbol);
            pointer_map_put(p->arena, &p->names.small_variables, name, name);
        }
        if (token.kind == TOKEN_END_OF_TEXT || token.kind == TOKEN_TERMINATOR ||
            (token.span.start == ahead.line_start && !p->in_command &&
             token_has_role((TokenKind)token.kind, STARTS_ITEM))) {
            p->names.scanned_to = token.span.end;
        }
    }
}

/* C, and the c of `∀c.`, are 'c, unless the phrase has 'c or γ too: two spellings are two
 * variables. */
static Symbol *name_apart(Parser *p, Symbol *word) {
    bool is_capital = ascii_is(word->text[0], ASCII_UPPER);
    Symbol *name = is_capital ? with_first(p, (char)(word->text[0] | 0x20), word->text + 1) : word;
    find_small_variables(p);
    if (pointer_map_get(&p->names.small_variables, name) == NULL) {
        return name;
    }
    return is_capital ? word
                      : symbol_named(p->lexer.symbols, arena_format(p->arena, "%s_", word->text));
}

static TypeExpr *variable_new(Parser *p, Symbol *word, Span span) {
    TypeExpr *type = type_new(p, TYPE_EXPR_VAR, span);
    type->name.symbol = greek_letter(word->text) != 0 ? small_name(p, word) : name_apart(p, word);
    type->spelling = word;
    return type;
}

/* ---- Capitals ---- */

/* T, T1, T_1, T₁ or T' */
static bool is_capital_letter(const Symbol *word) {
    const char *rest = word->text + 1;
    rest += rest[0] == '_' && ascii_is(rest[1], ASCII_DIGIT);
    while (*rest != '\0') {
        bool is_subscript = strncmp(rest, "₀", 2) == 0;
        if (!is_subscript && !ascii_is(*rest, ASCII_DIGIT | ASCII_PRIME)) {
            return false;
        }
        rest += is_subscript ? strlen("₀") : 1;
    }
    return ascii_is(word->text[0], ASCII_UPPER);
}

static const LectureType *find_lecture_type(const Symbol *word) {
    static const LectureType types[] = {
        {"Nat", "int", false},      {"Int", "int", false},       {"Integer", "int", false},
        {"ℕ", "int", false},        {"ℤ", "int", false},         {"Bool", "bool", false},
        {"𝔹", "bool", false},       {"Boolean", "bool", false},  {"Unit", "unit", false},
        {"Char", "char", false},    {"String", "string", false}, {"Float", "float", false},
        {"Real", "float", false},   {"Double", "float", false},  {"ℝ", "float", false},
        {"List", "list", true},     {"Ref", "ref", true},        {"Array", "array", true},
        {"Option", "option", true}, {"Maybe", "option", true},
    };
    for (size_t i = 0; i < sizeof types / sizeof *types; i++) {
        if (symbol_is(word, types[i].word)) {
            return &types[i];
        }
    }
    return NULL;
}

const LectureType *at_lecture_type(const Parser *p) {
    const Symbol *word = p->token.symbol;
    if (!p->lexer.lecture || (!at(p, TOKEN_UPPER) && !at(p, TOKEN_LOWER)) ||
        ascii_is(word->text[0], ASCII_LOWER) || at_type_path(p) ||
        names_has_type(p, p->token.symbol)) {
        return NULL;
    }
    return find_lecture_type(word);
}

/* Whether the tokens that could be a type go on to a dot after the next. */
static bool second_dot_follows(const Parser *p) {
    Lexer ahead = p->lexer;
    Token token;
    for (int dots = 0; dots < 2; dots += token.kind == TOKEN_DOT) {
        lexer_next(&ahead, &token);
        if (!token_is_lower(token) && token.kind != TOKEN_UPPER && token.kind != TOKEN_DOT &&
            token.kind != TOKEN_QUOTE && token.kind != TOKEN_ARROW && token.kind != TOKEN_STAR &&
            token.kind != TOKEN_COMMA && token.kind != TOKEN_UNDERSCORE &&
            token.kind != TOKEN_COLON && token.kind != TOKEN_OPEN_PAREN &&
            token.kind != TOKEN_CLOSE_PAREN) {
            return false;
        }
    }
    return true;
}

bool at_type_path(const Parser *p) {
    if (!at_applied_qualifier(p)) {
        return false;
    }
    if (!p->in_binder) {
        return true;
    }
    /* The dot may be the binder's. In `λs:String.t.s` it is not. */
    Symbol *word = p->token.symbol;
    if (is_capital_letter(word) || symbol_is(word, "Nat") || symbol_is(word, "Int") ||
        symbol_is(word, "Bool") || names_has_type(p, word)) {
        return token_spells(parser_peek(p, 2), "t") && parser_peek(p, 3).kind == TOKEN_DOT;
    }
    return (find_lecture_type(word) == NULL || token_spells(parser_peek(p, 2), "t")) &&
           second_dot_follows(p);
}

static bool at_bare_variable(const Parser *p) {
    if (!at(p, TOKEN_LOWER) && !at(p, TOKEN_UPPER)) {
        return false;
    }
    Symbol *word = p->token.symbol;
    if (token_is_greek(p->token) || pointer_map_get(&p->names.quantified, word) != NULL) {
        return !at_type_path(p);
    }
    bool is_applied = p->in_equations && lexer_byte(&p->lexer, p->token.span.end) == '(';
    return p->lexer.lecture && !p->in_definition && is_capital_letter(word) && !is_applied &&
           !at_type_path(p) && !names_has_type(p, word);
}

/* variable ::= ' name  |  α  |  A  |  a name that ∀ has bound  |  ?a in an equation */
TypeExpr *parse_type_variable(Parser *p) {
    uint32_t start = p->token.span.start;
    TypeExpr *type = NULL;
    if (take(p, TOKEN_QUOTE)) {
        if (!token_is_lower(p->token) && !at(p, TOKEN_UPPER)) {
            syntax_expected(p, "the name of a type variable");
        }
        type = type_new(p, TYPE_EXPR_VAR, (Span){start, p->token.span.end});
        type->name.symbol = small_name(p, p->token.symbol);
        type->spelling = with_first(p, '\'', p->token.symbol->text);
    } else if (p->in_equations && take(p, TOKEN_QUESTION)) {
        if (!token_is_lower(p->token) && !at(p, TOKEN_UPPER) && !at(p, TOKEN_INT)) {
            syntax_expected(p, "the name of an unknown, as in ?a");
        }
        type = type_new(p, TYPE_EXPR_VAR, (Span){start, p->token.span.end});
        const char *name = arena_copy_text(p->arena, p->source->text + p->token.span.start,
                                           p->token.span.end - p->token.span.start);
        type->name.symbol = type->spelling = with_first(p, '?', name);
    } else if (at_bare_variable(p)) {
        type = variable_new(p, p->token.symbol, p->token.span);
    } else {
        return NULL;
    }
    advance(p);
    return type;
}

/* ---- What ∀ binds ---- */

/* The size of each letter, if the word is several variables with no space between: αβ or AB. */
static uint32_t letter_size(const Symbol *word) {
    uint32_t end = 0;
    while (greek_letter(word->text + end) != 0) {
        end += GREEK_BYTES;
    }
    if (end == word->length) {
        return GREEK_BYTES;
    }
    return strspn(word->text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == word->length ? 1 : word->length;
}

void push_quantified_variables(Parser *p) {
    if (at(p, TOKEN_QUOTE)) {
        PARSER_PUSH(p, TypeExpr *, parse_type_variable(p));
        return;
    }
    if (!at(p, TOKEN_LOWER) && !at(p, TOKEN_UPPER)) {
        syntax_expected(p, "a type variable or `.`");
    }
    const Symbol *word = p->token.symbol;
    uint32_t size = letter_size(word);
    for (uint32_t i = 0; i < word->length; i += size) {
        Symbol *letter = symbol_intern(p->lexer.symbols, word->text + i, size);
        pointer_map_put(p->arena, &p->names.quantified, letter, letter);
        PARSER_PUSH(p, TypeExpr *, variable_new(p, letter, p->token.span));
    }
    advance(p);
}
