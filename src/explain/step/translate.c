/* From the syntax tree to a term: names are resolved, and annotations and `open`s disappear. The
 * tree need not have a type, so it has none of inference's resolutions. */
#include "reducer.h"

/* What a name means inside the tree. */
typedef struct Meaning {
    Symbol *name;
    uint32_t level;        /* how many variables are outside this one */
    const ValueDecl *decl; /* or else it is this, from `open` or a toplevel `let rec` */
    struct Meaning *shadowed, *previous;
} Meaning;

typedef struct {
    Reducer *r;
    Maker maker;
    Arena *arena;
    const Source *source;
    const Definition *owner; /* what is being unfolded, or NULL for the subject */
    Env env;
    PointerMap meanings;
    Meaning *latest;
    uint32_t depth;
} Translator;

static Term *translate(Translator *t, const Expr *expr);

static _Noreturn void refuse(const Translator *t, const Expr *expr, const char *what) {
    if (!t->owner) {
        definitions_refuse(t->r, (Location){t->source, expr->span},
                           arena_format(t->arena, "This is %s", what));
    }
    definitions_refuse(
        t->r, (Location){0},
        arena_format(t->arena, "The definition of %s has %s", t->owner->name.symbol->text, what));
}

/* ---- Scope ---- */

static void declare(Translator *t, Symbol *name, const ValueDecl *decl) {
    Meaning *meaning = ARENA_NEW(t->arena, Meaning);
    *meaning = (Meaning){name, t->depth, decl, pointer_map_get(&t->meanings, name), t->latest};
    pointer_map_put(t->arena, &t->meanings, name, meaning);
    t->latest = meaning;
    t->depth += decl == NULL;
}

static void forget_since(Translator *t, const Meaning *outer) {
    for (; t->latest != outer; t->latest = t->latest->previous) {
        pointer_map_put(t->arena, &t->meanings, t->latest->name, t->latest->shadowed);
        t->depth -= t->latest->decl == NULL;
    }
}

static Term *translate_var(Translator *t, Name name) {
    const Meaning *meaning = name.module ? NULL : pointer_map_get(&t->meanings, name.symbol);
    if (meaning && !meaning->decl) {
        return term_index(&t->maker, t->depth - 1 - meaning->level);
    }
    const Entry *entry =
        meaning ? NULL : typing_find(t->r->explainer->typing, t->env, SPACE_VALUE, name);
    if (!meaning && !entry) {
        return term_free(&t->maker, name);
    }
    return term_name(&t->maker,
                     definitions_get(t->r, name, meaning ? meaning->decl : entry_value(entry)));
}

/* ---- Forms ---- */

static Form *form_of(Translator *t, const Expr *expr) {
    Form *form = ARENA_NEW(t->arena, Form);
    form->origin = expr;
    form->location = (Location){t->source, expr ? expr->span : (Span){0}};
    return form;
}

typedef struct {
    Arena *arena;
    VECTOR(Symbol *) names;
} Gathering;

static void gather_name(Pattern *variable, void *state) {
    Gathering *gathering = state;
    VECTOR_PUSH(gathering->arena, gathering->names, variable->alias.binder->name);
}

static Form *binding_form(Translator *t, const Expr *expr, Pattern *const *patterns,
                          uint32_t count) {
    Form *form = form_of(t, expr);
    Gathering gathering = {.arena = t->arena};
    form->patterns = ARENA_ARRAY(t->arena, Pattern *, count);
    form->pattern_count = count;
    for (uint32_t i = 0; i < count; i++) {
        form->patterns[i] = patterns[i];
        pattern_each_variable(patterns[i], gather_name, &gathering);
    }
    form->names = form->written = gathering.names.items;
    form->binds = gathering.names.count;
    form->env = t->env;
    return form;
}

/* The last of `exprs` may be NULL, for a part that is absent. */
static Term *translate_node(Translator *t, TermKind kind, const Form *form, Expr *const *exprs,
                            uint32_t count) {
    const Meaning *outer = t->latest;
    Term *term = term_open(&t->maker, kind, form, count - (count > 0 && !exprs[count - 1]));
    for (uint32_t i = 0; i < term->count; i++) {
        for (uint32_t j = 0; j < form->binds && i == form->first_bound; j++) {
            declare(t, form->written[j], NULL);
        }
        term->parts[i] = translate(t, exprs[i]);
    }
    forget_since(t, outer);
    return term_close(term);
}

static Term *translate_pair(Translator *t, TermKind kind, const Form *form, Expr *first,
                            Expr *second) {
    Expr **exprs = ARENA_ARRAY(t->arena, Expr *, 2);
    exprs[0] = first;
    exprs[1] = second;
    return translate_node(t, kind, form, exprs, 2);
}

/* ---- Binders ---- */

static const Pattern *unannotated(const Pattern *pattern) {
    while (pattern->kind == PATTERN_ANNOTATED) {
        pattern = pattern->annotated.pattern;
    }
    return pattern;
}

static Term *translate_let(Translator *t, const Expr *expr) {
    const Bindings *bindings = &expr->let.bindings;
    uint32_t count = bindings->count;
    Pattern **patterns = ARENA_ARRAY(t->arena, Pattern *, count);
    Expr **exprs = ARENA_ARRAY(t->arena, Expr *, count + 1);
    for (uint32_t i = 0; i < count; i++) {
        patterns[i] = bindings->items[i].pattern;
        exprs[i] = bindings->items[i].value;
        if (bindings->recursive && unannotated(patterns[i])->kind != PATTERN_VAR) {
            diagnostic_throw(t->arena, (Location){t->source, patterns[i]->span},
                             "Only a name can follow `let rec`");
        }
    }
    exprs[count] = expr->let.body;
    Form *form = binding_form(t, expr, patterns, count);
    form->first_bound = bindings->recursive ? 0 : count;
    return translate_node(t, bindings->recursive ? TERM_LETREC : TERM_LET, form, exprs, count + 1);
}

static Term *translate_cases(Translator *t, TermKind kind, const Expr *expr) {
    uint32_t first = kind != TERM_FUNCTION;
    Term *term = term_open(&t->maker, kind, form_of(t, expr), first + expr->match.count);
    if (first) {
        term->parts[0] = translate(t, expr->match.subject);
    }
    for (uint32_t i = 0; i < expr->match.count; i++) {
        const Case *arm = &expr->match.cases[i];
        Form *form = binding_form(t, expr, &arm->pattern, 1);
        form->is_handler = kind == TERM_TRY || arm->is_exception;
        term->parts[first + i] = arm->guard
                                     ? translate_pair(t, TERM_CASE, form, arm->guard, arm->body)
                                     : translate_node(t, TERM_CASE, form, &arm->body, 1);
    }
    return term_close(term);
}

static void open_module(Translator *t, const Expr *expr, Name name) {
    const ModuleDecl *module = typing_find_module(t->r->explainer->typing, t->env, name);
    if (!module) {
        diagnostic_throw(t->arena, (Location){t->source, expr->span}, "Unbound module %s",
                         name.symbol->text);
    }
    Entries members = env_history(t->arena, module->members, (Env){0});
    for (uint32_t i = 0; i < members.count; i++) {
        guard_check(t->r->guard);
        if (members.items[i]->space == SPACE_VALUE) {
            declare(t, members.items[i]->name, entry_value(members.items[i]));
        } else {
            t->env = env_add(t->arena, t->env, *members.items[i]);
        }
    }
}

static void declare_exception(Translator *t, const Item *item) {
    ConstructorDecl *decl = ARENA_NEW(t->arena, ConstructorDecl);
    Symbol *name = item->exception.definition.name;
    decl->info = (ConstructorInfo){.name = name, .exception = item->exception.binder};
    t->env = env_add(t->arena, t->env,
                     (Entry){.space = SPACE_CONSTRUCTOR, .name = name, .constructor = decl});
}

static Term *translate_local_item(Translator *t, const Expr *expr) {
    const Item *item = expr->let_item.item;
    const Meaning *outer = t->latest;
    Env env = t->env;
    if (item->kind == ITEM_OPEN) {
        open_module(t, expr, item->module.body->name);
    } else if (item->kind == ITEM_EXCEPTION && !item->exception.alias) {
        declare_exception(t, item);
    } else {
        diagnostic_throw(t->arena, (Location){t->source, expr->span},
                         "A local module or exception alias cannot be reduced: define it first");
    }
    Term *body = translate(t, expr->let_item.body);
    forget_since(t, outer);
    t->env = env;
    return body;
}

/* ---- Operators and data ---- */

static bool is_primitive(const Term *term, const char *name) {
    const char *primitive =
        term->kind == TERM_NAME ? term->definition->decl.binder->primitive : NULL;
    return primitive && strcmp(primitive, name) == 0;
}

static Term *translate_operator(Translator *t, const Expr *expr) {
    Form *form = form_of(t, expr);
    Term *term = translate(t, expr->operation.function);
    form->is_or = is_primitive(term, "%sequor");
    if (expr->operation.count == 2 && (form->is_or || is_primitive(term, "%sequand"))) {
        return translate_node(t, TERM_SHORTCUT, form, expr->operation.operands, 2);
    }
    for (uint32_t i = 0; i < expr->operation.count; i++) {
        term = term_apply(&t->maker, term, translate(t, expr->operation.operands[i]));
    }
    term->form = form;
    return term;
}

static Term *translate_list(Translator *t, const Expr *expr) {
    Form *form = form_of(t, expr);
    Term *list = term_new(&t->maker, TERM_NIL, form, NULL, 0);
    for (uint32_t i = expr->group.count; i-- > 0;) {
        Term *cell = term_open(&t->maker, TERM_CONS, form, 2);
        cell->parts[0] = translate(t, expr->group.items[i]);
        cell->parts[1] = list;
        list = term_close(cell);
    }
    return list;
}

static Term *translate_construct(Translator *t, const Expr *expr) {
    Form *form = form_of(t, expr);
    form->name = expr->construct.name;
    const Entry *entry =
        typing_find(t->r->explainer->typing, t->env, SPACE_CONSTRUCTOR, form->name);
    form->constructor = entry ? &entry->constructor->info : NULL;
    return translate_node(t, TERM_CONSTRUCT, form, &expr->construct.argument, 1);
}

/* The fields of `expr` in the order of `record`, or NULL unless the two have the same ones. */
static const FieldExpr **fields_in_order(Translator *t, const Expr *expr, const DataInfo *record) {
    uint32_t count = expr->record.count;
    const FieldExpr **ordered = ARENA_ARRAY(t->arena, const FieldExpr *, count);
    for (uint32_t i = 0; i < count && record->field_count == count; i++) {
        guard_check(t->r->guard);
        for (uint32_t j = 0; j < count && !ordered[i]; j++) {
            const FieldExpr *field = &expr->record.fields[(i + j) % count];
            ordered[i] = field->name.symbol == record->fields[i]->name ? field : NULL;
        }
        if (!ordered[i]) {
            return NULL;
        }
    }
    return record->field_count == count ? ordered : NULL;
}

static Term *translate_record(Translator *t, const Expr *expr) {
    uint32_t first = expr->record.base != NULL;
    uint32_t count = expr->record.count;
    const Entry *entry =
        typing_find(t->r->explainer->typing, t->env, SPACE_FIELD, expr->record.fields[0].name);
    const FieldExpr **ordered = NULL;
    for (; entry && !first && !ordered; entry = entry->shadowed) {
        ordered = fields_in_order(t, expr, entry->field->info.data);
    }
    Form *form = form_of(t, expr);
    Expr **exprs = ARENA_ARRAY(t->arena, Expr *, first + count);
    form->fields = ARENA_ARRAY(t->arena, Name, count);
    exprs[0] = expr->record.base;
    for (uint32_t i = 0; i < count; i++) {
        const FieldExpr *field = ordered ? ordered[i] : &expr->record.fields[i];
        form->fields[i] = field->name;
        exprs[first + i] = field->value;
    }
    return translate_node(t, first ? TERM_UPDATE : TERM_RECORD, form, exprs, first + count);
}

static Term *translate_field(Translator *t, const Expr *expr) {
    Form *form = form_of(t, expr);
    form->name = expr->field.field->name;
    return translate_node(t, TERM_FIELD, form, &expr->field.record, 1);
}

static Term *translate_if(Translator *t, const Expr *expr) {
    Expr **exprs = ARENA_ARRAY(t->arena, Expr *, 3);
    exprs[0] = expr->branch.condition;
    exprs[1] = expr->branch.then;
    exprs[2] = expr->branch.otherwise;
    return translate_node(t, TERM_IF, form_of(t, expr), exprs, 3);
}

static Term *translate(Translator *t, const Expr *expr) {
    guard_check(t->r->guard);
    switch (expr->kind) {
    case EXPR_CONSTANT:
        return term_constant(&t->maker, expr->constant);
    case EXPR_VAR:
        return translate_var(t, expr->var.name);
    case EXPR_FUN:
    case EXPR_MU:
        return translate_node(t, expr->kind == EXPR_MU ? TERM_MU : TERM_FUN,
                              binding_form(t, expr, &expr->fun.parameter, 1), &expr->fun.body, 1);
    case EXPR_FUNCTION:
        return translate_cases(t, TERM_FUNCTION, expr);
    case EXPR_MATCH:
        return translate_cases(t, TERM_MATCH, expr);
    case EXPR_TRY:
        return translate_cases(t, TERM_TRY, expr);
    case EXPR_APPLY:
        return translate_pair(t, TERM_APPLY, &FORM_PLAIN, expr->apply.function,
                              expr->apply.argument);
    case EXPR_OPERATOR:
        return translate_operator(t, expr);
    case EXPR_LET:
        return translate_let(t, expr);
    case EXPR_LET_ITEM:
        return translate_local_item(t, expr);
    case EXPR_IF:
        return translate_if(t, expr);
    case EXPR_TUPLE:
        return translate_node(t, TERM_TUPLE, &FORM_PLAIN, expr->group.items, expr->group.count);
    case EXPR_LIST:
        return translate_list(t, expr);
    case EXPR_CONS:
    case EXPR_SEQUENCE:
        return translate_pair(t, expr->kind == EXPR_CONS ? TERM_CONS : TERM_SEQUENCE, &FORM_PLAIN,
                              expr->pair.left, expr->pair.right);
    case EXPR_CONSTRUCT:
        return translate_construct(t, expr);
    case EXPR_RECORD:
        return translate_record(t, expr);
    case EXPR_FIELD:
        return translate_field(t, expr);
    case EXPR_ANNOTATED:
        return translate(t, expr->annotated.expr);
    case EXPR_ASSERT:
        return translate_node(t, TERM_ASSERT, form_of(t, expr), &expr->asserted, 1);
    case EXPR_ARRAY:
        refuse(t, expr, "an array");
    case EXPR_WHILE:
    case EXPR_FOR:
        refuse(t, expr, "a loop");
    case EXPR_SET_FIELD:
        refuse(t, expr, "an assignment");
    default:
        diagnostic_throw(t->arena, (Location){t->source, expr->span},
                         "A term with a hole cannot be reduced");
    }
}

static Translator translator_new(Reducer *r, const Item *item, Env env) {
    return (Translator){.r = r,
                        .maker = {.arena = r->scratch, .permanent = true},
                        .arena = r->scratch,
                        .source = item->source,
                        .env = env};
}

Term *translate_expr(Reducer *r, const Item *subject) {
    Translator t = translator_new(r, subject, r->explainer->env);
    return translate(&t, subject->expr);
}

static void declare_siblings(Translator *t, const ValueDecl *decl) {
    const Bindings *bindings = &decl->item->let;
    for (uint32_t i = 0; i < bindings->count && bindings->recursive; i++) {
        ValueDecl *sibling = ARENA_NEW(t->arena, ValueDecl);
        *sibling = *decl;
        sibling->binding = &bindings->items[i];
        sibling->binder = unannotated(sibling->binding->pattern)->alias.binder;
        declare(t, sibling->binder->name, sibling);
    }
}

Term *translate_definition(Reducer *r, Definition *definition) {
    const ValueDecl *decl = &definition->decl;
    /* Its text says what such a value was at first, not what it is now. */
    if (!decl->binding || (decl->allocates && !definition->is_function)) {
        definitions_refuse(r, (Location){0},
                           arena_format(r->scratch, "The value %s may depend on mutable state",
                                        definition->name.symbol->text));
    }
    Translator t = translator_new(r, decl->item, decl->scope);
    t.owner = definition;
    declare_siblings(&t, decl);
    if (unannotated(decl->binding->pattern)->kind == PATTERN_VAR) {
        return translate(&t, decl->binding->value);
    }
    /* After `let (a, b) = e`, a stands for `let (a, b) = e in a`. */
    Expr *name = ARENA_NEW(r->scratch, Expr);
    *name = (Expr){.kind = EXPR_VAR, .var.name.symbol = decl->binder->name};
    Form *form = binding_form(&t, NULL, &decl->binding->pattern, 1);
    form->first_bound = 1;
    return translate_pair(&t, TERM_LET, form, decl->binding->value, name);
}
