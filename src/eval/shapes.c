/* The names that values carry with them. Shapes last as long as the machine, since a value can
 * outlive its type's declaration. */
#include "state.h"

#include <stdlib.h>

const DataNames *shape_names(const Machine *machine, ShapeId id) {
    return machine->shapes[id - SHAPE_REF];
}

/* One allocation holds the shape, its names and its module's path. */
static DataNames *add_shape(Machine *machine, size_t names, const char *module) {
    if (machine->shape_count == machine->shape_capacity) {
        uint32_t capacity = 2 * machine->shape_capacity + 16;
        DataNames **shapes = realloc(machine->shapes, capacity * sizeof(DataNames *));
        if (!shapes) {
            return NULL;
        }
        machine->shapes = shapes;
        machine->shape_capacity = capacity;
    }
    size_t path_bytes = module ? strlen(module) + 1 : 0;
    DataNames *shape = calloc(1, sizeof *shape + names * sizeof(char *) + path_bytes);
    if (shape) {
        shape->names = (const char **)(shape + 1);
        shape->module = module ? memcpy(shape->names + names, module, path_bytes) : NULL;
        machine->shapes[machine->shape_count++] = shape;
    }
    return shape;
}

bool shapes_init(Machine *machine) {
    DataNames *ref = add_shape(machine, 1, NULL);
    if (ref) {
        ref->is_record = true;
        ref->names[0] = "contents";
    }
    return ref != NULL;
}

void shapes_free(Machine *machine) {
    for (uint32_t i = 0; i < machine->shape_count; i++) {
        free(machine->shapes[i]);
    }
    free(machine->shapes);
}

ShapeId shapes_intern(Machine *machine, DataInfo *data) {
    ShapeId id = SHAPE_REF + machine->shape_count;
    if (data->compiled || id == 1 << SHAPE_BITS) {
        return (ShapeId)(uintptr_t)data->compiled;
    }
    DataNames *shape =
        add_shape(machine, data->constructor_count + data->field_count, data->module);
    if (!shape) {
        return 0;
    }
    shape->stamp = data->stamp;
    shape->abstract = data->abstract;
    shape->is_record = data->field_count > 0;
    shape->is_inline = strchr(data->name->text, '.') != NULL; /* its type is named "t.C" */
    shape->constant_count = data->constant_count;
    for (uint32_t i = 0; i < data->field_count; i++) {
        shape->names[i] = data->fields[i]->name->text;
    }
    for (uint32_t i = 0; i < data->constructor_count; i++) {
        const ConstructorInfo *info = data->constructors[i];
        shape->names[info->tag + (info->arity ? data->constant_count : 0)] = info->name->text;
    }
    data->compiled = (void *)(uintptr_t)id;
    return id;
}
