#include "wording.h"

#include "../displays/algebra.h"
#include "../displays/remarks.h"
#include "../displays/solving.h"

#include "milner/explain/limits.h"

/* A Γ of up to this many columns, such as `x : int list`, is not worth a name. */
enum { SHORT_CONTEXT = 12 };

typedef struct {
    Page *page;
    const Proof *proof;
    Wording *wording;
    PointerMap texts;       /* from an assumption to `x : σ` */
    PointerMap wants_name;  /* the assumptions that end a long Γ */
    PointerMap names;       /* from those to the names given so far */
    const char *outer_name; /* of the environment, or NULL if it is not used */
} Writer;

const char *wording_indexed(const Page *page, const char *letter, uint32_t index) {
    const char *digits = arena_format(page->arena, "%u", index);
    Text text = {.arena = page->arena};
    text_add(&text, letter);
    for (; *digits; digits++) {
        char bytes[4] = {*digits};
        bool ascii = page->explainer->notation == NOTATION_ASCII;
        text_add_bytes(&text, bytes, ascii ? 1 : utf8_encode(U'₀' + (*digits - '0'), bytes));
    }
    return text_string(&text);
}

/* "Gamma" on every line would cost most trees their bars. */
static const char *context_letter(const Page *page) {
    return page->explainer->notation == NOTATION_ASCII ? "G" : page->glyphs->gamma;
}

static const char *abridged(const Page *page, const char *text) {
    return text_shorten(page->arena, text, LIMIT_DISPLAY_TYPE_WIDTH, page->explainer->notation);
}

/* A scheme of the environment binds variables of its own, and is written as :env writes it. */
static const char *scheme_text(const Writer *w, Scheme scheme) {
    if (!scheme.type) {
        return "?";
    }
    Page *page = w->page;
    TypePrinter shared = page->printer;
    bool apart = scheme.quantified.count > 0 && scheme.quantified.items[0]->kept;
    page->printer = apart ? display_type_printer(page->explainer) : shared;
    const char *text = algebra_scheme(page, scheme.quantified, scheme.type, w->proof->time);
    page->printer = apart ? shared : page->printer;
    return text;
}

static const char *assumption_text(Writer *w, const Assumption *assumption) {
    Arena *arena = w->page->arena;
    char *text = pointer_map_get(&w->texts, assumption);
    if (!text) {
        const char *name = name_to_string(arena, assumption->name, w->page->explainer->notation);
        text = arena_format(arena, "%s : %s", name, scheme_text(w, assumption->scheme));
        pointer_map_put(arena, &w->texts, assumption, text);
    }
    return text;
}

static void add_part(Text *list, const char *part) {
    if (part) {
        text_format(list, "%s%s", list->length ? ", " : "", part);
    }
}

/* `first`, which may be NULL, then the assumptions that it does not cover. */
static const char *list_text(Writer *w, const char *first, Assumptions list, bool with_locals) {
    Text text = {.arena = w->page->arena};
    add_part(&text, first);
    for (uint32_t i = 0; i < list.count && text.length / 4 <= LIMIT_DISPLAY_TYPE_WIDTH; i++) {
        if (with_locals || !list.items[i]->local) {
            add_part(&text, assumption_text(w, list.items[i]));
        }
    }
    return abridged(w->page, text_string(&text));
}

static const char *with_turnstile(const Page *page, const char *context) {
    return arena_format(page->arena, "%s%s%s ", context, *context ? " " : "",
                        page->glyphs->turnstile);
}

static const Assumption *innermost_local(const Derivation *step) {
    const Assumption *last = step->context.count ? step->context.items[step->context.count - 1] : 0;
    return last && last->local ? last : NULL;
}

static bool is_long(const Writer *w, const Statement *statement) {
    int context_width =
        text_width(statement->before[CONTEXTS_WHOLE]) - text_width(w->page->glyphs->turnstile) - 2;
    return context_width > SHORT_CONTEXT;
}

static const char *outcome_text(Writer *w, const Derivation *step) {
    Page *page = w->page;
    if (step->defined.count == 0) {
        return arena_format(page->arena, " : %s", scheme_text(w, step->scheme));
    }
    return arena_format(page->arena, " %s %s", page->glyphs->becomes,
                        list_text(w, NULL, step->defined, true));
}

/* A conclusion is worded before its premises, so the variables get the names of the last line. */
static Statement *word(Writer *w, const Derivation *step) {
    Page *page = w->page;
    guard_check(page->arena->guard);
    Statement *statement = ARENA_NEW(page->arena, Statement);
    *statement = (Statement){.rule = step->rule,
                             .failed = step == w->proof->failed,
                             .subject = step->subject,
                             .after = outcome_text(w, step)};
    const char *context =
        list_text(w, step->uses_environment ? w->outer_name : NULL, step->context, true);
    statement->before[CONTEXTS_WHOLE] = statement->before[CONTEXTS_NAMED] =
        with_turnstile(page, context);
    if (innermost_local(step) && is_long(w, statement)) {
        pointer_map_put(page->arena, &w->wants_name, innermost_local(step), statement);
    }
    for (uint32_t i = 0; i < step->premises.count; i++) {
        Statement *premise = word(w, step->premises.items[i]);
        VECTOR_PUSH(page->arena, statement->premises, premise);
    }
    return statement;
}

/* As on a blackboard, a name stands for all that is used of one scope, and extends an earlier name:
 * naming each smallest Γ would take a line of the legend for nearly every subterm. */
static const char *scope_name(Writer *w, const Assumption *last) {
    Page *page = w->page;
    guard_check(page->arena->guard);
    const char *name = pointer_map_get(&w->names, last);
    if (name) {
        return name;
    }
    const char *base = w->outer_name;
    Lines added = {0};
    for (const Local *local = last->local; local; local = local->previous) {
        const Assumption *used = pointer_map_get(&w->proof->assumptions, local);
        if (used && used != last && pointer_map_get(&w->wants_name, used)) {
            base = scope_name(w, used);
            break;
        }
        if (used) {
            VECTOR_PUSH(page->arena, added, assumption_text(w, used));
        }
    }
    Text meaning = {.arena = page->arena};
    add_part(&meaning, base);
    while (added.count > 0) {
        add_part(&meaning, added.items[--added.count]);
    }
    name = wording_indexed(page, context_letter(page), w->names.count + 1);
    pointer_map_put(page->arena, &w->names, last, (void *)name);
    VECTOR_PUSH(page->arena, w->wording->legend[CONTEXTS_NAMED],
                arena_format(page->arena, "%s = %s", name, text_string(&meaning)));
    return name;
}

static void name_contexts(Writer *w, const Derivation *step, Statement *statement) {
    guard_check(w->page->arena->guard);
    if (innermost_local(step) && is_long(w, statement)) {
        const char *name = scope_name(w, innermost_local(step));
        statement->before[CONTEXTS_NAMED] =
            with_turnstile(w->page, list_text(w, name, step->context, false));
    }
    for (uint32_t i = 0; i < step->premises.count; i++) {
        name_contexts(w, step->premises.items[i], statement->premises.items[i]);
    }
}

static void describe_environment(Writer *w) {
    Arena *arena = w->page->arena;
    Text meaning = {.arena = arena};
    for (uint32_t i = 0; i < w->proof->environment.count; i++) {
        add_part(&meaning, assumption_text(w, w->proof->environment.items[i]));
    }
    const char *line = arena_format(arena, "%s = %s", w->outer_name, text_string(&meaning));
    VECTOR_PUSH(arena, w->wording->legend[CONTEXTS_WHOLE], line);
    VECTOR_PUSH(arena, w->wording->legend[CONTEXTS_NAMED], line);
}

/* ---- Notes ---- */

static void note_withheld(Writer *w) {
    Page *page = w->page;
    Text names = {.arena = page->arena};
    PointerMap listed = {0}; /* inlining meets a binder many times */
    for (uint32_t i = 0; i < w->proof->withheld.count; i++) {
        const Event *event = w->proof->withheld.items[i];
        const Local *local = event->general.local;
        if (remarks_difference(page, event).count > local->quantified.count &&
            !pointer_map_get(&listed, local->binder)) {
            pointer_map_put(page->arena, &listed, local->binder, local->binder);
            add_part(&names, display_name(page->explainer, local->binder->name));
        }
    }
    if (names.length > 0) {
        bool mono = page->explainer->rules.let_mode == LET_MONO;
        VECTOR_PUSH(page->arena, w->wording->notes,
                    arena_format(page->arena, "%s withholds Gen from %s.",
                                 mono ? "The monomorphic let" : "The value restriction",
                                 abridged(page, text_string(&names))));
    }
}

static const char *failed_equation(Writer *w, const TypeError *error) {
    Page *page = w->page;
    const InferenceLog *record = &w->proof->run->record;
    Equation equation = error->equation;
    const char *needed = algebra_equation(page, equation.left, equation.right, error->time);
    const Event *failure = solving_failure(
        solving_steps(page->arena, record, error->event + 1, equation.left, equation.right));
    bool at_once = failure->step.rule == UNIFY_CLASH && failure->step.depth == 0;
    return arena_format(page->arena, " needs %s, but %s", needed,
                        at_once ? "they clash" : solving_reason(page, failure));
}

static void note_failure(Writer *w) {
    Page *page = w->page;
    const TypeError *error = w->proof->run->inferred.error;
    const char *reason =
        error->kind == TYPE_ERROR_EQUATION
            ? failed_equation(w, error)
            : arena_format(page->arena, ": %s",
                           text_without_styles(page->arena, remarks_error(page, error)));
    VECTOR_PUSH(page->arena, w->wording->notes,
                arena_format(page->arena, STYLE_ERROR "%s %s%s." STYLE_PLAIN, page->glyphs->failed,
                             w->proof->failed->rule, reason));
}

Wording wording_new(Page *page, const Proof *proof) {
    Wording wording = {.page = page};
    Writer w = {.page = page, .proof = proof, .wording = &wording};
    w.outer_name = proof->environment.count > 0 ? context_letter(page) : NULL;
    for (uint32_t i = 0; i < proof->roots.count; i++) {
        Statement *root = word(&w, proof->roots.items[i]);
        VECTOR_PUSH(page->arena, wording.roots, root);
    }
    if (w.outer_name) {
        describe_environment(&w);
    }
    for (uint32_t i = 0; i < proof->roots.count; i++) {
        name_contexts(&w, proof->roots.items[i], wording.roots.items[i]);
    }
    note_withheld(&w);
    if (proof->failed) {
        note_failure(&w);
    }
    return wording;
}

const char *wording_conclusion(const Page *page, const Statement *statement, Contexts contexts,
                               int term_width) {
    const char *term = display_judged(page->explainer, statement->subject, term_width);
    return arena_format(page->arena, "%s%s%s", statement->before[contexts], term, statement->after);
}

static void fit(const Page *page, Statement *statement, Contexts contexts, int width, int above) {
    guard_check(page->arena->guard);
    statement->text = wording_conclusion(page, statement, contexts, width);
    for (uint32_t i = 0; i < statement->premises.count; i++) {
        fit(page, statement->premises.items[i], contexts, above, above);
    }
}

void wording_fit(const Wording *wording, Contexts contexts, int root_width, int term_width) {
    for (uint32_t i = 0; i < wording->roots.count; i++) {
        fit(wording->page, wording->roots.items[i], contexts, root_width, term_width);
    }
}

const char *wording_label(const Page *page, const Statement *statement) {
    return statement->failed
               ? arena_format(page->arena, "%s %s", page->glyphs->failed, statement->rule)
               : statement->rule;
}
