/* Running, checking and loading source files. */
#include "files.h"

#include "../check.h"
#include "../commands/commands.h"

#include "milner/platform/file.h"
#include "milner/support/bytes.h"

#include <ctype.h>

typedef struct Loading {
    const Source *source;
    bool quiet;
    const struct Loading *outer;
} Loading;

static bool is_on_command_line(Location location) {
    if (!location.source) {
        return false;
    }
    uint32_t column = source_position(location.source, location.span.start).column;
    const char *line = location.source->text + location.span.start - column;
    return line[0] == ':' && commands_find(line + 1, strcspn(line + 1, " \n"));
}

/* In lecture notation a file that `#use` loads may bind capitalised names, which changes how the
 * text after it parses. So a part ends with the first such line, unless that is inside something. */
static bool parse_through_use(const ParseOptions *options, const Source *source, Span *part,
                              Items *items) {
    static const char USE[] = "#use";
    const char *end = source->text + part->end;
    const char *use =
        bytes_find(source->text + part->start, part->end - part->start, USE, strlen(USE));
    const char *newline = use ? memchr(use, '\n', (size_t)(end - use)) : NULL;
    if (options->dialect != DIALECT_LECTURE || !newline) {
        return false;
    }
    Span shorter = {part->start, (uint32_t)(newline - source->text)};
    if (parse_items(options, source, shorter, items).status != PARSE_OK || items->count == 0 ||
        items->items[items->count - 1]->kind != ITEM_DIRECTIVE) {
        return false;
    }
    *part = shorter;
    return true;
}

/* False if the file is to stop. */
static bool run_items(Session *session, Items items, bool quiet) {
    Phrase phrase = {.quiet = quiet};
    for (uint32_t i = 0; i < items.count; i++) {
        const Item *item = items.items[i];
        phrase.items = (Items){&items.items[i], 1};
        Span span = item->doc.end ? span_join(item->doc, item->span) : item->span;
        phrase.text = (LoggedPhrase){item->source->text + span.start, span.end - span.start};
        bool accepted = session_attempt(session, phrase_run, &phrase);
        if (!accepted && session->check) {
            check_recover(session, &phrase);
        }
        if (session->check ? session->check->is_over : !accepted || session->has_quit) {
            return false;
        }
        phrase.earlier++;
        if (!accepted || item->kind == ITEM_DIRECTIVE) {
            phrase.earlier = 0;
        }
    }
    return true;
}

/* Without a #use, a part is the whole file: as under OCaml, a syntax error stops it before it
 * starts. Only a check goes on, with a new part after the phrase at fault. */
static bool run_part(Session *session, const Loading *loading, Span *part) {
    ParseOptions options = session_parse_options(session, &session->keep);
    Items items;
    Diagnostic *error = parse_through_use(&options, loading->source, part, &items)
                            ? NULL
                            : parse_items(&options, loading->source, *part, &items).error;
    if (!error) {
        return run_items(session, items, loading->quiet);
    }
    if (is_on_command_line(error->location)) {
        diagnostic_note(&session->keep, error, NOTE_TEXT, (Location){0},
                        "A program cannot hold commands. :demo FILE runs a script that does.");
    }
    if (!session->check) {
        guard_throw(&session->guard, error);
    }
    Span fault = check_isolate(session, error, part, &items);
    if (run_items(session, items, loading->quiet)) {
        check_skip(session, error, fault);
    }
    return !session->check->is_over;
}

static void run_parts(Session *session, void *argument) {
    const Loading *loading = argument;
    Span part = {0, loading->source->length};
    while (part.start < part.end && run_part(session, loading, &part)) {
        part = (Span){part.end, loading->source->length};
    }
}

void files_run_source(Session *session, const Source *source, bool quiet) {
    Loading loading = {.source = source, .quiet = quiet, .outer = session->loading};
    for (const Loading *outer = loading.outer; outer; outer = outer->outer) {
        if (outer->source->path && file_is_same(outer->source->path, source->path)) {
            diagnostic_throw(&session->scratch, session->at, "The file %s loads itself",
                             session_visible(session, source->path));
        }
    }
    const UndoPoint *before = session->history.latest;
    size_t start = phrase_log_length(&session->history.log);
    session->loading = &loading;
    session_attempt(session, run_parts, &loading);
    session->loading = loading.outer;
    history_join_since(&session->history, before, start);
}

/* A file is looked for in the current folder, beside the file that asks for it, and then in the
 * folders that #directory has named, the latest first. */
static const char *locate(Session *session, const char *path) {
    if (path[0] == '/' || file_kind(path) != FILE_MISSING) {
        return path;
    }
    const char *asker = session->loading ? session->loading->source->path : NULL;
    const char *slash = asker ? strrchr(asker, '/') : NULL;
    const char *found =
        slash ? arena_format(&session->scratch, "%.*s/%s", (int)(slash - asker), asker, path)
              : path;
    for (uint32_t i = session->search_path.count; i > 0 && file_kind(found) == FILE_MISSING; i--) {
        found = arena_format(&session->scratch, "%s/%s", session->search_path.items[i - 1], path);
    }
    return file_kind(found) == FILE_MISSING ? path : found;
}

void files_load(Session *session, const char *path, bool quiet) {
    const Source *source = files_read(session, &session->keep, locate(session, path));
    if (!session->loading) {
        session_store(session, &session->last_loaded, source->path);
    }
    files_run_source(session, source, quiet);
}

static Symbol *module_named_after(Session *session, const char *path) {
    const char *slash = strrchr(path, '/');
    const char *base = slash ? slash + 1 : path;
    char *name = arena_copy_text(&session->scratch, base, strcspn(base, "."));
    bool valid = isalpha((unsigned char)name[0]);
    for (const char *at = name; *at; at++) {
        valid = valid && (isalnum((unsigned char)*at) || *at == '_' || *at == '\'');
    }
    if (!valid) {
        session_refuse(session, "No module can be named after the file %s",
                       session_visible(session, base));
    }
    name[0] = (char)toupper((unsigned char)name[0]);
    return symbol_named(&session->symbols, name);
}

void files_load_module(Session *session, const char *path, bool quiet) {
    const Source *source = files_read(session, &session->keep, locate(session, path));
    Span whole = {0, source->length};
    ModuleExpr *body = ARENA_NEW(&session->keep, ModuleExpr);
    *body = (ModuleExpr){MODULE_STRUCT, whole};
    ParseOptions options = session_parse_options(session, &session->keep);
    session_require_parsed(session, parse_items(&options, source, whole, &body->items));
    for (uint32_t i = 0; i < body->items.count; i++) {
        if (body->items.items[i]->kind == ITEM_DIRECTIVE) {
            diagnostic_throw(&session->scratch, (Location){source, body->items.items[i]->span},
                             "A module cannot hold a directive");
        }
    }
    Item **item = ARENA_NEW(&session->keep, Item *);
    *item = ARENA_NEW(&session->keep, Item);
    **item = (Item){ITEM_MODULE, .source = source, .span = whole,
                    .module = {module_named_after(session, path), body}};
    Text text = {.arena = &session->scratch};
    text_format(&text, "module %s = struct\n", (*item)->module.name->text);
    text_add_bytes(&text, source->text, source->length);
    text_add(&text, "\nend");
    phrase_run(session, &(Phrase){{item, 1}, {text.bytes, text.length}, quiet});
}

/* ---- Files named on the command line ---- */

typedef struct {
    const char *path;
    bool only_check;
    bool was_read;
} Program;

static void run_program(Session *session, void *argument) {
    Program *program = argument;
    const Source *source = files_read(session, &session->keep, program->path);
    program->was_read = true;
    if (program->path != session->options.prelude_path) {
        session_store(session, &session->last_loaded, program->path);
    }
    if (program->only_check) {
        Check check = {.prints_signature = !session->options.json};
        check_source(session, source, session->env, &check);
        return;
    }
    files_run_source(session, source, true);
    if (!session->interrupted) {
        library_flush(session);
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
    return attempt_program(session, (Program){.path = path, .only_check = true});
}
