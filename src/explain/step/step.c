/* :step: each term with its redex in focus, and the rule beside it. */
#include "readback.h"

typedef struct {
    Reducer *r;
    Document *document;
    Arena *arena; /* the document's */
    uint32_t steps, max_steps;
} Stepper;

static bool is_ascii(const Stepper *s) {
    return s->document->notation == NOTATION_ASCII;
}

static void add_term(Stepper *s, Reading reading, const Pretty *note) {
    Pretty *arrow = pretty_new(s->arena);
    pretty_text(arrow, s->steps == 0 ? "   " : is_ascii(s) ? "-> " : "→  ");
    document_add(s->document, (Block){BLOCK_REDUCTION, .label = arrow,
                                      .text = readback_print(s->r, reading.whole, reading.focus),
                                      .focus_is_later = true, .note = note});
}

/* ---- What a step did ---- */

static const char *step_rule_name(const Stepper *s, StepRule rule) {
    static const char *const NAMES[][2] = {
        [STEP_BETA] = {"β", "beta"}, [STEP_DELTA] = {"δ", "delta"}, [STEP_ETA] = {"η", "eta"},
        [STEP_MU] = {"μ", "mu"},     [STEP_LET] = {"let"},          [STEP_LETREC] = {"letrec"},
        [STEP_MATCH] = {"match"},    [STEP_UNFOLD] = {"unfold"},    [STEP_RAISE] = {"raise"},
        [STEP_TRY] = {"try"},        [STEP_SEQUENCE] = {"seq"},
    };
    return NAMES[rule][is_ascii(s) && NAMES[rule][1]];
}

static const Pretty *spell(const Stepper *s, Symbol *name) {
    return pretty_as(s->arena, ROLE_CODE, "%s",
                     name_to_string(s->arena, (Name){name, NULL}, s->document->notation));
}

/* `β  x := 3`, and then the binders that had to be renamed. */
static const Pretty *describe(Stepper *s, Move move, Reading reading, Renamings renamings) {
    enum { MOST_LISTED = 3, VALUE_WIDTH = 20 };
    Pretty *note = pretty_as(s->arena, ROLE_RULE, "%s", step_rule_name(s, move.rule));
    uint32_t count = move.binder ? move.binder->binds : 0;
    for (uint32_t i = 0; i < count && count <= MOST_LISTED; i++) {
        pretty_add(note, "%s%p := %p", i == 0 ? "  " : ", ", spell(s, move.binder->names[i]),
                   readback_line(s->r, reading.extras[i], VALUE_WIDTH));
    }
    for (uint32_t i = 0; i < renamings.count && i < MOST_LISTED; i++) {
        pretty_add(note, "%s%p to %p", i == 0 ? ", renaming " : ", ",
                   spell(s, renamings.items[i].from), spell(s, renamings.items[i].to));
    }
    return note;
}

/* The whole term round the focus. That node may be shared, so a copy of it marks the place. */
static Reading read_around_focus(Reducer *r, uint32_t bound) {
    size_t bytes = term_bytes(r->focus->count);
    Term *marked = memcpy(arena_alloc(r->heap.arena, bytes), r->focus, bytes);
    return readback_term(r, strategy_plug(r, marked), marked, r->bound.items, bound);
}

/* Shows a redex and contracts it. False if the result is too large to go on with. */
static bool take_step(Stepper *s, Move move) {
    Reducer *r = s->r;
    Reading before = read_around_focus(r, move.binder ? move.binder->binds : 0);
    Renamings renamings = {0};
    r->focus = strategy_plug(r, move.term);
    r->frames.count = 0;
    bool fits = rename_apart(r, r->focus, &renamings);
    add_term(s, before, describe(s, move, before, renamings));
    s->steps++;
    document_step(s->document);
    return fits;
}

/* ---- The first and last lines ---- */

static const Pretty *stopped(const Stepper *s) {
    return pretty_format(s->arena, "stopped after %u steps", s->steps);
}

/* Shows the last term, and returns the last line. */
static const Pretty *conclude(Stepper *s, Move move) {
    Reducer *r = s->r;
    if (move.kind == MOVE_STUCK) {
        add_term(s, read_around_focus(r, 0), pretty_as(s->arena, ROLE_ERROR, "no rule applies"));
        document_step(s->document);
    } else {
        add_term(s, readback_term(r, strategy_plug(r, r->focus), NULL, NULL, 0), NULL);
    }
    if (move.kind == MOVE_NONE) {
        return outcome_result(r);
    }
    return move.kind == MOVE_REDUCE ? stopped(s)
                                    : pretty_format(s->arena, "stuck: %p", outcome_reason(r, move));
}

static const Pretty *take_steps(Stepper *s) {
    Reducer *r = s->r;
    size_t most_bytes = s->arena->size + LIMIT_STEPPED_BYTES;
    ArenaMark blank = arena_mark(&r->sheet);
    for (bool fits = rename_apart(r, r->focus, &(Renamings){0}); fits;) {
        r->heap.work = 0; /* the lecturer's limit is on steps */
        Move move = strategy_next(r);
        if (move.kind != MOVE_REDUCE || s->steps == s->max_steps || s->arena->size > most_bytes) {
            return conclude(s, move);
        }
        fits = take_step(s, move) && (!reducer_is_full(r) || reducer_collect(r));
        arena_release(&r->sheet, blank);
    }
    document_line(s->document, "The term is too large to step: the limit is %d nodes.",
                  LIMIT_STEPPED_TERM);
    return stopped(s);
}

static void run_steps(Reducer *r, Document *document) {
    Stepper s = {r, document, document->arena, 0, r->options.max_steps};
    if (r->options.eta && strategy_is_weak(r)) {
        document_line(document, "(%s applies under --normal and --applicative only.)",
                      step_rule_name(&s, STEP_ETA));
    }
    const Pretty *last_line = take_steps(&s);
    document_add(document, (Block){BLOCK_RESULT, .text = last_line});
}

Explanation explain_step(Explainer *explainer, Item *subject, StepOptions options) {
    return (Explanation){reducer_run(explainer, subject, options, run_steps)};
}
