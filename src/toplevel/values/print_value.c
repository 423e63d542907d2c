/* Like OCaml, this shows so many parts to such a depth and writes "..." for the rest, so the work is
 * bounded whatever the value. A block met again inside itself is "<cycle>". */
#include "print_value.h"

#include "milner/support/pointer_map.h"
#include "milner/syntax/printer.h"

#include <math.h>

/* A string that fits on a line is never cut short. */
enum { SHORT_STRING = 80 };

typedef struct {
    const ValueScope *scope;
    Arena *arena;
    Pretty *out;
    int64_t parts_left;
    /* The blocks that are being printed, outermost first, and as a set. A list's cells count too. */
    VECTOR(const Value *) path;
    PointerMap on_path;
} Printer;

static bool print_part(Printer *p, const TypedValue *value, int depth, bool as_argument);

/* ---- Cycles ---- */

/* To OCaml `lazy x` is x itself, so the cycle of `let rec s = C (lazy s)` closes at the `lazy`. */
static bool is_on_path(const Printer *p, const TypedValue *value) {
    ValueView view = value->view;
    if (view.kind == VIEW_LAZY && view.count > 0 && !pointer_map_get(&p->on_path, view.parts)) {
        view = machine_view(p->scope->session->machine, view.parts[0]);
    }
    return view.count > 0 && pointer_map_get(&p->on_path, view.parts);
}

static void enter(Printer *p, const TypedValue *value) {
    if (value->view.count > 0) {
        VECTOR_PUSH(p->arena, p->path, value->view.parts);
        pointer_map_put(p->arena, &p->on_path, value->view.parts, p);
    }
}

static void leave_to(Printer *p, uint32_t length) {
    while (p->path.count > length) {
        pointer_map_put(p->arena, &p->on_path, p->path.items[--p->path.count], NULL);
    }
}

/* ---- Constants and names ---- */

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

static void print_scalar(Printer *p, Constant constant, bool is_bytes, bool as_argument) {
    uint32_t length = constant.length;
    if (constant.kind == CONSTANT_STRING && length > SHORT_STRING && length > p->parts_left) {
        constant.length = (uint32_t)p->parts_left;
    }
    Text text = {.arena = p->arena};
    text_add(&text, is_bytes ? "Bytes.of_string " : "");
    print_constant(&text, constant,
                   is_bytes ? NOTATION_ASCII : p->scope->session->settings.notation);
    if (constant.length < length) {
        text_format(&text, "... (* string length %u; truncated *)", length);
    }
    const char *shown = text_string(&text);
    bool is_negative = shown[0] == '-' || (constant.kind == CONSTANT_FLOAT && constant.real < 0);
    bool parenthesised = as_argument && (is_bytes || is_negative);
    pretty_text(p->out, parenthesised ? arena_format(p->arena, "(%s)", shown) : shown);
}

static void print_name(Printer *p, const char *module, const char *name) {
    Text text = {.arena = p->arena};
    if (module) {
        text_add_name(&text, module, p->scope->session->settings.notation);
        text_add(&text, ".");
    }
    text_add_name(&text, strcmp(name, "::") == 0 ? "(::)" : name,
                  p->scope->session->settings.notation);
    pretty_text(p->out, text_string(&text));
}

static void print_member(Printer *p, const TypedValue *value, Namespace space, const char *name) {
    print_name(p, typed_qualifier(p->scope, value, space, name), name);
}

/* ---- Blocks. `depth` is what is left for their parts. ---- */

/* One "..." stands for all the parts from the first that is left out. */
static void print_components(Printer *p, const TypedValue *whole, int depth) {
    for (size_t i = 0; i < whole->view.count; i++) {
        separate(p, ",", i);
        TypedValue part = typed_part(p->scope, whole, i);
        if (!print_part(p, &part, depth, false)) {
            p->parts_left -= (int64_t)(whole->view.count - i - 1);
            return;
        }
    }
}

/* In a list or array a cycle uses up a part too, or a long one of cycles would have no bound. */
static bool print_element(Printer *p, const TypedValue *whole, size_t index, int depth) {
    TypedValue element = typed_part(p->scope, whole, index);
    if (is_on_path(p, &element) && --p->parts_left < 0) {
        pretty_text(p->out, "...");
        return false;
    }
    return print_part(p, &element, depth, false);
}

/* OCaml ends a sequence with "..." even where the parts ran out inside its last element. */
static void end_sequence(Printer *p, const char *bracket) {
    if (p->parts_left < 0) {
        separate(p, ";", 1);
        pretty_text(p->out, "...");
    }
    close_with(p, bracket);
}

static void print_array(Printer *p, const TypedValue *array, int depth) {
    open_with(p, "[|");
    for (size_t i = 0; i < array->view.count; i++) {
        separate(p, ";", i);
        if (!print_element(p, array, i, depth)) {
            close_with(p, "|]");
            return;
        }
    }
    end_sequence(p, "|]");
}

static void print_list(Printer *p, const TypedValue *list, int depth) {
    open_with(p, "[");
    TypedValue cell = *list;
    for (size_t i = 0; cell.view.kind == VIEW_LIST && cell.view.count > 0; i++) {
        separate(p, ";", i);
        if (i > 0 && p->parts_left >= 0) {
            if (is_on_path(p, &cell)) {
                close_with(p, "<cycle>]");
                return;
            }
            enter(p, &cell);
        }
        if (!print_element(p, &cell, 0, depth)) {
            close_with(p, "]");
            return;
        }
        cell = typed_part(p->scope, &cell, 1);
    }
    end_sequence(p, "]");
}

static void print_record(Printer *p, const TypedValue *record, int depth) {
    open_with(p, "{");
    for (size_t i = 0; i < record->view.count; i++) {
        separate(p, ";", i);
        pretty_open(p->out, BOX_FILL, 1);
        if (i == 0) {
            print_member(p, record, SPACE_FIELD, record->view.names->items[0]);
        } else {
            print_name(p, NULL, record->view.names->items[i]);
        }
        pretty_space(p->out);
        pretty_text(p->out, "=");
        pretty_space(p->out);
        TypedValue field = typed_part(p->scope, record, i);
        print_part(p, &field, depth, false);
        pretty_close(p->out);
    }
    close_with(p, "}");
}

static void print_constructor(Printer *p, const TypedValue *value) {
    const ValueView *view = &value->view;
    if (view->kind == VIEW_LAZY) {
        pretty_text(p->out, view->count > 0 ? "lazy" : "<lazy>");
    } else if (view->kind == VIEW_EXCEPTION) {
        print_name(p, NULL, view->exception);
    } else {
        uint32_t index = view->tag + (view->count > 0 ? view->names->constant_count : 0);
        print_member(p, value, SPACE_CONSTRUCTOR, view->names->items[index]);
    }
}

static void print_arguments(Printer *p, const TypedValue *value, int depth) {
    TypedValue first = typed_part(p->scope, value, 0);
    if (value->view.count > 1) {
        pretty_text(p->out, "(");
        print_components(p, value, depth);
        pretty_text(p->out, ")");
    } else if (first.view.kind == VIEW_RECORD && first.view.names->is_inline) {
        print_record(p, &first, depth);
    } else {
        print_part(p, &first, depth, true);
    }
}

/* A variant, an exception or a lazy value. */
static void print_constructed(Printer *p, const TypedValue *value, int depth, bool as_argument) {
    if (value->view.count == 0) {
        print_constructor(p, value);
        return;
    }
    if (as_argument) {
        open_with(p, "(");
    }
    pretty_open(p->out, BOX_FILL, 1);
    print_constructor(p, value);
    pretty_space(p->out);
    print_arguments(p, value, depth);
    pretty_close(p->out);
    if (as_argument) {
        close_with(p, ")");
    }
}

static void print_by_kind(Printer *p, const TypedValue *value, int depth, bool as_argument) {
    switch (value->view.kind) {
    case VIEW_CONSTANT:
        print_scalar(p, value->view.constant, typed_is_builtin(p->scope, value, BUILTIN_BYTES),
                     as_argument);
        break;
    case VIEW_FUNCTION:
        pretty_text(p->out, "<fun>");
        break;
    case VIEW_TUPLE:
        open_with(p, "(");
        print_components(p, value, depth - 1);
        close_with(p, ")");
        break;
    case VIEW_ARRAY:
        print_array(p, value, depth - 1);
        break;
    case VIEW_LIST:
        print_list(p, value, depth - 1);
        break;
    case VIEW_RECORD:
        print_record(p, value, depth - 1);
        break;
    case VIEW_VARIANT:
    case VIEW_EXCEPTION:
        print_constructed(p, value, depth - 1, as_argument);
        break;
    case VIEW_LAZY:
        print_constructed(p, value, depth, as_argument);
        break;
    }
}

/* False if the part was left out, and "..." printed for it. */
static bool print_part(Printer *p, const TypedValue *value, int depth, bool as_argument) {
    guard_check(p->arena->guard);
    if (is_on_path(p, value)) {
        pretty_text(p->out, "<cycle>");
        return true;
    }
    if (--p->parts_left < 0 || depth < 0) {
        pretty_text(p->out, "...");
        return false;
    }
    if (typed_placeholder(value)) {
        pretty_text(p->out, typed_placeholder(value));
        return true;
    }
    uint32_t outer = p->path.count;
    enter(p, value);
    print_by_kind(p, value, depth, as_argument);
    leave_to(p, outer);
    return true;
}

void print_value(const ValueScope *scope, Pretty *out, Value value, ValueType type,
                 bool as_argument) {
    const Settings *settings = &scope->session->settings;
    Printer p = {scope, &scope->session->scratch, out, settings->print_length};
    TypedValue whole = typed_value(scope, value, type);
    print_part(&p, &whole, settings->print_depth, as_argument);
}
