/* Asking W about a changed program, and putting everything back. */
#include "search.h"

#include "milner/syntax/parser.h"
#include "milner/typing/unify.h"

/* Counted as errors when W could not go on, since what it did not reach may hold any number. */
enum { ERRORS_UNSEEN = 1000 };

/* Types that grow count as work by their memory: a unit is about what a subterm costs. */
enum { BYTES_PER_WORK = 256 };

/* ---- Limits ---- */

static void undo_changes(Search *search) {
    while (search->changes.count > 0) {
        const SavedSlot *saved = &search->changes.items[--search->changes.count];
        memcpy(saved->slot, (const void *)&saved->node, sizeof saved->node);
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
    undo_changes(&call.search);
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

bool search_is_late(const Search *search) {
    return search->work > LIMIT_BLAME_WORK / 3;
}

/* ---- Changing the tree ---- */

Expr *expr_new(Search *search, Expr expr) {
    Expr *node = ARENA_NEW(search->arena, Expr);
    *node = expr;
    return node;
}

Expr *expr_hole(Search *search, Span span) {
    return expr_new(search, (Expr){.kind = EXPR_HOLE, .flags = EXPR_MASKED, .span = span});
}

static void *replace(Search *search, const Site *site, void *node) {
    SavedSlot saved = {site->slot, NULL};
    memcpy((void *)&saved.node, site->slot, sizeof saved.node);
    VECTOR_PUSH(search->arena, search->changes, saved);
    memcpy(site->slot, (const void *)&node, sizeof node);
    return node;
}

void *trial_hide(Search *search, const Site *site) {
    if (site->pattern) {
        Pattern *any = ARENA_NEW(search->arena, Pattern);
        *any = (Pattern){.kind = PATTERN_ANY, .span = site->span};
        return replace(search, site, any);
    }
    if (site->annotation) {
        TypeExpr *any = ARENA_NEW(search->arena, TypeExpr);
        *any = (TypeExpr){.kind = TYPE_EXPR_ANY, .span = site->span};
        return replace(search, site, any);
    }
    return replace(search, site, expr_hole(search, site->span));
}

static void hide_uses(Pattern *variable, void *search) {
    Sites uses = binder_uses(search, variable->alias.binder);
    for (uint32_t i = 0; i < uses.count; i++) {
        trial_hide(search, uses.items[i]);
    }
}

void *trial_mask(Search *search, const Site *site) {
    if (site->pattern) {
        pattern_each_variable(site->pattern, hide_uses, search);
    }
    return trial_hide(search, site);
}

Expr *trial_sequence(Search *search, const Site *site, Expr *first, Expr *rest) {
    Expr sequence = {.kind = EXPR_SEQUENCE, .span = site->span, .pair = {first, rest}};
    return replace(search, site, expr_new(search, sequence));
}

/* ---- Inferring ---- */

/* A value that this trial has inferred again, and the item that defined it at first. */
typedef struct {
    const Entry *entry;
    const Item *original;
} Redefinition;

typedef VECTOR(Redefinition) Redefinitions;

static Env with_redefinitions(Search *search, Env env, Redefinitions redefined) {
    Env changed = env;
    for (uint32_t i = 0; i < redefined.count; i++) {
        const Entry *entry = redefined.items[i].entry;
        const Entry *old = env_find(env, SPACE_VALUE, entry->name);
        if (old && entry_value(old)->item == redefined.items[i].original) {
            changed = env_add(search->arena, changed, *entry);
        }
    }
    return changed;
}

static void add_redefinitions(Search *search, Redefinitions *redefined, const Item *original,
                              Entries added) {
    for (uint32_t i = 0; i < added.count; i++) {
        if (added.items[i]->space == SPACE_VALUE) {
            VECTOR_PUSH(search->arena, *redefined, ((Redefinition){added.items[i], original}));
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

/* Returns the environment after the items. */
static Env infer_items(Search *search, Trial *trial, Env env, Items items, InferOptions options,
                       bool last) {
    for (uint32_t i = 0; i < items.count && trial->errors == 0; i++) {
        Inferred inferred = infer_item(search->typing, env, items.items[i], &options);
        const Entry *latest = inferred.env.latest;
        bool defines = latest != env.latest && latest->space == SPACE_VALUE;
        trial->type = defines ? entry_value(latest)->scheme : inferred.type;
        trial->errors = inferred.error_count;
        trial->error = inferred.error;
        if (inferred.error && (!last || i + 1 < items.count || ends_inference(inferred.error))) {
            trial->errors += ERRORS_UNSEEN;
        }
        env = inferred.env;
    }
    return env;
}

typedef struct {
    Typing *typing;
    Env env;
} ParseScope;

static CapitalMeaning meaning_of(void *scope, Symbol *name) {
    Env env = ((const ParseScope *)scope)->env;
    if (env_find(env, SPACE_CONSTRUCTOR, name)) {
        return CAPITAL_CONSTRUCTOR;
    }
    return env_find(env, SPACE_VALUE, name) ? CAPITAL_VALUE : CAPITAL_UNKNOWN;
}

static bool module_has_constructor(void *state, Name module, Symbol *name) {
    const ParseScope *scope = state;
    Name qualified = {.symbol = name, .module = &module};
    return typing_find(scope->typing, scope->env, SPACE_CONSTRUCTOR, qualified) != NULL;
}

static bool parse_text(Search *search, Env env, const char *text, Items *items) {
    ParseScope scope = {search->typing, env};
    ParseOptions options = {.arena = search->arena,
                            .symbols = search->typing->symbols,
                            .dialect =
                                search->explainer->rules.textbook ? DIALECT_LECTURE : DIALECT_OCAML,
                            .capital = meaning_of,
                            .scope = &scope,
                            .module_has_constructor = module_has_constructor};
    const Source *source = source_new(search->arena, NULL, text, strlen(text));
    return parse_items(&options, source, (Span){0, source->length}, items).status == PARSE_OK;
}

void trial_run_edited(Search *search, Trial *trial, uint32_t first, const char *text,
                      TrialMode mode) {
    *trial = (Trial){.types = typing_mark(search->typing), .memory = arena_mark(search->arena)};
    InferOptions options = search->explainer->rules;
    options.keep_going = mode != TRIAL_TO_FAILURE;
    options.log = mode == TRIAL_COUNT ? NULL : &trial->log;
    size_t size = search->arena->size;
    uint64_t work = 0;
    Redefinitions redefined = {0};
    for (uint32_t i = first; i < search->items.count && trial->errors == 0; i++) {
        SearchedItem *searched = &search->items.items[i];
        Item *item = &searched->item;
        Items items = {&item, 1};
        Env env = with_redefinitions(search, searched->env, redefined);
        if (text && i == first && !parse_text(search, env, text, &items)) {
            trial->errors = 2 * ERRORS_UNSEEN;
        }
        Env after = infer_items(search, trial, env, items, options, i == search_last(search));
        if (i < search_last(search)) {
            add_redefinitions(search, &redefined, searched->original,
                              env_since(search->arena, after, env));
        }
        work += (uint64_t)searched->cost * (text && i == first ? 2 : 1);
    }
    undo_changes(search);
    if (trial->errors > 0) {
        trial->type = NULL;
    } else if (trial->type) {
        count_nodes(trial->type, &trial->type_size);
    }
    trial->end = typing_now(search->typing);
    search_spend(search, work + (search->arena->size - size) / BYTES_PER_WORK);
}

void trial_run(Search *search, Trial *trial, uint32_t first, TrialMode mode) {
    trial_run_edited(search, trial, first, NULL, mode);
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

const Judgement *trial_judgement(const Trial *trial, const void *node) {
    for (uint32_t i = 0; i < trial->log.events.count; i++) {
        const Event *event = &trial->log.events.items[i];
        if (event->kind == EVENT_ENTER &&
            (event->judgement->expr == node || event->judgement->pattern == node)) {
            return event->judgement;
        }
    }
    return NULL;
}
