/* The values of literals whose shape the lexer has checked. */
#include "parse.h"

#include <stdlib.h>

static unsigned digit_value(char c) {
    return c <= '9' ? (unsigned)(c - '0') : (unsigned)((c | 0x20) - 'a' + 10);
}

static int bits_of(ConstantKind kind) {
    return kind == CONSTANT_INT32 ? 32 : kind == CONSTANT_INT64 ? 64 : 63;
}

static Constant wrapped_integer(ConstantKind kind, uint64_t bits) {
    int spare = 64 - bits_of(kind);
    return (Constant){kind, 0, {.integer = (int64_t)(bits << spare) >> spare}};
}

/* As in OCaml, a decimal may reach one past max_int so that min_int can be written, and the other
 * bases may use all the bits. */
static Constant integer_value(Parser *p, Span span) {
    const char *text = p->source->text;
    char last = text[span.end - 1];
    ConstantKind kind = last == 'l' ? CONSTANT_INT32 : last == 'L' ? CONSTANT_INT64 : CONSTANT_INT;
    uint32_t i = span.start;
    uint32_t end = span.end - (kind != CONSTANT_INT);
    unsigned base = 10;
    if (end - i > 2 && text[i + 1] > '9' && text[i + 1] != '_') {
        int letter = text[i + 1] | 0x20;
        base = letter == 'x' ? 16 : letter == 'o' ? 8 : 2;
        i += 2;
    }
    uint64_t half = UINT64_C(1) << (bits_of(kind) - 1);
    uint64_t limit = base == 10 ? half : half - 1 + half;
    uint64_t value = 0;
    for (; i < end; i++) {
        if (text[i] != '_' &&
            (__builtin_mul_overflow(value, base, &value) ||
             __builtin_add_overflow(value, digit_value(text[i]), &value) || value > limit)) {
            syntax_error(
                p, span,
                "this integer literal exceeds the range of type int%s, which is -%llu to %llu",
                kind == CONSTANT_INT     ? ""
                : kind == CONSTANT_INT32 ? "32"
                                         : "64",
                (unsigned long long)half, (unsigned long long)half - 1);
        }
    }
    return wrapped_integer(kind, value);
}

static double float_value(Parser *p, Span span) {
    char *digits = arena_alloc(p->arena, span.end - span.start + 1);
    size_t length = 0;
    for (uint32_t i = span.start; i < span.end; i++) {
        if (p->source->text[i] != '_') {
            digits[length++] = p->source->text[i];
        }
    }
    return strtod(digits, NULL);
}

/* Reads `count` digits at an offset; false if there are fewer. */
static bool read_digits(const Parser *p, uint32_t offset, uint32_t count, unsigned base,
                        uint32_t *value) {
    *value = 0;
    for (uint32_t i = 0; i < count; i++) {
        char c = lexer_byte(&p->lexer, offset + i);
        if (!ascii_is(c, ASCII_HEX) || digit_value(c) >= base) {
            return false;
        }
        *value = *value * base + digit_value(c);
    }
    return true;
}

/* \ddd, \xhh or \oddd at `start`: the offset after it, or 0 if it is none of them. */
static uint32_t read_code_escape(Parser *p, uint32_t start, char **out) {
    char kind = p->source->text[start + 1];
    uint32_t first = start + (kind == 'x' || kind == 'o' ? 2 : 1);
    uint32_t count = kind == 'x' ? 2 : 3;
    uint32_t code = 0;
    if (!read_digits(p, first, count, kind == 'x' ? 16 : kind == 'o' ? 8 : 10, &code)) {
        return 0;
    }
    if (code > 255) {
        syntax_error(p, (Span){start, first + count},
                     "this escape stands for %u, but character codes stop at 255", code);
    }
    *(*out)++ = (char)code;
    return first + count;
}

/* \u{h…}, likewise. */
static uint32_t read_unicode_escape(Parser *p, uint32_t start, char **out) {
    uint32_t first = start + 3;
    uint32_t close = lexer_skip_class(&p->lexer, first, ASCII_HEX);
    if (p->source->text[start + 2] != '{' || close == first || p->source->text[close] != '}') {
        return 0;
    }
    uint32_t code = 0;
    read_digits(p, first, close - first, 16, &code);
    if (close - first > 6 || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) {
        syntax_error(p, (Span){start, close + 1}, "this escape is not a Unicode character");
    }
    *out += utf8_encode(code, *out);
    return close + 1;
}

/* Decodes the escape at `start` into *out, and returns the offset after it. As in OCaml, a
 * backslash that starts no escape stands for itself. */
static uint32_t read_escape(Parser *p, uint32_t start, char **out) {
    static const char letters[] = "\\\"' ntbr";
    static const char meanings[] = "\\\"' \n\t\b\r";
    const char *text = p->source->text;
    char c = text[start + 1];
    const char *letter = memchr(letters, c, sizeof letters - 1);
    if (letter != NULL) {
        *(*out)++ = meanings[letter - letters];
        return start + 2;
    }
    if (c == '\n') {
        return start + 2 + (uint32_t)strspn(text + start + 2, " \t");
    }
    uint32_t end = c == 'u' ? read_unicode_escape(p, start, out) : read_code_escape(p, start, out);
    if (end != 0) {
        return end;
    }
    *(*out)++ = '\\';
    return start + 1;
}

/* The text between the quotes of a string or a character. */
static Constant string_value(Parser *p, Span span) {
    const char *text = p->source->text;
    bool quoted = text[span.start] == '{';
    uint32_t delimiter = quoted ? scan_quoted_opener(&p->lexer, span.start) : 1;
    uint32_t end = span.end - delimiter;
    char *bytes = arena_alloc(p->arena, end - span.start);
    char *out = bytes;
    for (uint32_t i = span.start + delimiter; i < end;) {
        if (text[i] == '\\' && !quoted) {
            i = read_escape(p, i, &out);
        } else {
            *out++ = text[i++];
        }
    }
    return (Constant){CONSTANT_STRING, (uint32_t)(out - bytes), {.bytes = bytes}};
}

Constant parse_literal(Parser *p) {
    Span span = p->token.span;
    Constant constant = {CONSTANT_BOOL, 0, {.integer = at(p, TOKEN_TRUE)}};
    if (at(p, TOKEN_INT)) {
        constant = integer_value(p, span);
    } else if (at(p, TOKEN_FLOAT)) {
        constant = (Constant){CONSTANT_FLOAT, 0, {.real = float_value(p, span)}};
    } else if (at(p, TOKEN_CHAR)) {
        unsigned char code = (unsigned char)string_value(p, span).bytes[0];
        constant = (Constant){CONSTANT_CHAR, 0, {.integer = code}};
    } else if (at(p, TOKEN_STRING)) {
        constant = string_value(p, span);
    }
    advance(p);
    return constant;
}

bool literal_apply_sign(Constant *constant, const Symbol *sign) {
    bool negative = sign->text[0] == '-';
    if (constant->kind == CONSTANT_FLOAT) {
        constant->real = negative ? -constant->real : constant->real;
        return true;
    }
    if (!constant_is_integer(*constant) || sign->length != 1) {
        return false;
    }
    uint64_t bits = (uint64_t)constant->integer;
    *constant = wrapped_integer(constant->kind, negative ? -bits : bits);
    return true;
}
