/* Prose from a printf format. */
#include "pretty_items.h"

typedef struct {
    Pretty *pretty;
    Text pending; /* formatted, and not yet split into words */
    int hanging;  /* the spaces that the present line started with */
} Prose;

static void add_pending(Prose *prose) {
    Pretty *pretty = prose->pretty;
    for (const char *next = text_string(&prose->pending); *next;) {
        int spaces = (int)strspn(next + (*next == '\n'), " ");
        if (*next == '\n') {
            pretty_newline(pretty, spaces);
            prose->hanging = spaces;
            next++;
        } else if (spaces > 0) {
            prose->hanging = pretty->count == 0 ? spaces : prose->hanging;
            pretty_break(pretty, spaces, prose->hanging);
        } else {
            size_t length = strcspn(next, " \n");
            pretty_text(pretty, arena_copy_text(pretty->arena, next, length));
            next += length;
        }
        next += spaces;
    }
    prose->pending.length = 0;
}

/* Writes one conversion other than %p, whose flags and sizes are spelt out in `spec`. */
static void convert(Text *out, const char *spec, va_list *arguments) {
    char letter = spec[strlen(spec) - 1];
    if (letter == '%') {
        text_add(out, "%");
    } else if (letter == 's') {
        text_format(out, spec, va_arg(*arguments, const char *));
    } else if (strchr("efg", letter)) {
        text_format(out, spec, va_arg(*arguments, double));
    } else if (strstr(spec, "ll") || strchr(spec, 'j')) {
        text_format(out, spec, va_arg(*arguments, long long));
    } else if (strpbrk(spec, "lzt")) {
        text_format(out, spec, va_arg(*arguments, long));
    } else {
        text_format(out, spec, va_arg(*arguments, int));
    }
}

/* Adds the conversion that `format` starts with, and returns what follows it. */
static const char *add_conversion(Prose *prose, const char *format, va_list *arguments) {
    const char *end = format + 1 + strcspn(format + 1, "%cdiouxXefgsp");
    if (*end == 'p') {
        add_pending(prose);
        pretty_append(prose->pretty, va_arg(*arguments, const Pretty *));
        return end + 1;
    }
    Text spec = {.arena = prose->pretty->arena};
    for (; format <= end; format++) {
        if (*format == '*') {
            text_format(&spec, "%d", va_arg(*arguments, int));
        } else {
            text_add_bytes(&spec, format, 1);
        }
    }
    convert(&prose->pending, text_string(&spec), arguments);
    return end + 1;
}

void pretty_vadd(Pretty *pretty, const char *format, va_list arguments) {
    Prose prose = {pretty, {.arena = pretty->arena}};
    va_list rest;
    va_copy(rest, arguments);
    while (*format) {
        size_t length = strcspn(format, "%");
        text_add_bytes(&prose.pending, format, length);
        format = format[length] ? add_conversion(&prose, format + length, &rest) : format + length;
    }
    va_end(rest);
    add_pending(&prose);
}

void pretty_add(Pretty *pretty, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    pretty_vadd(pretty, format, arguments);
    va_end(arguments);
}

Pretty *pretty_format(Arena *arena, const char *format, ...) {
    Pretty *pretty = pretty_new(arena);
    va_list arguments;
    va_start(arguments, format);
    pretty_vadd(pretty, format, arguments);
    va_end(arguments);
    return pretty;
}

Pretty *pretty_as(Arena *arena, MarkupRole role, const char *format, ...) {
    Pretty *pretty = pretty_new(arena);
    pretty_begin(pretty, (Markup){role});
    pretty_open(pretty, BOX_FILL, 0);
    va_list arguments;
    va_start(arguments, format);
    pretty_vadd(pretty, format, arguments);
    va_end(arguments);
    pretty_close(pretty);
    pretty_end(pretty);
    return pretty;
}
