/* :unify. Robinson's algorithm on the user's equations, under the user's names. */
#include "algebra.h"
#include "solving.h"

/* The two sides of each equation in turn. */
static Type **read_sides(const Explainer *explainer, const Source *source,
                         EquationExprs equations) {
    Typing *typing = explainer->typing;
    TypeNames names = {0};
    Type **sides = ARENA_ARRAY(typing->scratch, Type *, 2 * equations.count);
    for (uint32_t i = 0; i < 2 * equations.count; i++) {
        EquationExpr written = equations.items[i / 2];
        sides[i] = infer_written_type(typing, explainer->env, source,
                                      i % 2 ? written.right : written.left, &names, LEVEL_WEAK + 1);
    }
    return sides;
}

/* An equation that earlier bindings change is first shown as it was written. */
static void show_equation(Page *page, Table *table, const char *label, Comparisons steps) {
    const Comparison *first = steps.items[0];
    const char *written = algebra_equation(page, first->left, first->right, TIME_START);
    if (strcmp(written, solving_equation(page, first)) != 0) {
        page_step(page);
        page_row(page, table,
                 (Row){.cells = {label, written, STYLE_FAINT "substitute" STYLE_PLAIN}});
        label = NULL;
    }
    solving_rows(page, table, label, steps);
}

void explain_unify(Explainer *explainer, const Source *source, EquationExprs equations) {
    Typing *typing = explainer->typing;
    Page page = page_new(explainer);
    Type **sides = read_sides(explainer, source, equations);
    Types variables =
        type_variables(typing, type_tuple(typing, sides, 2 * equations.count), TIME_START);
    algebra_fix_names(&page, variables);

    Table *table = page_table(&page);
    InferenceLog record = {0};
    for (uint32_t i = 0; i < equations.count; i++) {
        Comparisons steps = solving_unify(&page, &record, sides[2 * i], sides[2 * i + 1]);
        const Event *failure = solving_failure(steps);
        show_equation(&page, table, solving_label(&page, i + 1, equations.count, failure != NULL),
                      steps);
        if (failure) {
            const char *reason = solving_reason(&page, failure);
            Span span = span_join(equations.items[i].left->span, equations.items[i].right->span);
            page_paragraph(&page);
            page_show(&page);
            diagnostic_throw(page.arena, (Location){source, span}, "There is no unifier: %s.",
                             reason);
        }
    }
    page_step(&page);
    page_line(&page, "", "mgu: %s", algebra_substitution(&page, variables, TIME_NOW));
    page_show(&page);
}
