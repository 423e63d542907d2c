/* :why, the chain of equations that leads from one of the two types to the other. */
#include "message.h"

enum { STEP_INDENT = 5, EQUATION_INDENT = 7 };

typedef struct {
    Search *search;
    const Source *source;
    TypePrinter printer;
    Text text;
    uint32_t steps;
    Type *hole, *filling; /* the variable that stood in for the place, and the place's own type */
} Chain;

static void add_line(Chain *chain, int first_indent, int indent, const char *line) {
    Text indented = {.arena = chain->search->arena};
    text_format(&indented, "%*s%s", first_indent, "", line);
    text_format(
        &chain->text, "%s%s", chain->text.length ? "\n" : "",
        text_wrap(indented.arena, text_string(&indented), words_columns(chain->search), indent));
}

static void add_step(Chain *chain, const char *quoted, Span span, const char *reason) {
    Search *search = chain->search;
    add_line(chain, 0, STEP_INDENT,
             arena_format(search->arena, "%3u. %s " STYLE_FAINT "(%s)" STYLE_PLAIN " %s",
                          ++chain->steps, quoted,
                          words_position(search, (Location){chain->source, span}), reason));
}

/* `type` as it stood at `time`, with the cut mended: its variable is no part of the program. */
static Type *mended(Chain *chain, Type *type, Time time, PointerMap *copies) {
    search_spend(chain->search, 1);
    while (type != chain->hole && type->kind == TYPE_VAR && type->link && type->bound_at <= time) {
        type = type->link;
    }
    if (type == chain->hole) {
        return chain->filling;
    }
    Type *copy = type->arity == 0 ? type : pointer_map_get(copies, type);
    if (!copy) {
        Type **args = ARENA_ARRAY(chain->search->arena, Type *, type->arity);
        for (uint32_t i = 0; i < type->arity; i++) {
            args[i] = mended(chain, type->args[i], time, copies);
        }
        copy = type_rebuilt(chain->search, type, args);
        pointer_map_put(chain->search->arena, copies, type, copy);
    }
    return copy;
}

static void add_equation(Chain *chain, Type *left, Type *right, Time time) {
    PointerMap copies = {0};
    chain->printer.in_the_past = true;
    chain->printer.time = time;
    const char *left_text = words_type(&chain->printer, mended(chain, left, time, &copies));
    const char *right_text = words_type(&chain->printer, mended(chain, right, time, &copies));
    chain->printer.in_the_past = false;
    add_line(chain, EQUATION_INDENT, EQUATION_INDENT + 2,
             arena_format(chain->search->arena, "%s  =  %s", left_text, right_text));
}

/* A cut stands in the tree for the expression that it holds. */
static const char *quote(const Chain *chain, const Expr *expr) {
    bool is_cut = expr->kind == EXPR_SEQUENCE && (expr->pair.right->flags & EXPR_MASKED);
    return words_expr(chain->search, is_cut ? expr->pair.left : expr, QUOTE_WIDTH);
}

static void add_equation_step(Chain *chain, const Event *event) {
    static const char *const REASONS[] = {
        [WHY_APPLY] = "applies a function to an argument:",
        [WHY_OPERAND] = "must suit its operator:",
        [WHY_CONDITION] = "is tested:",
        [WHY_BRANCH] = "must agree with the first branch:",
        [WHY_NO_ELSE] = "is a branch with no `else`:",
        [WHY_ELEMENT] = "must agree with the first element:",
        [WHY_TAIL] = "must be a list of what is left of `::`:",
        [WHY_CONSTRUCTOR] = "must suit its constructor:",
        [WHY_FIELD] = "must suit its field:",
        [WHY_RECORD] = "must be a record with that field:",
        [WHY_BOUND] = "is a bound of a loop:",
        [WHY_ANNOTATION] = "must agree with its annotation:",
        [WHY_RECURSION] = "must agree with its own recursive uses:",
        [WHY_PATTERN] = "must agree with the value that it matches:",
        [WHY_ALTERNATIVE] = "must agree with the pattern left of `|`:",
    };
    const Equation *equation = &event->equation;
    const Expr *expr = equation->why == WHY_APPLY ? event->judgement->expr : equation->expr;
    add_step(chain, expr ? quote(chain, expr) : words_pattern(chain->search, equation->pattern),
             expr ? expr->span : equation->pattern->span, REASONS[equation->why]);
    add_equation(chain, equation->left, equation->right, event->time);
}

static void add_link(Chain *chain, Link link) {
    if (link.use) {
        add_step(chain, quote(chain, link.use->expr), link.use->expr->span,
                 "has the type that its binding gives it.");
    } else if (link.event->kind == EVENT_EQUATION) {
        add_equation_step(chain, link.event);
    } else if (link.event->judgement->expr) {
        const Expr *use = link.event->judgement->expr;
        add_step(chain, quote(chain, use), use->span, "instantiates its definition's type:");
        add_equation(chain, link.event->instance.scheme, link.event->instance.type,
                     link.event->time);
    }
}

static void add_origin(Chain *chain, const Origin *origin, Type *part) {
    Search *search = chain->search;
    Location location = {chain->source, {0, 0}};
    const char *type = words_type(&chain->printer, part);
    if (!words_origin(search, &chain->printer, origin, &location.span)) {
        return;
    }
    const Judgement *judgement = origin->judgement;
    const char *quoted = judgement->pattern ? words_pattern(search, judgement->pattern)
                                            : quote(chain, judgement->expr);
    add_line(chain, 0, STEP_INDENT,
             arena_format(search->arena,
                          "The type " STYLE_FOCUS "%s" STYLE_PLAIN " comes from %s " STYLE_FAINT
                          "(%s)" STYLE_PLAIN ".",
                          type, quoted, words_position(search, location)));
}

const char *why_chain(Search *search, const Account *account) {
    const Conflict *conflict = &account->conflict;
    Chain chain = {.search = search,
                   .source = account->location.source,
                   .printer = words_printer(search),
                   .text = {.arena = search->arena},
                   .hole = conflict->outside ? conflict->wanted : NULL,
                   .filling = conflict->has};
    /* First, so that its variables have the names that they have in the message. */
    type_to_string(&chain.printer, conflict->has);
    type_to_string(&chain.printer, conflict->wanted);
    add_origin(&chain, &account->has, conflict->has_part);
    for (uint32_t i = account->has.links.count; i-- > 0;) {
        add_link(&chain, account->has.links.items[i]);
    }
    if (!conflict->outside || account->wanted.links.count == 0) {
        chain.hole = NULL;
        add_step(&chain, account->quoted, account->location.span,
                 "must have the type that is wanted there:");
        add_equation(&chain, conflict->has, conflict->wanted, TIME_NOW);
    }
    for (uint32_t i = 0; i < account->wanted.links.count; i++) {
        add_link(&chain, account->wanted.links.items[i]);
    }
    add_origin(&chain, &account->wanted, conflict->wanted_part);
    const char *has = words_type(&chain.printer, conflict->has_part);
    const char *wanted = words_type(&chain.printer, conflict->wanted_part);
    add_line(&chain, 0, STEP_INDENT,
             arena_format(search->arena, "Together these need %s = %s, which %s.", has, wanted,
                          conflict->occurs ? "fails the occurs check" : "is a clash"));
    return text_string(&chain.text);
}
