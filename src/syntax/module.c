/* Modules and their types, and the items that define, open and include them. */
#include "parse.h"

static ModuleExpr *parse_module_expr(Parser *p);
static SignatureExpr *parse_signature(Parser *p);

static ModuleExpr *module_new(Parser *p, ModuleExpr module, uint32_t start) {
    module.span = span_from(p, start);
    return memcpy(ARENA_NEW(p->arena, ModuleExpr), &module, sizeof module);
}

static SignatureExpr *signature_new(Parser *p, SignatureExpr signature, uint32_t start) {
    signature.span = span_from(p, start);
    return memcpy(ARENA_NEW(p->arena, SignatureExpr), &signature, sizeof signature);
}

/* NULL for `_`. */
static Symbol *parse_module_name(Parser *p) {
    Symbol *name = at(p, TOKEN_UPPER) ? p->token.symbol : NULL;
    if (!take(p, TOKEN_UNDERSCORE)) {
        expect(p, TOKEN_UPPER, "the name of a module, which starts with a capital");
    }
    return name;
}

/* parameter ::= ( )  |  ( (Module | _) : signature )
 *
 * Each is a level of nesting, which the caller ends after the functor's body. */
static FunctorParameter parse_parameter(Parser *p) {
    Opener opener;
    FunctorParameter parameter = {0};
    if (!at(p, TOKEN_OPEN_PAREN)) {
        syntax_expected(p, "a functor's parameter, as in `(X : S)`");
    }
    nest(p);
    open_with(p, &opener);
    if (!at(p, TOKEN_CLOSE_PAREN)) {
        parameter.name = parse_module_name(p);
        expect(p, TOKEN_COLON, "`:` and the parameter's signature");
        parameter.type = parse_signature(p);
        names_hide_module(p, parameter.name);
    }
    close_with(p, TOKEN_CLOSE_PAREN);
    return parameter;
}

/* block ::= struct structure end  |  sig specifications end */
static Items parse_block(Parser *p) {
    Opener opener;
    uint32_t constructors = p->names.constructors.count;
    open_with(p, &opener);
    Items items =
        opener.token.kind == TOKEN_SIG ? parse_specifications(p) : parse_structure(p, false);
    close_with(p, TOKEN_END);
    names_leave_module(p, constructors);
    return items;
}

/* ---- Signatures ---- */

/* constraint ::= type parameters name (= | :=) [private] type  |  module path (= | :=) path */
static WithConstraint parse_constraint(Parser *p) {
    uint32_t start = p->token.span.start;
    WithConstraint constraint = {0};
    if (take(p, TOKEN_TYPE)) {
        constraint.type = ARENA_NEW(p->arena, TypeDefinition);
        *constraint.type = parse_type_constraint(p, &constraint.name);
        constraint.substitutes = constraint.type->substitutes;
    } else {
        expect(p, TOKEN_MODULE, "`type` or `module`");
        if (at(p, TOKEN_TYPE)) {
            syntax_unsupported(p, p->token.span, "constraints on module types");
        }
        constraint.name = parse_capitalised_name(p, "the name of a module");
        constraint.substitutes = take(p, TOKEN_COLON_EQUAL);
        if (!constraint.substitutes) {
            expect(p, TOKEN_EQUAL, "`=` or `:=`");
        }
        constraint.module = parse_applied_path(p);
    }
    constraint.span = span_from(p, start);
    return constraint;
}

/* simple ::= block  |  name  |  module type of module  |  ( signature ) */
static SignatureExpr *parse_simple_signature(Parser *p) {
    uint32_t start = p->token.span.start;
    if (at(p, TOKEN_SIG)) {
        return signature_new(p, (SignatureExpr){.kind = SIGNATURE_SIG, .items = parse_block(p)},
                             start);
    }
    if (take(p, TOKEN_MODULE)) {
        expect(p, TOKEN_TYPE, "`type of` and a module");
        expect(p, TOKEN_OF, "`of` and a module");
        nest(p);
        ModuleExpr *module = parse_module_expr(p);
        unnest(p);
        return signature_new(p, (SignatureExpr){.kind = SIGNATURE_TYPE_OF, .type_of = module},
                             start);
    }
    if (at(p, TOKEN_OPEN_PAREN)) {
        Opener opener;
        open_with(p, &opener);
        SignatureExpr *signature = parse_signature(p);
        close_with(p, TOKEN_CLOSE_PAREN);
        signature->span = span_from(p, start);
        return signature;
    }
    const Name *module = parse_applied_qualifier(p);
    Name name = {.symbol = p->token.symbol, .module = module};
    if (!take(p, TOKEN_LOWER)) {
        expect(p, TOKEN_UPPER, "`sig` or the name of a signature");
    }
    return signature_new(p, (SignatureExpr){.kind = SIGNATURE_NAME, .name = name}, start);
}

/* constrained ::= simple {with constraint {and constraint}} */
static SignatureExpr *parse_constrained(Parser *p) {
    uint32_t nesting = p->nesting;
    SignatureExpr *signature = parse_simple_signature(p);
    for (bool first = true; take(p, TOKEN_WITH) || (!first && take(p, TOKEN_AND)); first = false) {
        nest(p);
        SignatureExpr with = {.kind = SIGNATURE_WITH, .with = {signature, parse_constraint(p)}};
        signature = signature_new(p, with, signature->span.start);
    }
    p->nesting = nesting;
    return signature;
}

/* The type of a functor of the parameters that stand before `separator`, if there are any. */
static SignatureExpr *parse_functor_type(Parser *p, TokenKind separator) {
    guard_check(p->arena->guard);
    uint32_t start = p->token.span.start;
    if (!at(p, TOKEN_OPEN_PAREN)) {
        expect(p, separator, separator == TOKEN_ARROW ? "`->`" : "`:` and the module's signature");
        return parse_signature(p);
    }
    SignatureExpr functor = {.kind = SIGNATURE_FUNCTOR, .functor.parameter = parse_parameter(p)};
    functor.functor.result = parse_functor_type(p, separator);
    unnest(p);
    return signature_new(p, functor, start);
}

/* Takes `functor`, and checks that a parameter follows. */
static bool take_functor(Parser *p) {
    if (!take(p, TOKEN_FUNCTOR)) {
        return false;
    }
    if (!at(p, TOKEN_OPEN_PAREN)) {
        syntax_expected(p, "a functor's parameter, as in `(X : S)`");
    }
    return true;
}

/* signature ::= functor parameter {parameter} -> signature  |  constrained [-> signature] */
static SignatureExpr *parse_signature(Parser *p) {
    guard_check(p->arena->guard);
    uint32_t start = p->token.span.start;
    p->names.hidden_count++;
    if (take_functor(p)) {
        SignatureExpr *functor = parse_functor_type(p, TOKEN_ARROW);
        functor->span.start = start;
        return functor;
    }
    SignatureExpr *signature = parse_constrained(p);
    if (!take(p, TOKEN_ARROW)) {
        return signature;
    }
    nest(p);
    SignatureExpr functor = {.kind = SIGNATURE_FUNCTOR,
                             .functor = {{NULL, signature}, parse_signature(p)}};
    unnest(p);
    return signature_new(p, functor, start);
}

/* ---- Modules ---- */

static ModuleExpr *seal(Parser *p, ModuleExpr *module, SignatureExpr *type, uint32_t start) {
    return module_new(p, (ModuleExpr){.kind = MODULE_SEALED, .sealed = {module, type}}, start);
}

/* group ::= ( module [: signature] )        NULL for the `()` of an argument. */
static ModuleExpr *parse_group(Parser *p, bool is_argument) {
    Opener opener;
    uint32_t start = p->token.span.start;
    open_with(p, &opener);
    if (at(p, TOKEN_VAL)) {
        syntax_unsupported(p, p->token.span, "first-class modules");
    }
    ModuleExpr *module = is_argument && at(p, TOKEN_CLOSE_PAREN) ? NULL : parse_module_expr(p);
    if (take(p, TOKEN_COLON)) {
        module = seal(p, module, parse_signature(p), start);
    }
    close_with(p, TOKEN_CLOSE_PAREN);
    if (module != NULL && module->kind == MODULE_SEALED) {
        module->span = span_from(p, start);
    }
    return module;
}

static ModuleExpr *parse_simple_module(Parser *p) {
    uint32_t start = p->token.span.start;
    if (at(p, TOKEN_OPEN_PAREN)) {
        return parse_group(p, false);
    }
    if (at(p, TOKEN_STRUCT)) {
        return module_new(p, (ModuleExpr){.kind = MODULE_STRUCT, .items = parse_block(p)}, start);
    }
    Name name = parse_capitalised_name(p, "`struct` or the name of a module");
    names_mention_module(p, name);
    return module_new(p, (ModuleExpr){.kind = MODULE_NAME, .name = name}, start);
}

/* rest ::= {parameter} -> module  |  {parameter} [: signature] = module */
static ModuleExpr *parse_functor(Parser *p, TokenKind separator) {
    guard_check(p->arena->guard);
    uint32_t start = p->token.span.start;
    if (at(p, TOKEN_OPEN_PAREN)) {
        ModuleExpr functor = {.kind = MODULE_FUNCTOR, .functor.parameter = parse_parameter(p)};
        functor.functor.body = parse_functor(p, separator);
        unnest(p);
        return module_new(p, functor, start);
    }
    SignatureExpr *type =
        separator == TOKEN_EQUAL && take(p, TOKEN_COLON) ? parse_signature(p) : NULL;
    expect(p, separator, separator == TOKEN_ARROW ? "`->`" : "`=`");
    ModuleExpr *body = parse_module_expr(p);
    return type != NULL ? seal(p, body, type, body->span.start) : body;
}

/* module ::= functor parameter rest  |  (block | path | group) {group | ( )} */
static ModuleExpr *parse_module_expr(Parser *p) {
    guard_check(p->arena->guard);
    uint32_t start = p->token.span.start;
    if (take_functor(p)) {
        ModuleExpr *functor = parse_functor(p, TOKEN_ARROW);
        functor->span.start = start;
        return functor;
    }
    uint32_t nesting = p->nesting;
    ModuleExpr *module = parse_simple_module(p);
    while (at(p, TOKEN_OPEN_PAREN)) {
        nest(p);
        p->names.hidden_count++;
        ModuleExpr apply = {.kind = MODULE_APPLY, .apply = {module, parse_group(p, true)}};
        module = module_new(p, apply, start);
    }
    p->nesting = nesting;
    return module;
}

/* ---- Items ---- */

/* module-type ::= module type name [= signature] */
static void parse_module_type(Parser *p, Item *item) {
    item->kind = ITEM_MODULE_TYPE;
    item->module.name = p->token.symbol;
    if (!take(p, TOKEN_LOWER)) {
        expect(p, TOKEN_UPPER, "the name of a signature");
    }
    if (at(p, TOKEN_COLON_EQUAL)) {
        syntax_unsupported(p, p->token.span, "substitutions of module types");
    }
    if (take(p, TOKEN_EQUAL)) {
        item->module.type = parse_signature(p);
    }
}

/* In a structure:  module (Module | _) rest
 * In a signature:  module (Module | _) {parameter} : signature  |  module Module = path */
void parse_module_item(Parser *p, Item *item, bool in_signature) {
    advance(p);
    if (at(p, TOKEN_REC)) {
        syntax_unsupported(p, span_join(item->span, p->token.span), "recursive modules");
    }
    if (take(p, TOKEN_TYPE)) {
        parse_module_type(p, item);
        return;
    }
    item->kind = ITEM_MODULE;
    item->module.name = parse_module_name(p);
    uint32_t hidden = p->names.hidden_count;
    if (!in_signature) {
        item->module.body = parse_functor(p, TOKEN_EQUAL);
    } else if (at(p, TOKEN_COLON_EQUAL)) {
        syntax_unsupported(p, p->token.span, "substitutions of modules outside `with`");
    } else if (take(p, TOKEN_EQUAL)) {
        uint32_t start = p->token.span.start;
        Name name = parse_capitalised_name(p, "the name of a module (a signature follows `:`)");
        item->module.body = module_new(p, (ModuleExpr){.kind = MODULE_NAME, .name = name}, start);
    } else {
        item->module.type = parse_functor_type(p, TOKEN_COLON);
    }
    if (p->names.hidden_count != hidden) {
        names_hide_module(p, item->module.name);
    }
}

/* open ::= open [!] module  |  include module        A signature includes a signature. */
void parse_open_item(Parser *p, Item *item, bool in_signature) {
    item->kind = at(p, TOKEN_OPEN) ? ITEM_OPEN : ITEM_INCLUDE;
    advance(p);
    if (item->kind == ITEM_OPEN && at_symbol(p, "!")) {
        advance(p);
    }
    if (in_signature && item->kind == ITEM_INCLUDE) {
        item->module.type = parse_signature(p);
        return;
    }
    uint32_t hidden = p->names.hidden_count;
    item->module.body = parse_module_expr(p);
    p->names.any_opened = true;
    p->names.hidden_opened |= p->names.hidden_count != hidden;
}
