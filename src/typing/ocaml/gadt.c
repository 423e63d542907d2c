/* Generalised algebraic data types. The pattern of such a constructor opens a scope, one level up.
 * In it, what the constructor does not reveal is a new abstract type, and an abstract type that the
 * constructor shows to be some other abbreviates that one.
 *
 * What such a case returns can be told from its own type only if the type wanted is known
 * beforehand. So here, and only here, the expected types become equations. */
#include "../inference.h"

#include "milner/typing/unify.h"

static void enforce(Inference *w, TypeDecl *decl, Type *type) {
    LocalEquation *equation = ARENA_NEW(w->arena, LocalEquation);
    *equation = (LocalEquation){decl, type, w->equations};
    decl->abbreviates = type;
    w->equations = equation;
    w->typing->refined = true;
}

void gadt_retract(Inference *w, const LocalEquation *outer) {
    for (; w->equations != outer; w->equations = w->equations->previous) {
        w->equations->decl->abbreviates = NULL;
    }
    w->typing->refined = outer != NULL;
}

/* $a, $b, …: like a variable, but not one. */
static const char *existential_name(Inference *w) {
    enum { LETTERS = 26 };
    uint32_t n = w->existentials++;
    return n < LETTERS ? arena_format(w->arena, "$%c", 'a' + n) : arena_format(w->arena, "$%u", n);
}

/* The variables that only the pattern has mentioned stand for types that nothing is known of. */
static void make_existential(Inference *w, Type *type) {
    Types variables = type_variables(w->typing, type, TIME_NOW);
    for (uint32_t i = 0; i < variables.count; i++) {
        Type *variable = variables.items[i];
        if (variable->level == w->level && !variable->rigid) {
            const char *name = existential_name(w);
            TypeDecl *decl = type_decl_local(w->typing, symbol_named(w->typing->symbols, name),
                                             ORIGIN_EXISTENTIAL, w->level);
            (void)unify(w->typing, variable, type_named(w->typing, decl, NULL), NULL, NULL);
        }
    }
}

typedef struct {
    TypeRewriter rewriter;
    const TypeDecl *sought;
    bool found;
} Mention;

static const TypeDecl *note_mention(TypeRewriter *rewriter, const TypeDecl *decl, bool *unfolds) {
    Mention *mention = (Mention *)rewriter;
    mention->found |= type_decls_equal(decl, mention->sought);
    *unfolds = decl->abbreviates != NULL;
    return decl;
}

static bool mentions(Inference *w, Type *type, const TypeDecl *decl) {
    Mention mention = {{w->typing, note_mention}, decl};
    type_rewrite(&mention.rewriter, type);
    return mention.found;
}

static bool is_foreign(const Inference *w, const TypeDecl *decl) {
    return decl->origin != ORIGIN_DECLARED || (decl->owner && decl->owner != w->home);
}

/* Another module may hide anything behind an abstract type, but one declared here is only itself. */
static bool may_be_another(const Inference *w, const Type *type) {
    const TypeDecl *decl = type->kind == TYPE_NAMED ? type->decl : NULL;
    return decl && (type_decl_is_abstract(decl) || decl->private_of) && is_foreign(w, decl);
}

/* The name of a variant's constructor, or NULL past the last. Those of bool, unit and list are in
 * no declaration. */
static const Symbol *constructor_name(const Typing *typing, const TypeDecl *decl, uint32_t index) {
    if (decl == typing->builtins[BUILTIN_BOOL]) {
        return index < 2 ? typing->literal_names[NAME_FALSE + index] : NULL;
    }
    if (decl == typing->builtins[BUILTIN_LIST]) {
        return index < 2 ? typing->literal_names[NAME_NIL + index] : NULL;
    }
    if (decl == typing->builtins[BUILTIN_UNIT]) {
        return index < 1 ? typing->literal_names[NAME_UNIT] : NULL;
    }
    return index < decl->data.constructor_count ? decl->data.constructors[index]->name : NULL;
}

/* It may also hide that two variants, or two records, with the same names in them are one type. */
static bool may_repeat(const Inference *w, const Type *left, const Type *right) {
    if (left->kind != TYPE_NAMED || right->kind != TYPE_NAMED || left->arity != right->arity ||
        !(is_foreign(w, left->decl) || is_foreign(w, right->decl))) {
        return false;
    }
    const DataInfo *a = &left->decl->data, *b = &right->decl->data;
    uint32_t count = 0;
    for (const Symbol *name; (name = constructor_name(w->typing, left->decl, count)); count++) {
        if (name != constructor_name(w->typing, right->decl, count)) {
            return false;
        }
    }
    bool same = !constructor_name(w->typing, right->decl, count) &&
                a->field_count == b->field_count &&
                (count + a->field_count > 0 ||
                 (left->decl->is_empty_variant && right->decl->is_empty_variant));
    for (uint32_t i = 0; same && i < a->field_count; i++) {
        same = a->fields[i]->name == b->fields[i]->name;
    }
    return same;
}

static bool is_injective(const Inference *w, const Type *type) {
    bool all = true;
    for (uint32_t i = 0; type->kind == TYPE_NAMED && i < type->arity; i++) {
        all = all && type_decl_is_injective(w->typing, type->decl, i);
    }
    return all;
}

static bool refine(void *state, Type *left, Type *right) {
    Inference *w = state;
    bool takes_left = may_be_another(w, left) && left->arity == 0;
    bool takes_right = may_be_another(w, right) && right->arity == 0;
    if (type_same_head(left, right) && is_injective(w, left)) {
        return false; /* so their arguments are equal */
    }
    if (!takes_left && !takes_right) { /* nothing follows from `a M.t = b M.t` */
        return may_be_another(w, left) || may_be_another(w, right) || may_repeat(w, left, right);
    }
    if (!takes_left || (takes_right && right->decl->data.stamp > left->decl->data.stamp)) {
        Type *younger = right;
        right = left;
        left = younger;
    }
    make_existential(w, right);
    if (mentions(w, right, left->decl)) {
        return false;
    }
    enforce(w, (TypeDecl *)left->decl, right);
    if (w->options.log) {
        VECTOR_PUSH(w->arena, w->options.log->current->learnt, left);
        VECTOR_PUSH(w->arena, w->options.log->current->learnt, right);
    }
    return true;
}

static void finish_instance(Inference *w, const ConstructorDecl *constructor,
                            DataInstance instance) {
    make_existential(w, instance.whole);
    for (uint32_t i = 0; i < constructor->info.arity; i++) {
        make_existential(w, instance.parts[i]);
    }
}

DataInstance gadt_match(Inference *w, const Pattern *pattern, const ConstructorDecl *constructor,
                        Type *matched, PatternScope *bound) {
    if (!bound->refines) {
        expected_enforce(w);
        bound->refines = true;
        bound->outer_equations = w->equations;
        bound->existentials = w->existentials;
        enter_level(w);
        bound->level = w->level;
    }
    DataInstance instance = data_constructor_instance(w, constructor);
    /* The constructor is evidence about the arguments of its type, not that a value has that type. */
    bool has_its_type =
        type_same_head(type_expand(w->typing, instance.whole), type_expand(w->typing, matched));
    solve(w, (Equation){WHY_PATTERN, instance.whole, matched, .pattern = pattern}, pattern->span,
          has_its_type ? refine : NULL, w);
    finish_instance(w, constructor, instance);
    return instance;
}

bool gadt_may_match(Inference *w, const ConstructorDecl *constructor, Type *matched,
                    DataInstance *instance) {
    *instance = data_constructor_instance(w, constructor);
    Equation equation = {WHY_PATTERN, instance->whole, matched};
    bool possible = unify_equation(w->typing, equation, NULL, NULL, refine, w);
    finish_instance(w, constructor, *instance);
    return possible;
}

bool gadt_decides(Inference *w, Type *type) {
    for (type = type_resolve(type); w->equations && type_is_abbreviation(type);) {
        guard_check(w->typing->guard);
        for (const LocalEquation *each = w->equations; each; each = each->previous) {
            if (each->decl == type->decl) {
                return true;
            }
        }
        type = type_resolve(type_unfold(w->typing, type));
    }
    return false;
}

bool gadt_decides_part(Inference *w, Type *type) {
    const LocalEquation *each = w->equations;
    while (each && !mentions(w, type, each->decl)) {
        each = each->previous;
    }
    return each != NULL;
}

void gadt_suspend(Inference *w, PatternScope *bound) {
    if (bound->refines && w->level == bound->level) {
        bound->equations = w->equations;
        gadt_retract(w, bound->outer_equations);
        leave_level(w);
        /* With nothing learnt and nothing hidden, it was an ordinary pattern. */
        bound->refines =
            bound->equations != bound->outer_equations || w->existentials != bound->existentials;
    }
}

static void enforce_since(Inference *w, const LocalEquation *equation, const LocalEquation *outer) {
    guard_check(w->typing->guard);
    if (equation != outer) {
        enforce_since(w, equation->previous, outer);
        enforce(w, equation->decl, equation->type);
    }
}

void gadt_resume(Inference *w, const PatternScope *bound) {
    if (bound->refines) {
        w->level = bound->level;
        enforce_since(w, bound->equations, bound->outer_equations);
    }
}

Type *gadt_leave(Inference *w, const Expr *expr, Type *type, Type *expected, int32_t level,
                 const LocalEquation *outer) {
    if (expected && w->equations != outer) {
        equate(w, WHY_ANNOTATION, type, expected, expr);
        type = expected;
    }
    w->level = level;
    type = leave_scope(w, type, expr->span);
    gadt_retract(w, outer);
    return type;
}
