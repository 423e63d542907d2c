/* A document for beamer frames. It is set in the largest type at which it fits one frame, or else
 * on several. Lines are broken here and not by TeX, so their widths and heights are known. */
#include "latex_text.h"
#include "proof_layout.h"

/* In points: what a frame of beamer's default theme has under its title. */
enum { FRAME_WIDTH = 307, FRAME_HEIGHT = 224 };

enum {
    AROUND_PROOF = 14, /* points that the prooftree environment adds */
    AROUND_BAR = 3,
    NARROWEST = 16, /* columns */
    LABEL_COLUMNS = 4,
    MOST_TERM_LINES = 12,
};

/* The page is a frame's size. Its margins are narrower, since its serif fonts are wider. */
static const char PREAMBLE[] =
    "\\documentclass[11pt]{article}\n"
    "\\usepackage[papersize={128mm,96mm},margin=2mm,vmargin=4mm]{geometry}\n"
    "\\usepackage{bussproofs}\n"
    "\\pagestyle{empty}\n"
    "\\begin{document}\n";

/* Closer than bussproofs would set them. */
static const char SPACING[] = "\\def\\defaultHypSeparation{\\quad}\\def\\proofSkipAmount{}";

typedef struct {
    const char *command;
    double column, line; /* in points */
} TypeSize;

static const TypeSize SIZES[] = {{"\\small", 5.0, 12},
                                 {"\\footnotesize", 4.65, 11},
                                 {"\\scriptsize", 4.3, 9.5},
                                 {"\\tiny", 3.4, 7}};
/* The smallest is used only to keep to one frame, and the larger ones only if they cut no more. */
enum { SMALL = 2, SMALLEST };

typedef struct {
    Grid grid;
    const TypeSize *size;
    Text out;
    uint32_t frames;
    uint32_t cuts; /* parts of trees, and rows and conclusions that take several lines */
    double height; /* of what is on the present frame */
    int widest;    /* in the columns of latex_measure */
    /* The open tabular: what its rows belong to, or NULL if there is none. */
    const void *tabular;
    int cell_widths[MOST_COLUMNS];
    bool gap_is_due;
} Typesetter;

static int columns_at(const TypeSize *size) {
    return (int)(FRAME_WIDTH / size->column);
}

/* ---- Frames and tabulars ---- */

static void end_tabular(Typesetter *t) {
    text_add(&t->out, t->tabular ? "\\end{tabular}}\\par\n" : "");
    t->tabular = NULL;
}

/* Starts a new frame unless this one has room for `needed` more points. */
static void make_room(Typesetter *t, double needed) {
    double gap = t->gap_is_due && t->height > 0 ? t->size->line / 2 : 0;
    t->gap_is_due = false;
    if (t->height > 0 && t->height + gap + needed > FRAME_HEIGHT) {
        end_tabular(t);
        text_add(&t->out, "\\pagebreak % the next frame\n");
        t->frames++;
        t->height = 0;
    } else if (gap > 0) {
        end_tabular(t);
        text_format(&t->out, "\\vspace{%.1fpt}\n", gap);
        t->height += gap;
    }
}

/* Rows of one `owner` that follow one another share their columns. */
static void add_row(Typesetter *t, const void *owner, const TextLine *cells, int count,
                    bool typed) {
    guard_check(t->grid.arena->guard);
    make_room(t, t->size->line);
    if (t->tabular != owner) {
        end_tabular(t);
        text_format(&t->out, "\\noindent{%s\\begin{tabular}{@{}l", t->size->command);
        text_repeat(&t->out, "@{\\quad}l", count - 1);
        text_add(&t->out, "@{}}\n");
        memset(t->cell_widths, 0, sizeof t->cell_widths);
        t->tabular = owner;
        t->height++;
    }
    int width = -COLUMN_GAP;
    for (int i = 0; i < count; i++) {
        text_add(&t->out, i > 0 ? " & " : "  ");
        (typed ? latex_add_typed_line : latex_add_line)(&t->out, cells[i]);
        int own = typed ? cells[i].width * 11 / 10 : latex_measure(cells[i]);
        t->cell_widths[i] = larger(t->cell_widths[i], own);
        width += t->cell_widths[i] + COLUMN_GAP;
    }
    text_add(&t->out, " \\\\\n");
    t->widest = larger(t->widest, width);
    t->height += t->size->line;
}

/* The lines of a row stay on one frame if they can. */
static void add_cells(Typesetter *t, const void *owner, const TextLines *cells, int count) {
    uint32_t height = 0;
    for (int i = 0; i < count; i++) {
        height = cells[i].count > height ? cells[i].count : height;
    }
    t->cuts += height > 1;
    make_room(t, height * t->size->line);
    for (uint32_t n = 0; n < height; n++) {
        TextLine line[MOST_COLUMNS] = {0};
        for (int i = 0; i < count; i++) {
            line[i] = n < cells[i].count ? cells[i].items[n] : line[i];
        }
        add_row(t, owner, line, count, false);
    }
}

/* ---- Blocks ---- */

static void add_lines(Typesetter *t, const Block *block) {
    TextLines lines = grid_lines_of(&t->grid, block);
    for (uint32_t i = 0; i < lines.count; i++) {
        add_row(t, t, &lines.items[i], 1,
                block->kind == BLOCK_EXCERPT || block->kind == BLOCK_VERBATIM);
    }
}

static void add_table_row(Typesetter *t, const Block *row) {
    TextLines cells[MOST_COLUMNS];
    int count = 0;
    for (int i = 0; i < MOST_COLUMNS; i++) {
        if (t->grid.tables[row->table->index].of[i] > 0) {
            cells[count++] = table_cell(&t->grid, row, i);
        }
    }
    add_cells(t, row->table, cells, count);
}

/* The widest note of a reduction, up to a third of the line. */
static int note_width(const Grid *grid) {
    int widest = 0;
    for (uint32_t i = 0; i < grid->document->blocks.count; i++) {
        const Block *block = block_at(grid->document->blocks.items[i], grid->step);
        widest = larger(widest, block->kind == BLOCK_REDUCTION ? pretty_width(block->note) : 0);
    }
    return smaller(widest, grid->width / 3);
}

/* The arrow, the term with its redex underlined and the store, and the rule. */
static void add_reduction(Typesetter *t, const Block *block, int note_columns) {
    Arena *arena = t->grid.arena;
    int room = t->grid.width - LABEL_COLUMNS - (note_columns ? note_columns + COLUMN_GAP : 0);
    const Pretty *term = block->text;
    if (pretty_width(term) > MOST_TERM_LINES * room) {
        term =
            pretty_filled(arena, pretty_shorten(arena, term, MOST_TERM_LINES * room, NOTATION_ML));
    }
    if (block->store) {
        term =
            pretty_format(arena, "%p  %p", term, pretty_as(arena, ROLE_MATH, "| %p", block->store));
    }
    TextLines cells[] = {lines_break(arena, block->label, LABEL_COLUMNS, 0),
                         reduction_break(arena, term, room),
                         lines_break(arena, block->note, note_columns, 2)};
    add_cells(t, t->grid.document, cells, 3);
}

/* ---- Proofs. bussproofs takes a tree in postfix order. ---- */

static void add_conclusion(Text *out, int depth, const char *command, TextLines lines) {
    text_format(out, "%*s\\%s{%s", 2 * depth, "", command,
                lines.count > 1 ? "\\begin{tabular}{@{}l@{}}" : "");
    for (uint32_t i = 0; i < lines.count; i++) {
        text_add(out, i > 0 ? "\\\\" : "");
        latex_add_line(out, lines.items[i]);
    }
    text_add(out, lines.count > 1 ? "\\end{tabular}}\n" : "}\n");
}

/* Returns its height in points. */
static double add_rule(Typesetter *t, Text *out, const PlacedRule *rule, int depth) {
    static const char *const INFERENCES[MOST_PREMISES + 1] = {
        "UnaryInfC", "UnaryInfC", "BinaryInfC", "TrinaryInfC", "QuaternaryInfC", "QuinaryInfC"};
    guard_check(out->arena->guard);
    double own = rule->lines.count * t->size->line;
    t->cuts += rule->lines.count > 1;
    if (rule->label.width == 0) {
        add_conclusion(out, depth, "AxiomC", rule->lines);
        return own;
    }
    if (rule->premises.count == 0) {
        add_conclusion(out, depth, "AxiomC", (TextLines){0});
    }
    double above = AROUND_BAR;
    for (uint32_t i = 0; i < rule->premises.count; i++) {
        double premise = add_rule(t, out, rule->premises.items[i], depth + 1);
        above = premise > above ? premise : above;
    }
    text_format(out, "%*s\\RightLabel{%s ", 2 * depth, "",
                t->size < &SIZES[SMALL] ? "\\scriptsize" : "\\tiny");
    latex_add_line(out, rule->label);
    text_add(out, "}\n");
    add_conclusion(out, depth, INFERENCES[rule->premises.count], rule->lines);
    return above + AROUND_BAR + own;
}

static void add_text(Typesetter *t, const Pretty *text) {
    add_lines(t, &(Block){BLOCK_PARAGRAPH, .text = text});
}

static void add_proof_row(Typesetter *t, const ProofRow *row) {
    Text trees = {.arena = t->grid.arena};
    double height = 0;
    for (uint32_t i = 0; i < row->parts.count; i++) {
        const ProofPart *part = &row->parts.items[i];
        text_add(&trees, i > 0 ? "  \\DisplayProof\\hspace{1.5em}\n" : "");
        if (part->heading.width > 0) {
            t->cuts++;
            text_add(&trees, "  ");
            latex_add_line(&trees, part->heading);
            text_add(&trees, "\n");
        }
        double own = add_rule(t, &trees, part->tree, 1) + AROUND_PROOF;
        height = own > height ? own : height;
    }
    make_room(t, height + (row->legend.count + row->remarks.count) * t->size->line);
    for (uint32_t i = 0; i < row->legend.count; i++) {
        add_text(t, row->legend.items[i]);
    }
    make_room(t, height);
    end_tabular(t);
    text_format(&t->out, "\\begin{prooftree}%s%s\n%s\\end{prooftree}\n", t->size->command, SPACING,
                text_string(&trees));
    t->height += height;
    t->widest = larger(t->widest, row->width);
    for (uint32_t i = 0; i < row->remarks.count; i++) {
        add_text(t, row->remarks.items[i]->node->remark);
    }
}

static void add_proof(Typesetter *t, const ProofTree *tree) {
    int storeys = (int)((FRAME_HEIGHT - AROUND_PROOF) / (t->size->line + AROUND_BAR)) - 2;
    ProofStyle style = {smaller(t->grid.width, columns_at(t->size)), 2 * storeys, latex_measure};
    ProofRows rows = proof_arrange(&t->grid, tree, style);
    for (uint32_t i = 0; i < rows.count; i++) {
        add_proof_row(t, &rows.items[i]);
    }
}

/* ---- The whole ---- */

static void add_blocks(Typesetter *t) {
    int note_columns = note_width(&t->grid);
    for (uint32_t i = 0; i < t->grid.document->blocks.count; i++) {
        const Block *block = grid_reach(&t->grid, i);
        switch (block->kind) {
        case BLOCK_HEADING:
            make_room(t, 6 * t->size->line); /* so that it does not end a frame */
            add_lines(t, block);
            break;
        case BLOCK_PARAGRAPH:
        case BLOCK_EXCERPT:
        case BLOCK_VERBATIM:
        case BLOCK_RESULT:
            add_lines(t, block);
            break;
        case BLOCK_GAP:
            t->gap_is_due = true;
            break;
        case BLOCK_ROW:
            add_table_row(t, block);
            break;
        case BLOCK_REDUCTION:
            add_reduction(t, block, note_columns);
            break;
        case BLOCK_PROOF:
            add_proof(t, block->proof);
            break;
        }
    }
    end_tabular(t);
}

/* Lines are broken by counting characters, and most are narrower than a column. So this starts with
 * too many, and takes fewer until every line fits. */
static Typesetter typeset(const Document *document, const TypeSize *size) {
    Arena *arena = document->arena;
    int room = columns_at(size);
    for (int columns = room * 9 / 8;;) {
        ArenaMark mark = arena_mark(arena);
        Typesetter t = {
            grid_new(arena, document, document->last_step, columns), size, {.arena = arena}, 1};
        add_blocks(&t);
        if (t.widest <= room || columns == NARROWEST) {
            return t;
        }
        arena_release(arena, mark);
        columns =
            larger(columns - larger(2, smaller((t.widest - room) / 2, columns / 4)), NARROWEST);
    }
}

void render_latex(Sink *sink, const Document *document) {
    Document *exported = grid_exported(document);
    /* TeX has all the signs that the layout adds. */
    exported->notation = document->notation == NOTATION_ASCII ? NOTATION_ML : document->notation;
    document = exported;
    Typesetter chosen = typeset(document, &SIZES[SMALL]);
    for (int size = chosen.frames == 1 ? SMALL - 1 : -1; size >= 0; size--) {
        Typesetter larger_type = typeset(document, &SIZES[size]);
        chosen = larger_type.frames == 1 && larger_type.cuts <= chosen.cuts ? larger_type : chosen;
    }
    if (chosen.frames > 1 && chosen.frames <= 3) {
        Typesetter smallest = typeset(document, &SIZES[SMALLEST]);
        chosen = smallest.frames == 1 ? smallest : chosen;
    }
    sink_write(sink, PREAMBLE, strlen(PREAMBLE));
    sink_write(sink, chosen.out.bytes, chosen.out.length);
    sink_write(sink, "\\end{document}\n", strlen("\\end{document}\n"));
}
