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
    {U'⊢', "\\vdash"},  {U'∀', "\\forall"},   {U'→', "\\to"},     {U'⇒', "\\Rightarrow"},
    {U'×', "\\times"},  {U'≤', "\\leq"},      {U'≥', "\\geq"},    {U'≠', "\\neq"},
    {U'…', "\\ldots"},  {U'ℓ', "\\ell"},      {U'µ', "\\mu"},     {U'−', "-"},
    {U'✗', "\\otimes"}, {U'↦', "\\mapsto"},   {U'∈', "\\in"},     {U'∉', "\\notin"},
    {U'∪', "\\cup"},    {U'∅', "\\emptyset"}, {U'∩', "\\cap"},    {U'∘', "\\circ"},
    {U'≐', "\\doteq"},  {U'←', "\\gets"},     {U'≡', "\\equiv"},  {U'∖', "\\setminus"},
    {U'∃', "\\exists"}, {U'⟨', "\\langle"},   {U'⟩', "\\rangle"}, {U'⊕', "\\oplus"},
    {U'′', "{}'"},      {U'·', "\\cdot"},     {U'✓', "\\surd"},   {U'⊑', "\\sqsubseteq"},
};

/* Between spaces, TeX spaces these itself, better than the text does. */
static const struct {
    const char *text, *latex;
} OPERATORS[] = {
    {":", ":"},       {"=", "="},       {":=", ":="},          {"+", "+"},        {"*", "*"},
    {"-", "-"},       {"×", "\\times"}, {"->", "\\to"},        {"→", "\\to"},     {"|", "\\mid"},
    {"⊢", "\\vdash"}, {"∈", "\\in"},    {"⇒", "\\Rightarrow"}, {"↦", "\\mapsto"}, {"∪", "\\cup"},
    {"∉", "\\notin"}, {"~", "\\sim"},   {"≠", "\\neq"},        {"≤", "\\leq"},    {"|-", "\\vdash"},
};

/* A document in ASCII notation has these as whole pieces. */
static const struct {
    const char *ascii, *sign;
} BINDERS[] = {{"\\", "λ"}, {"mu ", "μ"}, {"forall ", "∀"}};

/* The margins of traces and outlines: each level is an em wide. */
static const struct {
    const char *text, *latex;
} LEVELS[] = {
    {"│ ", "\\strut\\vrule\\quad{}"},
    {"├ ", "\\strut\\vrule\\rule[.5ex]{.6em}{.4pt}\\hspace{.4em}"},
    {"└ ", "\\rule[.5ex]{.4pt}{1.4ex}\\rule[.5ex]{.6em}{.4pt}\\hspace{.4em}"},
    {"  ", "\\quad{}"},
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

static bool is_subscript(uint32_t code) {
    return (code >= U'₀' && code <= U'₉') || code == U'ₙ' || code == U'ᵢ';
}

/* ---- Characters. Each function adds some from *text, and moves it on. ---- */

/* In text mode and the typewriter font. */
static void add_typed(Text *out, const char **text) {
    const char *start = *text;
    uint32_t code = text_next(text);
    if (is_letter(*start) || is_digit(*start) || strchr("!()*+,./:;=?@[]", *start)) {
        text_add_bytes(out, start, 1);
    } else if (code == ' ') {
        text_add(out, "\\ ");
    } else if (code > ' ' && code <= '~') {
        uint32_t slot = code == '\'' ? SLOT_QUOTE : code == '`' ? SLOT_BACKQUOTE : code;
        text_format(out, "\\symbol{%u}", slot);
    } else if (math_symbol(code)) {
        text_format(out, "$%s$", math_symbol(code));
    } else if (!add_accented(out, start, (size_t)(*text - start))) {
        text_format(out, "$_{\\mathrm{U%04X}}$", code);
    }
}

static void add_typewritten(Text *out, const char *text, const char *end) {
    text_add(out, "\\mbox{\\ttfamily ");
    while (text < end) {
        add_typed(out, &text);
    }
    text_add(out, "}");
}

static void add_word(Text *out, const char **text, bool is_keyword) {
    int length = 0;
    while (is_letter((*text)[length]) || is_digit((*text)[length])) {
        length++;
    }
    const char *font = is_keyword ? "\\mathbf{" : length > 1 ? "\\mathit{" : "";
    text_format(out, "%s%.*s%s", font, length, *text, *font ? "}" : "");
    *text += length;
}

static void add_subscript(Text *out, const char **text) {
    text_add(out, out->bytes[out->length - 1] == '}' ? "{}_{" : "_{");
    for (const char *next = *text; *next; *text = next) {
        uint32_t code = text_next(&next);
        if (!is_subscript(code)) {
            break;
        }
        text_format(out, "%c", code == U'ₙ' ? 'n' : code == U'ᵢ' ? 'i' : (char)('0' + code - U'₀'));
    }
    text_add(out, "}");
}

/* An operator that stands alone, with the spaces round it. */
static bool add_operator(Text *out, const char **text, bool is_first) {
    const char *start = *text + (**text == ' ');
    size_t length = strcspn(start, " ");
    for (size_t i = 0; i < COUNT(OPERATORS) && (is_first || start > *text); i++) {
        if (strlen(OPERATORS[i].text) == length && memcmp(OPERATORS[i].text, start, length) == 0) {
            text_format(out, "%s%s ", start > *text ? " " : "", OPERATORS[i].latex);
            *text = start + length + (start[length] == ' ');
            return true;
        }
    }
    return false;
}

/* In math mode. Braces keep TeX from putting space round the parts of `::` or `|>`. */
static void add_symbol(Text *out, const char **text) {
    const char *start = *text;
    uint32_t code = text_next(text);
    Text accented = {.arena = out->arena};
    if (code == ',' && **text == ' ') {
        text_add(out, ", ");
        ++*text;
    } else if (is_digit(*start) || strchr("()[]./|", *start)) {
        text_add_bytes(out, start, 1);
    } else if (strchr("!*+,-:;<=>?@", *start)) {
        text_format(out, "{%c}", *start);
    } else if (strchr(" #$%&_{}", *start)) {
        text_format(out, "\\%c", *start);
    } else if (code == '\'') {
        text_add(out, "{}'");
    } else if (is_subscript(code)) {
        *text = start;
        add_subscript(out, text);
    } else if (code >= U'α' && code <= U'ω' && **text == '_' && is_letter((*text)[1])) {
        text_format(out, "%s_{", math_symbol(code));
        ++*text;
        add_word(out, text, false);
        text_add(out, "}");
    } else if (code == U'ℓ' && is_digit(**text)) {
        int digits = (int)strspn(*text, "0123456789");
        text_format(out, "\\ell_{%.*s}", digits, *text);
        *text += digits;
    } else if (math_symbol(code)) {
        text_format(out, "%s%s", math_symbol(code), is_letter(**text) || !**text ? " " : "");
    } else if (add_accented(&accented, start, (size_t)(*text - start))) {
        text_format(out, "\\mbox{\\itshape %s}", text_string(&accented));
    } else {
        add_typewritten(out, start, *text);
    }
}

/* ---- Stretches of a line that are set alike ---- */

static void add_formula(Text *out, const char *text, bool is_keyword, bool is_first) {
    for (; *text; is_first = false) {
        if (is_letter(*text)) {
            add_word(out, &text, is_keyword);
        } else if (!add_operator(out, &text, is_first)) {
            add_symbol(out, &text);
        }
    }
}

static bool add_level(Text *out, const char **text) {
    for (size_t i = 0; i < COUNT(LEVELS); i++) {
        if (strncmp(*text, LEVELS[i].text, strlen(LEVELS[i].text)) == 0) {
            text_add(out, LEVELS[i].latex);
            *text += strlen(LEVELS[i].text);
            return true;
        }
    }
    return false;
}

static void add_prose(Text *out, const char *text) {
    while (*text) {
        if (add_level(out, &text)) {
            continue;
        }
        if (is_letter(*text) || is_digit(*text) || strchr(" !'(),./:;=?@]", *text)) {
            text_add_bytes(out, text++, 1);
        } else if (strchr("[*+-`", *text) && strncmp(text, "->", 2) != 0) {
            text_format(out, "{%c}", *text++); /* or it might join what precedes it */
        } else {
            text_add(out, "$");
            if (!add_operator(out, &text, *text == '-')) {
                add_symbol(out, &text);
            }
            text_add(out, "$");
        }
    }
}

typedef enum { FONT_PROSE, FONT_MATH, FONT_KEYWORD, FONT_TYPED } Font;

/* A number is a literal too, but looks best as mathematics. */
static Font font_of(const TextPiece *piece) {
    const Marks *marks = piece->marks;
    if (marks_have(marks, ROLE_LITERAL) && !is_digit(piece->text[piece->text[0] == '-'])) {
        return is_letter(piece->text[0]) && !piece->text[strspn(piece->text, "aeflrstu")]
                   ? FONT_KEYWORD
                   : FONT_TYPED;
    }
    if (marks_have(marks, ROLE_KEYWORD)) {
        return FONT_KEYWORD;
    }
    return marks_are_formula(marks) ? FONT_MATH : FONT_PROSE;
}

/* What opens the group for a piece's emphasis, or "". */
static const char *emphasis_of(const TextPiece *piece) {
    const Marks *marks = piece->marks;
    if (marks_have(marks, ROLE_FOCUS)) {
        return "\\underline{";
    }
    bool is_strong = marks_have(marks, ROLE_HEADING) || marks_have(marks, ROLE_ERROR);
    return is_strong && !marks_are_formula(marks) ? "\\textbf{" : "";
}

static const char *with_binder_sign(const TextPiece *piece) {
    for (size_t i = 0; i < COUNT(BINDERS); i++) {
        if (strcmp(piece->text, BINDERS[i].ascii) == 0 &&
            (marks_have(piece->marks, ROLE_TERM) || marks_have(piece->marks, ROLE_TYPE))) {
            return BINDERS[i].sign;
        }
    }
    return piece->text;
}

/* Adds the pieces up to a change of emphasis or of mode, and returns how many. */
static uint32_t add_stretch(Text *out, const TextPiece *pieces, uint32_t count) {
    const char *emphasis = emphasis_of(pieces);
    bool is_prose = font_of(pieces) == FONT_PROSE;
    uint32_t end = 0;
    while (end < count && strcmp(emphasis_of(&pieces[end]), emphasis) == 0 &&
           (font_of(&pieces[end]) == FONT_PROSE) == is_prose) {
        end++;
    }
    text_format(out, "%s%s", emphasis, is_prose ? "" : "$");
    size_t start = out->length;
    for (uint32_t i = 0; i < end;) {
        Font font = font_of(&pieces[i]);
        Text text = {.arena = out->arena};
        for (; i < end && font_of(&pieces[i]) == font; i++) {
            text_add(&text, font == FONT_TYPED ? pieces[i].text : with_binder_sign(&pieces[i]));
        }
        if (font == FONT_PROSE) {
            add_prose(out, text_string(&text));
        } else if (font == FONT_TYPED) {
            add_typewritten(out, text_string(&text), text_string(&text) + text.length);
        } else {
            /* An operator at the edge of a formula is spaced only if it has an operand there. */
            text_add(out, out->length == start && text_string(&text)[0] == ' ' ? "{}" : "");
            add_formula(out, text_string(&text), font == FONT_KEYWORD, out->length == start);
        }
    }
    if (!is_prose) {
        text_add(out, out->length == start || (end < count && out->bytes[out->length - 1] == ' ' &&
                                               out->bytes[out->length - 2] != '\\')
                          ? "{}$"
                          : "$");
    }
    text_add(out, *emphasis ? "}" : "");
    return end;
}

void latex_add_line(Text *out, TextLine line) {
    for (uint32_t i = 0; i < line.pieces.count;) {
        i += add_stretch(out, line.pieces.items + i, line.pieces.count - i);
    }
}

void latex_add_typed_line(Text *out, TextLine line) {
    Text text = {.arena = out->arena};
    for (uint32_t i = 0; i < line.pieces.count; i++) {
        text_add(&text, line.pieces.items[i].text);
    }
    add_typewritten(out, text_string(&text), text_string(&text) + text.length);
}

/* ---- Measuring ---- */

/* In hundredths of an em: the widths of the sans-serif Computer Modern of beamer, rounded up. */
static int character_width(uint32_t code, Font font) {
    if (code > '~') {
        bool is_known = math_symbol(code) || code < 0x180 || (code >= U'─' && code <= U'├');
        bool is_wide = code == U'→' || code == U'⇒' || code == U'↦' || code == U'…' || code == U'←';
        return is_subscript(code) ? 48 : is_wide ? 118 : is_known ? 70 : 260;
    }
    char c = (char)code;
    if (font == FONT_TYPED) {
        return 53;
    }
    int width = strchr(" ijl.,:;'!|[]I-", c) ? 30 : strchr("frt()", c) ? 40 : 52;
    width = (c >= 'A' && c <= 'Z' && c != 'I') || strchr("w+=<>#%&@", c) ? 78 : width;
    width = strchr("mMW", c) ? 92 : width;
    return font == FONT_KEYWORD ? width * 11 / 10 : width;
}

int latex_measure(TextLine line) {
    int width = 0;
    for (uint32_t i = 0; i < line.pieces.count; i++) {
        const TextPiece *piece = &line.pieces.items[i];
        Font font = font_of(piece);
        bool is_margin = font == FONT_PROSE && piece->width > 1 && piece->text[0] == ' ';
        for (const char *next = piece->text; *next;) {
            uint32_t code = text_next(&next);
            width += is_margin ? 50 : character_width(code, font);
        }
    }
    return (width + 49) / 50;
}
