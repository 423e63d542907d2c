/* Readline first asks where the word starts and then for its matches. The session answers both at
 * once, so the work is done at the first question and kept for the second. */
#include "completion.h"

#include "milner/support/bytes.h"

#include <ctype.h>
#include <readline/readline.h>
#include <readline/tilde.h>
#include <stdlib.h>
#include <sys/stat.h>

/* Global because Readline's callbacks take no argument. */
static struct {
    Session *session;
    size_t start; /* of the word in the line */
    CompletionKind kind;
    char **words;
    size_t count, capacity, given;
    size_t readline_start; /* at or before `start` */
    size_t unlisted;       /* bytes at the start of each match that a listing leaves out */
    char breaks[3];
} completion;

/* Without memory, a word is just not offered. */
static void offer_word(void *unused, const char *word) {
    (void)unused;
    if (completion.count == completion.capacity) {
        size_t capacity = completion.capacity * 2 + 16;
        char **words = realloc(completion.words, capacity * sizeof *words);
        if (!words) {
            return;
        }
        completion.words = words;
        completion.capacity = capacity;
    }
    completion.words[completion.count] = strdup(word);
    completion.count += completion.words[completion.count] != NULL;
}

static void forget_words(void) {
    while (completion.count > 0) {
        free(completion.words[--completion.count]);
    }
}

/* `line` is the one of the buffer's lines that has the cursor. Returns where the word starts. */
static size_t find_words(const char *line, size_t cursor) {
    if (strspn(line, " \t") >= cursor) {
        offer_word(NULL, "  ");
        return cursor;
    }
    size_t start;
    completion.kind = session_complete(completion.session, line, cursor, &start, offer_word, NULL);
    return start;
}

/* Readline's word starts after the last of the characters returned here. If the character before
 * our word cannot serve, Readline's word is the whole line so far. */
static char *find_word_break(void) {
    forget_words();
    completion.kind = COMPLETE_SYMBOLS;
    size_t cursor = (size_t)rl_point;
    const char *newline = bytes_find_last(rl_line_buffer, cursor, '\n');
    size_t line = newline ? (size_t)(newline + 1 - rl_line_buffer) : 0;
    size_t start = line + find_words(rl_line_buffer + line, cursor - line);
    completion.start = start;
    int before = start > 0 ? (unsigned char)rl_line_buffer[start - 1] : 0;
    bool serves = before < 0x80 && !memchr(rl_line_buffer + start, before, cursor - start);
    completion.breaks[0] = '\n';
    completion.breaks[1] = (char)(serves ? before : 0);
    return completion.breaks;
}

static char *next_match(const char *text, int state) {
    completion.given = state == 0 ? 0 : completion.given;
    if (completion.given == completion.count) {
        return NULL;
    }
    size_t lead = completion.start - completion.readline_start;
    const char *word = completion.words[completion.given++];
    size_t size = lead + strlen(word) + 1;
    char *match = malloc(size);
    if (match) {
        snprintf(match, size, "%.*s%s", (int)lead, text, word);
    }
    return match;
}

static bool is_folder(const char *name) {
    char *path = tilde_expand(name);
    struct stat status;
    bool folder = stat(path, &status) == 0 && S_ISDIR(status.st_mode);
    free(path);
    return folder;
}

static void surround_word(size_t index, const char *before, const char *after) {
    char *word = completion.words[index];
    size_t size = strlen(before) + strlen(word) + strlen(after) + 1;
    char *longer = malloc(size);
    if (longer) {
        snprintf(longer, size, "%s%s%s", before, word, after);
        completion.words[index] = longer;
        free(word);
    }
}

/* Readline's own marks for files are not used, since its word may be more than the name. */
static void offer_files(const char *typed) {
    bool in_quotes = completion.start > 0 && rl_line_buffer[completion.start - 1] == '"';
    bool needs_quotes = false;
    char *name;
    for (int state = 0; (name = rl_filename_completion_function(typed, state)); state++) {
        size_t index = completion.count;
        offer_word(NULL, name);
        if (completion.count > index && is_folder(name)) {
            surround_word(index, "", "/");
        }
        needs_quotes = needs_quotes || (completion.kind == COMPLETE_FILE_WORD && strchr(name, ' '));
        free(name);
    }
    for (size_t i = 0; i < completion.count && needs_quotes; i++) {
        surround_word(i, "\"", "");
    }
    rl_filename_completion_desired = 0;
    rl_completion_append_character = in_quotes || needs_quotes ? '"' : ' ';
    rl_completion_suppress_append =
        completion.count > 0 && strchr(completion.words[0], '\0')[-1] == '/';
    const char *slash = strrchr(typed, '/');
    completion.unlisted += slash ? (size_t)(slash + 1 - typed) + needs_quotes : needs_quotes;
}

/* A dot may follow the name of a module. */
static bool may_go_on(const char *word) {
    const char *dot = strrchr(word, '.');
    const char *last = dot ? dot + 1 : word;
    return !*last || isupper((unsigned char)*last);
}

/* Readline asks this itself only before a listing of its own. */
static bool wants_listing(int count) {
    if (rl_completion_query_items <= 0 || count < rl_completion_query_items) {
        return true;
    }
    rl_crlf();
    fprintf(rl_outstream, "Display all %d possibilities? (y or n)", count);
    fflush(rl_outstream);
    RL_SETSTATE(RL_STATE_MOREINPUT);
    int key = rl_read_key();
    RL_UNSETSTATE(RL_STATE_MOREINPUT);
    return key == 'y' || key == 'Y' || key == ' ';
}

/* Lists the matches without a file's folder, or the text that Readline's word has before ours. */
static void list_without_lead(char **matches, int count, int longest) {
    (void)longest;
    size_t lead = completion.unlisted;
    char **words = (char **)calloc((size_t)count + 2, sizeof *words);
    if (!words) {
        return;
    }
    size_t widest = 0;
    for (int i = 0; i <= count; i++) {
        words[i] = matches[i] + strnlen(matches[i], lead);
        widest = strlen(words[i]) > widest ? strlen(words[i]) : widest;
    }
    if (wants_listing(count)) {
        rl_display_match_list(words, count, (int)widest);
    } else {
        rl_crlf();
    }
    rl_forced_update_display();
    free((void *)words);
}

static char **find_matches(const char *text, int start, int end) {
    if (end == 0) {
        find_word_break(); /* at the start of the buffer, Readline has not asked */
    }
    rl_attempted_completion_over = 1;
    completion.readline_start = (size_t)start;
    if (completion.readline_start > completion.start) {
        return NULL;
    }
    completion.unlisted = completion.start - completion.readline_start;
    if (completion.kind == COMPLETE_FILES || completion.kind == COMPLETE_FILE_WORD) {
        offer_files(text + completion.unlisted);
    } else {
        rl_completion_suppress_append = completion.kind == COMPLETE_SYMBOLS ||
                                        (completion.count > 0 && may_go_on(completion.words[0]));
    }
    rl_completion_display_matches_hook = completion.unlisted > 0 ? list_without_lead : NULL;
    char **matches = rl_completion_matches(text, next_match);
    forget_words();
    return matches;
}

void completion_install(Session *session) {
    completion.session = session;
    rl_completion_word_break_hook = find_word_break;
    rl_attempted_completion_function = find_matches;
    rl_basic_quote_characters = ""; /* a prime opens nothing, and offer_files closes a quote */
}
