/* What Tab does: names, commands and files; `\lambda` and its kin; indentation. */
#ifndef MILNER_TERMINAL_COMPLETION_H
#define MILNER_TERMINAL_COMPLETION_H

#include "milner/toplevel/session.h"

void completion_install(Session *session);

#endif
