/* The syntax tree of both dialects. Nodes live in the arena given to the parser.
 *
 * A span includes the node's parentheses. Members marked "resolved" are NULL or 0 until inference
 * fills them in. */
#ifndef MILNER_SYNTAX_TREE_H
#define MILNER_SYNTAX_TREE_H

#include "milner/syntax/resolution.h"

typedef struct Expr Expr;
typedef struct Pattern Pattern;
typedef struct TypeExpr TypeExpr;
typedef struct Item Item;

/* `M.N.x` is x in the module named `M.N`. */
typedef struct Name {
    Symbol *symbol;
    const struct Name *module;
} Name;

typedef enum {
    CONSTANT_INT,
    CONSTANT_FLOAT,
    CONSTANT_CHAR,
    CONSTANT_STRING,
    CONSTANT_BOOL,
    CONSTANT_UNIT,
} ConstantKind;

typedef struct {
    ConstantKind kind;
    uint32_t length; /* of a string */
    union {
        int64_t integer; /* an int within 63 bits, a char's code, 0 or 1 for a bool, 0 for unit */
        double real;
        const char *bytes;
    };
} Constant;

/* ---- Types as written ---- */

typedef enum {
    TYPE_EXPR_ANY,   /* _ */
    TYPE_EXPR_VAR,   /* name.symbol is "a" for both 'a and α */
    TYPE_EXPR_ARROW, /* two args */
    TYPE_EXPR_TUPLE,
    TYPE_EXPR_NAMED, /* (args) name */
} TypeExprKind;

struct TypeExpr {
    TypeExprKind kind;
    uint32_t count;
    Span span;
    Name name;
    TypeExpr **args;
};

/* ---- Patterns ---- */

typedef enum {
    PATTERN_ANY,
    PATTERN_VAR, /* alias.binder */
    PATTERN_CONSTANT,
    PATTERN_RANGE,
    PATTERN_TUPLE, /* group */
    PATTERN_LIST,  /* group; [] is the empty one */
    PATTERN_ARRAY, /* group */
    PATTERN_CONS,  /* pair */
    PATTERN_OR,    /* pair */
    PATTERN_CONSTRUCT,
    PATTERN_RECORD,
    PATTERN_ALIAS,
    PATTERN_ANNOTATED,
    PATTERN_OPEN, /* M.(p) */
} PatternKind;

typedef struct {
    Name name;
    Span span;        /* of the name */
    Pattern *pattern; /* a punned field has a variable here */
    FieldInfo *info;  /* resolved */
} FieldPattern;

struct Pattern {
    PatternKind kind;
    Span span;
    union {
        Constant constant;
        struct {
            unsigned char low, high;
        } range;
        struct {
            Pattern **items;
            uint32_t count;
        } group;
        struct {
            Pattern *left, *right;
        } pair;
        struct {
            Name name;
            Pattern *argument;     /* or NULL */
            ConstructorInfo *info; /* resolved */
        } construct;
        struct {
            FieldPattern *fields;
            uint32_t count;
            bool open; /* ends in `; _` */
        } record;
        struct {
            Binder *binder;
            Pattern *pattern;
        } alias;
        struct {
            Pattern *pattern;
            TypeExpr *type;
        } annotated;
        struct {
            Name module;
            Pattern *pattern;
        } open;
    };
};

/* ---- Expressions ---- */

typedef enum {
    EXPR_CONSTANT,
    EXPR_VAR,
    EXPR_FUN,      /* one parameter: fun x y -> e is two nodes */
    EXPR_FUNCTION, /* match, with no subject */
    EXPR_MU,       /* fun; the parameter is a variable, perhaps annotated */
    EXPR_APPLY,    /* one argument: f x y is two nodes */
    EXPR_OPERATOR,
    EXPR_LET,
    EXPR_LET_ITEM, /* let open, M.(e), let exception, let module */
    EXPR_IF,
    EXPR_MATCH,
    EXPR_TRY,      /* match */
    EXPR_TUPLE,    /* group */
    EXPR_LIST,     /* group; [] is the empty one */
    EXPR_ARRAY,    /* group */
    EXPR_CONS,     /* pair */
    EXPR_SEQUENCE, /* pair; a; b; c nests to the right */
    EXPR_WHILE,    /* pair: condition, body */
    EXPR_FOR,
    EXPR_CONSTRUCT,
    EXPR_RECORD,
    EXPR_FIELD,     /* field */
    EXPR_SET_FIELD, /* field */
    EXPR_ANNOTATED,
    EXPR_ASSERT, /* asserted */
    EXPR_HOLE,   /* _ or ?name */
} ExprKind;

enum {
    EXPR_PARENTHESISED = 1 << 0,
    EXPR_LAMBDA = 1 << 1, /* a function written with λ or \ */
    /* A function with no keyword of its own: the y of `fun x y`, both of `let f x y`. Its span runs
     * from its parameter. Also the annotation in `let f x : t = e`. */
    EXPR_SUGAR = 1 << 2,
    EXPR_MASKED = 1 << 3, /* inference skips the node and gives it a fresh type variable */
};

typedef enum { TEST_BOOL, TEST_ZERO, TEST_NIL } TestKind; /* if, ifz, ifnil */

/* Each form applies the variable `function` to all its operands. */
typedef enum {
    OPERATOR_PREFIX,     /* !a; -a and -.a use ~- and ~-. */
    OPERATOR_INFIX,      /* a + b, a && b, a := b */
    OPERATOR_ARRAY_GET,  /* a.(i) uses Array.get */
    OPERATOR_ARRAY_SET,  /* a.(i) <- v uses Array.set */
    OPERATOR_STRING_GET, /* s.[i] uses String.get */
} OperatorForm;

typedef struct {
    Pattern *pattern;
    Expr *guard; /* or NULL */
    Expr *body;
    /* `exception p -> …` in a match: `pattern` is p. */
    bool is_exception;
} Case;

typedef struct {
    Pattern *pattern; /* annotated in `let x : t = e` */
    Expr *value;
} Binding;

typedef struct {
    Binding *items;
    uint32_t count;
    bool recursive;
} Bindings;

typedef struct {
    Name name;
    Span span;       /* of the name */
    Expr *value;     /* a punned field has a variable here; NULL when the field is read */
    FieldInfo *info; /* resolved */
} FieldExpr;

typedef struct {
    Pattern *index; /* a variable or _ */
    Expr *first, *last, *body;
    bool downward;
} ForLoop;

struct Expr {
    ExprKind kind;
    uint32_t flags;
    Span span;
    union {
        Constant constant;
        struct {
            Name name;
            Binder *binder;       /* resolved */
            OperandClass operand; /* resolved */
        } var;
        struct {
            Pattern *parameter;
            Expr *body;
        } fun;
        struct {
            Expr *function, *argument;
        } apply;
        struct {
            Expr *function;
            Expr **operands;
            uint32_t count;
            OperatorForm form;
        } operation;
        struct {
            Bindings bindings;
            Expr *body;
        } let;
        struct {
            Item *item;
            Expr *body;
        } let_item;
        struct {
            Expr *condition, *then, *otherwise; /* or NULL */
            TestKind test;
        } branch;
        struct {
            Expr *subject;
            Case *cases;
            uint32_t count;
        } match;
        struct {
            Expr **items;
            uint32_t count;
        } group;
        struct {
            Expr *left, *right;
        } pair;
        ForLoop *loop;
        struct {
            Name name;
            Expr *argument;        /* or NULL */
            ConstructorInfo *info; /* resolved */
        } construct;
        struct {
            Expr *base; /* before `with`, or NULL */
            FieldExpr *fields;
            uint32_t count;
        } record;
        struct {
            Expr *record;
            FieldExpr *field;
        } field;
        struct {
            Expr *expr;
            TypeExpr *type;
        } annotated;
        Expr *asserted;
        Symbol *hole; /* NULL for _ */
    };
};

/* ---- Items ---- */

typedef struct {
    Symbol *name;
    Span span;
    TypeExpr *type;
    bool is_mutable;
} FieldDefinition;

typedef struct {
    Symbol *name; /* may be [], ::, (), true or false */
    Span span;
    TypeExpr **args;
    uint32_t count;
    FieldDefinition *fields; /* `C of { … }` has these and no args */
    uint32_t field_count;
} ConstructorDefinition;

/* With neither constructors, fields nor an equation the type is abstract. */
typedef struct {
    Symbol *name;
    Span span;
    TypeExpr **params; /* variables or _ */
    uint32_t param_count;
    TypeExpr *equation; /* `= t`; with constructors or fields too, `= t = …` */
    ConstructorDefinition *constructors;
    uint32_t constructor_count;
    FieldDefinition *fields;
    uint32_t field_count;
} TypeDefinition;

typedef struct {
    Item **items;
    uint32_t count;
} Items;

typedef enum {
    ITEM_EXPR,
    ITEM_LET,
    ITEM_TYPE,
    ITEM_EXCEPTION,
    ITEM_MODULE,
    ITEM_OPEN,     /* opened */
    ITEM_INCLUDE,  /* opened */
    ITEM_EXTERNAL, /* in the library only */
    ITEM_DIRECTIVE,
} ItemKind;

/* The two attributes that mean something, in the library only, which has no signatures. */
enum {
    ITEM_PRIVATE = 1 << 0,  /* [@@private]: no member of its module */
    ITEM_ABSTRACT = 1 << 1, /* [@@abstract]: the type's constructors and fields are no members */
};

struct Item {
    ItemKind kind;
    uint32_t flags;
    const Source *source;
    Span span; /* without `;;` */
    Span doc;  /* the comment that ends just above the item, delimiters and all; or empty */
    union {
        Expr *expr;
        Bindings let;
        struct {
            TypeDefinition *items;
            uint32_t count;
            bool nonrec;
        } types;
        struct {
            ConstructorDefinition definition;
            Binder *binder;
            Name *alias; /* `exception E = F`, or NULL; then nothing is made at run time */
            ConstructorInfo *info; /* resolved */
        } exception;
        struct {
            Symbol *name;
            Items body;
            Name *alias; /* `module M = N`, or NULL */
        } module;
        Name opened;
        struct {
            Binder *binder;
            TypeExpr *type;
        } external;
        struct {
            Symbol *name;
            const char *argument; /* a string's or name's text, or NULL */
        } directive;
    };
};

/* Calls `visit` on the address of each expression directly under `expr`, in source order. An
 * operator's variable is one of them, and so are the expressions of a local module. */
void expr_each_child(Expr *expr, void (*visit)(Expr **child, void *state), void *state);

/* The same for the expressions directly under an item, through nested modules. */
void item_each_expr(Item *item, void (*visit)(Expr **child, void *state), void *state);

/* Calls `visit` on each variable or alias pattern, left to right; in an or-pattern, on the left
 * side's only. */
void pattern_each_variable(Pattern *pattern, void (*visit)(Pattern *variable, void *state),
                           void *state);

#endif
