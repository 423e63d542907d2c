/* From types as they are written to types. */
#include "../inference.h"

typedef struct {
    Inference *w;
    TypeNames *names;
    int32_t named_level, anonymous_level;
    bool as_hint;
    bool closed; /* a variable that is not in `names` is an error */
} Reader;

static Type *read_variable(const Reader *reader, const TypeExpr *written) {
    Inference *w = reader->w;
    Symbol *name = written->kind == TYPE_EXPR_VAR ? written->name.symbol : NULL;
    Types *known = &reader->names->vars;
    for (uint32_t i = 0; name && i < known->count; i++) {
        if (known->items[i]->name == name) {
            return known->items[i];
        }
    }
    if (reader->as_hint) {
        return type_var(w->typing, w->level);
    }
    if (reader->closed) {
        infer_refuse(w, TYPE_ERROR_OTHER, written->span,
                     "Unbound type variable %s%s: a declaration can use only its own parameters",
                     name ? "'" : "_", name ? name->text : "");
    }
    Type *variable = type_var(w->typing, name ? reader->named_level : reader->anonymous_level);
    if (name) {
        variable->name = name;
        VECTOR_PUSH(w->arena, *known, variable);
    }
    if (w->options.log) {
        log_event(w->typing, w->options.log, EVENT_FRESH)->fresh = variable;
    }
    return variable;
}

static Type *read_type(const Reader *reader, const TypeExpr *written) {
    Inference *w = reader->w;
    guard_check(w->typing->guard);
    if (written->kind == TYPE_EXPR_ANY || written->kind == TYPE_EXPR_VAR) {
        return read_variable(reader, written);
    }
    const TypeDecl *decl = NULL;
    TypeKind kind = written->kind == TYPE_EXPR_ARROW ? TYPE_ARROW : TYPE_TUPLE;
    uint32_t arity = written->count;
    if (written->kind == TYPE_EXPR_NAMED) {
        const Entry *entry = reader->as_hint
                                 ? typing_find(w->typing, w->env, SPACE_TYPE, written->name)
                                 : scope_require(w, SPACE_TYPE, written->name, written->span);
        if (reader->as_hint && (!entry || entry->type->arity != arity)) {
            return type_var(w->typing, w->level);
        }
        decl = entry->type;
        kind = TYPE_NAMED;
        arity = decl->arity;
    }
    /* `_ t` stands for as many arguments as t takes. */
    bool all_any = written->count == 1 && written->args[0]->kind == TYPE_EXPR_ANY && arity > 1;
    if (arity != written->count && !all_any) {
        infer_refuse(w, TYPE_ERROR_OTHER, written->span,
                     "The type %s takes %u argument%s, but is given %u here",
                     infer_name_text(w, written->name), arity, arity == 1 ? "" : "s",
                     written->count);
    }
    Type *type = type_node(w->arena, kind, arity);
    type->decl = decl;
    type->keeps_name = true;
    for (uint32_t i = 0; i < arity; i++) {
        type_set_arg(type, i, read_type(reader, written->args[all_any ? 0 : i]));
    }
    return type;
}

/* As in OCaml, no `let` inside the item generalises a named variable. */
Type *written_annotation(Inference *w, const TypeExpr *written) {
    Reader reader = {w, &w->names, LEVEL_WEAK + 1, w->level};
    return read_type(&reader, written);
}

Type *written_hint(Inference *w, const TypeExpr *written) {
    return read_type(&(Reader){w, &w->names, .as_hint = true}, written);
}

Type *written_declared(Inference *w, const TypeExpr *written, TypeNames *params) {
    Reader reader = {w, params, LEVEL_GENERIC, LEVEL_GENERIC, .closed = true};
    return read_type(&reader, written);
}

Type *written_scheme(Inference *w, const TypeExpr *written) {
    TypeNames names = {0};
    Reader reader = {w, &names, LEVEL_GENERIC, LEVEL_GENERIC};
    Type *scheme = read_type(&reader, written);
    for (uint32_t i = 0; i < names.vars.count; i++) {
        names.vars.items[i]->name = NULL;
    }
    return scheme;
}

typedef struct {
    Reader reader;
    const TypeExpr *written;
    Type *type;
} Reading;

static void run_reading(void *argument) {
    Reading *reading = argument;
    reading->type = read_type(&reading->reader, reading->written);
}

Type *infer_written_type(Typing *typing, Env env, const Source *source, const TypeExpr *written,
                         TypeNames *names, int32_t level) {
    Inference w = {.typing = typing, .arena = typing->scratch, .source = source, .env = env};
    Reading reading = {{&w, names, level, level}, written, NULL};
    infer_protect(&w, run_reading, &reading);
    if (w.result.error) {
        guard_throw(typing->guard, type_error_diagnostic(typing, w.result.error, NOTATION_ML));
    }
    return reading.type;
}
