/* Reading one line with GNU Readline. */
#ifndef MILNER_TERMINAL_EDITOR_H
#define MILNER_TERMINAL_EDITOR_H

#include "milner/toplevel/session.h"

typedef enum {
    EDIT_ENTERED,
    EDIT_DROPPED,   /* Ctrl-C */
    EDIT_END,       /* Ctrl-D */
    EDIT_PAGE_DOWN, /* enters an offer, or an empty line */
    EDIT_PAGE_UP,   /* leaves an offer or an empty line, and gives no text */
} EditOutcome;

typedef struct {
    EditOutcome outcome;
    const char
        *text;       /* lives until the next edit; a paste or a recalled phrase has several lines */
    bool kept_offer; /* the text grew out of what was offered */
} Edit;

/* Reads ~/.inputrc and the history. Tab completes from `session`. */
void editor_start(Session *session);
void editor_stop(void);

/* `offer`, if not NULL, is in the line from the start. Unless `pages`, PageUp and PageDown
 * do what Readline's settings say. */
Edit editor_read(const char *prompt, const char *offer, bool pages);

/* The same in the middle of a large paste, where a plain line is taken without editing. `prompt` is
 * plain text. The terminal stays raw until editor_end_paste, or the next edit. */
Edit editor_read_pasted(const char *prompt);
void editor_end_paste(void);

/* Adds a whole phrase to the history, in memory and on disk. */
void editor_remember(const char *entry);

#endif
