/* From typed, pasted or piped text to phrases and commands. */
#ifndef MILNER_TOPLEVEL_INPUT_H
#define MILNER_TOPLEVEL_INPUT_H

#include "state.h"

#include "milner/syntax/phrases.h"

Splitter input_splitter(Session *session, const ParseOptions *options);

/* The first piece of a whole text, which a NUL follows. */
Piece input_first_piece(Session *session, const char *text, uint32_t length);

/* The same in the text of a file, where a definition needs no `;;` in either dialect. */
Piece input_first_piece_of_file(Session *session, const char *text, uint32_t length);

/* Answers a piece of `text`, as an attempt of its own. */
void input_answer_piece(Session *session, const char *text, Piece piece);

/* For the machine, whose programs read the same input; `state` is the session. */
const char *input_read_line(void *state, size_t *length);

#endif
