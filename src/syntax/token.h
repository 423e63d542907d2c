/* The kinds of token, and how tightly each operator binds. The parser and the printer share both,
 * so they cannot disagree about parentheses. */
#ifndef MILNER_SYNTAX_TOKEN_H
#define MILNER_SYNTAX_TOKEN_H

#include "milner/support/source.h"
#include "milner/support/symbol.h"

typedef enum {
    TOKEN_END_OF_TEXT,
    TOKEN_ERROR,
    TOKEN_LOWER, /* x, _x, α */
    TOKEN_UPPER,
    TOKEN_INT,
    TOKEN_FLOAT,
    TOKEN_CHAR,
    TOKEN_STRING,

    TOKEN_OPEN_PAREN,
    TOKEN_CLOSE_PAREN,
    TOKEN_OPEN_LIST,
    TOKEN_CLOSE_LIST,
    TOKEN_OPEN_ARRAY,
    TOKEN_CLOSE_ARRAY,
    TOKEN_OPEN_RECORD,
    TOKEN_CLOSE_RECORD,
    TOKEN_SEMICOLON,
    TOKEN_TERMINATOR, /* ;; */
    TOKEN_COLON,
    TOKEN_COERCE, /* :> */
    TOKEN_DOT,
    TOKEN_DOT_DOT,
    TOKEN_QUOTE,
    TOKEN_BAR,
    TOKEN_ARROW,
    TOKEN_LEFT_ARROW,
    TOKEN_UNDERSCORE,
    TOKEN_HASH,
    TOKEN_TILDE,
    TOKEN_QUESTION,
    TOKEN_PREFIX, /* !, !!, ~- */

    /* Infix operators. */
    TOKEN_COLON_EQUAL,
    TOKEN_COMMA,
    TOKEN_OR,
    TOKEN_CONJUNCTION,
    TOKEN_EQUAL,
    TOKEN_COMPARE,
    TOKEN_APPEND,
    TOKEN_CONS,
    TOKEN_SIGN, /* + - +. -. which are prefix too */
    TOKEN_ADD,
    TOKEN_STAR,
    TOKEN_MULTIPLY,
    TOKEN_POWER,
    TOKEN_HASH_OPERATOR,

    TOKEN_AND,
    TOKEN_AS,
    TOKEN_ASSERT,
    TOKEN_BEGIN,
    TOKEN_DO,
    TOKEN_DONE,
    TOKEN_DOWNTO,
    TOKEN_ELSE,
    TOKEN_END,
    TOKEN_EXCEPTION,
    TOKEN_EXTERNAL,
    TOKEN_FALSE,
    TOKEN_FOR,
    TOKEN_FUN,
    TOKEN_FUNCTION,
    TOKEN_FUNCTOR,
    TOKEN_IF,
    TOKEN_IN,
    TOKEN_INCLUDE,
    TOKEN_LAZY,
    TOKEN_LET,
    TOKEN_MATCH,
    TOKEN_MODULE,
    TOKEN_MUTABLE,
    TOKEN_NONREC,
    TOKEN_OF,
    TOKEN_OPEN,
    TOKEN_PRIVATE,
    TOKEN_REC,
    TOKEN_SIG,
    TOKEN_STRUCT,
    TOKEN_THEN,
    TOKEN_TO,
    TOKEN_TRUE,
    TOKEN_TRY,
    TOKEN_TYPE,
    TOKEN_VAL,
    TOKEN_WHEN,
    TOKEN_WHILE,
    TOKEN_WITH,
    TOKEN_LET_OPERATOR, /* let*, let+ */
    TOKEN_AND_OPERATOR,
    TOKEN_UNSUPPORTED, /* belongs to a feature outside the subset: object, ` */

    /* Lecture notation. The words are ordinary names where a program binds them. */
    TOKEN_LAMBDA,
    TOKEN_MU,
    TOKEN_FORALL,
    TOKEN_LETREC,
    TOKEN_IFZ,
    TOKEN_IFNIL,

    TOKEN_KIND_COUNT,
} TokenKind;

/* What is wrong with a TOKEN_ERROR. */
typedef enum {
    PROBLEM_NONE,
    PROBLEM_OPEN_COMMENT, /* the span is the opener, as for the next three */
    PROBLEM_OPEN_STRING,
    PROBLEM_OPEN_STRING_IN_COMMENT,
    PROBLEM_OPEN_ATTRIBUTE,
    PROBLEM_STAR_COMMENT, /* the multiplication operator in parentheses, unspaced */
    PROBLEM_CHARACTER,    /* one that the dialect has no use for */
    PROBLEM_NUMBER,
    PROBLEM_CHAR_LITERAL,
} Problem;

typedef struct {
    uint8_t kind;    /* TokenKind */
    uint8_t problem; /* Problem */
    Span span;
    Symbol *symbol; /* of a word or an operator, in its plain spelling */
} Token;

/* From loosest to tightest. */
typedef enum {
    LEVEL_NONE,     /* not an infix operator */
    LEVEL_SEQUENCE, /* ;                          right */
    LEVEL_ASSIGN,   /* := <-                      right */
    LEVEL_TUPLE,    /* ,                                */
    LEVEL_OR,       /* || or                      right */
    LEVEL_AND,      /* && &                       right */
    LEVEL_COMPARE,  /* =… <… >… |… &… $… !=       left  */
    LEVEL_APPEND,   /* @… ^…                      right */
    LEVEL_CONS,     /* ::                         right */
    LEVEL_ADD,      /* +… -…                      left  */
    LEVEL_MULTIPLY, /* *… /… %… mod land lor lxor left  */
    LEVEL_POWER,    /* **… lsl lsr asr            right */
    LEVEL_NEGATE,   /* - -. in front                    */
    LEVEL_APPLY,    /* f x, C x, assert x         left  */
    LEVEL_HASH,     /* #…                         left  */
    LEVEL_POSTFIX,  /* .x .(i) .[i]                     */
    LEVEL_PREFIX,   /* !… ~… ?…                         */
    LEVEL_ATOM,
} Level;

/* Where a token can stand. */
enum {
    STARTS_ARGUMENT = 1 << 0,
    STARTS_EXPR = 1 << 1,
    STARTS_PATTERN = 1 << 2, /* one that needs no parentheses as a parameter */
    STARTS_ITEM = 1 << 3,
    ENDS_PHRASE = 1 << 4,
    GROUPS_RIGHT = 1 << 5,
};

typedef struct {
    uint8_t level; /* Level, as an infix operator */
    uint8_t roles;
} TokenTraits;

extern const TokenTraits token_traits[TOKEN_KIND_COUNT];

static inline Level token_level(TokenKind kind) {
    return (Level)token_traits[kind].level;
}

static inline bool token_has_role(TokenKind kind, int roles) {
    return (token_traits[kind].roles & roles) != 0;
}

/* Marks the keywords in a table, once. */
void token_reserve_words(SymbolTable *symbols);

/* The kind of a run of operator characters that is not reserved. */
TokenKind token_classify_operator(const char *text);

/* The kind of token that spells a value's name: TOKEN_LOWER, or else an operator's. */
TokenKind token_kind_of_name(const Symbol *name);

#endif
