/* Open addressing with linear probing, at most half full. */
#include "milner/support/symbol.h"

enum { FIRST_CAPACITY = 1024 };

void symbol_table_init(SymbolTable *table, Guard *guard) {
    *table = (SymbolTable){0};
    arena_init(&table->arena, guard);
}

void symbol_table_free(SymbolTable *table) {
    arena_free(&table->arena);
    symbol_table_init(table, table->arena.guard);
}

/* FNV-1a, with the high half folded into the low bits that index the table. */
static uint32_t hash_text(const char *text, size_t length) {
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i < length; i++) {
        hash = (hash ^ (unsigned char)text[i]) * 16777619U;
    }
    return hash ^ hash >> 16;
}

static void grow(SymbolTable *table) {
    uint32_t capacity = table->capacity ? table->capacity * 2 : FIRST_CAPACITY;
    Symbol **slots = ARENA_ARRAY(&table->arena, Symbol *, capacity);
    for (uint32_t old = 0; old < table->capacity; old++) {
        Symbol *symbol = table->slots[old];
        if (symbol) {
            uint32_t i = symbol->hash & (capacity - 1);
            while (slots[i]) {
                i = (i + 1) & (capacity - 1);
            }
            slots[i] = symbol;
        }
    }
    table->slots = slots;
    table->capacity = capacity;
}

Symbol *symbol_intern(SymbolTable *table, const char *text, size_t length) {
    if (table->count >= table->capacity / 2) {
        grow(table);
    }
    uint32_t hash = hash_text(text, length);
    uint32_t mask = table->capacity - 1;
    uint32_t i = hash & mask;
    for (; table->slots[i]; i = (i + 1) & mask) {
        Symbol *known = table->slots[i];
        if (known->hash == hash && known->length == length &&
            memcmp(known->text, text, length) == 0) {
            return known;
        }
    }
    Symbol *symbol = arena_alloc(&table->arena, offsetof(Symbol, text) + length + 1);
    symbol->id = table->count++;
    symbol->hash = hash;
    symbol->length = (uint32_t)length;
    memcpy(symbol->text, text, length);
    table->slots[i] = symbol;
    return symbol;
}

Symbol *symbol_named(SymbolTable *table, const char *text) {
    return symbol_intern(table, text, strlen(text));
}
