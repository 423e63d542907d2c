/* The operations that the rules of algorithm W are written in, by the file that has them.
 *
 * A rule takes the type that its place is `expected` to have, or NULL. That is only a hint for
 * looking things up, and adds no equation: ocaml/expected.c says more. */
#ifndef MILNER_TYPING_INFERENCE_H
#define MILNER_TYPING_INFERENCE_H

#include "state.h"

/* ---- w/operations.c ---- */

Type *fresh(Inference *w);
Type *instantiate(Inference *w, Symbol *name, Type *scheme);
void equate(Inference *w, Why why, Type *left, Type *right, const Expr *subject);
void equate_pattern(Inference *w, Why why, Type *left, Type *right, const Pattern *subject);
/* `refine` and its `state` may be NULL. */
void solve(Inference *w, Equation equation, Span span, Refiner refine, void *state);
/* The type of an expression that had local types, at the level outside them. */
Type *leave_scope(Inference *w, Type *type, Span span);

/* The variables made between these two can be generalised, unless Γ gets hold of them. */
static inline void enter_level(Inference *w) {
    w->level++;
}

static inline void leave_level(Inference *w) {
    w->level--;
}

/* For several types that share their fresh variables. */
Instantiation instance_begin(Inference *w);
void instance_end(Inference *w, const Instantiation *instantiation, Symbol *name, Type *scheme,
                  Type *type);

/* A judgement of the log; NULL if there is none. */
Judgement *judgement_enter(Inference *w, Rule rule);
Type *judgement_leave(Inference *w, Type *type);

/* Runs `body`, and turns a type error in it into w->result.error. */
void infer_protect(Inference *w, void (*body)(void *), void *argument);

/* ---- w/scope.c ---- */

/* The scheme that Γ gives a variable. */
Type *lookup(Inference *w, Expr *variable);
void assume(Inference *w, Locals locals);

/* Leaves every assumption made since `outer` was the scope. */
void scope_restore(Inference *w, const Local *outer);
Local *scope_find(const Inference *w, const Symbol *name);
/* The assumptions made since `outer`, oldest first. */
Locals scope_since(Inference *w, const Local *outer);
/* Adds to the environment, in front of any local of the same name. */
void scope_define(Inference *w, Entry entry);
/* Refuses a name that is unbound. */
const Entry *scope_require(Inference *w, Namespace space, Name name, Span span);

/* ---- errors.c ---- */

/* Records the error if it is the first; returns only under keep_going. */
void infer_report(Inference *w, TypeError error);
void infer_report_unbound(Inference *w, Namespace space, Name name, Span span);
_Noreturn void infer_stop(Inference *w);
__attribute__((format(printf, 4, 5))) _Noreturn void
infer_refuse(Inference *w, TypeErrorKind kind, Span span, const char *format, ...);
_Noreturn void infer_exceed(Inference *w, const char *what, int limit, const char *unit);
const char *infer_name_text(Inference *w, Name name);

/* ---- w/infer.c ---- */

/* Afterwards Γ is as it was. */
Type *infer(Inference *w, Expr *expr, Type *expected);
/* Infers `expr`, whose place wants `wanted`, and equates the two. */
Type *infer_against(Inference *w, Expr *expr, Type *wanted, Why why);
/* The first of several branches or elements, whose type the others must have. */
Type *infer_first(Inference *w, Expr *expr, Type *expected);

/* For a premise that may be the rest of a chain. The rule must return what these return, and `infer`
 * then takes the premise up, without recursion. */
Type *infer_next(Inference *w, Premise premise);
/* As `return infer(…)`, and as `infer_against(…); return conclusion`. */
Type *infer_last(Inference *w, Expr *expr, Type *expected);
Type *infer_last_against(Inference *w, Expr *expr, Type *wanted, Why why, Type *conclusion);

/* ---- w/rules.c ---- */

InferRule apply_rule;
Type *infer_literal(Inference *w, Constant constant);

InferRule infer_function, infer_match, infer_try; /* w/cases.c */
InferRule infer_construct, infer_record;          /* w/data.c */
InferRule infer_local_item;                       /* declarations/items.c */

/* ---- w/let.c ---- */

/* The bindings of one `let`, typed and not yet generalised. */
typedef struct Definitions Definitions;

Definitions *infer_definitions(Inference *w, const Bindings *bindings);
Type *definitions_last_type(const Definitions *definitions);
/* Gen, for each name that they define. */
Locals generalise(Inference *w, const Definitions *definitions);
void generalise_name(Inference *w, Local *local, GeneraliseMode mode);
Type *infer_inlined(Inference *w, const Local *local);

/* ---- patterns/ ---- */

/* The variables of the patterns typed so far, not yet in scope. */
typedef struct {
    LocalKind kind;
    Locals locals;
    PointerMap by_name; /* only when there are many */
    /* Whether a GADT's constructor is among them; then they have a level and equations of their own. */
    bool refines;
    int32_t level;
    uint32_t existentials; /* how many there were before */
    const LocalEquation *equations, *outer_equations;
} PatternScope;

void pattern_check(Inference *w, Pattern *pattern, Type *matched, PatternScope *bound);
/* The same for a pattern that is no part of another, which may lack some values. */
void pattern_check_whole(Inference *w, Pattern *pattern, Type *matched, PatternScope *bound);
/* Binds the name of `x : 'a. t`, whose value is checked elsewhere. */
void pattern_declare(Inference *w, Pattern *pattern, Type *type, PatternScope *bound);
Type *pattern_infer(Inference *w, Pattern *pattern, Type *expected, PatternScope *bound);
/* As pattern_check, but a clash with the pattern's annotation is the fault of `value`. */
void pattern_check_value(Inference *w, Pattern *pattern, Expr *value, Type *matched,
                         PatternScope *bound);
/* Infers a parameter and brings its variables into scope. */
Type *assume_parameter(Inference *w, Pattern *pattern, Type *expected, LocalKind kind);
void pattern_assume(Inference *w, const PatternScope *bound);

/* The type of x in `pattern as x`, which may be more general than what the pattern matches. */
Type *pattern_alias_type(Inference *w, Pattern *pattern, Type *matched);

/* ---- w/data.c ---- */

/* A constructor's or record's types with fresh variables. */
typedef struct {
    Type **parts; /* the constructor's arguments, or the type of each field */
    Type *whole;
} DataInstance;

DataInstance data_constructor_instance(Inference *w, const ConstructorDecl *constructor);
/* The quantified variables of a polymorphic field stay as they are. */
DataInstance data_record_instance(Inference *w, const FieldDecl *named);
Type *infer_field(Inference *w, Expr *expr);
void data_check_arity(Inference *w, const ConstructorDecl *constructor, uint32_t given, Span span);

static inline const DataInfo *field_record(const FieldDecl *field) {
    return &field->record->decl->data;
}

/* ---- ocaml/expected.c ---- */

/* Notes that a later equation will make `type` equal to `expected`, which may be NULL. */
void expect(Inference *w, Type *type, Type *expected);
/* Makes those equations now. */
void expected_enforce(Inference *w);
/* The outermost node of what is known of a type, or NULL. */
Type *expected_head(Inference *w, Type *expected);
/* Each is NULL if nothing is known of that part. */
Type *expected_argument(Inference *w, Type *function);
Type *expected_result(Inference *w, Type *function, Type *parameter);
Type *expected_component(Inference *w, Type *tuple, uint32_t index, uint32_t count);
Type *expected_element(Inference *w, Type *collection);
/* What can be told before the expression or pattern is inferred. */
Type *expected_of_function(Inference *w, const Expr *expr);
Type *expected_of_expr(Inference *w, const Expr *expr);
Type *expected_of_pattern(Inference *w, const Pattern *pattern);

/* ---- ocaml/disambiguate.c ---- */

const TypeDecl *expected_data(Inference *w, Type *expected);
/* These two give NULL if there is none. The search starts at the index `likely`. */
ConstructorDecl *find_constructor(Inference *w, Name name, Type *expected);
FieldDecl *find_field(const DataInfo *record, const Symbol *name, uint32_t likely);
ConstructorDecl *choose_constructor(Inference *w, Name name, Span span, Type *expected);

/* A field as an expression or a pattern names it. */
typedef struct {
    Name name;
    Span span;
    FieldDecl *decl;
} FieldUse;

/* Chooses one record type for `uses`, and sets their declarations. `complete` says that they
 * should be all its fields. */
void choose_fields(Inference *w, FieldUse *uses, uint32_t count, Type *expected, bool complete);
FieldUse *choose_pattern_fields(Inference *w, const Pattern *pattern, Type *matched);

/* ---- ocaml/purity.c ---- */

/* Keeps from generalisation what the `let` mode and the value restriction forbid, where `value`
 * has `type`. `allocates` says that it mentions what can allocate mutable state. */
GeneraliseMode purity_restrict(Inference *w, Expr *value, Type *type, bool allocates);
bool purity_is_restricted(Inference *w, Expr *value, bool allocates);
void purity_note_record(Inference *w, const Expr *expr, const DataInfo *record);

/* ---- ocaml/primitives.c ---- */

void primitives_note_use(Inference *w, const Expr *variable, Binder *binder);
/* For a variable that has been typed. `name` is the string of an `external`. */
bool is_primitive(const Inference *w, const Expr *variable, const char *name);
bool applies_primitive(const Inference *w, const Expr *expr, const char *name);

/* ---- ocaml/labels.c ---- */

InferRule infer_label_abs;
/* Gives a recursive function its labels before any call of it is typed. */
void labels_announce(Inference *w, const Expr *function, Type *type);
bool labels_are_involved(Inference *w, Expr *app, Type *function);
Type *infer_label_app(Inference *w, Expr *app, Type *function);
/* Whether a call lacks its first argument, and so does not run the function yet. */
bool labels_call_waits(const Inference *w, const Expr *app);
Type *labels_leave_out(Inference *w, Expr *expr, Type *type, Type *expected);

/* ---- ocaml/pipes.c ---- */

/* For `x |> f` and `f @@ x`, given the operator's instance: their type if f has labels, else NULL. */
Type *infer_pipe(Inference *w, Expr *operation, Type *instance);
/* The same for an operator whose own parameters have labels. */
Type *infer_labelled_operator(Inference *w, Expr *operation, Type *instance);

/* ---- ocaml/polymorphism.c ---- */

Type *infer_newtype(Inference *w, Expr *expr);
Type *infer_coerce(Inference *w, Expr *expr);
/* Checks that `value` has the scheme. */
void infer_polymorphic(Inference *w, Expr *value, Polytype wanted, Why why);

/* ---- ocaml/gadt.c ---- */

/* Equates a constructor's result with what it matches, learning from what does not fit. */
DataInstance gadt_match(Inference *w, const Pattern *pattern, const ConstructorDecl *constructor,
                        Type *matched, PatternScope *bound);
/* The same without a log or an error, for any constructor. */
bool gadt_may_match(Inference *w, const ConstructorDecl *constructor, Type *matched,
                    DataInstance *instance);
/* Whether what a type is at its head, or anywhere, follows from an equation in force. */
bool gadt_decides(Inference *w, Type *type);
bool gadt_decides_part(Inference *w, Type *type);
/* What a pattern has learnt is put aside when it ends, and taken up for its case. */
void gadt_suspend(Inference *w, PatternScope *bound);
void gadt_resume(Inference *w, const PatternScope *bound);
void gadt_retract(Inference *w, const LocalEquation *outer);
/* Ends the scope that a parameter or a `let` of `expr` opened, and gives the type outside it. */
Type *gadt_leave(Inference *w, const Expr *expr, Type *type, Type *expected, int32_t level,
                 const LocalEquation *outer);

/* ---- ocaml/redefined.c, ocaml/format.c ---- */

/* Where the user has declared [], ::, (), true or false, the node as a use of that constructor. */
Expr *redefined_expr(Inference *w, Expr *expr, Type *expected);
Pattern *redefined_pattern(Inference *w, Pattern *pattern, Type *expected);
/* The type of a list that is written with brackets or ::, by its name in this scope. */
Type *redefined_list_type(Inference *w, Type *element);

bool format_is_expected(Inference *w, const Expr *literal, Type *expected);
Type *format_type(Inference *w, const Expr *literal);

/* ---- declarations/ ---- */

/* An annotation, whose named variables belong to the whole item. */
Type *written_annotation(Inference *w, const TypeExpr *written);
/* The same as a hint: it is not logged, and what is wrong in it is unknown. */
Type *written_hint(Inference *w, const TypeExpr *written);
/* Refuses a variable that is named like a weak one. */
void written_check_name(Inference *w, const TypeExpr *written);
Polytype written_polytype(Inference *w, const TypeExpr *written);
/* Part of a declaration, in the environment's arena. If `closed`, it may use only the variables in
 * `params`; otherwise it adds to them. */
Polytype written_declared(Inference *w, const TypeExpr *written, TypeNames *params, bool closed);

void infer_any_item(Inference *w, Item *item);
/* The level of the types that are declared here. */
int32_t declaration_level(const Inference *w);
/* Makes a type a member of `owner`, which may be NULL, and gives it a new stamp. */
void declaration_place(Inference *w, TypeDecl *decl, const ModuleDecl *owner);
/* Copies a type into the environment's arena; the second only outside every expression. */
Type *declaration_keep(Inference *w, Type *type);
Type *declaration_scheme(Inference *w, Type *scheme);
/* The definition after `with type`, which is not brought into scope. */
TypeDecl *declare_constraint(Inference *w, const TypeDefinition *definition, const Item *item);

/* Before and after variance_compute. */
void parameters_declare(TypeDecl *decl, const TypeDefinition *definition);
void parameters_check(Inference *w, const TypeDecl *decl, const TypeDefinition *definition);

void declare_types(Inference *w, const Item *item);
void declare_exception(Inference *w, Item *item);

/* Whether `scheme` is at least as general as `wanted`, and whether two have an instance in common. */
bool scheme_covers(Inference *w, Type *scheme, Type *wanted);
bool schemes_overlap(Inference *w, Type *a, Type *b);
bool constructors_agree(Inference *w, TypeRewriter *rewriter, const ConstructorDecl *found,
                        const ConstructorDecl *wanted);
/* Why `found` is not as `wanted` says, in its constructors and fields or in any way; NULL if it is. */
const char *representation_mismatch(Inference *w, TypeRewriter *rewriter, const TypeDecl *found,
                                    const TypeDecl *wanted);
const char *definition_mismatch(Inference *w, TypeRewriter *rewriter, const TypeDecl *found,
                                const TypeDecl *wanted);

/* ---- modules/ ---- */

void infer_module_item(Inference *w, Item *item);
void declare_module_type(Inference *w, const Item *item);
const ModuleDecl *scope_require_module(Inference *w, Name name, Span span);
void scope_open(Inference *w, Name name, Span span);
ModuleDecl *library_module(Typing *typing, Symbol *name);

/* ---- checks/ ---- */

/* What is checked of an expression once it has its type. */
void checks_after(Inference *w, Expr *expr, Type *type);
/* Notes an expression whose value is dropped. */
void checks_statement(Inference *w, Expr *expr, Type *type);
/* The same where the program says so, by `ignore` or `let _`. */
void checks_ignored(Inference *w, Expr *expr, Type *type);
/* What has to wait until an item's types are final. */
void checks_finish(Inference *w);

/* Refuses a `let rec` whose values cannot be built, as OCaml does: once its body is typed. */
void recursion_check(Inference *w, const Bindings *bindings);

void matches_check_cases(Inference *w, const Expr *expr, Type *matched);
void matches_check_pattern(Inference *w, Pattern *pattern, Type *matched);

#endif
