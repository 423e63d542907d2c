/* Errors that come from what a type or a signature keeps to itself, or insists on. */
#include "message.h"

static const TypeDecl *decl_of(const Type *type) {
    return type->kind == TYPE_NAMED ? type->decl : NULL;
}

static bool note_abstract(Message *message, Mismatch *mismatch, Type *type, Type *other) {
    Search *search = message->search;
    const TypeDecl *decl = decl_of(type);
    if (type_hides(search, type, other)) {
        message_say(message,
                    "%p is abstract: its signature hides what it is made of, so only the "
                    "module's own functions can make or read one.",
                    words_type(&mismatch->printer, type));
        return true;
    }
    if (decl && decl->owner && decl->owner->kind == PATH_PARAMETER && type_decl_is_abstract(decl)) {
        message_say(message, "%p may be any type: the functor knows only the signature of %p.",
                    words_type(&mismatch->printer, type), words_symbol(search, decl->owner->name));
        return true;
    }
    if (decl && type_could_be(search, decl->private_of, other)) {
        message_say(message, "%p is private: only its module makes one, and `(e :> %p)` reads one.",
                    words_type(&mismatch->printer, type), words_type(&mismatch->printer, other));
        return true;
    }
    return false;
}

/* What the pattern of the case that holds `body` has found `decl` to be, or NULL. */
static Type *learnt_in_case(const Judgement *match, Span body, const TypeDecl *decl) {
    const Pattern *pattern = NULL;
    for (uint32_t i = 0; i < match->expr->match.count; i++) {
        const Case *arm = &match->expr->match.cases[i];
        pattern = span_within(body, arm->body->span) ? arm->pattern : pattern;
    }
    for (uint32_t i = 0; pattern && i < match->premises.count; i++) {
        const Judgement *premise = match->premises.items[i];
        for (uint32_t j = 0; premise->pattern == pattern && j < premise->learnt.count; j += 2) {
            if (decl_of(type_resolve(premise->learnt.items[j])) == decl) {
                return premise->learnt.items[j + 1];
            }
        }
    }
    return NULL;
}

static Type *learnt_about(const Mismatch *mismatch, const TypeDecl *decl) {
    Type *learnt = NULL;
    for (const Judgement *at = mismatch->conflict.outside; at && !learnt; at = at->parent) {
        if (at->rule == RULE_MATCH || at->rule == RULE_FUNCTION) {
            learnt = learnt_in_case(at, mismatch->site->span, decl);
        }
    }
    return learnt;
}

static bool note_labels(Message *message, const Type *has, const Type *wanted) {
    bool labels = has->kind == TYPE_ARROW && wanted->kind == TYPE_ARROW;
    if (labels) {
        message_say(message, "Labels and their order are part of a function's type. A `fun` round "
                             "a call can change them.");
    }
    return labels;
}

/* Without a type that may differ from case to case, the first case fixes the parameter. */
static bool note_gadt(Message *message, const Mismatch *mismatch) {
    const Entry *entry =
        mismatch->site && mismatch->site->pattern && mismatch->conflict.path.length > 0
            ? member_named(message->search, mismatch->conflict.inside)
            : NULL;
    bool gadt = entry && entry->space == SPACE_CONSTRUCTOR && entry->constructor->is_gadt;
    if (gadt) {
        message_say(message,
                    "The cases of a GADT can have different types only under an "
                    "annotation such as `let f : type a. a %s -> ...`.",
                    entry->constructor->result->decl->data.name->text);
    }
    return gadt;
}

static bool note_rigid(Message *message, Mismatch *mismatch, Type *type) {
    const TypeDecl *decl = decl_of(type);
    if (!(type->kind == TYPE_VAR && type->rigid) && (!decl || decl->origin == ORIGIN_DECLARED)) {
        return false;
    }
    Pretty *name = words_type(&mismatch->printer, type);
    Type *learnt = decl ? learnt_about(mismatch, decl) : NULL;
    if (learnt) {
        message_say(message, "In this case %p is %p.", name,
                    words_type(&mismatch->printer, learnt));
    } else if (decl && decl->origin == ORIGIN_EXISTENTIAL) {
        message_say(message, "%p is whatever type the constructor was given, which is not known.",
                    name);
    } else {
        message_say(message, "%p stands for every type here, so it cannot be a particular one.",
                    name);
    }
    return true;
}

bool abstraction_note(Message *message, Mismatch *mismatch) {
    Type *has = mismatch->conflict.has_part;
    Type *wanted = mismatch->conflict.wanted_part;
    return note_abstract(message, mismatch, has, wanted) ||
           note_abstract(message, mismatch, wanted, has) || note_rigid(message, mismatch, wanted) ||
           note_rigid(message, mismatch, has) || note_gadt(message, mismatch) ||
           note_labels(message, has, wanted);
}

/* ---- Names that a signature leaves out ---- */

static bool item_defines(const Item *item, const Symbol *name) {
    for (uint32_t i = 0; item->kind == ITEM_LET && i < item->let.count; i++) {
        const Binder *binder = binding_name(&item->let.items[i]);
        if (binder && binder->name == name) {
            return true;
        }
    }
    for (uint32_t i = 0; item->kind == ITEM_TYPE && i < item->types.count; i++) {
        const TypeDefinition *type = &item->types.items[i];
        bool found = type->name == name;
        for (uint32_t j = 0; j < type->constructor_count; j++) {
            found |= type->constructors[j].name == name;
        }
        for (uint32_t j = 0; j < type->field_count; j++) {
            found |= type->fields[j].name == name;
        }
        if (found) {
            return true;
        }
    }
    return item->kind == ITEM_EXCEPTION && item->exception.definition.name == name;
}

bool abstraction_note_hidden(Message *message) {
    Search *search = message->search;
    Name name = search->error->name;
    const ModuleDecl *module =
        name.module ? typing_find_module(search->typing, search->error->env, *name.module) : NULL;
    const Item *item = module && !module->from_library ? module->item : NULL;
    const ModuleExpr *body = item && item->kind == ITEM_MODULE ? item->module.body : NULL;
    if (!body || body->kind != MODULE_SEALED || body->sealed.module->kind != MODULE_STRUCT) {
        return false;
    }
    Items items = body->sealed.module->items;
    for (uint32_t i = 0; i < items.count; i++) {
        if (item_defines(items.items[i], name.symbol)) {
            message_say(message, "%p defines %p, but its signature does not show it.",
                        words_name(search, *name.module), words_symbol(search, name.symbol));
            return true;
        }
    }
    return false;
}
