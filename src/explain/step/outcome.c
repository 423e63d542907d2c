/* How a reduction ended, in words. A value may be huge, so it is never read back whole. */
#include "readback.h"

#include <math.h>

typedef struct {
    Arena *arena;
    Notation notation;
    Pretty *out;
    int budget;
} ValueWriter;

static void write_value(ValueWriter *w, const Term *value, bool as_argument, int depth);

static void write_constant(ValueWriter *w, Constant constant, bool as_argument) {
    bool negative =
        constant.kind == CONSTANT_INT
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
static bool write_element(ValueWriter *w, const Term *element, const char *separator, int depth) {
    bool shown = w->budget > 0;
    if (separator) {
        pretty_text(w->out, separator);
        pretty_space(w->out);
    }
    write_value(w, element, false, depth);
    return shown;
}

static void write_list(ValueWriter *w, const Term *list, int depth) {
    const Term *end = list;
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
            pretty_text(w->out,
                        name_to_string(w->arena, product->form->fields[i].name, w->notation));
            pretty_text(w->out, " = ");
        }
        shown = write_element(w, product->parts[i], NULL, depth);
    }
    pretty_text(w->out, is_record ? "}" : ")");
}

static void write_construct(ValueWriter *w, const Term *value, bool as_argument, int depth) {
    bool parenthesised = as_argument && value->count > 0;
    pretty_text(w->out, parenthesised ? "(" : "");
    pretty_text(w->out, name_to_string(w->arena, value->form->name, w->notation));
    if (value->count > 0) {
        pretty_space(w->out);
        write_value(w, value->parts[0], true, depth);
    }
    pretty_text(w->out, parenthesised ? ")" : "");
}

static void write_value(ValueWriter *w, const Term *value, bool as_argument, int depth) {
    guard_check(w->arena->guard);
    Name name = readback_free_name(value);
    pretty_open(w->out, BOX_FILL, 1);
    if (w->budget-- <= 0 || depth > PRINTED_DEPTH) {
        pretty_text(w->out, "...");
    } else if (term_is_function(value)) {
        pretty_text(w->out, "<fun>");
    } else if (name.symbol) {
        pretty_text(w->out, name_to_string(w->arena, name, w->notation));
    } else if (value->kind == TERM_CONSTANT) {
        write_constant(w, value->constant, as_argument);
    } else if (value->kind == TERM_NIL || value->kind == TERM_CONS) {
        write_list(w, value, depth + 1);
    } else if (value->kind == TERM_CONSTRUCT) {
        write_construct(w, value, as_argument, depth + 1);
    } else if (term_is_data(value)) {
        write_product(w, value, depth + 1);
    } else {
        pretty_text(w->out, value->kind == TERM_ASSERT ? "the assertion" : "...");
    }
    pretty_close(w->out);
}

static void add_value(Reducer *r, Pretty *out, const Term *value) {
    write_value(&(ValueWriter){r->scratch, r->explainer->notation, out, PRINTED_NODES}, value,
                false, 0);
}

const Pretty *outcome_result(Reducer *r) {
    Pretty *line = pretty_new(r->scratch);
    if (strategy_is_weak(r)) {
        pretty_text(line, "value: ");
        add_value(r, line, r->focus);
    } else {
        const Expr *whole = readback_term(r, r->focus, NULL, NULL, 0).whole;
        pretty_open(line, BOX_FILL, 2);
        pretty_text(line, "normal form: ");
        pretty_append(line, pretty_filled(r->scratch, readback_print(r, whole, NULL)));
        pretty_close(line);
    }
    return line;
}

/* A function or an unreduced term is shown as a term if it is not too large to read back. */
static const Pretty *culprit_text(Reducer *r, Term *culprit) {
    enum { WIDTH = 48 };
    if (rename_apart(r, culprit, &(Renamings){0})) {
        return readback_line(r, readback_term(r, culprit, NULL, NULL, 0).whole, WIDTH);
    }
    Pretty *value = pretty_new(r->scratch);
    add_value(r, value, culprit);
    return pretty_shorten(r->scratch, value, WIDTH, r->explainer->notation);
}

const Pretty *outcome_reason(Reducer *r, Move move) {
    if (move.kind == MOVE_RAISE) {
        return pretty_format(r->scratch, "uncaught exception %p",
                             culprit_text(r, r->focus->parts[1]));
    }
    return pretty_format(r->scratch, "%p %s", culprit_text(r, move.term),
                         move.term->kind == TERM_FREE ? "is a free variable" : move.problem);
}
