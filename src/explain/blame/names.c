/* What may have been meant by a name that is unbound. */
#include "message.h"

#include "milner/support/embedded.h"

#include <ctype.h>
#include <strings.h>

/* So many near names are tried, and so many that type-check are offered. */
enum { SPELLINGS_TRIED = 12, SPELLINGS_OFFERED = 3 };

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
    int allowed = written->length < 3 ? 0 : written->length < 6 ? 1 : 2;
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
    {"Just", NULL, "Some"},
    {"Nothing", NULL, "None"},
};

static void consider_synonyms(Search *search, Spellings *spellings) {
    SymbolTable *symbols = search->typing->symbols;
    for (size_t i = 0; i < sizeof SYNONYMS / sizeof *SYNONYMS; i++) {
        bool constructor = isupper((unsigned char)SYNONYMS[i].name[0]);
        if (search->error->space != (constructor ? SPACE_CONSTRUCTOR : SPACE_VALUE) ||
            !symbol_is(spellings->written, SYNONYMS[i].foreign)) {
            continue;
        }
        Name *module = SYNONYMS[i].module ? ARENA_NEW(search->arena, Name) : NULL;
        if (module) {
            module->symbol = symbol_named(symbols, SYNONYMS[i].module);
        }
        keep_spelling(spellings, (Spelling){{symbol_named(symbols, SYNONYMS[i].name), module}, 0});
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
static bool defines(Search *search, const EmbeddedFile *file, const Symbol *name) {
    static const char *const KEYWORDS[] = {"let", "let rec", "and", "external"};
    for (size_t i = 0; file && i < sizeof KEYWORDS / sizeof *KEYWORDS; i++) {
        const char *start = arena_format(search->arena, "\n%s %s ", KEYWORDS[i], name->text);
        if (memmem(file->text, file->length, start, strlen(start))) {
            return true;
        }
    }
    return false;
}

static void consider_library(Search *search, Spellings *spellings) {
    const TypeError *error = search->error;
    size_t count = 0;
    const EmbeddedFile *files = embedded_files(&count);
    for (size_t i = 0; i < count; i++) {
        const Name *module = module_of(search, &files[i]);
        if (module && error->space == SPACE_MODULE) {
            consider(spellings, *module);
        } else if (module && error->space == SPACE_VALUE &&
                   defines(search, &files[i], error->name.symbol)) {
            keep_spelling(spellings, (Spelling){{error->name.symbol, module}, 1});
        }
    }
}

static void collect_spellings(Search *search, Spellings *spellings) {
    const TypeError *error = search->error;
    const Name *module = error->name.module;
    Env env = error->env;
    if (module) {
        env = typing_find_module(search->typing, env, *module)->members;
    }
    for (const Local *local = error->scope; local && !module && error->space == SPACE_VALUE;
         local = local->previous) {
        consider(spellings, (Name){local->binder->name, NULL});
    }
    for (const Entry *entry = env.latest; entry; entry = entry->previous) {
        guard_check(search->typing->guard);
        if (entry->space == error->space) {
            consider(spellings, (Name){entry->name, module});
        }
    }
    if (!module) {
        consider_synonyms(search, spellings);
        consider_library(search, spellings);
    }
}

static bool same_name(Name a, Name b) {
    while (a.symbol == b.symbol && a.module && b.module) {
        a = *a.module;
        b = *b.module;
    }
    return a.symbol == b.symbol && !a.module && !b.module;
}

static void rename_at(Search *search, const Name *place, Name name) {
    if (same_name(*place, search->error->name)) {
        trial_edit(search, (const void *)&place->symbol, (const void *)&name.symbol,
                   sizeof(Symbol *));
        trial_edit(search, (const void *)&place->module, (const void *)&name.module,
                   sizeof(Name *));
    }
}

static void rename_in_expr(Search *search, const Site *site, Name name) {
    const Expr *expr = site->expr;
    Namespace space = search->error->space;
    if (space == SPACE_VALUE && expr->kind == EXPR_VAR && !site_binder(site)) {
        rename_at(search, &expr->var.name, name);
    } else if (space == SPACE_CONSTRUCTOR && expr->kind == EXPR_CONSTRUCT) {
        rename_at(search, &expr->construct.name, name);
    } else if (space == SPACE_FIELD && (expr->kind == EXPR_FIELD || expr->kind == EXPR_SET_FIELD)) {
        rename_at(search, &expr->field.field->name, name);
    } else if (space == SPACE_FIELD && expr->kind == EXPR_RECORD) {
        for (uint32_t i = 0; i < expr->record.count; i++) {
            rename_at(search, &expr->record.fields[i].name, name);
        }
    }
}

/* W stops at an unbound name in a pattern, so that pattern is the last that it entered. */
static void rename_in_last_pattern(Search *search, Name name) {
    const InferenceLog *record = &search->record;
    const Judgement *last =
        record->events.count ? record->events.items[record->events.count - 1].judgement : NULL;
    const Pattern *pattern = last ? last->pattern : NULL;
    if (pattern && pattern->kind == PATTERN_CONSTRUCT) {
        rename_at(search, &pattern->construct.name, name);
    }
    for (uint32_t i = 0; pattern && pattern->kind == PATTERN_RECORD && i < pattern->record.count;
         i++) {
        rename_at(search, &pattern->record.fields[i].name, name);
    }
}

/* Types, modules and constructors can be given a second name, which reaches every mention. */
static Env with_alias(Search *search, Env env, Name name) {
    const TypeError *error = search->error;
    Entry alias = {.space = error->space};
    if (error->space == SPACE_MODULE) {
        alias.module = typing_find_module(search->typing, error->env, name);
    } else {
        alias = *typing_find(search->typing, error->env, error->space, name);
    }
    alias.name = error->name.symbol;
    return error->space == SPACE_MODULE && !alias.module ? env : env_add(search->arena, env, alias);
}

static bool checks_with(Search *search, Name name) {
    const TypeError *error = search->error;
    Part *part = &search->parts.items[0];
    Env env = part->env;
    if (error->space != SPACE_VALUE && error->space != SPACE_FIELD && !error->name.module) {
        part->env = with_alias(search, env, name);
    } else {
        for (uint32_t i = 0; i < search->sites.count; i++) {
            rename_in_expr(search, search->sites.items[i], name);
        }
        rename_in_last_pattern(search, name);
    }
    uint32_t errors = trial_count_errors(search, 0);
    part->env = env;
    return errors == 0;
}

static bool say_spellings(Message *message) {
    Search *search = message->search;
    Spellings spellings = {.written = search->error->name.symbol};
    collect_spellings(search, &spellings);
    Text offers = {.arena = search->arena};
    int nearest = 0;
    for (uint32_t i = 0, count = 0; i < spellings.count && count < SPELLINGS_OFFERED; i++) {
        Spelling spelling = spellings.items[i];
        if ((count == 0 || spelling.distance == nearest) && checks_with(search, spelling.name)) {
            text_format(&offers, "%s%s", count++ ? " or " : "", words_name(search, spelling.name));
            nearest = spelling.distance;
        }
    }
    if (offers.length > 0) {
        message_say(message, "Hint: did you mean %s?", text_string(&offers));
    }
    return offers.length > 0;
}

/* Words that are syntax elsewhere, and here only names that nothing has defined. */
static bool say_foreign_word(Message *message) {
    static const struct {
        const char *word, *remark;
    } WORDS[] = {
        {"True", "The booleans are written `true` and `false`."},
        {"False", "The booleans are written `true` and `false`."},
        {"andalso", "SML's `andalso` is written `&&`."},
        {"orelse", "SML's `orelse` is written `||`."},
        {"div", "Division of integers is written `a / b`."},
        {"where", "There is no `where`: a local definition comes first, as `let x = e in ...`."},
        {"return", "There is no `return`: a function's result is the value of its body."},
        {"elif", "A further test is written `else if`."},
        {"help", "Commands start with a colon: `:help` lists them."},
        {"quit", "Commands start with a colon: `:quit` leaves, as Ctrl-D does."},
    };
    const TypeError *error = message->search->error;
    for (size_t i = 0; i < sizeof WORDS / sizeof *WORDS && !error->name.module; i++) {
        if (error->space != SPACE_TYPE && symbol_is(error->name.symbol, WORDS[i].word)) {
            message_say(message, "%s", WORDS[i].remark);
            return true;
        }
    }
    return false;
}

/* Haskell's (x:xs) is an annotation with the type xs. */
static void say_colon_pattern(Message *message) {
    const Search *search = message->search;
    const InferenceLog *record = &search->record;
    const Judgement *last =
        record->events.count ? record->events.items[record->events.count - 1].judgement : NULL;
    while (last && last->pattern && last->pattern->kind != PATTERN_ANNOTATED) {
        last = last->parent;
    }
    const Expr *owner = last && last->parent ? last->parent->expr : NULL;
    if (owner && (owner->kind == EXPR_MU || (owner->flags & EXPR_LAMBDA))) {
        return; /* λx:t is how lectures give a type */
    }
    const TypeExpr *type = last && last->pattern ? last->pattern->annotated.type : NULL;
    if (type && type->kind == TYPE_EXPR_NAMED && type->count == 0 &&
        type->name.symbol == search->error->name.symbol) {
        message_say(message,
                    "One colon gives a type; a list is taken apart with two, `x :: rest`.");
    }
}

static bool is_ocaml_module(const Symbol *name) {
    static const char *const MODULES[] = {
        "Arg",       "ArrayLabels", "Atomic",     "Bigarray",     "Bytes",  "Callback",
        "Complex",   "Digest",      "Ephemeron",  "Filename",     "Format", "Gc",
        "Genlex",    "Int32",       "Int64",      "Lazy",         "Lexing", "ListLabels",
        "Map",       "Marshal",     "MoreLabels", "Nativeint",    "Obj",    "Oo",
        "Parsing",   "Pervasives",  "Printexc",   "Scanf",        "Seq",    "Set",
        "StdLabels", "Str",         "Stream",     "StringLabels", "Thread", "Uchar",
        "Unit",      "Unix",        "Weak",
    };
    for (size_t i = 0; i < sizeof MODULES / sizeof *MODULES; i++) {
        if (symbol_is(name, MODULES[i])) {
            return true;
        }
    }
    return false;
}

void names_add_notes(Message *message) {
    Search *search = message->search;
    const TypeError *error = search->error;
    const char *name = words_name(search, error->name);
    if (error->space == SPACE_MODULE && is_ocaml_module(error->name.symbol)) {
        message_say(message, "OCaml has a module %s, but milner's library does not.", name);
        return;
    }
    bool value = error->space == SPACE_VALUE && !error->name.module;
    if ((value && hints_add_rec(message)) || say_foreign_word(message)) {
        return;
    }
    if (value && !search->explainer->rules.textbook &&
        defines(search, embedded_find("prelude.ml"), error->name.symbol)) {
        message_say(message, "%s is in milner's prelude, which --ocaml leaves out.", name);
    }
    if (!say_spellings(message) && error->space == SPACE_TYPE) {
        say_colon_pattern(message);
    }
}
