/* What the names in a tree stand for. */
#include "translate.h"

void translate_declare(Translator *t, const Binder *binder) {
    Variable *variable = ARENA_NEW(t->arena, Variable);
    *variable =
        (Variable){binder, t->depth++, pointer_map_get(&t->variables, binder->name), t->latest};
    pointer_map_put(t->arena, &t->variables, binder, variable);
    pointer_map_put(t->arena, &t->variables, binder->name, variable);
    t->latest = variable;
}

void translate_forget(Translator *t, const Variable *outer) {
    for (; t->latest != outer; t->latest = t->latest->previous, t->depth--) {
        pointer_map_put(t->arena, &t->variables, t->latest->binder->name, t->latest->shadowed);
    }
}

static const Entry *look_up(const Translator *t, Namespace space, Name name) {
    return t->by_spelling ? typing_find(t->r->explainer->typing, t->env, space, name) : NULL;
}

static const Binder *local_by_spelling(const Translator *t, Name name) {
    const Variable *variable =
        t->by_spelling && !name.module ? pointer_map_get(&t->variables, name.symbol) : NULL;
    return variable ? variable->binder : NULL;
}

static Meaning meaning_in_line(const Translator *t, Namespace space, Name name) {
    Meaning meaning = {0};
    if (t->is_line) {
        naming_read(t->r, space, name, &meaning);
    }
    return meaning;
}

/* ---- Values, constructors and fields ---- */

Term *translate_binder(Translator *t, Name name, const Binder *binder) {
    const Variable *variable = pointer_map_get(&t->variables, binder);
    return variable ? term_index(&t->maker, t->depth - 1 - variable->level)
                    : definitions_term(t->r, &t->maker, name, binder);
}

/* Inference knows nothing of :define. Such a name is unbound to it, or is the value that it hides. */
Term *translate_var(Translator *t, const Expr *expr) {
    Name name = expr->var.name;
    const Binder *binder = expr->var.binder ? expr->var.binder : local_by_spelling(t, name);
    Meaning read = binder && pointer_map_get(&t->variables, binder)
                       ? (Meaning){0}
                       : meaning_in_line(t, SPACE_VALUE, name);
    if (read.term || read.named_term) {
        return read.term ? read.term
                         : term_name(&t->maker, definitions_named(t->r, read.named_term));
    }
    binder = read.binder ? read.binder : binder;
    const NamedTerm *named =
        name.module ? NULL : named_term_find(t->named_terms, t->env, name.symbol);
    const Entry *entry = named    ? env_find(t->env, SPACE_VALUE, name.symbol)
                         : binder ? NULL
                                  : look_up(t, SPACE_VALUE, name);
    const Binder *global = entry ? entry_value(entry)->binder : NULL;
    if (named && (!binder || binder == global)) {
        return term_name(&t->maker, definitions_named(t->r, named));
    }
    binder = binder ? binder : global;
    /* What :assume has declared has a binder, but no item. */
    if (binder && (binder->item || pointer_map_get(&t->variables, binder))) {
        return translate_binder(t, name, binder);
    }
    if (binder) {
        return term_free(&t->maker, naming_value(t->r, name, binder));
    }
    hint_at_free_name(t, name);
    return term_free(&t->maker, naming_free(t->r, name));
}

void translate_constructor(Translator *t, Name *name, ConstructorInfo **info) {
    const Binder *local = *info ? NULL : local_by_spelling(t, *name);
    const Entry *entry = *info ? NULL : look_up(t, SPACE_CONSTRUCTOR, *name);
    ConstructorInfo *read = *info ? NULL : meaning_in_line(t, SPACE_CONSTRUCTOR, *name).constructor;
    if (local) {
        const ConstructorDefinition *declared = pointer_map_get(&t->exceptions, local);
        uint32_t arity = declared ? declared->count + (declared->field_count > 0) : 0;
        *info = &ARENA_NEW(t->arena, ConstructorDecl)->info;
        **info =
            (ConstructorInfo){.name = name->symbol, .arity = arity, .exception = (Binder *)local};
    } else if (read) {
        *info = read;
    } else if (entry) {
        *info = &entry->constructor->info;
    }
    if (!*info) {
        hint_at_free_name(t, *name);
        naming_reserve(t->r, SPACE_CONSTRUCTOR, *name);
    } else if ((*info)->data) {
        *name = *naming_constructor(t->r, *name, *info);
    } else if (!pointer_map_get(&t->variables, (*info)->exception)) {
        *name = *naming_of(t->r, definitions_tag(t->r, *name, (*info)->exception));
    }
}

void translate_field(Translator *t, Name *name, FieldInfo **info) {
    const Entry *entry = *info ? NULL : look_up(t, SPACE_FIELD, *name);
    if (!*info) {
        *info = entry ? &entry->field->info : meaning_in_line(t, SPACE_FIELD, *name).field;
    }
    *name = *info ? naming_field(t->r, *name, *info) : *name;
}
