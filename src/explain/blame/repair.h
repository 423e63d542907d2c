/* Small changes to the text that are often what was meant. Each is parsed and typed, and counts
 * only if it does as much as a hole in its place would. */
#ifndef MILNER_EXPLAIN_BLAME_REPAIR_H
#define MILNER_EXPLAIN_BLAME_REPAIR_H

#include "search.h"

/* Of two that work in one place, the earlier is the likelier. */
typedef enum {
    /* The text was read otherwise than it looks. */
    REPAIR_FIELD_COMMAS,
    REPAIR_INNER_MATCH,
    REPAIR_LAST_CASE,
    REPAIR_CLOSE_EARLY,
    REPAIR_END_DEFINITION,
    REPAIR_IN,
    REPAIR_SEPARATOR,
    REPAIR_SEMICOLONS,
    REPAIR_CONS_PATTERN,
    REPAIR_REC,
    REPAIR_IFNIL,
    REPAIR_NEGATIVE,
    REPAIR_GROUP,
    REPAIR_ENCLOSE,
    REPAIR_UNGROUP,
    REPAIR_ENCLOSE_TUPLE,
    /* Something is spelt as for another type. */
    REPAIR_TYPE_ORDER,
    REPAIR_FLOAT_LITERAL,
    REPAIR_UNQUOTE,
    REPAIR_QUOTES,
    REPAIR_FLOAT_OPERATOR,
    REPAIR_INT_OPERATOR,
    REPAIR_INT_DIVISION,
    REPAIR_INT_LITERAL,
    REPAIR_ASSIGN,
    REPAIR_NOT,
    REPAIR_INDEX,
    REPAIR_CONCATENATE,
    REPAIR_JOIN_LISTS,
    REPAIR_CONS,
    REPAIR_APPEND,
    REPAIR_ADD_LAST,
    REPAIR_BRACKETS,
    REPAIR_COMMAS,
    /* Arguments and parameters. */
    REPAIR_CONSTRUCTOR_FUNCTION,
    REPAIR_UNIT,
    REPAIR_CURRY,
    REPAIR_TUPLE,
    REPAIR_CURRY_PARAMETERS,
    REPAIR_TUPLE_PARAMETERS,
    REPAIR_DROP_PARAMETER,
    REPAIR_SWAP,
    REPAIR_SWAP_PARAMETERS,
    REPAIR_MORE_ARGUMENTS,
    REPAIR_FEWER_ARGUMENTS,
    /* Something is missing round a value, or too much. */
    REPAIR_DEREFERENCE,
    REPAIR_NO_DEREFERENCE,
    REPAIR_MAKE_REF,
    REPAIR_ELSE_FOR_SEMICOLON,
    REPAIR_ELSE,
    REPAIR_NO_CONSTRUCTOR,
    REPAIR_CONSTRUCTOR,
    REPAIR_NO_LIST,
    REPAIR_SINGLETON,
    REPAIR_APPENDED_SINGLETON,
    REPAIR_TO_STRING,
    REPAIR_COUNT,
} RepairKind;

typedef VECTOR(SourceEdit) SourceEdits;

struct Proposal {
    Search *search;
    RepairKind kind;
    Site *site;  /* round all that it changes */
    Sites focus; /* the parts of that which it is about, if it is not about the whole */
    SourceEdits edits;
    bool doubtful;   /* such a change silences the checker in many places where it is not meant */
    uint32_t errors; /* that it leaves */
    bool mends_line; /* the first of those, if any, is not on a line that it changes */
    uint32_t type_size; /* of the refused item's type, if it leaves none */
    uint32_t others;    /* places where the same mistake is repaired with it */
};

/* ---- proposal.c ---- */

/* `focus` may be NULL. */
Proposal proposal_new(Search *search, RepairKind kind, Site *site, Site *focus);
void proposal_replace(Proposal *proposal, Span span, const char *text);
void proposal_insert(Proposal *proposal, uint32_t at, const char *text);
void proposal_wrap(Proposal *proposal, Span span, const char *before, const char *after);
/* Replaces the first `token` between two sites, and returns whether there is one. */
bool proposal_replace_between(Proposal *proposal, Span left, Span right, const char *token,
                              const char *text);
/* Keeps the proposal if it does as much as a hole at its site, and returns whether it does. */
bool proposal_try(Proposal *proposal);
/* The same for one that replaces a span. */
bool propose(Search *search, RepairKind kind, Site *site, Span span, const char *text);
/* Whether `site` is its site, or in its focus. */
bool proposal_is_about(const Proposal *proposal, const Site *site);
/* Whether the text itself shows what it mends, as it was read otherwise than it looks. */
static inline bool proposal_is_evident(const Proposal *proposal) {
    return proposal->kind <= REPAIR_NEGATIVE && !proposal->doubtful;
}
/* Whether an evident repair is about `site`, and leaves no error. */
bool site_is_misread(const Search *search, const Site *site);
/* Tries together the proposals of a kind that each leave errors: a mistake is often repeated. */
void proposals_combine(Search *search);
/* Makes doubtful those that a likelier one does as well as. */
void proposals_weigh(Search *search);

/* The errors that are left when the first of the searched items is edited. */
uint32_t edits_errors(Search *search, SourceEdits edits);
/* The source text of a span, with those of the edits that are within it. */
const char *edited_text(const Search *search, Span span, SourceEdits edits);
const char *span_text(const Search *search, Span span);
/* A site's span, less parentheses that only group it. */
Span site_bare_span(const Search *search, const Site *site);
/* Whether it can be an argument as it is written. */
bool site_is_atom(const Site *site);
/* Whether it is of this kind, with no parentheses round it. */
bool site_is_bare(const Site *site, ExprKind kind);
/* The operator of an operation, or "". */
const char *site_operator(const Site *site);

/* Tries every repair that suits a site where a hole helps. */
void repairs_try(Search *search, Site *site);

/* ---- The kinds of repair, a file to each ---- */

void repair_layout(Search *search, Site *site);
void repair_value(Search *search, Site *site);
void repair_operator(Search *search, Site *site);
void repair_call(Search *search, Site *site);
void repair_function(Search *search, Site *site);

#endif
