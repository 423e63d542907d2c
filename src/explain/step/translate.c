/* From the syntax tree to a term. Inference has resolved the names, as it does for the compiler;
 * annotations and `open`s disappear. */
#include "reducer.h"

#include <stdlib.h>

typedef struct Variable {
    Symbol *name;
    uint32_t level; /* how many variables are outside this one */
    struct Variable *shadowed, *previous;
} Variable;

typedef struct {
    Reducer *r;
    Maker maker;
    Arena *arena;
    const Source *source;
    const Definition *owner; /* what is being unfolded, or NULL for the subject */
    /* Inference goes on after a clash, but stops at an undeclared constructor and the like. Then
     * this is why, and the rest of the names are looked up by their spelling. */
    const TypeError *stopped;
    Env env;
    PointerMap variables; /* by their binders, and the innermost of each name by its symbol */
    Variable *latest;
    uint32_t depth;
} Translator;

static Term *translate(Translator *t, Expr *expr);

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

static void declare(Translator *t, const Binder *binder) {
    Variable *variable = ARENA_NEW(t->arena, Variable);
    *variable = (Variable){binder->name, t->depth++, pointer_map_get(&t->variables, binder->name),
                           t->latest};
    pointer_map_put(t->arena, &t->variables, binder, variable);
    pointer_map_put(t->arena, &t->variables, binder->name, variable);
    t->latest = variable;
}

static void forget_since(Translator *t, const Variable *outer) {
    for (; t->latest != outer; t->latest = t->latest->previous, t->depth--) {
        pointer_map_put(t->arena, &t->variables, t->latest->name, t->latest->shadowed);
    }
}

static const Entry *look_up(const Translator *t, Namespace space, Name name) {
    return t->stopped ? typing_find(t->r->explainer->typing, t->env, space, name) : NULL;
}

static Term *translate_var(Translator *t, const Expr *expr) {
    Name name = expr->var.name;
    const Binder *binder = expr->var.binder;
    const Variable *variable = binder ? pointer_map_get(&t->variables, binder)
                               : t->stopped && !name.module
                                   ? pointer_map_get(&t->variables, name.symbol)
                                   : NULL;
    if (variable) {
        return term_index(&t->maker, t->depth - 1 - variable->level);
    }
    const Entry *entry = binder ? NULL : look_up(t, SPACE_VALUE, name);
    binder = entry ? entry_value(entry)->binder : binder;
    return binder ? term_name(&t->maker, definitions_get(t->r, name, binder))
                  : term_free(&t->maker, &expr->var.name);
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
    VECTOR(const Binder *) binders;
} Gathering;

static void gather_binder(Pattern *variable, void *state) {
    Gathering *gathering = state;
    VECTOR_PUSH(gathering->arena, gathering->binders, variable->alias.binder);
}

static Form *binding_form(Translator *t, const Expr *expr, Pattern *const *patterns,
                          uint32_t count) {
    Form *form = form_of(t, expr);
    Gathering gathering = {.arena = t->arena};
    form->patterns = ARENA_ARRAY(t->arena, Pattern *, count);
    form->pattern_count = count;
    for (uint32_t i = 0; i < count; i++) {
        form->patterns[i] = patterns[i];
        pattern_each_variable(patterns[i], gather_binder, &gathering);
    }
    form->binders = gathering.binders.items;
    form->binds = gathering.binders.count;
    form->names = ARENA_ARRAY(t->arena, Symbol *, form->binds);
    for (uint32_t i = 0; i < form->binds; i++) {
        form->names[i] = form->binders[i]->name;
    }
    return form;
}

/* The last of `exprs` may be NULL, for a part that is absent. */
static Term *translate_node(Translator *t, TermKind kind, const Form *form, Expr *const *exprs,
                            uint32_t count) {
    const Variable *outer = t->latest;
    Term *term = term_open(&t->maker, kind, form, count - (count > 0 && !exprs[count - 1]));
    for (uint32_t i = 0; i < term->count; i++) {
        for (uint32_t j = 0; j < form->binds && i == form->first_bound; j++) {
            declare(t, form->binders[j]);
        }
        term->parts[i] = translate(t, exprs[i]);
    }
    forget_since(t, outer);
    return term_close(term);
}

static Term *translate_pair(Translator *t, TermKind kind, const Form *form, Expr *first,
                            Expr *second) {
    return translate_node(t, kind, form, (Expr *[]){first, second}, 2);
}

/* ---- Binders ---- */

static Term *translate_let(Translator *t, const Expr *expr) {
    const Bindings *bindings = &expr->let.bindings;
    uint32_t count = bindings->count;
    Pattern **patterns = ARENA_ARRAY(t->arena, Pattern *, count);
    Expr **exprs = ARENA_ARRAY(t->arena, Expr *, count + 1);
    for (uint32_t i = 0; i < count; i++) {
        patterns[i] = bindings->items[i].pattern;
        exprs[i] = bindings->items[i].value;
        if (bindings->recursive && !matching_variable(patterns[i])) {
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

static Term *translate_local_item(Translator *t, const Expr *expr) {
    const Item *item = expr->let_item.item;
    if (item_code(item).count > 0) {
        diagnostic_throw(t->arena, (Location){t->source, expr->span},
                         "A local module cannot be reduced: define it first");
    }
    if (t->stopped && item->kind != ITEM_EXCEPTION) {
        guard_throw(t->r->guard, type_error_diagnostic(t->r->explainer->typing, t->stopped,
                                                       t->r->explainer->notation));
    }
    return translate(t, expr->let_item.body);
}

/* ---- Operators and data ---- */

static Term *translate_operator(Translator *t, const Expr *expr) {
    Form *form = form_of(t, expr);
    Term *term = translate(t, expr->operation.function);
    form->is_or = term_is_primitive(term, "%sequor");
    if (expr->operation.count == 2 && (form->is_or || term_is_primitive(term, "%sequand"))) {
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
        list = term_new(&t->maker, TERM_CONS, form,
                        (Term *[]){translate(t, expr->group.items[i]), list}, 2);
    }
    return list;
}

static Term *translate_construct(Translator *t, const Expr *expr) {
    Form *form = form_of(t, expr);
    form->name = expr->construct.name;
    const Entry *entry = expr->construct.info ? NULL : look_up(t, SPACE_CONSTRUCTOR, form->name);
    form->constructor = entry ? &entry->constructor->info : expr->construct.info;
    return translate_node(t, TERM_CONSTRUCT, form, &expr->construct.argument, 1);
}

/* As they are declared, or else as they are written. */
static int field_order(const void *left, const void *right) {
    const FieldExpr *a = left;
    const FieldExpr *b = right;
    int order = (int)(a->info ? a->info->index : 0) - (int)(b->info ? b->info->index : 0);
    return order ? order : (int)a->span.start - (int)b->span.start;
}

static Term *translate_record(Translator *t, const Expr *expr) {
    uint32_t first = expr->record.base != NULL;
    uint32_t count = expr->record.count;
    FieldExpr *fields = ARENA_ARRAY(t->arena, FieldExpr, count);
    for (uint32_t i = 0; i < count; i++) {
        fields[i] = expr->record.fields[i];
        const Entry *entry = fields[i].info ? NULL : look_up(t, SPACE_FIELD, fields[i].name);
        fields[i].info = entry ? &entry->field->info : fields[i].info;
        if (t->owner && !t->owner->is_function && fields[i].info->is_mutable) {
            refuse(t, expr, "a mutable field");
        }
    }
    qsort(fields, count, sizeof *fields, field_order);
    Form *form = form_of(t, expr);
    Expr **exprs = ARENA_ARRAY(t->arena, Expr *, first + count);
    form->fields = fields;
    exprs[0] = expr->record.base;
    for (uint32_t i = 0; i < count; i++) {
        exprs[first + i] = fields[i].value;
    }
    return translate_node(t, first ? TERM_UPDATE : TERM_RECORD, form, exprs, first + count);
}

static Term *translate(Translator *t, Expr *expr) {
    guard_check(t->r->guard);
    expr = expr_plain(expr);
    switch (expr->kind) {
    case EXPR_CONSTANT:
        return term_constant(&t->maker, expr->constant);
    case EXPR_VAR:
        return translate_var(t, expr);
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
        return translate_node(
            t, TERM_IF, form_of(t, expr),
            (Expr *[]){expr->branch.condition, expr->branch.then, expr->branch.otherwise}, 3);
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
        return translate_node(t, TERM_FIELD, form_of(t, expr), &expr->field.record, 1);
    case EXPR_ANNOTATED:
        return translate(t, expr->annotated.expr);
    case EXPR_NEWTYPE:
        return translate(t, expr->newtype.body);
    case EXPR_ASSERT:
        return translate_node(t, TERM_ASSERT, form_of(t, expr), &expr->asserted, 1);
    case EXPR_ARRAY:
        refuse(t, expr, "an array");
    case EXPR_WHILE:
    case EXPR_FOR:
        refuse(t, expr, "a loop");
    case EXPR_SET_FIELD:
        refuse(t, expr, "an assignment");
    case EXPR_LAZY:
        refuse(t, expr, "a lazy value");
    case EXPR_HOLE:
    case EXPR_REFUTED:
        break;
    }
    diagnostic_throw(t->arena, (Location){t->source, expr->span},
                     "A term with a hole cannot be reduced");
}

static Translator translator_new(Reducer *r, const Item *item) {
    return (Translator){.r = r,
                        .maker = {.arena = r->scratch, .permanent = true},
                        .arena = r->scratch,
                        .source = item->source,
                        .env = r->explainer->env};
}

/* What is inferred is `(subject, _)`: if the hole is reached, so was all of the subject. */
Term *translate_subject(Reducer *r, const Item *subject) {
    Translator t = translator_new(r, subject);
    Expr hole = {.kind = EXPR_HOLE};
    Expr pair = {.kind = EXPR_TUPLE, .group = {(Expr *[]){subject->expr, &hole}, 2}};
    Item item = {.kind = ITEM_EXPR, .source = subject->source, .expr = &pair};
    Inferred inferred =
        infer_item(r->explainer->typing, t.env, &item,
                   &(InferOptions){.textbook = true, .resolve = true, .keep_going = true});
    uint32_t holes = inferred.holes.count;
    t.stopped = holes > 0 && inferred.holes.items[holes - 1].expr == &hole ? NULL : inferred.error;
    return translate(&t, subject->expr);
}

Term *translate_definition(Reducer *r, Definition *definition) {
    const Binding *binding = definition->binding;
    Translator t = translator_new(r, definition->binder->item);
    t.owner = definition;
    if (matching_variable(binding->pattern)) {
        return translate(&t, binding->value);
    }
    /* After `let (a, b) = e`, a stands for `let (a, b) = e in a`. */
    Expr name = {.kind = EXPR_VAR, .var.binder = (Binder *)definition->binder};
    Form *form = binding_form(&t, NULL, &binding->pattern, 1);
    form->first_bound = 1;
    return translate_pair(&t, TERM_LET, form, binding->value, &name);
}
