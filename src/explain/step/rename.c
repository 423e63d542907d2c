/* Substitution on indices captures nothing, but its result may read as if it had: λx.x, where the
 * second x is another variable. Such a binder is renamed, and no other. So is a folded `let rec`
 * whose name something else has. */
#include "readback.h"

/* After this many primes a name gets a number. */
enum { MOST_PRIMES = 2 };

/* One variable of one binding node. */
typedef struct Holder {
    Term *term;
    uint32_t slot;
    Symbol *name;
    struct Holder *shadowed;
    bool captures;
} Holder;

/* Every name in the term has one of these. */
typedef struct {
    Holder *innermost;
    bool is_global;    /* something from outside the term has it */
    uint32_t variants; /* how many new names have been made from it */
} Use;

typedef struct {
    Reducer *r;
    PointerMap uses;
    VECTOR(Holder *) scope;
    VECTOR(Holder *) capturing;
    VECTOR(Term *) folded;
    uint32_t size;
} Survey;

static Use *use_of(Survey *s, const Symbol *name) {
    Use *use = pointer_map_get(&s->uses, name);
    if (!use) {
        use = ARENA_NEW(&s->r->sheet, Use);
        pointer_map_put(&s->r->sheet, &s->uses, name, use);
    }
    return use;
}

/* `own` binds this occurrence, or is NULL. Every binder of the name inside that one is in the way. */
static void note_occurrence(Survey *s, const Symbol *name, const Holder *own) {
    for (Holder *holder = use_of(s, name)->innermost; holder != own; holder = holder->shadowed) {
        if (!holder->captures) {
            holder->captures = true;
            VECTOR_PUSH(&s->r->sheet, s->capturing, holder);
        }
    }
}

static void enter_binder(Survey *s, Term *term) {
    for (uint32_t i = 0; i < term->form->binds; i++) {
        Holder *holder = ARENA_NEW(&s->r->sheet, Holder);
        Use *use = use_of(s, term->form->names[i]);
        *holder = (Holder){term, i, term->form->names[i], use->innermost, false};
        use->innermost = holder;
        VECTOR_PUSH(&s->r->sheet, s->scope, holder);
    }
}

static bool survey(Survey *s, Term *term) {
    enum { BYTES_PER_NODE = 8 };
    guard_check(s->r->guard);
    bool is_string = term->kind == TERM_CONSTANT && term->constant.kind == CONSTANT_STRING;
    s->size += 1 + (is_string ? term->constant.length / BYTES_PER_NODE : 0);
    const Name *name = naming_of(s->r, term);
    const Name *seen = term->kind == TERM_CONSTRUCT ? &term->form->name : name;
    if (term->kind == TERM_INDEX && term->index < s->scope.count) {
        const Holder *own = s->scope.items[s->scope.count - 1 - term->index];
        note_occurrence(s, own->name, own);
    } else if (seen && !seen->module) {
        note_occurrence(s, seen->symbol, NULL);
        use_of(s, seen->symbol)->is_global |= term->kind != TERM_FOLDED;
    }
    if (term->kind == TERM_FOLDED) {
        VECTOR_PUSH(&s->r->sheet, s->folded, term);
    }
    uint32_t outer = s->scope.count;
    bool fits = s->size <= LIMIT_STEPPED_TERM;
    for (uint32_t i = 0; i < term->count && !name && fits; i++) {
        if (i == term->form->first_bound) {
            enter_binder(s, term);
        }
        fits = survey(s, term->parts[i]);
    }
    while (s->scope.count > outer) {
        const Holder *holder = s->scope.items[--s->scope.count];
        use_of(s, holder->name)->innermost = holder->shadowed;
    }
    return fits;
}

/* A local name may hide one of the library's without misleading anybody. */
static bool is_users_name(const Reducer *r, const Symbol *name) {
    const Entry *entry = env_find(r->explainer->env, SPACE_VALUE, name);
    const Item *item = entry ? entry_value(entry)->binder->item : NULL;
    return (item && !definitions_is_library(item->source)) ||
           named_term_find(r->options.named_terms, r->explainer->env, name);
}

/* x', x'', x1, x2, …: the first that is nowhere in the term. */
static Symbol *fresh_name(Survey *s, const Symbol *old) {
    SymbolTable *symbols = s->r->explainer->typing->symbols;
    bool is_operator = strchr("!$%&*+-/:<=>?@^|~#", old->text[0]) != NULL;
    size_t length = old->length;
    while (length > 1 && strchr("'0123456789", old->text[length - 1])) {
        length--;
    }
    Symbol *stem =
        is_operator ? symbol_named(symbols, "op") : symbol_intern(symbols, old->text, length);
    for (Use *use = use_of(s, stem);;) {
        guard_check(s->r->guard);
        uint32_t n = ++use->variants;
        Symbol *name = symbol_named(
            symbols, n <= MOST_PRIMES
                         ? arena_format(&s->r->sheet, "%s%.*s", stem->text, (int)n, "''")
                         : arena_format(&s->r->sheet, "%s%u", stem->text, n - MOST_PRIMES));
        if (!pointer_map_get(&s->uses, name) && !is_users_name(s->r, name)) {
            use_of(s, name);
            return name;
        }
    }
}

/* The one change ever made to a term. Whatever shares the node is α-converted too, harmlessly. */
static void rename_variable(Arena *arena, Term *term, uint32_t slot, Symbol *name) {
    Form *form = ARENA_NEW(arena, Form);
    *form = *term->form;
    form->names = memcpy(ARENA_ARRAY(arena, Symbol *, form->binds), form->names,
                         form->binds * sizeof(Symbol *));
    form->names[slot] = name;
    term->form = form;
}

/* ---- Folded names ---- */

/* Under a λ a definition may mention the parameter, whose index changes from place to place. */
static uint64_t folded_fingerprint(Survey *s, PointerMap *known, const Term *folded) {
    uint64_t *fingerprint = pointer_map_get(known, folded->parts[0]);
    if (!fingerprint) {
        fingerprint = ARENA_NEW(&s->r->sheet, uint64_t);
        *fingerprint = (uintptr_t)folded->form->patterns;
        for (uint32_t i = 0; i + 1 < folded->count && folded->loose == 0; i++) {
            uint32_t budget = LIMIT_STEPPED_TERM;
            *fingerprint =
                *fingerprint * 3 + term_fingerprint(s->r->guard, folded->parts[i], &budget);
        }
        pointer_map_put(&s->r->sheet, known, folded->count == 2 ? folded->parts[0] : folded,
                        fingerprint);
    }
    return *fingerprint + term_member(folded);
}

/* The index of the first with this name or fingerprint, or the count. */
static uint32_t find_folded(FoldedNames names, const Symbol *name, uint64_t fingerprint) {
    uint32_t i = 0;
    while (i < names.count &&
           (name ? names.items[i].name != name : names.items[i].fingerprint != fingerprint)) {
        i++;
    }
    return i;
}

/* Gives each folded `let rec` a name of its own. One that had it in the last term keeps it. */
static void rename_folded(Survey *s, Renamings *done) {
    Reducer *r = s->r;
    PointerMap fingerprints = {0};
    FoldedNames before = r->folded_names;
    FoldedNames now = {0};
    for (uint32_t i = 0; i < before.count; i++) {
        use_of(s, before.items[i].name);
    }
    for (uint32_t i = 0; i < s->folded.count; i++) {
        guard_check(r->guard);
        Term *term = s->folded.items[i];
        Symbol *own = term->form->names[term_member(term)];
        FoldedName named = {own, folded_fingerprint(s, &fingerprints, term)};
        uint32_t index = find_folded(now, NULL, named.fingerprint);
        if (index < now.count) {
            named = now.items[index];
        } else {
            uint32_t earlier = find_folded(before, NULL, named.fingerprint);
            named.name = earlier < before.count ? before.items[earlier].name : own;
            if (use_of(s, named.name)->is_global || is_users_name(r, named.name) ||
                find_folded(now, named.name, 0) < now.count ||
                (earlier == before.count && find_folded(before, own, 0) < before.count &&
                 term->loose == 0)) {
                Renaming renaming = {named.name, fresh_name(s, own)};
                VECTOR_PUSH(&r->sheet, *done, renaming);
                named.name = renaming.to;
            }
            VECTOR_PUSH(r->scratch, now, named);
        }
        if (named.name != own) {
            rename_variable(r->scratch, term, term_member(term), named.name);
        }
    }
    r->folded_names = now;
}

bool rename_apart(Reducer *r, Term *term, Renamings *done) {
    Survey s = {.r = r};
    if (!survey(&s, term)) {
        return false;
    }
    rename_folded(&s, done);
    if (s.folded.count > 0) { /* a name that one had before may now be captured */
        s = (Survey){.r = r};
        survey(&s, term);
    }
    for (uint32_t i = 0; i < s.capturing.count; i++) {
        const Holder *holder = s.capturing.items[i];
        if (holder->term->form->names[holder->slot] == holder->name) {
            Renaming renaming = {holder->name, fresh_name(&s, holder->name)};
            rename_variable(r->scratch, holder->term, holder->slot, renaming.to);
            VECTOR_PUSH(&r->sheet, *done, renaming);
        }
    }
    return true;
}
