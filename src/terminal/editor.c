#include "editor.h"

#include "completion.h"
#include "history_file.h"
#include "milner/support/text.h"
#include "tty.h"

#include <langinfo.h>
#include <locale.h>
#include <readline/history.h>
#include <readline/readline.h>
#include <stdlib.h>
#include <time.h>

#define PASTE_START "\033[200~"
#define PASTE_END "\033[201~"

enum {
    BRACKET_LENGTH = sizeof PASTE_START - 1,
    LONG_LINE = 40,     /* what comes after this many bytes is read in blocks, as a paste is */
    STAND_INS = 0xF700, /* plus the byte */
    /* The rest of a character may take this long to come over a slow line. */
    CHARACTER_TRIES = 20,
    CHARACTER_PAUSE_NANOSECONDS = 10 * 1000 * 1000,
};

/* Global because Readline's callbacks take no argument. */
static struct {
    const char *offer; /* NULL once the line has been emptied */
    EditOutcome outcome;
    bool pages;
    bool is_pasting, echoes_paste;
    rl_command_func_t *usual_page_up, *usual_page_down;
    char held[5]; /* bytes to give Readline before any more are read */
    size_t next_held;
    char *line;
    char last_keys[BRACKET_LENGTH];
    const char *paste_end; /* what is left to send of PASTE_END; NULL outside a paste */
} editor;

/* milner's text is UTF-8 whatever the locale says. Readline takes its locale from the environment,
 * anew for each line. */
static void use_utf8(void) {
    static const char *const locales[] = {"", "C.UTF-8", "en_US.UTF-8"};
    for (size_t i = 0; i < sizeof locales / sizeof *locales; i++) {
        if (setlocale(LC_CTYPE, locales[i]) && strcmp(nl_langinfo(CODESET), "UTF-8") == 0) {
            if (*locales[i]) {
                setenv("LC_ALL", locales[i], 1);
            }
            return;
        }
    }
}

static int insert_offer(void) {
    if (editor.offer) {
        rl_insert_text(editor.offer);
    }
    return 0;
}

static int note_key(int key) {
    memmove(editor.last_keys, editor.last_keys + 1, BRACKET_LENGTH - 1);
    editor.last_keys[BRACKET_LENGTH - 1] = (char)key;
    if (memcmp(editor.last_keys, PASTE_START, BRACKET_LENGTH) == 0) {
        editor.paste_end = PASTE_END;
    } else if (memcmp(editor.last_keys, PASTE_END, BRACKET_LENGTH) == 0) {
        editor.paste_end = NULL;
    }
    return key;
}

/* A search, a count or a question gives up on EOF, and Readline then asks for a command.
 * That one ends the line, with the cursor below all of it. */
static int key_for_interrupt(void) {
    if (!RL_ISSTATE(RL_STATE_READCMD)) {
        return EOF;
    }
    if (editor.outcome != EDIT_DROPPED) {
        editor.outcome = EDIT_DROPPED;
        rl_point = rl_end;
        rl_insert_text("^C");
        rl_redisplay();
    }
    rl_done = 1;
    return '\n';
}

/* Readline would hold on to a byte that is not UTF-8, and join it to whatever is typed next. So
 * while the line is edited, a character of the private use area stands in for it. */
static int start_character(int first) {
    char bytes[4] = {(char)first};
    size_t wanted = first >= 0xF0 ? 3 : first >= 0xE0 ? 2 : first >= 0xC0;
    size_t length = 0;
    const char *waiting = tty_waiting(&length);
    for (int tries = 0;
         length < wanted && tries < CHARACTER_TRIES && (length == 0 || (*waiting & 0xC0) == 0x80);
         tries++) {
        nanosleep(&(struct timespec){.tv_nsec = CHARACTER_PAUSE_NANOSECONDS}, NULL);
        waiting = tty_waiting(&length);
    }
    length = length < wanted ? length : wanted;
    memcpy(bytes + 1, waiting, length);
    uint32_t code;
    size_t size = utf8_decode(bytes, 1 + length, &code);
    if (size == 0) {
        editor.held[utf8_encode(STAND_INS + (uint32_t)first, editor.held)] = '\0';
    } else {
        memcpy(editor.held, bytes, size);
        editor.held[size] = '\0';
    }
    for (size_t i = 1; i < size; i++) {
        tty_read();
    }
    editor.next_held = 1;
    return (unsigned char)editor.held[0];
}

static void restore_bytes(char *line) {
    char *to = line;
    for (size_t at = 0, length = strlen(line); at < length;) {
        uint32_t code = 0;
        size_t size = utf8_decode(line + at, length - at, &code);
        bool stands_in = size > 0 && code >= STAND_INS + 0x80 && code <= STAND_INS + 0xFF;
        *to++ = (char)(stands_in ? code - STAND_INS : (unsigned char)line[at]);
        at += stands_in ? size : 1;
    }
    *to = '\0';
}

static int key_is_ready(void) {
    return editor.held[editor.next_held] || tty_is_ready(rl_set_keyboard_input_timeout(-1));
}

static int next_key(FILE *stream) {
    (void)stream;
    if (rl_end == 0) {
        editor.offer = NULL;
    }
    if (editor.held[editor.next_held]) {
        return (unsigned char)editor.held[editor.next_held++];
    }
    for (;;) {
        bool in_paste = editor.paste_end || rl_end > LONG_LINE;
        int key = in_paste ? tty_read_in_bulk() : tty_read();
        if ((key == TTY_INTERRUPTED || key == TTY_END) && editor.paste_end) {
            /* Readline 8.2 reads past the end of a paste that EOF has cut short. */
            return note_key(*editor.paste_end++);
        }
        switch (key) {
        case TTY_INTERRUPTED:
            return key_for_interrupt();
        case TTY_END:
            /* Plain EOF would enter a half-typed line when the terminal goes away. */
            return RL_ISSTATE(RL_STATE_READCMD) ? READERR : EOF;
        case TTY_RESIZED:
            rl_resize_terminal();
            break;
        case TTY_RESUMED:
            rl_reset_screen_size();
            rl_forced_update_display();
            break;
        default:
            return note_key(key >= 0x80 ? start_character(key) : key);
        }
    }
}

/* ---- A presenter's clicker ---- */

static int page_down(int count, int key) {
    if (!editor.pages || (!editor.offer && rl_end > 0)) {
        return editor.usual_page_down ? editor.usual_page_down(count, key) : 0;
    }
    editor.outcome = EDIT_PAGE_DOWN;
    return rl_newline(1, '\n');
}

/* What the user has typed is never thrown away. */
static int page_up(int count, int key) {
    if (!editor.pages ||
        (rl_end > 0 && !(editor.offer && strcmp(editor.offer, rl_line_buffer) == 0))) {
        return editor.usual_page_up ? editor.usual_page_up(count, key) : 0;
    }
    editor.outcome = EDIT_PAGE_UP;
    rl_replace_line("", 1);
    rl_redisplay();
    return rl_newline(1, '\n');
}

/* Returns the function that the keys had. */
static rl_command_func_t *rebind(const char *keys, rl_command_func_t *function) {
    int type = ISFUNC;
    rl_command_func_t *usual = rl_function_of_keyseq(keys, NULL, &type);
    rl_bind_keyseq(keys, function);
    return type == ISFUNC ? usual : NULL;
}

void editor_start(Session *session) {
    use_utf8();
    rl_readline_name = "milner";
    rl_catch_signals = 0;
    rl_catch_sigwinch = 0;
    rl_change_environment = 0;
    rl_getc_function = next_key;
    rl_input_available_hook = key_is_ready;
    rl_startup_hook = insert_offer;
    completion_install(session);

    /* Defaults, set before rl_initialize reads ~/.inputrc so that the file wins. */
    rl_variable_bind("enable-bracketed-paste", tty_is_capable() ? "on" : "off");
    if (RL_READLINE_VERSION >= 0x0802) {
        rl_variable_bind("enable-active-region", "off");
    }
    if (tty_is_comint()) {
        rl_variable_bind("disable-completion", "on"); /* a tab from Emacs is indentation */
    }
    using_history();
    stifle_history(HISTORY_ENTRIES);
    rl_initialize();
    editor.usual_page_up = rebind("\033[5~", page_up);
    editor.usual_page_down = rebind("\033[6~", page_down);
    history_file_read(add_history);
}

void editor_stop(void) {
    free(editor.line);
    editor.line = NULL;
}

void editor_end_paste(void) {
    if (editor.is_pasting) {
        fflush(stdout);
        tty_end_keys();
        editor.is_pasting = false;
    }
}

Edit editor_read(const char *prompt, const char *offer, bool pages) {
    editor_end_paste();
    const char *paste = rl_variable_value("enable-bracketed-paste");
    bool bracketed_paste = paste && strcmp(paste, "on") == 0;
    if (offer && !tty_echoes()) {
        /* Readline shows nothing of the line when the terminal does not echo. */
        printf("%s\n", offer);
    }
    free(editor.line);
    editor.offer = offer;
    editor.outcome = EDIT_ENTERED;
    editor.pages = pages;
    editor.paste_end = NULL;
    tty_forget_redraws();
    rl_reset_screen_size();
    tty_begin_raw(bracketed_paste);
    editor.line = readline(prompt);
    tty_end_raw();

    if (editor.outcome == EDIT_DROPPED) {
        if (!tty_echoes()) {
            putchar('\n');
        }
        return (Edit){.outcome = EDIT_DROPPED};
    }
    if (!editor.line) {
        /* Readline ends the line itself as it turns bracketed paste off. */
        if (!bracketed_paste) {
            putchar('\n');
        }
        return (Edit){.outcome = EDIT_END};
    }
    restore_bytes(editor.line);
    return (Edit){editor.outcome, editor.line, editor.offer != NULL};
}

/* Readline takes some twenty system calls for each line, and more for each byte. */
Edit editor_read_pasted(const char *prompt) {
    if (!editor.is_pasting) {
        editor.is_pasting = true;
        editor.echoes_paste = tty_echoes();
        tty_begin_keys();
    }
    char *line = tty_take_line();
    if (!line) {
        return editor_read(prompt, NULL, false);
    }
    free(editor.line);
    editor.line = line;
    if (editor.echoes_paste) {
        fputs(prompt, stdout);
        for (const char *at = line; *at; at++) {
            putchar(*at == '\t' ? ' ' : *at);
        }
        putchar('\n');
    }
    return (Edit){EDIT_ENTERED, line};
}

static bool is_utf8(const char *text) {
    uint32_t code;
    size_t size = 1;
    for (size_t left = strlen(text); left > 0 && size > 0; text += size, left -= size) {
        size = utf8_decode(text, left, &code);
    }
    return size > 0;
}

void editor_remember(const char *entry) {
    const HIST_ENTRY *last = history_get(history_base + history_length - 1);
    if ((!last || strcmp(last->line, entry) != 0) && is_utf8(entry)) {
        add_history(entry);
        history_file_append(entry);
    }
}
