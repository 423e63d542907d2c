/* Comparing schemes and definitions of types: a module's with a signature's, and `type t = u = …`
 * with that of u. What is `wanted` is read through `rewriter`, unless that is NULL. */
#include "../inference.h"

#include "milner/typing/unify.h"

static Type *instance(Inference *w, Type *scheme, bool rigid) {
    Instantiation instantiation = instantiation_begin(w->typing, w->level + 1);
    instantiation.rigid = rigid;
    return instantiation_copy(&instantiation, scheme);
}

/* A weak variable that this binds stays bound. */
bool scheme_covers(Inference *w, Type *scheme, Type *wanted) {
    TypingMark mark = typing_mark(w->typing);
    Type *general = instance(w, scheme, false);
    if (unify(w->typing, general, instance(w, wanted, true), NULL, NULL)) {
        return true;
    }
    typing_rollback(w->typing, mark);
    return false;
}

bool schemes_overlap(Inference *w, Type *a, Type *b) {
    TypingMark mark = typing_mark(w->typing);
    a = instance(w, a, false);
    bool overlap = unify(w->typing, a, instance(w, b, false), NULL, NULL);
    typing_rollback(w->typing, mark);
    return overlap;
}

static bool schemes_equal(Inference *w, TypeRewriter *rewriter, Type *found, Type *wanted) {
    wanted = rewriter ? type_rewrite(rewriter, wanted) : wanted;
    return scheme_covers(w, found, wanted) && scheme_covers(w, wanted, found);
}

static bool same_field_names(const DataInfo *a, const DataInfo *b) {
    bool same = a->field_count == b->field_count;
    for (uint32_t i = 0; same && i < a->field_count; i++) {
        same = a->fields[i]->name == b->fields[i]->name &&
               a->fields[i]->is_mutable == b->fields[i]->is_mutable;
    }
    return same;
}

/* The variables that a field quantifies, in the order in which its type mentions them. */
static Type *quantifiers_of(Inference *w, const FieldDecl *field) {
    Types variables = type_variables(w->typing, field->type, TIME_NOW);
    Types own = {0};
    for (uint32_t i = 0; i < variables.count; i++) {
        for (uint32_t j = 0; j < field->quantified.count; j++) {
            if (variables.items[i] == field->quantified.items[j]) {
                VECTOR_PUSH(w->arena, own, variables.items[i]);
            }
        }
    }
    return type_tuple(w->typing, own.items, own.count);
}

/* `whole` together with the types and quantifiers of the fields, so that they are compared over one
 * set of variables. */
static Type *with_fields(Inference *w, Type *whole, const DataInfo *record) {
    for (uint32_t i = 0; i < record->field_count; i++) {
        const FieldDecl *field = (const FieldDecl *)record->fields[i];
        whole = type_tuple(w->typing, (Type *[]){field->type, quantifiers_of(w, field), whole}, 3);
    }
    return whole;
}

static Type *constructor_scheme(Inference *w, const ConstructorDecl *constructor) {
    if (constructor->inline_record) {
        return with_fields(w, constructor->result, &constructor->inline_record->data);
    }
    Type *scheme = constructor->result;
    for (uint32_t i = 0; i < constructor->info.arity; i++) {
        scheme = type_arrow(w->typing, constructor->args[i], scheme);
    }
    return scheme;
}

bool constructors_agree(Inference *w, TypeRewriter *rewriter, const ConstructorDecl *found,
                        const ConstructorDecl *wanted) {
    const TypeDecl *record = found->inline_record;
    return found->info.name == wanted->info.name && found->info.arity == wanted->info.arity &&
           found->is_gadt == wanted->is_gadt && !record == !wanted->inline_record &&
           (!record || same_field_names(&record->data, &wanted->inline_record->data)) &&
           schemes_equal(w, rewriter, constructor_scheme(w, found), constructor_scheme(w, wanted));
}

const char *representation_mismatch(Inference *w, TypeRewriter *rewriter, const TypeDecl *found,
                                    const TypeDecl *wanted) {
    const DataInfo *a = &found->data;
    const DataInfo *b = &wanted->data;
    if (found->is_private && !wanted->is_private) {
        return "it is private";
    }
    if (b->field_count > 0) {
        if (a->abstract || !same_field_names(a, b)) {
            return "it does not have the same fields, in the same order";
        }
        Type *own = with_fields(w, ((const FieldDecl *)a->fields[0])->record, a);
        return schemes_equal(w, rewriter, own,
                             with_fields(w, ((const FieldDecl *)b->fields[0])->record, b))
                   ? NULL
                   : "its fields have other types";
    }
    if (a->abstract || a->constructor_count != b->constructor_count ||
        found->is_empty_variant != wanted->is_empty_variant) {
        return "it does not have the same constructors";
    }
    for (uint32_t i = 0; i < a->constructor_count; i++) {
        if (!constructors_agree(w, rewriter, (const ConstructorDecl *)a->constructors[i],
                                (const ConstructorDecl *)b->constructors[i])) {
            return a->constructors[i]->name == b->constructors[i]->name
                       ? arena_format(w->arena, "its constructor %s has other arguments",
                                      a->constructors[i]->name->text)
                       : "it does not have the same constructors, in the same order";
        }
    }
    return NULL;
}

/* Whether `found`, over the parameters of `wanted`, is `body`; or with `through_private`, is a
 * private name for it. */
static bool stands_for(Inference *w, TypeRewriter *rewriter, const TypeDecl *found,
                       const TypeDecl *wanted, Type *body, bool through_private) {
    Type *own = type_named(w->typing, found, wanted->params);
    Type *both = instance(
        w, type_arrow(w->typing, own, rewriter ? type_rewrite(rewriter, body) : body), true);
    for (own = both->args[0]; own; own = through_private ? type_reveal(w->typing, own) : NULL) {
        if (unify(w->typing, own, both->args[1], NULL, NULL)) {
            return true;
        }
    }
    return false;
}

const char *definition_mismatch(Inference *w, TypeRewriter *rewriter, const TypeDecl *found,
                                const TypeDecl *wanted) {
    if (found->arity != wanted->arity) {
        return "it has another number of parameters";
    }
    if ((wanted->abbreviates &&
         !stands_for(w, rewriter, found, wanted, wanted->abbreviates, false)) ||
        (wanted->private_of && !stands_for(w, rewriter, found, wanted, wanted->private_of, true))) {
        return "it is another type";
    }
    if (wanted->data.constructor_count + wanted->data.field_count > 0 || wanted->is_empty_variant) {
        return representation_mismatch(w, rewriter, found, wanted);
    }
    for (uint32_t i = 0; i < found->arity && (type_decl_is_abstract(wanted) || wanted->private_of);
         i++) {
        if (found->variance[i] & ~wanted->variance[i] & (VARIANCE_POSITIVE | VARIANCE_NEGATIVE)) {
            return wanted->variance[i] & VARIANCE_POSITIVE ? "it is not covariant"
                                                           : "it is not contravariant";
        }
        if ((wanted->variance[i] & VARIANCE_INJECTIVE) &&
            !type_decl_is_injective(w->typing, found, i)) {
            return "it is not injective";
        }
    }
    return NULL;
}
