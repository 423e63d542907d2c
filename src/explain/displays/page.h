/* A typing display is written to a page and shown when it is complete, so that its columns line up
 * from top to bottom and one that is too large is refused before its first line. */
#ifndef MILNER_EXPLAIN_DISPLAYS_PAGE_H
#define MILNER_EXPLAIN_DISPLAYS_PAGE_H

#include "display.h"

enum { TABLE_COLUMNS = 4 };

/* The rows of one table share their columns, whatever stands between them on the page. */
typedef struct Table Table;

typedef struct {
    /* NULL is empty. A cell that is too long for its column is wrapped. */
    const char *cells[TABLE_COLUMNS];
    /* If not NULL, what this is about follows the cell of the table's term column, and is shortened
     * to fit. `focus` is a subterm of it to highlight. */
    const Judgement *term;
    const Expr *focus;
    bool brief; /* the start of the term is enough, so it widens its column less */
} Row;

typedef struct {
    Explainer *explainer;
    Arena *arena;
    const Glyphs *glyphs;
    TypePrinter printer; /* names the variables of the whole page */

    /* Private. */
    VECTOR(struct PageEntry) entries;
    VECTOR(Table *) tables;
    uint32_t type_nodes;
} Page;

Page page_new(Explainer *explainer);

/* Marks the start of a step: under `:set pace on`, what follows waits for a key. */
void page_step(Page *page);

/* Starts a step after an empty line, unless it is the first. */
void page_paragraph(Page *page);

/* The same with a title. */
void page_heading(Page *page, const char *title);

/* A line that is wrapped if need be. Every part of it comes after `margin`. */
__attribute__((format(printf, 3, 4))) void page_line(Page *page, const char *margin,
                                                     const char *format, ...);

/* A table whose terms, in `term_column`, take at most `term_percent` of the line. */
Table *page_table_of_terms(Page *page, int term_column, int term_percent);
Table *page_table(Page *page);
void page_row(Page *page, Table *table, Row row);

void page_show(Page *page);

/* `text` in a style. */
const char *page_styled(const Page *page, const char *style, const char *text);

/* Counts a type, as it stood at `time`, towards LIMIT_DISPLAY_TYPE_NODES. */
void page_spend(Page *page, Type *type, Time time);

/* How many of `depth` levels of indentation to leave out so that half the line stays free, and the
 * note of them that starts such a line. */
uint32_t page_hidden_levels(const Page *page, uint32_t depth);
const char *page_hidden_note(const Page *page, uint32_t hidden);

/* `depth` vertical bars, or the note and those that are not hidden. */
const char *page_bars(const Page *page, uint32_t depth);

/* At each level of a tree, whether a sibling is still to come. */
typedef VECTOR(bool) Branches;

/* The lines of a tree that lead to a node, or with `passing`, that run beside its later lines. */
const char *page_branches(const Page *page, Branches branches, bool passing);

const char *solving_reason(Page *page, const Event *failure);

#endif
