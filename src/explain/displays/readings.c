#include "readings.h"

#include "milner/explain/blame.h"
#include "milner/support/embedded.h"
#include "milner/syntax/chains.h"

enum { MOST_JOINED_LETTERS = 4, MOST_SPLIT_NAMES = 3 };

/* What the term holds. Scopes are ignored, since a name bound anywhere in it is evidence enough. */
typedef struct {
    const Display *display;
    const InferenceRun *run;
    PointerMap bound, free;
    const Symbol *joined;         /* the xy of λxy.e */
    const Symbol *type_parameter; /* the X of λX.λx:X.e */
    bool has_cons;                /* Haskell's x : xs */
    bool has_composition;         /* Haskell's f . g */
    bool has_comma_list;
} Survey;

static const Pretty *code(const Survey *survey, const char *source) {
    Text text = {.arena = survey->display->arena};
    text_add_name(&text, source, survey->display->explainer->notation);
    return pretty_as(text.arena, ROLE_CODE, "%s", text_string(&text));
}

static bool is_bound(const Survey *survey, const Symbol *name) {
    return pointer_map_get(&survey->bound, name) != NULL;
}

static void note_binder(Pattern *variable, void *state) {
    Survey *survey = state;
    Symbol *name = variable->alias.binder->name;
    pointer_map_put(survey->display->arena, &survey->bound, name, name);
}

static void note_bindings(Survey *survey, Bindings bindings) {
    for (uint32_t i = 0; i < bindings.count; i++) {
        pattern_each_variable(bindings.items[i].pattern, note_binder, survey);
    }
}

/* Whether a parameter is several: one of its letters is free, or it is no word, like xy and fx.
 * A plural, like xs, is not. */
static bool is_joined(const Survey *survey, const Symbol *name) {
    const char *text = name->text;
    if (name->length < 2 || name->length > MOST_JOINED_LETTERS || text[name->length - 1] == 's' ||
        strspn(text, "abcdefghijklmnopqrstuvwxyz") < name->length) {
        return false;
    }
    bool is_run = true;
    for (uint32_t i = 0; i < name->length; i++) {
        if (pointer_map_get(&survey->free,
                            symbol_intern(survey->display->typing->symbols, text + i, 1))) {
            return true;
        }
        is_run &= i == 0 || (text[i] == text[i - 1] + 1 && strchr("bcgnqvyz", text[i])) ||
                  (text[i] == 'x' && strchr("fg", text[i - 1]));
    }
    return is_run;
}

static void survey_type(Survey *survey, const TypeExpr *type) {
    guard_check(survey->display->typing->guard);
    if (type->kind == TYPE_EXPR_VAR && type->spelling && is_bound(survey, type->spelling)) {
        survey->type_parameter = type->spelling;
    }
    for (uint32_t i = 0; i < type->count; i++) {
        survey_type(survey, type->args[i]);
    }
}

static void survey_ascription(Survey *survey, const TypeExpr *type) {
    if (type->kind == TYPE_EXPR_NAMED && type->count == 0 && !type->name.module &&
        is_bound(survey, type->name.symbol) &&
        !env_find(survey->run->explainer->env, SPACE_TYPE, type->name.symbol)) {
        survey->has_cons = true;
    }
}

static void survey_function(Survey *survey, const Expr *function) {
    Pattern *parameter = function->fun.parameter;
    if (parameter->kind == PATTERN_ANNOTATED) {
        survey_type(survey, parameter->annotated.type);
    } else if (parameter->kind == PATTERN_VAR && (function->flags & EXPR_LAMBDA) &&
               !survey->joined && is_joined(survey, parameter->alias.binder->name)) {
        survey->joined = parameter->alias.binder->name;
    }
    pattern_each_variable(parameter, note_binder, survey);
}

static void survey_expr(Survey *survey, const Expr *expr) {
    if (expr->kind == EXPR_FUN || expr->kind == EXPR_MU) {
        survey_function(survey, expr);
    } else if (expr->kind == EXPR_LET) {
        note_bindings(survey, expr->let.bindings);
    } else if (expr->kind == EXPR_ANNOTATED) {
        survey_ascription(survey, expr->annotated.type);
    } else if (expr->kind == EXPR_LIST && expr->group.count == 1) {
        const Expr *only = expr->group.items[0];
        survey->has_comma_list |= only->kind == EXPR_TUPLE && !(only->flags & EXPR_PARENTHESISED);
    } else if (expr->kind == EXPR_FIELD) {
        const TypeError *error = survey->run->inferred.error;
        Symbol *name = expr->field.field->name.symbol;
        if (error && error->kind == TYPE_ERROR_UNBOUND && error->name.symbol == name &&
            (is_bound(survey, name) || env_find(survey->run->explainer->env, SPACE_VALUE, name))) {
            survey->has_composition = true;
        }
    }
}

static Survey survey_subject(const Display *display, const InferenceRun *run) {
    Survey survey = {display, run};
    const JudgementExpr *written = &run->subject->judgement;
    Locals assumptions = run->sequent.assumptions;
    for (uint32_t i = 0; i < assumptions.count; i++) {
        Symbol *name = assumptions.items[i]->binder->name;
        pointer_map_put(display->arena, i < written->context.count ? &survey.bound : &survey.free,
                        name, name);
    }
    const TypeError *error = run->inferred.error;
    if (error && error->kind == TYPE_ERROR_UNBOUND && error->space == SPACE_VALUE) {
        pointer_map_put(display->arena, &survey.free, error->name.symbol, error->name.symbol);
    }
    Worklist worklist = {display->arena};
    item_each_expr(run->subject->item, worklist_add, &worklist);
    for (Expr *expr; (expr = worklist_take(&worklist));) {
        survey_expr(&survey, expr);
        worklist_add_children(&worklist, expr);
    }
    if (written->goal && error) {
        survey_ascription(&survey, written->goal);
    }
    return survey;
}

/* The library's names would make words fall apart. */
static bool is_in_scope(void *state, Symbol *name) {
    const Survey *survey = state;
    const Entry *entry = env_find(survey->run->explainer->env, SPACE_VALUE, name);
    const Item *item = entry ? entry_value(entry)->item : NULL;
    bool is_library = item && item->source->path && embedded_find(item->source->path);
    return is_bound(survey, name) || pointer_map_get(&survey->free, name) || (entry && !is_library);
}

/* Under --open, `xz` for `x z` is no error, so it gets no hint from one. */
static void remark_on_free_names(Survey *survey, Remarks *remarks) {
    Arena *arena = survey->display->arena;
    Locals assumptions = survey->run->sequent.assumptions;
    for (uint32_t i = survey->run->subject->judgement.context.count;
         i < assumptions.count && remarks->count < MOST_SPLIT_NAMES; i++) {
        const Symbol *name = assumptions.items[i]->binder->name;
        const char *spaced =
            blame_spaced_name(arena, survey->display->typing->symbols, name, is_in_scope, survey);
        if (spaced) {
            VECTOR_PUSH(arena, *remarks,
                        pretty_format(arena,
                                      "%p is one name, and is free here. For an application, "
                                      "write %p.",
                                      code(survey, name->text), code(survey, spaced)));
        }
    }
}

static const Pretty *joined_remark(const Survey *survey) {
    Text letters = {.arena = survey->display->arena};
    for (const char *letter = survey->joined->text; *letter; letter++) {
        text_format(&letters, "%s%c", letters.length ? " " : "", *letter);
    }
    return pretty_format(letters.arena, "%p is one parameter. For several, write %p.",
                         code(survey, survey->joined->text), code(survey, text_string(&letters)));
}

Remarks readings_in_doubt(const Display *display, const InferenceRun *run) {
    Arena *arena = display->arena;
    Survey survey = survey_subject(display, run);
    Remarks remarks = {0};
    remark_on_free_names(&survey, &remarks);
    if (survey.joined) {
        VECTOR_PUSH(arena, remarks, joined_remark(&survey));
    }
    if (survey.type_parameter) {
        VECTOR_PUSH(arena, remarks,
                    pretty_format(arena,
                                  "The parameter %p is a value. ML has no type abstraction: leave "
                                  "it out.",
                                  code(&survey, survey.type_parameter->text)));
    }
    if (survey.has_comma_list) {
        VECTOR_PUSH(arena, remarks,
                    pretty_format(arena, "Commas make a tuple. A list of several is written `%p`.",
                                  code(&survey, "[a; b]")));
    }
    if (survey.has_cons) {
        VECTOR_PUSH(arena, remarks,
                    pretty_format(arena, "One colon gives a type, and `%p` builds a list.",
                                  code(&survey, "::")));
    }
    if (survey.has_composition) {
        VECTOR_PUSH(arena, remarks,
                    pretty_format(arena, "A dot selects a field. A composition is written `%p`.",
                                  code(&survey, "compose f g")));
    }
    return remarks;
}
