/* Types as graphs with union-find variables, and the declarations that they name.
 *
 * Paths are never compressed and each link has a time, so a type can be read as it stood at any
 * moment of an inference. That is all the history that the displays need. */
#ifndef MILNER_TYPING_TYPE_H
#define MILNER_TYPING_TYPE_H

#include "milner/syntax/tree.h"

typedef struct Type Type;
typedef struct TypeDecl TypeDecl;
typedef struct Typing Typing;

/* How many variables had been bound. TIME_START shows a type as it was built. */
typedef uint32_t Time;
#define TIME_START ((Time)0)
#define TIME_NOW ((Time)UINT32_MAX)

typedef enum { TYPE_VAR, TYPE_ARROW, TYPE_TUPLE, TYPE_NAMED } TypeKind;

/* A variable's level is the depth of the outermost `let` whose Γ mentions it. Any other node's is
 * an upper bound on the levels of the variables under it. */
enum {
    LEVEL_GROUND = 0,
    LEVEL_WEAK = 1,            /* free in the toplevel's environment */
    LEVEL_GENERIC = INT32_MAX, /* quantified: a scheme is a type with such variables */
};

struct Type {
    uint8_t kind; /* a TypeKind */
    bool kept;    /* belongs to the environment, not to a phrase */
    /* Its name was written or is part of a scheme. Any other type takes the name of the first
     * abbreviation that it is found equal to. */
    bool keeps_name;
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
    Symbol *name; /* of a variable that the user wrote, "a", or of a weak one, "_weak1" */
    Type *args[];
};

typedef struct {
    ConstructorInfo info; /* first, so that a tree's pointer leads back here */
    Type **args;
    Type *result;
    const TypeDecl *inline_record; /* the type of the one argument of `C of { … }` */
    const Item *item;
} ConstructorDecl;

typedef struct {
    FieldInfo info; /* first, as above */
    Type *type;
    Type *record;
    const Item *item;
} FieldDecl;

/* Where a parameter occurs in a type, at any depth. With neither flag it is covariant. */
enum { VARIANCE_ARGUMENT = 1, VARIANCE_MUTABLE = 2 };

/* Two types of one name are two TypeDecls. */
struct TypeDecl {
    DataInfo data; /* first, as above; holds the name, constructors and fields */
    uint32_t arity;
    Type **params;
    uint8_t *variance;
    Type *abbreviates; /* over params; or NULL */
    bool is_inline_record;
    bool from_library;
    const Item *item; /* NULL for a built-in type */
};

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

typedef VECTOR(Type *) Types;

/* These allocate in the phrase's arena. */
Type *type_var(Typing *typing, int32_t level);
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
