/* How a user's text is shown: nothing in it may steer the terminal. */
#include "milner/support/text.h"

enum { TAB_STOP = 4 };

static const char *const greek[] = {
    "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",   "theta", "iota",
    "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",    "rho",   "sigma",
    "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega",
};

static const struct {
    uint32_t code;
    const char *spelling;
} spellings[] = {
    {U'λ', "\\"},     {U'μ', "mu "}, {U'µ', "mu "}, {U'→', "->"},  {U'←', "<-"}, {U'⇒', "=>"},
    {U'↦', "|->"},    {U'×', "*"},   {U'≤', "<="},  {U'≥', ">="},  {U'≠', "<>"}, {U'∀', "forall "},
    {U'⊢', "|-"},     {U'ℓ', "l"},   {U'…', "..."}, {U'−', "-"},   {U'–', "-"},  {U'—', "--"},
    {U'‘', "'"},      {U'’', "'"},   {U'′', "'"},   {U'“', "\""},  {U'”', "\""}, {U'ﬀ', "ff"},
    {U'ﬁ', "fi"},     {U'ﬂ', "fl"},  {U'ﬃ', "ffi"}, {U'ﬄ', "ffl"}, {0xA0, " "},  {U'∈', "in"},
    {U'∉', "not in"}, {U'∪', "U"},   {U'⊕', "op"},  {U'ₙ', "n"},   {U'ᵢ', "i"},
};

static void add_in_ascii(Text *text, uint32_t code) {
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++) {
        if (spellings[i].code == code) {
            text_add(text, spellings[i].spelling);
            return;
        }
    }
    if (code >= U'α' && code <= U'ω') {
        text_add(text, greek[code - U'α']);
    } else if (code >= U'Α' && code <= U'Ω') {
        const char *name = greek[code - U'Α'];
        text_format(text, "%c%s", name[0] - 'a' + 'A', name + 1);
    } else if (code >= U'₀' && code <= U'₉') {
        text_format(text, "%u", code - U'₀');
    } else {
        text_format(text, "\\u{%x}", code);
    }
}

/* C1 controls, and the characters that cannot be seen or that reorder or break a line. */
static bool is_hidden(uint32_t code) {
    return code < 0xA0 || code == 0xAD || code == 0x61C || (code >= 0x200B && code <= 0x200F) ||
           (code >= 0x2028 && code <= 0x202E) || (code >= 0x2060 && code <= 0x206F) ||
           code == 0xFEFF;
}

/* Adds the next character, or the next run of printable ASCII, and returns its length in bytes. */
static size_t add_next(Text *text, const char *bytes, size_t available, Notation notation) {
    size_t length = 0;
    while (length < available && bytes[length] >= ' ' && bytes[length] <= '~') {
        length++;
    }
    if (length > 0) {
        text_add_bytes(text, bytes, length);
        return length;
    }
    uint32_t code;
    length = utf8_decode(bytes, available, &code);
    if (length <= 1) {
        text_format(text, "\\x%02x", (unsigned char)bytes[0]);
        return 1;
    }
    if (is_hidden(code)) {
        text_format(text, "\\u{%x}", code);
    } else if (notation == NOTATION_ASCII) {
        add_in_ascii(text, code);
    } else {
        text_add_bytes(text, bytes, length);
    }
    return length;
}

void text_add_source(Text *text, const char *bytes, size_t length, Notation notation) {
    size_t last_stop = text->length;
    for (size_t i = 0; i < length;) {
        if (bytes[i] != '\n' && bytes[i] != '\t') {
            i += add_next(text, bytes + i, length - i, notation);
            continue;
        }
        if (bytes[i++] == '\n') {
            text_add(text, "\n");
        } else {
            text_repeat(text, " ", TAB_STOP - text_width(text_string(text) + last_stop) % TAB_STOP);
        }
        last_stop = text->length;
    }
}

void text_add_name(Text *text, const char *name, Notation notation) {
    size_t length = strlen(name);
    for (size_t i = 0; i < length;) {
        i += add_next(text, name + i, length - i, notation);
    }
}
