/* The state of one run of algorithm W, and the steps that its rules are written in. */
#ifndef MILNER_TYPING_INFERENCE_H
#define MILNER_TYPING_INFERENCE_H

#include "graph.h"

#include "milner/support/pointer_map.h"
#include "milner/typing/infer.h"

/* What decides how far a definition generalises. Both only grow while W is inside the definition,
 * so comparing them before and after it answers for the definition. */
typedef struct {
    uint32_t effects;     /* subterms that OCaml calls expansive */
    uint32_t allocations; /* mentions of what can allocate mutable state */
} Purity;

/* A subterm to look at again once its type is final. */
typedef struct {
    Expr *expr;
    Type *type;
} Deferred;

typedef struct Inference {
    Typing *typing;
    Arena *arena; /* the phrase's */
    InferOptions options;
    const Source *source;

    /* Γ: the names bound inside the phrase, then the environment. */
    Local *scope;
    Env env;
    int32_t level;

    const Expr *current; /* NULL outside every expression */
    const char *module;  /* the path of the module being defined */
    Binder *last_used;   /* by the latest variable */
    Purity purity;
    uint32_t oldest_shared; /* where the earliest local is bound whose own type a use has taken */
    TypeNames names;
    PointerMap formats;         /* string literals that stand where a format is wanted */
    PointerMap ref_calls;       /* applications of the primitive `ref` */
    PointerMap array_elements;  /* their type, for each array literal */
    const Expr *record_allowed; /* a place where an inline record may be named */
    Type *record_wanted;        /* its type there, if a constructor says */
    VECTOR(Deferred) primitive_uses, statements;
    uint32_t copied, inlined_terms, inlining;
    bool stopped; /* by a type error, not by a limit */
    Inferred result;
} Inference;

/* A constructor's or field's types with fresh variables. */
typedef struct {
    Type **parts; /* the constructor's arguments, or the type of each field */
    Type *whole;
} DataInstance;

/* ---- steps.c ---- */

Type *infer_fresh(Inference *w);
Type *infer_instance(Inference *w, Symbol *name, Type *scheme, bool from_library);
void infer_note_instance(Inference *w, const Instantiation *instantiation, Symbol *name,
                         Type *scheme, Type *type);
void infer_equate(Inference *w, Equation equation);
/* Runs `body`, and turns a type error in it into w->result.error. */
void infer_protect(Inference *w, void (*body)(void *), void *argument);

/* ---- scope.c ---- */

/* Where entries go: those made inside an expression end with the phrase. */
Arena *scope_arena(const Inference *w);
void scope_push(Inference *w, Local *local);
/* Leaves every assumption made since `outer` was the scope. */
void scope_restore(Inference *w, const Local *outer);
Local *scope_find(const Inference *w, const Symbol *name);
typedef VECTOR(Local *) Locals;
/* The assumptions made since `outer`, oldest first. */
Locals scope_since(Inference *w, const Local *outer);
/* Adds to the environment, in front of any local of the same name. */
void scope_define(Inference *w, Entry entry);
void scope_open(Inference *w, const ModuleDecl *module);
void scope_include(Inference *w, const ModuleDecl *module);
/* The type of a list that is written with brackets or ::, by its name in this scope. */
Type *scope_list_type(Inference *w, Type *element);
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

/* ---- infer.c ---- */

Type *infer(Inference *w, Expr *expr);
/* Infers `expr`, whose place wants `wanted`, and equates the two. */
Type *infer_against(Inference *w, Expr *expr, Type *wanted, Why why);
Type *infer_literal(Inference *w, Constant constant);

/* ---- let.c ---- */

/* Types the definitions and leaves their names in scope. Returns the last one's type. */
Type *infer_bindings(Inference *w, const Bindings *bindings, bool may_inline);
Type *infer_inlined(Inference *w, const Local *local);
/* Keeps from generalisation what the `let` mode and the value restriction forbid, for a definition
 * inferred between `before` and `after`. */
GeneraliseMode infer_restrict(Inference *w, Type *type, Purity before, Purity after);
void infer_generalise(Inference *w, Local *local, GeneraliseMode mode);

/* ---- cases.c ---- */

Type *infer_function(Inference *w, Expr *expr);
Type *infer_match(Inference *w, Expr *expr);
Type *infer_try(Inference *w, Expr *expr);

/* ---- pattern.c ---- */

/* The variables of the patterns typed so far, not yet in scope. */
typedef struct {
    LocalKind kind;
    Locals locals;
    PointerMap by_name; /* only when there are many */
    bool annotated;     /* names get copies of their types */
    bool copied;        /* names, and annotations, get copies of the types that they meet */
} PatternScope;

void pattern_check(Inference *w, Pattern *pattern, Type *matched, PatternScope *bound);
Type *pattern_infer(Inference *w, Pattern *pattern, PatternScope *bound);
/* As pattern_check, but a clash with the pattern's annotation is the fault of `value`. */
void pattern_check_value(Inference *w, Pattern *pattern, const Expr *value, Type *matched,
                         PatternScope *bound);
/* Infers a parameter and brings its variables into scope. */
Type *pattern_bind(Inference *w, Pattern *pattern, LocalKind kind);
void pattern_assume(Inference *w, const PatternScope *bound);

/* ---- alias.c ---- */

/* The type of x in `pattern as x`, which may be more general than what the pattern matches. */
Type *pattern_alias_type(Inference *w, Pattern *pattern, Type *matched);

/* ---- data.c ---- */

DataInstance data_constructor_instance(Inference *w, const ConstructorDecl *constructor);
DataInstance data_record_instance(Inference *w, const DataInfo *record, const FieldDecl *named);
ConstructorDecl *data_require_constructor(Inference *w, Name name, Span span);
void data_check_arity(Inference *w, const ConstructorDecl *constructor, uint32_t given, Span span);

/* A field as an expression or a pattern names it. */
typedef struct {
    Name name;
    Span span;
    FieldDecl *decl;
} FieldUse;

/* Chooses the record type of a pattern, and gives the declaration of each field in it. */
const DataInfo *data_pattern_fields(Inference *w, const Pattern *pattern, Type *matched,
                                    FieldUse **uses);
Type *infer_construct(Inference *w, Expr *expr);
Type *infer_record(Inference *w, Expr *expr);
Type *infer_field(Inference *w, Expr *expr);

/* ---- redefined.c ---- */

/* Where the user has declared [], ::, (), true or false, the node as a use of that constructor. */
Expr *redefined_expr(Inference *w, Expr *expr);
Pattern *redefined_pattern(Inference *w, Pattern *pattern);

/* ---- format.c ---- */

/* If `wanted` is a format type, notes the string literals that `expr` may end in. */
void format_expect(Inference *w, Expr *expr, Type *wanted);
void format_expect_written(Inference *w, Expr *expr, const TypeExpr *wanted);
Type *format_type(Inference *w, const Expr *literal);

/* ---- written.c ---- */

/* An annotation, whose named variables belong to the whole item. */
Type *written_annotation(Inference *w, const TypeExpr *written);
/* Part of a declaration, which may use only the variables in `params`. */
Type *written_declared(Inference *w, const TypeExpr *written, TypeNames *params);
/* A scheme that quantifies all its variables. */
Type *written_scheme(Inference *w, const TypeExpr *written);

/* ---- declare.c, items.c ---- */

void declare_types(Inference *w, const Item *item);
void declare_exception(Inference *w, Item *item);
Type *infer_local_item(Inference *w, Expr *expr);

/* ---- rename.c ---- */

/* The members of `module` as members of the module at `path`, which is NULL for the toplevel. */
Env rename_members(Inference *w, const ModuleDecl *module, const char *path);
/* The type without the abbreviations that were declared after the stamp `born`. */
Type *rename_unfold_younger(Inference *w, Type *type, uint32_t born);

/* ---- recursion.c, matches.c, afterwards.c ---- */

/* Refuses a `let rec` whose values cannot be built, as OCaml does: once its body is typed. */
void recursion_check(Inference *w, const Bindings *bindings);

void matches_check_cases(Inference *w, const Expr *expr);
void matches_check_pattern(Inference *w, Pattern *pattern);

void afterwards_note_statement(Inference *w, Expr *expr, Type *type);
void afterwards_note_primitive(Inference *w, Expr *variable, Type *type);
/* Warns of discarded functions and classifies the operands of primitives. */
void afterwards_run(Inference *w);

#endif
