/* Syntax errors whose repair is sure enough to offer as an edit. */
#include "milner/support/pretty.h"
#include "parse.h"

static void add_edit(const Parser *p, SourceRepair *repair, Span span, const char *replacement) {
    VECTOR_PUSH(p->arena, repair->edits, ((SourceEdit){span, replacement}));
}

static void offer(const Parser *p, Diagnostic *error, SourceRepair repair, const char *title) {
    repair.title = pretty_format(p->arena, "%s", title);
    repair.source = p->source;
    VECTOR_PUSH(p->arena, error->repairs, repair);
}

/* An error at the repair's first edit, or NULL if it has none. */
static Diagnostic *error_for(const Parser *p, SourceRepair repair, const char *message,
                             const char *title) {
    if (repair.edits.count == 0) {
        return NULL;
    }
    Location location = {p->source, repair.edits.items[0].span};
    Diagnostic *error =
        diagnostic_new(p->arena, SEVERITY_ERROR, location, "Syntax error: %s", message);
    offer(p, error, repair, title);
    return error;
}

static uint32_t column_of(const Parser *p, uint32_t offset) {
    uint32_t start = offset;
    while (start > 0 && p->source->text[start - 1] != '\n') {
        start--;
    }
    return offset - start;
}

/* A `let` that lacks its `in` was meant as a definition if it is indented like the one before. */
Diagnostic *repair_stray_semicolons(const Parser *p) {
    bool after_definition = token_has_role((TokenKind)p->definition.kind, STARTS_ITEM);
    uint32_t margin = column_of(p, p->definition.span.start);
    SourceRepair repair = {0};
    VECTOR(uint32_t) open = {0}; /* where each open token starts, the outermost last */
    for (const Opener *opener = p->opener;
         opener != NULL && opener->token.span.start > p->definition.span.start;
         opener = opener->outer) {
        VECTOR_PUSH(p->arena, open, opener->token.span.start);
    }
    Lexer lexer = p->lexer;
    lexer.position = p->definition.span.start;
    for (Token token = {0}; open.count > 0 && lexer.position < lexer.end;) {
        guard_check(p->arena->guard);
        Token last = token;
        lexer_next(&lexer, &token);
        if (token.span.start != open.items[open.count - 1]) {
            continue;
        }
        if (last.kind != TOKEN_SEMICOLON || token.kind != TOKEN_LET ||
            lexer.line_start < last.span.end || token.span.start - lexer.line_start > margin) {
            break;
        }
        add_edit(p, &repair, last.span, after_definition ? "" : ";;");
        open.count--;
    }
    return after_definition
               ? error_for(p, repair,
                           "this `;` makes the next definition a part of this one. Remove it",
                           "Remove the `;`")
               : error_for(
                     p, repair,
                     "this `;` makes the next definition a part of this expression. Write `;;`",
                     "Write `;;`");
}

/* Whether a field's name comes next. */
static bool field_follows(Lexer ahead) {
    Token name;
    Token after;
    lexer_next(&ahead, &name);
    lexer_next(&ahead, &after);
    return name.kind == TOKEN_MUTABLE || name.kind == TOKEN_CLOSE_RECORD ||
           ((token_is_lower(name) || name.kind == TOKEN_UNDERSCORE) &&
            (after.kind == TOKEN_EQUAL || after.kind == TOKEN_COLON || after.kind == TOKEN_COMMA ||
             after.kind == TOKEN_CLOSE_RECORD));
}

Diagnostic *repair_field_commas(const Parser *p) {
    SourceRepair repair = {0};
    Lexer lexer = p->lexer;
    lexer.position = p->opener->token.span.end;
    Token token = p->opener->token;
    for (int depth = 0;
         depth >= 0 && token.kind != TOKEN_END_OF_TEXT && token.kind != TOKEN_TERMINATOR;) {
        guard_check(p->arena->guard);
        lexer_next(&lexer, &token);
        if (token.kind >= TOKEN_OPEN_PAREN && token.kind <= TOKEN_CLOSE_RECORD) {
            depth += token_has_role((TokenKind)token.kind, ENDS_PHRASE) ? -1 : 1;
        } else if (token.kind == TOKEN_COMMA && depth == 0 && field_follows(lexer)) {
            add_edit(p, &repair, token.span, ";");
        }
    }
    bool is_cause = (at(p, TOKEN_COMMA) || at(p, TOKEN_EQUAL) || at(p, TOKEN_COLON)) &&
                    repair.edits.count > 0 &&
                    repair.edits.items[0].span.start <= p->token.span.start;
    return is_cause ? error_for(p, repair, "fields are separated by `;`, not `,`",
                                "Write `;` between the fields")
                    : NULL;
}

void repair_sign(const Parser *p, Diagnostic *error, const char *wanted) {
    static const char *const signs[][3] = {
        {"`->`", "=>", "->"},
        {"`=`", "==", "="},
        {"`=`", ":=", "="},
    };
    for (size_t i = 0; wanted != NULL && i < sizeof signs / sizeof *signs; i++) {
        if (strcmp(wanted, signs[i][0]) == 0 && at_symbol(p, signs[i][1])) {
            SourceRepair repair = {0};
            add_edit(p, &repair, p->token.span, signs[i][2]);
            offer(p, error, repair, arena_format(p->arena, "Write %s", wanted));
        }
    }
}
