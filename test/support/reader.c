#include "reader.h"

#include "suite.h"

static CapitalMeaning capital(void *scope, Symbol *name) {
    (void)scope;
    return symbol_is(name, "None") || symbol_is(name, "Some") ? CAPITAL_CONSTRUCTOR
                                                              : CAPITAL_UNKNOWN;
}

static bool module_has_constructor(void *scope, Name module, Symbol *name) {
    (void)scope;
    return symbol_is(module.symbol, "Logic") && symbol_is(name, "True");
}

void reader_init(Reader *reader, Dialect dialect) {
    guard_init(&reader->guard, test_stack_bytes());
    arena_init(&reader->arena, &reader->guard);
    symbol_table_init(&reader->symbols, &reader->guard);
    reader->options = (ParseOptions){.arena = &reader->arena,
                                     .symbols = &reader->symbols,
                                     .dialect = dialect,
                                     .capital = capital,
                                     .module_has_constructor = module_has_constructor};
    reader->printer = (TreePrinter){.arena = &reader->arena};
}

void reader_free(Reader *reader) {
    symbol_table_free(&reader->symbols);
    arena_free(&reader->arena);
}

Span reader_load(Reader *reader, const char *text) {
    reader->source = (Source){NULL, text, (uint32_t)strlen(text)};
    return (Span){0, reader->source.length};
}

ParseOutcome reader_parse(Reader *reader, const char *text, Items *items) {
    return parse_items(&reader->options, &reader->source, reader_load(reader, text), items);
}

const char *reader_reprint(Reader *reader, const char *text, int width) {
    Items items;
    ParseOutcome outcome = reader_parse(reader, text, &items);
    if (outcome.status != PARSE_OK) {
        return outcome.error->message;
    }
    Text printed = {.arena = &reader->arena};
    for (uint32_t i = 0; i < items.count; i++) {
        Pretty *pretty = pretty_new(&reader->arena);
        print_item(&reader->printer, pretty, items.items[i]);
        text_format(&printed, "%s%s", i > 0 ? " ;; " : "", pretty_finish(pretty, width));
    }
    return text_string(&printed);
}
