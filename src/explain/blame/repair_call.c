/* Repairs that add, drop, move or regroup the arguments of a call. */
#include "repair.h"

/* A name by itself is a call with no arguments. */
typedef struct {
    Search *search;
    Site *site, *callee;
    Site **args;
    uint32_t count;
} Call;

/* The end of what stands before an argument. */
static uint32_t end_before(const Call *call, uint32_t index) {
    return (index == 0 ? call->callee : call->args[index - 1])->span.end;
}

static bool is_parameter(const Site *site) {
    const Local *local = site->judgement ? site->judgement->local : NULL;
    return local && local->kind == LOCAL_LAMBDA;
}

/* If one argument may be all that is wrong, the others fit in either order only by being
 * polymorphic. A literal for the library is the exception: `fold_left f list 0`. */
static bool is_wrong_alone(const Search *search, const Site *site) {
    const Judgement *callee =
        site->context == AS_ARGUMENT ? site_child(site->parent, 0)->judgement : NULL;
    bool literal = site_is(site, EXPR_CONSTANT) || (site_is(site, EXPR_LIST) && site->size == 1);
    return site->helps && site->errors < search->errors &&
           !(literal && callee && callee->value && value_is_from_library(callee->value));
}

static bool swap(Search *search, Site *site, Site *a, Site *b) {
    Proposal proposal = proposal_new(search, REPAIR_SWAP, site, a);
    proposal.doubtful = is_wrong_alone(search, a) || is_wrong_alone(search, b);
    VECTOR_PUSH(search->arena, proposal.focus, b);
    proposal_replace(&proposal, a->span, span_text(search, b->span));
    proposal_replace(&proposal, b->span, span_text(search, a->span));
    return proposal_try(&proposal);
}

/* The first argument moved to the end, or the last to the front. Returns whether either works. */
static bool rotate(const Call *call) {
    bool works = false;
    Search *search = call->search;
    for (uint32_t step = 1; step < call->count; step += call->count - 2) {
        Proposal proposal = proposal_new(search, REPAIR_SWAP, call->site,
                                         call->args[step == 1 ? 0 : call->count - 1]);
        for (uint32_t i = 0; i < call->count; i++) {
            proposal.doubtful |= is_wrong_alone(search, call->args[i]);
            proposal_replace(&proposal, call->args[i]->span,
                             span_text(search, call->args[(i + step) % call->count]->span));
        }
        works |= proposal_try(&proposal);
    }
    return works;
}

static void swap_components(Search *search, Site *site, const Site *tuple) {
    for (uint32_t i = 0; i < tuple->children.count && tuple->children.count <= MAX_ARGUMENTS; i++) {
        for (uint32_t j = i + 1; j < tuple->children.count; j++) {
            if (site_child(tuple, i)->helps || site_child(tuple, j)->helps || tuple->helps) {
                swap(search, site, site_child(tuple, i), site_child(tuple, j));
            }
        }
    }
}

/* Whether the call's own function, or the argument at `index` as a function, is so loosely typed
 * that new parentheses could hardly fail. */
static bool takes_anything(const Call *call, uint32_t index) {
    const Site *head = call->args[index];
    const ValueDecl *value = call->callee->judgement ? call->callee->judgement->value : NULL;
    return (is_parameter(head) && binder_uses(call->search, site_binder(head)).count == 1) ||
           (!value && call->callee->parameters[index] == HEAD_VAR);
}

/* `f g x` for `f (g x)`, and `f Some x` for `f (Some x)`. */
static void group(const Call *call, uint32_t first, uint32_t last) {
    Site *head = call->args[first];
    bool constructor = site_is(head, EXPR_CONSTRUCT) && head->children.count == 0;
    /* To leave the function short of arguments hides an error more often than it mends one. */
    if (call->count - (last - first) >= call->callee->declared_arity &&
        (constructor ? last == first + 1 : head->head == HEAD_ARROW)) {
        Proposal proposal = proposal_new(call->search, REPAIR_GROUP, call->site, head);
        proposal.doubtful =
            !constructor && (last - first < head->declared_arity || takes_anything(call, first));
        proposal_wrap(&proposal, span_join(head->span, call->args[last]->span), "(", ")");
        proposal_try(&proposal);
    }
}

static void make_tuple(const Call *call, uint32_t first, uint32_t last) {
    Proposal proposal = proposal_new(call->search, REPAIR_TUPLE, call->site, call->args[first]);
    proposal.doubtful = call->count - (last - first) > call->callee->declared_arity ||
                        (call->args[first]->head == HEAD_TUPLE && !call->args[first]->helps);
    proposal_insert(&proposal, call->args[first]->span.start, "(");
    for (uint32_t i = first; i <= last; i++) {
        proposal_insert(&proposal, call->args[i]->span.end, i < last ? "," : ")");
    }
    proposal_try(&proposal);
}

/* Makes each part of a tuple or a call an argument of its own. */
static void spread(const Call *call, RepairKind kind, Site *argument) {
    Search *search = call->search;
    const char *source = search_source(search)->text;
    Text text = {.arena = search->arena};
    for (uint32_t i = 0; i < argument->children.count; i++) {
        const Site *part = site_child(argument, i);
        bool spaced = i == 0 && strchr(" \t\n", source[argument->span.start - 1]);
        text_format(&text, site_is_atom(part) ? "%s%s" : "%s(%s)", spaced ? "" : " ",
                    span_text(search, part->span));
    }
    Proposal proposal = proposal_new(search, kind, call->site, argument);
    proposal.doubtful = kind == REPAIR_UNGROUP && !site_child(argument, 0)->conflicts;
    proposal_replace(&proposal, argument->span, text_string(&text));
    proposal_try(&proposal);
}

/* `f (g x y)` for `f (g x) y`. */
static void move_parenthesis(const Call *call, Site *inner) {
    uint32_t own = site_child(inner, 0)->arity;
    if (own > 0 && own + 1 < inner->children.count) {
        Proposal proposal = proposal_new(call->search, REPAIR_UNGROUP, call->site, inner);
        proposal_insert(&proposal, site_child(inner, own)->span.end, ")");
        proposal_replace(&proposal, (Span){inner->span.end - 1, inner->span.end}, "");
        proposal_try(&proposal);
    }
}

static void take_apart(const Call *call, Site *argument) {
    bool lacking = call->callee->arity > call->count;
    if (site_is(argument, EXPR_TUPLE)) {
        swap_components(call->search, call->site, argument);
    }
    if (lacking && site_is(argument, EXPR_TUPLE)) {
        spread(call, REPAIR_CURRY, argument);
    } else if (lacking && site_is(argument, EXPR_APPLY)) {
        spread(call, REPAIR_UNGROUP, argument);
        move_parenthesis(call, argument);
    }
}

static void insert_arguments(const Call *call, RepairKind kind, uint32_t index, const char *text) {
    const ConflictSummary *conflict = &call->site->conflict;
    Proposal proposal = proposal_new(call->search, kind, call->site, NULL);
    /* After `let age = read_int`, it is there that `()` is missing. */
    bool renamed = conflict->has_origin != call->callee && site_is(conflict->has_origin, EXPR_VAR);
    bool partial = call->count > 0 && call->count < call->callee->declared_arity &&
                   conflict->wanted != HEAD_ARROW;
    proposal.doubtful = conflict->named_function || (kind == REPAIR_UNIT ? renamed : !partial);
    bool enclose = call->count == 0 && (call->site->context == AS_ARGUMENT ||
                                        site_is(call->site->parent, EXPR_CONSTRUCT));
    if (enclose) {
        proposal_insert(&proposal, call->site->span.start, "(");
    }
    proposal_insert(&proposal, end_before(call, index),
                    arena_format(call->search->arena, "%s%s", text, enclose ? ")" : ""));
    proposal_try(&proposal);
}

static void add_arguments(const Call *call) {
    if (call->site->conflict.has_parameter == HEAD_UNIT) {
        insert_arguments(call, REPAIR_UNIT, call->count, " ()");
        return;
    }
    Text holes = {.arena = call->search->arena};
    uint32_t found = call->search->proposals.count;
    for (uint32_t count = call->count; count < call->callee->arity && count < MAX_ARGUMENTS &&
                                       found == call->search->proposals.count;
         count++) {
        text_add(&holes, " _");
        for (uint32_t i = call->count + 1; i-- > 0;) {
            insert_arguments(call, REPAIR_MORE_ARGUMENTS, i, text_string(&holes));
        }
    }
}

static void drop_arguments(const Call *call) {
    uint32_t extra = call->count - call->callee->arity;
    for (uint32_t i = call->callee->arity + 1; i-- > 0;) {
        Proposal proposal =
            proposal_new(call->search, REPAIR_FEWER_ARGUMENTS, call->site, call->args[i]);
        proposal_replace(&proposal, (Span){end_before(call, i), end_before(call, i + extra)}, "");
        proposal_try(&proposal);
    }
}

/* `a[i]` gives the function a one list. */
static void use_index(const Call *call) {
    const Site *list = call->args[0];
    bool array = call->callee->head == HEAD_ARRAY ||
                 (is_parameter(call->callee) && call->callee->head != HEAD_STRING &&
                  call->callee->span.end == list->span.start);
    if ((array || call->callee->head == HEAD_STRING) && site_is_bare(list, EXPR_LIST) &&
        list->children.count == 1) {
        Span index = site_child(list, 0)->span;
        Proposal proposal = proposal_new(call->search, REPAIR_INDEX, call->site, NULL);
        proposal_replace(&proposal, (Span){call->callee->span.end, index.start},
                         array ? ".(" : ".[");
        proposal_replace(&proposal, (Span){index.end, list->span.end}, array ? ")" : "]");
        proposal_try(&proposal);
    }
}

/* Swaps the arguments that are `distance` apart, and returns whether any swap works. */
static bool swap_apart(const Call *call, uint32_t declared, uint32_t distance) {
    bool works = false;
    for (uint32_t i = 0; i + distance < declared; i++) {
        works |= swap(call->search, call->site, call->args[i], call->args[i + distance]);
    }
    return works;
}

/* The smallest change of order is tried first. Only the parameters that the function declares
 * count: a type variable would take anything. */
static void reorder(const Call *call) {
    uint32_t declared = call->callee->declared_arity;
    declared = declared < call->count ? declared : call->count;
    bool works =
        swap_apart(call, declared, 1) || (declared > 2 && declared == call->count && rotate(call));
    for (uint32_t distance = 2; distance < declared && !works; distance++) {
        works = swap_apart(call, declared, distance);
    }
}

static void regroup(const Call *call) {
    for (uint32_t i = 0; i < call->count; i++) {
        take_apart(call, call->args[i]);
        for (uint32_t j = i + 1; j < call->count; j++) {
            group(call, i, j);
            if (call->callee->parameters[i] == HEAD_TUPLE) {
                make_tuple(call, i, j);
            }
        }
    }
}

void repair_call(Search *search, Site *site) {
    Call call = {search, site, site, NULL, 0};
    if (site_is(site, EXPR_APPLY)) {
        call = (Call){search, site, site_child(site, 0), site->children.items + 1,
                      site->children.count - 1};
    } else if (site_is(site, EXPR_CONSTRUCT) && site->children.count == 1 &&
               site_is(site_child(site, 0), EXPR_TUPLE)) {
        swap_components(search, site, site_child(site, 0));
        return;
    } else if (!site_is(site, EXPR_VAR) || site->context == AS_CALLEE) {
        return;
    }
    bool labelled = false;
    for (uint32_t i = 0; i < call.count; i++) {
        labelled |= call.args[i]->label.kind != LABEL_NONE;
    }
    if (call.count > MAX_ARGUMENTS) {
        return;
    }
    if (call.count > 0 && !labelled) {
        reorder(&call);
        regroup(&call);
        use_index(&call);
    }
    if (call.callee->arity > call.count) {
        add_arguments(&call);
    } else if (call.callee->arity < call.count && call.callee->arity > 0 && !labelled &&
               call.callee->parameters[0] != HEAD_FORMAT) {
        drop_arguments(&call);
    }
}
