/* An argument that fits no parameter of a function with labels. */
#include "message.h"

enum { MAX_LABELS = 12 };

/* The labels of the function that W failed at. Returns how many there are. */
static uint32_t list_labels(Search *search, Symbol **labels) {
    Trial trial;
    trial_run(search, &trial, search_last(search), TRIAL_TO_FAILURE);
    uint32_t count = 0;
    for (Type *type = trial.error->equation.left; type && count < MAX_LABELS;) {
        type = type_expand(search->typing, type);
        if (type->kind == TYPE_ARROW && type->label != LABEL_NONE) {
            labels[count++] = type->name;
        }
        type = type->kind == TYPE_ARROW ? type->args[1] : NULL;
    }
    trial_finish(search, &trial);
    return count;
}

/* The span of an argument's label without its sign, or an empty one where it would go. */
static Span label_span(const Search *search, const Site *argument) {
    if (argument->label.kind == LABEL_NONE) {
        return (Span){argument->span.start, argument->span.start};
    }
    const char *text = search_source(search)->text;
    uint32_t at = site_child(argument->parent, argument->position - 1)->span.end;
    at += (uint32_t)strcspn(text + at, "~?") + 1;
    return (Span){at, at + argument->label.name->length};
}

static const char *relabelled(const Search *search, const Site *argument, const Symbol *label) {
    if (argument->label.kind == LABEL_NONE) {
        return arena_format(search->arena, "~%s:", label->text);
    }
    return site_has_flag(argument, EXPR_PUNNED)
               ? arena_format(search->arena, "%s:%s", label->text, argument->label.name->text)
               : label->text;
}

/* A label is offered if it is the only one that works, or is spelt much like the one written. */
void labels_add_notes(Message *message) {
    Search *search = message->search;
    const Expr *call = search->error->expr;
    const Site *argument =
        call && call->kind == EXPR_APPLY ? site_of(search, call->apply.argument) : NULL;
    Symbol *labels[MAX_LABELS];
    uint32_t count = argument ? list_labels(search, labels) : 0;
    if (argument && argument->label.kind != LABEL_NONE) {
        message->diagnostic->location.span.start = label_span(search, argument).start - 1;
    }
    uint32_t working = 0;
    Proposal chosen = {0};
    Symbol *label = NULL;
    for (uint32_t i = 0; i < count; i++) {
        Proposal proposal = {.search = search};
        proposal_replace(&proposal, label_span(search, argument),
                         relabelled(search, argument, labels[i]));
        if (edits_errors(search, proposal.edits) > 0) {
            continue;
        }
        chosen = proposal;
        label = labels[i];
        const Symbol *written = argument->label.name;
        if (written && written->length > 2 && text_distance(written->text, label->text) <= 2) {
            working = 1;
            break;
        }
        working++;
    }
    if (working == 1) {
        const char *text = arena_format(search->arena, "~%s", label->text);
        hint_say(message,
                 pretty_format(search->arena, "the label that fits is %p",
                               words_code(search, text, QUOTE_WIDTH)),
                 chosen.edits);
    }
}
