#include "show.h"

#include "../storage/files.h"
#include "milner/render/render.h"

Explainer show_explainer(Session *session, const Call *call) {
    if (call_has(call, "--latex") && call_has(call, "--svg")) {
        session_refuse(session, ":%s takes --latex or --svg, not both", call->command->name);
    }
    Explainer explainer = session_explainer(session);
    explainer.trim_contexts = session->settings.trim_contexts;
    /* LaTeX spells every symbol in ASCII itself, and `|-` would reach the page as it is. */
    if (call_has(call, "--latex") && explainer.notation == NOTATION_ASCII) {
        explainer.notation = NOTATION_ML;
    }
    return explainer;
}

static const Pretty *verbatim(const Text *lines) {
    Pretty *text = pretty_new(lines->arena);
    for (const char *line = text_string(lines); *line;) {
        size_t length = strcspn(line, "\n");
        pretty_text(text, arena_copy_text(lines->arena, line, length));
        line += length + (line[length] == '\n');
        if (*line) {
            pretty_newline(text, 0);
        }
    }
    return text;
}

static void show_document(Session *session, const Call *call, const Document *document) {
    Text exported = {.arena = &session->scratch};
    Sink sink = sink_to_text(&exported);
    if (call_has(call, "--svg")) {
        render_svg(&sink, document);
        files_write_picture(session, call->value, &exported);
        session_say(session, "Wrote %s.", session_visible(session, call->value));
    } else if (call_has(call, "--latex")) {
        render_latex(&sink, document);
        session_show_block(session, (Block){BLOCK_VERBATIM, .text = verbatim(&exported)});
    } else {
        session_show(session, document);
    }
}

void show_explanation(Session *session, const Call *call, Explanation explanation) {
    Document *document = explanation.document;
    bool is_export = call_has(call, "--latex") || call_has(call, "--svg");
    if (is_export && explanation.error &&
        document->blocks.count > 0) { /* it must say why it ends */
        document_line(
            document, "%p",
            pretty_marked(document->arena, (Markup){ROLE_ERROR}, explanation.error->text));
    }
    if (document->blocks.count > 0) {
        show_document(session, call, document);
    }
    if (explanation.error) {
        guard_throw(&session->guard, explanation.error);
    }
}
