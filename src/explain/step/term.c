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

Term *term_leaf(Maker *maker, TermKind kind) {
    Term *term = term_open(maker, kind, NULL, 0);
    term->value = term->forced = true;
    return term;
}

Term *term_constant(Maker *maker, Constant constant) {
    Term *term = term_leaf(maker, TERM_CONSTANT);
    term->constant = constant;
    return term;
}

Term *term_unit(Maker *maker) {
    return term_constant(maker, (Constant){.kind = CONSTANT_UNIT});
}

Term *term_text(Maker *maker, const char *text) {
    return term_constant(maker, (Constant){CONSTANT_STRING, (uint32_t)strlen(text), .bytes = text});
}

Term *term_index(Maker *maker, uint32_t index) {
    Term *term = term_leaf(maker, TERM_INDEX);
    term->index = index;
    term->loose = index + 1;
    return term;
}

Term *term_free(Maker *maker, const Name *name) {
    Term *term = term_leaf(maker, TERM_FREE);
    term->free = name;
    return term;
}

Term *term_name(Maker *maker, Definition *definition) {
    Term *term = term_leaf(maker, TERM_NAME);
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

uint32_t term_parameters(const Term *term) {
    uint32_t count = 0;
    for (; term->kind == TERM_FUN; term = term->parts[0]) {
        count++;
    }
    return count + (term->kind == TERM_FUNCTION);
}

const Binder *pattern_sole_binder(const Pattern *pattern) {
    while (pattern->kind == PATTERN_ANNOTATED) {
        pattern = pattern->annotated.pattern;
    }
    return pattern->kind == PATTERN_VAR ? pattern->alias.binder : NULL;
}

static uint64_t mix(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * 0x9e3779b97f4a7c15U;
    return hash ^ (hash >> 29);
}

/* What a node has besides its kind and its parts. */
static uint64_t node_fingerprint(const Term *term) {
    if (term_is_constant(term, CONSTANT_STRING)) {
        uint64_t hash = term->constant.length;
        for (uint32_t i = 0; i < term->constant.length; i++) {
            hash = mix(hash, (unsigned char)term->constant.bytes[i]);
        }
        return hash;
    }
    if (term->kind <= TERM_TAG) {
        return term->kind == TERM_CONSTANT
                   ? mix(mix(1, term->constant.kind), (uint64_t)term->constant.integer)
               : term->kind == TERM_INDEX ? term->index
               : term->kind == TERM_FREE  ? (uintptr_t)term->free->symbol
               : term->kind == TERM_NAME  ? (uintptr_t)term->definition
               : term->kind == TERM_CELL  ? term->cell.serial
                                          : term->tag.serial;
    }
    const Form *form = term->form;
    if (term->kind == TERM_APPLY ||
        (term->kind == TERM_FUN && pattern_sole_binder(form->patterns[0]))) {
        return 0;
    }
    return form->patterns ? (uintptr_t)form->patterns : (uintptr_t)form;
}

uint64_t term_fingerprint(Guard *guard, const Term *term, uint32_t *budget) {
    guard_check(guard);
    uint32_t cost = 1 + (term_is_constant(term, CONSTANT_STRING) ? term->constant.length / 8 : 0);
    *budget = *budget > cost ? *budget - cost : 0;
    uint64_t hash = mix(mix(1, term->kind), *budget > 0 ? node_fingerprint(term) : 0);
    for (uint32_t i = 0; i<term->count && * budget> 0; i++) {
        hash = mix(hash, term_fingerprint(guard, term->parts[i], budget));
    }
    return hash;
}
