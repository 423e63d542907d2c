/* Definitions to text. */
#include "print.h"

static void write_string(Writer *w, const char *text) {
    write_constant(w, (Constant){CONSTANT_STRING, (uint32_t)strlen(text), {.bytes = text}});
}

static void write_fields(Writer *w, const FieldDefinition *fields, uint32_t count) {
    write_text(w, "{ ");
    write_open(w, BOX_ALL, 0);
    for (uint32_t i = 0; i < count && write_element(w, i, ";"); i++) {
        write_keyword(w, fields[i].is_mutable ? "mutable " : "");
        write_symbol(w, fields[i].name);
        write_text(w, " : ");
        write_type(w, fields[i].type);
    }
    write_close(w);
    write_text(w, " }");
}

static void write_constructor(Writer *w, const ConstructorDefinition *constructor) {
    write_open(w, BOX_FILL, 2);
    write_symbol(w, constructor->name);
    bool has_arguments = constructor->count + constructor->field_count != 0;
    write_keyword(w, constructor->result != NULL ? " : " : has_arguments ? " of " : "");
    if (constructor->field_count != 0) {
        write_fields(w, constructor->fields, constructor->field_count);
    } else {
        write_factors(w, constructor->args, constructor->count);
    }
    if (constructor->result != NULL && has_arguments) {
        write_arrow(w);
        write_space(w);
    }
    write_factors(w, &constructor->result, constructor->result != NULL);
    write_close(w);
}

static void write_parameters(Writer *w, const TypeDefinition *definition) {
    static const char *const signs[] = {[SIGN_NONE] = "", [SIGN_PLUS] = "+", [SIGN_MINUS] = "-"};
    uint32_t count = definition->param_count;
    write_text(w, count > 1 ? "(" : "");
    for (uint32_t i = 0; i < count; i++) {
        write_text(w, i > 0 ? ", " : "");
        write_text(w, signs[definition->signs[i]]);
        write_text(w, definition->injective[i] ? "!" : "");
        write_type(w, definition->params[i]);
    }
    write_text(w, count > 1 ? ") " : count > 0 ? " " : "");
}

void write_type_definition(Writer *w, const TypeDefinition *definition, Name name) {
    bool has_representation = definition->field_count != 0 || definition->constructor_count != 0 ||
                              definition->is_empty_variant;
    write_parameters(w, definition);
    write_name(w, name);
    if (definition->equation != NULL) {
        write_text(w, definition->substitutes ? " :=" : " =");
        write_keyword(w, definition->is_private && !has_representation ? " private" : "");
        write_space(w);
        write_type(w, definition->equation);
    }
    if (has_representation) {
        write_text(w, definition->substitutes && definition->equation == NULL ? " :=" : " =");
        write_keyword(w, definition->is_private ? " private" : "");
    }
    if (definition->field_count != 0) {
        write_space(w);
        write_fields(w, definition->fields, definition->field_count);
    }
    write_text(w, definition->is_empty_variant ? " |" : "");
    for (uint32_t i = 0; i < definition->constructor_count; i++) {
        write_break(w, i == 0 ? 2 : 0);
        write_text(w, i == 0 ? "" : "| ");
        if (!write_shows(w, i)) {
            break;
        }
        write_constructor(w, &definition->constructors[i]);
    }
}

static void write_types(Writer *w, const Item *item) {
    for (uint32_t i = 0; i < item->types.count && write_element(w, i, ""); i++) {
        write_open(w, BOX_ALL, 2);
        write_keyword(w, i > 0 ? "and " : item->types.nonrec ? "type nonrec " : "type ");
        write_type_definition(w, &item->types.items[i],
                              (Name){.symbol = item->types.items[i].name});
        write_close(w);
    }
}

static void write_alias(Writer *w, const Name *alias) {
    if (alias != NULL) {
        write_text(w, " = ");
        write_name(w, *alias);
    }
}

static void write_external(Writer *w, const Item *item) {
    write_keyword(w, item->kind == ITEM_VAL ? "val " : "external ");
    write_symbol(w, item->external.binder->name);
    write_text(w, " :");
    write_break(w, 2);
    write_type(w, item->external.type);
    if (item->kind == ITEM_EXTERNAL) {
        write_text(w, " = ");
        write_string(w, item->external.binder->primitive);
    }
}

static void write_contents(Writer *w, const Item *item) {
    switch (item->kind) {
    case ITEM_EXPR:
        write_expr(w, item->expr);
        break;
    case ITEM_LET:
        write_bindings(w, &item->let);
        break;
    case ITEM_TYPE:
        write_types(w, item);
        break;
    case ITEM_EXCEPTION:
        write_keyword(w, "exception ");
        write_constructor(w, &item->exception.definition);
        write_alias(w, item->exception.alias);
        break;
    case ITEM_MODULE:
    case ITEM_MODULE_TYPE:
    case ITEM_OPEN:
    case ITEM_INCLUDE:
        write_module_item(w, item);
        break;
    case ITEM_VAL:
    case ITEM_EXTERNAL:
        write_external(w, item);
        break;
    case ITEM_DIRECTIVE:
        write_text(w, "#");
        write_symbol(w, item->directive.name);
        if (item->directive.argument != NULL) {
            write_text(w, " ");
            write_string(w, item->directive.argument);
        }
        break;
    }
}

void write_item(Writer *w, const Item *item) {
    guard_check(w->options->arena->guard);
    if (write_enter(w)) {
        write_open(w, BOX_ALL, 0);
        write_contents(w, item);
        write_close(w);
        write_leave(w);
    }
}
