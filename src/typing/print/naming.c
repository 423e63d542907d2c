#include "naming.h"

#include "../types/graph.h"

/* In step with 'a, 'b, …, as the lexer reads them. λ and μ are binders, and ο looks like o. */
static const char *const GREEK[] = {"α", "β", "γ", "δ", "ε", "ζ", "η", "θ", "ι", "κ"};

enum { GREEK_LETTERS = sizeof GREEK / sizeof *GREEK, LATIN_LETTERS = 26 };

static Arena *arena_of(const TypePrinter *printer) {
    return printer->typing->scratch;
}

const char *naming_symbol(const TypePrinter *printer, const Symbol *symbol) {
    if (printer->notation != NOTATION_ASCII) {
        return symbol->text;
    }
    Text text = {.arena = arena_of(printer)};
    text_add_name(&text, symbol->text, printer->notation);
    return text_string(&text);
}

void naming_reset(TypePrinter *printer) {
    printer->names = printer->taken = (PointerMap){0};
    printer->next_name = 0;
}

/* `taken` maps the symbol of each displayed name to its variable, and the symbol of a type's name to
 * how many older types of that name have been shown. */
static bool claim(TypePrinter *printer, const Type *variable, const char *name) {
    Symbol *key = symbol_named(printer->typing->symbols, name);
    if (pointer_map_get(&printer->taken, key)) {
        return false;
    }
    pointer_map_put(arena_of(printer), &printer->taken, key, key);
    pointer_map_put(arena_of(printer), &printer->names, variable, key->text);
    return true;
}

void type_printer_name(TypePrinter *printer, const Type *variable, const char *name) {
    if (!claim(printer, variable, name)) {
        Symbol *shared = symbol_named(printer->typing->symbols, name);
        pointer_map_put(arena_of(printer), &printer->names, variable, shared->text);
    }
}

static const char *spell_users_name(const TypePrinter *printer, const Symbol *name) {
    const char *text = name->text;
    if (printer->notation == NOTATION_MATH && text[0] >= 'a' && text[0] < 'a' + GREEK_LETTERS &&
        strspn(text + 1, "0123456789'") == name->length - 1) {
        return arena_format(arena_of(printer), "%s%s", GREEK[text[0] - 'a'], text + 1);
    }
    return arena_format(arena_of(printer), "'%s", naming_symbol(printer, name));
}

static const char *spell_nth_name(const TypePrinter *printer, uint32_t n) {
    bool greek = printer->notation == NOTATION_MATH;
    uint32_t letters = greek ? GREEK_LETTERS : LATIN_LETTERS;
    const char latin[] = {'\'', (char)('a' + n % letters), '\0'};
    const char *letter = greek ? GREEK[n % letters] : latin;
    return n < letters ? arena_copy_text(arena_of(printer), letter, strlen(letter))
                       : arena_format(arena_of(printer), "%s%u", letter, n / letters);
}

static void claim_users_name(TypePrinter *printer, const Type *variable) {
    bool is_weak = variable->kept && variable->level != LEVEL_GENERIC;
    if (variable->name && (is_weak || !printer->ignore_names) &&
        !pointer_map_get(&printer->names, variable)) {
        claim(printer, variable, spell_users_name(printer, variable->name));
    }
}

const char *naming_variable(TypePrinter *printer, const Type *variable) {
    claim_users_name(printer, variable);
    while (!pointer_map_get(&printer->names, variable)) {
        claim(printer, variable, spell_nth_name(printer, printer->next_name++));
    }
    return pointer_map_get(&printer->names, variable);
}

/* What is left of the module path `path` when seen from inside the module `from`. */
static const char *relative_path(const char *path, const char *from) {
    if (!path || !from) {
        return path ? path : "";
    }
    const char *rest = path;
    for (size_t i = 0;; i++) {
        bool path_ends = path[i] == '\0' || path[i] == '.';
        if (path_ends && (from[i] == '\0' || from[i] == '.')) {
            rest = path + i + (path[i] == '.');
        }
        if (path[i] != from[i] || path[i] == '\0') {
            return rest;
        }
    }
}

const char *naming_module(const TypePrinter *printer, const ModuleDecl *module) {
    Text text = {.arena = arena_of(printer)};
    text_add_name(&text, relative_path(module->path, printer->module), printer->notation);
    return text_string(&text);
}

/* Whether the type's full name now leads to another type. */
static bool is_shadowed(const TypePrinter *printer, const TypeDecl *decl) {
    Env env = printer->env;
    const char *path = decl->data.module;
    if (path && relative_path(path, printer->module) != path) {
        return false;
    }
    while (path && *path) {
        size_t length = strcspn(path, ".");
        const Entry *module =
            env_find(env, SPACE_MODULE, symbol_intern(printer->typing->symbols, path, length));
        if (!module) {
            return path != decl->data.module;
        }
        env = module->module->members;
        path += length + (path[length] == '.');
    }
    const Entry *entry = env_find(env, SPACE_TYPE, decl->data.name);
    return entry ? entry->type != decl : path && !decl->is_inline_record;
}

/* Stdlib's types need its name only when they are shadowed. To OCaml, `option` is built in. */
static bool is_hidden_in_stdlib(const TypePrinter *printer, const TypeDecl *decl) {
    if (decl->data.module || !decl->item || symbol_is(decl->data.name, "option") ||
        !is_shadowed(printer, decl)) {
        return false;
    }
    Name stdlib = {symbol_named(printer->typing->symbols, "Stdlib"), NULL};
    const Entry *entry =
        typing_find(printer->typing, (Env){0}, SPACE_TYPE, (Name){decl->data.name, &stdlib});
    return entry && entry->type == decl;
}

/* The older types of one name are numbered from 2, as they are met. */
static const char *shadow_suffix(TypePrinter *printer, const TypeDecl *decl) {
    Arena *arena = arena_of(printer);
    char *suffix = pointer_map_get(&printer->names, decl);
    if (!suffix && is_shadowed(printer, decl) && !is_hidden_in_stdlib(printer, decl)) {
        uint32_t *count = pointer_map_get(&printer->taken, decl->data.name);
        if (!count) {
            count = ARENA_NEW(arena, uint32_t);
            pointer_map_put(arena, &printer->taken, decl->data.name, count);
        }
        suffix = arena_format(arena, "/%u", ++*count + 1);
        pointer_map_put(arena, &printer->names, decl, suffix);
    }
    return suffix;
}

const char *naming_decl(TypePrinter *printer, const TypeDecl *decl) {
    const char *name = naming_symbol(printer, decl->data.name);
    const char *path = is_hidden_in_stdlib(printer, decl)
                           ? "Stdlib"
                           : relative_path(decl->data.module, printer->module);
    const char *suffix = shadow_suffix(printer, decl);
    if (!*path) {
        if (!suffix && !decl->data.module && pointer_map_get(&printer->taken, decl->data.name)) {
            suffix = "/1";
        }
        return suffix ? arena_format(arena_of(printer), "%s%s", name, suffix) : name;
    }
    Text text = {.arena = arena_of(printer)};
    size_t first = strcspn(path, ".");
    text_add_source(&text, path, first, printer->notation);
    text_add(&text, suffix ? suffix : "");
    text_add_name(&text, path + first, printer->notation);
    text_format(&text, ".%s", name);
    return text_string(&text);
}

static void survey(TypePrinter *printer, Type *type) {
    guard_check(printer->typing->guard);
    type = printer_resolve(printer, type);
    if (!walk_first_visit(printer->typing, type)) {
        return;
    }
    if (type->kind == TYPE_VAR) {
        claim_users_name(printer, type);
    }
    for (uint32_t i = 0; i < type->arity; i++) {
        survey(printer, type->args[i]);
    }
    if (type->kind == TYPE_NAMED) {
        shadow_suffix(printer, type->decl);
    }
}

void naming_survey(TypePrinter *printer, Type *type) {
    walk_begin(printer->typing);
    survey(printer, type);
}
