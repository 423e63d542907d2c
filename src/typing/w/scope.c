/* Γ during inference. Each symbol points to its innermost local, so lookup takes constant time
 * however long the chain of `let`s. */
#include "../inference.h"

static void scope_push(Inference *w, Local *local) {
    Symbol *name = local->binder->name;
    local->previous = w->scope;
    local->shadowed = name->local;
    local->owner = w;
    name->local = local;
    w->scope = local;
}

void assume(Inference *w, Locals locals) {
    for (uint32_t i = 0; i < locals.count; i++) {
        scope_push(w, locals.items[i]);
    }
}

void scope_restore(Inference *w, const Local *outer) {
    for (; w->scope != outer; w->scope = w->scope->previous) {
        w->scope->binder->name->local = w->scope->shadowed;
    }
}

/* A library module may be inferred in the middle of a phrase, whose locals it must not see. */
Local *scope_find(const Inference *w, const Symbol *name) {
    return name->local && name->local->owner == w ? name->local : NULL;
}

Type *lookup(Inference *w, Expr *variable) {
    Name name = variable->var.name;
    const Local *local = name.module ? NULL : scope_find(w, name.symbol);
    const Entry *entry = local ? NULL : typing_find(w->typing, w->env, SPACE_VALUE, name);
    if (!local && !entry) {
        infer_report_unbound(w, SPACE_VALUE, name, variable->span);
        return fresh(w);
    }
    const ValueDecl *value = entry ? entry_value(entry) : NULL;
    Binder *binder = local ? local->binder : value->binder;
    if (w->options.log) {
        w->options.log->current->local = local;
        w->options.log->current->value = value;
    }
    if (w->options.resolve) {
        variable->var.binder = binder;
    }
    w->allocations += local ? local->allocates : value->allocates;
    purity_note_variable(w, variable, binder);
    return !local ? value->scheme : local->inlined ? infer_inlined(w, local) : local->type;
}

Locals scope_since(Inference *w, const Local *outer) {
    uint32_t count = 0;
    for (const Local *local = w->scope; local != outer; local = local->previous) {
        count++;
    }
    Locals locals = {ARENA_ARRAY(w->arena, Local *, count), count, count};
    for (Local *local = w->scope; count > 0; local = local->previous) {
        locals.items[--count] = local;
    }
    return locals;
}

Arena *scope_arena(const Inference *w) {
    return w->inside ? w->arena : w->typing->keep;
}

void scope_define(Inference *w, Entry entry) {
    w->env = env_add(scope_arena(w), w->env, entry);
    if (entry.space == SPACE_VALUE && scope_find(w, entry.name)) {
        Local *cover = ARENA_NEW(w->arena, Local);
        *cover = (Local){.kind = LOCAL_MODULE,
                         .allocates = entry_value(&entry)->allocates,
                         .polymorphic = true,
                         .binder = entry_value(&entry)->binder,
                         .type = entry_value(&entry)->scheme};
        scope_push(w, cover);
    }
}

static void define_all(Inference *w, Env env, bool opened) {
    Entries members = env_history(w->arena, env, (Env){0});
    for (uint32_t i = 0; i < members.count; i++) {
        guard_check(w->typing->guard);
        Entry entry = *members.items[i];
        entry.opened = opened;
        scope_define(w, entry);
    }
}

void scope_open(Inference *w, const ModuleDecl *module) {
    define_all(w, module->members, true);
}

void scope_include(Inference *w, const ModuleDecl *module) {
    define_all(w, rename_members(w, module, w->module), false);
}

const Entry *scope_require(Inference *w, Namespace space, Name name, Span span) {
    const Entry *entry = typing_find(w->typing, w->env, space, name);
    if (!entry) {
        infer_report_unbound(w, space, name, span);
        infer_stop(w);
    }
    return entry;
}

const ModuleDecl *scope_require_module(Inference *w, Name name, Span span) {
    const ModuleDecl *module = typing_find_module(w->typing, w->env, name);
    if (!module) {
        infer_report_unbound(w, SPACE_MODULE, name, span);
        infer_stop(w);
    }
    return module;
}
