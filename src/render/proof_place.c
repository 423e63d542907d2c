/* Placing one rule. Its premises are pushed together until their contours nearly touch, and the
 * conclusion is centred under theirs. */
#include "proof_layout.h"

/* Columns after a premise with no rule's name to set it off, lest it run into its neighbour. */
enum { AFTER_STATEMENT = 2 };

/* Of a typeset bar, at each end of a conclusion. */
enum { OVERHANG = 1 };

static int width_of(const ProofStyle *style, TextLine line) {
    return style->measure ? style->measure(line) : line.width;
}

/* Puts `next` as close as it can stand to the right of the rule's earlier premises, whose contour
 * starts at line `first` of the rule's and then includes it. */
static void append(Arena *arena, PlacedRule *rule, uint32_t first, PlacedRule *next, bool boxed) {
    next->offset = 0;
    for (uint32_t i = 0; first + i < rule->contour.count && i < next->contour.count; i++) {
        int left = boxed ? next->whole.left : next->contour.items[i].left;
        int needed = rule->contour.items[first + i].right + PREMISE_GAP - left;
        next->offset = i == 0 ? needed : larger(next->offset, needed);
    }
    for (uint32_t i = 0; i < next->contour.count; i++) {
        Extent extent = boxed ? next->whole : next->contour.items[i];
        if (first + i == rule->contour.count) {
            VECTOR_PUSH(arena, rule->contour, ((Extent){.left = extent.left + next->offset}));
        }
        int after = next->label.width > 0 || boxed ? 0 : AFTER_STATEMENT;
        rule->contour.items[first + i].right = extent.right + next->offset + after;
    }
}

void proof_place(Arena *arena, PlacedRule *rule, const ProofStyle *style) {
    int width = 0;
    rule->contour.count = 0;
    for (uint32_t i = 0; i < rule->lines.count; i++) {
        width = larger(width, width_of(style, rule->lines.items[i]));
    }
    width += style->measure ? 2 * OVERHANG : 0;
    uint32_t own_lines = rule->lines.count + (rule->label.width > 0);
    while (rule->contour.count < own_lines) {
        VECTOR_PUSH(arena, rule->contour, (Extent){0});
    }
    Extent covered = {0, width}; /* by the conclusions of the premises */
    for (uint32_t i = 0; i < rule->premises.count; i++) {
        PlacedRule *premise = rule->premises.items[i];
        append(arena, rule, own_lines, premise, style->measure);
        covered.left = i == 0 ? premise->text.left : covered.left;
        covered.right = premise->offset + premise->text.right;
    }
    int left = covered.left + (covered.right - covered.left - width) / 2;
    rule->text = (Extent){left, left + width};
    rule->bar = (Extent){smaller(left, covered.left), larger(left + width, covered.right)};
    rule->whole = rule->bar;
    rule->whole.right += rule->label.width > 0 ? 1 + width_of(style, rule->label) : 0;
    for (uint32_t i = 0; i < own_lines; i++) {
        rule->contour.items[i] = rule->whole;
    }
    for (uint32_t i = 0; i < rule->premises.count; i++) {
        const PlacedRule *premise = rule->premises.items[i];
        rule->whole.left = smaller(rule->whole.left, premise->offset + premise->whole.left);
        rule->whole.right = larger(rule->whole.right, premise->offset + premise->whole.right);
    }
}
