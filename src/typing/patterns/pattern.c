/* Typing patterns. A pattern is checked against the type of what it matches, so a variable simply
 * takes that type and needs no equation. */
#include "patterns.h"

/* Some of the names in a PatternScope. */
typedef struct {
    uint32_t first, end;
} Range;

static Local *bind_name(Inference *w, const Pattern *pattern, Type *type, PatternScope *bound) {
    Local *local = ARENA_NEW(w->arena, Local);
    local->kind = bound->kind;
    local->binder = pattern->alias.binder;
    local->span = pattern->span;
    local->type = type;
    bound_add(w, bound, local);
    return local;
}

static void fit(Inference *w, const Pattern *pattern, Type *own, Type *matched) {
    equate_pattern(w, WHY_PATTERN, own, matched, pattern);
}

static void check_tuple(Inference *w, Pattern *pattern, Type *matched, PatternScope *bound) {
    Type *tuple = type_node(w->arena, TYPE_TUPLE, pattern->group.count);
    for (uint32_t i = 0; i < tuple->arity; i++) {
        type_set_arg(tuple, i, fresh(w));
    }
    fit(w, pattern, tuple, matched);
    for (uint32_t i = 0; i < tuple->arity; i++) {
        pattern_check(w, pattern->group.items[i], tuple->args[i], bound);
    }
}

/* Returns the type of the elements. */
static Type *fit_collection(Inference *w, const Pattern *pattern, Type *matched) {
    Type *element = fresh(w);
    fit(w, pattern,
        pattern->kind == PATTERN_ARRAY ? type_collection(w->typing, BUILTIN_ARRAY, element)
                                       : redefined_list_type(w, element),
        matched);
    return element;
}

static void check_elements(Inference *w, Pattern *pattern, Type *matched, PatternScope *bound) {
    Type *element = fit_collection(w, pattern, matched);
    for (uint32_t i = 0; i < pattern->group.count; i++) {
        pattern_check(w, pattern->group.items[i], element, bound);
    }
}

/* Checks the head, and returns the type that the tail matches. */
static Type *check_head(Inference *w, Pattern *cons, Type *matched, PatternScope *bound) {
    Type *element = fit_collection(w, cons, matched);
    pattern_check(w, cons->pair.left, element, bound);
    return type_collection(w->typing, BUILTIN_LIST, element);
}

static void check_construct(Inference *w, Pattern *pattern, Type *matched, PatternScope *bound) {
    ConstructorDecl *constructor =
        choose_constructor(w, pattern->construct.name, pattern->span, matched);
    if (w->options.resolve || !pattern->construct.info) { /* a refutation needs it in any run */
        pattern->construct.info = &constructor->info;
    }
    uint32_t arity = constructor->info.arity;
    Pattern **args = &pattern->construct.argument;
    uint32_t given = *args ? 1 : 0;
    if (given && (*args)->kind == PATTERN_ANY && arity != 1) {
        given = 0; /* `C _` fits any number of arguments */
    } else {
        if (given && (*args)->kind == PATTERN_TUPLE && arity > 1) {
            given = (*args)->group.count;
            args = (*args)->group.items;
        }
        data_check_arity(w, constructor, given, pattern->span);
    }
    DataInstance instance = constructor->is_gadt
                                ? gadt_match(w, pattern, constructor, matched, bound)
                                : data_constructor_instance(w, constructor);
    if (!constructor->is_gadt) {
        fit(w, pattern, instance.whole, matched);
    }
    for (uint32_t i = 0; i < given; i++) {
        pattern_check(w, args[i], instance.parts[i], bound);
    }
}

/* OCaml lists the names of a record pattern in the order in which the fields were declared. */
static void order_by_field(Inference *w, PatternScope *bound, uint32_t first, const Range *by_field,
                           uint32_t field_count) {
    Local **names = bound->locals.items;
    Local **written = ARENA_ARRAY(w->arena, Local *, bound->locals.count - first);
    for (uint32_t i = first; i < bound->locals.count; i++) {
        written[i - first] = names[i];
    }
    for (uint32_t field = 0, next = first; field < field_count; field++) {
        for (uint32_t i = by_field[field].first; i < by_field[field].end; i++) {
            names[next++] = written[i - first];
        }
    }
}

/* The names under a polymorphic field are polymorphic too, and nothing is known of what they do. */
static void check_polymorphic(Inference *w, Pattern *pattern, Type *scheme, PatternScope *bound) {
    PatternScope own = {.kind = bound->kind};
    enter_level(w);
    pattern_check(w, pattern, type_instantiate(w->typing, scheme, w->level), &own);
    if (own.refines) {
        infer_refuse(w, TYPE_ERROR_OTHER, pattern->span,
                     "Match this GADT apart from its polymorphic field");
    }
    leave_level(w);
    for (uint32_t i = 0; i < own.locals.count; i++) {
        Local *local = own.locals.items[i];
        local->polymorphic = type_generalise(w->typing, local->type, w->level);
        local->allocates = true;
        bound_add(w, bound, local);
    }
}

static void check_record(Inference *w, Pattern *pattern, Type *matched, PatternScope *bound) {
    FieldUse *uses = choose_pattern_fields(w, pattern, matched);
    const DataInfo *record = field_record(uses[0].decl);
    DataInstance instance = data_record_instance(w, uses[0].decl);
    fit(w, pattern, instance.whole, matched);
    uint32_t first = bound->locals.count;
    uint32_t last_to_teach = 0; /* the last field whose GADT has given an equation */
    Range *by_field = ARENA_ARRAY(w->arena, Range, record->field_count);
    for (uint32_t i = 0; i < pattern->record.count; i++) {
        FieldPattern *field = &pattern->record.fields[i];
        uint32_t index = uses[i].decl->info.index;
        if (w->options.resolve || !field->info) {
            field->info = &uses[i].decl->info;
        }
        const LocalEquation *equations = w->equations;
        uint32_t by_equation = w->patterns_by_equation;
        by_field[index].first = bound->locals.count;
        (uses[i].decl->quantified.count > 0 ? check_polymorphic : pattern_check)(
            w, field->pattern, instance.parts[index], bound);
        by_field[index].end = bound->locals.count;
        if (index < last_to_teach && w->patterns_by_equation != by_equation) {
            infer_refuse(w, TYPE_ERROR_OTHER, field->pattern->span,
                         "Fields are matched in the order of their declaration, so the type of "
                         "this one is not yet known");
        }
        last_to_teach = w->equations != equations && index > last_to_teach ? index : last_to_teach;
    }
    if (bound->kind == LOCAL_LET && bound->locals.count > first) {
        order_by_field(w, bound, first, by_field, record->field_count);
    }
}

static void check_alias(Inference *w, Pattern *pattern, Type *matched, PatternScope *bound) {
    uint32_t by_equation = w->alternatives_by_equation;
    pattern_check(w, pattern->alias.pattern, matched, bound);
    enter_level(w);
    /* An alternative cannot be rebuilt without the equations that held for it alone. */
    Type *type = w->alternatives_by_equation == by_equation
                     ? pattern_alias_type(w, pattern->alias.pattern, matched)
                     : matched;
    leave_level(w);
    Local *local = bind_name(w, pattern, type, bound);
    local->polymorphic = type_generalise(w->typing, type, w->level);
}

static void check_annotated(Inference *w, Pattern *pattern, Type *matched, PatternScope *bound) {
    Type *written = written_annotation(w, pattern->annotated.type);
    fit(w, pattern, written, matched);
    pattern_check(w, pattern->annotated.pattern, written, bound);
}

static void check_open(Inference *w, Pattern *pattern, Type *matched, PatternScope *bound) {
    Env env = w->env;
    const Local *outer = w->scope;
    scope_open(w, pattern->open.module, pattern->span);
    pattern_check(w, pattern->open.pattern, matched, bound);
    scope_restore(w, outer);
    w->env = env;
}

static void check_lazy(Inference *w, Pattern *pattern, Type *matched, PatternScope *bound) {
    Type *forced = fresh(w);
    fit(w, pattern, type_collection(w->typing, BUILTIN_LAZY, forced), matched);
    pattern_check(w, pattern->forced, forced, bound);
}

static void check_form(Inference *w, Pattern *pattern, Type *matched, PatternScope *bound) {
    switch (pattern->kind) {
    case PATTERN_ANY:
    case PATTERN_CONS: /* pattern_check follows these in a loop */
        break;
    case PATTERN_VAR:
        bind_name(w, pattern, matched, bound);
        break;
    case PATTERN_CONSTANT:
        fit(w, pattern, infer_literal(w, pattern->constant), matched);
        break;
    case PATTERN_RANGE:
        fit(w, pattern, type_builtin(w->typing, BUILTIN_CHAR), matched);
        break;
    case PATTERN_TUPLE:
        check_tuple(w, pattern, matched, bound);
        break;
    case PATTERN_LIST:
    case PATTERN_ARRAY:
        check_elements(w, pattern, matched, bound);
        break;
    case PATTERN_OR:
        pattern_check_or(w, pattern, matched, bound);
        break;
    case PATTERN_CONSTRUCT:
        check_construct(w, pattern, matched, bound);
        break;
    case PATTERN_RECORD:
        check_record(w, pattern, matched, bound);
        break;
    case PATTERN_ALIAS:
        check_alias(w, pattern, matched, bound);
        break;
    case PATTERN_ANNOTATED:
        check_annotated(w, pattern, matched, bound);
        break;
    case PATTERN_LAZY:
        check_lazy(w, pattern, matched, bound);
        break;
    case PATTERN_OPEN:
        check_open(w, pattern, matched, bound);
        break;
    }
}

/* An annotation or a GADT's constructor hands its parts types that may no longer show the equation. */
static bool needs_equation(Inference *w, const Pattern *pattern, Type *matched) {
    if (!w->equations || pattern->kind == PATTERN_VAR || pattern->kind == PATTERN_ANY) {
        return false;
    }
    bool hands_on = pattern->kind == PATTERN_ANNOTATED;
    const ConstructorDecl *constructor = pattern->kind == PATTERN_CONSTRUCT
                                             ? find_constructor(w, pattern->construct.name, matched)
                                             : NULL;
    for (uint32_t i = 0; constructor && constructor->is_gadt && i < constructor->info.arity; i++) {
        hands_on |= constructor->args[i]->level == LEVEL_GENERIC;
    }
    return hands_on ? gadt_decides_part(w, matched) : gadt_decides(w, matched);
}

void pattern_check(Inference *w, Pattern *pattern, Type *matched, PatternScope *bound) {
    guard_check(w->typing->guard);
    Types lists = {0}; /* for the log: what each `::` on the way matches */
    for (;; pattern = pattern->pair.right) {
        pattern = redefined_pattern(w, pattern, matched);
        if (needs_equation(w, pattern, matched)) {
            pattern->by_equation |= w->options.resolve;
            w->patterns_by_equation++;
        }
        pattern_enter(w, pattern);
        if (pattern->kind != PATTERN_CONS) {
            break;
        }
        if (w->options.log) {
            VECTOR_PUSH(w->arena, lists, matched);
        }
        matched = check_head(w, pattern, matched, bound);
    }
    check_form(w, pattern, matched, bound);
    judgement_leave(w, matched);
    while (lists.count > 0) {
        judgement_leave(w, lists.items[--lists.count]);
    }
}

void pattern_check_value(Inference *w, Pattern *pattern, Expr *value, Type *matched,
                         PatternScope *bound) {
    if (pattern->kind == PATTERN_ANNOTATED) {
        pattern_enter(w, pattern);
        Type *written = written_annotation(w, pattern->annotated.type);
        equate(w, WHY_ANNOTATION, matched, written, value);
        pattern_check(w, pattern->annotated.pattern, written, bound);
        judgement_leave(w, written);
    } else {
        pattern_check(w, pattern, matched, bound);
    }
    if (pattern->kind == PATTERN_ANY && w->inside) {
        checks_ignored(w, value, matched);
    }
    gadt_suspend(w, bound);
    matches_check_pattern(w, pattern, matched);
}

void pattern_check_whole(Inference *w, Pattern *pattern, Type *matched, PatternScope *bound) {
    pattern_check(w, pattern, matched, bound);
    gadt_suspend(w, bound);
    matches_check_pattern(w, pattern, matched);
}

/* While a recursive name is polymorphic, it is not yet known whether it can allocate. */
void pattern_declare(Inference *w, Pattern *pattern, Type *type, PatternScope *bound) {
    if (pattern->annotated.pattern->kind != PATTERN_VAR) {
        infer_refuse(w, TYPE_ERROR_OTHER, pattern->span,
                     "Only a name can be declared with a quantifier");
    }
    pattern_enter(w, pattern);
    pattern_check(w, pattern->annotated.pattern, type, bound);
    judgement_leave(w, type);
    Local *local = bound->locals.items[bound->locals.count - 1];
    local->polymorphic = local->allocates = bound->kind == LOCAL_RECURSIVE;
}

/* With nothing to match yet, an annotation, a tuple or a constant gives its own type, as on the
 * blackboard. */
Type *pattern_infer(Inference *w, Pattern *pattern, Type *expected, PatternScope *bound) {
    guard_check(w->typing->guard);
    if (pattern->kind != PATTERN_CONSTRUCT) { /* List.(::), rewritten twice, could be the user's */
        pattern = redefined_pattern(w, pattern, expected);
    }
    if (pattern->kind == PATTERN_ANNOTATED) {
        pattern_enter(w, pattern);
        Type *written = written_annotation(w, pattern->annotated.type);
        expect(w, written, expected);
        pattern_check(w, pattern->annotated.pattern, written, bound);
        return judgement_leave(w, written);
    }
    if (pattern->kind == PATTERN_TUPLE) {
        pattern_enter(w, pattern);
        Type *tuple = type_node(w->arena, TYPE_TUPLE, pattern->group.count);
        for (uint32_t i = 0; i < tuple->arity; i++) {
            Type *part = expected_component(w, expected, i, tuple->arity);
            type_set_arg(tuple, i, pattern_infer(w, pattern->group.items[i], part, bound));
        }
        return judgement_leave(w, tuple);
    }
    if (pattern->kind == PATTERN_CONSTANT) {
        pattern_enter(w, pattern);
        return judgement_leave(w, infer_literal(w, pattern->constant));
    }
    Type *type = fresh(w);
    expect(w, type, expected);
    pattern_check(w, pattern, type, bound);
    return type;
}

void pattern_assume(Inference *w, const PatternScope *bound) {
    gadt_resume(w, bound);
    assume(w, bound->locals);
    for (uint32_t i = 0; i < bound->locals.count; i++) {
        Local *local = bound->locals.items[i];
        if (w->options.log && local->quantified.count == 0) {
            log_event(w->typing, w->options.log, EVENT_ASSUME)->assumed = local;
        }
    }
}

Type *assume_parameter(Inference *w, Pattern *pattern, Type *expected, LocalKind kind) {
    PatternScope bound = {.kind = kind};
    Type *type = pattern_infer(w, pattern, expected, &bound);
    gadt_suspend(w, &bound);
    if (bound.level > w->level &&
        !bound.refines) { /* what followed a GADT was typed in its scope */
        type_lower(w->typing, type, w->level);
    }
    matches_check_pattern(w, pattern, type);
    pattern_assume(w, &bound);
    return type;
}
