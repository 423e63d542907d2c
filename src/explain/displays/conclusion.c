/* How every typing display ends: in its last lines, or in an error. */
#include "equation_labels.h"
#include "formula.h"
#include "log_query.h"
#include "readings.h"
#include "run.h"
#include "solving.h"

#include "milner/explain/blame.h"

/* A Γ wider than this is broken into lines, since shortening it would lose assumptions. */
enum { NARROW_CONTEXT = 24, TERM_AFTER_CONTEXT = 56 };

/* ---- Last lines ---- */

static const Pretty *result_label(const Display *display, const Item *item, Symbol *name) {
    if (item->kind != ITEM_EXPR) {
        return display_word(display, ROLE_CODE,
                            name ? display_name(display->explainer, name) : "-");
    }
    const Pretty *term = display_expression(display, item->expr);
    const char *text = pretty_string(display->arena, term);
    /* Editors take a line that starts with one of these words for a diagnostic. */
    bool misleads = strncmp(text, "Error", strlen("Error")) == 0 ||
                    strncmp(text, "Warning", strlen("Warning")) == 0;
    return misleads ? pretty_format(display->arena, "(%p)", term) : term;
}

void run_add_result(Display *display, const InferenceRun *run, Symbol *name, Type *type) {
    Arena *arena = display->arena;
    const Item *item = run->subject->item;
    const Sequent *sequent = &run->sequent;
    type = sequent->goal ? sequent->goal : type;
    TypePrinter printer = sequent_printer(sequent, run->explainer, type);
    printer.env = run->inferred.env;
    Pretty *text = pretty_new(arena);
    if (sequent->goal) {
        print_quantified(&printer, text, sequent->quantified, type);
    } else {
        print_result_type(&printer, text, type);
    }
    Block result = {BLOCK_RESULT, item->span, .text = text,
                    .label = result_label(display, item, name)};
    const Pretty *before =
        sequent->is_written ? sequent_print(display, sequent, run->subject, printer) : NULL;
    if (pretty_width(before) > NARROW_CONTEXT) {
        const Pretty *term =
            pretty_shorten(arena, result.label, TERM_AFTER_CONTEXT, printer.notation);
        result.label = NULL;
        result.text = formula_typing(display, pretty_format(arena, "%p %p", before, term), text);
    } else if (before) {
        result.label = pretty_as(arena, ROLE_MATH, "%p %p", before, result.label);
    }
    if (run->verdict.right) {
        document_line(display->document, "%p", run->verdict.right);
    }
    document_add(display->document, result);
}

/* A value gets a last line; a type, an exception or a module is shown as in a signature. */
static void add_definitions(Display *display, const InferenceRun *run) {
    Env env = run->inferred.env;
    Entries entries = env_since(display->arena, env, run->explainer->env);
    uint32_t before = display->document->blocks.count;
    for (uint32_t i = 0; i < entries.count; i++) {
        const Entry *entry = entries.items[i];
        if (entry_in_signature(entry) && entry->space == SPACE_VALUE) {
            run_add_result(display, run, entry->name, entry_value(entry)->scheme);
        } else if (entry_in_signature(entry)) {
            TypePrinter printer = display_type_printer(run->explainer);
            printer.env = env;
            Pretty *text = pretty_new(display->arena);
            print_entry(&printer, text, entry);
            document_add(display->document, (Block){BLOCK_RESULT, .text = text});
        }
    }
    if (display->document->blocks.count == before) {
        document_line(display->document, "It defines no name.");
    }
}

Document *explain_assumed(Explainer *explainer, Env before) {
    Display display = display_new(explainer, (Location){0});
    Entries entries = env_since(display.arena, explainer->env, before);
    for (uint32_t i = 0; i < entries.count; i++) {
        const Entry *entry = entries.items[i];
        TypePrinter printer = display_type_printer(explainer);
        Block line = {BLOCK_RESULT};
        Pretty *text = pretty_new(display.arena);
        if (entry->space == SPACE_VALUE) {
            print_scheme(&printer, text, entry_value(entry)->scheme);
            line.label = pretty_format(
                display.arena, "assumed %p",
                display_word(&display, ROLE_CODE, display_name(explainer, entry->name)));
        } else if (entry->name->length == 1) { /* as in Haskell's `a -> a` */
            line.kind = BLOCK_PARAGRAPH;
            pretty_append(text, sequent_base_type_remark(&display, entry->type));
        } else {
            print_entry(&printer, text, entry);
        }
        line.text = text;
        document_add(display.document, line);
    }
    return display.document;
}

/* ---- What is left out ---- */

static bool has_signature(Guard *guard, const Item *item) {
    guard_check(guard);
    bool has_body =
        item->kind == ITEM_MODULE || item->kind == ITEM_OPEN || item->kind == ITEM_INCLUDE;
    const ModuleExpr *module = has_body ? item->module.body : NULL;
    while (module && module->kind == MODULE_FUNCTOR) {
        module = module->functor.body;
    }
    bool found = module && (module->kind == MODULE_SEALED || module->kind == MODULE_APPLY);
    for (uint32_t i = 0; module && module->kind == MODULE_STRUCT && i < module->items.count; i++) {
        found = found || has_signature(guard, module->items.items[i]);
    }
    return found;
}

bool run_matches_signatures(const InferenceRun *run) {
    Guard *guard = run->explainer->typing->guard;
    bool found = run->is_logged && has_signature(guard, run->subject->item);
    for (uint32_t i = 0; i < run->log.events.count && !found; i++) {
        const Event *event = &run->log.events.items[i];
        const Expr *expr = event->kind == EVENT_ENTER ? event->judgement->expr : NULL;
        found = expr && expr->kind == EXPR_LET_ITEM && has_signature(guard, expr->let_item.item);
    }
    return found;
}

/* ---- Errors ---- */

/* A command has one error, so the later reports become notes of the first. */
Diagnostic *run_holes(const InferenceRun *run) {
    if (run->inferred.holes.count == 0) {
        return NULL;
    }
    Arena *arena = run->explainer->typing->scratch;
    Diagnostics reports = blame_holes(run->explainer, run->subject->item, &run->inferred);
    Diagnostic *first = reports.items[0];
    for (uint32_t i = 1; i < reports.count; i++) {
        const Diagnostic *report = reports.items[i];
        diagnostic_note(arena, first, NOTE_MARKED, report->location, "%p", report->text);
        for (uint32_t j = 0; j < report->notes.count; j++) {
            VECTOR_PUSH(arena, first->notes, report->notes.items[j]);
        }
    }
    return first;
}

/* The message that the phrase itself would get. */
static Diagnostic *refusal(const InferenceRun *run) {
    Explainer in_context = *run->explainer;
    in_context.rules = sequent_rules(&run->sequent, in_context.typing->scratch, in_context.rules);
    in_context.rules.goal = run->verdict.right ? run->sequent.goal : NULL;
    Item *item = run->subject->item;
    typing_rollback(in_context.typing, run->mark);
    Refusal refused = {.items = {&item, 1}};
    return blame_explain(&in_context, &refused, in_context.why);
}

/* A few lines about the equation that the display has marked, so that both fit on a screen. */
static Diagnostic *marked_equation(Display *display, const InferenceRun *run) {
    const TypeError *error = run->inferred.error;
    const Event *equation = &run->log.events.items[error->event];
    const Event *failure = equation;
    while (!event_fails(failure)) {
        failure++;
    }
    Pretty *text = pretty_new(display->arena);
    if (display->failed_equation) {
        pretty_add(text, "Equation %u has no solution: %p.", display->failed_equation,
                   solving_cause(display, failure));
    } else {
        bool is_whole = failure == equation + 1 && failure->step.rule == UNIFY_CLASH;
        pretty_add(
            text, "%p needs %p, but ", display_word(display, ROLE_RULE, equation_rule(equation)),
            formula_equation(display, error->equation.left, error->equation.right, equation->time));
        pretty_add(text, "%p.",
                   is_whole ? pretty_format(display->arena, "they clash")
                            : solving_cause(display, failure));
    }
    return diagnostic_new(display->arena, SEVERITY_ERROR, error->location, "%p", text);
}

static void note_free_variable(Display *display, Diagnostic *report, Symbol *name) {
    diagnostic_note(display->arena, report, NOTE_TEXT, (Location){0},
                    "If it is a free variable, use --open, or put `%p` before the term.",
                    pretty_as(display->arena, ROLE_CODE, "%s : TYPE %s",
                              display_name(display->explainer, name), display->glyphs->turnstile));
}

static Diagnostic *error_of(Display *display, const InferenceRun *run) {
    const TypeError *error = run->inferred.error;
    bool is_equation = error->kind == TYPE_ERROR_EQUATION;
    Diagnostic *marked = is_equation && run->is_logged ? marked_equation(display, run) : NULL;
    Diagnostic *whole = refusal(run); /* which :why needs in any case */
    Diagnostic *report = marked ? marked : whole;
    if (is_equation) {
        Sequent read = run->sequent;
        read.names = run->names ? *run->names : read.names;
        sequent_note_clash(display, &read, run->subject, report, error->step);
    }
    if (marked && marked->notes.count == 0) {
        diagnostic_note(display->arena, marked, NOTE_TEXT, (Location){0},
                        ":why traces the two types, and :type looks for the mistake.");
    }
    bool may_be_variable = error->space == SPACE_VALUE ||
                           (error->space == SPACE_CONSTRUCTOR && run->explainer->rules.textbook &&
                            error->name.symbol && error->name.symbol->length == 1);
    if (error->kind == TYPE_ERROR_UNBOUND && !error->name.module && may_be_variable) {
        note_free_variable(display, report, error->name.symbol);
    }
    return report;
}

Diagnostic *run_wrong_goal(const InferenceRun *run) {
    bool is_confirmed = run->inferred.error || run->sequent.quantified.count > 0;
    return is_confirmed ? run->verdict.wrong : NULL;
}

Explanation run_conclude(Display *display, const InferenceRun *run) {
    Remarks remarks = readings_in_doubt(display, run);
    Diagnostic *error = run_wrong_goal(run);
    error = error || !run->inferred.error ? error : error_of(display, run);
    for (uint32_t i = 0; i < remarks.count; i++) {
        if (error) {
            diagnostic_note(display->arena, error, NOTE_TEXT, (Location){0}, "%p",
                            remarks.items[i]);
        } else {
            document_line(display->document, "(%p)", remarks.items[i]);
        }
    }
    if (error) {
        return (Explanation){display->document, error};
    }
    if (run_matches_signatures(run)) {
        document_line(
            display->document, "%p",
            pretty_as(display->arena, ROLE_FAINT,
                      "Left out: matching modules against signatures, which is no rule of W."));
    }
    if (run->inferred.type) {
        run_add_result(display, run, NULL, run->inferred.type);
    } else {
        add_definitions(display, run);
    }
    return (Explanation){display->document, run_holes(run)};
}
