#include "token.h"

#include "characters.h"

enum {
    ATOM = STARTS_ARGUMENT | STARTS_EXPR,
    LEAF = ATOM | STARTS_PATTERN | ENDS_PHRASE,
};

const TokenTraits token_traits[TOKEN_KIND_COUNT] = {
    [TOKEN_COLON_EQUAL] = {LEVEL_ASSIGN, GROUPS_RIGHT},
    [TOKEN_COMMA] = {LEVEL_TUPLE, 0},
    [TOKEN_OR] = {LEVEL_OR, GROUPS_RIGHT},
    [TOKEN_CONJUNCTION] = {LEVEL_AND, GROUPS_RIGHT},
    [TOKEN_EQUAL] = {LEVEL_COMPARE, 0},
    [TOKEN_COMPARE] = {LEVEL_COMPARE, 0},
    [TOKEN_APPEND] = {LEVEL_APPEND, GROUPS_RIGHT},
    [TOKEN_CONS] = {LEVEL_CONS, GROUPS_RIGHT},
    [TOKEN_SIGN] = {LEVEL_ADD, STARTS_EXPR | STARTS_PATTERN},
    [TOKEN_ADD] = {LEVEL_ADD, 0},
    [TOKEN_STAR] = {LEVEL_MULTIPLY, 0},
    [TOKEN_MULTIPLY] = {LEVEL_MULTIPLY, 0},
    [TOKEN_POWER] = {LEVEL_POWER, GROUPS_RIGHT},
    [TOKEN_HASH_OPERATOR] = {LEVEL_HASH, 0},

    [TOKEN_LOWER] = {LEVEL_NONE, LEAF},
    [TOKEN_UPPER] = {LEVEL_NONE, LEAF},
    [TOKEN_INT] = {LEVEL_NONE, LEAF},
    [TOKEN_FLOAT] = {LEVEL_NONE, LEAF},
    [TOKEN_CHAR] = {LEVEL_NONE, LEAF},
    [TOKEN_STRING] = {LEVEL_NONE, LEAF},
    [TOKEN_TRUE] = {LEVEL_NONE, LEAF},
    [TOKEN_FALSE] = {LEVEL_NONE, LEAF},
    [TOKEN_UNDERSCORE] = {LEVEL_NONE, LEAF},
    [TOKEN_OPEN_PAREN] = {LEVEL_NONE, ATOM | STARTS_PATTERN},
    [TOKEN_OPEN_LIST] = {LEVEL_NONE, ATOM | STARTS_PATTERN},
    [TOKEN_OPEN_ARRAY] = {LEVEL_NONE, ATOM | STARTS_PATTERN},
    [TOKEN_OPEN_RECORD] = {LEVEL_NONE, ATOM | STARTS_PATTERN},
    [TOKEN_BEGIN] = {LEVEL_NONE, ATOM},
    [TOKEN_PREFIX] = {LEVEL_NONE, ATOM},
    [TOKEN_QUESTION] = {LEVEL_NONE, ATOM},
    [TOKEN_TILDE] = {LEVEL_NONE, STARTS_ARGUMENT},
    [TOKEN_LAMBDA] = {LEVEL_NONE, ATOM},
    [TOKEN_MU] = {LEVEL_NONE, ATOM},

    [TOKEN_ASSERT] = {LEVEL_NONE, STARTS_EXPR},
    [TOKEN_FOR] = {LEVEL_NONE, STARTS_EXPR},
    [TOKEN_FUN] = {LEVEL_NONE, STARTS_EXPR},
    [TOKEN_FUNCTION] = {LEVEL_NONE, STARTS_EXPR},
    [TOKEN_IF] = {LEVEL_NONE, STARTS_EXPR},
    [TOKEN_IFZ] = {LEVEL_NONE, STARTS_EXPR},
    [TOKEN_IFNIL] = {LEVEL_NONE, STARTS_EXPR},
    [TOKEN_LAZY] = {LEVEL_NONE, STARTS_EXPR},
    [TOKEN_LET_OPERATOR] = {LEVEL_NONE, STARTS_EXPR},
    [TOKEN_MATCH] = {LEVEL_NONE, STARTS_EXPR},
    [TOKEN_TRY] = {LEVEL_NONE, STARTS_EXPR},
    [TOKEN_WHILE] = {LEVEL_NONE, STARTS_EXPR},
    [TOKEN_LET] = {LEVEL_NONE, STARTS_EXPR | STARTS_ITEM},
    [TOKEN_LETREC] = {LEVEL_NONE, STARTS_EXPR | STARTS_ITEM},

    [TOKEN_EXCEPTION] = {LEVEL_NONE, STARTS_ITEM},
    [TOKEN_EXTERNAL] = {LEVEL_NONE, STARTS_ITEM},
    [TOKEN_HASH] = {LEVEL_NONE, STARTS_ITEM},
    [TOKEN_INCLUDE] = {LEVEL_NONE, STARTS_ITEM},
    [TOKEN_MODULE] = {LEVEL_NONE, STARTS_ITEM},
    [TOKEN_OPEN] = {LEVEL_NONE, STARTS_ITEM},
    [TOKEN_TYPE] = {LEVEL_NONE, STARTS_ITEM},

    [TOKEN_CLOSE_PAREN] = {LEVEL_NONE, ENDS_PHRASE},
    [TOKEN_CLOSE_LIST] = {LEVEL_NONE, ENDS_PHRASE},
    [TOKEN_CLOSE_ARRAY] = {LEVEL_NONE, ENDS_PHRASE},
    [TOKEN_CLOSE_RECORD] = {LEVEL_NONE, ENDS_PHRASE},
    [TOKEN_DONE] = {LEVEL_NONE, ENDS_PHRASE},
    [TOKEN_END] = {LEVEL_NONE, ENDS_PHRASE},
};

static const struct {
    const char *text;
    TokenKind kind;
} reserved[] = {
    {"_", TOKEN_UNDERSCORE},
    {"|", TOKEN_BAR},
    {"->", TOKEN_ARROW},
    {"<-", TOKEN_LEFT_ARROW},
    {"#", TOKEN_HASH},
    {"~", TOKEN_TILDE},
    {"?", TOKEN_QUESTION},
    {":=", TOKEN_COLON_EQUAL},
    {"||", TOKEN_OR},
    {"or", TOKEN_OR},
    {"&&", TOKEN_CONJUNCTION},
    {"&", TOKEN_CONJUNCTION},
    {"=", TOKEN_EQUAL},
    {"!=", TOKEN_COMPARE},
    {"+", TOKEN_SIGN},
    {"-", TOKEN_SIGN},
    {"+.", TOKEN_SIGN},
    {"-.", TOKEN_SIGN},
    {"*", TOKEN_STAR},
    {"mod", TOKEN_MULTIPLY},
    {"land", TOKEN_MULTIPLY},
    {"lor", TOKEN_MULTIPLY},
    {"lxor", TOKEN_MULTIPLY},
    {"lsl", TOKEN_POWER},
    {"lsr", TOKEN_POWER},
    {"asr", TOKEN_POWER},
    {"and", TOKEN_AND},
    {"as", TOKEN_AS},
    {"assert", TOKEN_ASSERT},
    {"begin", TOKEN_BEGIN},
    {"do", TOKEN_DO},
    {"done", TOKEN_DONE},
    {"downto", TOKEN_DOWNTO},
    {"else", TOKEN_ELSE},
    {"end", TOKEN_END},
    {"exception", TOKEN_EXCEPTION},
    {"external", TOKEN_EXTERNAL},
    {"false", TOKEN_FALSE},
    {"for", TOKEN_FOR},
    {"fun", TOKEN_FUN},
    {"function", TOKEN_FUNCTION},
    {"functor", TOKEN_FUNCTOR},
    {"if", TOKEN_IF},
    {"in", TOKEN_IN},
    {"include", TOKEN_INCLUDE},
    {"lazy", TOKEN_LAZY},
    {"match", TOKEN_MATCH},
    {"module", TOKEN_MODULE},
    {"mutable", TOKEN_MUTABLE},
    {"nonrec", TOKEN_NONREC},
    {"of", TOKEN_OF},
    {"open", TOKEN_OPEN},
    {"private", TOKEN_PRIVATE},
    {"rec", TOKEN_REC},
    {"sig", TOKEN_SIG},
    {"struct", TOKEN_STRUCT},
    {"then", TOKEN_THEN},
    {"to", TOKEN_TO},
    {"true", TOKEN_TRUE},
    {"try", TOKEN_TRY},
    {"type", TOKEN_TYPE},
    {"val", TOKEN_VAL},
    {"when", TOKEN_WHEN},
    {"while", TOKEN_WHILE},
    {"with", TOKEN_WITH},
    {"class", TOKEN_UNSUPPORTED},
    {"constraint", TOKEN_UNSUPPORTED},
    {"inherit", TOKEN_UNSUPPORTED},
    {"initializer", TOKEN_UNSUPPORTED},
    {"method", TOKEN_UNSUPPORTED},
    {"new", TOKEN_UNSUPPORTED},
    {"object", TOKEN_UNSUPPORTED},
    {"virtual", TOKEN_UNSUPPORTED},
    {"mu", TOKEN_LOWER}, /* names still, but the parser notes whether a program binds them */
    {"lambda", TOKEN_LOWER},
    {"letrec", TOKEN_LETREC},
    {"ifz", TOKEN_IFZ},
    {"ifnil", TOKEN_IFNIL},
    {"let", TOKEN_LET}, /* last, so that it vouches for the rest even if memory ran out */
};

void token_reserve_words(SymbolTable *symbols) {
    if (symbol_named(symbols, "let")->keyword == TOKEN_LET) {
        return;
    }
    for (size_t i = 0; i < sizeof reserved / sizeof *reserved; i++) {
        symbol_named(symbols, reserved[i].text)->keyword = (uint16_t)reserved[i].kind;
    }
}

TokenKind token_classify_operator(const char *text) {
    switch (text[0]) {
    case '!':
    case '~':
    case '?':
        return TOKEN_PREFIX;
    case '=':
    case '<':
    case '>':
    case '|':
    case '&':
    case '$':
        return TOKEN_COMPARE;
    case '@':
    case '^':
        return TOKEN_APPEND;
    case '+':
    case '-':
        return TOKEN_ADD;
    case '*':
        return text[1] == '*' ? TOKEN_POWER : TOKEN_MULTIPLY;
    case '/':
    case '%':
        return TOKEN_MULTIPLY;
    case '#':
        return TOKEN_HASH_OPERATOR;
    default:
        return TOKEN_LOWER;
    }
}

TokenKind token_kind_of_name(const Symbol *name) {
    TokenKind kind = (TokenKind)name->keyword;
    if (name->length > 3 && ascii_is(name->text[3], ASCII_OPERATOR) &&
        ascii_is(name->text[0], ASCII_LOWER)) {
        return name->text[0] == 'l' ? TOKEN_LET_OPERATOR : TOKEN_AND_OPERATOR;
    }
    return token_level(kind) != LEVEL_NONE ? kind : token_classify_operator(name->text);
}
