/* Where phrases and commands end in piped or pasted text.
 *
 * A phrase ends at `;;` (but for one inside `struct … end`). Outside --ocaml it also ends at a line
 * break, if it is complete, does not end in `;`, and what follows is a command or starts a phrase
 * in column 0. A command ends with its line or at `;;`, and goes on while its argument is
 * incomplete. A wrong phrase is cut so that it does not swallow the next.
 *
 * Text may be a transcript of a toplevel. Its `# ` prompts and the answers under them are skipped. */
#ifndef MILNER_SYNTAX_PHRASES_H
#define MILNER_SYNTAX_PHRASES_H

#include "milner/syntax/parser.h"

typedef enum {
    PIECE_NONE,      /* only blanks, closed comments and `;;`, all consumed */
    PIECE_NEED_MORE, /* only when more may come, also after a last comment; nothing is consumed */
    PIECE_PHRASE,    /* for parse_items, which may find it wrong or incomplete */
    PIECE_COMMAND,
} PieceKind;

typedef struct {
    PieceKind kind;
    /* A phrase runs from the comment just above it, if any, through its `;;`. A command runs from
     * its `:` and stops before its `;;`. */
    Span span;
    uint32_t consumed; /* where the text for the next call starts */
    bool terminated;   /* by `;;` */
    bool prompted;     /* it follows a `# `, and its later lines may start with `. ` */
} Piece;

/* How far the piece under way has been read. Private to the splitter. */
typedef struct {
    bool started, is_command, is_prompted, can_end;
    uint32_t start, position, last_end;
    uint32_t pending; /* open brackets */
    uint32_t lets;    /* outside brackets, that await `in` */
    uint32_t structs; /* `pending` just inside the outermost open `struct`, or 0 */
    uint32_t lines, trials;
    const char *closer; /* of a string or comment that is still open at `searched` */
    uint32_t searched;
    uint32_t cut; /* after the first `;;` that was read past, or 0 */
} SplitProgress;

/* Start one with `progress` and what follows it zero. */
typedef struct {
    /* For trial parses; what they allocate in the arena is released again. */
    const ParseOptions *options;
    /* Whether a command, given from its `:` and without a NUL after it, needs another line.
     * May be NULL. */
    bool (*command_incomplete)(void *state, const char *text, size_t length);
    /* Whether `# name` is a directive, and no prompt. May be NULL. */
    bool (*is_directive)(void *state, const char *name, size_t length);
    void *state;
    bool always_by_lines; /* a line break can end a phrase under --ocaml too */
    SplitProgress progress;
    /* Private: an answer may come next; the first letter of the phrase that it answers. */
    bool expects_answer, in_answer;
    char answered;
} Splitter;

/* The first piece of `text`, which a NUL follows and whose lines end in \n. If `more` text may
 * come, `text` holds whole lines only. After PIECE_NEED_MORE, call again with the same text and
 * more behind it (it may have moved): reading resumes where it stopped. Only Ctrl-C and lack of
 * memory throw; zero `progress` before going on after that. */
Piece splitter_next(Splitter *splitter, const char *text, uint32_t length, bool more);

/* Whether a text ends inside a string or a comment. */
bool splitter_ends_open(const ParseOptions *options, const Source *source);

/* Whether a text that follows a complete phrase on a new line goes on with it. */
bool splitter_continues(const ParseOptions *options, const Source *source);

#endif
