/* Piped input, whose phrases are answered as soon as they end. */
#include "input.h"

#include "milner/support/limits.h"

#include <stdlib.h>

typedef struct Stream {
    Session *session;
    char *bytes; /* from malloc; whole lines, and a NUL */
    size_t start, length, capacity;
    Splitter splitter;
    bool has_begun, at_end, is_done;
    bool is_utf16; /* such text cannot be cut into lines as bytes, so it is answered at its end */
} Stream;

static void make_room(Session *session, Stream *stream, size_t wanted) {
    if (stream->start > 0) {
        stream->length -= stream->start;
        memmove(stream->bytes, stream->bytes + stream->start, stream->length);
        stream->start = 0;
    }
    if (stream->length + wanted > LIMIT_SOURCE_BYTES) {
        session_refuse(session, "This phrase is too large: the limit is %d MB",
                       LIMIT_SOURCE_BYTES >> 20);
    }
    if (stream->length + wanted > stream->capacity) {
        size_t capacity = 2 * (stream->length + wanted);
        char *bytes = realloc(stream->bytes, capacity);
        if (!bytes) {
            guard_fail(&session->guard, FAILURE_MEMORY, "Out of memory");
        }
        stream->bytes = bytes;
        stream->capacity = capacity;
    }
}

static bool starts_with(const char *line, size_t length, const char *mark) {
    return length >= strlen(mark) && memcmp(line, mark, strlen(mark)) == 0;
}

static void add_line(Session *session, Stream *stream, const char *line, size_t length) {
    if (!stream->has_begun) {
        stream->has_begun = true;
        stream->is_utf16 =
            starts_with(line, length, "\xFF\xFE") || starts_with(line, length, "\xFE\xFF");
        size_t mark = starts_with(line, length, "\xEF\xBB\xBF") ? 3 : 0;
        line += mark;
        length -= mark;
    }
    make_room(session, stream, length + 2);
    char *added = memcpy(stream->bytes + stream->length, line, length);
    if (!stream->is_utf16) {
        length -= length > 0 && added[length - 1] == '\r';
        for (char *at = added; (at = memchr(at, '\r', length - (size_t)(at - added)));) {
            *at = '\n';
        }
    }
    added[length] = '\n';
    added[length + 1] = '\0';
    stream->length += length + 1;
}

static void read_more(Session *session, Stream *stream) {
    if (session->host.prompt && stream->start == stream->length) {
        session->host.prompt(session->host.state);
    }
    size_t length = 0;
    const char *line = session->host.read_line(session->host.state, &length);
    if (line) {
        add_line(session, stream, line, length);
    }
    guard_check(&session->guard);
    stream->at_end = !line;
}

/* Answers one piece, or reads one line. */
static void advance_stream(void *argument) {
    Stream *stream = argument;
    Session *session = stream->session;
    size_t length = stream->length - stream->start;
    if (stream->is_utf16 && stream->at_end) {
        stream->is_done = true;
        session_answer(session, stream->bytes, length - length % 2);
        return;
    }
    Piece piece = {PIECE_NONE};
    if (length > 0 && !stream->is_utf16) {
        piece = splitter_next(&stream->splitter, stream->bytes + stream->start, (uint32_t)length,
                              !stream->at_end);
    }
    if (piece.kind == PIECE_PHRASE || piece.kind == PIECE_COMMAND) {
        stream->start += piece.consumed;
        input_answer_piece(session, stream->bytes + stream->start - piece.consumed, piece);
        return;
    }
    stream->start += piece.consumed;
    stream->is_done = stream->at_end;
    if (!stream->at_end) {
        read_more(session, stream);
    }
}

/* When reading itself fails, the phrase that was being read is dropped. */
static void advance_or_drop(Session *session, void *argument) {
    Stream *stream = argument;
    if (guard_protect(&session->guard, advance_stream, stream) != FAILURE_NONE) {
        stream->start = stream->length;
        stream->splitter.progress = (SplitProgress){0};
        guard_rethrow(&session->guard);
    }
}

Outcome session_answer_stream(Session *session) {
    ParseOptions options = session_parse_options(session, &session->scratch);
    Stream stream = {.session = session,
                     .splitter = input_splitter(session, &options),
                     .at_end = !session->host.read_line};
    bool succeeded = true;
    session->stream = &stream;
    while (!stream.is_done && !session->has_quit) {
        session->interrupted = false;
        succeeded = session_attempt(session, advance_or_drop, &stream) && succeeded;
    }
    session->stream = NULL;
    free(stream.bytes);
    sink_flush(session->host.out);
    return succeeded ? OUTCOME_OK : OUTCOME_FAILED;
}

static void reverse(char *bytes, size_t length) {
    for (size_t i = 0; i < length / 2; i++) {
        char first = bytes[i];
        bytes[i] = bytes[length - 1 - i];
        bytes[length - 1 - i] = first;
    }
}

/* To see that a phrase had ended, the stream may have read the lines after it. They are the
 * program's input all the same. What follows the phrase on its own line stays to be answered. */
const char *input_read_line(void *state, size_t *length) {
    Session *session = state;
    session->history.has_read_input = true;
    Stream *stream = session->stream;
    char *rest = stream && stream->start < stream->length ? stream->bytes + stream->start : NULL;
    char *line = rest ? (char *)memchr(rest, '\n', stream->length - stream->start) + 1 : NULL;
    if (!line || stream->is_utf16 || line == stream->bytes + stream->length) {
        const SessionHost *host = &session->host;
        return host->read_line ? host->read_line(host->state, length) : NULL;
    }
    size_t kept = (size_t)(line - rest);
    *length = (size_t)((char *)memchr(line, '\n', stream->length - stream->start - kept) - line);
    line[*length] = '\0';
    /* The two change places, so that the line lies in what has been consumed. */
    size_t both = kept + *length + 1;
    reverse(rest, both);
    reverse(rest, *length + 1);
    reverse(rest + *length + 1, kept);
    stream->start += *length + 1;
    return rest;
}
