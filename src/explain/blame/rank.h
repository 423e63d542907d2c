/* Which of the places that take part in an error is likeliest to be the mistake.
 *
 * Each place is described by small numbers, its features, and scored by a sum of decision trees
 * that test/blame/refit.py fitted to what students changed to fix their programs. */
#ifndef MILNER_EXPLAIN_BLAME_RANK_H
#define MILNER_EXPLAIN_BLAME_RANK_H

#include "search.h"

enum {
    FEATURE_VALUES = 32, /* so that a set of values is one word */
    MAX_FEATURES = 96,
    TREE_DEPTH = 4,
    TREE_LEAVES = 1 << TREE_DEPTH,
    SCORE_UNIT = 256, /* a score is this many times the log odds of being the mistake */
};

/* ---- features.c ---- */

typedef struct {
    const char *name;
    bool ordered; /* a count, rather than one of several kinds */
    uint8_t value;
} Feature;

/* The same features in the same order for every site. No name or text of the program is among
 * them. */
typedef struct {
    Feature items[MAX_FEATURES];
    uint32_t count;
} Features;

void features_of(const Search *search, Sites candidates, Site *site, Features *features);

/* ---- ranker_table.c ---- */

/* A complete binary tree in heap order: node i goes on to 2i + 2 if the feature's value is in its
 * set, and to 2i + 1 if not. */
typedef struct {
    uint8_t features[TREE_LEAVES - 1];
    uint32_t sets[TREE_LEAVES - 1];
    int8_t leaves[TREE_LEAVES];
} DecisionTree;

/* How one candidate stands to another. */
typedef enum {
    RELATION_NONE,
    RELATION_OTHER_PART,
    RELATION_CHILD,
    RELATION_DESCENDANT,
    RELATION_PARENT,
    RELATION_ANCESTOR,
    RELATION_SIBLING,
    RELATION_SAME_NAME,
    RELATION_ORIGIN,
    RELATION_COUNT,
} Relation;

typedef struct {
    const DecisionTree *trees;
    uint32_t tree_count;
    uint32_t feature_count;
    int32_t bias;
    /* What a candidate's score gains once a suspect that it stands to in this way is named: the
     * next suspect should be the likeliest if those before it are innocent. */
    int32_t after[RELATION_COUNT];
} Ranker;

extern const Ranker RANKER;

/* ---- rank.c ---- */

/* The sites that may be named, in preorder. */
Sites rank_candidates(Search *search);
/* Whether a message can be built round the site, and not just a line. */
bool site_can_lead(const Search *search, Site *site);
/* Whether it is a `match`, a tuple or the like, with its conflict somewhere inside. */
bool site_is_broad(const Search *search, const Site *site);
/* By how much it must outscore the others to be named first. */
int32_t site_handicap(const Search *search, const Site *site);
/* What is added to the fitted score, in favour of the places that make the plainest messages. */
int32_t site_preference(const Search *search, Sites candidates, const Site *site);
Relation site_relation(const Site *site, const Site *to);
/* Whether the site is a match in one of whose patterns W failed. */
bool site_has_failed_pattern(const Search *search, const Site *site);
/* The site in `site`, or itself, whose conflict best shows what is wrong with it; or NULL. */
Site *site_witness(const Search *search, Site *site);

typedef struct {
    Sites sites; /* the likeliest first */
    bool led;    /* by the first of them; if not, W's own location leads and they follow */
} Suspects;

/* Scores the candidates and chooses among them. */
Suspects rank_suspects(Search *search);

#endif
