/* Declarations of types and exceptions. Everything made here goes into the environment's arena. */
#include "../inference.h"

#include "milner/typing/unify.h"

typedef struct {
    Inference *w;
    Arena *keep;
    const Item *item;
    TypeNames params; /* of the type being declared */
} Declaring;

static Type *keep_type(Declaring *d, Type *type) {
    walk_begin(d->w->typing);
    return type_export(d->w->typing, type);
}

static Type *keep_written(Declaring *d, const TypeExpr *written) {
    return keep_type(d, written_declared(d->w, written, &d->params));
}

static Type *type_of_decl(Declaring *d, const TypeDecl *decl) {
    return keep_type(d, type_named(d->w->typing, decl, decl->params));
}

/* `noun` ends in what goes before the name. */
static void require_new(Inference *w, PointerMap *seen, Symbol *name, Span span, const char *noun) {
    if (pointer_map_get(seen, name)) {
        infer_refuse(w, TYPE_ERROR_OTHER, span, "The %s%s is declared twice here", noun,
                     name->text);
    }
    pointer_map_put(w->arena, seen, name, name);
}

static TypeDecl *new_decl(Declaring *d, Symbol *name, uint32_t arity) {
    TypeDecl *decl = ARENA_NEW(d->keep, TypeDecl);
    decl->data.name = name;
    decl->data.module = d->w->module;
    decl->data.stamp = ++d->w->typing->birth_count;
    decl->data.abstract = (d->item->flags & ITEM_ABSTRACT) != 0;
    decl->from_library = d->w->options.module != NULL;
    decl->item = d->item;
    decl->arity = arity;
    decl->params = ARENA_ARRAY(d->keep, Type *, arity);
    decl->variance = ARENA_ARRAY(d->keep, uint8_t, arity);
    return decl;
}

static TypeDecl *declare_head(Declaring *d, const TypeDefinition *definition) {
    TypeDecl *decl = new_decl(d, definition->name, definition->param_count);
    PointerMap seen = {0};
    for (uint32_t i = 0; i < decl->arity; i++) {
        const TypeExpr *param = definition->params[i];
        decl->params[i] = keep_type(d, type_var(d->w->typing, LEVEL_GENERIC));
        if (param->kind == TYPE_EXPR_VAR) {
            require_new(d->w, &seen, param->name.symbol, param->span, "type parameter '");
            decl->params[i]->name = param->name.symbol;
        }
    }
    return decl;
}

static void declare_fields(Declaring *d, TypeDecl *decl, const FieldDefinition *fields,
                           uint32_t count) {
    Type *record = type_of_decl(d, decl);
    PointerMap seen = {0};
    decl->data.field_count = count;
    decl->data.fields = ARENA_ARRAY(d->keep, FieldInfo *, count);
    for (uint32_t i = 0; i < count; i++) {
        require_new(d->w, &seen, fields[i].name, fields[i].span, "field ");
        FieldDecl *field = ARENA_NEW(d->keep, FieldDecl);
        *field = (FieldDecl){{fields[i].name, &decl->data, i, fields[i].is_mutable},
                             keep_written(d, fields[i].type),
                             record,
                             d->item};
        decl->data.fields[i] = &field->info;
    }
}

static const TypeDecl *declare_inline_record(Declaring *d, const char *owner,
                                             const ConstructorDefinition *definition) {
    const char *name = arena_format(d->w->arena, "%s.%s", owner, definition->name->text);
    TypeDecl *decl = new_decl(d, symbol_named(d->w->typing->symbols, name), d->params.vars.count);
    decl->is_inline_record = true;
    decl->params = d->params.vars.items;
    declare_fields(d, decl, definition->fields, definition->field_count);
    return decl;
}

static ConstructorDecl *declare_constructor(Declaring *d, const ConstructorDefinition *definition,
                                            Type *result) {
    ConstructorDecl *constructor = ARENA_NEW(d->keep, ConstructorDecl);
    constructor->info.name = definition->name;
    constructor->info.arity = definition->field_count > 0 ? 1 : definition->count;
    constructor->args = ARENA_ARRAY(d->keep, Type *, constructor->info.arity);
    constructor->result = result;
    constructor->item = d->item;
    for (uint32_t i = 0; i < definition->count; i++) {
        constructor->args[i] = keep_written(d, definition->args[i]);
    }
    if (definition->field_count > 0) {
        constructor->inline_record =
            declare_inline_record(d, result->decl->data.name->text, definition);
        constructor->args[0] = type_of_decl(d, constructor->inline_record);
    }
    return constructor;
}

static void declare_constructors(Declaring *d, TypeDecl *decl, const TypeDefinition *definition) {
    DataInfo *data = &decl->data;
    Type *result = type_of_decl(d, decl);
    PointerMap seen = {0};
    data->constructor_count = definition->constructor_count;
    data->constructors = ARENA_ARRAY(d->keep, ConstructorInfo *, data->constructor_count);
    for (uint32_t i = 0; i < data->constructor_count; i++) {
        const ConstructorDefinition *written = &definition->constructors[i];
        require_new(d->w, &seen, written->name, written->span, "constructor ");
        ConstructorInfo *info = &declare_constructor(d, written, result)->info;
        info->data = data;
        info->index = i;
        info->tag = info->arity == 0 ? data->constant_count++ : i - data->constant_count;
        data->constructors[i] = info;
    }
}

static void declare_body(Declaring *d, TypeDecl *decl, const TypeDefinition *definition) {
    d->params.vars = (Types){decl->params, decl->arity, decl->arity};
    if (definition->equation) {
        decl->abbreviates = keep_written(d, definition->equation);
    }
    if (definition->field_count > 0) {
        declare_fields(d, decl, definition->fields, definition->field_count);
    } else if (definition->constructor_count > 0) {
        declare_constructors(d, decl, definition);
    } else if (!definition->equation) { /* nothing is known of it */
        memset(decl->variance, VARIANCE_ARGUMENT | VARIANCE_MUTABLE, decl->arity);
    }
}

/* Whether unfolding the abbreviations of this item, from `type`, comes to `decl`. */
static bool unfolds_to(Declaring *d, const TypeDecl *decl, Type *type) {
    Typing *typing = d->w->typing;
    guard_check(typing->guard);
    if (!walk_first_visit(typing, type)) {
        return false;
    }
    if (type_is_abbreviation(type) && type->decl->item == d->item &&
        (type->decl == decl || unfolds_to(d, decl, type->decl->abbreviates))) {
        return true;
    }
    for (uint32_t i = 0; i < type->arity; i++) {
        if (unfolds_to(d, decl, type->args[i])) {
            return true;
        }
    }
    return false;
}

static void refuse_cycle(Declaring *d, const TypeDecl *decl, Span span) {
    walk_begin(d->w->typing);
    if (decl->abbreviates && unfolds_to(d, decl, decl->abbreviates)) {
        infer_refuse(d->w, TYPE_ERROR_OTHER, span,
                     "The type abbreviation %s is cyclic: it occurs in its own definition. A "
                     "recursive type needs constructors or fields",
                     decl->data.name->text);
    }
}

static bool note_variance(Typing *typing, const TypeDecl *decl, const DataInfo *data) {
    bool changed = false;
    for (uint32_t i = 0; i < data->field_count; i++) {
        const FieldDecl *field = (const FieldDecl *)data->fields[i];
        changed |= type_note_variance(typing, decl, field->type,
                                      field->info.is_mutable ? VARIANCE_MUTABLE : 0);
    }
    for (uint32_t i = 0; i < data->constructor_count; i++) {
        const ConstructorDecl *constructor = (const ConstructorDecl *)data->constructors[i];
        if (constructor->inline_record) {
            changed |= note_variance(typing, decl, &constructor->inline_record->data);
        }
        for (uint32_t j = 0; j < constructor->info.arity; j++) {
            changed |= type_note_variance(typing, decl, constructor->args[j], 0);
        }
    }
    return changed;
}

static void compute_variance(Typing *typing, TypeDecl *const *decls, uint32_t count) {
    for (bool changed = true; changed;) {
        changed = false;
        for (uint32_t i = 0; i < count; i++) {
            changed |= note_variance(typing, decls[i], &decls[i]->data);
            if (decls[i]->abbreviates) {
                changed |= type_note_variance(typing, decls[i], decls[i]->abbreviates, 0);
            }
        }
    }
}

/* Whether two parts of declarations are the same type, given that their owners are. */
static bool same_part(Typing *typing, Type *owner, Type *part, Type *other_owner,
                      Type *other_part) {
    Type *a = type_instantiate(typing, type_arrow(typing, owner, part), LEVEL_WEAK + 1);
    Type *b = type_instantiate(typing, type_arrow(typing, other_owner, other_part), LEVEL_WEAK + 1);
    uint32_t variables = type_variables(typing, a, TIME_NOW).count;
    return unify(typing, a, b, NULL, NULL) &&
           type_variables(typing, a, TIME_NOW).count == variables;
}

static bool share_constructors(Typing *typing, const DataInfo *data, const DataInfo *original) {
    for (uint32_t i = 0; i < data->constructor_count; i++) {
        ConstructorDecl *a = (ConstructorDecl *)data->constructors[i];
        const ConstructorDecl *b = (const ConstructorDecl *)original->constructors[i];
        if (a->info.name != b->info.name || a->info.arity != b->info.arity) {
            return false;
        }
        for (uint32_t j = 0; j < a->info.arity; j++) {
            if (!same_part(typing, a->result, a->args[j], b->result, b->args[j])) {
                return false;
            }
        }
        a->info = b->info;
    }
    return true;
}

static bool share_fields(Typing *typing, const DataInfo *data, const DataInfo *original) {
    for (uint32_t i = 0; i < data->field_count; i++) {
        FieldDecl *a = (FieldDecl *)data->fields[i];
        const FieldDecl *b = (const FieldDecl *)original->fields[i];
        if (a->info.name != b->info.name || a->info.is_mutable != b->info.is_mutable ||
            !same_part(typing, a->record, a->type, b->record, b->type)) {
            return false;
        }
        a->info = b->info;
    }
    return true;
}

/* `type t = u = …` repeats the definition of u, and its values are those of u. */
static void share_representation(Declaring *d, const TypeDecl *decl, Span span) {
    const DataInfo *data = &decl->data;
    if (!decl->abbreviates || data->constructor_count + data->field_count == 0) {
        return;
    }
    Typing *typing = d->w->typing;
    const Type *head = decl->abbreviates;
    const DataInfo *original = head->kind == TYPE_NAMED ? &head->decl->data : NULL;
    if (!original || original->abstract || original->constructor_count != data->constructor_count ||
        original->field_count != data->field_count || !share_constructors(typing, data, original) ||
        !share_fields(typing, data, original)) {
        infer_refuse(d->w, TYPE_ERROR_OTHER, span,
                     "This definition of %s differs from that of the type it is said to equal",
                     data->name->text);
    }
}

static void define_parts(Inference *w, const DataInfo *data) {
    for (uint32_t i = 0; i < data->constructor_count; i++) {
        ConstructorInfo *info = data->constructors[i];
        scope_define(w, (Entry){.space = SPACE_CONSTRUCTOR,
                                .name = info->name,
                                .constructor = (ConstructorDecl *)info});
    }
    for (uint32_t i = 0; i < data->field_count; i++) {
        FieldInfo *info = data->fields[i];
        scope_define(w,
                     (Entry){.space = SPACE_FIELD, .name = info->name, .field = (FieldDecl *)info});
    }
}

static void define_types(Inference *w, TypeDecl *const *decls, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        scope_define(w,
                     (Entry){.space = SPACE_TYPE, .name = decls[i]->data.name, .type = decls[i]});
    }
}

void declare_types(Inference *w, const Item *item) {
    Declaring d = {.w = w, .keep = w->typing->keep, .item = item};
    const TypeDefinition *definitions = item->types.items;
    uint32_t count = item->types.count;
    TypeDecl **decls = ARENA_ARRAY(w->arena, TypeDecl *, count);
    PointerMap seen = {0};
    for (uint32_t i = 0; i < count; i++) {
        require_new(w, &seen, definitions[i].name, definitions[i].span, "type ");
        decls[i] = declare_head(&d, &definitions[i]);
    }
    define_types(w, decls, item->types.nonrec ? 0 : count);
    for (uint32_t i = 0; i < count; i++) {
        declare_body(&d, decls[i], &definitions[i]);
    }
    define_types(w, decls, item->types.nonrec ? count : 0);
    for (uint32_t i = 0; i < count; i++) {
        refuse_cycle(&d, decls[i], definitions[i].span);
    }
    compute_variance(w->typing, decls, count);
    /* Last to first: where two types of one group share a name, OCaml takes the first one's. */
    for (uint32_t i = count; i-- > 0;) {
        share_representation(&d, decls[i], definitions[i].span);
        define_parts(w, &decls[i]->data);
    }
}

static ConstructorDecl *alias_exception(Declaring *d) {
    const Item *item = d->item;
    const ConstructorDecl *original =
        scope_require(d->w, SPACE_CONSTRUCTOR, *item->exception.alias, item->span)->constructor;
    if (original->info.data) {
        infer_refuse(d->w, TYPE_ERROR_OTHER, item->span, "The constructor %s is not an exception",
                     original->info.name->text);
    }
    ConstructorDecl *alias = ARENA_NEW(d->keep, ConstructorDecl);
    *alias = *original;
    alias->info.name = item->exception.definition.name;
    alias->item = item;
    return alias;
}

static ConstructorDecl *new_exception(Declaring *d) {
    const Inference *w = d->w;
    const ConstructorDefinition *definition = &d->item->exception.definition;
    ConstructorDecl *constructor =
        declare_constructor(d, definition, w->typing->builtin_types[BUILTIN_EXN]);
    const char *name = definition->name->text;
    constructor->info.exception = d->item->exception.binder;
    constructor->info.qualified_name =
        w->module && !w->inside ? arena_format(d->keep, "%s.%s", w->module, name) : name;
    return constructor;
}

void declare_exception(Inference *w, Item *item) {
    Declaring d = {.w = w, .keep = w->typing->keep, .item = item};
    ConstructorDecl *constructor = item->exception.alias ? alias_exception(&d) : new_exception(&d);
    if (w->options.resolve) {
        item->exception.info = &constructor->info;
        item->exception.binder->item = item;
        item->exception.binder->module = w->module;
    }
    scope_define(w, (Entry){.space = SPACE_CONSTRUCTOR,
                            .name = constructor->info.name,
                            .constructor = constructor});
}
