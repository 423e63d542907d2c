/* Neighbouring subtrees are pushed together until their outlines nearly touch, so a wide premise
 * high up can overhang a short neighbour. */
#include "layout.h"

/* Columns after a name such as D₁, lest it be read as the Γ of its neighbour. */
enum { AFTER_NAME = 4 };

typedef struct {
    int left, right;
} Extent;

typedef VECTOR(Extent) Outline;

/* A subtree, in columns from an origin of its own. */
typedef struct Shape {
    Placed placed;
    int offset;      /* of that origin from its parent's */
    Outline outline; /* of each storey, its own first */
    struct Shape *premises;
} Shape;

static int smaller(int a, int b) {
    return a < b ? a : b;
}

static int larger(int a, int b) {
    return a > b ? a : b;
}

int layout_label_width(const Page *page, const Statement *statement) {
    return statement->rule ? 1 + text_width(wording_label(page, statement)) : AFTER_NAME;
}

/* Puts `next` as close as it can stand to the right of `row`, which then includes it. */
static void append(Arena *arena, Outline *row, Shape *next) {
    for (uint32_t i = 0; i < row->count && i < next->outline.count; i++) {
        int needed = row->items[i].right + LAYOUT_GAP - next->outline.items[i].left;
        next->offset = i == 0 ? needed : larger(next->offset, needed);
    }
    for (uint32_t i = 0; i < next->outline.count; i++) {
        Extent extent = next->outline.items[i];
        if (i == row->count) {
            VECTOR_PUSH(arena, *row, ((Extent){.left = extent.left + next->offset}));
        }
        row->items[i].right = extent.right + next->offset;
    }
}

static Shape shape_of(const Page *page, const Statement *statement) {
    guard_check(page->arena->guard);
    uint32_t count = statement->premises.count;
    Shape shape = {.premises = ARENA_ARRAY(page->arena, Shape, count)};
    int width = text_width(statement->text);
    Outline above = {0};
    Extent covered = {0, width}; /* the conclusions of the premises */
    for (uint32_t i = 0; i < count; i++) {
        Shape *premise = &shape.premises[i];
        *premise = shape_of(page, statement->premises.items[i]);
        append(page->arena, &above, premise);
        int left = premise->offset + premise->placed.text_left;
        covered.left = i == 0 ? left : covered.left;
        covered.right = left + text_width(premise->placed.statement->text);
    }
    int left = covered.left + (covered.right - covered.left - width) / 2;
    shape.placed =
        (Placed){statement, left, smaller(left, covered.left), larger(left + width, covered.right)};
    Extent own = {shape.placed.bar_left,
                  shape.placed.bar_right + layout_label_width(page, statement)};
    VECTOR_PUSH(page->arena, shape.outline, own);
    for (uint32_t i = 0; i < above.count; i++) {
        VECTOR_PUSH(page->arena, shape.outline, above.items[i]);
    }
    return shape;
}

static void place(Arena *arena, Layout *layout, const Shape *shape, int origin, uint32_t storey) {
    guard_check(arena->guard);
    Placed placed = shape->placed;
    origin += shape->offset;
    placed.text_left += origin;
    placed.bar_left += origin;
    placed.bar_right += origin;
    VECTOR_PUSH(arena, layout->storeys.items[storey], placed);
    for (uint32_t i = 0; i < placed.statement->premises.count; i++) {
        place(arena, layout, &shape->premises[i], origin, storey + 1);
    }
}

Layout layout_tree(const Page *page, const Statement *root) {
    Shape shape = shape_of(page, root);
    uint32_t height = shape.outline.count;
    Layout layout = {.storeys = {ARENA_ARRAY(page->arena, Storey, height), height, height}};
    Extent all = shape.outline.items[0];
    for (uint32_t i = 0; i < height; i++) {
        all.left = smaller(all.left, shape.outline.items[i].left);
        all.right = larger(all.right, shape.outline.items[i].right);
    }
    layout.width = all.right - all.left;
    place(page->arena, &layout, &shape, -all.left, 0);
    return layout;
}
