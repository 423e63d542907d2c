#include "milner/support/sink.h"

#include "marks.h"

enum { DEFAULT_WIDTH = 80 };

static void write_file(void *file, const char *bytes, size_t length) {
    fwrite(bytes, 1, length, file);
}

static void flush_file(void *file) {
    fflush(file);
}

static void write_text(void *text, const char *bytes, size_t length) {
    text_add_bytes(text, bytes, length);
}

Sink sink_to_file(FILE *file) {
    return (Sink){.write = write_file, .flush = flush_file, .target = file, .width = DEFAULT_WIDTH};
}

Sink sink_to_text(Text *text) {
    return (Sink){.write = write_text, .target = text, .width = DEFAULT_WIDTH};
}

void sink_write(Sink *sink, const char *bytes, size_t length) {
    if (length > 0) {
        sink->write(sink->target, bytes, length);
    }
}

/* Each sequence starts with a reset, since marks do not nest. The colours are those that read on
 * both a dark and a light background. */
static const char *escape_sequence(char style) {
    switch (style) {
    case 'e':
        return "\033[0;1;31m";
    case 'w':
        return "\033[0;1;35m";
    case 'f':
        return "\033[0;1;4m";
    case 'r':
        return "\033[0;36m";
    case 'h':
        return "\033[0;1m";
    case 'd':
        return "\033[0;2m";
    default:
        return "\033[0m";
    }
}

void sink_print_bytes(void *target, const char *bytes, size_t length) {
    Sink *sink = target;
    const char *end = bytes + length;
    const char *mark;
    while ((mark = memchr(bytes, STYLE_MARK, (size_t)(end - bytes)))) {
        sink_write(sink, bytes, (size_t)(mark - bytes));
        if (mark + 1 == end) {
            return;
        }
        if (sink->color && mark[1] != STYLE_JOIN[1]) {
            const char *sequence = escape_sequence(mark[1]);
            sink_write(sink, sequence, strlen(sequence));
        }
        bytes = mark + 2;
    }
    sink_write(sink, bytes, (size_t)(end - bytes));
}

void sink_print(Sink *sink, const char *string) {
    sink_print_bytes(sink, string, strlen(string));
}

void sink_line(Sink *sink, const char *string) {
    sink_print(sink, string);
    sink_write(sink, "\n", 1);
}

void sink_flush(Sink *sink) {
    if (sink->flush) {
        sink->flush(sink->target);
    }
}
