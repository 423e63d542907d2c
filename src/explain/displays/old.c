#include "display.h"

#include "algebra.h"
#include "solving.h"
#include "wrap.h"

#include "milner/explain/blame.h"
#include "milner/explain/limits.h"

/* The last line shortens its term down to this many columns, and then breaks after the colon. */
enum { SHORTEST_TERM = 32 };

void display_pause(Explainer *explainer) {
    if (explainer->pause) {
        sink_flush(explainer->out);
        if (!explainer->pause(explainer->pause_state)) {
            explainer->pause = NULL;
        }
    }
    guard_check(explainer->typing->guard);
}

const char *display_expr(const Explainer *explainer, const Expr *expr, int width) {
    TreePrinter printer = display_tree_printer(explainer);
    return expr_to_line(&printer, expr, width);
}

const char *display_item(const Explainer *explainer, const Item *item, int width) {
    if (item->kind == ITEM_EXPR) {
        return display_expr(explainer, item->expr, width);
    }
    TreePrinter printer = display_tree_printer(explainer);
    Pretty *out = pretty_new(printer.arena);
    print_item(&printer, out, item);
    Text line = {.arena = printer.arena};
    for (const char *rest = pretty_finish(out, PRETTY_ONE_LINE); *rest;) {
        size_t length = strcspn(rest, "\n");
        text_add_bytes(&line, rest, length);
        text_add(&line, rest[length] ? " " : "");
        rest += length + strspn(rest + length, "\n ");
    }
    return text_shorten(printer.arena, text_string(&line), width, printer.notation);
}

const char *display_judged(const Explainer *explainer, const Judgement *judgement, int width) {
    if (judgement->pattern) {
        TreePrinter printer = display_tree_printer(explainer);
        return pattern_to_line(&printer, judgement->pattern, width);
    }
    return judgement->expr ? display_expr(explainer, judgement->expr, width)
                           : display_item(explainer, judgement->item, width);
}

static void count_subterms(Expr **expr, void *state) {
    uint32_t *count = state;
    if (++*count <= LIMIT_DISPLAY_SUBTERMS) {
        expr_each_child(*expr, count_subterms, count);
    }
}

Run *display_run(Explainer *explainer, Item *subject, InferOptions rules) {
    Typing *typing = explainer->typing;
    uint32_t subterms = 0;
    item_each_expr(subject, count_subterms, &subterms);
    if (subterms > LIMIT_DISPLAY_SUBTERMS) {
        guard_fail(typing->guard, FAILURE_LIMIT,
                   arena_format(typing->scratch,
                                "This term is too large to display: the limit is %d subterms. "
                                ":type gives its type.",
                                LIMIT_DISPLAY_SUBTERMS));
    }
    Run *run = ARENA_NEW(typing->scratch, Run);
    *run = (Run){.explainer = explainer, .subject = subject, .mark = typing_mark(typing)};
    rules.log = &run->record;
    run->inferred = infer_item(typing, explainer->env, subject, &rules);
    return run;
}

void display_refuse(const Run *run) {
    Explainer *explainer = run->explainer;
    Item *subject = run->subject;
    typing_rollback(explainer->typing, run->mark);
    Refusal refusal = {.first_env = explainer->env, .items = {&subject, 1}};
    guard_throw(explainer->typing->guard, blame_explain(explainer, &refusal, explainer->why));
}

/* Only one diagnostic can be thrown, so the later reports become notes of the first. */
void display_report_holes(const Run *run) {
    if (run->inferred.holes.count == 0) {
        return;
    }
    Typing *typing = run->explainer->typing;
    Diagnostics reports = blame_holes(run->explainer, run->subject, &run->inferred);
    Diagnostic *first = reports.items[0];
    for (uint32_t i = 1; i < reports.count; i++) {
        const Diagnostic *report = reports.items[i];
        diagnostic_note(typing->scratch, first, NOTE_MARKED, report->location, "%s",
                        report->message);
        for (uint32_t j = 0; j < report->notes.count; j++) {
            VECTOR_PUSH(typing->scratch, first->notes, report->notes.items[j]);
        }
    }
    guard_throw(typing->guard, first);
}

static const char *last_label(const Explainer *explainer, const Expr *expr, Symbol *name,
                              int width) {
    Arena *arena = explainer->typing->scratch;
    if (!expr) {
        return text_shorten(arena, name ? display_name(explainer, name) : "-", width,
                            explainer->notation);
    }
    const char *label = display_expr(explainer, expr, width);
    /* Editors take a line that starts with one of these words for a diagnostic. */
    if (strncmp(label, "Error", strlen("Error")) == 0 ||
        strncmp(label, "Warning", strlen("Warning")) == 0) {
        return arena_format(arena, "(%s)", display_expr(explainer, expr, width - 2));
    }
    return label;
}

void display_last_line(const Explainer *explainer, Env env, const Expr *expr, Symbol *name,
                       Type *type) {
    Arena *arena = explainer->typing->scratch;
    int width = explainer->out->width;
    TypePrinter printer = display_type_printer(explainer);
    printer.env = env;
    const char *text = explainer->notation == NOTATION_MATH ? scheme_to_string(&printer, type)
                                                            : type_to_string(&printer, type);
    const char *label = last_label(explainer, expr, name, width - 2);
    int room = width - text_width(" : ") - text_width(text);
    if (text_width(label) > room && room >= SHORTEST_TERM) {
        label = last_label(explainer, expr, name, room);
    }
    if (text_width(label) <= room) {
        sink_line(explainer->out, arena_format(arena, "%s : %s", label, text));
        return;
    }
    sink_line(explainer->out, arena_format(arena, "%s :", label));
    Lines lines = wrap_lines(arena, arena_format(arena, "  %s", text), width, 0);
    for (uint32_t i = 0; i < lines.count; i++) {
        sink_line(explainer->out, lines.items[i]);
    }
}

/* A value gets a last line; a type, an exception or a module is shown as in a signature. */
static void show_definitions(const Run *run) {
    const Explainer *explainer = run->explainer;
    Arena *arena = explainer->typing->scratch;
    Env env = run->inferred.env;
    Entries entries = env_since(arena, env, explainer->env);
    bool shown = false;
    for (uint32_t i = 0; i < entries.count; i++) {
        const Entry *entry = entries.items[i];
        guard_check(explainer->typing->guard);
        if (!entry_in_signature(entry)) {
            continue;
        }
        shown = true;
        if (entry->space == SPACE_VALUE) {
            display_last_line(explainer, env, NULL, entry->name, entry_value(entry)->scheme);
        } else {
            TypePrinter printer = display_type_printer(explainer);
            printer.env = env;
            Pretty *out = pretty_new(arena);
            print_entry(&printer, out, entry);
            sink_line(explainer->out, pretty_finish(out, explainer->out->width));
        }
    }
    if (!shown) {
        sink_line(explainer->out, "It defines no name.");
    }
}

void display_conclude(const Run *run) {
    if (run->inferred.error) {
        display_refuse(run);
    }
    const Item *subject = run->subject;
    if (run->inferred.type) {
        display_last_line(run->explainer, run->inferred.env,
                          subject->kind == ITEM_EXPR ? subject->expr : NULL, NULL,
                          run->inferred.type);
    } else {
        show_definitions(run);
    }
    display_report_holes(run);
}

const char *solving_reason(Page *page, const Event *failure) {
    const char *left = algebra_type(page, failure->step.left, failure->time);
    const char *right = algebra_type(page, failure->step.right, failure->time);
    return failure->step.rule == UNIFY_OCCURS
               ? arena_format(page->arena, "%s occurs in %s, so the type would be infinite", left,
                              right)
               : arena_format(page->arena, "%s clashes with %s", left, right);
}
