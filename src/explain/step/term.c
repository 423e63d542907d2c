#include "term.h"

#include "milner/explain/step.h"

const Form FORM_PLAIN = {0};

/* Collection waits for the end of a step, and one step can square the size of a term. Between steps
 * the heap holds about twice LIMIT_REDUCER_BYTES at most. */
Term *term_open(Maker *maker, TermKind kind, const Form *form, uint32_t count) {
    if (!maker->permanent && maker->arena->size / 5 > LIMIT_REDUCER_BYTES / 2) {
        guard_fail(maker->arena->guard, FAILURE_LIMIT,
                   "Out of memory: one step makes too large a term");
    }
    Term *term = arena_alloc(maker->arena, term_bytes(count));
    term->kind = (uint8_t)kind;
    term->permanent = maker->permanent;
    term->count = count;
    term->form = form;
    maker->work += 1 + count / 4;
    return term;
}

/* A recursive function or a cyclic value stays folded until its shape is needed. */
static void classify_folded(Term *term) {
    const Term *inside = term->parts[term->kind == TERM_MU ? 0 : term_member(term)];
    term->forced = inside->kind == TERM_FUN || inside->kind == TERM_FUNCTION;
    term->value = term->forced || (term->kind == TERM_FOLDED && term_is_data(inside));
}

Term *term_close(Term *term) {
    bool values = true;
    bool forced = true;
    for (uint32_t i = 0; i < term->count; i++) {
        const Term *part = term->parts[i];
        uint32_t binds = term_binds(term, i);
        if (part->loose > term->loose + binds) {
            term->loose = part->loose - binds;
        }
        values &= part->value;
        forced &= part->forced;
    }
    if (term->kind == TERM_APPLY) {
        term->missing = term->parts[0]->missing > 1 ? (uint8_t)(term->parts[0]->missing - 1) : 0;
        term->value = term->forced = values && term->missing > 0;
    } else if (term_is_data(term)) {
        term->value = values;
        term->forced = forced;
    } else if (term_is_folded(term)) {
        classify_folded(term);
    } else {
        term->value = term->forced = term->kind == TERM_FUN || term->kind == TERM_FUNCTION;
    }
    return term;
}

Term *term_new(Maker *maker, TermKind kind, const Form *form, Term *const *parts, uint32_t count) {
    Term *term = term_open(maker, kind, form, count);
    for (uint32_t i = 0; i < count; i++) {
        term->parts[i] = parts[i];
    }
    return term_close(term);
}

static Term *leaf(Maker *maker, TermKind kind) {
    Term *term = term_open(maker, kind, NULL, 0);
    term->value = term->forced = true;
    return term;
}

Term *term_constant(Maker *maker, Constant constant) {
    Term *term = leaf(maker, TERM_CONSTANT);
    term->constant = constant;
    return term;
}

Term *term_text(Maker *maker, const char *text) {
    return term_constant(maker, (Constant){CONSTANT_STRING, (uint32_t)strlen(text), .bytes = text});
}

Term *term_index(Maker *maker, uint32_t index) {
    Term *term = leaf(maker, TERM_INDEX);
    term->index = index;
    term->loose = index + 1;
    return term;
}

Term *term_free(Maker *maker, const Name *name) {
    Term *term = leaf(maker, TERM_FREE);
    term->free = name;
    return term;
}

Term *term_name(Maker *maker, Definition *definition) {
    Term *term = leaf(maker, TERM_NAME);
    term->definition = definition;
    term->missing = definition->arity;
    term->value = definition->is_value;
    term->forced = definition->is_function;
    return term;
}

Term *term_apply(Maker *maker, Term *function, Term *argument) {
    return term_new(maker, TERM_APPLY, &FORM_PLAIN, (Term *[]){function, argument}, 2);
}

Term *term_with(Maker *maker, const Term *term, uint32_t index, Term *part) {
    Term *copy = term_open(maker, term->kind, term->form, term->count);
    for (uint32_t i = 0; i < term->count; i++) {
        copy->parts[i] = i == index ? part : term->parts[i];
    }
    return term_close(copy);
}

/* Free indices below `count` give way to `values`; the others move by `added - count`. */
typedef struct {
    Maker *maker;
    Term *const *values;
    uint32_t count, added;
} Substitution;

static Term *substitute(const Substitution *s, Term *term, uint32_t depth) {
    guard_check(s->maker->arena->guard);
    if (term->kind != TERM_INDEX) {
        Term *copy = term_open(s->maker, term->kind, term->form, term->count);
        for (uint32_t i = 0; i < term->count; i++) {
            Term *part = term->parts[i];
            uint32_t inner = depth + term_binds(term, i);
            copy->parts[i] = part->loose > inner ? substitute(s, part, inner) : part;
        }
        return term_close(copy);
    }
    if (term->index - depth >= s->count) {
        return term_index(s->maker, term->index + s->added - s->count);
    }
    Term *value = s->values[s->count - 1 - (term->index - depth)];
    if (value->loose == 0 || depth == 0) {
        return value;
    }
    return substitute(&(Substitution){.maker = s->maker, .added = depth}, value, 0);
}

Term *term_substitute(Maker *maker, Term *body, Term *const *values, uint32_t count) {
    if (body->loose == 0 || count == 0) {
        return body;
    }
    return substitute(&(Substitution){maker, values, count, 0}, body, 0);
}

bool term_mentions(Guard *guard, const Term *term, uint32_t index) {
    guard_check(guard);
    if (term->loose <= index + 1) {
        return term->loose == index + 1;
    }
    for (uint32_t i = 0; i < term->count; i++) {
        if (term_mentions(guard, term->parts[i], index + term_binds(term, i))) {
            return true;
        }
    }
    return false;
}
