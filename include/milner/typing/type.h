/* Types as graphs with union-find variables, and the declarations that they name.
 *
 * Paths are never compressed and each link has a time, so a type can be read as it stood at any
 * moment of an inference. That is all the history that the displays need. */
#ifndef MILNER_TYPING_TYPE_H
#define MILNER_TYPING_TYPE_H

#include "milner/syntax/tree.h"

typedef struct Type Type;
typedef struct TypeDecl TypeDecl;
typedef struct ModuleDecl ModuleDecl;
typedef struct Typing Typing;

/* How many variables had been bound. TIME_START shows a type as it was built. */
typedef uint32_t Time;
#define TIME_START ((Time)0)
#define TIME_NOW ((Time)UINT32_MAX)

typedef enum { TYPE_VAR, TYPE_ARROW, TYPE_TUPLE, TYPE_NAMED } TypeKind;

/* A variable's level is the depth of the outermost `let` whose Γ mentions it. Any other node's is
 * an upper bound on the levels of the variables and local types under it. */
enum {
    LEVEL_GROUND = 0,
    LEVEL_WEAK = 1,            /* free in the toplevel's environment */
    LEVEL_GENERIC = INT32_MAX, /* quantified: a scheme is a type with such variables */
};

struct Type {
    uint8_t kind;   /* a TypeKind */
    uint8_t label;  /* the LabelKind of an arrow */
    bool rigid : 1; /* a variable that stands for any type, and so is equal to itself alone */
    bool kept : 1;  /* belongs to the environment, not to a phrase */
    /* Its name was written or is part of a scheme. Any other type takes the name of the first
     * abbreviation that it is found equal to. */
    bool keeps_name : 1;
    int32_t level;
    uint32_t arity;
    uint32_t mark; /* the last walk that came here */
    Type *image;   /* that walk's copy of this node */
    Type *link;    /* a variable's value; for other nodes, an equal node */
    Type *hint;    /* what an unbound variable is expected to become, or NULL */
    union {
        const TypeDecl *decl; /* TYPE_NAMED */
        struct {
            uint32_t id;   /* rises in order of creation */
            Time bound_at; /* 0 if an earlier phrase bound it */
        };
    };
    /* Of a variable that the user wrote, "a", or of a weak one, "_weak1"; or an arrow's label. The
     * argument of `?x:t -> u` is t, not `t option`. */
    Symbol *name;
    Type *args[];
};

typedef VECTOR(Type *) Types;

typedef struct {
    ConstructorInfo info; /* first, so that a tree's pointer leads back here */
    Type **args;
    Type *result;
    const TypeDecl *inline_record; /* the type of the one argument of `C of { … }` */
    bool is_gadt; /* it was declared with its result, and has variables of its own */
    const Item *item;
} ConstructorDecl;

typedef struct {
    FieldInfo info; /* first, as above */
    Type *type;
    Type *record;
    Types quantified; /* the variables of a polymorphic field */
    const Item *item;
} FieldDecl;

/* Where a parameter occurs in a type, at any depth. */
enum {
    VARIANCE_POSITIVE = 1,
    VARIANCE_NEGATIVE = 2,
    VARIANCE_MUTABLE = 4,
    VARIANCE_UNDER_ARROW = 8, /* on its left, however many arrows there are */
    VARIANCE_INJECTIVE = 16,  /* an abstract type's `!`: equal instances have equal arguments */
    VARIANCE_UNKNOWN = VARIANCE_POSITIVE | VARIANCE_NEGATIVE | VARIANCE_MUTABLE,
};

typedef enum {
    ORIGIN_DECLARED,
    ORIGIN_LOCALLY_ABSTRACT, /* by `(type a)` or `type a.` */
    ORIGIN_EXISTENTIAL,      /* by the pattern of a GADT constructor */
} TypeOrigin;

/* Two types of one name are two TypeDecls, but see type_decls_equal. */
struct TypeDecl {
    DataInfo data; /* first, as above; holds the name, constructors and fields */
    uint32_t arity;
    Type **params;
    uint8_t *variance;
    /* Over params; or NULL. While the case of a GADT is typed, it holds what that case has learnt. */
    Type *abbreviates;
    Type *private_of;        /* the t of `private t` */
    const TypeDecl *hidden;  /* what a signature made abstract, or NULL */
    const ModuleDecl *owner; /* NULL outside modules */
    int32_t level;           /* no variable below this level may stand for it */
    TypeOrigin origin;
    bool is_private; /* its values can be read but not made */
    bool is_empty_variant;
    bool is_inline_record;
    bool is_substitution; /* by `type t := u`: its name is read as u */
    bool in_application;  /* it is known as `F(X).t` */
    bool follows;         /* it was declared with `and` */
    bool from_library;
    const Item *item; /* NULL for a built-in or local type */
};

/* Each mention of `F(X).t` has a declaration of its own, and they are all one type. */
bool type_decls_equal(const TypeDecl *a, const TypeDecl *b);

static inline bool type_decl_is_abstract(const TypeDecl *decl) {
    return decl->data.abstract ||
           (decl->data.constructor_count + decl->data.field_count == 0 && !decl->abbreviates &&
            !decl->private_of && !decl->is_empty_variant);
}

/* The node that stands for `type` now. */
static inline Type *type_resolve(Type *type) {
    while (type->link) {
        type = type->link;
    }
    return type;
}

/* The same under only the variable bindings made up to `time`. */
static inline Type *type_resolve_at(Type *type, Time time) {
    if (time == TIME_NOW) {
        return type_resolve(type);
    }
    while (type->kind == TYPE_VAR && type->link && type->bound_at <= time) {
        type = type->link;
    }
    return type;
}

/* These allocate in the phrase's arena. */
Type *type_var(Typing *typing, int32_t level);
/* It prints as a variable, but unification does not bind it. */
Type *type_rigid(Typing *typing, Symbol *name, int32_t level);
Type *type_arrow(Typing *typing, Type *from, Type *to);
Type *type_tuple(Typing *typing, Type *const *items, uint32_t count);
Type *type_named(Typing *typing, const TypeDecl *decl, Type *const *args);

/* A node like `model` over other arguments. */
Type *type_with_args(Typing *typing, const Type *model, Type *const *args);

/* Resolves, and unfolds abbreviations at the head. */
Type *type_expand(Typing *typing, Type *type);

/* A copy of a scheme with a fresh variable at `level` for each quantified one. */
Type *type_instantiate(Typing *typing, Type *scheme, int32_t level);

/* The variables of `type` at `time`, quantified or not, in order of first appearance. */
Types type_variables(Typing *typing, Type *type, Time time);

#endif
