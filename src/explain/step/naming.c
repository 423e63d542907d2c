/* What things from outside a term are called on display, and what those names mean when they are
 * read back. No two things get one name.
 *
 * `x#2`, `x#3`, … are the earlier definitions of x in the session, the latest first. A name that
 * the session cannot explain in that way is said to be hidden, and legend.c explains it. */
#include "readback.h"

#include <stdlib.h>

/* After this many primes a name gets a number. */
enum { MOST_PRIMES = 2 };

/* What tells apart two things of one namespace. */
typedef struct {
    const void *pointer;
    uint32_t number;
} Identity;

/* One of the hidden things that have the same spelling. */
typedef struct Homonym {
    Identity identity;
    Name name;
    uint32_t rank;
    const struct Homonym *previous;
} Homonym;

typedef VECTOR(Meaning) Meanings;

/* Their addresses are the values of Globals.taken. */
static const char OF_SESSION = 's';
static const char HIDDEN = 'h';

static bool is_same(Identity a, Identity b) {
    return a.pointer == b.pointer && a.number == b.number;
}

static SymbolTable *symbols(const Reducer *r) {
    return r->explainer->typing->symbols;
}

Name naming_qualified(Reducer *r, const char *module, Symbol *symbol) {
    const Name *path = NULL;
    while (module && *module) {
        size_t length = strcspn(module, ".");
        Name part = {symbol_intern(symbols(r), module, length), path};
        path = memcpy(ARENA_NEW(r->scratch, Name), &part, sizeof part);
        module += length + (module[length] == '.');
    }
    return (Name){symbol, path};
}

const Symbol *naming_key(Reducer *r, Namespace space, Name name) {
    if (space != SPACE_FIELD && !name.module) {
        return name.symbol;
    }
    return symbol_named(symbols(r), arena_format(&r->sheet, "%s%s", space == SPACE_FIELD ? "." : "",
                                                 name_to_string(&r->sheet, name, NOTATION_ML)));
}

Symbol *naming_stem(Reducer *r, Symbol *symbol) {
    const char *sign = strrchr(symbol->text, '#');
    return sign && sign[1] >= '0' && sign[1] <= '9'
               ? symbol_intern(symbols(r), symbol->text, (size_t)(sign - symbol->text))
               : symbol;
}

static Name with_rank(Reducer *r, Name name, uint32_t rank) {
    if (rank > 1) {
        name.symbol =
            symbol_named(symbols(r), arena_format(&r->sheet, "%s#%u", name.symbol->text, rank));
    }
    return name;
}

static const char *taker(Reducer *r, Namespace space, Name name) {
    return pointer_map_get(&r->globals->taken, naming_key(r, space, name));
}

static const Name *take(Reducer *r, Namespace space, Name name, const char *kind) {
    pointer_map_put(r->scratch, &r->globals->taken, naming_key(r, space, name), (void *)kind);
    return memcpy(ARENA_NEW(r->scratch, Name), &name, sizeof name);
}

bool naming_needs_clause(Reducer *r, Namespace space, Name name) {
    return taker(r, space, name) == &HIDDEN;
}

const Name *naming_reserve(Reducer *r, Namespace space, Name name) {
    return take(r, space, name, &HIDDEN);
}

/* ---- What the session's names mean ---- */

static Meaning of_entry(const Entry *entry) {
    if (!entry) {
        return (Meaning){0};
    }
    return entry->space == SPACE_VALUE   ? (Meaning){.binder = entry_value(entry)->binder}
           : entry->space == SPACE_FIELD ? (Meaning){.field = &entry->field->info}
                                         : (Meaning){.constructor = &entry->constructor->info};
}

static Identity identity_of(Meaning meaning) {
    const DataInfo *data = meaning.field         ? meaning.field->data
                           : meaning.constructor ? meaning.constructor->data
                                                 : NULL;
    return data                  ? (Identity){NULL, data->stamp + 1}
           : meaning.constructor ? (Identity){meaning.constructor->exception}
           : meaning.named_term  ? (Identity){meaning.named_term}
                                 : (Identity){meaning.binder};
}

static Meaning present_meaning(Reducer *r, Namespace space, Name name) {
    Env env = r->explainer->env;
    const NamedTerm *term = space == SPACE_VALUE && !name.module
                                ? named_term_find(r->options.named_terms, env, name.symbol)
                                : NULL;
    return term ? (Meaning){.named_term = term}
                : of_entry(typing_find(r->explainer->typing, env, space, name));
}

/* Every entry that has had this name, in every module that has had its path. */
static Entries entries_named(Reducer *r, Namespace space, Name name) {
    guard_check(r->guard);
    Entries modules = name.module ? entries_named(r, SPACE_MODULE, *name.module) : (Entries){0};
    Entries entries = {0};
    for (uint32_t i = 0; i < (name.module ? modules.count : 1); i++) {
        Env env = name.module ? modules.items[i]->module->members : r->explainer->env;
        for (const Entry *entry = name.symbol ? env_find(env, space, name.symbol) : NULL; entry;
             entry = entry->shadowed) {
            VECTOR_PUSH(&r->sheet, entries, entry);
        }
    }
    return entries;
}

static void add_earlier(Reducer *r, Meanings *meanings, Meaning meaning) {
    if (!is_same(identity_of(meaning), identity_of(meanings->items[0]))) {
        VECTOR_PUSH(&r->sheet, *meanings, meaning);
    }
}

/* Those of x, x#2, x#3, … The first is all zeros if x is unbound now. */
static Meanings meanings_of(Reducer *r, Namespace space, Name name) {
    Meanings meanings = {0};
    VECTOR_PUSH(&r->sheet, meanings, present_meaning(r, space, name));
    for (const NamedTerm *term = r->options.named_terms; term; term = term->previous) {
        if (space == SPACE_VALUE && !name.module && term->name == name.symbol) {
            add_earlier(r, &meanings, (Meaning){.named_term = term});
        }
    }
    Entries entries = entries_named(r, space, name);
    for (uint32_t i = 0; i < entries.count; i++) {
        add_earlier(r, &meanings, of_entry(entries.items[i]));
    }
    return meanings;
}

bool naming_read(Reducer *r, Namespace space, Name name, Meaning *meaning) {
    const Meaning *given = r->globals->given.count > 0
                               ? pointer_map_get(&r->globals->given, naming_key(r, space, name))
                               : NULL;
    Symbol *stem = naming_stem(r, name.symbol);
    if (given || stem == name.symbol) {
        *meaning = given ? *given : (Meaning){0};
        return given != NULL;
    }
    unsigned long rank = strtoul(name.symbol->text + stem->length + 1, NULL, 10);
    Meanings meanings = meanings_of(r, space, (Name){stem, name.module});
    *meaning = rank > 1 && rank <= meanings.count ? meanings.items[rank - 1] : (Meaning){0};
    return rank > 1 && rank <= meanings.count;
}

/* ---- Choosing names ---- */

/* The first hidden thing to ask for a name that is free gets it. The others get numbers that the
 * session has no use for. */
static const Name *claim(Reducer *r, Namespace space, Name name, Identity identity) {
    const Symbol *key = naming_key(r, space, name);
    const Homonym *latest = pointer_map_get(&r->globals->homonyms, key);
    for (const Homonym *known = latest; known; known = known->previous) {
        if (is_same(known->identity, identity)) {
            return &known->name;
        }
    }
    Meanings meanings = meanings_of(r, space, name);
    uint32_t rank = 1;
    if (!is_same(identity_of(meanings.items[0]), (Identity){0}) || taker(r, space, name)) {
        rank = 1 + (latest && latest->rank > meanings.count ? latest->rank : meanings.count);
    }
    while (taker(r, space, with_rank(r, name, rank))) {
        rank++;
    }
    Homonym *homonym = ARENA_NEW(r->scratch, Homonym);
    *homonym =
        (Homonym){identity, *take(r, space, with_rank(r, name, rank), &HIDDEN), rank, latest};
    pointer_map_put(r->scratch, &r->globals->homonyms, key, homonym);
    return &homonym->name;
}

/* `F(X).x` is no term. */
static const char *if_path(const char *module) {
    return module && !strchr(module, '(') ? module : NULL;
}

static const Name *choose(Reducer *r, Namespace space, Name written, Symbol *own,
                          const char *module, Identity identity) {
    module = if_path(module);
    written.symbol = naming_stem(r, written.symbol);
    Name declared = naming_qualified(r, module, own);
    Name spellings[] = {
        written, declared,
        naming_qualified(r, arena_format(&r->sheet, "Stdlib.%s", module ? module : ""), own)};
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++) {
        if (is_same(identity_of(present_meaning(r, space, spellings[i])), identity) &&
            !naming_needs_clause(r, space, spellings[i])) {
            return take(r, space, spellings[i], &OF_SESSION);
        }
    }
    for (size_t i = 2; i-- > 0;) {
        Meanings meanings = meanings_of(r, space, spellings[i]);
        for (uint32_t rank = 2; rank <= meanings.count; rank++) {
            if (is_same(identity_of(meanings.items[rank - 1]), identity)) {
                return take(r, space, with_rank(r, spellings[i], rank), &OF_SESSION);
            }
        }
    }
    return claim(r, space, module || !written.module ? declared : written, identity);
}

const Name *naming_value(Reducer *r, Name written, const Binder *binder) {
    return choose(r, SPACE_VALUE, written, binder->name, binder->module, (Identity){binder});
}

const Name *naming_exception(Reducer *r, Name written, const Binder *binder) {
    return choose(r, SPACE_CONSTRUCTOR, written, binder->name, binder->module, (Identity){binder});
}

/* What a functor's body declares in `F(X).N` is in `M.N`, if M is the result being made. */
static const char *module_of(Reducer *r, const DataInfo *data) {
    const char *end = data->module ? strrchr(data->module, ')') : NULL;
    if (!end) {
        return data->module;
    }
    return r->module && *r->module ? arena_format(r->scratch, "%s%s", r->module, end + 1) : NULL;
}

const Name *naming_constructor(Reducer *r, Name written, const ConstructorInfo *info) {
    return choose(r, SPACE_CONSTRUCTOR, written, info->name, module_of(r, info->data),
                  (Identity){NULL, info->data->stamp + 1});
}

/* The fields of an inline record are found by its constructor, and are never in scope. */
Name naming_field(Reducer *r, Name written, const FieldInfo *info) {
    return field_is_inline(info)
               ? written
               : *choose(r, SPACE_FIELD, written, info->name, module_of(r, info->data),
                         (Identity){NULL, info->data->stamp + 1});
}

const Name *naming_named_term(Reducer *r, const NamedTerm *term) {
    return choose(r, SPACE_VALUE, (Name){term->name}, term->name, NULL, (Identity){term});
}

const Name *naming_free(Reducer *r, Name written) {
    return claim(r, SPACE_VALUE, written, (Identity){written.symbol});
}

const Name *naming_definition(Reducer *r, Definition *definition) {
    if (!definition->name) {
        Name name =
            naming_qualified(r, if_path(definition->module), naming_stem(r, definition->symbol));
        definition->name = claim(r, SPACE_VALUE, name, (Identity){definition});
    }
    return definition->name;
}

/* ---- Local names ---- */

bool naming_is_in_use(Reducer *r, const Symbol *name) {
    const Entry *entry = env_find(r->explainer->env, SPACE_VALUE, name);
    const Binder *binder = entry ? entry_value(entry)->binder : NULL;
    return (binder && !(binder->item && definitions_is_library(binder->item->source))) ||
           named_term_find(r->options.named_terms, r->explainer->env, name) ||
           pointer_map_get(&r->globals->taken, name);
}

Symbol *naming_variant(Reducer *r, Symbol *name, uint32_t number) {
    name = naming_stem(r, name);
    bool is_operator = strchr("!$%&*+-/:<=>?@^|~#", name->text[name->length - 1]) != NULL;
    int length = (int)name->length;
    while (length > 1 && strchr("'0123456789", name->text[length - 1])) {
        length--;
    }
    const char *stem = is_operator ? "op" : arena_format(&r->sheet, "%.*s", length, name->text);
    return symbol_named(symbols(r),
                        number <= MOST_PRIMES
                            ? arena_format(&r->sheet, "%s%.*s", stem, (int)number, "''")
                            : arena_format(&r->sheet, "%s%u", stem, number - MOST_PRIMES));
}

/* Equal definitions share a name, which they keep to the end of the display. */
static const Name *name_folded(Reducer *r, const Term *folded) {
    const Name *name = pointer_map_get(&r->folded_names, folded);
    if (name) {
        return name;
    }
    uint32_t budget = LIMIT_STEPPED_TERM;
    const void *key = (const void *)(uintptr_t)(term_fingerprint(r->guard, folded, &budget) | 1);
    name = pointer_map_get(&r->globals->folded, key);
    if (!name) {
        Symbol *own = folded->form->names[term_member(folded)];
        Symbol *symbol = own;
        for (uint32_t number = 1; naming_is_in_use(r, symbol); number++) {
            guard_check(r->guard);
            symbol = naming_variant(r, own, number);
        }
        name = naming_reserve(r, SPACE_VALUE, (Name){symbol});
        pointer_map_put(r->scratch, &r->globals->folded, key, (void *)name);
    }
    pointer_map_put(r->scratch, &r->folded_names, folded, (void *)name);
    return name;
}

static const void *serial_of(const Term *leaf) {
    return (const void *)(uintptr_t)(leaf->kind == TERM_CELL ? leaf->cell.serial
                                                             : leaf->tag.serial);
}

void naming_set(Reducer *r, Term *leaf, const Name *name) {
    pointer_map_put(r->scratch, &r->globals->names, serial_of(leaf), (void *)name);
    if (leaf->kind == TERM_CELL && !leaf->permanent) {
        VECTOR_PUSH(r->scratch, r->cells, leaf);
    }
}

bool naming_is_set(const Reducer *r, const Term *leaf) {
    return pointer_map_get(&r->globals->names, serial_of(leaf)) != NULL;
}

/* Cells are numbered as they are first shown. */
static const Name *name_leaf(Reducer *r, const Term *leaf) {
    if (leaf->kind == TERM_TAG) {
        return claim(r, SPACE_CONSTRUCTOR, (Name){naming_stem(r, leaf->tag.binder->name)},
                     (Identity){leaf->tag.binder, leaf->tag.serial});
    }
    const char *stem = r->explainer->notation == NOTATION_ASCII ? "loc" : "ℓ";
    Name name = {0};
    while (!name.symbol || taker(r, SPACE_VALUE, name)) {
        name.symbol = symbol_named(
            symbols(r), arena_format(&r->sheet, "%s%u", stem, ++r->globals->numbered_cells));
    }
    return claim(r, SPACE_VALUE, name, (Identity){NULL, leaf->cell.serial});
}

const Name *naming_of(Reducer *r, Term *term) {
    if (term->kind == TERM_CELL || term->kind == TERM_TAG) {
        if (!naming_is_set(r, term)) {
            naming_set(r, term, name_leaf(r, term));
        }
        return pointer_map_get(&r->globals->names, serial_of(term));
    }
    if (term->kind == TERM_NAME) {
        return naming_definition(r, term->definition);
    }
    if (term->kind == TERM_FOLDED && term->loose == 0) {
        return name_folded(r, term);
    }
    return term->kind == TERM_FREE ? term->free : NULL;
}
