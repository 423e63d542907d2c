/* A whole session as the prompt drives it: completion, phrases and commands. */
#include "harness.h"

#include <stdlib.h>

static void check_word(void *unused, const char *word) {
    (void)unused;
    if (!*word) {
        abort();
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = calloc(size + 1, 1);
    if (!text) {
        return 0;
    }
    memcpy(text, data, size);
    /* Not strict: a program that runs may print what it likes. */
    Session *session = fuzz_session((SessionOptions){.ocaml = size % 8 == 0}, false);
    fuzz_confine(NULL);
    session_input_status(session, text, size);
    session_answer(session, text, size);

    const char *last_line = strrchr(text, '\n') ? strrchr(text, '\n') + 1 : text;
    size_t start = 0;
    session_complete(session, last_line, strlen(last_line), &start, check_word, NULL);
    if (start > strlen(last_line)) {
        abort();
    }
    fuzz_release();
    fuzz_expect_alive(session);
    session_free(session);
    free(text);
    return 0;
}
