/* :help, drawn from the table of commands. */
#include "commands.h"

#include <ctype.h>

enum { FORM_WIDTH = 29, NARROWEST_TABLE = 60 };

/* A command's form without its options, which have no room in the list. */
static const char *short_form(Arena *arena, const Command *command) {
    const char *usage = command->usage;
    while (strncmp(usage, "[--", 3) == 0) {
        usage = strchr(usage, ']') + 2;
    }
    return arena_format(arena, "  :%s%s%s", command->name, *usage ? " " : "", usage);
}

static void list_group(Session *session, const CommandGroup *group) {
    Arena *arena = &session->scratch;
    Sink *out = session->host.out;
    if (group->heading) {
        session_say(session, STYLE_HEADING "%s" STYLE_PLAIN, group->heading);
    }
    for (size_t i = 0; i < group->count; i++) {
        const Command *command = &group->commands[i];
        if (out->width < NARROWEST_TABLE) {
            session_say(session, "%s", short_form(arena, command));
            session_say(session, "      %s", command->summary);
            continue;
        }
        Text line = {.arena = arena};
        text_add_padded(&line, short_form(arena, command), FORM_WIDTH);
        text_add(&line, command->summary);
        sink_line(out, text_wrap(arena, text_string(&line), out->width, FORM_WIDTH));
    }
}

static void list_commands(Session *session) {
    for (const CommandGroup *const *group = COMMAND_GROUPS; *group; group++) {
        list_group(session, *group);
    }
    session_say(session, "Anything else is ML. :help COMMAND gives the options and an example.");
}

void command_help(Session *session, const Call *call) {
    if (call_is_bare(call)) {
        list_commands(session);
        return;
    }
    Span name = call->argument;
    name.start += call->source->text[name.start] == ':';
    const Command *command = commands_require(session, (Location){call->source, name});
    session_say(session, STYLE_HEADING ":%s%s%s" STYLE_PLAIN, command->name,
                *command->usage ? " " : "", command->usage);
    session_say(session, "  %c%s. %s", toupper(command->summary[0]), command->summary + 1,
                command->details);
    if (command->alias) {
        session_say(session, "  Short form: :%s", command->alias);
    }
    session_say(session, "  Example: %s", command->example);
}
