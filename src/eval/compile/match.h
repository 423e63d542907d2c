/* The inside of the match compiler. */
#ifndef MILNER_EVAL_COMPILE_MATCH_H
#define MILNER_EVAL_COMPILE_MATCH_H

#include "lower.h"

/* What a part of the subject, held in `place`, has still to match. */
typedef struct Check {
    Variable *place;
    Subpattern part;
    const struct Check *next;
} Check;

typedef struct Naming {
    Variable *variable, *place;
    const struct Naming *next;
} Naming;

/* A case on its way down the tree. It has at most one check of any place. */
typedef struct {
    const Check *checks;
    const Naming *namings;
    Label *label;
} Row;

typedef VECTOR(Row) Rows;

typedef struct {
    Compiler *c;
    const Subject *subject;
    Label *failure;
    int64_t budget;
    bool one_by_one;
} Matcher;

/* A row, with its check of the place under test taken out. */
typedef struct {
    Row rest;
    Subpattern part; /* no pattern if it had none */
    Head head;
} Split;

/* The tree that finds the first of the rows to match. */
Node *match_decide(Matcher *m, Rows rows);
Node *match_switch(Matcher *m, Variable *place, const Split *splits, uint32_t count);

void match_add_row(Matcher *m, Rows *rows, Row row);
void match_add_fields(Matcher *m, Rows *rows, const Split *split, Variables fields);
Variables match_new_fields(Matcher *m, uint32_t count);
Node *match_unpack(Matcher *m, Variable *place, Variables fields, Node *body);

#endif
