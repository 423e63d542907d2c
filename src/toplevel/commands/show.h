/* How a command shows a display: on the screen, as LaTeX or in a picture. A command that offers the
 * last two lists the options "--latex" and "--svg FILE". */
#ifndef MILNER_TOPLEVEL_COMMANDS_SHOW_H
#define MILNER_TOPLEVEL_COMMANDS_SHOW_H

#include "commands.h"

/* The session's explainer, in a notation that suits the call's format. */
Explainer show_explainer(Session *session, const Call *call);

/* Shows the document in the call's format, and then throws the error if there is one. */
void show_explanation(Session *session, const Call *call, Explanation explanation);

#endif
