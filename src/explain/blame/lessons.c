/* The errors that lectures are about: a name that is not polymorphic where its author thought so.
 *
 * Each is recognised by a trial with holes for all the uses of one name. If that is well typed, the
 * holes tell which types the name was wanted at. */
#include "message.h"

#include "milner/typing/unify.h"

/* So many of the names that take part are tried. */
enum { NAMES_TRIED = 8, MAX_USES = 64 };

typedef struct {
    const Local *local; /* as in the trial */
    Sites sites;
    Type *types[MAX_USES];
    Trial trial;
} Uses;

static Pretty *name_of(const Search *search, const Local *local) {
    return words_symbol(search, local->binder->name);
}

static const Event *generalisation_of(const Trial *trial, const Binder *binder) {
    for (uint32_t i = 0; i < trial->log.events.count; i++) {
        const Event *event = &trial->log.events.items[i];
        if (event->kind == EVENT_GENERALISE && event->general.local->binder == binder) {
            return event;
        }
    }
    return NULL;
}

/* Starts a trial, and returns whether it is well typed. */
static bool mask_uses(Search *search, const Local *local, Uses *uses) {
    Sites all = binder_uses(search, local->binder);
    *uses = (Uses){.local = NULL};
    Expr *holes[MAX_USES] = {0};
    for (uint32_t i = 0; i < all.count && uses->sites.count < MAX_USES; i++) {
        /* A module's value is a local only where it hides one. */
        const Local *used = all.items[i]->judgement->local;
        if (used && used->kind == local->kind) {
            holes[uses->sites.count] = trial_mask(search, all.items[i]);
            VECTOR_PUSH(search->arena, uses->sites, all.items[i]);
        }
    }
    trial_run(search, &uses->trial, search_last(search), TRIAL_LOG);
    for (uint32_t i = 0; i < uses->sites.count && uses->trial.errors == 0; i++) {
        const Judgement *hole = trial_judgement(&uses->trial, holes[i]);
        if (!hole) {
            return false;
        }
        uses->types[i] = hole->type;
        for (uses->local = hole->scope; uses->local && uses->local->binder != local->binder;) {
            uses->local = uses->local->previous;
        }
    }
    return uses->local != NULL;
}

/* "`f` is used at int -> 'a and at bool -> 'b", or NULL if no two uses disagree. */
static Pretty *two_uses(Search *search, const Uses *uses, bool functions_only) {
    for (uint32_t i = 0; i < uses->sites.count; i++) {
        for (uint32_t j = i + 1; j < uses->sites.count; j++) {
            bool functions = type_head(search, uses->types[i]) == HEAD_ARROW &&
                             type_head(search, uses->types[j]) == HEAD_ARROW;
            if ((functions || !functions_only) &&
                !types_agree(search->typing, uses->types[i], uses->types[j])) {
                TypePrinter printer = words_printer(search);
                Pretty *first = words_type(&printer, uses->types[i]);
                return pretty_format(search->arena, "%p is used at type %p and at type %p",
                                     name_of(search, uses->local), first,
                                     words_type(&printer, uses->types[j]));
            }
        }
    }
    return NULL;
}

/* Only of a function may polymorphism be what was meant. */
static Pretty *teach_parameter(Search *search, const Uses *uses) {
    Pretty *both = two_uses(search, uses, true);
    for (uint32_t i = 0; both && i < search->explainer->rules.context.count; i++) {
        if (search->explainer->rules.context.items[i]->binder == uses->local->binder) {
            pretty_add(both, ". But its type in the context is not quantified, so it is one type.");
            return both;
        }
    }
    if (both) {
        pretty_add(both,
                   ". But a parameter (a %s-bound name) is monomorphic: only `let` makes a "
                   "name polymorphic.",
                   search->explainer->notation == NOTATION_ASCII ? "lambda" : "λ");
    }
    return both;
}

/* Whether each use is an instance of `scheme`, with the variables in `fixed` left as they are. */
static bool all_instances(Search *search, const Uses *uses, Type *scheme, Types fixed) {
    TypingMark mark = typing_mark(search->typing);
    Type **instances = ARENA_ARRAY(search->arena, Type *, uses->sites.count);
    for (uint32_t i = 0; i < uses->sites.count; i++) {
        instances[i] = type_instantiate(search->typing, scheme, LEVEL_GENERIC);
    }
    bool all = true;
    for (uint32_t i = 0; i < uses->sites.count; i++) {
        all &= unify(search->typing, instances[i], uses->types[i], NULL, NULL);
    }
    PointerMap images = {0};
    for (uint32_t i = 0; i < fixed.count && all; i++) {
        Type *image = type_resolve(fixed.items[i]);
        all = image->kind == TYPE_VAR && !pointer_map_get(&images, image);
        pointer_map_put(search->arena, &images, image, image);
    }
    typing_rollback(search->typing, mark);
    return all;
}

static Pretty *teach_recursion(Search *search, const Uses *uses) {
    Type *own = uses->local->type;
    Types variables = type_variables(search->typing, own, TIME_NOW);
    if (variables.count == 0 || !all_instances(search, uses, own, variables)) {
        return NULL;
    }
    Pretty *both = two_uses(search, uses, false);
    for (uint32_t i = 0; !both && i < uses->sites.count; i++) {
        if (!types_agree(search->typing, own, uses->types[i]) ||
            search->error->step.rule == UNIFY_CLASH) {
            TypePrinter printer = words_printer(search);
            Pretty *defined = words_type(&printer, own);
            both = pretty_format(search->arena, "%p is defined at type %p and used at type %p",
                                 name_of(search, uses->local), defined,
                                 words_type(&printer, uses->types[i]));
        }
    }
    if (both) {
        pretty_add(both, ". But recursion is monomorphic: inside its own definition a name has one "
                         "type.");
    }
    return both;
}

static Pretty *teach_definition(Search *search, const Uses *uses) {
    static const char *const REASONS[] = {
        [GENERALISE_ALL] = "its `let` cannot generalise a type variable that belongs to a "
                           "parameter or to another monomorphic name in scope",
        [GENERALISE_RESTRICTED] = "its definition is a computation that might make a reference, "
                                  "so the value restriction keeps it from being generalised",
        [GENERALISE_MONO] = "under `:set let mono` no `let` generalises",
        [GENERALISE_INLINE] = NULL,
    };
    const Event *event = generalisation_of(&uses->trial, uses->local->binder);
    if (!event || uses->local->quantified.count > 0 || !REASONS[event->general.mode]) {
        return NULL;
    }
    for (uint32_t i = 0; i < uses->sites.count; i++) {
        if (!types_agree(search->typing, uses->local->type, uses->types[i])) {
            return NULL;
        }
    }
    Pretty *both = two_uses(search, uses, event->general.mode == GENERALISE_ALL);
    if (both) {
        pretty_add(both, ". But it is monomorphic: %s.", REASONS[event->general.mode]);
    }
    return both;
}

static Pretty *teach(Search *search, const Local *local) {
    Uses *uses = ARENA_NEW(search->arena, Uses);
    Pretty *lesson = NULL;
    if (mask_uses(search, local, uses)) {
        lesson = local->kind == LOCAL_LAMBDA      ? teach_parameter(search, uses)
                 : local->kind == LOCAL_RECURSIVE ? teach_recursion(search, uses)
                                                  : teach_definition(search, uses);
    }
    trial_finish(search, &uses->trial);
    return lesson;
}

/* x x */
static Pretty *teach_self_application(const Search *search) {
    const Site *call = site_of(search, search->error->expr);
    if (search->error->step.rule != UNIFY_OCCURS || !site_is(call, EXPR_APPLY)) {
        return NULL;
    }
    const Site *function = site_child(call, 0);
    const Local *local = function->judgement ? function->judgement->local : NULL;
    if (!local || local->binder != site_binder(site_child(call, 1))) {
        return NULL;
    }
    return pretty_format(search->arena,
                         "%p is applied to itself, so its one type occurs inside itself.",
                         name_of(search, local));
}

/* Whether the site is the blamed one, or is applied or combined with it. */
static bool is_near(const Site *site, const Site *blamed) {
    for (int steps = 0; blamed && steps < 3; steps++, blamed = blamed->parent) {
        if (site == blamed || site->parent == blamed) {
            return true;
        }
    }
    return false;
}

Pretty *lesson_for(Search *search, const Site *blamed) {
    Pretty *lesson = teach_self_application(search);
    PointerMap tried = {0};
    for (uint32_t i = 0; i < search->sites.count && tried.count < NAMES_TRIED && !lesson; i++) {
        const Site *site = search->sites.items[i];
        const Local *local = site->helps && site->judgement ? site->judgement->local : NULL;
        if (local && site->item == search_last(search) && local->kind != LOCAL_MATCH &&
            is_near(site, blamed) && !pointer_map_get(&tried, local)) {
            pointer_map_put(search->arena, &tried, local, &tried);
            lesson = teach(search, local);
        }
    }
    return lesson;
}
