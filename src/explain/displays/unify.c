/* :unify. Robinson's algorithm on the user's equations, under the user's names. */
#include "algebra.h"
#include "solving.h"

/* Each variable once, in order of first appearance, those written `_` too. */
static Types variables_of(Typing *typing, Types sides) {
    return type_variables(typing, type_tuple(typing, sides.items, sides.count), TIME_START);
}

void explain_unify(Explainer *explainer, const Source *source, EquationExprs equations) {
    Typing *typing = explainer->typing;
    Page page = page_new(explainer);
    TypeNames names = {0};
    Types sides = {0};
    for (uint32_t i = 0; i < 2 * equations.count; i++) {
        EquationExpr written = equations.items[i / 2];
        Type *side =
            infer_written_type(typing, explainer->env, source, i % 2 ? written.right : written.left,
                               &names, LEVEL_WEAK + 1);
        VECTOR_PUSH(page.arena, sides, side);
    }
    Types variables = variables_of(typing, sides);
    algebra_fix_names(&page, variables);

    Table *table = page_table(&page);
    Record record = {0};
    for (uint32_t i = 0; i < equations.count; i++) {
        Type **pair = &sides.items[2 * (size_t)i];
        Comparisons steps = solving_unify(&page, &record, pair[0], pair[1]);
        const Event *failure = solving_failure(steps);
        const char *label = solving_label(&page, i + 1, equations.count, failure != NULL);
        const char *written = algebra_equation(&page, pair[0], pair[1], TIME_START);
        if (strcmp(written, solving_equation(&page, steps.items[0])) != 0) {
            page_step(&page);
            page_row(&page, table,
                     (Row){.cells = {label, written, STYLE_FAINT "substitute" STYLE_PLAIN}});
            label = NULL;
        }
        solving_rows(&page, table, label, steps);
        if (failure) {
            const char *reason = solving_reason(&page, failure);
            Span span = span_join(equations.items[i].left->span, equations.items[i].right->span);
            page_step(&page);
            page_show(&page);
            diagnostic_throw(page.arena, (Location){source, span}, "There is no unifier: %s.",
                             reason);
        }
    }
    page_step(&page);
    page_line(&page, "", "mgu: %s", algebra_substitution(&page, variables, TIME_NOW));
    page_show(&page);
}
