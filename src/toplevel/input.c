#include "input.h"

#include "commands/commands.h"
#include "phrase.h"

#include "milner/support/limits.h"

#include <stdlib.h>

/* ---- One piece ---- */

static Splitter new_splitter(Session *session, const ParseOptions *options) {
    return (Splitter){options, commands_incomplete, session};
}

Piece input_first_piece(Session *session, const char *text, uint32_t length) {
    ParseOptions options = session_parse_options(session, &session->scratch);
    Splitter splitter = new_splitter(session, &options);
    ArenaMark mark = arena_mark(&session->scratch);
    Piece piece = splitter_next(&splitter, text, length, false);
    arena_release(&session->scratch, mark);
    return piece;
}

typedef struct {
    const char *text;
    Piece piece;
} Job;

static void answer_piece(Session *session, void *argument) {
    const Job *job = argument;
    Span span = job->piece.span;
    /* With its indentation, so that the lines of a phrase stay aligned in a message. */
    while (job->piece.kind == PIECE_PHRASE && span.start > 0 && job->text[span.start - 1] == ' ') {
        span.start--;
    }
    Source *source = ARENA_NEW(&session->keep, Source);
    source->length = span.end - span.start;
    source->text = arena_copy_text(&session->keep, job->text + span.start, source->length);
    source_add_milestones(&session->keep, source);
    if (job->piece.kind == PIECE_COMMAND) {
        commands_run(session, source);
        return;
    }
    ParseOptions options = session_parse_options(session, &session->keep);
    Phrase phrase = {0};
    session_require_parsed(session,
                           parse_items(&options, source, (Span){0, source->length}, &phrase.items));
    if (phrase.items.count > 0) {
        phrase.text = (Span){job->piece.span.start - span.start,
                             phrase.items.items[phrase.items.count - 1]->span.end};
        phrase_run(session, &phrase);
    }
}

void input_answer_piece(Session *session, const char *text, Piece piece) {
    Job job = {text, piece};
    session_attempt(session, answer_piece, &job);
}

/* ---- A whole text ---- */

typedef struct {
    const char *bytes;
    size_t length;
    InputStatus status;
} Entered;

static void answer_text(Session *session, void *argument) {
    const Entered *entered = argument;
    const Source *source = source_new(&session->scratch, NULL, entered->bytes, entered->length);
    for (uint32_t at = 0; !session->has_quit && !session->interrupted;) {
        Piece piece = input_first_piece(session, source->text + at, source->length - at);
        if (piece.kind == PIECE_NONE) {
            return;
        }
        input_answer_piece(session, source->text + at, piece);
        at += piece.consumed;
    }
}

Outcome session_answer(Session *session, const char *text, size_t length) {
    Entered entered = {text, length};
    session->interrupted = false;
    bool succeeded = session_attempt(session, answer_text, &entered);
    sink_flush(session->host.out);
    return succeeded ? OUTCOME_OK : OUTCOME_FAILED;
}

static InputStatus piece_status(Session *session, const char *text, Piece piece) {
    Source source = {NULL, text + piece.span.start, piece.span.end - piece.span.start};
    if (piece.kind == PIECE_COMMAND) {
        bool open = !piece.terminated && commands_incomplete(session, source.text, source.length);
        return open ? INPUT_INCOMPLETE : INPUT_TERMINATED;
    }
    if (piece.terminated && text[piece.consumed + strspn(text + piece.consumed, " \t\n")]) {
        return INPUT_TERMINATED;
    }
    source.text = arena_copy_text(&session->scratch, source.text, source.length);
    ParseOptions options = session_parse_options(session, &session->scratch);
    Items items;
    ParseStatus status = parse_items(&options, &source, (Span){0, source.length}, &items).status;
    /* Only an open string, comment or `struct` is incomplete after `;;`. */
    return status == PARSE_INCOMPLETE ? INPUT_INCOMPLETE
           : piece.terminated         ? INPUT_TERMINATED
                                      : INPUT_COMPLETE;
}

static void find_status(Session *session, void *argument) {
    Entered *entered = argument;
    const Source *source = source_new(&session->scratch, NULL, entered->bytes, entered->length);
    const char *last_text = NULL;
    Piece last = {0};
    for (uint32_t at = 0;; at += last.consumed) {
        Piece piece = input_first_piece(session, source->text + at, source->length - at);
        if (piece.kind == PIECE_NONE) {
            break;
        }
        last_text = source->text + at;
        last = piece;
    }
    entered->status = last_text ? piece_status(session, last_text, last) : INPUT_EMPTY;
    /* A `;;` on a line of its own ends the command or the comment above it. */
    const char *after = last_text ? last_text + last.consumed : "";
    if (strncmp(after + strspn(after, " \t\n"), ";;", 2) == 0) {
        entered->status = INPUT_TERMINATED;
    }
}

InputStatus session_input_status(Session *session, const char *text, size_t length) {
    Entered entered = {text, length};
    return session_attempt(session, find_status, &entered) ? entered.status : INPUT_TERMINATED;
}

/* ---- A stream of lines ---- */

typedef struct {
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
        answer_text(session, &(Entered){stream->bytes, length - length % 2});
        return;
    }
    Piece piece = {PIECE_NONE};
    if (length > 0 && !stream->is_utf16) {
        piece = splitter_next(&stream->splitter, stream->bytes + stream->start, (uint32_t)length,
                              !stream->at_end);
    }
    if (piece.kind == PIECE_PHRASE || piece.kind == PIECE_COMMAND) {
        input_answer_piece(session, stream->bytes + stream->start, piece);
        stream->start += piece.consumed;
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
                     .splitter = new_splitter(session, &options),
                     .at_end = !session->host.read_line};
    bool succeeded = true;
    while (!stream.is_done && !session->has_quit) {
        session->interrupted = false;
        succeeded = session_attempt(session, advance_or_drop, &stream) && succeeded;
    }
    free(stream.bytes);
    sink_flush(session->host.out);
    return succeeded ? OUTCOME_OK : OUTCOME_FAILED;
}
