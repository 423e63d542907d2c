/* :info. A name's scheme or declaration, the comment above its definition, and that definition. */
#include "catalogue.h"

enum { MOST_LINES = 40, HANG = 4, MOST_SUGGESTIONS = 6, MOST_EDITS = 2, LONGEST_MISSPELT = 64 };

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

static void show_comment(Explainer *explainer, const Item *item) {
    if (item && item->doc.end > item->doc.start) {
        catalogue_say(explainer, catalogue_comment(explainer, item->source->text + item->doc.start,
                                                   item->doc.end - item->doc.start));
    }
}

static const char *place_of(Explainer *explainer, const Item *item) {
    Text place = {.arena = explainer->typing->scratch};
    if (item->source->path) {
        text_add(&place, "in ");
        text_add_name(&place, item->source->path, explainer->notation);
        text_format(&place, ", line %u", source_position(item->source, item->span.start).line);
    } else {
        text_add(&place, "at the prompt");
    }
    return text_string(&place);
}

/* The item's text, with the indentation of its first line taken off the others. */
static void show_source(Explainer *explainer, const Item *item) {
    Arena *arena = explainer->typing->scratch;
    Sink *out = explainer->out;
    const char *next = item->source->text + item->span.start;
    const char *end = item->source->text + item->span.end;
    uint32_t indent = source_position(item->source, item->span.start).column;
    for (int count = 0; next < end; count++) {
        if (count == MOST_LINES) {
            sink_line(out, "  ...");
            return;
        }
        const char *stop = memchr(next, '\n', (size_t)(end - next));
        stop = stop ? stop : end;
        for (uint32_t i = 0; i < indent && count > 0 && next < stop && *next == ' '; i++) {
            next++;
        }
        Text line = {.arena = arena};
        text_add(&line, next < stop ? "  " : "");
        text_add_source(&line, next, (size_t)(stop - next), explainer->notation);
        const char *shown = text_string(&line);
        shown = text_shorten(arena, shown, 4 * out->width, explainer->notation);
        sink_line(out, text_width(shown) > out->width ? text_wrap(arena, shown, out->width, HANG)
                                                      : shown);
        next = stop + 1;
    }
}

static void show_value(Explainer *explainer, Name name, const ValueDecl *value) {
    Arena *arena = explainer->typing->scratch;
    catalogue_show_value(explainer, name, value->scheme, true, NULL);
    const Item *item = catalogue_origin(explainer, value)->item;
    show_comment(explainer, value->item->doc.end > 0 ? value->item : item);
    if (item->kind == ITEM_EXTERNAL) {
        sink_line(explainer->out, STYLE_FAINT "Built in." STYLE_PLAIN);
        return;
    }
    catalogue_say(explainer, arena_format(arena, STYLE_FAINT "Defined %s:" STYLE_PLAIN,
                                          place_of(explainer, item)));
    show_source(explainer, item);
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

static void show_declared(Explainer *explainer, Name name, const Entry *entry) {
    Arena *arena = explainer->typing->scratch;
    const Item *item = entry->space == SPACE_TYPE    ? entry->type->item
                       : entry->space == SPACE_FIELD ? entry->field->item
                                                     : entry->constructor->item;
    if (entry->space != SPACE_TYPE) {
        TypePrinter printer = catalogue_printer(explainer);
        Type *scheme = member_scheme(explainer->typing, entry);
        Text line = {.arena = arena};
        text_format(&line, "%s : %s", catalogue_spell(explainer, name),
                    entry->space == SPACE_FIELD ? type_to_string(&printer, scheme)
                                                : scheme_to_string(&printer, scheme));
        catalogue_say(explainer, text_string(&line));
    }
    TypePrinter printer = catalogue_printer(explainer);
    Pretty *declaration = pretty_new(arena);
    print_entry(&printer, declaration, entry);
    sink_line(explainer->out, pretty_finish(declaration, explainer->out->width));
    show_comment(explainer, item);
    if (!item && built_in_info(name.symbol)) {
        catalogue_say(explainer, built_in_info(name.symbol));
    }
    catalogue_say(explainer, item ? arena_format(arena, STYLE_FAINT "Defined %s." STYLE_PLAIN,
                                                 place_of(explainer, item))
                                  : STYLE_FAINT "Built in." STYLE_PLAIN);
}

/* ---- A name that means nothing ---- */

typedef struct {
    Explainer *explainer;
    Text text;
    int count;
} Suggestions;

static void suggest(Suggestions *suggestions, const Name *module, const Symbol *symbol) {
    Text *text = &suggestions->text;
    if (suggestions->count++ < MOST_SUGGESTIONS) {
        text_add(text, text->length > 0 ? ", " : "");
        text_add(text, catalogue_spell(suggestions->explainer, (Name){(Symbol *)symbol, module}));
    }
}

static void suggest_from_library(Suggestions *suggestions, const Symbol *symbol) {
    LibraryModules modules = catalogue_modules(suggestions->explainer);
    for (uint32_t i = 0; i < modules.count; i++) {
        const ModuleDecl *module = catalogue_load(suggestions->explainer, modules.items[i]);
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
        guard_check(suggestions->explainer->typing->guard);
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

static _Noreturn void refuse_name(Explainer *explainer, Name name) {
    Typing *typing = explainer->typing;
    Env env = explainer->env;
    Suggestions suggestions = {explainer, {.arena = typing->scratch}};
    if (name.module) {
        env = catalogue_require_module(explainer, *name.module)->members;
    } else {
        suggest_from_library(&suggestions, name.symbol);
    }
    if (suggestions.count == 0 && name.symbol->length < LONGEST_MISSPELT) {
        suggest_spelling(&suggestions, env, name);
    }
    diagnostic_throw(typing->scratch, (Location){0}, "Unbound name %s%s%s%s",
                     catalogue_spell(explainer, name), suggestions.count ? ". Did you mean " : "",
                     text_string(&suggestions.text), suggestions.count ? "?" : "");
}

void browse_info(Explainer *explainer, const char *text) {
    static const Namespace SPACES[] = {SPACE_VALUE, SPACE_TYPE, SPACE_CONSTRUCTOR, SPACE_FIELD};
    Name name = catalogue_name(explainer, text);
    if (name.symbol->length == 0) {
        diagnostic_throw(explainer->typing->scratch, (Location){0},
                         ":info needs a name, as in :info List.map");
    }
    bool found = false;
    for (size_t i = 0; i < sizeof SPACES / sizeof *SPACES; i++) {
        const Entry *entry = typing_find(explainer->typing, explainer->env, SPACES[i], name);
        if (!entry) {
            continue;
        }
        sink_print(explainer->out, found ? "\n" : "");
        found = true;
        if (entry->space == SPACE_VALUE) {
            show_value(explainer, name, entry_value(entry));
        } else {
            show_declared(explainer, name, entry);
        }
    }
    if (typing_find_module(explainer->typing, explainer->env, name)) {
        sink_print(explainer->out, found ? "\n" : "");
        browse_module(explainer, text);
    } else if (!found && built_in_info(name.symbol)) {
        catalogue_say(explainer, built_in_info(name.symbol));
    } else if (!found) {
        refuse_name(explainer, name);
    }
}
