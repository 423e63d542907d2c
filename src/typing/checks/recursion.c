/* Which values `let rec` can define. The value must be built without looking into any of the names
 * being defined, and it must have a size that is known before it is built. */
#include "../inference.h"

/* How an expression uses the recursive names, from harmless to impossible. */
typedef enum {
    USE_NONE,
    USE_DELAYED,   /* under a function */
    USE_STORED,    /* in a block */
    USE_RETURNED,  /* as the value itself */
    USE_INSPECTED, /* applied, matched or computed with */
} Use;

/* A name, with the use that mentioning it makes of the recursive names. */
typedef struct Taint {
    const Symbol *name;
    Use use;
    bool sized;      /* its value has a known size */
    bool *mentioned; /* or NULL; set by each mention */
    const struct Taint *next;
} Taint;

typedef struct {
    Inference *w;
    const Taint *taints;
    Use use;    /* of the names being bound, or the worst found in the children */
    bool sized; /* of the names being bound */
} UseSearch;

static Use use_of(Inference *w, Expr *expr, const Taint *taints);

static Use worst(Use a, Use b) {
    return a > b ? a : b;
}

static Use within(Use outer, Use inner) {
    if (inner == USE_NONE || outer == USE_RETURNED) {
        return inner;
    }
    return outer == USE_STORED && inner != USE_RETURNED ? inner : outer;
}

static const Taint *find(const Taint *taints, Name name) {
    while (taints && (name.module || taints->name != name.symbol)) {
        taints = taints->next;
    }
    return taints;
}

static void bind_variable(Pattern *variable, void *state) {
    UseSearch *walk = state;
    Symbol *name = variable->alias.binder->name;
    if (walk->use != USE_NONE || walk->sized || find(walk->taints, (Name){name, NULL})) {
        Taint *taint = ARENA_NEW(walk->w->arena, Taint);
        *taint = (Taint){name, walk->use, walk->sized, NULL, walk->taints};
        walk->taints = taint;
    }
}

static const Taint *bind(Inference *w, Pattern *pattern, Use use, bool sized, const Taint *taints) {
    UseSearch walk = {w, taints, use, sized};
    pattern_each_variable(pattern, bind_variable, &walk);
    return walk.taints;
}

static const Pattern *bare(const Pattern *pattern) {
    while (pattern->kind == PATTERN_ANNOTATED || pattern->kind == PATTERN_ALIAS) {
        pattern =
            pattern->kind == PATTERN_ALIAS ? pattern->alias.pattern : pattern->annotated.pattern;
    }
    return pattern;
}

/* The use that binding a value to `pattern` makes of it. */
static Use binding_use(const Pattern *pattern) {
    PatternKind kind = bare(pattern)->kind;
    return kind == PATTERN_VAR || kind == PATTERN_ANY ? USE_STORED : USE_INSPECTED;
}

/* `ref e` builds a record, though it looks like a call. */
static bool is_ref(Inference *w, const Expr *expr) {
    return applies_primitive(w, expr, "%ref");
}

static void visit_child(Expr **child, void *state) {
    UseSearch *walk = state;
    walk->use = worst(walk->use, use_of(walk->w, *child, walk->taints));
}

static Use use_of_children(Inference *w, Expr *expr, const Taint *taints) {
    UseSearch walk = {w, taints, USE_NONE, false};
    expr_each_child(expr, visit_child, &walk);
    return walk.use;
}

/* The names of a `let rec`, which set *mentioned when they are used. */
static const Taint *watch(Inference *w, const Bindings *bindings, bool *mentioned,
                          const Taint *taints) {
    for (uint32_t i = 0; i < bindings->count && bindings->recursive; i++) {
        const Pattern *variable = bare(bindings->items[i].pattern);
        Taint *taint = ARENA_NEW(w->arena, Taint);
        *taint = (Taint){variable->alias.binder->name, USE_NONE, false, NULL, taints};
        taint->mentioned = mentioned;
        taints = taint;
    }
    return taints;
}

/* A value of an inner `let rec` that mentions its group counts as the worst of the group. */
static Use use_of_let(Inference *w, Expr *expr, const Taint *taints) {
    const Bindings *bindings = &expr->let.bindings;
    bool *in_group = ARENA_ARRAY(w->arena, bool, bindings->count + 1);
    bool *mentioned = &in_group[bindings->count];
    taints = watch(w, bindings, mentioned, taints);
    const Taint *inner = taints;
    Use use = USE_NONE;
    Use group = USE_NONE;
    for (uint32_t i = 0; i < bindings->count; i++) {
        *mentioned = false;
        Use value = use_of(w, bindings->items[i].value, taints);
        in_group[i] = *mentioned;
        use = worst(use, within(binding_use(bindings->items[i].pattern), value));
        group = worst(group, value);
        inner = bind(w, bindings->items[i].pattern, value, false, inner);
    }
    for (uint32_t i = 0; i < bindings->count; i++) {
        inner = in_group[i] ? bind(w, bindings->items[i].pattern, group, false, inner) : inner;
    }
    return worst(use, use_of(w, expr->let.body, inner));
}

static Use use_of_name(const Taint *taint) {
    if (taint && taint->mentioned) {
        *taint->mentioned = true;
    }
    return taint ? taint->use : USE_NONE;
}

/* OCaml looks into the elements of an array that may hold floats, to unbox them. */
static Use array_use(Inference *w, const Expr *array) {
    Type *element = pointer_map_get(&w->array_elements, array);
    bool may_be_float = element && (type_expand(w->typing, element)->kind == TYPE_VAR ||
                                    type_is_builtin(w->typing, element, BUILTIN_FLOAT));
    return may_be_float ? USE_INSPECTED : USE_STORED;
}

static Use use_of_cases(Inference *w, const Expr *expr, Use subject, const Taint *taints) {
    Use use = USE_NONE;
    for (uint32_t i = 0; i < expr->match.count; i++) {
        const Case *c = &expr->match.cases[i];
        const Taint *inner = bind(w, c->pattern, subject, false, taints);
        use = worst(use, within(binding_use(c->pattern), subject));
        use = worst(use, within(USE_INSPECTED, use_of(w, c->guard, inner)));
        use = worst(use, use_of(w, c->body, inner));
    }
    return use;
}

static Use use_of_loop(Inference *w, const ForLoop *loop, const Taint *taints) {
    Use bounds = worst(use_of(w, loop->first, taints), use_of(w, loop->last, taints));
    Use body = use_of(w, loop->body, bind(w, loop->index, USE_NONE, false, taints));
    return worst(within(USE_INSPECTED, bounds), within(USE_STORED, body));
}

static Use use_of(Inference *w, Expr *expr, const Taint *taints) {
    guard_check(w->typing->guard);
    if (!expr || (expr->flags & EXPR_MASKED)) {
        return USE_NONE;
    }
    switch (expr->kind) {
    case EXPR_VAR:
        return use_of_name(find(taints, expr->var.name));
    case EXPR_LAZY: { /* OCaml does not put off a mere name */
        Use delayed = use_of(w, expr->delayed, taints);
        return expr->delayed->kind == EXPR_VAR ? delayed : within(USE_DELAYED, delayed);
    }
    case EXPR_FUN:
    case EXPR_MU: {
        Use body =
            worst(use_of(w, expr->fun.fallback, taints),
                  use_of(w, expr->fun.body, bind(w, expr->fun.parameter, USE_NONE, false, taints)));
        return expr->kind == EXPR_FUN ? within(USE_DELAYED, body) : body;
    }
    case EXPR_FUNCTION:
        return within(USE_DELAYED, use_of_cases(w, expr, USE_NONE, taints));
    case EXPR_LET:
        return use_of_let(w, expr, taints);
    case EXPR_MATCH:
        return use_of_cases(w, expr, use_of(w, expr->match.subject, taints), taints);
    case EXPR_TRY:
        return worst(use_of(w, expr->match.subject, taints),
                     use_of_cases(w, expr, USE_NONE, taints));
    case EXPR_IF:
        return worst(
            within(USE_INSPECTED, use_of(w, expr->branch.condition, taints)),
            worst(use_of(w, expr->branch.then, taints), use_of(w, expr->branch.otherwise, taints)));
    case EXPR_SEQUENCE:
        return worst(within(USE_STORED, use_of(w, expr->pair.left, taints)),
                     use_of(w, expr->pair.right, taints));
    case EXPR_WHILE:
        return worst(within(USE_INSPECTED, use_of(w, expr->pair.left, taints)),
                     within(USE_STORED, use_of(w, expr->pair.right, taints)));
    case EXPR_FOR:
        return use_of_loop(w, expr->loop, taints);
    case EXPR_RECORD:
        return worst(within(USE_INSPECTED, use_of(w, expr->record.base, taints)),
                     within(USE_STORED, use_of_children(w, expr, taints)));
    case EXPR_ARRAY:
        return within(array_use(w, expr), use_of_children(w, expr, taints));
    case EXPR_TUPLE:
    case EXPR_LIST:
    case EXPR_CONS:
    case EXPR_CONSTRUCT:
        return within(USE_STORED, use_of_children(w, expr, taints));
    case EXPR_ANNOTATED:
    case EXPR_NEWTYPE:
        return use_of_children(w, expr, taints);
    case EXPR_LET_ITEM: { /* a functor may look into its argument */
        UseSearch search = {w, taints, USE_NONE, false};
        item_each_expr(expr->let_item.item, visit_child, &search);
        Use item =
            pointer_map_get(&w->makes_state, expr) ? within(USE_INSPECTED, search.use) : search.use;
        return worst(item, use_of(w, expr->let_item.body, taints));
    }
    case EXPR_CONSTANT:
    case EXPR_APPLY:
    case EXPR_OPERATOR:
    case EXPR_FIELD:
    case EXPR_SET_FIELD:
    case EXPR_ASSERT:
    case EXPR_HOLE:
    case EXPR_REFUTED:
        break;
    }
    return within(is_ref(w, expr) ? USE_STORED : USE_INSPECTED, use_of_children(w, expr, taints));
}

static bool is_sized(Inference *w, const Expr *expr, const Taint *names) {
    guard_check(w->typing->guard);
    switch (expr->kind) {
    case EXPR_VAR: {
        const Taint *name = find(names, expr->var.name);
        return name && name->sized;
    }
    case EXPR_LET: {
        const Taint *inner = names;
        for (uint32_t i = 0; i < expr->let.bindings.count; i++) {
            const Binding *binding = &expr->let.bindings.items[i];
            bool sized =
                binding->pattern->kind == PATTERN_VAR && is_sized(w, binding->value, names);
            inner = bind(w, binding->pattern, USE_NONE, sized, inner);
        }
        return is_sized(w, expr->let.body, inner);
    }
    case EXPR_LET_ITEM:
        return is_sized(w, expr->let_item.body, names);
    case EXPR_SEQUENCE:
        return is_sized(w, expr->pair.right, names);
    case EXPR_ANNOTATED:
        return is_sized(w, expr->annotated.expr, names);
    case EXPR_NEWTYPE:
        return is_sized(w, expr->newtype.body, names);
    case EXPR_APPLY:
        return is_ref(w, expr);
    case EXPR_OPERATOR:
    case EXPR_MU:
    case EXPR_IF:
    case EXPR_MATCH:
    case EXPR_TRY:
    case EXPR_FIELD:
    case EXPR_ASSERT:
        return false;
    case EXPR_CONSTANT:
    case EXPR_FUN:
    case EXPR_FUNCTION:
    case EXPR_TUPLE:
    case EXPR_LIST:
    case EXPR_ARRAY:
    case EXPR_CONS:
    case EXPR_WHILE:
    case EXPR_FOR:
    case EXPR_CONSTRUCT:
    case EXPR_RECORD:
    case EXPR_SET_FIELD:
    case EXPR_HOLE:
    case EXPR_LAZY:
    case EXPR_REFUTED:
        break;
    }
    return true;
}

void recursion_check(Inference *w, const Bindings *bindings) {
    const Taint *defined = NULL;
    for (uint32_t i = 0; i < bindings->count && bindings->recursive; i++) {
        Expr *value = bindings->items[i].value;
        if (value->kind == EXPR_FUN || value->kind == EXPR_FUNCTION) {
            continue;
        }
        for (uint32_t j = defined ? bindings->count : 0; j < bindings->count; j++) {
            defined = bind(w, bindings->items[j].pattern, USE_RETURNED, false, defined);
        }
        Use use = use_of(w, value, defined);
        if (use > USE_STORED) {
            infer_refuse(w, TYPE_ERROR_OTHER, value->span,
                         "This `let rec` needs the value that it is defining. A recursive name can "
                         "only be used under a function or inside a constructor");
        }
        if (use != USE_NONE && !is_sized(w, value, NULL)) {
            infer_refuse(w, TYPE_ERROR_OTHER, value->span,
                         "`let rec` cannot define this kind of expression: write a function, or a "
                         "value that starts with a constructor");
        }
    }
}
