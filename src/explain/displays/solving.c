#include "solving.h"

#include "formula.h"
#include "log_query.h"

#include "milner/typing/unify.h"

/* Deeper steps are indented no further. */
enum { DEEPEST_INDENT = 6 };

enum { COLUMN_LABEL, COLUMN_EQUATION, COLUMN_OUTCOME };

Comparisons solving_steps(Arena *arena, const InferenceLog *log, uint32_t first, Type *left,
                          Type *right) {
    Comparisons steps = {0};
    Comparison *outer = NULL;
    for (uint32_t i = first; i < log->events.count; i++) {
        const Event *event = &log->events.items[i];
        if (event->kind != EVENT_UNIFY) {
            break;
        }
        Comparison *step = ARENA_NEW(arena, Comparison);
        *step = (Comparison){.event = event, .left = left, .right = right};
        while (outer && outer->event->step.depth >= event->step.depth) {
            outer = outer->outer;
        }
        if (outer) {
            UnifyStep whole = outer->event->step;
            bool is_part = whole.rule == UNIFY_DECOMPOSE;
            step->outer = outer;
            step->left = is_part ? whole.left->args[outer->parts_seen] : event->step.left;
            step->right = is_part ? whole.right->args[outer->parts_seen] : event->step.right;
            outer->parts_seen++;
        }
        outer = step;
        VECTOR_PUSH(arena, steps, step);
    }
    return steps;
}

Comparisons solving_unify(Display *display, InferenceLog *log, Type *left, Type *right) {
    uint32_t first = log->events.count;
    (void)unify_as_written(display->typing, left, right, log); /* the last step tells */
    return solving_steps(display->arena, log, first, left, right);
}

/* A GADT's pattern does not solve an equation about an abstract type, but lets its case assume it. */
static bool is_learnt(UnifyStep step) {
    return step.rule == UNIFY_DELETE && step.left != step.right &&
           (step.left->kind != TYPE_NAMED || step.right->kind != TYPE_NAMED ||
            !type_decls_equal(step.left->decl, step.right->decl));
}

/* A variable cannot stand for a type that came into scope after it. */
static bool is_escape(UnifyStep step) {
    return step.rule == UNIFY_CLASH && step.left->kind == TYPE_VAR && !step.left->rigid;
}

static bool is_local_type(const Type *type) {
    return type->kind == TYPE_NAMED && type->decl->origin != ORIGIN_DECLARED;
}

Comparisons solving_condense(Arena *arena, Comparisons steps) {
    PointerMap working = {0}; /* the steps under which a variable is bound, or worse */
    for (uint32_t i = steps.count; i-- > 0;) {
        Comparison *step = steps.items[i];
        UnifyRule rule = step->event->step.rule;
        if ((rule != UNIFY_DELETE && rule != UNIFY_DECOMPOSE) || is_learnt(step->event->step) ||
            pointer_map_get(&working, step)) {
            pointer_map_put(arena, &working, step, step);
            pointer_map_put(arena, &working, step->outer ? step->outer : step, step);
        }
    }
    Comparisons kept = {0};
    for (uint32_t i = 0; i < steps.count; i++) {
        Comparison *step = steps.items[i];
        if (step->outer && !pointer_map_get(&working, step->outer)) {
            continue;
        }
        if (!pointer_map_get(&working, step)) {
            Event *deletion = ARENA_NEW(arena, Event);
            *deletion = *step->event;
            deletion->step.rule = UNIFY_DELETE;
            deletion->step.right = deletion->step.left;
            step->event = deletion;
        }
        VECTOR_PUSH(arena, kept, step);
    }
    return kept;
}

const Event *solving_failure(Comparisons steps) {
    const Event *last = steps.items[steps.count - 1]->event;
    return event_fails(last) ? last : NULL;
}

const Pretty *solving_label(const Display *display, uint32_t number, uint32_t count, bool fails) {
    int digits = (int)strlen(arena_format(display->arena, "%u", count));
    Pretty *label = pretty_new(display->arena);
    pretty_text(label, arena_format(display->arena, "%s %*u", fails ? display->glyphs->failed : " ",
                                    digits, number));
    return fails ? display_styled(display, ROLE_ERROR, label) : label;
}

uint32_t solving_depth(const Comparison *step) {
    return step->event->step.depth < DEEPEST_INDENT ? step->event->step.depth : DEEPEST_INDENT;
}

const Pretty *solving_outcome(Display *display, const Event *event) {
    Arena *arena = display->arena;
    UnifyStep step = event->step;
    switch (step.rule) {
    case UNIFY_DELETE:
        return is_learnt(step) ? pretty_format(arena, "%p it, in this case",
                                               display_word(display, ROLE_RULE, "assume"))
                               : display_word(display, ROLE_RULE, "delete");
    case UNIFY_DECOMPOSE:
        return display_word(display, ROLE_RULE, "decompose");
    case UNIFY_EXPAND:
        return pretty_format(arena, "%p %s", display_word(display, ROLE_RULE, "expand"),
                             is_local_type(step.left) || is_local_type(step.right)
                                 ? "by what the case assumes"
                                 : "the abbreviation");
    case UNIFY_BIND:
        return pretty_format(arena, "%p%p", display_word(display, ROLE_RULE, "bind "),
                             formula_binding(display, step.left, event->time + 1));
    case UNIFY_OCCURS:
        return pretty_as(arena, ROLE_ERROR, "occurs check: %p is on both sides",
                         formula_variable(display, step.left));
    case UNIFY_CLASH:
        break;
    }
    return display_word(display, ROLE_ERROR, is_escape(step) ? "escape" : "clash");
}

const Pretty *solving_cause(Display *display, const Event *failure) {
    const Pretty *left = formula_type(display, failure->step.left, failure->time);
    const Pretty *right = formula_type(display, failure->step.right, failure->time);
    if (is_escape(failure->step)) {
        return pretty_format(display->arena, "%p would escape its scope through %p", right, left);
    }
    return failure->step.rule == UNIFY_OCCURS
               ? pretty_format(display->arena, "%p occurs in %p, so the %s would be infinite", left,
                               right, display->printer.prefix ? "term" : "type")
               : pretty_format(display->arena, "%p clashes with %p", left, right);
}

const Columns *solving_table(Display *display) {
    return document_table(display->document, (Columns){.nested_column = COLUMN_EQUATION});
}

static Block *add_row(Display *display, SolvingPlace place, uint32_t depth, const Pretty *equation,
                      const Pretty *outcome) {
    document_step(display->document);
    return document_add(
        display->document,
        (Block){BLOCK_ROW, place.span, depth, .table = place.table,
                .cells = {[COLUMN_EQUATION] = equation, [COLUMN_OUTCOME] = outcome}});
}

static Block *add_step(Display *display, SolvingPlace place, const Comparison *step) {
    const Pretty *equation = formula_equation(display, step->left, step->right, step->event->time);
    return add_row(display, place, solving_depth(step), equation,
                   solving_outcome(display, step->event));
}

/* NULL if the bindings so far leave the equation as it was written. */
static Block *add_written(Display *display, SolvingPlace place, const Comparison *step) {
    const Pretty *written = formula_equation(display, step->left, step->right, TIME_START);
    const Pretty *now = formula_equation(display, step->left, step->right, step->event->time);
    if (strcmp(pretty_string(display->arena, written), pretty_string(display->arena, now)) == 0) {
        return NULL;
    }
    return add_row(display, place, 0, written, display_word(display, ROLE_FAINT, "substitute"));
}

void solving_rows(Display *display, SolvingPlace place, Comparisons steps) {
    Block *written = place.as_written ? add_written(display, place, steps.items[0]) : NULL;
    Block *first = add_step(display, place, steps.items[0]);
    first = written ? written : first;
    for (uint32_t i = 1; i < steps.count; i++) {
        add_step(display, place, steps.items[i]);
    }
    first->cells[COLUMN_LABEL] = solving_label(display, place.number, place.count, false);
    if (solving_failure(steps)) {
        document_revise(display->document, first)->cells[COLUMN_LABEL] =
            solving_label(display, place.number, place.count, true);
    }
}

void solving_show_solution(Display *display, Types variables, Type *type, Time time) {
    Document *document = display->document;
    document_line(document, "mgu: %p", formula_substitution(display, variables, time));
    document_step(document);
    if (type) {
        const Pretty *built = formula_type(display, type, TIME_START);
        const Pretty *solved = formula_type(display, type, time);
        if (strcmp(pretty_string(display->arena, built), pretty_string(display->arena, solved)) ==
            0) {
            document_line(document, "type: %p", built);
        } else {
            document_line(document, "type: %p  %p  %p", built,
                          display_word(display, ROLE_MATH, display->glyphs->becomes), solved);
        }
        document_step(document);
    }
}
