/* Directives: OCaml's own, and `#name "argument"` for the command `:name argument`. */
#include "../browse/browse.h"
#include "../storage/files.h"
#include "commands.h"

#include "milner/platform/file.h"

#include <limits.h>

static int count_argument(Session *session, const Call *call) {
    ParseOptions options = session_parse_options(session, &session->scratch);
    Items items;
    bool is_one = parse_items(&options, call->source, call->argument, &items).status == PARSE_OK &&
                  items.count == 1 && items.items[0]->kind == ITEM_EXPR;
    const Expr *number = is_one ? items.items[0]->expr : NULL;
    if (!number || number->kind != EXPR_CONSTANT || number->constant.kind != CONSTANT_INT) {
        diagnostic_throw(&session->scratch, session->at, "#%s takes a number, as in  %s",
                         call->command->name, call->command->example);
    }
    int64_t count = number->constant.integer;
    return count < 0 ? 0 : count > INT_MAX ? INT_MAX : (int)count;
}

static void set_print_length(Session *session, const Call *call) {
    session->settings.print_length = count_argument(session, call);
}

static void set_print_depth(Session *session, const Call *call) {
    session->settings.print_depth = count_argument(session, call);
}

static void add_folder(Session *session, const Call *call) {
    const char *path = arena_format(&session->permanent, "%s", call_path(session, call));
    VECTOR_PUSH(&session->permanent, session->search_path, path);
}

static void change_folder(Session *session, const Call *call) {
    const char *path = call_path(session, call);
    if (!session_runs(session)) { /* a check changes nothing, but must find the same files */
        add_folder(session, call);
        return;
    }
    int error = file_change_folder(path);
    if (error) {
        session_refuse(session, "Cannot go to %s: %s", session_visible(session, path),
                       strerror(error));
    }
}

static void remove_folder(Session *session, const Call *call) {
    const char *path = call_path(session, call);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < session->search_path.count; i++) {
        if (strcmp(session->search_path.items[i], path) != 0) {
            session->search_path.items[kept++] = session->search_path.items[i];
        }
    }
    session->search_path.count = kept;
}

static void use_as_module(Session *session, const Call *call) {
    files_load_module(session, call_path(session, call), call->quiet);
}

/* Those that no command stands for. */
static const Command OWN_DIRECTIVES[] = {
    {"print_length", set_print_length, "N", .example = "#print_length 1000;;",
     .argument = ARGUMENT_NAME, .in_files = true},
    {"print_depth", set_print_depth, "N", .example = "#print_depth 10;;", .argument = ARGUMENT_NAME,
     .in_files = true},
    {"cd", change_folder, "FOLDER", .example = "#cd \"week3\";;", .argument = ARGUMENT_FILE,
     .in_files = true, .affects_types = true},
    {"directory", add_folder, "FOLDER", .example = "#directory \"lib\";;",
     .argument = ARGUMENT_FILE, .in_files = true, .affects_types = true},
    {"remove_directory", remove_folder, "FOLDER", .example = "#remove_directory \"lib\";;",
     .argument = ARGUMENT_FILE, .in_files = true, .affects_types = true},
    {"mod_use", use_as_module, "FILE", .example = "#mod_use \"stack.ml\";;",
     .argument = ARGUMENT_FILE, .in_files = true, .affects_types = true},
};

/* OCaml's name, then the command's. */
static const char *const SYNONYMS[][2] = {{"use", "load"},
                                          {"show", "info"},
                                          {"show_val", "info"},
                                          {"show_type", "info"},
                                          {"show_constructor", "info"},
                                          {"show_exception", "info"},
                                          {"show_module", "browse"},
                                          {"show_module_type", "info"},
                                          {"trace", "trace"},
                                          {"untrace", "untrace"},
                                          {"untrace_all", "untrace"},
                                          {"help", "help"},
                                          {"quit", "quit"}};

enum {
    OWN_COUNT = sizeof OWN_DIRECTIVES / sizeof *OWN_DIRECTIVES,
    SYNONYM_COUNT = sizeof SYNONYMS / sizeof *SYNONYMS
};

const char *directives_name(size_t index) {
    return index < OWN_COUNT                   ? OWN_DIRECTIVES[index].name
           : index < OWN_COUNT + SYNONYM_COUNT ? SYNONYMS[index - OWN_COUNT][0]
                                               : NULL;
}

static const Command *find_command(const char *name) {
    for (size_t i = 0; i < OWN_COUNT; i++) {
        if (strcmp(name, OWN_DIRECTIVES[i].name) == 0) {
            return &OWN_DIRECTIVES[i];
        }
    }
    for (size_t i = 0; i < SYNONYM_COUNT; i++) {
        name = strcmp(name, SYNONYMS[i][0]) == 0 ? SYNONYMS[i][1] : name;
    }
    const Command *command = commands_find(name, strlen(name));
    return command && strcmp(command->name, name) == 0 ? command : NULL;
}

/* Why one of OCaml's directives is not offered; NULL if it is, or if OCaml has none of that name. */
static const char *refusal(const char *name, const char *argument) {
    static const char NO_PACKAGES[] =
        "milner has no packages. Its library needs no loading, and :browse lists it.";
    static const char NO_COMPILED[] =
        "milner cannot load compiled code. #use and #mod_use load source files.";
    static const char NO_PRINTERS[] = "milner prints values in one way only.";
    static const char NO_WARNINGS[] =
        "warnings cannot be chosen. :set warnings off hides them all.";
    static const char *const REFUSALS[][2] = {
        {"require", NO_PACKAGES},
        {"list", NO_PACKAGES},
        {"thread", NO_PACKAGES},
        {"load_rec", NO_COMPILED},
        {"install_printer", NO_PRINTERS},
        {"remove_printer", NO_PRINTERS},
        {"warnings", NO_WARNINGS},
        {"warn_error", NO_WARNINGS},
        {"rectypes", "a type cannot contain itself, but through a constructor or a field."}};
    for (size_t i = 0; i < sizeof REFUSALS / sizeof *REFUSALS; i++) {
        if (strcmp(name, REFUSALS[i][0]) == 0) {
            return REFUSALS[i][1];
        }
    }
    /* With a source file, #load is :load. */
    const char *dot = strrchr(argument, '.');
    if (strcmp(name, "load") == 0 && dot && strncmp(dot, ".cm", 3) == 0) {
        return NO_COMPILED;
    }
    bool findlib = strcmp(name, "use") == 0 && strcmp(argument, "topfind") == 0;
    return findlib && file_kind(argument) == FILE_MISSING ? NO_PACKAGES : NULL;
}

bool directives_know(const char *name) {
    return find_command(name) || refusal(name, "");
}

/* A name or a number stays where it was written, with the parentheses of an operator. A string's
 * value becomes a source in `keep`, since an error or a definition may point into it. */
static Location argument_of(Session *session, const Item *directive) {
    const char *text = directive->source->text;
    Span span = directive->span;
    const char *value = directive->directive.argument ? directive->directive.argument : "";
    if (*value && !strchr("\"}", text[span.end - 1])) {
        const Symbol *name = directive->directive.name;
        const char *found = strstr(text + span.start, name->text);
        if (found && found + name->length < text + span.end) {
            const char *start = found + name->length;
            start += strspn(start, " \t\n");
            return (Location){directive->source, {(uint32_t)(start - text), span.end}};
        }
    }
    Source *source = ARENA_NEW(&session->keep, Source);
    *source = (Source){NULL, value, (uint32_t)strlen(value)};
    return (Location){source, {0, source->length}};
}

/* The namespaces that one of the #show directives looks in; none for any other directive. */
static unsigned shown_spaces(const char *name) {
    static const char *const NAMES[] = {[SPACE_VALUE] = "show_val",
                                        [SPACE_TYPE] = "show_type",
                                        [SPACE_CONSTRUCTOR] = "show_constructor",
                                        [SPACE_FIELD] = "",
                                        [SPACE_MODULE] = "show_module",
                                        [SPACE_MODULE_TYPE] = "show_module_type"};
    name = strcmp(name, "show_exception") == 0 ? NAMES[SPACE_CONSTRUCTOR] : name;
    for (size_t space = 0; space < sizeof NAMES / sizeof *NAMES; space++) {
        if (strcmp(name, NAMES[space]) == 0) {
            return 1U << space;
        }
    }
    return strcmp(name, "show") == 0 ? ~0U : 0;
}

void directives_run(Session *session, const Item *directive, bool quiet) {
    Arena *arena = &session->scratch;
    session->at = (Location){directive->source, directive->span};
    const char *name = session_visible(session, directive->directive.name->text);
    const char *argument = directive->directive.argument ? directive->directive.argument : "";
    const char *reason = refusal(name, argument);
    if (reason) {
        const char *quoted = arena_format(arena, " \"%s\"", session_visible(session, argument));
        diagnostic_throw(arena, session->at, "#%s%s is not supported: %s", name,
                         *argument ? quoted : "", reason);
    }
    const Command *command = find_command(name);
    if (!command) {
        diagnostic_throw(arena, session->at, "Unknown directive #%s. :help lists the commands.",
                         name);
    }
    if (session->loading && !command->in_files) {
        diagnostic_throw(arena, session->at, "#%s cannot be used in a file", name);
    }
    if (!session_runs(session) && !command->affects_types) {
        return;
    }
    if (!*argument && call_needs_argument(command) && command->example[0] == '#') {
        diagnostic_throw(arena, session->at, "#%s needs an argument, as in  %s", name,
                         command->example);
    }
    if (session->options.ocaml && *argument && shown_spaces(name)) {
        browse_as_ocaml(session, argument, shown_spaces(name));
        return;
    }
    Location place = argument_of(session, directive);
    call_run(session, &(Call){command, place.source, place.span, .quiet = quiet});
}

/* ---- Commands that define ---- */

static LoggedPhrase as_directive(Session *session, const Call *call) {
    Text text = {.arena = &session->scratch};
    text_format(&text, "#%s \"", call->command->name);
    for (uint32_t at = call->argument.start; at < call->argument.end; at++) {
        const char *byte = call->source->text + at;
        text_add(&text, *byte == '"' || *byte == '\\' ? "\\" : "");
        text_add_bytes(&text, byte, 1);
    }
    text_add(&text, "\"");
    return (LoggedPhrase){text.bytes, text.length};
}

void call_commit_env(Session *session, const Call *call, Env env) {
    session_commit(session, (Location){call->source, call->argument}, env);
    if (!session_runs(session)) {
        session->env = env;
    } else {
        history_accept(session, &(Change){as_directive(session, call), env});
    }
}

void call_commit_term(Session *session, const Call *call, const Symbol *name,
                      const struct NamedTerm *named_terms) {
    history_accept(session, &(Change){as_directive(session, call), session->env,
                                      .named_terms = named_terms, .term_name = name});
}
