/* What things from outside a term are called on display. A name that is shown means in the session
 * what it means in the term, or else means nothing there; and no two things get one name. */
#include "readback.h"

/* What tells apart two things of one namespace. */
typedef struct {
    const void *pointer;
    uint32_t number;
} Identity;

/* One of the things that have the same spelling and are not in scope. */
typedef struct Homonym {
    Identity identity;
    Name name;
    uint32_t rank;
    const struct Homonym *previous;
} Homonym;

static bool is_same(Identity a, Identity b) {
    return a.pointer == b.pointer && a.number == b.number;
}

static SymbolTable *symbols(const Reducer *r) {
    return r->explainer->typing->symbols;
}

static const Name *kept(Reducer *r, Name name) {
    return memcpy(ARENA_NEW(r->scratch, Name), &name, sizeof name);
}

Name naming_qualified(Reducer *r, const char *module, Symbol *symbol) {
    const Name *path = NULL;
    while (module && *module) {
        size_t length = strcspn(module, ".");
        path = kept(r, (Name){symbol_intern(symbols(r), module, length), path});
        module += length + (module[length] == '.');
    }
    return (Name){symbol, path};
}

static Identity of_constructor(const ConstructorInfo *info) {
    return (Identity){info->exception, info->data ? info->data->stamp + 1 : 0};
}

/* What a name means in the session; all zeros if nothing. */
static Identity meaning(Reducer *r, Namespace space, Name name) {
    Env env = r->explainer->env;
    const NamedTerm *term = space == SPACE_VALUE && !name.module
                                ? named_term_find(r->options.named_terms, env, name.symbol)
                                : NULL;
    const Entry *entry = typing_find(r->explainer->typing, env, space, name);
    if (term || !entry) {
        return (Identity){term};
    }
    return space == SPACE_VALUE   ? (Identity){entry_value(entry)->binder}
           : space == SPACE_FIELD ? (Identity){NULL, entry->field->info.data->stamp + 1}
                                  : of_constructor(&entry->constructor->info);
}

/* The first thing to ask for a name that is free gets it. The others are x#2, x#3, … */
static const Name *claim(Reducer *r, Namespace space, Name name, Identity identity) {
    const char *spelling = name_to_string(r->scratch, name, NOTATION_ML);
    const Symbol *key = symbol_named(symbols(r), arena_format(r->scratch, "%d%s", space, spelling));
    const Homonym *latest = pointer_map_get(&r->globals->homonyms, key);
    for (const Homonym *known = latest; known; known = known->previous) {
        if (is_same(known->identity, identity)) {
            return &known->name;
        }
    }
    uint32_t rank = 1 + (latest ? latest->rank : !is_same(meaning(r, space, name), (Identity){0}));
    if (rank > 1) {
        name.symbol =
            symbol_named(symbols(r), arena_format(r->scratch, "%s#%u", name.symbol->text, rank));
    }
    Homonym *homonym = ARENA_NEW(r->scratch, Homonym);
    *homonym = (Homonym){identity, name, rank, latest};
    pointer_map_put(r->scratch, &r->globals->homonyms, key, homonym);
    return &homonym->name;
}

static const Name *choose(Reducer *r, Namespace space, Name written, Symbol *own,
                          const char *module, Identity identity) {
    Name candidates[] = {written, naming_qualified(r, module ? module : "Stdlib", own)};
    for (size_t i = 0; i < sizeof candidates / sizeof *candidates; i++) {
        if (is_same(meaning(r, space, candidates[i]), identity)) {
            return kept(r, candidates[i]);
        }
    }
    return claim(r, space, module || !written.module ? naming_qualified(r, module, own) : written,
                 identity);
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
                  of_constructor(info));
}

/* The fields of an inline record are found by its constructor, and are never in scope. */
const Name *naming_field(Reducer *r, Name written, const FieldInfo *info) {
    return strchr(info->data->name->text, '.')
               ? kept(r, written)
               : choose(r, SPACE_FIELD, written, info->name, module_of(r, info->data),
                        (Identity){NULL, info->data->stamp + 1});
}

const Name *naming_named_term(Reducer *r, const NamedTerm *term) {
    return choose(r, SPACE_VALUE, (Name){term->name}, term->name, NULL, (Identity){term});
}

const Name *naming_free(Reducer *r, Name written) {
    return claim(r, SPACE_VALUE, written, (Identity){written.symbol});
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
        return claim(r, SPACE_CONSTRUCTOR, (Name){leaf->tag.binder->name},
                     (Identity){leaf->tag.binder, leaf->tag.serial});
    }
    const char *stem = r->explainer->notation == NOTATION_ASCII ? "loc" : "ℓ";
    const char *text = arena_format(r->scratch, "%s%u", stem, ++r->globals->numbered_cells);
    return claim(r, SPACE_VALUE, (Name){symbol_named(symbols(r), text)},
                 (Identity){NULL, leaf->cell.serial});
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
    if (term->kind == TERM_FOLDED) {
        Name *name = ARENA_NEW(&r->sheet, Name);
        name->symbol = term->form->names[term_member(term)];
        return name;
    }
    return term->kind == TERM_FREE ? term->free : NULL;
}

const Name *naming_definition(Reducer *r, Definition *definition) {
    if (!definition->name) {
        definition->name =
            claim(r, SPACE_VALUE, naming_qualified(r, definition->module, definition->symbol),
                  (Identity){definition});
    }
    return definition->name;
}
