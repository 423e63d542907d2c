/* Errors whose cause lies in an earlier phrase: a weak variable, a list with commas, or a name
 * declared twice. */
#include "message.h"

#include "milner/typing/unify.h"

/* So many nodes of a name's type are searched for a weak variable. */
enum { NODES_SEARCHED = 256 };

/* Links are followed by hand, since a weak variable that has been fixed is one. */
static Type *find_weak(Type *type, bool fixed, uint32_t *budget) {
    if (*budget == 0) {
        return NULL;
    }
    --*budget;
    if (type->kind == TYPE_VAR) {
        if (type->level == LEVEL_GENERIC) {
            return NULL;
        }
        bool is_fixed = type_resolve(type)->kind != TYPE_VAR;
        if (is_fixed != fixed) {
            return type->link ? find_weak(type->link, fixed, budget) : NULL;
        }
        /* Of weak variables that were made equal, the last is the one that got the type. */
        while (type->link && type->link->kind == TYPE_VAR) {
            type = type->link;
        }
        return type;
    }
    Type *found = NULL;
    for (uint32_t i = 0; i < type->arity && !found; i++) {
        found = find_weak(type->args[i], fixed, budget);
    }
    return found;
}

/* A scheme with a quantified variable for each weak one, fixed or not. */
static Type *loosened(Search *search, Type *type, PointerMap *copies) {
    search_spend(search, 1);
    Type *copy = pointer_map_get(copies, type);
    if (copy || (type->kind != TYPE_VAR && type->arity == 0)) {
        return copy ? copy : type;
    }
    if (type->kind == TYPE_VAR) {
        copy = type_var(search->typing, LEVEL_GENERIC);
    } else {
        Type **args = ARENA_ARRAY(search->arena, Type *, type->arity);
        for (uint32_t i = 0; i < type->arity; i++) {
            args[i] = loosened(search, type->args[i], copies);
        }
        copy = type_rebuilt(search, type, args);
    }
    pointer_map_put(search->arena, copies, type, copy);
    return copy;
}

/* The errors that are left if the entry's value has another type. */
static uint32_t errors_with(Search *search, const Entry *entry, Type *scheme) {
    Part *part = &search->parts.items[search->parts.count - 1];
    ValueDecl value = *entry_value(entry);
    value.scheme = scheme;
    Entry changed = *entry;
    changed.declared = &value;
    Env env = part->env;
    part->env = env_add(search->arena, env, changed);
    uint32_t errors = trial_count_errors(search, search->parts.count - 1);
    part->env = env;
    return errors;
}

/* The entry of a global name that takes part in the error, or NULL. */
static const Entry *entry_at(const Search *search, const Site *site) {
    Env env = search->parts.items[search->parts.count - 1].env;
    const ValueDecl *value = site->helps && site->judgement ? site->judgement->value : NULL;
    const Entry *entry = value ? env_find(env, SPACE_VALUE, value->binder->name) : NULL;
    return entry && entry_value(entry) == value ? entry : NULL;
}

static void say_weak(Message *message, const Entry *entry, Type *weak) {
    Search *search = message->search;
    const char *name = words_name(search, (Name){entry->name, NULL});
    Location phrase = typing_weak_origin(search->typing, weak);
    TypePrinter printer = words_printer(search);
    /* The setting may have changed since, but the textbook rule restricts only what allocates. */
    const InferOptions *rules = &search->explainer->rules;
    bool mono = rules->let_mode == LET_MONO || (rules->textbook && !entry_value(entry)->allocates);
    const char *start =
        arena_format(search->arena,
                     "%s is not polymorphic: %s left the weak variable '%s in its type, "
                     "which stands for a single type",
                     name, mono ? "the monomorphic `let`" : "the value restriction",
                     weak->name ? weak->name->text : "_weak");
    if (weak->link && phrase.source) {
        diagnostic_note(search->arena, message->diagnostic, NOTE_MARKED, phrase,
                        "%s. This phrase fixed it to %s:", start, words_type(&printer, weak));
    } else {
        message_say(message, "%s, fixed by its first use.", start);
    }
}

bool definitions_note_weak(Message *message) {
    Search *search = message->search;
    for (uint32_t i = 0; i < search->sites.count; i++) {
        const Entry *entry = entry_at(search, search->sites.items[i]);
        if (!entry) {
            continue;
        }
        Type *scheme = entry_value(entry)->scheme;
        Type *weak = find_weak(scheme, true, &(uint32_t){NODES_SEARCHED});
        weak = weak ? weak : find_weak(scheme, false, &(uint32_t){NODES_SEARCHED});
        if (weak && errors_with(search, entry, loosened(search, scheme, &(PointerMap){0})) <
                        search->errors) {
            say_weak(message, entry, weak);
            return true;
        }
    }
    return false;
}

/* The type that `let x = [a, b]` would have given x with `;`; or NULL. */
static Type *type_with_semicolons(Search *search, const ValueDecl *value) {
    Type *type = type_resolve(value->scheme);
    if (!value->binding || value->binding->pattern->kind != PATTERN_VAR ||
        !expr_with_semicolons(search, value->binding->value) || type->arity != 1) {
        return NULL;
    }
    Type *tuple = type_resolve(type->args[0]);
    for (uint32_t i = 1; i < tuple->arity; i++) {
        if (!unify(search->typing, tuple->args[0], tuple->args[i], NULL, NULL)) {
            return NULL;
        }
    }
    return tuple->kind == TYPE_TUPLE ? type_rebuilt(search, type, tuple->args) : NULL;
}

bool definitions_hint_commas(Message *message) {
    Search *search = message->search;
    bool hinted = false;
    for (uint32_t i = 0; i < search->sites.count && !hinted; i++) {
        const Entry *entry = entry_at(search, search->sites.items[i]);
        TypingMark mark = typing_mark(search->typing);
        Type *type = entry ? type_with_semicolons(search, entry_value(entry)) : NULL;
        hinted = type && errors_with(search, entry, type) == 0;
        typing_rollback(search->typing, mark);
        if (hinted) {
            const Expr *list = expr_with_semicolons(search, entry_value(entry)->binding->value);
            message_say(message, "Hint: %s. Try" STYLE_JOIN " %s in the definition of %s.",
                        hints_diagnosis(REPAIR_SEMICOLONS),
                        words_expr(search, list, PROPOSAL_WIDTH),
                        words_name(search, (Name){entry->name, NULL}));
        }
    }
    return hinted;
}

const Entry *member_named(Search *search, const Judgement *judgement) {
    const Expr *expr = judgement->expr;
    const Pattern *pattern = judgement->pattern;
    Env env = search->error->env;
    if ((expr && expr->kind == EXPR_CONSTRUCT) || (pattern && pattern->kind == PATTERN_CONSTRUCT)) {
        return typing_find(search->typing, env, SPACE_CONSTRUCTOR,
                           expr ? expr->construct.name : pattern->construct.name);
    }
    if (expr && (expr->kind == EXPR_FIELD || expr->kind == EXPR_SET_FIELD)) {
        return typing_find(search->typing, env, SPACE_FIELD, expr->field.field->name);
    }
    if ((expr && expr->kind == EXPR_RECORD) || (pattern && pattern->kind == PATTERN_RECORD)) {
        return typing_find(search->typing, env, SPACE_FIELD,
                           expr ? expr->record.fields[0].name : pattern->record.fields[0].name);
    }
    return NULL;
}

static const DataInfo *owner_of(const Entry *member) {
    return member->space == SPACE_FIELD ? member->field->info.data : member->constructor->info.data;
}

/* Whether `member` belongs to `newer` and hides one of `older`. */
static bool hides(const Entry *member, const Type *newer, const Type *older) {
    if (owner_of(member) != &newer->decl->data) {
        return false;
    }
    while (member && owner_of(member) != &older->decl->data) {
        member = member->shadowed;
    }
    return member != NULL;
}

static void note_shared_member(Message *message, TypePrinter *printer, Type *a, Type *b) {
    Search *search = message->search;
    for (uint32_t i = 0; i < search->record.events.count; i++) {
        const Event *event = &search->record.events.items[i];
        const Entry *member =
            event->kind == EVENT_ENTER ? member_named(search, event->judgement) : NULL;
        if (member && (hides(member, a, b) || hides(member, b, a))) {
            message_say(message,
                        "Both types have a %s %s. The latest definition wins, so here it is that "
                        "of %s.",
                        member->space == SPACE_FIELD ? "field" : "constructor",
                        words_name(search, (Name){member->name, NULL}),
                        words_type(printer, hides(member, a, b) ? a : b));
            return;
        }
    }
}

void definitions_note_rivals(Message *message, TypePrinter *printer, const Conflict *conflict) {
    Type *a = conflict->has_part;
    Type *b = conflict->wanted_part;
    if (a->kind != TYPE_NAMED || b->kind != TYPE_NAMED || a->decl == b->decl) {
        return;
    }
    const DataInfo *first = &a->decl->data;
    const DataInfo *second = &b->decl->data;
    if (first->name != second->name || first->module || second->module) {
        note_shared_member(message, printer, a, b);
        return;
    }
    const char *older = words_type(printer, first->stamp < second->stamp ? a : b);
    message_say(message,
                "The type %s was defined again, and each definition makes a new type: %s is the "
                "older one. What was defined with it keeps it, until it too is entered again.",
                words_name(message->search, (Name){first->name, NULL}), older);
}
