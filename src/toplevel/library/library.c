#include "../phrase.h"
#include "outline.h"

#include <ctype.h>

static const char PRELUDE_PATH[] = "prelude.ml";
static const char STD_FOLDER[] = "lib/std/";

typedef struct {
    const ModuleDecl *decl; /* NULL until it has loaded */
    bool loading;
} LibraryModule;

typedef struct {
    Session *session;
    Symbol *name;
    bool is_stdlib;
    Source source;
} ModuleFile;

/* Some of a file, to be read in `env` and added to it. */
typedef struct {
    const ModuleFile *file;
    Span span;
    Env env;
    const ModuleDecl *decl; /* once a whole file is read */
} Load;

/* Most sessions use few of the library's values, so one is parsed and typed when it is first looked
 * at. Reading Stdlib, the prelude and List whole would make starting a half slower. */
typedef struct {
    ValueDecl value;
    const ModuleFile *file;
    Span span;
} UnreadValue;

const char *library_file_stem(Arena *arena, const EmbeddedFile *file, const char *folder) {
    size_t skipped = strlen(folder);
    if (strncmp(file->path, folder, skipped) != 0) {
        return NULL;
    }
    return arena_copy_text(arena, file->path + skipped,
                           strlen(file->path) - skipped - strlen(".ml"));
}

const char *library_module_name(Arena *arena, const EmbeddedFile *file) {
    const char *folder = strcmp(file->path, PRELUDE_PATH) == 0 ? "" : STD_FOLDER;
    const char *stem = library_file_stem(arena, file, folder);
    return stem ? arena_format(arena, "%c%s", toupper((unsigned char)stem[0]), stem + 1) : NULL;
}

static const EmbeddedFile *find_file(Session *session, const Symbol *name) {
    if (symbol_is(name, "Prelude")) {
        return embedded_find(PRELUDE_PATH);
    }
    unsigned char first = (unsigned char)name->text[0];
    return isupper(first) ? embedded_find(arena_format(&session->scratch, "%s%c%s.ml", STD_FOLDER,
                                                       tolower(first), name->text + 1))
                          : NULL;
}

static void read_item(Load *load, Item *item) {
    Session *session = load->file->session;
    Typing *typing = &session->typing;
    ArenaMark scratch = arena_mark(&session->scratch);
    TypingMark mark = typing_mark(typing);
    InferOptions rules = {.resolve = true,
                          .in_library = true,
                          .module = load->file->is_stdlib ? NULL : load->file->name->text};
    Inferred inferred = infer_item(typing, load->env, item, &rules);
    if (inferred.error) {
        guard_throw(&session->guard, type_error_diagnostic(typing, inferred.error, NOTATION_ML));
    }
    typing_commit(typing, mark, (Location){item->source, item->span});
    if (session->machine) {
        library_run(session, item);
    }
    arena_release(&session->scratch, scratch);
    load->env = inferred.env;
}

static void read_items(void *argument) {
    Load *load = argument;
    Session *session = load->file->session;
    ParseOptions options = {&session->permanent, &session->symbols, DIALECT_LIBRARY};
    Items items;
    session_require_parsed(session, parse_items(&options, &load->file->source, load->span, &items));
    for (uint32_t i = 0; i < items.count; i++) {
        read_item(load, items.items[i]);
    }
}

/* The library is read in the middle of some other inference, whose state must not change. */
static Failure read_aside(void (*read)(void *), Load *load) {
    Session *session = load->file->session;
    Typing *typing = &session->typing;
    TypingMark mark = typing_mark(typing);
    Arena *keep = typing->keep;
    typing->keep = &session->permanent;
    Failure failure = guard_protect(&session->guard, read, load);
    typing->keep = keep;
    typing_rollback(typing, mark); /* the user's weak variables are numbered from 1 */
    return failure;
}

static void complete_value(const ValueDecl *value) {
    UnreadValue *unread = (UnreadValue *)value;
    Load load = {unread->file, unread->span, value->scope};
    if (read_aside(read_items, &load) != FAILURE_NONE) {
        guard_rethrow(&unread->file->session->guard);
    }
    unread->value = *load.env.latest->declared;
}

/* A private value counts as opened, which keeps it out of the module without its being read. */
static void declare_unread(Load *load, Outline outline) {
    Span name = outline.name;
    Session *session = load->file->session;
    UnreadValue *unread = ARENA_NEW(&session->permanent, UnreadValue);
    *unread =
        (UnreadValue){{.scope = load->env, .complete = complete_value}, load->file, load->span};
    Symbol *symbol = symbol_intern(&session->symbols, load->file->source.text + name.start,
                                   name.end - name.start);
    load->env = env_add(&session->permanent, load->env,
                        (Entry){.space = SPACE_VALUE,
                                .opened = outline.is_private,
                                .name = symbol,
                                .declared = &unread->value});
}

static void read_file(void *argument) {
    Load *load = argument;
    const ModuleFile *file = load->file;
    Library *library = &file->session->library;
    while (load->span.end < file->source.length) {
        Outline outline = outline_next(&file->source, load->span.end);
        load->span = outline.span;
        if (outline.name.end > 0) {
            declare_unread(load, outline);
        } else {
            read_items(load);
        }
    }
    load->decl = infer_library_module(&file->session->typing, file->name, library->env, load->env);
    if (file->is_stdlib) {
        library->env = load->env;
    }
}

/* A load that fails, as under Ctrl-C, starts afresh at the next mention. */
static const ModuleDecl *load_module(void *owner, Symbol *name) {
    Session *session = owner;
    LibraryModule *module = pointer_map_get(&session->library.modules, name);
    if (module && (module->decl || module->loading)) {
        return module->decl;
    }
    const EmbeddedFile *embedded = find_file(session, name);
    if (!embedded) {
        return NULL;
    }
    if (!module) {
        module = ARENA_NEW(&session->permanent, LibraryModule);
        pointer_map_put(&session->permanent, &session->library.modules, name, module);
    }
    ModuleFile *file = ARENA_NEW(&session->permanent, ModuleFile);
    *file = (ModuleFile){session,
                         name,
                         symbol_is(name, "Stdlib"),
                         {embedded->path, embedded->text, (uint32_t)embedded->length}};
    Load load = {.file = file, .env = session->library.env};
    module->loading = true;
    Failure failure = read_aside(read_file, &load);
    module->loading = false;
    if (failure != FAILURE_NONE) {
        guard_rethrow(&session->guard);
    }
    module->decl = load.decl;
    return module->decl;
}

static void open_module(Session *session, const char *name) {
    const ModuleDecl *module = load_module(session, symbol_named(&session->symbols, name));
    if (!module) {
        session_refuse(session, "This program was built without its module %s", name);
    }
    Entries members = env_since(&session->scratch, module->members, (Env){0});
    for (uint32_t i = 0; i < members.count; i++) {
        session->env = env_add(&session->permanent, session->env, *members.items[i]);
    }
}

void library_start(Session *session, bool with_prelude) {
    session->typing.load_module = load_module;
    session->typing.owner = session;
    session->env = session->library.env = session->typing.builtin_env;
    open_module(session, "Stdlib");
    if (with_prelude) {
        open_module(session, "Prelude");
    }
}

void library_flush(Session *session) {
    static const char TEXT[] =
        "Format.(pp_print_flush std_formatter (); pp_print_flush err_formatter ())";
    static const Source SOURCE = {NULL, TEXT, sizeof TEXT - 1};
    const LibraryModule *module =
        pointer_map_get(&session->library.modules, symbol_named(&session->symbols, "Format"));
    if (!module || !module->decl || !session->machine) {
        return;
    }
    ParseOptions options = {&session->scratch, &session->symbols, DIALECT_LIBRARY};
    Items items;
    session_require_parsed(session,
                           parse_items(&options, &SOURCE, (Span){0, SOURCE.length}, &items));
    TypingMark mark = typing_mark(&session->typing);
    infer_item(&session->typing, session->library.env, items.items[0],
               &(InferOptions){.resolve = true});
    typing_rollback(&session->typing, mark);
    library_run(session, items.items[0]);
}

/* ---- The end of a program ---- */

static void run_exit_functions(Session *session, void *unused) {
    (void)unused;
    static const char TEXT[] = "do_at_exit ()";
    static const Source SOURCE = {NULL, TEXT, sizeof TEXT - 1};
    ParseOptions options = {&session->keep, &session->symbols, DIALECT_LIBRARY};
    Phrase phrase = {.text = {TEXT, SOURCE.length}, .quiet = true};
    session_require_parsed(session,
                           parse_items(&options, &SOURCE, (Span){0, SOURCE.length}, &phrase.items));
    phrase_run(session, &phrase);
    library_flush(session);
}

static void find_use_of_at_exit(Session *session, void *is_used) {
    Symbol *name = symbol_named(&session->symbols, "at_exit");
    *(bool *)is_used = !env_find(session->library.env, SPACE_VALUE, name)->declared->complete;
}

/* A function that raises or exits ends do_at_exit, which is called again for the rest. */
Outcome session_finish(Session *session) {
    bool again = false;
    session->interrupted = false;
    session_attempt(session, find_use_of_at_exit, &again);
    Env env = session->env;
    session->env = session->library.env;
    bool has_quit = session->has_quit;
    Outcome outcome = OUTCOME_OK;
    while (again && session->machine && !session->interrupted) {
        uint32_t unfinished = session->history.unfinished;
        session->has_quit = false;
        outcome = session_attempt(session, run_exit_functions, NULL) ? outcome : OUTCOME_FAILED;
        has_quit = has_quit || session->has_quit;
        again = session->history.unfinished != unfinished;
    }
    session->has_quit = has_quit;
    session->env = env;
    sink_flush(session->host.out);
    return outcome;
}
