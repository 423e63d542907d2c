/* Which constructor or field a name means: that of the expected type, in scope or not, and failing
 * that the latest. */
#include "../inference.h"

/* The variant or record that a type is known to be, by the first of its names that says so. */
const TypeDecl *expected_data(Inference *w, Type *expected) {
    while (expected && (expected = type_hinted(expected))->kind == TYPE_NAMED) {
        guard_check(w->typing->guard);
        const DataInfo *data = &expected->decl->data;
        if (data->constructor_count + data->field_count > 0 && !data->abstract) {
            return expected->decl;
        }
        expected = expected->decl->abbreviates ? type_unfold(w->typing, expected) : NULL;
    }
    return NULL;
}

ConstructorDecl *find_constructor(Inference *w, Name name, Type *expected) {
    const Entry *latest = typing_find(w->typing, w->env, SPACE_CONSTRUCTOR, name);
    const TypeDecl *variant = latest || !name.module ? expected_data(w, expected) : NULL;
    for (const Entry *entry = latest; entry && variant; entry = entry->shadowed) {
        if (entry->constructor->result->decl == variant) {
            return entry->constructor;
        }
    }
    for (uint32_t i = 0; variant && !name.module && i < variant->data.constructor_count; i++) {
        if (variant->data.constructors[i]->name == name.symbol) {
            return (ConstructorDecl *)variant->data.constructors[i];
        }
    }
    const Type *head = latest && latest->shadowed ? expected_head(w, expected) : NULL;
    if (head && head->kind == TYPE_NAMED && head->decl == w->typing->builtins[BUILTIN_EXN]) {
        for (const Entry *entry = latest; entry; entry = entry->shadowed) {
            if (!entry->constructor->info.data) {
                return entry->constructor;
            }
        }
    }
    return latest ? latest->constructor : NULL;
}

ConstructorDecl *choose_constructor(Inference *w, Name name, Span span, Type *expected) {
    ConstructorDecl *constructor = find_constructor(w, name, expected);
    if (!constructor && !name.module && symbol_is(name.symbol, "::")) {
        infer_refuse(w, TYPE_ERROR_OTHER, span,
                     "The constructor :: needs a head and a tail, as in x :: rest. It is no "
                     "function: List.cons is");
    }
    return constructor ? constructor : scope_require(w, SPACE_CONSTRUCTOR, name, span)->constructor;
}

FieldDecl *find_field(const DataInfo *record, const Symbol *name, uint32_t likely) {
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
        if (!find_field(record, uses[i].name.symbol, i)) {
            return false;
        }
    }
    return true;
}

/* The expected record; else the latest with exactly these fields if all are wanted, else the latest
 * that has them all, else the latest with the first. One qualified field qualifies the others. */
static const DataInfo *choose_record(Inference *w, const FieldUse *uses, uint32_t count,
                                     const TypeDecl *expected, bool complete) {
    const FieldUse *key = &uses[0];
    for (uint32_t i = count; i-- > 0;) {
        key = uses[i].name.module ? &uses[i] : key;
    }
    if (expected && (expected->is_inline_record ||
                     (!key->name.module && find_field(&expected->data, key->name.symbol, 0)))) {
        return &expected->data;
    }
    const Entry *latest = scope_require(w, SPACE_FIELD, key->name, key->span);
    const DataInfo *with_first = field_record(latest->field);
    const DataInfo *chosen = NULL;
    for (const Entry *entry = latest; entry; entry = entry->shadowed) {
        const DataInfo *record = field_record(entry->field);
        if (expected && record == &expected->data) {
            return record;
        }
        if (has_fields(record, uses, count) &&
            (!chosen ||
             (complete && record->field_count == count && chosen->field_count != count))) {
            chosen = record;
        }
    }
    return chosen ? chosen : with_first;
}

void choose_fields(Inference *w, FieldUse *uses, uint32_t count, Type *expected, bool complete) {
    const TypeDecl *known = expected_data(w, expected);
    const DataInfo *record = choose_record(w, uses, count, known, complete);
    bool *seen = ARENA_ARRAY(w->arena, bool, record->field_count);
    for (uint32_t i = 0; i < count; i++) {
        guard_check(w->typing->guard);
        const char *name = uses[i].name.symbol->text;
        uses[i].decl = find_field(record, uses[i].name.symbol, i);
        if (!uses[i].decl) {
            if (!known || !known->is_inline_record) {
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
}

FieldUse *choose_pattern_fields(Inference *w, const Pattern *pattern, Type *matched) {
    FieldUse *uses = ARENA_ARRAY(w->arena, FieldUse, pattern->record.count);
    for (uint32_t i = 0; i < pattern->record.count; i++) {
        uses[i] = (FieldUse){pattern->record.fields[i].name, pattern->record.fields[i].span, NULL};
    }
    choose_fields(w, uses, pattern->record.count, matched, false);
    return uses;
}
