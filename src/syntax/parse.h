/* What the parser's files share. It is recursive descent with one token in hand; each function
 * starts on its first token and stops on the first that is not its own. Errors throw. */
#ifndef MILNER_SYNTAX_PARSE_H
#define MILNER_SYNTAX_PARSE_H

#include "lexer.h"
#include "milner/support/limits.h"
#include "milner/support/pointer_map.h"

/* A token that another must answer: a bracket, `let`, `if`, `match`. */
typedef struct Opener {
    Token token;
    const struct Opener *outer;
} Opener;

/* What the text has said so far about names that the parser must tell apart. */
typedef struct {
    PointerMap meanings;
    VECTOR(Symbol *) constructors; /* defined in the modules under way */
    VECTOR(Name) modules;          /* named by the text, and so perhaps opened under some name */
    bool any_opened;
    /* A module is hidden if only inference can tell its constructors: a functor's parameter or
     * result, or a sealed one. While one is open, a capital that any module or signature has had
     * for a constructor is one. */
    PointerMap hidden;
    uint32_t hidden_count; /* grows with each use of one, so that a caller can tell */
    bool hidden_opened;
    PointerMap types;           /* the capitalised ones that the text declares */
    PointerMap quantified;      /* the words that ∀ binds in the scheme under way */
    PointerMap small_variables; /* the phrase's 'a and α, as far as `scanned_to` */
    uint32_t scanned_to;
} Names;

typedef struct {
    Token token;
    uint32_t previous_end;
    Lexer lexer;
    Arena *arena;
    const ParseOptions *options;
    const Source *source;
    Names names;
    const Opener *opener; /* the innermost */
    uint32_t start, item_start;
    Token definition; /* the first of the latest item, at any depth */
    uint32_t nesting; /* against LIMIT_NESTING */
    /* A bound on the depth of the pattern or type under way, and the highest in this item. */
    uint32_t links, most_links;
    uint32_t expr_count; /* made since the last item was checked */
    /* The elements of the lists under way, so that each list is allocated once, at its size. */
    struct {
        char *bytes;
        size_t size, capacity;
    } stack;
    bool in_binder;     /* in the type of `λx:t.`, which a dot ends */
    bool in_definition; /* of a type, where a capital is never a type's name */
    bool in_command;    /* in a command's argument, whose types may be in any course's notation */
    bool in_equations, in_right_side; /* of :unify, and after the `=` of one */
    bool is_juxtaposed;               /* an argument of `Either a b` */
    bool incomplete;                  /* the error thrown is for want of text */
} Parser;

/* ---- parser.c ---- */

/* Turns a lecture keyword into a name if the program has bound it. */
void parser_demote_word(Parser *p);
/* The token `distance` after the one in hand. */
Token parser_peek(const Parser *p, int distance);
void parser_grow_stack(Parser *p, size_t size);

/* Room for one element on top of the stack, valid until the next push. */
static inline void *parser_push(Parser *p, size_t size) {
    guard_check(p->arena->guard);
    if (p->stack.size + size > p->stack.capacity) {
        parser_grow_stack(p, size);
    }
    p->stack.size += size;
    return p->stack.bytes + p->stack.size - size;
}

/* Pops all pushed since the stack's size was `base`, into an array of its own. */
static inline void *parser_pop(Parser *p, size_t base, size_t element_size, uint32_t *count) {
    size_t size = p->stack.size - base;
    p->stack.size = base;
    *count = (uint32_t)(size / element_size);
    if (size == element_size) { /* the usual case, where the copy is of a known size */
        return memcpy(arena_alloc(p->arena, element_size), p->stack.bytes + base, element_size);
    }
    return size == 0 ? NULL : memcpy(arena_alloc(p->arena, size), p->stack.bytes + base, size);
}

/* `item` is evaluated first, and may use the stack itself. */
#define PARSER_PUSH(p, T, item)                                                                    \
    do {                                                                                           \
        T pushed = (item);                                                                         \
        *(T *)parser_push((p), sizeof(T)) = pushed;                                                \
    } while (0)
#define PARSER_POP(p, T, base, count) ((T *)parser_pop((p), (base), sizeof(T), (count)))
#define PARSER_TOP(p, T) (*(T *)(void *)((p)->stack.bytes + (p)->stack.size - sizeof(T)))
/* Pops one element. */
#define PARSER_TAKE(p, T) (*(T *)(void *)((p)->stack.bytes + ((p)->stack.size -= sizeof(T))))

/* ---- errors.c ---- */

/* "Syntax error: " and the message. */
__attribute__((format(printf, 3, 4))) _Noreturn void syntax_error(Parser *p, Span span,
                                                                  const char *format, ...);
/* The token in hand cannot stand here. `wanted` completes "expected …"; it may be NULL. */
_Noreturn void syntax_expected(Parser *p, const char *wanted);
/* The token in hand is not the `closer` that answers p->opener. */
_Noreturn void syntax_unanswered(Parser *p, TokenKind closer);
/* `feature` is a plural, as in "objects". */
_Noreturn void syntax_unsupported(Parser *p, Span span, const char *feature);
_Noreturn void syntax_too_deep(Parser *p, Span span, bool is_chain);
/* The source of a span, shortened and safe to print. */
const char *syntax_quote(const Parser *p, Span span);

/* ---- repairs.c: each is about the error at the token in hand ---- */

/* The error if the cause is a `;` before a definition, or `,` between fields; else NULL. */
Diagnostic *repair_stray_semicolons(const Parser *p);
Diagnostic *repair_field_commas(const Parser *p);
/* Adds an edit to `error` if the token is another language's sign for what is `wanted`. */
void repair_sign(const Parser *p, Diagnostic *error, const char *wanted);

/* ---- hints.c ---- */

/* What the author of a wrong text probably meant, or NULL. */
const char *hint_for_error(const Parser *p, const char *wanted);

/* ---- foreign.c ---- */

/* How ML writes what a sign outside ASCII stands for, or NULL. */
const char *hint_for_glyph(const char *sign);
/* Each throws if the text is another language's, though it would parse. */
void hint_check_fat_arrow(Parser *p, const Expr *left); /* on `=>` */
void hint_check_has_type(Parser *p);                    /* after `::` */
void hint_check_type_abstraction(Parser *p);            /* on a capital */

/* ---- Tokens ---- */

static inline bool at(const Parser *p, TokenKind kind) {
    return p->token.kind == kind;
}

static inline bool at_role(const Parser *p, int roles) {
    return token_has_role((TokenKind)p->token.kind, roles);
}

/* A lower-case name, where no lecture keyword could stand. */
static inline bool token_is_lower(Token token) {
    return token.kind == TOKEN_LOWER || token.kind >= TOKEN_LETREC;
}

static inline bool token_spells(Token token, const char *text) {
    return token.symbol != NULL && symbol_is(token.symbol, text);
}

static inline bool at_symbol(const Parser *p, const char *text) {
    return token_spells(p->token, text);
}

static inline void advance(Parser *p) {
    p->previous_end = p->token.span.end;
    lexer_next(&p->lexer, &p->token);
    if (p->token.kind >= TOKEN_LETREC) {
        parser_demote_word(p);
    }
}

static inline bool take(Parser *p, TokenKind kind) {
    if (!at(p, kind)) {
        return false;
    }
    advance(p);
    return true;
}

/* Takes the `;` after an element of a list or array, if one has been pushed since `base`, and says
 * whether another follows. */
static inline bool at_next_element(Parser *p, size_t base, TokenKind closer) {
    return (p->stack.size == base || take(p, TOKEN_SEMICOLON)) && !at(p, closer);
}

static inline void expect(Parser *p, TokenKind kind, const char *wanted) {
    if (!take(p, kind)) {
        syntax_expected(p, wanted);
    }
}

/* From `start` through the last token taken. */
static inline Span span_from(const Parser *p, uint32_t start) {
    return (Span){start, p->previous_end};
}

/* ---- Nesting ---- */

static inline void nest(Parser *p) {
    if (++p->nesting > LIMIT_NESTING) {
        syntax_too_deep(p, p->token.span, false);
    }
}

static inline void unnest(Parser *p) {
    p->nesting--;
}

/* Takes the token in hand as an opener. */
static inline void open_with(Parser *p, Opener *opener) {
    nest(p);
    *opener = (Opener){p->token, p->opener};
    p->opener = opener;
    advance(p);
}

/* Takes a token that the innermost opener calls for, and stays inside it. */
static inline void answer(Parser *p, TokenKind kind) {
    if (!take(p, kind)) {
        syntax_unanswered(p, kind);
    }
}

static inline void close_with(Parser *p, TokenKind closer) {
    answer(p, closer);
    p->opener = p->opener->outer;
    unnest(p);
}

/* ---- depth.c ---- */

/* Counts one more level of a pattern or type that may not be inside brackets. */
void depth_link(Parser *p);
/* Throws if a whole item is deeper than LIMIT_CHAIN. */
void depth_check_item(Parser *p, Item *item);

/* ---- literal.c ---- */

/* Takes a number, character, string, `true` or `false`. */
Constant parse_literal(Parser *p);
/* Applies a sign to a number. False, with no change, if OCaml would call the operator. */
bool literal_apply_sign(Constant *constant, const Symbol *sign);

/* ---- names.c ---- */

CapitalMeaning names_meaning(const Parser *p, Symbol *name);
/* Whether a module that the text opens may have given a name a meaning. */
bool names_may_be_opened(const Parser *p);
/* Whether the name is `True` or `False` and means a boolean. */
bool names_boolean(const Parser *p, Symbol *name, Constant *constant);
bool names_has_type(const Parser *p, Symbol *name);
Binder *names_bind(Parser *p, Symbol *name);
void names_define_constructor(Parser *p, Symbol *name);
/* The constructors defined since p->names.constructors had `count` are now inside a module. */
void names_leave_module(Parser *p, uint32_t count);
void names_hide_module(Parser *p, Symbol *name);
void names_mention_module(Parser *p, Name module);
void names_open(Parser *p, Name module);

Symbol *take_lower(Parser *p, const char *wanted);
/* Takes each `M.` before the rest of a name; NULL if there is none. */
const Name *parse_qualifier(Parser *p);
/* Whether `M.` or `F(X).` comes next. */
bool at_applied_qualifier(const Parser *p);
/* As parse_qualifier, where a module may be `F(X)`. */
const Name *parse_applied_qualifier(Parser *p);
Name parse_applied_path(Parser *p);
Name parse_capitalised_name(Parser *p, const char *wanted);
Name parse_lower_name(Parser *p, const char *wanted);
/* With `(` opened: takes `op )` and returns op, or takes nothing and returns NULL. */
Symbol *parse_operator_name(Parser *p);

/* ---- Expressions: expr.c, atom.c, control.c, binding.c ---- */

static inline Expr *expr_new(Parser *p, ExprKind kind, Span span) {
    Expr *expr = ARENA_NEW(p->arena, Expr);
    expr->kind = kind;
    expr->span = span;
    p->expr_count++;
    return expr;
}

Expr *expr_variable(Parser *p, Name name, Span span);
Expr *expr_annotate(Parser *p, Expr *expr, TypeExpr *type, Span span);
Expr *expr_coerce(Parser *p, Expr *expr, TypeExpr *type);
/* Applies `function` to the operands that are not NULL. */
Expr *expr_operation(Parser *p, OperatorForm form, Expr *function, Expr *first, Expr *second);

Expr *parse_sequence(Parser *p);
/* The rest of a sequence that starts with `let`, a node whose `in` has been taken. */
Expr *parse_sequence_after(Parser *p, Expr *let);
Expr *parse_expr(Parser *p);
Expr *parse_simple(Parser *p);
Expr *parse_if(Parser *p);
Expr *parse_match(Parser *p);
Expr *parse_function(Parser *p);
Expr *parse_while(Parser *p);
Expr *parse_for(Parser *p);
Expr *parse_fun(Parser *p);
Expr *parse_lambda(Parser *p);
/* In the lecture dialect, a capital that is no constructor can be bound like any name. */
bool at_bindable_capital(const Parser *p);
/* Whether the name in hand is a `mu` or `lambda` that stands for the Greek letter. */
bool at_spelled_binder(const Parser *p);
/* Takes `~name` or `?name`, and the colon if one follows at once: *has_value says so. */
ArgLabel parse_label_of_value(Parser *p, bool *has_value);
/* `let … in` or `let* … in`, as a node that lacks its body. */
Expr *parse_let_head(Parser *p);
/* What follows `let`, or `letrec` if `recursive`. */
Bindings parse_bindings(Parser *p, bool recursive);

/* ---- pattern.c ---- */

static inline bool at_pattern(const Parser *p) {
    return at_role(p, STARTS_PATTERN) || token_is_lower(p->token);
}

Pattern *pattern_variable(Parser *p, Symbol *name, Span span);
Pattern *pattern_annotate(Parser *p, Pattern *pattern, TypeExpr *type, Span span);
Pattern *pattern_pair(Parser *p, Pattern *first, Pattern *second);
Pattern *parse_pattern(Parser *p);
Pattern *parse_simple_pattern(Parser *p);
/* The pattern of a case of `match`: its alternatives that match values, and those that match
 * exceptions. One of the two may be NULL. */
Pattern *parse_case_pattern(Parser *p, Pattern **raised);

/* ---- type.c, type_name.c ---- */

/* A type that lectures write with a capital, and OCaml's name for it. */
typedef struct {
    const char *word, *name;
    bool has_argument;
} LectureType;

TypeExpr *type_new(Parser *p, TypeExprKind kind, Span span);
TypeExpr *parse_type(Parser *p);
/* One with no `*` or `->` outside parentheses. */
TypeExpr *parse_applied_type(Parser *p);
/* A type, or a scheme as a TYPE_EXPR_FORALL. */
TypeExpr *parse_polytype(Parser *p);
/* The same, or `type a. t`. */
TypeExpr *parse_let_annotation(Parser *p);
/* A type variable, or NULL with nothing taken. */
TypeExpr *parse_type_variable(Parser *p);
/* Takes a word after ∀, and leaves the variables that it names on the parser's stack. */
void push_quantified_variables(Parser *p);
const LectureType *at_lecture_type(const Parser *p);
/* Whether the token in hand is a module on the way to a type. */
bool at_type_path(const Parser *p);
bool token_is_greek(Token token);

/* ---- judgement.c: each rule fills in what parser.h's function of its name gives ---- */

typedef struct {
    TypeExpr **type;
    SchemeExpr *scheme;
} InstanceTargets;

void rule_judgement(Parser *p, void *judgement);
void rule_assumptions(Parser *p, void *out);
void rule_equations(Parser *p, void *out);
void rule_scheme(Parser *p, void *out);
void rule_instance(Parser *p, void *instance);
/* Whether the name in hand starts an equation, rather than applying to the type before it. */
bool at_next_equation(const Parser *p);

/* ---- item.c, definition.c, module.c ---- */

Items parse_structure(Parser *p, bool is_toplevel);
/* An `open`, `exception` or `module`, at the top or after `let`. */
Item *parse_local_item(Parser *p);
Items parse_specifications(Parser *p);
void parse_module_item(Parser *p, Item *item, bool in_signature);
void parse_open_item(Parser *p, Item *item, bool in_signature);
void parse_type_definitions(Parser *p, Item *item, bool in_signature);
/* What follows `with type`; *name is the type's whole name. */
TypeDefinition parse_type_constraint(Parser *p, Name *name);
void parse_exception_definition(Parser *p, Item *item);

#endif
