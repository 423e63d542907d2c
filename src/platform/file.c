#include "milner/platform/file.h"

#include "milner/platform/interrupt.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <pwd.h>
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

int file_change_folder(const char *path) {
    return chdir(path) == 0 ? 0 : errno;
}

const char *file_home(const char *user) {
    if (!*user) {
        const char *home = getenv("HOME");
        return home && *home ? home : NULL;
    }
    const struct passwd *entry = getpwnam(user);
    return entry ? entry->pw_dir : NULL;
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

/* Up to and including the last slash. */
static int folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash + 1 - path) : 0;
}

/* Rewrites `path` to what it links to. Unlike realpath, this needs no file to be there. */
static int follow_links(char path[PATH_MAX]) {
    enum { MOST_LINKS = 40 };
    for (int links = 0; links < MOST_LINKS; links++) {
        char target[PATH_MAX];
        ssize_t length = readlink(path, target, sizeof target);
        if (length <= 0) {
            return 0;
        }
        int start = target[0] == '/' ? 0 : folder_length(path);
        if (start + length >= PATH_MAX) {
            return ENAMETOOLONG;
        }
        memcpy(path + start, target, (size_t)length);
        path[start + length] = '\0';
    }
    return ELOOP;
}

/* The bytes go to a new file in the same folder, which then takes the name. */
static int replace(const char *path, const char *bytes, size_t length, mode_t mode) {
    char temporary[PATH_MAX];
    if (snprintf(temporary, PATH_MAX, "%.*s.milner-XXXXXX", folder_length(path), path) >=
        PATH_MAX) {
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
    bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        return write_in_place(path, bytes, length);
    }
    if (exists && access(path, W_OK) != 0) {
        return errno;
    }
    char real[PATH_MAX];
    int error = snprintf(real, PATH_MAX, "%s", path) < PATH_MAX ? follow_links(real) : ENAMETOOLONG;
    mode_t mode = exists ? old.st_mode & 0777 : default_mode();
    return error ? error : replace(real, bytes, length, mode);
}
