/* :instance. Matching is unification that may bind only the quantified variables. They are made
 * last, so the unifier binds them first, and its first binding of any other variable is a failure. */
#include "formula.h"
#include "log_query.h"
#include "numbering.h"
#include "solving.h"

typedef struct {
    Display display;
    Types quantified; /* in the order of the ∀ */
    Type *body, *type;
    PointerMap is_quantified;
} Matching;

static bool is_quantified(const Matching *m, const Type *type) {
    return pointer_map_get(&m->is_quantified, type) != NULL;
}

static Type *variable_named(Types variables, const Symbol *name) {
    for (uint32_t i = 0; i < variables.count; i++) {
        if (variables.items[i]->name == name) {
            return variables.items[i];
        }
    }
    return NULL;
}

/* The body's free variables are shared with the type, and its quantified ones are not. */
static void read_types(Matching *m, const Source *source, const TypeExpr *type,
                       const SchemeExpr *scheme) {
    Explainer *explainer = m->display.explainer;
    Typing *typing = explainer->typing;
    Arena *arena = m->display.arena;
    int32_t level = LEVEL_WEAK + 1;
    TypeNames free = {0};
    m->type = infer_written_type(typing, explainer->env, source, type, &free, level);
    /* A first reading makes the body's free variables, which must be the older. */
    infer_written_type(typing, explainer->env, source, scheme->body, &free, level);
    TypeNames names = {0};
    for (uint32_t i = 0; i < scheme->count; i++) {
        guard_check(typing->guard);
        if (!variable_named(m->quantified, scheme->vars[i])) {
            Type *variable = type_var(typing, level);
            variable->name = scheme->vars[i];
            VECTOR_PUSH(arena, m->quantified, variable);
            VECTOR_PUSH(arena, names.vars, variable);
            pointer_map_put(arena, &m->is_quantified, variable, variable);
        }
    }
    for (uint32_t i = 0; i < free.vars.count; i++) {
        VECTOR_PUSH(arena, names.vars, free.vars.items[i]);
    }
    m->body = infer_written_type(typing, explainer->env, source, scheme->body, &names, level);
}

/* A quantified variable keeps its name even where the type has a variable of that name too. */
static void name_variables(Matching *m) {
    Display *display = &m->display;
    Typing *typing = display->typing;
    for (uint32_t i = 0; i < m->quantified.count; i++) {
        TypePrinter apart = display_type_printer(display->explainer);
        type_printer_name(&display->printer, m->quantified.items[i],
                          type_to_string(&apart, m->quantified.items[i]));
    }
    Types others = type_variables(typing, type_arrow(typing, m->type, m->body), TIME_START);
    for (uint32_t i = 0; i < others.count; i++) {
        TypePrinter apart = display_type_printer(display->explainer);
        if (others.items[i]->name) {
            type_printer_name(&display->printer, others.items[i],
                              type_to_string(&apart, others.items[i]));
        }
    }
    numbering_keep_names(display, others);
}

static bool is_mismatch(const Matching *m, const Event *event) {
    return event_fails(event) ||
           (event->step.rule == UNIFY_BIND && !is_quantified(m, event->step.left));
}

/* The step at which a quantified variable is met again, if `step` is that or a part of that. */
static const Comparison *second_meeting(const Matching *m, const Comparison *step) {
    for (; step; step = step->outer) {
        if (is_quantified(m, step->left) && step->left->link &&
            step->left->bound_at <= step->event->time) {
            return step;
        }
    }
    return NULL;
}

static const Pretty *reason_for(Matching *m, const Comparison *step) {
    Display *display = &m->display;
    const Comparison *again = second_meeting(m, step);
    if (again) {
        return pretty_format(display->arena, "%p would have to be both %p and %p",
                             formula_variable(display, again->left),
                             formula_type(display, again->left->link, TIME_START),
                             formula_type(display, again->right, TIME_START));
    }
    const Pretty *wanted = formula_type(display, step->left, TIME_START);
    const Pretty *found = formula_type(display, step->right, TIME_START);
    if (step->left->kind == TYPE_VAR) {
        return pretty_format(display->arena, "%p is not quantified, so it cannot become %p", wanted,
                             found);
    }
    return pretty_format(display->arena, "the scheme has %p where the type has %p%s", wanted, found,
                         step->right->kind == TYPE_VAR ? ", which is more general" : "");
}

static void show_step(Matching *m, const Columns *table, const Comparison *step, bool fails) {
    Display *display = &m->display;
    const Pretty *mark = display_word(display, ROLE_ERROR, fails ? display->glyphs->failed : " ");
    const Pretty *scheme = formula_type(display, step->left, TIME_START);
    const Pretty *type = formula_type(display, step->right, TIME_START);
    const Pretty *outcome =
        fails ? display_word(display, ROLE_ERROR, "clash") : solving_outcome(display, step->event);
    document_step(display->document);
    document_add(display->document, (Block){BLOCK_ROW, .depth = solving_depth(step), .table = table,
                                            .cells = {mark, scheme, type, outcome}});
}

Explanation explain_instance(Explainer *explainer, Location subject, const TypeExpr *type,
                             const SchemeExpr *scheme) {
    Matching m = {.display = display_new(explainer, subject)};
    Display *display = &m.display;
    Document *document = display->document;
    read_types(&m, subject.source, type, scheme);
    name_variables(&m);
    const Columns *table = document_table(document, (Columns){.nested_column = 1});
    document_add(document, (Block){BLOCK_ROW, .table = table,
                                   .cells = {NULL, display_word(display, ROLE_HEADING, "scheme"),
                                             display_word(display, ROLE_HEADING, "type")}});
    InferenceLog log = {0};
    Comparisons steps = solving_unify(display, &log, m.body, m.type);
    const Comparison *mismatch = NULL;
    for (uint32_t i = 0; i < steps.count && !mismatch; i++) {
        mismatch = is_mismatch(&m, steps.items[i]->event) ? steps.items[i] : NULL;
        show_step(&m, table, steps.items[i], mismatch != NULL);
    }
    document_step(document);
    if (mismatch) {
        document_line(document, "no: %p", reason_for(&m, mismatch));
    } else {
        document_line(document, "yes: %p", formula_substitution(display, m.quantified, TIME_NOW));
    }
    return (Explanation){document};
}
