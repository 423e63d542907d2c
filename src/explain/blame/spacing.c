/* Lectures write application without spaces, as in `xz(yz)`. */
#include "milner/explain/blame.h"

/* A longer name is a word, even if its letters happen to be in scope. */
enum { LONGEST_SPLIT = 24 };

const char *blame_spaced_name(Arena *arena, SymbolTable *symbols, const Symbol *name,
                              bool (*in_scope)(void *state, Symbol *name), void *state) {
    if (name->length > LONGEST_SPLIT) {
        return NULL;
    }
    /* spaced[i] spells the name from byte i on, with the longest first piece that allows it. */
    const char *spaced[LONGEST_SPLIT] = {NULL};
    for (size_t start = name->length; start-- > 0;) {
        for (size_t end = name->length - (start == 0); end > start && !spaced[start]; end--) {
            const char *piece = arena_copy_text(arena, name->text + start, end - start);
            bool last = end == name->length;
            if ((last || spaced[end]) && in_scope(state, symbol_named(symbols, piece))) {
                spaced[start] = last ? piece : arena_format(arena, "%s %s", piece, spaced[end]);
            }
        }
    }
    return spaced[0];
}
