/* :browse. One module's members, or the library's modules. */
#include "catalogue.h"

/* The comment that opens a library file. */
static const char *file_comment(Session *session, const EmbeddedFile *file) {
    const char *end = strstr(file->text, "*)");
    return end ? catalogue_comment(session, file->text, (size_t)(end - file->text) + strlen("*)"))
               : "";
}

static void list_modules(Session *session) {
    Arena *arena = &session->scratch;
    LibraryFiles modules = catalogue_modules(session);
    Document *document = session_document(session);
    const Columns *table = document_table(document, (Columns){0});
    for (uint32_t i = 0; i < modules.count; i++) {
        const char *comment = file_comment(session, modules.items[i].file);
        document_add(
            document,
            (Block){
                BLOCK_ROW, .table = table,
                .cells = {pretty_as(arena, ROLE_CODE, "%s", modules.items[i].name->text),
                          pretty_format(arena, "%s",
                                        arena_copy_text(arena, comment, strcspn(comment, ".")))}});
    }
    session_show(session, document);
}

static void show_library_comment(Session *session, Name name) {
    if (name.module || env_find(session->env, SPACE_MODULE, name.symbol)) {
        return;
    }
    LibraryFiles modules = catalogue_modules(session);
    for (uint32_t i = 0; i < modules.count; i++) {
        if (modules.items[i].name == name.symbol) {
            session_say(session, "%s", file_comment(session, modules.items[i].file));
        }
    }
}

/* Under the name that was asked for, even if that is an alias. */
static void show_whole(Session *session, Name name, const ModuleDecl *module) {
    bool is_module = typing_find_module(&session->typing, session->env, name);
    Entry entry = {is_module ? SPACE_MODULE : SPACE_MODULE_TYPE, .name = name.symbol,
                   .module = module};
    catalogue_show_entry(session, &entry, NULL);
}

void browse_module(Session *session, const char *text) {
    Arena *arena = &session->scratch;
    Name name = catalogue_name(session, text);
    if (name.symbol->length == 0) {
        list_modules(session);
        return;
    }
    const ModuleDecl *module = catalogue_require_module(session, name);
    show_library_comment(session, name);
    catalogue_show_comment(session, module->item);
    if (module->result) {
        show_whole(session, name, module);
        return;
    }
    Entries members = env_since(arena, module->members, (Env){0});
    if (members.count == 0) {
        session_say(session, "This module is empty.");
    }
    for (uint32_t i = 0; i < members.count; i++) {
        if (entry_in_signature(members.items[i])) {
            catalogue_show_entry(session, members.items[i], module->path);
        }
    }
}

void browse_as_ocaml(Session *session, const char *text, unsigned spaces) {
    static const Namespace SPACES[] = {SPACE_VALUE, SPACE_TYPE, SPACE_CONSTRUCTOR,
                                       SPACE_MODULE_TYPE, SPACE_MODULE};
    Name name = catalogue_name(session, text);
    bool found = false;
    for (size_t i = 0; i < sizeof SPACES / sizeof *SPACES; i++) {
        const Entry *entry = typing_find(&session->typing, session->env, SPACES[i], name);
        if (entry && (spaces >> SPACES[i] & 1)) {
            found = true;
            catalogue_show_entry(session, entry, NULL);
        }
    }
    const Entry *entry = typing_find(&session->typing, session->env, SPACE_MODULE, name);
    if ((spaces >> SPACE_MODULE & 1) && typing_find_module(&session->typing, session->env, name) &&
        (!entry || entry->module->alias)) {
        show_whole(session, name, catalogue_find_module(session, name));
    } else if (!found) {
        session_refuse(session, "Unbound name %s", catalogue_spell(session, name));
    }
}
