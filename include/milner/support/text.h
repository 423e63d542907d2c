/* Building and measuring display text: UTF-8 in which a renderer may have put style marks.
 *
 * A mark takes no columns. A sink turns marks into colour or drops them. Text from a user enters
 * through text_add_source or text_add_name, so it can never hold a mark or a control character. */
#ifndef MILNER_SUPPORT_TEXT_H
#define MILNER_SUPPORT_TEXT_H

#include "milner/support/arena.h"

#include <stdbool.h>

typedef enum {
    NOTATION_ML,    /* 'a -> 'a, with ∀, ⊢ and box drawing where a display needs them */
    NOTATION_MATH,  /* ∀α. α → α */
    NOTATION_ASCII, /* as ML, with no character outside ASCII */
} Notation;

/* Start one as `Text text = {.arena = arena}`. */
typedef struct {
    Arena *arena;
    char *bytes;
    size_t length;
    size_t capacity;
} Text;

void text_add(Text *text, const char *string);
void text_add_bytes(Text *text, const char *bytes, size_t length);
__attribute__((format(printf, 2, 3))) void text_format(Text *text, const char *format, ...);
void text_repeat(Text *text, const char *string, int count);
/* Adds `string`, then spaces up to `width` columns. */
void text_add_padded(Text *text, const char *string, int width);
/* Adds a user's text, with control characters and invalid UTF-8 made visible. In NOTATION_ASCII
 * other characters are spelt in ASCII: λ as \, → as ->, Δ as Delta. Line breaks stay, and tabs become
 * spaces. */
void text_add_source(Text *text, const char *bytes, size_t length, Notation notation);
/* The same for one line: a line break is made visible too. */
void text_add_name(Text *text, const char *name, Notation notation);
/* The text so far, ending in NUL; never NULL. */
const char *text_string(const Text *text);

/* The character at *text, which moves past it. An invalid byte is U+FFFD. */
uint32_t text_next(const char **text);
/* Γ₁₂, or in ASCII, G12. */
const char *text_indexed(Arena *arena, const char *letter, uint32_t index, Notation notation);

/* Terminal columns of one line, whatever the locale. */
int text_width(const char *string);
/* The bytes of the longest start of a line that takes at most `width` columns. */
size_t text_fit(const char *string, int width);
/* `string`, or its start and an ellipsis, in at most `width` columns. */
const char *text_shorten(Arena *arena, const char *string, int width, Notation notation);
/* Edits that turn one into the other, a swap of neighbours counting as one. */
int text_distance(const char *a, const char *b);

/* The length of the UTF-8 character at `bytes`, or 0 if it is invalid. */
size_t utf8_decode(const char *bytes, size_t available, uint32_t *code);
size_t utf8_encode(uint32_t code, char bytes[4]);
/* Terminal columns of a character: 0, 1 or 2. */
int unicode_width(uint32_t code);

#endif
