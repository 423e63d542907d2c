/* What may have been meant by a name that is unbound. */
#include "message.h"

static bool is_missing(const Search *search) {
    const TypeError *error = search->error;
    const Name *module = error->name.module;
    const ModuleDecl *decl =
        module ? typing_find_module(search->typing, error->env, *module) : NULL;
    while (decl && decl->alias) {
        decl = decl->alias;
    }
    if ((error->space != SPACE_VALUE && error->space != SPACE_MODULE) ||
        (module && !(decl && decl->from_library && decl->name))) {
        return false;
    }
    const char *owner = decl && !symbol_is(decl->name, "Stdlib") ? decl->name->text : "";
    const char *word = arena_format(search->arena, " %s ", error->name.symbol->text);
    for (const MissingNames *missing = MISSING_NAMES; missing->module; missing++) {
        if (strcmp(missing->module, owner) == 0 && strstr(missing->names, word)) {
            return true;
        }
    }
    return false;
}

/* Words that are syntax elsewhere, and here only names that nothing has defined. */
static bool say_foreign_word(Message *message) {
    static const struct {
        const char *word, *remark;
    } WORDS[] = {
        {"True", "The booleans are written `true` and `false`."},
        {"False", "The booleans are written `true` and `false`."},
        {"andalso", "SML's `andalso` is written `&&`."},
        {"orelse", "SML's `orelse` is written `||`."},
        {"div", "Division of integers is written `a / b`."},
        {"where", "There is no `where`: a local definition comes first, as `let x = e in ...`."},
        {"return", "There is no `return`: a function's result is the value of its body."},
        {"elif", "A further test is written `else if`."},
        {"fi", "An `if` needs no `fi`: it ends with its last branch."},
        {"unit", "The one value of type unit is written `()`."},
        {"iszero", "The test for zero is written `n = 0`."},
        {"if0", "The test for zero is written `ifz n then a else b`."},
        {"ifzero", "The test for zero is written `ifz n then a else b`."},
        {"isnil", "The test for an empty list is written `l = []`."},
        {"lam", "A function is written `fun x -> e`."},
        {"$", "Haskell's `f $ x` is written `f @@ x`."},
        {"inl", "A sum is a variant type, such as `type ('a, 'b) sum = Inl of 'a | Inr of 'b`."},
        {"inr", "A sum is a variant type, such as `type ('a, 'b) sum = Inl of 'a | Inr of 'b`."},
        {"=>", "A function is written `fun x -> e`."},
        {"Nat", "There are no type arguments, and a type is given as in `(e : int)`."},
        {"Int", "There are no type arguments, and a type is given as in `(e : int)`."},
        {"Bool", "There are no type arguments, and a type is given as in `(e : bool)`."},
        {"help", "Commands start with a colon: `:help` lists them."},
        {"quit", "Commands start with a colon: `:quit` leaves, as Ctrl-D does."},
    };
    const TypeError *error = message->search->error;
    for (size_t i = 0; i < sizeof WORDS / sizeof *WORDS && !error->name.module; i++) {
        if ((error->space == SPACE_VALUE || error->space == SPACE_CONSTRUCTOR) &&
            symbol_is(error->name.symbol, WORDS[i].word)) {
            message_say(message, "%s", WORDS[i].remark);
            return true;
        }
    }
    return false;
}

static bool is_used_as_value(const Search *search, const Symbol *name) {
    for (uint32_t i = 0; i < search->sites.count; i++) {
        const Site *site = search->sites.items[i];
        if (site_is(site, EXPR_VAR) && site->expr->var.name.symbol == name) {
            return true;
        }
    }
    return false;
}

/* Haskell's (x:xs) is an annotation with the type xs. Outside a `match`, it is more likely to be an
 * annotation, unless xs is then used. */
static bool hint_cons(Message *message) {
    Search *search = message->search;
    Span failure = search->error->location.span;
    for (uint32_t i = 0; i < search->sites.count; i++) {
        const Site *site = search->sites.items[i];
        if (!site->annotation || site->span.start != failure.start || !site->parent ||
            site->parent->expr == site->annotated ||
            !(site_is(site->parent, EXPR_MATCH) || site_is(site->parent, EXPR_FUNCTION) ||
              is_used_as_value(search, search->error->name.symbol))) {
            continue;
        }
        const Pattern *pattern = site->annotated;
        Proposal proposal = {.search = search};
        proposal_replace_between(&proposal, pattern->annotated.pattern->span, site->span, ":",
                                 "::");
        if (edits_errors(search, proposal.edits) == 0) {
            Pretty *text = pretty_format(
                search->arena, "one colon gives a type, and two take a list apart. %p",
                words_try(search,
                          words_code(search, edited_text(search, pattern->span, proposal.edits),
                                     QUOTE_WIDTH)));
            hint_say(message, text, proposal.edits);
            return true;
        }
    }
    return false;
}

static bool is_in_scope(void *state, Symbol *name) {
    const TypeError *error = ((const Search *)state)->error;
    for (const Local *local = error->scope; local; local = local->previous) {
        if (local->binder->name == name) {
            return true;
        }
    }
    /* The library's names would make words fall apart: `notempty`, `maxint`. */
    const Entry *entry = env_find(error->env, SPACE_VALUE, name);
    return (entry && (name->length == 1 || !value_is_from_library(entry_value(entry)))) ||
           !name->text[strspn(name->text, "0123456789")];
}

/* `xz` for `x z`. In `λx.xx` that has no type either, but it is what was meant. */
static bool hint_spaces(Message *message) {
    Search *search = message->search;
    const TypeError *error = search->error;
    const char *spaced = blame_spaced_name(search->arena, search->typing->symbols,
                                           error->name.symbol, is_in_scope, search);
    if (!spaced) {
        return false;
    }
    const Site *site = site_of(search, error->expr);
    uint32_t start = site ? site_bare_span(search, site).start : error->location.span.start;
    Span span = {start, start + error->name.symbol->length};
    Proposal proposal = {.search = search};
    proposal_replace(&proposal, span, spaced);
    if (strcmp(span_text(search, span), error->name.symbol->text) != 0) {
        return false;
    }
    bool letters = text_width(spaced) + 1 == 2 * text_width(error->name.symbol->text) &&
                   !strpbrk(spaced, "0123456789");
    if (!letters && edits_errors(search, proposal.edits) >= search->errors) {
        return false;
    }
    Pretty *text = pretty_format(search->arena, "names are separated by spaces. %p",
                                 words_try(search, words_code(search, spaced, PROPOSAL_WIDTH)));
    hint_say(message, text, proposal.edits);
    return true;
}

/* The phrase has another fault too, or `rec` would have been offered as a repair. */
static bool say_own_name(Message *message) {
    const Search *search = message->search;
    for (const Site *site = search->noticed; site; site = site->parent) {
        const Binder *defined = binding_name(site_binding(search, site));
        if (defined && defined->name == search->error->name.symbol) {
            message_say(message, "A definition can use itself only with `let rec`.");
            return true;
        }
    }
    return false;
}

/* The call that the unbound name is part of, or the name itself. */
static const Site *call_round(const Site *site) {
    return site && (site->context == AS_CALLEE || site->context == AS_ARGUMENT) ? site->parent
                                                                                : site;
}

/* `f x = x + 1` is a comparison. */
static bool hint_let(Message *message) {
    Search *search = message->search;
    const Site *left = call_round(search->noticed);
    const Site *equation = left ? left->parent : NULL;
    if (!equation || equation->context != AS_PHRASE || left->position != 1 ||
        strcmp(site_operator(equation), "=") != 0) {
        return false;
    }
    static const char *const KEYWORDS[] = {"let ", "let rec "};
    for (size_t i = 0; i < sizeof KEYWORDS / sizeof *KEYWORDS; i++) {
        Proposal proposal = {.search = search};
        proposal_insert(&proposal, equation->span.start, KEYWORDS[i]);
        if (edits_errors(search, proposal.edits) == 0) {
            hint_say(message,
                     pretty_format(search->arena, "`=` alone compares; a definition starts with %p",
                                   words_code(search, KEYWORDS[i], QUOTE_WIDTH)),
                     proposal.edits);
            return true;
        }
    }
    return false;
}

/* `fix f.e` gives `fix` the field e of f. */
static bool say_fix(Message *message) {
    const Site *site = message->search->noticed;
    const Site *field = site && site_is(site->parent, EXPR_FIELD) ? site->parent : site;
    const Site *call = site_is(field, EXPR_FIELD) ? call_round(field) : NULL;
    bool fix = site_is(call, EXPR_APPLY) && site_is(site_child(call, 0), EXPR_VAR) &&
               symbol_is(site_child(call, 0)->expr->var.name.symbol, "fix");
    if (fix) {
        message_say(message, "A fixed point is written `μf.e` or `fix (λf.e)`.");
    }
    return fix;
}

/* Definitions are read from the top down. */
static bool say_defined_later(Message *message) {
    Search *search = message->search;
    const Source *source = search_source(search);
    uint32_t end = search->items.items[search_last(search)].item.span.end;
    EmbeddedFile rest = {.text = source->text + end, .length = source->length - end};
    bool later = file_defines(search, &rest, search->error->name.symbol);
    if (later) {
        message_say(message,
                    "It is defined further down. A name must be defined before its use, "
                    "and functions that call each other are joined by `let rec` and `and`.");
    }
    return later;
}

void names_add_notes(Message *message) {
    Search *search = message->search;
    const TypeError *error = search->error;
    Pretty *name = words_name(search, error->name);
    bool value = error->space == SPACE_VALUE && !error->name.module;
    if (is_missing(search)) {
        message_say(message, "%p is in OCaml's library, but not in milner's.", name);
        return;
    }
    if ((value && (say_own_name(message) || say_defined_later(message))) || say_fix(message) ||
        say_foreign_word(message) || abstraction_note_hidden(message) ||
        (error->space == SPACE_TYPE && hint_cons(message))) {
        return;
    }
    if (value && site_is(call_round(search->noticed), EXPR_APPLY) && hint_let(message)) {
        return;
    }
    if (value && !search->explainer->rules.textbook &&
        file_defines(search, embedded_find("prelude.ml"), error->name.symbol)) {
        message_say(message, "%p is in milner's prelude, which --ocaml leaves out.", name);
    }
    if (!spellings_add(message) && !error->name.module &&
        (value || (error->space == SPACE_CONSTRUCTOR && search->explainer->rules.textbook))) {
        (void)(hint_spaces(message) || (value && hint_let(message)));
    }
}
