/* :why, the chain of equations that leads from one of the two types to the other. */
#include "message.h"

enum { EQUATION_DEPTH = 3 };

typedef struct {
    Search *search;
    Document *document;
    TypePrinter *printer;
    Span from; /* the place whose conflict this is */
    uint32_t steps;
    Type *hole, *filling; /* the variable that stood in for the place, and the place's own type */
} Chain;

static void add_step(Chain *chain, Span span, const char *reason) {
    Search *search = chain->search;
    Block *block = document_line(chain->document, "%p %p %s", words_span(search, span),
                                 words_position(search, span, chain->from), reason);
    block->label = pretty_format(search->arena, "%u. ", ++chain->steps);
    block->depth = 1;
    block->span = span;
}

/* `type` as it stood at `time`, without the hole's variable, which is no part of the program. */
static Type *without_hole(Chain *chain, Type *type, Time time, PointerMap *copies) {
    guard_check(chain->search->typing->guard);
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
            args[i] = without_hole(chain, type->args[i], time, copies);
        }
        copy = type_with_args(chain->search->typing, type, args);
        pointer_map_put(chain->search->arena, copies, type, copy);
    }
    return copy;
}

static void add_equation(Chain *chain, Type *left, Type *right, Time time) {
    PointerMap copies = {0};
    chain->printer->in_the_past = true;
    chain->printer->time = time;
    Pretty *first = words_type(chain->printer, without_hole(chain, left, time, &copies));
    Pretty *second = words_type(chain->printer, without_hole(chain, right, time, &copies));
    chain->printer->in_the_past = false;
    document_line(chain->document, "%p",
                  pretty_as(chain->search->arena, ROLE_MATH, "%p  =  %p", first, second))
        ->depth = EQUATION_DEPTH;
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
        [WHY_ARGUMENT] = "must suit its parameter:",
        [WHY_DEFAULT] = "is the default of its parameter:",
        [WHY_GOAL] = "must have the type that is asked for:",
    };
    const Equation *equation = &event->equation;
    const Expr *expr = equation->why == WHY_APPLY ? event->judgement->expr : equation->expr;
    if (expr || equation->pattern) {
        add_step(chain, expr ? expr->span : equation->pattern->span, REASONS[equation->why]);
        add_equation(chain, equation->left, equation->right, event->time);
    }
}

static void add_link(Chain *chain, Link link) {
    if (link.use) {
        add_step(chain, link.use->expr->span, "has the type that its binding gives it.");
    } else if (link.event->kind == EVENT_EQUATION) {
        add_equation_step(chain, link.event);
    } else if (link.event->judgement->expr) {
        add_step(chain, link.event->judgement->expr->span, "instantiates its definition's type:");
        add_equation(chain, link.event->instance.scheme, link.event->instance.type,
                     link.event->time);
    }
}

static void add_origin(Chain *chain, const Origin *origin, Type *part) {
    Search *search = chain->search;
    Span span;
    Pretty *words = words_origin(search, origin, &span);
    if (!words) {
        return;
    }
    Pretty *type = words_type(chain->printer, part);
    pretty_add(words, " %p", words_position(search, span, chain->from));
    const ValueDecl *value = origin->judgement->value;
    if (value && type_resolve(value->scheme)->arity > 0) {
        TypePrinter afresh = words_printer(search);
        pretty_add(words, ", of type %p", words_type(&afresh, value->scheme));
    }
    document_line(chain->document, "The type %p comes from %p.",
                  pretty_marked(search->arena, (Markup){.role = ROLE_FOCUS}, type), words)
        ->span = span;
}

Document *why_chain(Search *search, Mismatch *mismatch) {
    const Conflict *conflict = &mismatch->conflict;
    Chain chain = {.search = search,
                   .document = document_new(search->arena, site_location(search, mismatch->site),
                                            search->explainer->notation),
                   .printer = &mismatch->printer,
                   .from = mismatch->site->span,
                   .hole = mismatch->site->expr ? conflict->wanted : NULL,
                   .filling = conflict->has};
    add_origin(&chain, &mismatch->has, conflict->has_part);
    for (uint32_t i = mismatch->has.links.count; i-- > 0 && mismatch->site->expr;) {
        add_link(&chain, mismatch->has.links.items[i]);
    }
    if (!chain.hole || mismatch->wanted.links.count == 0) {
        chain.hole = NULL;
        add_step(&chain, chain.from, "must have the type that is wanted there:");
        add_equation(&chain, conflict->has, conflict->wanted, TIME_NOW);
    }
    for (uint32_t i = 0; i < mismatch->wanted.links.count; i++) {
        add_link(&chain, mismatch->wanted.links.items[i]);
    }
    add_origin(&chain, &mismatch->wanted, conflict->wanted_part);
    Pretty *has = words_type(chain.printer, conflict->has_part);
    Pretty *equation = pretty_as(search->arena, ROLE_MATH, "%p = %p", has,
                                 words_type(chain.printer, conflict->wanted_part));
    document_line(chain.document, "Together these need %p, which %s.", equation,
                  conflict->occurs ? "fails the occurs check" : "is a clash");
    return chain.document;
}

void why_add_failure(Search *search, Document *why, Span from) {
    Span noticed = search->error->location.span;
    if (noticed.start == from.start && noticed.end == from.end) {
        return;
    }
    Trial trial;
    trial_run(search, &trial, search_last(search), TRIAL_TO_FAILURE);
    TypePrinter printer = words_printer(search);
    Pretty *left = words_type(&printer, trial.error->step.left);
    document_line(why, "Algorithm W first fails at %p %p, where %p %s %p.",
                  words_span(search, noticed), words_position(search, noticed, from), left,
                  trial.error->step.rule == UNIFY_OCCURS ? "occurs inside" : "clashes with",
                  words_type(&printer, trial.error->step.right))
        ->span = noticed;
    trial_finish(search, &trial);
}
