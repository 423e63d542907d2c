#include "formula.h"

#include "log_query.h"

#include "milner/explain/limits.h"

/* Odd, so that the rest of an equation is not taken for a deeper step. */
enum { HANGING_INDENT = 3 };

static const Pretty *whole_scheme(Display *display, TypePrinter *printer, Types quantified,
                                  Type *type, Time time) {
    display_spend(display, type, time);
    printer->in_the_past = true;
    printer->time = time;
    Pretty *scheme = pretty_new(display->arena);
    if (quantified.count > 0) {
        print_quantified(printer, scheme, quantified, type);
    } else {
        print_type(printer, scheme, type);
    }
    return scheme;
}

const Pretty *formula_abridged(const Display *display, const Pretty *text) {
    if (pretty_width(text) <= LIMIT_DISPLAY_TYPE_WIDTH) {
        return text;
    }
    return pretty_filled(display->arena,
                         pretty_shorten(display->arena, text, LIMIT_DISPLAY_TYPE_WIDTH,
                                        display->explainer->notation));
}

/* A closed scheme that was written or defined earlier keeps its own names, whatever else has them. */
const Pretty *formula_scheme(Display *display, Types quantified, Type *type, Time time) {
    bool has_own_names = quantified.count > 0 &&
                         (quantified.items[0]->kept || quantified.items[0]->name) &&
                         type_variables(display->typing, type, time).count <= quantified.count;
    TypePrinter apart = display_type_printer(display->explainer);
    TypePrinter *printer = has_own_names ? &apart : &display->printer;
    return formula_abridged(display, whole_scheme(display, printer, quantified, type, time));
}

const Pretty *formula_type(Display *display, Type *type, Time time) {
    return formula_scheme(display, (Types){0}, type, time);
}

/* A display holds many formulas, so each is built in one piece, with its parts copied once. */
static Pretty *begin_formula(const Display *display, const Pretty *first) {
    Pretty *formula = pretty_new(display->arena);
    pretty_begin(formula, (Markup){ROLE_MATH});
    pretty_open(formula, BOX_FILL, HANGING_INDENT);
    pretty_append(formula, first);
    return formula;
}

static const Pretty *end_formula(Pretty *formula, const Pretty *last) {
    pretty_append(formula, last);
    pretty_close(formula);
    pretty_end(formula);
    return formula;
}

const Pretty *formula_typing(const Display *display, const Pretty *subject, const Pretty *type) {
    Pretty *typing = begin_formula(display, subject);
    pretty_text(typing, " :");
    pretty_space(typing);
    return end_formula(typing, type);
}

const Pretty *formula_after(const Display *display, const char *symbol, const Pretty *formula) {
    Pretty *text = pretty_new(display->arena);
    pretty_text(text, symbol);
    pretty_append(text, formula);
    return text;
}

const Pretty *formula_equation(Display *display, Type *left, Type *right, Time time) {
    Pretty *equation = begin_formula(display, formula_type(display, left, time));
    pretty_space(equation);
    pretty_text(equation, "= ");
    return end_formula(equation, formula_type(display, right, time));
}

const Pretty *formula_variable(Display *display, Type *variable) {
    return formula_type(display, variable, TIME_START);
}

const Pretty *formula_variables(Display *display, Types variables) {
    Pretty *list = pretty_new(display->arena);
    for (uint32_t i = 0; i < variables.count && i <= LIMIT_DISPLAY_TYPE_WIDTH; i++) {
        pretty_add(list, "%s%p", i ? ", " : "", formula_variable(display, variables.items[i]));
    }
    return formula_abridged(display, list);
}

void formula_name_variables(Display *display, Types variables) {
    for (uint32_t i = 0; i < variables.count; i++) {
        formula_variable(display, variables.items[i]);
    }
}

const Pretty *formula_bound_to(const Display *display, const Pretty *variable, const Pretty *type) {
    Pretty *binding = begin_formula(display, variable);
    pretty_text(binding, " := ");
    return end_formula(binding, type);
}

const Pretty *formula_binding(Display *display, Type *variable, Time time) {
    const Pretty *name = formula_variable(display, variable);
    return formula_bound_to(display, name, formula_type(display, variable, time));
}

const Pretty *formula_substitution(Display *display, Types variables, Time time) {
    Pretty *bindings = pretty_new(display->arena);
    pretty_begin(bindings, (Markup){ROLE_MATH});
    pretty_text(bindings, "[");
    for (uint32_t i = 0, shown = 0; i < variables.count; i++) {
        Type *variable = variables.items[i];
        if (type_resolve_at(variable, time) != variable) {
            const Pretty *name = formula_variable(display, variable);
            const Pretty *type =
                whole_scheme(display, &display->printer, (Types){0}, variable, time);
            pretty_add(bindings, "%s%p", shown++ ? ", " : "",
                       formula_bound_to(display, name, type));
        }
    }
    pretty_text(bindings, "]");
    pretty_end(bindings);
    return bindings;
}

const Pretty *formula_typed(const Display *display, const char *name, const Pretty *type) {
    return formula_typing(display, display_word(display, ROLE_CODE, name), type);
}

const Pretty *formula_assumption(Display *display, const Local *local, Time time) {
    return formula_typed(display, display_name(display->explainer, local->binder->name),
                         formula_scheme(display, local->quantified, local->type, time));
}

const char *formula_instantiated_name(const Display *display, const Event *event) {
    const Expr *use = event->judgement->expr;
    Name name = use && use->kind == EXPR_VAR ? use->var.name : (Name){event->instance.name, NULL};
    return name_to_string(display->arena, name, display->explainer->notation);
}

const Pretty *formula_instantiated_scheme(Display *display, const Event *event, Time time) {
    return formula_scheme(display, event->instance.quantified, event->instance.scheme, time);
}

const Pretty *formula_learnt(Display *display, const Judgement *pattern, Time time) {
    Types pairs = pattern->learnt;
    Pretty *text = pretty_new(display->arena);
    for (uint32_t i = 0; i + 1 < pairs.count; i += 2) {
        pretty_add(text, "%s%p", i ? ", " : "",
                   formula_equation(display, pairs.items[i], pairs.items[i + 1], time));
    }
    return pairs.count > 0 ? text : NULL;
}

const Pretty *formula_withheld(Display *display, const Event *event) {
    Arena *arena = display->arena;
    GeneraliseMode mode = event->general.mode;
    if (mode == GENERALISE_INLINE) {
        return pretty_format(arena, "let inline: each use infers it again");
    }
    Types difference = types_without(arena, event->general.in_type, event->general.in_context);
    Types withheld = types_without(arena, difference, event->general.local->quantified);
    if (withheld.count == 0) {
        return NULL;
    }
    const char *cause = mode == GENERALISE_MONO ? "let mono"
                        : mode == GENERALISE_ALL && withheld.items[0]->name
                            ? "named in an annotation"
                            : "value restriction";
    return pretty_format(arena, "%s: %p %s free", cause, formula_variables(display, withheld),
                         withheld.count == 1 ? "stays" : "stay");
}
