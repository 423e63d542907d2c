/* The type that a place has against the type that is wanted there. */
#include "search.h"

#include "milner/typing/unify.h"

/* How many uses of the polymorphic definitions round a place are tried. */
enum { INSTANCE_TRIES = 32 };

TypeHead type_head(Search *search, Type *type) {
    static const TypeHead HEADS[BUILTIN_COUNT] = {
        [BUILTIN_INT] = HEAD_INT,       [BUILTIN_FLOAT] = HEAD_FLOAT,
        [BUILTIN_CHAR] = HEAD_CHAR,     [BUILTIN_STRING] = HEAD_STRING,
        [BUILTIN_BOOL] = HEAD_BOOL,     [BUILTIN_UNIT] = HEAD_UNIT,
        [BUILTIN_LIST] = HEAD_LIST,     [BUILTIN_ARRAY] = HEAD_ARRAY,
        [BUILTIN_FORMAT] = HEAD_FORMAT,
    };
    type = type_expand(search->typing, type);
    if (type->kind != TYPE_NAMED) {
        return type->kind == TYPE_VAR     ? HEAD_VAR
               : type->kind == TYPE_ARROW ? HEAD_ARROW
               : type->kind == TYPE_TUPLE ? HEAD_TUPLE
                                          : HEAD_OTHER;
    }
    for (int i = 0; i < BUILTIN_COUNT; i++) {
        if (type->decl == search->typing->builtins[i] && HEADS[i] != HEAD_NONE) {
            return HEADS[i];
        }
    }
    return type->arity == 1 && symbol_is(type->decl->data.name, "ref") ? HEAD_REF : HEAD_OTHER;
}

bool types_agree(Typing *typing, Type *a, Type *b) {
    TypingMark mark = typing_mark(typing);
    bool agree = unify(typing, a, b, NULL, NULL);
    typing_rollback(typing, mark);
    return agree;
}

bool type_could_be(Search *search, Type *representation, Type *other) {
    return representation &&
           types_agree(search->typing,
                       type_instantiate(search->typing, representation, LEVEL_GENERIC), other);
}

bool type_hides(Search *search, const Type *type, Type *other) {
    const TypeDecl *inner = type->kind == TYPE_NAMED ? type->decl->hidden : NULL;
    while (inner && inner->hidden) {
        inner = inner->hidden;
    }
    return inner && type_could_be(search, inner->abbreviates, other);
}

static bool same_head(const Type *a, const Type *b) {
    if (a->kind == TYPE_VAR || a->kind != b->kind || a->arity != b->arity) {
        return false;
    }
    return a->kind == TYPE_NAMED
               ? type_decls_equal(a->decl, b->decl)
               : a->kind != TYPE_ARROW || (a->label == b->label && a->name == b->name);
}

/* Unifies the arguments in turn, and returns the index of the first pair that cannot be. */
static uint32_t first_difference(Typing *typing, Type *a, Type *b) {
    uint32_t i = 0;
    for (; i + 1 < a->arity && types_agree(typing, a->args[i], b->args[i]); i++) {
        unify(typing, a->args[i], b->args[i], NULL, NULL);
    }
    return i;
}

bool conflict_locate(Search *search, Conflict *conflict) {
    Typing *typing = search->typing;
    TypingMark mark = typing_mark(typing);
    UnifyStep step;
    bool agree = unify(typing, conflict->has, conflict->wanted, NULL, &step);
    typing_rollback(typing, mark);
    if (agree) {
        return false;
    }
    Path *path = &conflict->path;
    Type *has = type_expand(typing, conflict->has);
    Type *wanted = type_expand(typing, conflict->wanted);
    for (path->length = 0; same_head(has, wanted) && has->arity > 0 && path->length < MAX_PATH;) {
        uint32_t index = first_difference(typing, has, wanted);
        path->steps[path->length++] = index;
        has = type_expand(typing, has->args[index]);
        wanted = type_expand(typing, wanted->args[index]);
    }
    conflict->has_part = has;
    conflict->wanted_part = wanted;
    conflict->occurs = step.rule == UNIFY_OCCURS;
    /* A variable may be seen to occur in the other part only under the bindings made on the way. */
    if (!conflict->occurs) {
        typing_rollback(typing, mark);
    }
    return true;
}

/* A scheme in the environment is a copy, whose variables keep their ids. */
int bind_instance(Search *search, Types variables, const Event *event) {
    int bound = 0;
    for (uint32_t i = 0; i < variables.count; i++) {
        Type *variable = variables.items[i];
        search_spend(search, 1 + event->instance.quantified.count / 16);
        for (uint32_t j = 0; j < event->instance.quantified.count; j++) {
            if (variable->level != LEVEL_GENERIC ||
                variable->id != event->instance.quantified.items[j]->id) {
                continue;
            }
            if (!unify(search->typing, variable, event->instance.fresh.items[j], NULL, NULL)) {
                return -1;
            }
            bound++;
        }
    }
    return bound;
}

/* Inside `let f x = x + 1 in f true`, x detached from + has just a quantified type. It is the use of
 * f that makes it bool, so the uses of the definitions round the place are tried in turn. */
static bool specialise(Search *search, const InferenceLog *log, uint32_t from, Conflict *conflict,
                       int *tries) {
    Typing *typing = search->typing;
    if (conflict_locate(search, conflict)) {
        return true;
    }
    if (conflict->instance_count == sizeof conflict->instances / sizeof(const Event *)) {
        return false;
    }
    Types variables =
        type_variables(typing, type_arrow(typing, conflict->has, conflict->wanted), TIME_NOW);
    for (uint32_t i = from; (*tries > 0) && (i < log->events.count); i++) {
        const Event *event = &log->events.items[i];
        TypingMark mark = typing_mark(typing);
        if (event->kind == EVENT_INSTANTIATE && bind_instance(search, variables, event) > 0) {
            --*tries;
            conflict->instances[conflict->instance_count++] = event;
            if (specialise(search, log, i + 1, conflict, tries)) {
                return true;
            }
            conflict->instance_count--;
        }
        typing_rollback(typing, mark);
    }
    return false;
}

/* A string literal is a format only where one is wanted, so detaching it, or the function that it
 * is given to, changes its type. */
static bool lost_its_format(Search *search, const Site *site, const Conflict *conflict) {
    bool literal = site->head == HEAD_FORMAT;
    for (uint32_t i = 1; site->context == AS_CALLEE && i < site->parent->children.count; i++) {
        literal |= site_child(site->parent, i)->head == HEAD_FORMAT;
    }
    Type *part = site->context == AS_CALLEE ? conflict->wanted_part : conflict->has_part;
    return literal && type_head(search, part) == HEAD_STRING;
}

/* The expression before which a pattern or an annotation can be typed on its own. */
static const Site *host_of(const Search *search, const Site *site) {
    const Site *host = site;
    while (!host->expr && host->parent) {
        host = host->parent;
    }
    for (uint32_t i = host->index; !host->expr && i < search->sites.count; i++) {
        host = search->sites.items[i];
    }
    return host;
}

/* Gives the nodes whose types are the site's own and that of its place. */
static void detach(Search *search, const Site *site, const void **inside, const void **outside) {
    Expr *hole = expr_hole(search, site->span);
    if (site->expr) {
        trial_sequence(search, site, site->expr, hole);
        *inside = site->expr;
        *outside = hole;
        return;
    }
    Expr *alone = expr_new(
        search, site->pattern
                    ? (Expr){.kind = EXPR_FUN, .span = site->span, .fun = {site->pattern, hole}}
                    : (Expr){.kind = EXPR_ANNOTATED,
                             .span = site->span,
                             .annotated = {hole, site->annotation}});
    const void *any = trial_mask(search, site);
    const Site *host = host_of(search, site);
    trial_sequence(search, host, alone, host->expr);
    *inside = site->pattern ? (const void *)site->pattern : alone;
    *outside = site->pattern ? any : site->annotated;
}

bool conflict_at(Search *search, const Site *site, Trial *trial, Conflict *conflict) {
    const void *inside = NULL;
    const void *outside = NULL;
    if (site->uncovers_error) {
        top_down_cover_rest(search);
    }
    detach(search, site, &inside, &outside);
    trial_run(search, trial, site->item, TRIAL_LOG);
    *conflict = (Conflict){.inside = trial_judgement(trial, inside),
                           .outside = trial_judgement(trial, outside)};
    if (!conflict->inside || !conflict->inside->type || !conflict->outside ||
        !conflict->outside->type) {
        return false;
    }
    conflict->has = conflict->inside->type;
    conflict->wanted = conflict->outside->type;
    int tries = INSTANCE_TRIES;
    return specialise(search, &trial->log, conflict->outside->last_event, conflict, &tries) &&
           !lost_its_format(search, site, conflict);
}
