/* The names that values carry with them.
 *
 * Declarations with the same constructors or fields get the same shape. A signature or a functor
 * can declare one type many times over, and its constants must be the same words whichever
 * declaration made them. Shapes last as long as the machine, since a value can outlive its type. */
#include "state.h"

#include <stdlib.h>

typedef struct ShapeEntry {
    DataNames names;
    ShapeId next; /* in its bucket, or 0 */
} ShapeEntry;

static ShapeEntry *entry_of(const Shapes *shapes, ShapeId id) {
    return shapes->entries[id - SHAPE_REF];
}

const DataNames *shape_names(const Machine *machine, ShapeId id) {
    return &entry_of(&machine->shapes, id)->names;
}

static ShapeId *bucket_of(Shapes *shapes, const DataNames *names) {
    uint32_t hash = 0;
    for (uint32_t i = 0; i < names->count; i++) {
        for (const char *letter = names->items[i]; *letter; letter++) {
            hash = 31 * hash + (unsigned char)*letter;
        }
    }
    return &shapes->buckets[hash % SHAPE_BUCKETS];
}

static bool names_equal(const DataNames *a, const DataNames *b) {
    bool equal = a->count == b->count && a->constant_count == b->constant_count &&
                 a->is_record == b->is_record && a->is_inline == b->is_inline &&
                 a->abstract == b->abstract;
    for (uint32_t i = 0; equal && i < a->count; i++) {
        equal = strcmp(a->items[i], b->items[i]) == 0;
    }
    return equal;
}

static bool make_room(Shapes *shapes) {
    if (shapes->count == shapes->capacity) {
        uint32_t capacity = 2 * shapes->capacity + 16;
        ShapeEntry **entries = realloc(shapes->entries, capacity * sizeof(ShapeEntry *));
        if (!entries) {
            return false;
        }
        shapes->entries = entries;
        shapes->capacity = capacity;
    }
    return SHAPE_REF + shapes->count < 1 << SHAPE_BITS;
}

/* One allocation holds the entry, its list of names and its module's path. */
static ShapeId add_shape(Shapes *shapes, const DataNames *names) {
    size_t list_bytes = names->count * sizeof(char *);
    size_t path_bytes = names->module ? strlen(names->module) + 1 : 0;
    ShapeEntry *entry = make_room(shapes) ? malloc(sizeof *entry + list_bytes + path_bytes) : NULL;
    if (!entry) {
        return 0;
    }
    ShapeId *bucket = bucket_of(shapes, names);
    char *rest = (char *)(entry + 1);
    *entry = (ShapeEntry){*names, *bucket};
    entry->names.items = memcpy(rest, names->items, list_bytes);
    entry->names.module = path_bytes ? memcpy(rest + list_bytes, names->module, path_bytes) : NULL;
    shapes->entries[shapes->count] = entry;
    return *bucket = SHAPE_REF + shapes->count++;
}

bool shapes_init(Shapes *shapes) {
    const DataNames built_in[] = {
        {(const char *[]){"contents"}, 1, .is_record = true},
        {(const char *[]){"false", "true"}, 2, .constant_count = 2},
        {(const char *[]){"()"}, 1, .constant_count = 1},
        {(const char *[]){"[]", "::"}, 2, .constant_count = 1},
    };
    for (ShapeId id = SHAPE_REF; id < SHAPE_FIRST_DECLARED; id++) {
        if (!add_shape(shapes, &built_in[id - SHAPE_REF])) {
            return false;
        }
    }
    return true;
}

void shapes_free(Shapes *shapes) {
    for (uint32_t i = 0; i < shapes->count; i++) {
        free(shapes->entries[i]);
    }
    free(shapes->entries);
}

static DataNames names_of(Arena *arena, const DataInfo *data) {
    uint32_t count = data->constructor_count + data->field_count;
    const char **items = ARENA_ARRAY(arena, const char *, count);
    for (uint32_t i = 0; i < data->field_count; i++) {
        items[i] = data->fields[i]->name->text;
    }
    for (uint32_t i = 0; i < data->constructor_count; i++) {
        const ConstructorInfo *info = data->constructors[i];
        items[info->tag + (info->arity ? data->constant_count : 0)] = info->name->text;
    }
    return (DataNames){.items = items,
                       .count = count,
                       .constant_count = data->constant_count,
                       .is_record = data->field_count > 0,
                       .is_inline = strchr(data->name->text, '.') != NULL, /* it is named "t.C" */
                       .abstract = data->abstract,
                       .module = data->module,
                       .stamp = data->stamp};
}

ShapeId shapes_intern(Shapes *shapes, Arena *arena, const DataInfo *data) {
    DataNames names = names_of(arena, data);
    for (ShapeId id = *bucket_of(shapes, &names); id; id = entry_of(shapes, id)->next) {
        DataNames *known = &entry_of(shapes, id)->names;
        if (names_equal(known, &names)) {
            known->module = known->stamp == names.stamp ? known->module : NULL;
            return id;
        }
    }
    return add_shape(shapes, &names);
}
