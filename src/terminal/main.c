/* Does what the command line asks: prompts on a terminal, or runs files, texts and piped input. */
#include "piped.h"
#include "terminal.h"

#include "milner/platform/c_stack.h"
#include "milner/platform/interrupt.h"

#include <stdlib.h>
#include <unistd.h>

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
    outcome = worse(outcome, session_finish(session));
    return session_has_quit(session, &status) && status != 0 ? status : (int)outcome;
}

static int run(void *argument, size_t stack_bytes) {
    Request *request = argument;
    request->options.stack_bytes = stack_bytes;
    if (wants_toplevel(request) && isatty(STDIN_FILENO)) {
#ifdef MILNER_NO_READLINE
        fputs("This milner was built without Readline, so it shows no prompt.\n", stderr);
#else
        return terminal_run(&request->options, piped_wants_color(request->color, stdout),
                            request->files, request->file_count);
#endif
    }
    install_handlers();
    Sink out = piped_sink(stdout, request->color);
    Sink err = piped_sink(stderr, request->color);
    Input input = {0};
    SessionHost host = {.out = &out, .err = &err, .read_line = piped_read_line, .state = &input};
    host.prompt = piped_is_interactive() ? piped_prompt : NULL;
    Outcome outcome = OUTCOME_OK;
    Session *session = session_new(&host, &request->options, &outcome);
    int status = session ? serve(session, request) : (int)outcome;
    sink_flush(&out);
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
    options_read(&request, argv + (argc > 0));
    int status = stack_run(run, &request);
    free((void *)words);
    return status;
}
