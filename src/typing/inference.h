/* The state of one run of algorithm W, and the operations that its rules are written in.
 *
 * A rule takes the type that its place is `expected` to have, or NULL. That is only a hint for
 * looking things up, and adds no equation: ocaml/expected.c says more. */
#ifndef MILNER_TYPING_INFERENCE_H
#define MILNER_TYPING_INFERENCE_H

#include "types/graph.h"

#include "milner/support/pointer_map.h"
#include "milner/typing/infer.h"

/* An expression that W is in, and those round it. */
typedef struct Enclosing {
    Expr *expr;
    const struct Enclosing *outer;
} Enclosing;

typedef struct {
    Expr *expr;
    Type *type;
} TypedExpr;

typedef struct Inference {
    Typing *typing;
    Arena *arena; /* the phrase's */
    InferOptions options;
    const Source *source;

    /* Γ: the names bound inside the phrase, then the environment. */
    Local *scope;
    Env env;
    int32_t level;

    const Enclosing *inside; /* NULL outside every expression */
    const char *module;      /* the path of the module being defined */
    TypeNames names;         /* the variables of the item's annotations */

    uint32_t allocations;      /* mentions so far of what can allocate mutable state */
    PointerMap primitives;     /* from a variable to its binder, if that is a special primitive */
    PointerMap makes_state;    /* the records and local items that do, by their declarations */
    PointerMap array_elements; /* from an array literal to their type */
    VECTOR(TypedExpr) primitive_uses, statements; /* for checks_finish */

    uint32_t copied, inlined_terms, inlining;
    bool stopped; /* by a type error, not by a limit */
    Inferred result;
} Inference;

/* ---- w/operations.c ---- */

Type *fresh(Inference *w);
Type *instantiate(Inference *w, Symbol *name, Type *scheme);
void equate(Inference *w, Why why, Type *left, Type *right, const Expr *subject);
void equate_pattern(Inference *w, Why why, Type *left, Type *right, const Pattern *subject);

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

/* Where entries go: those made inside an expression end with the phrase. */
Arena *scope_arena(const Inference *w);
/* Leaves every assumption made since `outer` was the scope. */
void scope_restore(Inference *w, const Local *outer);
Local *scope_find(const Inference *w, const Symbol *name);
/* The assumptions made since `outer`, oldest first. */
Locals scope_since(Inference *w, const Local *outer);
/* Adds to the environment, in front of any local of the same name. */
void scope_define(Inference *w, Entry entry);
void scope_open(Inference *w, const ModuleDecl *module);
void scope_include(Inference *w, const ModuleDecl *module);
/* These two refuse a name that is unbound. */
const Entry *scope_require(Inference *w, Namespace space, Name name, Span span);
const ModuleDecl *scope_require_module(Inference *w, Name name, Span span);

/* ---- errors.c ---- */

/* Records the error if it is the first; returns only under keep_going. */
void infer_report(Inference *w, TypeError error);
void infer_report_unbound(Inference *w, Namespace space, Name name, Span span);
_Noreturn void infer_stop(Inference *w);
__attribute__((format(printf, 4, 5))) _Noreturn void
infer_refuse(Inference *w, TypeErrorKind kind, Span span, const char *format, ...);
_Noreturn void infer_exceed(Inference *w, const char *what, int limit, const char *unit);
const char *infer_name_text(Inference *w, Name name);

/* ---- w/rules.c ---- */

/* Afterwards Γ is as it was. */
Type *infer(Inference *w, Expr *expr, Type *expected);
/* Infers `expr`, whose place wants `wanted`, and equates the two. */
Type *infer_against(Inference *w, Expr *expr, Type *wanted, Why why);
/* The first of several branches or elements, whose type the others must have. */
Type *infer_first(Inference *w, Expr *expr, Type *expected);
Type *infer_literal(Inference *w, Constant constant);

typedef Type *InferRule(Inference *w, Expr *expr, Type *expected);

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
} PatternScope;

void pattern_check(Inference *w, Pattern *pattern, Type *matched, PatternScope *bound);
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
DataInstance data_record_instance(Inference *w, const FieldDecl *named);
Type *infer_field(Inference *w, Expr *expr);
void data_check_arity(Inference *w, const ConstructorDecl *constructor, uint32_t given, Span span);

static inline const DataInfo *field_record(const FieldDecl *field) {
    return &field->record->decl->data;
}

/* ---- ocaml/expected.c ---- */

/* Notes that a later equation will make `type` equal to `expected`, which may be NULL. */
void expect(Inference *w, Type *type, Type *expected);
/* The outermost node of what is known of a type, or NULL. */
Type *expected_head(Inference *w, Type *expected);
/* Each is NULL if nothing is known of that part. */
Type *expected_argument(Inference *w, Type *function);
Type *expected_result(Inference *w, Type *function, Type *parameter);
Type *expected_component(Inference *w, Type *tuple, uint32_t index, uint32_t count);
Type *expected_element(Inference *w, Type *collection);
/* What can be told before the expression or pattern is inferred. */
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
void purity_note_variable(Inference *w, const Expr *variable, Binder *binder);
void purity_note_record(Inference *w, const Expr *expr, const DataInfo *record);
/* Whether `expr` applies raise, ref or ignore, by the primitive's name. */
bool applies_primitive(const Inference *w, const Expr *expr, const char *name);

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
/* Part of a declaration, which may use only the variables in `params`. */
Type *written_declared(Inference *w, const TypeExpr *written, TypeNames *params);
/* A scheme that quantifies all its variables. */
Type *written_scheme(Inference *w, const TypeExpr *written);

void declare_types(Inference *w, const Item *item);
void declare_exception(Inference *w, Item *item);

/* ---- modules/ ---- */

/* The members of `module` as members of the module at `path`, which is NULL for the toplevel. */
Env rename_members(Inference *w, const ModuleDecl *module, const char *path);
/* The type without the abbreviations that were declared after the stamp `born`. */
Type *rename_unfold_younger(Inference *w, Type *type, uint32_t born);

/* ---- checks/ ---- */

/* What is checked of an expression once it has its type. */
void checks_after(Inference *w, Expr *expr, Type *type);
/* Notes an expression whose value is dropped. */
void checks_statement(Inference *w, Expr *expr, Type *type);
/* What has to wait until an item's types are final. */
void checks_finish(Inference *w);

/* Refuses a `let rec` whose values cannot be built, as OCaml does: once its body is typed. */
void recursion_check(Inference *w, const Bindings *bindings);

void matches_check_cases(Inference *w, const Expr *expr);
void matches_check_pattern(Inference *w, Pattern *pattern);

#endif
