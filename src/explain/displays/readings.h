/* Remarks on a term that is good ML, but probably not what its slide meant. */
#ifndef MILNER_EXPLAIN_DISPLAYS_READINGS_H
#define MILNER_EXPLAIN_DISPLAYS_READINGS_H

#include "run.h"

typedef VECTOR(const Pretty *) Remarks;

/* A sentence for each kind of doubt, such as `λxy.e` for `λx y.e`. */
Remarks readings_in_doubt(const Display *display, const InferenceRun *run);

#endif
