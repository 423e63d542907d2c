/* The history on disk: $XDG_STATE_HOME/milner/history, by default under ~/.local/state.
 *
 * The first line is `milner history 1`. Each later line is one entry, in which a line break is
 * written \n and a backslash \\. Readline's own format is not used: it keeps an entry of several
 * lines whole only with time stamps, and takes one that starts with `#` and a digit for a stamp.
 *
 * History is a convenience, so every failure here is silent. */
#ifndef MILNER_TERMINAL_HISTORY_FILE_H
#define MILNER_TERMINAL_HISTORY_FILE_H

enum {
    HISTORY_ENTRIES = 2000,
    /* A larger entry is a pasted file, and is recalled only in its own run. */
    HISTORY_ENTRY_BYTES = 64 << 10,
    /* A file that outgrows this is cut to its newer half at the next start. */
    HISTORY_FILE_BYTES = 512 << 10,
};

/* Gives `add` each entry, oldest first. Damaged lines are skipped. A file of another version is
 * neither read nor written. */
void history_file_read(void (*add)(const char *entry));

/* One write, made at once: it survives a kill, and does not mix with another toplevel's. */
void history_file_append(const char *entry);

#endif
