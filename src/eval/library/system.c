/* Files and folders, the program's arguments, the clock and the way out. */
#include "primitives.h"

#include "milner/platform/file.h"
#include "milner/platform/folder.h"

#include <errno.h>
#include <stdlib.h>
#include <time.h>

static bool has_nul(Value string) {
    return strlen(string_bytes(string)) < string_length(string);
}

int path_error(const Machine *machine, Value path) {
    return machine_host(machine)->forbids_files ? EACCES : has_nul(path) ? ENOENT : 0;
}

Value system_result(Machine *machine, int error, const char *path) {
    if (!error) {
        return VALUE_UNIT;
    }
    machine_poll(machine);
    const char *reason = strerror(error);
    size_t size = (path ? strlen(path) : 0) + sizeof ": " + strlen(reason);
    char *message = machine_buffer(machine, size);
    (void)snprintf(message, size, "%s%s%s", path ? path : "", path ? ": " : "", reason);
    return machine_raise(machine, EXCEPTION_SYS_ERROR, message);
}

/* ---- Files and folders ---- */

static Value act_on_path(Machine *machine, Value path, int (*act)(const char *)) {
    int error = path_error(machine, path);
    return system_result(machine, error ? error : act(string_bytes(path)), string_bytes(path));
}

Value primitive_file_exists(Machine *machine, Value *args) {
    bool exists = !path_error(machine, args[0]) && file_kind(string_bytes(args[0])) != FILE_MISSING;
    return exists ? VALUE_TRUE : VALUE_FALSE;
}

Value primitive_is_directory(Machine *machine, Value *args) {
    int error = path_error(machine, args[0]);
    error = error ? error : folder_check(string_bytes(args[0]));
    if (error == 0 || error == ENOTDIR) {
        return error ? VALUE_FALSE : VALUE_TRUE;
    }
    return system_result(machine, error, string_bytes(args[0]));
}

Value primitive_remove(Machine *machine, Value *args) {
    return act_on_path(machine, args[0], folder_remove_file);
}

Value primitive_rmdir(Machine *machine, Value *args) {
    return act_on_path(machine, args[0], folder_remove);
}

Value primitive_chdir(Machine *machine, Value *args) {
    return act_on_path(machine, args[0], file_change_folder);
}

/* path, permissions */
Value primitive_mkdir(Machine *machine, Value *args) {
    int error = path_error(machine, args[0]);
    error = error ? error : folder_make(string_bytes(args[0]), (unsigned)value_int(args[1]));
    return system_result(machine, error, string_bytes(args[0]));
}

/* old path, new path */
Value primitive_rename(Machine *machine, Value *args) {
    int error = path_error(machine, args[0]);
    error = error ? error : path_error(machine, args[1]);
    if (!error && rename(string_bytes(args[0]), string_bytes(args[1])) != 0) {
        error = errno;
    }
    return system_result(machine, error, NULL);
}

Value primitive_getcwd(Machine *machine, Value *args) {
    enum { LONGEST_PATH = 1 << 14 };
    (void)args;
    char *path = machine_buffer(machine, LONGEST_PATH);
    int error = folder_current(path, LONGEST_PATH);
    return error ? system_result(machine, error, NULL)
                 : machine_copy_string(machine, path, strlen(path));
}

/* path: the names in the folder, each followed by a slash. */
Value primitive_readdir(Machine *machine, Value *args) {
    char *names = NULL;
    size_t length = 0;
    int error = path_error(machine, args[0]);
    error = error ? error : folder_list(string_bytes(args[0]), &names, &length);
    if (error) {
        return system_result(machine, error, string_bytes(args[0]));
    }
    const char *copy = memcpy(machine_buffer(machine, length + 1), names, length);
    free(names);
    return machine_copy_string(machine, copy, length);
}

/* ---- The process ---- */

Value primitive_getenv(Machine *machine, Value *args) {
    const char *value = has_nul(args[0]) ? NULL : getenv(string_bytes(args[0]));
    return value ? machine_copy_string(machine, value, strlen(value))
                 : machine_raise(machine, EXCEPTION_NOT_FOUND, NULL);
}

Value primitive_argument_count(Machine *machine, Value *args) {
    (void)args;
    return value_of_int((int64_t)machine_host(machine)->argument_count);
}

/* position. Unchecked. */
Value primitive_argument(Machine *machine, Value *args) {
    const char *argument = machine_host(machine)->arguments[value_int(args[0])];
    return machine_copy_string(machine, argument, strlen(argument));
}

Value primitive_exit(Machine *machine, Value *args) {
    machine_exit(machine, (int)(value_int(args[0]) & UINT8_MAX));
}

Value primitive_processor_time(Machine *machine, Value *args) {
    (void)args;
    return machine_new_float(machine, (double)clock() / CLOCKS_PER_SEC);
}

/* An integer that differs from call to call: the time in nanoseconds. It is no secret. */
Value primitive_random_seed(Machine *machine, Value *args) {
    enum { NANOSECONDS = 1000000000 };
    (void)machine;
    (void)args;
    struct timespec now = {0};
    (void)timespec_get(&now, TIME_UTC);
    return value_of_int((int64_t)((uint64_t)now.tv_sec * NANOSECONDS + (uint64_t)now.tv_nsec));
}
