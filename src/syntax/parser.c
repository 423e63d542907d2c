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
} Run;

static void run_rule(void *argument) {
    Run *run = argument;
    Parser *p = &run->parser;
    lexer_init(&p->lexer, p->options, p->source->text, run->range);
    if (run->range.end - run->range.start > sizeof(RecentToken) * RECENT_TOKENS / 4) {
        p->lexer.recent = ARENA_ARRAY(p->arena, RecentToken, RECENT_TOKENS);
    }
    p->item_start = run->range.start;
    p->token.span = (Span){run->range.start, run->range.start};
    advance(p);
    run->rule(p, run->out);
    take(p, TOKEN_TERMINATOR);
    if (!at(p, TOKEN_END_OF_TEXT)) {
        syntax_expected(p, NULL);
    }
}

static ParseOutcome attempt(const ParseOptions *options, const Source *source, Span range,
                            Rule *rule, void *out) {
    Guard *guard = options->arena->guard;
    Run run = {{.arena = options->arena, .options = options, .source = source}, range, rule, out};
    Failure failure = guard_protect(guard, run_rule, &run);
    if (failure == FAILURE_NONE) {
        return (ParseOutcome){PARSE_OK, NULL};
    }
    if (failure != FAILURE_ERROR && failure != FAILURE_LIMIT) {
        guard_rethrow(guard);
    }
    Diagnostic *error = ARENA_NEW(options->arena, Diagnostic);
    *error = *guard->thrown;
    return (ParseOutcome){run.parser.incomplete ? PARSE_INCOMPLETE : PARSE_ERROR, error};
}

/* Under --ocaml, an error that the default dialect would not give says so. */
static ParseOutcome parse(const ParseOptions *options, const Source *source, Span range, Rule *rule,
                          void *out) {
    ParseOutcome outcome = attempt(options, source, range, rule, out);
    if (outcome.status != PARSE_ERROR || options->dialect != DIALECT_OCAML) {
        return outcome;
    }
    ParseOptions lecture = *options;
    lecture.dialect = DIALECT_LECTURE;
    if (strstr(outcome.error->message, "--ocaml") == NULL &&
        strstr(outcome.error->message, "not supported") == NULL &&
        attempt(&lecture, source, range, rule, out).status == PARSE_OK) {
        diagnostic_note(options->arena, outcome.error, NOTE_TEXT, (Location){0},
                        "This reads as lecture notation, which --ocaml turns off.");
    }
    return outcome;
}

static void items_rule(Parser *p, void *out) {
    *(Items *)out = parse_structure(p, true);
}

ParseOutcome parse_items(const ParseOptions *options, const Source *source, Span range,
                         Items *out) {
    *out = (Items){0};
    return parse(options, source, range, items_rule, out);
}

static void scheme_rule(Parser *p, void *out) {
    *(SchemeExpr *)out = parse_quantified_type(p);
}

ParseOutcome parse_scheme(const ParseOptions *options, const Source *source, Span range,
                          SchemeExpr *out) {
    return parse(options, source, range, scheme_rule, out);
}

/* equations ::= [{] type = type {= type} {(, | ;) type = type {= type}} [}] */
static void equations_rule(Parser *p, void *out) {
    EquationExprs equations = {0};
    Opener brace;
    bool braced = at(p, TOKEN_OPEN_RECORD);
    if (braced) {
        open_with(p, &brace);
    }
    do {
        EquationExpr equation = {.right = parse_type(p)};
        expect(p, TOKEN_EQUAL, "`=` and a second type");
        do {
            equation.left = equation.right;
            equation.right = parse_type(p);
            VECTOR_PUSH(p->arena, equations, equation);
        } while (take(p, TOKEN_EQUAL));
    } while (take(p, TOKEN_COMMA) || take(p, TOKEN_SEMICOLON));
    if (braced) {
        close_with(p, TOKEN_CLOSE_RECORD);
    }
    *(EquationExprs *)out = equations;
}

ParseOutcome parse_equations(const ParseOptions *options, const Source *source, Span range,
                             EquationExprs *out) {
    return parse(options, source, range, equations_rule, out);
}

typedef struct {
    TypeExpr **type;
    SchemeExpr *scheme;
} Instance;

/* instance ::= type (of | ≤) scheme */
static void instance_rule(Parser *p, void *out) {
    Instance *instance = out;
    *instance->type = parse_type(p);
    if (!at(p, TOKEN_OF) && !at_symbol(p, "<=")) {
        syntax_expected(p, "`of` and a type scheme");
    }
    advance(p);
    *instance->scheme = parse_quantified_type(p);
}

ParseOutcome parse_instance(const ParseOptions *options, const Source *source, Span range,
                            TypeExpr **type, SchemeExpr *scheme) {
    Instance instance = {type, scheme};
    return parse(options, source, range, instance_rule, &instance);
}
