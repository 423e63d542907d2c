/* What files, phrases and modules consist of. */
#include "milner/syntax/printer.h"
#include "parse.h"

static Item *item_start(Parser *p) {
    Item *item = ARENA_NEW(p->arena, Item);
    item->source = p->source;
    item->span = p->token.span;
    item->doc = lexer_comment_above(&p->lexer, item->span.start);
    return item;
}

static Item *item_finish(const Parser *p, Item *item) {
    item->span.end = p->previous_end;
    return item;
}

Item *parse_local_item(Parser *p) {
    Item *item = item_start(p);
    if (at(p, TOKEN_EXCEPTION)) {
        parse_exception_definition(p, item);
    } else if (at(p, TOKEN_MODULE)) {
        parse_module_item(p, item, false);
    } else {
        parse_open_item(p, item, false);
    }
    return item_finish(p, item);
}

/* declaration ::= (val | external) name : type */
static void parse_declaration(Parser *p, Item *item) {
    item->kind = at(p, TOKEN_VAL) ? ITEM_VAL : ITEM_EXTERNAL;
    advance(p);
    if (!token_is_lower(p->token) && !at(p, TOKEN_OPEN_PAREN)) {
        syntax_expected(p, "the name of a value");
    }
    Pattern *name = parse_simple_pattern(p);
    if (name->kind != PATTERN_VAR) {
        syntax_error(p, name->span, "expected a name");
    }
    item->external.binder = name->alias.binder;
    expect(p, TOKEN_COLON, "`:` and the value's type");
    item->external.type = parse_type(p);
}

/* external ::= declaration = string */
static void parse_external(Parser *p, Item *item) {
    if (p->options->dialect != DIALECT_LIBRARY) {
        syntax_unsupported(p, p->token.span, "`external` declarations");
    }
    parse_declaration(p, item);
    expect(p, TOKEN_EQUAL, "`=`");
    if (!at(p, TOKEN_STRING)) {
        syntax_expected(p, "the name of a primitive, as a string");
    }
    item->external.binder->primitive = parse_literal(p).bytes;
}

/* directive ::= # name [string | [-] int | true | false | {Module .} (name | ( operator ))] */
static void parse_directive(Parser *p, Item *item) {
    advance(p);
    item->kind = ITEM_DIRECTIVE;
    item->directive.name = p->token.symbol;
    expect(p, TOKEN_LOWER, "the name of a directive");
    uint32_t start = p->token.span.start;
    if (at(p, TOKEN_STRING)) {
        item->directive.argument = parse_literal(p).bytes;
        return;
    }
    const Name *module = parse_qualifier(p);
    if (at(p, TOKEN_OPEN_PAREN)) {
        Opener opener;
        const char *path = module != NULL ? name_to_string(p->arena, *module, NOTATION_ML) : "";
        open_with(p, &opener);
        const Symbol *name = parse_operator_name(p);
        if (name == NULL) {
            syntax_expected(p, "an operator");
        }
        item->directive.argument =
            arena_format(p->arena, "%s%s%s", path, module != NULL ? "." : "", name->text);
        return;
    }
    if (at_symbol(p, "-") && parser_peek(p, 1).kind == TOKEN_INT) {
        advance(p);
    }
    if (token_is_lower(p->token) || at(p, TOKEN_UPPER) || at(p, TOKEN_INT) || at(p, TOKEN_TRUE) ||
        at(p, TOKEN_FALSE)) {
        advance(p);
        item->directive.argument =
            arena_copy_text(p->arena, p->source->text + start, p->previous_end - start);
    }
}

/* let ::= (let | letrec) bindings [in seq] */
static void parse_let(Parser *p, Item *item, bool expression_allowed) {
    bool recursive = at(p, TOKEN_LETREC);
    advance(p);
    item->kind = ITEM_LET;
    item->let = parse_bindings(p, recursive);
    if (!at(p, TOKEN_IN)) {
        return;
    }
    if (!expression_allowed) {
        syntax_error(p, p->token.span,
                     "this `in` makes an expression, which needs `;;` between it and the "
                     "definition before. If it belongs inside that one, an `in` is missing there");
    }
    advance(p);
    Expr *let = expr_new(p, EXPR_LET, item->span);
    let->let.bindings = item->let;
    item->kind = ITEM_EXPR;
    item->expr = parse_sequence_after(p, let);
}

static bool at_local_item(const Parser *p) {
    TokenKind next = (TokenKind)parser_peek(p, 1).kind;
    return next == TOKEN_OPEN || next == TOKEN_EXCEPTION || next == TOKEN_MODULE;
}

/* Slides define a name without `let`: `I = S K K`, `id = λx.x`. As a comparison the first has an
 * unbound constructor and the second can only raise. */
static bool at_bare_definition(const Parser *p) {
    if (!p->lexer.lecture || p->opener != NULL ||
        (!at(p, TOKEN_LOWER) && !at_bindable_capital(p)) || parser_peek(p, 1).kind != TOKEN_EQUAL) {
        return false;
    }
    TokenKind value = (TokenKind)parser_peek(p, 2).kind;
    return value == TOKEN_LAMBDA || value == TOKEN_MU ||
           (at(p, TOKEN_UPPER) && names_meaning(p, p->token.symbol) == CAPITAL_UNKNOWN);
}

/* item ::= let | types | exception | module | open | external | directive | seq */
static Item *parse_item(Parser *p, bool expression_allowed) {
    p->definition = p->token;
    if (at(p, TOKEN_EXCEPTION) || at(p, TOKEN_MODULE) || at(p, TOKEN_OPEN) ||
        at(p, TOKEN_INCLUDE)) {
        return parse_local_item(p);
    }
    Item *item = item_start(p);
    if (at(p, TOKEN_TYPE)) {
        parse_type_definitions(p, item, false);
    } else if (at(p, TOKEN_EXTERNAL)) {
        parse_external(p, item);
    } else if (at(p, TOKEN_HASH)) {
        parse_directive(p, item);
    } else if (at(p, TOKEN_LETREC) ||
               (at(p, TOKEN_LET) && !(expression_allowed && at_local_item(p)))) {
        parse_let(p, item, expression_allowed);
    } else if (at_bare_definition(p)) {
        if (!p->in_command) {
            syntax_error(p, p->token.span, "a definition starts with `let`: write `let %s = ...`",
                         syntax_quote(p, p->token.span));
        }
        item->kind = ITEM_LET;
        item->let = parse_bindings(p, false);
    } else {
        item->expr = parse_sequence(p);
    }
    return item_finish(p, item);
}

/* structure ::= {item | ;;}        An expression must come first or after `;;`. */
Items parse_structure(Parser *p, bool is_toplevel) {
    size_t base = p->stack.size;
    for (bool expression_allowed = true;; expression_allowed = false) {
        while (take(p, TOKEN_TERMINATOR)) {
            expression_allowed = true;
        }
        if (is_toplevel && (expression_allowed || at_role(p, STARTS_ITEM))) {
            p->item_start = p->token.span.start;
        }
        if (!at_role(p, expression_allowed ? STARTS_ITEM | STARTS_EXPR : STARTS_ITEM) ||
            (at(p, TOKEN_HASH) && !is_toplevel)) {
            break;
        }
        p->lexer.item_flags = 0;
        bool opened_before = p->names.hidden_opened;
        Item *item = parse_item(p, expression_allowed);
        if (item->kind != ITEM_OPEN && item->kind != ITEM_INCLUDE) {
            p->names.hidden_opened = opened_before;
        }
        if (p->options->dialect == DIALECT_LIBRARY) {
            item->flags = p->lexer.item_flags;
        }
        p->lexer.item_flags = 0;
        if (is_toplevel) {
            depth_check_item(p, item);
        }
        PARSER_PUSH(p, Item *, item);
    }
    Items items = {0};
    items.items = PARSER_POP(p, Item *, base, &items.count);
    return items;
}

/* specification ::= declaration | types | exception | module | open        NULL if there is none. */
static Item *parse_specification(Parser *p) {
    Item *item = item_start(p);
    if (at(p, TOKEN_VAL)) {
        parse_declaration(p, item);
    } else if (at(p, TOKEN_TYPE)) {
        parse_type_definitions(p, item, true);
    } else if (at(p, TOKEN_EXCEPTION)) {
        parse_exception_definition(p, item);
        if (item->exception.alias != NULL) {
            syntax_error(p, span_from(p, item->span.start),
                         "a signature declares an exception without `=`");
        }
    } else if (at(p, TOKEN_MODULE)) {
        parse_module_item(p, item, true);
    } else if (at(p, TOKEN_OPEN) || at(p, TOKEN_INCLUDE)) {
        parse_open_item(p, item, true);
    } else if (at(p, TOKEN_EXTERNAL)) {
        syntax_unsupported(p, p->token.span, "`external` declarations");
    } else {
        return NULL;
    }
    return item_finish(p, item);
}

/* specifications ::= {specification | ;;} */
Items parse_specifications(Parser *p) {
    size_t base = p->stack.size;
    for (;;) {
        if (take(p, TOKEN_TERMINATOR)) {
            continue;
        }
        Item *item = parse_specification(p);
        if (item == NULL) {
            break;
        }
        PARSER_PUSH(p, Item *, item);
    }
    if (at(p, TOKEN_LET)) {
        syntax_error(p, p->token.span, "a signature has no `let`: write `val name : type`");
    }
    Items items = {0};
    items.items = PARSER_POP(p, Item *, base, &items.count);
    return items;
}
