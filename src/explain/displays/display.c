#include "display.h"

#include "milner/explain/limits.h"
#include "milner/support/limits.h"

/* No renderer gives a term more columns than this. */
enum { WIDEST_TERM = 200 };

const Glyphs *display_glyphs(Notation notation) {
    static const Glyphs UNICODE = {"⊢", "Γ", "τ", "λ", "μ", "…", "⇒", "−", "✗"};
    static const Glyphs ASCII = {"|-", "Gamma", "tau", "\\", "mu ", "...", "=>", "-", "X"};
    return notation == NOTATION_ASCII ? &ASCII : &UNICODE;
}

Display display_new(Explainer *explainer, Location subject) {
    Arena *arena = explainer->typing->scratch;
    return (Display){.explainer = explainer,
                     .typing = explainer->typing,
                     .arena = arena,
                     .glyphs = display_glyphs(explainer->notation),
                     .document = document_new(arena, subject, explainer->notation),
                     .printer = display_type_printer(explainer)};
}

static _Noreturn void refuse(const Display *display, int limit, const char *unit) {
    guard_fail(display->typing->guard, FAILURE_LIMIT,
               arena_format(display->arena, "This is too large to display: the limit is %d %s.",
                            limit, unit));
}

static void count_nodes(Guard *guard, Type *type, Time time, uint32_t *count) {
    guard_check(guard);
    type = type_resolve_at(type, time);
    ++*count;
    for (uint32_t i = 0; i < type->arity && *count < LIMIT_PRINTED_TYPE; i++) {
        count_nodes(guard, type->args[i], time, count);
    }
}

void display_spend(Display *display, Type *type, Time time) {
    uint32_t count = 0;
    count_nodes(display->typing->guard, type, time, &count);
    display->type_nodes += count;
    if (display->type_nodes > LIMIT_DISPLAY_TYPE_NODES) {
        refuse(display, LIMIT_DISPLAY_TYPE_NODES, "nodes in all its types");
    }
    if (display->document->blocks.count > LIMIT_DISPLAY_LINES) {
        refuse(display, LIMIT_DISPLAY_LINES, "lines");
    }
}

TypePrinter display_type_printer(const Explainer *explainer) {
    return (TypePrinter){
        .typing = explainer->typing, .env = explainer->env, .notation = explainer->notation};
}

TreePrinter display_tree_printer(const Explainer *explainer) {
    return (TreePrinter){.arena = explainer->typing->scratch, .notation = explainer->notation};
}

const char *display_name(const Explainer *explainer, Symbol *name) {
    return name_to_string(explainer->typing->scratch, (Name){name, NULL}, explainer->notation);
}

const Pretty *display_expression(const Display *display, const Expr *expr) {
    return display_term(display, &(Judgement){.expr = expr}, NULL);
}

const Pretty *display_term(const Display *display, const Judgement *judgement, const Expr *focus) {
    TreePrinter printer = display_tree_printer(display->explainer);
    printer.focus = focus;
    if (judgement->pattern) {
        return pattern_abridged(&printer, judgement->pattern, WIDEST_TERM);
    }
    return judgement->expr ? expr_abridged(&printer, judgement->expr, WIDEST_TERM)
                           : item_abridged(&printer, judgement->item, WIDEST_TERM);
}

const Pretty *display_word(const Display *display, MarkupRole role, const char *text) {
    Pretty *word = pretty_new(display->arena);
    pretty_begin(word, (Markup){role});
    pretty_text(word, text);
    pretty_end(word);
    return word;
}

const Pretty *display_styled(const Display *display, MarkupRole role, const Pretty *text) {
    return pretty_marked(display->arena, (Markup){role}, text);
}
