#include "milner/syntax/highlight.h"

#include "lexer.h"
#include "milner/syntax/pasted.h"

static Highlight highlight_of(Token token) {
    TokenKind kind = (TokenKind)token.kind;
    if (kind == TOKEN_ERROR) {
        return token.problem == PROBLEM_OPEN_STRING          ? HIGHLIGHT_STRING
               : problem_is_unclosed((Problem)token.problem) ? HIGHLIGHT_COMMENT
                                                             : HIGHLIGHT_INVALID;
    }
    if (kind == TOKEN_LOWER || kind == TOKEN_UPPER) {
        return kind == TOKEN_LOWER ? HIGHLIGHT_NAME : HIGHLIGHT_CAPITALISED;
    }
    if (kind == TOKEN_CHAR || kind == TOKEN_STRING) {
        return HIGHLIGHT_STRING;
    }
    /* The kinds are listed in this order. */
    return kind < TOKEN_OPEN_PAREN                      ? HIGHLIGHT_NUMBER
           : kind < TOKEN_PREFIX || kind == TOKEN_COMMA ? HIGHLIGHT_PUNCTUATION
           : kind < TOKEN_AND                           ? HIGHLIGHT_OPERATOR
                                                        : HIGHLIGHT_KEYWORD;
}

/* What the lexer skips between two tokens, less the blanks round it. */
static Span comments_between(const char *text, Span gap) {
    while (gap.start < gap.end && pasted_blank(text + gap.start, gap.end - gap.start)) {
        gap.start += (uint32_t)pasted_blank(text + gap.start, gap.end - gap.start);
    }
    while (gap.start < gap.end && pasted_blank(text + gap.end - 1, 1)) {
        gap.end--;
    }
    return gap;
}

void highlight_source(const ParseOptions *options, const Source *source, HighlightVisitor *visit,
                      void *state) {
    Lexer lexer;
    lexer_init(&lexer, options, source->text, (Span){0, source->length});
    for (uint32_t done = 0; done < source->length;) {
        guard_check(options->arena->guard);
        Token token;
        lexer_next(&lexer, &token);
        bool at_end = token.kind == TOKEN_END_OF_TEXT;
        Span span = at_end ? (Span){source->length, source->length} : token.span;
        Span comments = comments_between(source->text, (Span){done, span.start});
        if (comments.start < comments.end) {
            visit(state, comments, HIGHLIGHT_COMMENT);
        }
        Highlight highlight = highlight_of(token);
        bool starts_line = span.start == lexer.line_start;
        bool is_command = starts_line && (token.kind == TOKEN_COLON || token.kind == TOKEN_HASH);
        if ((is_command || token.kind == TOKEN_QUOTE) &&
            ascii_is(lexer_byte(&lexer, span.end), ASCII_WORD)) {
            span.end = lexer.position = lexer_skip_class(&lexer, span.end, ASCII_WORD);
            highlight = is_command ? HIGHLIGHT_COMMAND : HIGHLIGHT_TYPE_VARIABLE;
        } else if (token.kind == TOKEN_ERROR && problem_is_unclosed((Problem)token.problem)) {
            span.end = source->length;
        }
        if (!at_end) {
            visit(state, span, highlight);
        }
        done = span.end;
    }
}
