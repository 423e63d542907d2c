#include "check.h"

#include "answer.h"
#include "input.h"
#include "storage/files.h"

#include "milner/syntax/printer.h"

/* ---- Names in doubt ---- */

typedef VECTOR(Symbol *) Words;

typedef struct {
    Session *session;
    const char *text;
    Words words;
} WordList;

static void add_word(void *state, Span span, Highlight highlight) {
    WordList *list = state;
    if (highlight != HIGHLIGHT_COMMENT && highlight != HIGHLIGHT_STRING) {
        Symbol *word =
            symbol_intern(&list->session->symbols, list->text + span.start, span.end - span.start);
        VECTOR_PUSH(&list->session->scratch, list->words, word);
    }
}

/* Its tokens, keywords too. */
static Words words_of(Session *session, Location place) {
    Source part = {NULL, place.source->text + place.span.start, place.span.end - place.span.start};
    ParseOptions options = session_parse_options(session, &session->scratch);
    WordList list = {session, part.text};
    highlight_source(&options, &part, add_word, &list);
    return list.words;
}

static void note_name(Check *check, PointerMap *names, Symbol *name) {
    if (name) {
        pointer_map_put(&check->arena, names, name, name);
    }
}

static void note_type(Check *check, const TypeDefinition *type) {
    note_name(check, &check->undefined, type->name);
    for (uint32_t i = 0; i < type->constructor_count; i++) {
        note_name(check, &check->undefined, type->constructors[i].name);
    }
    for (uint32_t i = 0; i < type->field_count; i++) {
        note_name(check, &check->doubtful, type->fields[i].name);
    }
}

static void note_undefined(Check *check, const Item *item) {
    if (item->kind == ITEM_TYPE) {
        for (uint32_t i = 0; i < item->types.count; i++) {
            note_type(check, &item->types.items[i]);
        }
    } else if (item->kind == ITEM_EXCEPTION) {
        note_name(check, &check->undefined, item->exception.definition.name);
    } else if (item->kind == ITEM_MODULE || item->kind == ITEM_MODULE_TYPE) {
        note_name(check, &check->undefined, item->module.name);
    } else if (item->kind == ITEM_OPEN || item->kind == ITEM_INCLUDE) {
        check->all_doubtful = true;
    }
}

static bool means_something(Session *session, Symbol *name) {
    return env_find(session->env, SPACE_TYPE, name) ||
           env_find(session->env, SPACE_CONSTRUCTOR, name) ||
           typing_find_module(&session->typing, session->env, (Name){name});
}

/* Such a name may still mean an older definition, or the library's, and so cause any error. */
static bool spells_undefined(Session *session, Location place) {
    const PointerMap *undefined = &session->check->undefined;
    Words words = undefined->count > 0 ? words_of(session, place) : (Words){0};
    for (uint32_t i = 0; i < words.count; i++) {
        if (pointer_map_get(undefined, words.items[i]) &&
            means_something(session, words.items[i])) {
            return true;
        }
    }
    return false;
}

bool check_passes_over(Session *session, const TypeError *error) {
    const Check *check = session->check;
    if (check->inspect || spells_undefined(session, session->at)) {
        return true;
    }
    if (error->kind != TYPE_ERROR_UNBOUND) {
        return false;
    }
    for (const Name *name = &error->name; name; name = name->module) {
        if (name->symbol && (pointer_map_get(&check->doubtful, name->symbol) ||
                             pointer_map_get(&check->undefined, name->symbol))) {
            return true;
        }
    }
    return check->all_doubtful;
}

/* ---- Harmless bindings ---- */

/* A name that is none, such as a keyword, is passed over. */
static void assume_value(Session *session, Symbol *name) {
    const char *text = arena_format(&session->scratch, "let %s = assert false",
                                    name_to_string(&session->scratch, (Name){name}, NOTATION_ML));
    const Source *source = source_new(&session->keep, NULL, text, strlen(text));
    ParseOptions options = session_parse_options(session, &session->keep);
    Items items;
    if (parse_items(&options, source, (Span){0, source->length}, &items).status == PARSE_OK) {
        Env env = infer_item(&session->typing, session->env, items.items[0],
                             &(InferOptions){.textbook = true, .resolve = true})
                      .env;
        session_commit(session, (Location){0}, env);
        session->env = env;
    }
}

static void assume_item(Session *session, Item *item) {
    InferOptions rules = {.textbook = true, .resolve = true};
    Env env = infer_item_assumed(&session->typing, session->env, item, &rules);
    bool defined = env.latest != session->env.latest;
    session_commit(session, (Location){item->source, item->span}, env);
    session->env = env;
    if (!defined) {
        note_undefined(session->check, item);
    }
}

static void assume_variable(Pattern *variable, void *session) {
    assume_value(session, variable->alias.binder->name);
}

static bool contains(const Item *item, Location place) {
    return item->source == place.source && item->span.start <= place.span.start &&
           place.span.end <= item->span.end;
}

static void count_error(Session *session) {
    Check *check = session->check;
    if (session->interrupted) {
        check->is_over = true;
    } else if (++check->errors == LIMIT_CHECK_ERRORS && !check->inspect) {
        check->is_over = true;
        session_report(session,
                       diagnostic_new(&session->scratch, SEVERITY_WARNING, (Location){0},
                                      "Checking stops after %d errors.", LIMIT_CHECK_ERRORS));
    }
}

/* If the mistake was found in an earlier definition, its other uses are not to be reported either. */
static void recover(Session *session, void *argument) {
    const Phrase *phrase = argument;
    Check *check = session->check;
    Item *const *item = phrase->items.items;
    for (Item *const *earlier = item - phrase->earlier; earlier < item; earlier++) {
        Bindings let = (*earlier)->kind == ITEM_LET ? (*earlier)->let : (Bindings){0};
        for (uint32_t i = 0; i < let.count && contains(*earlier, check->blamed); i++) {
            pattern_each_variable(let.items[i].pattern, assume_variable, session);
        }
    }
    if ((*item)->kind == ITEM_DIRECTIVE) {
        /* A file that was read has recovered by itself. */
        check->all_doubtful |= !check->blamed.source || contains(*item, check->blamed);
    } else {
        assume_item(session, *item);
    }
}

void check_recover(Session *session, const Phrase *phrase) {
    count_error(session);
    if (!session->check->is_over && !session_attempt(session, recover, (void *)phrase)) {
        session->check->is_over = true;
    }
}

/* ---- Syntax errors ---- */

static bool parses(Session *session, const Source *source, Span span) {
    ArenaMark mark = arena_mark(&session->scratch);
    ParseOptions options = session_parse_options(session, &session->scratch);
    Items items;
    bool parsed = parse_items(&options, source, span, &items).status == PARSE_OK;
    arena_release(&session->scratch, mark);
    return parsed;
}

/* The first phrase that is wrong by itself or holds the error. The indented text after it, and what
 * cannot start a phrase, are taken for its remains. */
static Span phrase_at_fault(Session *session, Location error, Span part) {
    const Source *source = error.source;
    Span fault = {part.start, part.start};
    bool found = false;
    for (uint32_t at = part.start; at < part.end;) {
        Piece piece = input_first_piece_of_file(session, source->text + at, part.end - at);
        Span span = {at + piece.span.start, at + piece.span.end};
        if (piece.kind == PIECE_NONE ||
            (found && !session_input_continues(session, source->text + at, span.end - at))) {
            break;
        }
        at += piece.consumed;
        fault = (Span){found ? fault.start : span.start, at};
        found = found || at > error.span.start || !parses(session, source, span);
    }
    return found ? fault : part;
}

Span check_isolate(Session *session, Diagnostic *error, Span *part, Items *before) {
    const Source *source = error->location.source;
    if (!source) {
        guard_throw(&session->guard, error);
    }
    Span fault = phrase_at_fault(session, error->location, *part);
    ParseOptions options = session_parse_options(session, &session->keep);
    if (parse_items(&options, source, (Span){part->start, fault.start}, before).status !=
        PARSE_OK) {
        guard_throw(&session->guard, error);
    }
    /* After an unclosed string or comment there is no telling what is code. */
    if (!session_input_is_open(session, source->text + fault.start, part->end - fault.start)) {
        part->end = fault.end;
    }
    return fault;
}

void check_skip(Session *session, const Diagnostic *error, Span phrase) {
    Check *check = session->check;
    Location place = error->location;
    session->failures++;
    if (place.source != check->last_syntax_error.source ||
        place.span.start != check->last_syntax_error.span.start) {
        session_report(session, error);
    }
    check->last_syntax_error = place;
    count_error(session);
    Words words = words_of(session, (Location){place.source, phrase});
    for (uint32_t i = 0; i < words.count; i++) {
        note_name(check, &check->doubtful, words.items[i]);
    }
    /* Its name may be one of the library's, whose type is another. */
    if (words.count > 2 && symbol_is(words.items[0], "let")) {
        assume_value(session, words.items[symbol_is(words.items[1], "rec") ? 2 : 1]);
    }
}

/* ---- A whole check ---- */

typedef struct {
    const Source *source;
    Env env;
} Job;

static void check_job(Session *session, void *argument) {
    const Job *job = argument;
    uint64_t failures = session->failures;
    files_run_source(session, job->source, true);
    if (session->check->prints_signature && session->failures == failures) {
        answer_print_signature(session, job->env);
    }
}

/* A check can fix a weak variable only of a prelude of the user's own. Then what it made stays. */
void check_source(Session *session, const Source *source, Env env, Check *check) {
    Env present = session->env;
    Settings settings = session->settings;
    TypingMark settled = session->settled;
    uint64_t commits = session->commits;
    uint32_t folders = session->search_path.count;
    arena_init(&check->arena, &session->guard);
    session->env = env;
    session->check = check;
    session_attempt(session, check_job, &(Job){source, env});
    session->check = NULL;
    session->env = present;
    session->settings = settings;
    session->search_path.count =
        folders < session->search_path.count ? folders : session->search_path.count;
    if (!session->options.prelude_path) {
        session->settled = settled;
        session->commits = commits;
    }
    arena_free(&check->arena);
}
