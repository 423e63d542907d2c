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
    case STYLE_ERROR:
        return "\033[0;1;31m";
    case STYLE_WARNING:
        return "\033[0;1;35m";
    case STYLE_FOCUS:
        return "\033[0;1;4m";
    case STYLE_RULE:
        return "\033[0;36m";
    case STYLE_HEADING:
        return "\033[0;1m";
    case STYLE_FAINT:
        return "\033[0;2m";
    default:
        return "\033[0m";
    }
}

void sink_print(Sink *sink, const char *string) {
    for (const char *mark; (mark = strchr(string, STYLE_MARK)); string = mark + (mark[1] ? 2 : 1)) {
        sink_write(sink, string, (size_t)(mark - string));
        if (sink->color) {
            const char *sequence = escape_sequence(mark[1]);
            sink_write(sink, sequence, strlen(sequence));
        }
    }
    sink_write(sink, string, strlen(string));
}

void sink_print_error(Sink *sink, const char *message) {
    sink_print(sink, (char[]){STYLE_MARK, STYLE_ERROR, '\0'});
    sink_print(sink, "Error");
    sink_print(sink, (char[]){STYLE_MARK, STYLE_PLAIN, ':', ' ', '\0'});
    sink_line(sink, message);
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
