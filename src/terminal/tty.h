/* The terminal device and the signals that come from it.
 *
 * Readline's own handlers are off. These serve alike while a line is edited, while a display waits
 * for a key and while a phrase runs, and they restore the terminal before the process stops or
 * dies. */
#ifndef MILNER_TERMINAL_TTY_H
#define MILNER_TERMINAL_TTY_H

#include <stdbool.h>
#include <stddef.h>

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
/* The same when much is known to follow. */
int tty_read_in_bulk(void);

/* The next line, from malloc, if all of it has come and it is plain text; else NULL. */
char *tty_take_line(void);
/* Whether tty_read would give a byte within this time. */
bool tty_is_ready(int microseconds);
/* Some of what has been typed or sent and is not read yet; perhaps nothing. It stays to be read. */
const char *tty_waiting(size_t *length);

typedef enum { KEY_OTHER, KEY_BACK, KEY_FINISH, KEY_RESIZED } Key;

/* These bracket a time in which single keys are read, without echo. */
void tty_begin_keys(void);
void tty_end_keys(void);
/* Waits for a key, taking the whole of its escape sequence or UTF-8 character. */
Key tty_read_key(void);

void tty_forget_interrupt(void);
/* Forgets a resize or a resumption that came while nothing was on show. */
void tty_forget_redraws(void);
/* Whether the terminal has echoed ^C since the last call, leaving the cursor after it. */
bool tty_take_interrupt_echo(void);

/* The rows that output has moved down by. The difference of two counts can be erased. */
void tty_count_rows(int rows);
long tty_row(void);
/* Erases rows above the cursor's, as far as the window reaches, and goes to the first of them. */
void tty_erase_rows(long rows);

int tty_width(void);
int tty_height(void);
/* Whether the terminal is a buffer of Emacs, which sends text whole and shows it itself. */
bool tty_is_comint(void);
/* False under Emacs's comint, which shows the input itself. */
bool tty_echoes(void);
/* Whether it can be trusted with cursor movement. */
bool tty_is_capable(void);

#endif
