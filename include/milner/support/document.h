/* What a display or a diagnostic has to say, before anyone has chosen how it looks. The renderers
 * turn a document into terminal text, LaTeX, SVG or JSON.
 *
 * A document unfolds in steps, numbered from 0. Each block appears at a step, and may be revised at
 * a later one. So pacing, and going back, need nothing of the display that made it. */
#ifndef MILNER_SUPPORT_DOCUMENT_H
#define MILNER_SUPPORT_DOCUMENT_H

#include "milner/support/diagnostic.h"
#include "milner/support/pretty.h"

enum { MOST_COLUMNS = 5 };

/* The rows of one table share their columns, whatever stands between them. */
typedef struct {
    /* The cells of this column are shortened to one line, and take at most `term_percent` of the
     * width. The other cells are broken into lines. With 0 percent, no column is shortened. */
    int term_column, term_percent;
    int nested_column; /* the one that shows a row's depth */
    uint32_t index;    /* among the document's tables; set by document_table */
} Columns;

typedef enum {
    BLOCK_HEADING,
    BLOCK_PARAGRAPH,
    BLOCK_GAP,
    BLOCK_ROW,
    BLOCK_REDUCTION, /* a term of a reduction sequence, with its redex under ROLE_FOCUS */
    BLOCK_PROOF,
    BLOCK_EXCERPT,  /* the source lines of `location`, with marks under it */
    BLOCK_VERBATIM, /* text that is never broken */
    BLOCK_RESULT,   /* a command's fixed last line: broken as OCaml would, and never abridged */
} BlockKind;

/* How the depth of a paragraph or a row is drawn. */
typedef enum {
    NEST_INDENT,
    NEST_CALL,    /* in a trace: a bar for each call that it is inside */
    NEST_RETURN,  /* the same, and it ends the innermost of those calls */
    NEST_OUTLINE, /* a branch from the last block of one depth less */
} Nesting;

typedef struct ProofTree ProofTree; /* in proof.h */

/* Any Pretty may be NULL, which is empty. */
typedef struct Block {
    BlockKind kind;
    Span span; /* the part of the subject that it is about, if any */
    uint32_t depth;
    Nesting nesting;
    const Pretty *text;
    /* Stands left of all the lines of a paragraph or a reduction: "Error: ", "→  ". A result with
     * a label reads `label : text`, and the label is shortened to fit. */
    const Pretty *label;
    union {
        struct { /* BLOCK_ROW */
            const Columns *table;
            const Pretty *cells[MOST_COLUMNS];
            bool brief; /* the start of its term is enough, so it widens the column less */
        };
        struct {                 /* BLOCK_REDUCTION */
            bool focus_is_later; /* the focus and the note appear one step after the term */
            const Pretty *note;  /* beside the redex's underline; if NULL, there is no underline */
            const Pretty *store; /* goes beside the term, or else under it */
        };
        struct { /* BLOCK_EXCERPT */
            Location location;
            MarkupRole
                role; /* ROLE_ERROR or ROLE_WARNING; ROLE_RULE for a place that is mentioned */
        };
        const ProofTree *proof; /* BLOCK_PROOF */
    };

    /* Set by the document. */
    uint32_t step;
    struct Block *revision; /* takes its place from a later step on */
} Block;

struct Document {
    Arena *arena;
    Location subject; /* every span is in its source, which may be NULL */
    Notation notation;
    VECTOR(Block *) blocks; /* each as it first appears */
    SourceRepairs repairs;
    uint32_t tables;
    uint32_t last_step; /* at which something appears or changes */
    bool step_is_due;
};

Document *document_new(Arena *arena, Location subject, Notation notation);

/* What is added or revised from now on comes one step later. No step is empty, so calling this
 * twice, first or last does no harm. */
void document_step(Document *document);
/* The step of a change that is made now. */
uint32_t document_now(Document *document);

Block *document_add(Document *document, Block block);
/* A copy of the block's latest version, which takes its place from the present step on. The caller
 * changes the copy. */
Block *document_revise(Document *document, Block *block);
/* The version that is shown at `step`, or NULL before it appears. */
const Block *block_at(const Block *block, uint32_t step);

/* A paragraph, as pretty_format writes it. */
__attribute__((format(printf, 2, 3))) Block *document_line(Document *document, const char *format,
                                                           ...);
/* Starts a step with an empty line, unless the document is empty or ends in one. */
void document_gap(Document *document);
/* A gap and a title. */
__attribute__((format(printf, 2, 3))) Block *document_heading(Document *document,
                                                              const char *format, ...);
const Columns *document_table(Document *document, Columns table);
/* Adds the blocks of `part` as they are at its last step, and its repairs. */
void document_append(Document *document, const Document *part);

#endif
