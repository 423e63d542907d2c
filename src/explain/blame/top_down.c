/* Where bidirectional checking would stop.
 *
 * W types a subterm first and compares it with its surroundings afterwards. A checker that pushes
 * the expected type inwards meets the same equations in another order, and stops at a smaller
 * place. That needs no second checker: the phrase is uncovered in that order, with holes for what
 * is still to come, and a bisection finds the first step after which W refuses it. */
#include "search.h"

static bool synthesises(const Site *site) {
    return site_is_call(site) || site_is(site, EXPR_FIELD) || site_is(site, EXPR_SET_FIELD) ||
           site_is(site, EXPR_WHILE) || site_is(site, EXPR_FOR) || site_is(site, EXPR_ASSERT) ||
           (site_is(site, EXPR_IF) && !site->expr->branch.otherwise);
}

static void list_steps(Search *search) {
    for (uint32_t i = 0; i < search->sites.count; i++) {
        Site *site = search->sites.items[i];
        if (site->item != search_last(search)) {
            continue;
        }
        if (!site->annotation) {
            VECTOR_PUSH(search->arena, search->steps, ((TopDownStep){site, false}));
        }
        for (; site && site->index + site->size == i + 1; site = site->parent) {
            if (synthesises(site)) {
                VECTOR_PUSH(search->arena, search->steps, ((TopDownStep){site, true}));
            }
        }
    }
}

/* Leaves only what the first `count` steps uncover, until the next trial has run. */
static void cover_from(Search *search, uint32_t count) {
    for (uint32_t i = search->steps.count; i-- > count;) {
        const Site *site = search->steps.items[i].site;
        if (search->steps.items[i].attaches) {
            trial_sequence(search, site, site->expr, expr_hole(search, site->span));
        } else {
            trial_hide(search, site);
        }
    }
}

/* Whether W accepts what the first `count` steps uncover, with `masked` masked if it is given. */
static bool passes(Search *search, uint32_t count, const Site *masked) {
    ArenaMark memory = arena_mark(search->arena);
    cover_from(search, count);
    if (masked) {
        trial_mask(search, masked);
    }
    uint32_t errors = trial_count_errors(search, masked ? masked->item : search_last(search));
    arena_release(search->arena, memory);
    return errors == 0;
}

void top_down_check(Search *search) {
    list_steps(search);
    if (search->steps.count == 0 || !passes(search, 0, NULL)) {
        return;
    }
    uint32_t good = 0;
    for (uint32_t bad = search->steps.count; good + 1 < bad;) {
        uint32_t middle = good + (bad - good) / 2;
        if (passes(search, middle, NULL)) {
            good = middle;
        } else {
            bad = middle;
        }
    }
    Site *stop = search->steps.items[good].site;
    /* To its author `fun x y -> e` is one function. */
    while (site_is(stop, EXPR_FUN) && site_has_flag(stop, EXPR_SUGAR) &&
           stop->context == AS_FUNCTION_BODY) {
        stop = stop->parent;
    }
    search->stop = stop;
    search->steps_passed = good;
}

bool top_down_passes(Search *search, const Site *site) {
    return !search->stop || passes(search, search->steps_passed + 1, site);
}

void top_down_cover_rest(Search *search) {
    cover_from(search, search->steps_passed + 1);
}
