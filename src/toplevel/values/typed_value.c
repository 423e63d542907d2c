#include "typed_value.h"

bool typed_is_builtin(const ValueScope *scope, const TypedValue *value, Builtin builtin) {
    const Type *type = value->type.type;
    return type && type->kind == TYPE_NAMED &&
           type->decl == scope->session->typing.builtins[builtin];
}

/* The declaration of the value's type, unless that is built in. */
static const DataInfo *declaration_of(const ValueScope *scope, const TypedValue *value) {
    const Type *type = value->type.type;
    for (int builtin = 0; builtin < BUILTIN_COUNT; builtin++) {
        if (typed_is_builtin(scope, value, builtin)) {
            return NULL;
        }
    }
    return type && type->kind == TYPE_NAMED ? &type->decl->data : NULL;
}

static const ConstructorDecl *constructor_of(const DataInfo *data, const ValueView *view) {
    for (uint32_t i = 0; view->names && !view->names->is_record && i < data->constructor_count;
         i++) {
        const ConstructorInfo *info = data->constructors[i];
        if (info->tag == view->tag && info->arity == view->count) {
            return (const ConstructorDecl *)info;
        }
    }
    return NULL;
}

static const Entry *find(const ValueScope *scope, Env env, Namespace space, const char *name) {
    return env_find(env, space, symbol_named(&scope->session->symbols, name));
}

/* The exception's declaration, if its name still leads there. This loads no module, since that
 * could run the machine. */
static const ConstructorDecl *exception_of(const ValueScope *scope, const ValueView *view) {
    Env env = scope->env;
    const char *name = view->exception;
    for (const char *dot; (dot = strchr(name, '.')); name = dot + 1) {
        const char *first = arena_format(&scope->session->scratch, "%.*s", (int)(dot - name), name);
        const Entry *module = find(scope, env, SPACE_MODULE, first);
        env = module ? module->module->members : (Env){0};
    }
    const Entry *entry = find(scope, env, SPACE_CONSTRUCTOR, name);
    const Binder *binder = entry ? entry->constructor->info.exception : NULL;
    bool is_same = binder && machine_global(scope->session->machine, binder) == view->identity;
    return is_same ? entry->constructor : NULL;
}

/* A traced function may be called under another name, and so at another type than the one known. */
static bool contradicts_type(const TypedValue *value) {
    const DataInfo *data = value->data;
    if (data && data->field_count > 0) {
        return value->view.kind != VIEW_RECORD || value->view.count != data->field_count;
    }
    return data && data->constructor_count > 0 && !value->constructor;
}

TypedValue typed_value(const ValueScope *scope, Value raw, ValueType type) {
    TypedValue value = {machine_view(scope->session->machine, raw),
                        value_type_expand(&scope->session->scratch, type)};
    value.data = declaration_of(scope, &value);
    value.constructor = value.data ? constructor_of(value.data, &value.view) : NULL;
    bool is_variable = value.type.type && value.type.type->kind == TYPE_VAR;
    if ((is_variable && scope->sees_through_variables) || contradicts_type(&value)) {
        value = (TypedValue){value.view};
    }
    if (value.constructor) {
        value.view.kind = VIEW_VARIANT; /* a user's own [] and true too */
    } else if (value.view.kind == VIEW_EXCEPTION) {
        value.constructor = exception_of(scope, &value.view);
    }
    return value;
}

TypedValue typed_part(const ValueScope *scope, const TypedValue *whole, size_t index) {
    ViewKind kind = whole->view.kind;
    const ConstructorDecl *constructor = whole->constructor;
    ValueType type = {0};
    if (constructor) {
        type = value_type_member(&scope->session->scratch, constructor->args[index],
                                 constructor->result, whole->type);
    } else if (whole->data) {
        const FieldDecl *field = (const FieldDecl *)whole->data->fields[index];
        type = value_type_member(&scope->session->scratch, field->type, field->record, whole->type);
    } else if (kind == VIEW_LIST && index == 1) {
        type = whole->type;
    } else {
        type = value_type_argument(whole->type, kind == VIEW_TUPLE ? index : 0);
    }
    return typed_value(scope, whole->view.parts[index], type);
}

const char *typed_placeholder(const TypedValue *value) {
    const DataInfo *data = value->data;
    if (!value->type.type) {
        return value->view.names && value->view.names->abstract ? "<abstr>" : NULL;
    }
    if (data && (data->abstract || data->constructor_count + data->field_count == 0)) {
        return "<abstr>";
    }
    return value->type.type->kind == TYPE_VAR ? "<poly>" : NULL;
}

/* Whether the name, in `env`, is a constructor or field of the value's type. */
static bool is_member_in(const ValueScope *scope, Env env, const TypedValue *value, Namespace space,
                         const char *name) {
    const Entry *entry = find(scope, env, space, name);
    if (!entry) {
        return false;
    }
    bool is_field = space == SPACE_FIELD;
    const Type *whole = is_field ? entry->field->record : entry->constructor->result;
    const DataInfo *data = is_field ? entry->field->info.data : entry->constructor->info.data;
    return value->data ? type_decls_equal(whole->decl, value->type.type->decl)
                       : data && data->stamp == value->view.names->stamp;
}

/* To OCaml, None and Some are built in, and no part of Stdlib. */
const char *typed_qualifier(const ValueScope *scope, const TypedValue *value, Namespace space,
                            const char *name) {
    const char *module = value->data ? value->data->module : value->view.names->module;
    if (is_member_in(scope, scope->env, value, space, name)) {
        module = NULL;
    } else if (is_member_in(scope, scope->session->library.env, value, space, name) &&
               strcmp(name, "None") != 0 && strcmp(name, "Some") != 0) {
        module = "Stdlib";
    }
    return module;
}
