/* Labelled and optional arguments. At run time a function takes its arguments in the order of its
 * type, and an optional one is an option. */
#include "plain.h"

#include "milner/typing/print.h"

/* ---- Functions ---- */

static Type *option_of(Inference *w, Type *type) {
    return type_named(w->typing, w->typing->option, &type);
}

/* As in OCaml, a default is computed only once all the parameters that follow it are there. */
static Expr *under_parameters(Inference *w, Expr *body, Pattern *pattern, Expr *value) {
    guard_check(w->typing->guard);
    body = expr_plain(body);
    if (body->kind == EXPR_FUN) {
        Expr *copy = plain_copy(w, body);
        copy->fun.body = under_parameters(w, body->fun.body, pattern, value);
        return copy;
    }
    if (body->kind != EXPR_FUNCTION) {
        return plain_let(w, pattern, value, body);
    }
    Binder *subject = plain_binder(w, NULL);
    Expr *match = plain_copy(w, body);
    match->kind = EXPR_MATCH;
    match->match.subject = plain_variable(w, subject, body->span);
    return plain_function(w, plain_name_pattern(w, subject, body->span),
                          plain_let(w, pattern, value, match));
}

/*  α fresh    Γ, x : α ⊢ e : τ              With `?l:x`, x is an α option.
 *  ───────────────────────────  LabelAbs    With `?l:(x = d)`, x and d are α.
 *   Γ ⊢ λ~l:x.e : l:α → τ
 */
Type *infer_label_abs(Inference *w, Expr *abs, Type *expected) {
    ArgLabel label = abs->fun.label;
    Expr *fallback = abs->fun.fallback;
    Type *alpha = fresh(w);
    if (expected && !expected_head(w, expected)) {
        expect(w, expected,
               type_labelled_arrow(w->typing, label, alpha, type_var(w->typing, w->level)));
    }
    expect(w, alpha, expected_argument(w, expected));
    if (fallback) {
        infer_against(w, fallback, alpha, WHY_DEFAULT);
    }
    PatternScope bound = {.kind = LOCAL_LAMBDA};
    pattern_check_whole(w, abs->fun.parameter,
                        label.kind == LABEL_OPTIONAL && !fallback ? option_of(w, alpha) : alpha,
                        &bound);
    pattern_assume(w, &bound);
    Type *body = infer(w, abs->fun.body, expected_result(w, expected, alpha));
    if (fallback && w->options.resolve) {
        Binder *option = plain_binder(w, label.name);
        Expr *value = plain_default(w, plain_variable(w, option, abs->span), fallback);
        /* The later parameters may rest on what a GADT's pattern reveals. */
        Expr *rest = bound.refines ? plain_let(w, abs->fun.parameter, value, abs->fun.body)
                                   : under_parameters(w, abs->fun.body, abs->fun.parameter, value);
        abs->plain = plain_function(w, plain_name_pattern(w, option, abs->span), rest);
    }
    return type_labelled_arrow(w->typing, label, alpha, body);
}

/* The arrows of a function as far as its last label, or NULL. */
static Type *labelled_shape(Inference *w, const Expr *function) {
    guard_check(w->typing->guard);
    if (function->kind != EXPR_FUN || (function->flags & EXPR_MASKED)) {
        return NULL;
    }
    Type *rest = labelled_shape(w, function->fun.body);
    if (!rest && function->fun.label.kind == LABEL_NONE) {
        return NULL;
    }
    Type *parameter = fresh(w);
    return type_labelled_arrow(w->typing, function->fun.label, parameter, rest ? rest : fresh(w));
}

void labels_announce(Inference *w, const Expr *function, Type *type) {
    Type *shape = type_resolve(type)->kind == TYPE_VAR ? labelled_shape(w, function) : NULL;
    if (shape) {
        equate(w, WHY_RECURSION, shape, type, function);
    }
}

/* ---- Calls ---- */

/* A parameter of the function, and what the call gives it. */
typedef struct {
    ArgLabel label;
    bool is_filled;
    Expr *argument; /* NULL for an optional one that is left out */
    bool needs_some;
} Slot;

/* `f a ~x:b c` is three applications, which fill one list of slots. */
typedef struct {
    Expr *function;
    VECTOR(Slot) slots;
    bool ignores_labels;
} LabelledCall;

static ArgLabel label_of(const Type *arrow) {
    return (ArgLabel){(LabelKind)arrow->label, arrow->name};
}

/* The next application of the same call, or NULL. */
static const Enclosing *next_in_call(const Enclosing *place) {
    const Enclosing *outer = place->outer;
    return outer && outer->expr->kind == EXPR_APPLY && outer->expr->apply.function == place->expr &&
                   !(place->expr->flags & EXPR_PARENTHESISED)
               ? outer
               : NULL;
}

static LabelledCall *call_so_far(const Inference *w, const Expr *app) {
    const Expr *function = app->apply.function;
    return function->flags & EXPR_PARENTHESISED ? NULL : pointer_map_get(&w->calls, function);
}

/* The arrows of a function's type, and in *result what follows them. Labels that are only expected
 * decide which argument goes where, so they cannot wait for their equation. */
static Types arrows_of(Inference *w, Type *function, Type **result) {
    Types arrows = {0};
    for (;; function = function->args[1]) {
        guard_check(w->typing->guard);
        function = type_expand(w->typing, function);
        if (function->kind == TYPE_VAR && expected_argument(w, function)) {
            expected_enforce(w);
            function = type_expand(w->typing, function);
        }
        if (function->kind != TYPE_ARROW) {
            *result = function;
            return arrows;
        }
        VECTOR_PUSH(w->arena, arrows, function);
    }
}

static uint32_t find_label(Types arrows, const Symbol *name) {
    uint32_t index = 0;
    while (index < arrows.count && arrows.items[index]->name != name) {
        index++;
    }
    return index;
}

/* `f ?x` passes x on if f has that label, or may have it and x is a parameter or a local. */
static void settle_hole(Inference *w, Expr *app, Type *function) {
    Expr *argument = app->apply.argument;
    Symbol *name = app->apply.label.name;
    Type *result = NULL;
    Types arrows = arrows_of(w, function, &result);
    bool is_bound =
        scope_find(w, name) || (!w->options.textbook && env_find(w->env, SPACE_VALUE, name));
    if (find_label(arrows, name) == arrows.count && !(result->kind == TYPE_VAR && is_bound) &&
        !(app->apply.function->flags & EXPR_MASKED)) {
        app->apply.label = (ArgLabel){0};
        *argument = (Expr){EXPR_HOLE, argument->flags & ~(uint32_t)EXPR_PUNNED, argument->span,
                           .hole = name};
    }
}

bool labels_are_involved(Inference *w, Expr *app, Type *function) {
    if (app->apply.label.kind == LABEL_OPTIONAL && (app->apply.argument->flags & EXPR_PUNNED)) {
        settle_hole(w, app, function);
    }
    const Type *arrow = expected_head(w, function);
    return app->apply.label.kind != LABEL_NONE || call_so_far(w, app) ||
           (arrow && arrow->kind == TYPE_ARROW && arrow->label != LABEL_NONE);
}

/* A call that gives every argument may leave out all the labels. */
static bool gives_all_without_labels(const Inference *w, Types arrows, const Type *result) {
    uint32_t missing = 0;
    for (uint32_t i = 0; i < arrows.count; i++) {
        missing += arrows.items[i]->label != LABEL_OPTIONAL;
    }
    for (const Enclosing *place = w->inside; place; place = next_in_call(place)) {
        if (place->expr->apply.label.kind != LABEL_NONE || missing-- == 0) {
            return false;
        }
    }
    return missing == 0 && result->kind != TYPE_VAR;
}

static bool is_given_later(const Inference *w, const Symbol *name) {
    const Enclosing *place = next_in_call(w->inside);
    while (place && place->expr->apply.label.name != name) {
        place = next_in_call(place);
    }
    return place != NULL;
}

static _Noreturn void refuse_argument(Inference *w, Expr *app, Type *function) {
    ArgLabel label = app->apply.label;
    TypePrinter printer = {.typing = w->typing, .env = w->env};
    const char *type = type_to_string(&printer, function);
    const char *message =
        label.kind == LABEL_NONE
            ? arena_format(w->arena,
                           "This argument needs a label: what the function still takes is %s.",
                           type)
            : arena_format(w->arena, "The function takes no argument %c%s here: its type is %s.",
                           label.kind == LABEL_OPTIONAL ? '?' : '~', label.name->text, type);
    infer_report(w, (TypeError){.kind = TYPE_ERROR_LABEL,
                                .location = {w->source, app->apply.argument->span},
                                .message = message,
                                .equation = {WHY_ARGUMENT, function, .expr = app->apply.argument},
                                .name = {label.name}});
    infer_stop(w);
}

/* The arrow that the argument goes to. Where the type ends in a variable, that becomes one more. */
static uint32_t choose_arrow(Inference *w, Expr *app, const LabelledCall *call, Type *function,
                             Types *arrows, Type **result) {
    ArgLabel label = app->apply.label;
    uint32_t index = call->ignores_labels ? 0 : find_label(*arrows, label.name);
    while (call->ignores_labels && index < arrows->count &&
           arrows->items[index]->label == LABEL_OPTIONAL) {
        index++;
    }
    if (index >= arrows->count) {
        if (((*result)->kind != TYPE_VAR || (*result)->rigid) &&
            (arrows->count > 0 || label.name)) {
            refuse_argument(w, app, function);
        }
        Type *parameter = fresh(w);
        Type *arrow = type_labelled_arrow(w->typing, label, parameter, fresh(w));
        equate(w, WHY_APPLY, *result, arrow, app->apply.argument);
        VECTOR_PUSH(w->arena, *arrows, arrow);
        *result = arrow->args[1];
    }
    return index;
}

/* Fills the slot of the arrow at `chosen`. An argument without a label also leaves out the optional
 * ones before it. Returns the type of what is still to be given. */
static Type *fill_slots(Inference *w, Expr *app, LabelledCall *call, Types arrows,
                        uint32_t chosen) {
    bool is_positional = app->apply.label.kind == LABEL_NONE;
    Types waiting = {0};
    for (uint32_t i = 0, next = 0; i <= chosen; i++, next++) {
        Type *arrow = arrows.items[i];
        while (next < call->slots.count && call->slots.items[next].is_filled) {
            next++;
        }
        if (next == call->slots.count) {
            VECTOR_PUSH(w->arena, call->slots, (Slot){label_of(arrow)});
        }
        Slot *slot = &call->slots.items[next];
        bool is_optional = arrow->label == LABEL_OPTIONAL;
        if (i == chosen) {
            slot->argument = app->apply.argument;
            slot->needs_some = is_optional && app->apply.label.kind != LABEL_OPTIONAL;
        }
        slot->is_filled =
            i == chosen || (is_positional && is_optional && !is_given_later(w, arrow->name));
        if (!slot->is_filled) {
            VECTOR_PUSH(w->arena, waiting, arrow);
        }
    }
    Type *rest = arrows.items[chosen]->args[1];
    for (uint32_t i = waiting.count; i-- > 0;) {
        rest = type_labelled_arrow(w->typing, label_of(waiting.items[i]), waiting.items[i]->args[0],
                                   rest);
    }
    return rest;
}

static Expr *slot_value(Inference *w, const Slot *slot, Span span) {
    return !slot->argument || slot->needs_some ? plain_option(w, slot->argument, span)
                                               : slot->argument;
}

/* `function` applied to the slots from `first` on. From the first gap on, what is given is computed
 * at once, and the rest of the call waits in a function. */
static Expr *plain_call(Inference *w, Expr *function, const LabelledCall *call, Span span) {
    const Slot *slots = call->slots.items;
    uint32_t gap = 0;
    bool all_optional = function->kind != EXPR_APPLY || (function->flags & EXPR_PARENTHESISED);
    for (; gap < call->slots.count && slots[gap].is_filled; gap++) {
        all_optional &= slots[gap].label.kind == LABEL_OPTIONAL;
    }
    gap = gap < call->slots.count && all_optional ? 0 : gap; /* those alone do not start it */
    for (uint32_t i = 0; i < gap; i++) {
        function = plain_apply(w, function, slot_value(w, &slots[i], span));
    }
    if (gap == call->slots.count) {
        return function;
    }
    Binder *started = plain_binder(w, symbol_named(w->typing->symbols, "f"));
    Binder **names = ARENA_ARRAY(w->arena, Binder *, call->slots.count);
    Expr *rest = plain_variable(w, started, span);
    for (uint32_t i = gap; i < call->slots.count; i++) {
        names[i] = plain_binder(w, slots[i].label.name);
        rest = plain_apply(w, rest, plain_variable(w, names[i], span));
    }
    for (uint32_t i = call->slots.count; i-- > gap;) {
        rest = slots[i].is_filled ? rest
                                  : plain_function(w, plain_name_pattern(w, names[i], span), rest);
    }
    for (uint32_t i = call->slots.count; i-- > gap;) {
        if (slots[i].is_filled) {
            rest = plain_let(w, plain_name_pattern(w, names[i], span),
                             slot_value(w, &slots[i], span), rest);
        }
    }
    return plain_let(w, plain_name_pattern(w, started, span), function, rest);
}

/*  Γ ⊢ e1 : … → l:σ → τ1    Γ ⊢ e2 : τ2    τ2 = σ
 *  ──────────────────────────────────────────────  LabelApp
 *             Γ ⊢ e1 ~l:e2 : … → τ1
 */
Type *infer_label_app(Inference *w, Expr *app, Type *function) {
    if (w->options.log) {
        w->options.log->current->rule = RULE_LABEL_APP;
    }
    Type *result = NULL;
    Types arrows = arrows_of(w, function, &result);
    LabelledCall *call = call_so_far(w, app);
    if (!call) {
        call = ARENA_NEW(w->arena, LabelledCall);
        *call = (LabelledCall){app->apply.function,
                               .ignores_labels = gives_all_without_labels(w, arrows, result)};
    }
    pointer_map_put(w->arena, &w->calls, app, call);
    uint32_t chosen = choose_arrow(w, app, call, function, &arrows, &result);
    const Type *arrow = arrows.items[chosen];
    bool passes_option = arrow->label == LABEL_OPTIONAL && app->apply.label.kind == LABEL_OPTIONAL;
    infer_against(w, app->apply.argument,
                  passes_option ? option_of(w, arrow->args[0]) : arrow->args[0], WHY_ARGUMENT);
    Type *rest = fill_slots(w, app, call, arrows, chosen);
    if (w->options.resolve && !next_in_call(w->inside)) {
        app->plain = plain_call(w, call->function, call, app->span);
    }
    return rest;
}

bool labels_call_waits(const Inference *w, const Expr *app) {
    const LabelledCall *call = pointer_map_get(&w->calls, app);
    return call && !call->slots.items[0].is_filled;
}

/* A function that is passed where one without labels is wanted has its optional arguments left out. */
Type *labels_leave_out(Inference *w, Expr *expr, Type *type, Type *expected) {
    bool is_named = expr->kind == EXPR_VAR || expr->kind == EXPR_APPLY ||
                    expr->kind == EXPR_FIELD || expr->kind == EXPR_ANNOTATED;
    const Type *wanted = is_named ? expected_head(w, expected) : NULL;
    if (!wanted || wanted->kind != TYPE_ARROW || wanted->label != LABEL_NONE) {
        return type;
    }
    Type *rest = type_expand(w->typing, type);
    uint32_t count = 0;
    for (; rest->kind == TYPE_ARROW && rest->label == LABEL_OPTIONAL; count++) {
        rest = type_expand(w->typing, rest->args[1]);
    }
    if (count == 0 || (rest->kind != TYPE_VAR && (rest->kind != TYPE_ARROW || rest->label))) {
        return type;
    }
    if (w->options.resolve) {
        Binder *function = plain_binder(w, symbol_named(w->typing->symbols, "f"));
        Binder *argument = plain_binder(w, NULL);
        Expr *call = plain_variable(w, function, expr->span);
        for (uint32_t i = 0; i < count; i++) {
            call = plain_apply(w, call, plain_option(w, NULL, expr->span));
        }
        call = plain_apply(w, call, plain_variable(w, argument, expr->span));
        expr->plain =
            plain_let(w, plain_name_pattern(w, function, expr->span), plain_copy(w, expr),
                      plain_function(w, plain_name_pattern(w, argument, expr->span), call));
    }
    return rest;
}
