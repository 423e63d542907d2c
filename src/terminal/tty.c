#include "tty.h"

#include "milner/support/guard.h"
#include "milner/support/text.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/select.h>
#include <termios.h>
#include <unistd.h>

enum {
    DEFAULT_WIDTH = 80,
    LEAST_WIDTH = 20,
    DEFAULT_HEIGHT = 24,

    AHEAD_BYTES = 8192,
    ESCAPE = 033
};

/* Global because signal handlers share it. */
static struct {
    struct termios cooked; /* valid while `raw` */
    volatile sig_atomic_t raw, bracketed_paste;
    /* The session clears interrupt_requested when it sees fit; the prompt has its own copy. */
    volatile sig_atomic_t interrupted, interrupt_echoed, resized, resumed;
    char ahead[AHEAD_BYTES]; /* read from the terminal, and not yet given out */
    size_t next, end;
    long row;
} tty;

static void set_bracketed_paste(bool on) {
    if (tty.bracketed_paste) {
        const char *sequence = on ? "\033[?2004h" : "\033[?2004l";
        ssize_t written = write(STDOUT_FILENO, sequence, strlen(sequence));
        (void)written;
    }
}

/* In the background the terminal is the shell's, and touching it would stop the process. */
static void give_terminal_back(void) {
    pid_t foreground = tcgetpgrp(STDIN_FILENO);
    if (tty.raw && (foreground < 0 || foreground == getpgrp())) {
        set_bracketed_paste(false);
        tcsetattr(STDIN_FILENO, TCSANOW, &tty.cooked);
    }
}

static void on_interrupt(int number) {
    (void)number;
    interrupt_requested = 1;
    tty.interrupted = 1;
    tty.interrupt_echoed = !tty.raw;
}

static void on_resize(int number) {
    (void)number;
    tty.resized = 1;
}

/* Does what the signal does by default, and returns if the process is continued. */
static void take_default_action(int number) {
    struct sigaction by_default = {.sa_handler = SIG_DFL};
    struct sigaction ours;
    sigaction(number, &by_default, &ours);
    sigset_t just_this;
    sigemptyset(&just_this);
    sigaddset(&just_this, number);
    pthread_sigmask(SIG_UNBLOCK, &just_this, NULL);
    raise(number);
    sigaction(number, &ours, NULL);
}

static void on_stop_or_death(int number) {
    int saved_errno = errno;
    struct termios modes;
    bool was_raw = tty.raw && tcgetattr(STDIN_FILENO, &modes) == 0;
    give_terminal_back();
    take_default_action(number);
    if (was_raw) {
        tcsetattr(STDIN_FILENO, TCSANOW, &modes);
        set_bracketed_paste(true);
    }
    tty.resumed = 1;
    errno = saved_errno;
}

static void handle(int number, void (*handler)(int), int flags) {
    struct sigaction action = {.sa_handler = handler, .sa_flags = flags};
    sigaction(number, &action, NULL);
}

void tty_install_handlers(void) {
    /* Not restarted, so that Ctrl-C also ends a wait for a file. */
    handle(SIGINT, on_interrupt, 0);
    handle(SIGWINCH, on_resize, SA_RESTART);
    /* A history file that may not grow is no reason to die. */
    handle(SIGXFSZ, SIG_IGN, 0);
    static const int leaving[] = {SIGTSTP, SIGTERM, SIGHUP,  SIGQUIT, SIGPIPE, SIGALRM,
                                  SIGUSR1, SIGUSR2, SIGXCPU, SIGABRT, SIGSEGV, SIGBUS};
    for (size_t i = 0; i < sizeof leaving / sizeof *leaving; i++) {
        struct sigaction present;
        if (sigaction(leaving[i], NULL, &present) == 0 && present.sa_handler == SIG_DFL) {
            handle(leaving[i], on_stop_or_death, SA_RESTART);
        }
    }
}

void tty_begin_raw(bool bracketed_paste) {
    tty.bracketed_paste = bracketed_paste;
    tty.raw = tcgetattr(STDIN_FILENO, &tty.cooked) == 0;
}

void tty_end_raw(void) {
    tty.raw = false;
}

/* A signal that has come, or else 0. */
static int take_event(void) {
    if (tty.interrupted) {
        tty.next = tty.end; /* the terminal has dropped the rest of what was typed ahead */
        return TTY_INTERRUPTED;
    }
    if (tty.resumed) {
        tty.resumed = 0;
        return TTY_RESUMED;
    }
    if (tty.resized) {
        tty.resized = 0;
        return TTY_RESIZED;
    }
    return 0;
}

/* Signals are blocked between the look at their flags and the wait, so none is missed. */
static int wait_for_input(void) {
    if (tty.next < tty.end) {
        return take_event();
    }
    sigset_t all;
    sigset_t usual;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &usual);
    fd_set input;
    FD_ZERO(&input);
    FD_SET(STDIN_FILENO, &input);
    int event = take_event();
    while (!event && pselect(STDIN_FILENO + 1, &input, NULL, NULL, NULL, &usual) < 0 &&
           errno == EINTR) {
        event = take_event();
    }
    pthread_sigmask(SIG_SETMASK, &usual, NULL);
    return event ? event : take_event();
}

/* One byte at a time, so that what is typed ahead for the shell stays in the terminal. */
int tty_read(void) {
    for (;;) {
        int event = wait_for_input();
        if (event) {
            return event;
        }
        if (tty.next < tty.end) {
            return (unsigned char)tty.ahead[tty.next++];
        }
        unsigned char byte;
        ssize_t count = read(STDIN_FILENO, &byte, 1);
        if (count == 1) {
            return byte;
        }
        if (count == 0 || (errno != EINTR && errno != EAGAIN)) {
            return TTY_END;
        }
    }
}

bool tty_is_ready(int microseconds) {
    fd_set input;
    FD_ZERO(&input);
    FD_SET(STDIN_FILENO, &input);
    struct timeval patience = {microseconds / 1000000, microseconds % 1000000};
    return tty.next < tty.end || select(STDIN_FILENO + 1, &input, NULL, NULL, &patience) > 0;
}

const char *tty_waiting(size_t *length) {
    int available = 0;
    if (tty.end - tty.next < AHEAD_BYTES / 2) {
        tty.end -= tty.next;
        memmove(tty.ahead, tty.ahead + tty.next, tty.end);
        tty.next = 0;
        /* Between two edits the terminal gives one line at each read. */
        for (ssize_t count = 1; count > 0 && tty.end < AHEAD_BYTES &&
                                ioctl(STDIN_FILENO, FIONREAD, &available) == 0 && available > 0;) {
            count = read(STDIN_FILENO, tty.ahead + tty.end, AHEAD_BYTES - tty.end);
            tty.end += count > 0 ? (size_t)count : 0;
        }
    }
    *length = tty.end - tty.next;
    return tty.ahead + tty.next;
}

/* The bytes up to the first control character but a tab, or the first that are not UTF-8. */
static size_t plain_length(const char *text, size_t length) {
    enum { DELETE = 0x7F, FIRST_AFTER_CONTROLS = 0xA0 };
    size_t at = 0;
    for (size_t size; at < length; at += size) {
        uint32_t code = 0;
        size = utf8_decode(text + at, length - at, &code);
        if (size == 0 || (code < ' ' && code != '\t') ||
            (code >= DELETE && code < FIRST_AFTER_CONTROLS)) {
            break;
        }
    }
    return at;
}

char *tty_take_line(void) {
    size_t waiting = 0;
    const char *line = tty_waiting(&waiting);
    size_t length = plain_length(line, waiting);
    bool is_whole = length < waiting && (line[length] == '\r' || line[length] == '\n');
    char *copy = is_whole && !tty.interrupted ? strndup(line, length) : NULL;
    tty.next += copy ? length + 1 : 0;
    return copy;
}

int tty_read_in_bulk(void) {
    size_t length;
    if (tty.next == tty.end) {
        tty_waiting(&length);
    }
    return tty_read();
}

/* The next byte if it has come and lies in the range; else 0. */
static int take_byte_between(int low, int high) {
    size_t length;
    const char *waiting = tty_waiting(&length);
    int next = length > 0 ? (unsigned char)*waiting : 0;
    if (next < low || next > high) {
        return 0;
    }
    tty.next++;
    return next;
}

/* The bytes of one key arrive together. A clicker sends PageUp, ESC [ 5 ~, or Left, ESC [ D. */
static Key read_escape_sequence(void) {
    if (!take_byte_between('[', '[') && !take_byte_between('O', 'O')) {
        return KEY_OTHER;
    }
    int number = take_byte_between(' ', '?');
    while (take_byte_between(' ', '?')) {
    }
    int last = take_byte_between('@', '~');
    return last == 'D' || last == 'A' || (last == '~' && number == '5') ? KEY_BACK : KEY_OTHER;
}

void tty_begin_keys(void) {
    tty_forget_redraws();
    tty_begin_raw(false);
    struct termios modes = tty.cooked;
    modes.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
    modes.c_cc[VMIN] = 1;
    modes.c_cc[VTIME] = 0;
    if (tty.raw) {
        tcsetattr(STDIN_FILENO, TCSANOW, &modes);
    }
}

void tty_end_keys(void) {
    give_terminal_back();
    tty_end_raw();
}

Key tty_read_key(void) {
    int byte = tty_read();
    if (byte == TTY_RESIZED || byte == TTY_RESUMED) {
        return KEY_RESIZED;
    }
    if (byte == ESCAPE) {
        return read_escape_sequence();
    }
    while (byte >= 0xC0 && take_byte_between(0x80, 0xBF)) {
    }
    bool ends = byte < 0 || byte == tty.cooked.c_cc[VEOF];
    return ends || byte == 'q' || byte == 'Q' ? KEY_FINISH : KEY_OTHER;
}

void tty_forget_interrupt(void) {
    tty.next = tty.interrupted ? tty.end : tty.next;
    tty.interrupted = 0;
    interrupt_requested = 0;
}

void tty_forget_redraws(void) {
    tty.resized = tty.resumed = 0;
}

bool tty_take_interrupt_echo(void) {
    if (!tty.interrupt_echoed) {
        return false;
    }
    tty.interrupt_echoed = 0;
    return true;
}

static struct winsize window_size(void) {
    struct winsize size = {0};
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0) {
        ioctl(STDIN_FILENO, TIOCGWINSZ, &size);
    }
    return size;
}

int tty_width(void) {
    int width = window_size().ws_col;
    return width == 0 ? DEFAULT_WIDTH : width < LEAST_WIDTH ? LEAST_WIDTH : width;
}

int tty_height(void) {
    int height = window_size().ws_row;
    return height == 0 ? DEFAULT_HEIGHT : height;
}

void tty_count_rows(int rows) {
    tty.row += rows;
}

long tty_row(void) {
    return tty.row;
}

/* Row by row, since some terminals copy the window to the scrollback when it is cleared at once. */
void tty_erase_rows(long rows) {
    long reach = tty_height() - 1;
    for (long i = 0; i < rows && i < reach; i++) {
        fputs("\033[A\033[K", stdout);
    }
    tty.row -= rows;
}

bool tty_is_comint(void) {
    const char *emacs = getenv("INSIDE_EMACS");
    return emacs && strstr(emacs, "comint");
}

bool tty_echoes(void) {
    struct termios modes;
    return tcgetattr(STDIN_FILENO, &modes) != 0 || (modes.c_lflag & ECHO);
}

bool tty_is_capable(void) {
    const char *name = getenv("TERM");
    return name && *name && strcmp(name, "dumb") != 0 && isatty(STDOUT_FILENO);
}
