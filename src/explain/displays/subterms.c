/* :constraints --subterms. The table C(M), then its solution by the unifier. */
#include "subterms.h"

#include "formula.h"
#include "log_query.h"
#include "numbering.h"
#include "solving.h"

enum { COLUMN_VARIABLE, COLUMN_TERM, COLUMN_LABEL, COLUMN_EQUATION };
enum { TERM_PERCENT = 45 };

typedef struct {
    Display display;
    const InferenceRun *run;
    System system;
    VECTOR(Comparisons) solutions; /* of each equation, up to the one that fails */
    VECTOR(Block *) rows;          /* of each equation */
    const Event *failure;
} SubtermTable;

static void solve(SubtermTable *table) {
    Display *display = &table->display;
    InferenceLog *log = ARENA_NEW(display->arena, InferenceLog);
    for (uint32_t i = 0; i < table->system.equations.count && !table->failure; i++) {
        SubtermEquation equation = table->system.equations.items[i];
        Comparisons steps = solving_unify(display, log, equation.left, equation.right);
        VECTOR_PUSH(display->arena, table->solutions, steps);
        table->failure = solving_failure(steps);
        for (uint32_t j = 0; j < steps.count; j++) {
            UnifyStep step = steps.items[j]->event->step;
            if (step.rule == UNIFY_BIND && step.left->kept) {
                VECTOR_PUSH(display->arena, table->system.variables, step.left);
            }
        }
    }
}

static void show_table(SubtermTable *table) {
    Display *display = &table->display;
    const System *system = &table->system;
    const Columns *columns =
        document_table(display->document, (Columns){COLUMN_TERM, TERM_PERCENT});
    document_heading(display->document,
                     "C(M), with a type variable for each variable and each subterm");
    uint32_t next = 0;
    for (uint32_t i = 0; i < system->subterms.count; i++) {
        const Judgement *subterm = system->subterms.items[i];
        Type *variable = pointer_map_get(&system->variable, subterm);
        Block blank = {BLOCK_ROW, judgement_span(subterm), 1, .table = columns};
        document_step(display->document);
        Block *row = document_add(display->document, blank);
        row->cells[COLUMN_VARIABLE] = variable ? formula_variable(display, variable) : NULL;
        row->cells[COLUMN_TERM] = display_term(display, subterm, NULL);
        if (judgement_is_unbound(subterm)) {
            row->cells[COLUMN_LABEL] = display_word(display, ROLE_ERROR, display->glyphs->failed);
            row->cells[COLUMN_EQUATION] = display_word(display, ROLE_ERROR, "unbound");
        }
        for (; next < system->equations.count && system->equations.items[next].subterm == subterm;
             next++) {
            SubtermEquation equation = system->equations.items[next];
            row = row->cells[COLUMN_LABEL] ? document_add(display->document, blank) : row;
            row->cells[COLUMN_LABEL] =
                solving_label(display, next + 1, system->equations.count, false);
            row->cells[COLUMN_EQUATION] =
                formula_equation(display, equation.left, equation.right, TIME_START);
            VECTOR_PUSH(display->arena, table->rows, row);
        }
    }
}

static void show_unification(SubtermTable *table) {
    Display *display = &table->display;
    SolvingPlace place = {solving_table(display), .count = table->system.equations.count};
    if (table->solutions.count > 0) {
        document_heading(display->document, "Unification");
    }
    for (uint32_t i = 0; i < table->solutions.count; i++) {
        place.number = i + 1;
        place.span = table->rows.items[i]->span;
        solving_rows(display, place, solving_condense(display->arena, table->solutions.items[i]));
    }
    if (table->failure) {
        document_revise(display->document, table->rows.items[place.number - 1])
            ->cells[COLUMN_LABEL] = solving_label(display, place.number, place.count, true);
    }
}

static bool is_polymorphically_typed(const InferenceRun *run) {
    Typing *typing = run->explainer->typing;
    InferOptions rules = sequent_rules(&run->sequent, typing->scratch, run->explainer->rules);
    rules.let_mode = LET_POLY;
    typing_rollback(typing, run->mark);
    return !infer_item(typing, run->explainer->env, run->subject->item, &rules).error;
}

static Diagnostic *no_solution(SubtermTable *table) {
    Display *display = &table->display;
    const Judgement *subterm = table->system.equations.items[table->solutions.count - 1].subterm;
    Location location = {table->run->subject->item->source, judgement_span(subterm)};
    Diagnostic *error = diagnostic_new(
        display->arena, SEVERITY_ERROR, location, "C(M) has no solution. In equation %u, %p.",
        table->solutions.count, solving_cause(display, table->failure));
    if (is_polymorphically_typed(table->run)) {
        diagnostic_note(display->arena, error, NOTE_TEXT, (Location){0},
                        "C(M) gives each name one type for all its uses. With let-polymorphism "
                        "the term is well typed.");
    }
    return error;
}

/* What the last lines are about: the whole expression, or each name that the subject defines. */
typedef struct {
    Symbol *name;
    Type *variable;
} Answer;

typedef VECTOR(Answer) Answers;

static Answers answers_of(const SubtermTable *table) {
    const InferenceRun *run = table->run;
    const PointerMap *variables = &table->system.variable;
    Answers answers = {0};
    if (run->inferred.type) {
        const Judgement *root = run->log.roots.items[0];
        Answer whole = {NULL,
                        pointer_map_get(variables, root->item ? root->premises.items[0] : root)};
        VECTOR_PUSH(table->display.arena, answers, whole);
    }
    for (uint32_t i = 0; i < run->log.events.count; i++) {
        const Event *event = &run->log.events.items[i];
        if (event->kind == EVENT_GENERALISE && !event->judgement->parent &&
            event->judgement->item) {
            const Binder *binder = event->general.local->binder;
            Answer named = {binder->name, pointer_map_get(variables, binder)};
            VECTOR_PUSH(table->display.arena, answers, named);
        }
    }
    return answers;
}

/* The system has no schemes, so nothing in these lines is quantified. */
static void show_solution(SubtermTable *table, Answers answers) {
    Display *display = &table->display;
    const InferenceRun *run = table->run;
    document_heading(display->document, "Solution");
    solving_show_solution(display, table->system.variables,
                          run->inferred.type ? answers.items[0].variable : NULL, TIME_NOW);
    Pretty *pairs = pretty_new(display->arena);
    for (uint32_t i = 0; i < answers.count; i++) {
        Answer answer = answers.items[i];
        Type *shown = sequent_with_type(&run->sequent, display->typing, answer.variable);
        numbering_rename(display, answer.name, shown, TIME_NOW, shown, pairs);
    }
    numbering_show_pairs(display, pairs);
    for (uint32_t i = 0; i < answers.count; i++) {
        run_add_result(display, run, answers.items[i].name, answers.items[i].variable);
    }
}

/* Whether W gave every subterm a type, right or wrong. */
static bool is_complete(const InferenceLog *log) {
    return log->roots.count > 0 && log->roots.items[log->roots.count - 1]->type;
}

/* Whether W had to do more than solve equations once and for all. */
static bool is_beyond_equations(const InferenceRun *run) {
    const InferenceLog *log = &run->log;
    ItemKind kind = run->subject->item->kind;
    if ((kind != ITEM_EXPR && kind != ITEM_LET && log->roots.count > 0) ||
        run_matches_signatures(run)) {
        return true;
    }
    for (uint32_t i = 0; i < log->events.count; i++) {
        const Judgement *judgement = log->events.items[i].judgement;
        const Pattern *pattern = judgement ? judgement->pattern : NULL;
        if (judgement && (judgement->rule == RULE_NEWTYPE || judgement->learnt.count > 0 ||
                          (pattern && pattern->kind == PATTERN_ANNOTATED &&
                           pattern->annotated.type->kind == TYPE_EXPR_FORALL))) {
            return true;
        }
    }
    return false;
}

static Explanation leave_out(Explainer *explainer, const Subject *subject, TypingMark mark) {
    typing_rollback(explainer->typing, mark);
    Display display = run_display(explainer, subject);
    document_line(display.document, "C(M) is left out: it has no equations for declared "
                                    "polymorphism, GADTs or modules.");
    Explanation typed = explain_type(explainer, subject);
    document_append(display.document, typed.document);
    return (Explanation){display.document, typed.error};
}

Explanation explain_subterms(Explainer *explainer, const Subject *subject) {
    Explainer monomorphic = *explainer;
    monomorphic.rules.let_mode = LET_MONO;
    InferOptions rules = monomorphic.rules;
    rules.keep_going = true;
    rules.log = &(InferenceLog){.names_subterms = true};
    const InferenceRun *run = run_infer(&monomorphic, subject, rules);
    const TypeError *error = run->inferred.error;
    SubtermTable table = {.display = run_display(&monomorphic, subject), .run = run};
    Display *display = &table.display;
    if (is_beyond_equations(run)) {
        return leave_out(explainer, subject, run->mark);
    }
    if (!is_complete(&run->log)) {
        return run_conclude(display, run);
    }
    typing_rollback(explainer->typing, run->mark);
    table.system = subterms_system(display, run);
    if (!error || error->kind == TYPE_ERROR_EQUATION) {
        solve(&table);
    }
    if (table.failure && !error) { /* a constructor has hidden a type */
        return leave_out(explainer, subject, run->mark);
    }
    show_table(&table);
    show_unification(&table);
    if (table.failure || error || run_wrong_goal(run)) {
        document_gap(display->document);
        return table.failure && !run_wrong_goal(run)
                   ? (Explanation){display->document, no_solution(&table)}
                   : run_conclude(display, run);
    }
    Answers answers = answers_of(&table);
    show_solution(&table, answers);
    if (answers.count == 0) {
        return run_conclude(display, run);
    }
    typing_rollback(explainer->typing, run->mark);
    return (Explanation){display->document,
                         run_holes(run_infer(&monomorphic, subject, monomorphic.rules))};
}
