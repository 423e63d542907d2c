/* Substitution on indices captures nothing, but its result may read as if it had: λx.x, where the
 * second x is another variable. Such a binder is renamed, and no other. */
#include "readback.h"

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
    uint32_t variants; /* how many new names have been made from it */
} Use;

typedef struct {
    Reducer *r;
    PointerMap uses;
    VECTOR(Holder *) scope;
    VECTOR(Holder *) capturing;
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
    Name seen = term->kind == TERM_CONSTRUCT ? term->form->name : name ? *name : (Name){0};
    if (term->kind == TERM_INDEX && term->index < s->scope.count) {
        const Holder *own = s->scope.items[s->scope.count - 1 - term->index];
        note_occurrence(s, own->name, own);
    } else if (seen.symbol && !seen.module) {
        note_occurrence(s, seen.symbol, NULL);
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

/* The first variant that is nowhere in the term. */
static Symbol *fresh_name(Survey *s, Symbol *old) {
    for (Use *use = use_of(s, naming_variant(s->r, old, 0));;) {
        guard_check(s->r->guard);
        Symbol *name = naming_variant(s->r, old, ++use->variants);
        if (!pointer_map_get(&s->uses, name) && !naming_is_in_use(s->r, name)) {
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

bool rename_apart(Reducer *r, Term *term, Renamings *done) {
    Survey s = {.r = r};
    if (!survey(&s, term)) {
        return false;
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
