/* Where a type's parameters occur in it, and the relaxed value restriction that rests on that. */
#include "graph.h"

enum { SIGNS = VARIANCE_POSITIVE | VARIANCE_NEGATIVE };

static uint8_t variance_of_arg(const Type *type, uint32_t index) {
    if (type->kind == TYPE_NAMED) {
        return type->decl->variance[index];
    }
    return type->kind == TYPE_ARROW && index == 0 ? VARIANCE_NEGATIVE | VARIANCE_UNDER_ARROW
                                                  : VARIANCE_POSITIVE;
}

/* OCaml keeps all that is left of an arrow weak, but in a variant or record two negatives make a
 * positive. */
static bool stays_weak(const Type *type, uint32_t index) {
    uint8_t variance = variance_of_arg(type, index);
    return (variance & VARIANCE_NEGATIVE) ||
           ((variance & VARIANCE_UNDER_ARROW) && type_is_abbreviation(type) &&
            type->decl->data.constructor_count + type->decl->data.field_count == 0);
}

static void restrict_walk(Typing *typing, Type *type, int32_t level) {
    type = type_resolve(type);
    if (type->level <= level || !walk_first_visit(typing, type)) {
        return;
    }
    guard_check(typing->guard);
    for (uint32_t i = 0; i < type->arity; i++) {
        if (stays_weak(type, i)) {
            type_lower(typing, type->args[i], level);
        } else {
            restrict_walk(typing, type->args[i], level);
        }
    }
}

void type_restrict(Typing *typing, Type *type, int32_t level) {
    walk_begin(typing);
    restrict_walk(typing, type, level);
}

bool type_has_mutable_variable(Typing *typing, Type *type) {
    guard_check(typing->guard);
    type = type_resolve(type);
    for (uint32_t i = 0; i < type->arity; i++) {
        Type *arg = type_resolve(type->args[i]);
        if ((variance_of_arg(type, i) & VARIANCE_MUTABLE)
                ? arg->level != LEVEL_GROUND
                : type_has_mutable_variable(typing, arg)) {
            return true;
        }
    }
    return false;
}

/* The variance of a place that has `inner` within one that has `outer`. */
static uint8_t compose(uint8_t outer, uint8_t inner) {
    if (!(outer & SIGNS) || !(inner & SIGNS)) {
        return 0;
    }
    uint8_t flipped = (uint8_t)((inner & VARIANCE_POSITIVE ? VARIANCE_NEGATIVE : 0) |
                                (inner & VARIANCE_NEGATIVE ? VARIANCE_POSITIVE : 0));
    return (uint8_t)(((outer | inner) & (VARIANCE_MUTABLE | VARIANCE_UNDER_ARROW)) |
                     (outer & VARIANCE_POSITIVE ? inner & SIGNS : 0) |
                     (outer & VARIANCE_NEGATIVE ? flipped : 0));
}

typedef struct {
    Typing *typing;
    uint8_t *variance;
    Type *const *params;
    uint32_t arity;
    bool changed;
} Occurrences;

static void add_variance(Occurrences *found, uint32_t index, uint8_t variance) {
    found->changed |= (found->variance[index] | variance) != found->variance[index];
    found->variance[index] |= variance;
}

/* A declaration's types are trees, as they were written, so this needs no marks. */
static void note_type(Occurrences *found, const Type *type, uint8_t place) {
    guard_check(found->typing->guard);
    for (uint32_t i = 0; i < found->arity; i++) {
        if (found->params[i] == type) {
            add_variance(found, i, place);
        }
    }
    for (uint32_t i = 0; i < type->arity && type->level == LEVEL_GENERIC; i++) {
        note_type(found, type->args[i], compose(place, variance_of_arg(type, i)));
    }
}

static void note_fields(Occurrences *found, const DataInfo *record) {
    for (uint32_t i = 0; i < record->field_count; i++) {
        const FieldDecl *field = (const FieldDecl *)record->fields[i];
        note_type(found, field->type,
                  field->info.is_mutable ? VARIANCE_UNKNOWN : VARIANCE_POSITIVE);
    }
}

static void note_decl(Occurrences *found, const TypeDecl *decl) {
    note_fields(found, &decl->data);
    if (decl->abbreviates || decl->private_of) {
        note_type(found, decl->abbreviates ? decl->abbreviates : decl->private_of,
                  VARIANCE_POSITIVE);
    }
    for (uint32_t i = 0; i < decl->data.constructor_count; i++) {
        const ConstructorDecl *constructor = (const ConstructorDecl *)decl->data.constructors[i];
        for (uint32_t j = 0; j < decl->arity && constructor->is_gadt; j++) {
            add_variance(found, j, VARIANCE_UNKNOWN);
        }
        if (constructor->inline_record) {
            note_fields(found, &constructor->inline_record->data);
        }
        for (uint32_t j = 0; j < constructor->info.arity; j++) {
            note_type(found, constructor->args[j], VARIANCE_POSITIVE);
        }
    }
}

void variance_of_abbreviation(Typing *typing, TypeDecl *decl) {
    Occurrences found = {typing, decl->variance, decl->params, decl->arity};
    note_type(&found, decl->abbreviates, VARIANCE_POSITIVE);
}

void variance_compute(Typing *typing, TypeDecl *const *decls, uint32_t count) {
    for (bool changed = true; changed;) {
        changed = false;
        for (uint32_t i = 0; i < count; i++) {
            Occurrences found = {typing, decls[i]->variance, decls[i]->params, decls[i]->arity};
            note_decl(&found, decls[i]);
            changed |= found.changed;
        }
    }
}
