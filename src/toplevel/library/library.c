#include "../state.h"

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
    const EmbeddedFile *file;
    const ModuleDecl *decl; /* the result */
} Load;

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

static Env define_item(Session *session, Env env, Item *item, const InferOptions *rules) {
    Typing *typing = &session->typing;
    ArenaMark scratch = arena_mark(&session->scratch);
    TypingMark mark = typing_mark(typing);
    Inferred inferred = infer_item(typing, env, item, rules);
    if (inferred.error) {
        guard_throw(&session->guard, type_error_diagnostic(typing, inferred.error, NOTATION_ML));
    }
    typing_commit(typing, mark, (Location){item->source, item->span});
    if (session->machine) {
        library_run(session, item);
    }
    arena_release(&session->scratch, scratch);
    return inferred.env;
}

static void define_module(void *argument) {
    Load *load = argument;
    Session *session = load->session;
    Source *source = ARENA_NEW(&session->permanent, Source);
    *source = (Source){load->file->path, load->file->text, (uint32_t)load->file->length};
    ParseOptions options = {&session->permanent, &session->symbols, DIALECT_LIBRARY};
    Items items;
    session_require_parsed(session,
                           parse_items(&options, source, (Span){0, source->length}, &items));
    bool is_stdlib = symbol_is(load->name, "Stdlib");
    InferOptions rules = {
        .resolve = true, .in_library = true, .module = is_stdlib ? NULL : load->name->text};
    Env env = session->library.env;
    for (uint32_t i = 0; i < items.count; i++) {
        env = define_item(session, env, items.items[i], &rules);
    }
    load->decl = infer_library_module(&session->typing, load->name, session->library.env, env);
    if (is_stdlib) {
        session->library.env = env;
    }
}

/* A module is first mentioned in the middle of some other inference, whose state must not change. */
static Failure load_aside(Load *load) {
    Session *session = load->session;
    Typing *typing = &session->typing;
    TypingMark mark = typing_mark(typing);
    Arena *keep = typing->keep;
    typing->keep = &session->permanent;
    Failure failure = guard_protect(&session->guard, define_module, load);
    typing->keep = keep;
    typing_rollback(typing, mark); /* the user's weak variables are numbered from 1 */
    return failure;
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
    Load load = {session, name, embedded};
    module->loading = true;
    Failure failure = load_aside(&load);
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
