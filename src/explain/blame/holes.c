/* Typed holes: the type wanted at a `_`, and the names in scope that fit it. */
#include "message.h"

#include "milner/syntax/printer.h"
#include "milner/typing/unify.h"

/* Names listed for one hole, and holes reported for one item. */
enum { NAMES_LISTED = 8, HOLES_REPORTED = 20 };

typedef struct {
    Symbol *name;
    Type *type;
} Fit;

typedef VECTOR(Fit) Fits;

/* How a name fits, by what it makes of the variables in the wanted type. */
typedef enum {
    FIT_EXACT,   /* nothing: it fits whatever they stand for */
    FIT_LOOSE,   /* it chooses some of them */
    FIT_PARTIAL, /* it chooses a function for one, as one with further parameters does */
    FIT_COUNT,
} Closeness;

typedef struct {
    Typing *typing;
    Type *wanted;
    Types variables; /* of `wanted` */
    PointerMap seen;
    Fits fits[FIT_COUNT];
} Fitting;

static Closeness closeness(const Fitting *fitting, Closeness at_best) {
    for (uint32_t i = 0; i < fitting->variables.count; i++) {
        Type *variable = fitting->variables.items[i];
        if (type_resolve(variable)->kind == TYPE_ARROW) {
            return FIT_PARTIAL;
        }
        at_best = variable->link ? FIT_LOOSE : at_best;
    }
    return at_best;
}

/* `exit` and `failwith` fit any result because they give none. */
static bool never_returns(Type *type) {
    type = type_resolve(type);
    Type *result = type->kind == TYPE_ARROW ? type_resolve(type->args[1]) : type;
    return type != result && result->kind == TYPE_VAR && result->level == LEVEL_GENERIC &&
           type_resolve(type->args[0])->kind == TYPE_NAMED &&
           type_resolve(type->args[0])->arity == 0;
}

static void try_name(Fitting *fitting, Symbol *name, Type *type, bool polymorphic) {
    Typing *typing = fitting->typing;
    guard_check(typing->guard);
    if (pointer_map_get(&fitting->seen, name)) {
        return;
    }
    pointer_map_put(typing->scratch, &fitting->seen, name, name);
    if (type->kept && never_returns(type)) {
        return;
    }
    TypingMark types = typing_mark(typing);
    ArenaMark memory = arena_mark(typing->scratch);
    Type *instance = polymorphic ? type_instantiate(typing, type, LEVEL_GENERIC) : type;
    bool unknown = type_resolve(instance)->kind == TYPE_VAR &&
                   type_resolve(instance) != type_resolve(fitting->wanted);
    bool fits = unify(typing, instance, fitting->wanted, NULL, NULL);
    Fits *fits_list = &fitting->fits[closeness(fitting, unknown ? FIT_LOOSE : FIT_EXACT)];
    typing_rollback(typing, types);
    arena_release(typing->scratch, memory);
    if (fits) {
        VECTOR_PUSH(typing->scratch, *fits_list, ((Fit){name, type}));
    }
}

/* Moves the names found so far to `all`, the closest first. */
static void append(Fitting *fitting, Fits *all) {
    for (Fits *fits = fitting->fits; fits < fitting->fits + FIT_COUNT; fits++) {
        for (uint32_t i = 0; i < fits->count; i++) {
            VECTOR_PUSH(fitting->typing->scratch, *all, fits->items[i]);
        }
        *fits = (Fits){0};
    }
}

/* The phrase's own names come first, then the environment's from the newest. */
static Fits names_that_fit(Typing *typing, const Hole *hole) {
    Fitting fitting = {.typing = typing,
                       .wanted = hole->type,
                       .variables = type_variables(typing, hole->type, TIME_NOW)};
    Fits all = {0};
    for (const Local *local = hole->scope; local; local = local->previous) {
        try_name(&fitting, local->binder->name, local->type, local->polymorphic);
    }
    append(&fitting, &all);
    if (type_resolve(hole->type)->kind == TYPE_VAR) {
        return all; /* listing the whole environment would tell nothing */
    }
    for (const Entry *entry = hole->env.latest; entry; entry = entry->previous) {
        if (entry->space == SPACE_VALUE) {
            try_name(&fitting, entry->name, entry_value(entry)->scheme, true);
        } else if (entry->space == SPACE_CONSTRUCTOR && entry->constructor->info.arity == 0) {
            try_name(&fitting, entry->name, entry->constructor->result, true);
        }
    }
    append(&fitting, &all);
    return all;
}

static void list_names(Diagnostic *report, TypePrinter *printer, const Hole *hole) {
    Arena *arena = printer->typing->scratch;
    Fits fits = names_that_fit(printer->typing, hole);
    if (fits.count == 0) {
        if (type_resolve(hole->type)->kind != TYPE_VAR) {
            diagnostic_note(arena, report, NOTE_TEXT, (Location){0}, "No name in scope fits.");
        }
        return;
    }
    diagnostic_note(arena, report, NOTE_TEXT, (Location){0}, "Names in scope that fit:");
    for (uint32_t i = 0; i < fits.count && i < NAMES_LISTED; i++) {
        Fit fit = fits.items[i];
        TypePrinter afresh = {
            .typing = printer->typing, .env = printer->env, .notation = printer->notation};
        diagnostic_note(arena, report, NOTE_TEXT, (Location){0}, "  %s : %p",
                        name_to_string(arena, (Name){.symbol = fit.name}, printer->notation),
                        words_type(fit.type->kept ? &afresh : printer, fit.type));
    }
    if (fits.count > NAMES_LISTED) {
        diagnostic_note(arena, report, NOTE_TEXT, (Location){0}, "  and %u more",
                        fits.count - NAMES_LISTED);
    }
}

static Diagnostic *report_hole(Explainer *explainer, const Item *item, const Hole *hole) {
    Arena *arena = explainer->typing->scratch;
    TypePrinter printer = {
        .typing = explainer->typing, .env = hole->env, .notation = explainer->notation};
    Text subject = {.arena = arena};
    text_add(&subject, hole->expr->hole ? "The hole ?" : "This hole");
    text_add_name(&subject, hole->expr->hole ? hole->expr->hole->text : "", explainer->notation);
    Diagnostic *report = diagnostic_new(
        arena, SEVERITY_ERROR, (Location){item->source, hole->expr->span},
        "%s wants a value of type %p.", text_string(&subject),
        pretty_marked(arena, (Markup){.role = ROLE_FOCUS}, words_type(&printer, hole->type)));
    list_names(report, &printer, hole);
    return report;
}

/* In `let x = _ in x + 1` the hole's own type is quantified, and only the use of x says int. So the
 * uses of the definitions round it are applied to it, unless they disagree. */
static void apply_uses(Search *search, const InferenceLog *log, const Hole *hole) {
    TypingMark mark = typing_mark(search->typing);
    Types variables = type_variables(search->typing, hole->type, TIME_NOW);
    for (uint32_t i = 0; i < log->events.count && variables.count > 0; i++) {
        const Event *event = &log->events.items[i];
        int bound = event->kind == EVENT_INSTANTIATE ? bind_instance(search, variables, event) : 0;
        if (bound < 0) {
            typing_rollback(search->typing, mark);
            return;
        }
    }
}

typedef struct {
    const Item *item;
    Diagnostics reports;
} HoleSearch;

static void report_with_uses(Search *search, void *state) {
    HoleSearch *holes = state;
    InferenceLog log = {0};
    InferOptions options = search->explainer->rules;
    options.log = &log;
    Item item = *holes->item;
    Inferred inferred = infer_item(search->typing, search->explainer->env, &item, &options);
    for (uint32_t i = 0; i < inferred.holes.count && !inferred.error; i++) {
        TypingMark mark = typing_mark(search->typing);
        apply_uses(search, &log, &inferred.holes.items[i]);
        Diagnostic *report = report_hole(search->explainer, &item, &inferred.holes.items[i]);
        VECTOR_PUSH(search->arena, holes->reports, report);
        typing_rollback(search->typing, mark);
    }
}

Diagnostics blame_holes(Explainer *explainer, const Item *item, const Inferred *inferred) {
    HoleSearch holes = {item, {0}};
    uint32_t count = inferred->holes.count;
    if (count > 0 && count <= HOLES_REPORTED &&
        item->span.end - item->span.start <= LIMIT_BLAME_SITES &&
        search_within_limits(explainer, report_with_uses, &holes) && holes.reports.count == count) {
        return holes.reports;
    }
    Arena *arena = explainer->typing->scratch;
    Diagnostics reports = {0};
    for (uint32_t i = 0; i < count && i < HOLES_REPORTED; i++) {
        Diagnostic *report = report_hole(explainer, item, &inferred->holes.items[i]);
        if (i + 1 == HOLES_REPORTED && count > HOLES_REPORTED) {
            diagnostic_note(arena, report, NOTE_TEXT, (Location){0},
                            "Only the first %d of this phrase's %u holes are shown.",
                            HOLES_REPORTED, count);
        }
        VECTOR_PUSH(arena, reports, report);
    }
    return reports;
}
