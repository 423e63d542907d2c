/* The trials that tell how each place takes part in the error. */
#include "origin.h"
#include "repair.h"

typedef struct {
    const Type *variables[TYPE_NODES_SEEN];
    uint32_t count, budget;
} Occurrences;

static void list_occurrences(Type *type, Occurrences *list) {
    if (list->budget == 0) {
        return;
    }
    list->budget--;
    type = type_resolve(type);
    if (type->kind == TYPE_VAR) {
        list->variables[list->count++] = type;
    }
    for (uint32_t i = 0; i < type->arity; i++) {
        list_occurrences(type->args[i], list);
    }
}

static bool occurs_once(const Occurrences *list, const Type *variable) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < list->count; i++) {
        count += list->variables[i] == variable;
    }
    return count == 1;
}

/* A hole in the right place leaves a sensible type. One that leaves a parameter or the result
 * unconstrained has cut out something that was meant. */
static void note_looseness(Site *site, Type *type) {
    Occurrences list = {.budget = TYPE_NODES_SEEN};
    list_occurrences(type, &list);
    for (uint32_t i = 0; i < list.count; i++) {
        site->loose_variables += occurs_once(&list, list.variables[i]);
    }
    for (type = type_resolve(type); type->kind == TYPE_ARROW;) {
        type = type_resolve(type->args[1]);
    }
    site->loose_result = occurs_once(&list, type);
}

/* A wrong name is likelier where another in scope would do, above all one that is never used. */
static void note_fitting_locals(Search *search, Site *site, const Judgement *hole) {
    uint32_t seen = 0;
    for (const Local *local = hole->scope; local && seen++ < NEAREST_LOCALS;
         local = local->previous) {
        if (local->binder != site_binder(site) &&
            types_agree(search->typing, local->type, hole->type)) {
            site->fitting_locals++;
            site->fitting_unused_locals += binder_uses(search, local->binder).count == 0;
        }
    }
}

static void probe_hole(Search *search, Site *site) {
    Expr *hole = expr_masked(search, site->expr);
    trial_replace(search, site, hole);
    site->errors = trial_count_errors(search, site->part);
    site->helps = site->errors < search->errors;
    if (!site->helps) {
        return;
    }
    Trial trial;
    trial_replace(search, site, hole);
    trial_run(search, &trial, site->part, TRIAL_RECORD);
    const Judgement *judgement = trial_judgement(&trial, hole);
    if (judgement) {
        site->type_size = trial.type_size;
        site->hole = shape_of(search, judgement->type);
        note_fitting_locals(search, site, judgement);
        const Judgement *root = trial.record.roots.items[trial.record.roots.count - 1];
        if (root->type) {
            note_looseness(site, root->type);
        }
    }
    trial_discard(search, &trial);
}

/* A pattern is no site, so the expression that it belongs to stands for it. */
static Site *site_of_origin(const Search *search, const Origin *origin) {
    const Judgement *judgement = origin->judgement;
    while (judgement && judgement->pattern) {
        judgement = judgement->parent;
    }
    return judgement ? site_of(search, judgement->expr) : NULL;
}

static ConflictSummary summarise(Search *search, const Trial *trial, const Conflict *conflict) {
    Origin has;
    Origin wanted;
    origins_of_cut(search, trial, conflict, &has, &wanted);
    Type *type = type_expand(search->typing, conflict->has);
    return (ConflictSummary){
        .has = shape_of(search, type),
        .has_parameter = type->kind == TYPE_ARROW ? shape_of(search, type->args[0]) : SHAPE_NONE,
        .wanted = shape_of(search, conflict->wanted),
        .has_part = shape_of(search, conflict->has_part),
        .wanted_part = shape_of(search, conflict->wanted_part),
        .gap = conflict_gap(search, conflict),
        .occurs = conflict->occurs,
        .depth = conflict->path.length,
        .instances = conflict->instance_count,
        .has_distance = has.links.count,
        .wanted_distance = wanted.links.count,
        .has_origin = site_of_origin(search, &has),
        .wanted_origin = site_of_origin(search, &wanted),
        .wanted_by_pattern = wanted.judgement && wanted.judgement->pattern,
    };
}

static void probe_cut(Search *search, Site *site) {
    Trial trial;
    Conflict conflict;
    site->direct = conflict_at(search, site, &trial, &conflict) && trial.errors < search->errors;
    site->cut_errors = trial.errors;
    if (site->direct) {
        site->conflict = summarise(search, &trial, &conflict);
    }
    trial_discard(search, &trial);
}

/* Where a hole does not help, a smaller one inside it will not either. */
void probe_sites(Search *search) {
    uint32_t last = search->parts.count - 1;
    for (uint32_t i = 0; i < search->sites.count;) {
        Site *site = search->sites.items[i];
        bool fair = site->parent || site->part == last ||
                    trial_count_errors(search, site->part) == search->errors;
        if (fair) {
            probe_hole(search, site);
        }
        if (site->helps) {
            probe_cut(search, site);
            repairs_try(search, site);
        }
        i += site->helps ? 1 : site->size;
    }
    repairs_combine(search);
}
