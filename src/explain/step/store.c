/* The rules that use the store: references, mutable fields and lazy values.
 *
 * A rule only says what it will write, so that a term can be shown with the store as it was before
 * the step. */
#include "reducer.h"

static bool is_forcing(const Reducer *r) {
    for (uint32_t i = r->frames.count; i-- > 0;) {
        if (r->frames.items[i].parent->kind == TERM_FORCING) {
            return true;
        }
    }
    return false;
}

/* The orders that reduce under a λ would have its effects too early, and once for all its calls. */
static bool has_order(Reducer *r, Term *redex, Move *refusal) {
    if (!strategy_is_weak(r)) {
        reducer_remark(r, "The store and the output have rules under --cbv and --cbn only.");
        *refusal = move_stuck(redex, "needs the store");
    }
    return strategy_is_weak(r);
}

bool store_is_open(Reducer *r, Term *redex, Move *refusal) {
    r->had_effect = true;
    if (r->is_aside || (r->globals->copies_lazy && is_forcing(r))) {
        *refusal = move_stuck(redex, "is in a lazy value that may have been forced already");
        return false;
    }
    return has_order(r, redex, refusal);
}

Term *store_new_cell(Reducer *r, Maker *maker, Term *contents, CellState state) {
    Term *cell = term_leaf(maker, TERM_CELL);
    cell->cell = (Cell){contents, ++r->globals->serials, (uint8_t)state};
    return cell;
}

Term *store_new_tag(Reducer *r, Maker *maker, const Binder *binder) {
    Term *tag = term_leaf(maker, TERM_TAG);
    uint32_t serial = ++r->globals->serials;
    tag->tag = (Tag){binder, serial, (int32_t)(INT32_MAX / 2 + serial)};
    return tag;
}

Term *store_reference(Reducer *r, Maker *maker, Term *contents) {
    static const char KEY = 0;
    Form *form = pointer_map_get(&r->globals->results, &KEY);
    if (!form) {
        FieldExpr *field = ARENA_NEW(r->scratch, FieldExpr);
        field->info = &definitions_of_library(r, SPACE_FIELD, "contents")->field->info;
        field->name.symbol = field->info->name;
        form = ARENA_NEW(r->scratch, Form);
        form->fields = field;
        pointer_map_put(r->scratch, &r->globals->results, &KEY, form);
    }
    return term_new(maker, TERM_RECORD, form, &contents, 1);
}

/* One that cannot be read is taken for a reference: assigning to it replaces all of it. */
bool store_is_reference(const Term *cell) {
    if (cell->kind != TERM_CELL || cell->cell.state != CELL_RECORD) {
        return false;
    }
    const Term *record = cell->cell.contents;
    return !record ||
           (record->count == 1 && symbol_is(record->form->fields->info->name, "contents"));
}

static Term *with_closure_names(Reducer *r, Term *value) {
    return r->names_closures
               ? compare_name_closures(r, value, symbol_named(r->explainer->typing->symbols, "f"))
               : value;
}

/*  ref v → ℓ, where ℓ is new and holds v  */
Move store_allocate(Reducer *r, Term *redex, Term *record) {
    Move move;
    record = with_closure_names(r, record);
    return store_is_open(r, redex, &move)
               ? move_reduce(STEP_ALLOCATE, store_new_cell(r, &r->heap, record, CELL_RECORD))
               : move;
}

/*  !ℓ → what ℓ holds. An immutable record is its own contents.  */
Move store_read(Reducer *r, Term *redex, Term *record, const Symbol *field) {
    Move move;
    const Term *fields = term_contents(record);
    if (record->kind == TERM_CELL && !store_is_open(r, redex, &move)) {
        return move;
    }
    if (!fields) {
        return move_stuck(record, "holds compiled code: make the reference in the term");
    }
    if (fields->kind != TERM_RECORD) {
        return move_stuck(record, "is not a record");
    }
    uint32_t index = matching_field(fields, field);
    return index < fields->count
               ? move_reduce(fields == record ? STEP_DELTA : STEP_READ, fields->parts[index])
               : move_stuck(record, "has no such field");
}

static bool is_same_value(const Term *left, const Term *right) {
    return left == right ||
           (term_is_constant(left, CONSTANT_INT) && term_is_constant(right, CONSTANT_INT) &&
            left->constant.integer == right->constant.integer);
}

/*  ℓ := v → (), and ℓ holds v  */
Move store_write(Reducer *r, Term *redex, Term *cell, const Symbol *field, Term *value) {
    value = with_closure_names(r, value);
    Term *record = term_contents(cell);
    Move old = move_reduce(STEP_READ, cell);
    if (!record && store_is_open(r, redex, &old)) {
        record = store_reference(r, &r->heap, value);
    } else {
        old = store_read(r, redex, cell, field);
    }
    if (old.kind != MOVE_REDUCE || cell->kind != TERM_CELL) {
        return old.kind == MOVE_REDUCE ? move_stuck(cell, "is not mutable") : old;
    }
    r->writes += !is_same_value(old.term, value);
    r->write = (Write){cell, term_with(&r->heap, record, matching_field(record, field), value),
                       CELL_RECORD};
    return move_reduce(STEP_WRITE, term_unit(&r->heap));
}

/* ---- Lazy values ---- */

bool store_is_finished(const Term *body) {
    return body->value && (term_is_function(body) || !term_is_folded(body));
}

/*  lazy e → ℓ, where ℓ is new and holds e. As in OCaml, what needs no work is forced at once.  */
Move store_delay(Reducer *r, Term *lazy) {
    Move move;
    if (!has_order(r, lazy, &move)) {
        return move;
    }
    r->had_effect = r->made_lazy = true;
    const Expr *written = lazy->form->origin->delayed;
    Term *body = lazy->parts[0];
    bool is_forced = store_is_finished(body) &&
                     (written->kind == EXPR_VAR || body->count == 0 || term_parameters(body) > 0);
    return move_reduce(STEP_LAZY,
                       store_new_cell(r, &r->heap, body, is_forced ? CELL_FORCED : CELL_DELAYED));
}

/*  ℓ → Lazy.update ℓ e, with e in the term until it is a value  */
Move store_force(Reducer *r, Term *cell) {
    if (cell->cell.state == CELL_FORCING) {
        return move_reduce(STEP_FORCE, definitions_raise(r, "Lazy.Undefined", NULL));
    }
    r->writes++;
    r->write = (Write){cell, NULL, CELL_FORCING};
    return move_reduce(STEP_FORCE, term_new(&r->heap, TERM_FORCING, &FORM_PLAIN,
                                            (Term *[]){cell->cell.contents, cell}, 2));
}

/*  Lazy.update ℓ v → ℓ, and ℓ holds v. If it raises, it will do so each time that it is forced.  */
Move store_finish_forcing(Reducer *r, Term *forcing) {
    Term *body = forcing->parts[0];
    bool raised = rules_is_raise(body);
    if (!raised && !store_is_finished(body) &&
        (r->options.strategy == STRATEGY_CBV || matching_is_pending(body))) {
        return move_enter(r, 0);
    }
    r->writes++;
    r->write = (Write){forcing->parts[1], body, raised ? CELL_DELAYED : CELL_FORCED};
    return move_reduce(STEP_WRITE, raised ? body : forcing->parts[1]);
}
