/* The forms that bind names: patterns, `let`, cases and local items. */
#include "translate.h"

typedef VECTOR(const Binder *) Binders;

typedef struct {
    Translator *t;
    Binders variables, exceptions;
} Gathering;

static void gather_variable(Pattern *variable, void *state) {
    Gathering *gathering = state;
    VECTOR_PUSH(gathering->t->arena, gathering->variables, variable->alias.binder);
}

static void resolve_pattern(Pattern *pattern, void *state) {
    Gathering *gathering = state;
    Translator *t = gathering->t;
    if (pattern->kind == PATTERN_OPEN) {
        *pattern = *pattern->open.pattern;
    } else if (pattern->kind == PATTERN_CONSTRUCT) {
        translate_constructor(t, &pattern->construct.name, &pattern->construct.info);
        const Binder *exception =
            pattern->construct.info ? pattern->construct.info->exception : NULL;
        if (exception && pointer_map_get(&t->variables, exception)) {
            VECTOR_PUSH(t->arena, gathering->exceptions, exception);
        }
    }
    for (uint32_t i = 0; pattern->kind == PATTERN_RECORD && i < pattern->record.count; i++) {
        translate_field(t, &pattern->record.fields[i].name, &pattern->record.fields[i].info);
    }
}

/* The form's `first_bound` is the number of local exceptions that the patterns mention. */
static Form *binding_form(Translator *t, const Expr *expr, Pattern *const *patterns,
                          uint32_t count) {
    Form *form = translate_form(t, expr);
    Gathering gathering = {t};
    form->patterns = ARENA_ARRAY(t->arena, Pattern *, count);
    form->pattern_count = count;
    for (uint32_t i = 0; i < count; i++) {
        form->patterns[i] = pattern_copy(t->arena, patterns[i], resolve_pattern, &gathering);
        pattern_each_variable(patterns[i], gather_variable, &gathering);
    }
    form->exceptions = gathering.exceptions.items;
    form->first_bound = gathering.exceptions.count;
    form->binders = gathering.variables.items;
    form->binds = gathering.variables.count;
    form->names = ARENA_ARRAY(t->arena, Symbol *, form->binds);
    for (uint32_t i = 0; i < form->binds; i++) {
        form->names[i] = form->binders[i]->name;
    }
    return form;
}

Form *translate_patterns(Translator *t, const Expr *expr, Pattern *const *patterns,
                         uint32_t count) {
    Form *form = binding_form(t, expr, patterns, count);
    if (form->first_bound > 0) {
        translate_refuse(t, patterns[0]->span,
                         "a local exception in the pattern of a fun or a let");
    }
    return form;
}

/* ---- let and cases ---- */

/* OCaml evaluates the tuple of `match a, b with` from left to right, since it never builds it. */
static void order_tuple(Translator *t, Term *subject) {
    if (subject->kind == TERM_TUPLE) {
        Form *form = translate_form(t, NULL);
        form->left_first = true;
        subject->form = form;
    }
}

static void spot_constructor(Pattern *pattern, void *state) {
    PatternKind kind = pattern->kind;
    *(bool *)state |= kind == PATTERN_CONSTRUCT || kind == PATTERN_LIST || kind == PATTERN_CONS ||
                      (kind == PATTERN_CONSTANT && (pattern->constant.kind == CONSTANT_UNIT ||
                                                    pattern->constant.kind == CONSTANT_BOOL));
}

Term *translate_let(Translator *t, const Expr *expr) {
    Term *defining = translate_defining(t, expr);
    if (defining) {
        return defining;
    }
    const Bindings *bindings = &expr->let.bindings;
    uint32_t count = bindings->count;
    Pattern **patterns = ARENA_ARRAY(t->arena, Pattern *, count);
    Expr **exprs = ARENA_ARRAY(t->arena, Expr *, count + 1);
    for (uint32_t i = 0; i < count; i++) {
        patterns[i] = bindings->items[i].pattern;
        exprs[i] = bindings->items[i].value;
        if (bindings->recursive && !pattern_sole_binder(patterns[i])) {
            diagnostic_throw(t->arena, (Location){t->source, patterns[i]->span},
                             "Only a name can follow `let rec`");
        }
    }
    exprs[count] = expr->let.body;
    Form *form = translate_patterns(t, expr, patterns, count);
    form->first_bound = bindings->recursive ? 0 : count;
    form->is_member = expr->flags & EXPR_SUGAR;
    Term *term =
        translate_node(t, bindings->recursive ? TERM_LETREC : TERM_LET, form, exprs, count + 1);
    bool is_match = false; /* to OCaml, a `let` whose pattern has a constructor is one */
    if (count == 1 && !form->is_member) {
        pattern_copy(t->arena, patterns[0], spot_constructor, &is_match);
    }
    if (is_match) {
        order_tuple(t, term->parts[0]);
    } else {
        form->location.span = patterns[0]->span;
    }
    return term;
}

static Term *translate_case(Translator *t, const Expr *expr, const Case *arm) {
    Form *form = binding_form(t, expr, &arm->pattern, 1);
    form->is_handler = expr->kind == EXPR_TRY || arm->is_exception;
    uint32_t count = form->first_bound;
    Expr **exprs = ARENA_ARRAY(t->arena, Expr *, count + 2);
    for (uint32_t i = 0; i < count; i++) {
        exprs[i] = ARENA_NEW(t->arena, Expr);
        *exprs[i] = (Expr){.kind = EXPR_VAR,
                           .var = {{form->exceptions[i]->name}, (Binder *)form->exceptions[i]}};
    }
    if (arm->guard) {
        exprs[count++] = arm->guard;
    }
    exprs[count++] = arm->body;
    return translate_node(t, TERM_CASE, form, exprs, count);
}

Term *translate_cases(Translator *t, TermKind kind, const Expr *expr) {
    uint32_t first = kind != TERM_FUNCTION;
    Term *term = term_open(&t->maker, kind, translate_form(t, expr), first + expr->match.count);
    for (uint32_t i = 0; i < term->count; i++) {
        term->parts[i] = i < first ? translate(t, expr->match.subject)
                                   : translate_case(t, expr, &expr->match.cases[i - first]);
    }
    if (kind == TERM_MATCH && !rules_handles(term, 0)) {
        order_tuple(t, term->parts[0]);
    }
    return term_close(term);
}

/* ---- Local items ---- */

/* `body` under what `item` runs, as expressions. A `let` that was an item is marked as sugar. */
static Expr *under_item(Translator *t, Item *item, Expr *body) {
    guard_check(t->r->guard);
    Expr expr = {.span = item->span};
    if (item->kind == ITEM_LET) {
        expr = (Expr){EXPR_LET, EXPR_SUGAR, item->span, .let = {item->let, body}};
    } else if (item->kind == ITEM_EXPR) {
        expr = (Expr){EXPR_SEQUENCE, 0, item->span, .pair = {item->expr, body}};
    } else if (item->kind == ITEM_EXCEPTION && !item->exception.alias) {
        expr = (Expr){EXPR_LET_ITEM, 0, item->span, .let_item = {item, body}};
    } else {
        for (uint32_t i = item_code(item).count; i-- > 0;) {
            body = under_item(t, item_code(item).items[i], body);
        }
        return body;
    }
    return memcpy(ARENA_NEW(t->arena, Expr), &expr, sizeof expr);
}

Term *translate_local_item(Translator *t, const Expr *expr) {
    Item *item = expr->let_item.item;
    if (item->kind == ITEM_EXCEPTION && !item->exception.alias) {
        pointer_map_put(t->arena, &t->exceptions, item->exception.binder,
                        &item->exception.definition);
        Pattern tag = {PATTERN_VAR, .alias.binder = item->exception.binder};
        return translate_node(t, TERM_DECLARE, binding_form(t, expr, (Pattern *[]){&tag}, 1),
                              &expr->let_item.body, 1);
    }
    if (t->by_spelling) {
        translate_need_types(t, "a local module or `open`");
    }
    if (item_code(item).count > 0 && t->r->is_shown) {
        reducer_remark(t->r, "Local modules are left out: their members are shown as lets.");
    }
    return translate(t, under_item(t, item, expr->let_item.body));
}
