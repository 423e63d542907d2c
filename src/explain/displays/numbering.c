#include "numbering.h"

#include "formula.h"
#include "log_query.h"

#include "milner/explain/limits.h"

const char *numbering_name(const Display *display, uint32_t number) {
    static const char *const SUBSCRIPTS[] = {"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"};
    const char *digits = arena_format(display->arena, "%u", number);
    if (display->explainer->notation != NOTATION_MATH) {
        return arena_format(display->arena, "'t%s", digits);
    }
    Text text = {.arena = display->arena};
    text_add(&text, "α");
    for (; *digits; digits++) {
        text_add(&text, SUBSCRIPTS[*digits - '0']);
    }
    return text_string(&text);
}

/* The free variables of the Γ that W started with, oldest first. */
static Types context_variables(const Display *display, const InferenceLog *log) {
    Types newest_first = {0};
    for (const Local *local = log->roots.count ? log->roots.items[0]->scope : NULL; local;
         local = local->previous) {
        Types all = type_variables(display->typing, local->type, TIME_START);
        Types free = types_without(display->arena, all, local->quantified);
        for (uint32_t i = free.count; i-- > 0;) {
            VECTOR_PUSH(display->arena, newest_first, free.items[i]);
        }
    }
    Types variables = {0};
    for (uint32_t i = newest_first.count; i-- > 0;) {
        VECTOR_PUSH(display->arena, variables, newest_first.items[i]);
    }
    return variables;
}

/* A name alone does not tell, since a variable takes the name of one that is bound to it. */
PointerMap numbering_written(const Display *display, const InferenceLog *log) {
    PointerMap written = {0};
    Types assumed = context_variables(display, log);
    for (uint32_t i = 0; i < assumed.count; i++) {
        Type *variable = assumed.items[i];
        pointer_map_put(display->arena, &written, variable, variable->name ? variable : NULL);
    }
    for (uint32_t i = 0; i < log->events.count; i++) {
        const Event *event = &log->events.items[i];
        if (event->kind == EVENT_FRESH && event->fresh->name) {
            pointer_map_put(display->arena, &written, event->fresh, event->fresh);
        } else if (event_binds(event) && event->step.left->name &&
                   event->step.left->name == event->step.right->name) {
            pointer_map_put(display->arena, &written, event->step.right, NULL);
        }
    }
    return written;
}

/* The variables that an event may be the first to show. Not all are made with an event of their own:
 * `{ r with … }`, `as` and a GADT's match make some without. */
static Types introduced_by(Display *display, const Event *event) {
    Typing *typing = display->typing;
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
        return type_variables(
            typing, type_arrow(typing, event->equation.left, event->equation.right), TIME_START);
    case EVENT_ENTER:
    case EVENT_LEAVE:
    case EVENT_UNIFY:
        break;
    }
    return (Types){0};
}

static void add_unseen(Arena *arena, Types *all, PointerMap *seen, Types introduced) {
    for (uint32_t i = 0; i < introduced.count; i++) {
        Type *variable = introduced.items[i];
        if (!variable->kept && !pointer_map_get(seen, variable)) {
            pointer_map_put(arena, seen, variable, variable);
            VECTOR_PUSH(arena, *all, variable);
        }
    }
}

static bool is_written(const PointerMap *written, const Type *variable) {
    return pointer_map_get(written, variable) || (variable->rigid && variable->name);
}

/* The numbers pass over any name that was written. */
static void name_variables(Display *display, Types variables, const PointerMap *written) {
    SymbolTable *symbols = display->typing->symbols;
    PointerMap taken = {0};
    for (uint32_t i = 0; i < variables.count; i++) {
        if (is_written(written, variables.items[i])) {
            const Pretty *name = formula_variable(display, variables.items[i]);
            Symbol *key = symbol_named(symbols, pretty_string(display->arena, name));
            pointer_map_put(display->arena, &taken, key, key);
        }
    }
    for (uint32_t i = 0, number = 0; i < variables.count; i++) {
        guard_check(display->typing->guard);
        if (!is_written(written, variables.items[i])) {
            Symbol *name = NULL;
            do {
                name = symbol_named(symbols, numbering_name(display, ++number));
            } while (pointer_map_get(&taken, name));
            type_printer_name(&display->printer, variables.items[i], name->text);
        }
    }
}

Types numbering_assign(Display *display, const InferenceLog *log) {
    Types variables = {0};
    Types weak = {0};
    PointerMap written = numbering_written(display, log);
    PointerMap seen = {0};
    add_unseen(display->arena, &variables, &seen, context_variables(display, log));
    for (uint32_t i = 0; i < log->events.count; i++) {
        const Event *event = &log->events.items[i];
        add_unseen(display->arena, &variables, &seen, introduced_by(display, event));
        if (event_binds(event) && event->step.left->kept) {
            VECTOR_PUSH(display->arena, weak, event->step.left);
        }
    }
    name_variables(display, variables, &written);
    for (uint32_t i = 0; i < weak.count; i++) {
        VECTOR_PUSH(display->arena, variables, weak.items[i]);
    }
    return variables;
}

void numbering_rename(Display *display, Symbol *name, Type *type, Time time, Type *answer,
                      Pretty *pairs) {
    Arena *arena = display->arena;
    Types before = type_variables(display->typing, type, time);
    Types after = type_variables(display->typing, answer, TIME_NOW);
    TypePrinter last = display_type_printer(display->explainer);
    type_to_string(&last, answer); /* names the variables as the last line will */
    int start = pretty_width(pairs);
    for (uint32_t i = 0; i < before.count && i < after.count && i <= LIMIT_DISPLAY_TYPE_WIDTH;
         i++) {
        const Pretty *from = formula_variable(display, before.items[i]);
        Pretty *to = pretty_new(arena);
        print_type(&last, to, after.items[i]);
        if (strcmp(pretty_string(arena, from), pretty_string(arena, to)) != 0) {
            const char *separator = pretty_width(pairs) > start ? ", " : start > 0 ? "; " : "";
            pretty_add(pairs, "%s%p to %p", separator, from, to);
        }
    }
    if (name && pretty_width(pairs) > start) {
        pretty_add(pairs, " for %p",
                   display_word(display, ROLE_CODE, display_name(display->explainer, name)));
    }
}

void numbering_show_pairs(Display *display, const Pretty *pairs) {
    if (pretty_width(pairs) > 0) {
        document_line(display->document, "rename %p", formula_abridged(display, pairs));
    }
}

void numbering_show_renaming(Display *display, const InferenceRun *run) {
    const InferenceLog *log = &run->log;
    Time end = log_end(log);
    Pretty *pairs = pretty_new(display->arena);
    if (run->inferred.type) {
        Typing *typing = display->typing;
        numbering_rename(display, NULL,
                         sequent_with_type(&run->sequent, typing, log->roots.items[0]->type), end,
                         sequent_with_type(&run->sequent, typing, run->inferred.type), pairs);
    }
    for (uint32_t i = 0; i < log->events.count; i++) {
        const Event *event = &log->events.items[i];
        if (event->kind != EVENT_GENERALISE || event->judgement->item != run->subject->item) {
            continue;
        }
        const Local *local = event->general.local;
        const Entry *entry = env_find(run->inferred.env, SPACE_VALUE, local->binder->name);
        numbering_rename(display, entry->name, local->type, end, entry_value(entry)->scheme, pairs);
    }
    numbering_show_pairs(display, pairs);
}
