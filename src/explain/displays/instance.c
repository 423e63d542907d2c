/* :instance. Matching is unification that may bind only the quantified variables. They are made
 * last, so the unifier binds them first, and its first binding of any other variable is a failure. */
#include "algebra.h"
#include "solving.h"

typedef struct {
    Page page;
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
    Explainer *explainer = m->page.explainer;
    Typing *typing = explainer->typing;
    Arena *arena = m->page.arena;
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
    Page *page = &m->page;
    Typing *typing = page->explainer->typing;
    for (uint32_t i = 0; i < m->quantified.count; i++) {
        TypePrinter apart = display_type_printer(page->explainer);
        type_printer_name(&page->printer, m->quantified.items[i],
                          type_to_string(&apart, m->quantified.items[i]));
    }
    Types others = type_variables(typing, type_arrow(typing, m->type, m->body), TIME_START);
    for (uint32_t i = 0; i < others.count; i++) {
        TypePrinter apart = display_type_printer(page->explainer);
        if (others.items[i]->name) {
            type_printer_name(&page->printer, others.items[i],
                              type_to_string(&apart, others.items[i]));
        }
    }
    algebra_fix_names(page, others);
}

static bool is_mismatch(const Matching *m, const Event *event) {
    return solving_fails(event) ||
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

static const char *reason_for(Matching *m, const Comparison *step) {
    Page *page = &m->page;
    const Comparison *again = second_meeting(m, step);
    if (again) {
        return arena_format(page->arena, "%s would have to be both %s and %s",
                            algebra_variable(page, again->left),
                            algebra_type(page, again->left->link, TIME_START),
                            algebra_type(page, again->right, TIME_START));
    }
    const char *wanted = algebra_type(page, step->left, TIME_START);
    const char *found = algebra_type(page, step->right, TIME_START);
    if (step->left->kind == TYPE_VAR) {
        return arena_format(page->arena, "%s is not quantified, so it cannot become %s", wanted,
                            found);
    }
    return arena_format(page->arena, "the scheme has %s where the type has %s%s", wanted, found,
                        step->right->kind == TYPE_VAR ? ", which is more general" : "");
}

static void show_step(Matching *m, Table *table, const Comparison *step, bool fails) {
    Page *page = &m->page;
    const char *outcome =
        fails ? STYLE_ERROR "clash" STYLE_PLAIN : solving_outcome(page, step->event);
    const char *scheme = arena_format(page->arena, "%s%s", solving_indent(page, step),
                                      algebra_type(page, step->left, TIME_START));
    const char *type = arena_format(page->arena, "%s%s", solving_indent(page, step),
                                    algebra_type(page, step->right, TIME_START));
    page_step(page);
    page_row(page, table,
             (Row){.cells = {fails ? page_styled(page, STYLE_ERROR, page->glyphs->failed) : " ",
                             scheme, type, outcome}});
}

void explain_instance(Explainer *explainer, const Source *source, const TypeExpr *type,
                      const SchemeExpr *scheme) {
    Matching m = {.page = page_new(explainer)};
    Page *page = &m.page;
    read_types(&m, source, type, scheme);
    name_variables(&m);
    Table *table = page_table(page);
    page_row(page, table,
             (Row){.cells = {NULL, STYLE_HEADING "scheme" STYLE_PLAIN,
                             STYLE_HEADING "type" STYLE_PLAIN}});
    InferenceLog record = {0};
    Comparisons steps = solving_unify(page, &record, m.body, m.type);
    const Comparison *mismatch = NULL;
    for (uint32_t i = 0; i < steps.count && !mismatch; i++) {
        mismatch = is_mismatch(&m, steps.items[i]->event) ? steps.items[i] : NULL;
        show_step(&m, table, steps.items[i], mismatch != NULL);
    }
    page_step(page);
    if (mismatch) {
        page_line(page, "", "no: %s", reason_for(&m, mismatch));
    } else {
        page_line(page, "", "yes: %s", algebra_substitution(page, m.quantified, TIME_NOW));
    }
    page_show(page);
}
