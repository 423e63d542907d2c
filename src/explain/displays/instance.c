/* :instance. Matching is unification that may bind only the scheme's quantified variables. The
 * scheme is the left side, whose variables are bound first, so the first binding of any other
 * variable is a failure. */
#include "formula.h"
#include "log_query.h"
#include "solving.h"
#include "type_reader.h"

typedef struct {
    Display display;
    Types quantified; /* in the order of the ∀ */
    Type *body, *type;
    PointerMap is_quantified;
} Matching;

static bool is_quantified(const Matching *m, const Type *type) {
    return pointer_map_get(&m->is_quantified, type) != NULL;
}

/* A scheme on the left is an instance if its body is one, whatever its variables stand for. So they
 * are just as rigid as the free ones. */
static SchemeExpr as_scheme(Arena *arena, TypeExpr *type) {
    if (type->kind != TYPE_EXPR_FORALL) {
        return (SchemeExpr){.body = type};
    }
    SchemeExpr scheme = {ARENA_ARRAY(arena, Symbol *, type->count), type->count - 1,
                         type->args[type->count - 1]};
    for (uint32_t i = 0; i < scheme.count; i++) {
        scheme.vars[i] = type->args[i]->name.symbol;
    }
    return scheme;
}

static void read_types(Matching *m, const Source *source, TypeExpr *type, SchemeExpr scheme) {
    Display *display = &m->display;
    TypeReader reader = {display, source};
    Types rigid = {0};
    m->type = type_reader_read(&reader, as_scheme(display->arena, type), &rigid);
    m->body = type_reader_read(&reader, scheme, &m->quantified);
    for (uint32_t i = 0; i < m->quantified.count; i++) {
        pointer_map_put(display->arena, &m->is_quantified, m->quantified.items[i], m);
    }
    const Pretty *renamed = type_reader_name_variables(&reader);
    if (pretty_width(renamed) > 0) {
        document_line(display->document, "rename apart the quantified %p",
                      formula_abridged(display, renamed));
        document_step(display->document);
    }
    Type *both = type_arrow(display->typing, m->type, m->body);
    formula_name_variables(display, type_variables(display->typing, both, TIME_START));
}

/* Courses read ≤ and its kin both ways, so only `of` goes without saying. */
static void show_reading(Document *document, const TypeExpr *type, SchemeExpr scheme) {
    const char *next = document->subject.source->text + type->span.end;
    if (strncmp(next + strspn(next, ") \t\n"), "of", strlen("of")) != 0) {
        bool is_first = type->span.start < scheme.body->span.start;
        document_line(document, "Read as: is the %s side an instance of the %s side?",
                      is_first ? "left" : "right", is_first ? "right" : "left");
        document_step(document);
    }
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

Explanation explain_instance(Explainer *explainer, Location subject, TypeExpr *type,
                             SchemeExpr scheme) {
    Matching m = {.display = display_new(explainer, subject)};
    Display *display = &m.display;
    Document *document = display->document;
    show_reading(document, type, scheme);
    read_types(&m, subject.source, type, scheme);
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
