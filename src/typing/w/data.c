/* The rules for constructors and records. */
#include "../inference.h"

#include "milner/typing/unify.h"

/* For the log, a constructor is shown as a function from its arguments. */
static Type *as_function(Inference *w, Type *const *args, uint32_t arity, Type *result) {
    if (!w->options.log || arity == 0) {
        return result;
    }
    return type_arrow(w->typing, arity == 1 ? args[0] : type_tuple(w->typing, args, arity), result);
}

DataInstance data_constructor_instance(Inference *w, const ConstructorDecl *constructor) {
    uint32_t arity = constructor->info.arity;
    Instantiation instantiation = instance_begin(w);
    DataInstance instance = {ARENA_ARRAY(w->arena, Type *, arity),
                             instantiation_copy(&instantiation, constructor->result)};
    for (uint32_t i = 0; i < arity; i++) {
        instance.parts[i] = instantiation_copy(&instantiation, constructor->args[i]);
    }
    instance_end(w, &instantiation, constructor->info.name,
                 as_function(w, constructor->args, arity, constructor->result),
                 as_function(w, instance.parts, arity, instance.whole));
    return instance;
}

DataInstance data_record_instance(Inference *w, const FieldDecl *named) {
    const DataInfo *record = field_record(named);
    Instantiation instantiation = instance_begin(w);
    for (uint32_t i = 0; i < record->field_count; i++) {
        Types quantified = ((const FieldDecl *)record->fields[i])->quantified;
        for (uint32_t j = 0; j < quantified.count; j++) {
            instantiation_give(&instantiation, quantified.items[j], quantified.items[j]);
        }
    }
    DataInstance instance = {ARENA_ARRAY(w->arena, Type *, record->field_count),
                             instantiation_copy(&instantiation, named->record)};
    for (uint32_t i = 0; i < record->field_count; i++) {
        const FieldDecl *field = (const FieldDecl *)record->fields[i];
        instance.parts[i] = instantiation_copy(&instantiation, field->type);
    }
    instance_end(w, &instantiation, named->info.name,
                 as_function(w, &named->record, 1, named->type),
                 as_function(w, &instance.whole, 1, instance.parts[named->info.index]));
    return instance;
}

void data_check_arity(Inference *w, const ConstructorDecl *constructor, uint32_t given, Span span) {
    uint32_t arity = constructor->info.arity;
    if (given != arity) {
        infer_refuse(w, TYPE_ERROR_ARITY, span,
                     "The constructor %s takes %u argument%s, but is given %u here",
                     constructor->info.name->text, arity, arity == 1 ? "" : "s", given);
    }
}

static void require_public(Inference *w, const Type *type, Span span) {
    if (type->decl->is_private) {
        infer_refuse(w, TYPE_ERROR_OTHER, span,
                     "The type %s is private: its values can be read and matched here, but not "
                     "made or changed",
                     type->decl->data.name->text);
    }
}

static void infer_field_value(Inference *w, Expr *value, const FieldDecl *field, Type *type) {
    if (field->quantified.count > 0) {
        infer_polymorphic(w, value, (Polytype){type, field->quantified}, WHY_FIELD);
    } else {
        infer_against(w, value, type, WHY_FIELD);
    }
}

/*  C : σ1 × … × σn → σ    Γ ⊢ ei : τi    τi = σi
 *  ─────────────────────────────────────────────  Con
 *             Γ ⊢ C (e1, …, en) : σ
 */
Type *infer_construct(Inference *w, Expr *expr, Type *expected) {
    ConstructorDecl *constructor =
        choose_constructor(w, expr->construct.name, expr->span, expected);
    if (w->options.resolve) {
        expr->construct.info = &constructor->info;
    }
    require_public(w, constructor->result, expr->span);
    Expr **args = &expr->construct.argument;
    uint32_t given = *args ? 1 : 0;
    if (given && constructor->info.arity > 1 && ((*args)->flags & EXPR_MASKED)) {
        infer(w, *args, NULL); /* a masked tuple stands for any arguments */
        return data_constructor_instance(w, constructor).whole;
    }
    if (given && constructor->info.arity > 1 && (*args)->kind == EXPR_TUPLE) {
        given = (*args)->group.count;
        args = (*args)->group.items;
    }
    data_check_arity(w, constructor, given, expr->span);
    DataInstance instance = data_constructor_instance(w, constructor);
    expect(w, instance.whole, expected);
    if (given == 0) {
        return instance.whole;
    }
    uint32_t last = given - 1; /* a chain goes on there if the user has declared `::` */
    for (uint32_t i = 0; i < last; i++) {
        infer_against(w, args[i], instance.parts[i], WHY_CONSTRUCTOR);
    }
    return infer_last_against(w, args[last], instance.parts[last], WHY_CONSTRUCTOR, instance.whole);
}

static void require_all_fields(Inference *w, const Expr *expr, const DataInfo *record,
                               const bool *given) {
    Text missing = {.arena = w->arena};
    for (uint32_t i = 0; i < record->field_count; i++) {
        if (!given[i]) {
            text_format(&missing, "%s%s", missing.length ? ", " : "",
                        record->fields[i]->name->text);
        }
    }
    if (missing.length > 0) {
        infer_refuse(w, TYPE_ERROR_OTHER, expr->span, "This record of type %s has no value for %s",
                     record->name->text, text_string(&missing));
    }
}

/* `{ r with … }` may change the type's parameters, as far as the fields that it keeps allow. */
static Type *type_before_update(Inference *w, const FieldDecl *named, const bool *given,
                                DataInstance updated) {
    InferenceLog *log = w->options.log;
    w->options.log = NULL;
    DataInstance old = data_record_instance(w, named);
    w->options.log = log;
    for (uint32_t i = 0; i < field_record(named)->field_count; i++) {
        if (!given[i]) {
            (void)unify(w->typing, old.parts[i], updated.parts[i], NULL, NULL); /* both are fresh */
        }
    }
    /* The equation then shows the variables that the two types share. */
    Type *before = type_node_like(w->arena, old.whole);
    for (uint32_t i = 0; i < before->arity; i++) {
        type_set_arg(before, i, type_resolve(old.whole->args[i]));
    }
    return before;
}

/*  σ = { l1 : σ1; …; ln : σn }    Γ ⊢ ei : τi    τi = σi
 *  ─────────────────────────────────────────────────────  Record
 *            Γ ⊢ { l1 = e1; …; ln = en } : σ
 */
Type *infer_record(Inference *w, Expr *expr, Type *expected) {
    uint32_t count = expr->record.count;
    Expr *base = expr->record.base;
    FieldUse *uses = ARENA_ARRAY(w->arena, FieldUse, count);
    for (uint32_t i = 0; i < count; i++) {
        uses[i] = (FieldUse){expr->record.fields[i].name, expr->record.fields[i].span, NULL};
    }
    choose_fields(w, uses, count,
                  base && !expected_head(w, expected) ? expected_of_expr(w, base) : expected,
                  !base);
    const DataInfo *record = field_record(uses[0].decl);
    require_public(w, uses[0].decl->record, expr->span);
    bool *given = ARENA_ARRAY(w->arena, bool, record->field_count);
    for (uint32_t i = 0; i < count; i++) {
        given[uses[i].decl->info.index] = true;
    }
    DataInstance instance = data_record_instance(w, uses[0].decl);
    expect(w, instance.whole, expected);
    if (base) {
        infer_against(w, base, type_before_update(w, uses[0].decl, given, instance), WHY_RECORD);
    } else {
        require_all_fields(w, expr, record, given);
    }
    for (uint32_t i = 0; i < count; i++) {
        FieldInfo *field = &uses[i].decl->info;
        if (w->options.resolve) {
            expr->record.fields[i].info = field;
        }
        infer_field_value(w, expr->record.fields[i].value, uses[i].decl,
                          instance.parts[field->index]);
    }
    purity_note_record(w, expr, record);
    return instance.whole;
}

/*  l : σ → σl    Γ ⊢ e : τ    τ = σ              … and Γ ⊢ e2 : τ2    τ2 = σl
 *  ────────────────────────────────  Field     ──────────────────────────────  SetField
 *            Γ ⊢ e.l : σl                           Γ ⊢ e.l <- e2 : unit
 */
Type *infer_field(Inference *w, Expr *expr) {
    FieldExpr *field = expr->field.field;
    Type *subject = infer(w, expr->field.record, NULL);
    FieldUse use = {field->name, field->span, NULL};
    choose_fields(w, &use, 1, subject, false);
    if (w->options.resolve) {
        field->info = &use.decl->info;
    }
    DataInstance instance = data_record_instance(w, use.decl);
    equate(w, WHY_RECORD, subject, instance.whole, expr->field.record);
    Type *type = instance.parts[use.decl->info.index];
    if (expr->kind == EXPR_FIELD) {
        w->allocations += use.decl->quantified.count; /* nothing is known of such a function */
        return use.decl->quantified.count > 0 ? instantiate(w, field->name.symbol, type) : type;
    }
    require_public(w, use.decl->record, expr->span);
    if (!use.decl->info.is_mutable) {
        infer_refuse(w, TYPE_ERROR_OTHER, expr->span, "The field %s is not mutable",
                     field->name.symbol->text);
    }
    infer_field_value(w, field->value, use.decl, type);
    return type_builtin(w->typing, BUILTIN_UNIT);
}
