/* Items: what a phrase or a module is made of, and how each changes the environment. */
#include "../inference.h"

Type *declaration_scheme(Inference *w, Type *scheme) {
    bool is_judgement = w->options.context.count > 0 || w->options.open || w->options.goal;
    return w->inside || is_judgement ? scheme : declaration_keep(w, scheme);
}

static void define_value(Inference *w, ValueDecl value) {
    ValueDecl *decl = ARENA_NEW(w->typing->keep, ValueDecl);
    *decl = value;
    if (w->options.resolve) {
        value.binder->item = value.item;
        value.binder->module = w->home ? w->home->path : NULL;
    }
    /* OCaml's library declares its types, so the result of `@` takes no name from an operand. */
    decl->scheme = declaration_scheme(
        w, w->options.in_library ? type_unshared(w->typing, value.scheme) : value.scheme);
    scope_define(w, (Entry){.space = SPACE_VALUE, .name = value.binder->name, .declared = decl});
}

/* OCaml does not let a weak variable stand for a type declared after it. Nothing unsound would
 * follow, so the default dialect does. */
static void refuse_escapes(Inference *w, const Item *item, size_t since) {
    Typing *typing = w->typing;
    for (size_t i = since; i < typing->trail_count && !w->options.textbook; i++) {
        Type *node = typing->trail[i].node;
        const TypeDecl *younger = node->kept && node->kind == TYPE_VAR && node->link
                                      ? type_younger_than(typing, node->link, node->id)
                                      : NULL;
        if (younger) {
            infer_refuse(w, TYPE_ERROR_OTHER, item->span,
                         "The weak type variable '%s is older than the type %s, so it cannot stand "
                         "for it: declare the type first",
                         node->name->text, younger->data.name->text);
        }
    }
}

/* A whole expression is generalised in every `let` mode: no name is bound to it. */
static void finish_result(Inference *w, Expr *value, Type *type, bool allocates) {
    if (purity_is_restricted(w, value, allocates)) {
        type_restrict(w->typing, type, w->level);
    }
    type_generalise(w->typing, type, w->level);
    if (w->item == w->phrase) {
        w->result.type = declaration_scheme(w, type);
    }
}

static void infer_expr_item(Inference *w, Item *item) {
    uint32_t allocations = w->allocations;
    size_t since = w->typing->trail_count;
    Type *goal = item == w->phrase ? w->options.goal : NULL;
    InferenceLog *log = w->options.log;
    enter_level(w);
    Type *type = infer(w, item->expr, goal);
    if (goal) {
        if (log) {
            log->current = log->roots.items[log->roots.count - 1];
        }
        equate(w, WHY_GOAL, type, goal, item->expr);
    }
    leave_level(w);
    refuse_escapes(w, item, since);
    if (!w->inside) {
        finish_result(w, item->expr, type, w->allocations != allocations);
    }
}

static bool binds_nothing(const Bindings *bindings) {
    const Pattern *pattern = bindings->items[0].pattern;
    while (pattern->kind == PATTERN_ANNOTATED) {
        pattern = pattern->annotated.pattern;
    }
    return bindings->count == 1 && pattern->kind == PATTERN_ANY;
}

static void infer_let_item(Inference *w, Item *item) {
    const Bindings *bindings = &item->let;
    Env scope = w->env;
    uint32_t allocations = w->allocations;
    size_t since = w->typing->trail_count;
    if (w->options.log) {
        judgement_enter(w, bindings->recursive ? RULE_LETREC : RULE_LET)->item = item;
    }
    enter_level(w);
    Definitions *definitions = infer_definitions(w, bindings);
    leave_level(w);
    Locals names = generalise(w, definitions);
    recursion_check(w, bindings);
    Type *type = judgement_leave(w, definitions_last_type(definitions));
    refuse_escapes(w, item, since);
    const Binding *binding = bindings->items;
    for (uint32_t i = 0; i < names.count; i++) {
        const Local *name = names.items[i];
        while (binding + 1 < bindings->items + bindings->count &&
               name->span.start >= binding[1].pattern->span.start) {
            binding++;
        }
        define_value(w,
                     (ValueDecl){name->binder, name->type, name->allocates, item, binding, scope});
    }
    if (binds_nothing(bindings) && !w->inside) {
        finish_result(w, bindings->items[0].value, type, w->allocations != allocations);
    }
}

/* A primitive can allocate mutable state if its result can hold some at an unknown type. Of a
 * signature's value nothing is known, so it can. */
static void declare_value(Inference *w, const Item *item) {
    TypeNames names = {0};
    Type *scheme = written_declared(w, item->external.type, &names, false).type;
    Type *result = scheme;
    while (result->kind == TYPE_ARROW) {
        result = result->args[1];
    }
    for (uint32_t i = 0; i < names.vars.count && item->kind == ITEM_EXTERNAL; i++) {
        names.vars.items[i]->name = NULL;
    }
    bool allocates = item->kind == ITEM_VAL || type_has_mutable_variable(w->typing, result);
    define_value(w, (ValueDecl){item->external.binder, scheme, allocates, item, .scope = w->env});
}

static void infer_form(Inference *w, Item *item) {
    switch (item->kind) {
    case ITEM_EXPR:
        infer_expr_item(w, item);
        break;
    case ITEM_LET:
        infer_let_item(w, item);
        break;
    case ITEM_TYPE:
        declare_types(w, item);
        break;
    case ITEM_EXCEPTION:
        declare_exception(w, item);
        break;
    case ITEM_MODULE:
    case ITEM_OPEN:
    case ITEM_INCLUDE:
        infer_module_item(w, item);
        break;
    case ITEM_MODULE_TYPE:
        declare_module_type(w, item);
        break;
    case ITEM_EXTERNAL:
    case ITEM_VAL:
        declare_value(w, item);
        break;
    case ITEM_DIRECTIVE:
        infer_refuse(w, TYPE_ERROR_OTHER, item->span, "A directive can only be a phrase by itself");
    }
}

/* ---- Going on after an error ---- */

static void assume_variable(Pattern *variable, void *state) {
    Inference *w = state;
    define_value(w, (ValueDecl){variable->alias.binder, type_var(w->typing, LEVEL_GENERIC),
                                .scope = w->env});
}

static void infer_form_of(void *argument) {
    Inference *w = argument;
    infer_form(w, w->item);
}

static void infer_or_assume(Inference *w, Item *item) {
    Inference before = *w;
    TypingMark mark = typing_mark(w->typing);
    Failure failure = guard_protect(w->typing->guard, infer_form_of, w);
    if (failure == FAILURE_NONE) {
        return;
    }
    if (!w->stopped) {
        guard_rethrow(w->typing->guard);
    }
    scope_restore(w, before.scope);
    gadt_retract(w, before.equations);
    typing_rollback(w->typing, mark);
    *w = before;
    w->primitives = w->mutable_records = w->array_elements = w->calls = (PointerMap){0};
    for (uint32_t i = 0; item->kind == ITEM_LET && i < item->let.count; i++) {
        pattern_each_variable(item->let.items[i].pattern, assume_variable, w);
    }
}

/* Each item has type variables of its own. */
void infer_any_item(Inference *w, Item *item) {
    guard_check(w->typing->guard);
    TypeNames own = {0};
    TypeNames *names = w->names;
    int32_t item_level = w->item_level;
    Item *outer = w->item;
    Env outer_env = w->item_env;
    w->names = item == w->phrase && w->options.names ? w->options.names : &own;
    w->item_level = w->level;
    if (!w->inside) {
        w->item = item;
        w->item_env = w->env;
    }
    (w->assumes_failures && !w->inside ? infer_or_assume : infer_form)(w, item);
    w->names = names;
    w->item_level = item_level;
    w->item = outer;
    w->item_env = outer_env;
}

static Type *leave_local_module(Inference *w, Expr *expr, Type *type) {
    leave_level(w);
    return leave_scope(w, type, expr->let_item.body->span);
}

/*  Γ ⊢ item ⇒ Γ'    Γ, Γ' ⊢ e : τ    τ names no type of Γ'
 *  ───────────────────────────────────────────────────────  Local
 *                   Γ ⊢ let item in e : τ
 */
Type *infer_local_item(Inference *w, Expr *expr, Type *expected) {
    Item *item = expr->let_item.item;
    if (item->kind == ITEM_EXCEPTION ||
        (item->kind == ITEM_OPEN && item->module.body->kind == MODULE_NAME)) {
        infer_any_item(w, item);
        return infer_last(w, expr->let_item.body, expected);
    }
    enter_level(w);
    infer_any_item(w, item);
    return infer_next(w, (Premise){expr->let_item.body, expected, .then = leave_local_module});
}

/* ---- A whole item ---- */

static void run_item(void *argument) {
    Inference *w = argument;
    assume(w, w->options.context);
    infer_any_item(w, w->phrase);
    if (!w->result.error) {
        checks_finish(w);
    }
}

static Inferred run(Typing *typing, Env env, Item *item, const InferOptions *options,
                    bool assumes_failures) {
    const char *module = options->module;
    Inference w = {.typing = typing,
                   .arena = typing->scratch,
                   .options = *options,
                   .source = item->source,
                   .env = env,
                   .level = level_max(LEVEL_WEAK, env.latest ? env.latest->level : 0),
                   .home = module ? library_module(typing, symbol_named(typing->symbols, module))
                                  : NULL,
                   .phrase = item,
                   .assumes_failures = assumes_failures};
    infer_protect(&w, run_item, &w);
    w.result.env = w.result.error ? env : w.env;
    return w.result;
}

Inferred infer_item(Typing *typing, Env env, Item *item, const InferOptions *options) {
    return run(typing, env, item, options, false);
}

Env infer_item_assumed(Typing *typing, Env env, Item *failed, const InferOptions *options) {
    return run(typing, env, failed, &(InferOptions){options->textbook, options->let_mode}, true)
        .env;
}
