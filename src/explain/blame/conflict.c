/* The type that a place has against the type that is wanted there. */
#include "search.h"

#include "milner/typing/unify.h"

/* How many uses of the polymorphic definitions round a place are tried. */
enum { INSTANCE_TRIES = 32 };

Shape shape_of(Search *search, Type *type) {
    static const Shape BUILTIN_SHAPES[BUILTIN_COUNT] = {
        [BUILTIN_INT] = SHAPE_INT,     [BUILTIN_FLOAT] = SHAPE_FLOAT,
        [BUILTIN_CHAR] = SHAPE_CHAR,   [BUILTIN_STRING] = SHAPE_STRING,
        [BUILTIN_BOOL] = SHAPE_BOOL,   [BUILTIN_UNIT] = SHAPE_UNIT,
        [BUILTIN_EXN] = SHAPE_OTHER,   [BUILTIN_LIST] = SHAPE_LIST,
        [BUILTIN_ARRAY] = SHAPE_OTHER, [BUILTIN_FORMAT] = SHAPE_OTHER,
    };
    type = type_expand(search->typing, type);
    if (type->kind != TYPE_NAMED) {
        return type->kind == TYPE_VAR     ? SHAPE_VAR
               : type->kind == TYPE_ARROW ? SHAPE_ARROW
                                          : SHAPE_TUPLE;
    }
    for (int i = 0; i < BUILTIN_COUNT; i++) {
        if (type->decl == search->typing->builtins[i]) {
            return BUILTIN_SHAPES[i];
        }
    }
    return type->arity == 1 && symbol_is(type->decl->data.name, "ref") ? SHAPE_REF : SHAPE_OTHER;
}

Type *type_rebuilt(Search *search, const Type *type, Type *const *args) {
    if (type->kind == TYPE_ARROW) {
        return type_arrow(search->typing, args[0], args[1]);
    }
    return type->kind == TYPE_TUPLE ? type_tuple(search->typing, args, type->arity)
                                    : type_named(search->typing, type->decl, args);
}

bool types_agree(Typing *typing, Type *a, Type *b) {
    TypingMark mark = typing_mark(typing);
    bool agree = unify(typing, a, b, NULL, NULL);
    typing_rollback(typing, mark);
    return agree;
}

static bool same_head(const Type *a, const Type *b) {
    return a->kind != TYPE_VAR && a->kind == b->kind && a->arity == b->arity && a->decl == b->decl;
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

/* Inside `let f x = x + 1 in f true`, x cut off from + has just a quantified type. It is the use of
 * f that makes it bool, so the uses of the definitions round the place are tried in turn. */
static bool specialise(Search *search, const InferenceLog *record, uint32_t from,
                       Conflict *conflict, int *tries) {
    Typing *typing = search->typing;
    if (conflict_locate(search, conflict)) {
        return true;
    }
    if (conflict->instance_count == sizeof conflict->instances / sizeof(const Event *)) {
        return false;
    }
    Types variables =
        type_variables(typing, type_arrow(typing, conflict->has, conflict->wanted), TIME_NOW);
    for (uint32_t i = from; (*tries > 0) && (i < record->events.count); i++) {
        const Event *event = &record->events.items[i];
        TypingMark mark = typing_mark(typing);
        if (event->kind == EVENT_INSTANTIATE && bind_instance(search, variables, event) > 0) {
            --*tries;
            conflict->instances[conflict->instance_count++] = event;
            if (specialise(search, record, i + 1, conflict, tries)) {
                return true;
            }
            conflict->instance_count--;
        }
        typing_rollback(typing, mark);
    }
    return false;
}

/* A string literal is a format only where one is wanted, so the cut would change its type. */
static bool lost_its_format(Search *search, const Site *site, const Conflict *conflict) {
    return site->shape == SHAPE_OTHER && shape_of(search, conflict->has) == SHAPE_STRING;
}

bool conflict_at(Search *search, const Site *site, Trial *trial, Conflict *conflict) {
    Expr *cut = ARENA_NEW(search->arena, Expr);
    *cut = (Expr){.kind = EXPR_SEQUENCE,
                  .span = site->expr->span,
                  .pair = {site->expr, expr_masked(search, site->expr)}};
    trial_replace(search, site, cut);
    trial_run(search, trial, site->part, TRIAL_RECORD);
    const Judgement *judgement = trial_judgement(trial, cut);
    if (!judgement || !judgement->type) {
        return false;
    }
    *conflict =
        (Conflict){.inside = judgement->premises.items[0], .outside = judgement->premises.items[1]};
    conflict->has = conflict->inside->type;
    conflict->wanted = conflict->outside->type;
    int tries = INSTANCE_TRIES;
    return !lost_its_format(search, site, conflict) &&
           specialise(search, &trial->record, judgement->last_event, conflict, &tries);
}

/* Whether `whole` is `part` with one more constructor of this shape round it. */
static bool wraps(Search *search, Type *whole, Type *part, Shape shape) {
    whole = type_expand(search->typing, whole);
    if (shape_of(search, whole) != shape) {
        return false;
    }
    for (uint32_t i = shape == SHAPE_ARROW; i < whole->arity; i++) {
        if (types_agree(search->typing, whole->args[i], part)) {
            return true;
        }
    }
    return false;
}

Gap conflict_gap(Search *search, const Conflict *conflict) {
    static const struct {
        Shape shape;
        Gap has_wraps, wanted_wraps;
    } GAPS[] = {
        {SHAPE_LIST, GAP_EXTRA_LIST, GAP_LACKS_LIST},
        {SHAPE_ARROW, GAP_LACKS_ARGUMENT, GAP_LACKS_PARAMETER},
        {SHAPE_TUPLE, GAP_EXTRA_TUPLE, GAP_LACKS_TUPLE},
    };
    for (size_t i = 0; i < sizeof GAPS / sizeof *GAPS; i++) {
        if (wraps(search, conflict->has, conflict->wanted, GAPS[i].shape)) {
            return GAPS[i].has_wraps;
        }
        if (wraps(search, conflict->wanted, conflict->has, GAPS[i].shape)) {
            return GAPS[i].wanted_wraps;
        }
    }
    return GAP_OTHER;
}
