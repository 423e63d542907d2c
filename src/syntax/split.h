/* What the files of the splitter share. */
#ifndef MILNER_SYNTAX_SPLIT_H
#define MILNER_SYNTAX_SPLIT_H

#include "lexer.h"
#include "milner/syntax/phrases.h"

enum {
    /* Trial parses of one piece that may find it incomplete before they are thinned out. */
    FREE_TRIALS = 64,
};

typedef struct {
    Splitter *splitter;
    SplitProgress *progress;
    Lexer lexer;
    bool more;
} Split;

static inline uint32_t skip_spaces(const Lexer *lexer, uint32_t at) {
    while (lexer_byte(lexer, at) == ' ' || lexer_byte(lexer, at) == '\t') {
        at++;
    }
    return at;
}

static inline uint32_t end_of_line(const Lexer *lexer, uint32_t at) {
    const char *newline = memchr(lexer->text + at, '\n', lexer->end - at);
    return newline != NULL ? (uint32_t)(newline - lexer->text) : lexer->end;
}

static inline bool is_command(const Lexer *lexer, Token token) {
    char next = lexer_byte(lexer, token.span.end);
    return token.kind == TOKEN_COLON && (ascii_is(next, ASCII_LOWER | ASCII_UPPER) || next == '?');
}

static inline bool is_unclosed(Token token) {
    return token.kind == TOKEN_ERROR && problem_is_unclosed((Problem)token.problem);
}

/* ---- phrases.c ---- */

Piece split_finish(Split *split, uint32_t end, uint32_t consumed, bool terminated);
void split_count_token(SplitProgress *progress, Token token);
bool split_may_be_complete(const SplitProgress *progress);
bool split_grant_trial(SplitProgress *progress);
uint32_t split_find_terminator(const Lexer *lexer, uint32_t at, uint32_t end);

/* ---- split_command.c ---- */

Piece split_read_command(Split *split);

/* ---- split_transcript.c ---- */

bool split_is_prompt(const Split *split, uint32_t at);
void split_skip_answer(Split *split);
bool split_transcript_goes_on(const Split *split, uint32_t line);

#endif
