/* Building and measuring display text: UTF-8 with style marks in it.
 *
 * A mark takes no columns. A sink turns marks into colour or drops them. Text from a user enters
 * through text_add_source or text_add_name, so it can never hold a mark or a control character. */
#ifndef MILNER_SUPPORT_TEXT_H
#define MILNER_SUPPORT_TEXT_H

#include "milner/support/arena.h"

#include <stdbool.h>

/* Marks do not nest: each holds until the next. */
#define STYLE_PLAIN "\001p"
#define STYLE_ERROR "\001e"
#define STYLE_WARNING "\001w"
#define STYLE_FOCUS "\001f" /* the redex, the part of a type that differs */
#define STYLE_RULE "\001r"
#define STYLE_HEADING "\001h"
#define STYLE_FAINT "\001d"
/* No style: the space after it ends a line only if no other can. */
#define STYLE_JOIN "\001j"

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

/* Terminal columns of one line, whatever the locale. */
int text_width(const char *string);
/* `string`, or its start and an ellipsis, in at most `width` columns. */
const char *text_shorten(Arena *arena, const char *string, int width, Notation notation);
/* `string` broken at spaces into lines of `width` columns, later ones indented by `indent`. */
const char *text_wrap(Arena *arena, const char *string, int width, int indent);
/* `string` with its spaces marked, so that wrapping keeps it on one line if it can. */
const char *text_joined(Arena *arena, const char *string);
const char *text_without_styles(Arena *arena, const char *string);
/* Edits that turn one into the other, a swap of neighbours counting as one. */
int text_distance(const char *a, const char *b);

/* The length of the UTF-8 character at `bytes`, or 0 if it is invalid. */
size_t utf8_decode(const char *bytes, size_t available, uint32_t *code);
size_t utf8_encode(uint32_t code, char bytes[4]);
/* Terminal columns of a character: 0, 1 or 2. */
int unicode_width(uint32_t code);

#endif
