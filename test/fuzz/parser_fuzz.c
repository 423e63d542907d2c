/* The lexer, the splitter, each entry of the parser, and the printing of trees and errors. */
#include "harness.h"

#include "milner/render/render.h"
#include "milner/syntax/phrases.h"
#include "milner/syntax/printer.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    const uint8_t *data;
    size_t size;
    ParseOptions options;
} Input;

static bool report(Arena *arena, ParseOutcome outcome) {
    if (outcome.status != PARSE_OK) {
        Sink sink = fuzz_sink(true);
        render_diagnostic(arena, &sink, outcome.error, NOTATION_ML);
        render_diagnostic_json(arena, &sink, outcome.error);
    }
    return outcome.status == PARSE_OK;
}

typedef struct {
    Guard *guard;
    uint64_t hash;
} Digest;

/* Sums up the kinds of a tree's nodes and how they nest. */
static void digest_expr(Expr **expr, void *state) {
    Digest *digest = state;
    guard_check(digest->guard);
    digest->hash = digest->hash * 31 + (*expr)->kind + 1;
    expr_each_child(*expr, digest_expr, digest);
    digest->hash *= 37;
}

static uint64_t digest_item(Arena *arena, Item *item) {
    Digest digest = {arena->guard, item->kind};
    item_each_expr(item, digest_expr, &digest);
    return digest.hash;
}

static const char *item_text(Arena *arena, const Item *item) {
    Pretty *out = pretty_new(arena);
    print_item(&(TreePrinter){.arena = arena}, out, item);
    return pretty_string(arena, out);
}

/* In OCaml's dialect an item means the same wherever it stands, so it must read back alone. */
static void check_reads_back(const ParseOptions *options, Item *item) {
    Arena *arena = options->arena;
    const char *text = item_text(arena, item);
    const Source *source = source_new(arena, NULL, text, strlen(text));
    Items again;
    ParseOutcome outcome = parse_items(options, source, (Span){0, source->length}, &again);
    if (strstr(text, "infinity") != NULL) {
        return; /* a literal that overflows is printed as this name */
    }
    if (outcome.status != PARSE_OK || again.count != 1 ||
        digest_item(arena, again.items[0]) != digest_item(arena, item) ||
        strcmp(item_text(arena, again.items[0]), text) != 0) {
        (void)fprintf(stderr, "This does not read back: %s\n", text);
        abort();
    }
}

static void parse_and_print(const ParseOptions *options, const Source *source, Span span) {
    Arena *arena = options->arena;
    Items items = {0};
    if (report(arena, parse_items(options, source, span, &items))) {
        for (uint32_t i = 0; i < items.count; i++) {
            Pretty *out = pretty_new(arena);
            print_item(&(TreePrinter){.arena = arena, .notation = i % 3}, out, items.items[i]);
            Sink sink = fuzz_sink(true);
            sink_line(&sink, pretty_finish(out, sink.width));
            if (options->dialect == DIALECT_OCAML) {
                check_reads_back(options, items.items[i]);
            }
        }
    }
    SchemeExpr scheme;
    TypeExpr *type;
    EquationExprs equations = {0};
    JudgementExpr judgement;
    AssumptionExprs assumptions;
    report(arena, parse_judgement(options, source, span, &judgement));
    report(arena, parse_assumptions(options, source, span, &assumptions));
    report(arena, parse_scheme(options, source, span, &scheme));
    report(arena, parse_equations(options, source, span, &equations));
    report(arena, parse_instance(options, source, span, &type, &scheme));
}

static void parse_whole_and_in_pieces(void *argument) {
    const Input *input = argument;
    const ParseOptions *options = &input->options;
    const Source *source = source_new(options->arena, NULL, (const char *)input->data, input->size);
    parse_and_print(options, source, (Span){0, source->length});
    for (uint32_t at = 0; at < source->length;) {
        Splitter splitter = {.options = options};
        Piece piece = splitter_next(&splitter, source->text + at, source->length - at, false);
        if (piece.consumed == 0 || piece.consumed > source->length - at) {
            abort();
        }
        if (piece.kind != PIECE_NONE) {
            parse_and_print(options, source, (Span){at + piece.span.start, at + piece.span.end});
        }
        at += piece.consumed;
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    for (Dialect dialect = DIALECT_LECTURE; dialect <= DIALECT_OCAML; dialect++) {
        Guard guard;
        Arena arena;
        SymbolTable symbols;
        guard_init(&guard, FUZZ_STACK_BYTES);
        arena_init(&arena, &guard);
        symbol_table_init(&symbols, &guard);
        Input input = {data, size, {.arena = &arena, .symbols = &symbols, .dialect = dialect}};
        if (guard_protect(&guard, parse_whole_and_in_pieces, &input) == FAILURE_ERROR) {
            abort(); /* the parser returns its errors */
        }
        symbol_table_free(&symbols);
        arena_free(&arena);
    }
    return 0;
}
