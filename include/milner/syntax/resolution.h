/* What names in a tree stand for. Inference writes these facts into the tree and the compiler reads
 * them, so the compiler needs neither types nor an environment, and modules cost nothing to run. */
#ifndef MILNER_SYNTAX_RESOLUTION_H
#define MILNER_SYNTAX_RESOLUTION_H

#include "milner/support/source.h"
#include "milner/support/symbol.h"

/* One place where a value or an exception gets a name. The parser makes it; every use points to it.
 * It is global if it is bound by an item outside every expression. */
typedef struct Binder {
    Symbol *name;
    const char *primitive;   /* the string of an `external`, or NULL */
    struct Binder *same_as;  /* right of an or-pattern: the leftmost binder of this name */
    const struct Item *item; /* resolved, if an item binds it: the one that runs */
    const char *module;      /* resolved: the path of that item's module, or NULL */
    void *compiled;          /* the compiler's own: where the value lives */
} Binder;

typedef struct ConstructorInfo ConstructorInfo;
typedef struct FieldInfo FieldInfo;

/* A variant or record type, as far as values need it. */
typedef struct DataInfo {
    Symbol *name;
    const char *module; /* "M.N", or NULL outside modules */
    uint32_t stamp;     /* differs between any two types of a session */
    bool abstract;      /* values print as <abstr> */
    uint32_t constructor_count;
    uint32_t constant_count; /* how many of the constructors have no argument */
    ConstructorInfo **constructors;
    uint32_t field_count;
    FieldInfo **fields;
    void *compiled; /* the compiler's own */
} DataInfo;

struct ConstructorInfo {
    Symbol *name;
    DataInfo *data;    /* NULL for an exception */
    uint32_t index;    /* in data->constructors */
    uint32_t tag;      /* constants and others each count from 0, which gives OCaml's order */
    uint32_t arity;    /* above 1, the argument in the tree is a tuple, or `_` in a pattern */
    Binder *exception; /* holds an exception's identity at run time */
    const char *qualified_name; /* of an exception: "M.E" */
};

struct FieldInfo {
    Symbol *name;
    DataInfo *data;
    uint32_t index;
    bool is_mutable;
};

/* What is known of the first argument where a primitive is used, to specialise comparisons. */
typedef enum {
    OPERAND_UNKNOWN,
    OPERAND_INT,
    OPERAND_IMMEDIATE, /* char, bool, unit, or a variant with constant constructors only */
    OPERAND_FLOAT,
    OPERAND_STRING,
} OperandClass;

#endif
