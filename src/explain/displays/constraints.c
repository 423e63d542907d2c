/* :constraints. The equations of W's log, then how unification solves them.
 *
 * W solves each equation as it makes it, but a blackboard gathers them first. The two agree until a
 * `let` generalises, which needs the solution so far. So the display goes in rounds: equations up to
 * a generalisation, their solution, then the next round under that substitution. */
#include "equation_labels.h"
#include "formula.h"
#include "log_query.h"
#include "numbering.h"
#include "solving.h"

enum { COLUMN_LABEL, COLUMN_TERM, COLUMN_RULE, COLUMN_CONTENT };
enum { TERM_PERCENT = 34 };

typedef struct {
    uint32_t event;
    Block *row;
} Listed;

typedef struct {
    Display display;
    const InferenceRun *run;
    const Columns *made, *solved;
    uint32_t total;           /* equations to be shown */
    VECTOR(Listed) equations; /* those shown so far */
    uint32_t solved_count;
    Time time;           /* of the substitution that has been shown */
    bool in_round;       /* the round's heading is on the display */
    PointerMap recalled; /* the values whose types have been shown */
} Board;

/* A row without a number, for which the start of the term is enough. */
static Block *add_row(Board *board, const Judgement *term, const char *rule,
                      const Pretty *content) {
    Display *display = &board->display;
    if (board->in_round) {
        document_step(display->document);
    } else {
        document_heading(display->document, "Equations%s",
                         board->solved_count ? ", under that solution" : "");
        board->in_round = true;
    }
    return document_add(
        display->document,
        (Block){BLOCK_ROW, term ? judgement_span(term) : (Span){0}, .table = board->made,
                .brief = true,
                .cells = {[COLUMN_LABEL] = display_word(display, ROLE_FAINT, "   "),
                          [COLUMN_TERM] = term ? display_term(display, term, NULL) : NULL,
                          [COLUMN_RULE] = display_word(display, ROLE_RULE, rule),
                          [COLUMN_CONTENT] = content}});
}

/* A further line of the latest row. */
static void add_content(Board *board, const Judgement *term, const Pretty *content) {
    document_add(board->display.document,
                 (Block){BLOCK_ROW, judgement_span(term), .table = board->made,
                         .cells[COLUMN_CONTENT] = content});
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
                      judgement->rule == RULE_LETREC || judgement->rule == RULE_LET;
    for (uint32_t i = judgement->premises.count; shows_part && i-- > 0;) {
        if (judgement->premises.items[i]->expr == event->equation.expr) {
            return judgement->premises.items[i];
        }
    }
    return judgement;
}

static const Pretty *labelled(const Display *display, const Event *event, const Pretty *equation) {
    Arena *arena = display->arena;
    return pretty_format(arena, "%p  %p", equation,
                         pretty_as(arena, ROLE_FAINT, "(%s)", equation_compares(arena, event)));
}

static void show_equation(Board *board, uint32_t index) {
    Display *display = &board->display;
    const Event *event = &board->run->log.events.items[index];
    Equation equation = event->equation;
    const Judgement *term = term_of(event);
    const Pretty *text = formula_equation(display, equation.left, equation.right, board->time);
    Block *row = add_row(board, term, equation_rule(event), labelled(display, event, text));
    VECTOR_PUSH(display->arena, board->equations, ((Listed){index, row}));
    row->brief = term->rule == RULE_FIX || term->rule == RULE_ABS;
    row->cells[COLUMN_LABEL] = solving_label(display, board->equations.count, board->total, false);
    if (term->rule == RULE_OP && term == event->judgement) {
        row->cells[COLUMN_TERM] = display_term(display, term, equation.expr);
    }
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

static void show_assumption(Board *board, const Event *event, const Local *local) {
    add_row(board, binder_of(event->judgement, local), rule_name(event->judgement->rule),
            formula_assumption(&board->display, local, board->time));
}

static void show_instance(Board *board, const Event *event) {
    Display *display = &board->display;
    add_row(board, event->judgement, "Inst",
            pretty_format(display->arena, "%p%p", display_word(display, ROLE_RULE, "instantiate "),
                          formula_instantiated_scheme(display, event, board->time)));
    add_content(board, event->judgement,
                formula_typed(display, formula_instantiated_name(display, event),
                              formula_type(display, event->instance.type, board->time)));
}

/* Where a type comes from when neither an assumption nor an instance says so. */
static void show_leaf(Board *board, const Event *event) {
    Display *display = &board->display;
    const Judgement *leaf = event->judgement;
    if (leaf->learnt.count > 0) {
        add_row(board, leaf, rule_name(leaf->rule),
                pretty_format(display->arena, "this case may assume %p",
                              formula_learnt(display, leaf, board->time)));
    }
    bool is_global = leaf->value && judgement_is_immediate(leaf) && !judgement_is_obvious(leaf) &&
                     !pointer_map_get(&board->recalled, leaf->value);
    if (is_global) {
        pointer_map_put(display->arena, &board->recalled, leaf->value, board);
    }
    if (is_global || leaf->rule == RULE_NIL || leaf->rule == RULE_HOLE ||
        judgement_is_inlined(leaf) || judgement_is_unbound(leaf)) {
        const char *name = pretty_string(display->arena, display_term(display, leaf, NULL));
        add_row(board, leaf, rule_name(leaf->rule),
                formula_typed(display, name, formula_type(display, leaf->type, board->time)));
    }
}

static void show_new_type(Board *board, const Event *event) {
    Display *display = &board->display;
    const char *name = display_name(display->explainer, event->judgement->expr->newtype.name);
    add_row(board, event->judgement, rule_name(RULE_NEWTYPE),
            pretty_format(display->arena, "%p becomes %p",
                          display_word(display, ROLE_TYPE_NAME, name),
                          formula_variable(display, event->fresh)));
}

static void solve_next(Board *board) {
    Display *display = &board->display;
    const InferenceLog *log = &board->run->log;
    Listed listed = board->equations.items[board->solved_count++];
    Equation equation = log->events.items[listed.event].equation;
    Comparisons steps =
        solving_steps(display->arena, log, listed.event + 1, equation.left, equation.right);
    SolvingPlace place = {board->solved, board->solved_count, board->total, listed.row->span};
    solving_rows(display, place, solving_condense(display->arena, steps));
    if (solving_failure(steps)) {
        display->failed_equation = place.number;
        Block *row = document_revise(display->document, listed.row);
        row->cells[COLUMN_LABEL] = solving_label(display, place.number, place.count, true);
        row->cells[COLUMN_CONTENT] =
            display_styled(display, ROLE_ERROR, row->cells[COLUMN_CONTENT]);
    }
}

/* Ends the round, if it has equations. `generalised` is the name that ends it, or NULL. */
static void solve(Board *board, Symbol *generalised) {
    Display *display = &board->display;
    if (board->solved_count == board->equations.count) {
        return;
    }
    if (generalised) {
        document_heading(
            display->document, "Unification, so that %p can be generalised",
            display_word(display, ROLE_CODE, display_name(display->explainer, generalised)));
    } else {
        document_heading(display->document, "Unification");
    }
    while (board->solved_count < board->equations.count && !display->failed_equation) {
        solve_next(board);
    }
    board->in_round = false;
}

/* Why nothing, or not everything, is quantified; NULL if that needs no saying. */
static const Pretty *generalisation_remark(Display *display, const Event *event) {
    const Pretty *remark =
        event->general.mode == GENERALISE_MONO
            ? pretty_format(display->arena, "let mono: one type for all its uses")
            : formula_withheld(display, event);
    Types kept =
        types_without(display->arena, event->general.in_type, event->general.local->quantified);
    if (!remark && kept.count > 0) {
        remark = pretty_format(display->arena, "%p %s free in %p", formula_variables(display, kept),
                               kept.count == 1 ? "is" : "are",
                               display_word(display, ROLE_MATH, display->glyphs->gamma));
    }
    return remark ? display_styled(display, ROLE_FAINT, remark) : NULL;
}

static bool ends_round(const Event *event) {
    return event->kind == EVENT_GENERALISE && event->general.mode != GENERALISE_MONO &&
           event->general.mode != GENERALISE_INLINE;
}

static void show_generalisation(Board *board, const Event *event) {
    Display *display = &board->display;
    const Local *local = event->general.local;
    const Judgement *term = binder_of(event->judgement, local);
    if (!ends_round(event)) {
        show_assumption(board, event, local);
        add_content(board, term, generalisation_remark(display, event));
        return;
    }
    solve(board, local->binder->name);
    board->time = event->time;
    const Pretty *text =
        pretty_format(display->arena, "%p%p", display_word(display, ROLE_RULE, "generalise "),
                      formula_assumption(display, local, event->time));
    const Pretty *remark = generalisation_remark(display, event);
    if (board->in_round || board->solved_count == 0) {
        add_row(board, term, "Gen", text);
        if (remark) {
            add_content(board, term, remark);
        }
        return;
    }
    document_step(display->document);
    document_add(display->document, (Block){BLOCK_PARAGRAPH, local->span, 1, .text = text});
    if (remark) {
        document_add(display->document, (Block){BLOCK_PARAGRAPH, local->span, 2, .text = remark});
    }
}

static void show_event(Board *board, uint32_t index) {
    const Event *event = &board->run->log.events.items[index];
    switch (event->kind) {
    case EVENT_ENTER:
        if (judgement_is_inlined(event->judgement)) {
            add_row(board, event->judgement, "Inline",
                    pretty_format(board->display.arena, "infer its definition again"));
        }
        break;
    case EVENT_LEAVE:
        show_leaf(board, event);
        break;
    case EVENT_ASSUME:
        show_assumption(board, event, event->assumed);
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
        if (event->judgement && event->judgement->rule == RULE_NEWTYPE) {
            show_new_type(board, event);
        }
        break;
    case EVENT_UNIFY:
        break;
    }
}

static void show_context(Board *board) {
    Display *display = &board->display;
    Locals assumptions = board->run->sequent.assumptions;
    for (uint32_t i = 0; i < assumptions.count; i++) {
        Block *row = add_row(board, NULL, display->glyphs->gamma,
                             formula_assumption(display, assumptions.items[i], TIME_START));
        row->span = assumptions.items[i]->span;
    }
}

/* The events to show: all, or up to the end of the round in which an equation fails. */
static uint32_t events_shown(const InferenceRun *run) {
    const TypeError *error = run->inferred.error;
    uint32_t end =
        error && error->kind == TYPE_ERROR_EQUATION ? error->event : run->log.events.count;
    while (end < run->log.events.count && !ends_round(&run->log.events.items[end])) {
        end++;
    }
    return end;
}

Explanation explain_constraints(Explainer *explainer, const Subject *subject) {
    const InferenceRun *run = run_infer_all(explainer, subject);
    const InferenceLog *log = &run->log;
    Board board = {.display = run_display(explainer, subject), .run = run};
    Display *display = &board.display;
    board.made = document_table(display->document, (Columns){COLUMN_TERM, TERM_PERCENT});
    board.solved = solving_table(display);
    Types variables = numbering_assign(display, log);
    show_context(&board);
    uint32_t end = events_shown(run);
    for (uint32_t i = 0; i < end; i++) {
        board.total += log->events.items[i].kind == EVENT_EQUATION;
    }
    for (uint32_t i = 0; i < end; i++) {
        show_event(&board, i);
    }
    const Judgement *stopped = run_stopped_in(run);
    if (stopped && !log_ends_in_failure(log)) {
        add_row(&board, stopped, rule_name(stopped->rule), run_stop_reason(display, run))
            ->cells[COLUMN_LABEL] = display_word(display, ROLE_ERROR, display->glyphs->failed);
    }
    const Event *cut = end < log->events.count ? &log->events.items[end] : NULL;
    solve(&board, cut ? cut->general.local->binder->name : NULL);
    if (run->inferred.error) {
        document_gap(display->document);
    } else {
        document_heading(display->document, "%s",
                         board.total ? "Solution" : "No equations to solve");
        solving_show_solution(display, variables,
                              run->inferred.type ? log->roots.items[0]->type : NULL, log_end(log));
        numbering_show_renaming(display, run);
    }
    return run_conclude(display, run);
}
