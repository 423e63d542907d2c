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

/* A free variable is in Γ from the start, so no `let` generalises its type. */
static const Local *assume_free(Inference *w, const Expr *variable) {
    Locals *free = &w->result.free;
    for (uint32_t i = 0; i < free->count; i++) {
        if (free->items[i]->binder->name == variable->var.name.symbol) {
            return free->items[i];
        }
    }
    Local *local = ARENA_NEW(w->arena, Local);
    *local = (Local){LOCAL_LAMBDA, .binder = ARENA_NEW(w->arena, Binder), .span = variable->span,
                     .type = fresh(w)};
    local->binder->name = variable->var.name.symbol;
    local->type->level = LEVEL_WEAK;
    VECTOR_PUSH(w->arena, *free, local);
    return local;
}

Type *lookup(Inference *w, Expr *variable) {
    Name name = variable->var.name;
    const Local *local = name.module ? NULL : scope_find(w, name.symbol);
    const Entry *entry = local ? NULL : typing_find(w->typing, w->env, SPACE_VALUE, name);
    if (!local && !entry && !name.module && w->options.open) {
        local = assume_free(w, variable);
    }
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
    if (w->options.resolve && value && value->assumed && !w->options.keep_going) {
        infer_refuse(w, TYPE_ERROR_OTHER, variable->span,
                     "%s is only assumed: it has a type but no value, so this cannot run. :type "
                     "gives its type.",
                     infer_name_text(w, name));
    }
    if (w->options.resolve) {
        variable->var.binder = binder;
    }
    w->allocations += local ? local->allocates : value->allocates;
    primitives_note_use(w, variable, binder);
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

void scope_define(Inference *w, Entry entry) {
    entry.name->was_constructor |= entry.space == SPACE_CONSTRUCTOR;
    entry.level = (int16_t)(w->inside ? LEVEL_GROUND : w->level);
    w->env = env_add(w->inside ? w->arena : w->typing->keep, w->env, entry);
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

const Entry *scope_require(Inference *w, Namespace space, Name name, Span span) {
    Env env = name.module ? scope_require_module(w, *name.module, span)->members : w->env;
    const Entry *entry = env_find(env, space, name.symbol);
    if (!entry) {
        infer_report_unbound(w, space, name, span);
        infer_stop(w);
    }
    return entry;
}
