/* From a refusal to its message: the search where it is affordable, and W's own words where not. */
#include "message.h"

static Diagnostic *own_words(Explainer *explainer, Item *item) {
    Typing *typing = explainer->typing;
    TypingMark mark = typing_mark(typing);
    Inferred inferred = infer_item(typing, explainer->env, item, &explainer->rules);
    Diagnostic *diagnostic =
        inferred.error ? type_error_diagnostic(typing, inferred.error, explainer->notation)
                       : diagnostic_new(typing->scratch, SEVERITY_ERROR,
                                        (Location){item->source, item->span}, "Ill-typed phrase");
    typing_rollback(typing, mark);
    return diagnostic;
}

typedef struct {
    const Refusal *refusal;
    Message message;
} Job;

static void compose(Search *search, void *state) {
    Job *job = state;
    Message *message = &job->message;
    if (!sites_collect(search, job->refusal)) {
        return;
    }
    message->search = search;
    TypeErrorKind kind = search->error->kind;
    if (kind == TYPE_ERROR_EQUATION && message_for_equation(message)) {
        return;
    }
    message->diagnostic =
        own_words(search->explainer, &search->parts.items[search->parts.count - 1].item);
    if (kind == TYPE_ERROR_EQUATION) {
        hints_add(message);
    } else if (kind == TYPE_ERROR_UNBOUND) {
        names_add_notes(message);
    } else if (kind == TYPE_ERROR_ARITY) {
        arity_add_notes(message);
    }
}

Diagnostic *blame_explain(Explainer *explainer, const Refusal *refusal, const char **why) {
    Job job = {.refusal = refusal};
    if (!search_within_limits(explainer, compose, &job) || !job.message.diagnostic) {
        Item *refused = refusal->items.items[refusal->items.count - 1];
        job.message = (Message){.diagnostic = own_words(explainer, refused)};
    }
    if (why) {
        *why = job.message.why;
    }
    return job.message.diagnostic;
}
