#include "show.h"

#include "../storage/files.h"
#include "milner/render/render.h"

Explainer show_explainer(Session *session, const Call *call) {
    if (call_has(call, "--latex") && call_has(call, "--svg")) {
        session_refuse(session, ":%s takes --latex or --svg, not both", call->command->name);
    }
    Explainer explainer = session_explainer(session);
    /* LaTeX spells every symbol in ASCII itself, and `|-` would reach the page as it is. */
    if (call_has(call, "--latex") && explainer.notation == NOTATION_ASCII) {
        explainer.notation = NOTATION_ML;
    }
    return explainer;
}

static void show_document(Session *session, const Call *call, const Document *document) {
    if (call_has(call, "--svg")) {
        Text picture = {.arena = &session->scratch};
        Sink sink = sink_to_text(&picture);
        render_terminal(&sink, document, document->last_step);
        files_write(session, call->value, &picture, true);
        session_say(session, "Wrote %s.", session_visible(session, call->value));
    } else {
        render_terminal(session->host.out, document, document->last_step);
    }
}

void show_explanation(Session *session, const Call *call, Explanation explanation) {
    if (explanation.document->blocks.count > 0) {
        show_document(session, call, explanation.document);
    }
    if (explanation.error) {
        guard_throw(&session->guard, explanation.error);
    }
}
