/* The commands, in the order of :help. */
#include "commands.h"

static const Command TRACING[] = {
    {"trace", command_trace, "[NAME]", "show a function's calls and results",
     "Without a name it lists the functions that are traced.", ":trace List.rev", .in_files = true,
     .argument = ARGUMENT_NAME},
    {"untrace", command_untrace, "[NAME]", "stop showing them",
     "Without a name it stops every trace.", ":untrace List.rev", .in_files = true,
     .argument = ARGUMENT_NAME},
};

static const Command SESSION[] = {
    {"load", command_load, "FILE", "run a file, answering each phrase",
     "It stops at the first phrase that fails. #use \"FILE\";; does the same.", ":load homework.ml",
     .alias = "l", .in_files = true, .affects_types = true, .argument = ARGUMENT_FILE},
    {"reload", command_reload, "", "load the last file again",
     "That may be the file that was named on the command line.", ":reload", .alias = "r",
     .argument = ARGUMENT_NONE},
    {"save",
     command_save,
     "[--force] FILE",
     "write the accepted phrases to a file",
     ":load replays the file. One that exists is replaced only with --force.",
     ":save today.ml",
     {"--force"},
     .argument = ARGUMENT_FILE},
    {"undo", command_undo, "", "take back the last definition or load",
     "What it wrote to references stays, and so do the weak variables that it fixed.", ":undo",
     .argument = ARGUMENT_NONE},
    {"reset", command_reset, "", "forget all your definitions",
     "The prelude and the settings stay.", ":reset", .argument = ARGUMENT_NONE},
    {"set", command_set, "[SETTING [VALUE]]", "list or change the settings",
     "Alone, it lists each setting with its value and its choices.", ":set notation math",
     .in_files = true, .affects_types = true, .argument = ARGUMENT_SETTING},
    {"demo", command_demo, "[NAME | FILE]", "list the lectures, or give one",
     "A script's comments become headings, and each phrase waits at the prompt: edit it if you "
     "like, and press Enter. To take a question, clear the line; :next resumes.",
     ":demo unification", .argument = ARGUMENT_DEMO},
    {"next", command_next, "", "resume the demo", "It puts the demo's next phrase at the prompt.",
     ":next", .argument = ARGUMENT_NONE},
    {"help", command_help, "[COMMAND]", "this list, or more on one command",
     "A command may be shortened to any start that no other has.", ":help step", .alias = "?",
     .argument = ARGUMENT_COMMAND},
    {"quit", command_quit, "", "leave", "Ctrl-D and #quit;; do the same.", ":quit",
     .in_files = true, .argument = ARGUMENT_NONE},
};

static const CommandGroup TRACING_COMMANDS = {NULL, TRACING, sizeof TRACING / sizeof *TRACING};
static const CommandGroup SESSION_COMMANDS = {"The session", SESSION,
                                              sizeof SESSION / sizeof *SESSION};

const CommandGroup *const COMMAND_GROUPS[] = {&TYPING_COMMANDS,  &STEPPING_COMMANDS,
                                              &TRACING_COMMANDS, &NAME_COMMANDS,
                                              &SESSION_COMMANDS, NULL};

const Command *commands_at(size_t index) {
    for (const CommandGroup *const *group = COMMAND_GROUPS; *group; group++) {
        if (index < (*group)->count) {
            return &(*group)->commands[index];
        }
        index -= (*group)->count;
    }
    return NULL;
}
