/* The commands that reduce a term read it in their own way: a name of :define is a variable. */
#ifndef MILNER_TOPLEVEL_COMMANDS_STEPPING_H
#define MILNER_TOPLEVEL_COMMANDS_STEPPING_H

#include "commands.h"

/* Whether the argument of :step, :untyped or :define is whole, wants more lines, or is wrong. */
ParseStatus stepping_try_argument(Session *session, const Call *call);

#endif
