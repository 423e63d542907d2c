/* One name on display for one thing. */
#ifndef MILNER_EXPLAIN_STEP_NAMING_H
#define MILNER_EXPLAIN_STEP_NAMING_H

#include "reducer.h"

/* `M.N.x` as a name, given `M.N`, which may be NULL, and x. */
Name naming_qualified(Reducer *r, const char *module, Symbol *symbol);

/* A name that means this thing in the session: `written`, or else one with a module, or else x#2.
 * If there is none, a hidden name, which means nothing else. */
const Name *naming_value(Reducer *r, Name written, const Binder *binder);
const Name *naming_exception(Reducer *r, Name written, const Binder *binder);
const Name *naming_constructor(Reducer *r, Name written, const ConstructorInfo *info);
Name naming_field(Reducer *r, Name written, const FieldInfo *info);
const Name *naming_named_term(Reducer *r, const NamedTerm *term);
const Name *naming_free(Reducer *r, Name written);

/* Two names have the same key if they are one name. */
const Symbol *naming_key(Reducer *r, Namespace space, Name name);
/* The x of x#2. */
Symbol *naming_stem(Reducer *r, Symbol *symbol);
bool naming_needs_clause(Reducer *r, Namespace space, Name name);
/* Makes it a hidden name. */
const Name *naming_reserve(Reducer *r, Namespace space, Name name);

/* Whether a local of this name could be taken for something else. It may hide a name of the
 * library that is not on display. */
bool naming_is_in_use(Reducer *r, const Symbol *name);
/* x', x'', x1, x2, …, counting from 1. */
Symbol *naming_variant(Reducer *r, Symbol *name, uint32_t number);

/* What a name stands for: one of these. */
typedef struct {
    Term *term;
    const NamedTerm *named_term;
    const Binder *binder;
    ConstructorInfo *constructor;
    FieldInfo *field;
} Meaning;

/* For a name in the subject that has a number, or a clause beside it. False for any other. */
bool naming_read(Reducer *r, Namespace space, Name name, Meaning *meaning);

/* Says that the cell or the tag is shown under this name. */
void naming_set(Reducer *r, Term *leaf, const Name *name);

bool naming_is_set(const Reducer *r, const Term *leaf);

const Name *naming_definition(Reducer *r, Definition *definition);

/* The name that a term is shown as, if no binder round it gives it one; else NULL. */
const Name *naming_of(Reducer *r, Term *term);

#endif
