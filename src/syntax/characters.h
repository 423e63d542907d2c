/* Classes of characters, in ASCII and beyond, and the plain spelling of what slides hold. */
#ifndef MILNER_SYNTAX_CHARACTERS_H
#define MILNER_SYNTAX_CHARACTERS_H

#include <stdbool.h>
#include <stdint.h>

enum {
    ASCII_LOWER = 1 << 0, /* and _ */
    ASCII_UPPER = 1 << 1,
    ASCII_DIGIT = 1 << 2,
    ASCII_PRIME = 1 << 3,
    ASCII_OPERATOR = 1 << 4,
    ASCII_HEX = 1 << 5,
    ASCII_WORD = ASCII_LOWER | ASCII_UPPER | ASCII_DIGIT | ASCII_PRIME,
};

extern const uint8_t ascii_classes[256];

static inline bool ascii_is(char c, int classes) {
    return (ascii_classes[(unsigned char)c] & classes) != 0;
}

typedef enum {
    GLYPH_OTHER,
    GLYPH_SPACE,
    GLYPH_INVISIBLE, /* dropped wherever it stands */
    GLYPH_LOWER,
    GLYPH_UPPER,
    GLYPH_MARK, /* continues a name: a prime, a subscript, an accent */
    GLYPH_MINUS,
    GLYPH_OPERATOR, /* a whole one */
    GLYPH_BRACKET,
    GLYPH_LAMBDA,
    GLYPH_MU,
    GLYPH_FORALL,
    GLYPH_SINGLE_QUOTE,
    GLYPH_DOUBLE_QUOTE,
} GlyphKind;

typedef struct {
    GlyphKind kind;
    const char *plain; /* its spelling in ASCII, or NULL where it stands for itself */
} Glyph;

/* For a character outside ASCII. */
Glyph glyph_of(uint32_t code);

#endif
