/* The rules for constructors and records. */
#include "inference.h"

#include "milner/typing/unify.h"

static Instantiation begin_instance(Inference *w) {
    Instantiation instantiation = instantiation_begin(w->typing, w->level);
    instantiation.listing = w->options.log != NULL;
    return instantiation;
}

/* For the record, a constructor is shown as a function from its arguments. */
static Type *as_function(Inference *w, Type *const *args, uint32_t arity, Type *result) {
    if (!w->options.log || arity == 0) {
        return result;
    }
    return type_arrow(w->typing, arity == 1 ? args[0] : type_tuple(w->typing, args, arity), result);
}

DataInstance data_constructor_instance(Inference *w, const ConstructorDecl *constructor) {
    uint32_t arity = constructor->info.arity;
    Instantiation instantiation = begin_instance(w);
    DataInstance instance = {ARENA_ARRAY(w->arena, Type *, arity),
                             instantiation_copy(&instantiation, constructor->result)};
    for (uint32_t i = 0; i < arity; i++) {
        instance.parts[i] = instantiation_copy(&instantiation, constructor->args[i]);
    }
    infer_note_instance(w, &instantiation, constructor->info.name,
                        as_function(w, constructor->args, arity, constructor->result),
                        as_function(w, instance.parts, arity, instance.whole));
    return instance;
}

DataInstance data_record_instance(Inference *w, const DataInfo *record, const FieldDecl *named) {
    Instantiation instantiation = begin_instance(w);
    DataInstance instance = {ARENA_ARRAY(w->arena, Type *, record->field_count),
                             instantiation_copy(&instantiation, named->record)};
    for (uint32_t i = 0; i < record->field_count; i++) {
        const FieldDecl *field = (const FieldDecl *)record->fields[i];
        instance.parts[i] = instantiation_copy(&instantiation, field->type);
    }
    infer_note_instance(w, &instantiation, named->info.name,
                        as_function(w, &named->record, 1, named->type),
                        as_function(w, &instance.whole, 1, instance.parts[named->info.index]));
    return instance;
}

ConstructorDecl *data_require_constructor(Inference *w, Name name, Span span) {
    if (symbol_is(name.symbol, "::") && !typing_find(w->typing, w->env, SPACE_CONSTRUCTOR, name)) {
        infer_refuse(w, TYPE_ERROR_OTHER, span,
                     "The constructor :: needs a head and a tail, as in x :: rest. It is no "
                     "function: List.cons is");
    }
    return scope_require(w, SPACE_CONSTRUCTOR, name, span)->constructor;
}

void data_check_arity(Inference *w, const ConstructorDecl *constructor, uint32_t given, Span span) {
    uint32_t arity = constructor->info.arity;
    if (given != arity) {
        infer_refuse(w, TYPE_ERROR_ARITY, span,
                     "The constructor %s takes %u argument%s, but is given %u here",
                     constructor->info.name->text, arity, arity == 1 ? "" : "s", given);
    }
}

/*  C : σ1 × … × σn → σ    Γ ⊢ ei : τi    τi = σi
 *  ─────────────────────────────────────────────  Con
 *             Γ ⊢ C (e1, …, en) : σ
 */
Type *infer_construct(Inference *w, Expr *expr) {
    ConstructorDecl *constructor = data_require_constructor(w, expr->construct.name, expr->span);
    if (w->options.resolve) {
        expr->construct.info = &constructor->info;
    }
    Expr **args = &expr->construct.argument;
    uint32_t given = *args ? 1 : 0;
    if (given && (*args)->kind == EXPR_TUPLE && constructor->info.arity > 1 &&
        !((*args)->flags & EXPR_MASKED)) {
        given = (*args)->group.count;
        args = (*args)->group.items;
    }
    if (given == 1 && ((*args)->flags & EXPR_MASKED) && constructor->info.arity > 1) {
        infer(w, *args); /* a masked tuple stands for any arguments */
        return data_constructor_instance(w, constructor).whole;
    }
    data_check_arity(w, constructor, given, expr->span);
    DataInstance instance = data_constructor_instance(w, constructor);
    for (uint32_t i = 0; i < given; i++) {
        if (constructor->inline_record) {
            w->record_allowed = args[i];
            w->record_wanted = instance.parts[i];
        }
        infer_against(w, args[i], instance.parts[i], WHY_CONSTRUCTOR);
    }
    return instance.whole;
}

static FieldDecl *field_named(const DataInfo *record, const Symbol *name, uint32_t likely) {
    for (uint32_t i = 0; i < record->field_count; i++) {
        FieldInfo *field = record->fields[(likely + i) % record->field_count];
        if (field->name == name) {
            return (FieldDecl *)field;
        }
    }
    return NULL;
}

static bool has_fields(const DataInfo *record, const FieldUse *uses, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        if (!field_named(record, uses[i].name.symbol, i)) {
            return false;
        }
    }
    return true;
}

/* The latest record with exactly these fields if all are wanted, else the latest that has them
 * all, else the latest with the first of them. One qualified field qualifies the others. */
static const DataInfo *latest_record(Inference *w, const FieldUse *uses, uint32_t count,
                                     bool complete) {
    const FieldUse *key = &uses[0];
    for (uint32_t i = count; i-- > 0;) {
        key = uses[i].name.module ? &uses[i] : key;
    }
    const Entry *latest = scope_require(w, SPACE_FIELD, key->name, key->span);
    const DataInfo *with_first = latest->field->info.data;
    const DataInfo *with_all = NULL;
    for (const Entry *entry = latest; entry; entry = entry->shadowed) {
        const DataInfo *record = entry->field->info.data;
        if (has_fields(record, uses, count)) {
            if (!complete || record->field_count == count) {
                return record;
            }
            with_all = with_all ? with_all : record;
        }
    }
    return with_all ? with_all : with_first;
}

static const DataInfo *inline_record_of(Type *type) {
    type = type ? type_resolve(type) : NULL;
    return type && type->kind == TYPE_NAMED && type->decl->is_inline_record ? &type->decl->data
                                                                            : NULL;
}

/* Chooses the record type for `uses` and sets their declarations. `known` is the type that the
 * record is known to have, or NULL: only that finds the fields of an inline record. */
static const DataInfo *choose_record(Inference *w, FieldUse *uses, uint32_t count, Type *known,
                                     bool complete) {
    const DataInfo *record = inline_record_of(known);
    record = record ? record : latest_record(w, uses, count, complete);
    bool *seen = ARENA_ARRAY(w->arena, bool, record->field_count);
    for (uint32_t i = 0; i < count; i++) {
        guard_check(w->typing->guard);
        const char *name = uses[i].name.symbol->text;
        uses[i].decl = field_named(record, uses[i].name.symbol, i);
        if (!uses[i].decl) {
            if (!inline_record_of(known)) {
                scope_require(w, SPACE_FIELD, uses[i].name, uses[i].span);
            }
            infer_refuse(w, TYPE_ERROR_OTHER, uses[i].span, "The record type %s has no field %s",
                         record->name->text, name);
        }
        if (seen[uses[i].decl->info.index]) {
            infer_refuse(w, TYPE_ERROR_OTHER, uses[i].span, "The field %s is given twice", name);
        }
        seen[uses[i].decl->info.index] = true;
    }
    return record;
}

const DataInfo *data_pattern_fields(Inference *w, const Pattern *pattern, Type *matched,
                                    FieldUse **uses) {
    *uses = ARENA_ARRAY(w->arena, FieldUse, pattern->record.count);
    for (uint32_t i = 0; i < pattern->record.count; i++) {
        (*uses)[i].name = pattern->record.fields[i].name;
        (*uses)[i].span = pattern->record.fields[i].span;
    }
    return choose_record(w, *uses, pattern->record.count, matched, false);
}

static bool *fields_given(Inference *w, const DataInfo *record, const FieldUse *uses,
                          uint32_t count) {
    bool *given = ARENA_ARRAY(w->arena, bool, record->field_count);
    for (uint32_t i = 0; i < count; i++) {
        given[uses[i].decl->info.index] = true;
    }
    return given;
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
static Type *type_before_update(Inference *w, const DataInfo *record, const FieldDecl *named,
                                const bool *given, DataInstance updated) {
    InferenceLog *observer = w->options.log;
    w->options.log = NULL;
    DataInstance old = data_record_instance(w, record, named);
    w->options.log = observer;
    for (uint32_t i = 0; i < record->field_count; i++) {
        if (!given[i]) {
            (void)unify(w->typing, old.parts[i], updated.parts[i], NULL, NULL); /* both are fresh */
        }
    }
    /* The equation then shows the variables that the two types share. */
    Type *before = type_node(w->arena, TYPE_NAMED, old.whole->arity);
    before->decl = old.whole->decl;
    for (uint32_t i = 0; i < before->arity; i++) {
        type_set_arg(before, i, type_resolve(old.whole->args[i]));
    }
    return before;
}

/*  σ = { l1 : σ1; …; ln : σn }    Γ ⊢ ei : τi    τi = σi
 *  ─────────────────────────────────────────────────────  Record
 *            Γ ⊢ { l1 = e1; …; ln = en } : σ
 */
Type *infer_record(Inference *w, Expr *expr) {
    uint32_t count = expr->record.count;
    Expr *base = expr->record.base;
    FieldUse *uses = ARENA_ARRAY(w->arena, FieldUse, count);
    for (uint32_t i = 0; i < count; i++) {
        uses[i] = (FieldUse){expr->record.fields[i].name, expr->record.fields[i].span, NULL};
    }
    Type *known = w->record_allowed == expr ? w->record_wanted : NULL;
    const DataInfo *record = choose_record(w, uses, count, known, !base);
    const bool *given = fields_given(w, record, uses, count);
    DataInstance instance = data_record_instance(w, record, uses[0].decl);
    if (base) {
        w->record_allowed = known ? base : NULL;
        infer_against(w, base, type_before_update(w, record, uses[0].decl, given, instance),
                      WHY_RECORD);
    } else {
        require_all_fields(w, expr, record, given);
    }
    for (uint32_t i = 0; i < count; i++) {
        FieldInfo *field = &uses[i].decl->info;
        if (w->options.resolve) {
            expr->record.fields[i].info = field;
        }
        infer_against(w, expr->record.fields[i].value, instance.parts[field->index], WHY_FIELD);
    }
    for (uint32_t i = 0; i < record->field_count; i++) {
        w->purity.allocations += record->fields[i]->is_mutable;
        w->purity.effects += record->fields[i]->is_mutable && given[i];
    }
    return instance.whole;
}

/*  l : σ → σl    Γ ⊢ e : τ    τ = σ              … and Γ ⊢ e2 : τ2    τ2 = σl
 *  ────────────────────────────────  Field     ──────────────────────────────  SetField
 *            Γ ⊢ e.l : σl                           Γ ⊢ e.l <- e2 : unit
 */
Type *infer_field(Inference *w, Expr *expr) {
    FieldExpr *field = expr->field.field;
    w->record_allowed = expr->field.record;
    w->record_wanted = NULL;
    Type *subject = infer(w, expr->field.record);
    FieldUse use = {field->name, field->span, NULL};
    const DataInfo *record = choose_record(w, &use, 1, subject, false);
    if (w->options.resolve) {
        field->info = &use.decl->info;
    }
    DataInstance instance = data_record_instance(w, record, use.decl);
    infer_equate(w, (Equation){.why = WHY_RECORD,
                               .left = subject,
                               .right = instance.whole,
                               .expr = expr->field.record});
    Type *type = instance.parts[use.decl->info.index];
    if (expr->kind == EXPR_FIELD) {
        return type;
    }
    if (!use.decl->info.is_mutable) {
        infer_refuse(w, TYPE_ERROR_OTHER, expr->span, "The field %s is not mutable",
                     field->name.symbol->text);
    }
    infer_against(w, field->value, type, WHY_FIELD);
    w->purity.effects++;
    return type_builtin(w->typing, BUILTIN_UNIT);
}
