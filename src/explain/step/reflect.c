/* From the interpreter's values to terms. The text of `let r = ref 0` says what r held at first, so
 * what it holds now is copied from the heap. Reduction changes only the copy. */
#include "naming.h"

enum { MOST_NODES = 1000000, MOST_DEPTH = 200 };

typedef struct {
    Reducer *r;
    Definition *definition;
    Maker maker;
    uint32_t depth;
    bool is_partial; /* only a reference may be left unread */
} Mirror;

/* Each returns NULL for a value that no term stands for. */
static Term *reflect(Mirror *m, Value value);

static Term *reflect_node(Mirror *m, TermKind kind, const Form *form, ValueView view) {
    Term *term = term_open(&m->maker, kind, form, (uint32_t)view.count);
    for (uint32_t i = 0; i < term->count; i++) {
        term->parts[i] = reflect(m, view.parts[i]);
        if (!term->parts[i]) {
            return NULL;
        }
    }
    return term_close(term);
}

static Term *reflect_list(Mirror *m, ValueView view) {
    VECTOR(Term *) items = {0};
    for (; view.count > 0; view = machine_view(m->r->options.machine, view.parts[1])) {
        Term *item = reflect(m, view.parts[0]);
        if (!item) {
            return NULL;
        }
        VECTOR_PUSH(m->maker.arena, items, item);
    }
    Term *list = term_new(&m->maker, TERM_NIL, &FORM_PLAIN, NULL, 0);
    while (items.count > 0) {
        Term *parts[] = {items.items[--items.count], list};
        list = term_new(&m->maker, TERM_CONS, &FORM_PLAIN, parts, 2);
    }
    return list;
}

/* A value knows only how its constructor or its fields are spelt. */
static const Entry *latest_entry(Mirror *m, Namespace space, const DataNames *names,
                                 uint32_t index) {
    Explainer *explainer = m->r->explainer;
    Symbol *symbol = symbol_named(explainer->typing->symbols, names->items[index]);
    return typing_find(explainer->typing, explainer->env, space,
                       naming_qualified(m->r, names->module, symbol));
}

static Term *reflect_variant(Mirror *m, ValueView view) {
    uint32_t index = view.tag + (view.count > 0 ? view.names->constant_count : 0);
    const Entry *entry = latest_entry(m, SPACE_CONSTRUCTOR, view.names, index);
    const ConstructorInfo *info = entry ? &entry->constructor->info : NULL;
    if (!info || !info->data || info->tag != view.tag || info->arity != view.count) {
        return NULL;
    }
    Form *form = ARENA_NEW(m->maker.arena, Form);
    form->constructor = info;
    form->name = *naming_constructor(m->r, (Name){info->name}, info);
    if (view.count < 2) {
        return reflect_node(m, TERM_CONSTRUCT, form, view);
    }
    Term *tuple = reflect_node(m, TERM_TUPLE, &FORM_PLAIN, view);
    return tuple ? term_new(&m->maker, TERM_CONSTRUCT, form, &tuple, 1) : NULL;
}

/* Only one that its name still means. */
static Term *reflect_exception(Mirror *m, ValueView view) {
    Explainer *explainer = m->r->explainer;
    const char *dot = strrchr(view.exception, '.');
    const char *module =
        dot ? arena_copy_text(m->maker.arena, view.exception, (size_t)(dot - view.exception))
            : NULL;
    Name name = naming_qualified(
        m->r, module, symbol_named(explainer->typing->symbols, dot ? dot + 1 : view.exception));
    const Entry *entry = typing_find(explainer->typing, explainer->env, SPACE_CONSTRUCTOR, name);
    const ConstructorInfo *info = entry ? &entry->constructor->info : NULL;
    if (!info || !info->exception ||
        machine_global(m->r->options.machine, info->exception) != view.identity) {
        return NULL;
    }
    Form *form = ARENA_NEW(m->maker.arena, Form);
    form->constructor = info;
    Term *parts[] = {definitions_tag(m->r, (Name){info->name}, info->exception),
                     view.count == 1 ? reflect(m, view.parts[0])
                                     : reflect_node(m, TERM_TUPLE, &FORM_PLAIN, view)};
    return parts[1] ? term_new(&m->maker, TERM_EXCEPTION, form, parts, view.count > 0 ? 2 : 1)
                    : NULL;
}

static const Form *record_form(Mirror *m, const DataNames *names, bool *is_mutable) {
    const Entry *entry = latest_entry(m, SPACE_FIELD, names, 0);
    const DataInfo *data = entry ? entry->field->info.data : NULL;
    if (!data || data->field_count != names->count) {
        return NULL;
    }
    Form *form = ARENA_NEW(m->maker.arena, Form);
    FieldExpr *fields = ARENA_ARRAY(m->maker.arena, FieldExpr, names->count);
    for (uint32_t i = 0; i < names->count; i++) {
        FieldInfo *info = data->fields[i];
        if (!symbol_is(info->name, names->items[i])) {
            return NULL;
        }
        fields[i] = (FieldExpr){naming_field(m->r, (Name){info->name}, info), .info = info};
        *is_mutable |= info->is_mutable;
    }
    form->fields = fields;
    return form;
}

/* Two paths to one mutable record give one cell. */
static Term *reflect_record(Mirror *m, Value value, ValueView view) {
    Globals *globals = m->r->globals;
    const void *address = (const void *)(uintptr_t)value;
    bool is_mutable = false;
    const Form *form = record_form(m, view.names, &is_mutable);
    if (!form || !is_mutable) {
        return form ? reflect_node(m, TERM_RECORD, form, view) : NULL;
    }
    m->definition->has_state = true;
    Term *cell = pointer_map_get(&globals->cells, address);
    if (!cell) {
        cell = store_new_cell(m->r, &m->maker, NULL, CELL_RECORD);
        pointer_map_put(m->maker.arena, &globals->cells, address, cell);
        VECTOR_PUSH(m->maker.arena, globals->copied_cells, cell);
        if (m->depth == 1) {
            naming_set(m->r, cell, m->definition->name);
        }
        cell->cell.contents = reflect_node(m, TERM_RECORD, form, view);
        pointer_map_put(m->maker.arena, &globals->first_contents, cell, cell->cell.contents);
        m->is_partial |= !cell->cell.contents &&
                         (view.count > 1 || !symbol_is(form->fields->info->name, "contents"));
    }
    return cell;
}

static Term *reflect_view(Mirror *m, Value value, ValueView view) {
    switch (view.kind) {
    case VIEW_CONSTANT:
        if (view.constant.kind == CONSTANT_STRING) {
            view.constant.bytes =
                arena_copy_text(m->maker.arena, view.constant.bytes, view.constant.length);
        }
        return term_constant(&m->maker, view.constant);
    case VIEW_TUPLE:
        return reflect_node(m, TERM_TUPLE, &FORM_PLAIN, view);
    case VIEW_LIST:
        return reflect_list(m, view);
    case VIEW_VARIANT:
        return reflect_variant(m, view);
    case VIEW_RECORD:
        return reflect_record(m, value, view);
    case VIEW_EXCEPTION:
        return reflect_exception(m, view);
    case VIEW_FUNCTION:
    case VIEW_ARRAY:
    case VIEW_LAZY:
        break;
    }
    return NULL;
}

static Term *reflect(Mirror *m, Value value) {
    guard_check(m->r->guard);
    if (m->maker.work > MOST_NODES || m->depth > MOST_DEPTH) {
        return NULL;
    }
    m->depth++;
    Term *term = reflect_view(m, value, machine_view(m->r->options.machine, value));
    m->depth--;
    return term;
}

bool reflect_global(Reducer *r, Definition *definition) {
    Mirror mirror = {r, definition, {.arena = r->scratch, .permanent = true}};
    Term *term = reflect(&mirror, machine_global(r->options.machine, definition->binder));
    if (term && !mirror.is_partial) {
        definition->body = term;
    }
    return term && !mirror.is_partial;
}
