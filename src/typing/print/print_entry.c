/* Entries of the environment as items of a signature, in the boxes that OCaml uses. */
#include "naming.h"

#include "milner/syntax/printer.h"

bool entry_in_signature(const Entry *entry) {
    return !entry->opened && entry->space != SPACE_FIELD &&
           (entry->space != SPACE_CONSTRUCTOR || !entry->constructor->info.data);
}

static void print_value_entry(TypePrinter *printer, Pretty *out, const Entry *entry) {
    pretty_open(out, BOX_FILL, 2);
    pretty_text(out, "val ");
    pretty_text(out, name_to_string(printer->typing->scratch, (Name){entry->name, NULL},
                                    printer->notation));
    pretty_text(out, " :");
    pretty_space(out);
    print_result_type(printer, out, entry_value(entry)->scheme);
    pretty_close(out);
}

static void print_module_type(TypePrinter *printer, Pretty *out, const ModuleDecl *module);

static void print_signature(TypePrinter *printer, Pretty *out, const ModuleDecl *module) {
    Entries members = env_since(printer->typing->scratch, module->members, (Env){0});
    pretty_open(out, BOX_ALL, 2);
    pretty_text(out, "sig");
    for (uint32_t i = 0; i < members.count; i++) {
        if (entry_in_signature(members.items[i])) {
            pretty_space(out);
            print_member(printer, out, module, members.items[i]);
        }
    }
    pretty_break(out, 1, -2);
    pretty_text(out, "end");
    pretty_close(out);
}

static bool names_parameter(const ModuleDecl *module) {
    return module->result && !module->signature && (!module->parameter || module->parameter->name);
}

/* `functor (X : S) () -> T`, or `S -> T` for a parameter without a name. */
static void print_functor(TypePrinter *printer, Pretty *out, const ModuleDecl *functor) {
    pretty_open(out, BOX_FILL, 2);
    if (!names_parameter(functor)) {
        bool needs_brackets = functor->parameter->result && !functor->parameter->signature;
        pretty_text(out, needs_brackets ? "(" : "");
        print_module_type(printer, out, functor->parameter);
        pretty_text(out, needs_brackets ? ")" : "");
        functor = functor->result;
    } else {
        pretty_text(out, "functor");
        for (; names_parameter(functor); functor = functor->result) {
            pretty_space(out);
            pretty_text(out, "(");
            if (functor->parameter) {
                pretty_text(out, naming_symbol(printer, functor->parameter->name));
                pretty_text(out, " : ");
                print_module_type(printer, out, functor->parameter);
            }
            pretty_text(out, ")");
        }
    }
    pretty_text(out, " ->");
    pretty_space(out);
    print_module_type(printer, out, functor);
    pretty_close(out);
}

static void print_module_type(TypePrinter *printer, Pretty *out, const ModuleDecl *module) {
    guard_check(printer->typing->guard);
    if (module->signature) {
        pretty_text(out, naming_module(printer, module->signature, SPACE_MODULE_TYPE));
    } else if (module->result) {
        print_functor(printer, out, module);
    } else {
        print_signature(printer, out, module);
    }
}

static void print_module_entry(TypePrinter *printer, Pretty *out, const Entry *entry) {
    const ModuleDecl *module = entry->module;
    bool is_type = entry->space == SPACE_MODULE_TYPE;
    pretty_open(out, BOX_FILL, 2);
    pretty_text(out, is_type ? "module type " : "module ");
    pretty_text(out, naming_symbol(printer, entry->name));
    pretty_text(out, is_type || module->alias ? " =" : " :");
    pretty_space(out);
    if (module->alias) {
        pretty_text(out, naming_module(printer, module->alias, SPACE_MODULE));
    } else {
        print_module_type(printer, out, module);
    }
    pretty_close(out);
}

void print_member(TypePrinter *printer, Pretty *out, const ModuleDecl *owner, const Entry *entry) {
    OpenModule open = {owner, printer->inside};
    printer->inside = &open;
    print_entry(printer, out, entry);
    printer->inside = open.outer;
}

void print_entry(TypePrinter *printer, Pretty *out, const Entry *entry) {
    guard_check(printer->typing->guard);
    naming_reset(printer);
    switch (entry->space) {
    case SPACE_VALUE:
        print_value_entry(printer, out, entry);
        break;
    case SPACE_TYPE:
        print_type_decl(printer, out, entry->type);
        break;
    case SPACE_CONSTRUCTOR:
        if (entry->constructor->info.data) {
            print_type_decl(printer, out, entry->constructor->result->decl);
        } else {
            pretty_open(out, BOX_FILL, 2);
            pretty_text(out, "exception ");
            print_constructor(printer, out, entry->constructor);
            pretty_close(out);
        }
        break;
    case SPACE_FIELD:
        print_type_decl(printer, out, entry->field->record->decl);
        break;
    case SPACE_MODULE:
    case SPACE_MODULE_TYPE:
        print_module_entry(printer, out, entry);
        break;
    }
}
