/* The tokens of a text, as an editor colours them. The text need not parse. */
#ifndef MILNER_SYNTAX_HIGHLIGHT_H
#define MILNER_SYNTAX_HIGHLIGHT_H

#include "milner/syntax/parser.h"

typedef enum {
    HIGHLIGHT_COMMENT,
    HIGHLIGHT_KEYWORD,
    HIGHLIGHT_NAME,
    HIGHLIGHT_CAPITALISED,
    HIGHLIGHT_TYPE_VARIABLE,
    HIGHLIGHT_NUMBER,
    HIGHLIGHT_STRING, /* characters too */
    HIGHLIGHT_OPERATOR,
    HIGHLIGHT_PUNCTUATION,
    HIGHLIGHT_COMMAND, /* or directive */
    HIGHLIGHT_INVALID,
} Highlight;

typedef void HighlightVisitor(void *state, Span span, Highlight highlight);

/* Visits them in order. An unclosed string or comment runs to the end. */
void highlight_source(const ParseOptions *options, const Source *source, HighlightVisitor *visit,
                      void *state);

#endif
