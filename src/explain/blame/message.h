/* Putting what the search found into words. */
#ifndef MILNER_EXPLAIN_BLAME_MESSAGE_H
#define MILNER_EXPLAIN_BLAME_MESSAGE_H

#include "origin.h"
#include "repair.h"

#include "milner/typing/print.h"

/* Columns of a piece of the program that is quoted in a sentence, and of one that is proposed. */
enum { QUOTE_WIDTH = 30, PROPOSAL_WIDTH = 60 };

typedef struct {
    Search *search;
    Diagnostic *diagnostic;
    const char *why;
    Sites suspects; /* the first is where the message points; none if that is no site */
    Site *witness;  /* whose conflict is told: the first suspect, or a site by it; or NULL */
} Message;

/* A conflict with all that is known of it, while its trial lasts. */
typedef struct {
    Trial trial;
    Conflict conflict;
    Origin has, wanted;
    Location location;
    const char *quoted; /* the expression or pattern there */
    const Site *site;   /* or NULL for a pattern */
} Account;

/* ---- words.c ---- */

TypePrinter words_printer(const Search *search);
int words_columns(const Search *search);
const char *words_type(TypePrinter *printer, Type *type);
/* "1 argument", "2 arguments" */
const char *words_count(const Search *search, uint32_t count, const char *noun);
/* These give program text between backquotes. */
const char *words_expr(const Search *search, const Expr *expr, int width);
const char *words_pattern(const Search *search, const Pattern *pattern);
const char *words_name(const Search *search, Name name);
/* "line 3, column 4", or just the column in a phrase of one line. */
const char *words_position(const Search *search, Location location);
/* A type with the part at `path` highlighted. */
const char *words_focused(Search *search, TypePrinter *printer, Type *type, const Path *path);
/* What an origin is, such as "this pattern", and in *span where. NULL if there is none to show. */
const char *words_origin(Search *search, TypePrinter *printer, const Origin *origin, Span *span);

__attribute__((format(printf, 2, 3))) void message_say(Message *message, const char *format, ...);

/* ---- demand.c ---- */

/* What a site is called after "this". */
const char *words_noun(const Site *site);
/* Who wants another type of a site, in words that the type can follow. */
const char *words_demand(Search *search, const Site *site);

/* ---- sources.c ---- */

/* Says where each of the two types came from. Returns whether it knew of either. */
bool sources_add(Message *message, TypePrinter *printer, const Account *account);
/* The same for just the type that the place has. */
bool sources_add_own(Message *message, TypePrinter *printer, const Account *account);

/* ---- suspects.c ---- */

void suspects_add(Message *message, const Site *site);

/* ---- clash.c ---- */

/* The message for a failed equation. False if W's own is the best there is. */
bool message_for_equation(Message *message);

/* ---- why.c ---- */

const char *why_chain(Search *search, const Account *account);

/* ---- lessons.c ---- */

/* Adds the words for an error that lectures are about, if this is one. */
void lessons_add(Message *message);

/* ---- definitions.c ---- */

/* The constructor or field that a judgement names, or NULL. */
const Entry *member_named(Search *search, const Judgement *judgement);
/* Adds a note if the parts that differ are two types with a name in common. */
void definitions_note_rivals(Message *message, TypePrinter *printer, const Conflict *conflict);
/* Adds a note if a weak variable takes part in the error. Returns whether it did. */
bool definitions_note_weak(Message *message);
/* Adds a hint if an earlier phrase wrote `,` for `;` in a list. Returns whether it did. */
bool definitions_hint_commas(Message *message);

/* ---- hints.c ---- */

const char *hints_diagnosis(RepairKind kind);
/* Adds the repairs that best suit the suspects. */
void hints_add(Message *message);
/* Adds the hint to write `let rec`, if that is all it takes. Returns whether it did. */
bool hints_add_rec(Message *message);
/* The same for `,` in a list pattern. */
bool hints_add_pattern_commas(Message *message);

/* ---- names.c ---- */

/* Adds what may have been meant by an unbound name. */
void names_add_notes(Message *message);

/* ---- arity.c ---- */

/* Adds how the constructor that was given a wrong number of arguments is written. */
void arity_add_notes(Message *message);

#endif
