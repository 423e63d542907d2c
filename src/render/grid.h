/* A document laid out in lines of columns, as the terminal and the pictures show it. */
#ifndef MILNER_RENDER_GRID_H
#define MILNER_RENDER_GRID_H

#include "milner/render/render.h"
#include "milner/support/guard.h"
#include "milner/support/lines.h"

enum { COLUMN_GAP = 2 };

typedef struct {
    int of[MOST_COLUMNS]; /* 0 for a column that is empty throughout */
} ColumnWidths;

typedef struct {
    Arena *arena;
    const Document *document;
    uint32_t step;
    int width;
    bool marks_in_place; /* an excerpt has markup on its span, and no line of marks under it */
    TextLines lines;
    uint32_t lines_before;   /* those that a renderer has already taken */
    ColumnWidths *tables;    /* for each of the document's */
    const bool *has_sibling; /* for each block of an outline, whether one is still to come */
    bool *continues;         /* for each depth, whether the outline has another branch to come */
} Grid;

static inline int smaller(int a, int b) {
    return a < b ? a : b;
}

static inline int larger(int a, int b) {
    return a > b ? a : b;
}

/* The whole document. */
TextLines grid_lay_out(Arena *arena, const Document *document, uint32_t step, int width);

/* What a slide shows of a document: the root of a proof says all that its last line does. */
Document *grid_exported(const Document *document);

/* For a renderer that takes the blocks one by one. It reaches each in turn, and gets the version that
 * is shown, or NULL. */
Grid grid_new(Arena *arena, const Document *document, uint32_t step, int width);
const Block *grid_reach(Grid *grid, uint32_t index);
TextLines grid_lines_of(Grid *grid, const Block *block);

/* Laying out takes far more memory than the text that comes of it, so a renderer gives that memory
 * back after each piece. */
typedef struct {
    ArenaMark mark;
    const char *output;
} Scratch;

Scratch scratch_begin(const Text *output);
/* Frees what has been allocated since, unless `output` has moved into it. */
void scratch_end(const Text *output, Scratch scratch);

void grid_add(Grid *grid, TextLine line);
/* `text` with the block's margin and label. */
void grid_add_paragraph(Grid *grid, const Block *block, const Pretty *text);
/* `unicode`, or in NOTATION_ASCII, `ascii`. */
const char *grid_glyph(const Grid *grid, const char *unicode, const char *ascii);
/* Shortened to one line. */
TextLine grid_shorten(const Grid *grid, const Pretty *text, int width);
/* What shows a block's depth, on its first line or on a later one. */
TextLine grid_margin(const Grid *grid, const Block *block, bool first);

/* Sets grid->tables from every version of every row, so that no step moves a column. */
void table_fit_all(Grid *grid);
void table_add_row(Grid *grid, const Block *row);
/* The lines of one cell, each with its margin. */
TextLines table_cell(const Grid *grid, const Block *row, int column);
TextLines reduction_break(Arena *arena, const Pretty *term, int width);
void proof_add(Grid *grid, const Block *block);
void reduction_add(Grid *grid, const Block *block);
void excerpt_add(Grid *grid, const Block *block);

#endif
