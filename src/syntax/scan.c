/* The extent of the tokens and blanks that have a grammar of their own. */
#include "lexer.h"

uint32_t scan_string(const Lexer *lexer, uint32_t at) {
    for (at++; at < lexer->end; at++) {
        if (lexer->text[at] == '"') {
            return at + 1;
        }
        at += lexer->text[at] == '\\';
    }
    return 0;
}

uint32_t scan_quoted_opener(const Lexer *lexer, uint32_t at) {
    uint32_t bar = lexer_skip_class(lexer, at + 1, ASCII_LOWER);
    return lexer_byte(lexer, bar) == '|' ? bar + 1 - at : 0;
}

/* {id| … |id} */
uint32_t scan_quoted_string(const Lexer *lexer, uint32_t at) {
    uint32_t delimiter = scan_quoted_opener(lexer, at);
    const char *id = lexer->text + at + 1;
    for (at += delimiter; at + delimiter <= lexer->end; at++) {
        const char *here = lexer->text + at;
        if (here[0] == '|' && here[delimiter - 1] == '}' &&
            strncmp(here + 1, id, delimiter - 2) == 0) {
            return at + delimiter;
        }
    }
    return 0;
}

static bool digits_at(const Lexer *lexer, uint32_t at, uint32_t count, char highest) {
    for (uint32_t i = 0; i < count; i++) {
        char c = lexer_byte(lexer, at + i);
        if (highest == 'f' ? !ascii_is(c, ASCII_HEX) : c < '0' || c > highest) {
            return false;
        }
    }
    return true;
}

/* The length of a character's escape after its backslash, or 0. */
static uint32_t escape_length(const Lexer *lexer, uint32_t at) {
    char c = lexer_byte(lexer, at);
    if (c != '\0' && strchr("\\\"'ntbr ", c) != NULL) {
        return 1;
    }
    if (c == 'o') {
        return digits_at(lexer, at + 1, 3, '7') ? 4 : 0;
    }
    if (c == 'x') {
        return digits_at(lexer, at + 1, 2, 'f') ? 3 : 0;
    }
    return digits_at(lexer, at, 3, '9') ? 3 : 0;
}

uint32_t scan_char(const Lexer *lexer, uint32_t at) {
    uint32_t close = at + 2;
    char first = lexer_byte(lexer, at + 1);
    if (first == '\\') {
        uint32_t length = escape_length(lexer, at + 2);
        if (length == 0) {
            return 0;
        }
        close += length;
    }
    return first != '\'' && lexer_byte(lexer, close) == '\'' ? close + 1 : 0;
}

/* Skips one piece of a comment or an attribute. Strings and characters are pieces, so that a
 * closer inside one closes nothing; so are words, whose primes open no character. */
static uint32_t skip_piece(const Lexer *lexer, uint32_t at) {
    char c = lexer->text[at];
    if (ascii_is(c, ASCII_LOWER | ASCII_UPPER)) {
        return lexer_skip_class(lexer, at, ASCII_WORD);
    }
    if (c == '"') {
        return scan_string(lexer, at);
    }
    if (c == '{' && scan_quoted_opener(lexer, at) != 0) {
        return scan_quoted_string(lexer, at);
    }
    if (c == '\'') {
        uint32_t end = lexer_byte(lexer, at + 1) == '\'' ? at + 2 : scan_char(lexer, at);
        return end != 0 ? end : at + 1;
    }
    return at + 1;
}

static uint32_t unclosed(Token *error, Problem problem, uint32_t at, uint32_t length) {
    *error = (Token){TOKEN_ERROR, (uint8_t)problem, {at, at + length}, NULL};
    return 0;
}

uint32_t scan_comment(const Lexer *lexer, uint32_t at, Token *error) {
    uint32_t start = at;
    uint32_t depth = 0;
    while (at < lexer->end) {
        char c = lexer->text[at];
        if (c == '(' && lexer_byte(lexer, at + 1) == '*') {
            depth++;
            at += 2;
        } else if (c == '*' && lexer_byte(lexer, at + 1) == ')') {
            at += 2;
            if (--depth == 0) {
                return at;
            }
        } else {
            uint32_t next = skip_piece(lexer, at);
            if (next == 0) {
                return unclosed(error, PROBLEM_OPEN_STRING_IN_COMMENT, at, 1);
            }
            at = next;
        }
    }
    return unclosed(error, PROBLEM_OPEN_COMMENT, start, 2);
}

uint32_t scan_attribute(const Lexer *lexer, uint32_t at, Token *error) {
    uint32_t start = at;
    uint32_t depth = 0;
    do {
        char c = lexer->text[at];
        if (c == '[') {
            depth++;
        } else if (c == ']' && --depth == 0) {
            return at + 1;
        }
        bool comment = c == '(' && lexer_byte(lexer, at + 1) == '*';
        at = comment ? scan_comment(lexer, at, error) : skip_piece(lexer, at);
    } while (at != 0 && at < lexer->end);
    return unclosed(error, PROBLEM_OPEN_ATTRIBUTE, start, 2);
}

static uint32_t skip_digits(const Lexer *lexer, uint32_t at, char highest) {
    while (digits_at(lexer, at, 1, highest) || lexer_byte(lexer, at) == '_') {
        at++;
    }
    return at;
}

/* The highest digit of the base that a literal's prefix names. */
static char highest_digit(const Lexer *lexer, uint32_t at) {
    if (lexer->text[at] != '0') {
        return '9';
    }
    int letter = lexer_byte(lexer, at + 1) | 0x20;
    char highest = (char)(letter == 'x' ? 'f' : letter == 'o' ? '7' : letter == 'b' ? '1' : '9');
    return (char)(digits_at(lexer, at + 2, 1, highest) ? highest : '9');
}

/* number ::= digits [. digits] [e [sign] digits]  |  0x hex [. hex] [p [sign] digits]
 *          | 0o octal  |  0b binary */
uint32_t scan_number(const Lexer *lexer, uint32_t at, TokenKind *kind) {
    char highest = highest_digit(lexer, at);
    *kind = TOKEN_INT;
    at = skip_digits(lexer, highest == '9' ? at : at + 2, highest);
    if (highest < '9') {
        return at;
    }
    if (lexer_byte(lexer, at) == '.') {
        *kind = TOKEN_FLOAT;
        at = skip_digits(lexer, at + 1, highest);
    }
    if ((lexer_byte(lexer, at) | 0x20) == (highest == 'f' ? 'p' : 'e')) {
        char sign = lexer_byte(lexer, at + 1);
        uint32_t exponent = at + 1 + (sign == '+' || sign == '-');
        if (digits_at(lexer, exponent, 1, '9')) {
            *kind = TOKEN_FLOAT;
            at = skip_digits(lexer, exponent, '9');
        }
    }
    return at;
}
