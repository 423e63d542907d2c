/* The names that a term takes from outside: globals, and the terms that :define has named. */
#include "milner/support/embedded.h"
#include "readback.h"

const NamedTerm *named_term_find(const NamedTerm *terms, Env env, const Symbol *name) {
    while (terms && terms->name != name) {
        terms = terms->previous;
    }
    return terms && env_find(terms->env, SPACE_VALUE, name) == env_find(env, SPACE_VALUE, name)
               ? terms
               : NULL;
}

/* ---- What a name is, by its text ---- */

void definitions_classify(Definition *definition, Expr *text) {
    Expr *expr = translate_bare(text);
    ExprKind kind = expr->kind;
    bool is_data = kind == EXPR_CONS || kind == EXPR_CONSTRUCT || kind == EXPR_RECORD ||
                   kind == EXPR_TUPLE || kind == EXPR_LIST;
    for (const Expr *fun = text; fun->kind == EXPR_FUN; fun = fun->fun.body) {
        definition->has_labels |= fun->fun.label.kind != LABEL_NONE;
    }
    for (; expr->kind == EXPR_FUN; expr = translate_bare(expr->fun.body)) {
        definition->parameters++;
    }
    definition->parameters += expr->kind == EXPR_FUNCTION;
    /* Each mention of a primitive is a closure of its own, so a name for one stays a name. */
    const Binder *named = kind == EXPR_VAR ? expr->var.binder : NULL;
    bool is_primitive =
        named && named->primitive && named->item->external.type->kind == TYPE_EXPR_ARROW;
    definition->is_function = definition->parameters > 0 || is_primitive;
    definition->is_value = definition->is_function || (definition->recursive && is_data);
}

static void classify(Reducer *r, Definition *definition) {
    const Item *item = definition->binder->item;
    definition->primitive = delta_find_printer(r, definition->binder);
    if (definition->primitive) {
        definition->arity = 1;
        definition->is_value = definition->is_function = true;
        return;
    }
    if (item->kind != ITEM_EXTERNAL) {
        definition->recursive = item->let.recursive;
        definitions_classify(definition, definitions_binding(definition->binder)->value);
        return;
    }
    for (const TypeExpr *type = item->external.type; type->kind == TYPE_EXPR_ARROW;
         type = type->args[1]) {
        definition->arity++;
    }
    definition->primitive = delta_find(r->scratch, definition->binder, definition->arity);
    definition->is_value = definition->is_function = definition->arity > 0;
}

static void spot_binder(Pattern *variable, void *state) {
    const Binder **sought = state;
    *sought = *sought == variable->alias.binder ? NULL : *sought;
}

const Binding *definitions_binding(const Binder *binder) {
    for (const Binding *binding = binder->item->let.items;; binding++) {
        pattern_each_variable(binding->pattern, spot_binder, (void *)&binder);
        if (!binder) {
            return binding;
        }
    }
}

/* `let map = Prelude.map` in module List is not worth a step. */
static const Binder *through_alias(const Binder *binder) {
    const Binding *binding = binder->item->kind == ITEM_LET ? definitions_binding(binder) : NULL;
    bool is_alias =
        binding && binding->value->kind == EXPR_VAR && binding->value->var.name.module &&
        binding->value->var.name.symbol == binder->name && pattern_sole_binder(binding->pattern);
    return is_alias ? binding->value->var.binder : binder;
}

/* ---- Functors ---- */

static bool is_generated(const Binder *binder) {
    return binder && binder->item->kind == ITEM_LET && (binder->item->flags & ITEM_GENERATED);
}

static bool is_result_of_functor(const Binder *binder) {
    return is_generated(binder) && definitions_binding(binder)->value->kind != EXPR_FUN;
}

/* A functor's application teaches nothing here, so it is evaluated unseen, once, and its members
 * become definitions like those of any other module. */
static void apply_functor(Reducer *r, Name written, const Binder *member) {
    guard_check(r->guard);
    Globals *globals = r->globals;
    const Binding *binding = definitions_binding(member);
    if (pointer_map_get(&globals->results, binding)) {
        return;
    }
    pointer_map_put(r->scratch, &globals->results, binding, (void *)binding);
    const char *module = member->module   ? member->module
                         : written.module ? name_to_string(r->scratch, *written.module, NOTATION_ML)
                                          : "";
    Term *let = translate_binding(r, member->item, binding);
    const Term *values = reducer_evaluate_aside(r, let, module).value;
    for (uint32_t i = 0; values && i < let->form->binds; i++) {
        const Binder *binder = let->form->binders[i];
        Term *value = values->parts[i];
        if (value->kind == TERM_TAG) {
            pointer_map_put(r->scratch, &globals->tags, binder, value);
            continue;
        }
        bool is_new = value->kind == TERM_NAME && !value->definition->name;
        Definition *definition = is_new ? value->definition : ARENA_NEW(r->scratch, Definition);
        if (!is_new) {
            definitions_set(definition, value);
        }
        const char *owner = binder->module ? binder->module : module;
        /* F(X).x is no term: the result of the next functor may name it. */
        if (strchr(owner, '(')) {
            definition->symbol = binder->name;
            definition->module = owner;
        } else {
            definition->name = naming_value(r, naming_qualified(r, owner, binder->name), binder);
        }
        pointer_map_put(r->scratch, &globals->definitions, binder, definition);
    }
}

static _Noreturn void refuse_state(Reducer *r, const Name *name) {
    diagnostic_throw(r->scratch, (Location){0},
                     "The value %s may depend on mutable state that only the interpreter can read, "
                     "so it is left out: define it in the term",
                     name_to_string(r->scratch, *name, r->explainer->notation));
}

/* ---- Names as terms ---- */

Term *definitions_tag(Reducer *r, Name name, const Binder *binder) {
    Globals *globals = r->globals;
    if (is_result_of_functor(binder)) {
        apply_functor(r, name, binder);
    }
    Term *tag = pointer_map_get(&globals->tags, binder);
    if (!tag && binder->item->kind != ITEM_EXCEPTION) {
        refuse_state(r, &name);
    }
    if (!tag) {
        Machine *machine = r->options.machine;
        ValueView view = machine_view(machine, machine_global(machine, binder));
        tag = term_leaf(&(Maker){.arena = r->scratch, .permanent = true}, TERM_TAG);
        tag->tag = (Tag){binder, ++globals->serials, (int32_t)view.serial};
        pointer_map_put(r->scratch, &globals->tags, binder, tag);
    }
    if (!naming_is_set(r, tag)) {
        naming_set(r, tag, naming_exception(r, name, binder));
    }
    return tag;
}

Term *definitions_term(Reducer *r, Maker *maker, Name name, const Binder *binder) {
    Globals *globals = r->globals;
    if (is_result_of_functor(binder)) {
        apply_functor(r, name, binder);
    }
    if (binder->item->kind == ITEM_EXCEPTION || pointer_map_get(&globals->tags, binder)) {
        return definitions_tag(r, name, binder);
    }
    Definition *definition = pointer_map_get(&globals->definitions, binder);
    if (!definition) {
        definition = ARENA_NEW(r->scratch, Definition);
        definition->name = naming_value(r, name, binder);
        definition->binder = through_alias(binder);
        if (definition->binder != binder && is_result_of_functor(definition->binder)) {
            definition->binder = binder;
        }
        classify(r, definition);
        pointer_map_put(r->scratch, &globals->definitions, binder, definition);
    }
    globals->omits_labels |= definition->has_labels && r->is_shown;
    return term_name(maker, definition);
}

Definition *definitions_named(Reducer *r, const NamedTerm *term) {
    Definition *definition = pointer_map_get(&r->globals->definitions, term);
    if (!definition) {
        definition = ARENA_NEW(r->scratch, Definition);
        definition->name = naming_named_term(r, term);
        definition->named_term = term;
        definitions_classify(definition, term->item->expr);
        pointer_map_put(r->scratch, &r->globals->definitions, term, definition);
    }
    return definition;
}

/* A global was evaluated when it was defined. Its text can stand for it only if evaluating that
 * again gives the same value and has no effect, and a trial tells whether it does. */
static void settle(Reducer *r, Definition *definition) {
    Evaluation trial = reducer_evaluate_aside(r, definition->body, NULL);
    definition->value = trial.value;
    if (trial.value && trial.made_tag) {
        definition->body = trial.value;
    } else if (trial.value || trial.made_lazy) {
        r->globals->copies_lazy |= trial.made_lazy;
    } else if (!reflect_global(r, definition) && !trial.ran_out) {
        refuse_state(r, naming_definition(r, definition));
    }
}

Term *definitions_text(Reducer *r, Definition *definition) {
    if (!definition->body) {
        definition->body = translate_definition(r, definition);
        if (definition->binder && !definition->body->value) {
            settle(r, definition);
        }
    }
    if (!definition->is_listed && (r->is_shown || definition->has_state)) {
        definition->is_listed = true;
        VECTOR_PUSH(r->scratch, r->globals->unfolded, definition);
    }
    return definition->body;
}

Term *definitions_body(Reducer *r, Definition *definition) {
    if (r->module && is_generated(definition->binder) && definition->is_function) {
        /* Each time, since its constructors are named after the result. */
        return translate_definition(r, definition);
    }
    definitions_text(r, definition);
    bool is_evaluated = definition->value && !r->is_shown && r->options.strategy == STRATEGY_CBV;
    r->globals->copies_functions |= !is_evaluated && !definition->body->value;
    return is_evaluated ? definition->value : definition->body;
}

void definitions_set(Definition *definition, Term *body) {
    definition->body = body;
    definition->parameters = term_parameters(body);
    definition->is_function = term_is_function(body);
    definition->is_value = definition->is_function || definition->recursive;
}

Definition *definitions_make(Reducer *r, Symbol *name, Term *body, bool recursive) {
    Definition *definition = ARENA_NEW(r->scratch, Definition);
    *definition = (Definition){name, r->module, .recursive = recursive};
    definitions_set(definition, body);
    VECTOR_PUSH(r->scratch, r->made, definition);
    return definition;
}

/* ---- The library ---- */

bool definitions_is_library(const Source *source) {
    return source && source->path && embedded_find(source->path);
}

const Entry *definitions_of_library(Reducer *r, Namespace space, const char *path) {
    Typing *typing = r->explainer->typing;
    const char *dot = strrchr(path, '.');
    const char *module = dot ? arena_copy_text(r->scratch, path, (size_t)(dot - path)) : "Stdlib";
    Name name = naming_qualified(r, module, symbol_named(typing->symbols, dot ? dot + 1 : path));
    const Entry *entry = typing_find(typing, typing->builtin_env, space, name);
    if (!entry) {
        diagnostic_throw(r->scratch, (Location){0}, "The library has no %s", path);
    }
    return entry;
}

/* `raise E` is built once for each exception, so that a loop of failures takes no memory. */
static const Term *raise_template(Reducer *r, const char *exception) {
    const Symbol *key = symbol_named(r->explainer->typing->symbols, exception);
    Term *raise = pointer_map_get(&r->globals->results, key);
    if (!raise) {
        Maker maker = {.arena = r->scratch, .permanent = true};
        const Binder *function =
            entry_value(definitions_of_library(r, SPACE_VALUE, "raise"))->binder;
        Form *form = ARENA_NEW(r->scratch, Form);
        form->constructor =
            &definitions_of_library(r, SPACE_CONSTRUCTOR, exception)->constructor->info;
        Term *tag =
            definitions_tag(r, (Name){form->constructor->name}, form->constructor->exception);
        raise = term_apply(&maker, definitions_term(r, &maker, (Name){function->name}, function),
                           term_new(&maker, TERM_EXCEPTION, form, &tag, 1));
        pointer_map_put(r->scratch, &r->globals->results, key, raise);
    }
    return raise;
}

Term *definitions_raise(Reducer *r, const char *exception, Term *argument) {
    const Term *raise = raise_template(r, exception);
    const Term *bare = raise->parts[1];
    Term *parts[] = {bare->parts[0], argument};
    return term_with(&r->heap, raise, 1,
                     term_new(&r->heap, TERM_EXCEPTION, bare->form, parts, argument ? 2 : 1));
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
