/* What the fuzz targets share: a session that can neither touch files nor run for long. */
#ifndef MILNER_FUZZ_HARNESS_H
#define MILNER_FUZZ_HARNESS_H

#include "milner/toplevel/session.h"

/* Of the usual 8 MB: a fuzzer's inputs are too short to need stack_run. */
enum { FUZZ_STACK_BYTES = 4 << 20 };

/* Each target defines this. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Discards what it is given. With `strict`, a control character in it is a finding. */
Sink fuzz_sink(bool strict);

/* A fresh session, so that a finding depends on one input alone. Until fuzz_end, no file can be
 * opened for writing, nor any for reading but `readable`, and Ctrl-C is pressed now and then. */
Session *fuzz_begin(SessionOptions options, const char *readable);
void fuzz_end(Session *session);

/* Aborts unless the session still answers. */
void fuzz_expect_alive(Session *session);

#endif
