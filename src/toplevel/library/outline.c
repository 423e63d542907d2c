#include "outline.h"

#include "milner/support/bytes.h"

#include <ctype.h>

/* What follows `prefix`, or NULL. */
static const char *after(const char *text, const char *prefix) {
    size_t length = strlen(prefix);
    return strncmp(text, prefix, length) == 0 ? text + length : NULL;
}

static const char *next_line(const char *line) {
    const char *end = line + strcspn(line, "\n");
    return *end ? end + 1 : end;
}

static bool starts_definition(const char *line) {
    return islower((unsigned char)*line) && !after(line, "and ") && !after(line, "end");
}

/* `name`, or the inside of `( name )`; a list of names or an alias would follow with a comma or
 * `as`. */
static Span name_at(const Source *source, const char *text) {
    const char *start = after(text, "( ");
    if (!start && !islower((unsigned char)*text)) {
        return (Span){0};
    }
    bool is_operator = start != NULL;
    start = is_operator ? start : text;
    const char *end = start + strcspn(start, " ,\n");
    if (*end == ',' || after(end, " as ") || (is_operator && !after(end, " )"))) {
        return (Span){0};
    }
    return (Span){(uint32_t)(start - source->text), (uint32_t)(end - source->text)};
}

Outline outline_next(const Source *source, uint32_t start) {
    const char *first = source->text + start;
    while (*first && !starts_definition(first)) {
        first = next_line(first);
    }
    const char *name = after(first, "let rec ");
    name = name ? name : after(first, "let ");
    name = name ? name : after(first, "external ");
    bool is_plain = name != NULL;
    const char *end = next_line(first);
    for (; *end && *end != '(' && !starts_definition(end); end = next_line(end)) {
        is_plain = is_plain && !after(end, "and ");
    }
    static const char PRIVATE[] = "[@@private]";
    return (Outline){{start, (uint32_t)(end - source->text)},
                     is_plain ? name_at(source, name) : (Span){0},
                     bytes_find(first, (size_t)(end - first), PRIVATE, strlen(PRIVATE)) != NULL};
}
