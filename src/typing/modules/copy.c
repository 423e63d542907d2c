/* Copying modules, with some types and modules replaced by others. */
#include "modules.h"

#include "milner/support/limits.h"

/* ---- Paths ---- */

ModuleDecl *module_new(Inference *w, PathKind kind, Symbol *name, const ModuleDecl *parent) {
    ModuleDecl *module = ARENA_NEW(w->typing->keep, ModuleDecl);
    const char *outer = parent ? parent->path : NULL;
    *module = (ModuleDecl){.kind = kind,
                           .name = name,
                           .path = outer,
                           .parent = parent,
                           .level = declaration_level(w),
                           .from_library = w->options.module != NULL};
    if (name) {
        module->path =
            outer ? arena_format(w->typing->keep, "%s.%s", outer, name->text) : name->text;
    }
    return module;
}

ModuleDecl *module_like(Inference *w, const ModuleDecl *module) {
    ModuleDecl *like = module_new(w, module->kind, module->name, module->parent);
    like->path = module->path;
    return like;
}

static const ModuleDecl *root_of(const ModuleDecl *module) {
    while (module->parent) {
        module = module->parent;
    }
    return module;
}

bool module_is_aliasable(const ModuleDecl *module) {
    PathKind kind = root_of(module)->kind;
    return kind != PATH_PARAMETER && kind != PATH_APPLICATION;
}

/* ---- Substitution ---- */

static const void *image_of(const Substitution *s, const void *old) {
    const void *image = pointer_map_get(&s->images, old);
    return image || !s->outer ? image : image_of(s->outer, old);
}

/* Whether `with … :=` takes something out of the module, or out of one inside it. */
static bool is_narrowed(const Substitution *s, const ModuleDecl *module) {
    const ModuleDecl *owner = s->narrowed;
    while (owner && owner != module) {
        owner = owner->parent;
    }
    return owner != NULL;
}

static const ModuleDecl *substitute_application(Substitution *s, const ModuleDecl *module) {
    if (module->kind != PATH_APPLICATION) {
        const ModuleDecl *parent = substitute_module(s, module->parent);
        const Entry *member = parent == module->parent || !module->name
                                  ? NULL
                                  : env_find(parent->members, SPACE_MODULE, module->name);
        return member ? member->module : module;
    }
    const ModuleDecl *functor = substitute_module(s, module->functor);
    const ModuleDecl *argument = substitute_module(s, module->argument);
    if (is_narrowed(s, module->argument)) {
        module_match(s->w, argument, functor->parameter, s->constraint);
    }
    return functor == module->functor && argument == module->argument
               ? module
               : module_result(s->w, functor, argument, NULL);
}

/* F(X) changes with F and with X. */
const ModuleDecl *substitute_module(Substitution *s, const ModuleDecl *module) {
    guard_check(s->w->typing->guard);
    const ModuleDecl *image = image_of(s, module);
    if (!image && root_of(module)->kind == PATH_APPLICATION) {
        image = substitute_application(s, module);
        pointer_map_put(s->w->arena, &s->images, module, (void *)image);
    }
    return image ? image : module;
}

/* Whether a type or module of `owner` is left behind where that is replaced, since it is no member:
 * it was only opened, or a later one has its name. */
static bool is_hidden(const Substitution *s, const void *part, const ModuleDecl *owner) {
    if (!owner || owner->from_library || image_of(s, part) ||
        root_of(owner)->kind == PATH_APPLICATION) {
        return false;
    }
    while (owner && !image_of(s, owner)) {
        owner = owner->parent;
    }
    return owner != NULL;
}

static bool is_lost(const Substitution *s, const ModuleDecl *module);

/* Whether what is in `module` can be named only through the argument that has no path, or through
 * an application of something hidden. */
static bool is_unnameable(const Substitution *s, const ModuleDecl *module) {
    guard_check(s->w->typing->guard);
    for (; module; module = module->parent) {
        if (module == s->nameless ||
            (module->kind == PATH_APPLICATION &&
             (is_lost(s, module->functor) || is_lost(s, module->argument)))) {
            return true;
        }
    }
    return false;
}

static bool is_lost(const Substitution *s, const ModuleDecl *module) {
    return is_hidden(s, module, module->parent) || is_unnameable(s, module);
}

/* What the copy has for another name of a module, if it can have one. `module` may be NULL. */
static const ModuleDecl *substitute_name(Substitution *s, const ModuleDecl *module) {
    module = module ? substitute_module(s, module) : NULL;
    return module && !is_lost(s, module) ? module : NULL;
}

static const TypeDecl *replace_decl(TypeRewriter *rewriter, const TypeDecl *decl, bool *unfolds) {
    Substitution *s = (Substitution *)rewriter;
    const TypeDecl *image = image_of(s, decl);
    if (!image && decl->in_application) {
        const Entry *entry =
            env_find(substitute_module(s, decl->owner)->members, SPACE_TYPE, decl->data.name);
        image = entry ? entry->type : NULL;
    }
    image = image ? image : decl;
    bool must_go =
        image == s->omitted || is_hidden(s, decl, decl->owner) || is_unnameable(s, image->owner);
    *unfolds = must_go && image->abbreviates;
    if (must_go && !*unfolds) {
        s->unnameable = image;
    }
    return image;
}

Substitution substitution_new(Inference *w) {
    return (Substitution){.rewriter = {w->typing, replace_decl}, .w = w};
}

Substitution substitution_within(Substitution *outer) {
    Substitution s = substitution_new(outer->w);
    s.outer = outer;
    return s;
}

Type *substitute(Substitution *s, Type *type) {
    return type_rewrite(&s->rewriter, type);
}

void substitution_add(Substitution *s, const ModuleDecl *spec, const ModuleDecl *module) {
    guard_check(s->w->typing->guard);
    pointer_map_put(s->w->arena, &s->images, spec, (void *)module);
    for (const Entry *entry = spec->members.latest; entry; entry = entry->previous) {
        const Entry *found = env_find(module->members, entry->space, entry->name);
        if (!found || env_find(spec->members, entry->space, entry->name) != entry) {
            continue;
        }
        if (entry->space == SPACE_TYPE && found->type->arity == entry->type->arity) {
            pointer_map_put(s->w->arena, &s->images, entry->type, (void *)found->type);
        } else if (entry->space == SPACE_MODULE) {
            substitution_add(s, entry->module, found->module);
        } else if (entry->space == SPACE_MODULE_TYPE) {
            pointer_map_put(s->w->arena, &s->images, entry->module, (void *)found->module);
        }
    }
}

/* ---- First the new types and modules get their names, since each may mention any ---- */

static TypeDecl *name_type(Substitution *s, const TypeDecl *old, const ModuleDecl *owner) {
    TypeDecl *decl = ARENA_NEW(s->w->typing->keep, TypeDecl);
    *decl = *old;
    declaration_place(s->w, decl, owner);
    decl->in_application = root_of(owner)->kind == PATH_APPLICATION;
    pointer_map_put(s->w->arena, &s->images, old, decl);
    return decl;
}

/* A copy has only the last type or module of a name, so that F(X).t means one type. */
static bool is_superseded(const ModuleDecl *module, const Entry *entry) {
    return (entry->space == SPACE_TYPE || entry->space == SPACE_MODULE) &&
           module_member(module, entry) != entry;
}

static void name_module(Substitution *s, const ModuleDecl *old, ModuleDecl *module);

static ModuleDecl *name_part(Substitution *s, const ModuleDecl *old, const ModuleDecl *parent) {
    ModuleDecl *part = module_new(s->w, old->kind, old->name, parent);
    part->level = parent ? parent->level : part->level;
    part->item = old->item;
    if (old != s->omitted) {
        name_module(s, old, part);
    } else {
        module_strengthen(s->w, s->replacement, part);
        substitution_add(s, old, part);
    }
    return part;
}

static void name_module(Substitution *s, const ModuleDecl *old, ModuleDecl *module) {
    guard_check(s->w->typing->guard);
    pointer_map_put(s->w->arena, &s->images, old, module);
    module->parameter = old->parameter ? name_part(s, old->parameter, NULL) : NULL;
    module->result = old->result ? name_part(s, old->result, module) : NULL;
    for (const Entry *entry = old->members.latest; entry; entry = entry->previous) {
        if (++s->w->copied_members > LIMIT_MODULE_MEMBERS) {
            infer_exceed(s->w, "The modules in this phrase are too large", LIMIT_MODULE_MEMBERS,
                         "members");
        }
        if (is_superseded(old, entry)) {
            continue;
        }
        bool is_module = entry->space == SPACE_MODULE || entry->space == SPACE_MODULE_TYPE;
        if (entry->space == SPACE_TYPE && entry->type != s->omitted) {
            name_type(s, entry->type, module);
        } else if (is_module && (entry->module != s->omitted || s->replacement)) {
            name_part(s, entry->module, module);
        }
    }
}

/* ---- Then they get their contents ---- */

static Type *copy_type(Substitution *s, Type *type) {
    return type ? declaration_keep(s->w, substitute(s, type)) : NULL;
}

/* An equation that mentions what has no name is forgotten, which leaves the type abstract. */
static Type *copy_equation(Substitution *s, Type *type) {
    const TypeDecl *unnameable = s->unnameable;
    PointerMap done = s->rewriter.done;
    s->unnameable = NULL;
    s->rewriter.done = (PointerMap){0};
    type = copy_type(s, type);
    type = s->unnameable ? NULL : type;
    s->unnameable = unnameable;
    s->rewriter.done = done;
    return type;
}

static void copy_fields(Substitution *s, DataInfo *data) {
    FieldInfo **old = data->fields;
    data->fields = ARENA_ARRAY(s->w->typing->keep, FieldInfo *, data->field_count);
    for (uint32_t i = 0; i < data->field_count; i++) {
        FieldDecl *field = ARENA_NEW(s->w->typing->keep, FieldDecl);
        *field = *(const FieldDecl *)old[i];
        field->type = copy_type(s, field->type);
        field->record = copy_type(s, field->record);
        data->fields[i] = &field->info;
        pointer_map_put(s->w->arena, &s->images, old[i], field);
    }
}

static ConstructorDecl *copy_constructor(Substitution *s, const ConstructorDecl *old,
                                         const ModuleDecl *owner) {
    ConstructorDecl *constructor = ARENA_NEW(s->w->typing->keep, ConstructorDecl);
    *constructor = *old;
    if (old->inline_record) {
        TypeDecl *record = name_type(s, old->inline_record, owner);
        copy_fields(s, &record->data);
        constructor->inline_record = record;
    }
    constructor->result = copy_type(s, old->result);
    constructor->args = ARENA_ARRAY(s->w->typing->keep, Type *, old->info.arity);
    for (uint32_t i = 0; i < old->info.arity; i++) {
        constructor->args[i] = copy_type(s, old->args[i]);
    }
    pointer_map_put(s->w->arena, &s->images, old, constructor);
    return constructor;
}

static const TypeDecl *fill_type(Substitution *s, const TypeDecl *old, bool strengthens) {
    TypeDecl *decl = pointer_map_get(&s->images, old);
    DataInfo *data = &decl->data;
    decl->abbreviates = copy_equation(s, old->abbreviates);
    decl->private_of = strengthens ? NULL : copy_equation(s, old->private_of);
    if (strengthens && (!decl->abbreviates || data->abstract)) {
        decl->abbreviates = declaration_keep(s->w, type_named(s->w->typing, old, old->params));
    }
    if (decl->abbreviates && old->abbreviates &&
        !data->abstract) { /* more may be known of it now */
        decl->variance = ARENA_ARRAY(s->w->typing->keep, uint8_t, decl->arity);
        variance_of_abbreviation(s->w->typing, decl);
    }
    const Entry *previous = decl->owner->members.latest;
    decl->follows &= previous && previous->space == SPACE_TYPE && previous->type->item == old->item;
    if (data->abstract) {
        data->constructor_count = data->constant_count = data->field_count = 0;
        data->abstract = !strengthens;
    }
    copy_fields(s, data);
    data->constructors =
        ARENA_ARRAY(s->w->typing->keep, ConstructorInfo *, data->constructor_count);
    for (uint32_t i = 0; i < data->constructor_count; i++) {
        const ConstructorDecl *constructor = (const ConstructorDecl *)old->data.constructors[i];
        data->constructors[i] = &copy_constructor(s, constructor, decl->owner)->info;
    }
    return decl;
}

static const ModuleDecl *fill_module(Substitution *s, const ModuleDecl *old, bool strengthens);

/* False if the copy leaves the entry out. */
static bool fill_entry(Substitution *s, Entry *entry, const ModuleDecl *owner, bool strengthens) {
    switch (entry->space) {
    case SPACE_VALUE: {
        ValueDecl *value = ARENA_NEW(s->w->typing->keep, ValueDecl);
        *value = *entry_value(entry);
        /* Even inside an expression, since the type F(X).t can carry F(X) out of it. */
        bool is_kept = type_resolve(value->scheme)->kept;
        value->scheme =
            (is_kept ? declaration_keep : declaration_scheme)(s->w, substitute(s, value->scheme));
        entry->declared = value;
        return true;
    }
    case SPACE_TYPE:
        entry->type = entry->type == s->omitted ? NULL : fill_type(s, entry->type, strengthens);
        return entry->type != NULL;
    case SPACE_CONSTRUCTOR:
        entry->constructor = entry->constructor->info.data
                                 ? pointer_map_get(&s->images, entry->constructor)
                                 : copy_constructor(s, entry->constructor, owner);
        return entry->constructor != NULL;
    case SPACE_FIELD:
        entry->field = pointer_map_get(&s->images, entry->field);
        return entry->field != NULL;
    case SPACE_MODULE:
    case SPACE_MODULE_TYPE:
        break;
    }
    const ModuleDecl *old = entry->module;
    if (old == s->omitted) {
        entry->module = pointer_map_get(&s->images, old);
        return s->replacement != NULL;
    }
    strengthens &= entry->space == SPACE_MODULE;
    ModuleDecl *module = (ModuleDecl *)fill_module(s, old, strengthens);
    if (strengthens && !module->alias && module_is_aliasable(old)) {
        module->alias = old;
    }
    entry->module = module;
    return true;
}

/* An alias ends where it has more members than the module that it names. One of a library module
 * holds no values at run time, so no other may turn into that. */
static const ModuleDecl *copy_alias(Substitution *s, const ModuleDecl *old) {
    const ModuleDecl *alias = is_narrowed(s, old) ? NULL : substitute_name(s, old);
    return alias && alias->from_library && !old->from_library ? NULL : alias;
}

static const ModuleDecl *fill_module(Substitution *s, const ModuleDecl *old, bool strengthens) {
    guard_check(s->w->typing->guard);
    ModuleDecl *module = pointer_map_get(&s->images, old);
    module->alias = copy_alias(s, old->alias);
    module->signature = strengthens && !old->result ? NULL : substitute_name(s, old->signature);
    module->binder = old->binder;
    if (old->result) {
        module->original = strengthens ? old : substitute_name(s, old->original);
        if (old->parameter) {
            fill_module(s, old->parameter, false);
        }
        fill_module(s, old->result, false);
    }
    Entries entries = env_history(s->w->arena, old->members, (Env){0});
    for (uint32_t i = 0; i < entries.count; i++) {
        Entry entry = *entries.items[i];
        if (!is_superseded(old, entries.items[i]) && fill_entry(s, &entry, module, strengthens)) {
            module->members = env_add(s->w->typing->keep, module->members, entry);
        }
    }
    return module;
}

void module_copy(Substitution *s, const ModuleDecl *module, ModuleDecl *home) {
    name_module(s, module, home);
    fill_module(s, module, false);
    home->alias = home->original = NULL;
}

void module_strengthen(Inference *w, const ModuleDecl *module, ModuleDecl *home) {
    Substitution s = substitution_new(w);
    name_module(&s, module, home);
    fill_module(&s, module, true);
    home->alias = NULL;
}

ModuleDecl *module_result(Inference *w, const ModuleDecl *functor, const ModuleDecl *argument,
                          Substitution *s) {
    Substitution own = substitution_new(w);
    s = s ? s : &own;
    ModuleDecl *result = s->home;
    if (!result) {
        result = module_new(w, PATH_APPLICATION, NULL, NULL);
        result->functor = functor->original && !functor->alias ? functor->original : functor;
        result->argument = argument;
        result->level = level_max(functor->level, argument->level);
        result->path = arena_format(w->typing->keep, "%s(%s)", functor->path ? functor->path : "_",
                                    argument->path ? argument->path : "_");
    }
    if (functor->parameter) {
        substitution_add(s, functor->parameter, argument);
    }
    module_copy(s, functor->result, result);
    return result;
}
