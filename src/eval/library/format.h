/* Printf's conversions. A format is its own text, which src/typing/format.c has checked.
 *
 * Printf gathers all the arguments in a list, and one call here makes the text. Only %a, %t and %!
 * need ML to run: each is a pause, where the text so far ends and Printf takes over. */
#ifndef MILNER_EVAL_LIBRARY_FORMAT_H
#define MILNER_EVAL_LIBRARY_FORMAT_H

#include "primitives.h"

/* For a width or a precision. */
enum {
    UNSET = -1,
    STARRED = -2, /* the number is the next argument */
};

typedef struct {
    bool left, zeros, alternate;
    char sign; /* what goes before a number that is not negative, or NUL */
    int64_t width, precision;
    char letter;
} Conversion;

typedef struct {
    const char *next, *end; /* there is a NUL at `end` */
} Format;

static inline Format format_from(Value string, Value start) {
    return (Format){string_bytes(string) + value_int(start),
                    string_bytes(string) + string_length(string)};
}

/* Larger numbers could only make a string that is too long. */
static inline int64_t format_limited(int64_t number) {
    return number > (int64_t)STRING_CAPACITY ? (int64_t)STRING_CAPACITY + 1 : number;
}

/* Moves to the next %, or else to the end and returns false. */
bool format_skip_literal(Format *format);
Conversion format_read_conversion(Format *format);

static inline bool format_is_pause(char letter) {
    return letter == 'a' || letter == 't' || letter == '!';
}

/* The arguments that the conversion takes, stars apart. */
int format_value_count(char letter);

#endif
