#include "piped.h"

#include "milner/platform/interrupt.h"
#include "milner/support/limits.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { READ_BYTES = 64 << 10, NARROWEST = 20, WIDEST = 10000 };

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

/* Only one thread writes, and for a few bytes fwrite's lock costs more than all the rest. */
static void write_file(void *file, const char *bytes, size_t length) {
    enum { FEW = 16 };
    bool is_short = length <= FEW && file == stdout;
    size_t done = is_short ? 0 : fwrite(bytes, 1, length, file);
    while (is_short && done < length && putc_unlocked(bytes[done], stdout) != EOF) {
        done++;
    }
    if (done != length) {
        stop_if_unwritable(file);
    }
}

static void flush_file(void *file) {
    if (fflush(file) != 0) {
        stop_if_unwritable(file);
    }
}

bool piped_wants_color(ColorChoice choice, FILE *file) {
    const char *refusal = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return choice == COLOR_ALWAYS || (choice == COLOR_AUTO && !(refusal && *refusal) && terminal &&
                                      strcmp(terminal, "dumb") != 0 && isatty(fileno(file)));
}

Sink piped_sink(FILE *file, ColorChoice color) {
    Sink sink = sink_to_file(file);
    sink.write = write_file;
    sink.flush = flush_file;
    sink.color = piped_wants_color(color, file);
    struct winsize window;
    const char *columns = getenv("COLUMNS");
    long width = ioctl(fileno(file), TIOCGWINSZ, &window) == 0 ? window.ws_col
                 : columns                                     ? strtol(columns, NULL, 10)
                                                               : 0;
    sink.width = width >= NARROWEST && width <= WIDEST ? (int)width : sink.width;
    return sink;
}

/* ---- Input ---- */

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

const char *piped_read_line(void *state, size_t *length) {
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

/* A pipeline in an Emacs shell has the variable too, but there the shell leads the session. */
bool piped_is_interactive(void) {
    const char *emacs = getenv("INSIDE_EMACS");
    return emacs && strstr(emacs, "comint") && getsid(0) == getpid();
}

void piped_prompt(void *state) {
    const Input *input = state;
    if (input->start == input->length) {
        write_file(stdout, "# ", 2);
    }
}
