/* Types and schemes as text, in the boxes that OCaml uses. */
#include "naming.h"

#include "../types/graph.h"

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
    guard_check(printer->typing->guard);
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

static void print_decl_name(Layout *layout, const TypeDecl *decl) {
    pretty_begin(layout->out, (Markup){ROLE_TYPE_NAME});
    pretty_text(layout->out, naming_decl(layout->printer, decl));
    pretty_end(layout->out);
}

static void print_variable(TypePrinter *printer, Pretty *out, const Type *variable) {
    pretty_begin(out, (Markup){ROLE_TYPE_VARIABLE, .id = variable->id});
    pretty_text(out, naming_variable(printer, variable));
    pretty_end(out);
}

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
    if (layout->printer->prefix) {
        print_decl_name(layout, type->decl);
        pretty_text(out, "(");
        lay_out_args(layout, type, ",", PLACE_ANY, depth);
        pretty_text(out, ")");
        return;
    }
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
    print_decl_name(layout, type->decl);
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
        if (type->label != LABEL_NONE) {
            pretty_text(out, type->label == LABEL_OPTIONAL ? "?" : "");
            pretty_text(out, naming_symbol(layout->printer, type->name));
            pretty_text(out, ":");
        }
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
    guard_check(printer->typing->guard);
    bool focused = type == printer->focus;
    type = printer_resolve(printer, type);
    focused |= type == printer->focus;
    while (type_is_abbreviation(type) && naming_is_hidden(type->decl)) {
        type = printer_resolve(printer, type_unfold(printer->typing, type));
    }
    if (layout->budget == 0 || (depth == 0 && type->arity > 0)) {
        pretty_text(layout->out, "...");
        return;
    }
    layout->budget--;
    if (focused) {
        pretty_begin(layout->out, (Markup){ROLE_FOCUS});
    }
    if (type->kind == TYPE_VAR) {
        print_variable(printer, layout->out, type);
    } else if (type->arity == 0) {
        print_decl_name(layout, type->decl);
    } else {
        lay_out_compound(layout, type, place, depth - 1);
    }
    if (focused) {
        pretty_end(layout->out);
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
    pretty_begin(out, (Markup){ROLE_TYPE});
    lay_out(&layout, type, place, depth);
    pretty_end(out);
}

void print_type(TypePrinter *printer, Pretty *out, Type *type) {
    print_in_place(printer, out, type, PLACE_ANY);
}

void print_simple_type(TypePrinter *printer, Pretty *out, Type *type) {
    print_in_place(printer, out, type, PLACE_SIMPLE);
}

void print_quantified(TypePrinter *printer, Pretty *out, Types quantified, Type *type) {
    naming_survey(printer, type);
    pretty_open(out, BOX_FILL, 2);
    pretty_begin(out, (Markup){ROLE_TYPE});
    for (uint32_t i = 0; i < quantified.count && i <= ABRIDGED_NODES; i++) {
        if (i == 0) {
            pretty_text(out, printer->notation == NOTATION_ASCII ? "forall " : "∀");
        }
        bool cut = i == ABRIDGED_NODES;
        if (cut) {
            pretty_text(out, "...");
        } else {
            print_variable(printer, out, quantified.items[i]);
        }
        pretty_text(out, cut || i + 1 == quantified.count ? "." : "");
        pretty_space(out);
    }
    print_type(printer, out, type);
    pretty_end(out);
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
