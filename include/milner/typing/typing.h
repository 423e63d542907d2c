/* What inference keeps between phrases, and the transaction round each one. */
#ifndef MILNER_TYPING_TYPING_H
#define MILNER_TYPING_TYPING_H

#include "milner/support/guard.h"
#include "milner/support/pointer_map.h"
#include "milner/typing/env.h"

typedef enum {
    BUILTIN_INT,
    BUILTIN_FLOAT,
    BUILTIN_CHAR,
    BUILTIN_STRING,
    BUILTIN_BOOL,
    BUILTIN_UNIT,
    BUILTIN_EXN,
    BUILTIN_LIST,
    BUILTIN_ARRAY,
    BUILTIN_FORMAT, /* format6; its values are strings */
    BUILTIN_BYTES,
    BUILTIN_INT32,
    BUILTIN_INT64,
    BUILTIN_LAZY,
    BUILTIN_COUNT,
} Builtin;

/* The constructors that have syntax of their own. */
enum { NAME_NIL, NAME_CONS, NAME_UNIT, NAME_FALSE, NAME_TRUE, LITERAL_NAME_COUNT };

struct Typing {
    Guard *guard;
    SymbolTable *symbols;
    /* The phrase's arena, for all that inference works with. */
    Arena *scratch;
    /* The environment's arena, for declarations, entries and exported schemes. The owner may point
     * it at another arena while a library module loads. */
    Arena *keep;
    /* Finds a module that is not in scope, loading it on first mention; NULL if there is none. */
    const ModuleDecl *(*load_module)(void *owner, Symbol *name);
    void *owner;

    Env builtin_env;
    const TypeDecl *builtins[BUILTIN_COUNT];

    /* The rest is private to src/typing. */
    Type *builtin_types[BUILTIN_COUNT]; /* those without parameters */
    struct TrailEntry *trail;
    size_t trail_count, trail_capacity;
    const struct WeakFix *weak_fixes;
    uint32_t birth_count; /* one count gives variables their ids and types their stamps */
    uint32_t weak_count, walk;
    Time clock;
    const TypeDecl *option;     /* once the library has declared it */
    PointerMap library_modules; /* by name, from the first of their items on */
    bool refined;               /* the equation of some GADT case is in force */
    Symbol *literal_names[LITERAL_NAME_COUNT];
};

/* Built-in types go into `keep`. The caller sets load_module and owner. */
void typing_init(Typing *typing, SymbolTable *symbols, Arena *scratch, Arena *keep);
void typing_free(Typing *typing);

typedef struct {
    size_t trail_count;
    uint32_t weak_count;
    const struct WeakFix *weak_fixes;
} TypingMark;

/* Marks nest. Each ends in a commit or a rollback before `scratch` is released. */
TypingMark typing_mark(const Typing *typing);

/* Undoes every unification since the mark. Never throws; the mark stays usable. */
void typing_rollback(Typing *typing, TypingMark mark);

/* Makes the unifications since the mark permanent, noting `phrase` as the cause. Returns whether
 * they changed the environment's weak variables: `keep` and the phrase's source must then stay.
 * If it throws, the caller rolls back. */
bool typing_commit(Typing *typing, TypingMark mark, Location phrase);

/* The phrase that bound a weak variable; nowhere if none has. */
Location typing_weak_origin(const Typing *typing, const Type *variable);

/* Looks up a name, perhaps qualified, loading library modules as needed. NULL if it is unbound,
 * and for a name under `F(X)`. */
const Entry *typing_find(Typing *typing, Env env, Namespace space, Name name);
const ModuleDecl *typing_find_module(Typing *typing, Env env, Name name);

#endif
