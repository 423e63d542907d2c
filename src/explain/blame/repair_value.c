/* Repairs of one value: its spelling, its brackets, and what is put round it. */
#include "repair.h"

/* ---- Literals and annotations ---- */

static void respell_string(Search *search, Site *site, Span span, const Constant *string) {
    const char *inside = span_text(search, (Span){span.start + 1, span.end - 1});
    bool number = *inside >= '0' && *inside <= '9' && !inside[strspn(inside, "0123456789.")];
    if (number || strcmp(inside, "true") == 0 || strcmp(inside, "false") == 0) {
        propose(search, REPAIR_UNQUOTE, site, span, inside);
    }
    if (string->length == 1) {
        propose(search, REPAIR_QUOTES, site, span, arena_format(search->arena, "'%s'", inside));
    }
}

/* Whoever writes `**` far from the int that it refuses takes it for an operator on ints. */
static bool is_power_from_afar(const Site *literal) {
    const Site *origin = literal->conflict.wanted_origin;
    return origin && origin->context == AS_OPERATOR && origin->parent != literal->parent &&
           strcmp(site_operator(origin->parent), "**") == 0;
}

static void respell_literal(Search *search, Site *site, const Constant *constant) {
    Arena *arena = search->arena;
    Span span = site_bare_span(search, site);
    const char *text = span_text(search, span);
    bool digits = !text[strspn(text, "-0123456789_.")];
    if (constant->kind == CONSTANT_STRING && *text == '"') {
        respell_string(search, site, span, constant);
    } else if (constant->kind == CONSTANT_CHAR && *text == '\'') {
        propose(search, REPAIR_QUOTES, site, span,
                arena_format(arena, "\"%.*s\"", (int)strlen(text) - 2, text + 1));
    } else if (constant->kind == CONSTANT_INT && digits) {
        Proposal proposal = proposal_new(search, REPAIR_FLOAT_LITERAL, site, NULL);
        proposal.doubtful = is_power_from_afar(site);
        proposal_insert(&proposal, span.end, ".0");
        proposal_try(&proposal);
    } else if (constant->kind == CONSTANT_FLOAT && digits) {
        size_t whole = strcspn(text, ".");
        if (!text[whole + strspn(text + whole, ".0")]) {
            propose(search, REPAIR_INT_LITERAL, site, span, arena_copy_text(arena, text, whole));
        }
    }
}

/* The span of the name that ends a written type; empty if something else does. */
static Span name_span(const Search *search, const TypeExpr *type) {
    const Symbol *name = type->name.symbol;
    Span span = {type->span.end - name->length, type->span.end};
    bool plain = !type->name.module && strcmp(span_text(search, span), name->text) == 0;
    return plain ? span : (Span){0, 0};
}

/* `int ref list` for `int list ref`, and `list int` for `int list`. */
static void reorder_type(Search *search, Site *site, const TypeExpr *type) {
    guard_check(search->typing->guard);
    const TypeExpr *inner = type->count == 1 ? type->args[0] : NULL;
    if (type->kind == TYPE_EXPR_NAMED && inner && inner->kind == TYPE_EXPR_NAMED) {
        Span first = name_span(search, inner);
        Span second = name_span(search, type);
        Proposal proposal = proposal_new(search, REPAIR_TYPE_ORDER, site, NULL);
        if (first.end > 0 && second.end > 0) {
            proposal_replace(&proposal, first, type->name.symbol->text);
            proposal_replace(&proposal, second, inner->name.symbol->text);
        }
        proposal_try(&proposal);
    }
    for (uint32_t i = 0; i < type->count; i++) {
        reorder_type(search, site, type->args[i]);
    }
}

/* ---- Brackets ---- */

typedef struct {
    const char *open, *separator, *close;
} Brackets;

static const Brackets LIST = {"[", ";", "]"};
static const Brackets ARRAY = {"[|", ";", "|]"};
static const Brackets TUPLE = {"(", ",", ")"};

/* `parts` has the things between the brackets as its children. */
static void rebracket(Search *search, Site *site, const Site *parts, const char *separator,
                      Brackets to) {
    Proposal proposal = proposal_new(search, REPAIR_BRACKETS, site, NULL);
    uint32_t count = parts->children.count;
    proposal.doubtful = site_is(site, EXPR_TUPLE);
    proposal_replace(&proposal, (Span){site->span.start, site_child(parts, 0)->span.start},
                     to.open);
    for (uint32_t i = 1; i < count; i++) {
        proposal_replace_between(&proposal, site_child(parts, i - 1)->span,
                                 site_child(parts, i)->span, separator, to.separator);
    }
    proposal_replace(&proposal, (Span){site_child(parts, count - 1)->span.end, site->span.end},
                     to.close);
    proposal_try(&proposal);
}

/* `[a; b]` for `[(a, b)]`. */
static void join_elements(Search *search, Site *list) {
    Site *first = site_child(list, 0);
    Site *last = site_child(list, list->children.count - 1);
    Proposal proposal = proposal_new(search, REPAIR_COMMAS, list, NULL);
    proposal_wrap(&proposal, span_join(first->span, last->span), "(", ")");
    for (uint32_t i = 1; i < list->children.count; i++) {
        Span gap = {site_child(list, i - 1)->span.end, site_child(list, i)->span.start};
        proposal_replace(&proposal, gap, ", ");
    }
    proposal_try(&proposal);
}

static void change_brackets(Search *search, Site *site) {
    TypeHead wanted = site->conflict.wanted;
    uint32_t count = site->children.count;
    if (site_is(site, EXPR_LIST) && count == 1 && site_is_bare(site_child(site, 0), EXPR_TUPLE)) {
        rebracket(search, site, site_child(site, 0), ",", TUPLE);
    } else if (site_is(site, EXPR_LIST) && count > 0 && wanted == HEAD_ARRAY) {
        rebracket(search, site, site, ";", ARRAY);
    } else if (site_is(site, EXPR_ARRAY) && count > 0 && wanted == HEAD_LIST) {
        rebracket(search, site, site, ";", LIST);
    } else if ((site_is(site, EXPR_LIST) && count > 1) ||
               (site_is(site, EXPR_SEQUENCE) && site_has_flag(site, EXPR_PARENTHESISED))) {
        rebracket(search, site, site, ";", TUPLE);
    } else if (site_is(site, EXPR_TUPLE) && wanted == HEAD_LIST) {
        rebracket(search, site, site, ",", LIST);
    }
}

/* ---- Round a value ---- */

/* Whether only an atom can stand where the site is. */
static bool needs_atom(const Site *site) {
    return site->context == AS_ARGUMENT || site->context == AS_CALLEE ||
           site_is(site->parent, EXPR_CONSTRUCT) || *site_operator(site->parent) == '!' ||
           (site_is(site->parent, EXPR_FIELD) && site->position == 0);
}

static void apply_to(Search *search, RepairKind kind, Site *site, const char *function,
                     bool doubtful) {
    Proposal proposal = proposal_new(search, kind, site, NULL);
    proposal.doubtful = doubtful;
    bool inner = !site_is_atom(site);
    bool prefix = *function == '!';
    bool outer = !prefix && needs_atom(site);
    proposal_wrap(&proposal, site->span,
                  arena_format(search->arena, "%s%s%s%s", outer ? "(" : "", function,
                               prefix ? "" : " ", inner ? "(" : ""),
                  arena_format(search->arena, "%s%s", inner ? ")" : "", outer ? ")" : ""));
    proposal_try(&proposal);
}

/* Leaves only the last child of the site. */
static void unwrap(Search *search, RepairKind kind, Site *site) {
    const Site *content = site_child(site, site->children.count - 1);
    bool loose = site->context == AS_BRANCH || site->context == AS_BODY ||
                 site->context == AS_FUNCTION_BODY || site->context == AS_DEFINITION;
    bool enclose =
        !site_is_atom(content) && (needs_atom(site) || !(loose || site_is(content, EXPR_APPLY)));
    Span kept = loose && !site_is(content, EXPR_TUPLE) && content->size < 8 && site_is_call(content)
                    ? site_bare_span(search, content)
                    : content->span;
    Proposal proposal = proposal_new(search, kind, site, NULL);
    proposal.doubtful =
        kind == REPAIR_NO_DEREFERENCE || site->context == AS_SUBJECT ||
        (kind == REPAIR_NO_CONSTRUCTOR && ((content->conflicts && !content->conflict.occurs) ||
                                           site->item != search_last(search))) ||
        site_is(content, kind == REPAIR_NO_LIST ? EXPR_APPLY : EXPR_TUPLE);
    proposal_replace(&proposal, (Span){site->span.start, kept.start}, enclose ? "(" : "");
    if (enclose || kept.end < site->span.end) {
        proposal_replace(&proposal, (Span){kept.end, site->span.end}, enclose ? ")" : "");
    }
    proposal_try(&proposal);
}

static bool is_result(const Site *site) {
    while (site->context == AS_BODY) {
        site = site->parent;
    }
    return site->context == AS_BRANCH;
}

/* `0` and `""` are what people write for nothing, of whatever type. */
static bool is_placeholder(const Site *site) {
    const Constant *constant = site_is(site, EXPR_CONSTANT) ? &site->expr->constant : NULL;
    return constant && (constant->kind == CONSTANT_STRING
                            ? constant->length == 0
                            : constant->kind != CONSTANT_FLOAT && constant->integer == 0);
}

static const struct {
    TypeHead from;
    const char *function;
} CONVERSIONS[] = {
    {HEAD_INT, "string_of_int"},
    {HEAD_FLOAT, "string_of_float"},
    {HEAD_BOOL, "string_of_bool"},
    {HEAD_CHAR, "String.make 1"},
};

/* Left of `=` in a statement, a reference is about to be set, not read. */
static bool is_assigned(const Site *site) {
    const Site *operation = site->parent;
    return strcmp(site_operator(operation), "=") == 0 && site->position == 1 &&
           operation->context != AS_CONDITION && operation->context != AS_OPERAND;
}

/* A branch beside one that builds up a list. */
static bool is_base_case(const Search *search, const Site *site) {
    const Site *whole = site;
    while (whole->context == AS_BODY || whole->context == AS_BRANCH) {
        whole = whole->parent;
    }
    for (uint32_t i = whole->index; is_result(site) && i < whole->index + whole->size; i++) {
        const Site *other = search->sites.items[i];
        if ((site_is(other, EXPR_CONS) || strcmp(site_operator(other), "@") == 0) &&
            is_result(other) && !site_contains(site, other)) {
            return !site_is(site, EXPR_APPLY);
        }
    }
    return false;
}

static void add_brackets(Search *search, Site *site) {
    Span kept = site_is(site, EXPR_TUPLE) ? site->span : site_bare_span(search, site);
    bool last = strcmp(site_operator(site->parent), "@") == 0 && site->position == 2;
    Proposal proposal =
        proposal_new(search, last ? REPAIR_APPENDED_SINGLETON : REPAIR_SINGLETON, site, NULL);
    proposal.doubtful =
        site->conflict.occurs || is_placeholder(site) || !(last || is_base_case(search, site));
    proposal_replace(&proposal, (Span){site->span.start, kept.start}, "[");
    proposal_replace(&proposal, (Span){kept.end, site->span.end}, "]");
    proposal_try(&proposal);
}

static void convert_to_string(Search *search, Site *site) {
    const Site *other = site_child(site->parent, 3 - site->position);
    for (size_t i = 0; i < sizeof CONVERSIONS / sizeof *CONVERSIONS; i++) {
        if (site->conflict.has == CONVERSIONS[i].from) {
            apply_to(search, REPAIR_TO_STRING, site, CONVERSIONS[i].function,
                     is_placeholder(site) || site->conflict.instances > 0 ||
                         (site_is(other, EXPR_CONSTANT) && other->head != HEAD_STRING));
        }
    }
}

/* Whoever wrote `!r` on this very line knows how, and may have meant another name. */
static bool is_read_nearby(const Search *search, const Site *site) {
    Sites uses = binder_uses(search, site_binder(site));
    for (uint32_t i = 0; i < uses.count; i++) {
        if (strcmp(site_operator(uses.items[i]->parent), "!") == 0 &&
            on_one_line(search, uses.items[i]->span, site->span)) {
            return true;
        }
    }
    return false;
}

static bool is_inside(const Site *site, const Symbol *constructor) {
    return site_is(site->parent, EXPR_CONSTRUCT) &&
           site->parent->expr->construct.name.symbol == constructor;
}

static void wrap_value(Search *search, Site *site) {
    const ConflictSummary *conflict = &site->conflict;
    if (conflict->has == HEAD_REF && (site_is(site, EXPR_VAR) || site_is(site, EXPR_FIELD))) {
        apply_to(search, REPAIR_DEREFERENCE, site, "!",
                 is_assigned(site) || site->fitting_unused_locals > 0 ||
                     is_read_nearby(search, site) || conflict->instances > 0);
    }
    if (conflict->wanted == HEAD_REF && site->context == AS_DEFINITION) {
        apply_to(search, REPAIR_MAKE_REF, site, "ref", site->size > 1);
    }
    for (uint32_t i = 0; i < MAX_WRAPPERS && conflict->wrappers[i]; i++) {
        apply_to(search, REPAIR_CONSTRUCTOR, site, conflict->wrappers[i]->text,
                 conflict->occurs || is_inside(site, conflict->wrappers[i]) ||
                     !(is_result(site) || (site->size == 1 && !site_is(site, EXPR_VAR))));
    }
    if (conflict->wanted == HEAD_LIST) {
        add_brackets(search, site);
    }
    if (strcmp(site_operator(site->parent), "^") == 0 && site->parent->children.count == 3) {
        convert_to_string(search, site);
    }
}

/* `if` gives no way out of a function or a loop, so only a result can be meant to have an `else`. */
static void add_else(Search *search, Site *site) {
    const Site *parent = site->parent;
    if (site->context != AS_STATEMENT) {
        Proposal proposal = proposal_new(search, REPAIR_ELSE, site, NULL);
        proposal_insert(&proposal, site_child(site, 1)->span.end, " else _");
        proposal_try(&proposal);
    } else if (site_is(parent, EXPR_SEQUENCE) && site_child(site, 1)->head != HEAD_UNIT) {
        Proposal proposal = proposal_new(search, REPAIR_ELSE_FOR_SEMICOLON, site, NULL);
        const Site *rest = site_child(parent, 1);
        if (!site_is_bare(rest, EXPR_SEQUENCE)) {
            proposal_replace_between(&proposal, site->span, rest->span, ";", " else");
        }
        proposal_try(&proposal);
    }
}

static bool is_compound(const Site *site) {
    return site_is(site, EXPR_LET) || site_is(site, EXPR_MATCH) || site_is(site, EXPR_TRY) ||
           site_is(site, EXPR_IF) || site_is(site, EXPR_SEQUENCE) ||
           site_has_flag(site, EXPR_SUGAR);
}

void repair_value(Search *search, Site *site) {
    if (site->annotation) {
        reorder_type(search, site, site->annotation);
        return;
    }
    if (site->pattern) {
        if (site->pattern->kind == PATTERN_CONSTANT) {
            respell_literal(search, site, &site->pattern->constant);
        }
        return;
    }
    if (site_is(site, EXPR_CONSTANT)) {
        respell_literal(search, site, &site->expr->constant);
    } else if (site_is(site, EXPR_IF) && !site->expr->branch.otherwise) {
        add_else(search, site);
    } else if (site_is(site, EXPR_LIST) && site->children.count == 1 &&
               !site_is_bare(site_child(site, 0), EXPR_TUPLE)) {
        unwrap(search, REPAIR_NO_LIST, site);
    } else if (site_is(site, EXPR_CONSTRUCT) && site->children.count == 1) {
        unwrap(search, REPAIR_NO_CONSTRUCTOR, site);
    } else if (strcmp(site_operator(site), "!") == 0) {
        unwrap(search, REPAIR_NO_DEREFERENCE, site);
    }
    change_brackets(search, site);
    /* A list of one element always has a type, so its place must have refused the first. */
    if (site_is(site, EXPR_LIST) && site->children.count > 1 &&
        search->stop == site_child(site, 0)) {
        join_elements(search, site);
    }
    if (site->conflicts && !is_compound(site)) {
        wrap_value(search, site);
    }
}
