/* Runs a fuzz target on each file named. libFuzzer's own main takes the place of this one. */
#include "harness.h"

#include <stdlib.h>

int main(int count, char **arguments) {
    static uint8_t data[1 << 16];
    for (int i = 1; i < count; i++) {
        FILE *file = fopen(arguments[i], "rb");
        if (!file) {
            perror(arguments[i]);
            return EXIT_FAILURE;
        }
        size_t size = fread(data, 1, sizeof data, file);
        fclose(file);
        puts(arguments[i]);
        fflush(stdout);
        LLVMFuzzerTestOneInput(data, size);
    }
    return count > 1 ? EXIT_SUCCESS : EXIT_FAILURE;
}
