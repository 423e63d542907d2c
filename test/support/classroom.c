#include "classroom.h"

#include "suite.h"

#include "milner/render/render.h"

#include <stdarg.h>
#include <stdlib.h>

static bool show(void *state, const Document *document, ShowKind kind) {
    Classroom *room = state;
    for (uint32_t step = 0; kind == SHOW_PACED && step <= document->last_step; step++) {
        Text screen = {.arena = &room->arena};
        Sink sink = sink_to_text(&screen);
        render_terminal(&sink, document, step);
        VECTOR_PUSH(&room->arena, room->screens, text_string(&screen));
    }
    render_terminal(kind == SHOW_DIAGNOSTIC ? &room->err : &room->out, document,
                    document->last_step);
    return true;
}

void classroom_open(Classroom *room) {
    *room = (Classroom){0};
    guard_init(&room->guard, test_stack_bytes());
    arena_init(&room->arena, &room->guard);
    room->shown = room->refused = (Text){.arena = &room->arena};
    room->out = sink_to_text(&room->shown);
    room->err = sink_to_text(&room->refused);
    room->host = (SessionHost){.out = &room->out, .err = &room->err, .show = show, .state = room};
    SessionOptions options = {.no_warnings = true, .stack_bytes = test_stack_bytes()};
    Outcome outcome = OUTCOME_OK;
    room->session = session_new(&room->host, &options, &outcome);
    ck_assert_msg(room->session, "no session: %s", text_string(&room->refused));
}

void classroom_close(Classroom *room) {
    session_free(room->session);
    arena_free(&room->arena);
}

Reply classroom_ask(Classroom *room, const char *format, ...) {
    char *input = NULL;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&input, format, arguments);
    va_end(arguments);
    ck_assert_int_ge(length, 0);
    room->shown = room->refused = (Text){.arena = &room->arena};
    room->screens.count = 0;
    Outcome outcome = session_answer(room->session, input, (size_t)length);
    free(input);
    return (Reply){outcome != OUTCOME_OK, text_string(&room->shown), text_string(&room->refused)};
}

const char *classroom_type(Classroom *room, Reply reply) {
    const char *colon = strrchr(reply.shown, ':');
    Text type = {.arena = &room->arena};
    for (const char *word = colon ? colon + 1 : ""; *(word += strspn(word, " \n"));) {
        size_t length = strcspn(word, " \n");
        text_format(&type, "%s%.*s", type.length ? " " : "", (int)length, word);
        word += length;
    }
    return text_string(&type);
}
