#include "rank.h"

#include <assert.h>

/* A further suspect is named only at log odds above this: about one chance in thirty. */
enum { LEAST_SUSPECT_SCORE = -SCORE_UNIT * 7 / 2 };

Sites rank_candidates(Search *search) {
    Sites candidates = {0};
    for (uint32_t i = 0; i < search->sites.count; i++) {
        Site *site = search->sites.items[i];
        bool unwritten = site_is_partial_call(site) ||
                         (site->expr->kind == EXPR_ANNOTATED && (site->expr->flags & EXPR_SUGAR));
        if (site->helps && !unwritten) {
            VECTOR_PUSH(search->arena, candidates, site);
        }
    }
    return candidates;
}

/* "1.5 is a float, but + expects int" reads better than the same said of the operator, and
 * either of them better than what is said of something deep inside. */
static int plainness(const Site *site, const Site *blamed) {
    int kind = site->role != ROLE_OPERATOR && site->role != ROLE_CALLEE ? 2
               : site->conflict.has != SHAPE_ARROW                      ? 1
                                                                        : 0;
    return kind + (site_owner(site) == blamed ? 3 : 0);
}

static bool subject_misses_patterns(const Site *site) {
    const Site *subject = site->expr->kind == EXPR_MATCH ? site->children.items[0] : NULL;
    return subject && subject->direct && subject->conflict.wanted_by_pattern &&
           subject->conflict.wanted_origin == site;
}

bool site_has_failed_pattern(const Search *search, const Site *site) {
    return site->expr->kind == EXPR_MATCH && search->error->equation.pattern &&
           search->error->expr == site->expr;
}

Site *site_witness(const Search *search, Site *site) {
    if (!site->direct && subject_misses_patterns(site)) {
        return site->children.items[0];
    }
    if (!site->direct && site->expr->kind == EXPR_IF && site->children.items[1]->direct) {
        return site->children.items[1];
    }
    Site *best = site->direct ? site : NULL;
    for (uint32_t i = 1; i < site->size && best != site; i++) {
        Site *inner = search->sites.items[site->index + i];
        if (inner->direct &&
            (!best || plainness(inner, site) > plainness(best, site) ||
             (plainness(inner, site) == plainness(best, site) && inner->score > best->score))) {
            best = inner;
        }
    }
    return best;
}

bool site_is_broad(const Search *search, const Site *site) {
    ExprKind kind = site->expr->kind;
    bool compact = kind == EXPR_APPLY || kind == EXPR_OPERATOR || kind == EXPR_CONS ||
                   (kind == EXPR_LIST && site->repairs != 0) ||
                   (kind == EXPR_IF && !site->expr->branch.otherwise);
    return !site->direct && !compact && !subject_misses_patterns(site) &&
           !site_has_failed_pattern(search, site);
}

/* Carets under a whole phrase, function, `let` or list would not tell where to look. */
bool site_can_lead(const Search *search, Site *site) {
    bool whole = site->role == ROLE_PHRASE || site->expr->kind == EXPR_FUN ||
                 site->expr->kind == EXPR_LET || site->expr->kind == EXPR_LIST;
    return site_has_failed_pattern(search, site) ||
           (site_witness(search, site) && !(whole && site_is_broad(search, site)));
}

int32_t site_handicap(const Search *search, const Site *site) {
    return site_is_broad(search, site) || site->expr->kind == EXPR_LET ? SCORE_UNIT : 0;
}

/* In ["a"; 1; 2] a hole for 1 leaves an error, and one for "a" leaves none. */
static bool is_outvoted(Sites candidates, const Site *site) {
    for (uint32_t i = 0; i < candidates.count && site->errors > 0; i++) {
        const Site *other = candidates.items[i];
        if (other->direct && other->cut_errors == 0 && other->size <= site->size) {
            return true;
        }
    }
    return false;
}

/* Between places that are about as likely, a reader is best served by one whose own type is wrong
 * whatever the rest of the program does, and by the later of two that disagree, as W has it. */
int32_t site_preference(const Search *search, Sites candidates, const Site *site) {
    int quarters = site == search->noticed && site->direct && site->errors == 0 ? 2 : 0;
    quarters -= !site->direct && site->repairs == 0 ? 1 : 0;
    quarters -= site->conflict.instances > 0 ? 2 : 0;
    quarters -= site->expr->kind == EXPR_LET ? 1 : 0;
    quarters -= is_outvoted(candidates, site) ? 8 : 0;
    return quarters * SCORE_UNIT / 4;
}

Relation site_relation(const Site *site, const Site *to) {
    if (site->part != to->part) {
        return RELATION_OTHER_PART;
    }
    if (site_contains(to, site)) {
        return site_owner(site) == to ? RELATION_CHILD : RELATION_DESCENDANT;
    }
    if (site_contains(site, to)) {
        return site_owner(to) == site ? RELATION_PARENT : RELATION_ANCESTOR;
    }
    if (site_owner(site) == site_owner(to)) {
        return RELATION_SIBLING;
    }
    if (site_binder(site) && site_binder(site) == site_binder(to)) {
        return RELATION_SAME_NAME;
    }
    const Site *origin = to->conflict.wanted_origin;
    return origin && site_contains(site, origin) ? RELATION_ORIGIN : RELATION_NONE;
}

static int32_t score_of(const Features *features) {
    assert(features->count == RANKER.feature_count); /* or the table needs refitting */
    int32_t score = RANKER.bias;
    for (uint32_t i = 0; i < RANKER.tree_count; i++) {
        const DecisionTree *tree = &RANKER.trees[i];
        uint32_t node = 0;
        while (node < TREE_LEAVES - 1) {
            uint8_t value = features->items[tree->features[node]].value;
            node = 2 * node + 1 + ((tree->sets[node] >> value) & 1);
        }
        score += tree->leaves[node - (TREE_LEAVES - 1)];
    }
    return score;
}

/* The likeliest candidate if all of `named` are innocent; or NULL. */
static Site *next_suspect(const Search *search, Sites candidates, Sites named, bool leading) {
    Site *best = NULL;
    int32_t best_score = leading ? INT32_MIN : LEAST_SUSPECT_SCORE;
    for (uint32_t i = 0; i < candidates.count; i++) {
        Site *site = candidates.items[i];
        bool eligible = true;
        int32_t score = site->score - (leading ? site_handicap(search, site) : 0);
        for (uint32_t j = 0; j < named.count; j++) {
            eligible &= site != named.items[j];
            score += RANKER.after[site_relation(site, named.items[j])];
        }
        if (eligible && score > best_score &&
            (leading ? site_can_lead(search, site) : site->role != ROLE_PHRASE)) {
            best = site;
            best_score = score;
        }
    }
    return best;
}

Suspects rank_suspects(Search *search) {
    Sites candidates = rank_candidates(search);
    for (uint32_t i = 0; i < candidates.count; i++) {
        Features features;
        search_spend(search, 1 + search->sites.count / 8);
        features_of(search, candidates, candidates.items[i], &features);
        candidates.items[i]->score =
            score_of(&features) + site_preference(search, candidates, candidates.items[i]);
    }
    Suspects suspects = {0};
    for (int rank = 0; rank < MAX_SUSPECTS; rank++) {
        Site *site = next_suspect(search, candidates, suspects.sites, rank == 0);
        if (site) {
            suspects.led |= rank == 0;
            VECTOR_PUSH(search->arena, suspects.sites, site);
        }
    }
    return suspects;
}
