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

/* An expression to look at, and the use that is made of its value. */
typedef struct {
    Expr *expr;
    Use mode;
    const Taint *taints;
} Subterm;

/* A worklist, since chains may be too long to recurse along. */
typedef struct {
    Inference *w;
    VECTOR(Subterm) waiting;
    Subterm at;
    Use use; /* the worst so far */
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

typedef struct {
    Arena *arena;
    Taint model; /* of the names being bound; `next` is the list so far */
} Tainting;

static void bind_variable(Pattern *variable, void *state) {
    Tainting *tainting = state;
    Taint *model = &tainting->model;
    model->name = variable->alias.binder->name;
    if (model->use != USE_NONE || model->sized ||
        find(model->next, (Name){variable->alias.binder->name})) {
        Taint *taint = ARENA_NEW(tainting->arena, Taint);
        *taint = *model;
        model->next = taint;
    }
}

static const Taint *bind(Inference *w, Pattern *pattern, Use use, bool sized, const Taint *taints) {
    Tainting tainting = {w->arena, {.use = use, .sized = sized, .next = taints}};
    pattern_each_variable(pattern, bind_variable, &tainting);
    return tainting.model.next;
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

/* Notes a use that the present subterm makes of the recursive names. */
static void note(UseSearch *s, Use use) {
    s->use = worst(s->use, within(s->at.mode, use));
}

/* Adds a part of the present subterm, which makes the use `mode` of it. */
static void add(UseSearch *s, Expr *part, Use mode, const Taint *taints) {
    if (part) {
        VECTOR_PUSH(s->w->arena, s->waiting, ((Subterm){part, within(s->at.mode, mode), taints}));
    }
}

static void add_child(Expr **child, void *state) {
    UseSearch *s = state;
    add(s, *child, USE_RETURNED, s->at.taints);
}

static void add_children(UseSearch *s, Use mode) {
    s->at.mode = within(s->at.mode, mode);
    expr_each_child(s->at.expr, add_child, s);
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
static void look_at_let(UseSearch *s, Expr *expr, const Taint *taints) {
    Inference *w = s->w;
    const Bindings *bindings = &expr->let.bindings;
    bool *in_group = ARENA_ARRAY(w->arena, bool, bindings->count + 1);
    bool *mentioned = &in_group[bindings->count];
    taints = watch(w, bindings, mentioned, taints);
    const Taint *inner = taints;
    Use group = USE_NONE;
    for (uint32_t i = 0; i < bindings->count; i++) {
        *mentioned = false;
        Use value = use_of(w, bindings->items[i].value, taints);
        in_group[i] = *mentioned;
        note(s, within(binding_use(bindings->items[i].pattern), value));
        group = worst(group, value);
        inner = bind(w, bindings->items[i].pattern, value, false, inner);
    }
    for (uint32_t i = 0; i < bindings->count; i++) {
        inner = in_group[i] ? bind(w, bindings->items[i].pattern, group, false, inner) : inner;
    }
    add(s, expr->let.body, USE_RETURNED, inner);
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

static void look_at_cases(UseSearch *s, const Expr *expr, Use subject) {
    for (uint32_t i = 0; i < expr->match.count; i++) {
        const Case *c = &expr->match.cases[i];
        const Taint *inner = bind(s->w, c->pattern, subject, false, s->at.taints);
        note(s, within(binding_use(c->pattern), subject));
        add(s, c->guard, USE_INSPECTED, inner);
        add(s, c->body, USE_RETURNED, inner);
    }
}

static void look_at(UseSearch *s, Expr *expr, const Taint *taints) {
    Inference *w = s->w;
    switch (expr->flags & EXPR_MASKED ? EXPR_HOLE : expr->kind) {
    case EXPR_VAR:
        note(s, use_of_name(find(taints, expr->var.name)));
        break;
    case EXPR_LAZY: /* OCaml does not put off a mere name */
        add_children(s, expr->delayed->kind == EXPR_VAR ? USE_RETURNED : USE_DELAYED);
        break;
    case EXPR_FUN:
    case EXPR_MU: { /* unless it is a function, a fixed point can look into its own value */
        ExprKind body = expr->fun.body->kind;
        bool waits = expr->kind == EXPR_FUN || body == EXPR_FUN || body == EXPR_FUNCTION;
        Use mode = waits ? USE_DELAYED : USE_INSPECTED;
        add(s, expr->fun.fallback, mode, taints);
        add(s, expr->fun.body, mode, bind(w, expr->fun.parameter, USE_NONE, false, taints));
        break;
    }
    case EXPR_FUNCTION:
        s->at.mode = within(s->at.mode, USE_DELAYED);
        look_at_cases(s, expr, USE_NONE);
        break;
    case EXPR_LET:
        look_at_let(s, expr, taints);
        break;
    case EXPR_MATCH:
        look_at_cases(s, expr, use_of(w, expr->match.subject, taints));
        break;
    case EXPR_TRY:
        add(s, expr->match.subject, USE_RETURNED, taints);
        look_at_cases(s, expr, USE_NONE);
        break;
    case EXPR_IF:
        add(s, expr->branch.condition, USE_INSPECTED, taints);
        add(s, expr->branch.then, USE_RETURNED, taints);
        add(s, expr->branch.otherwise, USE_RETURNED, taints);
        break;
    case EXPR_SEQUENCE:
        add(s, expr->pair.left, USE_STORED, taints);
        add(s, expr->pair.right, USE_RETURNED, taints);
        break;
    case EXPR_WHILE:
        add(s, expr->pair.left, USE_INSPECTED, taints);
        add(s, expr->pair.right, USE_STORED, taints);
        break;
    case EXPR_FOR:
        add(s, expr->loop->first, USE_INSPECTED, taints);
        add(s, expr->loop->last, USE_INSPECTED, taints);
        add(s, expr->loop->body, USE_STORED, bind(w, expr->loop->index, USE_NONE, false, taints));
        break;
    case EXPR_RECORD:
        add(s, expr->record.base, USE_INSPECTED, taints);
        for (uint32_t i = 0; i < expr->record.count; i++) {
            add(s, expr->record.fields[i].value, USE_STORED, taints);
        }
        break;
    case EXPR_ARRAY:
        add_children(s, array_use(w, expr));
        break;
    case EXPR_TUPLE:
    case EXPR_LIST:
    case EXPR_CONS:
    case EXPR_CONSTRUCT:
        add_children(s, USE_STORED);
        break;
    case EXPR_ANNOTATED:
    case EXPR_NEWTYPE:
        add_children(s, USE_RETURNED);
        break;
    case EXPR_LET_ITEM:
        add(s, expr->let_item.body, USE_RETURNED, taints);
        /* The members of a module are not followed, so whatever they hold may be looked into. */
        s->at.mode = within(s->at.mode, USE_INSPECTED);
        item_each_expr(expr->let_item.item, add_child, s);
        break;
    case EXPR_APPLY:
    case EXPR_OPERATOR:
    case EXPR_FIELD:
    case EXPR_SET_FIELD:
    case EXPR_ASSERT:
        add_children(s, is_ref(w, expr) ? USE_STORED : USE_INSPECTED);
        break;
    case EXPR_CONSTANT:
    case EXPR_HOLE:
    case EXPR_REFUTED:
        break;
    }
}

static Use use_of(Inference *w, Expr *expr, const Taint *taints) {
    UseSearch s = {w, .at.mode = USE_RETURNED};
    add(&s, expr, USE_RETURNED, taints);
    while (s.waiting.count > 0) {
        guard_check(w->typing->guard);
        s.at = s.waiting.items[--s.waiting.count];
        look_at(&s, s.at.expr, s.at.taints);
    }
    return s.use;
}

/* The part that gives `expr` its value, if that is known before it runs; else NULL. */
static const Expr *body_of(const Expr *expr) {
    return expr->kind == EXPR_LET         ? expr->let.body
           : expr->kind == EXPR_LET_ITEM  ? expr->let_item.body
           : expr->kind == EXPR_SEQUENCE  ? expr->pair.right
           : expr->kind == EXPR_ANNOTATED ? expr->annotated.expr
           : expr->kind == EXPR_NEWTYPE   ? expr->newtype.body
                                          : NULL;
}

static bool is_sized(Inference *w, const Expr *expr, const Taint *names) {
    guard_check(w->typing->guard);
    for (; body_of(expr); expr = body_of(expr)) {
        const Taint *outer = names;
        for (uint32_t i = 0; expr->kind == EXPR_LET && i < expr->let.bindings.count; i++) {
            const Binding *binding = &expr->let.bindings.items[i];
            bool sized =
                binding->pattern->kind == PATTERN_VAR && is_sized(w, binding->value, outer);
            names = bind(w, binding->pattern, USE_NONE, sized, names);
        }
    }
    switch (expr->kind) {
    case EXPR_VAR: {
        const Taint *name = find(names, expr->var.name);
        return name && name->sized;
    }
    case EXPR_APPLY:
        return is_ref(w, expr);
    case EXPR_LET: /* the loop has passed these five */
    case EXPR_LET_ITEM:
    case EXPR_SEQUENCE:
    case EXPR_ANNOTATED:
    case EXPR_NEWTYPE:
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
