/* Modules and their types to text. Each function writes into its caller's box, so that the items of
 * a `struct` are indented from the start of the definition. */
#include "print.h"

static void write_module(Writer *w, const ModuleExpr *module);
static void write_signature(Writer *w, const SignatureExpr *signature);

static void write_module_name(Writer *w, const Symbol *name) {
    if (name != NULL) {
        write_symbol(w, name);
    } else {
        write_text(w, "_");
    }
}

static void write_block(Writer *w, const char *keyword, Items items) {
    write_keyword(w, keyword);
    for (uint32_t i = 0; i < items.count; i++) {
        write_text(w, i > 0 && items.items[i]->kind == ITEM_EXPR ? ";;" : "");
        write_break(w, 2);
        if (!write_shows(w, i)) {
            break;
        }
        write_item(w, items.items[i]);
    }
    write_space(w);
    write_keyword(w, "end");
}

static void write_parameter(Writer *w, FunctorParameter parameter) {
    write_text(w, " (");
    if (parameter.type != NULL) {
        write_open(w, BOX_ALL, 0);
        write_module_name(w, parameter.name);
        write_text(w, " : ");
        write_signature(w, parameter.type);
        write_close(w);
    }
    write_text(w, ")");
}

/* ---- Signatures ---- */

static void write_with(Writer *w, const SignatureExpr *signature) {
    const SignatureExpr *base = signature->with.base;
    const WithConstraint *constraint = &signature->with.constraint;
    bool parenthesised = base->kind == SIGNATURE_FUNCTOR;
    write_text(w, parenthesised ? "(" : "");
    write_signature(w, base);
    write_text(w, parenthesised ? ")" : "");
    write_keyword(w, base->kind == SIGNATURE_WITH ? " and " : " with ");
    write_open(w, BOX_FILL, 2);
    write_keyword(w, constraint->type != NULL ? "type " : "module ");
    if (constraint->type != NULL) {
        write_type_definition(w, constraint->type, constraint->name);
    } else {
        write_name(w, constraint->name);
        write_text(w, constraint->substitutes ? " := " : " = ");
        write_name(w, constraint->module);
    }
    write_close(w);
}

static void write_signature(Writer *w, const SignatureExpr *signature) {
    guard_check(w->options->arena->guard);
    switch (signature->kind) {
    case SIGNATURE_NAME:
        write_name(w, signature->name);
        break;
    case SIGNATURE_SIG:
        write_block(w, "sig", signature->items);
        break;
    case SIGNATURE_FUNCTOR:
        write_keyword(w, "functor");
        write_parameter(w, signature->functor.parameter);
        write_text(w, " -> ");
        write_signature(w, signature->functor.result);
        break;
    case SIGNATURE_WITH:
        write_with(w, signature);
        break;
    case SIGNATURE_TYPE_OF:
        write_keyword(w, "module type of ");
        write_module(w, signature->type_of);
        break;
    }
}

/* ---- Modules ---- */

static void write_enclosed(Writer *w, const ModuleExpr *module) {
    bool has_parentheses = module != NULL && module->kind == MODULE_SEALED;
    write_text(w, has_parentheses ? "" : "(");
    if (module != NULL) {
        write_module(w, module);
    }
    write_text(w, has_parentheses ? "" : ")");
}

static void write_module(Writer *w, const ModuleExpr *module) {
    guard_check(w->options->arena->guard);
    switch (module->kind) {
    case MODULE_NAME:
        write_name(w, module->name);
        break;
    case MODULE_STRUCT:
        write_block(w, "struct", module->items);
        break;
    case MODULE_FUNCTOR:
        write_keyword(w, "functor");
        write_parameter(w, module->functor.parameter);
        write_text(w, " -> ");
        write_module(w, module->functor.body);
        break;
    case MODULE_APPLY:
        if (module->apply.functor->kind == MODULE_FUNCTOR) {
            write_enclosed(w, module->apply.functor);
        } else {
            write_module(w, module->apply.functor);
        }
        write_text(w, " ");
        write_enclosed(w, module->apply.argument);
        break;
    case MODULE_SEALED:
        write_text(w, "(");
        write_module(w, module->sealed.module);
        write_text(w, " : ");
        write_signature(w, module->sealed.type);
        write_text(w, ")");
        break;
    }
}

/* What follows the name in `module F (X : S) : T = m`. */
static void write_definition(Writer *w, const ModuleExpr *body) {
    for (; body->kind == MODULE_FUNCTOR; body = body->functor.body) {
        write_parameter(w, body->functor.parameter);
    }
    if (body->kind == MODULE_SEALED) {
        write_text(w, " : ");
        write_signature(w, body->sealed.type);
        body = body->sealed.module;
    }
    write_text(w, " = ");
    write_module(w, body);
}

void write_module_item(Writer *w, const Item *item) {
    if (item->kind == ITEM_OPEN || item->kind == ITEM_INCLUDE) {
        write_keyword(w, item->kind == ITEM_OPEN ? "open " : "include ");
        if (item->module.body != NULL) {
            write_module(w, item->module.body);
        } else {
            write_signature(w, item->module.type);
        }
        return;
    }
    write_keyword(w, item->kind == ITEM_MODULE ? "module " : "module type ");
    write_module_name(w, item->module.name);
    if (item->module.body != NULL) {
        write_definition(w, item->module.body);
    } else if (item->module.type != NULL) {
        write_text(w, item->kind == ITEM_MODULE ? " : " : " = ");
        write_signature(w, item->module.type);
    }
}
