/* Module types. Each is read as a module whose values do not exist yet. */
#include "modules.h"

/* Values that a signature copies from a module stand for any of their type, which may allocate. */
static void forget_definitions(Inference *w, const ModuleDecl *module) {
    guard_check(w->typing->guard);
    if (module->alias && module->alias->from_library) {
        return;
    }
    for (const Entry *entry = module->members.latest; entry; entry = entry->previous) {
        if (entry->space == SPACE_MODULE) {
            forget_definitions(w, entry->module);
        } else if (entry->space == SPACE_VALUE) {
            ((ValueDecl *)entry_value(entry))->allocates = true;
        }
    }
    if (module->result) {
        forget_definitions(w, module->result);
    }
}

static void declare_module(Inference *w, const Item *item) {
    ModuleDecl *module = module_new(w, PATH_NAME, item->module.name, w->home);
    if (item->module.type) {
        infer_signature(w, item->module.type, module);
    } else {
        const ModuleExpr *body = item->module.body;
        module_alias(w, scope_require_module(w, body->name, body->span), module);
        forget_definitions(w, module);
    }
    define_module(w, SPACE_MODULE, item, module);
}

void declare_module_type(Inference *w, const Item *item) {
    if (!item->module.type) {
        infer_refuse(w, TYPE_ERROR_OTHER, item->span,
                     "milner has no abstract module types: write `= sig … end`");
    }
    ModuleDecl *module = module_new(w, PATH_NAME, item->module.name, w->home);
    infer_signature(w, item->module.type, module);
    define_module(w, SPACE_MODULE_TYPE, item, module);
}

static void declare_member(Inference *w, Item *item) {
    if (item->kind == ITEM_MODULE) {
        declare_module(w, item);
    } else if (item->kind == ITEM_INCLUDE) {
        ModuleDecl *module = module_new(w, PATH_INCLUDED, NULL, w->home);
        infer_signature(w, item->module.type, module);
        define_members(w, module, false, item->span);
    } else {
        infer_any_item(w, item);
    }
}

/* The member that a constraint is about. The modules on the way to it no longer have the type that
 * their name says, nor are they the modules that they were aliases of. */
static const Entry *constrained(Inference *w, ModuleDecl *base, Namespace space, Name name,
                                Span span) {
    guard_check(w->typing->guard);
    ModuleDecl *owner =
        name.module ? (ModuleDecl *)constrained(w, base, SPACE_MODULE, *name.module, span)->module
                    : base;
    const Entry *entry = env_find(owner->members, space, name.symbol);
    if (!entry) {
        infer_refuse(w, TYPE_ERROR_OTHER, span, "This signature has no %s %s to constrain",
                     space == SPACE_TYPE ? "type" : "module", infer_name_text(w, name));
    }
    owner->signature = owner->alias = NULL;
    return entry;
}

/* `with type t = u` is checked once t is u in all the rest. */
static const TypeDecl *constrain_type(Inference *w, ModuleDecl *base,
                                      const WithConstraint *constraint) {
    TypeDecl *decl =
        (TypeDecl *)constrained(w, base, SPACE_TYPE, constraint->name, constraint->span)->type;
    TypeDecl *given = declare_constraint(w, constraint->type, decl->item);
    bool has_parts = decl->data.constructor_count + decl->data.field_count > 0;
    const TypeDecl *named = has_parts ? expected_data(w, given->abbreviates) : NULL;
    Substitution s = substitution_new(w);
    pointer_map_put(w->arena, &s.images, decl, given);
    const char *reason = definition_mismatch(w, &s.rewriter, named ? named : given, decl);
    if (reason) {
        infer_refuse(w, TYPE_ERROR_SIGNATURE, constraint->span,
                     "This constraint contradicts what the signature says of the type %s: %s",
                     decl->data.name->text, reason);
    }
    decl->params = given->params;
    decl->variance = given->variance;
    decl->abbreviates = given->abbreviates;
    decl->private_of = given->private_of;
    decl->follows = false;
    return decl;
}

static void infer_with(Inference *w, const SignatureExpr *expr, ModuleDecl *home) {
    const WithConstraint *constraint = &expr->with.constraint;
    if (constraint->type && !constraint->substitutes) {
        infer_signature(w, expr->with.base, home);
        constrain_type(w, home, constraint);
        forget_definitions(w, home);
        return;
    }
    ModuleDecl *base = module_like(w, home);
    infer_signature(w, expr->with.base, base);
    Substitution s = substitution_new(w);
    if (constraint->type) {
        const TypeDecl *decl = constrain_type(w, base, constraint);
        s.omitted = decl;
        s.narrowed = decl->owner;
    } else {
        const ModuleDecl *old =
            constrained(w, base, SPACE_MODULE, constraint->name, constraint->span)->module;
        const ModuleDecl *given = scope_require_module(w, constraint->module, constraint->span);
        module_match(w, given, old, constraint->span);
        substitution_add(&s, old, given);
        s.omitted = old;
        s.replacement = constraint->substitutes ? NULL : given;
        s.narrowed = constraint->substitutes ? old->parent : NULL;
    }
    s.constraint = constraint->span;
    module_copy(&s, base, home);
    forget_definitions(w, home);
}

/* To OCaml a module of the library is an alias. Its types, and those of F(X), stay equal to its own. */
static void infer_type_of(Inference *w, ModuleExpr *expr, ModuleDecl *home) {
    const ModuleDecl *module = infer_module_anywhere(w, expr);
    Substitution s = substitution_new(w);
    if ((module->from_library && !module->parent) || module->kind == PATH_APPLICATION) {
        module_strengthen(w, module, home);
    } else {
        module_copy(&s, module, home);
    }
    forget_definitions(w, home);
}

void infer_signature(Inference *w, const SignatureExpr *expr, ModuleDecl *home) {
    guard_check(w->typing->guard);
    Env env = w->env;
    Code code = w->code;
    w->code = (Code){0};
    switch (expr->kind) {
    case SIGNATURE_NAME: {
        const ModuleDecl *named =
            scope_require(w, SPACE_MODULE_TYPE, expr->name, expr->span)->module;
        Substitution s = substitution_new(w);
        module_copy(&s, named, home);
        home->signature = named;
        break;
    }
    case SIGNATURE_SIG:
        infer_members(w, expr->items, home, declare_member);
        break;
    case SIGNATURE_FUNCTOR:
        enter_level(w);
        infer_signature(w, expr->functor.result,
                        assume_module_parameter(w, expr->functor.parameter, home));
        leave_level(w);
        lower_weak_variables(w, home);
        break;
    case SIGNATURE_WITH:
        infer_with(w, expr, home);
        break;
    case SIGNATURE_TYPE_OF:
        infer_type_of(w, expr->type_of, home);
        break;
    }
    w->env = env;
    w->code = code;
}
