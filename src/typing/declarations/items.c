/* Items: what a phrase or a module is made of, and how each changes the environment. */
#include "../inference.h"

#include "milner/typing/print.h"

static void infer_any_item(Inference *w, Item *item);

/* What is defined outside every expression outlives the phrase. */
static Type *export(Inference *w, Type *type) {
    walk_begin(w->typing);
    return w->inside ? type : type_export(w->typing, type);
}

static void define_value(Inference *w, ValueDecl value) {
    ValueDecl *decl = ARENA_NEW(scope_arena(w), ValueDecl);
    *decl = value;
    if (w->options.resolve) {
        value.binder->item = value.item;
        value.binder->module = w->module;
    }
    /* OCaml's library declares its types, so the result of `@` takes no name from an operand. */
    decl->scheme =
        export(w, w->options.in_library ? type_unshared(w->typing, value.scheme) : value.scheme);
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
    LetMode mode = w->options.let_mode;
    w->options.let_mode = LET_POLY;
    purity_restrict(w, value, type, allocates);
    w->options.let_mode = mode;
    type_generalise(w->typing, type, w->level);
    if (!w->inside && w->module == w->options.module) {
        w->result.type = export(w, type);
    }
}

static void infer_expr_item(Inference *w, Item *item) {
    uint32_t allocations = w->allocations;
    size_t since = w->typing->trail_count;
    enter_level(w);
    Type *type = infer(w, item->expr, NULL);
    leave_level(w);
    refuse_escapes(w, item, since);
    finish_result(w, item->expr, type, w->allocations != allocations);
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
        define_value(w, (ValueDecl){.binder = name->binder,
                                    .scheme = name->type,
                                    .allocates = name->allocates,
                                    .item = item,
                                    .binding = binding,
                                    .scope = scope});
    }
    if (binds_nothing(bindings)) {
        finish_result(w, bindings->items[0].value, type, w->allocations != allocations);
    }
}

/* A primitive can allocate mutable state if its result can hold some at an unknown type. */
static void infer_external(Inference *w, const Item *item) {
    Type *scheme = written_scheme(w, item->external.type);
    Type *result = scheme;
    while (result->kind == TYPE_ARROW) {
        result = result->args[1];
    }
    bool allocates = type_has_mutable_variable(w->typing, result);
    define_value(w, (ValueDecl){.binder = item->external.binder,
                                .scheme = scheme,
                                .allocates = allocates,
                                .item = item,
                                .scope = w->env});
}

static bool is_member(const Entry *entry) {
    const Item *item = NULL;
    uint32_t hiding = ITEM_PRIVATE;
    switch (entry->space) {
    case SPACE_VALUE:
        item = entry->declared->item;
        break;
    case SPACE_TYPE:
        item = entry->type->item;
        break;
    case SPACE_CONSTRUCTOR:
        item = entry->constructor->item;
        hiding |= ITEM_ABSTRACT;
        break;
    case SPACE_FIELD:
        item = entry->field->item;
        hiding |= ITEM_ABSTRACT;
        break;
    case SPACE_MODULE:
        break;
    }
    return !entry->opened && !(item && (item->flags & hiding));
}

static Env members_since(Typing *typing, Arena *arena, Env env, Env base) {
    Entries entries = env_history(typing->scratch, env, base);
    Env members = {0};
    for (uint32_t i = 0; i < entries.count; i++) {
        guard_check(typing->guard);
        if (is_member(entries.items[i])) {
            members = env_add(arena, members, *entries.items[i]);
        }
    }
    return members;
}

ModuleDecl *infer_library_module(Typing *typing, Symbol *name, Env base, Env env) {
    ModuleDecl *module = ARENA_NEW(typing->keep, ModuleDecl);
    *module = (ModuleDecl){name, name->text, members_since(typing, typing->keep, env, base), NULL};
    return module;
}

/* Two types, exceptions or modules of one name could not be told apart from outside. */
static void refuse_duplicates(Inference *w, Env members, Span span) {
    for (const Entry *entry = members.latest; entry; entry = entry->previous) {
        const Entry *old = entry->shadowed;
        if (old && entry->space != SPACE_VALUE && entry_in_signature(entry) &&
            entry_in_signature(old)) {
            infer_refuse(w, TYPE_ERROR_OTHER, span, "This module defines %s twice",
                         entry->name->text);
        }
    }
}

static void infer_structure(Inference *w, const Item *item, ModuleDecl *module) {
    Env outer_env = w->env;
    const Local *outer_scope = w->scope;
    const char *outer_module = w->module;
    w->module = module->path;
    for (uint32_t i = 0; i < item->module.body->items.count; i++) {
        infer_any_item(w, item->module.body->items.items[i]);
    }
    ((Item *)item)->module.code = item->module.body->items;
    module->members = members_since(w->typing, scope_arena(w), w->env, outer_env);
    refuse_duplicates(w, module->members, item->span);
    w->module = outer_module;
    w->env = outer_env;
    scope_restore(w, outer_scope);
}

static void infer_module(Inference *w, const Item *item) {
    Symbol *name = item->module.name;
    ModuleDecl *module = ARENA_NEW(scope_arena(w), ModuleDecl);
    module->name = name;
    module->path = w->module && !w->inside
                       ? arena_format(w->typing->keep, "%s.%s", w->module, name->text)
                       : name->text;
    if (item->module.body->kind == MODULE_NAME) {
        module->alias = scope_require_module(w, item->module.body->name, item->span);
        module->members = rename_members(w, module->alias, module->path);
    } else {
        infer_structure(w, item, module);
    }
    scope_define(w, (Entry){.space = SPACE_MODULE, .name = name, .module = module});
}

static void infer_any_item(Inference *w, Item *item) {
    guard_check(w->typing->guard);
    if (!w->inside) {
        w->names = (TypeNames){0};
    }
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
        if (w->inside) {
            pointer_map_put(w->arena, &w->makes_state, w->inside->expr, w);
        }
        break;
    case ITEM_MODULE:
        infer_module(w, item);
        break;
    case ITEM_OPEN:
        scope_open(w, scope_require_module(w, item->module.body->name, item->span));
        break;
    case ITEM_INCLUDE:
        scope_include(w, scope_require_module(w, item->module.body->name, item->span));
        break;
    case ITEM_EXTERNAL:
        infer_external(w, item);
        break;
    case ITEM_DIRECTIVE:
        infer_refuse(w, TYPE_ERROR_OTHER, item->span, "A directive can only be a phrase by itself");
    }
}

/*  Γ ⊢ item ⇒ Γ'    Γ, Γ' ⊢ e : τ    τ names no type of Γ'
 *  ───────────────────────────────────────────────────────  Local
 *                   Γ ⊢ let item in e : τ
 */
Type *infer_local_item(Inference *w, Expr *expr, Type *expected) {
    Env env = w->env;
    const Local *outer = w->scope;
    uint32_t born = w->typing->birth_count;
    Item *item = expr->let_item.item;
    infer_any_item(w, item);
    Type *type = infer(w, expr->let_item.body, expected);
    const TypeDecl *local = NULL;
    if (item->kind == ITEM_MODULE) {
        type = rename_unfold_younger(w, type, born);
        local = type_younger_than(w->typing, type, born);
    }
    if (local) {
        infer_refuse(w, TYPE_ERROR_OTHER, expr->let_item.body->span,
                     "The type %s is local to its module, so no value of it can leave here",
                     local->data.name->text);
    }
    scope_restore(w, outer);
    w->env = env;
    return type;
}

typedef struct {
    Inference w;
    Item *item;
} ItemRun;

static void run_item(void *argument) {
    ItemRun *run = argument;
    infer_any_item(&run->w, run->item);
    if (!run->w.result.error) {
        checks_finish(&run->w);
    }
}

Inferred infer_item(Typing *typing, Env env, Item *item, const InferOptions *options) {
    ItemRun run = {.w = {.typing = typing,
                         .arena = typing->scratch,
                         .options = *options,
                         .source = item->source,
                         .env = env,
                         .level = LEVEL_WEAK,
                         .module = options->module},
                   .item = item};
    infer_protect(&run.w, run_item, &run);
    run.w.result.env = run.w.result.error ? env : run.w.env;
    return run.w.result;
}
