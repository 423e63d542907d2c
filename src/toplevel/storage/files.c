/* Reading and writing whole files, with errors in the user's terms. */
#include "files.h"

#include "milner/platform/file.h"

const Source *files_read(Session *session, Arena *arena, const char *path) {
    const char *problem = NULL;
    const Source *source = source_read(arena, path, &problem);
    if (!source) {
        guard_check(&session->guard);
        session_refuse(session, "Cannot read %s: %s", session_visible(session, path), problem);
    }
    return source;
}

void files_write(Session *session, const char *path, const Text *contents, bool overwrite) {
    const char *name = session_visible(session, path);
    if (!overwrite && file_kind(path) == FILE_REGULAR) {
        session_refuse(session, "%s exists already. To replace it, put --force before its name.",
                       name);
    }
    int error = file_write(path, contents->bytes, contents->length);
    if (error) {
        guard_check(&session->guard);
        session_refuse(session, "Cannot write %s: %s", name, strerror(error));
    }
}

/* Whether the first element is <svg>, after any declarations and comments. */
static bool is_svg(const char *text) {
    for (;;) {
        text += strspn(text, " \t\n");
        if (strncmp(text, "<?", 2) != 0 && strncmp(text, "<!", 2) != 0) {
            return strncmp(text, "<svg", 4) == 0 && text[4] && strchr(" \t\n/>", text[4]);
        }
        const char *closer = strncmp(text, "<!--", 4) == 0 ? "-->" : ">";
        text = strstr(text, closer);
        if (!text) {
            return false;
        }
        text += strlen(closer);
    }
}

void files_write_picture(Session *session, const char *path, const Text *svg) {
    const Source *old =
        file_kind(path) == FILE_REGULAR ? files_read(session, &session->scratch, path) : NULL;
    if (old && old->length > 0 && !is_svg(old->text)) {
        session_refuse(
            session,
            "%s exists and is no SVG picture, so it is left as it is. Choose another name.",
            session_visible(session, path));
    }
    files_write(session, path, svg, true);
}
