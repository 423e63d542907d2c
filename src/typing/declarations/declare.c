/* Declarations of types and exceptions. Everything made here goes into the environment's arena. */
#include "../inference.h"

#include "milner/typing/unify.h"

typedef struct {
    Inference *w;
    Arena *keep;
    const Item *item;
    TypeNames params; /* of the type being declared, or of the GADT's constructor */
    bool in_gadt;
} Declaring;

int32_t declaration_level(const Inference *w) {
    return w->level > LEVEL_WEAK ? w->level : LEVEL_GROUND;
}

void declaration_place(Inference *w, TypeDecl *decl, const ModuleDecl *owner) {
    decl->owner = owner;
    decl->level = owner ? owner->level : LEVEL_GROUND;
    decl->data.module = owner ? owner->path : NULL;
    decl->data.stamp = ++w->typing->birth_count;
    decl->from_library = w->options.module != NULL;
}

Type *declaration_keep(Inference *w, Type *type) {
    walk_begin(w->typing);
    return type_export(w->typing, type);
}

static Polytype keep_written(Declaring *d, const TypeExpr *written) {
    return written_declared(d->w, written, &d->params, !d->in_gadt);
}

static Type *type_of_decl(Declaring *d, const TypeDecl *decl) {
    return declaration_keep(d->w, type_named(d->w->typing, decl, decl->params));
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
    decl->data.abstract = d->item && (d->item->flags & ITEM_ABSTRACT);
    declaration_place(d->w, decl, d->w->home);
    decl->item = d->item;
    decl->arity = arity;
    decl->params = ARENA_ARRAY(d->keep, Type *, arity);
    decl->variance = ARENA_ARRAY(d->keep, uint8_t, arity);
    return decl;
}

static TypeDecl *declare_head(Declaring *d, const TypeDefinition *definition) {
    TypeDecl *decl = new_decl(d, definition->name, definition->param_count);
    decl->is_private =
        definition->is_private &&
        !(definition->equation && definition->constructor_count + definition->field_count == 0);
    decl->is_empty_variant = definition->is_empty_variant;
    PointerMap seen = {0};
    for (uint32_t i = 0; i < decl->arity; i++) {
        const TypeExpr *param = definition->params[i];
        decl->params[i] = declaration_keep(d->w, type_var(d->w->typing, LEVEL_GENERIC));
        if (param->kind == TYPE_EXPR_VAR) {
            written_check_name(d->w, param);
            require_new(d->w, &seen, param->name.symbol, param->span, "type parameter '");
            decl->params[i]->name = param->name.symbol;
        }
    }
    return decl;
}

static void declare_fields(Declaring *d, TypeDecl *decl, const FieldDefinition *fields,
                           uint32_t count) {
    PointerMap seen = {0};
    decl->data.field_count = count;
    decl->data.fields = ARENA_ARRAY(d->keep, FieldInfo *, count);
    for (uint32_t i = 0; i < count; i++) {
        require_new(d->w, &seen, fields[i].name, fields[i].span, "field ");
        FieldDecl *field = ARENA_NEW(d->keep, FieldDecl);
        Polytype scheme = keep_written(d, fields[i].type);
        *field = (FieldDecl){{fields[i].name, &decl->data, i, fields[i].is_mutable},
                             scheme.type,
                             NULL,
                             scheme.quantified,
                             d->item};
        decl->data.fields[i] = &field->info;
    }
    if (decl->is_inline_record) { /* in a GADT, the fields have just named its variables */
        decl->arity = d->params.vars.count;
        decl->params = ARENA_ARRAY(d->keep, Type *, decl->arity);
        decl->variance = ARENA_ARRAY(d->keep, uint8_t, decl->arity);
        for (uint32_t i = 0; i < decl->arity; i++) {
            decl->params[i] = d->params.vars.items[i];
            decl->variance[i] = VARIANCE_UNKNOWN;
        }
    }
    Type *record = type_of_decl(d, decl);
    for (uint32_t i = 0; i < count; i++) {
        ((FieldDecl *)decl->data.fields[i])->record = record;
    }
}

static const TypeDecl *declare_inline_record(Declaring *d, const TypeDecl *owner,
                                             const ConstructorDefinition *definition) {
    const char *name =
        arena_format(d->w->arena, "%s.%s", owner->data.name->text, definition->name->text);
    TypeDecl *decl = new_decl(d, symbol_named(d->w->typing->symbols, name), 0);
    decl->is_inline_record = true;
    decl->is_private = owner->is_private;
    declare_fields(d, decl, definition->fields, definition->field_count);
    return decl;
}

static ConstructorDecl *declare_constructor(Declaring *d, const ConstructorDefinition *definition,
                                            Type *result) {
    ConstructorDecl *constructor = ARENA_NEW(d->keep, ConstructorDecl);
    constructor->info.name = definition->name;
    constructor->info.arity = definition->field_count > 0 ? 1 : definition->count;
    constructor->args = ARENA_ARRAY(d->keep, Type *, constructor->info.arity);
    constructor->is_gadt = definition->result != NULL;
    Declaring own = {d->w, d->keep, d->item, .in_gadt = true};
    d = constructor->is_gadt ? &own : d;
    constructor->item = d->item;
    for (uint32_t i = 0; i < definition->count; i++) {
        constructor->args[i] = keep_written(d, definition->args[i]).type;
    }
    if (definition->field_count > 0) {
        constructor->inline_record = declare_inline_record(d, result->decl, definition);
        constructor->args[0] = type_of_decl(d, constructor->inline_record);
    }
    constructor->result = constructor->is_gadt ? keep_written(d, definition->result).type : result;
    if (definition->result &&
        (constructor->result->kind != TYPE_NAMED || constructor->result->decl != result->decl)) {
        infer_refuse(d->w, TYPE_ERROR_OTHER, definition->result->span,
                     "The constructor %s must build a value of type %s", definition->name->text,
                     result->decl->data.name->text);
    }
    /* `C : t -> exn` only says what every exception does. */
    constructor->is_gadt &=
        result->decl != d->w->typing->builtins[BUILTIN_EXN] || own.params.vars.count > 0;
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
        *(definition->is_private && !decl->is_private ? &decl->private_of : &decl->abbreviates) =
            keep_written(d, definition->equation).type;
        decl->is_substitution = definition->substitutes;
    }
    if (definition->field_count > 0) {
        declare_fields(d, decl, definition->fields, definition->field_count);
    } else if (definition->constructor_count > 0) {
        declare_constructors(d, decl, definition);
    }
    parameters_declare(decl, definition);
}

/* Whether unfolding the abbreviations of this item, from `type`, comes to `decl`. */
static bool unfolds_to(Declaring *d, const TypeDecl *decl, Type *type) {
    Typing *typing = d->w->typing;
    guard_check(typing->guard);
    if (!walk_first_visit(typing, type)) {
        return false;
    }
    Type *body = type->kind == TYPE_NAMED ? type_decl_body(type->decl) : NULL;
    if (body && type->decl->item == d->item && (type->decl == decl || unfolds_to(d, decl, body))) {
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
    if (type_decl_body(decl) && unfolds_to(d, decl, type_decl_body(decl))) {
        infer_refuse(d->w, TYPE_ERROR_OTHER, span,
                     "The type abbreviation %s is cyclic: it occurs in its own definition. A "
                     "recursive type needs constructors or fields",
                     decl->data.name->text);
    }
}

/* `type 'a t = 'a list = [] | (::) of 'a * 'a t`, and the same for bool and unit. */
static bool repeats_builtin(Inference *w, const TypeDecl *decl) {
    Typing *typing = w->typing;
    const TypeDecl *original = decl->abbreviates->decl;
    bool is_list = original == typing->builtins[BUILTIN_LIST];
    bool is_bool = original == typing->builtins[BUILTIN_BOOL];
    Symbol *const *names = &typing->literal_names[is_list   ? NAME_NIL
                                                  : is_bool ? NAME_FALSE
                                                            : NAME_UNIT];
    if (decl->data.constructor_count !=
        (is_list || is_bool ? 2 : original == typing->builtins[BUILTIN_UNIT])) {
        return false;
    }
    bool repeats = decl->data.constructor_count > 0;
    for (uint32_t i = 0; i < decl->data.constructor_count; i++) {
        Type *list = decl->abbreviates;
        ConstructorDecl wanted = {{.name = names[i], .arity = is_list ? 2 * i : 0},
                                  (Type *[]){is_list ? list->args[0] : NULL, list},
                                  list};
        repeats &= constructors_agree(w, NULL, &wanted,
                                      (const ConstructorDecl *)decl->data.constructors[i]);
    }
    return repeats;
}

static bool passes_parameters(const TypeDecl *decl) {
    bool same = decl->abbreviates->arity == decl->arity;
    for (uint32_t i = 0; same && i < decl->arity; i++) {
        same = decl->abbreviates->args[i] == decl->params[i];
    }
    return same;
}

/* `type t = u = …` repeats the definition of u, and its values are those of u. */
static void share_representation(Inference *w, const TypeDecl *decl, Span span) {
    const DataInfo *data = &decl->data;
    if (!decl->abbreviates ||
        (data->constructor_count + data->field_count == 0 && !decl->is_empty_variant)) {
        return;
    }
    const TypeDecl *original =
        decl->abbreviates->kind == TYPE_NAMED ? decl->abbreviates->decl : NULL;
    if (original && passes_parameters(decl) && repeats_builtin(w, decl)) {
        return;
    }
    const char *reason = !original ? "it is no variant or record"
                         : !passes_parameters(decl)
                             ? "it does not have the same parameters, in the same order"
                             : representation_mismatch(w, NULL, original, decl);
    if (reason) {
        infer_refuse(w, TYPE_ERROR_OTHER, span,
                     "This definition of %s differs from that of the type it is said to equal: %s",
                     data->name->text, reason);
    }
    for (uint32_t i = 0; i < data->constructor_count; i++) {
        *data->constructors[i] = *original->data.constructors[i];
    }
    for (uint32_t i = 0; i < data->field_count; i++) {
        *data->fields[i] = *original->data.fields[i];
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
        scope_define(w, (Entry){.space = SPACE_TYPE,
                                .opened = decls[i]->is_substitution,
                                .name = decls[i]->data.name,
                                .type = decls[i]});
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
        decls[i]->follows = i > 0;
    }
    bool is_recursive = !item->types.nonrec && !definitions[0].substitutes;
    define_types(w, decls, is_recursive ? count : 0);
    for (uint32_t i = 0; i < count; i++) {
        declare_body(&d, decls[i], &definitions[i]);
    }
    define_types(w, decls, is_recursive ? 0 : count);
    for (uint32_t i = 0; i < count; i++) {
        refuse_cycle(&d, decls[i], definitions[i].span);
    }
    variance_compute(w->typing, decls, count);
    /* Last to first: where two types of one group share a name, OCaml takes the first one's. */
    for (uint32_t i = count; i-- > 0;) {
        parameters_check(w, decls[i], &definitions[i]);
        share_representation(w, decls[i], definitions[i].span);
        define_parts(w, &decls[i]->data);
    }
    if (w->options.in_library && !w->typing->option && symbol_is(decls[0]->data.name, "option")) {
        w->typing->option = decls[0];
    }
}

TypeDecl *declare_constraint(Inference *w, const TypeDefinition *definition, const Item *item) {
    Declaring d = {.w = w, .keep = w->typing->keep, .item = item};
    TypeDecl *decl = declare_head(&d, definition);
    declare_body(&d, decl, definition);
    variance_compute(w->typing, &decl, 1);
    return decl;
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
    constructor->info.qualified_name = w->home && w->home->path && !w->inside
                                           ? arena_format(d->keep, "%s.%s", w->home->path, name)
                                           : name;
    return constructor;
}

void declare_exception(Inference *w, Item *item) {
    Declaring d = {.w = w, .keep = w->typing->keep, .item = item};
    ConstructorDecl *constructor = item->exception.alias ? alias_exception(&d) : new_exception(&d);
    if (w->options.resolve) {
        item->exception.info = &constructor->info;
        item->exception.binder->item = item;
        item->exception.binder->module = w->home ? w->home->path : NULL;
    }
    if (w->inside) { /* under `(type a)` it is a place to keep an `a`, as a reference is */
        w->allocations++;
    }
    scope_define(w, (Entry){.space = SPACE_CONSTRUCTOR,
                            .name = constructor->info.name,
                            .constructor = constructor});
}
