/* Text pasted from slides, read as it looks where the lexer does not read it: between phrases, and
 * in the words of a command. */
#ifndef MILNER_SYNTAX_PASTED_H
#define MILNER_SYNTAX_PASTED_H

#include "milner/support/text.h"
#include "milner/syntax/parser.h"

/* The length in bytes of the character at `bytes` if it is a blank of any kind, or else 0. */
size_t pasted_blank(const char *bytes, size_t available);
/* The same for a character that takes no room, such as a zero-width space. */
size_t pasted_invisible(const char *bytes, size_t available);
/* A copy with plain spaces, signs and letters, and without what is invisible. */
const char *pasted_plain(Arena *arena, const char *bytes, size_t length);
/* The same program with λ, ∀ and the operators typed in ASCII. Names, strings and comments stay,
 * and so does μ, which has no other spelling. */
const char *pasted_in_ascii(const ParseOptions *options, const char *program);

/* Whether a line of a transcript starts the answer to a phrase whose first letter is `first`. */
bool pasted_is_answer(const char *line, char first);

#endif
