/* The command line, and the host of a session that has no terminal. */
#include "terminal.h"

#include "milner/support/guard.h"
#include "milner/support/limits.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { EXIT_WRONG_CALL = 2, READ_BYTES = 64 << 10, NARROWEST = 20, WIDEST = 10000 };

static const char USAGE[] =
    "Usage: milner [OPTION...]                 prompt, or answer standard input\n"
    "       milner [OPTION...] [-i] FILE...    run files; with -i, then prompt\n"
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

/* ---- The command line ---- */

typedef enum { COLOR_AUTO, COLOR_ALWAYS, COLOR_NEVER } ColorChoice;

typedef struct {
    SessionOptions options;
    ColorChoice color;
    bool stay;
    const char **files, **texts; /* each has room for every argument */
    size_t file_count, text_count;
} Request;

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

static void read_request(Request *request, char **arguments) {
    bool only_files = false;
    for (char **argument = arguments; *argument; argument++) {
        if (only_files || **argument != '-') {
            request->files[request->file_count++] = *argument;
        } else if (strcmp(*argument, "--") == 0) {
            only_files = true;
        } else {
            take_option(request, &argument);
        }
    }
    const SessionOptions *options = &request->options;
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

/* ---- Output ---- */

/* Once nobody can see the answers there is no point in going on. A closed pipe is no news. */
static void stop_if_unwritable(FILE *file) {
    if (errno == EINTR || file == stderr) {
        clearerr(file);
        return;
    }
    if (errno != EPIPE) {
        fprintf(stderr, "milner: cannot write the output: %s\n", strerror(errno));
    }
    _exit(OUTCOME_FAILED);
}

static void write_file(void *file, const char *bytes, size_t length) {
    if (fwrite(bytes, 1, length, file) != length) {
        stop_if_unwritable(file);
    }
}

static void flush_file(void *file) {
    if (fflush(file) != 0) {
        stop_if_unwritable(file);
    }
}

static bool wants_color(ColorChoice choice, FILE *file) {
    const char *refusal = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return choice == COLOR_ALWAYS || (choice == COLOR_AUTO && !(refusal && *refusal) && terminal &&
                                      strcmp(terminal, "dumb") != 0 && isatty(fileno(file)));
}

static Sink file_sink(FILE *file, ColorChoice color) {
    Sink sink = sink_to_file(file);
    sink.write = write_file;
    sink.flush = flush_file;
    sink.color = wants_color(color, file);
    struct winsize window;
    const char *columns = getenv("COLUMNS");
    long width = ioctl(fileno(file), TIOCGWINSZ, &window) == 0 ? window.ws_col
                 : columns                                     ? strtol(columns, NULL, 10)
                                                               : 0;
    sink.width = width >= NARROWEST && width <= WIDEST ? (int)width : sink.width;
    return sink;
}

/* ---- Input ---- */

typedef struct {
    char *bytes;
    size_t start, length, capacity;
} Input;

static _Noreturn void give_up_reading(const char *problem) {
    fflush(stdout);
    fprintf(stderr, "milner: cannot read the input: %s\n", problem);
    _exit(OUTCOME_UNREADABLE);
}

/* False at the end, or on Ctrl-C. Whoever is waiting for the answers so far gets them first. */
static bool fill(Input *input) {
    if (input->start > 0) {
        input->length -= input->start;
        memmove(input->bytes, input->bytes + input->start, input->length);
        input->start = 0;
    }
    if (input->length > LIMIT_SOURCE_BYTES) {
        give_up_reading("a line is too long");
    }
    if (input->capacity - input->length <= READ_BYTES) {
        input->capacity = 2 * input->length + READ_BYTES + 1;
        char *bytes = realloc(input->bytes, input->capacity);
        if (!bytes) {
            give_up_reading("out of memory");
        }
        input->bytes = bytes;
    }
    flush_file(stdout);
    ssize_t count =
        interrupt_requested ? 0 : read(STDIN_FILENO, input->bytes + input->length, READ_BYTES);
    if (count < 0 && errno != EINTR && errno != EBADF) {
        give_up_reading(strerror(errno));
    }
    input->length += count > 0 ? (size_t)count : 0;
    return count > 0;
}

static const char *read_line(void *state, size_t *length) {
    Input *input = state;
    const char *newline = NULL;
    for (size_t searched = 0;;) {
        size_t unread = input->length - input->start;
        if (unread > searched) {
            newline = memchr(input->bytes + input->start + searched, '\n', unread - searched);
        }
        searched = unread;
        if (newline || !fill(input)) {
            break;
        }
    }
    if (!newline && (interrupt_requested || input->start == input->length)) {
        return NULL;
    }
    char *line = input->bytes + input->start;
    *length = newline ? (size_t)(newline - line) : input->length - input->start;
    line[*length] = '\0';
    input->start += *length + (newline != NULL);
    return line;
}

/* ---- Running ---- */

static void on_interrupt(int number) {
    (void)number;
    interrupt_requested = 1;
}

static void install_handlers(void) {
    /* Not restarted, so that Ctrl-C also ends a wait for input. */
    sigaction(SIGINT, &(struct sigaction){.sa_handler = on_interrupt}, NULL);
    /* These two become errors of the write that caused them. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

static Outcome worse(Outcome a, Outcome b) {
    return a > b ? a : b;
}

static bool wants_toplevel(const Request *request) {
    return request->stay || request->file_count + request->text_count == 0;
}

static int serve(Session *session, const Request *request) {
    bool checking = request->options.check_only;
    Outcome outcome = OUTCOME_OK;
    int status = 0;
    /* A file may need those before it, but each is checked on its own. */
    for (size_t i = 0; i < request->file_count && !session_has_quit(session, &status) &&
                       (checking || outcome == OUTCOME_OK);
         i++) {
        const char *path = request->files[i];
        outcome = worse(outcome, checking ? session_check_file(session, path)
                                          : session_run_file(session, path));
    }
    bool ready = outcome == OUTCOME_OK;
    for (size_t i = 0; i < request->text_count && ready; i++) {
        const char *text = request->texts[i];
        outcome = worse(outcome, session_answer(session, text, strlen(text)));
    }
    if (wants_toplevel(request) && outcome != OUTCOME_UNREADABLE) {
        outcome = worse(outcome, session_answer_stream(session));
    }
    return session_has_quit(session, &status) && status != 0 ? status : (int)outcome;
}

static int run(void *argument, size_t stack_bytes) {
    Request *request = argument;
    request->options.stack_bytes = stack_bytes;
    if (wants_toplevel(request) && isatty(STDIN_FILENO)) {
#ifdef MILNER_NO_READLINE
        fputs("This milner was built without Readline, so it shows no prompt.\n", stderr);
#else
        return terminal_run(&request->options, wants_color(request->color, stdout), request->files,
                            request->file_count);
#endif
    }
    install_handlers();
    Sink out = file_sink(stdout, request->color);
    Sink err = file_sink(stderr, request->color);
    Input input = {0};
    SessionHost host = {.out = &out, .err = &err, .read_line = read_line, .state = &input};
    Outcome outcome = OUTCOME_OK;
    Session *session = session_new(&host, &request->options, &outcome);
    int status = session ? serve(session, request) : (int)outcome;
    flush_file(stdout);
#ifndef MILNER_SANITIZE
    _exit(status); /* the system takes memory back faster than session_free would */
#endif
    if (session) {
        session_free(session);
    }
    free(input.bytes);
    return status;
}

int main(int argc, char **argv) {
    size_t room = (size_t)argc + 1;
    const char **words = (const char **)calloc(2 * room, sizeof *words);
    if (!words) {
        fputs("milner: out of memory\n", stderr);
        return OUTCOME_FAILED;
    }
    Request request = {.files = words, .texts = words + room};
    read_request(&request, argv + (argc > 0));
    int status = stack_run(run, &request);
    free((void *)words);
    return status;
}
