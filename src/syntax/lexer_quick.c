/* The usual tokens, quickly: brackets, and short words and operators that were read lately. */
#include "lexer.h"

/* Reads a word or operator of `length` bytes, and remembers it if it turns out to be just those. */
__attribute__((noinline)) static void read_and_remember(Lexer *lexer, Token *token, uint64_t bytes,
                                                        RecentToken *slot, uint32_t length) {
    lexer_read_token(lexer, token);
    if (token->symbol != NULL && token->span.end - token->span.start == length) {
        *slot = (RecentToken){bytes, token->symbol, (TokenKind)token->kind};
    }
}

/* The tokens of one character that start no longer one. */
static const uint8_t single_characters[256] = {
    [')'] = TOKEN_CLOSE_PAREN,
    [']'] = TOKEN_CLOSE_LIST,
    ['}'] = TOKEN_CLOSE_RECORD,
    [','] = TOKEN_COMMA,
};

void lexer_next(Lexer *lexer, Token *token) {
    const unsigned char *text = (const unsigned char *)lexer->text;
    uint32_t at = lexer->position + (text[lexer->position] == ' ');
    if (lexer->recent == NULL || at + sizeof(uint64_t) >= lexer->end) {
        lexer_read_token(lexer, token);
        return;
    }
    unsigned char first = text[at];
    TokenKind kind =
        first == '(' && text[at + 1] != '*' ? TOKEN_OPEN_PAREN : single_characters[first];
    if (kind != TOKEN_END_OF_TEXT) {
        *token = (Token){(uint8_t)kind, PROBLEM_NONE, {at, at + 1}, NULL};
        lexer->position = at + 1;
        return;
    }
    int classes = ascii_classes[first] & (ASCII_LOWER | ASCII_UPPER) ? ASCII_WORD : ASCII_OPERATOR;
    uint64_t bytes = 0;
    uint32_t end = at;
    for (; (ascii_classes[text[end]] & classes) != 0 && end - at < sizeof bytes; end++) {
        bytes = bytes << 8 | text[end];
    }
    /* What follows could make another token of the same bytes: a longer name, `let*`, `|]`. */
    unsigned char next = text[end];
    if (end == at || next >= 0x80 || next == '#' || (next == ']' && first == '|') ||
        (ascii_classes[next] & (classes | ASCII_OPERATOR)) != 0) {
        lexer_read_token(lexer, token);
        return;
    }
    RecentToken *slot = &lexer->recent[bytes * UINT64_C(0x9E3779B97F4A7C15) >> (64 - RECENT_BITS)];
    if (slot->bytes != bytes) {
        read_and_remember(lexer, token, bytes, slot, end - at);
        return;
    }
    *token = (Token){(uint8_t)slot->kind, PROBLEM_NONE, {at, end}, slot->symbol};
    lexer->position = end;
}
