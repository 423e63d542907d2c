#include "milner/platform/file.h"

#include "milner/platform/interrupt.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

FileKind file_kind(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0) {
        return FILE_MISSING;
    }
    return S_ISREG(status.st_mode) ? FILE_REGULAR : FILE_SPECIAL;
}

bool file_is_same(const char *first, const char *second) {
    struct stat a;
    struct stat b;
    return stat(first, &a) == 0 && stat(second, &b) == 0 && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}

/* ---- Reading ---- */

/* A pipe or a device has no size to ask for, and may never end. */
static int read_all(int file, size_t most, char **bytes, size_t *length) {
    enum { FIRST_CAPACITY = 64 << 10 };
    for (size_t capacity = 0; *length <= most;) {
        if (interrupt_pending()) {
            return EINTR;
        }
        if (*length == capacity) {
            capacity = capacity == 0 ? FIRST_CAPACITY : 2 * capacity;
            capacity = capacity > most ? most + 1 : capacity;
            char *grown = realloc(*bytes, capacity);
            if (!grown) {
                return ENOMEM;
            }
            *bytes = grown;
        }
        ssize_t count = read(file, *bytes + *length, capacity - *length);
        if (count == 0 || (count < 0 && errno != EINTR)) {
            return count == 0 ? 0 : errno;
        }
        *length += count > 0 ? (size_t)count : 0;
    }
    return EFBIG;
}

int file_read(const char *path, size_t most, char **bytes, size_t *length) {
    *bytes = NULL;
    *length = 0;
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0) {
        return errno;
    }
    int error = read_all(file, most, bytes, length);
    close(file);
    if (error) {
        free(*bytes);
        *bytes = NULL;
    }
    return error;
}

/* ---- Writing ---- */

static int write_all(int file, const char *bytes, size_t length) {
    for (size_t done = 0; done < length;) {
        ssize_t count = write(file, bytes + done, length - done);
        if (count < 0 && (errno != EINTR || interrupt_requested)) {
            return errno;
        }
        done += count > 0 ? (size_t)count : 0;
    }
    return 0;
}

/* A device or a pipe cannot be replaced. Opening a pipe that nobody reads must not wait. */
static int write_in_place(const char *path, const char *bytes, size_t length) {
    int file = open(path, O_WRONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    if (file < 0) {
        return errno;
    }
    int error = fcntl(file, F_SETFL, 0) != 0 ? errno : write_all(file, bytes, length);
    close(file);
    return error;
}

/* The bytes go to a new file in the same folder, which then takes the name. */
static int replace(const char *path, const char *bytes, size_t length, mode_t mode) {
    char temporary[PATH_MAX];
    const char *slash = strrchr(path, '/');
    int folder_length = slash ? (int)(slash + 1 - path) : 0;
    if (snprintf(temporary, PATH_MAX, "%.*s.milner-XXXXXX", folder_length, path) >= PATH_MAX) {
        return ENAMETOOLONG;
    }
    int file = mkstemp(temporary);
    if (file < 0) {
        return errno;
    }
    fchmod(file, mode); /* some file systems have no modes, so a failure is ignored */
    int error = write_all(file, bytes, length);
    if (!error && fsync(file) != 0) {
        error = errno;
    }
    if (close(file) != 0 && !error) {
        error = errno;
    }
    if (!error && rename(temporary, path) != 0) {
        error = errno;
    }
    if (error) {
        unlink(temporary);
    }
    return error;
}

static mode_t default_mode(void) {
    mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

int file_write(const char *path, const char *bytes, size_t length) {
    struct stat old;
    if (stat(path, &old) != 0) {
        return replace(path, bytes, length, default_mode());
    }
    if (!S_ISREG(old.st_mode)) {
        return write_in_place(path, bytes, length);
    }
    char real[PATH_MAX];
    if (!realpath(path, real) || access(real, W_OK) != 0) {
        return errno;
    }
    return replace(real, bytes, length, old.st_mode & 0777);
}
