/* Running a reducer, and its memory: two arenas, and a copy of the live terms from one to the
 * other. A long run makes far more terms than it keeps. */
#include "reducer.h"

enum { FIRST_COLLECTION = 4 << 20 };

typedef struct {
    Reducer *r;
    Maker to;
    VECTOR(Term **) places;
} Copier;

static Term *copy_node(Maker *to, Term *term) {
    size_t bytes = term_bytes(term->count);
    Term *copy = memcpy(arena_alloc(to->arena, bytes), term, bytes);
    copy->permanent = to->permanent;
    to->work += bytes;
    if (term->kind == TERM_CONSTANT && term->constant.kind == CONSTANT_STRING) {
        copy->constant.bytes =
            arena_copy_text(to->arena, term->constant.bytes, term->constant.length);
        to->work += term->constant.length;
    }
    term->kind = TERM_MOVED;
    term->moved = copy;
    return copy;
}

/* The places that are still to be done wait in the sheet, so a deep term takes no stack. */
static void evacuate(Copier *copier, Term **root) {
    Arena *sheet = &copier->r->sheet;
    VECTOR_PUSH(sheet, copier->places, root);
    while (copier->places.count > 0) {
        guard_check(sheet->guard);
        Term **place = copier->places.items[--copier->places.count];
        if (!*place || (*place)->permanent) {
            continue;
        }
        if ((*place)->kind == TERM_MOVED) {
            *place = (*place)->moved;
            continue;
        }
        Term *copy = *place = copy_node(&copier->to, *place);
        if (copy->kind == TERM_CELL) {
            VECTOR_PUSH(sheet, copier->places, &copy->cell.contents);
        }
        for (uint32_t i = copy->count; i-- > 0;) {
            VECTOR_PUSH(sheet, copier->places, &copy->parts[i]);
        }
    }
}

/* A frame's parent still holds what was in the hole when it was entered, which is garbage. The
 * parent may be shared, so the frame gets a copy of its own. */
static void evacuate_frame(Copier *copier, Frame *frame) {
    Maker *to = &copier->to;
    const Term *parent = frame->parent;
    if (parent->kind != TERM_MOVED) {
        size_t bytes = term_bytes(parent->count);
        Term *copy = frame->parent = memcpy(arena_alloc(to->arena, bytes), parent, bytes);
        to->work += bytes;
        copy->permanent = false;
        copy->parts[frame->index] = NULL;
        for (uint32_t i = 0; i < copy->count; i++) {
            evacuate(copier, &copy->parts[i]);
        }
    } else {
        evacuate(copier, &frame->parent);
    }
}

static void evacuate_made(Copier *copier) {
    Reducer *r = copier->r;
    for (uint32_t i = 0; i < r->made.count; i++) {
        evacuate(copier, &r->made.items[i]->body);
    }
}

/* Returns the bytes that are live. The work of `to` counts them, unlike an arena's size, in the
 * same way wherever a pointer has 64 bits. */
static uint64_t collect(Reducer *r) {
    Arena *from = r->heap.arena;
    ArenaMark blank = arena_mark(&r->sheet);
    Copier copier = {r, {.arena = &r->spaces[from == &r->spaces[0]]}};
    evacuate(&copier, &r->focus);
    for (uint32_t i = 0; i < r->frames.count; i++) {
        guard_check(r->guard);
        evacuate_frame(&copier, &r->frames.items[i]);
    }
    for (uint32_t i = 0; i < r->cells.count; i++) {
        evacuate(&copier, &r->cells.items[i]);
    }
    for (uint32_t i = 0; i < r->globals->copied_cells.count && !r->is_aside; i++) {
        evacuate(&copier, &r->globals->copied_cells.items[i]->cell.contents);
    }
    evacuate_made(&copier);
    Maker to = copier.to;
    arena_release(&r->sheet, blank);
    arena_release(from, (ArenaMark){0});
    r->folded_names = (PointerMap){0};
    r->heap.arena = to.arena;
    r->heap.work += to.work / sizeof(Term);
    r->collect_at = 2 * to.arena->size + FIRST_COLLECTION;
    return to.work;
}

const char *reducer_exhausted(Reducer *r) {
    if (r->heap.work > r->most_work) {
        return "the term may have no value";
    }
    if (r->frames.count > LIMIT_REDUCER_DEPTH) {
        return "Stack overflow, so the recursion may have no end";
    }
    if (r->output.length > LIMIT_REDUCER_STRING) {
        return "the output may have no end";
    }
    if (r->heap.arena->size > r->collect_at && collect(r) > LIMIT_REDUCER_BYTES) {
        return "Out of memory, so the term may grow without end";
    }
    return NULL;
}

/* ---- Steps ---- */

bool reducer_restarts(Reducer *r) {
    if (!r->had_effect || r->in_ocaml_order || r->options.strategy != STRATEGY_CBV) {
        return false;
    }
    r->in_ocaml_order = true;
    r->focus = r->subject;
    r->frames.count = r->revealed = 0;
    r->seen = (PointerMap){0};
    r->write = (Write){0};
    r->heap.work = 0;
    return true;
}

void reducer_take(Reducer *r, Move move) {
    if (r->write.cell) {
        Cell *cell = &r->write.cell->cell;
        cell->contents = r->write.contents;
        cell->state = (uint8_t)r->write.state;
        cell->is_used = true;
        r->last_written = cell->serial;
        r->write.cell = NULL;
    }
    if (r->write.printed.length > 0) {
        text_add_bytes(&r->output, r->write.printed.bytes, r->write.printed.length);
        r->write.printed.length = 0;
        r->writes++;
    }
    r->focus = move.term;
}

typedef struct {
    uint64_t fingerprint;
    uint32_t steps;
} Sighting;

uint32_t reducer_repeats(Reducer *r, uint32_t steps) {
    enum { MOST_NODES = 2000, MOST_DEPTH = 200 };
    if (r->frames.count > MOST_DEPTH) {
        return 0;
    }
    const Term *term = strategy_plug(r, r->focus);
    uint32_t budget = MOST_NODES;
    uint64_t fingerprint = term_fingerprint(r->guard, term, &budget) + r->writes;
    const void *key = (const void *)(uintptr_t)(fingerprint | 1);
    const Sighting *before = pointer_map_get(&r->seen, key);
    if (before && before->fingerprint == fingerprint && budget > 0) {
        return steps - before->steps;
    }
    Sighting *now = ARENA_NEW(r->scratch, Sighting);
    *now = (Sighting){fingerprint, steps};
    pointer_map_put(r->scratch, &r->seen, key, now);
    return 0;
}

/* ---- Remarks ---- */

void reducer_remark(Reducer *r, const char *format, ...) {
    enum { MOST_REMARKS = 6 };
    Globals *globals = r->globals;
    if (globals->remarks.count == MOST_REMARKS) {
        return;
    }
    Pretty *remark = pretty_new(r->scratch);
    va_list arguments;
    va_start(arguments, format);
    pretty_vadd(remark, format, arguments);
    va_end(arguments);
    const char *text = pretty_string(r->scratch, remark);
    for (uint32_t i = 0; i < globals->remarks.count; i++) {
        if (strcmp(text, pretty_string(r->scratch, globals->remarks.items[i])) == 0) {
            return;
        }
    }
    VECTOR_PUSH(r->scratch, globals->remarks, remark);
}

uint32_t reducer_add_remarks(Reducer *r, Document *document, uint32_t first) {
    for (uint32_t i = first; i < r->globals->remarks.count; i++) {
        document_line(document, "(%p)", r->globals->remarks.items[i]);
    }
    return r->globals->remarks.count;
}

/* ---- Runs ---- */

typedef struct {
    Reducer reducer;
    ReducerBody *body;
    Explanation explanation;
    void *state;
} Job;

static void run_job(void *argument) {
    Job *job = argument;
    job->body(&job->reducer, &job->explanation, job->state);
}

static Job *job_new(Explainer *explainer, StepOptions options, ReducerBody *body, void *state) {
    Typing *typing = explainer->typing;
    Job *job = ARENA_NEW(typing->scratch, Job);
    job->reducer = (Reducer){explainer,
                             typing->guard,
                             typing->scratch,
                             options,
                             .most_work = LIMIT_UNTYPED_WORK,
                             .collect_at = FIRST_COLLECTION};
    job->reducer.output.arena = typing->scratch;
    job->body = body;
    job->state = state;
    return job;
}

static void job_run(Job *job) {
    Reducer *r = &job->reducer;
    arena_init(&r->spaces[0], r->guard);
    arena_init(&r->spaces[1], r->guard);
    arena_init(&r->sheet, r->guard);
    r->heap.arena = &r->spaces[0];
    Failure failure = guard_protect(r->guard, run_job, job);
    arena_free(&r->spaces[0]);
    arena_free(&r->spaces[1]);
    arena_free(&r->sheet);
    if (failure != FAILURE_NONE) {
        guard_rethrow(r->guard);
    }
}

Explanation reducer_run(Explainer *explainer, const Item *subject, StepOptions options,
                        ReducerBody *body, void *state) {
    Job *job = job_new(explainer, options, body, state);
    Arena *scratch = job->reducer.scratch;
    job->reducer.globals = ARENA_NEW(scratch, Globals);
    job->explanation.document =
        document_new(scratch, (Location){subject->source, subject->span}, explainer->notation);
    job_run(job);
    return job->explanation;
}

static void evaluate_aside(Reducer *r, Explanation *explanation, void *state) {
    (void)explanation;
    Evaluation *evaluation = state;
    Move move = strategy_next(r);
    for (; move.kind == MOVE_REDUCE && !evaluation->ran_out; move = strategy_next(r)) {
        reducer_take(r, move);
        evaluation->ran_out = reducer_exhausted(r) != NULL;
        evaluation->made_tag |= move.rule == STEP_EXCEPTION;
    }
    evaluation->made_lazy = move.kind == MOVE_NONE && r->made_lazy;
    if (move.kind == MOVE_NONE && !r->made_lazy) {
        Copier permanent = {r, {.arena = r->scratch, .permanent = true}};
        evacuate(&permanent, &r->focus);
        evacuate_made(&permanent);
        evaluation->value = r->focus;
    }
}

Evaluation reducer_evaluate_aside(Reducer *r, Term *term, const char *module) {
    guard_check(r->guard);
    Evaluation evaluation = {0};
    StepOptions options = {r->options.machine, r->options.named_terms, STRATEGY_CBV};
    Job *job = job_new(r->explainer, options, evaluate_aside, &evaluation);
    Reducer *aside = &job->reducer;
    aside->globals = r->globals;
    aside->is_aside = aside->in_ocaml_order = true;
    aside->module = module;
    aside->most_work = r->most_work;
    aside->focus = term;
    job_run(job);
    return evaluation;
}
