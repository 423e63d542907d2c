#include "sequent.h"

#include "formula.h"
#include "log_query.h"

/* W finds the free variables as it meets them. From then on they are in Γ from the start, as in a
 * derivation. */
static void assume_free_variables(Sequent *sequent, const Explainer *explainer, Item *item) {
    Typing *typing = explainer->typing;
    InferOptions rules = sequent_rules(sequent, typing->scratch, explainer->rules);
    rules.open = rules.keep_going = true;
    TypingMark mark = typing_mark(typing);
    Locals free = infer_item(typing, explainer->env, item, &rules).free;
    typing_rollback(typing, mark);
    for (uint32_t i = 0; i < free.count; i++) {
        free.items[i]->type = type_var(typing, LEVEL_WEAK);
        VECTOR_PUSH(typing->scratch, sequent->assumptions, free.items[i]);
    }
}

/* The term's annotations share the variables of the goal's ∀, unless Γ has others of their names. */
static void read_goal(Sequent *sequent, const Explainer *explainer, const Source *source,
                      const TypeExpr *goal) {
    Typing *typing = explainer->typing;
    TypeNames names = sequent->names;
    names.vars = (Types){0};
    for (uint32_t i = 0; goal->kind == TYPE_EXPR_FORALL && i + 1 < goal->count; i++) {
        Type *variable = type_rigid(typing, goal->args[i]->name.symbol, LEVEL_WEAK);
        VECTOR_PUSH(typing->scratch, sequent->quantified, variable);
        VECTOR_PUSH(typing->scratch, names.vars, variable);
    }
    for (uint32_t i = 0; i < sequent->names.vars.count; i++) {
        VECTOR_PUSH(typing->scratch, names.vars, sequent->names.vars.items[i]);
    }
    const TypeExpr *body = goal->kind == TYPE_EXPR_FORALL ? goal->args[goal->count - 1] : goal;
    sequent->goal =
        infer_written_type(typing, explainer->env, source, body, &names, LEVEL_WEAK + 1);
    Types added = types_without(typing->scratch, names.vars, sequent->names.vars);
    for (uint32_t i = 0; i < added.count; i++) {
        VECTOR_PUSH(typing->scratch, sequent->names.vars, added.items[i]);
    }
    sequent->names.base_types = names.base_types;
}

Sequent sequent_read(const Explainer *explainer, const Subject *subject) {
    Typing *typing = explainer->typing;
    const JudgementExpr *written = &subject->judgement;
    const Source *source = subject->item->source;
    Sequent sequent = {written->has_turnstile || written->goal || subject->open};
    sequent.names = (TypeNames){.rigid = written->goal, .makes_base_types = sequent.is_written};
    for (uint32_t i = 0; i < written->context.count; i++) {
        AssumptionExpr assumption = written->context.items[i];
        Local *local = infer_assumption(typing, explainer->env, source, assumption.binder,
                                        assumption.span, assumption.type, &sequent.names);
        VECTOR_PUSH(typing->scratch, sequent.assumptions, local);
    }
    if (written->goal) {
        read_goal(&sequent, explainer, source, written->goal);
    }
    if (subject->open) {
        assume_free_variables(&sequent, explainer, subject->item);
    }
    return sequent;
}

/* Each run adds the variables of the term's annotations to a copy of the names. */
InferOptions sequent_rules(const Sequent *sequent, Arena *arena, InferOptions rules) {
    if (sequent->names.makes_base_types) {
        rules.names = ARENA_NEW(arena, TypeNames);
        *rules.names = sequent->names;
        rules.names->vars.capacity = rules.names->vars.count;
        rules.names->base_types.capacity = rules.names->base_types.count;
    }
    rules.context = sequent->assumptions;
    return rules;
}

Type *sequent_with_type(const Sequent *sequent, Typing *typing, Type *type) {
    Types types = {0};
    for (uint32_t i = 0; i < sequent->assumptions.count; i++) {
        const Local *local = sequent->assumptions.items[i];
        if (type_variables(typing, local->type, TIME_START).count > local->quantified.count) {
            VECTOR_PUSH(typing->scratch, types, local->type);
        }
    }
    VECTOR_PUSH(typing->scratch, types, type);
    return types.count == 1 ? type : type_tuple(typing, types.items, types.count);
}

TypePrinter sequent_printer(const Sequent *sequent, const Explainer *explainer, Type *type) {
    TypePrinter printer = display_type_printer(explainer);
    if (sequent->assumptions.count > 0) {
        type_to_string(&printer, sequent_with_type(sequent, explainer->typing, type));
    }
    return printer;
}

const Pretty *sequent_print(Display *display, const Sequent *sequent, const Subject *subject,
                            TypePrinter printer) {
    TypePrinter own = display->printer;
    display->printer = printer;
    Pretty *text = pretty_new(display->arena);
    if (subject->judgement.context_name) {
        pretty_append(
            text, display_word(display, ROLE_CODE,
                               display_name(display->explainer, subject->judgement.context_name)));
    }
    for (uint32_t i = 0; i < sequent->assumptions.count; i++) {
        pretty_add(text, "%s%p", pretty_width(text) ? ", " : "",
                   formula_assumption(display, sequent->assumptions.items[i], TIME_NOW));
    }
    pretty_add(text, "%s%s", pretty_width(text) ? " " : "", display->glyphs->turnstile);
    display->printer = own;
    return text;
}

/* ---- How names were read ---- */

const Pretty *sequent_base_type_remark(const Display *display, const TypeDecl *base_type) {
    const char *name = display_name(display->explainer, base_type->data.name);
    return pretty_format(display->arena, "Here %p is a base type; a variable is written %p.",
                         display_word(display, ROLE_TYPE_NAME, name),
                         pretty_as(display->arena, ROLE_CODE, "'%s", name));
}

/* How `type` spells the variable, if it does so with a capital. */
static const Symbol *capital_of(Guard *guard, const TypeExpr *type, const Type *variable) {
    guard_check(guard);
    if (type->kind == TYPE_EXPR_VAR && type->name.symbol == variable->name) {
        char first = type->spelling->text[0];
        return first >= 'A' && first <= 'Z' ? type->spelling : NULL;
    }
    const Symbol *found = NULL;
    for (uint32_t i = 0; i < type->count && !found; i++) {
        found = capital_of(guard, type->args[i], variable);
    }
    return found;
}

static void note_rigid(Display *display, const JudgementExpr *written, Diagnostic *error,
                       const Type *variable) {
    Guard *guard = display->typing->guard;
    diagnostic_note(display->arena, error, NOTE_TEXT, (Location){0},
                    "With a goal, a type variable that you write is rigid: it stands for any "
                    "type, so it equals only itself.");
    const Symbol *capital = capital_of(guard, written->goal, variable);
    for (uint32_t i = 0; i < written->context.count && !capital; i++) {
        capital = capital_of(guard, written->context.items[i].type, variable);
    }
    if (capital) {
        diagnostic_note(
            display->arena, error, NOTE_TEXT, (Location){0},
            "%s is a variable, unless you declare it with `type %s` or `type %s = ...`.",
            capital->text, capital->text, capital->text);
    }
}

/* A letter was probably meant as a variable, and a word such as `nat` as the type that it met. */
static const Pretty *base_type_advice(const Display *display, const TypeDecl *base_type,
                                      const Type *met) {
    bool is_word = strspn(base_type->data.name->text + 1, "abcdefghijklmnopqrstuvwxyz") > 0;
    if (!is_word || met->kind != TYPE_NAMED || met->arity > 0 ||
        !env_find(display->explainer->env, SPACE_TYPE, met->decl->data.name)) {
        return sequent_base_type_remark(display, base_type);
    }
    const char *name = display_name(display->explainer, base_type->data.name);
    const char *other = display_name(display->explainer, met->decl->data.name);
    return pretty_format(display->arena,
                         "Here %p is a base type of its own, unless you declare `%p`.",
                         display_word(display, ROLE_TYPE_NAME, name),
                         pretty_as(display->arena, ROLE_CODE, "type %s = %s", name, other));
}

void sequent_note_clash(Display *display, const Sequent *sequent, const Subject *subject,
                        Diagnostic *error, UnifyStep failure) {
    if (sequent->goal && (failure.left->rigid || failure.right->rigid)) {
        note_rigid(display, &subject->judgement, error,
                   failure.right->rigid ? failure.right : failure.left);
        return;
    }
    for (uint32_t i = 0; i < sequent->names.base_types.count; i++) {
        const TypeDecl *decl = sequent->names.base_types.items[i];
        bool is_left = failure.left->kind == TYPE_NAMED && failure.left->decl == decl;
        if (is_left || (failure.right->kind == TYPE_NAMED && failure.right->decl == decl)) {
            diagnostic_note(
                display->arena, error, NOTE_TEXT, (Location){0}, "%p",
                base_type_advice(display, decl, is_left ? failure.right : failure.left));
            return;
        }
    }
}
