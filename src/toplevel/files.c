/* Running, checking and loading source files. */
#include "files.h"

#include "answer.h"
#include "phrase.h"

#include <sys/stat.h>
#include <unistd.h>

typedef struct Loading {
    const char *path;
    struct stat file;
    const struct Loading *outer;
} Loading;

const Source *files_read(Session *session, Arena *arena, const char *path) {
    const char *problem = NULL;
    const Source *source = source_read(arena, path, &problem);
    if (!source) {
        guard_check(&session->guard);
        session_refuse(session, "Cannot read %s: %s", session_visible(session, path), problem);
    }
    return source;
}

/* As under OCaml, a syntax error anywhere stops the file before it starts. */
static Items parse_file(Session *session, const Source *source) {
    ParseOptions options = session_parse_options(session, &session->keep);
    Items items;
    session_require_parsed(session,
                           parse_items(&options, source, (Span){0, source->length}, &items));
    return items;
}

static void run_items(Session *session, Items items, bool quiet) {
    Phrase phrase = {.quiet = quiet, .earlier_env = session->env};
    for (uint32_t i = 0; i < items.count; i++) {
        const Item *item = items.items[i];
        phrase.items = (Items){&items.items[i], 1};
        phrase.text = item->doc.end ? span_join(item->doc, item->span) : item->span;
        if (!session_attempt(session, phrase_run, &phrase) || session->has_quit) {
            return;
        }
        phrase.earlier++;
        if (item->kind == ITEM_DIRECTIVE) {
            phrase.earlier = 0;
            phrase.earlier_env = session->env;
        }
    }
}

static void run_source(Session *session, const Source *source, bool quiet) {
    Loading loading = {.path = source->path, .outer = session->loading};
    bool identified = stat(source->path, &loading.file) == 0;
    for (const Loading *outer = loading.outer; outer && identified; outer = outer->outer) {
        if (outer->file.st_dev == loading.file.st_dev &&
            outer->file.st_ino == loading.file.st_ino) {
            diagnostic_throw(&session->scratch, session->at, "The file %s loads itself",
                             session_visible(session, source->path));
        }
    }
    Items items = parse_file(session, source);
    /* Nothing throws from here on: each item is an attempt. */
    const Step *before = session->history.latest;
    size_t start = journal_length(&session->history.journal);
    session->loading = &loading;
    run_items(session, items, quiet);
    session->loading = loading.outer;
    history_merge_since(&session->history, before, start);
}

/* A file that another file asks for is also looked for beside that one. */
static const char *locate(Session *session, const char *path) {
    const char *slash = session->loading ? strrchr(session->loading->path, '/') : NULL;
    if (!slash || path[0] == '/' || access(path, F_OK) == 0) {
        return path;
    }
    const char *folder = session->loading->path;
    const char *beside =
        arena_format(&session->scratch, "%.*s/%s", (int)(slash - folder), folder, path);
    return access(beside, F_OK) == 0 ? beside : path;
}

void files_load(Session *session, const char *path, bool quiet) {
    const Source *source = files_read(session, &session->keep, locate(session, path));
    if (!session->loading) {
        session_store(session, &session->last_loaded, source->path);
    }
    run_source(session, source, quiet);
}

/* ---- Files named on the command line ---- */

typedef struct {
    const char *path;
    bool print_signature;
    bool was_read;
} Program;

static void run_program(Session *session, void *argument) {
    Program *program = argument;
    const Source *source = files_read(session, &session->keep, program->path);
    program->was_read = true;
    if (program->path != session->options.prelude_path) {
        session_store(session, &session->last_loaded, program->path);
    }
    Env before = session->env;
    uint64_t failures = session->failures;
    run_source(session, source, true);
    if (program->print_signature && session->failures == failures) {
        answer_print_signature(session, before);
    }
}

static Outcome attempt_program(Session *session, Program program) {
    session->interrupted = false;
    bool succeeded = session_attempt(session, run_program, &program);
    sink_flush(session->host.out);
    return succeeded                                  ? OUTCOME_OK
           : program.was_read || session->interrupted ? OUTCOME_FAILED
                                                      : OUTCOME_UNREADABLE;
}

Outcome session_run_file(Session *session, const char *path) {
    return attempt_program(session, (Program){.path = path});
}

Outcome session_check_file(Session *session, const char *path) {
    Env env = session->env;
    session->checking = true;
    Outcome outcome = attempt_program(
        session, (Program){.path = path, .print_signature = !session->options.json});
    session->checking = session->options.check_only;
    session->env = env;
    return outcome;
}
