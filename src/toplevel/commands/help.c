/* :help, drawn from the table of commands. */
#include "commands.h"

#include <ctype.h>

/* A command's form without its options, which have no room in the list. */
static const char *short_form(Arena *arena, const Command *command) {
    const char *usage = command->usage;
    while (*usage == '[' && strstr(usage, "] ")) {
        usage = strstr(usage, "] ") + 2;
    }
    return arena_format(arena, ":%s%s%s", command->name, *usage ? " " : "", usage);
}

static void list_commands(Session *session) {
    Arena *arena = &session->scratch;
    Document *document = session_document(session);
    const Columns *table = document_table(document, (Columns){0});
    for (const CommandGroup *const *group = COMMAND_GROUPS; *group; group++) {
        if ((*group)->heading) {
            document_add(document, (Block){BLOCK_HEADING,
                                           .text = pretty_format(arena, "%s", (*group)->heading)});
        }
        for (size_t i = 0; i < (*group)->count; i++) {
            const Command *command = &(*group)->commands[i];
            document_add(
                document,
                (Block){BLOCK_ROW, .depth = 1, .table = table,
                        .cells = {pretty_as(arena, ROLE_CODE, "%s", short_form(arena, command)),
                                  pretty_format(arena, "%s", command->summary)}});
        }
    }
    document_line(document, "Anything else is ML. :help COMMAND gives the options and an example.");
    session_show(session, document);
}

void command_help(Session *session, const Call *call) {
    if (call_is_bare(call)) {
        list_commands(session);
        return;
    }
    Arena *arena = &session->scratch;
    Span name = call->argument;
    name.start += call->source->text[name.start] == ':';
    const Command *command = commands_require(session, (Location){call->source, name});
    Document *document = session_document(session);
    document_heading(document, ":%s%s%s", command->name, *command->usage ? " " : "",
                     command->usage);
    session_add_prose(document, arena_format(arena, "%c%s. %s", toupper(command->summary[0]),
                                             command->summary + 1, command->details));
    if (command->alias) {
        session_add_prose(document, arena_format(arena, "Short form: :%s", command->alias));
    }
    session_add_prose(document, arena_format(arena, "Example: %s", command->example));
    session_show(session, document);
}
