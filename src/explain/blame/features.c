/* What the ranker knows of a place. After any change here, refit the table. */
#include "rank.h"
#include "repair.h"

/* What kind of expression a site is. Forms that the corpus lacks count as their nearest kin. */
typedef enum {
    FORM_NONE,
    FORM_INT,
    FORM_LITERAL,
    FORM_UNIT,
    FORM_PARAMETER,
    FORM_MATCHED,
    FORM_LET_BOUND,
    FORM_RECURSIVE,
    FORM_GLOBAL,
    FORM_LIBRARY,
    FORM_OPERATOR,
    FORM_NUMERIC_OPERATOR,
    FORM_FUN,
    FORM_PARAMETERS,
    FORM_CALL,
    FORM_LIBRARY_CALL,
    FORM_RECURSIVE_CALL,
    FORM_LOCAL_CALL,
    FORM_ARITHMETIC,
    FORM_COMPARISON,
    FORM_OPERATION,
    FORM_LET,
    FORM_IF,
    FORM_IF_WITHOUT_ELSE,
    FORM_MATCH,
    FORM_TUPLE,
    FORM_NIL,
    FORM_LIST,
    FORM_CONS,
    FORM_SEQUENCE,
    FORM_CONSTRUCT,
} Form;

static bool is_numeric(Shape shape) {
    return shape == SHAPE_INT || shape == SHAPE_FLOAT;
}

static Form form_of_variable(const Search *search, const Site *site) {
    static const Form LOCAL_FORMS[] = {
        [LOCAL_LAMBDA] = FORM_PARAMETER, [LOCAL_RECURSIVE] = FORM_RECURSIVE,
        [LOCAL_LET] = FORM_LET_BOUND,    [LOCAL_MATCH] = FORM_MATCHED,
        [LOCAL_MODULE] = FORM_LIBRARY,
    };
    const Judgement *judgement = site->judgement;
    if (site->role == ROLE_OPERATOR) {
        return is_numeric(site->result) || site->result == SHAPE_BOOL ? FORM_NUMERIC_OPERATOR
                                                                      : FORM_OPERATOR;
    }
    if (judgement && judgement->local) {
        return LOCAL_FORMS[judgement->local->kind];
    }
    const Item *definition = judgement && judgement->value ? judgement->value->item : NULL;
    bool same_text = definition && definition->source == site_location(search, site).source;
    return same_text ? FORM_GLOBAL : FORM_LIBRARY;
}

static Form form_of_call(const Search *search, Site *site) {
    const Site *callee = site_callee(site);
    switch (callee->expr->kind == EXPR_VAR ? form_of_variable(search, callee) : FORM_NONE) {
    case FORM_GLOBAL:
        return FORM_CALL;
    case FORM_LIBRARY:
        return FORM_LIBRARY_CALL;
    case FORM_RECURSIVE:
        return FORM_RECURSIVE_CALL;
    default:
        return FORM_LOCAL_CALL;
    }
}

static Form form_of(const Search *search, Site *site) {
    static const Form FORMS[] = {
        [EXPR_FUNCTION] = FORM_MATCH,
        [EXPR_MU] = FORM_LET,
        [EXPR_LET] = FORM_LET,
        [EXPR_LET_ITEM] = FORM_LET,
        [EXPR_MATCH] = FORM_MATCH,
        [EXPR_TRY] = FORM_MATCH,
        [EXPR_TUPLE] = FORM_TUPLE,
        [EXPR_ARRAY] = FORM_LIST,
        [EXPR_CONS] = FORM_CONS,
        [EXPR_SEQUENCE] = FORM_SEQUENCE,
        [EXPR_WHILE] = FORM_SEQUENCE,
        [EXPR_FOR] = FORM_SEQUENCE,
        [EXPR_CONSTRUCT] = FORM_CONSTRUCT,
        [EXPR_RECORD] = FORM_TUPLE,
        [EXPR_FIELD] = FORM_CALL,
        [EXPR_SET_FIELD] = FORM_CALL,
        [EXPR_ANNOTATED] = FORM_LET,
        [EXPR_ASSERT] = FORM_LIBRARY_CALL,
        [EXPR_HOLE] = FORM_LITERAL,
    };
    if (!site) {
        return FORM_NONE;
    }
    const Expr *expr = site->expr;
    switch (expr->kind) {
    case EXPR_CONSTANT:
        return site->shape == SHAPE_INT    ? FORM_INT
               : site->shape == SHAPE_UNIT ? FORM_UNIT
                                           : FORM_LITERAL;
    case EXPR_VAR:
        return form_of_variable(search, site);
    case EXPR_FUN:
        return expr->flags & EXPR_SUGAR ? FORM_PARAMETERS : FORM_FUN;
    case EXPR_APPLY:
        return form_of_call(search, site);
    case EXPR_OPERATOR:
        return is_numeric(site->shape)     ? FORM_ARITHMETIC
               : site->shape == SHAPE_BOOL ? FORM_COMPARISON
                                           : FORM_OPERATION;
    case EXPR_IF:
        return expr->branch.otherwise ? FORM_IF : FORM_IF_WITHOUT_ELSE;
    case EXPR_LIST:
        return expr->group.count == 0 ? FORM_NIL : FORM_LIST;
    default:
        return FORMS[expr->kind];
    }
}

static void add_kind(Features *features, const char *name, uint32_t value) {
    uint8_t capped = (uint8_t)(value < FEATURE_VALUES ? value : FEATURE_VALUES - 1);
    features->items[features->count++] = (Feature){name, false, capped};
}

/* Exact up to 8, then in steps of about a third. */
static void add_count(Features *features, const char *name, uint32_t count) {
    uint32_t value = 0;
    for (uint32_t reached = 0; reached < count && value < FEATURE_VALUES; value++) {
        reached += reached < 8 ? 1 : reached / 3;
    }
    add_kind(features, name, value);
    features->items[features->count - 1].ordered = true;
}

/* The surest of a set of repairs, from 1; or 0 if there is none. */
static uint32_t surest_repair(uint32_t repairs) {
    return repairs ? (uint32_t)__builtin_ctz(repairs) + 1 : 0;
}

static uint32_t status_of(const Site *site) {
    if (!site || !site->helps) {
        return site ? 1 : 0;
    }
    return site->direct ? 4 + (site->cut_errors == 0) : 2 + (site->errors == 0);
}

typedef struct {
    uint32_t count, helping, direct;
} Tally;

static void tally(Tally *total, const Site *site) {
    total->count++;
    total->helping += site->helps;
    total->direct += site->direct;
}

/* The parts of a site as its author sees them: a call has its function and all its arguments. */
static Tally tally_parts(const Site *site) {
    Tally total = {0};
    while (site) {
        const Site *partial = NULL;
        for (uint32_t i = 0; i < site->children.count; i++) {
            if (site_is_partial_call(site->children.items[i])) {
                partial = site->children.items[i];
            } else {
                tally(&total, site->children.items[i]);
            }
        }
        site = partial;
    }
    return total;
}

/* From 1 for a call with two arguments too few, through 3 for a full one; 0 for what is no call. */
static uint32_t saturation(Site *site) {
    if (!site || site->expr->kind != EXPR_APPLY) {
        return 0;
    }
    int extra = (int)tally_parts(site).count - 1 - (int)site_callee(site)->declared_arity;
    return (uint32_t)(3 + (extra < -2 ? -2 : extra > 2 ? 2 : extra));
}

static uint32_t position_among_parts(const Site *site) {
    uint32_t position = 0;
    if (site->role == ROLE_ARGUMENT) {
        return tally_parts(site->parent).count - 1;
    }
    while (site->parent && site->parent->children.items[position] != site) {
        position++;
    }
    return position;
}

static void add_tree_features(const Search *search, Site *site, Features *f) {
    Site *owner = site_owner(site);
    Site *first = site->children.count ? site->children.items[0] : NULL;
    Site *last = first ? site->children.items[site->children.count - 1] : NULL;
    Site *sibling = NULL;
    if (site->parent && site->parent->children.count > 1) {
        Sites both = site->parent->children;
        sibling = both.items[0] == site ? both.items[both.count - 1] : both.items[0];
    }
    add_kind(f, "form", form_of(search, site));
    add_kind(f, "role", site->role);
    add_kind(f, "parent_form", form_of(search, owner));
    add_kind(f, "parent_role", owner ? owner->role : ROLE_PHRASE);
    add_kind(f, "grandparent_form", form_of(search, owner ? site_owner(owner) : NULL));
    add_kind(f, "first_child_form", form_of(search, first ? site_callee(first) : NULL));
    add_kind(f, "last_child_form", form_of(search, last));
    add_kind(f, "sibling_form", form_of(search, sibling));
    add_kind(f, "first_child_status", status_of(first));
    add_kind(f, "last_child_status", status_of(last));
    add_kind(f, "sibling_status", status_of(sibling));
    add_kind(f, "sibling_shape", sibling ? sibling->shape : SHAPE_NONE);
    add_kind(f, "first_child_gap", first ? site_callee(first)->conflict.gap : GAP_NONE);
    add_kind(f, "last_child_gap", last ? last->conflict.gap : GAP_NONE);
    add_kind(f, "last_child_repair", surest_repair(last ? last->repairs : 0));
    add_kind(f, "parent_status", status_of(owner));
    add_count(f, "size", site->size);
    add_count(f, "parent_size", owner ? owner->size : 0);
    add_count(f, "position", position_among_parts(site));
    add_count(f, "items_back", search->parts.count - 1 - site->part);
    add_count(f, "sites_after", search->sites.count - site->index - site->size);
    add_kind(f, "saturation", saturation(site));
    add_kind(f, "parent_saturation", saturation(owner));
    Tally parts = tally_parts(site);
    Tally peers = tally_parts(owner);
    add_count(f, "parts", parts.count);
    add_count(f, "helping_parts", parts.helping);
    add_count(f, "direct_parts", parts.direct);
    add_count(f, "peers", peers.count);
    add_count(f, "helping_peers", peers.helping);
    add_count(f, "direct_peers", peers.direct);
}

static void add_type_features(const Search *search, const Site *site, Features *f) {
    const ConflictSummary *conflict = &site->conflict;
    const Site *owner = site_owner(site);
    add_kind(f, "status", status_of(site));
    add_count(f, "errors_left", site->errors);
    add_kind(f, "shape", site->shape);
    add_kind(f, "hole_shape", site->hole);
    add_kind(f, "parent_shape", owner ? owner->shape : SHAPE_NONE);
    add_kind(f, "has", conflict->has);
    add_kind(f, "wanted", conflict->wanted);
    add_kind(f, "has_part", conflict->has_part);
    add_kind(f, "wanted_part", conflict->wanted_part);
    add_kind(f, "gap", conflict->gap);
    add_kind(f, "parent_gap", owner ? owner->conflict.gap : GAP_NONE);
    add_count(f, "conflict_depth", conflict->depth);
    add_count(f, "instances", conflict->instances);
    add_count(f, "has_distance", conflict->has_distance);
    add_count(f, "wanted_distance", conflict->wanted_distance);
    add_kind(f, "has_origin", form_of(search, conflict->has_origin));
    add_kind(f, "wanted_origin", form_of(search, conflict->wanted_origin));
    add_kind(f, "wanted_origin_status", status_of(conflict->wanted_origin));
    add_count(f, "wanted_by_pattern", conflict->wanted_by_pattern);
    add_kind(f, "parent_has", owner ? owner->conflict.has : SHAPE_NONE);
    add_kind(f, "parent_wanted", owner ? owner->conflict.wanted : SHAPE_NONE);
    add_count(f, "loose_variables", site->loose_variables);
    add_count(f, "type_size", site->type_size);
    add_count(f, "loose_result", site->loose_result);
    add_count(f, "fitting_locals", site->fitting_locals);
    add_count(f, "fitting_unused_locals", site->fitting_unused_locals);
    add_kind(f, "repair", surest_repair(site->repairs));
    add_kind(f, "touched", surest_repair(site->touched));
    add_kind(f, "parent_repair", surest_repair(owner ? owner->repairs : 0));
}

static void add_use_features(const Search *search, Site *site, Features *f) {
    Sites uses = binder_uses(search, site_binder(site_callee(site)));
    Tally total = {0};
    uint32_t earlier = 0;
    for (uint32_t i = 0; i < uses.count; i++) {
        tally(&total, uses.items[i]);
        earlier += uses.items[i]->index < site->index;
    }
    add_count(f, "uses", total.count);
    add_count(f, "agreeing_uses", total.count - total.helping);
    add_count(f, "direct_uses", total.direct);
    add_count(f, "earlier_uses", earlier);
}

typedef struct {
    const Search *search;
    uint32_t unused;
} Bound;

static void count_if_unused(Pattern *variable, void *state) {
    Bound *bound = state;
    bound->unused += binder_uses(bound->search, variable->alias.binder).count == 0;
}

/* How many of the names that a site's own patterns bind are never used. */
static uint32_t unused_names(const Search *search, const Site *site) {
    Bound bound = {search, 0};
    const Expr *expr = site->expr;
    if (expr->kind == EXPR_FUN) {
        pattern_each_variable(expr->fun.parameter, count_if_unused, &bound);
    } else if (expr->kind == EXPR_LET) {
        pattern_each_variable(expr->let.bindings.items[0].pattern, count_if_unused, &bound);
    } else if (expr->kind == EXPR_MATCH || expr->kind == EXPR_FUNCTION) {
        for (uint32_t i = 0; i < expr->match.count; i++) {
            pattern_each_variable(expr->match.cases[i].pattern, count_if_unused, &bound);
        }
    }
    return bound.unused;
}

static bool gives_result(const Site *site) {
    return site->role == ROLE_LET_BODY || site->role == ROLE_FUNCTION_BODY ||
           site->role == ROLE_FIRST_BRANCH || site->role == ROLE_LATER_BRANCH;
}

/* The innermost definition round the site: one that ignores its parameters is often unfinished. */
static void add_definition_features(const Search *search, Site *site, Features *f) {
    Site *definition = site;
    uint32_t unused = 0;
    uint32_t from_result = 0;
    uint32_t depth = 0;
    for (; definition->parent && definition->role != ROLE_DEFINITION; depth++) {
        from_result += !gives_result(definition) && !site_is_partial_call(definition);
        definition = definition->parent;
        unused += unused_names(search, definition);
    }
    Tally inside = {0};
    for (uint32_t i = 0; i < definition->size; i++) {
        tally(&inside, search->sites.items[definition->index + i]);
    }
    add_count(f, "own_unused_names", unused_names(search, site));
    add_count(f, "unused_names", unused);
    add_count(f, "from_result", from_result);
    add_count(f, "depth_in_definition", depth);
    add_count(f, "definition_is_local", definition->parent != NULL);
    add_kind(f, "definition_form", form_of(search, definition));
    add_kind(f, "definition_status", status_of(definition));
    add_count(f, "definition_size", definition->size);
    add_count(f, "direct_in_definition", inside.direct);
}

static uint32_t steps_between(const Site *a, const Site *b) {
    const Site *common = a;
    while (common && !site_contains(common, b)) {
        common = common->parent;
    }
    return common ? a->depth + b->depth - 2 * common->depth : UINT16_MAX;
}

/* How the site compares with the other candidates. */
static void add_field_features(const Search *search, Sites candidates, const Site *site,
                               Features *f) {
    Tally all = {0};
    Tally inside = {0};
    uint32_t direct_before = 0;
    uint32_t better = 0;
    uint32_t smaller_cures = 0;
    uint32_t tighter = 0;
    uint32_t simpler = 0;
    uint32_t repairs = 0;
    uint32_t repairs_inside = 0;
    uint32_t origin_of = 0;
    for (uint32_t i = 0; i < candidates.count; i++) {
        const Site *other = candidates.items[i];
        tally(&all, other);
        if (other != site && site_contains(site, other)) {
            tally(&inside, other);
            smaller_cures += other->errors <= site->errors;
            repairs_inside |= other->repairs;
        }
        direct_before += other->direct && other->index < site->index;
        better += other->direct && other->errors < site->errors;
        tighter += other->direct && other->loose_variables < site->loose_variables;
        simpler += other->direct && other->type_size < site->type_size;
        repairs |= other->repairs;
        origin_of += other->conflict.has_origin == site || other->conflict.wanted_origin == site;
    }
    add_count(f, "all_direct", all.direct);
    add_count(f, "direct_inside", inside.direct);
    add_count(f, "direct_outside", all.direct - inside.direct - site->direct);
    add_count(f, "direct_before", direct_before);
    add_count(f, "direct_after", all.direct - direct_before - inside.direct - site->direct);
    add_count(f, "as_good_inside", smaller_cures);
    add_count(f, "better", better);
    add_count(f, "tighter", tighter);
    add_count(f, "simpler", simpler);
    add_count(f, "origin_of", origin_of);
    add_kind(f, "any_repair", surest_repair(repairs));
    add_kind(f, "repair_inside", surest_repair(repairs_inside));

    const Site *noticed = search->noticed;
    add_count(f, "failed_pattern", site_has_failed_pattern(search, site));
    add_count(f, "errors", search->errors);
    add_count(f, "occurs", search->error->step.rule == UNIFY_OCCURS);
    add_kind(f, "failed_equation", search->error->equation.why);
    add_kind(f, "to_noticed",
             !noticed          ? RELATION_COUNT
             : noticed == site ? RELATION_COUNT + 1
                               : site_relation(site, noticed));
    add_count(f, "from_noticed", noticed ? steps_between(site, noticed) : UINT16_MAX);
}

void features_of(const Search *search, Sites candidates, Site *site, Features *features) {
    features->count = 0;
    add_tree_features(search, site, features);
    add_type_features(search, site, features);
    add_use_features(search, site, features);
    add_definition_features(search, site, features);
    add_field_features(search, candidates, site, features);
}
