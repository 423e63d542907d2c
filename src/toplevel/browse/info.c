/* :info. A name's scheme or declaration, the comment above its definition, and that definition. */
#include "catalogue.h"

enum {
    MOST_LINES = 40,
    LONGEST_LINE = 320,
    MOST_SUGGESTIONS = 6,
    MOST_EDITS = 2,
    LONGEST_MISSPELT = 64
};

/* The constructors and types that have no definition to carry a comment. */
static const char *built_in_info(const Symbol *name) {
    static const char *const LINES[][2] = {
        {"::", "x :: rest is an 'a list: the 'a x, then the elements of the 'a list rest."},
        {"[]", "The empty list, an 'a list."},
        {"()", "The only value of type unit."},
        {"true", "One of the two values of type bool."},
        {"false", "One of the two values of type bool."},
        {"int", "Integers of 63 bits, such as 42."},
        {"float", "Floating-point numbers, such as 2.5. Their operators end in a dot: +."},
        {"char", "Single bytes, such as 'a'."},
        {"string", "Immutable sequences of bytes, such as \"text\"."},
        {"bool", "Its values are false and true."},
        {"unit", "Its only value is ()."},
        {"exn", "Exceptions. Each `exception` definition adds a constructor."},
        {"list", "A list is [], or x :: rest. [1; 2] is short for 1 :: 2 :: []."},
        {"array", "A fixed number of mutable elements, such as [|1; 2|]."},
    };
    for (size_t i = 0; i < sizeof LINES / sizeof *LINES; i++) {
        if (symbol_is(name, LINES[i][0])) {
            return LINES[i][1];
        }
    }
    return NULL;
}

static const char *place_of(Session *session, const Item *item) {
    Text place = {.arena = &session->scratch};
    if (item->source->path) {
        text_add(&place, "in ");
        text_add_name(&place, item->source->path, session->settings.notation);
        text_format(&place, ", line %u", source_position(item->source, item->span.start).line);
    } else {
        text_add(&place, "at the prompt");
    }
    return text_string(&place);
}

/* The item's text, with the indentation of its first line taken off the others. */
static void show_source(Session *session, const Item *item) {
    Arena *arena = &session->scratch;
    const char *next = item->source->text + item->span.start;
    const char *end = item->source->text + item->span.end;
    uint32_t indent = source_position(item->source, item->span.start).column;
    Document *document = session_document(session);
    for (int count = 0; next < end && count < MOST_LINES; count++) {
        const char *stop = memchr(next, '\n', (size_t)(end - next));
        stop = stop ? stop : end;
        for (uint32_t i = 0; i < indent && count > 0 && next < stop && *next == ' '; i++) {
            next++;
        }
        Text line = {.arena = arena};
        text_add_source(&line, next, (size_t)(stop - next), session->settings.notation);
        const char *shown = session_excerpt(session, text_string(&line), LONGEST_LINE);
        document_add(document, (Block){BLOCK_PARAGRAPH, .depth = *shown != '\0',
                                       .text = pretty_marked(arena, (Markup){ROLE_CODE},
                                                             pretty_format(arena, "%s", shown))});
        next = stop + 1;
    }
    if (next < end) {
        document_line(document, "...")->depth = 1;
    }
    session_show(session, document);
}

static void show_value(Session *session, Name name, const ValueDecl *value) {
    Arena *arena = &session->scratch;
    catalogue_show_value(session, name, value->scheme, true, NULL);
    const Item *item = catalogue_origin(session, value)->item;
    if (value->assumed || !item) {
        session_remark(session, value->assumed ? "Assumed, so it has no value." : "Built in.");
        return;
    }
    catalogue_show_comment(session, value->item->doc.end > 0 ? value->item : item);
    if (item->kind == ITEM_EXTERNAL) {
        session_remark(session, "Built in.");
        return;
    }
    session_remark(session,
                   arena_format(arena, "%s %s:", item->kind == ITEM_VAL ? "Declared" : "Defined",
                                place_of(session, item)));
    show_source(session, item);
}

/* The type of a constructor as a function would have it, or of a field. */
static Type *member_scheme(Typing *typing, const Entry *entry) {
    if (entry->space == SPACE_FIELD) {
        return entry->field->type;
    }
    const ConstructorDecl *constructor = entry->constructor;
    uint32_t arity = constructor->info.arity;
    if (arity == 0) {
        return constructor->result;
    }
    Type *argument =
        arity == 1 ? constructor->args[0] : type_tuple(typing, constructor->args, arity);
    return type_arrow(typing, argument, constructor->result);
}

static void show_declared(Session *session, Name name, const Entry *entry) {
    Arena *arena = &session->scratch;
    const Item *item = entry->space == SPACE_TYPE    ? entry->type->item
                       : entry->space == SPACE_FIELD ? entry->field->item
                                                     : entry->constructor->item;
    if (entry->space != SPACE_TYPE) {
        catalogue_show_value(session, name, member_scheme(&session->typing, entry),
                             entry->space != SPACE_FIELD, NULL);
    }
    catalogue_show_entry(session, entry, NULL);
    catalogue_show_comment(session, item);
    if (!item && built_in_info(name.symbol)) {
        session_say(session, "%s", built_in_info(name.symbol));
    }
    session_remark(session, item ? arena_format(arena, "Defined %s.", place_of(session, item))
                                 : "Built in.");
}

/* ---- A name that means nothing ---- */

typedef struct {
    Session *session;
    Text text;
    int count;
} Suggestions;

static void suggest(Suggestions *suggestions, const Name *module, const Symbol *symbol) {
    Text *text = &suggestions->text;
    if (suggestions->count++ < MOST_SUGGESTIONS) {
        text_add(text, text->length > 0 ? ", " : "");
        text_add(text, catalogue_spell(suggestions->session, (Name){(Symbol *)symbol, module}));
    }
}

static void suggest_from_library(Suggestions *suggestions, const Symbol *symbol) {
    LibraryFiles modules = catalogue_modules(suggestions->session);
    for (uint32_t i = 0; i < modules.count; i++) {
        const ModuleDecl *module = catalogue_load(suggestions->session, modules.items[i], false);
        if (module && (env_find(module->members, SPACE_VALUE, symbol) ||
                       env_find(module->members, SPACE_CONSTRUCTOR, symbol))) {
            suggest(suggestions, &(Name){module->name, NULL}, symbol);
        }
    }
}

static void suggest_spelling(Suggestions *suggestions, Env env, Name name) {
    int best = name.symbol->length > 4 ? MOST_EDITS + 1 : MOST_EDITS;
    const Symbol *nearest = NULL;
    for (const Entry *entry = env.latest; entry; entry = entry->previous) {
        guard_check(&suggestions->session->guard);
        int edits = entry->name->length < LONGEST_MISSPELT
                        ? text_distance(entry->name->text, name.symbol->text)
                        : best;
        if (edits < best) {
            best = edits;
            nearest = entry->name;
        }
    }
    if (nearest) {
        suggest(suggestions, name.module, nearest);
    }
}

static _Noreturn void refuse_name(Session *session, Name name) {
    Typing *typing = &session->typing;
    Env env = session->env;
    Suggestions suggestions = {session, {.arena = typing->scratch}};
    if (name.module) {
        env = catalogue_members(catalogue_require_module(session, *name.module));
    } else {
        suggest_from_library(&suggestions, name.symbol);
    }
    if (suggestions.count == 0 && name.symbol->length < LONGEST_MISSPELT) {
        suggest_spelling(&suggestions, env, name);
    }
    diagnostic_throw(typing->scratch, (Location){0}, "Unbound name %s%s%s%s",
                     catalogue_spell(session, name), suggestions.count ? ". Did you mean " : "",
                     text_string(&suggestions.text), suggestions.count ? "?" : "");
}

static void separate(Session *session, bool follows_another) {
    if (follows_another) {
        session_show_block(session, (Block){BLOCK_GAP});
    }
}

void browse_info(Session *session, const char *text) {
    static const Namespace SPACES[] = {SPACE_VALUE, SPACE_TYPE, SPACE_CONSTRUCTOR, SPACE_FIELD};
    Name name = catalogue_name(session, text);
    if (name.symbol->length == 0) {
        diagnostic_throw(&session->scratch, (Location){0},
                         ":info needs a name, as in :info List.map");
    }
    const NamedTerm *term =
        name.module ? NULL : named_term_find(session->named_terms, session->env, name.symbol);
    bool found = term != NULL;
    if (term) {
        catalogue_show_term(session, term);
    }
    for (size_t i = 0; i < sizeof SPACES / sizeof *SPACES; i++) {
        const Entry *entry = catalogue_find(session, SPACES[i], name);
        if (!entry) {
            continue;
        }
        separate(session, found);
        found = true;
        if (entry->space == SPACE_VALUE) {
            show_value(session, name, entry_value(entry));
        } else {
            show_declared(session, name, entry);
        }
    }
    const Entry *module_type = catalogue_find(session, SPACE_MODULE_TYPE, name);
    if (module_type) {
        separate(session, found);
        found = true;
        catalogue_show_comment(session, module_type->module->item);
        catalogue_show_entry(session, module_type, NULL);
    }
    if (typing_find_module(&session->typing, session->env, name)) {
        separate(session, found);
        browse_module(session, text);
    } else if (!found && built_in_info(name.symbol)) {
        session_say(session, "%s", built_in_info(name.symbol));
    } else if (!found) {
        refuse_name(session, name);
    }
}
