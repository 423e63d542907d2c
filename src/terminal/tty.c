#include "tty.h"

#include "milner/support/guard.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/select.h>
#include <termios.h>
#include <unistd.h>

enum { DEFAULT_WIDTH = 80, LEAST_WIDTH = 20, ESCAPE = 033 };

/* Global because signal handlers share it. */
static struct {
    struct termios cooked; /* valid while `raw` */
    volatile sig_atomic_t raw, bracketed_paste;
    /* The session clears interrupt_requested when it sees fit; the prompt has its own copy. */
    volatile sig_atomic_t interrupted, interrupt_echoed, resized, resumed;
    bool has_peeked;
    unsigned char peeked;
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
        tty.has_peeked = false; /* the terminal has dropped the rest of what was typed ahead */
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
    sigset_t all;
    sigset_t usual;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &usual);
    fd_set input;
    FD_ZERO(&input);
    FD_SET(STDIN_FILENO, &input);
    int event = take_event();
    while (!event && !tty.has_peeked &&
           pselect(STDIN_FILENO + 1, &input, NULL, NULL, NULL, &usual) < 0 && errno == EINTR) {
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
        if (tty.has_peeked) {
            tty.has_peeked = false;
            return tty.peeked;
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

int tty_peek(void) {
    int waiting = 0;
    if (!tty.has_peeked && ioctl(STDIN_FILENO, FIONREAD, &waiting) == 0 && waiting > 0) {
        tty.has_peeked = read(STDIN_FILENO, &tty.peeked, 1) == 1;
    }
    return tty.has_peeked ? tty.peeked : TTY_END;
}

static bool skip_byte_between(int low, int high) {
    int next = tty_peek();
    if (next < low || next > high) {
        return false;
    }
    tty.has_peeked = false;
    return true;
}

/* The bytes of one key arrive together. A presenter's clicker sends Page Down, ESC [ 6 ~. */
static void skip_rest_of_key(int first) {
    if (first == ESCAPE && (skip_byte_between('[', '[') || skip_byte_between('O', 'O'))) {
        while (skip_byte_between(' ', '?')) {
        }
        skip_byte_between('@', '~');
    }
    while (first >= 0xC0 && skip_byte_between(0x80, 0xBF)) {
    }
}

int tty_read_key(void) {
    tty_begin_raw(false);
    struct termios modes = tty.cooked;
    modes.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
    modes.c_cc[VMIN] = 1;
    modes.c_cc[VTIME] = 0;
    if (tty.raw) {
        tcsetattr(STDIN_FILENO, TCSANOW, &modes);
    }
    int key;
    do {
        key = tty_read();
    } while (key == TTY_RESIZED || key == TTY_RESUMED);
    skip_rest_of_key(key);
    give_terminal_back();
    tty_end_raw();
    return key == modes.c_cc[VEOF] ? TTY_END : key;
}

void tty_forget_interrupt(void) {
    tty.has_peeked = tty.has_peeked && !tty.interrupted;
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

int tty_width(void) {
    struct winsize size;
    if ((ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0 &&
         ioctl(STDIN_FILENO, TIOCGWINSZ, &size) != 0) ||
        size.ws_col == 0) {
        return DEFAULT_WIDTH;
    }
    return size.ws_col < LEAST_WIDTH ? LEAST_WIDTH : size.ws_col;
}

bool tty_echoes(void) {
    struct termios modes;
    return tcgetattr(STDIN_FILENO, &modes) != 0 || (modes.c_lflag & ECHO);
}

bool tty_is_capable(void) {
    const char *name = getenv("TERM");
    return name && *name && strcmp(name, "dumb") != 0 && isatty(STDOUT_FILENO);
}
