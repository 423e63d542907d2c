/* :step: each term with its redex in focus, and the rule beside it. */
#include "readback.h"

typedef struct {
    Block block;
    Clauses clauses;
} Line;

typedef struct {
    Reducer *r;
    Document *document;
    Arena *arena; /* the document's */
    uint32_t steps;
    uint32_t moves, moves_shown; /* all steps, unseen ones too: so far, and up to the last line */
    uint32_t remarks;            /* that are in the document */
    Legend legend;

    /* For --calls. */
    const Term *callee;  /* what the last step made of a function that is being called */
    uint32_t call_depth; /* of the latest call, plus 1; 0 once it has returned */
    Line returned;       /* the term just after that, which is shown if no call follows */
} Stepper;

static bool is_ascii(const Stepper *s) {
    return s->document->notation == NOTATION_ASCII;
}

static void add_line(Stepper *s, Line line) {
    Pretty *arrow = pretty_new(s->arena);
    pretty_text(arrow, s->steps == 0 ? "   " : is_ascii(s) ? "-> " : "→  ");
    line.block.label = arrow;
    s->remarks = reducer_add_remarks(s->r, s->document, s->remarks);
    document_add(s->document, line.block);
    legend_show(s->r, &s->legend, line.clauses, s->document);
}

/* The whole term as it is now, with the node in focus marked if `marked`. That node may be shared,
 * so a copy of it marks the place. */
static Line read_line(Stepper *s, bool marked, uint32_t bound, Reading *reading) {
    Reducer *r = s->r;
    size_t bytes = term_bytes(r->focus->count);
    Term *whole = strategy_plug(r, r->focus);
    Terms cells = outcome_cells(r, whole);
    Line line = {{BLOCK_REDUCTION, .focus_is_later = true, .store = outcome_store(r, cells)}};
    Term *copy = marked ? memcpy(arena_alloc(r->heap.arena, bytes), r->focus, bytes) : NULL;
    *reading =
        readback_term(r, marked ? strategy_plug(r, copy) : whole, copy, r->bound.items, bound);
    line.block.text = readback_print(r, reading->whole, reading->focus);
    line.clauses = legend_draft(r, &s->legend, whole, cells);
    return line;
}

/* ---- What a step did ---- */

static const char *step_rule_name(const Stepper *s, StepRule rule) {
    static const char *const NAMES[][2] = {
        [STEP_BETA] = {"β", "beta"}, [STEP_DELTA] = {"δ", "delta"},
        [STEP_ETA] = {"η", "eta"},   [STEP_MU] = {"μ", "mu"},
        [STEP_LET] = {"let"},        [STEP_LETREC] = {"letrec"},
        [STEP_MATCH] = {"match"},    [STEP_UNFOLD] = {"unfold"},
        [STEP_RAISE] = {"raise"},    [STEP_TRY] = {"try"},
        [STEP_SEQUENCE] = {"seq"},   [STEP_ALLOCATE] = {"ref"},
        [STEP_READ] = {"deref"},     [STEP_WRITE] = {"assign"},
        [STEP_LAZY] = {"lazy"},      [STEP_FORCE] = {"force"},
        [STEP_PRINT] = {"print"},    [STEP_WHILE] = {"while"},
        [STEP_FOR] = {"for"},        [STEP_EXCEPTION] = {"exception"},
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

/* ---- Which steps are shown ---- */

/* Whether the move applies a function, or unfolds one that is being applied. */
static bool is_call(const Reducer *r) {
    const Term *redex = r->focus;
    const Frame *frame = r->frames.count > 0 ? &r->frames.items[r->frames.count - 1] : NULL;
    if (term_is_folded(redex)) {
        return frame && frame->parent->kind == TERM_APPLY && frame->index == 0;
    }
    return redex->kind == TERM_APPLY && term_parameters(redex->parts[0]) > 0;
}

/* Under --calls: whether the move is the first of a call. The steps that give a function its other
 * arguments are not. */
static bool starts_call(Stepper *s, Move move) {
    Reducer *r = s->r;
    const Term *function = r->focus->kind == TERM_APPLY ? r->focus->parts[0] : r->focus;
    bool calls = is_call(r);
    bool starts = calls && function != s->callee;
    uint32_t depth = r->frames.count;
    while (calls && depth > 0 && r->frames.items[depth - 1].parent->kind == TERM_APPLY &&
           r->frames.items[depth - 1].index == 0) {
        depth--;
    }
    s->callee = calls && depth < r->frames.count ? move.term : NULL;
    if (starts) {
        s->call_depth = depth + 1;
        s->returned.block.text = NULL;
    } else if (depth + 1 < s->call_depth &&
               rename_apart(r, strategy_plug(r, r->focus), &(Renamings){0})) {
        s->call_depth = 0;
        s->returned = read_line(s, false, 0, &(Reading){0});
    }
    return starts;
}

static void advance(Stepper *s, Line line) {
    add_line(s, line);
    s->steps++;
    document_step(s->document);
}

/* Shows a redex and contracts it. */
static void take_shown_step(Stepper *s, Move move) {
    Reducer *r = s->r;
    Reading before;
    Line line = read_line(s, !r->options.calls || is_call(r), move.binder ? move.binder->binds : 0,
                          &before);
    reducer_take(r, move);
    if (!r->options.calls) {
        Renamings renamings = {0};
        r->focus = strategy_plug(r, r->focus);
        r->frames.count = 0;
        rename_apart(r, r->focus, &renamings);
        line.block.note = describe(s, move, before, renamings);
    }
    advance(s, line);
    r->heap.work = 0;
}

/* ---- The last lines ---- */

static const Pretty *stopped(const Stepper *s) {
    /* Scripts match this line, so it has no singular. */
    return pretty_format(s->arena, "stopped after %u steps", s->steps);
}

/* Shows the last term, and returns the last line. `why` says why a redex is left, or is NULL. */
static const Pretty *conclude(Stepper *s, Move move, const Pretty *why) {
    Reducer *r = s->r;
    if (s->returned.block.text && move.kind != MOVE_REDUCE) {
        advance(s, s->returned);
    }
    Line line = read_line(s, move.kind == MOVE_STUCK, 0, &(Reading){0});
    line.block.note =
        move.kind == MOVE_STUCK ? pretty_as(s->arena, ROLE_ERROR, "no rule applies") : NULL;
    add_line(s, line);
    if (move.kind == MOVE_STUCK || why) {
        document_step(s->document);
    }
    if (why) {
        document_line(s->document, "%p", why);
    }
    if (move.kind == MOVE_NONE) {
        return outcome_result(r);
    }
    return move.kind == MOVE_REDUCE ? stopped(s)
                                    : outcome_line(r, "stuck: ", outcome_reason(r, move));
}

static const Pretty *repetition(const Stepper *s, uint32_t period) {
    return period == 1 || s->r->options.calls
               ? pretty_format(s->arena, "The term reduces to itself, so it repeats for ever.")
               : pretty_format(s->arena,
                               "This is the term of %u steps ago, so it repeats for ever.", period);
}

/* Returns the last line, or NULL to start again. */
static const Pretty *take_steps(Stepper *s) {
    Reducer *r = s->r;
    enum { WATCHED_MOVES = 100 };
    size_t most_bytes = s->arena->size + LIMIT_STEPPED_BYTES;
    for (ArenaMark blank = arena_mark(&r->sheet);; arena_release(&r->sheet, blank)) {
        const Term *callee = s->callee;
        const Arena *space = r->heap.arena;
        const char *exhausted = reducer_exhausted(r);
        s->callee = space == r->heap.arena ? callee : r->focus; /* a collection moves terms */
        Move move = strategy_next(r);
        if (reducer_restarts(r)) {
            return NULL;
        }
        bool goes_on = move.kind == MOVE_REDUCE && !exhausted;
        bool is_shown = goes_on && move.rule != STEP_UNSEEN &&
                        (!r->options.calls || starts_call(s, move) || s->steps == 0);
        bool is_watched = goes_on && move.rule != STEP_UNSEEN &&
                          (is_shown || s->moves - s->moves_shown < WATCHED_MOVES);
        uint32_t period = is_watched ? reducer_repeats(r, s->moves) : 0;
        s->moves += move.rule != STEP_UNSEEN;
        if (goes_on && !is_shown && !period) {
            reducer_take(r, move);
            continue;
        }
        s->moves_shown = s->moves;
        if (!rename_apart(r, strategy_plug(r, r->focus), &(Renamings){0})) {
            document_line(s->document, "The term is too large to step: the limit is %d nodes.",
                          LIMIT_STEPPED_TERM);
            return stopped(s);
        }
        if (!goes_on || period || s->steps == r->options.max_steps || s->arena->size > most_bytes) {
            return conclude(
                s, move,
                period ? repetition(s, period)
                : exhausted && move.kind == MOVE_REDUCE
                    ? pretty_format(s->arena, "No call has come for a long time: %s.", exhausted)
                    : NULL);
        }
        take_shown_step(s, move);
    }
}

typedef struct {
    SubjectLine subject;
    bool needs_closure_names;
} Request;

static void run_steps(Reducer *r, Explanation *explanation, void *state) {
    Request *request = state;
    const Document *blank = explanation->document;
    r->is_shown = true;
    r->names_closures = request->needs_closure_names;
    r->most_work = LIMIT_UNTYPED_WORK / 20; /* from one line to the next */
    if (r->options.eta && strategy_is_weak(r)) {
        reducer_remark(r, "%s applies under --normal and --applicative only.",
                       blank->notation == NOTATION_ASCII ? "eta" : "η");
    }
    r->focus = r->subject = translate_subject(r, &request->subject);
    const Pretty *last_line = NULL;
    while (!last_line) {
        explanation->document = document_new(blank->arena, blank->subject, blank->notation);
        last_line = take_steps(&(Stepper){r, explanation->document, blank->arena});
    }
    document_add(explanation->document, (Block){BLOCK_RESULT, .text = last_line});
    request->needs_closure_names = r->compared_closures && r->options.strategy == STRATEGY_CBV;
}

Explanation explain_step(Explainer *explainer, const StepLine *subject, StepOptions options) {
    Request request = {{subject}};
    const Item *item = subject->term.items[0];
    Explanation first = reducer_run(explainer, item, options, run_steps, &request);
    return request.needs_closure_names ? reducer_run(explainer, item, options, run_steps, &request)
                                       : first;
}
