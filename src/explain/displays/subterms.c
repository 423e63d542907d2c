/* :constraints --subterms. The table C(M), then its solution by the unifier. */
#include "subterms.h"

#include "algebra.h"
#include "remarks.h"
#include "solving.h"

enum { COLUMN_VARIABLE, COLUMN_TERM, COLUMN_LABEL, COLUMN_EQUATION };
enum { TERM_PERCENT = 45 };

typedef struct {
    Page page;
    const Run *run;
    System system;
    VECTOR(Comparisons) solutions; /* of each equation, up to the one that fails */
    const Event *failure;
} Sheet;

static void solve(Sheet *sheet) {
    Page *page = &sheet->page;
    InferenceLog *record = ARENA_NEW(page->arena, InferenceLog);
    for (uint32_t i = 0; i < sheet->system.equations.count && !sheet->failure; i++) {
        SubtermEquation equation = sheet->system.equations.items[i];
        Comparisons steps = solving_unify(page, record, equation.left, equation.right);
        VECTOR_PUSH(page->arena, sheet->solutions, steps);
        sheet->failure = solving_failure(steps);
        for (uint32_t j = 0; j < steps.count; j++) {
            UnifyStep step = steps.items[j]->event->step;
            if (step.rule == UNIFY_BIND && step.left->kept) {
                VECTOR_PUSH(page->arena, sheet->system.variables, step.left);
            }
        }
    }
}

static const char *label_of(const Sheet *sheet, uint32_t index) {
    return solving_label(&sheet->page, index + 1, sheet->system.equations.count,
                         sheet->failure && index + 1 == sheet->solutions.count);
}

static void show_table(Sheet *sheet) {
    Page *page = &sheet->page;
    const System *system = &sheet->system;
    Table *table = page_table_of_terms(page, COLUMN_TERM, TERM_PERCENT);
    page_heading(page, "C(M), with a type variable for each variable and each subterm");
    uint32_t next = 0;
    for (uint32_t i = 0; i < system->subterms.count; i++) {
        const Judgement *subterm = system->subterms.items[i];
        Type *variable = pointer_map_get(&system->variable, subterm);
        Row row = {.cells[COLUMN_VARIABLE] =
                       variable
                           ? arena_format(page->arena, "  %s", algebra_variable(page, variable))
                           : NULL,
                   .term = subterm};
        if (subterm->rule == RULE_VAR && !subterm->local && !subterm->value) {
            row.cells[COLUMN_LABEL] = page_styled(page, STYLE_ERROR, page->glyphs->failed);
            row.cells[COLUMN_EQUATION] = STYLE_ERROR "unbound" STYLE_PLAIN;
        }
        page_step(page);
        for (; next < system->equations.count && system->equations.items[next].subterm == subterm;
             next++) {
            SubtermEquation equation = system->equations.items[next];
            row.cells[COLUMN_LABEL] = label_of(sheet, next);
            row.cells[COLUMN_EQUATION] =
                algebra_equation(page, equation.left, equation.right, TIME_START);
            page_row(page, table, row);
            row = (Row){0};
        }
        if (row.term) {
            page_row(page, table, row);
        }
    }
}

static void show_unification(Sheet *sheet) {
    Table *table = page_table(&sheet->page);
    for (uint32_t i = 0; i < sheet->solutions.count; i++) {
        if (i == 0) {
            page_heading(&sheet->page, "Unification");
        }
        solving_rows(&sheet->page, table, label_of(sheet, i),
                     solving_condense(sheet->page.arena, sheet->solutions.items[i]));
    }
}

static bool is_polymorphically_typed(const Run *run) {
    Typing *typing = run->explainer->typing;
    InferOptions rules = run->explainer->rules;
    rules.let_mode = LET_POLY;
    typing_rollback(typing, run->mark);
    return !infer_item(typing, run->explainer->env, run->subject, &rules).error;
}

static _Noreturn void refuse(Sheet *sheet) {
    Page *page = &sheet->page;
    const Judgement *subterm = sheet->system.equations.items[sheet->solutions.count - 1].subterm;
    Location location = {sheet->run->subject->source, remarks_span(subterm)};
    Diagnostic *error = diagnostic_new(
        page->arena, SEVERITY_ERROR, location, "C(M) has no solution. In equation %u, %s.",
        sheet->solutions.count, solving_reason(page, sheet->failure));
    page_paragraph(page);
    page_show(page);
    if (is_polymorphically_typed(sheet->run)) {
        diagnostic_note(page->arena, error, NOTE_TEXT, (Location){0},
                        "C(M) gives each name one type for all its uses. With let-polymorphism "
                        "the term is well typed.");
    }
    guard_throw(page->arena->guard, error);
}

/* What the last lines are about: the whole expression, or each name that the subject defines. */
typedef struct {
    Symbol *name;
    Type *variable;
} Answer;

typedef VECTOR(Answer) Answers;

static Answers answers_of(const Sheet *sheet) {
    const Run *run = sheet->run;
    const PointerMap *variables = &sheet->system.variable;
    Answers answers = {0};
    if (run->inferred.type) {
        const Judgement *root = run->record.roots.items[0];
        Answer whole = {NULL,
                        pointer_map_get(variables, root->item ? root->premises.items[0] : root)};
        VECTOR_PUSH(sheet->page.arena, answers, whole);
    }
    for (uint32_t i = 0; i < run->record.events.count; i++) {
        const Event *event = &run->record.events.items[i];
        if (event->kind == EVENT_GENERALISE && !event->judgement->parent &&
            event->judgement->item) {
            const Binder *binder = event->general.local->binder;
            Answer named = {binder->name, pointer_map_get(variables, binder)};
            VECTOR_PUSH(sheet->page.arena, answers, named);
        }
    }
    return answers;
}

/* The system has no schemes, so nothing in these lines is quantified. */
static void show_solution(Sheet *sheet, Answers answers) {
    Page *page = &sheet->page;
    const Run *run = sheet->run;
    page_heading(page, "Solution");
    page_line(page, "", "mgu: %s", algebra_substitution(page, sheet->system.variables, TIME_NOW));
    if (run->inferred.type) {
        algebra_show_solved(page, answers.items[0].variable, TIME_NOW);
    }
    page_step(page);
    Text pairs = {.arena = page->arena};
    for (uint32_t i = 0; i < answers.count; i++) {
        Answer answer = answers.items[i];
        algebra_renaming(page, answer.name, answer.variable, TIME_NOW, answer.variable, &pairs);
    }
    algebra_show_pairs(page, &pairs);
    page_show(page);
    for (uint32_t i = 0; i < answers.count; i++) {
        display_last_line(run->explainer, run->inferred.env,
                          run->subject->kind == ITEM_EXPR ? run->subject->expr : NULL,
                          answers.items[i].name, answers.items[i].variable);
    }
}

/* Whether W gave every subterm a type, right or wrong. */
static bool is_complete(const InferenceLog *record) {
    return record->roots.count > 0 && record->roots.items[record->roots.count - 1]->type;
}

void explain_subterms(Explainer *explainer, Item *subject) {
    Explainer monomorphic = *explainer;
    monomorphic.rules.let_mode = LET_MONO;
    InferOptions rules = monomorphic.rules;
    rules.keep_going = true;
    const Run *run = display_run(&monomorphic, subject, rules);
    const TypeError *error = run->inferred.error;
    if (!is_complete(&run->record)) {
        display_conclude(run);
        return;
    }
    typing_rollback(explainer->typing, run->mark);
    Sheet sheet = {.page = page_new(&monomorphic), .run = run};
    sheet.system = subterms_system(&sheet.page, &run->record);
    bool has_equations_only = !error || error->kind == TYPE_ERROR_EQUATION;
    if (has_equations_only) {
        solve(&sheet);
    }
    show_table(&sheet);
    show_unification(&sheet);
    if (sheet.failure) {
        refuse(&sheet);
    }
    if (error) {
        page_paragraph(&sheet.page);
        page_show(&sheet.page);
        display_refuse(run);
    }
    Answers answers = answers_of(&sheet);
    show_solution(&sheet, answers);
    if (answers.count == 0) {
        display_conclude(run);
    } else if (run->inferred.holes.count > 0) {
        typing_rollback(explainer->typing, run->mark);
        display_report_holes(display_run(&monomorphic, subject, monomorphic.rules));
    }
}
