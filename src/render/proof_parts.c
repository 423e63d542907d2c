/* Choosing how a proof is written and where it is cut, and packing its parts into rows. */
#include "proof_layout.h"

enum {
    SHORTEST_SUBJECT = 24, /* a conclusion is broken into lines before its subject gets shorter */
    CONTINUATION_INDENT = 4,
    USUAL_LABEL = 9,
    LARGEST_WHOLE_TREE = 64, /* rules; no larger one fits uncut */
};

typedef struct {
    const Grid *grid;
    Arena *arena;
    ProofStyle style;
    ContextNames names;
    int name_width; /* of the last part's name, were every rule a part */
    bool may_cut;
    bool is_spoilt; /* something was cut or broken, or a context took a subject's room */

    ProofRows rows;
    uint32_t parts;
    uint32_t next_step, root_step;
} Arranger;

static uint32_t count_rules(Arena *arena, const ProofNode *node) {
    guard_check(arena->guard);
    uint32_t count = 1;
    for (uint32_t i = 0; i < node->premises.count; i++) {
        count += count_rules(arena, node->premises.items[i]);
    }
    return count;
}

static const char *part_name(const Arranger *a, uint32_t number) {
    return text_indexed(a->arena, "D", number, a->grid->document->notation);
}

static const Pretty *as_math(const Arranger *a, const Pretty *text) {
    return pretty_marked(a->arena, (Markup){ROLE_MATH}, text);
}

/* ---- Cutting ---- */

static TextLine label_of(const Arranger *a, const ProofNode *node) {
    TextLine label = {0};
    if (node->failed) {
        const char *cross = grid_glyph(a->grid, "✗", "X");
        line_add_as(a->arena, &label, ROLE_ERROR,
                    arena_format(a->arena, "%s %s", cross, node->rule));
    } else if (node->rule) {
        line_add_as(a->arena, &label, ROLE_RULE, node->rule);
    }
    return label;
}

/* The premises show the inside of a subject, so it gives way before the context and the claim. */
static TextLines conclusion_of(Arranger *a, const ProofNode *node, int room, int subject_room) {
    const Pretty *context = context_text(&a->names, node->context);
    if (a->style.measure) { /* from the typesetter's columns to characters */
        const Pretty *whole =
            pretty_format(a->arena, "%p %p %p", context, node->subject, node->claim);
        TextLine line = grid_shorten(a->grid, whole, PRETTY_ONE_LINE);
        room = larger((room - 2) * line.width / larger(a->style.measure(line), 1), 1);
    }
    int left = room - pretty_width(context) - !!node->context - pretty_width(node->claim) - 1;
    left = larger(smaller(left, subject_room), smaller(SHORTEST_SUBJECT, room));
    const Pretty *subject = node->subject;
    if (node->claim) {
        a->is_spoilt |= node->context && pretty_width(subject) > left;
        subject = pretty_shorten(a->arena, subject, left, a->grid->document->notation);
    }
    const Pretty *text = pretty_format(a->arena, "%p%s%p%s%p", context, node->context ? " " : "",
                                       subject, node->claim ? " " : "", node->claim);
    TextLines lines = lines_break(a->arena, as_math(a, text), room, CONTINUATION_INDENT);
    a->is_spoilt |= lines.count > 1;
    return lines;
}

static PlacedRule *statement(const Arranger *a, const Pretty *text, int room) {
    PlacedRule *stated = ARENA_NEW(a->arena, PlacedRule);
    stated->lines = lines_break(a->arena, as_math(a, text), room, 0);
    proof_place(a->arena, stated, &a->style);
    return stated;
}

/* The names get their numbers later, in the order in which the parts are drawn. */
static const Pretty *unnumbered_name(const Arranger *a) {
    return pretty_format(a->arena, "D%0*d", a->name_width - 1, 0);
}

static int width_of(const PlacedRule *rule) {
    return rule->whole.right - rule->whole.left;
}

static int size_of(const PlacedRule *premise, bool by_height) {
    return premise->label.width == 0 ? 0
           : by_height               ? (int)premise->contour.count
                                     : width_of(premise);
}

/* The first premise that is about as large as any, so that the parts are read from left to right;
 * or `count` if all are statements already. */
static uint32_t premise_to_cut(const PlacedRule *rule, bool is_too_high) {
    int most = 1;
    for (uint32_t i = 0; i < rule->premises.count; i++) {
        most = larger(most, size_of(rule->premises.items[i], is_too_high));
    }
    uint32_t chosen = 0;
    while (chosen < rule->premises.count &&
           size_of(rule->premises.items[chosen], is_too_high) * 5 < most * 4) {
        chosen++;
    }
    return chosen;
}

static void cut_premise(Arranger *a, PlacedRule *rule, uint32_t index) {
    PlacedRule *name = statement(a, unnumbered_name(a), PRETTY_ONE_LINE);
    VECTOR_PUSH(a->arena, name->cut, rule->premises.items[index]);
    rule->premises.items[index] = name;
}

/* A part is drawn before the rule that uses it. Let's second premise assumes what its first one
 * finds, so the first is cut as well, lest a paced proof give its result away. */
static void cut_premises_to(Arranger *a, PlacedRule *rule, uint32_t index) {
    for (uint32_t i = 0; i < index && strncmp(rule->node->rule, "Let", strlen("Let")) == 0; i++) {
        if (rule->premises.items[i]->premises.count > 0) {
            cut_premise(a, rule, i);
        }
    }
    cut_premise(a, rule, index);
}

/* The premises of `node` as one statement. `names` has those of the premises that are cut. */
static const Pretty *listed_premises(const Arranger *a, const ProofNode *node,
                                     const Pretty *const *names) {
    Pretty *list = pretty_new(a->arena);
    for (uint32_t i = 0, cut = 0; i < node->premises.count; i++) {
        const ProofNode *premise = node->premises.items[i];
        const Pretty *text = premise->rule ? names[cut++] : premise->subject;
        pretty_add(list, "%s%p", i > 0 ? "   " : "", pretty_as(a->arena, ROLE_MATH, "%p", text));
    }
    return list;
}

/* For premises that cannot stand side by side even as names. */
static void list_premises(Arranger *a, PlacedRule *rule, int room) {
    const Pretty **names = ARENA_ARRAY(a->arena, const Pretty *, rule->premises.count);
    for (uint32_t i = 0; i < rule->premises.count; i++) {
        names[i] = unnumbered_name(a);
    }
    PlacedRule *list = statement(a, listed_premises(a, rule->node, names), room);
    for (uint32_t i = 0; i < rule->premises.count; i++) {
        PlacedRule *premise = rule->premises.items[i];
        if (premise->label.width > 0 || premise->cut.count > 0) {
            VECTOR_PUSH(a->arena, list->cut, premise->cut.count ? premise->cut.items[0] : premise);
        }
    }
    rule->premises.items[0] = list;
    rule->premises.count = 1;
}

static PlacedRule *fit_rule(Arranger *a, const ProofNode *node, bool is_root) {
    guard_check(a->arena->guard);
    PlacedRule *rule = ARENA_NEW(a->arena, PlacedRule);
    *rule = (PlacedRule){node, .label = label_of(a, node)};
    bool may_be_part = a->may_cut && !is_root;
    int width = a->style.width - (may_be_part ? a->name_width + text_width(" = ") : 0);
    /* Conclusions that fill the line must still stand above one another, whatever their rules. */
    int label_room =
        larger(rule->label.width + 1, may_be_part ? smaller(USUAL_LABEL, width / 7) : 0);
    int room = larger(width - label_room, 2 * CONTINUATION_INDENT);
    rule->lines = conclusion_of(a, node, room, may_be_part ? width * 2 / 3 : width);
    for (uint32_t i = 0; i < node->premises.count; i++) {
        PlacedRule *premise = fit_rule(a, node->premises.items[i], false);
        VECTOR_PUSH(a->arena, rule->premises, premise);
    }
    for (bool is_listed = false;;) {
        proof_place(a->arena, rule, &a->style);
        uint32_t count = rule->premises.count;
        bool is_too_high = rule->contour.count > (uint32_t)a->style.height;
        bool is_too_wide = width_of(rule) > width || (a->style.measure && count > MOST_PREMISES);
        uint32_t chosen = premise_to_cut(rule, is_too_high);
        if (count == 0 || is_listed || !(is_too_wide || (is_too_high && chosen < count))) {
            return rule;
        }
        a->is_spoilt = true;
        is_listed = chosen == count || count > (a->style.measure ? 1 : 4) * MOST_PREMISES;
        if (is_listed) {
            list_premises(a, rule, room);
        } else {
            cut_premises_to(a, rule, chosen);
        }
    }
}

/* ---- Rows ---- */

static void add_part(Arranger *a, PlacedRule *tree, bool is_root);

/* Adds the parts that are cut from above `rule`, and writes their names in. */
static void add_cut_parts(Arranger *a, PlacedRule *rule) {
    guard_check(a->arena->guard);
    for (uint32_t i = 0; i < rule->premises.count; i++) {
        PlacedRule *premise = rule->premises.items[i];
        const Pretty **names = ARENA_ARRAY(a->arena, const Pretty *, premise->cut.count);
        for (uint32_t j = 0; j < premise->cut.count; j++) {
            add_part(a, premise->cut.items[j], false);
            names[j] = pretty_format(a->arena, "%s", part_name(a, a->parts));
        }
        if (premise->cut.count > 0) {
            const Pretty *text =
                rule->premises.count == 1 ? listed_premises(a, rule->node, names) : names[0];
            premise->lines = lines_break(a->arena, as_math(a, text), width_of(premise), 0);
        }
        add_cut_parts(a, premise);
    }
}

/* The rules take their steps in the order in which they are drawn, so that a paced proof grows down
 * the screen. A name appears with the rule that uses it. */
static void enter_rules(Arranger *a, ProofRow *row, PlacedRule *rule) {
    guard_check(a->arena->guard);
    for (uint32_t i = 0; i < rule->premises.count; i++) {
        if (rule->premises.items[i]->node) {
            enter_rules(a, row, rule->premises.items[i]);
        }
    }
    rule->step = rule->node->step < a->root_step ? a->next_step++ : a->root_step;
    row->step = rule->step < row->step ? rule->step : row->step;
    for (uint32_t i = 0; i < rule->premises.count; i++) {
        if (!rule->premises.items[i]->node) {
            rule->premises.items[i]->step = rule->step;
        }
    }
    context_define(&a->names, rule->node->context, row);
    if (rule->node->remark) {
        VECTOR_PUSH(a->arena, row->remarks, rule);
    }
}

static void add_part(Arranger *a, PlacedRule *tree, bool is_root) {
    add_cut_parts(a, tree);
    ProofPart part = {.tree = tree, .width = width_of(tree)};
    if (!is_root) {
        line_add_as(a->arena, &part.heading, ROLE_CODE,
                    arena_format(a->arena, "%s =", part_name(a, ++a->parts)));
        part.width += part.heading.width + 1;
    }
    ProofRow last = a->rows.count > 0 ? a->rows.items[a->rows.count - 1] : (ProofRow){0};
    if (a->rows.count == 0 || last.has_roots != is_root ||
        last.width + PART_GAP + part.width > a->style.width) {
        VECTOR_PUSH(a->arena, a->rows,
                    ((ProofRow){.has_roots = is_root, .width = -PART_GAP, .step = UINT32_MAX}));
    }
    ProofRow *row = &a->rows.items[a->rows.count - 1];
    VECTOR_PUSH(a->arena, row->parts, part);
    row->width += PART_GAP + part.width;
    row->height = tree->contour.count > row->height ? tree->contour.count : row->height;
    enter_rules(a, row, tree);
}

static uint32_t first_step(const ProofNode *node) {
    while (node->premises.count > 0) {
        node = node->premises.items[0];
    }
    return node->step;
}

static void arrange(Arranger *a, const ProofTree *tree) {
    a->rows = (ProofRows){0};
    a->parts = 0;
    for (uint32_t i = 0; i < tree->roots.count; i++) {
        const ProofNode *root = tree->roots.items[i];
        a->next_step = first_step(root);
        a->root_step = root->step;
        add_part(a, fit_rule(a, root, true), true);
    }
}

ProofRows proof_arrange(const Grid *grid, const ProofTree *tree, ProofStyle style) {
    /* Each plan names shorter contexts: none, all but `x : int list`, all but `x : int`. */
    enum { WHOLE, CUT = 3 };
    static const int LONGEST_CONTEXT[] = {PRETTY_ONE_LINE, 12, 7, [CUT] = 7};
    uint32_t size = 0;
    for (uint32_t i = 0; i < tree->roots.count; i++) {
        size += count_rules(grid->arena, tree->roots.items[i]);
    }
    for (int plan = size > LARGEST_WHOLE_TREE ? CUT : WHOLE;; plan++) {
        Arranger a = {grid, grid->arena, style, context_names(grid, tree, LONGEST_CONTEXT[plan]),
                      .may_cut = plan == CUT};
        a.name_width = text_width(part_name(&a, size));
        arrange(&a, tree);
        if (!a.is_spoilt || plan == CUT) {
            if (context_renumber(&a.names, tree)) {
                arrange(&a, tree);
            }
            return a.rows;
        }
    }
}
