/* :unify. Robinson's algorithm on the user's equations, under the user's names. */
#include "formula.h"
#include "numbering.h"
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

Explanation explain_unify(Explainer *explainer, Location subject, EquationExprs equations) {
    Typing *typing = explainer->typing;
    Display display = display_new(explainer, subject);
    Type **sides = read_sides(explainer, subject.source, equations);
    Types variables =
        type_variables(typing, type_tuple(typing, sides, 2 * equations.count), TIME_START);
    numbering_keep_names(&display, variables);

    const Columns *table = solving_table(&display);
    InferenceLog log = {0};
    for (uint32_t i = 0; i < equations.count; i++) {
        Span span = span_join(equations.items[i].left->span, equations.items[i].right->span);
        Comparisons steps = solving_unify(&display, &log, sides[2 * i], sides[2 * i + 1]);
        solving_rows(&display, (SolvingPlace){table, i + 1, equations.count, span, true}, steps);
        const Event *failure = solving_failure(steps);
        if (failure) {
            document_gap(display.document);
            return (Explanation){
                display.document,
                diagnostic_new(display.arena, SEVERITY_ERROR, (Location){subject.source, span},
                               "There is no unifier: %p.", solving_cause(&display, failure))};
        }
    }
    document_step(display.document);
    solving_show_solution(&display, variables, NULL, TIME_NOW);
    return (Explanation){display.document};
}
