#include "input.h"

#include "commands/commands.h"
#include "phrase.h"

/* ---- One piece ---- */

static bool is_directive(void *state, const char *name, size_t length) {
    Session *session = state;
    return directives_know(arena_copy_text(&session->scratch, name, length));
}

Splitter input_splitter(Session *session, const ParseOptions *options) {
    return (Splitter){options, commands_incomplete, is_directive, session};
}

static Piece next_piece(Splitter *splitter, const char *text, uint32_t length) {
    ArenaMark mark = arena_mark(splitter->options->arena);
    Piece piece = splitter_next(splitter, text, length, false);
    arena_release(splitter->options->arena, mark);
    return piece;
}

Piece input_first_piece(Session *session, const char *text, uint32_t length) {
    ParseOptions options = session_parse_options(session, &session->scratch);
    Splitter splitter = input_splitter(session, &options);
    return next_piece(&splitter, text, length);
}

Piece input_first_piece_of_file(Session *session, const char *text, uint32_t length) {
    ParseOptions options = session_parse_options(session, &session->scratch);
    Splitter splitter = {&options, commands_incomplete, .state = session, .always_by_lines = true};
    return next_piece(&splitter, text, length);
}

/* A pasted transcript marks the later lines of a phrase with ". ". */
static void blank_out_prompts(char *text, uint32_t length) {
    for (uint32_t at = 1; at + 1 < length; at++) {
        if (text[at - 1] == '\n' && text[at] == '.' && text[at + 1] == ' ') {
            text[at] = ' ';
        }
    }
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
    char *text = arena_copy_text(&session->keep, job->text + span.start, source->length);
    source->text = text;
    if (job->piece.prompted) {
        blank_out_prompts(text, source->length);
    }
    if (job->piece.prompted && !session->has_named_prompts) {
        session->has_named_prompts = true;
        session_remark(session,
                       "(The # prompts and the answers of a pasted transcript are skipped.)");
    }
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
        uint32_t start = job->piece.span.start - span.start;
        uint32_t end = phrase.items.items[phrase.items.count - 1]->span.end;
        phrase.text = (LoggedPhrase){source->text + start, end - start};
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
    ParseOptions options = session_parse_options(session, &session->scratch);
    Splitter splitter = input_splitter(session, &options);
    for (uint32_t at = 0; !session->has_quit && !session->interrupted;) {
        Piece piece = next_piece(&splitter, source->text + at, source->length - at);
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
    char *copy = arena_copy_text(&session->scratch, source.text, source.length);
    source.text = copy;
    if (piece.prompted) {
        blank_out_prompts(copy, source.length);
    }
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
    ParseOptions options = session_parse_options(session, &session->scratch);
    Splitter splitter = input_splitter(session, &options);
    for (uint32_t at = 0;; at += last.consumed) {
        Piece piece = next_piece(&splitter, source->text + at, source->length - at);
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

typedef struct {
    Entered text;
    bool (*test)(const ParseOptions *options, const Source *source);
    bool holds;
} Question;

static void ask(Session *session, void *argument) {
    Question *question = argument;
    ParseOptions options = session_parse_options(session, &session->scratch);
    question->holds = question->test(
        &options, source_new(&session->scratch, NULL, question->text.bytes, question->text.length));
}

static bool is_one_display(const ParseOptions *options, const Source *source) {
    Session *session = options->scope;
    Piece piece = input_first_piece(session, source->text, source->length);
    const char *name = source->text + piece.span.start + 1;
    const Command *command =
        piece.kind == PIECE_COMMAND ? commands_find(name, strcspn(name, " \t\n")) : NULL;
    return command && !command->in_files && command->argument != ARGUMENT_NONE &&
           command->argument != ARGUMENT_FILE && command->argument != ARGUMENT_DEMO &&
           input_first_piece(session, source->text + piece.consumed,
                             source->length - piece.consumed)
                   .kind == PIECE_NONE;
}

bool session_input_is_display(Session *session, const char *text, size_t length) {
    Question question = {{text, length}, is_one_display};
    return session_attempt(session, ask, &question) && question.holds;
}

bool session_input_is_open(Session *session, const char *text, size_t length) {
    Question question = {{text, length}, splitter_ends_open};
    return session_attempt(session, ask, &question) && question.holds;
}

bool session_input_continues(Session *session, const char *text, size_t length) {
    Question question = {{text, length}, splitter_continues};
    return session_attempt(session, ask, &question) && question.holds;
}
