/* From types as they are written to types. */
#include "../inference.h"

typedef struct {
    Inference *w;
    TypeNames *names;
    int32_t named_level, anonymous_level;
    bool as_hint;
    bool declares;    /* new variables are kept, and not logged */
    bool closed;      /* a variable that is not in `names` is an error */
    Polytype *scheme; /* whose quantifier is in force, or NULL */
} TypeReader;

static Type *find_variable(Types variables, const Symbol *name) {
    for (uint32_t i = 0; name && i < variables.count; i++) {
        if (variables.items[i]->name == name) {
            return variables.items[i];
        }
    }
    return NULL;
}

static Type *new_variable(const TypeReader *reader, Symbol *name, int32_t level) {
    Inference *w = reader->w;
    bool is_rigid = reader->names->rigid && name && level != LEVEL_GENERIC;
    Type *variable =
        is_rigid ? type_rigid(w->typing, name, LEVEL_WEAK) : type_var(w->typing, level);
    variable->name = name;
    return reader->declares ? declaration_keep(w, variable) : variable;
}

void written_check_name(Inference *w, const TypeExpr *written) {
    const Symbol *name = written->kind == TYPE_EXPR_VAR ? written->name.symbol : NULL;
    if (name && name->text[0] == '_') {
        infer_refuse(
            w, TYPE_ERROR_OTHER, written->span,
            "The name '%s cannot be written: one that starts with _ is how a weak variable "
            "is printed. Write _ or a name such as 'a",
            name->text);
    }
}

static Type *read_variable(const TypeReader *reader, const TypeExpr *written) {
    Inference *w = reader->w;
    Symbol *name = written->kind == TYPE_EXPR_VAR ? written->name.symbol : NULL;
    const Polytype *scheme = reader->scheme;
    Type *variable =
        scheme && !scheme->names_types ? find_variable(scheme->quantified, name) : NULL;
    variable = variable ? variable : find_variable(reader->names->vars, name);
    if (variable || reader->as_hint) {
        return variable ? variable : type_var(w->typing, w->level);
    }
    written_check_name(w, written);
    if (reader->closed) {
        infer_refuse(w, TYPE_ERROR_OTHER, written->span,
                     "Unbound type variable %s%s: a declaration can use only its own parameters",
                     name ? "'" : "_", name ? name->text : "");
    }
    variable = new_variable(reader, name, name ? reader->named_level : reader->anonymous_level);
    if (name || reader->declares) {
        VECTOR_PUSH(w->arena, reader->names->vars, variable);
    }
    if (w->options.log && !reader->declares) {
        log_event(w->typing, w->options.log, EVENT_FRESH)->fresh = variable;
    }
    return variable;
}

/* `o` or `tree` in `x : o tree ⊢ …`. NULL if the name is no such type and cannot become one. */
static const TypeDecl *base_type(const TypeReader *reader, const TypeExpr *written) {
    Typing *typing = reader->w->typing;
    TypeNames *names = reader->names;
    if (written->name.module) {
        return NULL;
    }
    for (uint32_t i = 0; i < names->base_types.count; i++) {
        if (names->base_types.items[i]->data.name == written->name.symbol) {
            return names->base_types.items[i];
        }
    }
    if (!names->makes_base_types || reader->as_hint) {
        return NULL;
    }
    TypeDecl *decl = type_decl_local(typing, written->name.symbol, ORIGIN_DECLARED, LEVEL_GROUND);
    decl->arity = written->count;
    decl->params = ARENA_ARRAY(typing->keep, Type *, decl->arity);
    decl->variance = ARENA_ARRAY(typing->keep, uint8_t, decl->arity);
    for (uint32_t i = 0; i < decl->arity; i++) {
        decl->params[i] = declaration_keep(reader->w, type_var(typing, LEVEL_GENERIC));
        decl->variance[i] = VARIANCE_POSITIVE | VARIANCE_NEGATIVE;
    }
    VECTOR_PUSH(reader->w->arena, names->base_types, decl);
    return decl;
}

static const TypeDecl *read_name(const TypeReader *reader, const TypeExpr *written) {
    Inference *w = reader->w;
    const Entry *entry = typing_find(w->typing, w->env, SPACE_TYPE, written->name);
    const TypeDecl *decl = entry ? entry->type : base_type(reader, written);
    return decl || reader->as_hint
               ? decl
               : scope_require(w, SPACE_TYPE, written->name, written->span)->type;
}

static Type *read_type(const TypeReader *reader, const TypeExpr *written);

static Type *read_named(const TypeReader *reader, const TypeExpr *written) {
    Inference *w = reader->w;
    const Polytype *scheme = reader->scheme;
    if (scheme && scheme->names_types && !written->name.module && written->count == 0 &&
        find_variable(scheme->quantified, written->name.symbol)) {
        return find_variable(scheme->quantified, written->name.symbol);
    }
    const TypeDecl *decl = read_name(reader, written);
    if (!decl) { /* only in a hint */
        return type_var(w->typing, w->level);
    }
    /* `_ t` stands for as many arguments as t takes. */
    bool all_any =
        decl->arity > 1 && written->count == 1 && written->args[0]->kind == TYPE_EXPR_ANY;
    if (decl->arity != written->count && !all_any) {
        if (reader->as_hint) {
            return type_var(w->typing, w->level);
        }
        infer_refuse(w, TYPE_ERROR_OTHER, written->span,
                     "The type %s takes %u argument%s, but is given %u here",
                     infer_name_text(w, written->name), decl->arity, decl->arity == 1 ? "" : "s",
                     written->count);
    }
    Type **args = ARENA_ARRAY(w->arena, Type *, decl->arity);
    for (uint32_t i = 0; i < decl->arity; i++) {
        args[i] = read_type(reader, written->args[all_any ? 0 : i]);
    }
    Type *type = type_named(w->typing, decl, args);
    type->keeps_name = true;
    return decl->is_substitution ? type_unfold(w->typing, type) : type;
}

static Type *read_type(const TypeReader *reader, const TypeExpr *written) {
    Inference *w = reader->w;
    guard_check(w->typing->guard);
    switch (written->kind) {
    case TYPE_EXPR_ANY:
    case TYPE_EXPR_VAR:
        return read_variable(reader, written);
    case TYPE_EXPR_NAMED:
        return read_named(reader, written);
    case TYPE_EXPR_FORALL:
        if (!reader->as_hint) {
            infer_refuse(
                w, TYPE_ERROR_OTHER, written->span,
                "A quantifier can stand only at the start of the type of a name or a field");
        }
        return type_var(w->typing, w->level);
    case TYPE_EXPR_ARROW:
    case TYPE_EXPR_TUPLE:
        break;
    }
    Type *type = type_node(w->arena, written->kind == TYPE_EXPR_ARROW ? TYPE_ARROW : TYPE_TUPLE,
                           written->count);
    type->label = (uint8_t)written->label.kind;
    type->name = written->label.name;
    type->keeps_name = true;
    for (uint32_t i = 0; i < written->count; i++) {
        type_set_arg(type, i, read_type(reader, written->args[i]));
    }
    return type;
}

static Polytype read_polytype(TypeReader reader, const TypeExpr *written) {
    Polytype scheme = {0};
    if (written->kind == TYPE_EXPR_FORALL) {
        scheme.names_types = written->args[0]->kind == TYPE_EXPR_NAMED;
        for (uint32_t i = 0; i + 1 < written->count; i++) {
            if (!reader.as_hint) {
                written_check_name(reader.w, written->args[i]);
            }
            VECTOR_PUSH(reader.declares ? reader.w->typing->keep : reader.w->arena,
                        scheme.quantified,
                        new_variable(&reader, written->args[i]->name.symbol, LEVEL_GENERIC));
        }
        reader.scheme = &scheme;
        written = written->args[written->count - 1];
    }
    scheme.type = read_type(&reader, written);
    return scheme;
}

/* As in OCaml, no `let` inside the item generalises a named variable. */
static TypeReader annotation_reader(Inference *w) {
    return (TypeReader){w, w->names, w->item_level + 1, w->level};
}

Type *written_annotation(Inference *w, const TypeExpr *written) {
    TypeReader reader = annotation_reader(w);
    return read_type(&reader, written);
}

Polytype written_polytype(Inference *w, const TypeExpr *written) {
    return read_polytype(annotation_reader(w), written);
}

Type *written_hint(Inference *w, const TypeExpr *written) {
    return read_type(&(TypeReader){w, w->names, .as_hint = true}, written);
}

Polytype written_declared(Inference *w, const TypeExpr *written, TypeNames *params, bool closed) {
    TypeReader reader = {
        w, params, LEVEL_GENERIC, LEVEL_GENERIC, .declares = true, .closed = closed};
    Polytype scheme = read_polytype(reader, written);
    scheme.type = declaration_keep(w, scheme.type);
    return scheme;
}

/* ---- For commands ---- */

typedef struct {
    TypeReader reader;
    const TypeExpr *written;
    Polytype scheme;
} Reading;

static void run_reading(void *argument) {
    Reading *reading = argument;
    reading->scheme = read_polytype(reading->reader, reading->written);
}

static Polytype read_alone(Typing *typing, Env env, const Source *source, const TypeExpr *written,
                           TypeNames *names, int32_t level) {
    Inference w = {.typing = typing,
                   .arena = typing->scratch,
                   .source = source,
                   .env = env,
                   .level = LEVEL_WEAK};
    Reading reading = {{&w, names, level, level}, written};
    infer_protect(&w, run_reading, &reading);
    if (w.result.error) {
        guard_throw(typing->guard, type_error_diagnostic(typing, w.result.error, NOTATION_ML));
    }
    return reading.scheme;
}

Type *infer_written_type(Typing *typing, Env env, const Source *source, const TypeExpr *written,
                         TypeNames *names, int32_t level) {
    return read_alone(typing, env, source, written, names, level).type;
}

Local *infer_assumption(Typing *typing, Env env, const Source *source, Binder *binder, Span span,
                        const TypeExpr *scheme, TypeNames *names) {
    Polytype read = read_alone(typing, env, source, scheme, names, LEVEL_WEAK);
    Local *local = ARENA_NEW(typing->scratch, Local);
    *local = (Local){.kind = read.quantified.count > 0 ? LOCAL_LET : LOCAL_LAMBDA,
                     .allocates =
                         read.quantified.count > 0 && type_has_mutable_variable(typing, read.type),
                     .polymorphic = read.quantified.count > 0,
                     .binder = binder,
                     .span = span,
                     .type = read.type,
                     .quantified = read.quantified};
    return local;
}

Env infer_assume(Typing *typing, Env env, const Source *source, Symbol *name,
                 const TypeExpr *scheme) {
    TypeNames names = {.makes_base_types = true};
    Type *type = read_alone(typing, env, source, scheme, &names, LEVEL_GENERIC).type;
    for (uint32_t i = 0; i < names.base_types.count; i++) {
        const TypeDecl *decl = names.base_types.items[i];
        env = env_add(typing->keep, env,
                      (Entry){.space = SPACE_TYPE, .name = decl->data.name, .type = decl});
    }
    ValueDecl *value = ARENA_NEW(typing->keep, ValueDecl);
    walk_begin(typing);
    *value = (ValueDecl){.binder = ARENA_NEW(typing->keep, Binder),
                         .scheme = type_export(typing, type),
                         .allocates = type_has_mutable_variable(typing, type),
                         .scope = env,
                         .assumed = true};
    value->binder->name = name;
    return env_add(typing->keep, env,
                   (Entry){.space = SPACE_VALUE, .name = name, .declared = value});
}
