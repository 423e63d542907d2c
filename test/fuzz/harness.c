#include "harness.h"

#include "milner/support/guard.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/time.h>

enum { MICROSECONDS_TO_INTERRUPT = 200000, USES_OF_A_SESSION = 200 };

static struct {
    bool confined;
    const char *readable;
    Sink out, err;
    SessionHost host;
    bool answered;
} harness;

/* ---- Files. The linker sends these calls here, libFuzzer's own too. ---- */

/* libFuzzer saves a finding while the session is still confined. */
static bool is_finding(const char *path) {
    const char *folder = getenv("MILNER_FINDINGS");
    return folder && strncmp(path, folder, strlen(folder)) == 0 && !strstr(path, "..");
}

static bool refuse(const char *path, bool writing) {
    if (!harness.confined || is_finding(path) ||
        (!writing && harness.readable && strcmp(path, harness.readable) == 0)) {
        return false;
    }
    errno = EACCES;
    return true;
}

#define WRAP(Result, name, parameters, arguments, writing, failure)                                \
    Result __real_##name parameters;                                                               \
    Result __wrap_##name parameters;                                                               \
    Result __wrap_##name parameters {                                                              \
        return refuse(path, (writing)) ? (failure) : __real_##name arguments;                      \
    }

WRAP(int, open, (const char *path, int flags, mode_t mode), (path, flags, mode),
     (flags & O_ACCMODE) != O_RDONLY, -1)
WRAP(FILE *, fopen, (const char *path, const char *mode), (path, mode), true, NULL)
WRAP(int, mkstemp, (char *path), (path), true, -1)
WRAP(int, mkostemp, (char *path, int flags), (path, flags), true, -1)

/* ---- Output ---- */

static void discard(void *unused, const char *bytes, size_t length) {
    (void)unused;
    harness.answered = harness.answered || memmem(bytes, length, "4242", 4);
}

static void discard_text(void *unused, const char *bytes, size_t length) {
    discard(unused, bytes, length);
    for (size_t i = 0; i < length; i++) {
        if (((unsigned char)bytes[i] < ' ' && bytes[i] != '\n') || bytes[i] == 0x7F) {
            fprintf(stderr, "a control character was printed in: %.*s\n", (int)length, bytes);
            abort();
        }
    }
}

Sink fuzz_sink(bool strict) {
    return (Sink){.write = strict ? discard_text : discard, .width = 80};
}

/* ---- Time ---- */

static void interrupt(int number) {
    (void)number;
    interrupt_requested = 1;
}

/* Processor time, since libFuzzer has the alarm clock. */
static void interrupt_every(long microseconds) {
    struct sigaction action = {.sa_handler = interrupt, .sa_flags = SA_RESTART};
    sigaction(SIGVTALRM, &action, NULL);
    struct timeval period = {.tv_usec = microseconds};
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){period, period}, NULL);
    interrupt_requested = 0;
}

void fuzz_confine(const char *readable) {
    harness.readable = readable;
    harness.confined = true;
    interrupt_every(MICROSECONDS_TO_INTERRUPT);
}

void fuzz_release(void) {
    interrupt_every(0);
    harness.confined = false;
}

/* ---- Sessions ---- */

Session *fuzz_session(SessionOptions options, bool strict) {
    harness.out = harness.err = fuzz_sink(strict);
    harness.host = (SessionHost){.out = &harness.out, .err = &harness.err};
    options.stack_bytes = FUZZ_STACK_BYTES;
    options.forbids_files = true;
    Outcome outcome;
    Session *session = session_new(&harness.host, &options, &outcome);
    if (!session) {
        abort();
    }
    return session;
}

Session *fuzz_shared_session(SharedSession *shared, SessionOptions options) {
    if (shared->uses++ % USES_OF_A_SESSION == 0) {
        if (shared->session) {
            session_free(shared->session);
        }
        shared->session = fuzz_session(options, true);
    }
    return shared->session;
}

void fuzz_expect_alive(Session *session) {
    int status;
    harness.answered = session_has_quit(session, &status);
    session_answer(session, "4242;;", 6);
    if (!harness.answered) {
        fputs("the session no longer answers\n", stderr);
        abort();
    }
}
