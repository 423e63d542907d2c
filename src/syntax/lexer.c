#include "lexer.h"

void lexer_init(Lexer *lexer, const ParseOptions *options, const char *text, Span range) {
    token_reserve_words(options->symbols);
    *lexer = (Lexer){.text = text,
                     .position = range.start,
                     .end = range.end,
                     .lecture = options->dialect == DIALECT_LECTURE,
                     .numbered_names = options->numbered_names,
                     .arena = options->arena,
                     .symbols = options->symbols};
    if (range.start == 0 && range.end >= 3 && text[0] == '#' && text[1] == '!') {
        const char *newline = memchr(text, '\n', range.end);
        lexer->position = newline != NULL ? (uint32_t)(newline - text) : range.end;
    }
}

static void accept(Lexer *lexer, Token *token, TokenKind kind, uint32_t end) {
    token->kind = (uint8_t)kind;
    token->span.end = end;
    lexer->position = end;
}

static void reject(Lexer *lexer, Token *token, Problem problem, uint32_t end) {
    token->problem = (uint8_t)problem;
    accept(lexer, token, TOKEN_ERROR, end);
    if (problem_is_unclosed(problem)) {
        lexer->position = lexer->end;
    }
}

/* ---- Words and operators ---- */

/* The character outside ASCII at an offset. Only the lecture dialect knows any. */
static Glyph glyph_at(const Lexer *lexer, uint32_t at, uint32_t *length) {
    uint32_t code = 0;
    size_t size = at < lexer->end ? utf8_decode(lexer->text + at, lexer->end - at, &code) : 0;
    *length = size == 0 ? 1 : (uint32_t)size;
    return size > 1 && lexer->lecture ? glyph_of(code) : (Glyph){GLYPH_OTHER, NULL};
}

static bool continues_run(GlyphKind kind, int classes) {
    if (classes == ASCII_WORD) {
        return kind == GLYPH_LOWER || kind == GLYPH_UPPER || kind == GLYPH_MARK ||
               kind == GLYPH_INVISIBLE;
    }
    return kind == GLYPH_MINUS || kind == GLYPH_INVISIBLE;
}

/* The plain spelling of a word or operator that goes on outside ASCII at *end. */
static Symbol *respell_run(const Lexer *lexer, uint32_t start, uint32_t *end, int classes) {
    ArenaMark mark = arena_mark(lexer->arena);
    Text plain = {.arena = lexer->arena};
    text_add_bytes(&plain, lexer->text + start, *end - start);
    for (;;) {
        guard_check(lexer->arena->guard);
        uint32_t length = 0;
        Glyph glyph = glyph_at(lexer, *end, &length);
        if (!continues_run(glyph.kind, classes) && !ascii_is(lexer_byte(lexer, *end), classes)) {
            break;
        }
        if (glyph.plain != NULL) {
            text_add(&plain, glyph.plain);
        } else {
            text_add_bytes(&plain, lexer->text + *end, length);
        }
        *end += length;
    }
    Symbol *symbol = symbol_intern(lexer->symbols, text_string(&plain), plain.length);
    arena_release(lexer->arena, mark);
    return symbol;
}

/* Adds the `#2` of a numbered name to the token's symbol. An operator may have taken the `#`. */
static uint32_t read_name_number(const Lexer *lexer, Token *token, uint32_t end) {
    uint32_t digits = end + (lexer_byte(lexer, end) == '#');
    uint32_t last = lexer_skip_class(lexer, digits, ASCII_DIGIT);
    if (last == digits || lexer->text[digits - 1] != '#' || digits == token->span.start + 1) {
        return end;
    }
    token->symbol =
        symbol_named(lexer->symbols, arena_format(lexer->arena, "%s%.*s", token->symbol->text,
                                                  (int)(last - end), lexer->text + end));
    return last;
}

/* Interns the token's text up to `end` and the characters of `classes` after it. */
static inline uint32_t read_run(const Lexer *lexer, Token *token, uint32_t end, int classes) {
    uint32_t start = token->span.start;
    end = lexer_skip_class(lexer, end, classes);
    if ((unsigned char)lexer_byte(lexer, end) >= 0x80) {
        token->symbol = respell_run(lexer, start, &end, classes);
    } else {
        token->symbol = symbol_intern(lexer->symbols, lexer->text + start, end - start);
    }
    return lexer->numbered_names ? read_name_number(lexer, token, end) : end;
}

static void read_word(Lexer *lexer, Token *token, TokenKind kind) {
    uint32_t end = read_run(lexer, token, token->span.start, ASCII_WORD);
    TokenKind keyword = (TokenKind)token->symbol->keyword;
    if (keyword != 0 && (keyword < TOKEN_LETREC || lexer->lecture)) {
        kind = keyword;
    }
    char next = lexer_byte(lexer, end);
    if ((kind == TOKEN_LET || kind == TOKEN_AND) && ascii_is(next, ASCII_OPERATOR) &&
        strchr("$&*+-/<=>@^|", next) != NULL) {
        kind = kind == TOKEN_LET ? TOKEN_LET_OPERATOR : TOKEN_AND_OPERATOR;
        end = read_run(lexer, token, end, ASCII_OPERATOR);
    }
    accept(lexer, token, kind, end);
}

static void accept_operator(Lexer *lexer, Token *token, uint32_t end) {
    Symbol *symbol = token->symbol;
    if (symbol->keyword == 0) {
        symbol->keyword = (uint16_t)token_classify_operator(symbol->text);
    }
    accept(lexer, token, (TokenKind)symbol->keyword, end);
}

/* `#` continues only the operators that start with one of `# ! ~ ?`. */
static void read_operator(Lexer *lexer, Token *token) {
    uint32_t end = token->span.start;
    char first = lexer->text[end];
    if (first == '#' || first == '!' || first == '~' || first == '?') {
        while (lexer_byte(lexer, end) == '#' || ascii_is(lexer_byte(lexer, end), ASCII_OPERATOR)) {
            end++;
        }
    }
    accept_operator(lexer, token, read_run(lexer, token, end, ASCII_OPERATOR));
}

static void read_glyph(Lexer *lexer, Token *token) {
    uint32_t length = 0;
    Glyph glyph = glyph_at(lexer, token->span.start, &length);
    uint32_t end = token->span.start + length;
    switch (glyph.kind) {
    case GLYPH_LOWER:
    case GLYPH_UPPER:
        read_word(lexer, token, glyph.kind == GLYPH_LOWER ? TOKEN_LOWER : TOKEN_UPPER);
        break;
    case GLYPH_MINUS:
        read_operator(lexer, token);
        break;
    case GLYPH_OPERATOR: {
        bool dotted = glyph.plain[0] == '*' && lexer_byte(lexer, end) == '.';
        token->symbol = symbol_named(lexer->symbols, dotted ? "*." : glyph.plain);
        accept_operator(lexer, token, end + dotted);
        break;
    }
    case GLYPH_BRACKET:
        accept(lexer, token, glyph.plain[0] == '(' ? TOKEN_OPEN_PAREN : TOKEN_CLOSE_PAREN, end);
        break;
    case GLYPH_LAMBDA:
        accept(lexer, token, TOKEN_LAMBDA, end);
        break;
    case GLYPH_MU:
        accept(lexer, token, TOKEN_MU, end);
        break;
    case GLYPH_FORALL:
        accept(lexer, token, TOKEN_FORALL, end);
        break;
    default:
        reject(lexer, token, PROBLEM_CHARACTER, end);
    }
}

/* ---- Literals ---- */

static void read_number(Lexer *lexer, Token *token) {
    TokenKind kind = TOKEN_INT;
    uint32_t end = scan_number(lexer, token->span.start, &kind);
    end += kind == TOKEN_INT && (lexer_byte(lexer, end) | 0x20) == 'l';
    if (ascii_is(lexer_byte(lexer, end), ASCII_WORD)) {
        reject(lexer, token, PROBLEM_NUMBER, lexer_skip_class(lexer, end, ASCII_WORD));
    } else {
        accept(lexer, token, kind, end);
    }
}

static void accept_string(Lexer *lexer, Token *token, uint32_t end, uint32_t opener) {
    if (end != 0) {
        accept(lexer, token, TOKEN_STRING, end);
    } else {
        reject(lexer, token, PROBLEM_OPEN_STRING, token->span.start + opener);
    }
}

/* A character, or the quote of a type variable. */
static void read_quote(Lexer *lexer, Token *token) {
    uint32_t start = token->span.start;
    uint32_t end = scan_char(lexer, start);
    if (end != 0) {
        accept(lexer, token, TOKEN_CHAR, end);
    } else if (lexer_byte(lexer, start + 1) == '\\') {
        end = lexer_skip_class(lexer, start + 2, ASCII_WORD);
        reject(lexer, token, PROBLEM_CHAR_LITERAL, end);
    } else {
        accept(lexer, token, TOKEN_QUOTE, start + 1);
    }
}

/* ---- Blanks ---- */

static void note_attribute(Lexer *lexer, uint32_t at) {
    if (strncmp(lexer->text + at, "[@@private]", 11) == 0) {
        lexer->item_flags |= ITEM_PRIVATE;
    } else if (strncmp(lexer->text + at, "[@@abstract]", 12) == 0) {
        lexer->item_flags |= ITEM_ABSTRACT;
    }
}

/* Skips the comment or attribute at `at`. If it is never closed, makes the error and returns 0. */
static uint32_t skip_enclosed(Lexer *lexer, Token *token, uint32_t at) {
    guard_check(lexer->arena->guard);
    bool comment = lexer->text[at] == '(';
    uint32_t end = comment ? scan_comment(lexer, at, token) : scan_attribute(lexer, at, token);
    if (end == 0 && comment && lexer->lecture && lexer_byte(lexer, at + 2) == ')') {
        /* Nearly always meant as multiplication: say so now, rather than wait for more lines. */
        token->span.start = at;
        reject(lexer, token, PROBLEM_STAR_COMMENT, at + 3);
    } else if (end == 0) {
        lexer->position = lexer->end;
    } else if (comment) {
        lexer->comment = (Span){at, end};
    } else {
        note_attribute(lexer, at);
    }
    return end;
}

static uint32_t blank_glyph_length(const Lexer *lexer, uint32_t at) {
    uint32_t length = 0;
    GlyphKind kind = glyph_at(lexer, at, &length).kind;
    return kind == GLYPH_SPACE || kind == GLYPH_INVISIBLE ? length : 0;
}

/* Starts the token after the blanks, comments and attributes; false if one of those is an error. */
static inline bool skip_blanks(Lexer *lexer, Token *token) {
    uint32_t at = lexer->position;
    for (;;) {
        char c = lexer_byte(lexer, at);
        if (c == ' ' || c == '\t' || c == '\r' || c == '\f') {
            at++;
        } else if (c == '\n') {
            lexer->line_start = ++at;
        } else if ((c == '(' && lexer_byte(lexer, at + 1) == '*') ||
                   (c == '[' && lexer_byte(lexer, at + 1) == '@')) {
            at = skip_enclosed(lexer, token, at);
            if (at == 0) {
                return false;
            }
        } else if ((unsigned char)c >= 0x80 && blank_glyph_length(lexer, at) != 0) {
            at += blank_glyph_length(lexer, at);
        } else {
            *token = (Token){.span = {at, at}};
            return true;
        }
    }
}

Span lexer_comment_above(const Lexer *lexer, uint32_t start) {
    Span comment = lexer->comment;
    if (comment.end == 0 || comment.end > start) {
        return (Span){0, 0};
    }
    int newlines = 0;
    for (uint32_t at = comment.end; at < start; at++) {
        char c = lexer->text[at];
        if (c == '\n' ? ++newlines > 1 : c != ' ' && c != '\t') {
            return (Span){0, 0};
        }
    }
    uint32_t at = comment.start;
    while (at > 0 && (lexer->text[at - 1] == ' ' || lexer->text[at - 1] == '\t')) {
        at--;
    }
    return at == 0 || lexer->text[at - 1] == '\n' ? comment : (Span){0, 0};
}

/* ---- Punctuation ---- */

/* The token `longer` if `second` follows the first character, else `shorter`. */
static void read_either(Lexer *lexer, Token *token, char second, TokenKind longer,
                        TokenKind shorter) {
    uint32_t next = token->span.start + 1;
    bool is_longer = lexer_byte(lexer, next) == second;
    accept(lexer, token, is_longer ? longer : shorter, next + is_longer);
}

static void read_brace(Lexer *lexer, Token *token) {
    uint32_t at = token->span.start;
    uint32_t opener = scan_quoted_opener(lexer, at);
    if (opener != 0) {
        accept_string(lexer, token, scan_quoted_string(lexer, at), opener);
    } else {
        accept(lexer, token, TOKEN_OPEN_RECORD, at + 1);
    }
}

static void read_colon(Lexer *lexer, Token *token) {
    uint32_t at = token->span.start;
    char second = lexer_byte(lexer, at + 1);
    if (second == '=' || second == '>') {
        token->symbol = symbol_intern(lexer->symbols, lexer->text + at, 2);
        accept(lexer, token, second == '=' ? TOKEN_COLON_EQUAL : TOKEN_COERCE, at + 2);
    } else {
        read_either(lexer, token, ':', TOKEN_CONS, TOKEN_COLON);
    }
}

static void read_other(Lexer *lexer, Token *token, char c) {
    uint32_t next = token->span.start + 1;
    if (c == '|' && lexer_byte(lexer, next) == ']') {
        accept(lexer, token, TOKEN_CLOSE_ARRAY, next + 1);
    } else if (ascii_is(c, ASCII_OPERATOR) || c == '#') {
        read_operator(lexer, token);
    } else if (ascii_is(c, ASCII_DIGIT)) {
        read_number(lexer, token);
    } else if (c == '\\' && lexer->lecture) {
        accept(lexer, token, TOKEN_LAMBDA, next);
    } else if (c == '`') {
        token->symbol = symbol_named(lexer->symbols, "`");
        accept(lexer, token, TOKEN_UNSUPPORTED, next);
    } else if (token->span.start >= lexer->end) {
        accept(lexer, token, TOKEN_END_OF_TEXT, token->span.start);
    } else {
        read_glyph(lexer, token);
    }
}

void lexer_read_token(Lexer *lexer, Token *token) {
    if (!skip_blanks(lexer, token)) {
        return;
    }
    uint32_t at = token->span.start;
    char c = lexer_byte(lexer, at);
    if (ascii_is(c, ASCII_LOWER | ASCII_UPPER)) {
        read_word(lexer, token, ascii_is(c, ASCII_LOWER) ? TOKEN_LOWER : TOKEN_UPPER);
        return;
    }
    switch (c) {
    case '(':
        accept(lexer, token, TOKEN_OPEN_PAREN, at + 1);
        break;
    case ')':
        accept(lexer, token, TOKEN_CLOSE_PAREN, at + 1);
        break;
    case '[':
        read_either(lexer, token, '|', TOKEN_OPEN_ARRAY, TOKEN_OPEN_LIST);
        break;
    case ']':
        accept(lexer, token, TOKEN_CLOSE_LIST, at + 1);
        break;
    case '{':
        read_brace(lexer, token);
        break;
    case '}':
        accept(lexer, token, TOKEN_CLOSE_RECORD, at + 1);
        break;
    case ',':
        accept(lexer, token, TOKEN_COMMA, at + 1);
        break;
    case ';':
        read_either(lexer, token, ';', TOKEN_TERMINATOR, TOKEN_SEMICOLON);
        break;
    case '.':
        read_either(lexer, token, '.', TOKEN_DOT_DOT, TOKEN_DOT);
        break;
    case ':':
        read_colon(lexer, token);
        break;
    case '"':
        accept_string(lexer, token, scan_string(lexer, at), 1);
        break;
    case '\'':
        read_quote(lexer, token);
        break;
    default:
        read_other(lexer, token, c);
    }
}
