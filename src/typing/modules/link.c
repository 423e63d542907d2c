/* What modules are at run time. A structure is nothing: each of its values has a binder, and sealing
 * or including it shares those. A functor is a function from the values of its parameter to those of
 * its result. */
#include "modules.h"

#include "../ocaml/plain.h"

static bool is_value(const Entry *entry) {
    return entry->space == SPACE_VALUE ||
           (entry->space == SPACE_CONSTRUCTOR && !entry->constructor->info.data);
}

const Entry *module_member(const ModuleDecl *module, const Entry *like) {
    const Entry *found = env_find(module->members, like->space, like->name);
    while (found && is_value(like) && !is_value(found)) {
        found = found->shadowed;
    }
    return found;
}

Entries module_members(Inference *w, const ModuleDecl *module) {
    Entries members = env_history(w->arena, module->members, (Env){0});
    uint32_t count = 0;
    for (uint32_t i = 0; i < members.count; i++) {
        if (module_member(module, members.items[i]) == members.items[i]) {
            members.items[count++] = members.items[i];
        }
    }
    members.count = count;
    return members;
}

/* An alias of a library module has the same values wherever it is. */
static void add_values(Inference *w, const ModuleDecl *module, Entries *values) {
    guard_check(w->typing->guard);
    if (module->alias && module->alias->from_library) {
        return;
    }
    if (module->result) {
        Entry *entry = ARENA_NEW(w->arena, Entry);
        *entry = (Entry){.space = SPACE_MODULE, .name = module->name, .module = module};
        VECTOR_PUSH(w->arena, *values, entry);
    }
    Entries members = module_members(w, module);
    for (uint32_t i = 0; i < members.count; i++) {
        const Entry *member = members.items[i];
        if (member->space == SPACE_MODULE) {
            add_values(w, member->module, values);
        } else if (is_value(member)) {
            VECTOR_PUSH(w->arena, *values, member);
        }
    }
}

Entries module_values(Inference *w, const ModuleDecl *module) {
    Entries values = {0};
    add_values(w, module, &values);
    return values;
}

/* It may be written only in a module that nothing else has seen yet. */
static Binder **binder_of(const Entry *value) {
    return value->space == SPACE_VALUE    ? &((ValueDecl *)entry_value(value))->binder
           : value->space == SPACE_MODULE ? &((ModuleDecl *)value->module)->binder
                                          : &value->constructor->info.exception;
}

void link_same(Inference *w, ModuleDecl *module, Entries values) {
    Entries own = module_values(w, module);
    for (uint32_t i = 0; i < own.count; i++) {
        if (own.items[i]->space == SPACE_VALUE) {
            ValueDecl *value = (ValueDecl *)entry_value(own.items[i]);
            Type *scheme = value->scheme;
            *value = *entry_value(values.items[i]);
            value->scheme = scheme;
        }
        *binder_of(own.items[i]) = *binder_of(values.items[i]);
    }
}

Pattern *link_new(Inference *w, ModuleDecl *module, Span span) {
    Entries values = module_values(w, module);
    Pattern **parts = ARENA_ARRAY(w->typing->keep, Pattern *, values.count);
    for (uint32_t i = 0; i < values.count; i++) {
        Binder *binder = plain_binder(w, values.items[i]->name);
        *binder_of(values.items[i]) = binder;
        parts[i] = plain_name_pattern(w, binder, span);
    }
    link_name(w, module);
    return plain_tuple_pattern(w, parts, values.count, span);
}

void link_name(Inference *w, const ModuleDecl *module) {
    guard_check(w->typing->guard);
    for (const Entry *entry = module->members.latest; entry; entry = entry->previous) {
        if (entry->space == SPACE_MODULE && !entry->module->alias) {
            link_name(w, entry->module);
        } else if (is_value(entry) && module_member(module, entry) == entry) {
            (*binder_of(entry))->module = module->path;
        }
    }
}

static Expr *tuple_of(Inference *w, Entries values, Span span) {
    Expr **parts = ARENA_ARRAY(w->typing->keep, Expr *, values.count);
    for (uint32_t i = 0; i < values.count; i++) {
        parts[i] = plain_variable(w, *binder_of(values.items[i]), span);
    }
    return plain_tuple(w, parts, values.count, span);
}

static Item *item_new(Inference *w, ItemKind kind, Span span) {
    Item *item = ARENA_NEW(w->typing->keep, Item);
    *item = (Item){.kind = kind, .source = w->source, .span = span};
    return item;
}

static void note_item(Pattern *variable, void *item) {
    variable->alias.binder->item = item;
}

static void add_definition(Inference *w, Pattern *pattern, Expr *value, Span span) {
    Item *item = item_new(w, ITEM_LET, span);
    item->flags = ITEM_GENERATED;
    item->let = plain_bindings(w, pattern, value);
    pattern_each_variable(pattern, note_item, item);
    VECTOR_PUSH(w->typing->keep, w->code, item);
}

void link_functor(Inference *w, ModuleDecl *functor, Pattern *parameter, Items body, Entries values,
                  Span span) {
    Expr *result = plain_new(w, EXPR_LET_ITEM, span);
    result->let_item.item = item_new(w, ITEM_MODULE, span);
    result->let_item.item->module.code = body;
    result->let_item.body = tuple_of(w, values, span);
    functor->binder = plain_binder(w, functor->name);
    add_definition(w, plain_name_pattern(w, functor->binder, span),
                   plain_function(w, parameter, result), span);
}

/* A functor may make state or exceptions, whatever its values are. */
void link_application(Inference *w, const ModuleDecl *functor, Entries arguments,
                      ModuleDecl *result, Span span) {
    Expr *call =
        plain_apply(w, plain_variable(w, functor->binder, span), tuple_of(w, arguments, span));
    add_definition(w, link_new(w, result, span), call, span);
    w->allocations++;
}
