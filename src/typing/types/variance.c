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

uint32_t type_count_mentions(Typing *typing, const Type *type, const Type *variable) {
    guard_check(typing->guard);
    uint32_t count = type == variable;
    for (uint32_t i = 0; i < type->arity; i++) {
        count += type_count_mentions(typing, type->args[i], variable);
    }
    return count;
}

/* A GADT's constructor has its own names for the parameters. One that it constrains is invariant. */
static void note_constructor(Occurrences *found, const ConstructorDecl *constructor) {
    Type *const *params = found->params;
    found->params = constructor->result->args;
    for (uint32_t i = 0; i < found->arity && constructor->is_gadt; i++) {
        if (found->params[i]->kind != TYPE_VAR ||
            type_count_mentions(found->typing, constructor->result, found->params[i]) > 1) {
            add_variance(found, i, VARIANCE_UNKNOWN);
        }
    }
    if (constructor->inline_record) {
        note_fields(found, &constructor->inline_record->data);
    }
    for (uint32_t i = 0; i < constructor->info.arity && !constructor->inline_record; i++) {
        note_type(found, constructor->args[i], VARIANCE_POSITIVE);
    }
    found->params = params;
}

static void note_decl(Occurrences *found, const TypeDecl *decl) {
    note_fields(found, &decl->data);
    if (type_decl_body(decl)) {
        note_type(found, type_decl_body(decl), VARIANCE_POSITIVE);
    }
    for (uint32_t i = 0; i < decl->data.constructor_count; i++) {
        note_constructor(found, (const ConstructorDecl *)decl->data.constructors[i]);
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

static bool types_equal(Typing *typing, Type *a, Type *b) {
    guard_check(typing->guard);
    a = type_expand(typing, a);
    b = type_expand(typing, b);
    bool same = a == b || type_same_head(a, b);
    for (uint32_t i = 0; same && i < a->arity; i++) {
        same = types_equal(typing, a->args[i], b->args[i]);
    }
    return same;
}

bool type_determines(Typing *typing, Type *type, Type *part) {
    guard_check(typing->guard);
    type = type_expand(typing, type);
    bool found = types_equal(typing, type, part);
    for (uint32_t i = 0; i < type->arity && !found; i++) {
        found = (type->kind != TYPE_NAMED || type_decl_is_injective(typing, type->decl, i)) &&
                type_determines(typing, type->args[i], part);
    }
    return found;
}

bool type_decl_is_injective(Typing *typing, const TypeDecl *decl, uint32_t index) {
    Type *body = type_decl_body(decl);
    if (body) {
        return type_determines(typing, body, decl->params[index]);
    }
    const DataInfo *data = &decl->data;
    bool found = (decl->variance[index] & VARIANCE_INJECTIVE) || data->abstract ||
                 data->constructor_count + data->field_count > 0 || decl->is_empty_variant;
    for (int builtin = 0; builtin < BUILTIN_COUNT; builtin++) {
        found |= decl == typing->builtins[builtin];
    }
    return found;
}
