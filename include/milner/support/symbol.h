/* Interned names: equal names are one pointer. Symbols live as long as their table. */
#ifndef MILNER_SUPPORT_SYMBOL_H
#define MILNER_SUPPORT_SYMBOL_H

#include "milner/support/arena.h"

#include <stdbool.h>

typedef struct Symbol {
    struct Local *local; /* inference: the innermost local binding of this name */
    uint32_t id;         /* 0, 1, 2, … in order of interning */
    uint32_t hash;
    uint32_t length;
    uint16_t keyword;     /* lexer: the token that this word is, or 0 */
    bool was_constructor; /* inference has met a constructor of this name, in some scope */
    char text[];          /* ends in NUL */
} Symbol;

typedef struct SymbolTable {
    Arena arena;
    Symbol **slots;
    uint32_t count;
    uint32_t capacity;
} SymbolTable;

void symbol_table_init(SymbolTable *table, Guard *guard);
void symbol_table_free(SymbolTable *table);
Symbol *symbol_intern(SymbolTable *table, const char *text, size_t length);
Symbol *symbol_named(SymbolTable *table, const char *text);

static inline bool symbol_is(const Symbol *symbol, const char *text) {
    return strcmp(symbol->text, text) == 0;
}

#endif
