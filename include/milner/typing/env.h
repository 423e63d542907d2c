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
    /* Set while a library's definition has not been read. It fills in the rest, and may throw. */
    void (*complete)(const struct ValueDecl *value);
} ValueDecl;

typedef struct ModuleDecl {
    Symbol *name;
    const char *path; /* "M.N" */
    Env members;
    const struct ModuleDecl *alias; /* of `module M = N` */
} ModuleDecl;

typedef enum {
    SPACE_VALUE,
    SPACE_TYPE,
    SPACE_CONSTRUCTOR, /* exceptions too */
    SPACE_FIELD,
    SPACE_MODULE,
} Namespace;

struct Entry {
    Namespace space;
    bool opened; /* brought into scope by `open`, not defined here */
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
