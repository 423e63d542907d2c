/* The errors that lectures are about: a name that is not polymorphic where its author thought so.
 *
 * Each is recognised by a trial with holes for all the uses of one name. If that is well typed, the
 * holes tell which types the name was wanted at. */
#include "message.h"

#include "milner/typing/unify.h"

/* So many of the names that take part are tried. */
enum { NAMES_TRIED = 8 };

typedef struct {
    const Local *local; /* as in the trial */
    Sites sites;
    Type *types[MAX_EDITS];
    Trial trial;
} Uses;

static const char *name_of(const Search *search, const Local *local) {
    return words_name(search, (Name){local->binder->name, NULL});
}

static const Event *generalisation_of(const Trial *trial, const Binder *binder) {
    for (uint32_t i = 0; i < trial->record.events.count; i++) {
        const Event *event = &trial->record.events.items[i];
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
    Expr *holes[MAX_EDITS] = {0};
    for (uint32_t i = 0; i < all.count && uses->sites.count < MAX_EDITS; i++) {
        /* A module's value is a local only where it hides one. */
        const Local *used = all.items[i]->judgement->local;
        if (used && used->kind == local->kind) {
            holes[uses->sites.count] = expr_masked(search, all.items[i]->expr);
            trial_replace(search, all.items[i], holes[uses->sites.count]);
            VECTOR_PUSH(search->arena, uses->sites, all.items[i]);
        }
    }
    trial_run(search, &uses->trial, search->parts.count - 1, TRIAL_RECORD);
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
static const char *two_uses(Search *search, const Uses *uses, bool functions_only) {
    for (uint32_t i = 0; i < uses->sites.count; i++) {
        for (uint32_t j = i + 1; j < uses->sites.count; j++) {
            bool functions = shape_of(search, uses->types[i]) == SHAPE_ARROW &&
                             shape_of(search, uses->types[j]) == SHAPE_ARROW;
            if ((functions || !functions_only) &&
                !types_agree(search->typing, uses->types[i], uses->types[j])) {
                TypePrinter printer = words_printer(search);
                const char *first = words_type(&printer, uses->types[i]);
                return arena_format(search->arena, "%s is used at type %s and at type %s",
                                    name_of(search, uses->local), first,
                                    words_type(&printer, uses->types[j]));
            }
        }
    }
    return NULL;
}

/* Where a small repair would do, its hint says more than the lesson. */
static bool is_blamed(const Message *message, const Uses *uses) {
    const Search *search = message->search;
    for (uint32_t i = 0; i < search->repairs.count; i++) {
        if (search->repairs.items[i]->kind < REPAIR_NO_CALL) {
            return false;
        }
    }
    return message->witness && site_binder(message->witness) == uses->local->binder;
}

static const char *parameter_words(const Search *search) {
    return search->explainer->notation == NOTATION_ASCII ? "a parameter (a lambda-bound name)"
                                                         : "a parameter (a λ-bound name)";
}

/* `let` is mentioned only for a function, where polymorphism may be what was meant. */
static bool teach_parameter(Message *message, const Uses *uses) {
    const char *functions = two_uses(message->search, uses, true);
    const char *both =
        !functions && is_blamed(message, uses) ? two_uses(message->search, uses, false) : functions;
    if (both) {
        message_say(message, "%s. But %s is monomorphic: it has one type throughout.%s", both,
                    parameter_words(message->search),
                    functions ? " Only `let` makes a name polymorphic." : "");
    }
    return both != NULL;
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

static bool teach_recursion(Message *message, const Uses *uses) {
    Search *search = message->search;
    Type *own = uses->local->type;
    Types variables = type_variables(search->typing, own, TIME_NOW);
    if (variables.count == 0 || !all_instances(search, uses, own, variables)) {
        return false;
    }
    const char *both = two_uses(search, uses, false);
    for (uint32_t i = 0; !both && i < uses->sites.count; i++) {
        if (!types_agree(search->typing, own, uses->types[i]) ||
            search->error->step.rule == UNIFY_CLASH) {
            TypePrinter printer = words_printer(search);
            const char *defined = words_type(&printer, own);
            both = arena_format(search->arena, "%s is defined at type %s and used at type %s",
                                name_of(search, uses->local), defined,
                                words_type(&printer, uses->types[i]));
        }
    }
    if (both) {
        message_say(message,
                    "%s. But recursion is monomorphic: inside its own definition a name has one "
                    "type, and is generalised only afterwards.",
                    both);
    }
    return both != NULL;
}

static bool teach_definition(Message *message, const Uses *uses) {
    static const char *const REASONS[] = {
        [GENERALISE_ALL] = "its `let` cannot generalise a type variable that belongs to a "
                           "parameter or to another monomorphic name in scope",
        [GENERALISE_RESTRICTED] = "its definition is a computation that might make a reference, "
                                  "so the value restriction keeps it from being generalised",
        [GENERALISE_MONO] = "under `:set let mono` no `let` generalises",
        [GENERALISE_INLINE] = NULL,
    };
    Search *search = message->search;
    const Event *event = generalisation_of(&uses->trial, uses->local->binder);
    if (!event || uses->local->quantified.count > 0 || !REASONS[event->general.mode]) {
        return false;
    }
    for (uint32_t i = 0; i < uses->sites.count; i++) {
        if (!types_agree(search->typing, uses->local->type, uses->types[i])) {
            return false;
        }
    }
    const char *both = two_uses(search, uses, false);
    if (both) {
        message_say(message, "%s. But it is monomorphic: %s.", both, REASONS[event->general.mode]);
    }
    return both != NULL;
}

static bool teach(Message *message, const Local *local) {
    Uses *uses = ARENA_NEW(message->search->arena, Uses);
    bool taught = mask_uses(message->search, local, uses) &&
                  (local->kind == LOCAL_LAMBDA      ? teach_parameter(message, uses)
                   : local->kind == LOCAL_RECURSIVE ? teach_recursion(message, uses)
                                                    : teach_definition(message, uses));
    trial_finish(message->search, &uses->trial);
    return taught;
}

/* x x */
static bool teach_self_application(Message *message) {
    const Search *search = message->search;
    const Site *call = site_of(search, search->error->expr);
    if (search->error->step.rule != UNIFY_OCCURS || !call || call->expr->kind != EXPR_APPLY) {
        return false;
    }
    const Site *function = call->children.items[0];
    const Local *local = function->judgement ? function->judgement->local : NULL;
    if (!local || local->kind == LOCAL_LET ||
        local->binder != site_binder(call->children.items[1])) {
        return false;
    }
    message_say(message, "%s is applied to itself, so its type would be its own argument type.",
                name_of(search, local));
    return true;
}

void lessons_add(Message *message) {
    Search *search = message->search;
    if (teach_self_application(message) || definitions_note_weak(message)) {
        return;
    }
    PointerMap tried = {0};
    for (uint32_t i = 0; i < search->sites.count && tried.count < NAMES_TRIED; i++) {
        const Site *site = search->sites.items[i];
        const Local *local = site->helps && site->judgement ? site->judgement->local : NULL;
        if (local && site->part + 1 == search->parts.count && local->kind != LOCAL_MATCH &&
            !pointer_map_get(&tried, local)) {
            pointer_map_put(search->arena, &tried, local, &tried);
            if (teach(message, local)) {
                return;
            }
        }
    }
}
