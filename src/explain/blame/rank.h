/* Which of the places that take part in an error is likeliest to be the mistake.
 *
 * A place's score is the sum of the weights of its features, and its chance grows with e to the
 * power of that. No feature looks at a name, or at which types clash: those are a course's habits. */
#ifndef MILNER_EXPLAIN_BLAME_RANK_H
#define MILNER_EXPLAIN_BLAME_RANK_H

#include "repair.h"

enum { MAX_SUSPECTS = 3, WEIGHT_UNIT = 100 };

/* "The stop" is where a top-down checker fails. Each is 0 or 1 unless it says otherwise. */
typedef enum {
    /* What it is. */
    IS_LITERAL,
    IS_NAME,
    IS_LET_BOUND_NAME,
    IS_OPERATOR,
    IS_CALLEE,
    IS_CALLED_PARAMETER,
    IS_LIBRARY_FUNCTION,
    IS_PATTERN,
    IS_WIDE, /* a `match`, `let`, function or the like */
    IS_DEFINITION,
    IS_LET_BODY,
    IS_RESULT,
    IS_SUBJECT,
    IS_COMPONENT,
    SIZE_DOUBLINGS, /* a count */
    /* Where it is. */
    IS_STOP,
    IS_FIRM_STOP, /* it contradicts a declaration, and no repair elsewhere explains that */
    IS_ABOVE_STOP,
    IS_ORIGIN_OF_STOP,
    IS_ON_LINE_OF_STOP,
    IS_NAME_OF_VAGUE_STOP, /* a name, and the stop is about a function or an infinite type */
    IN_OTHER_DEFINITION,   /* than the stop */
    IN_EARLIER_ITEM,
    IN_DEFINITION_THAT_WORKS, /* for some other use */
    /* What masking it does. */
    LEAVES_NO_ERROR,
    LEAVES_MORE_ERRORS, /* than the best place with a conflict */
    LEAVES_FEWER_ERRORS,
    LEAVES_THE_STOP,
    LOOSENS_RESULT,
    LOOSENS_VARIABLES,
    ANOTHER_NAME_FITS,
    UNUSED_NAME_FITS,
    IS_ONLY_USE,
    /* Its conflict. */
    HAS_CONFLICT, /* or a sure repair */
    CONFLICT_IS_DEEP,
    PARENT_CONFLICTS,
    ONLY_PARTS_CONFLICT,
    CHILDREN_IN_CONFLICT, /* a count, for such a place */
    OWN_TYPE_DISTANCE,    /* a count of equations */
    OWN_TYPE_IS_AGREED,   /* masking its origin does not help */
    WANTED_FROM_AFAR,
    WANTED_BY_PATTERN,
    CALLS_NO_FUNCTION,
    HAS_TOO_FEW_ARGUMENTS,
    HAS_TOO_MANY_ARGUMENTS,
    HAS_ARGUMENTS_AS_WRITTEN, /* in the function's definition, though too few for its type */
    /* Its repairs. */
    HAS_SURE_REPAIR,
    HAS_COMPLETE_REPAIR, /* or is the focus of one */
    IS_MISREAD,
    HAS_DOUBTFUL_REPAIR, /* that rearranges its parts */
    CAN_BE_UNWRAPPED,
    IN_SURE_REPAIR, /* and not its focus */
    FEATURE_COUNT,
} Feature;

/* ---- weights.c ---- */

extern const int16_t FEATURE_WEIGHTS[FEATURE_COUNT];

/* ---- features.c ---- */

void features_of(const Search *search, Sites candidates, const Site *site,
                 uint8_t features[FEATURE_COUNT]);
/* Whether carets under all of it would not tell where to look. */
bool site_is_wide(const Search *search, const Site *site);

/* ---- rank.c ---- */

/* The sites that may be named. */
Sites rank_candidates(Search *search);
/* The site whose conflict shows what is wrong with `site`: itself, or one in it. Only a site that
 * has one can be named first. */
const Site *site_with_conflict(const Search *search, const Site *site);
/* The likeliest first, or none. Sets the chance of every candidate. */
Sites rank_suspects(Search *search);

#endif
