#include "milner/toplevel/editing.h"

#include "check.h"
#include "input.h"

#include "milner/typing/print.h"

typedef struct {
    const char *text;
    size_t length;
    uint32_t offset;
    Check check;
    TypeVisitor *visit_type;
    HighlightVisitor *visit_token;
    void *state;
    Span phrase;
} Query;

/* A failure of the query itself, as for lack of memory, is shown as any other. */
static void ask(Session *session, void (*body)(Session *session, void *query), Query *query) {
    session->interrupted = false;
    session_attempt(session, body, query);
}

static const Source *source_of(Arena *arena, const Query *query) {
    return source_new(arena, NULL, query->text, query->length);
}

static void check_text(Session *session, void *argument) {
    Query *query = argument;
    check_source(session, source_of(&session->keep, query), session->start_env, &query->check);
}

void editing_check(Session *session, const char *text, size_t length, DiagnosticVisitor *visit,
                   void *state) {
    ask(session, check_text, &(Query){text, length, .check = {.report = visit, .state = state}});
}

/* ---- The type at an offset ---- */

static bool holds(Span span, uint32_t offset) {
    return span.start <= offset && offset < span.end;
}

static const Judgement *innermost(const InferenceLog *log, uint32_t offset, Span *place) {
    const Judgement *best = NULL;
    for (uint32_t i = 0; i < log->events.count; i++) {
        const Judgement *judgement = log->events.items[i].judgement;
        if (log->events.items[i].kind != EVENT_ENTER || judgement->item || !judgement->type) {
            continue;
        }
        Span span = judgement->expr ? judgement->expr->span : judgement->pattern->span;
        if (holds(span, offset) && (!best || span.end - span.start < place->end - place->start)) {
            best = judgement;
            *place = span;
        }
    }
    return best;
}

/* The variables are named as in the type of the whole item. */
static void show_type(Session *session, Query *query, Item *item) {
    InferenceLog log = {0};
    InferOptions rules = session_explainer(session).rules;
    rules.keep_going = true;
    rules.log = &log;
    Inferred inferred = infer_item(&session->typing, session->env, item, &rules);
    Span place = {0};
    const Judgement *judgement = innermost(&log, query->offset, &place);
    if (!judgement) {
        return;
    }
    TypePrinter printer = {&session->typing, inferred.env, session->settings.notation};
    if (log.roots.items[0]->type) {
        print_type(&printer, pretty_new(&session->scratch), log.roots.items[0]->type);
    }
    Pretty *type = pretty_new(&session->scratch);
    print_type(&printer, type, judgement->type);
    query->visit_type(query->state, place, pretty_string(&session->scratch, type));
}

static bool inspect_item(Session *session, Item *item, void *state) {
    Query *query = state;
    if (item->source->path) {
        return true;
    }
    if (holds(item->span, query->offset) && item->kind != ITEM_DIRECTIVE) {
        show_type(session, query, item);
    }
    return item->span.end <= query->offset;
}

static void ignore_diagnostic(void *state, Arena *arena, const Diagnostic *diagnostic) {
    (void)state;
    (void)arena;
    (void)diagnostic;
}

void editing_type_at(Session *session, const char *text, size_t length, uint32_t offset,
                     TypeVisitor *visit, void *state) {
    Query query = {text, length, offset, .visit_type = visit, .state = state};
    query.check = (Check){ignore_diagnostic, inspect_item, &query};
    ask(session, check_text, &query);
}

/* ---- Text alone ---- */

static void find_phrase(Session *session, void *argument) {
    Query *query = argument;
    const Source *source = source_of(&session->scratch, query);
    for (uint32_t at = 0;;) {
        Piece piece = input_first_piece_of_file(session, source->text + at, source->length - at);
        if (piece.kind == PIECE_NONE || (at > 0 && at + piece.span.start > query->offset)) {
            return;
        }
        query->phrase = (Span){at + piece.span.start, at + piece.span.end};
        at += piece.consumed;
    }
}

Span editing_phrase_at(Session *session, const char *text, size_t length, uint32_t offset) {
    Query query = {text, length, offset};
    ask(session, find_phrase, &query);
    return query.phrase;
}

static void highlight_text(Session *session, void *argument) {
    Query *query = argument;
    ParseOptions options = session_parse_options(session, &session->scratch);
    highlight_source(&options, source_of(&session->scratch, query), query->visit_token,
                     query->state);
}

void editing_highlight(Session *session, const char *text, size_t length, HighlightVisitor *visit,
                       void *state) {
    ask(session, highlight_text, &(Query){text, length, .visit_token = visit, .state = state});
}
