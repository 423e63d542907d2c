/* Declarations of types and constructors, in the boxes that OCaml uses. */
#include "naming.h"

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
        for (uint32_t j = 0; j < field->quantified.count; j++) {
            TypePrinter alone = *printer; /* another field may use the same name */
            naming_reset(&alone);
            const char *name = naming_variable(&alone, field->quantified.items[j]);
            type_printer_name(printer, field->quantified.items[j], name);
            pretty_text(out, name);
            pretty_text(out, j + 1 == field->quantified.count ? "." : "");
            pretty_space(out);
        }
        print_type(printer, out, field->type);
        pretty_close(out);
        pretty_text(out, ";");
    }
    pretty_break(out, 1, -2);
    pretty_text(out, "}");
}

void print_constructor(TypePrinter *printer, Pretty *out, const ConstructorDecl *constructor) {
    const Symbol *name = constructor->info.name;
    pretty_open(out, BOX_FILL, 2);
    pretty_text(out, symbol_is(name, "::") ? "(::)" : naming_symbol(printer, name));
    for (uint32_t i = 0; i < constructor->info.arity; i++) {
        pretty_text(out, i == 0 ? (constructor->is_gadt ? " :" : " of")
                         : printer->notation == NOTATION_MATH ? " ×"
                                                              : " *");
        pretty_space(out);
        if (constructor->inline_record) {
            print_fields(printer, out, &constructor->inline_record->data);
        } else {
            print_simple_type(printer, out, constructor->args[i]);
        }
    }
    if (constructor->is_gadt) {
        pretty_text(out, constructor->info.arity == 0         ? " :"
                         : printer->notation == NOTATION_MATH ? " →"
                                                              : " ->");
        pretty_space(out);
        print_simple_type(printer, out, constructor->result);
    }
    pretty_close(out);
}

/* Whether its variance cannot be seen from its definition. */
static bool needs_signs(const TypeDecl *decl) {
    bool found = type_decl_is_abstract(decl) || decl->private_of || decl->is_private;
    for (uint32_t i = 0; i < decl->data.constructor_count; i++) {
        found |= ((const ConstructorDecl *)decl->data.constructors[i])->is_gadt;
    }
    return found && decl->item && !decl->data.abstract;
}

static const char *variance_signs(const TypeDecl *decl, uint32_t index) {
    static const char *const SIGNS[2][4] = {{"", "+", "-", ""}, {"!", "+!", "-!", "!"}};
    uint8_t variance = needs_signs(decl) ? decl->variance[index] : 0;
    return SIGNS[(variance & VARIANCE_INJECTIVE) && type_decl_is_abstract(decl)]
                [variance & (VARIANCE_POSITIVE | VARIANCE_NEGATIVE)];
}

static bool is_among(const Type *variable, Types variables) {
    bool found = false;
    for (uint32_t i = 0; i < variables.count; i++) {
        found |= variables.items[i] == variable;
    }
    return found;
}

static void print_params(TypePrinter *printer, Pretty *out, const TypeDecl *decl) {
    Types used = decl->abbreviates ? type_variables(printer->typing, decl->abbreviates, TIME_NOW)
                                   : (Types){0};
    for (uint32_t i = 0; i < decl->arity; i++) {
        const Type *param = decl->params[i];
        pretty_text(out, i > 0 ? ", " : decl->arity > 1 ? "(" : "");
        pretty_text(out, variance_signs(decl, i));
        pretty_text(out, param->name || !decl->item || is_among(param, used)
                             ? naming_variable(printer, param)
                             : "_");
    }
    pretty_text(out, decl->arity > 1 ? ") " : decl->arity == 1 ? " " : "");
}

static void print_representation(TypePrinter *printer, Pretty *out, const TypeDecl *decl) {
    const DataInfo *data = &decl->data;
    const char *equals = decl->is_private ? " = private" : " =";
    if (decl->is_empty_variant) {
        pretty_text(out, " = |");
    }
    if (data->field_count > 0) {
        pretty_text(out, equals);
        pretty_text(out, " ");
        print_fields(printer, out, data);
    }
    for (uint32_t i = 0; i < data->constructor_count; i++) {
        pretty_text(out, i == 0 ? equals : "");
        pretty_break(out, 1, i == 0 ? 2 : 0);
        pretty_text(out, i == 0 ? "" : "| ");
        const ConstructorDecl *constructor = (const ConstructorDecl *)data->constructors[i];
        TypePrinter own = *printer; /* a GADT's constructor has variables of its own */
        naming_reset(&own);
        print_constructor(constructor->is_gadt ? &own : printer, out, constructor);
    }
}

void print_type_decl(TypePrinter *printer, Pretty *out, const TypeDecl *decl) {
    const Item *item = decl->item;
    bool first = !decl->follows;
    Env env = printer->env;
    if (item && item->types.nonrec) {
        printer->env = (Env){0}; /* the older type of this name is the one in scope here */
    }
    pretty_open(out, BOX_ALL, 2);
    pretty_text(out, !first ? "and " : item && item->types.nonrec ? "type nonrec " : "type ");
    print_params(printer, out, decl);
    pretty_text(out, naming_symbol(printer, decl->data.name));
    Type *equal = decl->data.abstract ? NULL
                  : decl->private_of  ? decl->private_of
                                      : decl->abbreviates;
    if (equal) {
        pretty_text(out, decl->private_of ? " = private" : " =");
        pretty_break(out, 1, 2);
        print_type(printer, out, equal);
    }
    if (!decl->data.abstract) {
        print_representation(printer, out, decl);
    }
    pretty_close(out);
    printer->env = env;
}
