/* The commands that look things up: :info, :browse and :search. Like the displays, each only looks:
 * the caller rolls back unifications and releases both arenas. A failure is thrown. */
#ifndef MILNER_TOPLEVEL_BROWSE_BROWSE_H
#define MILNER_TOPLEVEL_BROWSE_BROWSE_H

#include "../state.h"

/* The scheme, doc comment and definition of everything that a name means: a value, type,
 * constructor, field, module or module type. `text` is as typed: "map", "List.map", "+", "( + )". */
void browse_info(Session *session, const char *text);

/* The members of the module that `text` names, such as "List" or "M.N"; for "", the library's modules. */
void browse_module(Session *session, const char *text);

/* What a name means as OCaml's #show prints it. `spaces` has a bit for each namespace wanted. */
void browse_as_ocaml(Session *session, const char *text, unsigned spaces);

/* The values in scope and in the library whose schemes fit `type`, best match first. */
void browse_search(Session *session, const Source *source, const TypeExpr *type);

#endif
