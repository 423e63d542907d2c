/* Reading back what stands beside a term: its store, and the clauses of legend.c.
 *
 * They may all mention each other, so each name is first given a meaning, and only then are the
 * values translated. */
#include "translate.h"

static void give(Translator *t, Namespace space, Name name, Meaning meaning) {
    pointer_map_put(t->arena, &t->r->globals->given, naming_key(t->r, space, name),
                    memcpy(ARENA_NEW(t->arena, Meaning), &meaning, sizeof meaning));
}

/* A constructor whose exception is this tag. */
static void give_tag(Translator *t, Name name, Term *tag, uint32_t arity) {
    static const Item DECLARATION = {ITEM_EXCEPTION};
    Binder *binder = ARENA_NEW(t->arena, Binder);
    *binder = (Binder){naming_stem(t->r, name.symbol), .item = &DECLARATION};
    tag = tag ? tag : store_new_tag(t->r, &t->maker, binder);
    if (tag->tag.binder == binder) {
        naming_set(t->r, tag, naming_reserve(t->r, SPACE_CONSTRUCTOR, name));
    }
    pointer_map_put(t->arena, &t->r->globals->tags, binder, tag);
    ConstructorDecl *constructor = ARENA_NEW(t->arena, ConstructorDecl);
    constructor->info = (ConstructorInfo){binder->name, .arity = arity, .exception = binder};
    give(t, SPACE_CONSTRUCTOR, name, (Meaning){.constructor = &constructor->info});
}

/* Reduction needs only the order of the members, and which are mutable. */
static void give_type(Translator *t, const Clause *clause) {
    DataInfo *data = ARENA_NEW(t->arena, DataInfo);
    uint32_t count = clause->names.count;
    *data = (DataInfo){symbol_named(t->r->explainer->typing->symbols, "t"),
                       .stamp = UINT32_MAX - 1 - ++t->r->globals->serials,
                       .constructors = ARENA_ARRAY(t->arena, ConstructorInfo *, count),
                       .fields = ARENA_ARRAY(t->arena, FieldInfo *, count)};
    for (uint32_t i = 0; i < count; i++) {
        const ClauseName *member = &clause->names.items[i];
        Symbol *name = naming_stem(t->r, member->name.symbol);
        if (clause->kind == CLAUSE_RECORD) {
            FieldInfo *field = data->fields[data->field_count++] = ARENA_NEW(t->arena, FieldInfo);
            *field = (FieldInfo){name, data, i, member->is_mutable};
            give(t, SPACE_FIELD, member->name, (Meaning){.field = field});
        } else {
            ConstructorDecl *constructor = ARENA_NEW(t->arena, ConstructorDecl);
            constructor->info = (ConstructorInfo){name, data, i, i, member->arity};
            data->constructors[data->constructor_count++] = &constructor->info;
            give(t, SPACE_CONSTRUCTOR, member->name, (Meaning){.constructor = &constructor->info});
        }
    }
}

void translate_given_record(Translator *t, const Expr *record) {
    FieldExpr *fields = record->record.fields;
    uint32_t count = record->record.count;
    FieldInfo **given = ARENA_ARRAY(t->arena, FieldInfo *, count);
    for (uint32_t i = 0; i < count; i++) {
        Meaning meaning;
        if (!t->is_line || !naming_read(t->r, SPACE_FIELD, fields[i].name, &meaning) ||
            meaning.field->data->field_count != count) {
            return;
        }
        given[i] = meaning.field;
    }
    for (uint32_t i = 0; i < count; i++) {
        fields[i].info = given[i];
    }
}

static Definition *give_definition(Translator *t, Name name, Expr *text) {
    Definition *definition = ARENA_NEW(t->arena, Definition);
    *definition = (Definition){name.symbol, .name = naming_reserve(t->r, SPACE_VALUE, name),
                               .recursive = true, .is_given = true};
    definitions_classify(definition, text);
    definition->body = term_free(&t->maker, definition->name); /* until it is translated */
    give(t, SPACE_VALUE, name, (Meaning){term_name(&t->maker, definition)});
    VECTOR_PUSH(t->arena, t->r->made, definition);
    return definition;
}

/* The one with the name's ordinal among those of its spelling, or else among the places. */
static const Mention *find_mention(Reducer *r, const Mentions *m, const ClauseName *wanted) {
    const Symbol *spellings[] = {naming_stem(r, wanted->name.symbol), NULL};
    for (size_t s = 0; s < 2; s++) {
        uint32_t ordinal = 0;
        for (uint32_t i = 0; i < m->found.count; i++) {
            if (mention_spelling(r, &m->found.items[i]) == spellings[s] &&
                ++ordinal == wanted->ordinal) {
                return &m->found.items[i];
            }
        }
    }
    return NULL;
}

static void give_borrowed(Translator *t, const Clause *clause) {
    Term *owner = translate(t, clause->value);
    Mentions m = {t->r, .is_deep = true};
    if (owner->kind == TERM_NAME && term_is_folded(owner) && !owner->definition->is_given) {
        mentions_add(&m, definitions_text(t->r, owner->definition));
    }
    for (uint32_t i = 0; i < clause->names.count; i++) {
        const ClauseName *name = &clause->names.items[i];
        const Mention *mention = find_mention(t->r, &m, name);
        if (!mention) {
            diagnostic_throw(t->arena, (Location){t->source, name->span},
                             "The definition after `from` does not mention this");
        }
        Term *term = mention->meaning.term;
        if (term && term->kind == TERM_TAG) {
            give_tag(t, name->name, term, mention->arity);
        } else {
            give(t, mention->space, name->name, mention->meaning);
        }
    }
}

/* ---- The store ---- */

/* A name that means nothing yet is a new place. */
static void give_place(Translator *t, const ClauseName *name) {
    Reducer *r = t->r;
    if (!naming_read(r, SPACE_VALUE, name->name, &(Meaning){0}) &&
        !typing_find(r->explainer->typing, t->env, SPACE_VALUE, name->name)) {
        Term *cell = store_new_cell(r, &t->maker, NULL, CELL_FORCING);
        VECTOR_PUSH(t->arena, r->globals->copied_cells, cell);
        naming_set(r, cell, naming_reserve(r, SPACE_VALUE, name->name));
        give(t, SPACE_VALUE, name->name, (Meaning){cell});
    }
}

static Term *find_place(Translator *t, const ClauseName *name) {
    const Entry *entry = typing_find(t->r->explainer->typing, t->env, SPACE_VALUE, name->name);
    Expr variable = {EXPR_VAR, .span = name->span,
                     .var = {name->name, entry ? entry_value(entry)->binder : NULL}};
    Term *place = translate_var(t, &variable);
    if (place->kind == TERM_NAME && term_is_folded(place) && !place->definition->is_given) {
        place = definitions_text(t->r, place->definition);
    }
    if (place->kind != TERM_CELL) {
        diagnostic_throw(t->arena, (Location){t->source, name->span},
                         "This is no reference or mutable record");
    }
    return place;
}

static void fill_place(Translator *t, const Clause *clause) {
    Cell *cell = &find_place(t, clause->names.items)->cell;
    cell->is_used = t->r->had_effect = true;
    Term *value = clause->value ? translate(t, clause->value) : NULL;
    if (!value) {
        return;
    }
    cell->state = CELL_RECORD;
    if (value->kind == TERM_LAZY) {
        cell->contents = value->parts[0];
        cell->state = store_is_finished(cell->contents) ? CELL_FORCED : CELL_DELAYED;
    } else if (value->kind == TERM_ALLOCATE) {
        cell->contents = term_new(&t->maker, TERM_RECORD, value->form, value->parts, value->count);
    } else {
        cell->contents = store_reference(t->r, &t->maker, value);
    }
}

Term *translate_forcing(Translator *t, const Expr *expr) {
    const Expr *partial = expr->apply.function;
    const Expr *head = partial->kind == EXPR_APPLY ? partial->apply.function : partial;
    if (!t->is_line || head == partial || head->kind != EXPR_VAR || head->var.binder ||
        !head->var.name.module || !symbol_is(head->var.name.symbol, "update") ||
        !symbol_is(head->var.name.module->symbol, "Lazy")) {
        return NULL;
    }
    Term *cell = translate(t, partial->apply.argument);
    if (cell->kind != TERM_CELL || cell->cell.state != CELL_FORCING) {
        return NULL;
    }
    return term_new(&t->maker, TERM_FORCING, &FORM_PLAIN,
                    (Term *[]){translate(t, expr->apply.argument), cell}, 2);
}

/* ---- A `let rec` that is being evaluated ----
 * In `let rec ones = Cons (1, ℓ1) in e`, with `ℓ1 ↦ lazy ones`, the store is in its scope too. */

typedef struct {
    Translator *t;
    PointerMap unbound; /* the names in the clauses that have no meaning yet */
} Escapes;

static void note_unbound(Expr **child, void *state) {
    Escapes *escapes = state;
    Translator *t = escapes->t;
    const Expr *expr = *child;
    guard_check(t->r->guard);
    if (expr->kind == EXPR_VAR && !expr->var.binder && !expr->var.name.module &&
        !naming_read(t->r, SPACE_VALUE, expr->var.name, &(Meaning){0}) &&
        !env_find(t->env, SPACE_VALUE, expr->var.name.symbol)) {
        pointer_map_put(t->arena, &escapes->unbound, expr->var.name.symbol, escapes);
    }
    expr_each_child(*child, note_unbound, state);
}

static bool is_escaping(const Escapes *escapes, const Bindings *bindings) {
    bool escapes_any = false;
    for (uint32_t i = 0; i < bindings->count && bindings->recursive; i++) {
        const Binder *binder = pattern_sole_binder(bindings->items[i].pattern);
        if (!binder) {
            return false;
        }
        escapes_any |= pointer_map_get(&escapes->unbound, binder->name) &&
                       translate_bare(bindings->items[i].value)->kind != EXPR_FUN;
    }
    return escapes_any;
}

/* What is being evaluated lies under no binder. */
static void find_escaping(Expr **child, void *state) {
    Escapes *escapes = state;
    Translator *t = escapes->t;
    Expr *expr = *child;
    guard_check(t->r->guard);
    const Bindings *bindings = &expr->let.bindings;
    if (expr->kind == EXPR_LET && is_escaping(escapes, bindings)) {
        Form *form = ARENA_NEW(t->arena, Form);
        *form = (Form){.definitions = ARENA_ARRAY(t->arena, Definition *, bindings->count),
                       .left_first = true};
        for (uint32_t i = 0; i < bindings->count; i++) {
            Symbol *name = pattern_sole_binder(bindings->items[i].pattern)->name;
            form->definitions[i] = give_definition(t, (Name){name}, bindings->items[i].value);
            pointer_map_put(t->arena, &escapes->unbound, name, NULL);
        }
        pointer_map_put(t->arena, &t->definings, expr, form);
    }
    if (expr->kind != EXPR_FUN && expr->kind != EXPR_FUNCTION && expr->kind != EXPR_LAZY) {
        expr_each_child(expr, find_escaping, state);
    }
}

Term *translate_defining(Translator *t, const Expr *expr) {
    const Form *form = pointer_map_get(&t->definings, expr);
    if (!form || t->depth > 0) {
        return NULL;
    }
    uint32_t count = expr->let.bindings.count;
    Term *term = term_open(&t->maker, TERM_DEFINE, form, count + 1);
    for (uint32_t i = 0; i < count; i++) {
        term->parts[i] = form->definitions[i]->body =
            translate(t, expr->let.bindings.items[i].value);
    }
    term->parts[count] = translate(t, expr->let.body);
    return term_close(term);
}

/* ---- The whole line ---- */

static void give_meanings(Translator *t, const StepLine *line) {
    for (uint32_t i = 0; i < line->clauses.count; i++) {
        const Clause *clause = &line->clauses.items[i];
        for (uint32_t j = 0; clause->kind == CLAUSE_EXCEPTION && j < clause->names.count; j++) {
            give_tag(t, clause->names.items[j].name, NULL, clause->names.items[j].arity);
        }
        if (clause->kind == CLAUSE_REC) {
            give_definition(t, clause->names.items->name, clause->value);
        } else if (clause->kind == CLAUSE_VARIANT || clause->kind == CLAUSE_RECORD) {
            give_type(t, clause);
        }
    }
    for (uint32_t i = 0; i < line->clauses.count; i++) {
        if (line->clauses.items[i].kind == CLAUSE_FROM) {
            give_borrowed(t, &line->clauses.items[i]);
        }
    }
    for (uint32_t i = 0; i < line->clauses.count; i++) {
        if (line->clauses.items[i].kind == CLAUSE_PLACE) {
            give_place(t, line->clauses.items[i].names.items);
        }
    }
}

void translate_clauses(Translator *t, const StepLine *line) {
    Reducer *r = t->r;
    r->globals->omits_labels = line->omits_labels;
    text_add_bytes(&r->output, line->output.length ? line->output.bytes : "", line->output.length);
    give_meanings(t, line);
    Escapes escapes = {t};
    for (uint32_t i = 0; i < line->clauses.count; i++) {
        if (line->clauses.items[i].value) {
            note_unbound(&line->clauses.items[i].value, &escapes);
        }
    }
    if (escapes.unbound.count > 0) {
        find_escaping(&line->term.items[0]->expr, &escapes);
    }
    for (uint32_t i = 0; i < line->clauses.count; i++) {
        const Clause *clause = &line->clauses.items[i];
        Meaning meaning;
        if (clause->kind == CLAUSE_PLACE) {
            fill_place(t, clause);
        } else if (clause->kind == CLAUSE_REC &&
                   naming_read(r, SPACE_VALUE, clause->names.items->name, &meaning) &&
                   meaning.term && meaning.term->kind == TERM_NAME &&
                   meaning.term->definition->is_given) {
            meaning.term->definition->body = translate(t, clause->value);
        }
    }
}
