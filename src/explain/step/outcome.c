/* The store, and how a reduction ended, in words. A value may be huge, so it is never read back whole. */
#include "readback.h"

#include <math.h>

typedef struct {
    Reducer *r;
    Arena *arena;
    Notation notation;
    Pretty *out;
    int budget;
} ValueWriter;

static void write_value(ValueWriter *w, Term *value, bool as_argument, int depth);

/* A value is printed as the toplevel prints it, so without the #2 of a name that is hidden. */
static void write_name(ValueWriter *w, Name name, Symbol *declared) {
    name.symbol = declared;
    pretty_text(w->out, name_to_string(w->arena, name, w->notation));
}

static void write_constant(ValueWriter *w, Constant constant, bool as_argument) {
    bool negative =
        constant_is_integer(constant)
            ? constant.integer < 0
            : constant.kind == CONSTANT_FLOAT && signbit(constant.real) && !isnan(constant.real);
    bool cut = constant.kind == CONSTANT_STRING && constant.length > PRINTED_STRING;
    constant.length = cut ? PRINTED_STRING : constant.length;
    Text text = {.arena = w->arena};
    text_add(&text, negative && as_argument ? "(" : "");
    print_constant(&text, constant, w->notation);
    text_add(&text, negative && as_argument ? ")" : cut ? "..." : "");
    pretty_text(w->out, text_string(&text));
}

/* False once the rest has given way to "...". */
static bool write_element(ValueWriter *w, Term *element, const char *separator, int depth) {
    bool shown = w->budget > 0;
    if (separator) {
        pretty_text(w->out, separator);
        pretty_space(w->out);
    }
    write_value(w, element, false, depth);
    return shown;
}

static void write_list(ValueWriter *w, Term *list, int depth) {
    Term *end = list;
    while (end->kind == TERM_CONS) {
        end = end->parts[1];
    }
    /* Without types a chain of cells can end in anything. */
    bool proper = end->kind == TERM_NIL || (term_is_folded(end) && !term_is_function(end));
    const char *separator = NULL;
    pretty_text(w->out, proper ? "[" : "(");
    for (; list != end && write_element(w, list->parts[0], separator, depth);
         list = list->parts[1]) {
        separator = proper ? ";" : " ::";
    }
    if (!proper && list == end) {
        write_element(w, end, separator, depth);
    }
    pretty_text(w->out, proper ? "]" : ")");
}

static void write_product(ValueWriter *w, const Term *product, int depth) {
    bool is_record = product->kind == TERM_RECORD;
    bool shown = true;
    pretty_text(w->out, is_record ? "{" : "(");
    for (uint32_t i = 0; i < product->count && shown; i++) {
        if (i > 0) {
            pretty_text(w->out, is_record ? ";" : ",");
            pretty_space(w->out);
        }
        if (is_record) {
            const FieldExpr *field = &product->form->fields[i];
            write_name(w, i == 0 ? field->name : (Name){0}, field_symbol(field->name, field->info));
            pretty_text(w->out, " = ");
        }
        shown = write_element(w, product->parts[i], NULL, depth);
    }
    pretty_text(w->out, is_record ? "}" : ")");
}

static void write_construct(ValueWriter *w, Term *value, bool as_argument, int depth) {
    uint32_t first = value->kind == TERM_EXCEPTION;
    bool parenthesised = as_argument && value->count > first;
    pretty_text(w->out, parenthesised ? "(" : "");
    const Form *form = value->form;
    write_name(w, first ? *naming_of(w->r, value->parts[0]) : form->name,
               first ? value->parts[0]->tag.binder->name
                     : constructor_symbol(form->name, form->constructor));
    if (value->count > first) {
        pretty_space(w->out);
        write_value(w, value->parts[first], true, depth);
    }
    pretty_text(w->out, parenthesised ? ")" : "");
}

static void write_cell(ValueWriter *w, Cell cell, bool as_argument, int depth) {
    if (cell.state == CELL_FORCED) {
        pretty_text(w->out, as_argument ? "(lazy " : "lazy ");
        write_value(w, cell.contents, true, depth);
        pretty_text(w->out, as_argument ? ")" : "");
    } else if (cell.state != CELL_RECORD) {
        pretty_text(w->out, "<lazy>");
    } else if (cell.contents) {
        write_product(w, cell.contents, depth);
    } else {
        pretty_text(w->out, "{contents = ...}");
    }
}

static void write_value(ValueWriter *w, Term *value, bool as_argument, int depth) {
    guard_check(w->arena->guard);
    pretty_open(w->out, BOX_FILL, 1);
    if (w->budget-- <= 0 || depth > PRINTED_DEPTH) {
        pretty_text(w->out, "...");
    } else if (term_is_function(value)) {
        pretty_text(w->out, "<fun>");
    } else if (value->kind == TERM_CELL) {
        write_cell(w, value->cell, as_argument, depth + 1);
    } else if (naming_of(w->r, value)) {
        pretty_text(w->out, name_to_string(w->arena, *naming_of(w->r, value), w->notation));
    } else if (value->kind == TERM_CONSTANT) {
        write_constant(w, value->constant, as_argument);
    } else if (value->kind == TERM_NIL || value->kind == TERM_CONS) {
        write_list(w, value, depth + 1);
    } else if (value->kind == TERM_TUPLE || value->kind == TERM_RECORD) {
        write_product(w, value, depth + 1);
    } else if (value->kind == TERM_CONSTRUCT ||
               (value->kind == TERM_EXCEPTION && value->parts[0]->kind == TERM_TAG)) {
        write_construct(w, value, as_argument, depth + 1);
    } else {
        pretty_text(w->out, value->kind == TERM_ASSERT ? "the assertion" : "...");
    }
    pretty_close(w->out);
}

static void add_value(Reducer *r, Pretty *out, Term *value) {
    write_value(&(ValueWriter){r, r->scratch, r->explainer->notation, out, PRINTED_NODES}, value,
                false, 0);
}

const Pretty *outcome_line(Reducer *r, const char *label, const Pretty *text) {
    Pretty *line = pretty_new(r->scratch);
    pretty_open(line, BOX_FILL, 2);
    pretty_text(line, label);
    pretty_append(line, pretty_filled(r->scratch, text));
    pretty_close(line);
    return line;
}

const Pretty *outcome_result(Reducer *r) {
    if (!strategy_is_weak(r)) {
        const Expr *whole = readback_term(r, r->focus, NULL, NULL, 0).whole;
        return outcome_line(r, "normal form: ", readback_print(r, whole, NULL));
    }
    Pretty *line = pretty_new(r->scratch);
    pretty_text(line, "value: ");
    add_value(r, line, r->focus);
    return line;
}

/* It is shown as a term if it is not too large to read back. */
static const Pretty *abridged(Reducer *r, Term *term) {
    enum { WIDTH = 48 };
    if (rename_apart(r, term, &(Renamings){0})) {
        return readback_line(r, readback_term(r, term, NULL, NULL, 0).whole, WIDTH);
    }
    Pretty *value = pretty_new(r->scratch);
    add_value(r, value, term);
    return pretty_shorten(r->scratch, value, WIDTH, r->explainer->notation);
}

const Pretty *outcome_term(Reducer *r, Term *term) {
    enum { MOST_WIDTH = 600 };
    if (rename_apart(r, term, &(Renamings){0})) {
        const Pretty *whole = readback_print(r, readback_term(r, term, NULL, NULL, 0).whole, NULL);
        if (pretty_width(whole) <= MOST_WIDTH) {
            return whole;
        }
    }
    return abridged(r, term);
}

const Pretty *outcome_reason(Reducer *r, Move move) {
    if (move.kind == MOVE_RAISE) {
        return pretty_format(r->scratch, "uncaught exception %p", abridged(r, r->focus->parts[1]));
    }
    return pretty_format(r->scratch, "%p %s", abridged(r, move.term),
                         move.term->kind == TERM_FREE ? "is a free variable" : move.problem);
}

/* ---- The store ---- */

enum { MOST_CELLS = 12 };

typedef struct {
    Reducer *r;
    PointerMap reached; /* terms */
    uint32_t budget;
} Reach;

static void reach(Reach *s, Term *term) {
    guard_check(s->r->guard);
    if (!term || s->budget == 0 || pointer_map_get(&s->reached, term)) {
        return;
    }
    s->budget--;
    pointer_map_put(&s->r->sheet, &s->reached, term, term);
    if (term->kind == TERM_CELL) {
        naming_of(s->r, term);
        reach(s, term->cell.contents);
    } else if (term->kind == TERM_NAME &&
               (term->definition->has_state || term->definition->symbol)) {
        reach(s, term->definition->body);
    }
    for (uint32_t i = 0; i < term->count; i++) {
        reach(s, term->parts[i]);
    }
}

static const Pretty *contents_text(Reducer *r, const Term *cell) {
    Term *contents = cell->cell.contents;
    if (!contents) {
        return pretty_format(r->scratch, "%s",
                             r->explainer->notation == NOTATION_ASCII ? "..." : "…");
    }
    if (cell->cell.state != CELL_RECORD) {
        contents = term_new(&r->heap, TERM_LAZY, &FORM_PLAIN, &contents, 1);
    }
    return outcome_term(r, store_is_reference(cell) ? contents->parts[0] : contents);
}

const Pretty *outcome_output(Reducer *r, uint32_t most) {
    uint32_t length = r->output.length < most ? (uint32_t)r->output.length : most;
    const char *end = r->output.bytes + r->output.length;
    Text text = {.arena = r->scratch};
    text_add(&text, length < r->output.length ? "..." : "");
    print_constant(&text, (Constant){CONSTANT_STRING, length, .bytes = end - length},
                   r->explainer->notation);
    Pretty *literal = pretty_new(r->scratch);
    pretty_text(literal, text_string(&text));
    return pretty_format(r->scratch, "output %p",
                         pretty_marked(r->scratch, (Markup){ROLE_LITERAL}, literal));
}

Terms outcome_cells(Reducer *r, Term *term) {
    enum { FEW_CELLS = 3 };
    const Globals *globals = r->globals;
    uint32_t copied = globals->copied_cells.count;
    Reach s = {r, .budget = r->had_effect ? 2 * LIMIT_STEPPED_TERM : 0};
    reach(&s, term);
    for (uint32_t i = 0; i < copied; i++) {
        reach(&s,
              globals->copied_cells.items[i]->cell.is_used ? globals->copied_cells.items[i] : NULL);
    }
    for (uint32_t i = 0; i < r->cells.count; i++) {
        if (r->cells.count <= FEW_CELLS || r->cells.items[i]->cell.serial == r->last_written) {
            reach(&s, r->cells.items[i]);
        }
    }
    Terms cells = {0};
    for (uint32_t i = 0; i < copied + r->cells.count && cells.count <= MOST_CELLS; i++) {
        Term *cell = i < copied ? globals->copied_cells.items[i] : r->cells.items[i - copied];
        if (pointer_map_get(&s.reached, cell)) {
            VECTOR_PUSH(&r->sheet, cells, cell);
        }
    }
    return cells;
}

const Pretty *outcome_store(Reducer *r, Terms cells) {
    enum { MOST_OUTPUT = 24 };
    bool ascii = r->explainer->notation == NOTATION_ASCII;
    Pretty *store = pretty_new(r->scratch);
    for (uint32_t i = 0; i < cells.count; i++) {
        Term *cell = cells.items[i];
        pretty_add(store, "%s", i > 0 ? ", " : "");
        const char *name = name_to_string(r->scratch, *naming_of(r, cell), r->explainer->notation);
        pretty_append(store, i == MOST_CELLS
                                 ? pretty_format(r->scratch, "%s", ascii ? "..." : "…")
                                 : pretty_as(r->scratch, ROLE_MATH, "%p %s %p",
                                             pretty_as(r->scratch, ROLE_CODE, "%s", name),
                                             ascii ? "|->" : "↦", contents_text(r, cell)));
    }
    if (r->output.length > 0) {
        pretty_add(store, "%s%p", cells.count > 0 ? ", " : "", outcome_output(r, MOST_OUTPUT));
    }
    return cells.count > 0 || r->output.length > 0 ? store : NULL;
}
