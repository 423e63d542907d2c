/* Repairs of operations: another operator, or parentheses that make one an argument. */
#include "repair.h"

/* Operators to replace, in pairs, up to a NULL. */
typedef struct {
    RepairKind kind;
    const char *names[11];
} Respelling;

static const Respelling RESPELLINGS[] = {
    {REPAIR_FLOAT_OPERATOR, {"+", "+.", "-", "-.", "*", "*.", "/", "/.", "~-", "-."}},
    {REPAIR_INT_OPERATOR, {"+.", "+", "-.", "-", "*.", "*", "/.", "/", "~-.", "-"}},
    {REPAIR_CONCATENATE, {"+", "^", "@", "^"}},
    {REPAIR_JOIN_LISTS, {"+", "@", "^", "@"}},
    {REPAIR_CONS, {"@", "::"}},
};

static bool is_operation(const Site *site, const char *name) {
    return strcmp(site_operator(site), name) == 0;
}

/* Left of `@`, a call or a name in whose place an unused list would do may itself be the mistake. */
static bool may_be_a_list(const Site *left) {
    return site_is(left, EXPR_APPLY) || left->fitting_unused_locals > 0;
}

static bool respell_operator(Proposal *proposal, const Respelling *respelling, const Site *site) {
    for (const char *const *name = respelling->names; *name; name += 2) {
        if (is_operation(site, name[0])) {
            proposal->doubtful |=
                respelling->kind == REPAIR_JOIN_LISTS &&
                (site_child(site, 1)->head != HEAD_LIST || site_child(site, 2)->head != HEAD_LIST);
            proposal->doubtful |=
                respelling->kind == REPAIR_CONS &&
                (site->context == AS_STATEMENT || may_be_a_list(site_child(site, 1)));
            /* Whoever writes `/.` between two values wants the fraction. */
            if (is_operation(site, "/.") && !site_is(site_child(site, 1), EXPR_CONSTANT) &&
                !site_is(site_child(site, 2), EXPR_CONSTANT)) {
                proposal->kind = REPAIR_INT_DIVISION;
            }
            proposal_replace(proposal, site_child(site, 0)->span, name[1]);
            VECTOR_PUSH(proposal->search->arena, proposal->focus, site_child(site, 0));
            return true;
        }
    }
    return false;
}

static void respell_formula(Proposal *proposal, const Respelling *respelling, const Site *site) {
    Search *search = proposal->search;
    guard_check(search->typing->guard);
    if (respelling->kind == REPAIR_FLOAT_OPERATOR && site_is(site, EXPR_CONSTANT) &&
        site->expr->constant.kind == CONSTANT_INT) {
        proposal_insert(proposal, site_bare_span(search, site).end, ".0");
    } else if (respell_operator(proposal, respelling, site)) {
        for (uint32_t i = 1; i < site->children.count; i++) {
            respell_formula(proposal, respelling, site_child(site, i));
        }
    }
}

/* One operator changed may clash with its neighbours, so then the whole formula is tried. */
static void respell(Search *search, Site *site, const Respelling *respelling) {
    Proposal one = proposal_new(search, respelling->kind, site, NULL);
    if (!respell_operator(&one, respelling, site) || proposal_try(&one)) {
        return;
    }
    Proposal all = proposal_new(search, respelling->kind, site, NULL);
    respell_formula(&all, respelling, site);
    if (all.edits.count > 1) {
        proposal_try(&all);
    }
}

static void replace_operator(Search *search, RepairKind kind, Site *site, const char *text) {
    Proposal proposal = proposal_new(search, kind, site, site_child(site, 0));
    proposal_replace(&proposal, site_child(site, 0)->span, text);
    proposal_try(&proposal);
}

static Site *left_operand(const Site *site) {
    return site_child(site, site->children.count - 2);
}

static Site *right_operand(const Site *site) {
    return site_child(site, site->children.count - 1);
}

static bool is_infix(const Site *site) {
    return site_is(site, EXPR_CONS) ||
           (site_is(site, EXPR_OPERATOR) && site->expr->operation.form == OPERATOR_INFIX);
}

static bool is_bare_infix(const Site *site) {
    return is_infix(site) && !site_has_flag(site, EXPR_PARENTHESISED);
}

/* `gcd 12 18 + 1`: to try out a function, nobody writes a sum of two numerals. */
static bool joins_numerals(const Site *site, const Site *call) {
    const Site *last = site_child(call, call->children.count - 1);
    const Judgement *callee = site_child(call, 0)->judgement;
    return site_is(last, EXPR_CONSTANT) && last->head == HEAD_INT &&
           site_is(right_operand(site), EXPR_CONSTANT) && callee && callee->value &&
           !value_is_from_library(callee->value);
}

/* Encloses from `start` to the end of the right operand, or else just to its first word. */
static void enclose_from(Search *search, RepairKind kind, Site *site, Site *call, uint32_t start) {
    for (const Site *end = right_operand(site); end;) {
        Proposal proposal = proposal_new(search, kind, site, call);
        /* A call that lacks arguments is no better off, unless they are right of the operator. */
        proposal.doubtful = kind == REPAIR_ENCLOSE &&
                            (call->head == HEAD_ARROW ? !site_is(right_operand(site), EXPR_APPLY)
                                                      : joins_numerals(site, call));
        proposal_wrap(&proposal, (Span){start, end->span.end}, "(", ")");
        if (proposal_try(&proposal)) {
            return;
        }
        end = is_bare_infix(end)              ? left_operand(end)
              : site_is_bare(end, EXPR_APPLY) ? site_child(end, 0)
                                              : NULL;
    }
}

/* `f x + 1` for `f (x + 1)`, and `f -1` for `f (-1)`. */
static void enclose_argument(Search *search, Site *site) {
    Site *call = left_operand(site);
    while (is_bare_infix(call)) {
        call = right_operand(call);
    }
    bool minus = is_operation(site, "-") || is_operation(site, "-.");
    if (minus && call->head == HEAD_ARROW && !site_has_flag(call, EXPR_PARENTHESISED) &&
        site_child(site, 0)->span.end == right_operand(site)->span.start) {
        enclose_from(search, REPAIR_NEGATIVE, site, call, site_child(site, 0)->span.start);
    }
    if (site_is_bare(call, EXPR_APPLY) ||
        (site_is_bare(call, EXPR_CONSTRUCT) && call->children.count > 0)) {
        const Site *last = site_child(call, call->children.count - 1);
        enclose_from(search, REPAIR_ENCLOSE, site, call, last->span.start);
    }
}

static void use_append(Search *search, Site *site) {
    Site *right = right_operand(site);
    for (int last = 0; last < 2; last++) {
        Proposal proposal =
            proposal_new(search, last ? REPAIR_ADD_LAST : REPAIR_APPEND, site, NULL);
        proposal.doubtful = true;
        proposal_replace_between(&proposal, left_operand(site)->span, right->span, "::", "@");
        if (last) {
            proposal_wrap(&proposal, right->span, "[", "]");
        }
        proposal_try(&proposal);
    }
}

/* `a.[i]` is for strings and `a.(i)` for arrays. */
static void change_index(Search *search, Site *site, const char *open, const char *close) {
    Proposal proposal = proposal_new(search, REPAIR_INDEX, site, site_child(site, 1));
    Span index = site_child(site, 2)->span;
    proposal_replace(&proposal, (Span){site_child(site, 1)->span.end, index.start}, open);
    proposal_replace(&proposal, (Span){index.end, site_bare_span(search, site).end}, close);
    proposal_try(&proposal);
}

static void use_assignment(Search *search, Site *site) {
    const Site *left = left_operand(site);
    bool cell = site_is(left, EXPR_FIELD) ||
                (site_is(left, EXPR_OPERATOR) && left->expr->operation.form == OPERATOR_ARRAY_GET);
    if (is_operation(site, "=") && left->head == HEAD_REF) {
        replace_operator(search, REPAIR_ASSIGN, site, ":=");
    } else if (cell && (is_operation(site, ":=") || site->conflict.wanted == HEAD_UNIT)) {
        replace_operator(search, REPAIR_ASSIGN, site, "<-");
    }
}

void repair_operator(Search *search, Site *site) {
    if (is_infix(site)) {
        enclose_argument(search, site);
    }
    if (site_is(site, EXPR_CONS)) {
        use_append(search, site);
    }
    if (!site_is(site, EXPR_OPERATOR)) {
        return;
    }
    for (size_t i = 0; i < sizeof RESPELLINGS / sizeof *RESPELLINGS; i++) {
        respell(search, site, &RESPELLINGS[i]);
    }
    if (is_operation(site, "=") || is_operation(site, ":=")) {
        use_assignment(search, site);
    } else if (is_operation(site, "!") && site_child(site, 1)->head == HEAD_BOOL) {
        replace_operator(search, REPAIR_NOT, site, "not ");
    } else if (site->expr->operation.form == OPERATOR_ARRAY_GET) {
        change_index(search, site, ".[", "]");
    } else if (site->expr->operation.form == OPERATOR_STRING_GET) {
        change_index(search, site, ".(", ")");
    }
}
