/* Text to tokens, one at a time. The lexer only finds where each token ends: literal.c gives
 * values. Bad text is a TOKEN_ERROR, after which lexing can go on. A copy of a lexer looks ahead. */
#ifndef MILNER_SYNTAX_LEXER_H
#define MILNER_SYNTAX_LEXER_H

#include "characters.h"
#include "milner/syntax/parser.h"
#include "token.h"

/* A short word or operator that was read lately. Most of a program's tokens are found among these,
 * by one comparison and with no call to the symbol table. */
typedef struct {
    uint64_t bytes;
    Symbol *symbol;
    TokenKind kind;
} RecentToken;

enum { RECENT_BITS = 8, RECENT_TOKENS = 1 << RECENT_BITS };

typedef struct {
    const char *text;
    uint32_t position;
    uint32_t end;
    bool lecture;
    bool numbered_names;
    Arena *arena; /* for respelling slide text */
    SymbolTable *symbols;
    RecentToken *recent; /* RECENT_TOKENS of them, or NULL where the text is too short to gain */
    /* The latest of each that the lexer has skipped. */
    uint32_t line_start; /* of a line that starts outside comments and strings */
    Span comment;
    uint32_t item_flags; /* ITEM_PRIVATE and ITEM_ABSTRACT, until the parser takes them */
} Lexer;

void lexer_init(Lexer *lexer, const ParseOptions *options, const char *text, Span range);
void lexer_next(Lexer *lexer, Token *token);
/* The same without the short cuts of lexer_quick.c. */
void lexer_read_token(Lexer *lexer, Token *token);

/* The latest comment, if it starts its line and `start` is on the line where it ends or the next;
 * else an empty span. */
Span lexer_comment_above(const Lexer *lexer, uint32_t start);

/* Whether more text could mend a TOKEN_ERROR. */
static inline bool problem_is_unclosed(Problem problem) {
    return problem >= PROBLEM_OPEN_COMMENT && problem <= PROBLEM_OPEN_ATTRIBUTE;
}

/* The byte at an offset; NUL beyond the range. */
static inline char lexer_byte(const Lexer *lexer, uint32_t at) {
    return (char)(at < lexer->end ? lexer->text[at] : '\0');
}

static inline uint32_t lexer_skip_class(const Lexer *lexer, uint32_t at, int classes) {
    while (at < lexer->end && ascii_is(lexer->text[at], classes)) {
        at++;
    }
    return at;
}

/* ---- scan.c: each gives the offset after what starts at `at`, or 0 if it is never closed ---- */

uint32_t scan_string(const Lexer *lexer, uint32_t at);
/* The length of the `{id|` at `at`, or 0 if there is none. */
uint32_t scan_quoted_opener(const Lexer *lexer, uint32_t at);
uint32_t scan_quoted_string(const Lexer *lexer, uint32_t at);
/* 0 too if the quote at `at` starts no character literal. */
uint32_t scan_char(const Lexer *lexer, uint32_t at);
/* These two describe what is not closed in *error. */
uint32_t scan_comment(const Lexer *lexer, uint32_t at, Token *error);
uint32_t scan_attribute(const Lexer *lexer, uint32_t at, Token *error);
/* Sets *kind to TOKEN_INT or TOKEN_FLOAT. */
uint32_t scan_number(const Lexer *lexer, uint32_t at, TokenKind *kind);

#endif
