/* The persistent environment: an immutable map with sharing, so an old pointer is an old state. */
#ifndef MILNER_TYPING_ENV_H
#define MILNER_TYPING_ENV_H

#include "milner/typing/type.h"

typedef struct Entry Entry;

/* Passed by value; all zeros is empty. */
typedef struct {
    const struct EnvNode *map;
    const Entry *latest; /* every entry, shadowed ones too, newest first through `previous` */
} Env;

typedef struct ValueDecl {
    Binder *binder;
    Type *scheme;
    bool allocates;         /* can allocate mutable state, so it falls under OCaml's rule */
    const Item *item;       /* the `let` or `external` that defines it */
    const Binding *binding; /* its part of that `let` */
    Env scope;              /* where the names in that item are found, its own aside */
    bool assumed;           /* it has a type and no value */
    /* Set while a library's definition has not been read. It fills in the rest, and may throw. */
    void (*complete)(const struct ValueDecl *value);
} ValueDecl;

/* How a module is known. */
typedef enum {
    PATH_NAME,        /* M, or N.M */
    PATH_PARAMETER,   /* X, inside its functor */
    PATH_APPLICATION, /* F(X) */
    PATH_RESULT,      /* the body of its parent, a functor */
    PATH_INCLUDED,    /* its members are about to be its parent's */
    PATH_NONE,        /* `struct … end` as an argument */
} PathKind;

/* A module, by its type. A module type is one too: a pattern that modules are copied from. */
struct ModuleDecl {
    PathKind kind;
    Symbol *name;
    const char *path; /* "M.N", or NULL if it has none */
    const ModuleDecl *parent;
    const ModuleDecl *functor, *argument; /* PATH_APPLICATION */
    int32_t level;                        /* that of its types */
    bool from_library;

    Env members;                 /* shadowed ones too; none in a functor */
    const ModuleDecl *alias;     /* of `module M = N` */
    const ModuleDecl *signature; /* the module type that it prints as, or NULL */

    /* A functor has a result, and a parameter unless it is generative. */
    const ModuleDecl *parameter, *result;
    const ModuleDecl *original; /* the functor that this one is another name for, or NULL */
    Binder *binder;             /* of the function that a functor is at run time */
    const Item *item;           /* that defines it, or NULL */
};

typedef enum {
    SPACE_VALUE,
    SPACE_TYPE,
    SPACE_CONSTRUCTOR, /* exceptions too */
    SPACE_FIELD,
    SPACE_MODULE,
    SPACE_MODULE_TYPE, /* in `module` */
} Namespace;

struct Entry {
    Namespace space;
    bool opened;   /* brought into scope by `open`, not defined here */
    bool included; /* so a later definition may take its name */
    int16_t level; /* W's where it was defined: above LEVEL_WEAK inside a functor */
    Symbol *name;
    union {
        const ValueDecl *declared; /* read it through entry_value */
        const TypeDecl *type;
        ConstructorDecl *constructor;
        FieldDecl *field;
        const ModuleDecl *module;
    };
    const Entry *previous;
    const Entry *shadowed; /* what this name meant before */
};

static inline const ValueDecl *entry_value(const Entry *entry) {
    if (entry->declared->complete) {
        entry->declared->complete(entry->declared);
    }
    return entry->declared;
}

/* `entry` is copied; its `previous` and `shadowed` are filled in. */
Env env_add(Arena *arena, Env env, Entry entry);
const Entry *env_find(Env env, Namespace space, const Symbol *name);

typedef VECTOR(const Entry *) Entries;

/* What `env` added to its ancestor `base`, oldest first. */
Entries env_history(Arena *arena, Env env, Env base);

/* The same, less what is shadowed in `env`. */
Entries env_since(Arena *arena, Env env, Env base);

#endif
