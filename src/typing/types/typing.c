/* The built-in types, the undo trail, and the way from a phrase's types to the environment's. */
#include "graph.h"

#include "milner/platform/memory.h"

#include <stdlib.h>

typedef struct WeakFix {
    const Type *variable;
    Location phrase;
    const struct WeakFix *next;
} WeakFix;

static const struct {
    const char *name;
    uint32_t arity;
    uint8_t variance;
} BUILTINS[BUILTIN_COUNT] = {
    [BUILTIN_INT] = {"int", 0, 0},
    [BUILTIN_FLOAT] = {"float", 0, 0},
    [BUILTIN_CHAR] = {"char", 0, 0},
    [BUILTIN_STRING] = {"string", 0, 0},
    [BUILTIN_BOOL] = {"bool", 0, 0},
    [BUILTIN_UNIT] = {"unit", 0, 0},
    [BUILTIN_EXN] = {"exn", 0, 0},
    [BUILTIN_LIST] = {"list", 1, VARIANCE_POSITIVE},
    [BUILTIN_ARRAY] = {"array", 1, VARIANCE_UNKNOWN},
    [BUILTIN_FORMAT] = {"format6", 6, VARIANCE_POSITIVE | VARIANCE_NEGATIVE},
    [BUILTIN_BYTES] = {"bytes", 0, 0},
    [BUILTIN_INT32] = {"int32", 0, 0},
    [BUILTIN_INT64] = {"int64", 0, 0},
    [BUILTIN_LAZY] = {"lazy_t", 1, VARIANCE_POSITIVE},
};

static void declare_builtin(Typing *typing, Builtin builtin) {
    TypeDecl *decl = ARENA_NEW(typing->keep, TypeDecl);
    decl->data.name = symbol_named(typing->symbols, BUILTINS[builtin].name);
    decl->data.stamp = ++typing->birth_count;
    decl->arity = BUILTINS[builtin].arity;
    decl->params = ARENA_ARRAY(typing->keep, Type *, decl->arity);
    decl->variance = ARENA_ARRAY(typing->keep, uint8_t, decl->arity);
    walk_begin(typing);
    for (uint32_t i = 0; i < decl->arity; i++) {
        decl->params[i] = type_export(typing, type_var(typing, LEVEL_GENERIC));
        decl->variance[i] = BUILTINS[builtin].variance;
    }
    if (decl->arity == 0) {
        typing->builtin_types[builtin] = type_export(typing, type_named(typing, decl, NULL));
    }
    typing->builtins[builtin] = decl;
    Entry entry = {.space = SPACE_TYPE, .name = decl->data.name, .type = decl};
    typing->builtin_env = env_add(typing->keep, typing->builtin_env, entry);
}

void typing_init(Typing *typing, SymbolTable *symbols, Arena *scratch, Arena *keep) {
    *typing = (Typing){.guard = keep->guard, .symbols = symbols, .scratch = scratch, .keep = keep};
    for (int builtin = 0; builtin < BUILTIN_COUNT; builtin++) {
        declare_builtin(typing, (Builtin)builtin);
    }
    static const char *const LITERALS[LITERAL_NAME_COUNT] = {"[]", "::", "()", "false", "true"};
    for (int i = 0; i < LITERAL_NAME_COUNT; i++) {
        typing->literal_names[i] = symbol_named(symbols, LITERALS[i]);
    }
}

void typing_free(Typing *typing) {
    free(typing->trail);
    typing->trail = NULL;
    typing->trail_count = typing->trail_capacity = 0;
}

void trail_grow(Typing *typing) {
    size_t size = (typing->trail_capacity ? 4 * typing->trail_capacity : 256) * sizeof(TrailEntry);
    TrailEntry *grown = memory_allocate(&size);
    if (!grown) {
        guard_fail(typing->guard, FAILURE_MEMORY, "Out of memory");
    }
    if (typing->trail) {
        memcpy(grown, typing->trail, typing->trail_count * sizeof *grown);
        free(typing->trail);
    }
    typing->trail = grown;
    typing->trail_capacity = size / sizeof *grown;
}

TypingMark typing_mark(const Typing *typing) {
    return (TypingMark){typing->trail_count, typing->weak_count, typing->weak_fixes};
}

void typing_rollback(Typing *typing, TypingMark mark) {
    while (typing->trail_count > mark.trail_count) {
        const TrailEntry *saved = &typing->trail[--typing->trail_count];
        saved->node->link = saved->link;
        saved->node->hint = saved->hint;
        saved->node->name = saved->name;
        saved->node->level = saved->level;
    }
    typing->weak_count = mark.weak_count;
    typing->weak_fixes = mark.weak_fixes;
}

static Symbol *weak_name(Typing *typing, const Type *variable) {
    const char *name = variable->name
                           ? arena_format(typing->scratch, "_%s", variable->name->text)
                           : arena_format(typing->scratch, "_weak%u", ++typing->weak_count);
    return symbol_named(typing->symbols, name);
}

static void export_variable(Typing *typing, Type *variable, Type *copy) {
    copy->id = variable->id;
    if (variable->level == LEVEL_GENERIC) {
        copy->level = LEVEL_GENERIC;
        copy->name = variable->name;
        return;
    }
    copy->level = level_max(variable->level, LEVEL_WEAK); /* higher inside a functor */
    copy->name = weak_name(typing, variable);
    trail_save(typing, variable);
    variable->link = copy;
    variable->bound_at = ++typing->clock;
}

Type *type_export(Typing *typing, Type *type) {
    guard_check(typing->guard);
    type = type_resolve(type);
    if (type->kept) {
        return type;
    }
    if (!walk_first_visit(typing, type)) {
        return type->image;
    }
    Type *copy = type->kind == TYPE_VAR ? type_node(typing->keep, TYPE_VAR, 0)
                                        : type_node_like(typing->keep, type);
    copy->kept = copy->keeps_name = true;
    type->image = copy;
    if (type->kind == TYPE_VAR) {
        export_variable(typing, type, copy);
        return copy;
    }
    for (uint32_t i = 0; i < type->arity; i++) {
        type_set_arg(copy, i, type_export(typing, type->args[i]));
    }
    return copy;
}

bool typing_commit(Typing *typing, TypingMark mark, Location phrase) {
    walk_begin(typing);
    for (size_t i = mark.trail_count; i < typing->trail_count; i++) {
        Type *node = typing->trail[i].node;
        if (node->kept && node->kind == TYPE_VAR && node->link) {
            node->link = type_export(typing, node->link);
            node->bound_at = 0;
            WeakFix *fix = ARENA_NEW(typing->keep, WeakFix);
            *fix = (WeakFix){node, phrase, typing->weak_fixes};
            typing->weak_fixes = fix;
        }
    }
    typing->trail_count = mark.trail_count;
    return typing->weak_fixes != mark.weak_fixes;
}

Location typing_weak_origin(const Typing *typing, const Type *variable) {
    for (const WeakFix *fix = typing->weak_fixes; fix; fix = fix->next) {
        if (fix->variable == variable) {
            return fix->phrase;
        }
    }
    return (Location){0};
}

/* The library's modules are no members of Stdlib, since they are loaded on demand. */
static bool is_stdlib(const ModuleDecl *module) {
    while (module->alias) {
        module = module->alias;
    }
    return module->from_library && module->name && symbol_is(module->name, "Stdlib");
}

const ModuleDecl *typing_find_module(Typing *typing, Env env, Name name) {
    if (!name.symbol) {
        return NULL;
    }
    guard_check(typing->guard);
    const ModuleDecl *outer = name.module ? typing_find_module(typing, env, *name.module) : NULL;
    if (name.module && !outer) {
        return NULL;
    }
    const Entry *entry = env_find(outer ? outer->members : env, SPACE_MODULE, name.symbol);
    if (entry) {
        return entry->module;
    }
    bool in_library = !outer || is_stdlib(outer) ||
                      (!name.module->module && symbol_is(name.module->symbol, "Stdlib"));
    return in_library && typing->load_module ? typing->load_module(typing->owner, name.symbol)
                                             : NULL;
}

const Entry *typing_find(Typing *typing, Env env, Namespace space, Name name) {
    if (!name.symbol) {
        return NULL;
    }
    if (name.module) {
        guard_check(typing->guard);
        const ModuleDecl *module = typing_find_module(typing, env, *name.module);
        if (!module) {
            return NULL;
        }
        env = module->members;
    }
    return env_find(env, space, name.symbol);
}
