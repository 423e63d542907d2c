#include "page.h"

#include "wrap.h"

#include "milner/explain/limits.h"
#include "milner/support/limits.h"

#include <stdarg.h>
#include <stdio.h>

enum {
    COLUMN_GAP = 2,
    LINE_INDENT = 2,
    /* Odd, so that the rest of a cell is not taken for a deeper step. */
    CELL_INDENT = 3,
    /* A column gives way down to this width before any gives way further. */
    COMFORTABLE_WIDTH = 20,
    /* Of a term whose start is enough. */
    BRIEF_WIDTH = 26,
    /* A line wrapped is as bad as this many terms shortened. */
    WRAP_WEIGHT = 3,
    /* No table is wider, however wide the terminal. */
    WIDEST_TABLE = 200,
};

struct Table {
    int term_column, term_percent;
    int widths[TABLE_COLUMNS];
    uint32_t cells_of_width[TABLE_COLUMNS][WIDEST_TABLE + 1];
};

/* A row of a table; or a line, with its margin and text as two cells; or with no cell, a pause. */
typedef struct PageEntry {
    const Table *table;
    Row row;
} PageEntry;

static int smaller(int a, int b) {
    return a < b ? a : b;
}

static int table_width(const Page *page) {
    return smaller(page->explainer->out->width, WIDEST_TABLE);
}

static _Noreturn void refuse(const Page *page, int limit, const char *unit) {
    guard_fail(page->arena->guard, FAILURE_LIMIT,
               arena_format(page->arena, "This is too large to display: the limit is %d %s.", limit,
                            unit));
}

Page page_new(Explainer *explainer) {
    return (Page){.explainer = explainer,
                  .arena = explainer->typing->scratch,
                  .glyphs = display_glyphs(explainer->notation),
                  .printer = display_type_printer(explainer)};
}

static void add_entry(Page *page, PageEntry entry) {
    guard_check(page->arena->guard);
    if (page->entries.count > 2 * LIMIT_DISPLAY_LINES) { /* every other entry may be a pause */
        refuse(page, LIMIT_DISPLAY_LINES, "lines");
    }
    VECTOR_PUSH(page->arena, page->entries, entry);
}

static bool is_pause(const PageEntry *entry) {
    return !entry->table && !entry->row.cells[0];
}

void page_step(Page *page) {
    if (page->entries.count > 0 && !is_pause(&page->entries.items[page->entries.count - 1])) {
        add_entry(page, (PageEntry){0});
    }
}

const char *page_styled(const Page *page, const char *style, const char *text) {
    return arena_format(page->arena, "%s%s" STYLE_PLAIN, style, text);
}

void page_paragraph(Page *page) {
    page_step(page);
    if (page->entries.count > 0) {
        add_entry(page, (PageEntry){.row.cells = {"", ""}});
    }
}

void page_heading(Page *page, const char *title) {
    page_paragraph(page);
    add_entry(page, (PageEntry){.row.cells = {"", page_styled(page, STYLE_HEADING, title)}});
}

void page_line(Page *page, const char *margin, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *text = arena_alloc(page->arena, size);
    va_start(arguments, format);
    (void)vsnprintf(text, size, format, arguments);
    va_end(arguments);
    add_entry(page, (PageEntry){.row.cells = {margin, text}});
}

static void count_nodes(Type *type, Time time, uint32_t *count) {
    type = type_resolve_at(type, time);
    ++*count;
    for (uint32_t i = 0; i < type->arity && *count < LIMIT_PRINTED_TYPE; i++) {
        count_nodes(type->args[i], time, count);
    }
}

void page_spend(Page *page, Type *type, Time time) {
    uint32_t count = 0;
    count_nodes(type, time, &count);
    page->type_nodes += count;
    if (page->type_nodes > LIMIT_DISPLAY_TYPE_NODES) {
        refuse(page, LIMIT_DISPLAY_TYPE_NODES, "nodes in all its types");
    }
}

uint32_t page_hidden_levels(const Page *page, uint32_t depth) {
    uint32_t most = (uint32_t)table_width(page) / 5 + 1;
    uint32_t shift = most > 4 ? most - 4 : 1;
    return depth <= most ? 0 : (depth - most + shift - 1) / shift * shift;
}

const char *page_hidden_note(const Page *page, uint32_t hidden) {
    return hidden ? arena_format(page->arena, "+%u ", hidden) : "";
}

const char *page_bars(const Page *page, uint32_t depth) {
    uint32_t hidden = page_hidden_levels(page, depth);
    Text bars = {.arena = page->arena};
    text_format(&bars, STYLE_FAINT "%s", page_hidden_note(page, hidden));
    for (uint32_t level = hidden; level < depth; level++) {
        text_format(&bars, "%s ", page->glyphs->vertical);
    }
    text_add(&bars, STYLE_PLAIN);
    return text_string(&bars);
}

const char *page_branches(const Page *page, Branches branches, bool passing) {
    const Glyphs *glyphs = page->glyphs;
    uint32_t hidden = page_hidden_levels(page, branches.count);
    const char *note = page_hidden_note(page, hidden);
    Text text = {.arena = page->arena};
    text_add_padded(&text, passing ? "" : note, text_width(note));
    for (uint32_t i = hidden; i < branches.count; i++) {
        bool more = branches.items[i];
        const char *own = more ? glyphs->branch : glyphs->last_branch;
        const char *outer = more ? glyphs->vertical : "";
        text_add_padded(&text, i + 1 == branches.count && !passing ? own : outer,
                        text_width(glyphs->branch) + 1);
    }
    return page_styled(page, STYLE_FAINT, text_string(&text));
}

/* ---- Tables ---- */

Table *page_table_of_terms(Page *page, int term_column, int term_percent) {
    Table *table = ARENA_NEW(page->arena, Table);
    table->term_column = term_column;
    table->term_percent = term_percent;
    VECTOR_PUSH(page->arena, page->tables, table);
    return table;
}

Table *page_table(Page *page) {
    return page_table_of_terms(page, TABLE_COLUMNS, 0);
}

static const char *cell_text(const Page *page, const Table *table, const Row *row, int column,
                             int width) {
    const char *text = row->cells[column] ? row->cells[column] : "";
    if (column != table->term_column || !row->term) {
        return text;
    }
    int room = width - text_width(text);
    room = room > 1 ? room : 1;
    TreePrinter printer = display_tree_printer(page->explainer);
    printer.focus = row->focus;
    printer.focus_open = STYLE_FOCUS;
    printer.focus_close = STYLE_PLAIN;
    const char *term = row->focus && row->term->expr
                           ? expr_to_line(&printer, row->term->expr, room)
                           : display_judged(page->explainer, row->term, room);
    return text_shorten(page->arena, arena_format(page->arena, "%s%s", text, term), width,
                        printer.notation);
}

/* One long cell must not push what follows it far from all the other cells of its column. */
static int widest_cell(const Page *page, const Table *table, const Row *row, int column) {
    int width = table_width(page);
    if (column == table->term_column) {
        return smaller(row->brief ? BRIEF_WIDTH : width, width * table->term_percent / 100);
    }
    bool is_followed = column + 1 < TABLE_COLUMNS && row->cells[column + 1];
    return is_followed ? width / 2 : width;
}

void page_row(Page *page, Table *table, Row row) {
    for (int i = 0; i < TABLE_COLUMNS; i++) {
        int widest = widest_cell(page, table, &row, i);
        int width = smaller(text_width(cell_text(page, table, &row, i, widest)), widest);
        table->cells_of_width[i][width]++;
        table->widths[i] = width > table->widths[i] ? width : table->widths[i];
    }
    add_entry(page, (PageEntry){table, row});
}

/* The column that loses least by giving up one more place. */
static int column_to_narrow(const Table *table) {
    int chosen = 0;
    uint32_t least = UINT32_MAX;
    for (int i = 0; i < TABLE_COLUMNS; i++) {
        int width = table->widths[i];
        uint32_t harm =
            table->cells_of_width[i][width] * (i == table->term_column ? 1 : WRAP_WEIGHT);
        harm = width > COMFORTABLE_WIDTH ? harm : UINT32_MAX;
        if (harm < least || (harm == least && width > table->widths[chosen])) {
            chosen = i;
            least = harm;
        }
    }
    return chosen;
}

static void fit_table(Table *table, int width) {
    int total = -COLUMN_GAP;
    for (int i = 0; i < TABLE_COLUMNS; i++) {
        total += table->widths[i] ? table->widths[i] + COLUMN_GAP : 0;
    }
    for (; total > width; total--) {
        int i = column_to_narrow(table);
        if (table->widths[i] <= 1) {
            return;
        }
        int was = table->widths[i]--;
        table->cells_of_width[i][was - 1] += table->cells_of_width[i][was];
    }
}

static void lay_out_row(const Page *page, const Table *table, const Row *row, Lines *out) {
    Lines cells[TABLE_COLUMNS];
    uint32_t height = 0;
    for (int i = 0; i < TABLE_COLUMNS; i++) {
        int width = table->widths[i];
        cells[i] =
            wrap_lines(page->arena, cell_text(page, table, row, i, width), width, CELL_INDENT);
        height = cells[i].count > height ? cells[i].count : height;
    }
    for (uint32_t n = 0; n < height; n++) {
        Text line = {.arena = page->arena};
        int owed = 0; /* spaces that are written only if something follows them */
        for (int i = 0; i < TABLE_COLUMNS; i++) {
            const char *part = n < cells[i].count ? cells[i].items[n] : "";
            if (*part) {
                text_repeat(&line, " ", owed);
                text_add(&line, part);
                owed = -text_width(part);
            }
            owed += table->widths[i] ? table->widths[i] + COLUMN_GAP : 0;
        }
        VECTOR_PUSH(page->arena, *out, text_string(&line));
    }
}

static void lay_out_line(const Page *page, const char *margin, const char *text, Lines *out) {
    int room = page->explainer->out->width - text_width(margin);
    Lines parts = wrap_lines(page->arena, text, room, LINE_INDENT);
    for (uint32_t i = 0; i < parts.count; i++) {
        const char *line = arena_format(page->arena, "%s%s", margin, parts.items[i]);
        VECTOR_PUSH(page->arena, *out, line);
    }
}

/* A pause becomes NULL. */
static Lines lay_out(const Page *page) {
    for (uint32_t i = 0; i < page->tables.count; i++) {
        fit_table(page->tables.items[i], table_width(page));
    }
    Lines lines = {0};
    uint32_t pauses = 0;
    for (uint32_t i = 0; i < page->entries.count; i++) {
        guard_check(page->arena->guard);
        const PageEntry *entry = &page->entries.items[i];
        if (entry->table) {
            lay_out_row(page, entry->table, &entry->row, &lines);
        } else if (is_pause(entry)) {
            VECTOR_PUSH(page->arena, lines, NULL);
            pauses++;
        } else {
            lay_out_line(page, entry->row.cells[0], entry->row.cells[1], &lines);
        }
        if (lines.count - pauses > LIMIT_DISPLAY_LINES) {
            refuse(page, LIMIT_DISPLAY_LINES, "lines");
        }
    }
    return lines;
}

void page_show(Page *page) {
    Explainer *explainer = page->explainer;
    Lines lines = lay_out(page);
    for (uint32_t i = 0; i < lines.count; i++) {
        guard_check(page->arena->guard);
        if (lines.items[i]) {
            /* Only a terminal too narrow for the margins makes this cut anything. */
            sink_line(explainer->out, text_shorten(page->arena, lines.items[i],
                                                   explainer->out->width, explainer->notation));
        } else {
            display_pause(explainer);
        }
    }
}
