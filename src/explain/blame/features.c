/* The evidence for and against a place. After a change here or to a repair, refit the weights. */
#include "rank.h"

enum { MOST_COUNTED = 4, FAR_EQUATIONS = 3 };

static uint8_t capped(uint32_t count) {
    return (uint8_t)(count < MOST_COUNTED ? count : MOST_COUNTED);
}

bool site_is_wide(const Search *search, const Site *site) {
    bool wide = site_is(site, EXPR_LET) || site_is(site, EXPR_LET_ITEM) ||
                site_is(site, EXPR_SEQUENCE) || site_is(site, EXPR_MATCH) ||
                site_is(site, EXPR_TRY) || site_is(site, EXPR_FUN) ||
                site_is(site, EXPR_FUNCTION) || site_is(site, EXPR_NEWTYPE) ||
                (site_is(site, EXPR_IF) && site->expr->branch.otherwise);
    for (uint32_t i = 0; wide && i < search->proposals.count; i++) {
        const Proposal *proposal = search->proposals.items[i];
        wide = proposal->site != site || proposal->focus.count > 0;
    }
    return wide && site != search->stop;
}

static bool is_function(const Site *site) {
    return site->context == AS_CALLEE || site->context == AS_OPERATOR;
}

static const Local *local_of(const Site *site) {
    return site->judgement ? site->judgement->local : NULL;
}

static const ValueDecl *value_of(const Site *site) {
    return site->judgement ? site->judgement->value : NULL;
}

static void add_form(const Search *search, const Site *site, uint8_t *is) {
    Context context = site->context;
    is[IS_LITERAL] = site_is(site, EXPR_CONSTANT) ||
                     (site_is(site, EXPR_LIST) && site->children.count == 0) ||
                     (site->pattern && site->pattern->kind == PATTERN_CONSTANT);
    is[IS_NAME] = site_is(site, EXPR_VAR) && !is_function(site);
    is[IS_LET_BOUND_NAME] = is[IS_NAME] && local_of(site) && local_of(site)->kind == LOCAL_LET;
    is[IS_OPERATOR] = context == AS_OPERATOR;
    is[IS_CALLEE] = context == AS_CALLEE;
    is[IS_CALLED_PARAMETER] =
        is[IS_CALLEE] && local_of(site) && local_of(site)->kind == LOCAL_LAMBDA;
    is[IS_LIBRARY_FUNCTION] =
        is_function(site) && value_of(site) && value_is_from_library(value_of(site));
    is[IS_PATTERN] = site->pattern != NULL;
    is[IS_WIDE] = site_is_wide(search, site);
    is[IS_DEFINITION] = context == AS_DEFINITION;
    is[IS_LET_BODY] = context == AS_BODY;
    is[IS_RESULT] = context == AS_BODY || context == AS_FUNCTION_BODY || context == AS_BRANCH;
    is[IS_SUBJECT] = context == AS_SUBJECT;
    is[IS_COMPONENT] = context == AS_COMPONENT || context == AS_ELEMENT || context == AS_HEAD ||
                       context == AS_TAIL;
    for (uint32_t size = site->size; size > 1; size /= 2) {
        is[SIZE_DOUBLINGS]++;
    }
}

/* Whether `origin` declares the type of `site`: an accepted function that it is given to, an
 * annotation, a constructor, a field or `let ()`. */
static bool declares(const Site *origin, const Site *site) {
    if (site_is(origin, EXPR_APPLY) && origin == site->parent) {
        origin = site_child(origin, 0); /* a call with labels makes its own demands */
    }
    if (origin->pattern) {
        bool unit = origin->pattern->kind == PATTERN_CONSTANT &&
                    origin->pattern->constant.kind == CONSTANT_UNIT;
        return unit ? site->context == AS_DEFINITION
                    : origin->pattern->kind == PATTERN_CONSTRUCT && origin->parent != site->parent;
    }
    if (value_of(origin)) {
        return origin->context == AS_CALLEE ? site_contains(origin->parent, site)
                                            : origin->context != AS_OPERATOR;
    }
    return site_is(origin, EXPR_ANNOTATED) || site_is(origin, EXPR_CONSTRUCT) ||
           site_is(origin, EXPR_FIELD) || site_is(origin, EXPR_RECORD);
}

static bool contradicts_declaration(const Site *site) {
    const ConflictSummary *conflict = &site->conflict;
    return !conflict->occurs &&
           ((conflict->wanted_origin && declares(conflict->wanted_origin, site)) ||
            conflict->wanted_by_annotation || conflict->has == HEAD_OTHER ||
            conflict->wanted == HEAD_OTHER);
}

static bool is_explained_elsewhere(const Search *search, const Site *stop) {
    bool elsewhere = false;
    for (uint32_t i = 0; i < search->proposals.count; i++) {
        const Proposal *proposal = search->proposals.items[i];
        if (!proposal->doubtful && proposal->site == stop) {
            return false;
        }
        elsewhere |= !proposal->doubtful;
    }
    return elsewhere;
}

static void add_relation_to_stop(const Search *search, const Site *site, uint8_t *is) {
    const Site *stop = search->stop;
    const ConflictSummary *conflict = &stop->conflict;
    if (site == stop) {
        is[IS_STOP] = true;
        bool functions =
            !is_function(site) && conflict->has == HEAD_ARROW && conflict->wanted == HEAD_ARROW;
        is[IS_FIRM_STOP] =
            !functions && contradicts_declaration(site) && !is_explained_elsewhere(search, site);
    } else {
        is[IS_ABOVE_STOP] = stop->parent == site;
        is[IS_ORIGIN_OF_STOP] = conflict->has_origin == site || conflict->wanted_origin == site;
    }
    is[IS_ON_LINE_OF_STOP] = on_one_line(search, site->span, stop->span);
    is[IS_NAME_OF_VAGUE_STOP] = is[IS_NAME] && (conflict->has == HEAD_ARROW || conflict->occurs);
}

static void add_definition(const Search *search, const Site *site, uint8_t *is) {
    is[IN_EARLIER_ITEM] = site->item < search_last(search);
    const Site *definition = NULL;
    for (const Site *at = site; at && !(search->stop && site_contains(at, search->stop));
         at = at->parent) {
        definition = at->context == AS_DEFINITION ? at : definition;
    }
    if (!definition) {
        return;
    }
    is[IN_OTHER_DEFINITION] = true;
    is[IN_DEFINITION_THAT_WORKS] = search->items.items[site->item].other_uses > 0;
    Sites uses = binder_uses(search, binding_name(site_binding(search, definition)));
    for (uint32_t i = 0; i < uses.count; i++) {
        is[IN_DEFINITION_THAT_WORKS] |=
            !uses.items[i]->helps && !site_contains(definition, uses.items[i]);
    }
}

static void add_masking(const Search *search, Sites candidates, const Site *site, uint8_t *is) {
    uint32_t errors = UINT32_MAX;
    uint32_t loose = UINT32_MAX;
    for (uint32_t i = 0; i < candidates.count; i++) {
        const Site *other = candidates.items[i];
        if (other->conflicts && !is_function(other) && other->detached_errors < errors) {
            errors = other->detached_errors;
        }
        if (other->conflicts && other->errors == 0 && other->loose_variables < loose) {
            loose = other->loose_variables;
        }
    }
    is[LEAVES_MORE_ERRORS] = (site->conflicts ? site->detached_errors : site->errors) > errors;
    is[LEAVES_NO_ERROR] = site->errors == 0 && !site->conflict.occurs;
    is[IS_FIRM_STOP] &= !is[LEAVES_MORE_ERRORS];
    is[LEAVES_FEWER_ERRORS] = site->errors < errors;
    is[LEAVES_THE_STOP] = !site->passes_stop;
    is[LOOSENS_RESULT] = site->loose_result && !is[HAS_SURE_REPAIR];
    is[LOOSENS_VARIABLES] = site->loose_variables > loose && !is[HAS_SURE_REPAIR];
    is[ANOTHER_NAME_FITS] = local_of(site) && site->fitting_locals > 0;
    is[UNUSED_NAME_FITS] = site->fitting_unused_locals > 0;
    is[IS_ONLY_USE] = binder_uses(search, site_binder(site)).count == 1 &&
                      !(value_of(site) && value_is_from_library(value_of(site)));
}

static void add_repairs(const Search *search, const Site *site, uint8_t *is) {
    bool focus = false;
    bool inside = false;
    for (uint32_t i = 0; i < search->proposals.count; i++) {
        const Proposal *proposal = search->proposals.items[i];
        bool own = proposal->site == site;
        bool about = proposal_is_about(proposal, site);
        focus |= about && !own;
        if (proposal->doubtful) {
            is[HAS_DOUBTFUL_REPAIR] |= own && proposal->focus.count > 0;
            is[CAN_BE_UNWRAPPED] |=
                own && proposal->errors == 0 &&
                (proposal->kind == REPAIR_NO_LIST || proposal->kind == REPAIR_NO_CONSTRUCTOR);
        } else {
            is[HAS_SURE_REPAIR] |= own;
            is[HAS_COMPLETE_REPAIR] |= about && proposal->errors == 0;
            inside |= site_contains(proposal->site, site) && proposal->errors <= site->errors;
        }
    }
    is[IS_MISREAD] = site_is_misread(search, site);
    is[IN_SURE_REPAIR] = inside && !focus && !is[HAS_SURE_REPAIR];
}

static void add_conflict(const Site *site, uint8_t *is) {
    const ConflictSummary *conflict = &site->conflict;
    const Site *origin = conflict->has_origin;
    is[HAS_CONFLICT] = site->conflicts || is[HAS_SURE_REPAIR];
    is[CONFLICT_IS_DEEP] = conflict->depth > 0 && !is_function(site) && !is[HAS_SURE_REPAIR];
    is[PARENT_CONFLICTS] = site->conflicts && site->parent && site->parent->conflicts;
    is[OWN_TYPE_DISTANCE] = capped(conflict->has_distance);
    is[OWN_TYPE_IS_AGREED] = origin && !origin->helps && !site_contains(site, origin);
    is[WANTED_FROM_AFAR] =
        conflict->wanted_distance >= FAR_EQUATIONS && site->context != AS_DEFINITION;
    is[WANTED_BY_PATTERN] = conflict->wanted_origin && conflict->wanted_origin->pattern;
    uint32_t children = 0;
    for (uint32_t i = 0; i < site->children.count && !is[HAS_CONFLICT]; i++) {
        children += site_child(site, i)->conflicts;
    }
    is[ONLY_PARTS_CONFLICT] = children > 0;
    is[CHILDREN_IN_CONFLICT] = capped(children);
    if (site_is(site, EXPR_APPLY)) {
        const Site *callee = site_child(site, 0);
        uint32_t given = site->children.count - 1;
        bool declared =
            value_of(callee) || (local_of(callee) && local_of(callee)->kind != LOCAL_LAMBDA);
        is[CALLS_NO_FUNCTION] = callee->conflicts && callee->conflict.has != HEAD_ARROW;
        is[HAS_TOO_FEW_ARGUMENTS] =
            given < callee->declared_arity && site->conflicts && conflict->wanted != HEAD_ARROW;
        is[HAS_ARGUMENTS_AS_WRITTEN] = is[HAS_TOO_FEW_ARGUMENTS] && given == callee->written_arity;
        is[HAS_TOO_MANY_ARGUMENTS] = given > callee->declared_arity && declared;
    }
}

void features_of(const Search *search, Sites candidates, const Site *site,
                 uint8_t features[FEATURE_COUNT]) {
    memset(features, 0, FEATURE_COUNT);
    add_form(search, site, features);
    if (search->stop) {
        add_relation_to_stop(search, site, features);
    }
    add_definition(search, site, features);
    add_repairs(search, site, features);
    add_masking(search, candidates, site, features);
    add_conflict(site, features);
}
