/* Values as OCaml's toplevel prints them.
 *
 * Like OCaml it shows a fixed number of parts to a fixed depth and writes "..." for the rest, so the
 * work is bounded whatever the value. A block met again inside itself is "<cycle>". */
#include "value.h"

#include "milner/syntax/printer.h"

#include <math.h>

enum { MOST_PARTS = 300, MOST_DEPTH = 100 };

typedef struct {
    const Machine *machine;
    const ValuePrinter *options;
    Pretty *out;
    int parts_left;
    /* The blocks that are being printed, outermost first. A list's cells count too: each cell and
     * each other block here has used up one part. */
    Value path[2 * MOST_PARTS + 2];
    size_t path_length;
} Printer;

static bool print_part(Printer *p, Value value, int depth, bool as_argument);

static bool is_on_path(const Printer *p, Value block) {
    for (size_t i = 0; i < p->path_length; i++) {
        if (p->path[i] == block) {
            return true;
        }
    }
    return false;
}

static void open_with(Printer *p, const char *bracket) {
    pretty_open(p->out, BOX_FILL, (int)strlen(bracket));
    pretty_text(p->out, bracket);
}

static void close_with(Printer *p, const char *bracket) {
    pretty_text(p->out, bracket);
    pretty_close(p->out);
}

static void separate(Printer *p, const char *separator, size_t position) {
    if (position > 0) {
        pretty_text(p->out, separator);
        pretty_space(p->out);
    }
}

/* ---- Constants and names ---- */

static void print_literal(Printer *p, Constant constant, bool parenthesised) {
    Text text = {.arena = p->options->arena};
    text_add(&text, parenthesised ? "(" : "");
    print_constant(&text, constant, p->options->notation);
    text_add(&text, parenthesised ? ")" : "");
    pretty_text(p->out, text_string(&text));
}

static void print_string(Printer *p, Value string) {
    size_t length = string_length(string);
    size_t most = (size_t)p->parts_left;
    Constant shown = {CONSTANT_STRING, (uint32_t)(length < most ? length : most),
                      .bytes = string_bytes(string)};
    print_literal(p, shown, false);
    if (length > most) {
        pretty_text(p->out, arena_format(p->options->arena,
                                         "... (* string length %zu; truncated *)", length));
    }
}

static void print_name(Printer *p, const char *module, const char *name) {
    Text text = {.arena = p->options->arena};
    if (module) {
        text_add_name(&text, module, p->options->notation);
        text_add(&text, ".");
    }
    text_add_name(&text, strcmp(name, "::") == 0 ? "(::)" : name, p->options->notation);
    pretty_text(p->out, text_string(&text));
}

/* A constructor or field, after its module unless it is in scope. */
static void print_member(Printer *p, const DataNames *shape, uint32_t index) {
    const ValuePrinter *options = p->options;
    const char *name = shape->names[index];
    const char *module = shape->module;
    if (options->qualifier) {
        module = options->qualifier(options->state, module, name, shape->is_record, shape->stamp);
    }
    print_name(p, module, name);
}

static void print_immediate(Printer *p, Value value) {
    uint32_t payload = constant_payload(value);
    switch (constant_shape(value)) {
    case SHAPE_CHAR:
        print_literal(p, (Constant){CONSTANT_CHAR, .integer = payload}, false);
        break;
    case SHAPE_BOOL:
        pretty_text(p->out, payload ? "true" : "false");
        break;
    case SHAPE_UNIT:
        pretty_text(p->out, "()");
        break;
    case SHAPE_LIST:
        pretty_text(p->out, "[]");
        break;
    default: {
        const DataNames *shape = shape_names(p->machine, constant_shape(value));
        if (shape->abstract) {
            pretty_text(p->out, "<abstr>");
        } else {
            print_member(p, shape, payload);
        }
    }
    }
}

/* ---- Blocks. `depth` is what is left for their parts. ---- */

/* One "..." stands for all the parts from the first that is left out. */
static void print_components(Printer *p, const Value *parts, size_t count, int depth) {
    for (size_t i = 0; i < count; i++) {
        separate(p, ",", i);
        if (!print_part(p, parts[i], depth, false)) {
            p->parts_left -= (int)(count - i - 1);
            return;
        }
    }
}

/* In a list or array a cycle uses up a part too, or a long one of cycles would have no bound. */
static bool print_element(Printer *p, Value element, int depth) {
    if (value_is_block(element) && is_on_path(p, element) && --p->parts_left < 0) {
        pretty_text(p->out, "...");
        return false;
    }
    return print_part(p, element, depth, false);
}

/* OCaml ends a sequence with "..." even where the parts ran out inside its last element. */
static void end_sequence(Printer *p, const char *bracket) {
    if (p->parts_left < 0) {
        separate(p, ";", 1);
        pretty_text(p->out, "...");
    }
    close_with(p, bracket);
}

static void print_array(Printer *p, Value array, int depth) {
    open_with(p, "[|");
    for (size_t i = 0; i < block_size(array); i++) {
        separate(p, ";", i);
        if (!print_element(p, block_fields(array)[i], depth)) {
            close_with(p, "|]");
            return;
        }
    }
    end_sequence(p, "|]");
}

static void print_list(Printer *p, Value cell, int depth) {
    open_with(p, "[");
    for (size_t i = 0; cell != VALUE_NIL; i++, cell = block_fields(cell)[1]) {
        separate(p, ";", i);
        if (i > 0 && p->parts_left >= 0) {
            if (is_on_path(p, cell)) {
                close_with(p, "<cycle>]");
                return;
            }
            p->path[p->path_length++] = cell;
        }
        if (!print_element(p, block_fields(cell)[0], depth)) {
            close_with(p, "]");
            return;
        }
    }
    end_sequence(p, "]");
}

static void print_record(Printer *p, const DataNames *shape, Value record, int depth) {
    open_with(p, "{");
    for (size_t i = 0; i < block_size(record); i++) {
        separate(p, ";", i);
        pretty_open(p->out, BOX_FILL, 1);
        if (i == 0) {
            print_member(p, shape, 0);
        } else {
            print_name(p, NULL, shape->names[i]);
        }
        pretty_space(p->out);
        pretty_text(p->out, "=");
        pretty_space(p->out);
        print_part(p, block_fields(record)[i], depth, false);
        pretty_close(p->out);
    }
    close_with(p, "}");
}

static void print_exception_name(Printer *p, Value exception) {
    Value name = block_fields(exception)[EXCEPTION_SELF];
    print_name(p, NULL, string_bytes(block_fields(name)[EXCEPTION_TEXT]));
}

/* A constructor with its arguments. `shape` is NULL for an exception. */
static void print_applied(Printer *p, const DataNames *shape, Value block, int depth,
                          bool as_argument) {
    const Value *arguments = block_fields(block) + !shape;
    size_t count = block_size(block) - !shape;
    if (as_argument) {
        open_with(p, "(");
    }
    pretty_open(p->out, BOX_FILL, 1);
    if (shape) {
        print_member(p, shape, shape->constant_count + block_tag(block));
    } else {
        print_exception_name(p, block);
    }
    pretty_space(p->out);
    if (count == 1 && value_is_inline_record(p->machine, arguments[0])) {
        print_record(p, shape_names(p->machine, block_shape(arguments[0])), arguments[0], depth);
    } else if (count == 1) {
        print_part(p, arguments[0], depth, true);
    } else {
        pretty_text(p->out, "(");
        print_components(p, arguments, count, depth);
        pretty_text(p->out, ")");
    }
    pretty_close(p->out);
    if (as_argument) {
        close_with(p, ")");
    }
}

static void print_declared(Printer *p, Value block, int depth, bool as_argument) {
    const DataNames *shape = shape_names(p->machine, block_shape(block));
    if (shape->abstract) {
        pretty_text(p->out, "<abstr>");
    } else if (shape->is_record) {
        print_record(p, shape, block, depth);
    } else {
        print_applied(p, shape, block, depth, as_argument);
    }
}

static void print_block(Printer *p, Value block, int depth, bool as_argument) {
    switch (block_shape(block)) {
    case SHAPE_FLOAT: {
        double real = value_float(block);
        print_literal(p, (Constant){CONSTANT_FLOAT, .real = real},
                      as_argument && signbit(real) && !isnan(real));
        break;
    }
    case SHAPE_STRING:
        print_string(p, block);
        break;
    case SHAPE_CODE:
    case SHAPE_CLOSURE:
        pretty_text(p->out, "<fun>");
        break;
    case SHAPE_TUPLE:
        open_with(p, "(");
        print_components(p, block_fields(block), block_size(block), depth);
        close_with(p, ")");
        break;
    case SHAPE_ARRAY:
        print_array(p, block, depth);
        break;
    case SHAPE_LIST:
        print_list(p, block, depth);
        break;
    case SHAPE_EXCEPTION_NAME:
        print_exception_name(p, block);
        break;
    case SHAPE_EXCEPTION:
        print_applied(p, NULL, block, depth, as_argument);
        break;
    default:
        print_declared(p, block, depth, as_argument);
        break;
    }
}

/* False if the part was left out, and "..." printed for it. */
static bool print_part(Printer *p, Value value, int depth, bool as_argument) {
    guard_check(p->options->arena->guard);
    if (value_is_block(value) && is_on_path(p, value)) {
        pretty_text(p->out, "<cycle>");
        return true;
    }
    if (--p->parts_left < 0 || depth < 0) {
        pretty_text(p->out, "...");
        return false;
    }
    if (value_is_int(value)) {
        print_literal(p, (Constant){CONSTANT_INT, .integer = value_int(value)},
                      as_argument && value_int(value) < 0);
    } else if (value_is_constant(value)) {
        print_immediate(p, value);
    } else {
        size_t outer = p->path_length;
        p->path[p->path_length++] = value;
        print_block(p, value, depth - 1, as_argument);
        p->path_length = outer;
    }
    return true;
}

void print_value(const Machine *machine, const ValuePrinter *printer, Pretty *out, Value value) {
    Printer p = {.machine = machine, .options = printer, .out = out, .parts_left = MOST_PARTS};
    print_part(&p, value, MOST_DEPTH, printer->as_argument);
}
