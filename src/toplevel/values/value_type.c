#include "value_type.h"

typedef struct Substitution {
    const Type *variable;
    ValueType value;
    const struct Substitution *next;
} Substitution;

static ValueType substitute(ValueType type) {
    type.type = type.type ? type_resolve(type.type) : NULL;
    for (const Substitution *s = type.substitution; s; s = s->next) {
        if (s->variable == type.type) {
            return s->value;
        }
    }
    return type;
}

static const Substitution *extend(Arena *arena, const Substitution *next, Type *variable,
                                  ValueType value) {
    Substitution *added = ARENA_NEW(arena, Substitution);
    *added = (Substitution){type_resolve(variable), substitute(value), next};
    return added;
}

ValueType value_type_argument(ValueType type, size_t index) {
    bool is_known = type.type && index < type.type->arity;
    return (ValueType){is_known ? type.type->args[index] : NULL, type.substitution};
}

/* What the type abbreviates, privately or not; else NULL. `type t = M.t = A | B` is not unfolded:
 * its values print with its own constructors. */
static Type *definition_of(const Type *type) {
    const TypeDecl *decl = type && type->kind == TYPE_NAMED ? type->decl : NULL;
    if (!decl || decl->data.constructor_count + decl->data.field_count > 0) {
        return NULL;
    }
    return decl->abbreviates ? decl->abbreviates : decl->private_of;
}

ValueType value_type_expand(Arena *arena, ValueType type) {
    for (type = substitute(type); definition_of(type.type); type = substitute(type)) {
        guard_check(arena->guard);
        const TypeDecl *decl = type.type->decl;
        const Substitution *arguments = NULL;
        for (uint32_t i = 0; i < decl->arity; i++) {
            arguments = extend(arena, arguments, decl->params[i], value_type_argument(type, i));
        }
        type = (ValueType){definition_of(type.type), arguments};
    }
    return type;
}

/* Finds what the variables in the arguments of `pattern` stand for. Only a GADT's constructor has
 * more than variables there. */
static const Substitution *match(Arena *arena, const Substitution *found, const Type *pattern,
                                 ValueType actual) {
    guard_check(arena->guard);
    for (uint32_t i = 0; i < pattern->arity; i++) {
        Type *part = type_resolve(pattern->args[i]);
        ValueType argument = value_type_argument(actual, i);
        if (part->kind == TYPE_VAR) {
            found = extend(arena, found, part, argument);
            continue;
        }
        argument = value_type_expand(arena, argument);
        if (argument.type && argument.type->kind == part->kind &&
            (part->kind != TYPE_NAMED || type_decls_equal(part->decl, argument.type->decl))) {
            found = match(arena, found, part, argument);
        }
    }
    return found;
}

ValueType value_type_member(Arena *arena, Type *member, Type *whole, ValueType actual) {
    return (ValueType){member, match(arena, NULL, type_resolve(whole), actual)};
}
