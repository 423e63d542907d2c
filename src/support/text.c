/* Building display text, and comparing names. */
#include "milner/support/text.h"

#include <stdio.h>

/* Where the next `length` bytes go; there is room for a NUL after them. */
static char *reserve(Text *text, size_t length) {
    size_t needed = text->length + length + 1;
    if (needed > text->capacity) {
        size_t capacity = text->capacity ? text->capacity * 2 : 64;
        capacity = capacity < needed ? needed : capacity;
        char *bytes = arena_alloc(text->arena, capacity);
        if (text->length > 0) {
            memcpy(bytes, text->bytes, text->length);
        }
        text->bytes = bytes;
        text->capacity = capacity;
    }
    return text->bytes + text->length;
}

void text_add_bytes(Text *text, const char *bytes, size_t length) {
    char *end = reserve(text, length);
    if (length > 0) {
        memcpy(end, bytes, length);
    }
    end[length] = '\0';
    text->length += length;
}

void text_add(Text *text, const char *string) {
    text_add_bytes(text, string, strlen(string));
}

void text_format(Text *text, const char *format, ...) {
    char short_text[256];
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(short_text, sizeof short_text, format, arguments);
    va_end(arguments);
    if ((size_t)length < sizeof short_text) {
        text_add_bytes(text, short_text, (size_t)length);
        return;
    }
    va_start(arguments, format);
    const char *long_text = arena_vformat(text->arena, format, arguments);
    va_end(arguments);
    text_add(text, long_text);
}

void text_repeat(Text *text, const char *string, int count) {
    size_t length = strlen(string);
    for (int i = 0; i < count; i++) {
        text_add_bytes(text, string, length);
    }
}

void text_add_padded(Text *text, const char *string, int width) {
    text_add(text, string);
    text_repeat(text, " ", width - text_width(string));
}

const char *text_string(const Text *text) {
    if (!text->bytes) {
        return "";
    }
    text->bytes[text->length] = '\0'; /* a caller may have cut the text short */
    return text->bytes;
}

uint32_t text_next(const char **text) {
    uint32_t code = 0;
    size_t length = utf8_decode(*text, strnlen(*text, 4), &code);
    *text += length ? length : 1;
    return length ? code : 0xFFFD;
}

const char *text_indexed(Arena *arena, const char *letter, uint32_t index, Notation notation) {
    Text text = {.arena = arena};
    text_add(&text, letter);
    for (const char *digit = arena_format(arena, "%u", index); *digit; digit++) {
        char bytes[4] = {*digit};
        text_add_bytes(&text, bytes,
                       notation == NOTATION_ASCII ? 1 : utf8_encode(U'₀' + (*digit - '0'), bytes));
    }
    return text_string(&text);
}

static int smaller(int a, int b) {
    return a < b ? a : b;
}

/* Optimal string alignment, three rows at a time. Nobody misspells a very long name by a letter or
 * two, so what lies past LONGEST bytes counts as all different unless it is all equal. */
int text_distance(const char *a, const char *b) {
    enum { LONGEST = 127 };
    int a_length = (int)strnlen(a, LONGEST);
    int b_length = (int)strnlen(b, LONGEST);
    int rows[3][LONGEST + 1];
    for (int j = 0; j <= b_length; j++) {
        rows[0][j] = j;
    }
    for (int i = 1; i <= a_length; i++) {
        int *row = rows[i % 3];
        const int *above = rows[(i + 2) % 3];
        const int *two_above = rows[(i + 1) % 3];
        row[0] = i;
        for (int j = 1; j <= b_length; j++) {
            row[j] =
                smaller(smaller(row[j - 1], above[j]) + 1, above[j - 1] + (a[i - 1] != b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                row[j] = smaller(row[j], two_above[j - 2] + 1);
            }
        }
    }
    int distance = rows[a_length % 3][b_length];
    if (strcmp(a + a_length, b + b_length) != 0) {
        distance += (int)(strnlen(a + a_length, LONGEST) + strnlen(b + b_length, LONGEST));
    }
    return distance;
}
