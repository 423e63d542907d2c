/* Expressions to text: the forms that start with a keyword. */
#include "print.h"

/* Whether a node may be written as a part of its parent, with no start or end of its own. */
static bool merges(const Writer *w, const Expr *expr) {
    return expr != w->options->focus;
}

static bool is_sugared(const Writer *w, const Expr *expr, ExprKind kind) {
    return expr->kind == kind && (expr->flags & EXPR_SUGAR) != 0 && merges(w, expr);
}

/* ---- Functions ---- */

static bool is_sugared_function(const Writer *w, const Expr *expr) {
    return is_sugared(w, expr, EXPR_FUN) || is_sugared(w, expr, EXPR_NEWTYPE);
}

static void write_labelled_parameter(Writer *w, const Expr *function) {
    ArgLabel label = function->fun.label;
    const Pattern *pattern = function->fun.parameter;
    const Pattern *bound =
        pattern->kind == PATTERN_ANNOTATED ? pattern->annotated.pattern : pattern;
    write_text(w, label.kind == LABEL_OPTIONAL ? "?" : "~");
    if (bound->kind != PATTERN_VAR || bound->alias.binder->name != label.name) {
        write_symbol(w, label.name);
        write_text(w, ":");
    }
    bool is_word = pattern->kind == PATTERN_ANY ||
                   (pattern->kind == PATTERN_VAR &&
                    token_kind_of_name(pattern->alias.binder->name) == TOKEN_LOWER);
    if (function->fun.fallback == NULL && (label.kind == LABEL_REQUIRED || is_word)) {
        write_simple_pattern(w, pattern);
        return;
    }
    write_text(w, "(");
    write_pattern(w, bound);
    if (bound != pattern) {
        write_text(w, " : ");
        write_type(w, pattern->annotated.type);
    }
    if (function->fun.fallback != NULL) {
        write_text(w, " = ");
        write_expr(w, function->fun.fallback);
    }
    write_text(w, ")");
}

/* Writes the parameter of `expr` and those that were written with it; returns the body. */
static const Expr *write_parameters(Writer *w, const Expr *expr, bool has_keyword) {
    uint32_t count = 0;
    do {
        write_text(w, " ");
        if (count > 0 || !has_keyword) {
            write_begin_term(w, expr->span);
        }
        if (expr->kind == EXPR_NEWTYPE) {
            write_text(w, "(");
            write_keyword(w, "type ");
            write_symbol(w, expr->newtype.name);
            write_text(w, ")");
        } else if (expr->fun.label.kind != LABEL_NONE) {
            write_labelled_parameter(w, expr);
        } else {
            write_simple_pattern(w, expr->fun.parameter);
        }
        expr = expr->kind == EXPR_NEWTYPE ? expr->newtype.body : expr->fun.body;
    } while (is_sugared_function(w, expr) && ++count < w->breadth);
    return expr;
}

static void write_binder(Writer *w, const Pattern *pattern) {
    const Pattern *bound =
        pattern->kind == PATTERN_ANNOTATED ? pattern->annotated.pattern : pattern;
    bool takes_dot = (bound->kind == PATTERN_CONSTRUCT && bound->construct.argument == NULL) ||
                     (bound->kind == PATTERN_CONSTANT && constant_is_number(bound->constant) &&
                      !constant_is_negative(bound->constant));
    write_text(w, takes_dot ? "(" : "");
    write_simple_pattern(w, bound);
    write_text(w, takes_dot ? ")" : "");
    if (bound != pattern) {
        write_text(w, ":");
        write_type(w, pattern->annotated.type);
    }
}

static bool is_lambda(const Writer *w, const Expr *expr) {
    return expr->kind == EXPR_MU ||
           (expr->kind == EXPR_FUN && expr->fun.label.kind == LABEL_NONE &&
            ((expr->flags & EXPR_LAMBDA) != 0 || w->options->notation == NOTATION_MATH));
}

/* λx.λy z.e breaks after its last dot only, and only if it must. */
static const Expr *write_lambdas(Writer *w, const Expr *expr) {
    bool ascii = w->options->notation == NOTATION_ASCII;
    bool joined = false;
    uint32_t count = 0;
    do {
        write_text(w, joined ? " " : "");
        if (count > 0) {
            write_begin_term(w, expr->span);
        }
        if (expr->kind == EXPR_MU) {
            write_keyword(w, ascii ? "mu " : "μ");
        } else if (!joined) {
            write_text(w, ascii ? "\\" : "λ");
        }
        write_binder(w, expr->fun.parameter);
        joined = expr->kind == EXPR_FUN && expr->fun.parameter->kind != PATTERN_ANNOTATED &&
                 is_sugared(w, expr->fun.body, EXPR_FUN) && is_lambda(w, expr->fun.body);
        expr = expr->fun.body;
        joined = ++count < w->breadth && joined;
        write_text(w, joined ? "" : ".");
    } while (count < w->breadth && is_lambda(w, expr) && merges(w, expr));
    return expr;
}

void write_function(Writer *w, const Expr *expr, int before) {
    write_open(w, BOX_FILL, 2);
    if (is_lambda(w, expr)) {
        expr = write_lambdas(w, expr);
        if (!w->one_line) {
            pretty_break(w->pretty, 0, 0);
        }
    } else {
        write_keyword(w, "fun");
        expr = write_parameters(w, expr, true);
        write_arrow(w);
        write_space(w);
    }
    write_expr_at(w, expr, LEVEL_SEQUENCE, before);
    write_close(w);
}

/* ---- Let ---- */

static void write_binding(Writer *w, const Binding *binding) {
    const Pattern *pattern = binding->pattern;
    const Expr *value = binding->value;
    const TypeExpr *type = NULL;
    uint32_t outer = w->terms;
    if (pattern->kind == PATTERN_ANNOTATED && pattern->annotated.pattern->kind == PATTERN_VAR) {
        type = pattern->annotated.type;
        pattern = pattern->annotated.pattern;
    }
    write_pattern(w, pattern);
    if (type == NULL && pattern->kind == PATTERN_VAR && is_sugared_function(w, value)) {
        value = write_parameters(w, value, false);
        if (is_sugared(w, value, EXPR_ANNOTATED)) {
            type = value->annotated.type;
            value = value->annotated.expr;
        }
    }
    if (type != NULL) {
        write_text(w, " : ");
        write_type(w, type);
    }
    write_text(w, " =");
    write_space(w);
    write_expr(w, value);
    write_end_terms(w, outer);
}

void write_bindings(Writer *w, const Bindings *bindings) {
    for (uint32_t i = 0; i < bindings->count && write_element(w, i, ""); i++) {
        write_open(w, BOX_FILL, 2);
        write_keyword(w, i > 0 ? "and " : bindings->recursive ? "let rec " : "let ");
        write_binding(w, &bindings->items[i]);
        write_close(w);
    }
}

/* Whether a value is two, joined by `and*`, and the pattern has a part for each. */
static bool is_joined(const Pattern *pattern, const Expr *value) {
    return value->kind == EXPR_OPERATOR && value->operation.form == OPERATOR_AND &&
           value->operation.function->kind == EXPR_VAR &&
           token_kind_of_name(value->operation.function->var.name.symbol) == TOKEN_AND_OPERATOR &&
           pattern->kind == PATTERN_TUPLE && pattern->group.count == 2;
}

bool is_operator_let(const Expr *expr) {
    if (expr->kind != EXPR_OPERATOR || expr->operation.form != OPERATOR_LET) {
        return false;
    }
    const Expr *binder = expr->operation.function;
    return binder->kind == EXPR_VAR && binder->var.name.module == NULL &&
           token_kind_of_name(binder->var.name.symbol) == TOKEN_LET_OPERATOR &&
           expr->operation.operands[1]->kind == EXPR_FUN;
}

static void write_operator_bindings(Writer *w, const Expr *binder, Binding binding) {
    guard_check(w->options->arena->guard);
    if (is_joined(binding.pattern, binding.value) && merges(w, binding.value)) {
        Pattern **patterns = binding.pattern->group.items;
        Expr **values = binding.value->operation.operands;
        write_operator_bindings(w, binder, (Binding){patterns[0], values[0]});
        write_space(w);
        binder = binding.value->operation.function;
        binding = (Binding){patterns[1], values[1]};
    }
    write_open(w, BOX_FILL, 2);
    write_keyword(w, binder->var.name.symbol->text);
    write_text(w, " ");
    write_binding(w, &binding);
    write_close(w);
}

/* Writes one link of a chain, and returns the rest. */
static const Expr *write_link(Writer *w, const Expr *expr) {
    if (expr->kind == EXPR_SEQUENCE) {
        write_expr_at(w, expr->pair.left, LEVEL_ASSIGN, BEFORE_SEMICOLON);
        write_text(w, ";");
        return expr->pair.right;
    }
    if (expr->kind == EXPR_OPERATOR) {
        const Expr *function = expr->operation.operands[1];
        write_operator_bindings(w, expr->operation.function,
                                (Binding){function->fun.parameter, expr->operation.operands[0]});
        write_keyword(w, " in");
        return function->fun.body;
    }
    if (expr->kind == EXPR_LET) {
        write_bindings(w, &expr->let.bindings);
    } else {
        write_keyword(w, "let ");
        write_item(w, expr->let_item.item);
    }
    write_keyword(w, " in");
    return expr->kind == EXPR_LET ? expr->let.body : expr->let_item.body;
}

static bool is_link(const Expr *expr) {
    return expr->kind == EXPR_LET || expr->kind == EXPR_SEQUENCE || is_operator_let(expr) ||
           (expr->kind == EXPR_LET_ITEM && (expr->flags & EXPR_SUGAR) == 0);
}

void write_chain(Writer *w, const Expr *expr, int before) {
    uint32_t count = 0;
    bool shown = true;
    write_open(w, BOX_ALL, 0);
    do {
        if (count > 0) {
            write_begin_term(w, expr->span);
        }
        expr = write_link(w, expr);
        write_space(w);
    } while (is_link(expr) && merges(w, expr) && (shown = write_shows(w, ++count)));
    if (shown) {
        write_expr_at(w, expr, LEVEL_SEQUENCE, before);
    }
    write_close(w);
}

/* ---- Branches and loops ---- */

static void write_branch(Writer *w, const char *keyword, const Expr *expr, int before) {
    write_keyword(w, keyword);
    write_space(w);
    write_expr_at(w, expr, LEVEL_ASSIGN, before);
    write_close(w);
}

void write_if(Writer *w, const Expr *expr, int before) {
    static const char *const keywords[] = {"if ", "ifz ", "ifnil "};
    write_open(w, BOX_ALL, 0);
    for (uint32_t i = 0; expr != NULL && write_element(w, i, ""); i++) {
        write_open(w, BOX_FILL, 2);
        if (i > 0 && (expr->kind != EXPR_IF || !merges(w, expr) ||
                      (expr->branch.otherwise == NULL && (before & BEFORE_ELSE) != 0))) {
            write_branch(w, "else", expr, before);
            break;
        }
        if (i > 0) {
            write_keyword(w, "else ");
            write_begin_term(w, expr->span);
        }
        write_keyword(w, keywords[expr->branch.test]);
        write_expr(w, expr->branch.condition);
        write_branch(w, " then", expr->branch.then,
                     expr->branch.otherwise != NULL ? BEFORE_ELSE : before);
        expr = expr->branch.otherwise;
    }
    write_close(w);
}

static void write_case(Writer *w, const Case *arm, int before) {
    write_open(w, BOX_FILL, 2);
    if (arm->is_exception) {
        write_keyword(w, "exception ");
    }
    if (arm->is_exception && arm->pattern->kind != PATTERN_CONSTRUCT) {
        write_simple_pattern(w, arm->pattern);
    } else {
        write_pattern(w, arm->pattern);
    }
    if (arm->guard != NULL) {
        write_space(w);
        write_keyword(w, "when ");
        write_expr(w, arm->guard);
    }
    write_arrow(w);
    write_space(w);
    write_expr_at(w, arm->body, LEVEL_SEQUENCE, before);
    write_close(w);
}

/* On several lines the first case has no bar, and is indented to align with the others. */
void write_match(Writer *w, const Expr *expr, int before) {
    write_open(w, BOX_ALL, 0);
    if (expr->kind == EXPR_FUNCTION) {
        write_keyword(w, "function");
    } else {
        write_keyword(w, expr->kind == EXPR_MATCH ? "match " : "try ");
        write_expr(w, expr->match.subject);
        write_keyword(w, " with");
    }
    for (uint32_t i = 0; i < expr->match.count; i++) {
        write_break(w, i == 0 ? 2 : 0);
        write_text(w, i == 0 ? "" : "| ");
        if (!write_shows(w, i)) {
            break;
        }
        write_case(w, &expr->match.cases[i], i + 1 < expr->match.count ? BEFORE_BAR : before);
    }
    write_close(w);
}

void write_loop(Writer *w, const Expr *expr) {
    write_open(w, BOX_ALL, 0);
    if (expr->kind == EXPR_WHILE) {
        write_keyword(w, "while ");
        write_expr(w, expr->pair.left);
    } else {
        write_keyword(w, "for ");
        write_pattern(w, expr->loop->index);
        write_text(w, " = ");
        write_expr(w, expr->loop->first);
        write_keyword(w, expr->loop->downward ? " downto " : " to ");
        write_expr(w, expr->loop->last);
    }
    write_keyword(w, " do");
    write_break(w, 2);
    write_expr(w, expr->kind == EXPR_WHILE ? expr->pair.right : expr->loop->body);
    write_space(w);
    write_keyword(w, "done");
    write_close(w);
}
