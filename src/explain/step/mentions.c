/* The things from outside that a term mentions by name. */
#include "readback.h"

static void add(Mentions *m, Mention mention) {
    const Symbol *key = naming_key(m->r, mention.space, mention.name);
    if (!pointer_map_get(&m->seen, key)) {
        pointer_map_put(&m->r->sheet, &m->seen, key, m);
        VECTOR_PUSH(&m->r->sheet, m->found, mention);
    }
}

static void add_constructor(Mentions *m, Name name, const ConstructorInfo *info) {
    if (info && info->data) {
        add(m, (Mention){SPACE_CONSTRUCTOR, name, {.constructor = (ConstructorInfo *)info}});
    }
}

static void add_tag(Mentions *m, Term *tag, uint32_t arity) {
    if (tag->kind == TERM_TAG) {
        add(m, (Mention){SPACE_CONSTRUCTOR, *naming_of(m->r, tag), {tag}, arity});
    }
}

static void add_field(Mentions *m, Name name, FieldInfo *info) {
    if (info && !field_is_inline(info)) {
        add(m, (Mention){SPACE_FIELD, name, {.field = info}});
    }
}

typedef struct {
    Mentions *m;
    const Term *node;
} PatternVisit;

static void visit_pattern(Pattern *pattern, void *state) {
    const PatternVisit *visit = state;
    const ConstructorInfo *info =
        pattern->kind == PATTERN_CONSTRUCT ? pattern->construct.info : NULL;
    if (info && info->exception) {
        add_tag(visit->m, matching_tag(visit->m->r, visit->node, pattern), info->arity);
    } else if (info) {
        add_constructor(visit->m, pattern->construct.name, info);
    }
    for (uint32_t i = 0; pattern->kind == PATTERN_RECORD && i < pattern->record.count; i++) {
        add_field(visit->m, pattern->record.fields[i].name, pattern->record.fields[i].info);
    }
}

static uint32_t field_count(const Term *term) {
    bool has_one = term->kind == TERM_FIELD || term->kind == TERM_ASSIGN;
    return !term->form->fields ? 0 : has_one ? 1 : term->count - (term->kind == TERM_UPDATE);
}

/* Out of its constructor, nothing else says that an inline record is mutable. */
static void add_inline_record(Mentions *m, const Term *record) {
    for (uint32_t i = 0; i < record->count; i++) {
        FieldInfo *info = record->form->fields[i].info;
        if (info && info->is_mutable && field_is_inline(info)) {
            Name type = {info->data->name};
            add(m, (Mention){SPACE_TYPE, type, {.field = info}});
        }
    }
}

static void add_form(Mentions *m, const Term *term) {
    const Form *form = term->form;
    if (term->kind == TERM_EXCEPTION) {
        add_tag(m, term->parts[0], form->constructor->arity);
    } else if (term->kind == TERM_CONSTRUCT) {
        add_constructor(m, form->name, form->constructor);
    } else if ((term->kind == TERM_ALLOCATE || term->kind == TERM_RECORD) && !m->is_deep) {
        add_inline_record(m, term);
    }
    for (uint32_t i = 0; i < field_count(term); i++) {
        add_field(m, form->fields[i].name, form->fields[i].info);
    }
    for (uint32_t i = 0; i < form->pattern_count; i++) {
        pattern_copy(&m->r->sheet, form->patterns[i], visit_pattern, &(PatternVisit){m, term});
    }
    /* These are bound in the term. */
    for (uint32_t i = 0; term->kind == TERM_DEFINE && i + 1 < term->count; i++) {
        const Name *name = naming_definition(m->r, form->definitions[i]);
        pointer_map_put(&m->r->sheet, &m->seen, naming_key(m->r, SPACE_VALUE, *name), m);
    }
}

/* Returns what is left to look at: the last part, so that a long list takes no stack. */
static Term *add_node(Mentions *m, Term *term) {
    if (term->kind == TERM_TAG) {
        add_tag(m, term, 0);
        return NULL;
    }
    if (term->kind == TERM_NAME || term->kind == TERM_CELL ||
        (term->kind == TERM_FOLDED && term->loose == 0 && !m->is_deep)) {
        add(m, (Mention){SPACE_VALUE, *naming_of(m->r, term), {term}});
        return m->is_deep ? pointer_map_get(&m->r->globals->first_contents, term) : NULL;
    }
    if (term->kind < TERM_FUN) {
        return NULL;
    }
    add_form(m, term);
    for (uint32_t i = 0; i + 1 < term->count; i++) {
        mentions_add(m, term->parts[i]);
    }
    return term->count > 0 ? term->parts[term->count - 1] : NULL;
}

void mentions_add(Mentions *m, Term *term) {
    while (term && !pointer_map_get(&m->seen, term)) {
        guard_check(m->r->guard);
        pointer_map_put(&m->r->sheet, &m->seen, term, m);
        term = add_node(m, term);
    }
}

const Symbol *mention_spelling(Reducer *r, const Mention *mention) {
    const Term *term = mention->meaning.term;
    return term && term->kind == TERM_CELL ? NULL : naming_stem(r, mention->name.symbol);
}
