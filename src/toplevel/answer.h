/* Answers in the words and layout of OCaml's toplevel, as documents in the phrase's arena. */
#ifndef MILNER_TOPLEVEL_ANSWER_H
#define MILNER_TOPLEVEL_ANSWER_H

#include "state.h"

#include "milner/typing/print.h"

Document *answer_line(Session *session, const Pretty *text);

/* `- : int = 3` */
Document *answer_result(Session *session, Type *type, Value value);

/* A line or more for each definition that `env` adds to the session's environment. */
Document *answer_definitions(Session *session, Env env);

/* `Exception: Not_found.` */
Document *answer_exception(Session *session, Env env, Value exception);

/* Prints what the session's environment adds to `base`, as `ocamlc -i` does. */
void answer_print_signature(Session *session, Env base);

TypePrinter answer_type_printer(Session *session, Env env);

#endif
