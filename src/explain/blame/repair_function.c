/* Repairs of a function that is given as an argument. */
#include "repair.h"

enum { MAX_PARAMETERS = 6 };

/* `Some` is no function, but `fun x -> Some x` is. */
static void expand_constructor(Search *search, Site *site) {
    static const struct {
        const char *parameters, *argument;
    } FORMS[] = {{"x", "x"}, {"(x, y)", "(x, y)"}, {"x y", "(x, y)"}};
    for (size_t i = 0; i < sizeof FORMS / sizeof *FORMS; i++) {
        const char *text =
            arena_format(search->arena, "(fun %s -> %s %s)", FORMS[i].parameters,
                         span_text(search, site_bare_span(search, site)), FORMS[i].argument);
        if (propose(search, REPAIR_CONSTRUCTOR_FUNCTION, site, site->span, text)) {
            return;
        }
    }
}

static void curry(Search *search, Site *site, const Pattern *tuple) {
    Text text = {.arena = search->arena};
    for (uint32_t i = 0; i < tuple->group.count; i++) {
        text_format(&text, "%s%s", i ? " " : "", span_text(search, tuple->group.items[i]->span));
    }
    Proposal proposal = proposal_new(search, REPAIR_CURRY_PARAMETERS, site, site_of(search, tuple));
    proposal_replace(&proposal, tuple->span, text_string(&text));
    proposal_try(&proposal);
}

static void change_pair(Search *search, Site *site, Span first, Span second) {
    Proposal tuple = proposal_new(search, REPAIR_TUPLE_PARAMETERS, site, NULL);
    proposal_wrap(&tuple, first, "(", ",");
    proposal_insert(&tuple, second.end, ")");
    proposal_try(&tuple);
    Proposal swap = proposal_new(search, REPAIR_SWAP_PARAMETERS, site, NULL);
    proposal_replace(&swap, first, span_text(search, second));
    proposal_replace(&swap, second, span_text(search, first));
    proposal_try(&swap);
}

static bool is_unused(const Search *search, const Pattern *parameter) {
    return parameter->kind == PATTERN_ANY ||
           (parameter->kind == PATTERN_VAR &&
            binder_uses(search, parameter->alias.binder).count == 0);
}

static void change_parameters(Search *search, Site *site) {
    const Pattern *parameters[MAX_PARAMETERS];
    uint32_t count = 0;
    for (const Expr *fun = site->expr; count < MAX_PARAMETERS && fun->kind == EXPR_FUN &&
                                       (count == 0 || (fun->flags & EXPR_SUGAR));
         fun = fun->fun.body) {
        parameters[count++] = fun->fun.parameter;
    }
    for (uint32_t i = 0; i < count; i++) {
        Span span = parameters[i]->span;
        if (parameters[i]->kind == PATTERN_TUPLE) {
            curry(search, site, parameters[i]);
        }
        if (count > 1 && is_unused(search, parameters[i])) {
            propose(search, REPAIR_DROP_PARAMETER, site,
                    i > 0 ? (Span){parameters[i - 1]->span.end, span.end}
                          : (Span){span.start, parameters[1]->span.start},
                    "");
        }
        if (i > 0) {
            change_pair(search, site, parameters[i - 1]->span, span);
        }
    }
}

void repair_function(Search *search, Site *site) {
    if (site_is(site, EXPR_CONSTRUCT) && site->children.count == 0 &&
        search->error->kind == TYPE_ERROR_ARITY && site == search->noticed) {
        expand_constructor(search, site);
    } else if (site_is(site, EXPR_FUN) &&
               (site->context == AS_ARGUMENT || site->context == AS_OPERAND)) {
        change_parameters(search, site);
    }
}
