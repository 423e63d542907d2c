#include "conversions.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* More than any base if `digit` is none. */
static unsigned digit_value(char digit) {
    char letter = (char)(digit | ('a' - 'A'));
    if (digit >= '0' && digit <= '9') {
        return (unsigned)(digit - '0');
    }
    return letter >= 'a' && letter <= 'f' ? (unsigned)(letter - 'a') + 10 : UINT_MAX;
}

/* The base that `text` starts by naming, or 0. */
static unsigned named_base(const char *text) {
    switch (text[0] == '0' ? text[1] | ('a' - 'A') : 0) {
    case 'x':
        return 16;
    case 'u':
        return 10;
    case 'o':
        return 8;
    case 'b':
        return 2;
    default:
        return 0;
    }
}

bool convert_to_integer(const char *text, size_t length, int bits, int64_t *integer) {
    const char *next = text;
    const char *end = text + length;
    bool negative = *next == '-';
    next += negative || *next == '+';
    unsigned base = named_base(next);
    /* After a prefix the digits may fill all the bits, and wrap round. */
    uint64_t most = UINT64_MAX >> (64 - bits);
    most = base ? most : most / 2 + negative;
    next += base ? 2 : 0;
    base = base ? base : 10;
    if (digit_value(*next) >= base) {
        return false;
    }
    uint64_t magnitude = 0;
    for (; next < end; next++) {
        if (*next == '_') {
            continue;
        }
        unsigned digit = digit_value(*next);
        if (digit >= base || magnitude > (most - digit) / base) {
            return false;
        }
        magnitude = magnitude * base + digit;
    }
    *integer = (int64_t)(negative ? -magnitude : magnitude);
    return true;
}

bool convert_to_float(const char *text, size_t length, char *buffer, double *real) {
    size_t kept = 0;
    for (size_t i = 0; i < length; i++) {
        buffer[kept] = text[i];
        kept += text[i] != '_';
    }
    buffer[kept] = '\0';
    char *end = NULL;
    *real = strtod(buffer, &end);
    return kept > 0 && end == buffer + kept;
}

size_t convert_from_float(char text[CONVERTED_FLOAT_SIZE], double real) {
    size_t length = (size_t)snprintf(text, CONVERTED_FLOAT_SIZE, "%.12g", real);
    if (strspn(text, "-0123456789") == length) {
        text[length++] = '.';
    }
    return length;
}

size_t convert_to_escape(char text[CONVERTED_ESCAPE_SIZE], char byte, char quote) {
    static const char CONTROLS[] = "\n\t\b\r";
    unsigned code = (unsigned char)byte;
    text[0] = '\\';
    if (byte == quote || byte == '\\') {
        text[1] = byte;
        return 2;
    }
    if (code >= ' ' && code <= '~') {
        text[0] = byte;
        return 1;
    }
    const char *control = memchr(CONTROLS, byte, sizeof CONTROLS - 1);
    if (control) {
        text[1] = "ntbr"[control - CONTROLS];
        return 2;
    }
    text[1] = (char)('0' + code / 100);
    text[2] = (char)('0' + code / 10 % 10);
    text[3] = (char)('0' + code % 10);
    return CONVERTED_ESCAPE_SIZE;
}
