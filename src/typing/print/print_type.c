/* Types and schemes as text, in the boxes that OCaml uses. */
#include "naming.h"

#include "milner/support/limits.h"

/* How tightly the place of a type binds. */
typedef enum { PLACE_ANY, PLACE_LEFT_OF_ARROW, PLACE_SIMPLE } Place;

/* A type over LIMIT_PRINTED_TYPE is cut at the depth that leaves about this many nodes. */
enum { ABRIDGED_NODES = 120 };

typedef struct {
    TypePrinter *printer;
    Pretty *out;
    uint32_t budget; /* nodes that may still be printed */
} Layout;

/* Whether the type, as a tree cut at `depth`, has no more than *budget nodes. */
static bool fits(const TypePrinter *printer, Type *type, uint32_t depth, uint32_t *budget) {
    type = printer_resolve(printer, type);
    if (*budget == 0) {
        return false;
    }
    --*budget;
    for (uint32_t i = 0; i < type->arity && depth > 0; i++) {
        if (!fits(printer, type->args[i], depth - 1, budget)) {
            return false;
        }
    }
    return true;
}

static bool fits_in(const TypePrinter *printer, Type *type, uint32_t depth, uint32_t budget) {
    return fits(printer, type, depth, &budget);
}

static void lay_out(Layout *layout, Type *type, Place place, uint32_t depth);

static void lay_out_args(Layout *layout, const Type *type, const char *separator, Place place,
                         uint32_t depth) {
    for (uint32_t i = 0; i < type->arity; i++) {
        if (i > 0) {
            pretty_text(layout->out, separator);
            pretty_space(layout->out);
        }
        bool last = layout->budget == 0;
        lay_out(layout, type->args[i], type->kind == TYPE_ARROW && i > 0 ? PLACE_ANY : place,
                depth);
        if (last) {
            return;
        }
    }
}

static void lay_out_named(Layout *layout, const Type *type, uint32_t depth) {
    Pretty *out = layout->out;
    if (type->arity == 1) {
        lay_out(layout, type->args[0], PLACE_SIMPLE, depth);
    } else {
        pretty_open(out, BOX_FILL, 1);
        pretty_text(out, "(");
        lay_out_args(layout, type, ",", PLACE_ANY, depth);
        pretty_text(out, ")");
        pretty_close(out);
    }
    pretty_space(out);
    pretty_text(out, naming_decl(layout->printer, type->decl));
}

static void lay_out_compound(Layout *layout, const Type *type, Place place, uint32_t depth) {
    Pretty *out = layout->out;
    bool math = layout->printer->notation == NOTATION_MATH;
    bool parenthesised = (type->kind == TYPE_ARROW && place != PLACE_ANY) ||
                         (type->kind == TYPE_TUPLE && place == PLACE_SIMPLE);
    pretty_open(out, BOX_FILL, parenthesised ? 1 : 0);
    if (parenthesised) {
        pretty_text(out, "(");
    }
    if (type->kind == TYPE_ARROW) {
        lay_out_args(layout, type, math ? " →" : " ->", PLACE_LEFT_OF_ARROW, depth);
    } else if (type->kind == TYPE_TUPLE) {
        lay_out_args(layout, type, math ? " ×" : " *", PLACE_SIMPLE, depth);
    } else {
        lay_out_named(layout, type, depth);
    }
    if (parenthesised) {
        pretty_text(out, ")");
    }
    pretty_close(out);
}

static void lay_out(Layout *layout, Type *type, Place place, uint32_t depth) {
    TypePrinter *printer = layout->printer;
    bool focused = type == printer->focus;
    type = printer_resolve(printer, type);
    focused |= type == printer->focus;
    if (layout->budget == 0 || (depth == 0 && type->arity > 0)) {
        pretty_text(layout->out, "...");
        return;
    }
    layout->budget--;
    if (focused) {
        pretty_text(layout->out, STYLE_FOCUS);
    }
    if (type->kind == TYPE_VAR) {
        pretty_text(layout->out, naming_variable(printer, type));
    } else if (type->arity == 0) {
        pretty_text(layout->out, naming_decl(printer, type->decl));
    } else {
        lay_out_compound(layout, type, place, depth - 1);
    }
    if (focused) {
        pretty_text(layout->out, STYLE_PLAIN);
    }
}

static void print_in_place(TypePrinter *printer, Pretty *out, Type *type, Place place) {
    naming_survey(printer, type);
    Layout layout = {printer, out, LIMIT_PRINTED_TYPE};
    uint32_t depth = LIMIT_PRINTED_TYPE;
    if (!fits_in(printer, type, depth, LIMIT_PRINTED_TYPE)) {
        layout.budget = ABRIDGED_NODES;
        for (depth = 1; fits_in(printer, type, depth + 1, ABRIDGED_NODES);) {
            depth++;
        }
    }
    lay_out(&layout, type, place, depth);
}

void print_type(TypePrinter *printer, Pretty *out, Type *type) {
    print_in_place(printer, out, type, PLACE_ANY);
}

void print_simple_type(TypePrinter *printer, Pretty *out, Type *type) {
    print_in_place(printer, out, type, PLACE_SIMPLE);
}

static void print_quantified(TypePrinter *printer, Pretty *out, Types quantified, Type *type) {
    naming_survey(printer, type);
    pretty_open(out, BOX_FILL, 2);
    for (uint32_t i = 0; i < quantified.count && i <= ABRIDGED_NODES; i++) {
        if (i == 0) {
            pretty_text(out, printer->notation == NOTATION_ASCII ? "forall " : "∀");
        }
        bool cut = i == ABRIDGED_NODES;
        pretty_text(out, cut ? "..." : naming_variable(printer, quantified.items[i]));
        pretty_text(out, cut || i + 1 == quantified.count ? "." : "");
        pretty_space(out);
    }
    print_type(printer, out, type);
    pretty_close(out);
}

void print_scheme(TypePrinter *printer, Pretty *out, Type *scheme) {
    Types variables =
        type_variables(printer->typing, scheme, printer->in_the_past ? printer->time : TIME_NOW);
    Types generic = {0};
    for (uint32_t i = 0; i < variables.count; i++) {
        if (variables.items[i]->level == LEVEL_GENERIC) {
            VECTOR_PUSH(printer->typing->scratch, generic, variables.items[i]);
        }
    }
    print_quantified(printer, out, generic, scheme);
}

void print_result_type(TypePrinter *printer, Pretty *out, Type *scheme) {
    if (printer->notation == NOTATION_MATH) {
        print_scheme(printer, out, scheme);
    } else {
        print_type(printer, out, scheme);
    }
}

const char *quantified_to_string(TypePrinter *printer, Types quantified, Type *type) {
    Pretty *out = pretty_new(printer->typing->scratch);
    print_quantified(printer, out, quantified, type);
    return pretty_finish(out, PRETTY_ONE_LINE);
}

const char *type_to_string(TypePrinter *printer, Type *type) {
    return quantified_to_string(printer, (Types){0}, type);
}

const char *scheme_to_string(TypePrinter *printer, Type *scheme) {
    Pretty *out = pretty_new(printer->typing->scratch);
    print_scheme(printer, out, scheme);
    return pretty_finish(out, PRETTY_ONE_LINE);
}
