#include "trace.h"

#include "../values/print_value.h"
#include "commands.h"

#include "milner/syntax/printer.h"

/* It lives in `permanent`. Its type and binder last until :undo, which stops the trace first. */
typedef struct Traced {
    Session *session;
    const ValueDecl *function;
    const char *name;
} Traced;

typedef struct {
    const Traced *traced;
    const TraceEvent *event;
} Report;

/* As it would be written in a call. An optional one travels as an option. */
static void print_argument(const ValueScope *scope, Pretty *out, Value value, ValueType arrow,
                           bool is_alone) {
    Session *session = scope->session;
    LabelKind label = arrow.type ? arrow.type->label : LABEL_NONE;
    ValueView option = machine_view(session->machine, value);
    bool is_omitted = label == LABEL_OPTIONAL && option.count == 0;
    if (label != LABEL_NONE) {
        Text text = {.arena = &session->scratch};
        text_add(&text, is_omitted ? "?" : "~");
        text_add_name(&text, arrow.type->name->text, session->settings.notation);
        text_add(&text, is_omitted ? ":None" : ":");
        pretty_text(out, text_string(&text));
    }
    if (!is_omitted) {
        value = label == LABEL_OPTIONAL ? option.parts[0] : value;
        print_value(scope, out, value, value_type_argument(arrow, 0),
                    !is_alone || label != LABEL_NONE);
    }
}

static void print_values(Pretty *out, const Traced *traced, const TraceEvent *event) {
    Session *session = traced->session;
    ValueScope scope = {session, session->env, .sees_through_variables = true};
    ValueType type = {event->kind == TRACE_RAISE ? NULL : traced->function->scheme};
    for (uint32_t i = 0; i < event->arity; i++) {
        type = value_type_expand(&session->scratch, type);
        type.type = type.type && type.type->kind == TYPE_ARROW ? type.type : NULL;
        if (event->kind == TRACE_CALL) {
            pretty_space(out);
            print_argument(&scope, out, event->values[i], type, event->arity == 1);
        }
        type = value_type_argument(type, 1);
    }
    if (event->kind != TRACE_CALL) {
        pretty_space(out);
        print_value(&scope, out, event->values[0], type, false);
    }
}

/* Calls are indented by depth up to a third of the width; deeper ones show the depth instead. */
static void print_event(void *argument) {
    static const char *const ARROWS[] = {
        [TRACE_CALL] = " <--", [TRACE_RETURN] = " -->", [TRACE_RAISE] = " raises"};
    const Report *report = argument;
    Session *session = report->traced->session;
    const TraceEvent *event = report->event;
    uint32_t deepest = (uint32_t)session->host.out->width / 6;
    Pretty *out = pretty_new(&session->scratch);
    for (uint32_t i = 0; i < event->depth && i < deepest; i++) {
        pretty_text(out, "  ");
    }
    if (event->depth > deepest) {
        pretty_append(out, pretty_as(&session->scratch, ROLE_FAINT, "[%u]", event->depth));
        pretty_text(out, " ");
    }
    pretty_open(out, BOX_FILL, 2);
    pretty_text(out, report->traced->name);
    pretty_text(out, ARROWS[event->kind]);
    print_values(out, report->traced, event);
    pretty_close(out);
    session_show_block(session, (Block){BLOCK_RESULT, .text = out});
}

/* A failure loses one line. If it was Ctrl-C, the machine sees the same flag. */
static void on_event(void *state, const TraceEvent *event) {
    Report report = {state, event};
    Session *session = report.traced->session;
    ArenaMark mark = arena_mark(&session->scratch);
    if (guard_protect(&session->guard, print_event, &report) == FAILURE_MEMORY) {
        sink_line(session->host.out, "(no memory to show this call)");
    }
    arena_release(&session->scratch, mark);
}

bool trace_stop(Session *session, const Binder *function) {
    for (uint32_t i = 0; i < session->traces.count; i++) {
        if (session->traces.items[i]->function->binder == function) {
            machine_trace(session->machine, function, NULL, NULL);
            session->traces.items[i] = session->traces.items[--session->traces.count];
            return true;
        }
    }
    return false;
}

void trace_stop_all(Session *session) {
    while (session->traces.count > 0) {
        trace_stop(session, session->traces.items[0]->function->binder);
    }
}

/* An operator needs no parentheses here. */
static Name function_name(Session *session, const Call *call) {
    const char *word = call_text(session, call);
    if (!word[strspn(word, "!$%&*+-./:<=>?@^|~#")]) {
        return (Name){symbol_named(&session->symbols, word)};
    }
    Item *item = call_subject(session, call);
    Location location = {item->source, item->span};
    if (item->kind != ITEM_EXPR || item->expr->kind != EXPR_VAR) {
        diagnostic_throw(&session->scratch, location, ":%s takes the name of one function",
                         call->command->name);
    }
    return item->expr->var.name;
}

static Traced find_function(Session *session, const Call *call) {
    Location location = {call->source, call->argument};
    Name name = function_name(session, call);
    const char *text = name_to_string(&session->scratch, name, session->settings.notation);
    const Entry *entry = typing_find(&session->typing, session->env, SPACE_VALUE, name);
    if (!entry) {
        diagnostic_throw(&session->scratch, location, "Unbound value %s", text);
    }
    return (Traced){session, entry_value(entry), text};
}

static void start_tracing(Session *session, Traced found) {
    const Binder *binder = found.function->binder;
    library_compile_value(session, binder);
    trace_stop(session, binder);
    Traced *traced = ARENA_NEW(&session->permanent, Traced);
    *traced =
        (Traced){session, found.function, arena_format(&session->permanent, "%s", found.name)};
    VECTOR_PUSH(&session->permanent, session->traces, traced);
    if (!machine_trace(session->machine, binder, on_event, traced)) {
        session->traces.count--;
        if (machine_trace(session->machine, binder, NULL, NULL)) {
            guard_fail(&session->guard, FAILURE_MEMORY, "Out of memory");
        }
        session_refuse(session, "%s cannot be traced: it is %s", found.name,
                       binder->primitive ? "a primitive" : "not a function");
    }
    session_say(session, "%s is now traced.", found.name);
}

void command_trace(Session *session, const Call *call) {
    if (!call_is_bare(call)) {
        start_tracing(session, find_function(session, call));
        return;
    }
    for (uint32_t i = 0; i < session->traces.count; i++) {
        session_say(session, "%s is traced.", session->traces.items[i]->name);
    }
    if (session->traces.count == 0) {
        session_say(session, "Nothing is traced.");
    }
}

void command_untrace(Session *session, const Call *call) {
    if (call_is_bare(call)) {
        trace_stop_all(session);
        session_say(session, "Nothing is traced now.");
        return;
    }
    Traced found = find_function(session, call);
    session_say(session, "%s %s traced.", found.name,
                trace_stop(session, found.function->binder) ? "is no longer" : "was not");
}
