#include "wrap.h"

#include <limits.h>

enum { MARK_BYTES = sizeof STYLE_PLAIN - 1 };

/* What a break costs, in columns left empty on its line. */
enum {
    COST_BRACKET = 16,
    COST_QUANTIFIER = 20,
    COST_ARROW = 40,
    COST_PRODUCT = 50,
    COST_WORD = 56,
    COST_BINDING = 72
};

static bool is_mark(const char *text) {
    return text[0] == STYLE_PLAIN[0] && text[1];
}

static size_t next_character(const char *text, int *columns) {
    uint32_t code = 0;
    size_t length = is_mark(text) ? MARK_BYTES : utf8_decode(text, strnlen(text, 4), &code);
    length = length ? length : 1;
    char character[5] = {0};
    memcpy(character, text, length);
    *columns = text_width(character);
    return length;
}

static bool ends_with(const char *start, const char *end, const char *suffix) {
    size_t length = strlen(suffix);
    return (size_t)(end - start) >= length && memcmp(end - length, suffix, length) == 0;
}

static int cost_of_break(const char *line, const char *space) {
    if (ends_with(line, space, ",") || strncmp(space, " = ", 3) == 0) {
        return 0;
    }
    if (ends_with(line, space, ".")) {
        return COST_QUANTIFIER;
    }
    if (ends_with(line, space, ":=") || strncmp(space, " :", 2) == 0) {
        return COST_BINDING;
    }
    if (ends_with(line, space, "->") || ends_with(line, space, "→")) {
        return COST_ARROW;
    }
    return ends_with(line, space, "*") || ends_with(line, space, "×") ? COST_PRODUCT : COST_WORD;
}

/* Where the line that starts at `line` ends. A word wider than the line is cut. */
static const char *line_end(const char *line, int width) {
    const char *best = NULL;
    const char *at = line;
    int least = INT_MAX;
    int depth = 0;
    for (int used = 0; *at;) {
        if (*at == ' ' && at > line && at[-1] != ' ') {
            int cost = width - used + COST_BRACKET * depth + cost_of_break(line, at);
            best = cost <= least ? at : best;
            least = cost <= least ? cost : least;
        }
        int columns = 0;
        size_t length = next_character(at, &columns);
        if (used + columns > width && used > 0) {
            return best ? best : at;
        }
        depth += (*at == '(') - (*at == ')');
        used += columns;
        at += length;
    }
    return at;
}

Lines wrap_lines(Arena *arena, const char *text, int width, int indent) {
    Lines lines = {0};
    const char *style = NULL; /* the mark in force, if it is not plain */
    indent += (int)strspn(text, " ");
    indent = indent < width / 2 ? indent : 0;
    do {
        int margin = lines.count > 0 ? indent : 0;
        const char *end = line_end(text, width - margin);
        Text line = {.arena = arena};
        text_repeat(&line, " ", margin);
        text_add_bytes(&line, style ? style : "", style ? MARK_BYTES : 0);
        text_add_bytes(&line, text, (size_t)(end - text));
        for (; text < end; text++) {
            if (is_mark(text)) {
                style = text[1] == STYLE_PLAIN[1] ? NULL : text;
            }
        }
        text_add(&line, style ? STYLE_PLAIN : "");
        VECTOR_PUSH(arena, lines, text_string(&line));
        text += strspn(text, " ");
    } while (*text);
    return lines;
}
