/* The syntax tree of both dialects. Nodes live in the arena given to the parser.
 *
 * A span includes the node's parentheses. Members marked "resolved" are NULL or 0 until inference
 * fills them in. */
#ifndef MILNER_SYNTAX_TREE_H
#define MILNER_SYNTAX_TREE_H

#include "milner/syntax/pattern.h"

typedef struct Expr Expr;
typedef struct Item Item;
typedef struct ModuleExpr ModuleExpr;
typedef struct SignatureExpr SignatureExpr;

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
    EXPR_ASSERT,  /* asserted */
    EXPR_HOLE,    /* _ or ?name */
    EXPR_LAZY,    /* delayed */
    EXPR_NEWTYPE, /* fun (type a) -> e, for one name */
    EXPR_REFUTED, /* the `.` of the case `p -> .` */
} ExprKind;

enum {
    EXPR_PARENTHESISED = 1 << 0,
    EXPR_LAMBDA = 1 << 1, /* a function written with λ or \ */
    /* A function with no keyword of its own: the y of `fun x y`, both of `let f x y`. Its span runs
     * from its parameter. Also the annotation in `let f x : t = e`. */
    EXPR_SUGAR = 1 << 2,
    EXPR_MASKED = 1 << 3, /* inference skips the node and gives it a fresh type variable */
    /* The variable that the argument `~x` or `?x` stands for; its span includes the sign. Inference
     * takes `?x` for a hole if the function has no such label. */
    EXPR_PUNNED = 1 << 4,
    EXPR_COERCED = 1 << 5, /* the annotation `e :> t`; `(e : u :> t)` has an ordinary one inside */
};

typedef enum { TEST_BOOL, TEST_ZERO, TEST_NIL } TestKind; /* if, ifz, ifnil */

/* Each form applies the variable `function` to all its operands. */
typedef enum {
    OPERATOR_PREFIX,     /* !a; -a and -.a use ~- and ~-. */
    OPERATOR_INFIX,      /* a + b, a && b, a := b */
    OPERATOR_ARRAY_GET,  /* a.(i) uses Array.get */
    OPERATOR_ARRAY_SET,  /* a.(i) <- v uses Array.set, and s.[i] <- c Bytes.set */
    OPERATOR_STRING_GET, /* s.[i] uses String.get */
    /* `let* p = a in b` has the operands a and `fun p -> b`. With `and* q = c` the first is an
     * OPERATOR_AND of a and c, and the parameter is the pair (p, q); more nest to the left. */
    OPERATOR_LET,
    OPERATOR_AND,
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
    /* Resolved: what runs in place of this node, if it has labels, defaults or types that mean
     * nothing at run time. It shares the node's subterms. Read it through expr_plain. */
    Expr *plain;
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
            ArgLabel label;
            Expr *fallback; /* the e of `?(x = e)`, or NULL */
        } fun;
        struct {
            Symbol *name;
            Expr *body;
        } newtype;
        struct {
            Expr *function, *argument;
            ArgLabel label;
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
        Expr *delayed;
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
    TypeExpr *result; /* of `C : t -> result` or `C : result`; else NULL */
} ConstructorDefinition;

typedef enum { SIGN_NONE, SIGN_PLUS, SIGN_MINUS } VarianceSign;

/* With neither constructors, fields nor an equation the type is abstract. */
typedef struct {
    Symbol *name;
    Span span;
    TypeExpr **params;   /* variables or _ */
    VarianceSign *signs; /* one for each parameter */
    bool *injective;     /* the same: whether it has a `!` */
    uint32_t param_count;
    bool is_private;
    bool is_empty_variant; /* `= |` */
    bool substitutes;      /* `:=` stands for `=` */
    TypeExpr *equation;    /* `= t`; with constructors or fields too, `= t = …` */
    ConstructorDefinition *constructors;
    uint32_t constructor_count;
    FieldDefinition *fields;
    uint32_t field_count;
} TypeDefinition;

typedef struct {
    Item **items;
    uint32_t count;
} Items;

/* ---- Modules and signatures ---- */

/* `(X : S)`; `(_ : S)` has no name, and `()` has no type either. */
typedef struct {
    Symbol *name;
    SignatureExpr *type;
} FunctorParameter;

typedef enum {
    MODULE_NAME,
    MODULE_STRUCT,
    MODULE_FUNCTOR, /* one parameter: `module F (X : S) (Y : T) = m` is two nodes */
    MODULE_APPLY,
    MODULE_SEALED, /* `(m : S)`, and the body of `module M : S = m` */
} ModuleExprKind;

struct ModuleExpr {
    ModuleExprKind kind;
    Span span;
    union {
        Name name;
        Items items;
        struct {
            FunctorParameter parameter;
            ModuleExpr *body;
        } functor;
        struct {
            ModuleExpr *functor, *argument; /* no argument in `F ()` */
        } apply;
        struct {
            ModuleExpr *module;
            SignatureExpr *type;
        } sealed;
    };
};

/* `type 'a M.t = u` or `module M = N` after `with` or `and`. */
typedef struct {
    Span span;
    Name name;
    TypeDefinition *type; /* NULL for a module */
    Name module;
    bool substitutes; /* `:=` */
} WithConstraint;

typedef enum {
    SIGNATURE_NAME,
    SIGNATURE_SIG,
    SIGNATURE_FUNCTOR, /* also `S -> T`, and the type in `module F (X : S) : T` */
    SIGNATURE_WITH,    /* one constraint: with `and` they nest to the left */
    SIGNATURE_TYPE_OF,
} SignatureExprKind;

struct SignatureExpr {
    SignatureExprKind kind;
    Span span;
    union {
        Name name;
        Items items;
        struct {
            FunctorParameter parameter;
            SignatureExpr *result;
        } functor;
        struct {
            SignatureExpr *base;
            WithConstraint constraint;
        } with;
        ModuleExpr *type_of;
    };
};

typedef enum {
    ITEM_EXPR,
    ITEM_LET,
    ITEM_TYPE,
    ITEM_EXCEPTION,
    ITEM_MODULE,      /* in a signature it has a type, or for an alias a body that is a name */
    ITEM_MODULE_TYPE, /* module, with a type and no body */
    ITEM_OPEN,        /* module, with no name */
    ITEM_INCLUDE,     /* the same; in a signature it has a type and no body */
    ITEM_EXTERNAL,    /* in the library only */
    ITEM_VAL,         /* external; in a signature only */
    ITEM_DIRECTIVE,
} ItemKind;

/* The two attributes that mean something, in the library only. */
enum {
    ITEM_PRIVATE = 1 << 0,   /* [@@private]: no member of its module */
    ITEM_ABSTRACT = 1 << 1,  /* [@@abstract]: the type's constructors and fields are no members */
    ITEM_GENERATED = 1 << 2, /* no attribute: a `let` that binds a functor or its result */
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
            Symbol *name; /* NULL for `module _` */
            ModuleExpr *body;
            SignatureExpr *type;
            /* Resolved: what runs, as expressions, `let`s and exceptions. A functor is a function
             * from the tuple of its parameter's values to that of its result's. */
            Items code;
        } module;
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

static inline Expr *expr_plain(Expr *expr) {
    return expr->plain ? expr->plain : expr;
}

/* No items unless it defines, opens or includes a module. */
static inline Items item_code(const Item *item) {
    bool has_module =
        item->kind == ITEM_MODULE || item->kind == ITEM_OPEN || item->kind == ITEM_INCLUDE;
    return has_module ? item->module.code : (Items){0};
}

/* Calls `visit` on the address of each expression directly under `expr`, in source order. An
 * operator's variable is one of them, and so are the expressions of a local module. */
void expr_each_child(Expr *expr, void (*visit)(Expr **child, void *state), void *state);

/* The same for the expressions directly under an item, through nested modules. */
void item_each_expr(Item *item, void (*visit)(Expr **child, void *state), void *state);

#endif
