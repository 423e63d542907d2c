/* Putting what the search found into words. */
#ifndef MILNER_EXPLAIN_BLAME_MESSAGE_H
#define MILNER_EXPLAIN_BLAME_MESSAGE_H

#include "origin.h"
#include "repair.h"

#include "milner/support/document.h"
#include "milner/support/embedded.h"
#include "milner/typing/print.h"

/* Columns of a piece of the program that is quoted in a sentence, and of one that is proposed. */
enum { QUOTE_WIDTH = 28, PROPOSAL_WIDTH = 60 };

typedef struct {
    const Proposal *repair; /* NULL if there is no hint */
    const Proposal *rival;  /* another that does as well, or NULL */
} Hint;

typedef struct {
    Search *search;
    Diagnostic *diagnostic;
    Document *why; /* or NULL */
    Site *blamed;  /* where the message points, or NULL if that is no site */
    Hint hint;
    bool explained; /* by a hint or a note, so that nothing more need be said */
    Span named[2];  /* round the origins that a note has named */
} Message;

/* A site's conflict and the origins of its two types, while their trial lasts. */
typedef struct {
    const Site *site;
    Trial trial;
    Conflict conflict;
    Origin has, wanted;
    TypePrinter printer;
} Mismatch;

/* ---- words.c ---- */

TypePrinter words_printer(const Search *search);
Pretty *words_type(TypePrinter *printer, Type *type);
/* A type with the part at `path` highlighted. */
Pretty *words_focused(Search *search, TypePrinter *printer, Type *type, const Path *path);
/* "1 argument", "2 arguments" */
const char *words_count(const Search *search, uint32_t count, const char *noun);
/* "1st", "2nd" */
const char *words_ordinal(const Search *search, uint32_t number);
/* These give program text on one line, between backquotes. */
Pretty *words_code(const Search *search, const char *text, int width);
Pretty *words_span(const Search *search, Span span);
Pretty *words_site(const Search *search, const Site *site);
Pretty *words_name(const Search *search, Name name);
Pretty *words_symbol(const Search *search, Symbol *symbol);
/* "Try `code`", on one line if it can be. */
Pretty *words_try(const Search *search, const Pretty *code);
/* "(line 3)", or "(column 4)" on the line of `from`. */
Pretty *words_position(const Search *search, Span span, Span from);
/* What made a type, such as "the pattern `[]`", and in *span where. NULL if that is unknown. */
Pretty *words_origin(const Search *search, const Origin *origin, Span *span);

__attribute__((format(printf, 2, 3))) void message_say(Message *message, const char *format, ...);

/* ---- demand.c ---- */

/* "This argument", "This pattern" */
Pretty *words_subject(const Search *search, const Site *site);
/* A function's name, or "the function". */
Pretty *words_function(const Search *search, const Site *function);
/* Who wants another type of a site, in words that the type can follow. */
Pretty *words_demand(const Search *search, const Site *site);

/* ---- mismatch.c ---- */

/* Starts the trial if the site has a conflict, and returns whether it has. */
bool mismatch_open(Search *search, const Site *site, Mismatch *mismatch);
/* The message for a failed equation. False if W's own is the best there is. */
bool mismatch_explain(Message *message);
/* Adds to W's own message what can be said of the two types that it failed at. */
void mismatch_note_failure(Message *message);

/* ---- notes.c ---- */

/* Adds what the two types alone do not say. Returns whether that explains the error. */
bool notes_add(Message *message, Mismatch *mismatch);
/* Adds how the constructor that was given a wrong number of arguments is written. */
void notes_add_arity(Message *message);

/* ---- abstraction.c ---- */

/* Adds why a type that is abstract, private or rigid is not the other. Returns whether one is. */
bool abstraction_note(Message *message, Mismatch *mismatch);
/* Adds that a signature hides an unbound name, and returns whether one does. */
bool abstraction_note_hidden(Message *message);

/* ---- labels.c ---- */

/* Adds what may have been meant by an argument that fits no parameter. */
void labels_add_notes(Message *message);

/* ---- sources.c ---- */

/* Says where the two types came from, unless that is in plain sight. */
void sources_add(Message *message, Mismatch *mismatch);

/* ---- suspects.c ---- */

/* Lists the other suspects for programs and for :why, and names one that has a real chance. */
void suspects_add(Message *message, Sites suspects);

/* ---- why.c ---- */

Document *why_chain(Search *search, Mismatch *mismatch);
/* Adds W's own reason for refusing the phrase. */
void why_add_failure(Search *search, Document *why, Span from);

/* ---- lessons.c ---- */

/* The words for an error that lectures are about, or NULL if this is none. */
Pretty *lesson_for(Search *search, const Site *blamed);

/* ---- definitions.c ---- */

/* The constructor or field that a judgement names, or NULL. */
const Entry *member_named(Search *search, const Judgement *judgement);
/* Each adds a note if it applies, and returns whether it did. The parts that differ are two types
 * with a name in common; a weak variable takes part; an earlier phrase wrote `,` for `;`. */
bool definitions_note_rivals(Message *message, Mismatch *mismatch);
bool definitions_note_weak(Message *message);
bool definitions_hint_commas(Message *message);

/* ---- hints.c ---- */

const char *hint_name(RepairKind kind);
/* What is sure enough to be offered for an error at `blamed`, or anywhere if that is NULL. */
Hint hint_choose(const Search *search, const Site *blamed);
void hint_add(Message *message, Hint hint);
/* Gives programs a repair that a note has put into words. */
void hint_attach(Message *message, const Pretty *title, SourceEdits edits);
/* The note and the repair at once. */
void hint_say(Message *message, const Pretty *text, SourceEdits edits);

/* ---- names.c ---- */

/* Adds what may have been meant by an unbound name. */
void names_add_notes(Message *message);

/* ---- spellings.c ---- */

/* Offers the names near an unbound one that would do. Returns whether there are any. */
bool spellings_add(Message *message);
/* Whether a file of the library, which may be NULL, defines a value of this name. */
bool file_defines(Search *search, const EmbeddedFile *file, const Symbol *name);

/* ---- missing_names.c ---- */

/* The values and modules that OCaml's library has and milner's lacks, up to a NULL. */
typedef struct {
    const char *module; /* "" for Stdlib */
    const char *names;  /* each between spaces */
} MissingNames;

extern const MissingNames MISSING_NAMES[];

#endif
