/* Writing a file atomically: the text goes to a new file beside it, which then takes its name. */
#include "files.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* These return 0 or an errno. */

static int write_all(int file, const Text *contents) {
    for (size_t done = 0; done < contents->length;) {
        ssize_t count = write(file, contents->bytes + done, contents->length - done);
        if (count < 0 && (errno != EINTR || interrupt_requested)) {
            return errno;
        }
        done += count > 0 ? (size_t)count : 0;
    }
    return 0;
}

/* A device or a pipe cannot be replaced. Opening a pipe that nobody reads must not wait. */
static int write_in_place(const char *path, const Text *contents) {
    int file = open(path, O_WRONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    if (file < 0) {
        return errno;
    }
    int error = fcntl(file, F_SETFL, 0) != 0 ? errno : write_all(file, contents);
    close(file);
    return error;
}

static int replace(char *temporary, const char *path, const Text *contents, mode_t mode) {
    int file = mkstemp(temporary);
    if (file < 0) {
        return errno;
    }
    fchmod(file, mode); /* some file systems have no modes */
    int error = write_all(file, contents);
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

/* `old` is NULL for a new file. A symbolic link stays, and the file behind it is replaced. */
static int write_regular(Arena *arena, const char *path, const Text *contents,
                         const struct stat *old) {
    char real[PATH_MAX];
    if (old && (!realpath(path, real) || access(real, W_OK) != 0)) {
        return errno;
    }
    path = old ? real : path;
    const char *slash = strrchr(path, '/');
    char *temporary =
        arena_format(arena, "%.*s.milner-XXXXXX", slash ? (int)(slash + 1 - path) : 0, path);
    return replace(temporary, path, contents, old ? old->st_mode & 0777 : default_mode());
}

void files_write(Session *session, const char *path, const Text *contents, bool overwrite) {
    const char *name = session_visible(session, path);
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (exists && S_ISREG(old.st_mode) && !overwrite) {
        session_refuse(session, "%s exists already. To replace it, put --force before its name.",
                       name);
    }
    int error = exists && !S_ISREG(old.st_mode)
                    ? write_in_place(path, contents)
                    : write_regular(&session->scratch, path, contents, exists ? &old : NULL);
    if (error) {
        guard_check(&session->guard);
        session_refuse(session, "Cannot write %s: %s", name, strerror(error));
    }
}
