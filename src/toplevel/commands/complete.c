/* What Tab offers. */
#include "../browse/catalogue.h"
#include "commands.h"

#include "milner/explain/derive.h"
#include "milner/explain/step.h"

#include <ctype.h>

enum { LABEL_REACH = 200 }; /* bytes from a label back to its function */

typedef struct {
    Session *session;
    const char *line;
    size_t start, cursor; /* of the word */
    void (*offer)(void *state, const char *word);
    void *state;
    CompletionKind kind;
} Completion;

static void consider(Completion *completion, const char *prefix, const char *word) {
    const char *typed = completion->line + completion->start;
    size_t length = completion->cursor - completion->start;
    if (*prefix) {
        word = arena_format(&completion->session->scratch, "%s%s", prefix, word);
    }
    if (strncmp(word, typed, length) == 0) {
        completion->offer(completion->state, word);
    }
}

/* ---- Symbols ---- */

/* The names are LaTeX's. */
static const struct {
    const char *name;
    const char *symbol;
} SYMBOLS[] = {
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
    {"\\ne", "≠"},      {"\\neq", "≠"},        {"\\vdash", "⊢"},   {"\\emptyset", "∅"},
};

enum { SYMBOL_COUNT = sizeof SYMBOLS / sizeof *SYMBOLS };

/* The symbol that a name, or a start that fits one symbol only, stands for; or NULL. */
static const char *symbol_for(const char *typed) {
    const char *symbol = NULL;
    bool ambiguous = false;
    for (size_t i = 0; i < SYMBOL_COUNT; i++) {
        if (strcmp(SYMBOLS[i].name, typed) == 0) {
            return SYMBOLS[i].symbol;
        }
        if (strncmp(SYMBOLS[i].name, typed, strlen(typed)) == 0) {
            ambiguous = ambiguous || (symbol && strcmp(symbol, SYMBOLS[i].symbol) != 0);
            symbol = SYMBOLS[i].symbol;
        }
    }
    return ambiguous ? NULL : symbol;
}

/* False unless the line ends in a backslash and letters. */
static bool offer_symbols(Completion *completion) {
    size_t start = completion->cursor;
    while (start > 0 && isalpha((unsigned char)completion->line[start - 1])) {
        start--;
    }
    if (start == 0 || completion->line[start - 1] != '\\') {
        return false;
    }
    completion->start = start - 1;
    completion->kind = COMPLETE_SYMBOLS;
    const char *symbol = symbol_for(completion->line + completion->start);
    if (symbol) {
        completion->offer(completion->state, symbol);
    }
    for (size_t i = 0; i < SYMBOL_COUNT && !symbol; i++) {
        consider(completion, "", SYMBOLS[i].name);
    }
    return true;
}

/* ---- Names ---- */

/* Lecture notation's λ, μ, arrows and operators are no part of a name. */
static bool is_name_character(uint32_t code) {
    if (code < 0x80) {
        return isalnum((int)code) || code == '_' || code == '\'' || code == '.';
    }
    return code >= 0xC0 && code != 0xD7 && code != 0x3BB && code != 0x3BC &&
           (code < 0x2000 || (code >= 0x2070 && code < 0x2190) || code >= 0x2C00);
}

/* The start of the name that ends at the cursor, with its modules. The dot of `λx.f` or `r.field`
 * joins nothing. */
static size_t name_start(const char *line, size_t cursor) {
    size_t start = 0;
    size_t segment = 0;
    for (size_t at = 0; at < cursor;) {
        uint32_t code = 0;
        size_t length = utf8_decode(line + at, cursor - at, &code);
        at += length ? length : 1;
        if (!length || !is_name_character(code) ||
            (code == '.' && !isupper((unsigned char)line[segment]))) {
            start = segment = at;
        } else if (code == '.') {
            segment = at;
        }
    }
    return start;
}

static void offer_entries(Completion *completion, const char *prefix, Env env, unsigned spaces) {
    for (const Entry *entry = env.latest; entry; entry = entry->previous) {
        unsigned char first = (unsigned char)entry->name->text[0];
        if ((spaces >> entry->space & 1) && (isalpha(first) || first == '_' || first >= 0x80) &&
            env_find(env, entry->space, entry->name) == entry) {
            consider(completion, prefix, entry->name->text);
        }
    }
}

static void offer_embedded(Completion *completion, const char *prefix,
                           const char *(*name_of)(Arena *arena, const EmbeddedFile *file)) {
    size_t count;
    const EmbeddedFile *files = embedded_files(&count);
    for (size_t i = 0; i < count; i++) {
        const char *name = name_of(&completion->session->scratch, &files[i]);
        if (name) {
            consider(completion, prefix, name);
        }
    }
}

/* `path` is "M.N.". */
static const ModuleDecl *find_module(Session *session, const char *path) {
    Name *name = NULL;
    for (const char *dot; (dot = strchr(path, '.')); path = dot + 1) {
        Name *inner = ARENA_NEW(&session->scratch, Name);
        *inner = (Name){symbol_intern(&session->symbols, path, (size_t)(dot - path)), name};
        name = inner;
    }
    return name ? catalogue_find_module(session, *name) : NULL;
}

/* The labels of the nearest function on the line that has any. False if none has. */
static bool offer_labels(Completion *completion) {
    Session *session = completion->session;
    const char *line = completion->line;
    bool found = false;
    for (size_t end = completion->start; end > 0; end--) {
        size_t start = name_start(line, end);
        Name name =
            catalogue_name(session, arena_copy_text(&session->scratch, line + start, end - start));
        const Entry *entry = typing_find(&session->typing, session->env, SPACE_VALUE, name);
        Type *type = entry ? type_resolve(entry_value(entry)->scheme) : NULL;
        for (; type && type->kind == TYPE_ARROW; type = type_resolve(type->args[1])) {
            if (type->label != LABEL_NONE) {
                found = true;
                consider(completion, type->name->text, ":");
            }
        }
        if (found || completion->start - start > LABEL_REACH) {
            break;
        }
        end = start < end ? start + 1 : end;
    }
    return found;
}

/* `spaces` has a bit for each namespace wanted; modules always are. */
static void offer_names(Completion *completion, unsigned spaces) {
    Session *session = completion->session;
    spaces |= 1U << SPACE_MODULE;
    completion->start = name_start(completion->line, completion->cursor);
    const char *word = completion->line + completion->start;
    if (completion->start > 0 && strchr("~?", word[-1]) && offer_labels(completion)) {
        completion->kind = COMPLETE_SYMBOLS;
        return;
    }
    const char *dot = strrchr(word, '.');
    const char *path = arena_copy_text(&session->scratch, word, dot ? (size_t)(dot + 1 - word) : 0);
    const ModuleDecl *module = find_module(session, path);
    if (module || !dot) {
        offer_entries(completion, path, module ? module->members : session->env, spaces);
    }
    if (!dot || strcmp(path, "Stdlib.") == 0) {
        offer_embedded(completion, path, library_module_name);
    }
}

/* ---- Commands ---- */

static void offer_commands(Completion *completion, const char *prefix) {
    for (size_t i = 0; commands_at(i); i++) {
        consider(completion, prefix, commands_at(i)->name);
    }
}

static void offer_options(Completion *completion, const Command *command) {
    for (const char *const *option = command->options; *option; option++) {
        consider(completion, "",
                 arena_copy_text(&completion->session->scratch, *option, strcspn(*option, " ")));
    }
}

/* `before` is the argument up to the word. */
static void offer_settings(Completion *completion, const char *before) {
    size_t length = strcspn(before, " ");
    size_t count;
    const Setting *settings = settings_all(&count);
    for (const Setting *setting = settings; setting < settings + count; setting++) {
        if (length == 0) {
            consider(completion, "", setting->name);
        } else if (strlen(setting->name) == length && strncmp(setting->name, before, length) == 0) {
            for (const char *const *choice = setting->choices; *choice; choice++) {
                consider(completion, "", *choice);
            }
        }
    }
}

static void ask_for_files(Completion *completion) {
    const char *quote = strrchr(completion->line, '"');
    completion->start = quote ? (size_t)(quote + 1 - completion->line) : completion->start;
    completion->kind = COMPLETE_FILES;
}

/* The name is all that follows the options, blanks and all. */
static void ask_for_file_argument(Completion *completion, const char *before) {
    while (strncmp(before, "--", 2) == 0) {
        before += strcspn(before, " ");
        before += strspn(before, " ");
    }
    completion->start -= strlen(before);
    ask_for_files(completion);
}

static bool is_in_picture_name(const char *line, size_t word) {
    static const char OPTION[] = " --svg ";
    const char *option = strstr(line, OPTION);
    const char *name = option ? option + strlen(OPTION) : "";
    return *name == '"' ? !strchr(name + 1, '"') : name == line + word;
}

static void offer_argument(Completion *completion, const Command *command, const char *before) {
    switch (command->argument) {
    case ARGUMENT_NONE:
        break;
    case ARGUMENT_TERM:
        offer_names(completion, ~0U);
        for (const NamedTerm *term = completion->session->named_terms; term;
             term = term->previous) {
            consider(completion, "", term->name->text);
        }
        break;
    case ARGUMENT_JUDGEMENT:
    case ARGUMENT_NAME:
        offer_names(completion, ~0U);
        break;
    case ARGUMENT_ASSUMPTIONS:
    case ARGUMENT_EQUATIONS:
    case ARGUMENT_INSTANCE:
    case ARGUMENT_TYPE:
        offer_names(completion, 1U << SPACE_TYPE);
        break;
    case ARGUMENT_MODULE:
        offer_names(completion, 1U << SPACE_MODULE_TYPE);
        break;
    case ARGUMENT_DEMO:
        offer_embedded(completion, "", demo_name);
        ask_for_file_argument(completion, before);
        break;
    case ARGUMENT_FILE:
        ask_for_file_argument(completion, before);
        break;
    case ARGUMENT_SETTING:
        offer_settings(completion, before);
        break;
    case ARGUMENT_COMMAND:
        offer_commands(completion, "");
        break;
    case ARGUMENT_RULE:
        for (uint32_t i = 0; rules_name(i); i++) {
            consider(completion, "", rules_name(i));
        }
        break;
    case ARGUMENT_ALL:
        consider(completion, "", "all");
        break;
    }
}

/* `colon` is where the command starts. */
static void complete_command(Completion *completion, size_t colon) {
    const char *line = completion->line;
    completion->start = completion->cursor;
    while (completion->start > colon && line[completion->start - 1] != ' ') {
        completion->start--;
    }
    if (completion->start == colon) {
        offer_commands(completion, ":");
        return;
    }
    size_t name_length = strcspn(line + colon + 1, " ");
    const Command *command = commands_find(line + colon + 1, name_length);
    if (!command) {
        return;
    }
    size_t argument = colon + 1 + name_length;
    const char *before = arena_copy_text(&completion->session->scratch, line + argument,
                                         completion->start - argument);
    before += strspn(before, " ");
    if (line[completion->start] == '-' && command->options[0] && (!*before || *before == '-')) {
        offer_options(completion, command);
    } else if (is_in_picture_name(line, completion->start)) {
        completion->kind = COMPLETE_FILE_WORD;
        if (strchr(line, '"')) {
            ask_for_files(completion);
        }
    } else {
        offer_argument(completion, command, before);
    }
}

static void complete(Session *session, void *argument) {
    Completion *completion = argument;
    const char *line = arena_copy_text(&session->scratch, completion->line, completion->cursor);
    completion->line = line;
    size_t first = strspn(line, " \t");
    if (offer_symbols(completion)) {
        return;
    }
    if (line[first] == ':' && line[first + 1] != ':' && line[first + 1] != '=') {
        complete_command(completion, first);
    } else if (line[first] == '#' && strchr(line, '"')) {
        ask_for_files(completion);
    } else if (line[first] == '#' && !strchr(line + first, ' ')) {
        completion->start = first;
        for (size_t i = 0; directives_name(i); i++) {
            consider(completion, "#", directives_name(i));
        }
    } else {
        offer_names(completion, ~0U);
    }
}

CompletionKind session_complete(Session *session, const char *line, size_t cursor, size_t *start,
                                void (*offer)(void *state, const char *word), void *state) {
    Completion completion = {session, line, cursor, cursor, offer, state, COMPLETE_WORDS};
    session_attempt(session, complete, &completion);
    *start = completion.start;
    return completion.kind;
}
