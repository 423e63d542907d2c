/* Making, copying and reading types. */
#include "graph.h"

/* OCaml gives each use of a name a copy of its type, and unification may rename that copy after an
 * abbreviation. Copying this much is enough to print what OCaml prints; sharing the rest keeps
 * types that are small as graphs small. */
enum { SPARE_COPIES = 48 };

Type *type_node(Arena *arena, TypeKind kind, uint32_t arity) {
    Type *node = arena_alloc(arena, sizeof(Type) + arity * sizeof(Type *));
    node->kind = (uint8_t)kind;
    node->arity = arity;
    return node;
}

static Type *type_compound(Typing *typing, TypeKind kind, Type *const *args, uint32_t count) {
    Type *node = type_node(typing->scratch, kind, count);
    for (uint32_t i = 0; i < count; i++) {
        type_set_arg(node, i, args[i]);
    }
    return node;
}

Type *type_var(Typing *typing, int32_t level) {
    Type *variable = type_node(typing->scratch, TYPE_VAR, 0);
    variable->level = level;
    variable->id = ++typing->birth_count;
    return variable;
}

Type *type_arrow(Typing *typing, Type *from, Type *to) {
    return type_compound(typing, TYPE_ARROW, (Type *[]){from, to}, 2);
}

Type *type_tuple(Typing *typing, Type *const *items, uint32_t count) {
    return type_compound(typing, TYPE_TUPLE, items, count);
}

Type *type_named(Typing *typing, const TypeDecl *decl, Type *const *args) {
    Type *node = type_compound(typing, TYPE_NAMED, args, args ? decl->arity : 0);
    node->decl = decl;
    return node;
}

Type *type_builtin(Typing *typing, Builtin builtin) {
    return typing->has_abbreviations ? type_named(typing, typing->builtins[builtin], NULL)
                                     : typing->builtin_types[builtin];
}

Type *type_collection(Typing *typing, Builtin builtin, Type *element) {
    Type *node = type_compound(typing, TYPE_NAMED, &element, 1);
    node->decl = typing->builtins[builtin];
    return node;
}

bool type_is_builtin(Typing *typing, Type *type, Builtin builtin) {
    type = type_expand(typing, type);
    return type->kind == TYPE_NAMED && type->decl == typing->builtins[builtin];
}

Instantiation instantiation_begin(Typing *typing, int32_t level) {
    walk_begin(typing);
    return (Instantiation){
        .typing = typing, .level = level, .spare = typing->has_abbreviations ? SPARE_COPIES : 0};
}

static Type *instantiation_variable(Instantiation *instantiation, Type *quantified) {
    Typing *typing = instantiation->typing;
    Type *fresh = type_var(typing, instantiation->level);
    if (instantiation->listing) {
        VECTOR_PUSH(typing->scratch, instantiation->quantified, quantified);
        VECTOR_PUSH(typing->scratch, instantiation->fresh, fresh);
    }
    return fresh;
}

Type *instantiation_copy(Instantiation *instantiation, Type *type) {
    Typing *typing = instantiation->typing;
    type = type_resolve(type);
    if (type->mark == typing->walk && (!instantiation->as_tree || type->kind == TYPE_VAR)) {
        return type->image;
    }
    if (type->level != LEVEL_GENERIC) {
        if (instantiation->spare == 0 || type->kind == TYPE_VAR) {
            return type;
        }
        instantiation->spare--;
    }
    guard_check(typing->guard);
    instantiation->copied++;
    Type *copy = NULL;
    if (type->kind == TYPE_VAR) {
        copy = instantiation_variable(instantiation, type);
    } else {
        copy = type_node(typing->scratch, (TypeKind)type->kind, type->arity);
        copy->decl = type->decl;
        for (uint32_t i = 0; i < type->arity; i++) {
            type_set_arg(copy, i, instantiation_copy(instantiation, type->args[i]));
        }
    }
    type->mark = typing->walk;
    type->image = copy;
    return copy;
}

Type *type_instantiate(Typing *typing, Type *scheme, int32_t level) {
    Instantiation instantiation = instantiation_begin(typing, level);
    return instantiation_copy(&instantiation, scheme);
}

Type *type_own_copy(Typing *typing, Type *type) {
    return typing->has_abbreviations ? type_instantiate(typing, type, LEVEL_GROUND) : type;
}

Type *type_unfold(Typing *typing, Type *abbreviation) {
    const TypeDecl *decl = abbreviation->decl;
    Instantiation instantiation = instantiation_begin(typing, LEVEL_GROUND);
    for (uint32_t i = 0; i < decl->arity; i++) {
        decl->params[i]->mark = typing->walk;
        decl->params[i]->image = abbreviation->args[i];
    }
    return instantiation_copy(&instantiation, decl->abbreviates);
}

Type *type_expand(Typing *typing, Type *type) {
    type = type_resolve(type);
    while (type_is_abbreviation(type)) {
        guard_check(typing->guard);
        type = type_resolve(type_unfold(typing, type));
    }
    return type;
}

static void collect_variables(Typing *typing, Type *type, Time time, Types *found) {
    guard_check(typing->guard);
    type = type_resolve_at(type, time);
    if (!walk_first_visit(typing, type)) {
        return;
    }
    if (type->kind == TYPE_VAR) {
        VECTOR_PUSH(typing->scratch, *found, type);
    }
    for (uint32_t i = 0; i < type->arity; i++) {
        collect_variables(typing, type->args[i], time, found);
    }
}

void type_add_variables(Typing *typing, Type *type, Types *found) {
    collect_variables(typing, type, TIME_NOW, found);
}

Types type_variables(Typing *typing, Type *type, Time time) {
    Types found = {0};
    walk_begin(typing);
    collect_variables(typing, type, time, &found);
    return found;
}

static const TypeDecl *find_younger(Typing *typing, Type *type, uint32_t born) {
    guard_check(typing->guard);
    type = type_resolve(type);
    if (!walk_first_visit(typing, type)) {
        return NULL;
    }
    if (type->kind == TYPE_VAR && !type->kept && type->id > born) {
        type->id = born;
    }
    if (type->kind == TYPE_NAMED && !type->decl->from_library && type->decl->data.stamp > born &&
        !type->decl->abbreviates) {
        return type->decl;
    }
    const TypeDecl *found = NULL;
    for (uint32_t i = 0; i < type->arity && !found; i++) {
        found = find_younger(typing, type->args[i], born);
    }
    return found;
}

const TypeDecl *type_younger_than(Typing *typing, Type *type, uint32_t born) {
    walk_begin(typing);
    return find_younger(typing, type, born);
}
