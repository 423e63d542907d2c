/* Small edits that are often what was meant. Each is tried, and counts only if W accepts it. */
#ifndef MILNER_EXPLAIN_BLAME_REPAIR_H
#define MILNER_EXPLAIN_BLAME_REPAIR_H

#include "search.h"

/* From the surest diagnosis to the least sure. */
typedef enum {
    REPAIR_SEMICOLONS,
    REPAIR_DEREFERENCE,
    REPAIR_ASSIGN,
    REPAIR_NEGATIVE,
    REPAIR_FLOAT_OPERATOR,
    REPAIR_INT_OPERATOR,
    REPAIR_FLOAT_LITERAL,
    REPAIR_QUOTES,
    REPAIR_SEQUENCE,
    REPAIR_CURRY,
    REPAIR_TUPLE,
    REPAIR_GROUP,
    REPAIR_UNGROUP,
    REPAIR_ABSORB,
    REPAIR_UNIT,
    REPAIR_SWAP,
    REPAIR_CONS,
    REPAIR_APPEND,
    REPAIR_CONCATENATE,
    REPAIR_JOIN_LISTS,
    REPAIR_ELSE,
    REPAIR_MORE_ARGUMENTS,
    REPAIR_FEWER_ARGUMENTS,
    /* These fit many places, so they are offered only at the place that is blamed. */
    REPAIR_NO_CALL,
    REPAIR_UNUSED_NAME,
    REPAIR_SINGLETON,
    REPAIR_NO_BRACKETS,
    REPAIR_CONVERT,
    REPAIR_COUNT,
} RepairKind;

struct Repair {
    RepairKind kind;
    Site *site;
    Expr *replacement;
    Site *moved[2];     /* the parts of `site` that it is about, or NULL */
    uint32_t count;     /* of arguments added */
    uint32_t type_size; /* of the phrase that it leaves; a smaller type is likelier to be meant */
    uint32_t others;    /* the repairs of its kind elsewhere without which it is not enough */
};

/* ---- repair.c ---- */

/* Tries every repair that suits a site where a hole helps. */
void repairs_try(Search *search, Site *site);
/* Notes the repair if it does as much as a hole. */
void repair_try(Search *search, Repair repair);
/* Tries together those repairs of one kind that each leave errors: a mistake is often repeated. */
void repairs_combine(Search *search);
/* [a; b] for [a, b]; NULL for any other expression. */
Expr *expr_with_semicolons(Search *search, const Expr *expr);
Expr *expr_apply(Search *search, Expr *function, Expr *argument);

/* ---- repair_call.c ---- */

/* The repairs that add, drop, move or regroup the arguments of a call. */
void repairs_try_call(Search *search, Site *site);

#endif
