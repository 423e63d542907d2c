/* Prints the expressions of each OCaml file named, for the scripts beside it: a line of JSON with
 * [start, end, depth, kind] for each, in preorder. A file that does not parse gives null. */
#include "milner/syntax/parser.h"

#include <stdio.h>

static const char *kind_of(const Expr *expr) {
    static const char *const KINDS[] = {
        [EXPR_CONSTANT] = "constant",   [EXPR_VAR] = "name",  [EXPR_APPLY] = "call",
        [EXPR_OPERATOR] = "operation",  [EXPR_LET] = "let",   [EXPR_IF] = "if",
        [EXPR_TUPLE] = "tuple",         [EXPR_LIST] = "list", [EXPR_CONS] = "cons",
        [EXPR_CONSTRUCT] = "construct",
    };
    const char *kind = expr->kind < sizeof KINDS / sizeof *KINDS ? KINDS[expr->kind] : NULL;
    return kind ? kind : "other";
}

static void print_node(Expr **slot, void *state) {
    int depth = *(int *)state + 1;
    printf(",[%u,%u,%d,\"%s\"]", (*slot)->span.start, (*slot)->span.end, depth, kind_of(*slot));
    expr_each_child(*slot, print_node, &depth);
}

typedef struct {
    ParseOptions options;
    const char *path;
} Job;

static void print_file(void *state) {
    const Job *job = state;
    const char *problem = NULL;
    const Source *source = source_read(job->options.arena, job->path, &problem);
    Items items;
    if (!source ||
        parse_items(&job->options, source, (Span){0, source->length}, &items).status != PARSE_OK) {
        puts("null");
        return;
    }
    printf("[[0,%u,0,\"file\"]", source->length);
    for (uint32_t i = 0; i < items.count; i++) {
        printf(",[%u,%u,1,\"item\"]", items.items[i]->span.start, items.items[i]->span.end);
        item_each_expr(items.items[i], print_node, &(int){1});
    }
    puts("]");
}

int main(int argc, char **argv) {
    Guard guard;
    guard_init(&guard, 4 << 20);
    SymbolTable symbols;
    symbol_table_init(&symbols, &guard);
    Failure failure = FAILURE_NONE;
    for (int i = 1; i < argc && failure == FAILURE_NONE; i++) {
        Arena arena;
        arena_init(&arena, &guard);
        Job job = {{.arena = &arena, .symbols = &symbols, .dialect = DIALECT_OCAML}, argv[i]};
        failure = guard_protect(&guard, print_file, &job);
        arena_free(&arena);
    }
    symbol_table_free(&symbols);
    return failure != FAILURE_NONE;
}
