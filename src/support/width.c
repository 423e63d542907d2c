/* Measuring display text and fitting it to a width. */
#include "marks.h"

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
    if (memchr(string, STYLE_MARK, kept)) {
        text_add(&text, STYLE_PLAIN);
    }
    return text_string(&text);
}

const char *text_joined(Arena *arena, const char *string) {
    Text text = {.arena = arena};
    for (; *string; string++) {
        text_add(&text, *string == ' ' ? STYLE_JOIN : "");
        text_add_bytes(&text, string, 1);
    }
    return text_string(&text);
}

static bool is_joined(const char *start, const char *space) {
    return space - start >= 2 && memcmp(space - 2, STYLE_JOIN, 2) == 0;
}

/* The start of the last run of spaces up to `limit`, or `start` if there is none. */
static const char *last_break(const char *start, const char *limit, bool even_joined) {
    const char *end = limit;
    while (end > start && (*end != ' ' || (!even_joined && is_joined(start, end)))) {
        end--;
    }
    while (end > start && end[-1] == ' ') {
        end--;
    }
    return end;
}

/* Where to end the line that starts at `start`: at its own end, else before the last spaces that
 * fit, else inside a word that is longer than the line. */
static const char *end_of_line(const char *start, int room) {
    const char *limit = end_of_fit(start, room < 2 ? 2 : room);
    if (!*limit || *limit == '\n') {
        return limit;
    }
    const char *end = last_break(start, limit, false);
    end = end > start ? end : last_break(start, limit, true);
    return end > start ? end : limit;
}

void lines_wrap(const char *string, int width, int column, int indent,
                void (*emit)(void *target, const char *bytes, size_t length), void *target) {
    /* The rest of a line that starts with spaces is indented by those too. */
    int hanging = (int)strspn(string, " ");
    for (;;) {
        const char *end = end_of_line(string, width - column);
        emit(target, string, (size_t)(end - string));
        string = end + strspn(end, " ");
        if (!*string) {
            return;
        }
        column = indent;
        if (*string == '\n') {
            string++;
            hanging = (int)strspn(string, " ");
        } else if (indent + hanging < width / 2) {
            column += hanging;
        }
        emit(target, "\n", 1);
        for (int i = 0; i < column && *string && *string != '\n'; i++) {
            emit(target, " ", 1);
        }
    }
}

const char *text_wrap(Arena *arena, const char *string, int width, int indent) {
    Text text = {.arena = arena};
    Sink raw = sink_to_text(&text);
    lines_wrap(string, width, 0, indent, raw.write, raw.target);
    return text_string(&text);
}
