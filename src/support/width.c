/* Measuring display text and fitting it to a width. */
#include "marks.h"
#include "milner/support/text.h"

/* Steps over one mark or character and returns its columns. An invalid byte takes one. */
static int step(const char **cursor) {
    const char *at = *cursor;
    if (*at == STYLE_MARK) {
        *cursor += at[1] ? 2 : 1;
        return 0;
    }
    uint32_t code;
    /* The NUL at the end is no continuation byte, so decoding stops there. */
    size_t length = (unsigned char)*at < 0x80 ? 0 : utf8_decode(at, 4, &code);
    *cursor += length ? length : 1;
    return length ? unicode_width(code) : 1;
}

int text_width(const char *string) {
    int width = 0;
    while (*string) {
        width += step(&string);
    }
    return width;
}

/* The end of the longest start of a line that takes at most `width` columns. */
static const char *end_of_fit(const char *string, int width) {
    while (*string && *string != '\n') {
        const char *next = string;
        width -= step(&next);
        if (width < 0) {
            break;
        }
        string = next;
    }
    return string;
}

size_t text_fit(const char *string, int width) {
    return (size_t)(end_of_fit(string, width) - string);
}

const char *text_shorten(Arena *arena, const char *string, int width, Notation notation) {
    if (!*end_of_fit(string, width)) {
        return string;
    }
    const char *ellipsis = notation == NOTATION_ASCII ? "..." : "…";
    size_t kept = (size_t)(end_of_fit(string, width - text_width(ellipsis)) - string);
    Text text = {.arena = arena};
    text_add_bytes(&text, string, kept);
    text_add_bytes(&text, ellipsis, (size_t)(end_of_fit(ellipsis, width) - ellipsis));
    return text_string(&text);
}
