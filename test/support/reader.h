/* A parser and printer ready for use, for tests of the syntax. */
#ifndef MILNER_TEST_READER_H
#define MILNER_TEST_READER_H

#include "milner/syntax/parser.h"
#include "milner/syntax/printer.h"

typedef struct {
    Guard guard;
    Arena arena;
    SymbolTable symbols;
    ParseOptions options;
    TreePrinter printer;
    Source source; /* the latest text read */
} Reader;

/* `None` and `Some` are the constructors in scope, and module `Logic` has `True`. */
void reader_init(Reader *reader, Dialect dialect);
void reader_free(Reader *reader);

/* Makes `text` the reader's source, and gives its whole range. */
Span reader_load(Reader *reader, const char *text);
ParseOutcome reader_parse(Reader *reader, const char *text, Items *items);
/* The items of a text as the printer lays them out, with ` ;; ` between; or the error's message. */
const char *reader_reprint(Reader *reader, const char *text, int width);

#endif
