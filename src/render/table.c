/* The columns of a table share the width, and give way where it harms the fewest cells. */
#include "grid.h"

enum {
    /* Odd, so that the rest of a cell is not taken for a deeper step. */
    CELL_INDENT = 3,
    /* A column gives way down to this width before any gives way further. */
    COMFORTABLE_WIDTH = 20,
    /* Of a term whose start is enough. */
    BRIEF_WIDTH = 26,
    /* A cell broken into lines is as bad as this many terms shortened. */
    WRAP_WEIGHT = 3,
    /* No table is wider, however wide the terminal. */
    WIDEST_TABLE = 200,
};

typedef struct {
    const Columns *table;
    uint32_t cells_of_width[MOST_COLUMNS][WIDEST_TABLE + 1];
} Census;

static bool is_term(const Columns *table, int column) {
    return table->term_percent > 0 && column == table->term_column;
}

static TextLine cell_margin(const Grid *grid, const Block *row, int column, bool first) {
    return column == row->table->nested_column ? grid_margin(grid, row, first) : (TextLine){0};
}

/* One long cell must not push what follows it far from all the other cells of its column. */
static int wanted_width(const Grid *grid, const Block *row, int column) {
    int width = smaller(grid->width, WIDEST_TABLE);
    int margin = cell_margin(grid, row, column, true).width;
    const Pretty *cell = row->cells[column];
    if (is_term(row->table, column)) {
        width = smaller(row->brief ? BRIEF_WIDTH : width, width * row->table->term_percent / 100);
        if (margin + pretty_width(cell) > width) {
            cell = pretty_shorten(grid->arena, cell, larger(width - margin, 1),
                                  grid->document->notation);
        }
    } else if (column + 1 < MOST_COLUMNS && row->cells[column + 1]) {
        width /= 2;
    }
    return smaller(margin + pretty_width(cell), width);
}

/* The column that loses least by giving up one more place. */
static int column_to_narrow(const Census *census, const ColumnWidths *widths) {
    int chosen = 0;
    uint32_t least = UINT32_MAX;
    for (int i = 0; i < MOST_COLUMNS; i++) {
        int width = widths->of[i];
        uint32_t harm =
            census->cells_of_width[i][width] * (is_term(census->table, i) ? 1 : WRAP_WEIGHT);
        harm = width > COMFORTABLE_WIDTH ? harm : UINT32_MAX;
        if (harm < least || (harm == least && width > widths->of[chosen])) {
            chosen = i;
            least = harm;
        }
    }
    return chosen;
}

static void narrow(Census *census, ColumnWidths *widths, int width) {
    int total = -COLUMN_GAP;
    for (int i = 0; i < MOST_COLUMNS; i++) {
        total += widths->of[i] ? widths->of[i] + COLUMN_GAP : 0;
    }
    for (; total > width; total--) {
        int i = column_to_narrow(census, widths);
        if (widths->of[i] <= 1) {
            return;
        }
        int was = widths->of[i]--;
        census->cells_of_width[i][was - 1] += census->cells_of_width[i][was];
    }
}

static void count_row(Grid *grid, Census *census, const Block *row) {
    ColumnWidths *widths = &grid->tables[row->table->index];
    ArenaMark mark = arena_mark(grid->arena);
    census->table = row->table;
    for (int i = 0; i < MOST_COLUMNS; i++) {
        int width = wanted_width(grid, row, i);
        census->cells_of_width[i][width]++;
        widths->of[i] = larger(widths->of[i], width);
    }
    arena_release(grid->arena, mark);
}

void table_fit_all(Grid *grid) {
    const Document *document = grid->document;
    grid->tables = ARENA_ARRAY(grid->arena, ColumnWidths, document->tables);
    Census *censuses = ARENA_ARRAY(grid->arena, Census, document->tables);
    for (uint32_t i = 0; i < document->blocks.count; i++) {
        for (const Block *row = document->blocks.items[i]; row; row = row->revision) {
            if (row->kind == BLOCK_ROW) {
                count_row(grid, &censuses[row->table->index], row);
            }
        }
    }
    for (uint32_t i = 0; i < document->tables; i++) {
        if (censuses[i].table) {
            narrow(&censuses[i], &grid->tables[i], smaller(grid->width, WIDEST_TABLE));
        }
    }
}

/* A depth that would leave its column no room is only counted. */
static TextLine fitted_margin(const Grid *grid, const Block *row, int column, bool first) {
    int width = grid->tables[row->table->index].of[column];
    TextLine margin = cell_margin(grid, row, column, first);
    if (margin.width < width || margin.width == 0) {
        return margin;
    }
    const char *count = arena_format(grid->arena, "+%u ", row->depth);
    margin = (TextLine){0};
    if (first && row->cells[column] && text_width(count) < width) {
        line_add_as(grid->arena, &margin, ROLE_FAINT, count);
    }
    return margin;
}

TextLines table_cell(const Grid *grid, const Block *row, int column) {
    int width = grid->tables[row->table->index].of[column];
    int room = larger(width - fitted_margin(grid, row, column, true).width, 1);
    const Pretty *cell = row->cells[column];
    if (is_term(row->table, column)) {
        cell = pretty_shorten(grid->arena, cell, room, grid->document->notation);
    }
    TextLines lines =
        lines_break(grid->arena, cell, room, CELL_INDENT < room / 2 ? CELL_INDENT : 0);
    for (uint32_t i = 0; i < lines.count; i++) {
        TextLine line = fitted_margin(grid, row, column, i == 0);
        line_put(grid->arena, &line, 0, lines.items[i]);
        lines.items[i] = line;
    }
    return lines;
}

void table_add_row(Grid *grid, const Block *row) {
    const int *widths = grid->tables[row->table->index].of;
    TextLines cells[MOST_COLUMNS];
    uint32_t height = 0;
    for (int i = 0; i < MOST_COLUMNS; i++) {
        cells[i] = table_cell(grid, row, i);
        height = cells[i].count > height ? cells[i].count : height;
    }
    for (uint32_t n = 0; n < height; n++) {
        TextLine line = {0};
        for (int i = 0, column = 0; i < MOST_COLUMNS; i++) {
            line_put(grid->arena, &line, column,
                     n < cells[i].count ? cells[i].items[n] : fitted_margin(grid, row, i, false));
            column += widths[i] ? widths[i] + COLUMN_GAP : 0;
        }
        line_trim(grid->arena, &line);
        grid_add(grid, line);
    }
}
