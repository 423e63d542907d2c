#include "milner/platform/folder.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

int folder_open_file(const char *path, unsigned flags, unsigned mode, bool for_output,
                     FILE **file) {
    static const int BITS[OPEN_FLAG_COUNT] = {
        [OPEN_WRITE] = O_WRONLY,   [OPEN_APPEND] = O_WRONLY | O_APPEND,
        [OPEN_CREATE] = O_CREAT,   [OPEN_TRUNCATE] = O_TRUNC,
        [OPEN_EXCLUSIVE] = O_EXCL, [OPEN_NONBLOCKING] = O_NONBLOCK};
    int bits = O_CLOEXEC;
    for (unsigned i = 0; i < OPEN_FLAG_COUNT; i++) {
        bits |= flags >> i & 1 ? BITS[i] : 0;
    }
    int descriptor = open(path, bits, (mode_t)mode);
    if (descriptor < 0) {
        return errno;
    }
    *file = fdopen(descriptor, for_output ? "w" : "r");
    int error = *file ? 0 : errno;
    if (error) {
        close(descriptor);
    }
    return error;
}

int folder_remove_file(const char *path) {
    return unlink(path) == 0 ? 0 : errno;
}

int folder_check(const char *path) {
    struct stat status;
    return stat(path, &status) != 0 ? errno : S_ISDIR(status.st_mode) ? 0 : ENOTDIR;
}

int folder_make(const char *path, unsigned mode) {
    return mkdir(path, (mode_t)mode) == 0 ? 0 : errno;
}

int folder_remove(const char *path) {
    return rmdir(path) == 0 ? 0 : errno;
}

int folder_current(char *path, size_t size) {
    return getcwd(path, size) ? 0 : errno;
}

int folder_list(const char *path, char **names, size_t *length) {
    DIR *folder = opendir(path);
    if (!folder) {
        return errno;
    }
    FILE *text = open_memstream(names, length);
    for (const struct dirent *entry; text && (entry = readdir(folder));) {
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0) {
            (void)fprintf(text, "%s/", entry->d_name);
        }
    }
    closedir(folder);
    if (!text) {
        return ENOMEM;
    }
    bool failed = ferror(text);
    if (fclose(text) != 0 || failed) {
        free(*names);
        return ENOMEM;
    }
    return 0;
}
