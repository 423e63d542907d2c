/* Repairs of the arguments of a call. */
#include "repair.h"

/* Longer calls are left alone: the repairs to try grow with the square. */
enum { MAX_ARGUMENTS = 8 };

typedef struct {
    Search *search;
    Site *site, *callee;
    Site *args[MAX_ARGUMENTS];
    uint32_t count;
} Call;

/* Tries the call with the arguments from `first` up to `end` replaced by `with`. */
static void try_splice(const Call *call, Repair repair, uint32_t first, uint32_t end,
                       Expr *const *with, uint32_t count) {
    Expr *result = call->callee->expr;
    for (uint32_t i = 0; i < first; i++) {
        result = expr_apply(call->search, result, call->args[i]->expr);
    }
    for (uint32_t i = 0; i < count; i++) {
        result = expr_apply(call->search, result, with[i]);
    }
    for (uint32_t i = end; i < call->count; i++) {
        result = expr_apply(call->search, result, call->args[i]->expr);
    }
    repair.site = call->site;
    repair.replacement = result;
    repair_try(call->search, repair);
}

static Expr **argument_exprs(const Call *call, uint32_t first, uint32_t end) {
    Expr **exprs = ARENA_ARRAY(call->search->arena, Expr *, end - first);
    for (uint32_t i = first; i < end; i++) {
        exprs[i - first] = call->args[i]->expr;
    }
    return exprs;
}

static void swap(Expr **a, Expr **b) {
    Expr *first = *a;
    *a = *b;
    *b = first;
}

static void try_swapping(const Call *call, uint32_t i, uint32_t j) {
    Expr **args = argument_exprs(call, 0, call->count);
    swap(&args[i], &args[j]);
    try_splice(call, (Repair){.kind = REPAIR_SWAP, .moved = {call->args[i], call->args[j]}}, 0,
               call->count, args, call->count);
}

/* The first argument moved to the end, and the last to the front. These keep the order of the
 * others, so they are tried before any swap. */
static void try_rotating(const Call *call) {
    uint32_t last = call->count - 1;
    Expr **forward = argument_exprs(call, 0, call->count);
    Expr **back = argument_exprs(call, 0, call->count);
    for (uint32_t i = 0; i < last; i++) {
        swap(&forward[i], &forward[i + 1]);
        swap(&back[last - i], &back[last - i - 1]);
    }
    try_splice(call, (Repair){.kind = REPAIR_SWAP, .moved = {call->args[0]}}, 0, call->count,
               forward, call->count);
    try_splice(call, (Repair){.kind = REPAIR_SWAP, .moved = {call->args[last]}}, 0, call->count,
               back, call->count);
}

static void try_swapping_components(const Call *call, uint32_t at, uint32_t i, uint32_t j) {
    const Site *tuple = call->args[at];
    Expr *swapped = expr_copy(call->search, tuple->expr);
    swapped->group.items = ARENA_ARRAY(call->search->arena, Expr *, swapped->group.count);
    for (uint32_t k = 0; k < swapped->group.count; k++) {
        swapped->group.items[k] = tuple->expr->group.items[k];
    }
    swap(&swapped->group.items[i], &swapped->group.items[j]);
    Repair repair = {.kind = REPAIR_SWAP,
                     .moved = {tuple->children.items[i], tuple->children.items[j]}};
    try_splice(call, repair, at, at + 1, &swapped, 1);
}

/* `f g x` for `f (g x)`, and `f Some x` for `f (Some x)`. */
static void try_grouping(const Call *call, uint32_t first, uint32_t last) {
    Expr *group = call->args[first]->expr;
    /* To leave the function short of arguments hides an error more often than it mends one. */
    if (call->count - (last - first) < call->callee->declared_arity) {
        return;
    }
    if (group->kind == EXPR_CONSTRUCT && !group->construct.argument && last == first + 1) {
        group = expr_copy(call->search, group);
        group->construct.argument = call->args[last]->expr;
    } else if (call->args[first]->shape == SHAPE_ARROW) {
        for (uint32_t i = first + 1; i <= last; i++) {
            group = expr_apply(call->search, group, call->args[i]->expr);
        }
    } else {
        return;
    }
    try_splice(call, (Repair){.kind = REPAIR_GROUP, .moved = {call->args[first]}}, first, last + 1,
               &group, 1);
}

static void try_tupling(const Call *call, uint32_t first, uint32_t last) {
    Expr *tuple = expr_copy(
        call->search, &(Expr){.kind = EXPR_TUPLE,
                              .span = call->site->expr->span,
                              .group = {argument_exprs(call, first, last + 1), last + 1 - first}});
    try_splice(call, (Repair){.kind = REPAIR_TUPLE, .moved = {call->args[first]}}, first, last + 1,
               &tuple, 1);
}

/* The repairs that take one argument apart. */
static void try_spreading(const Call *call, uint32_t at) {
    Site *site = call->args[at];
    const Expr *arg = site->expr;
    if (arg->kind == EXPR_APPLY && call->callee->arity > call->count) {
        Expr *both[] = {arg->apply.function, arg->apply.argument};
        try_splice(call, (Repair){.kind = REPAIR_UNGROUP, .moved = {site}}, at, at + 1, both, 2);
    }
    if (arg->kind != EXPR_TUPLE || arg->group.count > MAX_ARGUMENTS) {
        return;
    }
    if (call->callee->arity > call->count) {
        try_splice(call, (Repair){.kind = REPAIR_CURRY, .moved = {site}}, at, at + 1,
                   arg->group.items, arg->group.count);
    }
    for (uint32_t i = 0; i < arg->group.count; i++) {
        for (uint32_t j = i + 1; j < arg->group.count; j++) {
            try_swapping_components(call, at, i, j);
        }
    }
}

/* Whether the function is known to want (), rather than to take anything. */
static bool lacks_unit(const Call *call) {
    return call->site->direct && call->site->conflict.has_parameter == SHAPE_UNIT;
}

static void try_adding(const Call *call) {
    Search *search = call->search;
    const Expr *at = call->site->expr;
    if (lacks_unit(call)) {
        Expr *unit = expr_copy(
            search,
            &(Expr){.kind = EXPR_CONSTANT, .span = at->span, .constant = {.kind = CONSTANT_UNIT}});
        try_splice(call, (Repair){.kind = REPAIR_UNIT}, call->count, call->count, &unit, 1);
    }
    Expr *holes[MAX_ARGUMENTS];
    uint32_t missing = call->callee->arity - call->count;
    for (uint32_t count = 1; count <= missing && count <= MAX_ARGUMENTS; count++) {
        holes[count - 1] = expr_masked(search, at);
        for (uint32_t i = call->count + 1; i-- > 0;) {
            try_splice(call, (Repair){.kind = REPAIR_MORE_ARGUMENTS, .count = count}, i, i, holes,
                       count);
        }
    }
}

static void try_dropping(const Call *call) {
    uint32_t extra = call->count - call->callee->arity;
    for (uint32_t i = call->callee->arity + 1; i-- > 0;) {
        try_splice(call, (Repair){.kind = REPAIR_FEWER_ARGUMENTS, .moved = {call->args[i]}}, i,
                   i + extra, NULL, 0);
    }
}

/* `print_int 1 print_int 2` */
static void try_sequencing(const Call *call) {
    uint32_t own = call->callee->arity;
    Site *first = call->site;
    Expr *second = call->args[own]->expr;
    for (uint32_t i = own; i < call->count; i++) {
        first = first->children.items[0];
        second = i > own ? expr_apply(call->search, second, call->args[i]->expr) : second;
    }
    Expr sequence = {
        .kind = EXPR_SEQUENCE, .span = call->site->expr->span, .pair = {first->expr, second}};
    repair_try(call->search, (Repair){.kind = REPAIR_SEQUENCE,
                                      .site = call->site,
                                      .replacement = expr_copy(call->search, &sequence)});
}

/* The repairs that change how many arguments there are. */
static void try_counts(const Call *call) {
    const Site *callee = call->callee;
    if (callee->arity > call->count) {
        try_adding(call);
    } else if (callee->arity < call->count && callee->arity > 0) {
        try_dropping(call);
        if (callee->result == SHAPE_UNIT && call->args[callee->arity]->shape == SHAPE_ARROW &&
            callee->arity + 1 < call->count) {
            try_sequencing(call);
        }
    }
    if (call->count > 0 && call->site->conflict.gap == GAP_LACKS_PARAMETER) {
        try_splice(call, (Repair){.kind = REPAIR_NO_CALL, .moved = {call->args[call->count - 1]}},
                   call->count - 1, call->count, NULL, 0);
    }
}

void repairs_try_call(Search *search, Site *site) {
    Call call = {.search = search, .site = site, .callee = site_callee(site)};
    for (const Site *node = site; node != call.callee; node = node->children.items[0]) {
        call.count++;
    }
    if (call.count > MAX_ARGUMENTS || (call.count == 0 && site->role == ROLE_CALLEE)) {
        return;
    }
    uint32_t index = call.count;
    for (const Site *node = site; node != call.callee; node = node->children.items[0]) {
        call.args[--index] = node->children.items[1];
    }
    if (call.count > 2) {
        try_rotating(&call);
    }
    for (uint32_t i = 0; i < call.count; i++) {
        try_spreading(&call, i);
        for (uint32_t j = i + 1; j < call.count; j++) {
            try_swapping(&call, i, j);
            try_grouping(&call, i, j);
            if (call.callee->arity < call.count) {
                try_tupling(&call, i, j);
            }
        }
    }
    try_counts(&call);
}
