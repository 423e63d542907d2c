/* :unify. Robinson's algorithm on the user's equations, under the user's names. */
#include "formula.h"
#include "solving.h"
#include "type_reader.h"

/* The two sides of each equation in turn. */
static Type **read_sides(TypeReader *reader, EquationExprs equations) {
    Type **sides = ARENA_ARRAY(reader->display->arena, Type *, 2 * equations.count);
    for (uint32_t i = 0; i < 2 * equations.count; i++) {
        EquationExpr written = equations.items[i / 2];
        sides[i] = type_reader_read(
            reader, (SchemeExpr){.body = i % 2 ? written.right : written.left}, NULL);
    }
    type_reader_name_variables(reader);
    return sides;
}

static const Pretty *constants_of(const TypeReader *reader) {
    const Display *display = reader->display;
    Pretty *list = pretty_new(display->arena);
    for (uint32_t i = 0; i < reader->constants.count; i++) {
        Text name = {.arena = display->arena};
        text_add_name(&name, reader->constants.items[i]->text, display->explainer->notation);
        pretty_add(list, "%s%p", i ? ", " : "",
                   display_word(display, ROLE_TYPE_NAME, text_string(&name)));
    }
    return formula_abridged(display, list);
}

/* Says how the bare names were read, so that none is misread in silence. */
static void show_reading(const TypeReader *reader) {
    Display *display = reader->display;
    const Pretty *variables = formula_variables(display, reader->guessed);
    Pretty *text = pretty_new(display->arena);
    if (reader->convention != VARIABLES_UNKNOWN_NAMES) {
        bool are_marked = reader->guessed.count > 0 &&
                          !strpbrk(pretty_string(display->arena, variables), "uvwxyz");
        pretty_add(text, "First-order terms, whose variables %s: %p",
                   reader->convention == VARIABLES_CAPITALISED ? "are capitalised"
                   : are_marked                                ? "are"
                                                               : "start with u to z",
                   reader->guessed.count ? variables : pretty_format(display->arena, "none"));
    } else {
        if (reader->guessed.count > 0) {
            pretty_add(text, "Type variables: %p%s", variables,
                       reader->constants.count ? ". " : "");
        }
        if (reader->constants.count > 0) {
            pretty_add(text, "Base types: %p", constants_of(reader));
        }
    }
    if (pretty_width(text) > 0) {
        document_line(display->document, "%p", text);
    }
}

static bool is_constant_of(const TypeReader *reader, const Type *type) {
    return type->kind == TYPE_NAMED && type->arity == 0 &&
           !env_find(reader->display->explainer->env, SPACE_TYPE, type->decl->data.name) &&
           reader->constants.count > 0;
}

static Diagnostic *no_unifier(const TypeReader *reader, Span equation, const Event *failure) {
    static const char *const ADVICE[] = {
        [VARIABLES_UNKNOWN_NAMES] = "Write a variable in lower case, or as one capital.",
        [VARIABLES_CAPITALISED] = "Capitalise the variables, and only them.",
        [VARIABLES_U_TO_Z] = "To choose the variables yourself, capitalise them."};
    Display *display = reader->display;
    Diagnostic *error =
        diagnostic_new(display->arena, SEVERITY_ERROR, (Location){reader->source, equation},
                       "There is no unifier: %p.", solving_cause(display, failure));
    Type *left = failure->step.left;
    Type *constant = is_constant_of(reader, left) ? left : failure->step.right;
    if (is_constant_of(reader, constant)) {
        diagnostic_note(display->arena, error, NOTE_TEXT, (Location){0},
                        "Here %p is a constant. %s", formula_type(display, constant, TIME_START),
                        ADVICE[reader->convention]);
    }
    return error;
}

Explanation explain_unify(Explainer *explainer, Location subject, EquationExprs equations) {
    Typing *typing = explainer->typing;
    Display display = display_new(explainer, subject);
    TypeReader reader = {&display, subject.source,
                         type_reader_convention(&display, subject.source, equations)};
    if (reader.convention != VARIABLES_UNKNOWN_NAMES) {
        display.printer.env = (Env){0};
        display.printer.prefix = true;
    }
    Type **sides = read_sides(&reader, equations);
    Types variables =
        type_variables(typing, type_tuple(typing, sides, 2 * equations.count), TIME_START);
    formula_name_variables(&display, variables);
    show_reading(&reader);

    const Columns *table = solving_table(&display);
    InferenceLog log = {0};
    for (uint32_t i = 0; i < equations.count; i++) {
        Span span = span_join(equations.items[i].left->span, equations.items[i].right->span);
        Comparisons steps = solving_unify(&display, &log, sides[2 * i], sides[2 * i + 1]);
        solving_rows(&display, (SolvingPlace){table, i + 1, equations.count, span, true}, steps);
        const Event *failure = solving_failure(steps);
        if (failure) {
            document_gap(display.document);
            return (Explanation){display.document, no_unifier(&reader, span, failure)};
        }
    }
    document_step(display.document);
    solving_show_solution(&display, variables, NULL, TIME_NOW);
    return (Explanation){display.document};
}
