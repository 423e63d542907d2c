#include "editor.h"

#include "completion.h"
#include "history_file.h"
#include "tty.h"

#include <langinfo.h>
#include <locale.h>
#include <readline/history.h>
#include <readline/readline.h>
#include <stdlib.h>

#define PASTE_START "\033[200~"
#define PASTE_END "\033[201~"

enum { BRACKET_LENGTH = sizeof PASTE_START - 1 };

/* Global because Readline's callbacks take no argument. */
static struct {
    const char *offer; /* NULL once the line has been emptied */
    bool dropped;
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
    if (!editor.dropped) {
        editor.dropped = true;
        rl_point = rl_end;
        rl_insert_text("^C");
        rl_redisplay();
    }
    rl_done = 1;
    return '\n';
}

static int next_key(FILE *stream) {
    (void)stream;
    if (rl_end == 0) {
        editor.offer = NULL;
    }
    for (;;) {
        int key = tty_read();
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
            return note_key(key);
        }
    }
}

void editor_start(Session *session) {
    use_utf8();
    rl_readline_name = "milner";
    rl_catch_signals = 0;
    rl_catch_sigwinch = 0;
    rl_change_environment = 0;
    rl_getc_function = next_key;
    rl_startup_hook = insert_offer;
    completion_install(session);

    /* Defaults, set before rl_initialize reads ~/.inputrc so that the file wins. */
    rl_variable_bind("enable-bracketed-paste", tty_is_capable() ? "on" : "off");
    if (RL_READLINE_VERSION >= 0x0802) {
        rl_variable_bind("enable-active-region", "off");
    }
    const char *emacs = getenv("INSIDE_EMACS");
    if (emacs && strstr(emacs, "comint")) {
        rl_variable_bind("disable-completion", "on"); /* a tab from Emacs is indentation */
    }
    using_history();
    stifle_history(HISTORY_ENTRIES);
    rl_initialize();
    history_file_read(add_history);
}

void editor_stop(void) {
    free(editor.line);
    editor.line = NULL;
}

Edit editor_read(const char *prompt, const char *offer) {
    const char *paste = rl_variable_value("enable-bracketed-paste");
    bool bracketed_paste = paste && strcmp(paste, "on") == 0;
    if (offer && !tty_echoes()) {
        /* Readline shows nothing of the line when the terminal does not echo. */
        printf("%s\n", offer);
    }
    free(editor.line);
    editor.offer = offer;
    editor.dropped = false;
    editor.paste_end = NULL;
    tty_forget_redraws();
    rl_reset_screen_size();
    tty_begin_raw(bracketed_paste);
    editor.line = readline(prompt);
    tty_end_raw();

    if (editor.dropped) {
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
    return (Edit){EDIT_ENTERED, editor.line, editor.offer != NULL};
}

void editor_remember(const char *entry) {
    const HIST_ENTRY *last = history_get(history_base + history_length - 1);
    if (!last || strcmp(last->line, entry) != 0) {
        add_history(entry);
        history_file_append(entry);
    }
}
