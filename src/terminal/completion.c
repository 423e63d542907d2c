/* Readline first asks where the word starts and then for its matches. The session answers both at
 * once, so the work is done at the first question and kept for the second. */
#include "completion.h"

#include "milner/support/bytes.h"

#include <ctype.h>
#include <readline/readline.h>
#include <stdlib.h>

/* The names are LaTeX's. */
static const struct {
    const char *name;
    const char *symbol;
} symbols[] = {
    {"\\alpha", "α"},   {"\\beta", "β"},       {"\\gamma", "γ"},   {"\\delta", "δ"},
    {"\\epsilon", "ε"}, {"\\zeta", "ζ"},       {"\\eta", "η"},     {"\\theta", "θ"},
    {"\\iota", "ι"},    {"\\kappa", "κ"},      {"\\lambda", "λ"},  {"\\mu", "μ"},
    {"\\nu", "ν"},      {"\\xi", "ξ"},         {"\\omicron", "ο"}, {"\\pi", "π"},
    {"\\rho", "ρ"},     {"\\sigma", "σ"},      {"\\tau", "τ"},     {"\\upsilon", "υ"},
    {"\\phi", "φ"},     {"\\chi", "χ"},        {"\\psi", "ψ"},     {"\\omega", "ω"},
    {"\\Gamma", "Γ"},   {"\\Delta", "Δ"},      {"\\Theta", "Θ"},   {"\\Lambda", "Λ"},
    {"\\Xi", "Ξ"},      {"\\Pi", "Π"},         {"\\Sigma", "Σ"},   {"\\Upsilon", "Υ"},
    {"\\Phi", "Φ"},     {"\\Psi", "Ψ"},        {"\\Omega", "Ω"},   {"\\ell", "ℓ"},
    {"\\to", "→"},      {"\\rightarrow", "→"}, {"\\forall", "∀"},  {"\\times", "×"},
    {"\\le", "≤"},      {"\\leq", "≤"},        {"\\ge", "≥"},      {"\\geq", "≥"},
    {"\\ne", "≠"},      {"\\neq", "≠"},
};

enum { SYMBOL_COUNT = sizeof symbols / sizeof *symbols };

/* Global because Readline's callbacks take no argument. */
static struct {
    Session *session;
    size_t start; /* of the word in the line */
    bool files;
    bool no_space; /* after a match that is the only one */
    char **words;
    size_t count, capacity, given;
    size_t readline_start; /* at or before `start` */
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

/* Offers the symbol that a name, or a start that fits one symbol only, stands for; else the names
 * that it could become. */
static void offer_symbols(const char *typed, size_t length) {
    const char *symbol = NULL;
    bool ambiguous = false;
    for (size_t i = 0; i < SYMBOL_COUNT; i++) {
        if (strncmp(symbols[i].name, typed, length) != 0) {
            continue;
        }
        offer_word(NULL, symbols[i].name);
        bool exact = symbols[i].name[length] == '\0';
        ambiguous = !exact && (ambiguous || (symbol && strcmp(symbol, symbols[i].symbol) != 0));
        symbol = symbols[i].symbol;
        if (exact) {
            break;
        }
    }
    if (symbol && !ambiguous) {
        forget_words();
        offer_word(NULL, symbol);
    }
}

/* `line` is the one of the buffer's lines that has the cursor. Returns where the word starts. */
static size_t find_words(const char *line, size_t cursor) {
    if (strspn(line, " \t") >= cursor) {
        offer_word(NULL, "  ");
        return cursor;
    }
    size_t start = cursor;
    while (start > 0 && isalpha((unsigned char)line[start - 1])) {
        start--;
    }
    if (start > 0 && line[start - 1] == '\\') {
        offer_symbols(line + start - 1, cursor - start + 1);
        return start - 1;
    }
    completion.no_space = false;
    completion.files = session_complete(completion.session, line, cursor, &start, offer_word,
                                        NULL) == COMPLETE_FILES;
    return start;
}

/* Readline's word starts after the last of the characters returned here. If the character before
 * our word cannot serve, Readline's word is the whole line so far. */
static char *find_word_break(void) {
    forget_words();
    completion.files = false;
    completion.no_space = true;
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

static void offer_files(const char *typed) {
    char *name;
    for (int state = 0; (name = rl_filename_completion_function(typed, state)); state++) {
        offer_word(NULL, name);
        free(name);
    }
}

/* A dot may follow the name of a module. */
static bool may_go_on(const char *word) {
    const char *dot = strrchr(word, '.');
    const char *last = dot ? dot + 1 : word;
    return !*last || isupper((unsigned char)*last);
}

/* Lists the matches without the text that Readline's word has before ours. */
static void list_without_lead(char **matches, int count, int longest) {
    (void)longest;
    size_t lead = completion.start - completion.readline_start;
    char **words = (char **)calloc((size_t)count + 2, sizeof *words);
    if (!words) {
        return;
    }
    size_t widest = 0;
    for (int i = 0; i <= count; i++) {
        words[i] = matches[i] + strnlen(matches[i], lead);
        widest = strlen(words[i]) > widest ? strlen(words[i]) : widest;
    }
    rl_display_match_list(words, count, (int)widest);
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
    rl_completion_display_matches_hook =
        completion.readline_start < completion.start ? list_without_lead : NULL;
    if (completion.files) {
        offer_files(text + (completion.start - completion.readline_start));
    }
    rl_completion_suppress_append =
        completion.no_space ||
        (!completion.files && completion.count > 0 && may_go_on(completion.words[0]));
    char **matches = rl_completion_matches(text, next_match);
    forget_words();
    return matches;
}

void completion_install(Session *session) {
    completion.session = session;
    rl_completion_word_break_hook = find_word_break;
    rl_attempted_completion_function = find_matches;
    rl_basic_quote_characters = "\""; /* a prime opens nothing */
}
