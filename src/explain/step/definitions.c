/* The names that a term takes from the environment. */
#include "reducer.h"

_Noreturn void definitions_refuse(Reducer *r, Location location, const char *what) {
    diagnostic_throw(r->scratch, location,
                     "%s, but only pure terms can be reduced: no mutation, input or output", what);
}

static Expr *unannotated(Expr *expr) {
    while (expr->plain || expr->kind == EXPR_ANNOTATED) {
        expr = expr->plain ? expr->plain : expr->annotated.expr;
    }
    return expr;
}

static uint32_t count_parameters(Expr *expr) {
    uint32_t count = 0;
    for (expr = unannotated(expr); expr->kind == EXPR_FUN; expr = unannotated(expr->fun.body)) {
        count++;
    }
    return count + (expr->kind == EXPR_FUNCTION);
}

static void spot_binder(Pattern *variable, void *state) {
    const Binder **sought = state;
    *sought = *sought == variable->alias.binder ? NULL : *sought;
}

static const Binding *binding_of(const Binder *binder) {
    const Binding *binding = binder->item->let.items;
    for (; pattern_each_variable(binding->pattern, spot_binder, (void *)&binder), binder;
         binding++) {
    }
    return binding;
}

/* `let map = Prelude.map` in module List is not worth a step. */
static const Binder *through_alias(const Binder *binder) {
    const Expr *value = binder->primitive ? NULL : binding_of(binder)->value;
    bool is_alias = value && value->kind == EXPR_VAR && value->var.name.module &&
                    value->var.name.symbol == binder->name &&
                    matching_variable(binding_of(binder)->pattern);
    return is_alias ? value->var.binder : binder;
}

static void classify(Reducer *r, Definition *definition) {
    const Item *item = definition->binder->item;
    if (item->kind == ITEM_EXTERNAL) {
        const TypeExpr *type = item->external.type;
        for (; type->kind == TYPE_EXPR_ARROW; type = type->args[1]) {
            definition->arity++;
        }
        definition->primitive = delta_find(r->scratch, definition->binder, definition->arity);
        definition->is_value = definition->is_function = definition->arity > 0;
        return;
    }
    definition->binding = binding_of(definition->binder);
    ExprKind kind = unannotated(definition->binding->value)->kind;
    bool is_data = kind == EXPR_CONS || kind == EXPR_CONSTRUCT || kind == EXPR_RECORD ||
                   kind == EXPR_TUPLE || kind == EXPR_LIST;
    definition->recursive = item->let.recursive;
    definition->parameters = count_parameters(definition->binding->value);
    definition->is_function = definition->parameters > 0;
    definition->is_value = definition->is_function || (definition->recursive && is_data);
}

/* A definition whose name now means something else is shown as x#2. */
static Name shown_name(Reducer *r, Name name, const Binder *binder) {
    const Entry *current = env_find(r->explainer->env, SPACE_VALUE, name.symbol);
    if (name.module || (current && entry_value(current)->binder == binder)) {
        return name;
    }
    uint32_t *count = pointer_map_get(&r->homonyms, name.symbol);
    if (!count) {
        count = ARENA_NEW(r->scratch, uint32_t);
        *count = current != NULL;
        pointer_map_put(r->scratch, &r->homonyms, name.symbol, count);
    }
    if (++*count > 1) {
        name.symbol = symbol_named(r->explainer->typing->symbols,
                                   arena_format(r->scratch, "%s#%u", name.symbol->text, *count));
    }
    return name;
}

Definition *definitions_get(Reducer *r, Name name, const Binder *binder) {
    Definition *definition = pointer_map_get(&r->by_binder, binder);
    if (!definition) {
        definition = ARENA_NEW(r->scratch, Definition);
        definition->name = shown_name(r, name, binder);
        definition->binder = through_alias(binder);
        classify(r, definition);
        pointer_map_put(r->scratch, &r->by_binder, binder, definition);
        VECTOR_PUSH(r->scratch, r->definitions, definition);
    }
    return definition;
}

/* The library's own, whatever the user has defined since. */
static const Entry *find_oldest(Reducer *r, Namespace space, Name name) {
    const Entry *entry = env_find(r->explainer->env, space, name.symbol);
    if (!entry) {
        diagnostic_throw(r->scratch, (Location){0}, "The library has no %s", name.symbol->text);
    }
    while (entry->shadowed) {
        entry = entry->shadowed;
    }
    return entry;
}

Term *definitions_raise(Reducer *r, const char *exception, Term *argument) {
    SymbolTable *symbols = r->explainer->typing->symbols;
    Name raise = {symbol_named(symbols, "raise"), NULL};
    Name name = {symbol_named(symbols, exception), NULL};
    const ConstructorDecl *decl = find_oldest(r, SPACE_CONSTRUCTOR, name)->constructor;
    Form *form = pointer_map_get(&r->by_binder, decl);
    if (!form) {
        form = ARENA_NEW(r->scratch, Form);
        *form = (Form){.name = name, .constructor = &decl->info};
        pointer_map_put(r->scratch, &r->by_binder, decl, form);
    }
    Term *raised = term_new(&r->heap, TERM_CONSTRUCT, form, &argument, argument != NULL);
    Definition *function =
        definitions_get(r, raise, entry_value(find_oldest(r, SPACE_VALUE, raise))->binder);
    return term_apply(&r->heap, term_name(&r->heap, function), raised);
}

Term *definitions_raise_at(Reducer *r, const char *exception, Location location) {
    const char *path = location.source->path;
    Position position = source_position(location.source, location.span.start);
    Term *parts[] = {
        term_text(&r->heap, path ? path : "//toplevel//"),
        term_constant(&r->heap, (Constant){CONSTANT_INT, .integer = position.line}),
        term_constant(&r->heap, (Constant){CONSTANT_INT, .integer = position.column}),
    };
    return definitions_raise(r, exception, term_new(&r->heap, TERM_TUPLE, &FORM_PLAIN, parts, 3));
}
