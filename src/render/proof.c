/* Proof trees on the grid. A rule that is still to come leaves its place empty. */
#include "proof_layout.h"

/* Lines of one part: with its legend and the last line, it fits a screen of 24. */
enum { TALLEST_PART = 18 };

/* `bottom` is the last line of the rule's conclusion, and the tree stands on the lines before it. */
static void draw_rule(const Grid *grid, const PlacedRule *rule, int origin, TextLine *bottom) {
    guard_check(grid->arena->guard);
    TextLine *top = bottom + 1 - rule->lines.count;
    if (rule->step <= grid->step) {
        for (uint32_t i = 0; i < rule->lines.count; i++) {
            line_put(grid->arena, &top[i], origin + rule->text.left, rule->lines.items[i]);
        }
    }
    if (rule->step <= grid->step && rule->label.width > 0) {
        Text bar = {.arena = grid->arena};
        text_repeat(&bar, grid_glyph(grid, "─", "-"), rule->bar.right - rule->bar.left);
        line_pad(grid->arena, top - 1, origin + rule->bar.left);
        line_add(grid->arena, top - 1, text_string(&bar), NULL);
        line_put(grid->arena, top - 1, origin + rule->bar.right + 1, rule->label);
    }
    for (uint32_t i = 0; i < rule->premises.count; i++) {
        const PlacedRule *premise = rule->premises.items[i];
        draw_rule(grid, premise, origin + premise->offset, top - 2);
    }
}

static void draw_row(Grid *grid, const ProofRow *row) {
    TextLine *lines = ARENA_ARRAY(grid->arena, TextLine, row->height);
    TextLine *bottom = &lines[row->height - 1];
    int left = 0;
    for (uint32_t i = 0; i < row->parts.count; i++) {
        const ProofPart *part = &row->parts.items[i];
        int origin = left + part->width - part->tree->whole.right;
        if (part->tree->step <= grid->step) {
            line_put(grid->arena, bottom - part->tree->lines.count,
                     origin + part->tree->bar.left - part->heading.width - 1, part->heading);
        }
        draw_rule(grid, part->tree, origin, bottom);
        left += part->width + PART_GAP;
    }
    for (uint32_t i = 0; i < row->height; i++) {
        grid_add(grid, lines[i]);
    }
}

static void add_text(Grid *grid, const Pretty *text) {
    grid_add_paragraph(grid, &(Block){BLOCK_PARAGRAPH}, text);
}

void proof_add(Grid *grid, const Block *block) {
    ProofRows rows = proof_arrange(grid, block->proof, (ProofStyle){grid->width, TALLEST_PART});
    uint32_t start = grid->lines.count;
    for (uint32_t i = 0; i < rows.count && rows.items[i].step <= grid->step; i++) {
        const ProofRow *row = &rows.items[i];
        for (uint32_t j = 0; j < row->legend.count; j++) {
            add_text(grid, row->legend.items[j]);
        }
        if (row->legend.count > 0) {
            grid_add(grid, (TextLine){0});
        }
        draw_row(grid, row);
        if (row->remarks.count > 0) {
            grid_add(grid, (TextLine){0});
        }
        for (uint32_t j = 0; j < row->remarks.count; j++) {
            if (row->remarks.items[j]->step <= grid->step) {
                add_text(grid, row->remarks.items[j]->node->remark);
            }
        }
        grid_add(grid, (TextLine){0});
    }
    while (grid->lines.count > start && grid->lines.items[grid->lines.count - 1].width == 0) {
        grid->lines.count--;
    }
}
