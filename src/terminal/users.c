/* Readline looks users up to expand and complete `~name`. The C library's own lookup loads shared
 * modules, which a static program cannot safely do, so a static link sends those calls here, to
 * /etc/passwd. */
#include <pwd.h>
#include <stdio.h>
#include <string.h>

void __wrap_setpwent(void);
void __wrap_endpwent(void);
struct passwd *__wrap_getpwent(void);
struct passwd *__wrap_getpwnam(const char *name);
struct passwd *__wrap_getpwuid(uid_t id);

/* Global because these functions have no argument to hold it. */
static FILE *users;

void __wrap_endpwent(void) {
    if (users) {
        (void)fclose(users);
        users = NULL;
    }
}

void __wrap_setpwent(void) {
    __wrap_endpwent();
    users = fopen("/etc/passwd", "re");
}

struct passwd *__wrap_getpwent(void) {
    return users ? fgetpwent(users) : NULL;
}

/* By name, or by id if there is none. */
static struct passwd *find_user(const char *name, uid_t id) {
    __wrap_setpwent();
    struct passwd *user = __wrap_getpwent();
    while (user && (name ? strcmp(user->pw_name, name) != 0 : user->pw_uid != id)) {
        user = __wrap_getpwent();
    }
    __wrap_endpwent();
    return user;
}

struct passwd *__wrap_getpwnam(const char *name) {
    return find_user(name, 0);
}

struct passwd *__wrap_getpwuid(uid_t id) {
    return find_user(NULL, id);
}
