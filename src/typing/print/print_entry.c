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

static void print_fields(TypePrinter *printer, Pretty *out, const DataInfo *record) {
    pretty_text(out, "{");
    for (uint32_t i = 0; i < record->field_count; i++) {
        const FieldDecl *field = (const FieldDecl *)record->fields[i];
        pretty_space(out);
        pretty_open(out, BOX_FILL, 2);
        pretty_text(out, field->info.is_mutable ? "mutable " : "");
        pretty_text(out, naming_symbol(printer, field->info.name));
        pretty_text(out, " :");
        pretty_space(out);
        print_type(printer, out, field->type);
        pretty_close(out);
        pretty_text(out, ";");
    }
    pretty_break(out, 1, -2);
    pretty_text(out, "}");
}

static void print_constructor(TypePrinter *printer, Pretty *out,
                              const ConstructorDecl *constructor) {
    const Symbol *name = constructor->info.name;
    pretty_open(out, BOX_FILL, 2);
    pretty_text(out, symbol_is(name, "::") ? "(::)" : naming_symbol(printer, name));
    for (uint32_t i = 0; i < constructor->info.arity; i++) {
        pretty_text(out, i == 0 ? " of" : printer->notation == NOTATION_MATH ? " ×" : " *");
        pretty_space(out);
        if (constructor->inline_record) {
            print_fields(printer, out, &constructor->inline_record->data);
        } else {
            print_simple_type(printer, out, constructor->args[i]);
        }
    }
    pretty_close(out);
}

static void print_params(TypePrinter *printer, Pretty *out, const TypeDecl *decl) {
    for (uint32_t i = 0; i < decl->arity; i++) {
        const Type *param = decl->params[i];
        pretty_text(out, i > 0 ? ", " : decl->arity > 1 ? "(" : "");
        pretty_text(out, param->name || !decl->item ? naming_variable(printer, param) : "_");
    }
    pretty_text(out, decl->arity > 1 ? ") " : decl->arity == 1 ? " " : "");
}

static void print_representation(TypePrinter *printer, Pretty *out, const DataInfo *data) {
    if (data->field_count > 0) {
        pretty_text(out, " = ");
        print_fields(printer, out, data);
    }
    for (uint32_t i = 0; i < data->constructor_count; i++) {
        pretty_text(out, i == 0 ? " =" : "");
        pretty_break(out, 1, i == 0 ? 2 : 0);
        pretty_text(out, i == 0 ? "" : "| ");
        print_constructor(printer, out, (const ConstructorDecl *)data->constructors[i]);
    }
}

static void print_type_entry(TypePrinter *printer, Pretty *out, const TypeDecl *decl) {
    const Item *item = decl->item;
    bool first = !item || item->types.items[0].name == decl->data.name;
    Env env = printer->env;
    if (item && item->types.nonrec) {
        printer->env = (Env){0}; /* the older type of this name is the one in scope here */
    }
    pretty_open(out, BOX_ALL, 2);
    pretty_text(out, !first ? "and " : item && item->types.nonrec ? "type nonrec " : "type ");
    print_params(printer, out, decl);
    pretty_text(out, naming_symbol(printer, decl->data.name));
    Type *equal = decl->data.abstract ? NULL : decl->abbreviates;
    if (equal) {
        pretty_text(out, " =");
        pretty_break(out, 1, 2);
        print_type(printer, out, equal);
    }
    if (!decl->data.abstract) {
        print_representation(printer, out, &decl->data);
    }
    pretty_close(out);
    printer->env = env;
}

static void print_signature(TypePrinter *printer, Pretty *out, const ModuleDecl *module) {
    const char *outer = printer->module;
    printer->module = module->path;
    Entries members = env_since(printer->typing->scratch, module->members, (Env){0});
    pretty_open(out, BOX_ALL, 2);
    pretty_text(out, "sig");
    for (uint32_t i = 0; i < members.count; i++) {
        if (entry_in_signature(members.items[i])) {
            pretty_space(out);
            print_entry(printer, out, members.items[i]);
        }
    }
    pretty_break(out, 1, -2);
    pretty_text(out, "end");
    pretty_close(out);
    printer->module = outer;
}

static void print_module_entry(TypePrinter *printer, Pretty *out, const ModuleDecl *module) {
    pretty_open(out, BOX_FILL, 2);
    pretty_text(out, "module ");
    pretty_text(out, naming_symbol(printer, module->name));
    pretty_text(out, module->alias ? " =" : " :");
    pretty_space(out);
    if (module->alias) {
        pretty_text(out, naming_module(printer, module->alias));
    } else {
        print_signature(printer, out, module);
    }
    pretty_close(out);
}

void print_entry(TypePrinter *printer, Pretty *out, const Entry *entry) {
    guard_check(printer->typing->guard);
    naming_reset(printer);
    switch (entry->space) {
    case SPACE_VALUE:
        print_value_entry(printer, out, entry);
        break;
    case SPACE_TYPE:
        print_type_entry(printer, out, entry->type);
        break;
    case SPACE_CONSTRUCTOR:
        if (entry->constructor->info.data) {
            print_type_entry(printer, out, entry->constructor->result->decl);
        } else {
            pretty_open(out, BOX_FILL, 2);
            pretty_text(out, "exception ");
            print_constructor(printer, out, entry->constructor);
            pretty_close(out);
        }
        break;
    case SPACE_FIELD:
        print_type_entry(printer, out, entry->field->record->decl);
        break;
    case SPACE_MODULE:
        print_module_entry(printer, out, entry->module);
        break;
    }
}
