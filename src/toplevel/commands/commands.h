/* Commands: a row of a table gives each its name, help, completion and handler. */
#ifndef MILNER_TOPLEVEL_COMMANDS_COMMANDS_H
#define MILNER_TOPLEVEL_COMMANDS_COMMANDS_H

#include "../state.h"

/* What follows a command's name. It decides where the command ends and what Tab offers. */
typedef enum {
    ARGUMENT_NONE,
    ARGUMENT_TERM, /* these six are parsed, and go on over lines while they are incomplete */
    ARGUMENT_JUDGEMENT,
    ARGUMENT_ASSUMPTIONS,
    ARGUMENT_EQUATIONS,
    ARGUMENT_INSTANCE,
    ARGUMENT_TYPE,
    ARGUMENT_NAME,
    ARGUMENT_MODULE,
    ARGUMENT_FILE,
    ARGUMENT_DEMO,
    ARGUMENT_SETTING,
    ARGUMENT_COMMAND,
    ARGUMENT_RULE,
    ARGUMENT_ALL, /* the word `all` */
} ArgumentKind;

enum { MOST_OPTIONS = 12 };

typedef struct Call Call;

/* Its text is ASCII, so that it suits every notation. */
typedef struct {
    const char *name;
    void (*run)(Session *session, const Call *call);
    const char *usage; /* what follows the name; in brackets if it may be left out */
    const char *summary;
    const char *details;
    const char *example;
    const char *options[MOST_OPTIONS + 1]; /* ends in NULL; "--svg FILE" takes a value */
    const char *alias;                     /* wins over other commands that start with it */
    ArgumentKind argument;
    bool in_files;      /* a file may use it, as a directive */
    bool affects_types; /* so it runs under --check too */
} Command;

/* One use of a command. */
struct Call {
    const Command *command;
    const Source *source;
    Span argument;     /* after the options, without blanks round it */
    uint32_t options;  /* a bit for each of command->options that is given */
    const char *value; /* of the option that takes one */
    bool quiet;        /* in a file that runs as a program */
};

typedef struct {
    const char *heading; /* in :help; NULL to go on under the last one */
    const Command *commands;
    size_t count;
} CommandGroup;

extern const CommandGroup TYPING_COMMANDS, STEPPING_COMMANDS, NAME_COMMANDS;
extern const CommandGroup *const COMMAND_GROUPS[]; /* ends in NULL */

/* Counts through all the groups; NULL past the end. */
const Command *commands_at(size_t index);

/* The command that a name, an alias or an unambiguous prefix stands for; or NULL. */
const Command *commands_find(const char *word, size_t length);

/* The same, but throws an error that suggests what was meant. */
const Command *commands_require(Session *session, Location location);

/* Runs the command that is the whole of `source`. */
void commands_run(Session *session, const Source *source);

/* Takes the options off the call's argument, checks what is left, and runs the handler. */
void call_run(Session *session, Call *call);
bool call_needs_argument(const Command *command);

void directives_run(Session *session, const Item *directive, bool quiet);
/* Whether a directive of this name is either offered or refused with a reason. */
bool directives_know(const char *name);
/* The names that OCaml has too; NULL past the end. */
const char *directives_name(size_t index);

/* For the splitter; `state` is the session. */
bool commands_incomplete(void *state, const char *text, size_t length);

/* ---- For handlers ---- */

bool call_has(const Call *call, const char *option);
bool call_is_bare(const Call *call);
/* The argument as words, in their plain spelling. */
const char *call_text(Session *session, const Call *call);
/* The argument as a file's name: without quotes, and with `~/` expanded. */
const char *call_path(Session *session, const Call *call);
/* The argument as one expression or definition. */
Item *call_subject(Session *session, const Call *call);

/* A command that defines something ends with one of these. Each is one step for :undo, and :save
 * writes it as a directive. What is defined must be in `keep`, where the call's source is. */
void call_commit_env(Session *session, const Call *call, Env env);
void call_commit_term(Session *session, const Call *call, const Symbol *name,
                      const struct NamedTerm *named_terms);

/* ---- The handlers ---- */

typedef void Handler(Session *session, const Call *call);

Handler command_trace, command_untrace;             /* trace.c */
Handler command_undo, command_reset;                /* history.c */
Handler command_save;                               /* save.c */
Handler command_demo, command_next;                 /* demo.c */
Handler command_set;                                /* settings.c */
Handler command_help;                               /* help.c */
Handler command_load, command_reload, command_quit; /* commands.c */

#endif
