/* Notation from slides that is ML too, with another meaning. No type error will give it away, so a
 * remark gives the spelling. */
#include "milner/explain/blame.h"
#include "translate.h"

static bool is_in_scope(void *state, Symbol *name) {
    const Translator *t = state;
    return pointer_map_get(&t->variables, name) || named_term_find(t->named_terms, t->env, name) ||
           env_find(t->env, SPACE_VALUE, name);
}

static const Pretty *quoted(const Translator *t, const char *source) {
    Text text = {.arena = t->arena};
    text_add_name(&text, source, t->r->explainer->notation);
    return pretty_as(t->arena, ROLE_CODE, "%s", text_string(&text));
}

/* A parameter near by, such as the `fx` of λfx.f x, of which `letter` was meant to be a part. */
static const Symbol *joined_parameters(const Translator *t, const Symbol *letter) {
    enum { NEAREST = 8, MOST_LETTERS = 4 };
    const Variable *variable = t->latest;
    for (int i = 0; variable && i < NEAREST && letter->length == 1; i++) {
        const Symbol *name = variable->binder->name;
        if (name->length <= MOST_LETTERS &&
            strspn(name->text, "abcfghmnpqstuvwxyz") == name->length &&
            strchr(name->text, letter->text[0])) {
            return name;
        }
        variable = variable->previous;
    }
    return NULL;
}

static void hint_at_parameters(Translator *t, const Symbol *joined) {
    Text letters = {.arena = t->arena};
    for (const char *letter = joined->text; *letter; letter++) {
        text_format(&letters, "%s%c", letters.length ? " " : "", *letter);
    }
    reducer_remark(t->r, "%p is one parameter. For several, write %p.", quoted(t, joined->text),
                   quoted(t, text_string(&letters)));
}

void hint_at_free_name(Translator *t, Name name) {
    static const char *const WORDS[][2] = {
        {"iszero", "n = 0"}, {"lambda", "fun x -> e"}, {"--", ":step --normal e"}};
    if (t->owner || name.module) {
        return;
    }
    const Pretty *free = quoted(t, name.symbol->text);
    for (size_t i = 0; i < sizeof WORDS / sizeof *WORDS; i++) {
        if (symbol_is(name.symbol, WORDS[i][0])) {
            reducer_remark(t->r, "%p is a free name here. The spelling is %p.", free,
                           quoted(t, WORDS[i][1]));
            return;
        }
    }
    const Symbol *joined = joined_parameters(t, name.symbol);
    const char *spaced =
        blame_spaced_name(t->arena, t->r->explainer->typing->symbols, name.symbol, is_in_scope, t);
    if (spaced) {
        reducer_remark(t->r, "%p is one name, and is free here. For an application, write %p.",
                       free, quoted(t, spaced));
    } else if (joined) {
        hint_at_parameters(t, joined);
    } else if (t->r->is_defining) {
        reducer_remark(t->r, "%p is free here, whatever is defined later.", free);
    }
}

static bool is_operator(const Expr *expr, const char *name) {
    return expr->kind == EXPR_OPERATOR &&
           symbol_is(expr->operation.function->var.name.symbol, name);
}

/* [x := y] or [y/x], where nothing binds x. */
static bool is_substitution(const Expr *expr) {
    const Expr *item =
        expr->kind == EXPR_LIST && expr->group.count == 1 ? expr->group.items[0] : NULL;
    if (!item || !(is_operator(item, ":=") || is_operator(item, "/"))) {
        return false;
    }
    const Expr *variable = item->operation.operands[is_operator(item, "/")];
    return variable->kind == EXPR_VAR && !variable->var.binder;
}

void hint_at_form(Translator *t, const Expr *expr) {
    if (t->owner) {
        return;
    }
    const Binder *parameter = expr->kind == EXPR_FUN && (expr->flags & EXPR_LAMBDA)
                                  ? pattern_sole_binder(expr->fun.parameter)
                                  : NULL;
    if (parameter && parameter->name->length > 1 && strstr("xyz mnfx fgx", parameter->name->text)) {
        hint_at_parameters(t, parameter->name);
    } else if (is_operator(expr, "~+") && expr->operation.operands[0]->kind == EXPR_APPLY) {
        reducer_remark(t->r, "This + is a sign. An operator goes between its operands: %p.",
                       quoted(t, "x + 1"));
    } else if (expr->kind == EXPR_APPLY &&
               (expr->apply.function->kind == EXPR_LIST || is_substitution(expr->apply.argument))) {
        reducer_remark(t->r, "Brackets make a list. To substitute y for x in e, write %p.",
                       quoted(t, "(fun x -> e) y"));
    }
}
