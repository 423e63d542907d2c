#include "goal.h"

#include "formula.h"
#include "log_query.h"

#include "milner/typing/unify.h"

/* The principal type is written as :type writes it, and the goal as it was typed. So one name may
 * stand for two variables, and the substitution between them is a simultaneous one. */
typedef struct {
    Display principal, goal; /* for their printers */
    const Subject *subject;
    const Sequent *sequent;
    Location location;
    const Pretty *text; /* the principal type, under --open with its Γ */
    Types variables;    /* of Γ and the principal type */
    Types fixed;        /* those that cannot be generalised */
} GoalCheck;

static Diagnostic *no_instance(GoalCheck *check, UnifyStep failure) {
    Display *display = &check->goal;
    if (failure.left->rigid && failure.right->rigid && failure.left->name == failure.right->name) {
        /* The goal's ∀ binds a name that Γ uses, as in x : α ⊢ x : ∀α. α. */
        return diagnostic_new(display->arena, SEVERITY_ERROR, check->location,
                              "The goal is too general: %p cannot be quantified, since it is free "
                              "in %s. The principal type is %p.",
                              formula_variable(&check->principal, failure.left),
                              display->glyphs->gamma, check->text);
    }
    Diagnostic *error = diagnostic_new(
        display->arena, SEVERITY_ERROR, check->location,
        "The goal is wrong. The principal type is %p, and the goal would need %p.", check->text,
        formula_equation(display, failure.left, failure.right, TIME_NOW));
    sequent_note_clash(display, check->sequent, check->subject, error, failure);
    return error;
}

/* NULL if Gen allows the goal's ∀. */
static Diagnostic *too_general(GoalCheck *check) {
    Display *display = &check->goal;
    Typing *typing = display->typing;
    const Sequent *sequent = check->sequent;
    Type *none = type_tuple(typing, NULL, 0);
    Types in_context = type_variables(typing, sequent_with_type(sequent, typing, none), TIME_NOW);
    Types fixed = type_variables(typing, type_tuple(typing, check->fixed.items, check->fixed.count),
                                 TIME_NOW);
    Types allowed = types_without(display->arena, sequent->quantified, fixed);
    Types refused = types_without(display->arena, sequent->quantified, allowed);
    if (refused.count == 0) {
        return NULL;
    }
    refused.count = 1;
    const Pretty *reason =
        types_without(display->arena, refused, in_context).count > 0
            ? pretty_format(display->arena, "the value restriction forbids it")
            : pretty_format(display->arena, "it is free in %s", display->glyphs->gamma);
    return diagnostic_new(display->arena, SEVERITY_ERROR, check->location,
                          "The goal is too general: %p cannot be quantified, since %p. The "
                          "principal type is %p.",
                          formula_variables(display, refused), reason, check->text);
}

/* Whether the goal only renames the principal type's variables. */
static bool is_renaming(const GoalCheck *check) {
    PointerMap images = {0};
    for (uint32_t i = 0; i < check->variables.count; i++) {
        Type *image = type_resolve(check->variables.items[i]);
        if (image->kind != TYPE_VAR || pointer_map_get(&images, image)) {
            return false;
        }
        pointer_map_put(check->goal.arena, &images, image, image);
    }
    return true;
}

static const Pretty *instance_of(GoalCheck *check) {
    Arena *arena = check->goal.arena;
    Pretty *bindings = pretty_new(arena);
    for (uint32_t i = 0; i < check->variables.count; i++) {
        Type *variable = check->variables.items[i];
        const Pretty *from = formula_variable(&check->principal, variable);
        const Pretty *to = formula_type(&check->goal, variable, TIME_NOW);
        if (variable->link && strcmp(pretty_string(arena, from), pretty_string(arena, to)) != 0) {
            pretty_add(bindings, "%s%p", pretty_width(bindings) ? ", " : "",
                       formula_bound_to(&check->goal, from, to));
        }
    }
    return pretty_format(
        arena, "The goal is an instance of the principal type, %p, by %p.", check->text,
        pretty_as(arena, ROLE_MATH, "[%p]", formula_abridged(&check->goal, bindings)));
}

/* Haskell's `a -> a` would otherwise be called an instance with no reason in sight. */
static const Pretty *base_type_remark(const GoalCheck *check) {
    const Sequent *sequent = check->sequent;
    if (sequent->names.base_types.count == 0 || sequent->assumptions.count > 0) {
        return NULL;
    }
    return pretty_format(
        check->goal.arena, " %p",
        sequent_base_type_remark(&check->goal, sequent->names.base_types.items[0]));
}

static GoalVerdict compare(GoalCheck *check, Type *principal) {
    Arena *arena = check->goal.arena;
    UnifyStep failure;
    if (!unify(check->goal.typing, principal, check->sequent->goal, NULL, &failure)) {
        return (GoalVerdict){.wrong = no_instance(check, failure)};
    }
    Diagnostic *wrong = too_general(check);
    if (wrong) {
        return (GoalVerdict){.wrong = wrong};
    }
    return (GoalVerdict){
        is_renaming(check)
            ? pretty_format(arena, "The goal is the principal type.")
            : pretty_format(arena, "%p%p", instance_of(check), base_type_remark(check))};
}

static GoalCheck start_check(Explainer *explainer, const Subject *subject, const Sequent *sequent,
                             Type *principal) {
    Typing *typing = explainer->typing;
    Location location = {subject->item->source, subject->judgement.goal->span};
    GoalCheck check = {display_new(explainer, location), display_new(explainer, location), subject,
                       sequent, location};
    check.principal.printer = sequent_printer(sequent, explainer, principal);
    check.text = formula_type(&check.principal, principal, TIME_NOW);
    if (subject->open) {
        const Pretty *before =
            sequent_print(&check.principal, sequent, subject, check.principal.printer);
        check.text =
            pretty_as(typing->scratch, ROLE_MATH, "%p %p : %p", before,
                      display_expression(&check.principal, subject->item->expr), check.text);
    }
    check.variables =
        type_variables(typing, sequent_with_type(sequent, typing, principal), TIME_NOW);
    for (uint32_t i = 0; i < check.variables.count; i++) {
        Type *variable = check.variables.items[i];
        if (variable->level != LEVEL_GENERIC && !variable->rigid) {
            VECTOR_PUSH(typing->scratch, check.fixed, variable);
        }
    }
    formula_name_variables(&check.goal, sequent->names.vars);
    return check;
}

GoalVerdict goal_check(Explainer *explainer, const Subject *subject, const Sequent *sequent) {
    Typing *typing = explainer->typing;
    TypingMark mark = typing_mark(typing);
    InferOptions rules = sequent_rules(sequent, typing->scratch, explainer->rules);
    rules.goal =
        type_var(typing, LEVEL_WEAK + 1); /* asks nothing, and keeps variables unexported */
    Inferred inferred = infer_item(typing, explainer->env, subject->item, &rules);
    GoalVerdict verdict = {0};
    if (!inferred.error) {
        GoalCheck check = start_check(explainer, subject, sequent, inferred.type);
        verdict = compare(&check, inferred.type);
    }
    typing_rollback(typing, mark);
    return verdict;
}
