/* A script is text as it would be pasted at the prompt. A comment between its phrases is shown: the
 * first paragraph as a heading, the rest as prose. */
#include "../input.h"
#include "../storage/files.h"
#include "commands.h"
#include "milner/platform/file.h"
#include "milner/syntax/pasted.h"

#include <stdlib.h>

static const char FOLDER[] = "lib/lectures/";

const char *demo_name(Arena *arena, const EmbeddedFile *file) {
    return library_file_stem(arena, file, FOLDER);
}

/* ---- Comments ---- */

/* The offset after the comment that starts at `at`; 0 if none starts there or it is not closed. */
static uint32_t comment_end(const Source *script, uint32_t at) {
    const char *text = script->text;
    if (text[at] != '(' || text[at + 1] != '*') {
        return 0;
    }
    for (uint32_t depth = 0; at + 1 < script->length; at++) {
        if (text[at] == '(' && text[at + 1] == '*') {
            depth++;
            at++;
        } else if (text[at] == '*' && text[at + 1] == ')' && --depth == 0) {
            return at + 2;
        }
    }
    return 0;
}

/* Takes the words up to the next blank line off `*rest`, joined by single spaces. */
static const char *take_paragraph(Arena *arena, const char **rest) {
    Text paragraph = {.arena = arena};
    const char *at = *rest + strspn(*rest, " \n");
    while (*at) {
        size_t word = strcspn(at, " \n");
        size_t gap = strspn(at + word, " \n");
        text_add(&paragraph, paragraph.length > 0 ? " " : "");
        text_add_bytes(&paragraph, at, word);
        const char *newline = memchr(at + word, '\n', gap);
        at += word + gap;
        if (newline && memchr(newline + 1, '\n', (size_t)(at - newline - 1))) {
            break;
        }
    }
    *rest = at;
    return text_string(&paragraph);
}

/* A byte that is not UTF-8 is read as Latin-1. */
static void add_as_utf8(Text *out, const char *bytes, size_t length) {
    for (size_t at = 0; at < length;) {
        uint32_t code = 0;
        size_t size = utf8_decode(bytes + at, length - at, &code);
        char encoded[4];
        text_add_bytes(out, encoded, utf8_encode(size ? code : (unsigned char)bytes[at], encoded));
        at += size ? size : 1;
    }
}

/* What is between the delimiters and any further stars, as display text. */
static const char *comment_text(Session *session, const char *text, Span comment) {
    Span inside = {comment.start + 2, comment.end - 2};
    while (inside.start < inside.end && text[inside.start] == '*') {
        inside.start++;
    }
    while (inside.start < inside.end && text[inside.end - 1] == '*') {
        inside.end--;
    }
    Text decoded = {.arena = &session->scratch};
    add_as_utf8(&decoded, text + inside.start, inside.end - inside.start);
    Text visible = {.arena = &session->scratch};
    text_add_source(&visible, text_string(&decoded), decoded.length, session->settings.notation);
    return text_string(&visible);
}

static void show_comment(Session *session, const Source *script, Span comment) {
    const char *rest = comment_text(session, script->text, comment);
    Document *document = session_document(session);
    document_add(document, (Block){BLOCK_GAP});
    document_step(document);
    while (*rest) {
        guard_check(&session->guard);
        const char *paragraph = take_paragraph(&session->scratch, &rest);
        if (*paragraph && document->blocks.count == 1) {
            document_add(document, (Block){BLOCK_HEADING, .text = pretty_format(&session->scratch,
                                                                                "%s", paragraph)});
        } else if (*paragraph) {
            session_add_prose(document, paragraph);
        }
    }
    if (document->blocks.count > 1) {
        session_show_as(session, document, session->demo.pauses ? SHOW_PACED : SHOW_WHOLE);
        session->demo.pauses = false;
    }
}

/* ---- Walking through a script ---- */

/* Shows the comments before the next piece, whose text then starts at the demo's position. */
static Piece next_piece(Session *session) {
    Demo *demo = &session->demo;
    const Source *script = demo->script;
    for (;;) {
        demo->position += (uint32_t)strspn(script->text + demo->position, " \t\n;");
        Span comment = {demo->position, comment_end(script, demo->position)};
        if (comment.end == 0) {
            return input_first_piece(session, script->text + demo->position,
                                     script->length - demo->position);
        }
        show_comment(session, script, comment);
        demo->position = comment.end;
        demo->heading = comment;
    }
}

/* A piece with the remark that ends its line, safe to put on a terminal. */
static const char *piece_text(Session *session, Piece piece, Notation notation) {
    const Demo *demo = &session->demo;
    Text text = {.arena = &session->scratch};
    text_add_source(&text, demo->script->text + demo->position + piece.span.start,
                    piece.consumed - piece.span.start, notation);
    return text_string(&text);
}

static void end_demo(Demo *demo) {
    arena_free(&demo->arena);
    *demo = (Demo){.arena = demo->arena};
}

/* What is offered will be run, so only the symbols that mean the same in ASCII are respelt. */
static const char *offer_text(Session *session, Piece piece) {
    const char *text = piece_text(session, piece, NOTATION_ML);
    const Command *command =
        piece.kind == PIECE_COMMAND ? commands_find(text + 1, strcspn(text + 1, " ")) : NULL;
    if (session->settings.notation != NOTATION_ASCII || session->options.ocaml ||
        (command && command->argument == ARGUMENT_FILE)) {
        return text;
    }
    ParseOptions options = session_parse_options(session, &session->scratch);
    return pasted_in_ascii(&options, text);
}

static void offer_next(Session *session) {
    Demo *demo = &session->demo;
    Piece piece = next_piece(session);
    if (piece.kind == PIECE_NONE) {
        demo->has_ended = true;
        session_remark(session, "(end of the demo)");
        return;
    }
    session->host.offer(session->host.state, offer_text(session, piece));
    demo->offered = (DemoStop){
        demo->position,          demo->position + piece.consumed,  session->settings.let_mode,
        session->history.latest, .steps = session->settings.steps, .heading = demo->heading};
}

/* The phrase will meet the `let` rule, step limit and definitions that it met the first time. What the
 * user has defined since is never taken back. */
static void go_back(Session *session, bool shows_heading) {
    Demo *demo = &session->demo;
    DemoStop stop = demo->passed.items[--demo->passed.count];
    demo->position = stop.start;
    if (stop.after == session->history.latest && stop.after &&
        stop.after->previous == stop.before) {
        history_undo(session);
    }
    settings_set_let_mode(session, stop.let_mode);
    session->settings.steps = stop.steps;
    if (shows_heading && stop.heading.end != 0 && stop.heading.end != demo->heading.end) {
        show_comment(session, demo->script, stop.heading);
    }
    demo->heading = stop.heading;
}

static void move_demo(Session *session, void *argument) {
    DemoMove move = *(DemoMove *)argument;
    Demo *demo = &session->demo;
    if (demo->has_ended && move == DEMO_STAY) {
        end_demo(demo);
        return;
    }
    if (demo->has_ended && move == DEMO_RESUME) {
        return;
    }
    demo->has_ended = false;
    DemoStop offered = demo->offered;
    bool was_due = demo->is_due;
    demo->offered.end = 0;
    demo->is_due = demo->pauses = false;
    if (offered.end != 0 && (move == DEMO_ENTERED || move == DEMO_CLICKED)) {
        offered.after = session->history.latest;
        VECTOR_PUSH(&demo->arena, demo->passed, offered);
        demo->position = offered.end;
        demo->pauses = move == DEMO_CLICKED || session->settings.pace;
    } else if (move == DEMO_REPEAT && demo->passed.count > 0) {
        demo->position = demo->passed.items[demo->passed.count - 1].end;
        demo->heading = demo->passed.items[demo->passed.count - 1].heading;
        demo->pauses = true;
    } else if ((move == DEMO_BACK || move == DEMO_REWOUND) && demo->passed.count > 0) {
        go_back(session, move == DEMO_BACK);
    } else if (move == DEMO_STAY && !was_due) {
        if (offered.end != 0) {
            session_remark(session, "(:next resumes the demo)");
        }
        return;
    }
    offer_next(session);
}

bool session_in_demo(const Session *session) {
    return session->demo.script != NULL && !session->demo.has_ended;
}

bool session_before_prompt(Session *session, DemoMove move) {
    session->interrupted = false;
    bool moved = !session->demo.script || session_attempt(session, move_demo, &move);
    sink_flush(session->host.out);
    return moved || session->interrupted || !session->demo.pauses;
}

static void echo(Session *session, const char *text) {
    Text lines = {.arena = &session->scratch};
    text_add(&lines, "# ");
    for (; *text; text++) {
        text_add_bytes(&lines, text, 1);
        text_add(&lines, *text == '\n' ? ". " : "");
    }
    Pretty *echoed = pretty_new(&session->scratch);
    pretty_text(echoed, text_string(&lines));
    session_show_block(session, (Block){BLOCK_VERBATIM, .text = echoed});
}

static void run_through(Session *session, void *unused) {
    (void)unused;
    Demo *demo = &session->demo;
    while (!session->interrupted && !session->has_quit) {
        Piece piece = next_piece(session);
        if (piece.kind == PIECE_NONE) {
            return;
        }
        echo(session, piece_text(session, piece, session->settings.notation));
        input_answer_piece(session, demo->script->text + demo->position, piece);
        demo->position += piece.consumed;
    }
}

/* ---- The commands ---- */

/* A lecture opens with its title, which starts with its number in the course. */
static long number_of(const EmbeddedFile *file) {
    return strtol(file->text + strspn(file->text, "(* "), NULL, 10);
}

static int compare_lectures(const void *a, const void *b) {
    return (int)(number_of(a) - number_of(b));
}

static void list_lectures(Session *session) {
    Arena *arena = &session->scratch;
    size_t count;
    const EmbeddedFile *embedded = embedded_files(&count);
    EmbeddedFile *files = ARENA_ARRAY(arena, EmbeddedFile, count);
    qsort(memcpy(files, embedded, count * sizeof *files), count, sizeof *files, compare_lectures);
    Document *document = session_document(session);
    const Columns *table = document_table(document, (Columns){0});
    for (const EmbeddedFile *file = files; file < files + count; file++) {
        const char *name = demo_name(arena, file);
        if (name) {
            Source script = {file->path, file->text, (uint32_t)file->length};
            const char *opening =
                comment_text(session, file->text, (Span){0, comment_end(&script, 0)});
            document_add(
                document,
                (Block){BLOCK_ROW, .depth = 1, .table = table,
                        .cells = {pretty_as(arena, ROLE_CODE, "%s", name),
                                  pretty_format(arena, "%s", take_paragraph(arena, &opening))}});
        }
    }
    document_line(document, ":demo NAME starts one of these, and :demo FILE a script of your own.");
    session_show(session, document);
}

static const EmbeddedFile *find_lecture(Session *session, const char *wanted) {
    size_t count;
    const EmbeddedFile *files = embedded_files(&count);
    for (const EmbeddedFile *file = files; file < files + count; file++) {
        const char *name = demo_name(&session->scratch, file);
        if (name && strcmp(name, wanted) == 0) {
            return file;
        }
    }
    return NULL;
}

/* The demo under way is given up only once the new script has been read. */
static void start_demo(Session *session, const char *name, const EmbeddedFile *lecture) {
    if (lecture && (session->options.ocaml || session->options.no_prelude)) {
        session_refuse(session, "The lectures need lecture notation and the prelude: start milner "
                                "without --ocaml or --no-prelude.");
    }
    if (!lecture && !strpbrk(name, "./") && file_kind(name) == FILE_MISSING) {
        session_refuse(session, "There is no lecture or file %s. :demo lists the lectures.",
                       session_visible(session, name));
    }
    Source script = lecture ? (Source){NULL, lecture->text, (uint32_t)lecture->length}
                            : *files_read(session, &session->scratch, name);
    Demo *demo = &session->demo;
    end_demo(demo);
    demo->script = source_new(&demo->arena, NULL, script.text, script.length);
}

void command_demo(Session *session, const Call *call) {
    Demo *demo = &session->demo;
    if (call_is_bare(call)) {
        list_lectures(session);
        return;
    }
    bool waits = session->host.offer && !session->stream;
    if (demo->runs_through) {
        session_refuse(session, "A demo cannot start another");
    }
    const char *name = call_path(session, call);
    const EmbeddedFile *lecture = find_lecture(session, name);
    start_demo(session, name, lecture);
    if (waits) {
        demo->is_due = true;
        return;
    }
    uint64_t failures = session->failures;
    demo->runs_through = true;
    session_attempt(session, run_through, NULL);
    end_demo(demo);
    if (lecture && !session->interrupted) {
        session->failures = failures; /* its errors are what it set out to show */
    }
}

void command_next(Session *session, const Call *call) {
    (void)call;
    if (!session_in_demo(session)) {
        session_refuse(session, "No demo is under way. :demo lists the lectures.");
    }
    session->demo.is_due = true;
}
