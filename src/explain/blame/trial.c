/* Asking W about an edited tree, and putting everything back. */
#include "search.h"

#include "milner/typing/unify.h"

/* Counted as errors when W could not go on, since what it did not reach may hold any number. */
enum { ERRORS_UNSEEN = 1000 };

/* Types that grow count as work by their memory: a unit is about what a subterm costs. */
enum { BYTES_PER_WORK = 256 };

static void undo_edits(Search *search) {
    while (search->edit_count > 0) {
        const Edit *edit = &search->edits[--search->edit_count];
        memcpy(edit->place, edit->saved, edit->size);
    }
}

typedef struct {
    Search search;
    void (*body)(Search *search, void *state);
    void *state;
} Protected;

static void run_protected(void *argument) {
    Protected *call = argument;
    call->body(&call->search, call->state);
}

bool search_within_limits(Explainer *explainer, void (*body)(Search *search, void *state),
                          void *state) {
    Typing *typing = explainer->typing;
    Protected call = {
        .search = {.explainer = explainer, .typing = typing, .arena = typing->scratch},
        .body = body,
        .state = state};
    TypingMark mark = typing_mark(typing);
    ArenaMark memory = arena_mark(typing->scratch);
    Arena *keep = typing->keep;
    typing->keep = typing->scratch; /* what a trial defines ends with it */
    Failure failure = guard_protect(typing->guard, run_protected, &call);
    undo_edits(&call.search);
    typing_rollback(typing, mark);
    typing->keep = keep;
    if (failure == FAILURE_INTERRUPT) {
        guard_rethrow(typing->guard);
    }
    if (failure != FAILURE_NONE) {
        arena_release(typing->scratch, memory);
    }
    return failure == FAILURE_NONE;
}

void search_spend(Search *search, uint64_t work) {
    guard_check(search->typing->guard);
    search->work += work;
    if (search->work > LIMIT_BLAME_WORK) {
        guard_fail(search->typing->guard, FAILURE_LIMIT, "The search for the mistake is too long");
    }
}

void trial_edit(Search *search, const void *place, const void *value, size_t size) {
    if (search->edit_count < MAX_EDITS) {
        Edit *edit = &search->edits[search->edit_count++];
        *edit = (Edit){.place = (void *)place, .size = size};
        memcpy(edit->saved, place, size);
        memcpy(edit->place, value, size);
    }
}

void trial_replace(Search *search, const Site *site, Expr *replacement) {
    trial_edit(search, (const void *)site->slot, (const void *)&replacement, sizeof(Expr *));
}

/* `env` with the values that this trial has inferred again in place of the committed ones. */
static Env with_redefinitions(Search *search, Env env, Entries redefined) {
    for (uint32_t i = 0; i < redefined.count; i++) {
        const Entry *entry = redefined.items[i];
        const Entry *old = env_find(env, SPACE_VALUE, entry->name);
        if (old && entry_value(old)->binder == entry_value(entry)->binder) {
            env = env_add(search->arena, env, *entry);
        }
    }
    return env;
}

static void add_definitions(Search *search, Entries *redefined, Env env, Env base) {
    Entries added = env_since(search->arena, env, base);
    for (uint32_t i = 0; i < added.count; i++) {
        if (added.items[i]->space == SPACE_VALUE) {
            VECTOR_PUSH(search->arena, *redefined, added.items[i]);
        }
    }
}

static bool ends_inference(const TypeError *error) {
    return error->kind == TYPE_ERROR_UNBOUND ? error->space != SPACE_VALUE
                                             : error->kind != TYPE_ERROR_EQUATION;
}

static void count_nodes(Type *type, uint32_t *count) {
    type = type_resolve(type);
    ++*count;
    for (uint32_t i = 0; i < type->arity && *count < TYPE_NODES_SEEN; i++) {
        count_nodes(type->args[i], count);
    }
}

static uint32_t size_of_result(const Inferred *inferred, Env before) {
    const Entry *entry = inferred->env.latest;
    bool defines = entry != before.latest && entry->space == SPACE_VALUE;
    Type *type = defines ? entry_value(entry)->scheme : inferred->type;
    uint32_t count = 0;
    if (type) {
        count_nodes(type, &count);
    }
    return count;
}

void trial_run(Search *search, Trial *trial, uint32_t first, TrialMode mode) {
    *trial = (Trial){.types = typing_mark(search->typing), .memory = arena_mark(search->arena)};
    InferOptions options = search->explainer->rules;
    options.keep_going = mode != TRIAL_TO_FAILURE;
    options.log = mode == TRIAL_COUNT ? NULL : &trial->record;
    size_t size = search->arena->size;
    uint64_t work = 0;
    Entries redefined = {0};
    for (uint32_t i = first; i < search->parts.count && trial->errors == 0; i++) {
        Part *part = &search->parts.items[i];
        Env env = with_redefinitions(search, part->env, redefined);
        Inferred inferred = infer_item(search->typing, env, &part->item, &options);
        bool last = i + 1 == search->parts.count;
        trial->errors = inferred.error_count;
        trial->error = inferred.error;
        if (inferred.error && (!last || ends_inference(inferred.error))) {
            trial->errors += ERRORS_UNSEEN;
        }
        if (last) {
            trial->type_size = size_of_result(&inferred, env);
        } else {
            add_definitions(search, &redefined, inferred.env, env);
        }
        work += part->cost;
    }
    undo_edits(search);
    trial->end = typing_now(search->typing);
    search_spend(search, work + (search->arena->size - size) / BYTES_PER_WORK);
}

void trial_finish(Search *search, const Trial *trial) {
    typing_rollback(search->typing, trial->types);
}

void trial_discard(Search *search, const Trial *trial) {
    trial_finish(search, trial);
    arena_release(search->arena, trial->memory);
}

uint32_t trial_count_errors(Search *search, uint32_t first) {
    Trial trial;
    trial_run(search, &trial, first, TRIAL_COUNT);
    trial_discard(search, &trial);
    return trial.errors;
}

const Judgement *trial_judgement(const Trial *trial, const Expr *expr) {
    for (uint32_t i = 0; i < trial->record.events.count; i++) {
        const Event *event = &trial->record.events.items[i];
        if (event->kind == EVENT_ENTER && event->judgement->expr == expr) {
            return event->judgement;
        }
    }
    return NULL;
}

Expr *expr_copy(Search *search, const Expr *expr) {
    Expr *copy = ARENA_NEW(search->arena, Expr);
    *copy = *expr;
    return copy;
}

Expr *expr_masked(Search *search, const Expr *expr) {
    Expr *hole = ARENA_NEW(search->arena, Expr);
    *hole = (Expr){.kind = EXPR_HOLE, .flags = EXPR_MASKED, .span = expr->span};
    return hole;
}
