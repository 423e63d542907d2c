#include "proof_checker.h"

#include "reader.h"
#include "suite.h"

static const char BUILT_IN[] =
    "( + ) : int -> int -> int, ( - ) : int -> int -> int, ( * ) : int -> int -> int, "
    "( = ) : ∀'a. 'a -> 'a -> bool, ( < ) : ∀'a. 'a -> 'a -> bool, ref : ∀'a. 'a -> 'a ref, "
    "( ! ) : ∀'a. 'a ref -> 'a, ( := ) : ∀'a. 'a ref -> 'a -> unit";

enum { ANY_WIDTH = 100000 };

/* The whole Γ, as the rules build it. */
typedef struct Gamma {
    Hypothesis is;
    bool built_in, is_inlined;
    const Expr *let; /* that binds it, for Inline */
    int used_at;     /* the clock at its latest use */
    struct Gamma *outer;
} Gamma;

typedef struct {
    Reader reader;
    Arena *arena;
    ProofRules rules;
    int clock;
    const Expr *term;
    const Sequent *root;
} Checker;

/* One rule that is being checked. Its premises are taken in order. */
typedef struct {
    Checker *checker;
    const Sequent *sequent;
    Gamma *gamma;
    const Mono *type;
    uint32_t taken;
} Step;

static const Mono INT = {.name = "int"};
static const Mono BOOL = {.name = "bool"};

static Poly check(Checker *checker, const Sequent *sequent, Gamma *gamma, const Expr *expr);

static _Noreturn void reject(const Step *step, const char *reason) {
    guard_fail(&step->checker->reader.guard, FAILURE_ERROR,
               arena_format(step->checker->arena, "%s at %s: %s", step->sequent->rule,
                            step->sequent->term, reason));
}

static void require(const Step *step, bool holds, const char *reason) {
    if (!holds) {
        reject(step, reason);
    }
}

/* ---- Types ---- */

static bool is(const char *a, const char *b) {
    return strcmp(a, b) == 0;
}

static bool same(const Mono *a, const Mono *b) {
    return !a || !b ? a == b
                    : is(a->name, b->name) && same(a->left, b->left) && same(a->right, b->right);
}

static bool occurs(const char *variable, const Mono *type) {
    return type && (is(type->name, variable) || occurs(variable, type->left) ||
                    occurs(variable, type->right));
}

static int bound_index(Poly scheme, const char *variable) {
    int index = (int)scheme.bound.count - 1;
    while (index >= 0 && !is(scheme.bound.items[index], variable)) {
        index--;
    }
    return index;
}

static bool same_scheme(Poly a, Poly b) {
    bool equal = a.bound.count == b.bound.count && same(a.body, b.body);
    for (uint32_t i = 0; equal && i < a.bound.count; i++) {
        equal = bound_index(b, a.bound.items[i]) >= 0;
    }
    return equal;
}

static bool is_free_in(const Gamma *gamma, const char *variable) {
    return gamma &&
           ((occurs(variable, gamma->is.type.body) && bound_index(gamma->is.type, variable) < 0) ||
            is_free_in(gamma->outer, variable));
}

static bool is_instance(Poly scheme, const Mono *part, const Mono *type, const Mono **choices) {
    if (!part || !type) {
        return part == type;
    }
    int index = bound_index(scheme, part->name);
    if (index >= 0) {
        choices[index] = choices[index] ? choices[index] : type;
        return same(choices[index], type);
    }
    return is(part->name, type->name) && is_instance(scheme, part->left, type->left, choices) &&
           is_instance(scheme, part->right, type->right, choices);
}

static void quantify(Arena *arena, Poly *scheme, const Mono *part, const Gamma *gamma) {
    if (!part) {
        return;
    }
    if (part->name[0] == '\'' && !is_free_in(gamma, part->name) &&
        bound_index(*scheme, part->name) < 0) {
        VECTOR_PUSH(arena, scheme->bound, part->name);
    }
    quantify(arena, scheme, part->left, gamma);
    quantify(arena, scheme, part->right, gamma);
}

static void require_same(const Step *step, const Mono *a, const Mono *b) {
    require(step, same(a, b), "two types differ");
}

static const Mono *formed(const Step *step, const Mono *type, const char *constructor) {
    require(step, is(type->name, constructor), "a type has the wrong form");
    return type;
}

/* ---- Premises and contexts ---- */

static Gamma *extend(Arena *arena, Gamma *outer, const char *name, Poly type) {
    Gamma *gamma = ARENA_NEW(arena, Gamma);
    *gamma = (Gamma){.is = {name, type}, .outer = outer};
    return gamma;
}

static Gamma *assume(const Step *step, Gamma *outer, const Pattern *name, Poly type) {
    return extend(step->checker->arena, outer, name->alias.binder->name->text, type);
}

static Gamma *look_up(const Step *step, const Expr *variable) {
    const char *name = name_to_string(step->checker->arena, variable->var.name, NOTATION_ML);
    for (Gamma *gamma = step->gamma; gamma; gamma = gamma->outer) {
        if (is(gamma->is.name, name)) {
            return gamma;
        }
    }
    reject(step, "the name is unbound");
}

static const Sequent *peek(const Step *step) {
    if (step->taken == step->sequent->premises.count) {
        reject(step, "a premise is missing");
    }
    return step->sequent->premises.items[step->taken];
}

static Poly scheme_premise(Step *step, Gamma *gamma, const Expr *expr) {
    const Sequent *next = peek(step);
    step->taken++;
    return check(step->checker, next, gamma, expr);
}

static const Mono *premise(Step *step, Gamma *gamma, const Expr *expr) {
    Poly type = scheme_premise(step, gamma, expr);
    require(step, type.bound.count == 0, "a premise has a scheme for a type");
    return type.body;
}

static void premise_is(Step *step, Gamma *gamma, const Expr *expr, const Mono *type) {
    require_same(step, premise(step, gamma, expr), type);
}

static bool is_written(const Sequent *sequent, Hypothesis wanted) {
    bool found = false;
    for (uint32_t i = 0; i < sequent->context.count; i++) {
        Hypothesis written = sequent->context.items[i];
        found |= is(written.name, wanted.name) && same_scheme(written.type, wanted.type);
    }
    return found;
}

static bool same_hypothesis(Hypothesis a, Hypothesis b) {
    return is(a.name, b.name) && same_scheme(a.type, b.type);
}

/* The first `count` assumptions are of built-in names, and include those that the term uses. */
static void check_built_in(const Step *step, const Gamma *gamma, uint32_t count, int since) {
    const Checker *checker = step->checker;
    uint32_t justified = 0;
    for (; gamma; gamma = gamma->outer) {
        bool used = gamma->used_at > since;
        bool wanted = checker->rules.trims ? used : is_written(checker->root, gamma->is) || used;
        require(step, !wanted || is_written(step->sequent, gamma->is), "Γ lacks an assumption");
        justified += wanted;
    }
    require(step, count == justified, "Γ has an assumption that no rule makes");
}

/* What has been used after the time `since` is free in the term. */
static void check_context(const Step *step, int since) {
    ProofRules rules = step->checker->rules;
    Hypotheses written = step->sequent->context;
    const Gamma *gamma = step->gamma;
    for (; gamma && !gamma->built_in; gamma = gamma->outer) {
        if ((rules.trims && gamma->used_at <= since) || (rules.inlines && gamma->is_inlined)) {
            continue;
        }
        require(step,
                written.count > 0 && same_hypothesis(written.items[--written.count], gamma->is),
                "Γ lacks an assumption");
    }
    check_built_in(step, gamma, written.count, since);
}

/* ---- Rules. Each returns its name. ---- */

static void check_gen(Step *step, const Expr *expr) {
    Poly scheme = step->sequent->type;
    premise_is(step, step->gamma, expr, scheme.body);
    for (uint32_t i = 0; i < scheme.bound.count; i++) {
        require(step, !is_free_in(step->gamma, scheme.bound.items[i]), "a variable is free in Γ");
    }
    const Expr *called = expr->kind == EXPR_APPLY ? expr->apply.function : expr;
    require(step, called->kind != EXPR_VAR || !symbol_is(called->var.name.symbol, "ref"),
            "a reference is generalised");
}

static void check_inst(Step *step, const Expr *expr) {
    Poly scheme = scheme_premise(step, step->gamma, expr);
    const Mono **choices = ARENA_ARRAY(step->checker->arena, const Mono *, scheme.bound.count);
    require(step, is_instance(scheme, scheme.body, step->type, choices), "this is no instance");
}

/* The type of what a `let` or `let rec` defines, in the Γ where it stands. */
static Poly definition(Step *step, Gamma *gamma, const Expr *let) {
    const Binding *binding = &let->let.bindings.items[0];
    if (!let->let.bindings.recursive) {
        return scheme_premise(step, gamma, binding->value);
    }
    Poly self = {.body = peek(step)->type.body};
    premise(step, assume(step, gamma, binding->pattern, self), binding->value);
    return self;
}

static const char *check_variable(Step *step, const Expr *expr) {
    Gamma *assumed = look_up(step, expr);
    if (is(step->sequent->rule, "Inline") && assumed->let) {
        require_same(step, definition(step, assumed->outer, assumed->let).body, step->type);
        return "Inline";
    }
    require(step, same_scheme(assumed->is.type, step->sequent->type), "Γ gives another type");
    assumed->used_at = ++step->checker->clock;
    return "Var";
}

static const char *check_let(Step *step, const Expr *expr) {
    bool recursive = expr->let.bindings.recursive;
    Poly scheme = definition(step, step->gamma, expr);
    if (recursive && !step->checker->rules.mono) {
        quantify(step->checker->arena, &scheme, scheme.body, step->gamma);
    }
    Gamma *inner = assume(step, step->gamma, expr->let.bindings.items[0].pattern, scheme);
    inner->let = expr;
    /* The body assumes one name more than the whole, unless that name is inlined. */
    inner->is_inlined = peek(step)->context.count == step->sequent->context.count;
    premise_is(step, inner, expr->let.body, step->type);
    return recursive ? "LetRec" : "Let";
}

static const char *check_operator(Step *step, const Expr *expr) {
    Poly own = look_up(step, expr->operation.function)->is.type;
    const Mono *type =
        own.bound.count ? premise(step, step->gamma, expr->operation.function) : own.body;
    for (uint32_t i = 0; i < expr->operation.count; i++) {
        premise_is(step, step->gamma, expr->operation.operands[i], formed(step, type, "->")->left);
        type = type->right;
    }
    require_same(step, type, step->type);
    return "Op";
}

static const char *check_if(Step *step, const Expr *expr) {
    static const char *const RULES[] = {"If", "Ifz", "Ifnil"};
    static const char *const TESTED[] = {"bool", "int", "list"};
    formed(step, premise(step, step->gamma, expr->branch.condition), TESTED[expr->branch.test]);
    premise_is(step, step->gamma, expr->branch.then, step->type);
    premise_is(step, step->gamma, expr->branch.otherwise, step->type);
    return RULES[expr->branch.test];
}

/* Extends Γ with what the pattern binds in a value of type `type`, a part of `whole`. */
static Gamma *bind(const Step *step, Gamma *gamma, const Pattern *p, const Mono *type, Poly whole) {
    if (p->kind == PATTERN_VAR) {
        Poly scheme = {.body = type};
        for (uint32_t i = 0; i < whole.bound.count; i++) {
            if (occurs(whole.bound.items[i], type)) {
                VECTOR_PUSH(step->checker->arena, scheme.bound, whole.bound.items[i]);
            }
        }
        require(step,
                is_written(step->sequent, (Hypothesis){p->alias.binder->name->text, {{0}, type}}),
                "Γ lacks a name that is bound");
        return assume(step, gamma, p, scheme);
    }
    if (p->kind == PATTERN_CONS) {
        gamma = bind(step, gamma, p->pair.left, formed(step, type, "list")->left, whole);
        return bind(step, gamma, p->pair.right, type, whole);
    }
    if (p->kind == PATTERN_TUPLE) {
        gamma = bind(step, gamma, p->group.items[0], formed(step, type, "*")->left, whole);
        return bind(step, gamma, p->group.items[1], type->right, whole);
    }
    if (p->kind == PATTERN_CONSTRUCT) {
        const Mono *content = formed(step, type, "option")->left;
        return p->construct.argument ? bind(step, gamma, p->construct.argument, content, whole)
                                     : gamma;
    }
    if (p->kind != PATTERN_ANY) {
        formed(step, type, p->kind == PATTERN_LIST ? "list" : "int");
    }
    return gamma;
}

static const char *check_match(Step *step, const Expr *expr) {
    Poly subject = scheme_premise(step, step->gamma, expr->match.subject);
    for (uint32_t i = 0; i < expr->match.count; i++) {
        const Case *c = &expr->match.cases[i];
        Gamma *inner = step->gamma;
        if (c->pattern->kind != PATTERN_ANY) {
            Step pattern = {.checker = step->checker, .sequent = peek(step)};
            step->taken++;
            require(&pattern, is(pattern.sequent->rule, "Pat"), "this is a pattern");
            require_same(&pattern, pattern.sequent->type.body, subject.body);
            inner = bind(&pattern, inner, c->pattern, subject.body, subject);
        }
        premise_is(step, inner, c->body, step->type);
    }
    return "Match";
}

static const char *check_data(Step *step, const Expr *expr) {
    Gamma *gamma = step->gamma;
    const Mono *type = step->type;
    switch (expr->kind) {
    case EXPR_CONSTANT:
        require_same(step, type, expr->constant.kind == CONSTANT_INT ? &INT : &BOOL);
        return "Const";
    case EXPR_TUPLE:
        premise_is(step, gamma, expr->group.items[0], formed(step, type, "*")->left);
        premise_is(step, gamma, expr->group.items[1], type->right);
        return "Pair";
    case EXPR_CONS:
        premise_is(step, gamma, expr->pair.left, formed(step, type, "list")->left);
        premise_is(step, gamma, expr->pair.right, type);
        return "Cons";
    case EXPR_LIST:
        formed(step, type, "list");
        for (uint32_t i = 0; i < expr->group.count; i++) {
            premise_is(step, gamma, expr->group.items[i], type->left);
        }
        return expr->group.count ? "List" : "Nil";
    case EXPR_CONSTRUCT:
        formed(step, type, "option");
        if (expr->construct.argument) {
            premise_is(step, gamma, expr->construct.argument, type->left);
        }
        return "Con";
    default:
        reject(step, "the checker has no rule for this");
    }
}

static const char *check_by_syntax(Step *step, const Expr *expr) {
    Gamma *gamma = step->gamma;
    const Mono *type = step->type;
    switch (expr->kind) {
    case EXPR_VAR:
        return check_variable(step, expr);
    case EXPR_FUN:
        gamma =
            assume(step, gamma, expr->fun.parameter, (Poly){{0}, formed(step, type, "->")->left});
        premise_is(step, gamma, expr->fun.body, type->right);
        return "Abs";
    case EXPR_MU:
        gamma = assume(step, gamma, expr->fun.parameter, (Poly){{0}, type});
        premise_is(step, gamma, expr->fun.body, type);
        return "Fix";
    case EXPR_APPLY:
        type = formed(step, premise(step, gamma, expr->apply.function), "->");
        premise_is(step, gamma, expr->apply.argument, type->left);
        require_same(step, type->right, step->type);
        return "App";
    case EXPR_SEQUENCE:
        premise(step, gamma, expr->pair.left);
        premise_is(step, gamma, expr->pair.right, type);
        return "Seq";
    case EXPR_OPERATOR:
        return check_operator(step, expr);
    case EXPR_LET:
        return check_let(step, expr);
    case EXPR_IF:
        return check_if(step, expr);
    case EXPR_MATCH:
        return check_match(step, expr);
    default:
        return check_data(step, expr);
    }
}

static Poly check(Checker *checker, const Sequent *sequent, Gamma *gamma, const Expr *expr) {
    Step step = {checker, sequent, gamma, sequent->type.body, 0};
    int since = checker->clock;
    require(&step,
            strstr(sequent->term, "…") ||
                is(sequent->term, expr_to_line(&checker->reader.printer, expr, ANY_WIDTH)),
            "it is about another term");
    require(&step,
            sequent->type.bound.count == 0 || is(sequent->rule, "Gen") || is(sequent->rule, "Var"),
            "only Gen and Var conclude a scheme");
    if (is(sequent->rule, "Gen")) {
        check_gen(&step, expr);
    } else if (is(sequent->rule, "Inst")) {
        check_inst(&step, expr);
    } else {
        require(&step, is(sequent->rule, check_by_syntax(&step, expr)),
                "the term has another rule");
    }
    require(&step, step.taken == sequent->premises.count, "a premise is left over");
    check_context(&step, since);
    return sequent->type;
}

static void check_root(void *state) {
    Checker *checker = state;
    Hypotheses built_in = proof_read_context(checker->arena, BUILT_IN);
    Gamma *gamma = NULL;
    for (uint32_t i = 0; i < built_in.count; i++) {
        gamma = extend(checker->arena, gamma, built_in.items[i].name, built_in.items[i].type);
        gamma->built_in = true;
    }
    check(checker, checker->root, gamma, checker->term);
}

const char *proof_check(Arena *arena, const char *term, const Sequent *proof, ProofRules rules) {
    Checker checker = {.arena = arena, .rules = rules, .root = proof};
    Reader *reader = &checker.reader;
    reader_init(reader, DIALECT_LECTURE);
    Items items;
    ck_assert_int_eq(reader_parse(reader, term, &items).status, PARSE_OK);
    checker.term = items.items[0]->expr;
    bool rejected = guard_protect(&reader->guard, check_root, &checker) != FAILURE_NONE;
    const char *reason = rejected ? reader->guard.thrown->message : NULL;
    reader_free(reader);
    return reason;
}
