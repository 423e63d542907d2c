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

uint32_t matching_field(const Term *record, const Symbol *field) {
    uint32_t index = 0;
    const FieldExpr *fields = record->form->fields;
    while (index < record->count && field_symbol(fields[index].name, fields[index].info) != field) {
        index++;
    }
    return index;
}

static Move match(Reducer *r, const Term *node, const Pattern *pattern, Term *term);

static Move misshapen(Term *term) {
    return move_stuck(term, "does not have the shape of its pattern");
}

static Move match_part(Reducer *r, const Term *node, const Pattern *pattern, const Term *term,
                       uint32_t index) {
    Move move = match(r, node, pattern, term->parts[index]);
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

static Move match_tuple(Reducer *r, const Term *node, const Pattern *pattern, Term *term) {
    if (term->kind != TERM_TUPLE || term->count != pattern->group.count) {
        return misshapen(term);
    }
    Move move = FITS;
    for (uint32_t i = 0; i < term->count && move.kind == MOVE_REDUCE; i++) {
        move = match_part(r, node, pattern->group.items[i], term, i);
    }
    return move;
}

static Move match_cons(Reducer *r, const Term *node, const Pattern *head, const Pattern *tail,
                       Term *term) {
    if (term->kind != TERM_CONS) {
        return term->kind == TERM_NIL ? FAILS : misshapen(term);
    }
    Move move = match_part(r, node, head, term, 0);
    return move.kind == MOVE_REDUCE ? match_part(r, node, tail, term, 1) : move;
}

static Move match_list(Reducer *r, const Term *node, const Pattern *pattern, Term *term) {
    if (pattern->group.count == 0) {
        return term->kind == TERM_NIL ? FITS : term->kind == TERM_CONS ? FAILS : misshapen(term);
    }
    Pattern rest = {PATTERN_LIST, .group = {pattern->group.items + 1, pattern->group.count - 1}};
    return match_cons(r, node, pattern->group.items[0], &rest, term);
}

Term *matching_tag(Reducer *r, const Term *node, const Pattern *pattern) {
    const Binder *binder = pattern->construct.info->exception;
    for (uint32_t i = 0; node->kind == TERM_CASE && i < node->form->first_bound; i++) {
        if (node->form->exceptions[i] == binder) {
            return node->parts[i];
        }
    }
    return definitions_tag(r, pattern->construct.name, binder);
}

/* Two exceptions may have one name, and one exception two. */
static Move match_head(Reducer *r, const Term *node, const Pattern *pattern, Term *term) {
    const ConstructorInfo *info = pattern->construct.info;
    if (term->kind == TERM_CONSTRUCT) {
        return constructor_symbol(pattern->construct.name, info) ==
                       constructor_symbol(term->form->name, term->form->constructor)
                   ? FITS
                   : FAILS;
    }
    if (term->kind != TERM_EXCEPTION || !info || !info->exception) {
        return term->kind == TERM_EXCEPTION ? FAILS : misshapen(term);
    }
    const Term *wanted = matching_tag(r, node, pattern);
    if (wanted->kind != TERM_TAG || term->parts[0]->kind != TERM_TAG) {
        return move_stuck(term, "is matched with an exception that is not made yet");
    }
    return wanted->tag.serial == term->parts[0]->tag.serial ? FITS : FAILS;
}

static Move match_construct(Reducer *r, const Term *node, const Pattern *pattern, Term *term) {
    const Pattern *argument = pattern->construct.argument;
    Move move = match_head(r, node, pattern, term);
    if (move.kind != MOVE_REDUCE) {
        return move;
    }
    bool has_argument = term->count > (term->kind == TERM_EXCEPTION);
    if (argument && has_argument) {
        return match_part(r, node, argument, term, term->count - 1);
    }
    return (argument ? argument->kind == PATTERN_ANY : !has_argument) ? FITS : misshapen(term);
}

static Move match_record(Reducer *r, const Term *node, const Pattern *pattern, Term *term) {
    Move move = term->kind == TERM_RECORD ? FITS : misshapen(term);
    for (uint32_t i = 0; i < pattern->record.count && move.kind == MOVE_REDUCE; i++) {
        const FieldPattern *field = &pattern->record.fields[i];
        uint32_t index = matching_field(term, field_symbol(field->name, field->info));
        move = index < term->count ? match_part(r, node, field->pattern, term, index)
                                   : misshapen(term);
    }
    return move;
}

/* No path leads into the store, so what is not known there stays so. */
static Move match_contents(Reducer *r, const Term *node, const Pattern *pattern, Term *cell) {
    Move move = cell->cell.contents ? match(r, node, pattern, cell->cell.contents) : PENDING;
    if (move.kind != MOVE_ENTER) {
        return move;
    }
    r->path.count = 0;
    return move_stuck(cell, "must be read before a pattern can look so far into it");
}

static Move match_lazy(Reducer *r, const Term *node, const Pattern *pattern, Term *term) {
    if (term->kind != TERM_CELL || term->cell.state == CELL_RECORD) {
        return misshapen(term);
    }
    return term->cell.state == CELL_FORCED ? match_contents(r, node, pattern->forced, term)
                                           : PENDING;
}

/* A binder on the right of a | is found by its name. */
uint32_t matching_slot(const Form *form, const Binder *binder, uint32_t likely) {
    for (uint32_t tried = 0; form->binds > 0 && tried < 2 * form->binds; tried++) {
        uint32_t slot = (likely + tried) % form->binds;
        if (form->binders[slot] == binder ||
            (tried >= form->binds && form->binders[slot]->name == binder->name)) {
            return slot;
        }
    }
    return form->binds;
}

/* Variables mostly come in order, so the search starts where the last one ended. */
static void bind(Reducer *r, const Form *form, const Binder *binder, Term *term) {
    uint32_t slot = matching_slot(form, binder, r->next_slot);
    r->heap.work += slot == r->next_slot ? 0 : form->binds;
    r->next_slot = slot + 1;
    if (slot < form->binds) {
        r->bound.items[slot] = term;
    }
}

static Move match(Reducer *r, const Term *node, const Pattern *pattern, Term *term) {
    guard_check(r->guard);
    r->heap.work++;
    bool pending = matching_is_pending(term);
    switch (pattern->kind) {
    case PATTERN_ANY:
        return FITS;
    case PATTERN_VAR:
        bind(r, node->form, pattern->alias.binder, term);
        return FITS;
    case PATTERN_ALIAS:
        bind(r, node->form, pattern->alias.binder, term);
        return match(r, node, pattern->alias.pattern, term);
    case PATTERN_ANNOTATED:
        return match(r, node, pattern->annotated.pattern, term);
    case PATTERN_OPEN:
        return match(r, node, pattern->open.pattern, term);
    case PATTERN_OR: {
        Move move = match(r, node, pattern->pair.left, term);
        return move.kind == MOVE_NONE ? match(r, node, pattern->pair.right, term) : move;
    }
    case PATTERN_CONSTANT:
    case PATTERN_RANGE:
        return pending ? PENDING : match_constant(pattern, term);
    case PATTERN_TUPLE:
        return pending ? PENDING : match_tuple(r, node, pattern, term);
    case PATTERN_LIST:
        return pending ? PENDING : match_list(r, node, pattern, term);
    case PATTERN_CONS:
        return pending ? PENDING
                       : match_cons(r, node, pattern->pair.left, pattern->pair.right, term);
    case PATTERN_CONSTRUCT:
        return pending ? PENDING : match_construct(r, node, pattern, term);
    case PATTERN_RECORD:
        return pending ? PENDING
                       : (term_contents(term) == term ? match_record
                                                      : match_contents)(r, node, pattern, term);
    case PATTERN_LAZY:
        return pending ? PENDING : match_lazy(r, node, pattern, term);
    case PATTERN_ARRAY: /* no term is one */
        break;
    }
    return pending ? PENDING : misshapen(term);
}

Move matching_try(Reducer *r, const Term *node, uint32_t index, Term *term) {
    const Form *form = node->form;
    if (index == 0) {
        r->bound.count = r->next_slot = 0;
        for (uint32_t i = 0; i < form->binds; i++) {
            VECTOR_PUSH(r->scratch, r->bound, NULL);
        }
    }
    Move move = match(r, node, form->patterns[index], term);
    bool is_last = index + 1 == form->pattern_count;
    for (uint32_t i = 0; i < form->binds && is_last && move.kind == MOVE_REDUCE; i++) {
        if (!r->bound.items[i]) {
            return move_stuck(term, "fits a side of a | pattern that lacks a variable");
        }
    }
    return move;
}

static void copy_parts(Arena *arena, Pattern *copy, void (*change)(Pattern *, void *),
                       void *state) {
    Pattern **parts[2] = {NULL, NULL};
    switch (copy->kind) {
    case PATTERN_TUPLE:
    case PATTERN_LIST:
    case PATTERN_ARRAY: {
        Pattern **items = copy->group.items;
        copy->group.items = ARENA_ARRAY(arena, Pattern *, copy->group.count);
        for (uint32_t i = 0; i < copy->group.count; i++) {
            copy->group.items[i] = pattern_copy(arena, items[i], change, state);
        }
        break;
    }
    case PATTERN_RECORD: {
        const FieldPattern *fields = copy->record.fields;
        copy->record.fields = ARENA_ARRAY(arena, FieldPattern, copy->record.count);
        for (uint32_t i = 0; i < copy->record.count; i++) {
            copy->record.fields[i] = fields[i];
            copy->record.fields[i].pattern = pattern_copy(arena, fields[i].pattern, change, state);
        }
        break;
    }
    case PATTERN_CONS:
    case PATTERN_OR:
        parts[0] = &copy->pair.left;
        parts[1] = &copy->pair.right;
        break;
    case PATTERN_ALIAS:
        parts[0] = &copy->alias.pattern;
        break;
    case PATTERN_CONSTRUCT:
        parts[0] = &copy->construct.argument;
        break;
    case PATTERN_ANNOTATED:
        parts[0] = &copy->annotated.pattern;
        break;
    case PATTERN_OPEN:
        parts[0] = &copy->open.pattern;
        break;
    case PATTERN_LAZY:
        parts[0] = &copy->forced;
        break;
    case PATTERN_ANY:
    case PATTERN_VAR:
    case PATTERN_CONSTANT:
    case PATTERN_RANGE:
        break;
    }
    for (int i = 0; i < 2 && parts[i] && *parts[i]; i++) {
        *parts[i] = pattern_copy(arena, *parts[i], change, state);
    }
}

Pattern *pattern_copy(Arena *arena, const Pattern *pattern, void (*change)(Pattern *, void *state),
                      void *state) {
    guard_check(arena->guard);
    Pattern *copy = ARENA_NEW(arena, Pattern);
    *copy = *pattern;
    copy_parts(arena, copy, change, state);
    change(copy, state);
    return copy;
}
