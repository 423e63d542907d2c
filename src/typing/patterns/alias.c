/* OCaml types the x of `p as x` as if p were rebuilt as an expression. So in `Error _ as e` the
 * name e has the type ('b, 'e) result for every 'b, whatever was matched.
 *
 * The pattern has been checked already, so no equation here can fail or belongs in the log. */
#include "../inference.h"

#include "milner/syntax/chains.h"
#include "milner/typing/unify.h"

static void same(Inference *w, Type *left, Type *right) {
    (void)unify(w->typing, left, right, NULL, NULL);
}

static Type *rebuild(Inference *w, Pattern *pattern, Type *matched);

static Type *rebuild_tuple(Inference *w, Pattern *pattern, Type *matched) {
    Type *parts = type_expand(w->typing, matched);
    if (parts->kind != TYPE_TUPLE || parts->arity != pattern->group.count) {
        return matched;
    }
    Type *tuple = type_node(w->arena, TYPE_TUPLE, parts->arity);
    for (uint32_t i = 0; i < parts->arity; i++) {
        type_set_arg(tuple, i, rebuild(w, pattern->group.items[i], parts->args[i]));
    }
    return tuple;
}

static Type *rebuild_list(Inference *w, Pattern *pattern, Type *matched) {
    if (!type_is_builtin(w->typing, matched, BUILTIN_LIST)) {
        return matched;
    }
    Type *old = type_expand(w->typing, matched)->args[0];
    Type *element = fresh(w);
    Type *list = redefined_list_type(w, element);
    if (pattern->kind == PATTERN_CONS) {
        for (; pattern->kind == PATTERN_CONS; pattern = pattern->pair.right) {
            same(w, element, rebuild(w, pattern->pair.left, old));
        }
        same(w, list, rebuild(w, pattern, type_collection(w->typing, BUILTIN_LIST, old)));
        return list;
    }
    for (uint32_t i = 0; i < pattern->group.count; i++) {
        same(w, element, rebuild(w, pattern->group.items[i], old));
    }
    return list;
}

static Type *rebuild_construct(Inference *w, Pattern *pattern, Type *matched) {
    const ConstructorDecl *constructor =
        choose_constructor(w, pattern->construct.name, pattern->span, matched);
    if (constructor->is_gadt || constructor->result->decl->is_private) {
        return matched;
    }
    DataInstance old = data_constructor_instance(w, constructor);
    DataInstance rebuilt = data_constructor_instance(w, constructor);
    same(w, old.whole, matched);
    Pattern *argument = pattern->construct.argument;
    uint32_t arity = constructor->info.arity;
    for (uint32_t i = 0; i < arity; i++) {
        Pattern *part =
            arity > 1 && argument->kind == PATTERN_TUPLE ? argument->group.items[i] : argument;
        same(w, rebuilt.parts[i], rebuild(w, part, old.parts[i]));
    }
    return rebuilt.whole;
}

/* A field that is mutable or not mentioned keeps its type. */
static Type *rebuild_record(Inference *w, Pattern *pattern, Type *matched) {
    FieldUse *uses = choose_pattern_fields(w, pattern, matched);
    const DataInfo *record = field_record(uses[0].decl);
    bool is_fixed = uses[0].decl->record->decl->is_private;
    for (uint32_t i = 0; i < record->field_count; i++) {
        is_fixed |= ((const FieldDecl *)record->fields[i])->quantified.count > 0;
    }
    if (is_fixed) {
        return matched;
    }
    DataInstance old = data_record_instance(w, uses[0].decl);
    DataInstance rebuilt = data_record_instance(w, uses[0].decl);
    same(w, old.whole, matched);
    for (uint32_t i = 0; i < pattern->record.count; i++) {
        const FieldInfo *field = &uses[i].decl->info;
        if (!field->is_mutable) {
            old.parts[field->index] =
                rebuild(w, pattern->record.fields[i].pattern, old.parts[field->index]);
        }
    }
    for (uint32_t i = 0; i < record->field_count; i++) {
        same(w, rebuilt.parts[i], old.parts[i]);
    }
    return rebuilt.whole;
}

static Type *rebuild_alternatives(Inference *w, Patterns alternatives, Type *matched) {
    Type *first = rebuild(w, alternatives.items[0], matched);
    for (uint32_t i = 1; i < alternatives.count; i++) {
        same(w, first, rebuild(w, alternatives.items[i], matched));
    }
    return first;
}

static Type *rebuild(Inference *w, Pattern *pattern, Type *matched) {
    guard_check(w->typing->guard);
    switch (pattern->kind) {
    case PATTERN_TUPLE:
        return rebuild_tuple(w, pattern, matched);
    case PATTERN_LIST:
    case PATTERN_CONS:
        return rebuild_list(w, pattern, matched);
    case PATTERN_CONSTRUCT:
        return rebuild_construct(w, pattern, matched);
    case PATTERN_RECORD:
        return rebuild_record(w, pattern, matched);
    case PATTERN_ALIAS:
        return rebuild(w, pattern->alias.pattern, matched);
    case PATTERN_OR:
        return rebuild_alternatives(w, pattern_alternatives(w->arena, pattern), matched);
    case PATTERN_ANNOTATED: { /* each `_` in it may be another type than before */
        Type *type = rebuild(w, pattern->annotated.pattern, matched);
        same(w, type, written_annotation(w, pattern->annotated.type));
        return type;
    }
    case PATTERN_ANY:
    case PATTERN_VAR:
    case PATTERN_CONSTANT:
    case PATTERN_RANGE:
    case PATTERN_ARRAY:
    case PATTERN_OPEN:
    case PATTERN_LAZY:
        break;
    }
    return matched;
}

Type *pattern_alias_type(Inference *w, Pattern *pattern, Type *matched) {
    InferenceLog *log = w->options.log;
    w->options.log = NULL;
    Type *type = rebuild(w, pattern, matched);
    w->options.log = log;
    return type;
}
