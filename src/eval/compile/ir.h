/* The compiler's intermediate form: an untyped tree with no patterns and no names. Lowering makes
 * it from the syntax tree, in the phrase's arena; generation turns it into instructions. */
#ifndef MILNER_EVAL_COMPILE_IR_H
#define MILNER_EVAL_COMPILE_IR_H

#include "../state.h"

typedef struct Node Node;

typedef enum { PLACE_REGISTER, PLACE_CAPTURED, PLACE_CONSTANT, PLACE_CELL } PlaceKind;

/* Where generation has put a variable. A cell is a reference whose contents live in a register. */
typedef struct {
    PlaceKind kind;
    int32_t index; /* of the register, or of the closure's field */
    Value constant;
} Place;

/* Binder.compiled points to a Variable or, for a global, to a slot that holds its value. */
typedef struct Variable {
    Value global; /* 0, which no value is */
    uint32_t uses;
    uint32_t field_uses; /* those that only read or write a field */
    uint32_t depth;      /* how many functions lie round its binding */
    uint32_t listed;     /* the open functions down to this depth have it among their captures */
    bool is_captured;
    bool unfolds;           /* of `μf.e` where e is no function: it holds `fun () -> e` */
    struct Variable *bound; /* for the match compiler: the part of the subject that it names */
    Place place;
} Variable;

typedef VECTOR(Variable *) Variables;

typedef struct Function {
    Variables parameters;
    Variables captures; /* in order of first use */
    Node *body;
    uint32_t depth;
    struct Function *outer;
} Function;

/* Where EXITs go. They stand in tail position in the body of their CATCH. */
typedef struct {
    Variables parameters;
    uint32_t uses;
    bool is_let; /* the handler is the body of a `let` with a pattern */
    /* For generation. */
    Node *handler;
    int32_t first_register, target;
} Label;

typedef enum { COMPARE_WORDS, COMPARE_FLOATS, COMPARE_VALUES, COMPARE_TOTALLY } Comparing;

typedef enum { SWITCH_VARIANT, SWITCH_INT, SWITCH_CHAR } SwitchKind;

/* A variant's keys count its constants first, then the other constructors. */
typedef struct {
    int64_t low, high;
    Variables fields; /* of a constructor */
} Branch;

typedef struct {
    SwitchKind kind;
    ShapeId shape;
    uint32_t constant_count, constructor_count;
    VECTOR(Branch) branches; /* in rising order */
} Switch;

/* After each kind: its parts; its own member. Operands are evaluated from right to left. */
typedef enum {
    NODE_CONSTANT,  /* none; constant */
    NODE_VARIABLE,  /* none; variable */
    NODE_FUNCTION,  /* none; function */
    NODE_APPLY,     /* the function, the arguments */
    NODE_OPERATION, /* operands; opcode */
    NODE_PRIMITIVE, /* operands; primitive */
    NODE_TEST,      /* two operands; test */
    NODE_BLOCK,     /* fields; header */
    NODE_LIST,      /* elements, tail */
    NODE_FIELD,     /* block; index */
    NODE_SET_FIELD, /* block, value; index */
    NODE_INCREMENT, /* reference; constant */
    NODE_LET,       /* value, body; variable */
    NODE_LETREC,    /* values, body; variables */
    NODE_UNPACK,    /* block, body; variables, one for each field */
    NODE_SEQUENCE,  /* first, second */
    NODE_IF,        /* condition, then, else */
    NODE_WHILE,     /* condition, body */
    NODE_FOR,       /* first, last, body; loop */
    NODE_TRY,       /* body, handler, perhaps what follows the body unprotected; attempt */
    NODE_SWITCH,    /* subject, a body for each branch, the default if it needs one; choice */
    NODE_CATCH,     /* body, handler; label */
    NODE_EXIT,      /* variables; label */
} NodeKind;

struct Node {
    NodeKind kind;
    uint32_t count;
    union {
        struct {
            Value constant;
            bool is_literal; /* written out, so that a block of such is a constant too */
        };
        Variable *variable;
        Function *function;
        Opcode opcode;
        PrimitiveFunction primitive;
        struct {
            Comparing comparing;
            Order orders; /* those that make it true */
        } test;
        Header header;
        uint32_t index;
        Variables variables;
        struct {
            Variable *index;
            int step;
        } loop;
        struct {
            Variable *exception, *result;
        } attempt;
        Switch *choice;
        Label *label;
    };
    Node *parts[];
};

/* A flat chain makes a tree as deep as it is long. So lowering and generation recurse only this far
 * within a function, and leave what lies deeper for a loop to take up. That costs two jumps. */
enum { DEEPEST_RECURSION = 100 };

typedef struct {
    Machine *machine;
    Arena *arena;
    const Source *source;
    bool is_library;
    Function *function; /* the innermost one being lowered */
    size_t capture_count;
    uint32_t depth;   /* of lower_part, since the innermost lower_whole */
    struct Gap *gaps; /* that lower_part has left */
} Compiler;

Node *node_new(Compiler *c, NodeKind kind, uint32_t count, Node *const *parts);
#define NODE(c, kind, ...)                                                                         \
    node_new((c), (kind), sizeof((Node *[]){__VA_ARGS__}) / sizeof(Node *), (Node *[]){__VA_ARGS__})

Node *node_constant(Compiler *c, Value value);
Node *node_literal(Compiler *c, Value value);
/* Counts the use, and has the functions in between capture the variable. */
Node *node_variable(Compiler *c, Variable *variable);
Node *node_operation(Compiler *c, Opcode opcode, uint32_t count, Node *const *operands);
Node *node_test(Compiler *c, Comparing comparing, Order orders, Node *left, Node *right);
Node *node_mutable_block(Compiler *c, ShapeId shape, uint32_t tag, uint32_t count,
                         Node *const *fields);
/* A constant if all the fields are literals. */
Node *node_block(Compiler *c, ShapeId shape, uint32_t tag, uint32_t count, Node *const *fields);
/* FIELD, SET_FIELD or INCREMENT. */
Node *node_access(Compiler *c, NodeKind kind, Node *block, uint32_t index, Node *value);
Node *node_let(Compiler *c, Variable *variable, Node *value, Node *body);
Node *node_catch(Compiler *c, Label *label, Node *body, Node *handler);
Node *node_exit(Compiler *c, Label *label);

Variable *variable_new(Compiler *c);

/* What is lowered between these two belongs to a new function. */
Function *function_open(Compiler *c);
Variable *function_parameter(Compiler *c);
Node *function_close(Compiler *c, Node *body);

/* ---- constants.c ----
 * They are made in the old space. Nothing is collected while an item is compiled. */

Value constant_block(Compiler *c, Header header);
Value constant_string(Compiler *c, const char *bytes, size_t length);
Value constant_value(Compiler *c, Constant constant);
ShapeId constant_shape_of(Compiler *c, DataInfo *data);
Value constant_exception(Compiler *c, KnownException exception);
/* The machine's own exception that the library declares under this name, or 0. */
Value known_exception_named(const Compiler *c, const char *name);

#endif
