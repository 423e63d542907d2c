/* Finding and showing entries, for :info, :browse and :search. */
#include "catalogue.h"

#include "milner/syntax/printer.h"

#include <ctype.h>

LibraryModules catalogue_modules(Explainer *explainer) {
    static const char FOLDER[] = "lib/std/";
    Typing *typing = explainer->typing;
    LibraryModules modules = {0};
    size_t count = 0;
    const EmbeddedFile *files = embedded_files(&count);
    for (size_t i = 0; i < count; i++) {
        if (strncmp(files[i].path, FOLDER, strlen(FOLDER)) == 0) {
            const char *base = files[i].path + strlen(FOLDER);
            char *name = arena_copy_text(typing->scratch, base, strcspn(base, "."));
            name[0] = (char)toupper((unsigned char)name[0]);
            LibraryModule module = {symbol_named(typing->symbols, name), &files[i]};
            VECTOR_PUSH(typing->scratch, modules, module);
        }
    }
    return modules;
}

const ModuleDecl *catalogue_load(Explainer *explainer, LibraryModule module) {
    if (symbol_is(module.name, "Stdlib") || env_find(explainer->env, SPACE_MODULE, module.name)) {
        return NULL;
    }
    return typing_find_module(explainer->typing, explainer->env, (Name){module.name, NULL});
}

static void trim(const char **start, const char **end) {
    while (*start < *end && isspace((unsigned char)**start)) {
        ++*start;
    }
    while (*start < *end && isspace((unsigned char)(*end)[-1])) {
        --*end;
    }
}

Name catalogue_name(Explainer *explainer, const char *text) {
    Typing *typing = explainer->typing;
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

static void spell(Explainer *explainer, Text *text, Name name) {
    guard_check(explainer->typing->guard);
    if (name.module) {
        spell(explainer, text, *name.module);
        text_add(text, ".");
    }
    text_add_name(text, name.symbol->text, explainer->notation);
}

const char *catalogue_spell(Explainer *explainer, Name name) {
    Text text = {.arena = explainer->typing->scratch};
    spell(explainer, &text, name);
    return text_shorten(text.arena, text_string(&text), explainer->out->width, explainer->notation);
}

const ModuleDecl *catalogue_require_module(Explainer *explainer, Name name) {
    const ModuleDecl *module = typing_find_module(explainer->typing, explainer->env, name);
    if (!module) {
        diagnostic_throw(explainer->typing->scratch, (Location){0},
                         "Unbound module %s. :browse alone lists the library's modules.",
                         catalogue_spell(explainer, name));
    }
    return module;
}

const ValueDecl *catalogue_origin(Explainer *explainer, const ValueDecl *value) {
    for (;;) {
        const Binding *binding = value->binding;
        const char *path = value->item->source->path;
        const EmbeddedFile *file = path ? embedded_find(path) : NULL;
        if (!file || !binding || binding->value->kind != EXPR_VAR) {
            return value;
        }
        const Entry *entry =
            typing_find(explainer->typing, value->scope, SPACE_VALUE, binding->value->var.name);
        if (!entry) {
            return value;
        }
        value = entry_value(entry);
    }
}

TypePrinter catalogue_printer(Explainer *explainer) {
    return (TypePrinter){
        .typing = explainer->typing, .env = explainer->env, .notation = explainer->notation};
}

void catalogue_show_value(Explainer *explainer, Name name, Type *scheme, bool quantified,
                          const char *remark) {
    Arena *arena = explainer->typing->scratch;
    TypePrinter printer = catalogue_printer(explainer);
    Pretty *line = pretty_new(arena);
    pretty_open(line, BOX_FILL, 2);
    pretty_text(line, name_to_string(arena, name, explainer->notation));
    pretty_text(line, " :");
    pretty_space(line);
    if (quantified) {
        print_scheme(&printer, line, scheme);
    } else {
        print_type(&printer, line, scheme);
    }
    if (remark) {
        pretty_break(line, 2, 0);
        pretty_text(line, arena_format(arena, STYLE_FAINT "(%s)" STYLE_PLAIN, remark));
    }
    sink_line(explainer->out, pretty_finish(line, explainer->out->width));
}

void catalogue_say(Explainer *explainer, const char *sentences) {
    Sink *out = explainer->out;
    sink_line(out, text_wrap(explainer->typing->scratch, sentences, out->width, 0));
}

const char *catalogue_comment(Explainer *explainer, const char *comment, size_t length) {
    Arena *arena = explainer->typing->scratch;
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
        text_add_source(&words, word, (size_t)(next - word), explainer->notation);
    }
    return text_string(&words);
}
