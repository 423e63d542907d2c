#include "origin.h"

/* A trail longer than this is given up. */
enum { MAX_HOPS = 400 };

typedef struct {
    Search *search;
    const Trial *trial;
    const Conflict *conflict;
    Origin *origin;
    Path path; /* to the part, from the type being looked at */
    uint32_t hops;
} Tracer;

static void trace_judgement(Tracer *t, const Judgement *judgement);
static void trace_side(Tracer *t, const Event *event, bool left);

static void path_drop(Path *path, uint32_t count) {
    path->length -= count;
    memmove(path->steps, path->steps + count, path->length * sizeof *path->steps);
}

static bool path_prepend(Path *path, uint32_t step) {
    if (path->length == MAX_PATH) {
        return false;
    }
    memmove(path->steps + 1, path->steps, path->length++ * sizeof *path->steps);
    path->steps[0] = step;
    return true;
}

static void add_link(Tracer *t, Link link) {
    for (uint32_t i = 0; i < t->origin->links.count; i++) {
        const Link *old = &t->origin->links.items[i];
        if (old->event == link.event && old->use == link.use) {
            return;
        }
    }
    VECTOR_PUSH(t->search->arena, t->origin->links, link);
}

/* The event of the unification step that bound `variable`, or NULL if this trial has none. */
static const Event *binding_of(const Tracer *t, const Type *variable) {
    const Event *events = t->trial->log.events.items;
    uint32_t low = 0;
    for (uint32_t high = t->trial->log.events.count; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (events[middle].time < variable->bound_at) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    const Event *event = low > 0 ? &events[low - 1] : NULL;
    return event && event->kind == EVENT_UNIFY && event->step.rule == UNIFY_BIND &&
                   event->step.left == variable
               ? event
               : NULL;
}

/* The equation that a step solves, and the way down its two sides to that step. */
static const Event *equation_of(const Event *step, Path *path) {
    uint32_t depth = step->step.depth;
    uint32_t index = 0;
    const Event *event = step - 1;
    for (; event->kind == EVENT_UNIFY; event--) {
        if (event->step.depth == depth) {
            index++;
        } else if (event->step.depth < depth) {
            if (event->step.rule == UNIFY_DECOMPOSE && !path_prepend(path, index)) {
                return NULL;
            }
            depth--;
            index = 0;
        }
    }
    return event->kind == EVENT_EQUATION ? event : NULL;
}

static Type *unfolded(Tracer *t, Type *type) {
    bool abbreviation = type->kind == TYPE_NAMED && type->decl->abbreviates;
    return abbreviation ? type_expand(t->search->typing, type) : type;
}

/* Whether `variable` is what stood at `path` in `type` just before it was bound. */
static bool stood_at(Tracer *t, Type *type, const Path *path, const Type *variable) {
    for (uint32_t i = 0;; i++) {
        type = type_resolve_at(type, variable->bound_at - 1);
        if (i == path->length) {
            return type == variable;
        }
        type = unfolded(t, type);
        if (path->steps[i] >= type->arity) {
            return false;
        }
        type = type->args[path->steps[i]];
    }
}

/* Adds the equations that had brought `variable` to `path` in `type`, the last of them first. */
static void link_approach(Tracer *t, Type *type, const Path *path, uint32_t depth,
                          const Type *variable) {
    guard_check(t->search->typing->guard);
    if (type == variable || ++t->hops > MAX_HOPS) {
        return;
    }
    if (type->kind == TYPE_VAR && type->link) {
        link_approach(t, type->link, path, depth, variable);
        const Event *step = binding_of(t, type);
        const Event *equation = step ? equation_of(step, &(Path){.length = 0}) : NULL;
        if (equation) {
            add_link(t, (Link){.event = equation});
        }
    } else if (depth < path->length && path->steps[depth] < type->arity) {
        link_approach(t, type->args[path->steps[depth]], path, depth + 1, variable);
    }
}

static void cross_equation(Tracer *t, const Event *step, const Type *variable) {
    Path down = {.length = 0};
    const Event *event = equation_of(step, &down);
    if (!event) {
        return;
    }
    bool from_left = stood_at(t, event->equation.left, &down, variable);
    link_approach(t, from_left ? event->equation.left : event->equation.right, &down, 0, variable);
    add_link(t, (Link){.event = event});
    for (uint32_t i = down.length; i-- > 0;) {
        if (!path_prepend(&t->path, down.steps[i])) {
            return;
        }
    }
    trace_side(t, event, !from_left);
}

/* What a quantified variable became at the use under which the conflict arises, or NULL. */
static Type *instance_of(Tracer *t, const Type *variable) {
    for (uint32_t i = 0; i < t->conflict->instance_count; i++) {
        const Event *event = t->conflict->instances[i];
        for (uint32_t j = 0; j < event->instance.quantified.count; j++) {
            if (event->instance.quantified.items[j]->id == variable->id) {
                add_link(t, (Link){.event = event});
                return event->instance.fresh.items[j];
            }
        }
    }
    return NULL;
}

/* Goes down the path in a type as it was built. Returns true if the part was there from the start;
 * otherwise the trail has been followed to its end. */
static bool trace_type(Tracer *t, Type *type) {
    bool own = true;
    for (uint32_t depth = 0; ++t->hops < MAX_HOPS;) {
        if (type->kind != TYPE_VAR) {
            type = unfolded(t, type);
            if (depth == t->path.length || t->path.steps[depth] >= type->arity) {
                return own && depth == t->path.length;
            }
            type = type->args[t->path.steps[depth++]];
            continue;
        }
        const Event *step = type->link ? binding_of(t, type) : NULL;
        if (step) {
            path_drop(&t->path, depth);
            cross_equation(t, step, type);
            return false;
        }
        if (type->link && type->bound_at > t->trial->end) {
            own = false;
            type = instance_of(t, type);
        } else {
            type = type->link;
        }
        if (!type) {
            return false;
        }
    }
    return false;
}

static void end_at(Tracer *t, const Judgement *judgement, Type *type, const Equation *demand) {
    if (trace_type(t, type)) {
        t->origin->judgement = judgement;
        t->origin->demand = demand;
    }
}

/* The pattern that binds a local name. Patterns precede uses, and the nearest is this one's. */
static const Judgement *pattern_binding(Tracer *t, const Judgement *use) {
    const Event *events = t->trial->log.events.items;
    search_spend(t->search, use->first_event / 64);
    for (uint32_t i = use->first_event; i-- > 0;) {
        const Pattern *pattern =
            events[i].kind == EVENT_ENTER ? events[i].judgement->pattern : NULL;
        if (pattern && (pattern->kind == PATTERN_VAR || pattern->kind == PATTERN_ALIAS) &&
            pattern->alias.binder == use->local->binder) {
            return events[i].judgement;
        }
    }
    return NULL;
}

static uint32_t premise_index(const Judgement *parent, const Judgement *premise) {
    uint32_t i = 0;
    while (i + 1 < parent->premises.count && parent->premises.items[i] != premise) {
        i++;
    }
    return i;
}

/* The type that a pattern is matched against. */
static void trace_matched(Tracer *t, const Judgement *pattern, Type *matched) {
    guard_check(t->search->typing->guard);
    const Judgement *parent = pattern->parent;
    if (!parent || !matched) {
        return;
    }
    uint32_t index = premise_index(parent, pattern);
    if (parent->rule == RULE_MATCH && parent->premises.items[0]->type == matched) {
        trace_judgement(t, parent->premises.items[0]);
    } else if (parent->rule == RULE_LET && index > 0) {
        trace_judgement(t, parent->premises.items[index - 1]);
    } else if (parent->pattern &&
               (parent->pattern->kind == PATTERN_OR || parent->pattern->kind == PATTERN_ALIAS)) {
        trace_matched(t, parent, matched);
    } else {
        end_at(t, parent, matched, NULL);
    }
}

static void trace_variable(Tracer *t, const Judgement *use) {
    if (!trace_type(t, use->type)) {
        return;
    }
    const Judgement *pattern = use->local ? pattern_binding(t, use) : NULL;
    if (pattern) {
        add_link(t, (Link){.use = use});
        trace_matched(t, pattern, pattern->type);
    } else {
        t->origin->judgement = use;
    }
}

static const Judgement *first_branch(const Judgement *judgement) {
    const Expr *expr = judgement->expr;
    const Expr *first = expr->kind == EXPR_IF    ? expr->branch.then
                        : expr->kind == EXPR_TRY ? expr->match.subject
                                                 : expr->match.cases[0].body;
    for (uint32_t i = 0; i < judgement->premises.count; i++) {
        /* A trial may put another node in the tree, with the same span. */
        const Expr *premise = judgement->premises.items[i]->expr;
        if (premise && premise->span.start == first->span.start) {
            return judgement->premises.items[i];
        }
    }
    return NULL;
}

/* The premise whose type is the part of the conclusion's that the path enters first, or NULL. */
static const Judgement *premise_for_part(const Judgement *judgement, uint32_t step) {
    switch (judgement->rule) {
    case RULE_ABS:
    case RULE_PAIR:
    case RULE_TUPLE:
    case RULE_LIST:
    case RULE_ARRAY:
    case RULE_CONS:
        return step < judgement->premises.count ? judgement->premises.items[step] : NULL;
    case RULE_FUNCTION:
        return step == 1 ? first_branch(judgement) : NULL;
    default:
        return NULL;
    }
}

/* The premise whose type is the conclusion's, or NULL. */
static const Judgement *premise_for_whole(const Judgement *judgement) {
    switch (judgement->rule) {
    case RULE_LET:
    case RULE_LETREC:
    case RULE_LOCAL:
    case RULE_SEQ:
        return judgement->premises.items[judgement->premises.count - 1];
    case RULE_IF:
    case RULE_IFZ:
    case RULE_IFNIL:
        return judgement->expr->branch.otherwise ? first_branch(judgement) : NULL;
    case RULE_MATCH:
    case RULE_TRY:
        return first_branch(judgement);
    case RULE_FIX:
        return judgement->premises.items[0];
    default:
        return NULL;
    }
}

/* The operator's type is σ1 → … → σn → σ: this goes to what follows `operands` arrows. */
static void trace_operator(Tracer *t, const Judgement *operation, uint32_t operands) {
    for (uint32_t i = 0; i < operands; i++) {
        if (!path_prepend(&t->path, 1)) {
            return;
        }
    }
    trace_judgement(t, operation->premises.items[0]);
}

static void trace_judgement(Tracer *t, const Judgement *judgement) {
    guard_check(t->search->typing->guard);
    if (!judgement || !judgement->type || ++t->hops > MAX_HOPS) {
        return;
    }
    const Judgement *whole = premise_for_whole(judgement);
    const Judgement *part = t->path.length ? premise_for_part(judgement, t->path.steps[0]) : NULL;
    if (whole) {
        trace_judgement(t, whole);
    } else if (part) {
        path_drop(&t->path, 1);
        trace_judgement(t, part);
    } else if (judgement->rule == RULE_OP) {
        trace_operator(t, judgement, judgement->premises.count - 1);
    } else if (judgement->rule == RULE_VAR) {
        trace_variable(t, judgement);
    } else {
        end_at(t, judgement, judgement->type, NULL);
    }
}

static const Judgement *subject_of(const Event *event) {
    const Judgement *judgement = event->judgement;
    if (judgement && judgement->pattern && event->equation.expr) {
        judgement = judgement->parent; /* let x : t = e */
    }
    for (uint32_t i = 0; judgement && i < judgement->premises.count; i++) {
        if (event->equation.expr && judgement->premises.items[i]->expr == event->equation.expr) {
            return judgement->premises.items[i];
        }
    }
    return NULL;
}

/* The right side of an equation: what the subject's place wants. */
static void trace_demand(Tracer *t, const Event *event) {
    const Judgement *rule = event->judgement;
    const Equation *equation = &event->equation;
    const Judgement *subject = subject_of(event);
    bool inside = t->path.length > 0 && t->path.steps[0] == 0;
    if ((equation->why == WHY_APPLY || equation->why == WHY_TAIL) && inside) {
        path_drop(&t->path, 1);
        trace_judgement(t, rule->premises.items[equation->why == WHY_APPLY]);
    } else if (equation->why == WHY_OPERAND && subject != rule->premises.items[0]) {
        if (path_prepend(&t->path, 0)) {
            trace_operator(t, rule, premise_index(rule, subject) - 1);
        }
    } else if (equation->why == WHY_BRANCH) {
        trace_judgement(t, first_branch(rule));
    } else if (equation->why == WHY_ELEMENT) {
        trace_judgement(t, rule->premises.items[0]);
    } else if (equation->why == WHY_PATTERN) {
        trace_matched(t, rule, equation->right);
    } else {
        end_at(t, rule, equation->right, equation);
    }
}

static void trace_side(Tracer *t, const Event *event, bool left) {
    guard_check(t->search->typing->guard);
    if (!event->judgement) {
        return;
    }
    if (!left) {
        trace_demand(t, event);
    } else if (event->equation.why == WHY_APPLY) {
        trace_judgement(t, event->judgement->premises.items[0]);
    } else if (event->equation.expr) {
        trace_judgement(t, subject_of(event));
    } else {
        end_at(t, event->judgement, event->equation.left, NULL);
    }
}

static Tracer tracer(Search *search, const Trial *trial, const Conflict *conflict, Origin *origin) {
    *origin = (Origin){.judgement = NULL};
    return (Tracer){search, trial, conflict, origin, conflict->path, 0};
}

void origins_of_conflict(Search *search, const Trial *trial, const Conflict *conflict, Origin *has,
                         Origin *wanted) {
    Tracer t = tracer(search, trial, conflict, has);
    trace_judgement(&t, conflict->inside);
    t = tracer(search, trial, conflict, wanted);
    if (conflict->outside->pattern) {
        trace_matched(&t, conflict->outside, conflict->wanted);
    } else {
        trace_judgement(&t, conflict->outside);
    }
}
