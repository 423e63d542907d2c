#include "reader.h"

#include "editor.h"
#include "milner/support/bytes.h"
#include "tty.h"

/* An entry this large is being pasted, and the next block of it may be a moment late. */
enum { LARGE_ENTRY_BYTES = 4096, PASTE_GAP_MICROSECONDS = 50 * 1000 };

/* Between \001 and \002, Readline counts no columns. */
static const char *prompt_text(const Reader *reader, bool first) {
    if (reader->color) {
        return first ? "\001\033[1m\002#\001\033[0m\002 " : "\001\033[2m\002.\001\033[0m\002 ";
    }
    return first ? "# " : ". ";
}

static bool is_blank(const char *line) {
    return line[strspn(line, " \t\n")] == '\0';
}

/* An editor, or a terminal without bracketed paste, sends lines as if they were typed, but all at
 * once. They belong together if a `;;` is to come, or if the next cannot stand alone. */
static bool continuation_is_waiting(Reader *reader) {
    size_t length;
    const char *waiting = tty_waiting(&length);
    return length > 0 && *waiting != '\033' &&
           (bytes_find(waiting, length, ";;", 2) ||
            session_input_continues(reader->session, waiting, length));
}

/* How far an entry has been read. */
typedef struct {
    bool needs_terminator; /* a complete phrase goes on to `;;` or an empty line */
    bool has_command;
    bool is_in_module; /* where `;;` ends nothing */
} Progress;

static bool more_is_coming(const Reader *reader) {
    return tty_is_ready(reader->entry.length > LARGE_ENTRY_BYTES ? PASTE_GAP_MICROSECONDS : 0);
}

/* Its answers can be told from phrases only if it is read whole. */
static bool transcript_goes_on(const Reader *reader) {
    return strncmp(reader->entry.bytes, "# ", 2) == 0 && more_is_coming(reader);
}

static bool ends_at_blank_line(Reader *reader, const Progress *progress) {
    const Text *entry = &reader->entry;
    if (tty_is_comint() || transcript_goes_on(reader) ||
        (more_is_coming(reader) && (progress->is_in_module || continuation_is_waiting(reader)))) {
        return false;
    }
    return !session_input_is_open(reader->session, entry->bytes, entry->length);
}

/* Asking the session costs a parse of the whole entry, so in the middle of a paste it is asked only
 * about a line that may end it. */
static bool ends_at_line(Reader *reader, Progress *progress, const char *line, bool first) {
    progress->has_command = progress->has_command || line[strspn(line, " \t")] == ':';
    bool has_terminator = strstr(line, ";;") != NULL;
    bool may_end = first || progress->has_command ||
                   (progress->is_in_module ? strstr(line, "end") != NULL : has_terminator);
    if (transcript_goes_on(reader) ||
        (!may_end &&
         (progress->needs_terminator ? more_is_coming(reader) : continuation_is_waiting(reader)))) {
        return false;
    }
    const Text *entry = &reader->entry;
    InputStatus status = session_input_status(reader->session, entry->bytes, entry->length);
    progress->needs_terminator = progress->needs_terminator || status == INPUT_INCOMPLETE;
    progress->is_in_module = status == INPUT_INCOMPLETE && has_terminator &&
                             !session_input_is_open(reader->session, entry->bytes, entry->length);
    return status == INPUT_EMPTY || status == INPUT_TERMINATED ||
           (!progress->needs_terminator && !continuation_is_waiting(reader));
}

static DemoMove move_of(Edit edit) {
    if (edit.outcome == EDIT_PAGE_UP) {
        return DEMO_BACK;
    }
    bool has_offer = edit.kept_offer && !is_blank(edit.text);
    if (edit.outcome == EDIT_PAGE_DOWN) {
        return has_offer ? DEMO_CLICKED : DEMO_RESUME;
    }
    return has_offer ? DEMO_ENTERED : DEMO_STAY;
}

static void read_lines(Reader *reader) {
    Text *entry = &reader->entry;
    Progress progress = {.needs_terminator = tty_is_comint() && !reader->offer};
    Edit edit = editor_read(prompt_text(reader, true), reader->offer, reader->pages);
    reader->move = move_of(edit);
    reader->at_end = edit.outcome == EDIT_END;
    for (bool first = true; edit.outcome != EDIT_END; first = false) {
        if (edit.outcome == EDIT_DROPPED) {
            entry->length = 0;
            reader->move = DEMO_STAY;
            return;
        }
        bool blank = is_blank(edit.text);
        if (blank && (first || ends_at_blank_line(reader, &progress))) {
            return;
        }
        text_add(entry, edit.text);
        text_add(entry, "\n");
        if (edit.outcome == EDIT_PAGE_DOWN ||
            (!blank && ends_at_line(reader, &progress, edit.text, first))) {
            return;
        }
        /* Emacs does not show the lines that it sends, so their prompts would stand in a row. */
        bool silent = tty_is_comint() && tty_is_ready(0);
        edit = entry->length > LARGE_ENTRY_BYTES && tty_is_ready(0)
                   ? editor_read_pasted(silent ? "" : ". ")
                   : editor_read(silent ? "" : prompt_text(reader, false), NULL, false);
    }
}

static long rows_of(const Text *entry, int width) {
    long rows = 0;
    int prompt = text_width("# ");
    for (const char *line = entry->bytes; *line; line += strcspn(line, "\n") + 1, prompt = 0) {
        rows +=
            1 +
            (prompt + text_width(arena_copy_text(entry->arena, line, strcspn(line, "\n")))) / width;
    }
    return rows;
}

void reader_read(Reader *reader) {
    read_lines(reader);
    editor_end_paste();
    reader->rows = reader->entry.length > 0 ? rows_of(&reader->entry, tty_width()) : 1;
}
