/* The trials that tell how each place takes part in the error. */
#include "origin.h"
#include "repair.h"

/* The names in scope that are tried in the place of another. */
enum { NEAREST_LOCALS = 16 };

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
            site->hidden_name_fits |=
                site_binder(site) && site_binder(site)->name == local->binder->name;
            site->fitting_unused_locals += binder_uses(search, local->binder).count == 0;
        }
    }
}

static void probe_masked(Search *search, Site *site) {
    Trial trial;
    trial_mask(search, site);
    trial_run(search, &trial, site->item, TRIAL_COUNT);
    site->errors = trial.errors;
    trial_discard(search, &trial);
    bool fewer = site->errors < search->errors;
    bool before_stop = search->stop && site->index + site->size <= search->stop->index;
    site->passes_stop = site == search->stop || site->errors == 0 ||
                        ((fewer || before_stop) && top_down_passes(search, site));
    site->uncovers_error = !fewer && before_stop && site->passes_stop;
    site->helps = fewer || site->passes_stop;
    if (!site->helps) {
        return;
    }
    const void *hole = trial_mask(search, site);
    trial_run(search, &trial, site->item, TRIAL_LOG);
    site->type_size = trial.type_size;
    const Judgement *judgement = site->expr ? trial_judgement(&trial, hole) : NULL;
    if (judgement && judgement->type) {
        note_fitting_locals(search, site, judgement);
    }
    if (trial.type) {
        note_looseness(site, trial.type);
    }
    trial_discard(search, &trial);
}

/* A name or `_` in a pattern is no site, so what it is part of stands for it. */
static Site *site_of_origin(const Search *search, const Origin *origin) {
    Site *site = NULL;
    for (const Judgement *at = origin->judgement; at && !site; at = at->parent) {
        site = at->pattern ? site_of(search, at->pattern) : site_of(search, at->expr);
    }
    return site;
}

static void list_wrappers(Search *search, const Conflict *conflict, Symbol **wrappers) {
    const Type *wanted = type_expand(search->typing, conflict->wanted);
    const DataInfo *data = wanted->kind == TYPE_NAMED ? &wanted->decl->data : NULL;
    uint32_t count = 0;
    for (uint32_t i = 0; data && i < data->constructor_count && count < MAX_WRAPPERS; i++) {
        const ConstructorDecl *constructor = (const ConstructorDecl *)data->constructors[i];
        if (constructor->info.arity == 1 &&
            type_could_be(search, constructor->args[0], conflict->has)) {
            wrappers[count++] = constructor->info.name;
        }
    }
}

static bool keeps_to_itself(Search *search, const Type *type, Type *other) {
    return type_hides(search, type, other) ||
           (type->kind == TYPE_NAMED && type_could_be(search, type->decl->private_of, other));
}

static ConflictSummary summarise(Search *search, const Trial *trial, const Conflict *conflict) {
    Origin has;
    Origin wanted;
    origins_of_conflict(search, trial, conflict, &has, &wanted);
    Type *type = type_expand(search->typing, conflict->has);
    ConflictSummary summary = {
        .has = type_head(search, type),
        .has_parameter = type->kind == TYPE_ARROW ? type_head(search, type->args[0]) : HEAD_NONE,
        .wanted = type_head(search, conflict->wanted),
        .occurs = conflict->occurs,
        .named_function = type->kind == TYPE_ARROW && type != type_resolve(conflict->has),
        .wanted_by_annotation = wanted.judgement && wanted.judgement->pattern &&
                                wanted.judgement->pattern->kind == PATTERN_ANNOTATED,
        .hidden_representation =
            keeps_to_itself(search, conflict->has_part, conflict->wanted_part) ||
            keeps_to_itself(search, conflict->wanted_part, conflict->has_part),
        .depth = conflict->path.length,
        .instances = conflict->instance_count,
        .has_distance = has.links.count,
        .wanted_distance = wanted.links.count,
        .has_origin = site_of_origin(search, &has),
        .wanted_origin = site_of_origin(search, &wanted),
    };
    list_wrappers(search, conflict, summary.wrappers);
    return summary;
}

static void probe_detached(Search *search, Site *site) {
    Trial trial;
    Conflict conflict;
    site->conflicts =
        conflict_at(search, site, &trial, &conflict) &&
        (site->uncovers_error ? trial.errors == 0
                              : trial.errors < search->errors || site == search->stop);
    site->detached_errors = site->uncovers_error ? site->errors : trial.errors;
    if (site->conflicts) {
        site->conflict = summarise(search, &trial, &conflict);
    }
    trial_discard(search, &trial);
}

/* Where a hole does not help, a smaller one inside it will not either. */
static void probe_within(Search *search, const Site *root) {
    for (uint32_t i = root->index; i < root->index + root->size;) {
        Site *site = search->sites.items[i];
        if (site->probed || (search_is_late(search) && site != search->stop)) {
            i += site->size;
            continue;
        }
        site->probed = true;
        probe_masked(search, site);
        if (site->helps) {
            probe_detached(search, site);
        }
        i += site->helps || (search->stop && site_contains(site, search->stop)) ? 1 : site->size;
    }
}

void probe_sites(Search *search) {
    top_down_check(search);
    for (const Site *site = search->stop; site; site = site->parent) {
        probe_within(search, site);
    }
    for (uint32_t i = search->sites.count; i-- > 0 && !search_is_late(search);) {
        const Site *site = search->sites.items[i];
        if (!site->parent && (site->item == search_last(search) ||
                              trial_count_errors(search, site->item) == search->errors)) {
            probe_within(search, site);
        }
    }
    for (uint32_t i = search->sites.count; i-- > 0;) {
        if (search->sites.items[i]->helps && !search_is_late(search)) {
            repairs_try(search, search->sites.items[i]);
        }
    }
    proposals_combine(search);
    proposals_weigh(search);
}

void probe_refusal(Search *search) {
    Span failure = search->error->location.span;
    for (uint32_t i = search->sites.count; i-- > 0 && !search_is_late(search);) {
        Site *site = search->sites.items[i];
        if (site->span.start > failure.start || site->span.end < failure.end) {
            continue;
        }
        /* Any other repair would only remove what W cannot type, such as an unbound name. */
        repair_layout(search, site);
        if (site->annotation || search->error->kind == TYPE_ERROR_ARITY) {
            (site->annotation ? repair_value : repair_function)(search, site);
        }
        if (search->error->kind == TYPE_ERROR_ARITY && search->noticed &&
            site == search->noticed->parent) {
            repair_call(search, site);
        }
    }
}
