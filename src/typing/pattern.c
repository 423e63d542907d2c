/* Typing patterns. A pattern is checked against the type of what it matches, so a variable simply
 * takes that type and needs no equation. */
#include "inference.h"

/* Up to this many names are compared one by one. */
enum { FEW_NAMES = 8 };

/* Some of the names in a PatternScope. */
typedef struct {
    uint32_t first, end;
} Range;

static Local *find_bound(const PatternScope *bound, const Symbol *name) {
    if (bound->locals.count > FEW_NAMES) {
        return pointer_map_get(&bound->by_name, name);
    }
    for (uint32_t i = 0; i < bound->locals.count; i++) {
        if (bound->locals.items[i]->binder->name == name) {
            return bound->locals.items[i];
        }
    }
    return NULL;
}

static void add_bound(Inference *w, PatternScope *bound, Local *local) {
    Symbol *name = local->binder->name;
    if (find_bound(bound, name)) {
        infer_refuse(w, TYPE_ERROR_OTHER, local->span, "The name %s is bound twice here",
                     name->text);
    }
    VECTOR_PUSH(w->arena, bound->locals, local);
    while (bound->locals.count > FEW_NAMES && bound->by_name.count < bound->locals.count) {
        Local *unlisted = bound->locals.items[bound->by_name.count];
        pointer_map_put(w->arena, &bound->by_name, unlisted->binder->name, unlisted);
    }
}

static Local *bind_name(Inference *w, const Pattern *pattern, Type *type, PatternScope *bound) {
    Local *local = ARENA_NEW(w->arena, Local);
    local->kind = bound->kind;
    local->binder = pattern->alias.binder;
    local->span = pattern->span;
    local->type = type;
    local->copied = bound->copied || (bound->annotated && w->typing->has_abbreviations);
    add_bound(w, bound, local);
    return local;
}

static void equate(Inference *w, const Pattern *pattern, Type *own, Type *matched) {
    infer_equate(w,
                 (Equation){.why = WHY_PATTERN, .left = own, .right = matched, .pattern = pattern});
}

static void check_tuple(Inference *w, Pattern *pattern, Type *matched, PatternScope *bound) {
    Type *tuple = type_node(w->arena, TYPE_TUPLE, pattern->group.count);
    for (uint32_t i = 0; i < tuple->arity; i++) {
        type_set_arg(tuple, i, infer_fresh(w));
    }
    equate(w, pattern, tuple, matched);
    for (uint32_t i = 0; i < tuple->arity; i++) {
        pattern_check(w, pattern->group.items[i], tuple->args[i], bound);
    }
}

static void check_collection(Inference *w, Pattern *pattern, Type *matched, PatternScope *bound) {
    Type *element = infer_fresh(w);
    equate(w, pattern,
           pattern->kind == PATTERN_ARRAY ? type_collection(w->typing, BUILTIN_ARRAY, element)
                                          : scope_list_type(w, element),
           matched);
    if (pattern->kind == PATTERN_CONS) {
        pattern_check(w, pattern->pair.left, element, bound);
        pattern_check(w, pattern->pair.right, type_collection(w->typing, BUILTIN_LIST, element),
                      bound);
        return;
    }
    for (uint32_t i = 0; i < pattern->group.count; i++) {
        pattern_check(w, pattern->group.items[i], element, bound);
    }
}

static void require_same_names(Inference *w, const Pattern *pattern, const PatternScope *side,
                               const PatternScope *other) {
    for (uint32_t i = 0; i < side->locals.count; i++) {
        const Symbol *name = side->locals.items[i]->binder->name;
        if (!find_bound(other, name)) {
            infer_refuse(w, TYPE_ERROR_OTHER, pattern->span,
                         "The name %s must be bound on both sides of this | pattern", name->text);
        }
    }
}

static void check_or(Inference *w, Pattern *pattern, Type *matched, PatternScope *bound) {
    PatternScope *sides = ARENA_ARRAY(w->arena, PatternScope, 2);
    sides[0] = sides[1] =
        (PatternScope){.kind = bound->kind, .annotated = bound->annotated, .copied = bound->copied};
    pattern_check(w, pattern->pair.left, matched, &sides[0]);
    pattern_check(w, pattern->pair.right, matched, &sides[1]);
    require_same_names(w, pattern, &sides[0], &sides[1]);
    require_same_names(w, pattern, &sides[1], &sides[0]);
    for (uint32_t i = 0; i < sides[0].locals.count; i++) {
        Local *left = sides[0].locals.items[i];
        const Local *right = find_bound(&sides[1], left->binder->name);
        left->type = type_instantiate(w->typing, left->type, w->level);
        left->polymorphic = false;
        infer_equate(w, (Equation){.why = WHY_ALTERNATIVE,
                                   .left = type_instantiate(w->typing, right->type, w->level),
                                   .right = left->type,
                                   .pattern = pattern->pair.right});
        if (w->options.resolve) {
            right->binder->same_as = left->binder;
        }
        add_bound(w, bound, left);
    }
}

static void check_construct(Inference *w, Pattern *pattern, Type *matched, PatternScope *bound) {
    ConstructorDecl *constructor =
        data_require_constructor(w, pattern->construct.name, pattern->span);
    if (w->options.resolve) {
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
    DataInstance instance = data_constructor_instance(w, constructor);
    equate(w, pattern, instance.whole, matched);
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

static void check_record(Inference *w, Pattern *pattern, Type *matched, PatternScope *bound) {
    FieldUse *uses = NULL;
    const DataInfo *record = data_pattern_fields(w, pattern, matched, &uses);
    DataInstance instance = data_record_instance(w, record, uses[0].decl);
    equate(w, pattern, instance.whole, matched);
    uint32_t first = bound->locals.count;
    Range *by_field = ARENA_ARRAY(w->arena, Range, record->field_count);
    for (uint32_t i = 0; i < pattern->record.count; i++) {
        FieldPattern *field = &pattern->record.fields[i];
        uint32_t index = uses[i].decl->info.index;
        if (w->options.resolve) {
            field->info = &uses[i].decl->info;
        }
        by_field[index].first = bound->locals.count;
        pattern_check(w, field->pattern, instance.parts[index], bound);
        by_field[index].end = bound->locals.count;
    }
    if (bound->kind == LOCAL_LET) {
        order_by_field(w, bound, first, by_field, record->field_count);
    }
}

static void check_alias(Inference *w, Pattern *pattern, Type *matched, PatternScope *bound) {
    pattern_check(w, pattern->alias.pattern, matched, bound);
    w->level++;
    Type *type = pattern_alias_type(w, pattern->alias.pattern, matched);
    w->level--;
    Local *local = bind_name(w, pattern, type, bound);
    local->polymorphic = type_generalise(w->typing, type, w->level);
    local->copied |= type != matched && w->typing->has_abbreviations;
}

static void check_under_annotation(Inference *w, Pattern *pattern, Type *written,
                                   PatternScope *bound) {
    bool annotated = bound->annotated;
    bound->annotated = true;
    pattern_check(w, pattern->annotated.pattern, written, bound);
    bound->annotated = annotated;
}

static void check_annotated(Inference *w, Pattern *pattern, Type *matched, PatternScope *bound) {
    Type *written = written_annotation(w, pattern->annotated.type);
    equate(w, pattern, type_own_copy(w->typing, written),
           bound->copied ? type_own_copy(w->typing, matched) : matched);
    check_under_annotation(w, pattern, written, bound);
}

static void check_open(Inference *w, Pattern *pattern, Type *matched, PatternScope *bound) {
    Env env = w->env;
    const Local *outer = w->scope;
    scope_open(w, scope_require_module(w, pattern->open.module, pattern->span));
    pattern_check(w, pattern->open.pattern, matched, bound);
    scope_restore(w, outer);
    w->env = env;
}

static void check_leaf(Inference *w, Pattern *pattern, Type *matched, PatternScope *bound) {
    if (pattern->kind == PATTERN_VAR) {
        bind_name(w, pattern, matched, bound);
    } else if (pattern->kind == PATTERN_CONSTANT) {
        equate(w, pattern, infer_literal(w, pattern->constant), matched);
    } else if (pattern->kind == PATTERN_RANGE) {
        equate(w, pattern, type_builtin(w->typing, BUILTIN_CHAR), matched);
    }
}

static void (*const CHECKS[])(Inference *, Pattern *, Type *, PatternScope *) = {
    [PATTERN_ANY] = check_leaf,
    [PATTERN_VAR] = check_leaf,
    [PATTERN_CONSTANT] = check_leaf,
    [PATTERN_RANGE] = check_leaf,
    [PATTERN_TUPLE] = check_tuple,
    [PATTERN_LIST] = check_collection,
    [PATTERN_ARRAY] = check_collection,
    [PATTERN_CONS] = check_collection,
    [PATTERN_OR] = check_or,
    [PATTERN_CONSTRUCT] = check_construct,
    [PATTERN_RECORD] = check_record,
    [PATTERN_ALIAS] = check_alias,
    [PATTERN_ANNOTATED] = check_annotated,
    [PATTERN_OPEN] = check_open,
};

static void enter(Inference *w, const Pattern *pattern) {
    guard_check(w->typing->guard);
    if (w->options.log) {
        log_enter(w->typing, w->options.log, RULE_PATTERN, w->scope)->pattern = pattern;
    }
}

static Type *leave(Inference *w, Type *type) {
    if (w->options.log) {
        log_leave(w->typing, w->options.log, type);
    }
    return type;
}

void pattern_check(Inference *w, Pattern *pattern, Type *matched, PatternScope *bound) {
    if (w->typing->has_redefined_literal) {
        pattern = redefined_pattern(w, pattern);
    }
    enter(w, pattern);
    CHECKS[pattern->kind](w, pattern, matched, bound);
    leave(w, matched);
}

void pattern_check_value(Inference *w, Pattern *pattern, const Expr *value, Type *matched,
                         PatternScope *bound) {
    if (pattern->kind != PATTERN_ANNOTATED) {
        pattern_check(w, pattern, matched, bound);
        return;
    }
    enter(w, pattern);
    Type *written = written_annotation(w, pattern->annotated.type);
    infer_equate(w, (Equation){.why = WHY_ANNOTATION,
                               .left = matched,
                               .right = type_own_copy(w->typing, written),
                               .expr = value});
    check_under_annotation(w, pattern, written, bound);
    leave(w, written);
}

/* With nothing to match yet, an annotation or a tuple gives its own type, as on the blackboard. */
Type *pattern_infer(Inference *w, Pattern *pattern, PatternScope *bound) {
    if (pattern->kind == PATTERN_ANNOTATED) {
        enter(w, pattern);
        Type *written = written_annotation(w, pattern->annotated.type);
        check_under_annotation(w, pattern, written, bound);
        return leave(w, written);
    }
    if (pattern->kind == PATTERN_TUPLE) {
        enter(w, pattern);
        Type *tuple = type_node(w->arena, TYPE_TUPLE, pattern->group.count);
        for (uint32_t i = 0; i < tuple->arity; i++) {
            type_set_arg(tuple, i, pattern_infer(w, pattern->group.items[i], bound));
        }
        return leave(w, tuple);
    }
    if (pattern->kind == PATTERN_CONSTANT && !w->typing->has_redefined_literal) {
        enter(w, pattern);
        return leave(w, infer_literal(w, pattern->constant));
    }
    Type *type = infer_fresh(w);
    pattern_check(w, pattern, type, bound);
    return type;
}

void pattern_assume(Inference *w, const PatternScope *bound) {
    for (uint32_t i = 0; i < bound->locals.count; i++) {
        Local *local = bound->locals.items[i];
        scope_push(w, local);
        if (w->options.log && local->quantified.count == 0) {
            log_event(w->typing, w->options.log, EVENT_ASSUME)->assumed = local;
        }
    }
}

Type *pattern_bind(Inference *w, Pattern *pattern, LocalKind kind) {
    PatternScope bound = {.kind = kind};
    Type *type = pattern_infer(w, pattern, &bound);
    matches_check_pattern(w, pattern);
    pattern_assume(w, &bound);
    return type;
}
