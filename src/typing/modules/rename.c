/* Types that cross the border of a module are known by other names beyond it. After `module N = M`
 * or `include M`, each type of M has a new name that abbreviates the old one, and M's values and
 * constructors are described by the new names. */
#include "../inference.h"

typedef struct {
    Inference *w;
    PointerMap new_names; /* from one TypeDecl to another */
    uint32_t born;        /* abbreviations with a later stamp are unfolded */
    PointerMap done;
} Renaming;

/* It shares every part in which nothing changes. */
static Type *rename_type(Renaming *r, Type *type) {
    Typing *typing = r->w->typing;
    guard_check(typing->guard);
    type = type_resolve(type);
    Type *result = type->kind == TYPE_VAR ? type : pointer_map_get(&r->done, type);
    if (result) {
        return result;
    }
    if (type_is_abbreviation(type) && !type->decl->from_library &&
        type->decl->data.stamp > r->born) {
        result = rename_type(r, type_unfold(typing, type));
    } else {
        const TypeDecl *new_name =
            type->kind == TYPE_NAMED ? pointer_map_get(&r->new_names, type->decl) : NULL;
        bool changed = new_name != NULL;
        Type *copy = type_node(typing->scratch, (TypeKind)type->kind, type->arity);
        copy->decl = new_name ? new_name : type->decl;
        for (uint32_t i = 0; i < type->arity; i++) {
            type_set_arg(copy, i, rename_type(r, type->args[i]));
            changed |= copy->args[i] != type_resolve(type->args[i]);
        }
        result = changed ? copy : type;
    }
    pointer_map_put(typing->scratch, &r->done, type, result);
    return result;
}

Type *rename_unfold_younger(Inference *w, Type *type, uint32_t born) {
    return rename_type(&(Renaming){.w = w, .born = born}, type);
}

static Type *keep(Renaming *r, Type *type) {
    walk_begin(r->w->typing);
    return type_export(r->w->typing, type);
}

static Type *keep_renamed(Renaming *r, Type *type) {
    return keep(r, rename_type(r, type));
}

static const char *path_of(Renaming *r, const char *outer, const Symbol *name) {
    return outer ? arena_format(r->w->typing->keep, "%s.%s", outer, name->text) : name->text;
}

/* The new names come first, since types may mention each other in any order. */
static void name_types(Renaming *r, Env members, const char *path) {
    Typing *typing = r->w->typing;
    for (const Entry *entry = members.latest; entry; entry = entry->previous) {
        guard_check(typing->guard);
        if (entry->space == SPACE_MODULE && !entry->module->alias) {
            name_types(r, entry->module->members, path_of(r, path, entry->name));
        } else if (entry->space == SPACE_TYPE) {
            const TypeDecl *old = entry->type;
            TypeDecl *decl = ARENA_NEW(typing->keep, TypeDecl);
            *decl = *old;
            if (old->data.abstract) {
                decl->data = (DataInfo){.name = old->data.name};
            }
            decl->data.module = path;
            decl->data.stamp = ++typing->birth_count;
            decl->abbreviates = keep(r, type_named(typing, old, old->params));
            pointer_map_put(typing->scratch, &r->new_names, old, decl);
        }
    }
}

static ConstructorDecl *rename_constructor(Renaming *r, const ConstructorDecl *old) {
    Arena *arena = r->w->typing->keep;
    ConstructorDecl *constructor = ARENA_NEW(arena, ConstructorDecl);
    *constructor = *old;
    constructor->result = keep_renamed(r, old->result);
    constructor->args = ARENA_ARRAY(arena, Type *, old->info.arity);
    for (uint32_t i = 0; i < old->info.arity; i++) {
        constructor->args[i] = keep_renamed(r, old->args[i]);
    }
    return constructor;
}

/* An abbreviation is repeated, and any other type is said to equal the old one. */
static const TypeDecl *rename_decl(Renaming *r, const TypeDecl *old) {
    TypeDecl *decl = pointer_map_get(&r->new_names, old);
    uint32_t count = decl->data.constructor_count;
    if (old->abbreviates && !old->data.abstract) {
        decl->abbreviates = keep_renamed(r, old->abbreviates);
    }
    decl->data.constructors = ARENA_ARRAY(r->w->typing->keep, ConstructorInfo *, count);
    for (uint32_t i = 0; i < count; i++) {
        const ConstructorDecl *constructor = (const ConstructorDecl *)old->data.constructors[i];
        decl->data.constructors[i] = &rename_constructor(r, constructor)->info;
    }
    return decl;
}

static Env rename_entries(Renaming *r, Env members, const char *path) {
    Arena *arena = r->w->typing->keep;
    Entries entries = env_history(r->w->arena, members, (Env){0});
    Env renamed = {0};
    for (uint32_t i = 0; i < entries.count; i++) {
        guard_check(r->w->typing->guard);
        Entry entry = *entries.items[i];
        if (entry.space == SPACE_VALUE) {
            ValueDecl *value = ARENA_NEW(arena, ValueDecl);
            *value = *entry_value(&entry);
            value->scheme = keep_renamed(r, value->scheme);
            entry.declared = value;
        } else if (entry.space == SPACE_TYPE) {
            entry.type = rename_decl(r, entry.type);
        } else if (entry.space == SPACE_CONSTRUCTOR) {
            entry.constructor = rename_constructor(r, entry.constructor);
        } else if (entry.space == SPACE_MODULE && !entry.module->alias) {
            ModuleDecl *module = ARENA_NEW(arena, ModuleDecl);
            *module = (ModuleDecl){.name = entry.name, .path = path_of(r, path, entry.name)};
            module->members = rename_entries(r, entry.module->members, module->path);
            entry.module = module;
        }
        renamed = env_add(arena, renamed, entry);
    }
    return renamed;
}

/* New names inside an expression could not leave it, and the library has no use for them. */
Env rename_members(Inference *w, const ModuleDecl *module, const char *path) {
    Renaming r = {.w = w, .born = UINT32_MAX};
    if (!w->inside && !w->options.module) {
        name_types(&r, module->members, path);
    }
    return r.new_names.count > 0 ? rename_entries(&r, module->members, path) : module->members;
}
