#include "options.h"

#include <unistd.h>

enum { EXIT_WRONG_CALL = 2 };

static const char USAGE[] =
    "Usage: milner [OPTION...]                 prompt, or answer standard input\n"
    "       milner [OPTION...] [-i] FILE...    run files; with -i, then prompt\n"
    "       milner [OPTION...] --script FILE [ARG...]\n"
    "                                          run a file, with ARG in Sys.argv\n"
    "       milner [OPTION...] -e TEXT         answer phrases or a command\n"
    "       milner [OPTION...] --check FILE    print the signature, and run nothing\n"
    "\n"
    "  --ocaml         a subset of OCaml 4.13: no lecture notation, no prelude\n"
    "  --json          with --check: print only diagnostics, as JSON lines\n"
    "  --prelude FILE  load FILE in place of the shipped prelude\n"
    "  --no-prelude    load no prelude\n"
    "  --no-warnings   print no warnings\n"
    "  --color=WHEN    always, never or auto\n"
    "  --help          print this text\n"
    "  --version       print the version\n"
    "\n"
    "In the toplevel, :help lists the commands.\n";

/* `word` is the user's, so its control characters are not passed on. */
static _Noreturn void wrong_call(const char *problem, const char *word) {
    fprintf(stderr, "milner: %s", problem);
    for (; *word; word++) {
        fputc((unsigned char)*word < ' ' || *word == 0x7F ? '?' : *word, stderr);
    }
    fputs("\nTry milner --help.\n", stderr);
    _exit(EXIT_WRONG_CALL);
}

static _Noreturn void print_and_exit(const char *text) {
    _exit(fputs(text, stdout) < 0 || fflush(stdout) != 0);
}

/* The value of `NAME=VALUE` or `NAME VALUE`; NULL if **argument is some other option. */
static const char *take_value(char ***argument, const char *name) {
    const char *word = **argument;
    size_t length = strlen(name);
    if (strncmp(word, name, length) != 0 || (word[length] && word[length] != '=')) {
        return NULL;
    }
    if (word[length]) {
        return word + length + 1;
    }
    if (!*++*argument) {
        wrong_call("a value must follow ", name);
    }
    return **argument;
}

static ColorChoice color_choice(const char *when) {
    static const char *const NAMES[] = {"auto", "always", "never"};
    for (size_t i = 0; i < sizeof NAMES / sizeof *NAMES; i++) {
        if (strcmp(when, NAMES[i]) == 0) {
            return (ColorChoice)i;
        }
    }
    wrong_call("--color takes always, never or auto, not ", when);
}

static bool take_flag(Request *request, const char *word) {
    SessionOptions *options = &request->options;
    const struct {
        const char *name;
        bool *flag;
    } flags[] = {{"--ocaml", &options->ocaml},
                 {"--check", &options->check_only},
                 {"--json", &options->json},
                 {"--no-prelude", &options->no_prelude},
                 {"--no-warnings", &options->no_warnings},
                 {"-i", &request->stay}};
    for (size_t i = 0; i < sizeof flags / sizeof *flags; i++) {
        if (strcmp(word, flags[i].name) == 0) {
            *flags[i].flag = true;
            return true;
        }
    }
    return false;
}

/* Leaves *argument at the option's last word. */
static void take_option(Request *request, char ***argument) {
    const char *word = **argument;
    if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
        print_and_exit(USAGE);
    }
    if (strcmp(word, "--version") == 0) {
        print_and_exit("milner " MILNER_VERSION "\n");
    }
    const char *text = take_value(argument, "-e");
    const char *prelude = text ? NULL : take_value(argument, "--prelude");
    const char *color = text || prelude ? NULL : take_value(argument, "--color");
    if (text) {
        request->texts[request->text_count++] = text;
    } else if (prelude) {
        request->options.prelude_path = prelude;
    } else if (color) {
        request->color = color_choice(color);
    } else if (!take_flag(request, word)) {
        wrong_call("unknown option ", word);
    }
}

/* All that follows the script's name is the script's own. */
static void take_script(Request *request, const char *script, char **argument) {
    request->files[request->file_count++] = script;
    *argument = (char *)script;
    request->options.arguments = (const char *const *)argument;
    while (argument[request->options.argument_count]) {
        request->options.argument_count++;
    }
}

void options_read(Request *request, char **arguments) {
    bool only_files = false;
    for (char **argument = arguments; *argument; argument++) {
        const char *script = only_files ? NULL : take_value(&argument, "--script");
        if (script) {
            take_script(request, script, argument);
            break;
        }
        if (only_files || **argument != '-') {
            request->files[request->file_count++] = *argument;
        } else if (strcmp(*argument, "--") == 0) {
            only_files = true;
        } else {
            take_option(request, &argument);
        }
    }
    SessionOptions *options = &request->options;
    if (!options->arguments && request->file_count > 0) {
        options->arguments = &request->files[request->file_count - 1];
        options->argument_count = 1;
    }
    if (options->json && !options->check_only) {
        wrong_call("--json needs --check", "");
    }
    if (options->check_only && request->file_count == 0) {
        wrong_call("--check needs a file", "");
    }
    if (options->check_only + request->stay + (request->text_count > 0) > 1) {
        wrong_call("only one of --check, -e and -i can be given", "");
    }
    if (options->no_prelude && options->prelude_path) {
        wrong_call("only one of --prelude and --no-prelude can be given", "");
    }
}
