/* The places that may be blamed: the expressions of the refused item and of those that it uses. */
#include "search.h"

/* Patterns and annotations are no sites, so their cost is estimated from the length of the text. */
enum { BYTES_PER_COST = 16 };

/* The most definitions before the refused one that are searched. */
enum { MAX_EARLIER_PARTS = 12 };

static Role role_in_cases(const Expr *parent, const Expr *child) {
    if (child == parent->match.subject) {
        return parent->kind == EXPR_TRY ? ROLE_FIRST_BRANCH : ROLE_SUBJECT;
    }
    for (uint32_t i = 0; i < parent->match.count; i++) {
        if (child == parent->match.cases[i].guard) {
            return ROLE_CONDITION;
        }
    }
    return parent->kind != EXPR_TRY && child == parent->match.cases[0].body ? ROLE_FIRST_BRANCH
                                                                            : ROLE_LATER_BRANCH;
}

static Role role_in_operation(const Expr *parent, const Expr *child) {
    if (child == parent->operation.function) {
        return ROLE_OPERATOR;
    }
    return child == parent->operation.operands[0] ? ROLE_LEFT_OPERAND : ROLE_RIGHT_OPERAND;
}

static Role role_in_branch(const Expr *parent, const Expr *child) {
    if (child == parent->branch.condition) {
        return ROLE_CONDITION;
    }
    return child == parent->branch.then ? ROLE_FIRST_BRANCH : ROLE_LATER_BRANCH;
}

static Role role_in(const Expr *parent, const Expr *child) {
    switch (parent->kind) {
    case EXPR_FUN:
    case EXPR_MU:
        return ROLE_FUNCTION_BODY;
    case EXPR_APPLY:
        return child == parent->apply.function ? ROLE_CALLEE : ROLE_ARGUMENT;
    case EXPR_OPERATOR:
        return role_in_operation(parent, child);
    case EXPR_LET:
        return child == parent->let.body ? ROLE_LET_BODY : ROLE_DEFINITION;
    case EXPR_LET_ITEM:
        return child == parent->let_item.body ? ROLE_LET_BODY : ROLE_DEFINITION;
    case EXPR_IF:
        return role_in_branch(parent, child);
    case EXPR_FUNCTION:
    case EXPR_MATCH:
    case EXPR_TRY:
        return role_in_cases(parent, child);
    case EXPR_TUPLE:
        return ROLE_COMPONENT;
    case EXPR_LIST:
    case EXPR_ARRAY:
        return ROLE_ELEMENT;
    case EXPR_CONS:
        return child == parent->pair.left ? ROLE_HEAD : ROLE_TAIL;
    case EXPR_SEQUENCE:
        return child == parent->pair.left ? ROLE_STATEMENT : ROLE_LET_BODY;
    case EXPR_WHILE:
        return child == parent->pair.left ? ROLE_CONDITION : ROLE_STATEMENT;
    case EXPR_ASSERT:
        return ROLE_CONDITION;
    default:
        return ROLE_CONTENT;
    }
}

typedef struct {
    Search *search;
    uint32_t count, definitions;
} Census;

static void count_expr(Expr **slot, void *state) {
    Census *census = state;
    guard_check(census->search->typing->guard);
    census->definitions += (*slot)->kind == EXPR_LET || (*slot)->kind == EXPR_MATCH;
    if (++census->count <= LIMIT_BLAME_SITES) {
        expr_each_child(*slot, count_expr, state);
    }
}

/* Adds a part in source order, unless that would make the search too large. */
static bool add_part(Search *search, Item *item, Env env, uint32_t *site_count) {
    Census census = {search, 0, 0};
    item_each_expr(item, count_expr, &census);
    if (*site_count + census.count > LIMIT_BLAME_SITES) {
        return false;
    }
    *site_count += census.count;
    /* The record lists the variables of Γ at each definition. */
    uint32_t listing = census.definitions * census.definitions / 32;
    uint32_t text = (item->span.end - item->span.start) / BYTES_PER_COST;
    Part part = {*item, env, census.count + listing + text};
    VECTOR_PUSH(search->arena, search->parts, part);
    Part *parts = search->parts.items;
    for (uint32_t i = search->parts.count - 1;
         i > 0 && parts[i - 1].item.span.start > item->span.start; i--) {
        parts[i] = parts[i - 1];
        parts[i - 1] = part;
    }
    return true;
}

/* A weak variable may have been fixed by any item since, so inferring its item again is no fair
 * trial. Links are not followed, to find those too. */
static bool has_weak_variable(Search *search, const Type *type, PointerMap *seen) {
    search_spend(search, 1);
    if (type->kind == TYPE_VAR) {
        return type->level != LEVEL_GENERIC;
    }
    if (pointer_map_get(seen, type)) {
        return false;
    }
    pointer_map_put(search->arena, seen, type, seen);
    for (uint32_t i = 0; i < type->arity; i++) {
        if (has_weak_variable(search, type->args[i], seen)) {
            return true;
        }
    }
    return false;
}

typedef VECTOR(const ValueDecl *) Values;

static void add_values_used(Search *search, Item *item, Env env, Values *used) {
    InferenceLog record = {0};
    InferOptions options = search->explainer->rules;
    options.keep_going = true;
    options.log = &record;
    TypingMark mark = typing_mark(search->typing);
    infer_item(search->typing, env, item, &options);
    typing_rollback(search->typing, mark);
    for (uint32_t i = 0; i < record.events.count; i++) {
        const Event *event = &record.events.items[i];
        if (event->kind == EVENT_ENTER && event->judgement->value) {
            VECTOR_PUSH(search->arena, *used, event->judgement->value);
        }
    }
}

/* Breadth first, so that the nearest definitions are the ones searched. */
static void add_earlier_parts(Search *search, Items items, uint32_t site_count) {
    PointerMap waiting = {0};
    for (uint32_t i = 0; i + 1 < items.count; i++) {
        guard_check(search->typing->guard);
        pointer_map_put(search->arena, &waiting, items.items[i], items.items[i]);
    }
    Values used = {0};
    add_values_used(search, items.items[items.count - 1], search->explainer->env, &used);
    for (uint32_t i = 0; i < used.count && search->parts.count <= MAX_EARLIER_PARTS; i++) {
        const ValueDecl *value = used.items[i];
        Item *item = value->item ? pointer_map_get(&waiting, value->item) : NULL;
        if (!item || item->kind != ITEM_LET) {
            continue;
        }
        pointer_map_put(search->arena, &waiting, item, NULL);
        PointerMap seen = {0};
        if (!has_weak_variable(search, value->scheme, &seen) &&
            add_part(search, item, value->scope, &site_count)) {
            add_values_used(search, item, value->scope, &used);
        }
    }
}

typedef struct {
    Search *search;
    Site *parent;
    uint32_t part;
} Walk;

static void add_site(Expr **slot, void *state) {
    const Walk *walk = state;
    Search *search = walk->search;
    guard_check(search->typing->guard);
    Site *site = ARENA_NEW(search->arena, Site);
    *site = (Site){.expr = *slot,
                   .slot = slot,
                   .parent = walk->parent,
                   .part = walk->part,
                   .index = search->sites.count};
    if (walk->parent) {
        site->role = role_in(walk->parent->expr, *slot);
        site->depth = walk->parent->depth + 1;
        VECTOR_PUSH(search->arena, walk->parent->children, site);
    } else if (search->parts.items[walk->part].item.kind != ITEM_EXPR) {
        site->role = ROLE_DEFINITION;
    }
    VECTOR_PUSH(search->arena, search->sites, site);
    pointer_map_put(search->arena, &search->by_expr, *slot, site);
    expr_each_child(*slot, add_site, &(Walk){search, site, walk->part});
    site->size = search->sites.count - site->index;
}

/* Goes past the arrows of a type, and returns how many there were. */
static uint32_t skip_arrows(Search *search, Type **type) {
    uint32_t count = 0;
    for (*type = type_expand(search->typing, *type);
         (*type)->kind == TYPE_ARROW && count < MAX_PATH; count++) {
        *type = type_expand(search->typing, (*type)->args[1]);
    }
    return count;
}

/* The parameters of the recursive definition that a use is inside and stands for; or 0. */
static uint32_t own_parameters(const Search *search, const Site *use) {
    const Site *site = use;
    for (; site; site = site->parent) {
        const Pattern *pattern =
            site->role == ROLE_DEFINITION ? site_defined_pattern(search, site) : NULL;
        if (pattern && pattern->kind == PATTERN_VAR && pattern->alias.binder == site_binder(use)) {
            break;
        }
    }
    uint32_t count = 0;
    for (; site && site->expr->kind == EXPR_FUN; site = site->children.items[0]) {
        count++;
    }
    return count + (site && site->expr->kind == EXPR_FUNCTION);
}

static void note_judgement(Search *search, Site *site, const Judgement *judgement) {
    site->judgement = judgement;
    if (judgement->type) {
        Type *type = judgement->type;
        Type *declared = judgement->local   ? judgement->local->type
                         : judgement->value ? judgement->value->scheme
                                            : type;
        site->shape = shape_of(search, type);
        site->arity = skip_arrows(search, &type);
        site->declared_arity = declared ? skip_arrows(search, &declared) : site->arity;
        site->result = shape_of(search, type);
    }
    /* Inside its definition a name's type is made by its uses, the wrong ones too. */
    bool recursive = judgement->local && judgement->local->kind == LOCAL_RECURSIVE;
    uint32_t parameters = recursive ? own_parameters(search, site) : 0;
    if (parameters > 0) {
        site->arity = site->declared_arity = parameters;
    }
    const Binder *binder = site_binder(site);
    if (binder) {
        Sites *uses = pointer_map_get(&search->uses, binder);
        if (!uses) {
            uses = ARENA_NEW(search->arena, Sites);
            pointer_map_put(search->arena, &search->uses, binder, uses);
        }
        VECTOR_PUSH(search->arena, *uses, site);
    }
}

static void note_judgements(Search *search, const InferenceLog *record) {
    for (uint32_t i = 0; i < record->events.count; i++) {
        const Event *event = &record->events.items[i];
        Site *site = event->kind == EVENT_ENTER ? site_of(search, event->judgement->expr) : NULL;
        if (site && !site->judgement) {
            note_judgement(search, site, event->judgement);
        }
    }
}

static void run_unedited(Search *search) {
    Trial trial;
    trial_run(search, &trial, search->parts.count - 1, TRIAL_RECORD);
    search->record = trial.record;
    search->errors = trial.errors;
    note_judgements(search, &trial.record);
    trial_finish(search, &trial);
    if (search->parts.count > 1) {
        trial_run(search, &trial, 0, TRIAL_RECORD);
        note_judgements(search, &trial.record);
        trial_finish(search, &trial);
    }
}

bool sites_collect(Search *search, const Refusal *refusal) {
    Item *refused = refusal->items.items[refusal->items.count - 1];
    uint32_t site_count = 0;
    if (!add_part(search, refused, search->explainer->env, &site_count)) {
        return false;
    }
    TypingMark mark = typing_mark(search->typing);
    search->error =
        infer_item(search->typing, search->explainer->env, refused, &search->explainer->rules)
            .error;
    typing_rollback(search->typing, mark);
    if (!search->error) {
        return false;
    }
    if (search->error->kind == TYPE_ERROR_EQUATION && refusal->items.count > 1) {
        add_earlier_parts(search, refusal->items, site_count);
    }
    for (uint32_t i = 0; i < search->parts.count; i++) {
        item_each_expr(&search->parts.items[i].item, add_site, &(Walk){search, NULL, i});
    }
    run_unedited(search);
    Site *subject = site_of(search, search->error->equation.expr);
    search->noticed = subject ? subject : site_of(search, search->error->expr);
    return true;
}

Site *site_of(const Search *search, const Expr *expr) {
    return expr ? pointer_map_get(&search->by_expr, expr) : NULL;
}

Location site_location(const Search *search, const Site *site) {
    return (Location){search->parts.items[site->part].item.source, site->expr->span};
}

const Binder *site_binder(const Site *site) {
    const Judgement *judgement = site->judgement;
    if (judgement && judgement->local) {
        return judgement->local->binder;
    }
    return judgement && judgement->value ? judgement->value->binder : NULL;
}

Sites binder_uses(const Search *search, const Binder *binder) {
    const Sites *uses = binder ? pointer_map_get(&search->uses, binder) : NULL;
    return uses ? *uses : (Sites){0};
}

Site *site_owner(const Site *site) {
    Site *owner = site->parent;
    while (owner && site_is_partial_call(owner)) {
        owner = owner->parent;
    }
    return owner;
}

const Pattern *site_defined_pattern(const Search *search, const Site *site) {
    const Item *item = &search->parts.items[site->part].item;
    const Expr *let = site->parent ? site->parent->expr : NULL;
    if (let ? let->kind != EXPR_LET : item->kind != ITEM_LET) {
        return NULL;
    }
    const Bindings *bindings = let ? &let->let.bindings : &item->let;
    for (uint32_t i = 0; i < bindings->count; i++) {
        if (bindings->items[i].value == site->expr) {
            return bindings->items[i].pattern;
        }
    }
    return NULL;
}

Site *site_callee(Site *call) {
    while (call->expr->kind == EXPR_APPLY) {
        call = call->children.items[0];
    }
    return call;
}
