#include "milner/explain/blame.h"

#include "milner/typing/print.h"

Diagnostic *blame_explain(Explainer *explainer, const Refusal *refusal, const char **why) {
    Typing *typing = explainer->typing;
    Item *item = refusal->items.items[refusal->items.count - 1];
    TypingMark mark = typing_mark(typing);
    Inferred inferred = infer_item(typing, explainer->env, item, &explainer->rules);
    Diagnostic *message =
        inferred.error ? type_error_diagnostic(typing, inferred.error, explainer->notation)
                       : diagnostic_new(typing->scratch, SEVERITY_ERROR,
                                        (Location){item->source, item->span}, "Ill-typed phrase");
    typing_rollback(typing, mark);
    if (why) {
        *why = NULL;
    }
    return message;
}

Diagnostics blame_holes(Explainer *explainer, const Item *item, const Inferred *inferred) {
    Arena *arena = explainer->typing->scratch;
    Diagnostics reports = {0};
    for (uint32_t i = 0; i < inferred->holes.count; i++) {
        const Hole *hole = &inferred->holes.items[i];
        TypePrinter printer = {
            .typing = explainer->typing, .env = hole->env, .notation = explainer->notation};
        Diagnostic *report =
            diagnostic_new(arena, SEVERITY_ERROR, (Location){item->source, hole->expr->span},
                           "This hole has type %s", type_to_string(&printer, hole->type));
        VECTOR_PUSH(arena, reports, report);
    }
    return reports;
}
