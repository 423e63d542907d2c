/* The terminal device and the signals that come from it.
 *
 * Readline's own handlers are off. These serve alike while a line is edited, while a display waits
 * for a key and while a phrase runs, and they restore the terminal before the process stops or
 * dies. */
#ifndef MILNER_TERMINAL_TTY_H
#define MILNER_TERMINAL_TTY_H

#include <stdbool.h>

/* What tty_read gives in place of a byte. */
enum {
    TTY_END = -1,
    TTY_INTERRUPTED = -2, /* again and again, until tty_forget_interrupt */
    TTY_RESIZED = -3,
    TTY_RESUMED = -4, /* after Ctrl-Z and `fg` */
};

void tty_install_handlers(void);

/* These bracket a time in which the terminal's modes are not the user's own. */
void tty_begin_raw(bool bracketed_paste);
void tty_end_raw(void);

/* Waits for a byte or a signal. */
int tty_read(void);
/* The byte that tty_read would give at once, or TTY_END. */
int tty_peek(void);
/* Waits for one key without echo, taking the whole of its escape sequence or UTF-8 character.
 * Gives its first byte, TTY_END or TTY_INTERRUPTED. */
int tty_read_key(void);

void tty_forget_interrupt(void);
/* Forgets a resize or a resumption that came while nothing was on show. */
void tty_forget_redraws(void);
/* Whether the terminal has echoed ^C since the last call, leaving the cursor after it. */
bool tty_take_interrupt_echo(void);

int tty_width(void);
/* False under Emacs's comint, which shows the input itself. */
bool tty_echoes(void);
/* Whether it can be trusted with cursor movement. */
bool tty_is_capable(void);

#endif
