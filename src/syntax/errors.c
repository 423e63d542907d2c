/* The wording of syntax errors. */
#include "parse.h"

#include <stdarg.h>
#include <stdio.h>

enum { QUOTE_WIDTH = 24, MESSAGE_SIZE = 512 };

static Location locate(const Parser *p, Span span) {
    return (Location){p->source, span};
}

static Diagnostic *error_at(const Parser *p, Span span, const char *message) {
    return diagnostic_new(p->arena, SEVERITY_ERROR, locate(p, span), "Syntax error: %s", message);
}

void syntax_error(Parser *p, Span span, const char *format, ...) {
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    guard_throw(p->arena->guard, error_at(p, span, message));
}

void syntax_unsupported(Parser *p, Span span, const char *feature) {
    diagnostic_throw(p->arena, locate(p, span),
                     "This is outside milner's subset of OCaml: %s are not supported", feature);
}

void syntax_too_deep(Parser *p, Span span, bool is_chain) {
    diagnostic_throw(p->arena, locate(p, span),
                     is_chain ? "This chain is too long: the limit on its depth is %d"
                              : "This is nested too deeply: the limit is %d levels",
                     is_chain ? LIMIT_CHAIN : LIMIT_NESTING);
}

const char *syntax_quote(const Parser *p, Span span) {
    const char *start = p->source->text + span.start;
    size_t length = strcspn(start, "\n");
    length = length < span.end - span.start ? length : span.end - span.start;
    Text text = {.arena = p->arena};
    text_add_source(&text, start, length < MESSAGE_SIZE ? length : MESSAGE_SIZE, NOTATION_ML);
    return text_shorten(p->arena, text_string(&text), QUOTE_WIDTH, NOTATION_ASCII);
}

/* ---- Tokens that are wrong wherever they stand ---- */

static const char *describe_glyph(const Parser *p, Span span, uint32_t code) {
    const char *text = syntax_quote(p, span);
    Glyph glyph = code == '\\' ? (Glyph){GLYPH_LAMBDA, NULL} : glyph_of(code);
    switch (glyph.kind) {
    case GLYPH_SINGLE_QUOTE:
    case GLYPH_DOUBLE_QUOTE:
        return arena_format(p->arena, "%s is a curly quote; ML needs the straight quote %s", text,
                            glyph.kind == GLYPH_SINGLE_QUOTE ? "'" : "\"");
    case GLYPH_SPACE:
    case GLYPH_INVISIBLE:
        return arena_format(p->arena, "this is %s (U+%04X), which --ocaml does not accept",
                            glyph.kind == GLYPH_SPACE ? "a no-break or other special space"
                                                      : "an invisible, zero-width character",
                            code);
    case GLYPH_OTHER:
    case GLYPH_MARK:
        if (hint_for_glyph(text) != NULL) {
            return arena_format(p->arena, "%s cannot stand here: %s", text, hint_for_glyph(text));
        }
        return arena_format(p->arena, "illegal character %s (U+%04X)", text, code);
    case GLYPH_LOWER:
    case GLYPH_UPPER:
        if (glyph.plain == NULL && (code < 0x391 || code > 0x3C9)) { /* Greek is notation */
            return arena_format(p->arena, "%s cannot be in a name: OCaml's names are ASCII", text);
        }
        break;
    default:
        break;
    }
    const char *plain = glyph.kind == GLYPH_LAMBDA ? "fun x -> e" : glyph.plain;
    return arena_format(p->arena, "%s is lecture notation, which --ocaml turns off%s%s", text,
                        plain != NULL ? "; write " : "", plain != NULL ? plain : "");
}

static const char *describe_character(const Parser *p, Span span) {
    uint32_t code = 0;
    const char *bytes = p->source->text + span.start;
    if (bytes[0] == '\0') {
        return "illegal character NUL; is this a binary file?";
    }
    if (utf8_decode(bytes, span.end - span.start, &code) == 0) {
        return arena_format(p->arena,
                            "the byte 0x%02X is invalid UTF-8; save the text in that encoding",
                            (unsigned char)bytes[0]);
    }
    return describe_glyph(p, span, code);
}

static const char *describe_number(Parser *p, Span span) {
    TokenKind kind = TOKEN_INT;
    uint32_t end = scan_number(&p->lexer, span.start, &kind);
    if (kind == TOKEN_INT && end + 1 == span.end && p->source->text[end] == 'n') {
        syntax_unsupported(p, span, "nativeint literals");
    }
    return arena_format(p->arena,
                        "%s is not a number, and a name cannot start with a digit; an argument "
                        "follows a space, as in `%s %s`",
                        syntax_quote(p, span), syntax_quote(p, (Span){span.start, end}),
                        syntax_quote(p, (Span){end, span.end}));
}

static const char *describe_problem(Parser *p, Token token) {
    static const char star_comment[] =
        "`(*)` opens a comment that is never closed; write ( * ) for multiplication";
    switch ((Problem)token.problem) {
    case PROBLEM_OPEN_COMMENT:
        return lexer_byte(&p->lexer, token.span.end) == ')' ? star_comment
                                                            : "this comment is never closed";
    case PROBLEM_STAR_COMMENT:
        return star_comment;
    case PROBLEM_OPEN_STRING:
        return "this string is never closed";
    case PROBLEM_OPEN_STRING_IN_COMMENT:
        return "this string is never closed, so neither is the comment that holds it";
    case PROBLEM_OPEN_ATTRIBUTE:
        return "this attribute is never closed";
    case PROBLEM_NUMBER:
        return describe_number(p, token.span);
    case PROBLEM_CHAR_LITERAL:
        return "illegal escape in a character; the escapes are \\n \\t \\b \\r \\\\ \\' \\\" "
               "\\065 \\x41 and \\o101";
    default:
        return describe_character(p, token.span);
    }
}

/* Whether these two could follow the dot of `a.%(i)`. */
static bool starts_index(Token sign, Token bracket) {
    return sign.symbol != NULL && ascii_is(sign.symbol->text[0], ASCII_OPERATOR) &&
           token_has_role((TokenKind)bracket.kind, STARTS_PATTERN);
}

/* The feature outside the subset that the token in hand belongs to, or NULL. */
static const char *unsupported_feature(const Parser *p) {
    static const char *const features[][2] = {
        {"`", "polymorphic variants"},
        {"constraint", "type constraints"},
        {"%", "extension nodes"},
        {"%%", "extension nodes"},
    };
    char before = (char)(p->token.span.start > 0 ? p->source->text[p->token.span.start - 1] : ' ');
    if (before == '.' ? starts_index(p->token, parser_peek(p, 1))
                      : at(p, TOKEN_DOT) && starts_index(parser_peek(p, 1), parser_peek(p, 2))) {
        return "indexing operators";
    }
    if (!at(p, TOKEN_UNSUPPORTED) && !(at(p, TOKEN_MULTIPLY) && before != ' ' && before != '(')) {
        return NULL;
    }
    for (size_t i = 0; i < sizeof features / sizeof *features; i++) {
        if (at_symbol(p, features[i][0])) {
            return features[i][1];
        }
    }
    return at(p, TOKEN_UNSUPPORTED) ? "objects and classes" : NULL;
}

/* A keyword where a program meant a name of its own, as in `let new = …` or `f method x`. */
static bool at_keyword_as_name(const Parser *p, const char *wanted) {
    const Symbol *word = p->token.symbol;
    if (word == NULL || word->keyword == 0 || at(p, TOKEN_LOWER) || at(p, TOKEN_UNDERSCORE) ||
        !ascii_is(word->text[word->length - 1], ASCII_LOWER) || wanted == NULL ||
        (strstr(wanted, "pattern") == NULL && strstr(wanted, "name") == NULL &&
         strcmp(wanted, "`=`") != 0 && strcmp(wanted, "`->`") != 0)) {
        return false;
    }
    TokenKind next = (TokenKind)parser_peek(p, 1).kind;
    return next == TOKEN_EQUAL || next == TOKEN_ARROW || next == TOKEN_COLON ||
           next == TOKEN_COMMA || next == TOKEN_CONS || at(p, TOKEN_UNSUPPORTED) ||
           (strcmp(wanted, "a pattern") == 0 &&
            (at(p, TOKEN_PRIVATE) || at(p, TOKEN_FUNCTOR) || at(p, TOKEN_SIG)));
}

static void refuse_token(Parser *p, const char *wanted) {
    if (at(p, TOKEN_COERCE) && p->definition.kind == TOKEN_MODULE) {
        syntax_error(p, p->token.span, "a module is sealed with `:`, as in `module M : S = ...`");
    }
    if (at_symbol(p, "`") && token_is_lower(parser_peek(p, 1)) &&
        token_spells(parser_peek(p, 2), "`")) {
        syntax_error(p, p->token.span,
                     "ML has no backquotes; write the function first, as in `f a b`");
    }
    if (at(p, TOKEN_ERROR)) {
        p->incomplete = problem_is_unclosed((Problem)p->token.problem);
        syntax_error(p, p->token.span, "%s", describe_problem(p, p->token));
    }
    if (at_keyword_as_name(p, wanted)) {
        syntax_error(p, p->token.span, "`%s` is a reserved word, and cannot be a name",
                     p->token.symbol->text);
    }
    const char *feature = unsupported_feature(p);
    if (feature != NULL) {
        syntax_unsupported(p, p->token.span, feature);
    }
}

/* ---- Tokens that are wrong where they stand ---- */

static bool at_phrase_end(const Parser *p) {
    return at(p, TOKEN_END_OF_TEXT) || at(p, TOKEN_TERMINATOR);
}

/* The token in hand; at the end of the text, the last character before it. */
static Span found_span(const Parser *p) {
    if (!at(p, TOKEN_END_OF_TEXT) || p->previous_end == 0) {
        return p->token.span;
    }
    uint32_t start = p->previous_end - 1;
    while (start > 0 && (p->source->text[start] & 0xC0) == 0x80) {
        start--;
    }
    return (Span){start, p->previous_end};
}

static const char *found(const Parser *p) {
    return at(p, TOKEN_END_OF_TEXT)
               ? "the end of the input"
               : arena_format(p->arena, "`%s`", syntax_quote(p, p->token.span));
}

static bool is_bracket(TokenKind kind) {
    return (kind >= TOKEN_OPEN_PAREN && kind <= TOKEN_CLOSE_RECORD) || kind == TOKEN_BEGIN ||
           kind == TOKEN_STRUCT || kind == TOKEN_SIG || kind == TOKEN_END || kind == TOKEN_DONE;
}

static _Noreturn void throw_with_hint(Parser *p, Diagnostic *error, const char *hint) {
    if (hint != NULL) {
        diagnostic_note(p->arena, error, NOTE_TEXT, (Location){0}, "Hint: %s", hint);
    }
    p->incomplete = at(p, TOKEN_END_OF_TEXT);
    guard_throw(p->arena->guard, error);
}

void syntax_expected(Parser *p, const char *wanted) {
    refuse_token(p, wanted);
    const char *message = NULL;
    if (wanted != NULL) {
        message = arena_format(p->arena, "expected %s, but found %s", wanted, found(p));
    } else if (is_bracket((TokenKind)p->token.kind) && at_role(p, ENDS_PHRASE)) {
        message = arena_format(p->arena, "this %s closes nothing", found(p));
    } else {
        message = arena_format(p->arena, "unexpected %s", found(p));
    }
    Diagnostic *error = error_at(p, found_span(p), message);
    const Opener *opener = p->opener;
    if (at_phrase_end(p) && opener != NULL && is_bracket((TokenKind)opener->token.kind)) {
        diagnostic_note(p->arena, error, NOTE_MARKED, locate(p, opener->token.span),
                        "This `%s` is never closed:", syntax_quote(p, opener->token.span));
    }
    repair_sign(p, error, wanted);
    throw_with_hint(p, error, hint_for_error(p, wanted));
}

static const char *spell_closer(TokenKind closer) {
    static const char *const spellings[TOKEN_KIND_COUNT] = {
        [TOKEN_CLOSE_PAREN] = ")",  [TOKEN_CLOSE_LIST] = "]", [TOKEN_CLOSE_ARRAY] = "|]",
        [TOKEN_CLOSE_RECORD] = "}", [TOKEN_END] = "end",      [TOKEN_IN] = "in",
        [TOKEN_THEN] = "then",      [TOKEN_WITH] = "with",    [TOKEN_DO] = "do",
        [TOKEN_DONE] = "done",
    };
    return spellings[closer];
}

/* Whether the token in hand shows that the author took the innermost opener for closed. */
static bool has_moved_on(const Parser *p) {
    return at_phrase_end(p) || at_role(p, STARTS_ITEM) || at(p, TOKEN_IN) || at(p, TOKEN_THEN) ||
           at(p, TOKEN_ELSE) || at(p, TOKEN_WITH) || at(p, TOKEN_AND) || at(p, TOKEN_DO) ||
           at(p, TOKEN_BAR) || (is_bracket((TokenKind)p->token.kind) && at_role(p, ENDS_PHRASE));
}

/* A closing bracket that no bracket under way could match is itself the mistake. */
static bool at_stray_closer(const Parser *p) {
    if (p->token.kind > TOKEN_CLOSE_RECORD || !is_bracket((TokenKind)p->token.kind)) {
        return false;
    }
    for (const Opener *opener = p->opener; opener != NULL; opener = opener->outer) {
        if (is_bracket((TokenKind)opener->token.kind)) {
            return false;
        }
    }
    return at_role(p, ENDS_PHRASE);
}

void syntax_unanswered(Parser *p, TokenKind closer) {
    if (at_stray_closer(p)) {
        syntax_expected(p, NULL);
    }
    refuse_token(p, NULL);
    Diagnostic *error = closer == TOKEN_CLOSE_RECORD            ? repair_field_commas(p)
                        : closer == TOKEN_IN && has_moved_on(p) ? repair_stray_semicolons(p)
                                                                : NULL;
    if (error != NULL) {
        throw_with_hint(p, error, NULL);
    }
    Span opener = p->opener->token.span;
    const char *opening = syntax_quote(p, opener);
    const char *closing = spell_closer(closer);
    const char *hint = hint_for_error(p, closing);
    if (has_moved_on(p) && hint == NULL) {
        error = error_at(p, opener,
                         is_bracket((TokenKind)p->opener->token.kind)
                             ? arena_format(p->arena, "this `%s` is never closed", opening)
                             : arena_format(p->arena, "this `%s` has no `%s`", opening, closing));
        if (!at(p, TOKEN_END_OF_TEXT)) {
            diagnostic_note(p->arena, error, NOTE_MARKED, locate(p, p->token.span),
                            "The `%s` should come before this:", closing);
        }
        if (p->opener->token.kind == TOKEN_IFZ) {
            hint = "the test for 0 is written `ifz e then a else b`.";
        }
    } else {
        error = error_at(p, found_span(p),
                         arena_format(p->arena, "expected `%s`, but found %s", closing, found(p)));
        if (hint == NULL) {
            diagnostic_note(p->arena, error, NOTE_MARKED, locate(p, opener),
                            "This `%s` is still waiting for its `%s`:", opening, closing);
        }
    }
    throw_with_hint(p, error, hint);
}
