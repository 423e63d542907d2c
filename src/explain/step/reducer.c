/* The reducer's memory: two arenas, and a copy of the live terms from one to the other. A long run
 * makes far more terms than it keeps. */
#include "reducer.h"

enum { FIRST_COLLECTION = 4 << 20 };

static Term *copy_node(Arena *to, Term *term) {
    size_t bytes = term_bytes(term->count);
    Term *copy = memcpy(arena_alloc(to, bytes), term, bytes);
    if (term->kind == TERM_CONSTANT && term->constant.kind == CONSTANT_STRING) {
        copy->constant.bytes = arena_copy_text(to, term->constant.bytes, term->constant.length);
    }
    term->kind = TERM_MOVED;
    term->moved = copy;
    return copy;
}

/* Loops on the last part, so that a long list takes no stack. */
static void evacuate(Arena *to, Term **place) {
    while (*place && !(*place)->permanent) {
        guard_check(to->guard);
        if ((*place)->kind == TERM_MOVED) {
            *place = (*place)->moved;
            return;
        }
        Term *copy = *place = copy_node(to, *place);
        if (copy->count == 0) {
            return;
        }
        for (uint32_t i = 0; i + 1 < copy->count; i++) {
            evacuate(to, &copy->parts[i]);
        }
        place = &copy->parts[copy->count - 1];
    }
}

/* A frame's parent still holds what was in the hole when it was entered, which is garbage. The
 * parent may be shared, so the frame gets a copy of its own. */
static void evacuate_frame(Arena *to, Frame *frame) {
    const Term *parent = frame->parent;
    if (parent->kind != TERM_MOVED && parent->count > 0) {
        size_t bytes = term_bytes(parent->count);
        Term *copy = frame->parent = memcpy(arena_alloc(to, bytes), parent, bytes);
        copy->permanent = false;
        copy->parts[frame->index] = NULL;
        for (uint32_t i = 0; i < copy->count; i++) {
            evacuate(to, &copy->parts[i]);
        }
    } else {
        evacuate(to, &frame->parent);
    }
}

bool reducer_collect(Reducer *r) {
    Arena *from = r->heap.arena;
    Arena *to = &r->spaces[from == &r->spaces[0]];
    evacuate(to, &r->focus);
    for (uint32_t i = 0; i < r->frames.count; i++) {
        guard_check(r->guard);
        evacuate_frame(to, &r->frames.items[i]);
    }
    for (uint32_t i = 0; i < r->definitions.count; i++) {
        evacuate(to, &r->definitions.items[i]->body);
    }
    arena_release(from, (ArenaMark){0});
    r->heap.arena = to;
    r->heap.work += to->size / sizeof(Term);
    r->collect_at = 2 * to->size + FIRST_COLLECTION;
    return to->size <= LIMIT_REDUCER_BYTES;
}

typedef struct {
    Reducer reducer;
    const Item *subject;
    void (*body)(Reducer *r, Document *document);
    Document *document;
} Job;

static void run_job(void *argument) {
    Job *job = argument;
    job->reducer.focus = translate_subject(&job->reducer, job->subject);
    job->body(&job->reducer, job->document);
}

Document *reducer_run(Explainer *explainer, const Item *subject, StepOptions options,
                      void (*body)(Reducer *r, Document *document)) {
    Guard *guard = explainer->typing->guard;
    Arena *scratch = explainer->typing->scratch;
    Job job = {
        {explainer, guard, scratch, options, .collect_at = FIRST_COLLECTION},
        subject,
        body,
        document_new(scratch, (Location){subject->source, subject->span}, explainer->notation)};
    Reducer *r = &job.reducer;
    arena_init(&r->spaces[0], guard);
    arena_init(&r->spaces[1], guard);
    arena_init(&r->sheet, guard);
    r->heap.arena = &r->spaces[0];
    Failure failure = guard_protect(guard, run_job, &job);
    arena_free(&r->spaces[0]);
    arena_free(&r->spaces[1]);
    arena_free(&r->sheet);
    if (failure != FAILURE_NONE) {
        guard_rethrow(guard);
    }
    return job.document;
}
