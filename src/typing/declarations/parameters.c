/* What a declaration says of its parameters: their variance, and whether the type determines them. */
#include "../inference.h"

/* What the signs on a parameter allow. Without one, nothing is known. */
static uint8_t declared_variance(const TypeDefinition *definition, uint32_t index) {
    VarianceSign sign = definition->signs[index];
    return (sign == SIGN_PLUS    ? VARIANCE_POSITIVE
            : sign == SIGN_MINUS ? VARIANCE_NEGATIVE
                                 : VARIANCE_UNKNOWN) |
           (definition->injective[index] ? VARIANCE_INJECTIVE : 0);
}

/* A match learns the type of a GADT's argument from the constructor's result. So a variable of the
 * argument must be determined by the result, or not be mentioned there at all. */
static void require_deducible(Inference *w, Type *argument, Type *result, Span span) {
    guard_check(w->typing->guard);
    argument = type_expand(w->typing, argument);
    if (argument->level == LEVEL_GROUND || type_determines(w->typing, result, argument)) {
        return;
    }
    if (argument->kind == TYPE_VAR && type_count_mentions(w->typing, result, argument) > 0) {
        infer_refuse(w, TYPE_ERROR_OTHER, span,
                     "The variable '%s cannot be deduced from this type: it is only under types "
                     "that may ignore it. Give such a type a constructor, or declare it as in "
                     "`type !'a t`",
                     argument->name ? argument->name->text : "_");
    }
    for (uint32_t i = 0; i < argument->arity; i++) {
        require_deducible(w, argument->args[i], result, span);
    }
}

void parameters_check(Inference *w, const TypeDecl *decl, const TypeDefinition *definition) {
    for (uint32_t i = 0; i < decl->arity; i++) {
        uint8_t allowed = declared_variance(definition, i);
        if (decl->variance[i] & ~allowed & (VARIANCE_POSITIVE | VARIANCE_NEGATIVE)) {
            infer_refuse(w, TYPE_ERROR_OTHER, definition->params[i]->span,
                         "This parameter is marked as %s, but the type does not use it so",
                         allowed & VARIANCE_POSITIVE ? "covariant" : "contravariant");
        }
        if (definition->injective[i] && !type_decl_is_injective(w->typing, decl, i)) {
            infer_refuse(
                w, TYPE_ERROR_OTHER, definition->params[i]->span,
                "This parameter is marked as injective, but the type does not determine it");
        }
    }
    for (uint32_t i = 0; i < definition->constructor_count; i++) {
        const ConstructorDecl *constructor = (const ConstructorDecl *)decl->data.constructors[i];
        for (uint32_t j = 0; constructor->is_gadt && j < constructor->info.arity; j++) {
            require_deducible(w, constructor->args[j], constructor->result,
                              definition->constructors[i].result->span);
        }
    }
}

/* An abstract type, a private one and a GADT have no more variance than their signs promise. */
static bool varies_as_declared(const TypeDefinition *definition) {
    bool found =
        definition->is_private || (!definition->equation && !definition->is_empty_variant &&
                                   definition->constructor_count + definition->field_count == 0);
    for (uint32_t i = 0; i < definition->constructor_count; i++) {
        found |= definition->constructors[i].result != NULL;
    }
    return found;
}

void parameters_declare(TypeDecl *decl, const TypeDefinition *definition) {
    for (uint32_t i = 0; i < decl->arity && varies_as_declared(definition); i++) {
        decl->variance[i] = declared_variance(definition, i);
    }
}
