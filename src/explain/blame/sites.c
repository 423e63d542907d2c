/* The places that may be blamed: the expressions, patterns and annotations of the searched items. */
#include "search.h"

static Context context_in_cases(const Expr *parent, const Expr *child) {
    if (child == parent->match.subject) {
        return parent->kind == EXPR_TRY ? AS_BRANCH : AS_SUBJECT;
    }
    for (uint32_t i = 0; i < parent->match.count; i++) {
        if (child == parent->match.cases[i].guard) {
            return AS_CONDITION;
        }
    }
    return AS_BRANCH;
}

static Context context_in(const Expr *parent, const Expr *child, uint32_t position) {
    switch (parent->kind) {
    case EXPR_FUN:
    case EXPR_MU:
        return child == parent->fun.body ? AS_FUNCTION_BODY : AS_CONTENT;
    case EXPR_NEWTYPE:
        return AS_BODY;
    case EXPR_APPLY:
        return position == 0 ? AS_CALLEE : AS_ARGUMENT;
    case EXPR_OPERATOR:
        return position == 0 ? AS_OPERATOR : AS_OPERAND;
    case EXPR_LET:
        return child == parent->let.body ? AS_BODY : AS_DEFINITION;
    case EXPR_LET_ITEM:
        return child == parent->let_item.body ? AS_BODY : AS_DEFINITION;
    case EXPR_IF:
        return position == 0 ? AS_CONDITION : AS_BRANCH;
    case EXPR_FUNCTION:
    case EXPR_MATCH:
    case EXPR_TRY:
        return context_in_cases(parent, child);
    case EXPR_TUPLE:
        return AS_COMPONENT;
    case EXPR_LIST:
    case EXPR_ARRAY:
        return AS_ELEMENT;
    case EXPR_CONS:
        return position == 0 ? AS_HEAD : AS_TAIL;
    case EXPR_SEQUENCE:
        return position == 0 ? AS_STATEMENT : AS_BODY;
    case EXPR_WHILE:
        return position == 0 ? AS_CONDITION : AS_STATEMENT;
    case EXPR_FOR:
        return child == parent->loop->body ? AS_STATEMENT : AS_CONTENT;
    case EXPR_ASSERT:
        return AS_CONDITION;
    case EXPR_CONSTANT:
    case EXPR_VAR:
    case EXPR_HOLE:
    case EXPR_REFUTED:
    case EXPR_CONSTRUCT:
    case EXPR_RECORD:
    case EXPR_FIELD:
    case EXPR_SET_FIELD:
    case EXPR_ANNOTATED:
    case EXPR_LAZY:
        break;
    }
    return AS_CONTENT;
}

typedef struct {
    Search *search;
    Site *parent;
    uint32_t item;
} Walk;

static Site *add_site(const Walk *walk, const void *node, Site model) {
    Search *search = walk->search;
    Site *site = ARENA_NEW(search->arena, Site);
    *site = model;
    site->parent = walk->parent;
    site->item = walk->item;
    site->index = search->sites.count;
    site->size = 1;
    VECTOR_PUSH(search->arena, search->sites, site);
    pointer_map_put(search->arena, &search->by_node, node, site);
    return site;
}

static void add_annotation(const Walk *walk, TypeExpr **slot, const void *annotated) {
    TypeExpr *type = *slot;
    if (type->kind != TYPE_EXPR_FORALL) {
        add_site(walk, type,
                 (Site){.annotation = type,
                        .slot = (void *)slot,
                        .annotated = annotated,
                        .span = type->span,
                        .context = AS_ANNOTATION});
    }
}

static void note_variable(Pattern *variable, void *found) {
    (void)variable;
    *(bool *)found = true;
}

/* Both sides of `|` must bind the same names, so neither can be masked if they bind any. */
static bool alternatives_bind(const Pattern *pattern) {
    bool binds = false;
    if (pattern->kind == PATTERN_OR) {
        pattern_each_variable(pattern->pair.right, note_variable, &binds);
    }
    return binds;
}

static void add_pattern(const Walk *walk, Pattern **slot);

static void add_subpatterns(const Walk *walk, Pattern *pattern) {
    switch (pattern->kind) {
    case PATTERN_ANY:
    case PATTERN_VAR:
    case PATTERN_CONSTANT:
    case PATTERN_RANGE:
        break;
    case PATTERN_TUPLE:
    case PATTERN_LIST:
    case PATTERN_ARRAY:
        for (uint32_t i = 0; i < pattern->group.count; i++) {
            add_pattern(walk, &pattern->group.items[i]);
        }
        break;
    case PATTERN_OR:
    case PATTERN_CONS:
        if (!alternatives_bind(pattern)) {
            add_pattern(walk, &pattern->pair.left);
            add_pattern(walk, &pattern->pair.right);
        }
        break;
    case PATTERN_CONSTRUCT:
        add_pattern(walk, &pattern->construct.argument);
        break;
    case PATTERN_RECORD:
        for (uint32_t i = 0; i < pattern->record.count; i++) {
            add_pattern(walk, &pattern->record.fields[i].pattern);
        }
        break;
    case PATTERN_ALIAS:
        add_pattern(walk, &pattern->alias.pattern);
        break;
    case PATTERN_ANNOTATED:
        add_annotation(walk, &pattern->annotated.type, pattern);
        add_pattern(walk, &pattern->annotated.pattern);
        break;
    case PATTERN_OPEN:
        add_pattern(walk, &pattern->open.pattern);
        break;
    case PATTERN_LAZY:
        add_pattern(walk, &pattern->forced);
        break;
    }
}

static void add_pattern(const Walk *walk, Pattern **slot) {
    guard_check(walk->search->typing->guard);
    Pattern *pattern = *slot;
    if (!pattern || pattern->kind == PATTERN_ANY || pattern->kind == PATTERN_VAR) {
        return;
    }
    if (pattern->kind == PATTERN_ALIAS || pattern->kind == PATTERN_ANNOTATED) {
        add_subpatterns(walk, pattern);
        return;
    }
    Site *site = add_site(walk, pattern,
                          (Site){.pattern = pattern,
                                 .slot = (void *)slot,
                                 .span = pattern->span,
                                 .context = AS_PATTERN});
    add_subpatterns(&(Walk){walk->search, site, walk->item}, pattern);
    site->size = walk->search->sites.count - site->index;
}

static void add_case_patterns(const Walk *walk, Expr *expr) {
    for (uint32_t i = 0; i < expr->match.count; i++) {
        add_pattern(walk, &expr->match.cases[i].pattern);
    }
}

static void add_binding_patterns(const Walk *walk, const Bindings *bindings) {
    for (uint32_t i = 0; i < bindings->count; i++) {
        add_pattern(walk, &bindings->items[i].pattern);
    }
}

static void add_expr(Expr **slot, void *state);

static void add_call(Walk *walk, Expr *call) {
    Expr *function = call->apply.function;
    guard_check(walk->search->typing->guard);
    if (function->kind == EXPR_APPLY && !(function->flags & EXPR_PARENTHESISED)) {
        pointer_map_put(walk->search->arena, &walk->search->by_node, function, walk->parent);
        add_call(walk, function);
    } else {
        add_expr(&call->apply.function, walk);
    }
    add_expr(&call->apply.argument, walk);
    site_of(walk->search, call->apply.argument)->label = call->apply.label;
}

static void add_children(Walk *walk, Expr *expr) {
    if (expr->kind == EXPR_APPLY) {
        add_call(walk, expr);
        return;
    }
    if (expr->kind == EXPR_OPERATOR) {
        add_expr(&expr->operation.function, walk);
        for (uint32_t i = 0; i < expr->operation.count; i++) {
            add_expr(&expr->operation.operands[i], walk);
        }
        return;
    }
    if (expr->kind == EXPR_FUN || expr->kind == EXPR_MU) {
        add_pattern(walk, &expr->fun.parameter);
    } else if (expr->kind == EXPR_LET) {
        add_binding_patterns(walk, &expr->let.bindings);
    } else if (expr->kind == EXPR_FUNCTION) {
        add_case_patterns(walk, expr);
    } else if (expr->kind == EXPR_ANNOTATED) {
        add_annotation(walk, &expr->annotated.type, expr);
    }
    expr_each_child(expr, add_expr, walk);
}

static void add_expr(Expr **slot, void *state) {
    const Walk *walk = state;
    Search *search = walk->search;
    guard_check(search->typing->guard);
    Site *parent = walk->parent;
    Site *site =
        add_site(walk, *slot, (Site){.expr = *slot, .slot = (void *)slot, .span = (*slot)->span});
    if (parent) {
        site->position = parent->children.count;
        site->context = context_in(parent->expr, *slot, site->position);
        VECTOR_PUSH(search->arena, parent->children, site);
    } else if (search->items.items[walk->item].item.kind != ITEM_EXPR) {
        site->context = AS_DEFINITION;
    }
    add_children(&(Walk){search, site, walk->item}, *slot);
    site->size = search->sites.count - site->index;
    if (parent && site->position == 0 &&
        (parent->expr->kind == EXPR_MATCH || parent->expr->kind == EXPR_TRY)) {
        add_case_patterns(walk, parent->expr);
    }
}

/* Goes past the arrows of a type, and returns how many there were. `heads` may be NULL. */
static uint32_t skip_arrows(Search *search, Type **type, uint8_t *heads) {
    uint32_t count = 0;
    for (*type = type_expand(search->typing, *type);
         (*type)->kind == TYPE_ARROW && count < MAX_PATH; count++) {
        if (heads && count < MAX_ARGUMENTS) {
            heads[count] = (uint8_t)type_head(search, (*type)->args[0]);
        }
        *type = type_expand(search->typing, (*type)->args[1]);
    }
    return count;
}

/* Tells the uses of a function how it is written. Inside its definition a name's type is made by
 * its uses, the wrong ones too, so there its parameters are taken from the definition. */
static void note_definition(const Search *search, const Site *definition) {
    uint32_t count = 0;
    const Site *body = definition;
    for (; site_is(body, EXPR_FUN); body = site_of(search, body->expr->fun.body)) {
        count++;
    }
    count += site_is(body, EXPR_FUNCTION);
    Sites uses = binder_uses(search, binding_name(site_binding(search, definition)));
    for (uint32_t i = 0; count > 0 && i < uses.count; i++) {
        Site *use = uses.items[i];
        use->written_arity = count;
        if (site_contains(definition, use)) {
            memcpy(use->parameters, definition->parameters, sizeof use->parameters);
            use->arity = use->declared_arity = count;
        }
    }
}

static void note_judgement(Search *search, Site *site, const Judgement *judgement) {
    site->judgement = judgement;
    if (judgement->type) {
        Type *type = judgement->type;
        Type *declared = judgement->local   ? judgement->local->type
                         : judgement->value ? judgement->value->scheme
                                            : type;
        site->head = type_head(search, type);
        site->arity = skip_arrows(search, &type, NULL);
        site->declared_arity =
            declared ? skip_arrows(search, &declared, site->parameters) : site->arity;
        site->result = type_head(search, type);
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

static void run_unchanged(Search *search, Trial *trial, uint32_t first) {
    trial_run(search, trial, first, TRIAL_LOG);
    for (uint32_t i = 0; i < trial->log.events.count; i++) {
        const Event *event = &trial->log.events.items[i];
        Site *site = event->kind == EVENT_ENTER ? site_of(search, event->judgement->expr) : NULL;
        if (site && !site->judgement) {
            note_judgement(search, site, event->judgement);
        }
    }
    trial_finish(search, trial);
}

void sites_collect(Search *search) {
    for (uint32_t i = 0; i < search->items.count; i++) {
        Item *item = &search->items.items[i].item;
        Walk walk = {search, NULL, i};
        if (item->kind == ITEM_LET) {
            add_binding_patterns(&walk, &item->let);
        }
        item_each_expr(item, add_expr, &walk);
    }
    /* No trial makes more changes, so the list never moves into memory that a trial releases. */
    search->changes.capacity = 3 * search->sites.count + 2;
    search->changes.items = ARENA_ARRAY(search->arena, SavedSlot, search->changes.capacity);
    Trial trial;
    run_unchanged(search, &trial, search_last(search));
    search->log = trial.log;
    search->errors = trial.errors;
    if (search->items.count > 1) {
        run_unchanged(search, &trial, 0);
    }
    for (uint32_t i = 0; i < search->sites.count; i++) {
        if (search->sites.items[i]->context == AS_DEFINITION) {
            note_definition(search, search->sites.items[i]);
        }
    }
    const Equation *equation = &search->error->equation;
    Site *subject = equation->expr ? site_of(search, equation->expr) //
                                   : site_of(search, equation->pattern);
    search->noticed = subject ? subject : site_of(search, search->error->expr);
}

Site *site_of(const Search *search, const void *node) {
    return node ? pointer_map_get(&search->by_node, node) : NULL;
}

Location site_location(const Search *search, const Site *site) {
    return (Location){search_source(search), site->span};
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

const Bindings *site_bindings(const Search *search, const Site *site) {
    const Item *item = &search->items.items[site->item].item;
    if (site->context != AS_DEFINITION) {
        return NULL;
    }
    if (site->parent) {
        return site_is(site->parent, EXPR_LET) ? &site->parent->expr->let.bindings : NULL;
    }
    return item->kind == ITEM_LET ? &item->let : NULL;
}

const Binding *site_binding(const Search *search, const Site *site) {
    const Bindings *bindings = site_bindings(search, site);
    for (uint32_t i = 0; bindings && i < bindings->count; i++) {
        if (bindings->items[i].value == site->expr) {
            return &bindings->items[i];
        }
    }
    return NULL;
}

const Binder *binding_name(const Binding *binding) {
    const Pattern *pattern = binding ? binding->pattern : NULL;
    while (pattern && pattern->kind == PATTERN_ANNOTATED) {
        pattern = pattern->annotated.pattern;
    }
    return pattern && pattern->kind == PATTERN_VAR ? pattern->alias.binder : NULL;
}
