/* Finding and showing entries, for :info, :browse and :search. */
#include "catalogue.h"

#include "milner/syntax/printer.h"

#include <ctype.h>

LibraryFiles catalogue_modules(Session *session) {
    LibraryFiles modules = {0};
    size_t count = 0;
    const EmbeddedFile *files = embedded_files(&count);
    for (size_t i = 0; i < count; i++) {
        const char *name = library_module_name(&session->scratch, &files[i]);
        if (name && strcmp(name, "Prelude") != 0) {
            LibraryFile module = {symbol_named(&session->symbols, name), &files[i]};
            VECTOR_PUSH(&session->scratch, modules, module);
        }
    }
    return modules;
}

const ModuleDecl *catalogue_load(Session *session, LibraryFile module, bool with_labels) {
    bool repeats = symbol_is(module.name, "Stdlib") || symbol_is(module.name, "Pervasives") ||
                   (!with_labels && strstr(module.name->text, "Labels"));
    if (repeats || env_find(session->env, SPACE_MODULE, module.name)) {
        return NULL;
    }
    return typing_find_module(&session->typing, session->env, (Name){module.name, NULL});
}

static void trim(const char **start, const char **end) {
    while (*start < *end && isspace((unsigned char)**start)) {
        ++*start;
    }
    while (*start < *end && isspace((unsigned char)(*end)[-1])) {
        --*end;
    }
}

Name catalogue_name(Session *session, const char *text) {
    Typing *typing = &session->typing;
    const char *end = text + strlen(text);
    trim(&text, &end);
    const Name *module = NULL;
    const char *dot = NULL;
    while (isupper((unsigned char)*text) && (dot = strchr(text, '.')) && dot + 1 < end) {
        guard_check(typing->guard);
        Name *inner = ARENA_NEW(typing->scratch, Name);
        *inner = (Name){symbol_intern(typing->symbols, text, (size_t)(dot - text)), module};
        module = inner;
        text = dot + 1;
    }
    if (end - text > 2 && *text == '(' && end[-1] == ')') {
        text++;
        end--;
        trim(&text, &end);
    }
    return (Name){symbol_intern(typing->symbols, text, (size_t)(end - text)), module};
}

static void spell(Session *session, Text *text, Name name) {
    guard_check(&session->guard);
    if (name.module) {
        spell(session, text, *name.module);
        text_add(text, ".");
    }
    text_add_name(text, name.symbol->text, session->settings.notation);
}

const char *catalogue_spell(Session *session, Name name) {
    Text text = {.arena = &session->scratch};
    spell(session, &text, name);
    return session_excerpt(session, text_string(&text), session->host.out->width);
}

const ModuleDecl *catalogue_find_module(Session *session, Name name) {
    const ModuleDecl *module = typing_find_module(&session->typing, session->env, name);
    const Entry *type =
        module ? NULL : typing_find(&session->typing, session->env, SPACE_MODULE_TYPE, name);
    module = type ? type->module : module;
    while (module && module->alias) {
        module = module->alias;
    }
    return module;
}

const ModuleDecl *catalogue_require_module(Session *session, Name name) {
    const ModuleDecl *module = catalogue_find_module(session, name);
    if (!module) {
        session_refuse(session, "Unbound module %s. :browse alone lists the library's modules.",
                       catalogue_spell(session, name));
    }
    return module;
}

Env catalogue_members(const ModuleDecl *module) {
    while (module->result) {
        module = module->result;
    }
    return module->members;
}

const Entry *catalogue_find(Session *session, Namespace space, Name name) {
    const Entry *entry = typing_find(&session->typing, session->env, space, name);
    const ModuleDecl *module =
        entry || !name.module ? NULL : catalogue_find_module(session, *name.module);
    return module ? env_find(catalogue_members(module), space, name.symbol) : entry;
}

const ValueDecl *catalogue_origin(Session *session, const ValueDecl *value) {
    for (;;) {
        const Binding *binding = value->binding;
        const char *path = value->item ? value->item->source->path : NULL;
        const EmbeddedFile *file = path ? embedded_find(path) : NULL;
        if (!file || !binding || binding->value->kind != EXPR_VAR) {
            return value;
        }
        const Entry *entry =
            typing_find(&session->typing, value->scope, SPACE_VALUE, binding->value->var.name);
        if (!entry) {
            return value;
        }
        value = entry_value(entry);
    }
}

TypePrinter catalogue_printer(Session *session) {
    return (TypePrinter){
        .typing = &session->typing, .env = session->env, .notation = session->settings.notation};
}

void catalogue_show_value(Session *session, Name name, Type *scheme, bool quantified,
                          const char *remark) {
    Arena *arena = &session->scratch;
    TypePrinter printer = catalogue_printer(session);
    Pretty *line = pretty_new(arena);
    pretty_open(line, BOX_FILL, 2);
    pretty_text(line, name_to_string(arena, name, session->settings.notation));
    pretty_text(line, " :");
    pretty_space(line);
    if (quantified) {
        print_scheme(&printer, line, scheme);
    } else {
        print_type(&printer, line, scheme);
    }
    if (remark) {
        pretty_break(line, 2, 0);
        pretty_append(line, pretty_as(arena, ROLE_FAINT, "(%s)", remark));
    }
    session_show_block(session, (Block){BLOCK_RESULT, .text = line});
}

void catalogue_show_entry(Session *session, const Entry *entry, const char *module) {
    ArenaMark mark = arena_mark(&session->scratch);
    TypePrinter printer = catalogue_printer(session);
    printer.module = module;
    Pretty *text = pretty_new(&session->scratch);
    print_entry(&printer, text, entry);
    session_show_block(session, (Block){BLOCK_RESULT, .text = text});
    arena_release(&session->scratch, mark);
}

const char *catalogue_comment(Session *session, const char *comment, size_t length) {
    Arena *arena = &session->scratch;
    const char *next = comment + strlen("(*");
    const char *end = comment + length - strlen("*)");
    while (next < end && *next == '*') {
        next++;
    }
    Text words = {.arena = arena};
    for (trim(&next, &end); next < end; trim(&next, &end)) {
        guard_check(arena->guard);
        const char *word = next;
        while (next < end && !isspace((unsigned char)*next)) {
            next++;
        }
        text_add(&words, words.length > 0 ? " " : "");
        text_add_source(&words, word, (size_t)(next - word), session->settings.notation);
    }
    return text_string(&words);
}

void catalogue_show_comment(Session *session, const Item *item) {
    if (item && item->doc.end > item->doc.start) {
        session_say(session, "%s",
                    catalogue_comment(session, item->source->text + item->doc.start,
                                      item->doc.end - item->doc.start));
    }
}

void catalogue_show_term(Session *session, const NamedTerm *term) {
    const Item *item = term->item;
    Text text = {.arena = &session->scratch};
    text_add_source(&text, item->source->text + item->span.start, item->span.end - item->span.start,
                    session->settings.notation);
    session_say(session, "term %s = %s", catalogue_spell(session, (Name){term->name}),
                text_string(&text));
}
