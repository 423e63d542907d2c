/* libFuzzer edits bytes, and so nearly always makes a syntax error. Three edits in four are made
 * here instead: they replace a word or a bracketed expression, which takes inputs past the parser. */
#include <ctype.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t most);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed);

/* `$` stands for the text replaced, and `?` for some other part of the input. */
// clang-format off
static const char *const SHAPES[] = {
    "?", "?", "?", "x", "f", "_", "0", "1", "(-1)", "max_int", "1.5", "'c'", "\"s\"", "true", "()",
    "[]", "None", "map", "fix", "compare", "hd", "fst", "( + )", "Exit", "List.fold_left",
    "($ ?)", "(? $)", "($, ?)", "($ :: ?)", "[$; ?]", "[|$|]", "(Some $)", "(ref $)", "(!$)",
    "($ + ?)", "($ = ?)", "($ && ?)", "($ ^ ?)", "($ := ?)", "($; ?)", "($ |> ?)", "($).(?)",
    "(fun x -> $)", "(fun (x, f) -> $)", "(\\x:int.$)", "(μf.$)", "(function ? -> $ | _ -> ?)",
    "(let x = $ in ?)", "(let f x = ? in $)", "(let rec f x = $ and x = ? in f)", "(let ? = ? in $)",
    "(if ? then $ else ?)", "(if $ then ?)", "(ifz $ then ? else ?)", "(ifnil $ then ? else ?)",
    "(match $ with [] -> ? | x :: f -> ?)", "(match ? with ? when ? -> $ | exception Exit -> ?)",
    "(try $ with Failure x -> ?)", "(raise $)", "(assert $)", "(while ? do $ done)",
    "(for x = ? to ? do $ done)", "{contents = $}", "{$ with contents = ?}", "($).contents",
    "($ : 'a)", "($ : 'a -> 'a list)", "($ as x)", "($ | ?)", "List.($)", "(let open Array in $)",
    "(Printf.sprintf \"%s%d\" $)",
};
// clang-format on

typedef struct {
    size_t start, end;
} Range;

static size_t below(unsigned *seed, size_t bound) {
    return (size_t)rand_r(seed) % bound;
}

static int is_in_word(uint8_t byte) {
    return isalnum(byte) || byte == '_' || byte == '\'';
}

/* The word or the brackets at or after a random place; empty at the end. */
static Range choose_part(const uint8_t *data, size_t size, unsigned *seed) {
    size_t start = below(seed, size + 1);
    while (start < size && !is_in_word(data[start]) && data[start] != '(' && data[start] != '[') {
        start++;
    }
    size_t end = start;
    if (start < size && !is_in_word(data[start])) {
        int depth = 0;
        do {
            depth +=
                (data[end] == '(' || data[end] == '[') - (data[end] == ')' || data[end] == ']');
        } while (++end < size && depth > 0);
        return (Range){start, end};
    }
    while (start > 0 && is_in_word(data[start - 1])) {
        start--;
    }
    while (end < size && is_in_word(data[end])) {
        end++;
    }
    return (Range){start, end};
}

/* Keywords are left alone, as far as a few tries allow. */
static Range choose_operand(const uint8_t *data, size_t size, unsigned *seed) {
    static const char KEYWORDS[] = " let rec and in fun function match with when if ifz ifnil then "
                                   "else try for to do done while type of exception module struct "
                                   "end open as mutable ";
    Range part = choose_part(data, size, seed);
    for (int tries = 0; tries < 4; tries++) {
        size_t length = part.end - part.start;
        const char *found = memmem(KEYWORDS, sizeof KEYWORDS, data + part.start, length);
        if (length > 0 && (!found || found[-1] != ' ' || found[length] != ' ')) {
            break;
        }
        part = choose_part(data, size, seed);
    }
    return part;
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed) {
    if (below(&seed, 4) == 0) {
        return LLVMFuzzerMutate(data, size, most);
    }
    Range old = choose_operand(data, size, &seed);
    uint8_t text[1024];
    size_t length = 0;
    for (const char *at = SHAPES[below(&seed, sizeof SHAPES / sizeof *SHAPES)]; *at; at++) {
        Range part = *at == '?' ? choose_operand(data, size, &seed) : old;
        int is_part = *at == '?' || *at == '$';
        size_t count = is_part ? part.end - part.start : 1;
        if (length + count > sizeof text) {
            return LLVMFuzzerMutate(data, size, most);
        }
        memcpy(text + length, is_part ? data + part.start : (const uint8_t *)at, count);
        length += count;
    }
    size_t new_size = size - (old.end - old.start) + length;
    if (new_size > most) {
        return LLVMFuzzerMutate(data, size, most);
    }
    memmove(data + old.start + length, data + old.end, size - old.end);
    memcpy(data + old.start, text, length);
    return new_size;
}
