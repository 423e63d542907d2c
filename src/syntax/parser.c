/* The parser's entry points, and its handling of tokens and lists. */
#include "parse.h"

void parser_demote_word(Parser *p) {
    if (names_meaning(p, p->token.symbol) == CAPITAL_VALUE) {
        p->token.kind = TOKEN_LOWER;
    }
}

Token parser_peek(const Parser *p, int distance) {
    Lexer ahead = p->lexer;
    Token token = p->token;
    for (int i = 0; i < distance; i++) {
        lexer_next(&ahead, &token);
    }
    return token;
}

void parser_grow_stack(Parser *p, size_t size) {
    p->stack.capacity = 2 * p->stack.capacity + 4 * size;
    char *bytes = arena_alloc(p->arena, p->stack.capacity);
    if (p->stack.size != 0) {
        memcpy(bytes, p->stack.bytes, p->stack.size);
    }
    p->stack.bytes = bytes;
}

/* ---- Running a rule over a whole text ---- */

typedef void Rule(Parser *p, void *out);

typedef struct {
    Parser parser;
    Span range;
    Rule *rule;
    void *out;
} Attempt;

static void run_rule(void *argument) {
    Attempt *attempt = argument;
    Parser *p = &attempt->parser;
    lexer_init(&p->lexer, p->options, p->source->text, attempt->range);
    if (attempt->range.end - attempt->range.start > sizeof(RecentToken) * RECENT_TOKENS / 4) {
        p->lexer.recent = ARENA_ARRAY(p->arena, RecentToken, RECENT_TOKENS);
    }
    p->start = p->item_start = attempt->range.start;
    p->token.span = (Span){attempt->range.start, attempt->range.start};
    advance(p);
    attempt->rule(p, attempt->out);
    take(p, TOKEN_TERMINATOR);
    if (!at(p, TOKEN_END_OF_TEXT)) {
        syntax_expected(p, NULL);
    }
}

static ParseOutcome try_rule(const ParseOptions *options, const Source *source, Span range,
                             Rule *rule, void *out) {
    Guard *guard = options->arena->guard;
    Attempt attempt = {
        {.arena = options->arena, .options = options, .source = source, .in_command = true},
        range,
        rule,
        out};
    Failure failure = guard_protect(guard, run_rule, &attempt);
    if (failure == FAILURE_NONE) {
        return (ParseOutcome){PARSE_OK, NULL};
    }
    if (failure != FAILURE_ERROR && failure != FAILURE_LIMIT) {
        guard_rethrow(guard);
    }
    Diagnostic *error = ARENA_NEW(options->arena, Diagnostic);
    *error = *guard->thrown;
    return (ParseOutcome){attempt.parser.incomplete ? PARSE_INCOMPLETE : PARSE_ERROR, error};
}

/* Under --ocaml, an error that the default dialect would not give says so. */
static ParseOutcome parse(const ParseOptions *options, const Source *source, Span range, Rule *rule,
                          void *out) {
    ParseOutcome outcome = try_rule(options, source, range, rule, out);
    if (outcome.status != PARSE_ERROR || options->dialect != DIALECT_OCAML) {
        return outcome;
    }
    ParseOptions lecture = *options;
    lecture.dialect = DIALECT_LECTURE;
    if (strstr(outcome.error->message, "--ocaml") == NULL &&
        strstr(outcome.error->message, "not supported") == NULL &&
        try_rule(&lecture, source, range, rule, out).status == PARSE_OK) {
        diagnostic_note(options->arena, outcome.error, NOTE_TEXT, (Location){0},
                        "This reads as lecture notation, which --ocaml turns off.");
    }
    return outcome;
}

static void rule_items(Parser *p, void *out) {
    p->in_command = false;
    *(Items *)out = parse_structure(p, true);
}

ParseOutcome parse_items(const ParseOptions *options, const Source *source, Span range,
                         Items *out) {
    *out = (Items){0};
    return parse(options, source, range, rule_items, out);
}

ParseOutcome parse_judgement(const ParseOptions *options, const Source *source, Span range,
                             JudgementExpr *out) {
    return parse(options, source, range, rule_judgement, out);
}

ParseOutcome parse_assumptions(const ParseOptions *options, const Source *source, Span range,
                               AssumptionExprs *out) {
    return parse(options, source, range, rule_assumptions, out);
}

ParseOutcome parse_scheme(const ParseOptions *options, const Source *source, Span range,
                          SchemeExpr *out) {
    return parse(options, source, range, rule_scheme, out);
}

ParseOutcome parse_equations(const ParseOptions *options, const Source *source, Span range,
                             EquationExprs *out) {
    return parse(options, source, range, rule_equations, out);
}

ParseOutcome parse_instance(const ParseOptions *options, const Source *source, Span range,
                            TypeExpr **type, SchemeExpr *scheme) {
    return parse(options, source, range, rule_instance, &(InstanceTargets){type, scheme});
}
