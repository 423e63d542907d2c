/* Reading a command: its name, its options and its argument. */
#include "commands.h"

#include "../storage/files.h"
#include "milner/platform/file.h"
#include "milner/syntax/pasted.h"
#include "stepping.h"

#include <ctype.h>

/* ---- Names ---- */

static bool has_prefix(const char *name, const char *word, size_t length) {
    return strncmp(name, word, length) == 0;
}

const Command *commands_find(const char *word, size_t length) {
    const Command *found = NULL;
    size_t matches = 0;
    for (size_t i = 0; commands_at(i); i++) {
        const Command *command = commands_at(i);
        const char *alias = command->alias;
        if (alias && strlen(alias) == length && has_prefix(alias, word, length)) {
            return command;
        }
        if (has_prefix(command->name, word, length)) {
            found = command;
            matches++;
        }
    }
    return matches == 1 ? found : NULL;
}

/* ":a, :b or :c": the commands that start with `word`, or failing those, the nearest to it. */
static const char *candidates(Arena *arena, const char *word, bool *are_prefixed) {
    VECTOR(const char *) names = {0};
    int best = strlen(word) < 4 ? 1 : 2;
    for (size_t i = 0; commands_at(i); i++) {
        const char *name = commands_at(i)->name;
        int distance = has_prefix(name, word, strlen(word)) ? 0 : text_distance(word, name);
        if (distance < best) {
            best = distance;
            names.count = 0;
        }
        if (distance == best) {
            VECTOR_PUSH(arena, names, name);
        }
    }
    Text list = {.arena = arena};
    for (uint32_t i = 0; i < names.count; i++) {
        text_format(&list, "%s:%s",
                    i == 0                ? ""
                    : i + 1 < names.count ? ", "
                                          : " or ",
                    names.items[i]);
    }
    *are_prefixed = best == 0;
    return text_string(&list);
}

static const char *span_text(Arena *arena, const Source *source, Span span) {
    return arena_copy_text(arena, source->text + span.start, span.end - span.start);
}

const Command *commands_require(Session *session, Location location) {
    enum { LONGEST_ECHO = 40 };
    Arena *arena = &session->scratch;
    const char *word = span_text(arena, location.source, location.span);
    const Command *command = commands_find(word, strlen(word));
    if (command) {
        return command;
    }
    if (!*word) {
        diagnostic_throw(arena, location, "A command's name must follow `:`. :help lists them.");
    }
    word = session_excerpt(session, session_visible(session, word), LONGEST_ECHO);
    bool ambiguous;
    const char *others = candidates(arena, word, &ambiguous);
    if (ambiguous) {
        diagnostic_throw(arena, location, "The command :%s is ambiguous: it could be %s.", word,
                         others);
    }
    if (*others) {
        diagnostic_throw(arena, location, "Unknown command :%s. Did you mean %s?", word, others);
    }
    diagnostic_throw(arena, location, "Unknown command :%s. :help lists the commands.", word);
}

/* ---- Options and arguments ---- */

static bool is_blank(const Source *source, uint32_t at) {
    return pasted_blank(source->text + at, source->length - at) != 0;
}

/* The length of the blank or invisible character that a span starts with, or 0. */
static uint32_t gap_at(const Source *source, Span span) {
    const char *bytes = source->text + span.start;
    size_t available = span.end - span.start;
    return (uint32_t)(pasted_blank(bytes, available) + pasted_invisible(bytes, available));
}

static Span trim(const Source *source, Span span) {
    for (uint32_t gap; (gap = gap_at(source, span)) != 0;) {
        span.start += gap;
    }
    /* Back from the end, `at` passes over the later bytes of a character until it is whole. */
    for (uint32_t at = span.end; at > span.start && span.end - at < sizeof(uint32_t);) {
        at--;
        if (gap_at(source, (Span){at, span.end}) == span.end - at) {
            span.end = at;
        }
    }
    return span;
}

static Span name_span(const Source *source) {
    Span name = {1, source->text[1] == '?' ? 2 : 1};
    while (source->text[1] != '?' && isalpha((unsigned char)source->text[name.end])) {
        name.end++;
    }
    return name;
}

/* Takes the first word off the argument. One in quotes may hold blanks. */
static Span take_word(Call *call) {
    const char *text = call->source->text;
    Span word = {call->argument.start, call->argument.start};
    for (bool quoted = false;
         word.end < call->argument.end && (quoted || !is_blank(call->source, word.end));
         word.end++) {
        quoted = quoted != (text[word.end] == '"');
    }
    call->argument = trim(call->source, (Span){word.end, call->argument.end});
    return word;
}

/* A shell, or a terminal on which a file is dropped, writes 'my file.ml' or my\ file.ml. */
static const char *without_shell_quoting(Arena *arena, const char *path) {
    size_t length = strlen(path);
    if (length > 2 && path[0] == '\'' && path[length - 1] == '\'') {
        return arena_copy_text(arena, path + 1, length - 2);
    }
    Text plain = {.arena = arena};
    for (const char *at = path; *at; at++) {
        at += at[0] == '\\' && at[1] && strchr(" ()'&", at[1]);
        text_add_bytes(&plain, at, 1);
    }
    return text_string(&plain);
}

static const char *path_of(Session *session, const Source *source, Span span) {
    const char *text = source->text;
    if (span.end - span.start >= 2 && text[span.start] == '"' && text[span.end - 1] == '"') {
        span = (Span){span.start + 1, span.end - 1};
    }
    const char *path = span_text(&session->scratch, source, span);
    if (strlen(path) != span.end - span.start) {
        session_refuse(session, "A file's name cannot hold a NUL character");
    }
    if (*path && file_kind(path) == FILE_MISSING) {
        path = without_shell_quoting(&session->scratch, path);
    }
    if (path[0] != '~') {
        return path;
    }
    size_t end = strcspn(path, "/");
    const char *home = file_home(arena_copy_text(&session->scratch, path + 1, end - 1));
    return home ? arena_format(&session->scratch, "%s%s", home, path + end) : path;
}

static int option_index(const Command *command, const char *word, size_t length) {
    for (int i = 0; command->options[i]; i++) {
        const char *option = command->options[i];
        if (strcspn(option, " ") == length && has_prefix(option, word, length)) {
            return i;
        }
    }
    return -1;
}

/* A word as it was typed before a slide's editor turned its `--` into a dash. */
static const char *option_word(Arena *arena, const Call *call, Span word) {
    static const char *const DASHES[] = {"–", "—"};
    const char *bytes = call->source->text + word.start;
    size_t length = word.end - word.start;
    for (size_t i = 0; i < sizeof DASHES / sizeof *DASHES; i++) {
        size_t dash = strlen(DASHES[i]);
        if (length > dash && has_prefix(bytes, DASHES[i], dash)) {
            const char *option =
                arena_format(arena, "--%s", pasted_plain(arena, bytes + dash, length - dash));
            if (option_index(call->command, option, strlen(option)) >= 0) {
                return option;
            }
        }
    }
    return pasted_plain(arena, bytes, length);
}

/* False, with the word in *unknown, if one is no option of the command. */
static bool take_options(Arena *arena, Call *call, Span *value, Span *unknown) {
    for (;;) {
        Call rest = *call;
        *unknown = take_word(&rest);
        const char *word = option_word(arena, call, *unknown);
        if (!has_prefix(word, "--", 2) || !isalpha((unsigned char)word[2])) {
            return true;
        }
        *call = rest;
        int index = option_index(call->command, word, strlen(word));
        if (index < 0) {
            return false;
        }
        call->options |= 1U << index;
        if (strchr(call->command->options[index], ' ')) {
            *value = take_word(call);
        }
    }
}

/* `:save FILE --force` is as natural as the other order. */
static void take_last_option(Call *call) {
    const char *text = call->source->text;
    uint32_t start = call->argument.end;
    while (start > call->argument.start && !is_blank(call->source, start - 1)) {
        start--;
    }
    int index = option_index(call->command, text + start, call->argument.end - start);
    if (index >= 0) {
        call->options |= 1U << index;
        call->argument = trim(call->source, (Span){call->argument.start, start});
    }
}

bool call_has(const Call *call, const char *option) {
    int index = option_index(call->command, option, strlen(option));
    return index >= 0 && (call->options >> index & 1);
}

bool call_is_bare(const Call *call) {
    return call->argument.start == call->argument.end;
}

const char *call_text(Session *session, const Call *call) {
    return pasted_plain(&session->scratch, call->source->text + call->argument.start,
                        call->argument.end - call->argument.start);
}

const char *call_path(Session *session, const Call *call) {
    return path_of(session, call->source, call->argument);
}

Item *call_subject(Session *session, const Call *call) {
    ParseOptions options = session_parse_options(session, &session->scratch);
    Items items;
    session_require_parsed(session, parse_items(&options, call->source, call->argument, &items));
    if (items.count != 1 || items.items[0]->kind == ITEM_DIRECTIVE) {
        Span span = items.count > 1 ? items.items[1]->span : call->argument;
        diagnostic_throw(&session->scratch, (Location){call->source, span},
                         ":%s takes one expression or one definition", call->command->name);
    }
    return items.items[0];
}

/* ---- Running ---- */

bool call_needs_argument(const Command *command) {
    size_t length = strlen(command->usage);
    return length > 0 && command->usage[length - 1] != ']';
}

void call_run(Session *session, Call *call) {
    const Command *command = call->command;
    Span value = {0};
    Span unknown = {0};
    if (!take_options(&session->scratch, call, &value, &unknown)) {
        diagnostic_throw(&session->scratch, (Location){call->source, unknown},
                         ":%s has no such option. Its form is :%s %s", command->name, command->name,
                         command->usage);
    }
    if (command->argument == ARGUMENT_FILE) {
        take_last_option(call);
    }
    call->value = path_of(session, call->source, value);
    if (call_is_bare(call) && call_needs_argument(command)) {
        session_refuse(session, ":%s needs an argument, as in  %s", command->name,
                       command->example);
    }
    if (!call_is_bare(call) && command->argument == ARGUMENT_NONE) {
        diagnostic_throw(&session->scratch, (Location){call->source, call->argument},
                         ":%s takes no argument", command->name);
    }
    command->run(session, call);
}

void commands_run(Session *session, const Source *source) {
    Span name = name_span(source);
    Call call = {.command = commands_require(session, (Location){source, name}),
                 .source = source,
                 .argument = trim(source, (Span){name.end, source->length})};
    call_run(session, &call);
}

static ParseStatus try_argument(Session *session, const Call *call) {
    ParseOptions options = session_parse_options(session, &session->scratch);
    EquationExprs equations;
    TypeExpr *type;
    SchemeExpr scheme;
    switch (call->command->argument) {
    case ARGUMENT_TERM:
        return stepping_try_argument(session, call);
    case ARGUMENT_JUDGEMENT:
        return parse_judgement(&options, call->source, call->argument, &(JudgementExpr){0}).status;
    case ARGUMENT_ASSUMPTIONS:
        options.dialect = DIALECT_LECTURE;
        return parse_assumptions(&options, call->source, call->argument, &(AssumptionExprs){0})
            .status;
    case ARGUMENT_EQUATIONS:
        options.dialect = DIALECT_LECTURE;
        return parse_equations(&options, call->source, call->argument, &equations).status;
    case ARGUMENT_INSTANCE:
        options.dialect = DIALECT_LECTURE;
        return parse_instance(&options, call->source, call->argument, &type, &scheme).status;
    case ARGUMENT_TYPE:
        options.dialect = DIALECT_LECTURE;
        return parse_scheme(&options, call->source, call->argument, &scheme).status;
    default:
        return PARSE_OK;
    }
}

/* A command with no argument at all is complete, and wrong: it must not swallow the next line. */
bool commands_incomplete(void *state, const char *text, size_t length) {
    Session *session = state;
    ArenaMark mark = arena_mark(&session->scratch);
    Source source = {NULL, arena_copy_text(&session->scratch, text, length), (uint32_t)length};
    Span name = name_span(&source);
    Call call = {commands_find(source.text + name.start, name.end - name.start), &source,
                 trim(&source, (Span){name.end, source.length})};
    Span value;
    Span unknown;
    bool incomplete = call.command && take_options(&session->scratch, &call, &value, &unknown) &&
                      !call_is_bare(&call) && try_argument(session, &call) == PARSE_INCOMPLETE;
    arena_release(&session->scratch, mark);
    return incomplete;
}

/* ---- The plainest handlers ---- */

void command_load(Session *session, const Call *call) {
    files_load(session, call_path(session, call), call->quiet);
}

void command_reload(Session *session, const Call *call) {
    if (!session->last_loaded) {
        session_refuse(session, "No file has been loaded yet. Start with :load FILE");
    }
    files_load(session, arena_format(&session->scratch, "%s", session->last_loaded), call->quiet);
}

void command_quit(Session *session, const Call *call) {
    (void)call;
    session->has_quit = true;
    session->exit_status = 0;
}
