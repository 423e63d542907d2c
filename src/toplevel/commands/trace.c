#include "trace.h"

#include "../answer.h"
#include "../library/deferred.h"
#include "commands.h"

#include "milner/syntax/printer.h"

typedef struct {
    Session *session;
    const TraceEvent *event;
} Report;

static const char *function_name(Session *session, const Binder *function) {
    return name_to_string(&session->scratch, (Name){function->name, NULL},
                          session->settings.notation);
}

/* Calls are indented by depth up to a third of the width; deeper ones show the depth instead. */
static void print_event(void *argument) {
    static const char *const ARROWS[] = {
        [TRACE_CALL] = " <--", [TRACE_RETURN] = " -->", [TRACE_RAISE] = " raises"};
    const Report *report = argument;
    Session *session = report->session;
    const TraceEvent *event = report->event;
    Sink *sink = session->host.out;
    uint32_t deepest = (uint32_t)sink->width / 6;
    Text margin = {.arena = &session->scratch};
    text_repeat(&margin, "  ", (int)(event->depth < deepest ? event->depth : deepest));
    if (event->depth > deepest) {
        text_format(&margin, STYLE_FAINT "[%u]" STYLE_PLAIN " ", event->depth);
    }
    Pretty *out = pretty_new(&session->scratch);
    pretty_text(out, text_string(&margin));
    pretty_open(out, BOX_FILL, 2);
    pretty_text(out, function_name(session, event->function));
    pretty_text(out, ARROWS[event->kind]);
    for (uint32_t i = 0; i < event->count; i++) {
        pretty_space(out);
        answer_add_value(session, session->env, out, event->values[i], event->count > 1);
    }
    pretty_close(out);
    sink_line(sink, pretty_finish(out, sink->width));
}

/* A failure loses one line. If it was Ctrl-C, the machine sees the same flag. */
static void on_event(void *state, const TraceEvent *event) {
    Session *session = state;
    Report report = {session, event};
    ArenaMark mark = arena_mark(&session->scratch);
    if (guard_protect(&session->guard, print_event, &report) == FAILURE_MEMORY) {
        sink_line(session->host.out, "(no memory to show this call)");
    }
    arena_release(&session->scratch, mark);
}

bool trace_stop(Session *session, const Binder *function) {
    for (uint32_t i = 0; i < session->traced.count; i++) {
        if (session->traced.items[i] == function) {
            machine_trace(session->machine, function, NULL, NULL);
            session->traced.items[i] = session->traced.items[--session->traced.count];
            return true;
        }
    }
    return false;
}

void trace_stop_all(Session *session) {
    while (session->traced.count > 0) {
        trace_stop(session, session->traced.items[0]);
    }
}

static const Binder *find_function(Session *session, const Call *call) {
    Item *item = call_subject(session, call);
    Location location = {item->source, item->span};
    if (item->kind != ITEM_EXPR || item->expr->kind != EXPR_VAR) {
        diagnostic_throw(&session->scratch, location, ":%s takes the name of one function",
                         call->command->name);
    }
    Name name = item->expr->var.name;
    const Entry *entry = typing_find(&session->typing, session->env, SPACE_VALUE, name);
    if (!entry) {
        diagnostic_throw(&session->scratch, location, "Unbound value %s",
                         name_to_string(&session->scratch, name, session->settings.notation));
    }
    return entry_value(entry)->binder;
}

void command_trace(Session *session, const Call *call) {
    if (call_is_bare(call)) {
        for (uint32_t i = 0; i < session->traced.count; i++) {
            session_say(session, "%s is traced.", function_name(session, session->traced.items[i]));
        }
        if (session->traced.count == 0) {
            session_say(session, "Nothing is traced.");
        }
        return;
    }
    const Binder *function = find_function(session, call);
    const char *name = function_name(session, function);
    deferred_require(session, function);
    trace_stop(session, function);
    VECTOR_PUSH(&session->lasting, session->traced, function);
    if (!machine_trace(session->machine, function, on_event, session)) {
        session->traced.count--;
        if (machine_trace(session->machine, function, NULL, NULL)) {
            guard_fail(&session->guard, FAILURE_MEMORY, "Out of memory");
        }
        session_refuse(session, "%s cannot be traced: it is %s", name,
                       function->primitive ? "a primitive" : "not a function");
    }
    session_say(session, "%s is now traced.", name);
}

void command_untrace(Session *session, const Call *call) {
    if (call_is_bare(call)) {
        trace_stop_all(session);
        session_say(session, "Nothing is traced now.");
        return;
    }
    const Binder *function = find_function(session, call);
    session_say(session, "%s %s traced.", function_name(session, function),
                trace_stop(session, function) ? "is no longer" : "was not");
}
