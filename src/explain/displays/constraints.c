/* :constraints. The equations of W's record, then how unification solves them.
 *
 * W solves each equation as it makes it, but a blackboard gathers them first. The two agree until a
 * `let` generalises, which needs the solution so far. So the display goes in rounds: equations up to
 * a generalisation, their solution, then the next round under that substitution. */
#include "algebra.h"
#include "remarks.h"
#include "solving.h"

enum { COLUMN_LABEL, COLUMN_TERM, COLUMN_RULE, COLUMN_CONTENT };
enum { TERM_PERCENT = 36 };

typedef struct {
    Page page;
    const Run *run;
    Table *made, *solved;
    uint32_t total;             /* equations in the record */
    VECTOR(uint32_t) equations; /* the events of those shown so far */
    uint32_t solved_count;
    Time time;           /* of the substitution that has been shown */
    bool in_round;       /* the round's heading is on the page */
    PointerMap recalled; /* the values whose types have been shown */
} Board;

static void add_row(Board *board, const char *label, const Judgement *term, const Expr *focus,
                    const char *rule, const char *content) {
    Page *page = &board->page;
    if (board->in_round) {
        page_step(page);
    } else {
        page_heading(page, board->solved_count ? "Equations, under that solution" : "Equations");
        board->in_round = true;
    }
    page_row(page, board->made,
             (Row){.cells = {[COLUMN_LABEL] = label ? label : "   ",
                             [COLUMN_RULE] = page_styled(page, STYLE_RULE, rule),
                             [COLUMN_CONTENT] = content},
                   .term = term,
                   .focus = focus,
                   .brief = !label || term->rule == RULE_FIX || term->rule == RULE_ABS});
}

static void add_remark(Board *board, const char *remark) {
    page_row(&board->page, board->made,
             (Row){.cells[COLUMN_CONTENT] = page_styled(&board->page, STYLE_FAINT, remark)});
}

/* The part that an equation's subject plays in its rule, where the rule makes several. */
static const char *role_of(const Event *event) {
    const Judgement *judgement = event->judgement;
    const Expr *subject = event->equation.expr;
    switch (event->equation.why) {
    case WHY_OPERAND:
        if (judgement->expr->operation.form != OPERATOR_INFIX ||
            subject == judgement->expr->operation.function) {
            return NULL;
        }
        return subject == judgement->expr->operation.operands[0] ? "left" : "right";
    case WHY_CONDITION:
        return judgement->rule == RULE_ASSERT ? NULL : "test";
    case WHY_BRANCH:
        return judgement->expr->kind == EXPR_IF ? "else" : "case";
    case WHY_NO_ELSE:
        return "then";
    case WHY_ELEMENT:
        return "item";
    case WHY_BOUND:
        return "bound";
    case WHY_ALTERNATIVE:
        return "or";
    default:
        return NULL;
    }
}

/* A large form would be shortened to its keywords, so its row shows the part that matters. */
static const Judgement *term_of(const Event *event) {
    const Judgement *judgement = event->judgement;
    Why why = event->equation.why;
    if (why == WHY_ANNOTATION && judgement->pattern) {
        return judgement;
    }
    bool shows_part = why == WHY_CONDITION || why == WHY_BRANCH || why == WHY_NO_ELSE ||
                      why == WHY_ELEMENT || why == WHY_BOUND || judgement->rule == RULE_RECORD ||
                      judgement->rule == RULE_LETREC;
    for (uint32_t i = judgement->premises.count; shows_part && i-- > 0;) {
        if (judgement->premises.items[i]->expr == event->equation.expr) {
            return judgement->premises.items[i];
        }
    }
    return judgement;
}

static bool fails(const Board *board, uint32_t index) {
    const TypeError *error = board->run->inferred.error;
    return error && error->kind == TYPE_ERROR_EQUATION && error->event == index;
}

static void show_equation(Board *board, uint32_t index) {
    Page *page = &board->page;
    const Event *event = &board->run->record.events.items[index];
    Equation equation = event->equation;
    VECTOR_PUSH(page->arena, board->equations, index);
    const char *rule =
        rule_name(equation.why == WHY_ANNOTATION ? RULE_ANNOT : event->judgement->rule);
    const char *role = role_of(event);
    const Judgement *term = term_of(event);
    const char *text = algebra_equation(page, equation.left, equation.right, board->time);
    add_row(board, solving_label(page, board->equations.count, board->total, fails(board, index)),
            term, term->rule == RULE_OP && term == event->judgement ? equation.expr : NULL,
            role ? arena_format(page->arena, "%s " STYLE_FAINT "%s", rule, role) : rule,
            fails(board, index) ? page_styled(page, STYLE_ERROR, text) : text);
}

/* The pattern that binds `local`, unless that is the parameter of a λ or μ, which shows it well. */
static const Judgement *binder_of(const Judgement *judgement, const Local *local) {
    bool is_lambda = judgement->rule == RULE_ABS || judgement->rule == RULE_FIX;
    for (uint32_t i = 0; i < judgement->premises.count && !is_lambda; i++) {
        const Pattern *pattern = judgement->premises.items[i]->pattern;
        if (pattern && pattern->span.start <= local->span.start &&
            local->span.end <= pattern->span.end) {
            return judgement->premises.items[i];
        }
    }
    return judgement;
}

static void show_assumption(Board *board, const Event *event) {
    add_row(board, NULL, binder_of(event->judgement, event->assumed), NULL,
            rule_name(event->judgement->rule),
            remarks_assumption(&board->page, event->assumed, board->time));
}

static void show_instance(Board *board, const Event *event) {
    Page *page = &board->page;
    const char *scheme = algebra_instantiated(page, event, board->time);
    const char *instance = algebra_type(page, event->instance.type, board->time);
    add_row(board, NULL, event->judgement, NULL, "Inst",
            arena_format(page->arena, STYLE_RULE "instantiate" STYLE_PLAIN " %s", scheme));
    page_row(page, board->made,
             (Row){.cells[COLUMN_CONTENT] = arena_format(
                       page->arena, "%s : %s", remarks_instantiated(page, event), instance)});
}

/* Where a type comes from when neither an assumption nor an instance says so. */
static void show_leaf(Board *board, const Event *event) {
    Page *page = &board->page;
    const Judgement *leaf = event->judgement;
    bool is_global = leaf->value && remarks_is_immediate(leaf) && !remarks_is_obvious(leaf) &&
                     !pointer_map_get(&board->recalled, leaf->value);
    if (is_global) {
        pointer_map_put(page->arena, &board->recalled, leaf->value, board);
    }
    if (is_global || leaf->rule == RULE_NIL || leaf->rule == RULE_HOLE ||
        remarks_is_inlined(leaf)) {
        add_row(board, NULL, leaf, NULL, rule_name(leaf->rule),
                arena_format(page->arena, "%s : %s",
                             display_judged(page->explainer, leaf, page->explainer->out->width),
                             algebra_type(page, leaf->type, board->time)));
    }
}

/* Ends the round, if it has equations. `purpose` follows the title. */
static void solve(Board *board, const char *purpose) {
    Page *page = &board->page;
    const InferenceLog *record = &board->run->record;
    if (board->solved_count == board->equations.count) {
        return;
    }
    page_heading(page, arena_format(page->arena, "Unification%s", purpose));
    while (board->solved_count < board->equations.count) {
        uint32_t index = board->equations.items[board->solved_count++];
        Equation equation = record->events.items[index].equation;
        solving_rows(page, board->solved,
                     solving_label(page, board->solved_count, board->total, fails(board, index)),
                     solving_condense(page->arena, solving_steps(page->arena, record, index + 1,
                                                                 equation.left, equation.right)));
    }
    board->in_round = false;
}

/* Why nothing, or not everything, is quantified; NULL if that needs no saying. */
static const char *generalisation_remark(Page *page, const Event *event) {
    const char *withheld = remarks_withheld(page, event);
    Types in_type = event->general.in_type;
    if (withheld || event->general.local->quantified.count == in_type.count) {
        return withheld;
    }
    Types kept = remarks_unquantified(page, event);
    return arena_format(page->arena, "%s %s free in %s", algebra_list(page, kept),
                        kept.count == 1 ? "is" : "are", page->glyphs->gamma);
}

static void show_generalisation(Board *board, const Event *event) {
    Page *page = &board->page;
    const Local *local = event->general.local;
    GeneraliseMode mode = event->general.mode;
    bool generalises = mode == GENERALISE_ALL || mode == GENERALISE_RESTRICTED;
    const Judgement *term = binder_of(event->judgement, local);
    if (!generalises) {
        add_row(board, NULL, term, NULL, rule_name(event->judgement->rule),
                remarks_assumption(page, local, board->time));
        add_remark(board, mode == GENERALISE_MONO ? "let mono: one type for all its uses"
                                                  : remarks_withheld(page, event));
        return;
    }
    solve(board, arena_format(page->arena, ", so that %s can be generalised",
                              display_name(page->explainer, local->binder->name)));
    board->time = event->time;
    const char *text = arena_format(page->arena, STYLE_RULE "generalise" STYLE_PLAIN " %s",
                                    remarks_assumption(page, local, event->time));
    const char *remark = generalisation_remark(page, event);
    if (board->in_round || board->solved_count == 0) {
        add_row(board, NULL, term, NULL, "Gen", text);
        if (remark) {
            add_remark(board, remark);
        }
    } else {
        page_step(page);
        page_line(page, "  ", "%s", text);
        if (remark) {
            page_line(page, "    ", STYLE_FAINT "%s" STYLE_PLAIN, remark);
        }
    }
}

static void show_event(Board *board, uint32_t index) {
    const Event *event = &board->run->record.events.items[index];
    switch (event->kind) {
    case EVENT_ENTER:
        if (remarks_is_inlined(event->judgement)) {
            add_row(board, NULL, event->judgement, NULL, "Inline", "infer its definition again");
        }
        break;
    case EVENT_LEAVE:
        show_leaf(board, event);
        break;
    case EVENT_ASSUME:
        show_assumption(board, event);
        break;
    case EVENT_EQUATION:
        show_equation(board, index);
        break;
    case EVENT_INSTANTIATE:
        show_instance(board, event);
        break;
    case EVENT_GENERALISE:
        show_generalisation(board, event);
        break;
    case EVENT_FRESH:
    case EVENT_UNIFY:
        break;
    }
}

/* The unifier, and what it makes of the type that the rules built. */
static void show_solution(Board *board, Types variables) {
    Page *page = &board->page;
    const Run *run = board->run;
    Time end = algebra_end(&run->record);
    page_heading(page, board->total ? "Solution" : "No equations to solve");
    page_line(page, "", "mgu: %s", algebra_substitution(page, variables, end));
    if (run->inferred.type) {
        algebra_show_solved(page, run->record.roots.items[0]->type, end);
    }
    page_step(page);
    algebra_show_renaming(page, run);
}

void explain_constraints(Explainer *explainer, Item *subject) {
    const Run *run = display_run(explainer, subject, explainer->rules);
    const InferenceLog *record = &run->record;
    Board board = {.page = page_new(explainer), .run = run};
    Page *page = &board.page;
    board.made = page_table_of_terms(page, COLUMN_TERM, TERM_PERCENT);
    board.solved = page_table(page);
    Types variables = algebra_name_variables(page, record);
    for (uint32_t i = 0; i < record->events.count; i++) {
        board.total += record->events.items[i].kind == EVENT_EQUATION;
    }
    for (uint32_t i = 0; i < record->events.count; i++) {
        show_event(&board, i);
    }
    const Judgement *stopped = remarks_stopped_in(run);
    if (stopped) {
        add_row(&board, page_styled(page, STYLE_ERROR, page->glyphs->failed), stopped, NULL,
                rule_name(stopped->rule), remarks_error(page, run->inferred.error));
    }
    solve(&board, "");
    if (run->inferred.error) {
        page_paragraph(page);
    } else {
        show_solution(&board, variables);
    }
    page_show(page);
    display_conclude(run);
}
