/* :browse. One module's members, or the library's modules. */
#include "catalogue.h"

/* The comment that opens a library file. */
static const char *file_comment(Explainer *explainer, const EmbeddedFile *file) {
    const char *end = strstr(file->text, "*)");
    return end ? catalogue_comment(explainer, file->text, (size_t)(end - file->text) + strlen("*)"))
               : "";
}

static void list_modules(Explainer *explainer) {
    enum { NAME_COLUMNS = 12 };
    Arena *arena = explainer->typing->scratch;
    LibraryModules modules = catalogue_modules(explainer);
    for (uint32_t i = 0; i < modules.count; i++) {
        const char *comment = file_comment(explainer, modules.items[i].file);
        Text line = {.arena = arena};
        text_add_padded(&line, modules.items[i].name->text, NAME_COLUMNS);
        text_add_bytes(&line, comment, strcspn(comment, "."));
        sink_line(explainer->out,
                  text_wrap(arena, text_string(&line), explainer->out->width, NAME_COLUMNS));
    }
}

static void show_library_comment(Explainer *explainer, Name name) {
    if (name.module || env_find(explainer->env, SPACE_MODULE, name.symbol)) {
        return;
    }
    LibraryModules modules = catalogue_modules(explainer);
    for (uint32_t i = 0; i < modules.count; i++) {
        if (modules.items[i].name == name.symbol) {
            catalogue_say(explainer, file_comment(explainer, modules.items[i].file));
        }
    }
}

void browse_module(Explainer *explainer, const char *text) {
    Arena *arena = explainer->typing->scratch;
    Name name = catalogue_name(explainer, text);
    if (name.symbol->length == 0) {
        list_modules(explainer);
        return;
    }
    const ModuleDecl *module = catalogue_require_module(explainer, name);
    while (module->alias) {
        module = module->alias;
    }
    show_library_comment(explainer, name);
    Entries members = env_since(arena, module->members, (Env){0});
    if (members.count == 0) {
        catalogue_say(explainer, "This module is empty.");
    }
    for (uint32_t i = 0; i < members.count; i++) {
        if (entry_in_signature(members.items[i])) {
            TypePrinter printer = catalogue_printer(explainer);
            printer.module = module->path;
            Pretty *member = pretty_new(arena);
            print_entry(&printer, member, members.items[i]);
            sink_line(explainer->out, pretty_finish(member, explainer->out->width));
        }
    }
}
