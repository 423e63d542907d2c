/* Patterns against terms. A term may be only partly reduced, so a match can also answer that it
 * needs to know more of it. */
#include "reducer.h"

static const Move FITS = {.kind = MOVE_REDUCE};
static const Move FAILS = {.kind = MOVE_NONE};
static const Move PENDING = {.kind = MOVE_ENTER};

bool matching_is_pending(const Term *term) {
    if (term_is_folded(term)) {
        return true;
    }
    return !term->value && !term_is_data(term) && term->missing == 0;
}

bool matching_is_forced(Reducer *r, const Term *term) {
    if (term->forced || term->missing > 0) {
        return true;
    }
    guard_check(r->guard);
    r->heap.work++;
    for (uint32_t i = 0; i < term->count && term_is_data(term); i++) {
        if (!matching_is_forced(r, term->parts[i])) {
            move_enter(r, i);
            return false;
        }
    }
    return term_is_data(term);
}

const Binder *matching_variable(const Pattern *pattern) {
    while (pattern->kind == PATTERN_ANNOTATED) {
        pattern = pattern->annotated.pattern;
    }
    return pattern->kind == PATTERN_VAR ? pattern->alias.binder : NULL;
}

uint32_t matching_field(const Term *record, Name field) {
    uint32_t index = 0;
    while (index < record->count && record->form->fields[index].name.symbol != field.symbol) {
        index++;
    }
    return index;
}

static Move match(Reducer *r, const Form *form, const Pattern *pattern, Term *term);

static Move misshapen(Term *term) {
    return move_stuck(term, "does not have the shape of its pattern");
}

static Move match_part(Reducer *r, const Form *form, const Pattern *pattern, const Term *term,
                       uint32_t index) {
    Move move = match(r, form, pattern, term->parts[index]);
    return move.kind == MOVE_ENTER ? move_enter(r, index) : move;
}

static Move match_constant(const Pattern *pattern, Term *term) {
    bool is_range = pattern->kind == PATTERN_RANGE;
    if (term->kind != TERM_CONSTANT ||
        term->constant.kind != (is_range ? CONSTANT_CHAR : pattern->constant.kind)) {
        return misshapen(term);
    }
    bool fits = is_range
                    ? term->constant.integer >= pattern->range.low &&
                          term->constant.integer <= pattern->range.high
                    : compare_constants(term->constant, pattern->constant, false) == ORDER_SAME;
    return fits ? FITS : FAILS;
}

static Move match_tuple(Reducer *r, const Form *form, const Pattern *pattern, Term *term) {
    if (term->kind != TERM_TUPLE || term->count != pattern->group.count) {
        return misshapen(term);
    }
    Move move = FITS;
    for (uint32_t i = 0; i < term->count && move.kind == MOVE_REDUCE; i++) {
        move = match_part(r, form, pattern->group.items[i], term, i);
    }
    return move;
}

static Move match_cons(Reducer *r, const Form *form, const Pattern *head, const Pattern *tail,
                       Term *term) {
    if (term->kind != TERM_CONS) {
        return term->kind == TERM_NIL ? FAILS : misshapen(term);
    }
    Move move = match_part(r, form, head, term, 0);
    return move.kind == MOVE_REDUCE ? match_part(r, form, tail, term, 1) : move;
}

static Move match_list(Reducer *r, const Form *form, const Pattern *pattern, Term *term) {
    if (pattern->group.count == 0) {
        return term->kind == TERM_NIL ? FITS : term->kind == TERM_CONS ? FAILS : misshapen(term);
    }
    Pattern rest = {PATTERN_LIST, .group = {pattern->group.items + 1, pattern->group.count - 1}};
    return match_cons(r, form, pattern->group.items[0], &rest, term);
}

/* Two exceptions may have one name, and one exception two. */
static bool is_constructor(const Pattern *pattern, const Form *form) {
    const ConstructorInfo *info = pattern->construct.info;
    return info && form->constructor && info->exception
               ? info->exception == form->constructor->exception
               : pattern->construct.name.symbol == form->name.symbol;
}

static Move match_construct(Reducer *r, const Form *form, const Pattern *pattern, Term *term) {
    const Pattern *argument = pattern->construct.argument;
    if (term->kind != TERM_CONSTRUCT) {
        return misshapen(term);
    }
    if (!is_constructor(pattern, term->form)) {
        return FAILS;
    }
    if (argument && term->count > 0) {
        return match_part(r, form, argument, term, 0);
    }
    return (argument ? argument->kind == PATTERN_ANY : term->count == 0) ? FITS : misshapen(term);
}

static Move match_record(Reducer *r, const Form *form, const Pattern *pattern, Term *term) {
    Move move = term->kind == TERM_RECORD ? FITS : misshapen(term);
    for (uint32_t i = 0; i < pattern->record.count && move.kind == MOVE_REDUCE; i++) {
        const FieldPattern *field = &pattern->record.fields[i];
        uint32_t index = matching_field(term, field->name);
        move = index < term->count ? match_part(r, form, field->pattern, term, index)
                                   : misshapen(term);
    }
    return move;
}

/* Variables mostly come in order, so the search starts where the last one ended. */
static void bind(Reducer *r, const Form *form, const Binder *binder, Term *term) {
    for (uint32_t tried = 0; tried < form->binds; tried++, r->heap.work++) {
        uint32_t slot = r->next_slot < form->binds ? r->next_slot : 0;
        r->next_slot = slot + 1;
        if (form->binders[slot]->name == binder->name) {
            r->bound.items[slot] = term;
            return;
        }
    }
}

static Move match_shape(Reducer *r, const Form *form, const Pattern *pattern, Term *term) {
    switch (pattern->kind) {
    case PATTERN_CONSTANT:
    case PATTERN_RANGE:
        return match_constant(pattern, term);
    case PATTERN_TUPLE:
        return match_tuple(r, form, pattern, term);
    case PATTERN_LIST:
        return match_list(r, form, pattern, term);
    case PATTERN_CONS:
        return match_cons(r, form, pattern->pair.left, pattern->pair.right, term);
    case PATTERN_CONSTRUCT:
        return match_construct(r, form, pattern, term);
    case PATTERN_RECORD:
        return match_record(r, form, pattern, term);
    default: /* no term is an array */
        return misshapen(term);
    }
}

static Move match(Reducer *r, const Form *form, const Pattern *pattern, Term *term) {
    guard_check(r->guard);
    switch (pattern->kind) {
    case PATTERN_ANY:
        return FITS;
    case PATTERN_VAR:
        bind(r, form, pattern->alias.binder, term);
        return FITS;
    case PATTERN_ALIAS:
        bind(r, form, pattern->alias.binder, term);
        return match(r, form, pattern->alias.pattern, term);
    case PATTERN_ANNOTATED:
        return match(r, form, pattern->annotated.pattern, term);
    case PATTERN_OPEN:
        return match(r, form, pattern->open.pattern, term);
    case PATTERN_OR: {
        Move move = match(r, form, pattern->pair.left, term);
        return move.kind == MOVE_NONE ? match(r, form, pattern->pair.right, term) : move;
    }
    default:
        r->heap.work++;
        return matching_is_pending(term) ? PENDING : match_shape(r, form, pattern, term);
    }
}

Move matching_try(Reducer *r, const Form *form, uint32_t index, Term *term) {
    if (index == 0) {
        r->bound.count = r->next_slot = 0;
        for (uint32_t i = 0; i < form->binds; i++) {
            VECTOR_PUSH(r->scratch, r->bound, NULL);
        }
    }
    Move move = match(r, form, form->patterns[index], term);
    bool is_last = index + 1 == form->pattern_count;
    for (uint32_t i = 0; i < form->binds && is_last && move.kind == MOVE_REDUCE; i++) {
        if (!r->bound.items[i]) {
            return move_stuck(term, "fits a side of a | pattern that lacks a variable");
        }
    }
    return move;
}
