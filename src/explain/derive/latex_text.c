#include "latex_text.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* Slots of the typewriter font. */
enum { SLOT_QUOTE = 13, SLOT_BACKQUOTE = 18 };

static const char *const SMALL_GREEK[] = {
    "\\alpha",  "\\beta", "\\gamma", "\\delta",    "\\varepsilon", "\\zeta", "\\eta",
    "\\theta",  "\\iota", "\\kappa", "\\lambda",   "\\mu",         "\\nu",   "\\xi",
    "{o}",      "\\pi",   "\\rho",   "\\varsigma", "\\sigma",      "\\tau",  "\\upsilon",
    "\\varphi", "\\chi",  "\\psi",   "\\omega",
};

static const char *const CAPITAL_GREEK[] = {
    "{A}",     "{B}",      "\\Gamma",   "\\Delta", "{E}",  "{Z}",   "{H}",     "\\Theta", "{I}",
    "{K}",     "\\Lambda", "{M}",       "{N}",     "\\Xi", "{O}",   "\\Pi",    "{P}",     NULL,
    "\\Sigma", "{T}",      "\\Upsilon", "\\Phi",   "{X}",  "\\Psi", "\\Omega",
};

static const struct {
    uint32_t code;
    const char *command;
} SYMBOLS[] = {
    {U'⊢', "\\vdash"},  {U'∀', "\\forall"}, {U'→', "\\to"},  {U'⇒', "\\Rightarrow"},
    {U'×', "\\times"},  {U'≤', "\\leq"},    {U'≥', "\\geq"}, {U'≠', "\\neq"},
    {U'…', "\\ldots"},  {U'ℓ', "\\ell"},    {U'µ', "\\mu"},  {U'−', "-"},
    {U'✗', "\\otimes"},
};

/* TeX spaces these itself, better than the text does. */
static const struct {
    const char *text, *latex;
} SPACED[] = {
    {", ", ", "},         {" : ", " : "},
    {" = ", " = "},       {" + ", " + "},
    {" * ", " * "},       {" - ", " - "},
    {" × ", " \\times "}, {" -> ", " \\to "},
    {" → ", " \\to "},    {" ⇒ ", " \\Rightarrow "},
    {" ⊢ ", " \\vdash "}, {"⊢ ", "\\vdash "},
};

/* Each accent's command, the letters that carry it, and the same letters without it. */
static const struct {
    const char *command, *accented, *plain;
} ACCENTS[] = {
    {"\\'", "áćéíńóśúýźÁĆÉÍŃÓŚÚÝŹ", "aceinosuyzACEINOSUYZ"},
    {"\\`", "àèìòùÀÈÌÒÙ", "aeiouAEIOU"},
    {"\\^", "âêîôûÂÊÎÔÛ", "aeiouAEIOU"},
    {"\\\"", "äëïöüÿÄËÏÖÜ", "aeiouyAEIOU"},
    {"\\~", "ãñõÃÑÕ", "anoANO"},
    {"\\c", "çşÇŞ", "csCS"},
    {"\\r", "åůÅŮ", "auAU"},
    {"\\v", "čěňřšžČĚŇŘŠŽ", "cenrszCENRSZ"},
};

static const char *const KEYWORDS[] = {
    "and",    "as",    "assert", "do",       "done",  "downto", "else", "end",    "exception",
    "false",  "for",   "fun",    "function", "if",    "ifnil",  "ifz",  "in",     "let",
    "letrec", "match", "mod",    "module",   "of",    "open",   "rec",  "struct", "then",
    "to",     "true",  "try",    "when",     "while", "with",
};

static bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static const char *math_symbol(uint32_t code) {
    if (code >= U'α' && code <= U'ω') {
        return SMALL_GREEK[code - U'α'];
    }
    if (code >= U'Α' && code <= U'Ω') {
        return CAPITAL_GREEK[code - U'Α'];
    }
    for (size_t i = 0; i < COUNT(SYMBOLS); i++) {
        if (SYMBOLS[i].code == code) {
            return SYMBOLS[i].command;
        }
    }
    return NULL;
}

static bool add_accented(Text *out, const char *character, size_t length) {
    for (size_t i = 0; i < COUNT(ACCENTS) && length == 2; i++) {
        for (size_t j = 0; ACCENTS[i].plain[j]; j++) {
            if (memcmp(ACCENTS[i].accented + 2 * j, character, 2) == 0) {
                text_format(out, "%s{%c}", ACCENTS[i].command, ACCENTS[i].plain[j]);
                return true;
            }
        }
    }
    return false;
}

static size_t decode(const char *text, uint32_t *code) {
    size_t length = utf8_decode(text, strnlen(text, 4), code);
    *code = length ? *code : U'\uFFFD';
    return length ? length : 1;
}

/* Adds one character in text mode and the typewriter font, and returns its length. */
static size_t add_typed(Text *out, const char *text) {
    uint32_t code = 0;
    size_t length = decode(text, &code);
    if (is_letter(*text) || is_digit(*text) || strchr("!()*+,./:;=?@[]", *text)) {
        text_add_bytes(out, text, 1);
    } else if (code == ' ') {
        text_add(out, "\\ ");
    } else if (code > ' ' && code <= '~') {
        uint32_t slot = code == '\'' ? SLOT_QUOTE : code == '`' ? SLOT_BACKQUOTE : code;
        text_format(out, "\\symbol{%u}", slot);
    } else if (math_symbol(code)) {
        text_format(out, "$%s$", math_symbol(code));
    } else if (!add_accented(out, text, length)) {
        text_format(out, "{\\scriptsize U+%04X}", code);
    }
    return length;
}

/* The length of the string or character literal that starts here, or 0. A shortened string may
 * have lost its end. */
static size_t literal_length(const char *text) {
    char quote = text[0];
    bool is_character = quote == '\'' && text[1] && (text[1] == '\\' || text[2] == '\'');
    if (quote != '"' && !is_character) {
        return 0;
    }
    size_t length = 1;
    while (text[length] && text[length] != quote) {
        length += text[length] == '\\' && text[length + 1] ? 2 : 1;
    }
    return length + (text[length] != '\0');
}

static size_t add_typewritten(Text *out, const char *text, size_t length) {
    size_t done = 0;
    text_add(out, "\\mbox{\\ttfamily ");
    while (done < length) {
        done += add_typed(out, text + done);
    }
    text_add(out, "}");
    return done;
}

static bool is_keyword(const char *word, size_t length) {
    for (size_t i = 0; i < COUNT(KEYWORDS); i++) {
        if (strlen(KEYWORDS[i]) == length && memcmp(KEYWORDS[i], word, length) == 0) {
            return true;
        }
    }
    return false;
}

static size_t add_word(Text *out, const char *text) {
    size_t length = 0;
    while (is_letter(text[length]) || is_digit(text[length])) {
        length++;
    }
    const char *font = is_keyword(text, length) ? "\\mathbf{" : length > 1 ? "\\mathit{" : "";
    text_format(out, "%s%.*s%s", font, (int)length, text, *font ? "}" : "");
    return length;
}

static size_t add_subscript(Text *out, const char *text) {
    size_t done = 0;
    uint32_t code = 0;
    text_add(out, "_{");
    for (size_t length = decode(text, &code); code >= U'₀' && code <= U'₉';
         length = decode(text + done, &code)) {
        text_format(out, "%u", code - U'₀');
        done += length;
    }
    text_add(out, "}");
    return done;
}

static size_t add_spaced(Text *out, const char *text) {
    for (size_t i = 0; i < COUNT(SPACED); i++) {
        if (strncmp(text, SPACED[i].text, strlen(SPACED[i].text)) == 0) {
            text_add(out, SPACED[i].latex);
            return strlen(SPACED[i].text);
        }
    }
    return 0;
}

/* Braces keep TeX from putting space round the parts of an operator such as `::` or `|>`. */
static size_t add_symbol(Text *out, const char *text) {
    uint32_t code = 0;
    size_t length = decode(text, &code);
    Text accented = {.arena = out->arena};
    if (is_digit(*text) || strchr("()[]./|", *text)) {
        text_add_bytes(out, text, 1);
    } else if (strchr("!*+,-:;<=>?@", *text)) {
        text_format(out, "{%c}", *text);
    } else if (strchr(" #$%&_{}", *text)) {
        text_format(out, "\\%c", *text);
    } else if (code == '\'') {
        text_add(out, "{}'");
    } else if (code >= U'₀' && code <= U'₉') {
        return add_subscript(out, text);
    } else if (math_symbol(code)) {
        text_format(out, "%s%s", math_symbol(code), is_letter(text[length]) ? " " : "");
    } else if (add_accented(&accented, text, length)) {
        text_format(out, "\\mbox{\\itshape %s}", text_string(&accented));
    } else {
        add_typewritten(out, text, length);
    }
    return length;
}

void latex_add_formula(Text *out, const char *text) {
    text_add(out, "$");
    for (const char *at = text; *at;) {
        bool is_prime = *at == '\'' && at > text && (is_letter(at[-1]) || at[-1] == '\'');
        size_t literal = is_prime ? 0 : literal_length(at);
        size_t spaced = add_spaced(out, at);
        if (spaced > 0) {
            at += spaced;
        } else if (literal > 0) {
            at += add_typewritten(out, at, literal);
        } else {
            at += is_letter(*at) ? add_word(out, at) : add_symbol(out, at);
        }
    }
    text_add(out, "$");
}

void latex_add_sentence(Text *out, const char *text) {
    while (*text) {
        size_t length = strcspn(text, " ");
        size_t letters = 0;
        while (is_letter(text[letters])) {
            letters++;
        }
        if (letters > 1 && letters + strspn(text + letters, ",.:") == length) {
            text_add_bytes(out, text, length);
        } else if (length > 0) {
            bool is_arrow = strncmp(text, "-> ", 3) == 0;
            latex_add_formula(out, is_arrow ? "→" : arena_copy_text(out->arena, text, length));
        }
        text_add(out, text[length] ? " " : "");
        text += length + strspn(text + length, " ");
    }
}
