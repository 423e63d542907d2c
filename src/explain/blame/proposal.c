/* Building a repair out of edits, and asking W about it. */
#include "repair.h"

#include "milner/support/bytes.h"

/* Nodes by which a repair may leave the phrase's type larger than a hole does. */
enum { GROWTH_ALLOWED = 2 };

Proposal proposal_new(Search *search, RepairKind kind, Site *site, Site *focus) {
    Proposal proposal = {.search = search, .kind = kind, .site = site};
    if (focus) {
        VECTOR_PUSH(search->arena, proposal.focus, focus);
    }
    return proposal;
}

/* Edits at one point keep the order in which they were made. */
void proposal_replace(Proposal *proposal, Span span, const char *text) {
    SourceEdit edit = {span, text};
    VECTOR_PUSH(proposal->search->arena, proposal->edits, edit);
    SourceEdit *edits = proposal->edits.items;
    for (uint32_t i = proposal->edits.count - 1; i > 0 && edits[i - 1].span.start > span.start;
         i--) {
        edits[i] = edits[i - 1];
        edits[i - 1] = edit;
    }
}

void proposal_insert(Proposal *proposal, uint32_t at, const char *text) {
    proposal_replace(proposal, (Span){at, at}, text);
}

void proposal_wrap(Proposal *proposal, Span span, const char *before, const char *after) {
    proposal_insert(proposal, span.start, before);
    proposal_insert(proposal, span.end, after);
}

bool proposal_replace_between(Proposal *proposal, Span left, Span right, const char *token,
                              const char *text) {
    const char *source = search_source(proposal->search)->text;
    const char *found =
        left.end < right.start
            ? bytes_find(source + left.end, right.start - left.end, token, strlen(token))
            : NULL;
    if (found) {
        uint32_t start = (uint32_t)(found - source);
        proposal_replace(proposal, (Span){start, start + (uint32_t)strlen(token)}, text);
    }
    return found != NULL;
}

const char *edited_text(const Search *search, Span span, SourceEdits edits) {
    const char *source = search_source(search)->text;
    Text text = {.arena = search->arena};
    uint32_t at = span.start;
    for (uint32_t i = 0; i < edits.count; i++) {
        const SourceEdit *edit = &edits.items[i];
        if (at <= edit->span.start && edit->span.end <= span.end) {
            text_add_bytes(&text, source + at, edit->span.start - at);
            text_add(&text, edit->replacement);
            at = edit->span.end;
        }
    }
    text_add_bytes(&text, source + at, span.end - at);
    return text_string(&text);
}

const char *span_text(const Search *search, Span span) {
    return edited_text(search, span, (SourceEdits){0});
}

/* Whether a line ends between the two parts of `text`. */
static bool lie_on_other_lines(const char *text, Span a, Span b) {
    Span gap = a.end <= b.start ? (Span){a.end, b.start} : (Span){b.end, a.start};
    return gap.start < gap.end && gap.end <= strlen(text) &&
           memchr(text + gap.start, '\n', gap.end - gap.start);
}

static void run_on(Proposal *proposal, uint32_t item) {
    Search *search = proposal->search;
    ArenaMark memory = arena_mark(search->arena);
    Span whole = search->items.items[item].item.span;
    const char *text = edited_text(search, whole, proposal->edits);
    Trial trial;
    trial_run_edited(search, &trial, item, text, TRIAL_COUNT);
    proposal->errors = trial.errors;
    proposal->type_size = trial.type_size;
    proposal->mends_line = trial.errors == 0;
    if (trial.error && item == search_last(search) && proposal->edits.count > 0) {
        const SourceEdit *edits = proposal->edits.items;
        uint32_t rest = whole.end - edits[proposal->edits.count - 1].span.end;
        Span changed = {edits[0].span.start - whole.start, (uint32_t)strlen(text) - rest};
        proposal->mends_line = lie_on_other_lines(text, changed, trial.error->location.span);
    }
    trial_finish(search, &trial);
    arena_release(search->arena, memory);
}

static void run(Proposal *proposal) {
    run_on(proposal, proposal->site->item);
}

uint32_t edits_errors(Search *search, SourceEdits edits) {
    Proposal proposal = {.search = search, .edits = edits};
    run_on(&proposal, 0);
    return proposal.errors;
}

static bool edits_overlap(SourceEdits edits) {
    for (uint32_t i = 1; i < edits.count; i++) {
        if (edits.items[i].span.start < edits.items[i - 1].span.end) {
            return true;
        }
    }
    return false;
}

/* If the phrase's type is larger than a hole in any one part leaves it, the misfit has not gone but
 * moved into a type variable. */
static bool is_absorbed(const Proposal *proposal) {
    const Site *site = proposal->site;
    uint32_t largest = 0;
    bool known = site->children.count == 0;
    for (uint32_t i = site->index; i < site->index + site->size; i++) {
        const Site *part = proposal->search->sites.items[i];
        largest = part->type_size > largest ? part->type_size : largest;
        known |= part != site && part->type_size > 0 && part->context != AS_CALLEE &&
                 part->context != AS_OPERATOR;
    }
    return known && largest > 0 && proposal->type_size > largest + GROWTH_ALLOWED;
}

bool proposal_try(Proposal *proposal) {
    Search *search = proposal->search;
    if (proposal->edits.count == 0 || edits_overlap(proposal->edits)) {
        return false;
    }
    run(proposal);
    if (proposal->errors > proposal->site->errors || proposal->errors >= search->errors) {
        return false;
    }
    proposal->doubtful |=
        proposal->site->hidden_name_fits || is_absorbed(proposal) ||
        (proposal->focus.count == 1 && proposal->focus.items[0]->conflict.hidden_representation);
    Proposal *kept = ARENA_NEW(search->arena, Proposal);
    *kept = *proposal;
    VECTOR_PUSH(search->arena, search->proposals, kept);
    return true;
}

bool propose(Search *search, RepairKind kind, Site *site, Span span, const char *text) {
    Proposal proposal = proposal_new(search, kind, site, NULL);
    proposal_replace(&proposal, span, text);
    return proposal_try(&proposal);
}

bool proposal_is_about(const Proposal *proposal, const Site *site) {
    for (uint32_t i = 0; i < proposal->focus.count; i++) {
        if (proposal->focus.items[i] == site) {
            return true;
        }
    }
    return proposal->site == site;
}

bool site_is_misread(const Search *search, const Site *site) {
    for (uint32_t i = 0; i < search->proposals.count; i++) {
        const Proposal *proposal = search->proposals.items[i];
        if (proposal_is_evident(proposal) && proposal->errors == 0 &&
            site_contains(proposal->site, site) && proposal_is_about(proposal, site)) {
            return true;
        }
    }
    return false;
}

/* Those of a kind in the refused item that lie apart. */
static Proposals partial_proposals(Search *search, RepairKind kind) {
    Proposals chosen = {0};
    for (uint32_t i = 0; i < search->proposals.count; i++) {
        Proposal *proposal = search->proposals.items[i];
        if (proposal->kind != kind || proposal->errors == 0 || proposal->doubtful ||
            proposal->site->item != search_last(search)) {
            continue;
        }
        bool apart = true;
        for (uint32_t j = 0; j < chosen.count; j++) {
            const SourceEdit *first = chosen.items[j]->edits.items;
            apart &= proposal->site != chosen.items[j]->site &&
                     proposal->edits.items[0].span.start != first->span.start;
        }
        if (apart) {
            VECTOR_PUSH(search->arena, chosen, proposal);
        }
    }
    return chosen;
}

static void combine_kind(Search *search, RepairKind kind) {
    Proposals chosen = partial_proposals(search, kind);
    if (chosen.count < 2) {
        return;
    }
    Proposal all = proposal_new(search, kind, chosen.items[0]->site, NULL);
    for (uint32_t i = 0; i < chosen.count; i++) {
        SourceEdits edits = chosen.items[i]->edits;
        for (uint32_t j = 0; j < edits.count; j++) {
            proposal_replace(&all, edits.items[j].span, edits.items[j].replacement);
        }
    }
    if (edits_overlap(all.edits)) {
        return;
    }
    run(&all);
    for (uint32_t i = 0; all.errors == 0 && i < chosen.count; i++) {
        Proposal *proposal = chosen.items[i];
        if (!proposal->site->passes_stop) {
            continue; /* the message is about the first of them */
        }
        proposal->edits = all.edits;
        proposal->errors = 0;
        proposal->mends_line = true;
        proposal->type_size = all.type_size;
        proposal->others = chosen.count - 1;
    }
}

void proposals_combine(Search *search) {
    for (uint32_t i = 0; i < search->proposals.count; i++) {
        if (search->proposals.items[i]->errors == 0 && !search->proposals.items[i]->doubtful) {
            return;
        }
    }
    for (int kind = 0; kind < REPAIR_COUNT; kind++) {
        combine_kind(search, (RepairKind)kind);
    }
}

static bool is_likelier(const Proposal *a, const Proposal *b) {
    if (site_contains(b->site, a->site)) { /* `float n / 2` is not meant as `float (n / 2)` */
        return a->kind == REPAIR_FLOAT_OPERATOR && b->kind == REPAIR_ENCLOSE;
    }
    if (a->kind == REPAIR_CONSTRUCTOR) { /* a branch that lacks one makes odd demands on a use */
        return b->kind == a->kind && a->site->context == AS_BRANCH && b->site->context != AS_BRANCH;
    }
    /* A dot is seldom typed by chance, and few know that a float is negated by `-.`. */
    return (a->kind == REPAIR_FLOAT_LITERAL && b->kind == REPAIR_INT_OPERATOR) ||
           (a->kind == REPAIR_FLOAT_OPERATOR && a->site->children.count == 2 &&
            b->kind == REPAIR_INT_LITERAL);
}

void proposals_weigh(Search *search) {
    const Proposals *all = &search->proposals;
    for (uint32_t i = 0; i < all->count; i++) {
        const Proposal *sure = all->items[i];
        search_spend(search, 1 + all->count / 64);
        for (uint32_t j = 0; sure->errors == 0 && !sure->doubtful && j < all->count; j++) {
            Proposal *other = all->items[j];
            other->doubtful |= is_likelier(sure, other);
        }
    }
}

void repairs_try(Search *search, Site *site) {
    if (site->context == AS_OPERATOR || site_has_flag(site, EXPR_PUNNED)) {
        return;
    }
    repair_layout(search, site);
    repair_value(search, site);
    repair_operator(search, site);
    repair_call(search, site);
    repair_function(search, site);
}

/* ---- Reading the text of a site ---- */

Span site_bare_span(const Search *search, const Site *site) {
    const char *text = search_source(search)->text;
    Span span = site->span;
    bool own = site_is(site, EXPR_ANNOTATED) || span.end - span.start == 2 ||
               (site_is(site, EXPR_VAR) &&
                !strchr("_abcdefghijklmnopqrstuvwxyz", site->expr->var.name.symbol->text[0]));
    bool grouped = site_has_flag(site, EXPR_PARENTHESISED) && text[span.start] == '(' && !own;
    return (Span){span.start + grouped, span.end - grouped};
}

bool site_is_atom(const Site *site) {
    const Expr *expr = site->expr;
    if (expr->kind == EXPR_OPERATOR && !(expr->flags & EXPR_PARENTHESISED)) {
        return expr->operation.form == OPERATOR_ARRAY_GET ||
               expr->operation.form == OPERATOR_STRING_GET || *site_operator(site) == '!';
    }
    if (expr->kind == EXPR_CONSTANT && !(expr->flags & EXPR_PARENTHESISED)) {
        return expr->constant.kind == CONSTANT_FLOAT ? expr->constant.real >= 0
               : expr->constant.kind == CONSTANT_INT ? expr->constant.integer >= 0
                                                     : true;
    }
    return (expr->flags & EXPR_PARENTHESISED) || expr->kind == EXPR_VAR ||
           expr->kind == EXPR_LIST || expr->kind == EXPR_ARRAY || expr->kind == EXPR_RECORD ||
           expr->kind == EXPR_FIELD || (expr->kind == EXPR_CONSTRUCT && !expr->construct.argument);
}

bool site_is_bare(const Site *site, ExprKind kind) {
    return site_is(site, kind) && !site_has_flag(site, EXPR_PARENTHESISED);
}

const char *site_operator(const Site *site) {
    const Expr *function = site_is(site, EXPR_OPERATOR) ? site->expr->operation.function : NULL;
    return function && !function->var.name.module ? function->var.name.symbol->text : "";
}
