#include "naming.h"

#include "../types/graph.h"

#include <ctype.h>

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
    bool is_letter = !isalpha((unsigned char)text[1]); /* perhaps with an index: a1, a₁, a_x */
    if (printer->notation == NOTATION_MATH && text[0] >= 'a' && text[0] < 'a' + GREEK_LETTERS &&
        is_letter) {
        return arena_format(arena_of(printer), "%s%s", GREEK[text[0] - 'a'], text + 1);
    }
    if (printer->notation == NOTATION_MATH && (unsigned char)text[0] > 0x7f) {
        return text;
    }
    if (printer->notation == NOTATION_MATH && is_letter) {
        return arena_format(arena_of(printer), "%c%s", toupper((unsigned char)text[0]), text + 1);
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

static bool is_inside(const TypePrinter *printer, const ModuleDecl *module) {
    for (const OpenModule *open = printer->inside; open; open = open->outer) {
        if (open->module == module) {
            return true;
        }
    }
    return printer->module && module->path && strcmp(printer->module, module->path) == 0;
}

/* The older types or modules of one name are numbered from 2, as they are met. */
static const char *shadow_suffix(TypePrinter *printer, const void *older, Symbol *name) {
    Arena *arena = arena_of(printer);
    char *suffix = pointer_map_get(&printer->names, older);
    if (!suffix) {
        uint32_t *count = pointer_map_get(&printer->taken, name);
        if (!count) {
            count = ARENA_NEW(arena, uint32_t);
            pointer_map_put(arena, &printer->taken, name, count);
        }
        suffix = arena_format(arena, "/%u", ++*count + 1);
        pointer_map_put(arena, &printer->names, older, suffix);
    }
    return suffix;
}

/* What goes before the name of a member: "M.N.", or nothing from inside the module. */
static const char *qualifier(TypePrinter *printer, const ModuleDecl *owner) {
    while (owner && owner->kind == PATH_INCLUDED && !is_inside(printer, owner)) {
        owner = owner->parent;
    }
    if (!owner || is_inside(printer, owner) || owner->kind == PATH_RESULT ||
        owner->kind == PATH_NONE) {
        return "";
    }
    return arena_format(arena_of(printer), "%s.", naming_module(printer, owner, SPACE_MODULE));
}

const char *naming_module(TypePrinter *printer, const ModuleDecl *module, Namespace space) {
    Arena *arena = arena_of(printer);
    guard_check(printer->typing->guard);
    if (module->kind == PATH_APPLICATION) {
        const char *functor = naming_module(printer, module->functor, SPACE_MODULE);
        return arena_format(arena, "%s(%s)", functor,
                            naming_module(printer, module->argument, SPACE_MODULE));
    }
    if (!module->name) {
        return "_";
    }
    const char *name = naming_symbol(printer, module->name);
    const Entry *in_scope = env_find(printer->env, space, module->name);
    if (in_scope && in_scope->module == module && !in_scope->opened) {
        return name;
    }
    if (module->parent || !in_scope || in_scope->module == module ||
        module->kind == PATH_PARAMETER || module->level != LEVEL_GROUND) {
        return arena_format(arena, "%s%s", qualifier(printer, module->parent), name);
    }
    return module->from_library
               ? arena_format(arena, "Stdlib.%s", name)
               : arena_format(arena, "%s%s", name, shadow_suffix(printer, module, module->name));
}

/* Stdlib's types need its name only when they are shadowed. To OCaml, `option` is built in. */
static bool is_in_stdlib(const TypePrinter *printer, const TypeDecl *decl) {
    if (!decl->item || decl == printer->typing->option) {
        return false;
    }
    Name stdlib = {symbol_named(printer->typing->symbols, "Stdlib"), NULL};
    const Entry *entry =
        typing_find(printer->typing, (Env){0}, SPACE_TYPE, (Name){decl->data.name, &stdlib});
    return entry && entry->type == decl;
}

bool naming_is_hidden(const TypeDecl *decl) {
    const ModuleDecl *owner = decl->owner;
    while (owner && owner->kind == PATH_INCLUDED) {
        owner = owner->parent;
    }
    const Entry *member = owner ? env_find(owner->members, SPACE_TYPE, decl->data.name) : NULL;
    return member && member->type != decl;
}

const char *naming_decl(TypePrinter *printer, const TypeDecl *decl) {
    Arena *arena = arena_of(printer);
    const char *name = naming_symbol(printer, decl->data.name);
    const Entry *in_scope = env_find(printer->env, SPACE_TYPE, decl->data.name);
    if (in_scope && in_scope->type == decl && !(in_scope->opened && decl->owner)) {
        return pointer_map_get(&printer->taken, decl->data.name) ? arena_format(arena, "%s/1", name)
                                                                 : name;
    }
    const ModuleDecl *owner = decl->owner;
    if (owner && (owner->kind != PATH_INCLUDED || owner->parent || is_inside(printer, owner))) {
        return arena_format(arena, "%s%s", qualifier(printer, owner), name);
    }
    if (!in_scope || decl->origin != ORIGIN_DECLARED) {
        return name;
    }
    return is_in_stdlib(printer, decl)
               ? arena_format(arena, "Stdlib.%s", name)
               : arena_format(arena, "%s%s", name, shadow_suffix(printer, decl, decl->data.name));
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
    if (type->kind == TYPE_NAMED && !type->decl->owner) {
        naming_decl(printer, type->decl);
    }
}

void naming_survey(TypePrinter *printer, Type *type) {
    walk_begin(printer->typing);
    survey(printer, type);
}
