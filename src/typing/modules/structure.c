/* Module expressions, and the items that define, open and include modules. */
#include "modules.h"

#include "milner/typing/print.h"

/* ---- Members ---- */

static bool is_member(const Entry *entry) {
    const Item *item = entry->space == SPACE_VALUE         ? entry->declared->item
                       : entry->space == SPACE_TYPE        ? entry->type->item
                       : entry->space == SPACE_CONSTRUCTOR ? entry->constructor->item
                       : entry->space == SPACE_FIELD       ? entry->field->item
                                                           : entry->module->item;
    bool is_part = entry->space == SPACE_CONSTRUCTOR || entry->space == SPACE_FIELD;
    uint32_t hiding = is_part ? ITEM_PRIVATE | ITEM_ABSTRACT : ITEM_PRIVATE;
    return !entry->opened && !(item && (item->flags & hiding));
}

static Env members_since(Typing *typing, Env env, Env base) {
    Entries entries = env_history(typing->scratch, env, base);
    Env members = {0};
    for (uint32_t i = 0; i < entries.count; i++) {
        guard_check(typing->guard);
        if (is_member(entries.items[i])) {
            members = env_add(typing->keep, members, *entries.items[i]);
        }
    }
    return members;
}

ModuleDecl *library_module(Typing *typing, Symbol *name) {
    ModuleDecl *module = pointer_map_get(&typing->library_modules, name);
    if (!module) {
        module = ARENA_NEW(typing->keep, ModuleDecl);
        *module = (ModuleDecl){.name = name, .path = name->text, .from_library = true};
        pointer_map_put(typing->keep, &typing->library_modules, name, module);
    }
    return module;
}

ModuleDecl *infer_library_module(Typing *typing, Symbol *name, Env base, Env env) {
    ModuleDecl *module = library_module(typing, name);
    module->members = members_since(typing, env, base);
    return module;
}

/* Two types, exceptions or modules of one name could not be told apart from outside. */
static void refuse_duplicates(Inference *w, Env before, Env outer, Span span) {
    for (const Entry *entry = w->env.latest; entry != before.latest; entry = entry->previous) {
        const Entry *old = entry->shadowed;
        if (old && entry->space != SPACE_VALUE && !old->included && entry_in_signature(entry) &&
            entry_in_signature(old) && old != env_find(outer, old->space, old->name)) {
            infer_refuse(w, TYPE_ERROR_OTHER, span, "This module defines %s twice",
                         entry->name->text);
        }
    }
}

void infer_members(Inference *w, Items items, ModuleDecl *home,
                   void (*infer_member)(Inference *, Item *)) {
    Env outer = w->env;
    const Local *scope = w->scope;
    const ModuleDecl *enclosing = w->home;
    w->home = home;
    for (uint32_t i = 0; i < items.count; i++) {
        Env before = w->env;
        infer_member(w, items.items[i]);
        refuse_duplicates(w, before, outer, items.items[i]->span);
    }
    home->members = members_since(w->typing, w->env, outer);
    w->home = enclosing;
    w->env = outer;
    scope_restore(w, scope);
}

void define_members(Inference *w, const ModuleDecl *module, bool opened, Span span) {
    if (module->result) {
        infer_refuse(w, TYPE_ERROR_OTHER, span,
                     "This module is a functor, so it has no members until it is applied");
    }
    Entries members = env_history(w->arena, module->members, (Env){0});
    for (uint32_t i = 0; i < members.count; i++) {
        guard_check(w->typing->guard);
        Entry entry = *members.items[i];
        entry.opened = opened;
        entry.included = true;
        scope_define(w, entry);
    }
}

void define_module(Inference *w, Namespace space, const Item *item, ModuleDecl *module) {
    module->item = item;
    if (module->name) {
        scope_define(w, (Entry){.space = space, .name = module->name, .module = module});
    }
}

/* ---- Functors ---- */

ModuleDecl *assume_module_parameter(Inference *w, FunctorParameter parameter, ModuleDecl *functor) {
    ModuleDecl *result = module_new(w, PATH_RESULT, NULL, functor);
    if (parameter.type) {
        ModuleDecl *module = module_new(w, PATH_PARAMETER, parameter.name, NULL);
        infer_signature(w, parameter.type, module);
        define_module(w, SPACE_MODULE, NULL, module);
        functor->parameter = module;
    }
    if (functor->path) {
        result->path = arena_format(w->typing->keep, "%s(%s)", functor->path,
                                    parameter.name ? parameter.name->text : "");
    }
    functor->result = result;
    return result;
}

/* A weak variable of a functor's body is one for all its applications, so from here on it cannot
 * stand for the parameter's types. */
void lower_weak_variables(Inference *w, const ModuleDecl *module) {
    guard_check(w->typing->guard);
    for (const Entry *entry = module->members.latest; entry; entry = entry->previous) {
        if (entry->space == SPACE_MODULE) {
            lower_weak_variables(w, entry->module);
        } else if (entry->space == SPACE_VALUE) {
            Types variables = type_variables(w->typing, entry_value(entry)->scheme, TIME_NOW);
            for (uint32_t i = 0; i < variables.count; i++) {
                type_lower(w->typing, variables.items[i], w->level);
            }
        }
    }
    if (module->result) {
        lower_weak_variables(w, module->result);
    }
}

/* Each application has its own version of every type in the body, so the result must have a name for
 * those that it mentions. A trial application finds out. */
static void refuse_hidden_types(Inference *w, const ModuleDecl *functor, Span span) {
    Substitution s = substitution_new(w);
    s.home = module_new(w, PATH_NONE, NULL, NULL);
    module_result(w, functor, functor->parameter, &s);
    if (s.unnameable) {
        infer_refuse(w, TYPE_ERROR_OTHER, span,
                     "This functor's result mentions a type %s that it has no name for, since that "
                     "is only opened or is hidden by a later definition: define it in a submodule",
                     s.unnameable->data.name->text);
    }
}

static void infer_functor(Inference *w, ModuleExpr *expr, ModuleDecl *functor) {
    Env env = w->env;
    Code outer = w->code;
    bool in_applicative = w->in_applicative_functor;
    enter_level(w);
    ModuleDecl *result = assume_module_parameter(w, expr->functor.parameter, functor);
    ModuleDecl *argument = (ModuleDecl *)functor->parameter;
    Pattern *parameter = link_new(w, argument ? argument : result, expr->span);
    w->in_applicative_functor = argument != NULL;
    w->code = (Code){0};
    infer_module(w, expr->functor.body, result);
    if (!functor->from_library) {
        refuse_hidden_types(w, functor, expr->span);
    }
    leave_level(w);
    lower_weak_variables(w, result);
    Items body = {w->code.items, w->code.count};
    w->in_applicative_functor = in_applicative;
    w->code = outer;
    w->env = env;
    link_functor(w, functor, parameter, body, module_values(w, result), expr->span);
}

ModuleDecl *module_apply(Inference *w, const ModuleDecl *functor, const ModuleDecl *argument,
                         ModuleDecl *home, Span span) {
    if (!functor->result) {
        infer_refuse(w, TYPE_ERROR_OTHER, span,
                     "The module %s is no functor, so it takes no argument",
                     functor->path ? functor->path : "before this");
    }
    if (!functor->parameter && (argument->members.latest || argument->result)) {
        infer_refuse(w, TYPE_ERROR_OTHER, span, "This functor is generative: its argument is ()");
    }
    Entries values =
        functor->parameter ? module_match(w, argument, functor->parameter, span) : (Entries){0};
    Substitution s = substitution_new(w);
    s.home = home || functor->parameter ? home : module_new(w, PATH_NONE, NULL, NULL);
    s.nameless = home && argument->kind == PATH_NONE ? argument : NULL;
    ModuleDecl *result = module_result(w, functor, argument, &s);
    if (s.unnameable) {
        infer_refuse(w, TYPE_ERROR_OTHER, span,
                     "The functor's result mentions the type %s of this argument, which has no "
                     "name: define the argument as a module first",
                     s.unnameable->data.name->text);
    }
    link_application(w, functor, values, result, span);
    return result;
}

static bool has_own_types(Inference *w, const ModuleDecl *module) {
    guard_check(w->typing->guard);
    bool found = module->result && has_own_types(w, module->result);
    for (const Entry *entry = module->members.latest; entry && !found; entry = entry->previous) {
        found = entry->space == SPACE_TYPE
                    ? !entry->type->abbreviates
                    : entry->space == SPACE_MODULE && has_own_types(w, entry->module);
    }
    return found;
}

/* F(X) has a path if F and X have, and then equal applications have equal types. Any other makes
 * new types, in `home`. */
static const ModuleDecl *infer_application(Inference *w, ModuleExpr *expr, ModuleDecl *home) {
    const ModuleDecl *functor = infer_module_anywhere(w, expr->apply.functor);
    ModuleExpr *written = expr->apply.argument;
    const ModuleDecl *argument =
        written ? infer_module_anywhere(w, written) : module_new(w, PATH_NONE, NULL, NULL);
    if (functor->result && !functor->parameter && w->in_applicative_functor &&
        has_own_types(w, functor)) {
        infer_refuse(w, TYPE_ERROR_OTHER, expr->span,
                     "This application makes new types, so the functor round it must be generative "
                     "too: give it the parameter ()");
    }
    /* OCaml checks the argument `(M : S)` as it is sealed, and then takes M itself. */
    if (written && written->kind == MODULE_SEALED && written->sealed.module->kind == MODULE_NAME &&
        functor->parameter) {
        module_match(w, argument, functor->parameter, written->span);
        argument = infer_module_anywhere(w, written->sealed.module);
    }
    bool has_path = functor->parameter && functor->kind != PATH_NONE && argument->kind != PATH_NONE;
    return module_apply(w, functor, argument, has_path ? NULL : home,
                        written ? written->span : expr->span);
}

const ModuleDecl *scope_require_module(Inference *w, Name name, Span span) {
    guard_check(w->typing->guard);
    if (name.symbol) {
        const ModuleDecl *module = typing_find_module(w->typing, w->env, name);
        return module ? module : scope_require(w, SPACE_MODULE, name, span)->module;
    }
    Code code = w->code;
    w->code = (Code){0};
    const ModuleDecl *functor = scope_require_module(w, *name.module, span);
    if (functor->result && !functor->parameter) {
        infer_refuse(w, TYPE_ERROR_OTHER, span,
                     "A generative functor cannot be applied inside a type");
    }
    const ModuleDecl *module =
        module_apply(w, functor, scope_require_module(w, *name.argument, span), NULL, span);
    w->code = code;
    return module;
}

/* ---- Module expressions ---- */

static void note_hidden(const ModuleDecl *sealed, const ModuleDecl *inner) {
    for (const Entry *entry = sealed->members.latest; entry; entry = entry->previous) {
        const Entry *found = env_find(inner->members, entry->space, entry->name);
        if (found && entry->space == SPACE_TYPE && type_decl_is_abstract(entry->type)) {
            ((TypeDecl *)entry->type)->hidden = found->type;
        }
    }
}

static void infer_sealed(Inference *w, ModuleExpr *expr, ModuleDecl *home) {
    ModuleExpr *body = expr->sealed.module;
    const ModuleDecl *inner = NULL;
    if (body->kind == MODULE_STRUCT || body->kind == MODULE_FUNCTOR) {
        ModuleDecl *own = module_like(w, home); /* its exceptions are named after `home` */
        infer_module(w, body, own);
        inner = own;
    } else {
        inner = infer_module_anywhere(w, body);
    }
    infer_signature(w, expr->sealed.type, home);
    link_same(w, home, module_match(w, inner, home, body->span));
    note_hidden(home, inner);
}

static void infer_running_item(Inference *w, Item *item) {
    infer_any_item(w, item);
    VECTOR_PUSH(w->typing->keep, w->code, item);
}

void module_alias(Inference *w, const ModuleDecl *module, ModuleDecl *home) {
    module_strengthen(w, module, home);
    home->alias = home->kind == PATH_NAME && module_is_aliasable(module) ? module : NULL;
}

void infer_module(Inference *w, ModuleExpr *expr, ModuleDecl *home) {
    guard_check(w->typing->guard);
    switch (expr->kind) {
    case MODULE_NAME:
        module_alias(w, scope_require_module(w, expr->name, expr->span), home);
        break;
    case MODULE_STRUCT:
        infer_members(w, expr->items, home, infer_running_item);
        break;
    case MODULE_FUNCTOR:
        infer_functor(w, expr, home);
        break;
    case MODULE_APPLY: {
        const ModuleDecl *result = infer_application(w, expr, home);
        if (result != home) {
            module_strengthen(w, result, home);
            link_name(w, home);
        }
        break;
    }
    case MODULE_SEALED:
        infer_sealed(w, expr, home);
        break;
    }
}

const ModuleDecl *infer_module_anywhere(Inference *w, ModuleExpr *expr) {
    guard_check(w->typing->guard);
    if (expr->kind == MODULE_NAME) {
        return scope_require_module(w, expr->name, expr->span);
    }
    /* Its types are among those that the module round it hides: a weak variable can take one out. */
    ModuleDecl *home = module_new(w, PATH_NONE, NULL, w->home);
    home->path = NULL;
    if (expr->kind == MODULE_APPLY) {
        return infer_application(w, expr, home);
    }
    infer_module(w, expr, home);
    return home;
}

/* ---- Items ---- */

void scope_open(Inference *w, Name name, Span span) {
    define_members(w, scope_require_module(w, name, span), true, span);
}

void infer_module_item(Inference *w, Item *item) {
    ModuleExpr *body = item->module.body;
    bool is_local = w->inside && w->inside->expr->let_item.item == item;
    const ModuleDecl *parent = is_local ? NULL : w->home;
    bool in_applicative = w->in_applicative_functor;
    Code outer = w->code;
    w->in_applicative_functor &= !is_local; /* its types cannot reach the functor's result */
    w->code = (Code){0};
    if (item->kind == ITEM_MODULE) {
        Symbol *name = item->module.name;
        ModuleDecl *module = module_new(w, name ? PATH_NAME : PATH_NONE, name, parent);
        infer_module(w, body, module);
        define_module(w, SPACE_MODULE, item, module);
    } else if (item->kind == ITEM_OPEN && body->kind == MODULE_NAME) {
        scope_open(w, body->name, item->span);
    } else {
        /* OCaml's toplevel lists what a module without a name brings into scope. */
        ModuleDecl *module = module_new(w, PATH_INCLUDED, NULL, parent);
        infer_module(w, body, module);
        define_members(w, module, item->kind == ITEM_OPEN && (w->home || w->inside), body->span);
    }
    if (w->options.resolve) {
        item->module.code = (Items){w->code.items, w->code.count};
    }
    w->in_applicative_functor = in_applicative;
    w->code = outer;
}
