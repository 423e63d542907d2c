/* What the names in a tree stand for. */
#include "milner/explain/blame.h"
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

/* ---- Names that nothing binds ---- */

static bool is_in_scope(void *state, Symbol *name) {
    const Translator *t = state;
    return pointer_map_get(&t->variables, name) || named_term_find(t->named_terms, t->env, name) ||
           env_find(t->env, SPACE_VALUE, name);
}

static const Pretty *quoted(const Translator *t, const char *source) {
    Text text = {.arena = t->arena};
    text_add_name(&text, source, t->r->explainer->notation);
    return pretty_as(t->arena, ROLE_CODE, "%s", text_string(&text));
}

/* A parameter near by, such as the `fx` of λfx.f x, of which `letter` was meant to be a part. */
static const Symbol *joined_parameters(const Translator *t, const Symbol *letter) {
    enum { NEAREST = 8, MOST_LETTERS = 4 };
    const Variable *variable = t->latest;
    for (int i = 0; variable && i < NEAREST && letter->length == 1; i++) {
        const Symbol *name = variable->binder->name;
        if (name->length <= MOST_LETTERS &&
            strspn(name->text, "abcfghmnpqstuvwxyz") == name->length &&
            strchr(name->text, letter->text[0])) {
            return name;
        }
        variable = variable->previous;
    }
    return NULL;
}

/* Slides write xz for x z, and λxy for λx y. */
static void hint_at_spaces(Translator *t, Name name) {
    if (t->owner || name.module) {
        return;
    }
    const Symbol *joined = joined_parameters(t, name.symbol);
    const char *spaced =
        blame_spaced_name(t->arena, t->r->explainer->typing->symbols, name.symbol, is_in_scope, t);
    if (symbol_is(name.symbol, "--")) {
        reducer_remark(t->r, "Options go before the term.");
    } else if (symbol_is(name.symbol, "iszero")) {
        reducer_remark(t->r, "%p is free here. Write %p, or %p.", quoted(t, "iszero"),
                       quoted(t, "n = 0"), quoted(t, ":define iszero = fun n -> n = 0"));
    } else if (spaced) {
        reducer_remark(t->r, "%p is one name, and is free here. For an application, write %p.",
                       quoted(t, name.symbol->text), quoted(t, spaced));
    } else if (joined) {
        Text letters = {.arena = t->arena};
        for (const char *letter = joined->text; *letter; letter++) {
            text_format(&letters, "%s%c", letters.length ? " " : "", *letter);
        }
        reducer_remark(t->r, "%p is one parameter. For several, write %p.", quoted(t, joined->text),
                       quoted(t, text_string(&letters)));
    } else if (t->r->is_defining) {
        reducer_remark(t->r, "%p is free here, whatever is defined later.",
                       quoted(t, name.symbol->text));
    }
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
    hint_at_spaces(t, name);
    return term_free(&t->maker, naming_free(t->r, name));
}

void translate_constructor(Translator *t, Name *name, ConstructorInfo **info) {
    const Binder *local = *info ? NULL : local_by_spelling(t, *name);
    const Entry *entry = *info ? NULL : look_up(t, SPACE_CONSTRUCTOR, *name);
    if (local) {
        *info = ARENA_NEW(t->arena, ConstructorInfo);
        **info = (ConstructorInfo){.name = name->symbol, .exception = (Binder *)local};
    } else if (entry) {
        *info = &entry->constructor->info;
    }
    if (!*info) {
        hint_at_spaces(t, *name);
    } else if ((*info)->data) {
        *name = *naming_constructor(t->r, *name, *info);
    } else if (!pointer_map_get(&t->variables, (*info)->exception)) {
        *name = *naming_of(t->r, definitions_tag(t->r, *name, (*info)->exception));
    }
}

void translate_field(Translator *t, Name *name, FieldInfo **info) {
    const Entry *entry = *info ? NULL : look_up(t, SPACE_FIELD, *name);
    *info = entry ? &entry->field->info : *info;
    *name = *info ? *naming_field(t->r, *name, *info) : *name;
}
