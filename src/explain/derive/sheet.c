#include "sheet.h"

#include "layout.h"

enum {
    TALLEST_PART = 12, /* rules above one another */
    NAME_WIDTH = 7,    /* of D₁₂ and the space after it */
    /* TeX cannot measure much more, when each character has to be written as its code. */
    LONGEST_CONCLUSION = 200,
};

typedef struct {
    int width, height;
} Size;

typedef struct {
    const Page *page;
    int width;
    PointerMap apart; /* the statements that start a part */
    uint32_t named;
} Cutter;

static int larger(int a, int b) {
    return a > b ? a : b;
}

/* Premises stand side by side in boxes here, as TeX sets them. */
static Size size_of_rule(const Page *page, const Statement *statement, const Size *premises) {
    Size size = {-LAYOUT_GAP, 0};
    for (uint32_t i = 0; i < statement->premises.count; i++) {
        size.width += premises[i].width + LAYOUT_GAP;
        size.height = larger(size.height, premises[i].height);
    }
    int own = text_width(statement->text) + layout_label_width(page, statement);
    return (Size){larger(size.width, own), size.height + 1};
}

/* Chooses the cuts above a statement, and returns the size of what stays with it. */
static Size choose_cuts(Cutter *cutter, const Statement *statement) {
    Arena *arena = cutter->page->arena;
    guard_check(arena->guard);
    uint32_t count = statement->premises.count;
    Size *sizes = ARENA_ARRAY(arena, Size, count);
    int total = -LAYOUT_GAP;
    for (uint32_t i = 0; i < count; i++) {
        Statement *premise = statement->premises.items[i];
        sizes[i] = choose_cuts(cutter, premise);
        if (count > SHEET_MOST_PREMISES || sizes[i].height >= TALLEST_PART) {
            pointer_map_put(arena, &cutter->apart, premise, premise);
            sizes[i] = (Size){NAME_WIDTH, 1};
        }
        total += sizes[i].width + LAYOUT_GAP;
    }
    while (total > cutter->width && count > 1 && count <= SHEET_MOST_PREMISES) {
        uint32_t widest = 0;
        for (uint32_t i = 1; i < count; i++) {
            widest = sizes[i].width > sizes[widest].width ? i : widest;
        }
        Statement *premise = statement->premises.items[widest];
        pointer_map_put(arena, &cutter->apart, premise, premise);
        total -= sizes[widest].width - NAME_WIDTH;
        sizes[widest] = (Size){NAME_WIDTH, 1};
    }
    if (count > SHEET_MOST_PREMISES) {
        return (Size){text_width(statement->text) + layout_label_width(cutter->page, statement), 2};
    }
    return size_of_rule(cutter->page, statement, sizes);
}

static void cut(Cutter *cutter, Sheet *sheet, Statement *statement) {
    const Page *page = cutter->page;
    guard_check(page->arena->guard);
    statement->text =
        text_shorten(page->arena, statement->text, LONGEST_CONCLUSION, page->explainer->notation);
    Statements *premises = &statement->premises;
    for (uint32_t i = 0; i < premises->count; i++) {
        if (!pointer_map_get(&cutter->apart, premises->items[i])) {
            cut(cutter, sheet, premises->items[i]);
            continue;
        }
        Part part = {wording_indexed(page, "D", ++cutter->named), premises->items[i]};
        VECTOR_PUSH(page->arena, sheet->parts, part);
        premises->items[i] = ARENA_NEW(page->arena, Statement);
        premises->items[i]->text = part.name;
    }
    if (premises->count > SHEET_MOST_PREMISES) {
        Statement *first = premises->items[0];
        first->text = arena_format(page->arena, "%s %s %s", first->text, page->glyphs->ellipsis,
                                   premises->items[premises->count - 1]->text);
        premises->count = 1;
    }
}

static Lines wrapped(const Page *page, Lines lines, int width) {
    Lines all = {0};
    for (uint32_t i = 0; i < lines.count; i++) {
        const char *plain = text_without_styles(page->arena, lines.items[i]);
        Lines parts = wrap_lines(page->arena, plain, width, 4);
        for (uint32_t j = 0; j < parts.count; j++) {
            VECTOR_PUSH(page->arena, all, parts.items[j]);
        }
    }
    return all;
}

/* Returns whether the trees are then whole and within the width. */
static bool plan(Cutter *cutter, const Wording *wording, Contexts contexts) {
    wording_fit(wording, contexts, cutter->width * 3 / 4, cutter->width / 2);
    cutter->apart = (PointerMap){0};
    int widest = 0;
    for (uint32_t i = 0; i < wording->roots.count; i++) {
        widest = larger(widest, choose_cuts(cutter, wording->roots.items[i]).width);
    }
    return cutter->apart.count == 0 && widest <= cutter->width;
}

Sheet sheet_arrange(const Wording *wording, int width) {
    const Page *page = wording->page;
    Cutter cutter = {.page = page, .width = width};
    Contexts contexts = CONTEXTS_WHOLE;
    if (!plan(&cutter, wording, contexts)) {
        contexts = CONTEXTS_NAMED;
        plan(&cutter, wording, contexts);
    }
    Sheet sheet = {.page = page,
                   .legend = wrapped(page, wording->legend[contexts], width),
                   .notes = wrapped(page, wording->notes, width)};
    for (uint32_t i = 0; i < wording->roots.count; i++) {
        VECTOR_PUSH(page->arena, sheet.parts, ((Part){NULL, wording->roots.items[i]}));
    }
    for (uint32_t i = 0; i < sheet.parts.count; i++) {
        cut(&cutter, &sheet, sheet.parts.items[i].tree);
    }
    return sheet;
}
