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

/* With `strict`, what it prints goes to a strict sink. */
Session *fuzz_session(SessionOptions options, bool strict);

/* Starting a session takes longer than most inputs, so a target whose inputs change nothing shares
 * one, which is renewed now and then. */
typedef struct {
    Session *session;
    unsigned uses;
} SharedSession;

Session *fuzz_shared_session(SharedSession *shared, SessionOptions options);

/* Until fuzz_release, no file can be opened for writing, nor any for reading but `readable`, and
 * Ctrl-C is pressed now and then. */
void fuzz_confine(const char *readable);
void fuzz_release(void);

/* Aborts unless the session still answers. */
void fuzz_expect_alive(Session *session);

#endif
