/* Making, copying and reading types. */
#include "graph.h"

Type *type_node(Arena *arena, TypeKind kind, uint32_t arity) {
    Type *node = arena_alloc(arena, sizeof(Type) + arity * sizeof(Type *));
    node->kind = (uint8_t)kind;
    node->arity = arity;
    return node;
}

Type *type_node_like(Arena *arena, const Type *model) {
    Type *node = type_node(arena, (TypeKind)model->kind, model->arity);
    node->decl = model->decl;
    node->label = model->label;
    node->name = model->name;
    node->level = type_own_level(model);
    return node;
}

Type *type_with_args(Typing *typing, const Type *model, Type *const *args) {
    Type *node = type_node_like(typing->scratch, model);
    for (uint32_t i = 0; i < node->arity; i++) {
        type_set_arg(node, i, args[i]);
    }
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

Type *type_rigid(Typing *typing, Symbol *name, int32_t level) {
    Type *variable = type_var(typing, level);
    variable->rigid = true;
    variable->name = name;
    return variable;
}

Type *type_arrow(Typing *typing, Type *from, Type *to) {
    return type_compound(typing, TYPE_ARROW, (Type *[]){from, to}, 2);
}

Type *type_labelled_arrow(Typing *typing, ArgLabel label, Type *from, Type *to) {
    Type *arrow = type_arrow(typing, from, to);
    arrow->label = (uint8_t)label.kind;
    arrow->name = label.name;
    return arrow;
}

Type *type_tuple(Typing *typing, Type *const *items, uint32_t count) {
    return type_compound(typing, TYPE_TUPLE, items, count);
}

Type *type_named(Typing *typing, const TypeDecl *decl, Type *const *args) {
    Type *node = type_compound(typing, TYPE_NAMED, args, args ? decl->arity : 0);
    node->decl = decl;
    node->level = level_max(node->level, decl->level);
    return node;
}

TypeDecl *type_decl_local(Typing *typing, Symbol *name, TypeOrigin origin, int32_t level) {
    TypeDecl *decl = ARENA_NEW(typing->keep, TypeDecl);
    decl->data.name = name;
    decl->data.stamp = ++typing->birth_count;
    decl->origin = origin;
    decl->level = level;
    return decl;
}

bool modules_equal(const ModuleDecl *a, const ModuleDecl *b) {
    while (a && (a->alias || a->original)) {
        a = a->alias ? a->alias : a->original;
    }
    while (b && (b->alias || b->original)) {
        b = b->alias ? b->alias : b->original;
    }
    if (a == b || !a || !b || a->kind != b->kind) {
        return a == b;
    }
    if (a->kind == PATH_APPLICATION) {
        return modules_equal(a->functor, b->functor) && modules_equal(a->argument, b->argument);
    }
    return a->kind == PATH_NAME && a->name == b->name && a->parent && a->parent != b->parent &&
           modules_equal(a->parent, b->parent);
}

bool type_decls_equal(const TypeDecl *a, const TypeDecl *b) {
    return a == b || (a->in_application && b->in_application && a->data.name == b->data.name &&
                      a->owner != b->owner && modules_equal(a->owner, b->owner));
}

Type *type_builtin(Typing *typing, Builtin builtin) {
    return typing->builtin_types[builtin];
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
    return (Instantiation){.typing = typing, .level = level};
}

static Type *instantiation_variable(Instantiation *instantiation, Type *quantified) {
    Typing *typing = instantiation->typing;
    Type *fresh = instantiation->rigid ? type_rigid(typing, quantified->name, instantiation->level)
                                       : type_var(typing, instantiation->level);
    if (instantiation->listing) {
        VECTOR_PUSH(typing->scratch, instantiation->quantified, quantified);
        VECTOR_PUSH(typing->scratch, instantiation->fresh, fresh);
    }
    return fresh;
}

Type *instantiation_copy(Instantiation *instantiation, Type *type) {
    Typing *typing = instantiation->typing;
    type = type_resolve(type);
    if (type->mark == typing->walk) {
        return type->image;
    }
    if (type->level != LEVEL_GENERIC) {
        return type;
    }
    guard_check(typing->guard);
    instantiation->copied++;
    Type *copy = NULL;
    if (type->kind == TYPE_VAR) {
        copy = instantiation_variable(instantiation, type);
    } else {
        copy = type_node_like(typing->scratch, type);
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

Type *type_renamable(Typing *typing, Type *type) {
    bool is_fixed = type->keeps_name && !type->link && type->kind == TYPE_NAMED && type->arity == 0;
    return is_fixed && !type_is_abbreviation(type) ? type_node_like(typing->scratch, type) : type;
}

void type_settle_names(Typing *typing, Type *type, int32_t level) {
    guard_check(typing->guard);
    for (; type->link; type = type->link) {
        if (type->kind == TYPE_VAR && type->level <= level) {
            return;
        }
    }
    if (!type->keeps_name && type->kind != TYPE_VAR) {
        type->keeps_name = true;
        for (uint32_t i = 0; i < type->arity; i++) {
            type_settle_names(typing, type->args[i], level);
        }
    }
}

Type *type_unshared(Typing *typing, Type *scheme) {
    guard_check(typing->guard);
    scheme = type_resolve(scheme);
    if (scheme->kind == TYPE_VAR || scheme->level != LEVEL_GENERIC) {
        return scheme;
    }
    Type *copy = type_node_like(typing->scratch, scheme);
    for (uint32_t i = 0; i < scheme->arity; i++) {
        type_set_arg(copy, i, type_unshared(typing, scheme->args[i]));
    }
    return copy;
}

static Type *with_arguments_of(Typing *typing, const Type *named, Type *body) {
    Instantiation instantiation = instantiation_begin(typing, LEVEL_GROUND);
    for (uint32_t i = 0; i < named->arity; i++) {
        instantiation_give(&instantiation, named->decl->params[i], named->args[i]);
    }
    return instantiation_copy(&instantiation, body);
}

Type *type_unfold(Typing *typing, Type *abbreviation) {
    return with_arguments_of(typing, abbreviation, abbreviation->decl->abbreviates);
}

Type *type_reveal(Typing *typing, Type *type) {
    type = type_expand(typing, type);
    Type *body = type->kind == TYPE_NAMED ? type->decl->private_of : NULL;
    return body ? with_arguments_of(typing, type, body) : NULL;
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
    if (type->kind == TYPE_NAMED && !type->decl->from_library && !type->decl->in_application &&
        type->decl->data.stamp > born && !type->decl->abbreviates) {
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
