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
    guard_check(search->typing->guard);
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
        copy = type_with_args(search->typing, type, args);
    }
    pointer_map_put(search->arena, copies, type, copy);
    return copy;
}

/* The errors that are left if the entry's value has another type. */
static uint32_t errors_with(Search *search, const Entry *entry, Type *scheme) {
    SearchedItem *item = &search->items.items[search_last(search)];
    ValueDecl value = *entry_value(entry);
    value.scheme = scheme;
    Entry changed = *entry;
    changed.declared = &value;
    Env env = item->env;
    item->env = env_add(search->arena, env, changed);
    uint32_t errors = trial_count_errors(search, search_last(search));
    item->env = env;
    return errors;
}

/* The entry of a global name that takes part in the error, or NULL. */
static const Entry *entry_at(const Search *search, const Site *site) {
    Env env = search->items.items[search_last(search)].env;
    const ValueDecl *value = site->helps && site->judgement ? site->judgement->value : NULL;
    const Entry *entry = value ? env_find(env, SPACE_VALUE, value->binder->name) : NULL;
    return entry && entry_value(entry) == value ? entry : NULL;
}

static void say_weak(Message *message, const Entry *entry, Type *weak) {
    Search *search = message->search;
    Pretty *name = words_symbol(search, entry->name);
    Location phrase = typing_weak_origin(search->typing, weak);
    TypePrinter printer = words_printer(search);
    /* The setting may have changed since, but the textbook rule restricts only what allocates. */
    const InferOptions *rules = &search->explainer->rules;
    bool mono = rules->let_mode == LET_MONO || (rules->textbook && !entry_value(entry)->allocates);
    Pretty *start = pretty_format(
        search->arena, "%p is not polymorphic: %s left the weak variable '%s in its type", name,
        mono ? "the monomorphic `let`" : "the value restriction",
        weak->name ? weak->name->text : "_weak");
    if (weak->link && phrase.source) {
        diagnostic_note(search->arena, message->diagnostic, NOTE_MARKED, phrase,
                        "%p, and this phrase fixed it to %p:", start, words_type(&printer, weak));
    } else {
        message_say(message, "%p, which its first use fixes.", start);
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
    const Expr *list = binding_name(value->binding) ? value->binding->value : NULL;
    bool single = list && (list->kind == EXPR_LIST || list->kind == EXPR_ARRAY) &&
                  list->group.count == 1 && type->arity == 1;
    const Expr *only = single ? list->group.items[0] : NULL;
    if (!only || only->kind != EXPR_TUPLE || (only->flags & EXPR_PARENTHESISED)) {
        return NULL;
    }
    Type *tuple = type_resolve(type->args[0]);
    for (uint32_t i = 1; i < tuple->arity; i++) {
        if (!unify(search->typing, tuple->args[0], tuple->args[i], NULL, NULL)) {
            return NULL;
        }
    }
    return tuple->kind == TYPE_TUPLE ? type_with_args(search->typing, type, tuple->args) : NULL;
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
            message_say(message, "Hint: separate the elements of %p by `;`, not `,`.",
                        words_symbol(search, entry->name));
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

static const TypeDecl *owner_of(const Entry *member) {
    const Type *type =
        member->space == SPACE_FIELD ? member->field->record : member->constructor->result;
    return type->decl;
}

/* Whether `member` belongs to `newer` and hides one of `older`. */
static bool hides(const Entry *member, const Type *newer, const Type *older) {
    if (owner_of(member) != newer->decl) {
        return false;
    }
    while (member && owner_of(member) != older->decl) {
        member = member->shadowed;
    }
    return member != NULL;
}

static bool note_shared_member(Message *message, TypePrinter *printer, Type *a, Type *b) {
    Search *search = message->search;
    for (uint32_t i = 0; i < search->log.events.count; i++) {
        const Event *event = &search->log.events.items[i];
        const Entry *member =
            event->kind == EVENT_ENTER ? member_named(search, event->judgement) : NULL;
        if (member && (hides(member, a, b) || hides(member, b, a))) {
            message_say(message,
                        "Both types have a %s %p. With no type to go by, it is taken to be that "
                        "of the later one, %p.",
                        member->space == SPACE_FIELD ? "field" : "constructor",
                        words_symbol(search, member->name),
                        words_type(printer, hides(member, a, b) ? a : b));
            return true;
        }
    }
    return false;
}

bool definitions_note_rivals(Message *message, Mismatch *mismatch) {
    const Conflict *conflict = &mismatch->conflict;
    TypePrinter *printer = &mismatch->printer;
    Type *a = conflict->has_part;
    Type *b = conflict->wanted_part;
    if (a->kind != TYPE_NAMED || b->kind != TYPE_NAMED || a->decl == b->decl) {
        return false;
    }
    const DataInfo *first = &a->decl->data;
    const DataInfo *second = &b->decl->data;
    if (first->name != second->name || first->module || second->module) {
        return note_shared_member(message, printer, a, b);
    }
    Pretty *older = words_type(printer, first->stamp < second->stamp ? a : b);
    message_say(message,
                "The type %p was defined again, and each definition makes a new type: %p is the "
                "older one. What was defined with it keeps it, until it too is entered again.",
                words_symbol(message->search, first->name), older);
    return true;
}
