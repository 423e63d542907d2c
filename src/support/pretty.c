/* Each box and break learns how far it reaches while items are added, so the layout is one pass. */
#include "milner/support/pretty.h"

#include "milner/support/guard.h"

enum {
    FREE_COLUMNS = 2, /* right of the margin */
    LEAST_ROOM = 10,  /* no box opens, and no line is indented, nearer than this to the margin */
    NO_ITEM = 0,      /* item 0 opens the outermost box, so it is never a break */
};

typedef enum { ITEM_TEXT, ITEM_BREAK, ITEM_OPEN, ITEM_CLOSE } ItemKind;

typedef struct {
    const char *text;
    int64_t start; /* columns before the item, were all on one line */
    int64_t end;   /* of a text; of a box; or, for a break, where its box next breaks or closes */
    int indent;    /* of a box, or the offset of a break */
    int spaces;
    ItemKind kind;
    BoxKind box;
} Item;

typedef struct {
    uint32_t open;
    uint32_t last_break;
} OpenBox;

struct Pretty {
    Arena *arena;
    VECTOR(Item) items;
    VECTOR(OpenBox) boxes;
    int64_t columns;
};

static void add_item(Pretty *pretty, Item item, int columns) {
    item.start = pretty->columns;
    pretty->columns += columns;
    item.end = pretty->columns;
    VECTOR_PUSH(pretty->arena, pretty->items, item);
}

/* Ends the reach of the innermost box's last break, and returns that box. */
static OpenBox *end_last_break(Pretty *pretty) {
    OpenBox *box = &pretty->boxes.items[pretty->boxes.count - 1];
    if (box->last_break != NO_ITEM) {
        pretty->items.items[box->last_break].end = pretty->columns;
    }
    return box;
}

Pretty *pretty_new(Arena *arena) {
    Pretty *pretty = ARENA_NEW(arena, Pretty);
    pretty->arena = arena;
    pretty_open(pretty, BOX_FILL, 0);
    return pretty;
}

void pretty_open(Pretty *pretty, BoxKind kind, int indent) {
    VECTOR_PUSH(pretty->arena, pretty->boxes, ((OpenBox){pretty->items.count, NO_ITEM}));
    add_item(pretty, (Item){.kind = ITEM_OPEN, .box = kind, .indent = indent}, 0);
}

static void end_box(Pretty *pretty) {
    pretty->items.items[end_last_break(pretty)->open].end = pretty->columns;
}

void pretty_close(Pretty *pretty) {
    if (pretty->boxes.count > 1) {
        end_box(pretty);
        pretty->boxes.count--;
        add_item(pretty, (Item){.kind = ITEM_CLOSE}, 0);
    }
}

void pretty_text(Pretty *pretty, const char *string) {
    add_item(pretty, (Item){.kind = ITEM_TEXT, .text = string}, text_width(string));
}

void pretty_break(Pretty *pretty, int spaces, int offset) {
    end_last_break(pretty)->last_break = pretty->items.count;
    add_item(pretty, (Item){.kind = ITEM_BREAK, .spaces = spaces, .indent = offset}, spaces);
}

void pretty_space(Pretty *pretty) {
    pretty_break(pretty, 1, 0);
}

typedef struct {
    BoxKind kind;
    bool fits;
    int64_t indent; /* the column of its new lines */
} Box;

typedef struct {
    Text text;
    VECTOR(Box) boxes;
    int margin;
    int deepest_indent;
    int64_t column;
    int line_indent;
    int owed_spaces; /* written only before text, so that no line ends in spaces */
    bool line_is_empty;
} Layout;

static void new_line(Layout *layout, int64_t indent) {
    indent = indent > layout->deepest_indent ? layout->deepest_indent : indent;
    text_add(&layout->text, "\n");
    layout->column = layout->line_indent = layout->owed_spaces = indent < 0 ? 0 : (int)indent;
    layout->line_is_empty = true;
}

static bool reach_fits(const Layout *layout, const Item *item) {
    return layout->column + (item->end - item->start) < layout->margin;
}

static void lay_out_open(Layout *layout, const Item *item) {
    if (layout->column > layout->deepest_indent && layout->boxes.count > 0) {
        const Box *outer = &layout->boxes.items[layout->boxes.count - 1];
        if (!outer->fits && outer->indent < layout->column) {
            new_line(layout, outer->indent);
        }
    }
    Box box = {item->box, item->box != BOX_VERTICAL && reach_fits(layout, item),
               layout->column + item->indent};
    VECTOR_PUSH(layout->text.arena, layout->boxes, box);
}

static void lay_out_break(Layout *layout, const Item *item) {
    const Box *box = &layout->boxes.items[layout->boxes.count - 1];
    int64_t indent = box->indent + item->indent;
    bool breaks = !box->fits;
    if (breaks && box->kind == BOX_FILL) {
        breaks =
            !layout->line_is_empty && (!reach_fits(layout, item) || layout->line_indent > indent);
    }
    if (breaks) {
        new_line(layout, indent);
    } else {
        layout->owed_spaces += item->spaces;
        layout->column += item->spaces;
    }
}

static void lay_out_text(Layout *layout, const Item *item) {
    /* A long run of brackets has no break in it, but must not pass the edge of the terminal. */
    if (layout->column == layout->margin + FREE_COLUMNS && item->text[0] &&
        strchr("()[]{}", item->text[0])) {
        new_line(layout, layout->line_indent);
    }
    text_repeat(&layout->text, " ", layout->owed_spaces);
    text_add(&layout->text, item->text);
    layout->owed_spaces = 0;
    layout->column += item->end - item->start;
    layout->line_is_empty = layout->line_is_empty && item->end == item->start;
}

const char *pretty_finish(Pretty *pretty, int width) {
    while (pretty->boxes.count > 1) {
        pretty_close(pretty);
    }
    end_box(pretty);
    int margin = width - FREE_COLUMNS;
    Layout layout = {
        .text = {.arena = pretty->arena},
        .margin = margin,
        .deepest_indent = margin > 2 * LEAST_ROOM ? margin - LEAST_ROOM : margin / 2,
        .line_is_empty = true,
    };
    lay_out_open(&layout, &pretty->items.items[0]);
    for (uint32_t i = 1; i < pretty->items.count; i++) {
        guard_check(pretty->arena->guard);
        const Item *item = &pretty->items.items[i];
        switch (item->kind) {
        case ITEM_TEXT:
            lay_out_text(&layout, item);
            break;
        case ITEM_BREAK:
            lay_out_break(&layout, item);
            break;
        case ITEM_OPEN:
            lay_out_open(&layout, item);
            break;
        case ITEM_CLOSE:
            layout.boxes.count--;
            break;
        }
    }
    return text_string(&layout.text);
}
