#include "context.h"

#include "../displays/formula.h"
#include "../displays/log_query.h"
#include "milner/explain/derive.h"
#include "milner/support/lines.h"

#include <stdlib.h>

typedef VECTOR(const Event *) Events;

/* A rule under construction. */
typedef struct Derivation {
    ProofNode node;
    const Judgement *judgement;
    Events equations; /* that this rule makes */
} Derivation;

typedef struct {
    Display *display;
    Arena *arena;
    Contexts contexts;
    Time time;
    PointerMap events; /* from a judgement to its equations and generalisations */
    const Judgement *failed;
    uint32_t rules, equation_sets;
} Builder;

static Derivation *derive(Builder *b, const Judgement *judgement, Context *below);

static Events events_of(const Builder *b, const Judgement *judgement, EventKind kind) {
    const Events *all = pointer_map_get(&b->events, judgement);
    Events events = {0};
    for (uint32_t i = 0; all && i < all->count; i++) {
        if (all->items[i]->kind == kind) {
            VECTOR_PUSH(b->arena, events, all->items[i]);
        }
    }
    return events;
}

/* Gives a rule the equations, and any failure, of a judgement that has no rule of its own. */
static void absorb(Builder *b, Derivation *rule, const Judgement *part) {
    Events equations = events_of(b, part, EVENT_EQUATION);
    for (uint32_t i = 0; i < equations.count; i++) {
        VECTOR_PUSH(b->arena, rule->equations, equations.items[i]);
    }
    if (part == b->failed) {
        rule->node.failed = true;
    }
}

/* A `?` is a type that a failure kept W from finding. */
static const Pretty *claim_of(Builder *b, Scheme scheme) {
    Pretty *claim = pretty_new(b->arena);
    pretty_text(claim, scheme.type ? ": " : ": ?");
    pretty_append(claim, scheme.type ? scheme_text(b->display, scheme) : NULL);
    return claim;
}

/* Gen and Inst change only the scheme of their one premise. */
static Derivation *restate(Builder *b, const char *name, Derivation *premise, Scheme scheme) {
    Derivation *rule = ARENA_NEW(b->arena, Derivation);
    rule->judgement = premise->judgement;
    rule->node = (ProofNode){name, .span = premise->node.span, .context = premise->node.context,
                             .subject = premise->node.subject, .claim = claim_of(b, scheme)};
    VECTOR_PUSH(b->arena, rule->node.premises, &premise->node);
    return rule;
}

/*  Γ ⊢ e : τ    ᾱ not free in Γ
 *  ────────────────────────────  Gen
 *          Γ ⊢ e : ∀ᾱ.τ
 *
 * The variables are those of the value's type that `binding` quantifies in the names it binds. */
static Derivation *generalise(Builder *b, Derivation *value, const Judgement *binding) {
    Events events = events_of(b, binding, EVENT_GENERALISE);
    PointerMap quantified = {0};
    for (uint32_t i = 0; i < events.count; i++) {
        Types own = events.items[i]->general.local->quantified;
        for (uint32_t j = 0; j < own.count; j++) {
            pointer_map_put(b->arena, &quantified, own.items[j], own.items[j]);
        }
    }
    if (quantified.count == 0) {
        return value;
    }
    Scheme scheme = {.type = value->judgement->type,
                     .time = b->time == TIME_START ? events.items[0]->time : b->time};
    Types variables = type_variables(b->display->typing, scheme.type, scheme.time);
    for (uint32_t i = 0; i < variables.count; i++) {
        if (pointer_map_get(&quantified, variables.items[i])) {
            VECTOR_PUSH(b->arena, scheme.quantified, variables.items[i]);
        }
    }
    if (scheme.quantified.count == 0) {
        return value;
    }
    Derivation *rule = restate(b, "Gen", value, scheme);
    const Pretty *built = formula_type(b->display, scheme.type, b->time);
    const Pretty *solved = formula_type(b->display, scheme.type, scheme.time);
    if (strcmp(pretty_string(b->arena, built), pretty_string(b->arena, solved)) != 0) {
        rule->node.remark = pretty_format(
            b->arena, "Gen solves the equations so far: %p becomes %p.", built, solved);
    }
    return rule;
}

/* A pattern is an axiom whose Γ is what it binds. */
static Context *bind_pattern(Builder *b, Derivation *rule, const Judgement *part, Context *bound) {
    guard_check(b->display->typing->guard);
    const Pattern *pattern = part->pattern;
    for (uint32_t i = 0; i < part->premises.count; i++) {
        bool repeats_names = pattern->kind == PATTERN_OR && i > 0;
        Context *extended = bind_pattern(b, rule, part->premises.items[i], bound);
        bound = repeats_names ? bound : extended;
    }
    absorb(b, rule, part);
    if (!part->type || (pattern->kind != PATTERN_VAR && pattern->kind != PATTERN_ALIAS)) {
        return bound;
    }
    Name name = {pattern->alias.binder->name, NULL};
    Scheme scheme = {.type = part->type, .time = b->time};
    return context_extend(&b->contexts, bound, assumption_new(&b->contexts, name, scheme));
}

/* A name or `_` fits any type, and the rules of the lectures have no premise for it. */
static bool is_plain_pattern(const Judgement *premise) {
    const Pattern *pattern = premise->pattern;
    while (pattern && pattern->kind == PATTERN_ANNOTATED) {
        pattern = pattern->annotated.pattern;
    }
    return pattern && (pattern->kind == PATTERN_VAR || pattern->kind == PATTERN_ANY) &&
           premise->type;
}

/* The pattern of the case that a guard or a body belongs to, or NULL. */
static const Judgement *pattern_before(const Judgement *premise) {
    const Judgement *found = NULL;
    for (uint32_t i = 0; i < premise->parent->premises.count; i++) {
        const Judgement *other = premise->parent->premises.items[i];
        if (other->pattern && other->pattern->span.start < premise->expr->span.start) {
            found = other;
        }
    }
    return found;
}

/* The name that `value` defines, if it is declared as `f : 'a. t`; or NULL. */
static const Local *declared_polymorphic(const Builder *b, const Judgement *value) {
    const Judgement *let = value->parent;
    if (let->rule != RULE_LET && let->rule != RULE_LETREC) {
        return NULL;
    }
    const Bindings *bindings = let->item ? &let->item->let : &let->expr->let.bindings;
    for (uint32_t i = 0; i < bindings->count; i++) {
        const Pattern *pattern = bindings->items[i].pattern;
        if (bindings->items[i].value != value->expr || pattern->kind != PATTERN_ANNOTATED ||
            pattern->annotated.type->kind != TYPE_EXPR_FORALL) {
            continue;
        }
        Events events = events_of(b, let, EVENT_GENERALISE);
        for (uint32_t j = 0; j < events.count; j++) {
            const Local *local = events.items[j]->general.local;
            if (local->binder == pattern->annotated.pattern->alias.binder &&
                local->quantified.count > 0) {
                return local;
            }
        }
    }
    return NULL;
}

static int in_source_order(const void *left, const void *right) {
    uint32_t first = (*(ProofNode *const *)left)->span.start;
    uint32_t second = (*(ProofNode *const *)right)->span.start;
    return (first > second) - (first < second);
}

static void derive_premises(Builder *b, Derivation *rule, Context *context) {
    const Judgement *judgement = rule->judgement;
    Rule kind = judgement->rule;
    bool has_cases = kind == RULE_MATCH || kind == RULE_FUNCTION || kind == RULE_TRY;
    for (uint32_t i = 0; i < judgement->premises.count; i++) {
        const Judgement *part = judgement->premises.items[i];
        if (is_plain_pattern(part)) {
            bind_pattern(b, rule, part, NULL);
        } else if (!judgement_is_obvious(part)) {
            const Judgement *pattern = has_cases && part->expr ? pattern_before(part) : NULL;
            Derivation *premise =
                derive(b, part, pattern ? context_learn(&b->contexts, context, pattern) : context);
            const Local *declared = part->type ? declared_polymorphic(b, part) : NULL;
            bool is_matched = part->expr && part->type && i + 1 < judgement->premises.count &&
                              judgement->premises.items[i + 1]->pattern;
            if (declared) {
                premise =
                    restate(b, "Gen", premise, assumption_of_local(&b->contexts, declared)->scheme);
            } else if (is_matched && (kind == RULE_LET || kind == RULE_MATCH)) {
                premise = generalise(b, premise, judgement);
            }
            VECTOR_PUSH(b->arena, rule->node.premises, &premise->node);
        }
    }
    /* W types all the patterns first; a reader wants each beside its body. */
    if (has_cases && rule->node.premises.count > 1) {
        qsort((void *)rule->node.premises.items, rule->node.premises.count, sizeof(ProofNode *),
              in_source_order);
    }
}

/* A definition concludes `⇒ x : σ, …`, with the names that it defines. */
static const Pretty *claim_of_judgement(Builder *b, const Judgement *judgement) {
    Events defined = judgement->item ? events_of(b, judgement, EVENT_GENERALISE) : (Events){0};
    if (defined.count == 0) {
        return claim_of(b, (Scheme){.type = judgement->type, .time = b->time});
    }
    Pretty *claim = pretty_format(b->arena, "%s ", b->display->glyphs->becomes);
    for (uint32_t i = 0; i < defined.count; i++) {
        Assumption *name = assumption_of_local(&b->contexts, defined.items[i]->general.local);
        pretty_add(claim, "%s%p", i > 0 ? ", " : "", assumption_text(&b->contexts, name));
    }
    return formula_abridged(b->display, claim);
}

static const Pretty *subject_of(const Builder *b, const Judgement *judgement) {
    Pretty *subject = pretty_new(b->arena);
    pretty_text(subject, b->display->glyphs->turnstile);
    pretty_text(subject, " ");
    pretty_append(subject, display_term(b->display, judgement, NULL));
    return subject;
}

/*  x : σ ∈ Γ              Γ ⊢ e : ∀ᾱ.τ
 *  ─────────  Var        ──────────────  Inst
 *  Γ ⊢ x : σ             Γ ⊢ e : τ[τ̄/ᾱ]
 *
 * Any other rule is W's own, with W's calls as its premises. */
static Derivation *derive(Builder *b, const Judgement *judgement, Context *below) {
    guard_check(b->display->typing->guard);
    if (++b->rules > LIMIT_DERIVATION_RULES) {
        guard_fail(b->arena->guard, FAILURE_LIMIT,
                   arena_format(b->arena, "This is too large to display: the limit is %d rules.",
                                LIMIT_DERIVATION_RULES));
    }
    bool is_inlined = judgement_is_inlined(judgement);
    Context *context = judgement->pattern ? NULL : context_of(&b->contexts, judgement, below);
    Derivation *rule = ARENA_NEW(b->arena, Derivation);
    rule->judgement = judgement;
    rule->node = (ProofNode){is_inlined ? "Inline" : rule_name(judgement->rule),
                             .span = judgement_span(judgement), .subject = subject_of(b, judgement),
                             .claim = claim_of_judgement(b, judgement)};
    uint32_t uses = b->contexts.uses;
    const Assumption *used = NULL;
    if (judgement->pattern) {
        context = bind_pattern(b, rule, judgement, context_learn(&b->contexts, NULL, judgement));
    } else {
        if ((judgement->local || judgement->value) && !is_inlined) {
            used = assumption_use(&b->contexts, judgement);
        }
        derive_premises(b, rule, context);
        absorb(b, rule, judgement);
    }
    /* After a failure W has not seen all the names that a term uses. */
    if (b->display->explainer->trim_contexts && !judgement->pattern && judgement->type) {
        context = context_trim(&b->contexts, context, uses);
    }
    rule->node.context = context ? &context->shown : NULL;
    rule->node.spells_context = judgement->pattern != NULL;
    if (!used || used->scheme.quantified.count == 0 || !judgement->type) {
        return rule;
    }
    rule->node.claim = claim_of(b, used->scheme);
    return restate(b, "Inst", rule, (Scheme){.type = judgement->type, .time = b->time});
}

/* ---- Equations ---- */

/* Adds to each claim the name of its set of equations, and returns this rule's: NULL for {}. */
static const char *name_equations(Builder *b, Derivation *rule) {
    guard_check(b->display->typing->guard);
    Notation notation = b->display->explainer->notation;
    const char *united = notation == NOTATION_ASCII ? " U " : " ∪ ";
    const char *name = NULL;
    uint32_t sets = 0;
    Pretty *meaning = pretty_new(b->arena);
    for (uint32_t i = 0; i < rule->node.premises.count; i++) {
        const char *premise = name_equations(b, (Derivation *)rule->node.premises.items[i]);
        if (premise) {
            pretty_add(meaning, "%s%s", sets++ ? united : "", premise);
            name = premise;
        }
    }
    for (uint32_t i = 0; i < rule->equations.count; i++) {
        Equation equation = rule->equations.items[i]->equation;
        pretty_add(meaning, "%s%s%p%s", i == 0 && sets > 0 ? united : "", i == 0 ? "{" : ", ",
                   formula_equation(b->display, equation.left, equation.right, TIME_START),
                   i + 1 == rule->equations.count ? "}" : "");
    }
    if (sets > 1 || rule->equations.count > 0) {
        name = text_indexed(b->arena, "C", ++b->equation_sets, notation);
        rule->node.remark = pretty_marked(b->arena, (Markup){ROLE_MATH, rule->node.span},
                                          pretty_format(b->arena, "%s = %p", name, meaning));
    }
    rule->node.claim = pretty_format(b->arena, "%p | %s", rule->node.claim, name ? name : "{}");
    return name;
}

/* ---- The whole ---- */

/* The tree grows from its leaves. The rule that fails comes at once with all that is left. */
static void assign_steps(Document *document, ProofNode *node, bool *has_failed) {
    guard_check(document->arena->guard);
    for (uint32_t i = 0; i < node->premises.count; i++) {
        assign_steps(document, node->premises.items[i], has_failed);
    }
    node->step = document_now(document);
    *has_failed |= node->failed;
    if (!*has_failed) {
        document_step(document);
    }
}

static void index_events(Builder *b, const InferenceLog *log) {
    for (uint32_t i = 0; i < log->events.count; i++) {
        const Event *event = &log->events.items[i];
        bool is_equation = event->kind == EVENT_EQUATION && event->equation.why != WHY_GOAL;
        if (!is_equation && event->kind != EVENT_GENERALISE) {
            continue;
        }
        const Judgement *owner = event->judgement;
        Events *events = pointer_map_get(&b->events, owner);
        if (!events) {
            events = ARENA_NEW(b->arena, Events);
            pointer_map_put(b->arena, &b->events, owner, events);
        }
        VECTOR_PUSH(b->arena, *events, event);
    }
}

static void add_tree(Display *display, const InferenceRun *run, Time time, const Judgement *failed,
                     bool with_equations) {
    const InferenceLog *log = &run->log;
    if (log->roots.count == 0) {
        return;
    }
    Arena *arena = display->arena;
    ProofTree *tree = ARENA_NEW(arena, ProofTree);
    Builder b = {display, arena, contexts_new(display, tree, log, time), time, .failed = failed};
    index_events(&b, log);
    for (uint32_t i = 0; i < log->roots.count; i++) {
        Derivation *root = derive(&b, log->roots.items[i], b.contexts.environment);
        if (with_equations) {
            name_equations(&b, root);
        } else if (run->sequent.quantified.count > 0 && !run->inferred.error) {
            root = restate(&b, "Gen", root,
                           (Scheme){run->sequent.quantified, run->sequent.goal, time});
        }
        VECTOR_PUSH(arena, tree->roots, &root->node);
    }
    Document *document = display->document;
    document_add(document, (Block){BLOCK_PROOF, document->subject.span, .proof = tree});
    bool has_failed = false;
    for (uint32_t i = 0; i < tree->roots.count; i++) {
        assign_steps(document, tree->roots.items[i], &has_failed);
    }
}

void derivation_add(Display *display, const InferenceRun *run, Time time, const Judgement *failed) {
    add_tree(display, run, time, failed, false);
}

void derivation_add_unsolved(Display *display, const InferenceRun *run, const Judgement *failed) {
    add_tree(display, run, TIME_START, failed, true);
}
