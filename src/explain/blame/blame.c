/* From a refusal to its message: the search where it is affordable, and W's own words where not. */
#include "message.h"

#include "milner/render/render.h"

static Diagnostic *own_words(Explainer *explainer, Item item, Env env) {
    Typing *typing = explainer->typing;
    TypingMark mark = typing_mark(typing);
    InferOptions options = explainer->rules;
    Inferred inferred = infer_item(typing, env, &item, &options);
    if (!inferred.error) { /* some phrases have a type, and are refused only if they are to run */
        typing_rollback(typing, mark);
        options.resolve = true;
        inferred = infer_item(typing, env, &item, &options);
    }
    Diagnostic *diagnostic =
        inferred.error ? type_error_diagnostic(typing, inferred.error, explainer->notation)
                       : diagnostic_new(typing->scratch, SEVERITY_ERROR,
                                        (Location){item.source, item.span}, "Ill-typed phrase");
    typing_rollback(typing, mark);
    return diagnostic;
}

/* Where W stops for another reason than an equation, its place is right. What is left to find out
 * is whether the text round that place was read as its author meant. */
static void explain_refusal(Message *message) {
    Search *search = message->search;
    Hint hint = hint_choose(search, NULL);
    if (hint.repair && hint.repair->kind == REPAIR_FIELD_COMMAS) {
        message->diagnostic = diagnostic_new(
            search->arena, SEVERITY_ERROR, site_location(search, hint.repair->focus.items[0]),
            "This is read as a tuple, the value of a single field.");
    }
    if (hint.repair) {
        hint_add(message, hint);
    } else if (search->error->kind == TYPE_ERROR_UNBOUND) {
        names_add_notes(message);
    } else if (search->error->kind == TYPE_ERROR_ARITY) {
        notes_add_arity(message);
    } else if (search->error->kind == TYPE_ERROR_LABEL) {
        labels_add_notes(message);
    }
}

typedef struct {
    const Refusal *refusal;
    Message message;
} Job;

static void compose(Search *search, void *state) {
    Job *job = state;
    Message *message = &job->message;
    if (!items_choose(search, job->refusal)) {
        return;
    }
    sites_collect(search);
    message->search = search;
    bool equation = search->error->kind == TYPE_ERROR_EQUATION;
    if (equation && mismatch_explain(message)) {
        return;
    }
    *message = (Message){.search = search};
    const SearchedItem *refused = &search->items.items[search_last(search)];
    message->diagnostic = own_words(search->explainer, refused->item, refused->env);
    if (equation) {
        mismatch_note_failure(message);
    } else {
        probe_refusal(search);
        explain_refusal(message);
    }
}

static const char *as_text(const Explainer *explainer, const Document *document) {
    Text text = {.arena = explainer->typing->scratch};
    ScreenLines lines = render_screen(text.arena, document, document->last_step,
                                      explainer->out ? explainer->out->width : 80);
    for (uint32_t i = 0; i < lines.count; i++) {
        text_format(&text, "%s%s", i > 0 ? "\n" : "", lines.items[i]);
    }
    return text_string(&text);
}

Diagnostic *blame_explain(Explainer *explainer, const Refusal *refusal, const char **why) {
    Job job = {.refusal = refusal};
    if (!search_within_limits(explainer, compose, &job) || !job.message.diagnostic) {
        const Item *refused = refusal->items.items[refusal->items.count - 1];
        job.message = (Message){.diagnostic = own_words(explainer, *refused, explainer->env)};
    }
    if (why) {
        *why = job.message.why ? as_text(explainer, job.message.why) : NULL;
    }
    return job.message.diagnostic;
}
