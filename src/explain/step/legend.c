/* The `where` clauses under a line of :step. Each explains a name that the session does not know,
 * when it first appears, and holds from then on. translate_line.c reads them back. */
#include "readback.h"

#include <stdlib.h>

/* A hidden thing is the one with this ordinal, among those of its spelling that `owner` mentions. */
typedef struct {
    Definition *owner;
    uint32_t ordinal;
} Origin;

/* The clauses for one line. */
typedef struct {
    Reducer *r;
    Legend *legend;
    Clauses clauses;
    PointerMap added;         /* the keys of `clauses` */
    VECTOR(Mention) borrowed; /* that have an origin, after their owners */
    VECTOR(Mention) tags;
} Draft;

static const Origin *origin_of(const Draft *d, Namespace space, Name name) {
    return pointer_map_get(&d->legend->origins, naming_key(d->r, space, name));
}

/* Notes the origin of all that is in the definitions unfolded since the last line. */
static void find_origins(Draft *d) {
    Reducer *r = d->r;
    for (; d->legend->surveyed < r->globals->unfolded.count; d->legend->surveyed++) {
        Definition *owner = r->globals->unfolded.items[d->legend->surveyed];
        Name name = *naming_definition(r, owner);
        if (naming_needs_clause(r, SPACE_VALUE, name) && !origin_of(d, SPACE_VALUE, name)) {
            continue;
        }
        Mentions m = {r, .is_deep = true};
        PointerMap counts = {0};
        mentions_add(&m, owner->body);
        for (uint32_t i = 0; i < m.found.count; i++) {
            const Mention *mention = &m.found.items[i];
            const Symbol *spelling = mention_spelling(r, mention);
            const void *kind = spelling ? (const void *)spelling : &counts;
            uintptr_t ordinal = (uintptr_t)pointer_map_get(&counts, kind) + 1;
            pointer_map_put(&r->sheet, &counts, kind, (void *)ordinal);
            if (!origin_of(d, mention->space, mention->name)) {
                Origin *origin = ARENA_NEW(r->scratch, Origin);
                *origin = (Origin){owner, (uint32_t)ordinal};
                pointer_map_put(r->scratch, &d->legend->origins,
                                naming_key(r, mention->space, mention->name), origin);
            }
        }
    }
}

/* True once for each key in a display. */
static bool is_new(Draft *d, const void *key) {
    if (pointer_map_get(&d->legend->explained, key) || pointer_map_get(&d->added, key)) {
        return false;
    }
    pointer_map_put(&d->r->sheet, &d->added, key, d);
    VECTOR_PUSH(d->r->scratch, d->clauses.keys, key);
    return true;
}

static void add_clause(Draft *d, const Pretty *text) {
    VECTOR_PUSH(d->r->scratch, d->clauses.lines, text);
}

static const Pretty *spell(const Draft *d, Name name) {
    Arena *arena = d->r->scratch;
    Pretty *text = pretty_new(arena);
    pretty_text(text, name_to_string(arena, name, d->r->explainer->notation));
    return pretty_marked(arena, (Markup){ROLE_CODE}, text);
}

static void add_arguments(Pretty *text, uint32_t arity) {
    for (uint32_t i = 0; i < arity; i++) {
        pretty_add(text, "%s", i == 0 ? " of _" : " * _");
    }
}

/* ---- The kinds of clause ---- */

static void add_definition(Draft *d, Name name, Term *body) {
    Arena *arena = d->r->scratch;
    Pretty *text = pretty_new(arena);
    pretty_open(text, BOX_FILL, 2);
    pretty_add(text, "rec %p = %p", spell(d, name), outcome_term(d->r, body));
    pretty_close(text);
    add_clause(d, text);
}

static void add_type(Draft *d, const DataInfo *data) {
    Reducer *r = d->r;
    const char *dot = strrchr(data->name->text, '.'); /* of an inline record, t.C */
    Name name = {dot ? symbol_named(r->explainer->typing->symbols, dot + 1) : data->name};
    Pretty *text =
        pretty_format(r->scratch, "type %p = %s", spell(d, name), data->field_count > 0 ? "{" : "");
    for (uint32_t i = 0; i < data->constructor_count; i++) {
        const ConstructorInfo *info = data->constructors[i];
        pretty_add(text, "%s%p", i > 0 ? " | " : "",
                   spell(d, *naming_constructor(r, (Name){info->name}, info)));
        add_arguments(text, info->arity);
    }
    for (uint32_t i = 0; i < data->field_count; i++) {
        const FieldInfo *info = data->fields[i];
        pretty_add(text, "%s%p%s", info->is_mutable ? "mutable " : "",
                   spell(d, naming_field(r, (Name){info->name}, info)),
                   i + 1 < data->field_count ? "; " : "}");
    }
    add_clause(d, text);
}

static int by_age(const void *left, const void *right) {
    uint32_t a = ((const Mention *)left)->meaning.term->tag.serial;
    uint32_t b = ((const Mention *)right)->meaning.term->tag.serial;
    return (a > b) - (a < b);
}

/* In the order in which they were made, since that is how they compare. */
static void add_exceptions(Draft *d) {
    if (d->tags.count > 1) {
        qsort(d->tags.items, d->tags.count, sizeof(Mention), by_age);
    }
    for (uint32_t i = 0; i < d->tags.count; i++) {
        Pretty *text =
            pretty_format(d->r->scratch, "exception %p", spell(d, d->tags.items[i].name));
        add_arguments(text, d->tags.items[i].arity);
        add_clause(d, text);
    }
}

/* Neighbours with one owner share a clause. */
static void add_borrowed(Draft *d) {
    Pretty *text = NULL;
    for (uint32_t i = 0; i < d->borrowed.count; i++) {
        const Mention *mention = &d->borrowed.items[i];
        const Origin *origin = origin_of(d, mention->space, mention->name);
        const char *separator = text ? ", " : "";
        text = text ? text : pretty_new(d->r->scratch);
        pretty_add(text, "%s%p", separator, spell(d, mention->name));
        if (origin->ordinal > 1) {
            pretty_add(text, " (%u)", origin->ordinal);
        }
        if (i + 1 == d->borrowed.count ||
            origin_of(d, mention[1].space, mention[1].name)->owner != origin->owner) {
            pretty_add(text, " from %p", spell(d, *origin->owner->name));
            add_clause(d, text);
            text = NULL;
        }
    }
}

/* False if it has no origin. */
static bool borrow(Draft *d, Mention mention) {
    guard_check(d->r->guard);
    const Origin *origin = origin_of(d, mention.space, mention.name);
    if (origin && naming_needs_clause(d->r, mention.space, mention.name) &&
        is_new(d, naming_key(d->r, mention.space, mention.name))) {
        borrow(d, (Mention){SPACE_VALUE, *origin->owner->name});
        VECTOR_PUSH(&d->r->sheet, d->borrowed, mention);
    }
    return origin != NULL;
}

/* What a local definition mentions is a part of each line that mentions it. */
static void explain(Draft *d, Mentions *m, Mention mention) {
    Reducer *r = d->r;
    Meaning meaning = mention.meaning;
    if (mention.space != SPACE_TYPE &&
        (!naming_needs_clause(r, mention.space, mention.name) || borrow(d, mention))) {
        return;
    }
    const Symbol *key = naming_key(r, mention.space, mention.name);
    if (!meaning.term) {
        const DataInfo *data = meaning.field ? meaning.field->data : meaning.constructor->data;
        if (is_new(d, data)) {
            add_type(d, data);
        }
    } else if (meaning.term->kind == TERM_TAG && is_new(d, key)) {
        VECTOR_PUSH(&r->sheet, d->tags, mention);
    } else if (term_is_folded(meaning.term)) {
        Term *body = meaning.term->kind == TERM_NAME ? definitions_text(r, meaning.term->definition)
                                                     : rules_unfold_local(r, meaning.term);
        mentions_add(m, body);
        if (is_new(d, key)) {
            add_definition(d, mention.name, body);
        }
    }
}

Clauses legend_draft(Reducer *r, Legend *legend, Term *term, Terms cells) {
    Draft d = {r, legend};
    Mentions m = {r};
    find_origins(&d);
    mentions_add(&m, term);
    for (uint32_t i = 0; i < cells.count; i++) {
        mentions_add(&m, cells.items[i]);
        mentions_add(&m, cells.items[i]->cell.contents);
    }
    for (uint32_t i = 0; i < m.found.count; i++) {
        explain(&d, &m, m.found.items[i]);
    }
    add_exceptions(&d);
    add_borrowed(&d);
    if (r->globals->omits_labels && is_new(&d, legend)) {
        add_clause(&d, pretty_format(r->scratch,
                                     "labels are left out, and optional arguments are options"));
    }
    return d.clauses;
}

void legend_show(Reducer *r, Legend *legend, Clauses clauses, Document *document) {
    for (uint32_t i = 0; i < clauses.keys.count; i++) {
        pointer_map_put(r->scratch, &legend->explained, clauses.keys.items[i], legend);
    }
    Pretty *label = pretty_new(r->scratch);
    pretty_text(label, "   where ");
    for (uint32_t i = 0; i < clauses.lines.count; i++) {
        document_line(document, "%p", clauses.lines.items[i])->label =
            pretty_marked(r->scratch, (Markup){ROLE_FAINT}, label);
    }
}
