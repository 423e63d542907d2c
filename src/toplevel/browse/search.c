/* :search. Each value's scheme is unified with the wanted type, and ranked by whose variables had to
 * give way: nobody's, the scheme's, or the wanted type's. */
#include "catalogue.h"

#include "milner/typing/unify.h"

#include <stdlib.h>

enum {
    MOST_SHOWN = 20,
    MOST_REORDERED = 4, /* arguments; every order of them is tried */
    MOST_COST = 200,
};

/* Best first. */
typedef enum {
    FIT_SAME,
    FIT_SAME_REORDERED,
    FIT_GENERAL,
    FIT_GENERAL_REORDERED,
    FIT_SPECIFIC,
    FIT_NONE
} Fit;

static const char *const REMARKS[] = {
    [FIT_SAME_REORDERED] = "other order",
    [FIT_GENERAL_REORDERED] = "other order",
    [FIT_SPECIFIC] = "less general",
};

typedef struct {
    Name name;
    Type *scheme;
    Fit fit;
    int cost;       /* the size of what the variables were bound to */
    uint32_t order; /* of discovery: the user's newest names come first, the library's last */
} Match;

typedef struct {
    Session *session;
    Typing *typing;
    Types wanted;    /* the type, then the same with its arguments in each other order */
    Types variables; /* those that it names; a _ may be anything */
    bool has_labels;
    PointerMap seen; /* each origin's first name, and the modules searched */
    VECTOR(Match) matches;
} Search;

/* ---- How one scheme fits ---- */

static bool still_distinct_variables(Typing *typing, Types variables) {
    PointerMap met = {0};
    for (uint32_t i = 0; i < variables.count; i++) {
        Type *type = type_resolve(variables.items[i]);
        if (type->kind != TYPE_VAR || pointer_map_get(&met, type)) {
            return false;
        }
        pointer_map_put(typing->scratch, &met, type, type);
    }
    return true;
}

/* Its depth is bounded by MOST_COST. */
static void add_size(Type *type, int *cost) {
    type = type_resolve(type);
    *cost += type->kind != TYPE_VAR;
    for (uint32_t i = 0; i < type->arity && *cost < MOST_COST; i++) {
        add_size(type->args[i], cost);
    }
}

static void add_sizes(Types variables, int *cost) {
    for (uint32_t i = 0; i < variables.count; i++) {
        add_size(variables.items[i], cost);
    }
}

/* Whether it ends in a variable that no argument has, as failwith does, and so would fit anything. */
static bool never_returns(Typing *typing, Type *type) {
    Types arguments = {0};
    for (type = type_resolve(type); type->kind == TYPE_ARROW; type = type_resolve(type->args[1])) {
        VECTOR_PUSH(typing->scratch, arguments, type->args[0]);
    }
    if (type->kind != TYPE_VAR || arguments.count == 0) {
        return false;
    }
    Types used =
        type_variables(typing, type_tuple(typing, arguments.items, arguments.count), TIME_NOW);
    for (uint32_t i = 0; i < used.count; i++) {
        if (used.items[i] == type) {
            return false;
        }
    }
    return true;
}

/* A search ignores labels, and passes over optional arguments as a call may. */
static Type *without_labels(Typing *typing, Type *type) {
    guard_check(typing->guard);
    type = type_resolve(type);
    if (type->kind != TYPE_ARROW) {
        return type;
    }
    Type *result = without_labels(typing, type->args[1]);
    return type->label == LABEL_OPTIONAL ? result : type_arrow(typing, type->args[0], result);
}

static Fit fit_of(Search *search, Type *scheme, Type *wanted, int *cost) {
    Typing *typing = search->typing;
    TypingMark types = typing_mark(typing);
    ArenaMark memory = arena_mark(typing->scratch);
    Type *instance = without_labels(typing, type_instantiate(typing, scheme, LEVEL_WEAK + 1));
    Types own = type_variables(typing, instance, TIME_NOW);
    bool fits_anything = never_returns(typing, instance);
    Fit fit = FIT_NONE;
    if (unify(typing, instance, wanted, NULL, NULL)) {
        bool as_general = still_distinct_variables(typing, search->variables);
        if (still_distinct_variables(typing, own)) {
            fit = as_general ? FIT_SAME : FIT_SPECIFIC;
        } else if (as_general && !fits_anything) {
            fit = FIT_GENERAL;
        }
        *cost = 0;
        add_sizes(own, cost);
        add_sizes(search->variables, cost);
    }
    typing_rollback(typing, types);
    arena_release(typing->scratch, memory);
    return fit;
}

/* ---- The candidates ---- */

/* List.map is not listed beside the prelude's map, which it is. */
static bool is_repeat(Search *search, const Entry *entry) {
    const ValueDecl *origin = catalogue_origin(search->session, entry_value(entry));
    const Symbol *first_name = pointer_map_get(&search->seen, origin);
    if (!first_name) {
        pointer_map_put(search->typing->scratch, &search->seen, origin, entry->name);
    }
    return first_name == entry->name;
}

static void consider(Search *search, const Name *module, const Entry *entry) {
    Match match = {
        {entry->name, module}, entry_value(entry)->scheme, .order = search->matches.count};
    match.fit = fit_of(search, match.scheme, search->wanted.items[0], &match.cost);
    for (uint32_t i = 1; i < search->wanted.count && match.fit > FIT_SAME_REORDERED; i++) {
        int cost = 0;
        Fit fit = fit_of(search, match.scheme, search->wanted.items[i], &cost);
        fit = fit == FIT_SAME      ? FIT_SAME_REORDERED
              : fit == FIT_GENERAL ? FIT_GENERAL_REORDERED
                                   : FIT_NONE;
        if (fit < match.fit) {
            match.fit = fit;
            match.cost = cost;
        }
    }
    if (match.fit != FIT_NONE && !is_repeat(search, entry)) {
        VECTOR_PUSH(search->typing->scratch, search->matches, match);
    }
}

static void consider_module(Search *search, const Name *outer, Symbol *name,
                            const ModuleDecl *module);

static void consider_entry(Search *search, const Name *module, const Entry *entry) {
    guard_check(search->typing->guard);
    if (entry->space == SPACE_VALUE) {
        consider(search, module, entry);
    } else if (entry->space == SPACE_MODULE && !entry->module->alias) {
        consider_module(search, module, entry->name, entry->module);
    }
}

static void consider_module(Search *search, const Name *outer, Symbol *name,
                            const ModuleDecl *module) {
    Arena *arena = search->typing->scratch;
    if (pointer_map_get(&search->seen, module)) { /* by way of `open` or `include` */
        return;
    }
    pointer_map_put(arena, &search->seen, module, name);
    Name *path = ARENA_NEW(arena, Name);
    *path = (Name){name, outer};
    Entries members = env_since(arena, module->members, (Env){0});
    for (uint32_t i = 0; i < members.count; i++) {
        consider_entry(search, path, members.items[i]);
    }
}

/* Adds the function type for each order of the arguments from `fixed` on, the given order first. */
static void add_orders(Search *search, Types arguments, uint32_t fixed, Type *result) {
    if (fixed == arguments.count) {
        for (uint32_t i = arguments.count; i-- > 0;) {
            result = type_arrow(search->typing, arguments.items[i], result);
        }
        VECTOR_PUSH(search->typing->scratch, search->wanted, result);
        return;
    }
    Type *first = arguments.items[fixed];
    for (uint32_t i = fixed; i < arguments.count; i++) {
        arguments.items[fixed] = arguments.items[i];
        arguments.items[i] = first;
        add_orders(search, arguments, fixed + 1, result);
        arguments.items[i] = arguments.items[fixed];
        arguments.items[fixed] = first;
    }
}

static void read_wanted(Search *search, const Source *source, const TypeExpr *written) {
    TypeNames names = {0};
    Type *type = infer_written_type(search->typing, search->session->env, source, written, &names,
                                    LEVEL_WEAK + 1);
    for (const Type *rest = type; rest->kind == TYPE_ARROW; rest = rest->args[1]) {
        search->has_labels |= rest->label != LABEL_NONE;
    }
    type = without_labels(search->typing, type);
    search->variables = names.vars;
    Types arguments = {0};
    for (; type->kind == TYPE_ARROW && arguments.count < MOST_REORDERED; type = type->args[1]) {
        VECTOR_PUSH(search->typing->scratch, arguments, type->args[0]);
    }
    add_orders(search, arguments, 0, type);
}

static int compare_matches(const void *left, const void *right) {
    const Match *a = left;
    const Match *b = right;
    if (a->fit != b->fit) {
        return a->fit < b->fit ? -1 : 1;
    }
    return a->cost != b->cost ? a->cost - b->cost : a->order < b->order ? -1 : 1;
}

void browse_search(Session *session, const Source *source, const TypeExpr *type) {
    Search search = {session, &session->typing};
    read_wanted(&search, source, type);
    Entries in_scope = env_since(&session->scratch, session->env, (Env){0});
    for (uint32_t i = in_scope.count; i-- > 0;) {
        consider_entry(&search, NULL, in_scope.items[i]);
    }
    LibraryFiles modules = catalogue_modules(session);
    for (uint32_t i = 0; i < modules.count; i++) {
        const ModuleDecl *module = catalogue_load(session, modules.items[i], search.has_labels);
        if (module) {
            consider_module(&search, NULL, module->name, module);
        }
    }
    if (search.matches.count == 0) {
        session_say(session, "No name fits this type.");
        return;
    }
    qsort(search.matches.items, search.matches.count, sizeof(Match), compare_matches);
    for (uint32_t i = 0; i < search.matches.count && i < MOST_SHOWN; i++) {
        const Match *match = &search.matches.items[i];
        catalogue_show_value(session, match->name, match->scheme, false, REMARKS[match->fit]);
    }
    if (search.matches.count > MOST_SHOWN) {
        session_say(session, "and %u more", search.matches.count - MOST_SHOWN);
    }
}
