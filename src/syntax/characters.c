#include "characters.h"

#include <stddef.h>

enum {
    LO = ASCII_LOWER,
    UP = ASCII_UPPER,
    LX = ASCII_LOWER | ASCII_HEX,
    UX = ASCII_UPPER | ASCII_HEX,
    DI = ASCII_DIGIT | ASCII_HEX,
    PR = ASCII_PRIME,
    OP = ASCII_OPERATOR,
};

/* clang-format off */
const uint8_t ascii_classes[256] = {
    [' '] =
     0, OP,  0,  0, OP, OP, OP, PR,  0,  0, OP, OP,  0, OP, OP, OP, /*  !"#$%&'()*+,-./ */
    DI, DI, DI, DI, DI, DI, DI, DI, DI, DI, OP,  0, OP, OP, OP, OP, /* 0123456789:;<=>? */
    OP, UX, UX, UX, UX, UX, UX, UP, UP, UP, UP, UP, UP, UP, UP, UP, /* @ABCDEFGHIJKLMNO */
    UP, UP, UP, UP, UP, UP, UP, UP, UP, UP, UP,  0,  0,  0, OP, LO, /* PQRSTUVWXYZ[\]^_ */
     0, LX, LX, LX, LX, LX, LX, LO, LO, LO, LO, LO, LO, LO, LO, LO, /* `abcdefghijklmno */
    LO, LO, LO, LO, LO, LO, LO, LO, LO, LO, LO,  0, OP,  0, OP,  0, /* pqrstuvwxyz{|}~ */
};
/* clang-format on */

/* The first row that holds a character decides. */
static const struct {
    uint32_t first, last;
    Glyph glyph;
} glyphs[] = {
    {0x03BB, 0x03BB, {GLYPH_LAMBDA, NULL}},
    {0x1D706, 0x1D706, {GLYPH_LAMBDA, NULL}}, /* the italic of equation editors */
    {0x03BC, 0x03BC, {GLYPH_MU, NULL}},
    {0x00B5, 0x00B5, {GLYPH_MU, NULL}},
    {0x1D707, 0x1D707, {GLYPH_MU, NULL}},
    {0x2200, 0x2200, {GLYPH_FORALL, NULL}},

    {0x2192, 0x2192, {GLYPH_OPERATOR, "->"}},
    {0x27F6, 0x27F6, {GLYPH_OPERATOR, "->"}},
    {0x00D7, 0x00D7, {GLYPH_OPERATOR, "*"}},
    {0x2217, 0x2217, {GLYPH_OPERATOR, "*"}},
    {0x2264, 0x2264, {GLYPH_OPERATOR, "<="}},
    {0x2265, 0x2265, {GLYPH_OPERATOR, ">="}},
    {0x2260, 0x2260, {GLYPH_OPERATOR, "<>"}},
    {0x21D2, 0x21D2, {GLYPH_OPERATOR, "=>"}},
    {0x27F9, 0x27F9, {GLYPH_OPERATOR, "=>"}},
    {0x2190, 0x2190, {GLYPH_OPERATOR, "<-"}},
    {0x2254, 0x2254, {GLYPH_OPERATOR, ":="}},
    {0x2227, 0x2227, {GLYPH_OPERATOR, "&&"}},
    {0x2228, 0x2228, {GLYPH_OPERATOR, "||"}},
    {0x22A2, 0x22A2, {GLYPH_OPERATOR, "|-"}},
    {0x22A6, 0x22A6, {GLYPH_OPERATOR, "|-"}},
    {0x251C, 0x251C, {GLYPH_OPERATOR, "|-"}}, /* the box-drawing piece, which slides use for ⊢ */
    {0x27E8, 0x27E8, {GLYPH_BRACKET, "("}},   /* the angle brackets of pairs */
    {0x27E9, 0x27E9, {GLYPH_BRACKET, ")"}},
    {0x2329, 0x2329, {GLYPH_BRACKET, "("}},
    {0x232A, 0x232A, {GLYPH_BRACKET, ")"}},
    {0x3008, 0x3008, {GLYPH_BRACKET, "("}},
    {0x3009, 0x3009, {GLYPH_BRACKET, ")"}},
    {0x2212, 0x2212, {GLYPH_MINUS, "-"}},
    {0x2010, 0x2013, {GLYPH_MINUS, "-"}}, /* hyphens and the en dash */

    {0x00A0, 0x00A0, {GLYPH_SPACE, NULL}},
    {0x2000, 0x200A, {GLYPH_SPACE, NULL}},
    {0x2028, 0x2029, {GLYPH_SPACE, NULL}},
    {0x202F, 0x202F, {GLYPH_SPACE, NULL}},
    {0x205F, 0x205F, {GLYPH_SPACE, NULL}},
    {0x3000, 0x3000, {GLYPH_SPACE, NULL}},
    {0x00AD, 0x00AD, {GLYPH_INVISIBLE, ""}}, /* the soft hyphen */
    {0x200B, 0x200F, {GLYPH_INVISIBLE, ""}},
    {0x2060, 0x2064, {GLYPH_INVISIBLE, ""}},
    {0xFEFF, 0xFEFF, {GLYPH_INVISIBLE, ""}},

    {0x2018, 0x201B, {GLYPH_SINGLE_QUOTE, NULL}},
    {0x201C, 0x201F, {GLYPH_DOUBLE_QUOTE, NULL}},
    {0x00AB, 0x00AB, {GLYPH_DOUBLE_QUOTE, NULL}},
    {0x00BB, 0x00BB, {GLYPH_DOUBLE_QUOTE, NULL}},

    {0xFB00, 0xFB00, {GLYPH_LOWER, "ff"}},
    {0xFB01, 0xFB01, {GLYPH_LOWER, "fi"}},
    {0xFB02, 0xFB02, {GLYPH_LOWER, "fl"}},
    {0xFB03, 0xFB03, {GLYPH_LOWER, "ffi"}},
    {0xFB04, 0xFB04, {GLYPH_LOWER, "ffl"}},
    {0xFB05, 0xFB06, {GLYPH_LOWER, "st"}},

    {0x2032, 0x2032, {GLYPH_MARK, "'"}},
    {0x2033, 0x2033, {GLYPH_MARK, "''"}},
    {0x0300, 0x036F, {GLYPH_MARK, NULL}}, /* combining accents */
    {0x2080, 0x2089, {GLYPH_MARK, NULL}}, /* subscripts */
    {0x2090, 0x209C, {GLYPH_MARK, NULL}},
    {0x1D62, 0x1D6A, {GLYPH_MARK, NULL}},

    {0x00F7, 0x00F7, {GLYPH_OTHER, NULL}},
    {0x00C0, 0x00DE, {GLYPH_UPPER, NULL}}, /* Latin */
    {0x00DF, 0x02AF, {GLYPH_LOWER, NULL}},
    {0x1E00, 0x1EFF, {GLYPH_LOWER, NULL}},
    {0x0388, 0x03AB, {GLYPH_UPPER, NULL}}, /* Greek */
    {0x03AC, 0x03F5, {GLYPH_LOWER, NULL}},
    {0x1F00, 0x1FFC, {GLYPH_LOWER, NULL}},
    {0x0400, 0x042F, {GLYPH_UPPER, NULL}}, /* Cyrillic */
    {0x0430, 0x052F, {GLYPH_LOWER, NULL}},
    {0x0531, 0x1158, {GLYPH_LOWER, NULL}},   /* from Armenian to Hangul */
    {0x2102, 0x2138, {GLYPH_LOWER, NULL}},   /* ℓ, ℕ and their like */
    {0x3041, 0x30FF, {GLYPH_LOWER, NULL}},   /* kana */
    {0x3400, 0x9FFF, {GLYPH_LOWER, NULL}},   /* ideographs */
    {0xAC00, 0xD7A3, {GLYPH_LOWER, NULL}},   /* Hangul syllables */
    {0x1D400, 0x1D7CB, {GLYPH_LOWER, NULL}}, /* mathematical alphabets */
};

Glyph glyph_of(uint32_t code) {
    for (size_t i = 0; i < sizeof glyphs / sizeof *glyphs; i++) {
        if (code >= glyphs[i].first && code <= glyphs[i].last) {
            return glyphs[i].glyph;
        }
    }
    return (Glyph){GLYPH_OTHER, NULL};
}
