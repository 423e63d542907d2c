#include "algebra.h"

#include "milner/explain/limits.h"

static const char *whole_scheme(Page *page, TypePrinter *printer, Types quantified, Type *type,
                                Time time) {
    page_spend(page, type, time);
    printer->in_the_past = true;
    printer->time = time;
    return quantified_to_string(printer, quantified, type);
}

static const char *abridged(const Page *page, const char *text) {
    return text_shorten(page->arena, text, LIMIT_DISPLAY_TYPE_WIDTH, page->explainer->notation);
}

const char *algebra_scheme(Page *page, Types quantified, Type *type, Time time) {
    return abridged(page, whole_scheme(page, &page->printer, quantified, type, time));
}

const char *algebra_type(Page *page, Type *type, Time time) {
    return algebra_scheme(page, (Types){0}, type, time);
}

const char *algebra_equation(Page *page, Type *left, Type *right, Time time) {
    const char *first = algebra_type(page, left, time);
    return arena_format(page->arena, "%s = %s", first, algebra_type(page, right, time));
}

const char *algebra_variable(Page *page, Type *variable) {
    return algebra_type(page, variable, TIME_START);
}

const char *algebra_list(Page *page, Types variables) {
    Text text = {.arena = page->arena};
    for (uint32_t i = 0; i < variables.count && text.length / 4 <= LIMIT_DISPLAY_TYPE_WIDTH; i++) {
        text_format(&text, "%s%s", i ? ", " : "", algebra_variable(page, variables.items[i]));
    }
    return abridged(page, text_string(&text));
}

const char *algebra_binding(Page *page, Type *variable, Time time) {
    const char *name = algebra_variable(page, variable);
    return arena_format(page->arena, "%s := %s", name, algebra_type(page, variable, time));
}

const char *algebra_substitution(Page *page, Types variables, Time time) {
    Text text = {.arena = page->arena};
    for (uint32_t i = 0; i < variables.count; i++) {
        Type *variable = variables.items[i];
        if (type_resolve_at(variable, time) != variable) {
            text_format(&text, "%s%s := ", text.length ? ", " : "",
                        algebra_variable(page, variable));
            text_add(&text, whole_scheme(page, &page->printer, (Types){0}, variable, time));
        }
    }
    return arena_format(page->arena, "[%s]", text_string(&text));
}

const char *algebra_instantiated(Page *page, const Event *event, Time time) {
    TypePrinter apart = display_type_printer(page->explainer);
    Types quantified = event->instance.quantified;
    TypePrinter *printer = quantified.items[0]->kept ? &apart : &page->printer;
    return abridged(page, whole_scheme(page, printer, quantified, event->instance.scheme, time));
}

const char *algebra_numbered(const Page *page, uint32_t number) {
    static const char *const SUBSCRIPTS[] = {"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"};
    const char *digits = arena_format(page->arena, "%u", number);
    if (page->explainer->notation != NOTATION_MATH) {
        return arena_format(page->arena, "'t%s", digits);
    }
    Text text = {.arena = page->arena};
    text_add(&text, "α");
    for (; *digits; digits++) {
        text_add(&text, SUBSCRIPTS[*digits - '0']);
    }
    return text_string(&text);
}

void algebra_fix_names(Page *page, Types variables) {
    for (uint32_t i = 0; i < variables.count; i++) {
        if (variables.items[i]->name) {
            algebra_variable(page, variables.items[i]);
        }
    }
    for (uint32_t i = 0; i < variables.count; i++) {
        algebra_variable(page, variables.items[i]);
    }
}

static bool is_binding(const Event *event) {
    return event->kind == EVENT_UNIFY && event->step.rule == UNIFY_BIND;
}

static bool looks_numbered(const Symbol *name) {
    return name->text[0] == 't' && name->length > 1 &&
           strspn(name->text + 1, "0123456789") == name->length - 1;
}

/* A name alone does not tell, since a variable takes the name of one that is bound to it. */
PointerMap algebra_written(Page *page, const InferenceLog *record) {
    PointerMap written = {0};
    for (uint32_t i = 0; i < record->events.count; i++) {
        const Event *event = &record->events.items[i];
        if (event->kind == EVENT_FRESH && event->fresh->name) {
            pointer_map_put(page->arena, &written, event->fresh, event->fresh);
        } else if (is_binding(event) && event->step.left->name &&
                   event->step.left->name == event->step.right->name) {
            pointer_map_put(page->arena, &written, event->step.right, NULL);
        }
    }
    return written;
}

/* The variables that an event may be the first to show. Those that `{ r with … }` may change, and
 * those of a name that `as` or an or-pattern binds, are made with no event of their own. */
static Types introduced_by(Page *page, const Event *event) {
    Typing *typing = page->explainer->typing;
    switch (event->kind) {
    case EVENT_FRESH:
        return type_variables(typing, event->fresh, TIME_START);
    case EVENT_INSTANTIATE:
        return event->instance.fresh;
    case EVENT_ASSUME:
        return event->assumed->polymorphic
                   ? type_variables(typing, event->assumed->type, TIME_START)
                   : (Types){0};
    case EVENT_GENERALISE:
        return event->general.in_type;
    case EVENT_EQUATION:
        if (event->equation.why == WHY_RECORD || event->equation.why == WHY_ALTERNATIVE) {
            Type *sides = type_arrow(typing, event->equation.left, event->equation.right);
            return type_variables(typing, sides, TIME_START);
        }
        return (Types){0};
    default:
        return (Types){0};
    }
}

Types algebra_name_variables(Page *page, const InferenceLog *record) {
    Types variables = {0};
    Types weak = {0};
    PointerMap written = algebra_written(page, record);
    PointerMap seen = {0};
    for (uint32_t i = 0; i < record->events.count; i++) {
        const Event *event = &record->events.items[i];
        Types introduced = introduced_by(page, event);
        for (uint32_t j = 0; j < introduced.count; j++) {
            Type *variable = introduced.items[j];
            if (!variable->kept && !pointer_map_get(&seen, variable)) {
                pointer_map_put(page->arena, &seen, variable, variable);
                VECTOR_PUSH(page->arena, variables, variable);
            }
        }
        if (is_binding(event) && event->step.left->kept) {
            VECTOR_PUSH(page->arena, weak, event->step.left);
        }
    }
    uint32_t number = 0;
    for (uint32_t i = 0; i < variables.count; i++) {
        guard_check(page->arena->guard);
        Type *variable = variables.items[i];
        if (!pointer_map_get(&written, variable) || looks_numbered(variable->name)) {
            type_printer_name(&page->printer, variable, algebra_numbered(page, ++number));
        }
    }
    for (uint32_t i = 0; i < weak.count; i++) {
        VECTOR_PUSH(page->arena, variables, weak.items[i]);
    }
    return variables;
}

void algebra_show_solved(Page *page, Type *type, Time time) {
    const char *built = algebra_type(page, type, TIME_START);
    const char *solved = algebra_type(page, type, time);
    page_step(page);
    if (strcmp(built, solved) == 0) {
        page_line(page, "", "type: %s", built);
    } else {
        page_line(page, "", "type: %s  %s  %s", built, page->glyphs->becomes, solved);
    }
}

void algebra_renaming(Page *page, Symbol *name, Type *type, Time time, Type *answer, Text *pairs) {
    Typing *typing = page->explainer->typing;
    Types old = type_variables(typing, type, time);
    Types new = type_variables(typing, answer, TIME_NOW);
    TypePrinter last = display_type_printer(page->explainer);
    type_to_string(&last, answer); /* names the variables as the last line will */
    size_t start = pairs->length;
    for (uint32_t i = 0; i < old.count && i < new.count &&i <= LIMIT_DISPLAY_TYPE_WIDTH; i++) {
        const char *from = algebra_variable(page, old.items[i]);
        const char *to = type_to_string(&last, new.items[i]);
        if (strcmp(from, to) != 0) {
            const char *separator = pairs->length > start ? ", " : start > 0 ? "; " : "";
            text_format(pairs, "%s%s to %s", separator, from, to);
        }
    }
    if (name && pairs->length > start) {
        text_format(pairs, " for %s", display_name(page->explainer, name));
    }
}

void algebra_show_pairs(Page *page, const Text *pairs) {
    if (pairs->length > 0) {
        page_line(page, "", "rename %s", abridged(page, text_string(pairs)));
    }
}

Time algebra_end(const InferenceLog *record) {
    return record->events.count ? record->events.items[record->events.count - 1].time : TIME_START;
}

void algebra_show_renaming(Page *page, const Run *run) {
    const InferenceLog *record = &run->record;
    Time end = algebra_end(record);
    Text pairs = {.arena = page->arena};
    if (run->inferred.type) {
        algebra_renaming(page, NULL, record->roots.items[0]->type, end, run->inferred.type, &pairs);
    }
    for (uint32_t i = 0; i < record->events.count; i++) {
        const Event *event = &record->events.items[i];
        if (event->kind != EVENT_GENERALISE || event->judgement->item != run->subject) {
            continue;
        }
        const Local *local = event->general.local;
        const Entry *entry = env_find(run->inferred.env, SPACE_VALUE, local->binder->name);
        algebra_renaming(page, entry->name, local->type, end, entry_value(entry)->scheme, &pairs);
    }
    algebra_show_pairs(page, &pairs);
}
