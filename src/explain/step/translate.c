/* Expressions that bind no names, and the ways into a translation. */
#include "translate.h"

#include <stdlib.h>

_Noreturn void translate_refuse(const Translator *t, Span span, const char *what) {
    if (!t->owner) {
        diagnostic_throw(t->arena, (Location){t->source, span},
                         "This is %s, for which reduction has no rules", what);
    }
    diagnostic_throw(t->arena, (Location){0},
                     "The definition of %s has %s, for which reduction has no rules",
                     name_to_string(t->arena, *t->owner->name, t->r->explainer->notation), what);
}

_Noreturn void translate_need_types(const Translator *t, const char *what) {
    Explainer *explainer = t->r->explainer;
    if (!t->error) {
        diagnostic_throw(t->arena, (Location){0}, "Reduction needs types to tell the meaning of %s",
                         what);
    }
    Diagnostic *error = type_error_diagnostic(explainer->typing, t->error, explainer->notation);
    diagnostic_note(t->arena, error, NOTE_TEXT, (Location){0},
                    "Reduction needs types to tell the meaning of %s.", what);
    guard_throw(t->r->guard, error);
}

Expr *translate_bare(Expr *expr) {
    while (expr->plain || expr->kind == EXPR_ANNOTATED) {
        expr = expr->plain ? expr->plain : expr->annotated.expr;
    }
    return expr;
}

Form *translate_form(Translator *t, const Expr *expr) {
    Form *form = ARENA_NEW(t->arena, Form);
    form->origin = expr;
    form->location = (Location){t->source, expr ? expr->span : (Span){0}};
    return form;
}

Term *translate_node(Translator *t, TermKind kind, const Form *form, Expr *const *exprs,
                     uint32_t count) {
    const Variable *outer = t->latest;
    count -= count > 0 && !exprs[count - 1];
    Term *term = term_open(&t->maker, kind, form, count);
    for (uint32_t i = 0; i < count; i++) {
        for (uint32_t j = 0; j < form->binds && i == form->first_bound; j++) {
            translate_declare(t, form->binders[j]);
        }
        term->parts[i] = translate(t, exprs[i]);
    }
    translate_forget(t, outer);
    return term_close(term);
}

static Term *translate_pair(Translator *t, TermKind kind, const Form *form, Expr *first,
                            Expr *second) {
    return translate_node(t, kind, form, (Expr *[]){first, second}, 2);
}

/* ---- Calls ---- */

static void leave_out_labels(Translator *t) {
    if (t->error || (t->by_spelling && t->is_line)) {
        translate_need_types(t, "labels");
    }
    t->r->globals->omits_labels |= t->r->is_shown;
}

/* Only where they are written with both operands do && and || spare the second, and does |>
 * evaluate its first operand first. */
static Term *translate_call(Translator *t, const Expr *expr, Term *function, Expr *const *operands,
                            uint32_t count) {
    Form *form = translate_form(t, expr);
    form->is_or = term_is_primitive(function, "%sequor");
    if (count == 2 && (form->is_or || term_is_primitive(function, "%sequand"))) {
        form->name = *function->definition->name;
        return translate_node(t, TERM_SHORTCUT, form, operands, 2);
    }
    form->left_first = term_is_primitive(function, "%revapply") ||
                       (expr->kind == EXPR_OPERATOR && expr->operation.form == OPERATOR_AND);
    for (uint32_t i = 0; i < count; i++) {
        function = term_apply(&t->maker, function, translate(t, operands[i]));
    }
    function->form = form;
    return function;
}

static Term *translate_apply(Translator *t, const Expr *expr) {
    Term *forcing = translate_forcing(t, expr);
    if (forcing) {
        return forcing;
    }
    const Expr *partial = expr->apply.function;
    Expr *head = partial->kind == EXPR_APPLY && !(partial->flags & EXPR_PARENTHESISED)
                     ? translate_bare(partial->apply.function)
                     : NULL;
    if (head && head->kind == EXPR_VAR &&
        (head->var.binder ? head->var.binder->primitive != NULL : t->by_spelling)) {
        return translate_call(t, expr, translate(t, head),
                              (Expr *[]){partial->apply.argument, expr->apply.argument}, 2);
    }
    return translate_pair(t, TERM_APPLY, &FORM_PLAIN, expr->apply.function, expr->apply.argument);
}

/* ---- Data ---- */

static Term *translate_list(Translator *t, const Expr *expr) {
    Form *form = translate_form(t, expr);
    Term *list = term_new(&t->maker, TERM_NIL, form, NULL, 0);
    for (uint32_t i = expr->group.count; i-- > 0;) {
        list = term_new(&t->maker, TERM_CONS, form,
                        (Term *[]){translate(t, expr->group.items[i]), list}, 2);
    }
    return list;
}

/* Where inference has not said so, the fields under a constructor may be its own. */
static void resolve_inline_record(const ConstructorInfo *info, Expr *argument) {
    const TypeDecl *record = info ? ((const ConstructorDecl *)info)->inline_record : NULL;
    if (!record || !argument || argument->kind != EXPR_RECORD) {
        return;
    }
    for (uint32_t i = 0; i < argument->record.count; i++) {
        FieldExpr *field = &argument->record.fields[i];
        for (uint32_t j = 0; j < record->data.field_count && !field->info; j++) {
            FieldInfo *own = record->data.fields[j];
            field->info = own->name == field->name.symbol ? own : NULL;
        }
    }
}

static Term *translate_construct(Translator *t, const Expr *expr) {
    Form *form = translate_form(t, expr);
    ConstructorInfo *info = expr->construct.info;
    form->name = expr->construct.name;
    translate_constructor(t, &form->name, &info);
    form->constructor = info;
    resolve_inline_record(info, expr->construct.argument);
    if (!info || !info->exception) {
        return translate_node(t, TERM_CONSTRUCT, form, &expr->construct.argument, 1);
    }
    Expr *argument = expr->construct.argument;
    Term *parts[] = {translate_binder(t, form->name, info->exception),
                     argument ? translate(t, argument) : NULL};
    return term_new(&t->maker, TERM_EXCEPTION, form, parts, argument ? 2 : 1);
}

static FieldExpr *translate_fields(Translator *t, const FieldExpr *written, uint32_t count) {
    FieldExpr *fields = ARENA_ARRAY(t->arena, FieldExpr, count);
    for (uint32_t i = 0; i < count; i++) {
        fields[i] = written[i];
        translate_field(t, &fields[i].name, &fields[i].info);
    }
    return fields;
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
    translate_given_record(t, expr);
    FieldExpr *fields = translate_fields(t, expr->record.fields, count);
    qsort(fields, count, sizeof *fields, field_order);
    Form *form = translate_form(t, expr);
    Expr **exprs = ARENA_ARRAY(t->arena, Expr *, first + count);
    form->fields = fields;
    exprs[0] = expr->record.base;
    TermKind kind = TERM_RECORD;
    for (uint32_t i = 0; i < count; i++) {
        exprs[first + i] = fields[i].value;
        kind = fields[i].info && fields[i].info->is_mutable ? TERM_ALLOCATE : kind;
    }
    return translate_node(t, first ? TERM_UPDATE : kind, form, exprs, first + count);
}

static Term *translate_access(Translator *t, const Expr *expr) {
    Form *form = translate_form(t, expr);
    form->fields = translate_fields(t, expr->field.field, 1);
    return translate_pair(t, expr->kind == EXPR_FIELD ? TERM_FIELD : TERM_ASSIGN, form,
                          expr->field.record, form->fields->value);
}

static Term *translate_for(Translator *t, const Expr *expr) {
    const ForLoop *loop = expr->loop;
    Form *form = translate_patterns(t, expr, &loop->index, 1);
    form->first_bound = 2;
    form->left_first = true;
    return translate_node(t, TERM_FOR, form, (Expr *[]){loop->first, loop->last, loop->body}, 3);
}

static bool has_labels(const Expr *expr) {
    if (expr->plain) {
        return expr->kind != EXPR_NEWTYPE && expr->kind != EXPR_REFUTED;
    }
    return (expr->kind == EXPR_APPLY && expr->apply.label.kind != LABEL_NONE) ||
           (expr->kind == EXPR_FUN && expr->fun.label.kind != LABEL_NONE);
}

Term *translate(Translator *t, Expr *expr) {
    guard_check(t->r->guard);
    hint_at_form(t, expr);
    if (has_labels(expr)) {
        leave_out_labels(t);
    }
    if (expr->plain) {
        return translate(t, expr->plain);
    }
    switch (expr->kind) {
    case EXPR_CONSTANT:
        return term_constant(&t->maker, expr->constant);
    case EXPR_VAR:
        return translate_var(t, expr);
    case EXPR_FUN:
    case EXPR_MU:
        return translate_node(t, expr->kind == EXPR_MU ? TERM_MU : TERM_FUN,
                              translate_patterns(t, expr, &expr->fun.parameter, 1), &expr->fun.body,
                              1);
    case EXPR_FUNCTION:
        return translate_cases(t, TERM_FUNCTION, expr);
    case EXPR_MATCH:
        return translate_cases(t, TERM_MATCH, expr);
    case EXPR_TRY:
        return translate_cases(t, TERM_TRY, expr);
    case EXPR_APPLY:
        return translate_apply(t, expr);
    case EXPR_OPERATOR:
        return translate_call(t, expr, translate(t, expr->operation.function),
                              expr->operation.operands, expr->operation.count);
    case EXPR_LET:
        return translate_let(t, expr);
    case EXPR_LET_ITEM:
        return translate_local_item(t, expr);
    case EXPR_IF:
        return translate_node(
            t, TERM_IF, translate_form(t, expr),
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
    case EXPR_SET_FIELD:
        return translate_access(t, expr);
    case EXPR_ANNOTATED:
        return translate(t, expr->annotated.expr);
    case EXPR_NEWTYPE:
        return translate(t, expr->newtype.body);
    case EXPR_ASSERT:
        return translate_node(t, TERM_ASSERT, translate_form(t, expr), &expr->asserted, 1);
    case EXPR_LAZY:
        return translate_node(t, TERM_LAZY, translate_form(t, expr), &expr->delayed, 1);
    case EXPR_WHILE:
        return translate_pair(t, TERM_WHILE, &FORM_PLAIN, expr->pair.left, expr->pair.right);
    case EXPR_FOR:
        return translate_for(t, expr);
    case EXPR_ARRAY:
        translate_refuse(t, expr->span, "an array");
    case EXPR_REFUTED:
        translate_need_types(t, "a refutation");
    case EXPR_HOLE:
        break;
    }
    diagnostic_throw(t->arena, (Location){t->source, expr->span},
                     "A term with a hole cannot be reduced");
}

/* ---- Whole terms ---- */

static Translator translator_new(Reducer *r, const Item *item, const NamedTerm *untyped) {
    Translator t = {r, {.arena = r->scratch, .permanent = true}, r->scratch, item->source};
    if (untyped) {
        t.named_terms = untyped->previous;
        t.env = untyped->env;
        t.by_spelling = !untyped->is_resolved;
    }
    return t;
}

/* What is inferred is `(subject, values of its clauses, _)`: if the hole is reached, so was all the
 * rest. A line without labels has no types, since its calls would not fit them. */
static const TypeError *resolve(Reducer *r, NamedTerm *term, const StepLine *line) {
    Expr hole = {.kind = EXPR_HOLE};
    VECTOR(Expr *) parts = {0};
    VECTOR_PUSH(r->scratch, parts, term->item->expr);
    for (uint32_t i = 0; i < line->clauses.count; i++) {
        if (line->clauses.items[i].value) {
            VECTOR_PUSH(r->scratch, parts, line->clauses.items[i].value);
        }
    }
    VECTOR_PUSH(r->scratch, parts, &hole);
    Expr tuple = {.kind = EXPR_TUPLE, .group = {parts.items, parts.count}};
    Item item = {.kind = ITEM_EXPR, .source = term->item->source, .expr = &tuple};
    InferOptions options = {.textbook = true, .resolve = true, .keep_going = true};
    Inferred inferred = line->omits_labels
                            ? (Inferred){0}
                            : infer_item(r->explainer->typing, r->explainer->env, &item, &options);
    uint32_t holes = inferred.holes.count;
    term->is_resolved = holes > 0 && inferred.holes.items[holes - 1].expr == &hole;
    term->previous = r->options.named_terms;
    term->env = r->explainer->env;
    return inferred.error;
}

Term *translate_subject(Reducer *r, SubjectLine *subject) {
    NamedTerm *term = &subject->term;
    if (!term->item) {
        term->item = subject->line->term.items[0];
        subject->error = resolve(r, term, subject->line);
    }
    Translator t = translator_new(r, term->item, term);
    t.error = subject->error;
    t.is_line = true;
    translate_clauses(&t, subject->line);
    return translate(&t, term->item->expr);
}

void translate_named_term(Reducer *r, NamedTerm *term) {
    const TypeError *error = resolve(r, term, &(StepLine){0});
    Translator t = translator_new(r, term->item, term);
    t.error = error;
    translate(&t, term->item->expr);
}

static Expr variable_for(const Binder *binder) {
    return (Expr){.kind = EXPR_VAR, .var = {{binder->name}, (Binder *)binder}};
}

/* After `let (a, b) = e`, a stands for `let (a, b) = e in a`. */
Term *translate_definition(Reducer *r, const Definition *definition) {
    const NamedTerm *named = definition->named_term;
    Translator t = translator_new(r, named ? named->item : definition->binder->item, named);
    t.owner = definition;
    if (named) {
        return translate(&t, named->item->expr);
    }
    const Binding *binding = definitions_binding(definition->binder);
    if (pattern_sole_binder(binding->pattern)) {
        return translate(&t, binding->value);
    }
    Expr name = variable_for(definition->binder);
    Form *form = translate_patterns(&t, NULL, &binding->pattern, 1);
    form->first_bound = 1;
    return translate_pair(&t, TERM_LET, form, binding->value, &name);
}

Term *translate_binding(Reducer *r, const Item *item, const Binding *binding) {
    Translator t = translator_new(r, item, NULL);
    Form *form = translate_patterns(&t, NULL, &binding->pattern, 1);
    form->first_bound = 1;
    Term *tuple = term_open(&t.maker, TERM_TUPLE, &FORM_PLAIN, form->binds);
    for (uint32_t i = 0; i < form->binds; i++) {
        tuple->parts[i] = term_index(&t.maker, form->binds - 1 - i);
    }
    return term_new(&t.maker, TERM_LET, form,
                    (Term *[]){translate(&t, binding->value), term_close(tuple)}, 2);
}
