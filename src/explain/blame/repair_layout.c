/* Repairs of text that is read otherwise than it looks. Indentation tells what was meant. */
#include "repair.h"

enum { NO_COLUMN = -1 };

/* The column at which the line that holds `offset` has its first mark. */
static int indentation(const Search *search, uint32_t offset, uint32_t *first) {
    const char *text = search_source(search)->text;
    uint32_t start = offset - source_position(search_source(search), offset).column;
    int column = 0;
    for (*first = start; text[*first] == ' ' || text[*first] == '\t'; ++*first) {
        column = text[*first] == '\t' ? (column / 8 + 1) * 8 : column + 1;
    }
    return column;
}

static int line_indentation(const Search *search, uint32_t offset) {
    return indentation(search, offset, &(uint32_t){0});
}

/* The column of what starts its line, a `|` aside; or NO_COLUMN. */
static int leading_column(const Search *search, uint32_t offset) {
    const char *text = search_source(search)->text;
    uint32_t first = 0;
    int column = indentation(search, offset, &first);
    return first + strspn(text + first, "| \t") >= offset ? column : NO_COLUMN;
}

/* Whether a site starts a line no further right than the line on which `other` starts. */
static bool is_outdented(const Search *search, const Site *site, uint32_t other) {
    int column = leading_column(search, site->span.start);
    return column != NO_COLUMN && column <= line_indentation(search, other);
}

/* The parent of a site if both end together, with no parenthesis to close the site. */
static Site *open_parent(const Site *site) {
    bool open = site->parent && !site_has_flag(site, EXPR_PARENTHESISED) &&
                site->position + 1 == site->parent->children.count;
    return open ? site->parent : NULL;
}

static bool has_cases(const Site *site) {
    return site_is(site, EXPR_MATCH) || site_is(site, EXPR_TRY) || site_is(site, EXPR_FUNCTION);
}

/* The case that is the first to stand further left than those before it, or else the one whose
 * pattern is refused; 0 if there is none. */
static uint32_t first_outer_case(const Search *search, const Site *inner) {
    const Case *cases = inner->expr->match.cases;
    int own = leading_column(search, cases[0].pattern->span.start);
    uint32_t refused = 0;
    for (uint32_t i = 1; i < inner->expr->match.count; i++) {
        Span span = cases[i].pattern->span;
        int column = leading_column(search, span.start);
        if (column != NO_COLUMN && column <= line_indentation(search, inner->span.start) &&
            (own == NO_COLUMN || column + 2 <= own)) {
            return i;
        }
        uint32_t failure = search->error->location.span.start;
        refused = span.start <= failure && failure < span.end ? i : refused;
    }
    return refused;
}

/* A `match` in a case takes all the cases that follow. */
static void close_inner_match(Search *search, Site *inner) {
    uint32_t outer = first_outer_case(search, inner);
    if (outer == 0) {
        return;
    }
    const Case *cases = inner->expr->match.cases;
    for (Site *closed = inner; closed && !site_has_flag(closed, EXPR_PARENTHESISED);
         closed = open_parent(closed)) {
        if (!has_cases(closed) || !open_parent(closed)) {
            continue;
        }
        Proposal proposal =
            proposal_new(search, REPAIR_INNER_MATCH, inner, site_of(search, cases[outer].pattern));
        proposal_wrap(&proposal, (Span){closed->span.start, cases[outer - 1].body->span.end}, "(",
                      ")");
        if (proposal_try(&proposal)) {
            return;
        }
    }
}

/* Whether `outer`, which runs on over `site`, looks as if it ended with the first part of that. */
static bool seems_to_end(const Search *search, const Site *outer, const Site *site) {
    bool function = site_is(outer, EXPR_FUNCTION) ||
                    (site_is(outer, EXPR_FUN) && !site_has_flag(outer, EXPR_SUGAR));
    if (site_is(site, EXPR_SEQUENCE)) {
        return (function && outer->context == AS_ELEMENT) ||
               (has_cases(outer) && is_outdented(search, site_child(site, 1), outer->span.start));
    }
    return site_is(site, EXPR_TUPLE) &&
           (function || (site_is(outer, EXPR_IF) && site->parent == outer));
}

/* `fun x -> a, b` is one function, and a statement after a `match` is part of its last case. */
static void close_early(Search *search, Site *outer) {
    for (Site *site = outer; site->children.count > 0;) {
        site = site_child(site, site->children.count - 1);
        if (site_has_flag(site, EXPR_PARENTHESISED) ||
            site->span.end < site_bare_span(search, outer).end) {
            return;
        }
        if (seems_to_end(search, outer, site)) {
            bool statement = site_is(site, EXPR_SEQUENCE) && outer->context != AS_ELEMENT;
            Proposal proposal =
                statement ? proposal_new(search, REPAIR_LAST_CASE, outer, site_child(site, 1))
                          : proposal_new(search, REPAIR_CLOSE_EARLY, outer, NULL);
            Span closed = {site_bare_span(search, outer).start, site_child(site, 0)->span.end};
            proposal_wrap(&proposal, closed, "(", ")");
            proposal_try(&proposal);
            return;
        }
    }
}

static bool is_at_margin(const Search *search, const Site *site) {
    const Item *item = &search->items.items[site->item].item;
    return item->kind == ITEM_LET && is_outdented(search, site, item->span.start);
}

/* `let x = 1; x + 1` defines x as all that follows the `=`. */
static void end_definition(Search *search, Site *sequence) {
    Site *rest = site_child(sequence, 1);
    bool at_margin = is_at_margin(search, rest);
    if (!at_margin && (sequence->parent || sequence->context != AS_DEFINITION ||
                       search->error->kind != TYPE_ERROR_UNBOUND)) {
        return;
    }
    Proposal proposal =
        proposal_new(search, at_margin ? REPAIR_END_DEFINITION : REPAIR_IN, sequence, NULL);
    proposal_replace_between(&proposal, site_child(sequence, 0)->span, rest->span, ";",
                             at_margin ? ";;" : " in");
    proposal_try(&proposal);
}

/* Two statements, elements or phrases with nothing between them are one call. */
static void separate(Search *search, Site *call) {
    const Site *callee = site_child(call, 0);
    for (uint32_t i = 1; i < call->children.count; i++) {
        Site *next = site_child(call, i);
        bool surplus = i == callee->arity + 1 && callee->result != HEAD_VAR;
        bool statement =
            callee->result == HEAD_UNIT && next->head == HEAD_ARROW && i + 1 < call->children.count;
        if (is_outdented(search, next, call->span.start) ||
            (surplus && (statement || (call->context == AS_ELEMENT && i == 1)))) {
            bool phrase = is_at_margin(search, next);
            Proposal proposal =
                proposal_new(search, phrase ? REPAIR_END_DEFINITION : REPAIR_SEPARATOR, call, NULL);
            proposal_insert(&proposal, site_child(call, i - 1)->span.end, phrase ? ";;" : ";");
            proposal_try(&proposal);
        }
    }
}

/* Lecture notes may print `ifnil x` as `if nil x`. */
static void join_ifnil(Search *search, Site *call) {
    const Site *callee = site_child(call, 0);
    if (call->context == AS_CONDITION && site_is(call->parent, EXPR_IF) &&
        strcmp(span_text(search, callee->span), "nil") == 0) {
        propose(search, REPAIR_IFNIL, call,
                (Span){site_bare_span(search, call->parent).start, callee->span.end}, "ifnil");
    }
}

static void replace_commas(Proposal *proposal, const Site *tuple) {
    for (uint32_t i = 1; i < tuple->children.count; i++) {
        proposal_replace_between(proposal, site_child(tuple, i - 1)->span,
                                 site_child(tuple, i)->span, ",", ";");
    }
}

/* `[1, 2]` has one element, and `{ a = 1, b = 2 }` one field. */
static void use_semicolons(Search *search, Site *site) {
    bool record = site_is(site, EXPR_RECORD);
    Proposal proposal =
        proposal_new(search, record ? REPAIR_FIELD_COMMAS : REPAIR_SEMICOLONS, site, NULL);
    for (uint32_t i = 0; i < site->children.count; i++) {
        Site *part = site_child(site, i);
        if (site_is_bare(part, EXPR_TUPLE)) {
            replace_commas(&proposal, part);
            VECTOR_PUSH(search->arena, proposal.focus, part);
        }
    }
    proposal_try(&proposal);
}

static void use_semicolons_in_pattern(Search *search, Site *list) {
    const Pattern *tuple = list->pattern->group.items[0];
    if (tuple->kind != PATTERN_TUPLE || tuple->span.start != tuple->group.items[0]->span.start) {
        return;
    }
    Proposal proposal = proposal_new(search, REPAIR_SEMICOLONS, list, site_of(search, tuple));
    for (uint32_t i = 1; i < tuple->group.count; i++) {
        proposal_replace_between(&proposal, tuple->group.items[i - 1]->span,
                                 tuple->group.items[i]->span, ",", ";");
    }
    proposal_try(&proposal);
}

/* `[h :: t]` is a list of one list. */
static void drop_brackets_in_pattern(Search *search, Site *list) {
    const Pattern *cons = list->pattern->group.items[0];
    if (cons->kind == PATTERN_CONS) {
        Proposal proposal =
            proposal_new(search, REPAIR_CONS_PATTERN, list, list->conflicts ? NULL : search->stop);
        bool whole = !list->parent || !list->parent->pattern;
        proposal_replace(&proposal, (Span){list->span.start, cons->span.start}, whole ? "" : "(");
        proposal_replace(&proposal, (Span){cons->span.end, list->span.end}, whole ? "" : ")");
        proposal_try(&proposal);
    }
}

/* `a, b :: rest` is a pair, of which the list is the second part. */
static void enclose_tuple(Search *search, Site *tuple) {
    Span first;
    Span head;
    if (tuple->pattern) {
        const Pattern *last = tuple->pattern->group.items[tuple->pattern->group.count - 1];
        first = tuple->pattern->group.items[0]->span;
        head = last->kind == PATTERN_CONS ? last->pair.left->span : first;
    } else {
        const Site *last = site_child(tuple, tuple->children.count - 1);
        first = site_child(tuple, 0)->span;
        head = site_is_bare(last, EXPR_CONS) ? site_child(last, 0)->span : first;
    }
    if (head.start > first.start) {
        Proposal proposal = proposal_new(search, REPAIR_ENCLOSE_TUPLE, tuple, NULL);
        proposal_wrap(&proposal, span_join(first, head), "(", ")");
        proposal_try(&proposal);
    }
}

/* Without `rec`, a definition's own name is unbound in it or means an earlier definition. */
static void add_rec(Search *search, Site *definition, const Bindings *bindings) {
    Proposal proposal = proposal_new(search, REPAIR_REC, definition, NULL);
    search_spend(search, 1 + bindings->count * definition->size / 16);
    for (uint32_t i = definition->index; i < definition->index + definition->size; i++) {
        Site *use = search->sites.items[i];
        for (uint32_t j = 0; site_is(use, EXPR_VAR) && j < bindings->count; j++) {
            const Binder *name = binding_name(&bindings->items[j]);
            if (name && name->name == use->expr->var.name.symbol && !use->expr->var.name.module) {
                VECTOR_PUSH(search->arena, proposal.focus, use);
            }
        }
    }
    if (proposal.focus.count > 0) {
        proposal_insert(&proposal, bindings->items[0].pattern->span.start, "rec ");
        proposal_try(&proposal);
    }
}

void repair_layout(Search *search, Site *site) {
    const Bindings *bindings = site_bindings(search, site);
    if (bindings && !bindings->recursive) {
        add_rec(search, site, bindings);
    }
    if (site_is_bare(site, EXPR_SEQUENCE)) {
        end_definition(search, site);
    }
    if (has_cases(site) || site_is(site, EXPR_FUN) || site_is(site, EXPR_IF)) {
        close_early(search, site);
    }
    if (has_cases(site)) {
        close_inner_match(search, site);
    } else if (site_is(site, EXPR_APPLY)) {
        separate(search, site);
        join_ifnil(search, site);
    } else if (site_is(site, EXPR_LIST) || site_is(site, EXPR_ARRAY) ||
               site_is(site, EXPR_RECORD)) {
        use_semicolons(search, site);
    } else if (site->pattern && site->pattern->kind == PATTERN_LIST &&
               site->pattern->group.count == 1) {
        use_semicolons_in_pattern(search, site);
        drop_brackets_in_pattern(search, site);
    } else if (site_is(site, EXPR_TUPLE) ||
               (site->pattern && site->pattern->kind == PATTERN_TUPLE)) {
        enclose_tuple(search, site);
    }
}
