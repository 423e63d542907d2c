#include "rank.h"

#include <math.h>

Sites rank_candidates(Search *search) {
    Sites candidates = {0};
    for (uint32_t i = 0; i < search->sites.count; i++) {
        Site *site = search->sites.items[i];
        bool unwritten = (site_is(site, EXPR_ANNOTATED) && site_has_flag(site, EXPR_SUGAR)) ||
                         site->span.start == site->span.end;
        if (site->helps && !unwritten) {
            VECTOR_PUSH(search->arena, candidates, site);
        }
    }
    return candidates;
}

static bool has_wrong_count(const Site *site) {
    return site_is(site, EXPR_APPLY) &&
           site->children.count - 1 != site_child(site, 0)->declared_arity;
}

static bool needs_all_operands(const Site *site) {
    bool all = site_is(site, EXPR_OPERATOR);
    for (uint32_t i = 1; all && i < site->children.count; i++) {
        all = !site_child(site, i)->helps || site_child(site, i)->errors > site->errors;
    }
    return all;
}

const Site *site_with_conflict(const Search *search, const Site *site) {
    if (site_is_wide(search, site)) {
        return NULL;
    }
    if (site_is(site, EXPR_IF) && site_child(site, 1)->conflicts && !site->expr->branch.otherwise) {
        return site_child(site, 1);
    }
    for (uint32_t i = 0; i < search->proposals.count; i++) {
        const Proposal *proposal = search->proposals.items[i];
        if (proposal->site == site && !proposal->doubtful && proposal->focus.count > 0 &&
            proposal->focus.items[0]->conflicts) {
            return proposal->focus.items[0];
        }
    }
    if (site->conflicts) {
        return site;
    }
    if (site != search->stop && !site_has_repair(search, site) && !has_wrong_count(site) &&
        !needs_all_operands(site)) {
        return NULL;
    }
    if (search->stop && search->stop->conflicts && site_contains(site, search->stop)) {
        return search->stop;
    }
    const Site *nearest = NULL;
    for (uint32_t i = site->index + 1; i < site->index + site->size; i++) {
        const Site *inner = search->sites.items[i];
        if (inner->conflicts && (!nearest || inner->parent == site)) {
            nearest = inner;
        }
    }
    return nearest;
}

static void set_chances(Search *search, Sites candidates) {
    double total = 0;
    for (uint32_t i = 0; i < candidates.count; i++) {
        Site *site = candidates.items[i];
        uint8_t features[FEATURE_COUNT];
        search_spend(search, 1 + (candidates.count + search->proposals.count) / 64);
        features_of(search, candidates, site, features);
        int score = 0;
        for (int feature = 0; feature < FEATURE_COUNT; feature++) {
            score += FEATURE_WEIGHTS[feature] * features[feature];
        }
        site->chance = exp((double)score / WEIGHT_UNIT);
        total += site->chance;
    }
    for (uint32_t i = 0; i < candidates.count; i++) {
        candidates.items[i]->chance /= total;
    }
}

/* The likeliest candidate that is not among `named`, or NULL. */
static Site *next_suspect(const Search *search, Sites candidates, Sites named) {
    Site *best = NULL;
    for (uint32_t i = 0; i < candidates.count; i++) {
        Site *site = candidates.items[i];
        bool eligible = !best || site->chance > best->chance;
        for (uint32_t j = 0; j < named.count; j++) {
            eligible &= site->span.start != named.items[j]->span.start ||
                        site->span.end != named.items[j]->span.end;
        }
        if (eligible && (named.count > 0 ? site->context != AS_PHRASE
                                         : site_with_conflict(search, site) != NULL)) {
            best = site;
        }
    }
    return best;
}

Sites rank_suspects(Search *search) {
    Sites candidates = rank_candidates(search);
    set_chances(search, candidates);
    Sites suspects = {0};
    while (suspects.count < MAX_SUSPECTS) {
        Site *site = next_suspect(search, candidates, suspects);
        if (!site) {
            break;
        }
        VECTOR_PUSH(search->arena, suspects, site);
    }
    return suspects;
}
