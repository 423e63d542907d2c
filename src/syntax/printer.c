/* The printer's entry points, its two kinds of output, names and constants. */
#include "characters.h"
#include "print.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* ---- Constants ---- */

bool constant_is_negative(Constant constant) {
    return (constant_is_integer(constant) && constant.integer < 0) ||
           (constant.kind == CONSTANT_FLOAT && isfinite(constant.real) && signbit(constant.real));
}

bool constant_is_number(Constant constant) {
    return constant_is_integer(constant) || constant.kind == CONSTANT_FLOAT;
}

/* The first of OCaml's three precisions that reads back as the same number. */
static void print_float(Text *out, double real) {
    if (!isfinite(real)) {
        text_add(out, isnan(real) ? "nan" : real > 0 ? "infinity" : "neg_infinity");
        return;
    }
    char digits[32];
    for (int precision = 12; precision <= 18; precision += 3) {
        (void)snprintf(digits, sizeof digits, "%.*g", precision, real);
        if (strtod(digits, NULL) == real) {
            break;
        }
    }
    text_add(out, digits);
    if (strpbrk(digits, ".e") == NULL) {
        text_add(out, ".");
    }
}

static void print_byte(Text *out, char byte, char quote) {
    static const char controls[] = "\n\t\b\r";
    const char *control = memchr(controls, byte, sizeof controls - 1);
    unsigned code = (unsigned char)byte;
    if (control != NULL) {
        text_format(out, "\\%c", "ntbr"[control - controls]);
    } else if (byte == quote || byte == '\\') {
        text_format(out, "\\%c", byte);
    } else if (code < ' ' || code > '~') {
        text_format(out, "\\%03u", code);
    } else {
        text_add_bytes(out, &byte, 1);
    }
}

/* Characters outside ASCII stand for themselves, unless a terminal could take them for controls. */
static void print_string(Text *out, const char *bytes, size_t length, Notation notation) {
    enum { FIRST_PRINTABLE = 0xA0 };
    text_add(out, "\"");
    for (size_t i = 0; i < length;) {
        guard_check(out->arena->guard);
        uint32_t code = 0;
        size_t size = utf8_decode(bytes + i, length - i, &code);
        if (size > 1 && code >= FIRST_PRINTABLE && notation != NOTATION_ASCII) {
            text_add_bytes(out, bytes + i, size);
            i += size;
        } else {
            print_byte(out, bytes[i++], '"');
        }
    }
    text_add(out, "\"");
}

void print_constant(Text *out, Constant constant, Notation notation) {
    switch (constant.kind) {
    case CONSTANT_INT:
        text_format(out, "%lld", (long long)constant.integer);
        break;
    case CONSTANT_INT32:
    case CONSTANT_INT64:
        text_format(out, "%lld%c", (long long)constant.integer,
                    constant.kind == CONSTANT_INT32 ? 'l' : 'L');
        break;
    case CONSTANT_FLOAT:
        print_float(out, constant.real);
        break;
    case CONSTANT_CHAR:
        text_add(out, "'");
        print_byte(out, (char)constant.integer, '\'');
        text_add(out, "'");
        break;
    case CONSTANT_STRING:
        print_string(out, constant.bytes, constant.length, notation);
        break;
    case CONSTANT_BOOL:
        text_add(out, constant.integer != 0 ? "true" : "false");
        break;
    case CONSTANT_UNIT:
        text_add(out, "()");
        break;
    }
}

/* ---- Names ---- */

static void add_name(Text *text, Name name, Notation notation) {
    guard_check(text->arena->guard);
    if (name.argument != NULL) {
        add_name(text, *name.module, notation);
        text_add(text, "(");
        add_name(text, *name.argument, notation);
        text_add(text, ")");
        return;
    }
    if (name.module != NULL) {
        add_name(text, *name.module, notation);
        text_add(text, ".");
    }
    if (symbol_is(name.symbol, "::")) {
        text_add(text, "(::)");
    } else if (token_kind_of_name(name.symbol) != TOKEN_LOWER) {
        text_format(text, "( %s )", name.symbol->text);
    } else {
        text_add_name(text, name.symbol->text, notation);
    }
}

const char *name_to_string(Arena *arena, Name name, Notation notation) {
    Text text = {.arena = arena};
    add_name(&text, name, notation);
    return text_string(&text);
}

/* ---- Writing ---- */

void write_text(Writer *w, const char *text) {
    if (text[0] == '\0' || w->room < 0) {
        return;
    }
    if (w->pretty != NULL) {
        pretty_text(w->pretty, text);
    }
    w->room -= w->one_line ? text_width(text) : 0;
}

void write_begin(Writer *w, MarkupRole role) {
    if (w->pretty != NULL) {
        pretty_begin(w->pretty, (Markup){.role = role});
    }
}

void write_end(Writer *w) {
    if (w->pretty != NULL) {
        pretty_end(w->pretty);
    }
}

uint32_t write_begin_term(Writer *w, Span span) {
    if (w->marks_terms) {
        pretty_begin(w->pretty, (Markup){.role = ROLE_TERM, .span = span});
    }
    return w->terms++;
}

void write_end_terms(Writer *w, uint32_t outer) {
    for (; w->terms > outer; w->terms--) {
        if (w->marks_terms) {
            pretty_end(w->pretty);
        }
    }
}

void write_keyword(Writer *w, const char *text) {
    size_t start = text[0] == ' ';
    size_t length = strlen(text);
    if (w->pretty == NULL || !ascii_is(text[start], ASCII_LOWER)) {
        write_text(w, text);
        return;
    }
    bool spaced = text[length - 1] == ' ';
    write_text(w, start > 0 ? " " : "");
    write_begin(w, ROLE_KEYWORD);
    write_text(w, spaced ? arena_copy_text(w->options->arena, text + start, length - start - 1)
                         : text + start);
    write_end(w);
    write_text(w, spaced ? " " : "");
}

void write_break(Writer *w, int offset) {
    if (w->one_line) {
        write_text(w, " ");
    } else {
        pretty_break(w->pretty, 1, offset);
    }
}

void write_space(Writer *w) {
    write_break(w, 0);
}

void write_open(Writer *w, BoxKind kind, int indent) {
    if (!w->one_line) {
        pretty_open(w->pretty, kind, indent);
    }
}

void write_close(Writer *w) {
    if (!w->one_line) {
        pretty_close(w->pretty);
    }
}

void write_symbol(Writer *w, const Symbol *symbol) {
    write_name(w, (Name){.symbol = (Symbol *)symbol});
}

void write_name(Writer *w, Name name) {
    bool plain = name.module == NULL && name.symbol->text[0] >= 'A' &&
                 w->options->notation != NOTATION_ASCII &&
                 token_kind_of_name(name.symbol) == TOKEN_LOWER;
    write_text(w, plain ? name.symbol->text
                        : name_to_string(w->options->arena, name, w->options->notation));
}

void write_constant(Writer *w, Constant constant) {
    enum { BYTES_PER_COLUMN = 4 };
    if (constant.kind == CONSTANT_STRING && w->one_line &&
        constant.length / BYTES_PER_COLUMN > (uint32_t)abs(w->room)) {
        /* What is cut off could not have been on the line. */
        constant.length = BYTES_PER_COLUMN * (uint32_t)abs(w->room);
    }
    Text text = {.arena = w->options->arena};
    print_constant(&text, constant, w->options->notation);
    write_begin(w, ROLE_LITERAL);
    write_text(w, text_string(&text));
    write_end(w);
}

void write_arrow(Writer *w) {
    write_text(w, w->options->notation == NOTATION_MATH ? " →" : " ->");
}

void write_operator(Writer *w, const Symbol *symbol) {
    static const char *const signs[][2] = {{"*", "×"}, {"<=", "≤"}, {">=", "≥"}, {"<>", "≠"}};
    for (size_t i = 0; i < sizeof signs / sizeof *signs; i++) {
        if (w->options->notation == NOTATION_MATH && symbol_is(symbol, signs[i][0])) {
            write_text(w, signs[i][1]);
            return;
        }
    }
    write_text(w, symbol->text);
}

static bool write_unless_shown(Writer *w, bool shown) {
    if (!shown) {
        write_text(w, w->options->notation == NOTATION_ASCII ? "..." : "…");
    }
    return shown && w->room >= 0;
}

bool write_enter(Writer *w) {
    if (!write_unless_shown(w, w->depth > 0)) {
        return false;
    }
    w->depth--;
    return true;
}

void write_leave(Writer *w) {
    w->depth++;
}

bool write_shows(Writer *w, uint32_t index) {
    guard_check(w->options->arena->guard);
    return write_unless_shown(w, index < w->breadth);
}

bool write_element(Writer *w, uint32_t index, const char *separator) {
    if (index > 0) {
        write_text(w, separator);
        write_space(w);
    }
    return write_shows(w, index);
}

/* ---- Whole trees ---- */

static Writer writer_to(const TreePrinter *printer, Pretty *out) {
    return (Writer){.options = printer,
                    .pretty = out,
                    .marks_terms = true,
                    .room = INT_MAX,
                    .depth = UINT32_MAX,
                    .breadth = UINT32_MAX};
}

void print_expr(const TreePrinter *printer, Pretty *out, const Expr *expr) {
    Writer w = writer_to(printer, out);
    write_expr(&w, expr);
}

void print_pattern(const TreePrinter *printer, Pretty *out, const Pattern *pattern) {
    Writer w = writer_to(printer, out);
    write_pattern(&w, pattern);
}

void print_item(const TreePrinter *printer, Pretty *out, const Item *item) {
    Writer w = writer_to(printer, out);
    write_item(&w, item);
}

/* ---- One line ---- */

/* One of the three trees is not NULL. */
typedef struct {
    const TreePrinter *printer;
    const Expr *expr;
    const Pattern *pattern;
    const Item *item;
    int width;
} Line;

/* Writes `depth` levels of the tree, or with no `out` measures them, and says whether they fit. */
static bool write_line(const Line *line, uint32_t depth, Pretty *out, bool marks_terms) {
    Writer w = {.options = line->printer,
                .pretty = out,
                .one_line = true,
                .marks_terms = marks_terms,
                .room = line->width,
                .depth = depth,
                .breadth = depth + 2};
    if (line->expr != NULL) {
        write_expr(&w, line->expr);
    } else if (line->pattern != NULL) {
        write_pattern(&w, line->pattern);
    } else {
        write_item(&w, line->item);
    }
    return w.room >= 0;
}

/* Each level takes a column, so a tree deeper than the line is wide cannot fit. Failing that, a
 * binary search finds a depth that fits while the next does not. */
static uint32_t fitting_depth(const Line *line) {
    uint32_t fitting = 1;
    uint32_t too_deep = line->width > 0 ? (uint32_t)line->width + 1 : 1;
    if (write_line(line, too_deep, NULL, false)) {
        return too_deep;
    }
    while (too_deep - fitting > 1) {
        uint32_t depth = fitting + (too_deep - fitting) / 2;
        *(write_line(line, depth, NULL, false) ? &fitting : &too_deep) = depth;
    }
    return fitting;
}

static const Pretty *abridge(Line line) {
    Arena *arena = line.printer->arena;
    ArenaMark mark = arena_mark(arena);
    uint32_t depth = fitting_depth(&line);
    bool fits = depth > 1 || write_line(&line, depth, NULL, false);
    arena_release(arena, mark);
    /* A line that is still too long has only leaves left, and is better cut than emptied. */
    Pretty *out = pretty_new(arena);
    write_line(&line, depth, out, fits);
    return fits ? out : pretty_shorten(arena, out, line.width, line.printer->notation);
}

const Pretty *expr_abridged(const TreePrinter *printer, const Expr *expr, int width) {
    return abridge((Line){.printer = printer, .expr = expr, .width = width});
}

const Pretty *pattern_abridged(const TreePrinter *printer, const Pattern *pattern, int width) {
    return abridge((Line){.printer = printer, .pattern = pattern, .width = width});
}

const Pretty *item_abridged(const TreePrinter *printer, const Item *item, int width) {
    return abridge((Line){.printer = printer, .item = item, .width = width});
}

const char *expr_to_line(const TreePrinter *printer, const Expr *expr, int width) {
    return pretty_string(printer->arena, expr_abridged(printer, expr, width));
}

const char *pattern_to_line(const TreePrinter *printer, const Pattern *pattern, int width) {
    return pretty_string(printer->arena, pattern_abridged(printer, pattern, width));
}
