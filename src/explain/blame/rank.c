#include "rank.h"

#include <math.h>

/* Bytes under which carets no longer show which part a sentence means. */
enum { LONG_PLACE = 48 };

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

/* That `@` could stand for a `::` is no reason to underline both its operands. */
static bool has_repair(const Search *search, const Site *site) {
    for (uint32_t i = 0; i < search->proposals.count; i++) {
        const Proposal *proposal = search->proposals.items[i];
        if (proposal->site == site && !(proposal->doubtful && site_is(site, EXPR_CONS))) {
            return true;
        }
    }
    return false;
}

/* The part that a sure repair of `site` is about, if that part has a conflict. */
static const Site *focus_of(const Search *search, const Site *site, bool *alone) {
    for (uint32_t i = 0; i < search->proposals.count; i++) {
        const Proposal *proposal = search->proposals.items[i];
        if (proposal->site == site && !proposal->doubtful && proposal->focus.count > 0 &&
            proposal->focus.items[0]->conflicts) {
            *alone = proposal->focus.count == 1;
            return proposal->focus.items[0];
        }
    }
    return NULL;
}

/* A library function is not at fault for what it is given, where the stop can say as much. */
static bool is_library_callee(const Search *search, const Site *site) {
    const ValueDecl *value = site->judgement ? site->judgement->value : NULL;
    return site->context == AS_CALLEE && value && value_is_from_library(value) && search->stop &&
           search->stop != site && search->stop->conflicts && !site_is_misread(search, site);
}

const Site *site_with_conflict(const Search *search, const Site *site) {
    if (site_is_wide(search, site) || is_library_callee(search, site)) {
        return NULL;
    }
    if (site_is(site, EXPR_IF) && site_child(site, 1)->conflicts && !site->expr->branch.otherwise) {
        return site_child(site, 1);
    }
    bool alone = false;
    const Site *focus = focus_of(search, site, &alone);
    if (focus && site != search->stop && alone && site_contains(site, focus) &&
        (focus == search->stop || site->span.end - site->span.start > LONG_PLACE)) {
        return NULL; /* the carets belong under what the sentence is about */
    }
    if (focus) {
        return focus;
    }
    if (site->conflicts) {
        return site;
    }
    if (site != search->stop && !has_repair(search, site) && !has_wrong_count(site) &&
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

/* The likeliest candidate that is not among `named`, or NULL. A second wide one is no news. */
static Site *next_suspect(const Search *search, Sites candidates, Sites named) {
    Site *best = NULL;
    for (uint32_t i = 0; i < candidates.count; i++) {
        Site *site = candidates.items[i];
        bool eligible = !best || site->chance > best->chance;
        for (uint32_t j = 0; j < named.count; j++) {
            const Site *other = named.items[j];
            eligible &= site->span.start != other->span.start || site->span.end != other->span.end;
            eligible &= !site_is_wide(search, site) || !site_is_wide(search, other);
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
