/* `milner --check`: inference, match checks and the explanation of errors. Nothing is run. */
#include "harness.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    int file = memfd_create("input", 0);
    if (file < 0 || write(file, data, size) != (ssize_t)size) {
        abort();
    }
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", file);
    SessionOptions options = {.check_only = true, .ocaml = size % 4 == 0, .json = size % 3 == 0};
    static SharedSession shared[2][2];
    Session *session = fuzz_shared_session(&shared[options.ocaml][options.json], options);
    fuzz_confine(path);
    session_check_file(session, path);
    fuzz_release();
    close(file);
    return 0;
}
