/* The outermost shape of a pattern, and example values made of such shapes. */
#ifndef MILNER_TYPING_HEADS_H
#define MILNER_TYPING_HEADS_H

#include "milner/syntax/tree.h"

typedef enum {
    HEAD_OTHER, /* some value that no pattern names */
    HEAD_CONSTANT,
    HEAD_TUPLE,
    HEAD_RECORD,
    HEAD_LIST,  /* [] or :: by its arity */
    HEAD_ARRAY, /* its length is its arity */
    HEAD_CONSTRUCTOR,
    HEAD_LAZY,
} HeadKind;

typedef struct {
    HeadKind kind;
    uint32_t arity;
    union {
        Constant constant;
        const ConstructorInfo *constructor;
        const DataInfo *record;
    };
    unsigned char range_end; /* of a range of characters that starts at `constant` */
} Head;

typedef VECTOR(Head) Heads;

/* A position in a value, with the shape chosen for it so far. */
typedef struct Place {
    bool known;
    Head head;
    struct Place *parts;
} Place;

static inline bool place_is_cons(const Place *place) {
    return place->known && place->head.kind == HEAD_LIST && place->head.arity > 0;
}

/* For a list pattern, the head of what follows its first `skipped` elements. */
Head head_of(const Pattern *pattern, uint32_t skipped);
/* Moves to the next character of a range; false at its end and for other heads. */
bool head_next_in_range(Head *head);
/* Orders the heads of one type. */
int head_compare(const Head *a, const Head *b);
/* A part of a tuple, array, :: or constructor pattern. */
const Pattern *head_part(const Pattern *pattern, uint32_t index);
/* The next head of the same type as the sorted `present` but not among them; false if there is no
 * more. *tried starts at 0. */
bool head_absent(Arena *arena, Heads present, uint32_t *tried, Head *absent);

enum { EXAMPLE_SIZE = 200 };

/* The value as a pattern, cut short to fit. */
void place_describe(Arena *arena, const Place *place, char example[EXAMPLE_SIZE]);

struct Inference;
struct Type;
/* Whether some value of the type looks like that. */
bool place_is_possible(struct Inference *w, const Place *place, struct Type *type);

#endif
