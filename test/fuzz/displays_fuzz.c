/* Each line, as the subject of every command that shows how a phrase is typed or reduced. None of
 * these may change the session, so one serves for many inputs. */
#include "harness.h"

#include <stdlib.h>

enum { LONGEST_SUBJECT = 400 };

static const char *const COMMANDS[] = {
    ":constraints",
    ":constraints --subterms",
    ":infer",
    ":derive",
    ":derive --latex",
    ":annotate",
    ":church",
    ":step",
    ":step --cbn",
    ":step --normal --eta",
    ":step --applicative",
    ":untyped",
};

static void enter(Session *session, const char *command, const char *argument) {
    char text[LONGEST_SUBJECT + 64];
    int length = snprintf(text, sizeof text, "%s %s\n", command, argument);
    session_answer(session, text, (size_t)length);
}

/* The settings come from the subject, so that a finding does not depend on earlier inputs. */
static void show(Session *session, const char *subject) {
    static const char *const NOTATIONS[] = {"ml", "math", "ascii"};
    static const char *const RULES[] = {"poly", "poly", "mono", "inline"};
    enter(session, ":set notation", NOTATIONS[strlen(subject) % 3]);
    enter(session, ":set let", RULES[strlen(subject) % 4]);
    enter(session, ":set steps", "30");
    for (size_t i = 0; i < sizeof COMMANDS / sizeof *COMMANDS; i++) {
        enter(session, COMMANDS[i], subject);
    }
    enter(session, ":why", "");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static SharedSession shared;
    Session *session = fuzz_shared_session(&shared, (SessionOptions){0});
    char *text = strndup((const char *)data, size);
    if (!text) {
        return 0;
    }
    fuzz_confine(NULL);
    /* What follows `;;` or a line break would be a phrase of its own, and run. */
    for (char *rest = text, *line; (line = strsep(&rest, "\r\n"));) {
        char *terminator = strstr(line, ";;");
        if (terminator) {
            *terminator = '\0';
        }
        if (*line && *line != ':' && strlen(line) <= LONGEST_SUBJECT) {
            show(session, line);
        }
    }
    fuzz_release();
    fuzz_expect_alive(session);
    free(text);
    return 0;
}
