/* A line of :step is cut into its parts by their first tokens, which no ML term has in that order.
 * The terms in the parts are then parsed as any others. */
#include "milner/syntax/step_line.h"
#include "lexer.h"
#include "milner/support/pointer_map.h"

/* The least that a display leaves between a term and what stands beside it. */
enum { WIDE_GAP = 4 };

typedef struct {
    const ParseOptions *outer;
    ParseOptions options;
    const Source *source;
    VECTOR(Token) tokens;  /* the last is the end of the text */
    bool maps_is_operator; /* the user has defined |-> */
    PointerMap values;     /* the names of `where rec` */
    ParseOutcome outcome;  /* the first that is not PARSE_OK */
    StepLine *line;
} LineParser;

/* Tokens by their numbers; `end` is excluded. */
typedef struct {
    uint32_t first, end;
} Part;

static Token token_at(const LineParser *p, uint32_t at) {
    return p->tokens.items[at < p->tokens.count ? at : p->tokens.count - 1];
}

static bool spells(const LineParser *p, uint32_t at, const char *text) {
    Span span = token_at(p, at).span;
    return span.end - span.start == strlen(text) &&
           memcmp(p->source->text + span.start, text, strlen(text)) == 0;
}

static bool is_word(const LineParser *p, uint32_t at) {
    return token_at(p, at).kind == TOKEN_LOWER || token_at(p, at).kind == TOKEN_UPPER;
}

/* ---- Where the parts start ---- */

/* The token after the `M.N.x` or `( + )` at `at`; `at` if there is none. */
static uint32_t after_name(const LineParser *p, uint32_t at) {
    uint32_t last = at;
    while (token_at(p, last).kind == TOKEN_UPPER && spells(p, last + 1, ".")) {
        last += 2;
    }
    return is_word(p, last) ? last + 1
           : spells(p, last, "(") && spells(p, last + 2, ")") && token_at(p, last + 1).symbol &&
                   !is_word(p, last + 1)
               ? last + 3
               : at;
}

static bool starts_place(const LineParser *p, uint32_t at) {
    uint32_t sign = after_name(p, at);
    return sign > at && (spells(p, sign, "↦") || (spells(p, sign, "|->") && !p->maps_is_operator));
}

/* The `from` of `names from`, or 0. */
static uint32_t find_from(const LineParser *p, uint32_t at) {
    for (uint32_t next; (next = after_name(p, at)) > at; at = next + 1) {
        next += spells(p, next, "(") && token_at(p, next + 1).kind == TOKEN_INT ? 3 : 0;
        if (!spells(p, next, ",")) {
            return spells(p, next, "from") ? next : 0;
        }
    }
    return 0;
}

static bool starts_where(const LineParser *p, uint32_t at) {
    return spells(p, at, "where") &&
           (spells(p, at + 1, "rec") || spells(p, at + 1, "exception") ||
            spells(p, at + 1, "type") || find_from(p, at + 1) > 0 ||
            (spells(p, at + 1, "labels") && spells(p, at + 2, "are") && spells(p, at + 3, "left")));
}

static uint32_t after_ellipsis(const LineParser *p, uint32_t at) {
    return spells(p, at, "…")                              ? at + 1
           : spells(p, at, "..") && spells(p, at + 1, ".") ? at + 2
                                                           : at;
}

/* `f output "a"` is ML, so the output must follow a store or stand apart. */
static bool starts_output(const LineParser *p, uint32_t at, bool is_in_term) {
    uint32_t text = after_ellipsis(p, at + 1);
    return spells(p, at, "output") && token_at(p, text).kind == TOKEN_STRING &&
           (token_at(p, text + 1).kind == TOKEN_END_OF_TEXT || starts_where(p, text + 1)) &&
           (token_at(p, at).span.start >= token_at(p, at - 1).span.end + WIDE_GAP ||
            (!is_in_term && spells(p, at - 1, ",")));
}

/* The part that starts at `first`. */
static Part part_from(const LineParser *p, uint32_t first, bool is_term) {
    uint32_t end = is_term || !starts_place(p, first) ? first + 1 : after_name(p, first);
    while (token_at(p, end).kind != TOKEN_END_OF_TEXT && !starts_place(p, end) &&
           !starts_where(p, end) && !starts_output(p, end, is_term)) {
        guard_check(p->options.arena->guard);
        end = after_name(p, end) > end ? after_name(p, end) : end + 1;
    }
    return (Part){first, end};
}

/* ---- Parsing the parts ---- */

static Span span_of(const LineParser *p, Part part) {
    uint32_t start = token_at(p, part.first).span.start;
    return (Span){start, part.end > part.first ? token_at(p, part.end - 1).span.end : start};
}

static void refuse(LineParser *p, Part part, const char *wanted) {
    if (p->outcome.status == PARSE_OK) {
        bool may_go_on = token_at(p, part.first).kind == TOKEN_END_OF_TEXT;
        p->outcome = (ParseOutcome){may_go_on ? PARSE_INCOMPLETE : PARSE_ERROR,
                                    diagnostic_new(p->options.arena, SEVERITY_ERROR,
                                                   (Location){p->source, span_of(p, part)},
                                                   "Syntax error: %s is expected here", wanted)};
    }
}

/* More text can mend only the last part. */
static Items read_items(LineParser *p, Span span, bool is_last) {
    Items items = {0};
    if (p->outcome.status == PARSE_OK) {
        p->outcome = parse_items(&p->options, p->source, span, &items);
        p->outcome.status =
            p->outcome.status == PARSE_INCOMPLETE && !is_last ? PARSE_ERROR : p->outcome.status;
    }
    return p->outcome.status == PARSE_OK ? items : (Items){0};
}

/* NULL after an error. */
static Expr *read_expr(LineParser *p, Part part) {
    Items items = read_items(p, span_of(p, part), part.end + 1 >= p->tokens.count);
    if (items.count != 1 || items.items[0]->kind != ITEM_EXPR) {
        refuse(p, part, "a term");
        return NULL;
    }
    return items.items[0]->expr;
}

/* [mutable] name [(number)] [of _ {* _}] */
static ClauseName read_name(LineParser *p, Part part) {
    ClauseName result = {.ordinal = 1, .is_mutable = spells(p, part.first, "mutable")};
    Part name = {part.first + result.is_mutable};
    name.end = after_name(p, name.first);
    const Expr *expr = name.end > name.first ? read_expr(p, name) : NULL;
    if (!expr || (expr->kind != EXPR_VAR && expr->kind != EXPR_CONSTRUCT)) {
        refuse(p, part, "a name");
        return result;
    }
    result.name = expr->kind == EXPR_VAR ? expr->var.name : expr->construct.name;
    result.span = expr->span;
    Part rest = {name.end, part.end};
    if (spells(p, rest.first, "of")) {
        for (uint32_t at = rest.first; at < rest.end; at++) {
            result.arity += at == rest.first || spells(p, at, "*");
        }
    } else if (rest.first < rest.end) {
        const Expr *number = read_expr(p, rest);
        if (number && number->kind == EXPR_CONSTANT && number->constant.kind == CONSTANT_INT) {
            result.ordinal = (uint32_t)number->constant.integer;
        } else {
            refuse(p, rest, "the end of the name");
        }
    }
    return result;
}

static Clause read_names(LineParser *p, ClauseKind kind, Part part, const char *separator) {
    Clause clause = {kind};
    for (uint32_t at = part.first; at <= part.end || clause.names.count == 0; at++) {
        if (at >= part.end || spells(p, at, separator)) {
            ClauseName name = read_name(p, (Part){part.first, at});
            VECTOR_PUSH(p->options.arena, clause.names, name);
            part.first = at + 1;
        }
    }
    return clause;
}

/* The `=` after the name that starts a part. */
static uint32_t find_equals(LineParser *p, Part part) {
    uint32_t at = after_name(p, part.first);
    if (!spells(p, at, "=")) {
        refuse(p, (Part){at, at + 1}, "`=`");
    }
    return at;
}

/* `part` starts with the word after `where`. */
static Clause read_where(LineParser *p, Part part) {
    Part rest = {part.first + 1, part.end};
    if (spells(p, part.first, "exception")) {
        return read_names(p, CLAUSE_EXCEPTION, rest, ",");
    }
    if (spells(p, part.first, "type")) {
        rest.first = find_equals(p, rest) + 1;
        return spells(p, rest.first, "{") && spells(p, rest.end - 1, "}")
                   ? read_names(p, CLAUSE_RECORD, (Part){rest.first + 1, rest.end - 1}, ";")
                   : read_names(p, CLAUSE_VARIANT, rest, "|");
    }
    bool is_rec = spells(p, part.first, "rec");
    uint32_t sign = is_rec ? find_equals(p, rest) : find_from(p, part.first);
    Clause clause =
        read_names(p, is_rec ? CLAUSE_REC : CLAUSE_FROM, (Part){part.first + is_rec, sign}, ",");
    clause.value = read_expr(p, (Part){sign + 1, part.end});
    return clause;
}

static void read_part(LineParser *p, Part part) {
    part.end -= spells(p, part.end - 1, ",");
    if (starts_place(p, part.first)) {
        Part value = {after_name(p, part.first) + 1, part.end};
        Clause place = read_names(p, CLAUSE_PLACE, (Part){part.first, value.first - 1}, ",");
        bool is_unknown = value.first < value.end && after_ellipsis(p, value.first) == value.end;
        place.value = is_unknown ? NULL : read_expr(p, value);
        VECTOR_PUSH(p->options.arena, p->line->clauses, place);
    } else if (spells(p, part.first, "output")) {
        const Expr *text = read_expr(p, (Part){part.end - 1, part.end});
        p->line->output = text ? text->constant : p->line->output;
    } else if (spells(p, part.first + 1, "labels") && spells(p, part.first + 2, "are")) {
        p->line->omits_labels = true;
    } else {
        Clause clause = read_where(p, (Part){part.first + 1, part.end});
        VECTOR_PUSH(p->options.arena, p->line->clauses, clause);
    }
}

/* ---- The whole line ---- */

/* `K#2` is a value if K is. */
static CapitalMeaning capital_in_line(void *state, Symbol *name) {
    const LineParser *p = state;
    if (pointer_map_get(&p->values, name)) {
        return CAPITAL_VALUE;
    }
    Symbol *stem = symbol_intern(p->options.symbols, name->text, strcspn(name->text, "#"));
    return p->outer->capital(p->outer->scope, stem);
}

static bool module_has_constructor(void *state, Name module, Symbol *name) {
    const ParseOptions *outer = ((const LineParser *)state)->outer;
    return outer->module_has_constructor(outer->scope, module, name);
}

static bool has_type(void *state, Symbol *name) {
    const ParseOptions *outer = ((const LineParser *)state)->outer;
    return outer->has_type(outer->scope, name);
}

/* The tokens are those of lecture notation, since a place is ℓ1 in either dialect. */
static void read_tokens(LineParser *p, Span range) {
    ParseOptions lecture = p->options;
    lecture.dialect = DIALECT_LECTURE;
    Lexer lexer;
    lexer_init(&lexer, &lecture, p->source->text, range);
    p->maps_is_operator = capital_in_line(p, symbol_named(lexer.symbols, "|->")) == CAPITAL_VALUE;
    for (Token token = {TOKEN_ERROR}, last = {0}; token.kind != TOKEN_END_OF_TEXT; last = token) {
        guard_check(lexer.arena->guard);
        lexer_next(&lexer, &token);
        VECTOR_PUSH(lexer.arena, p->tokens, token);
        p->maps_is_operator |=
            last.kind == TOKEN_OPEN_PAREN && spells(p, p->tokens.count - 1, "|->");
        if (last.kind == TOKEN_REC && token.symbol) {
            pointer_map_put(lexer.arena, &p->values, token.symbol, token.symbol);
        }
    }
}

ParseOutcome parse_step_line(const ParseOptions *options, const Source *source, Span range,
                             StepLine *out) {
    *out = (StepLine){0};
    LineParser p = {options,
                    {options->arena, options->symbols, options->dialect, capital_in_line, &p,
                     module_has_constructor, has_type, .numbered_names = true},
                    source,
                    .line = out};
    read_tokens(&p, range);
    uint32_t has_arrow = token_at(&p, 0).kind == TOKEN_ARROW;
    Part term = part_from(&p, has_arrow, true);
    bool is_alone = token_at(&p, term.end).kind == TOKEN_END_OF_TEXT;
    p.options.dialect = is_alone ? options->dialect : DIALECT_LECTURE;
    range.start = has_arrow ? token_at(&p, 0).span.end : range.start;
    out->term = read_items(&p, is_alone ? range : span_of(&p, term), is_alone);
    for (Part part = term; token_at(&p, part.end).kind != TOKEN_END_OF_TEXT;) {
        part = part_from(&p, part.end, false);
        read_part(&p, part);
    }
    return p.outcome;
}
