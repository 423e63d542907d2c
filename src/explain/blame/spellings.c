/* The names that are spelt much like an unbound one, and that would do in its place. */
#include "message.h"

#include "milner/support/bytes.h"
#include "milner/support/embedded.h"
#include "milner/syntax/printer.h"

#include <ctype.h>
#include <strings.h>

/* So many near names are tried, and so many that type-check are offered. */
enum { SPELLINGS_TRIED = 12, SPELLINGS_OFFERED = 3 };

/* From this many letters on, a name may be two edits away from the one meant. */
enum { LONG_NAME = 6 };

static const char LIBRARY_FOLDER[] = "lib/std/";

typedef struct {
    Name name;
    int distance;
} Spelling;

/* The nearest names so far, nearest first. */
typedef struct {
    Symbol *written;
    Spelling items[SPELLINGS_TRIED];
    uint32_t count;
} Spellings;

static void keep_spelling(Spellings *spellings, Spelling spelling) {
    for (uint32_t i = 0; i < spellings->count; i++) {
        const Name *old = &spellings->items[i].name;
        if (old->symbol == spelling.name.symbol && old->module == spelling.name.module) {
            return;
        }
    }
    uint32_t at = spellings->count;
    spellings->count += spellings->count < SPELLINGS_TRIED;
    for (; at > 0 && spellings->items[at - 1].distance > spelling.distance; at--) {
        if (at < SPELLINGS_TRIED) {
            spellings->items[at] = spellings->items[at - 1];
        }
    }
    if (at < SPELLINGS_TRIED) {
        spellings->items[at] = spelling;
    }
}

/* Any name of one or two letters is near any other, so those get no spelling but their own in
 * another case. */
static void consider(Spellings *spellings, Name name) {
    const Symbol *written = spellings->written;
    int allowed = written->length < 3 ? 0 : written->length < LONG_NAME ? 1 : 2;
    int longer = (int)name.symbol->length - (int)written->length;
    if (longer > allowed || longer < -allowed) {
        return;
    }
    int distance = strcasecmp(written->text, name.symbol->text) == 0
                       ? 0
                       : text_distance(written->text, name.symbol->text);
    if (distance <= allowed) {
        keep_spelling(spellings, (Spelling){name, distance});
    }
}

/* What Haskell, SML and others call things that ML has under another name. */
static const struct {
    const char *foreign, *module, *name;
} SYNONYMS[] = {
    {"/=", NULL, "<>"},
    {"++", NULL, "@"},
    {"++", NULL, "^"},
    {"%", NULL, "mod"},
    {"head", "List", "hd"},
    {"tail", "List", "tl"},
    {"reverse", "List", "rev"},
    {"elem", "List", "mem"},
    {"foldl", "List", "fold_left"},
    {"foldr", "List", "fold_right"},
    {"len", "List", "length"},
    {"len", "String", "length"},
    {"size", "String", "length"},
    {"putStrLn", NULL, "print_endline"},
    {"print", NULL, "print_string"},
    {"print", NULL, "print_int"},
    {"show", NULL, "string_of_int"},
    {"error", NULL, "failwith"},
    {"π₁", NULL, "fst"},
    {"π₂", NULL, "snd"},
    {"Just", NULL, "Some"},
    {"Nothing", NULL, "None"},
    {"integer", NULL, "int"},
    {"boolean", NULL, "bool"},
    {"str", NULL, "string"},
    {"double", NULL, "float"},
    {"real", NULL, "float"},
    {"void", NULL, "unit"},
    {"maybe", NULL, "option"},
};

static void consider_synonyms(Search *search, Spellings *spellings) {
    SymbolTable *symbols = search->typing->symbols;
    for (size_t i = 0; i < sizeof SYNONYMS / sizeof *SYNONYMS; i++) {
        if (!symbol_is(spellings->written, SYNONYMS[i].foreign)) {
            continue;
        }
        Name *module = SYNONYMS[i].module ? ARENA_NEW(search->arena, Name) : NULL;
        if (module) {
            module->symbol = symbol_named(symbols, SYNONYMS[i].module);
        }
        Name name = {.symbol = symbol_named(symbols, SYNONYMS[i].name), .module = module};
        if (typing_find(search->typing, search->error->env, search->error->space, name)) {
            keep_spelling(spellings, (Spelling){name, 0});
        }
    }
}

/* The module that a library file holds, or NULL. */
static Name *module_of(Search *search, const EmbeddedFile *file) {
    size_t folder = sizeof LIBRARY_FOLDER - 1;
    if (strncmp(file->path, LIBRARY_FOLDER, folder) != 0) {
        return NULL;
    }
    const char *base = file->path + folder;
    char *text = arena_copy_text(search->arena, base, strcspn(base, "."));
    text[0] = (char)toupper((unsigned char)text[0]);
    Name *name = ARENA_NEW(search->arena, Name);
    name->symbol = symbol_named(search->typing->symbols, text);
    return name;
}

/* By its text, which saves loading every module for the sake of one message. */
bool file_defines(Search *search, const EmbeddedFile *file, const Symbol *name) {
    static const char *const KEYWORDS[] = {"let", "let rec", "and", "external"};
    for (size_t i = 0; file && i < sizeof KEYWORDS / sizeof *KEYWORDS; i++) {
        const char *start = arena_format(search->arena, "\n%s %s ", KEYWORDS[i], name->text);
        if (bytes_find(file->text, file->length, start, strlen(start))) {
            return true;
        }
    }
    return false;
}

/* Many modules have a `map` or a `length`, and these are the ones that beginners mean. */
static bool is_common(const Name *module) {
    return symbol_is(module->symbol, "List") || symbol_is(module->symbol, "String") ||
           symbol_is(module->symbol, "Array") || symbol_is(module->symbol, "Printf");
}

static void consider_library(Search *search, Spellings *spellings) {
    const TypeError *error = search->error;
    size_t count = 0;
    const EmbeddedFile *files = embedded_files(&count);
    for (size_t i = 0; i < count; i++) {
        const Name *module = module_of(search, &files[i]);
        if (module && error->space == SPACE_MODULE) {
            consider(spellings, *module);
        } else if (module && error->space == SPACE_VALUE && error->name.symbol->length > 1 &&
                   file_defines(search, &files[i], error->name.symbol)) {
            Name name = {.symbol = error->name.symbol, .module = module};
            keep_spelling(spellings, (Spelling){name, is_common(module) ? 0 : 2});
        }
    }
}

/* `Pi` for `pi`, and `none` for `None`. */
static bool is_other_case(const TypeError *error, Namespace space, const Symbol *name) {
    return error->space == (space == SPACE_VALUE ? SPACE_CONSTRUCTOR : SPACE_VALUE) &&
           (space == SPACE_VALUE || space == SPACE_CONSTRUCTOR) &&
           strcasecmp(name->text, error->name.symbol->text) == 0;
}

static void collect_spellings(Search *search, Spellings *spellings) {
    const TypeError *error = search->error;
    const Name *module = error->name.module;
    Env env = error->env;
    if (module) {
        const ModuleDecl *found = typing_find_module(search->typing, env, *module);
        env = found ? found->members : (Env){0};
    }
    for (const Local *local = error->scope; local && !module; local = local->previous) {
        if (error->space == SPACE_VALUE || is_other_case(error, SPACE_VALUE, local->binder->name)) {
            consider(spellings, (Name){.symbol = local->binder->name});
        }
    }
    for (const Entry *entry = env.latest; entry; entry = entry->previous) {
        guard_check(search->typing->guard);
        if (entry->space == error->space || is_other_case(error, entry->space, entry->name)) {
            consider(spellings, (Name){.symbol = entry->name, .module = module});
        }
    }
    if (!module) {
        consider_synonyms(search, spellings);
        consider_library(search, spellings);
    }
}

static bool is_name_byte(char byte) {
    return isalnum((unsigned char)byte) || byte == '_' || byte == '\'';
}

static void rename_within(Proposal *proposal, Span span, const char *old, const char *text) {
    const char *source = search_source(proposal->search)->text;
    uint32_t length = (uint32_t)strlen(old);
    for (uint32_t at = span.start; at + length <= span.end; at++) {
        bool joined = is_name_byte(*old) && ((at > 0 && is_name_byte(source[at - 1])) ||
                                             is_name_byte(source[at + length]));
        if (!joined && memcmp(source + at, old, length) == 0) {
            proposal_replace(proposal, (Span){at, at + length}, text);
        }
    }
}

/* A value's name may be bound elsewhere in the item, so only its unbound uses are changed. */
static SourceEdits renaming(Search *search, Name name) {
    const TypeError *error = search->error;
    const char *old = error->name.symbol->text;
    const char *text = name.module && !error->name.module
                           ? name_to_string(search->arena, name, NOTATION_ML)
                           : name.symbol->text;
    Proposal proposal = {.search = search};
    for (uint32_t i = 0; i < search->sites.count && error->space == SPACE_VALUE; i++) {
        const Site *site = search->sites.items[i];
        if (site_is(site, EXPR_VAR) && site->expr->var.name.symbol == error->name.symbol &&
            !site_binder(site)) {
            rename_within(&proposal, site->span, old, text);
        }
    }
    if (error->space != SPACE_VALUE) {
        Span rest = {error->location.span.start, search->items.items[0].item.span.end};
        rename_within(&proposal, rest, old, text);
    }
    return proposal.edits;
}

/* W goes on after an unbound value, so there it shows whether each use is mended. */
static bool mends(Search *search, SourceEdits edits) {
    uint32_t errors = edits_errors(search, edits);
    return errors == 0 || (search->error->space != SPACE_VALUE && errors + 1 < search->errors) ||
           (search->error->space == SPACE_VALUE && errors + edits.count <= search->errors);
}

bool spellings_add(Message *message) {
    Search *search = message->search;
    Spellings spellings = {.written = search->error->name.symbol};
    collect_spellings(search, &spellings);
    Pretty *offers = pretty_new(search->arena);
    uint32_t count = 0;
    int nearest = 0;
    for (uint32_t i = 0; i < spellings.count && count < SPELLINGS_OFFERED; i++) {
        Spelling spelling = spellings.items[i];
        SourceEdits edits = renaming(search, spelling.name);
        /* The only name that is near a long one is meant, even if the phrase has another fault. */
        bool sure = search->error->space == SPACE_TYPE ||
                    (spellings.count == 1 && spellings.written->length >= LONG_NAME);
        if ((count == 0 || spelling.distance == nearest) && edits.count > 0 &&
            (sure || mends(search, edits))) {
            Pretty *name = words_name(search, spelling.name);
            pretty_add(offers, "%s%p", count++ ? " or " : "", name);
            hint_attach(message, pretty_format(search->arena, "write %p", name), edits);
            nearest = spelling.distance;
        }
    }
    if (count > 0) {
        message_say(message, "Hint: did you mean %p?", offers);
    }
    return count > 0;
}
