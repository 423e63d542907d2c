/* Whether a module matches a signature. A mismatch names the one item at fault. */
#include "modules.h"

#include "../print/naming.h"

typedef struct {
    Inference *w;
    Substitution *s; /* reads the signature's types as the module's */
    Span span;
    const char *prefix; /* the path to the members being compared, with its dot */
    const ModuleDecl *module, *spec;
    Entries *values;
} Match;

static const char *noun_of(const Entry *entry) {
    static const char *const NOUNS[] = {
        [SPACE_VALUE] = "value", [SPACE_TYPE] = "type",     [SPACE_CONSTRUCTOR] = "exception",
        [SPACE_FIELD] = "field", [SPACE_MODULE] = "module", [SPACE_MODULE_TYPE] = "module type"};
    return NOUNS[entry->space];
}

static const char *describe(const Match *m, const char *label, const Entry *entry,
                            const ModuleDecl *owner) {
    TypePrinter printer = {.typing = m->w->typing, .env = m->w->env};
    Pretty *out = pretty_new(m->w->arena);
    print_member(&printer, out, owner, entry);
    return arena_format(m->w->arena, "%s %s", label, pretty_string(m->w->arena, out));
}

/* The item itself if it is a part of the module's text. */
static Span place_of(const Match *m, const Entry *entry) {
    const Item *item = entry->space == SPACE_VALUE         ? entry_value(entry)->item
                       : entry->space == SPACE_TYPE        ? entry->type->item
                       : entry->space == SPACE_CONSTRUCTOR ? entry->constructor->item
                                                           : entry->module->item;
    if (!item || item->source != m->w->source || item->span.start < m->span.start ||
        item->span.end > m->span.end) {
        return m->span;
    }
    const Binding *binding = entry->space == SPACE_VALUE ? entry_value(entry)->binding : NULL;
    return binding ? binding->pattern->span : item->span;
}

/* `found` is NULL if the module lacks the item. */
static _Noreturn void refuse(const Match *m, const Entry *found, const Entry *wanted,
                             const char *reason) {
    Inference *w = m->w;
    const char *name = arena_format(w->arena, "%s %s%s", noun_of(wanted), m->prefix,
                                    infer_name_text(w, (Name){wanted->name}));
    TypeError error = {.kind = TYPE_ERROR_SIGNATURE,
                       .location = {w->source, found ? place_of(m, found) : m->span},
                       .space = wanted->space,
                       .name = {wanted->name}};
    error.message =
        found ? arena_format(w->arena, "The %s does not match the signature: %s.", name, reason)
              : arena_format(w->arena, "This module lacks the %s.", name);
    error.details[0] = found ? describe(m, "The module has:     ", found, m->module) : NULL;
    error.details[1] = describe(m, "The signature wants:", wanted, m->spec);
    infer_report(w, error);
    infer_stop(w);
}

static void match_value(const Match *m, const Entry *found, const Entry *wanted) {
    Type *scheme = substitute(m->s, entry_value(wanted)->scheme);
    if (scheme_covers(m->w, entry_value(found)->scheme, scheme)) {
        return;
    }
    Types variables = type_variables(m->w->typing, entry_value(found)->scheme, TIME_NOW);
    bool is_weak = false;
    for (uint32_t i = 0; i < variables.count; i++) {
        is_weak |= variables.items[i]->level != LEVEL_GENERIC;
    }
    refuse(m, found, wanted,
           !schemes_overlap(m->w, entry_value(found)->scheme, scheme) ? "it has another type"
           : is_weak
               ? "its type has a variable that is not generalised, and so stands for one type only"
               : "its type is less general");
}

static void match_module(Match m, const Entry *found, const Entry *wanted);

static void match_module_type(const Match *m, const Entry *found, const Entry *wanted) {
    ModuleDecl *spec = module_new(m->w, PATH_NONE, NULL, NULL);
    Substitution s = substitution_within(m->s);
    module_copy(&s, wanted->module, spec);
    Code code = m->w->code;
    m->w->code = (Code){0};
    module_match(m->w, found->module, spec, m->span);
    module_match(m->w, spec, found->module, m->span);
    m->w->code = code;
}

static void match_member(const Match *m, const Entry *wanted) {
    const Entry *found = module_member(m->module, wanted);
    if (!found) {
        refuse(m, NULL, wanted, NULL);
    }
    const char *reason = NULL;
    switch (wanted->space) {
    case SPACE_VALUE:
        match_value(m, found, wanted);
        VECTOR_PUSH(m->w->arena, *m->values, found);
        break;
    case SPACE_TYPE:
        reason = definition_mismatch(m->w, &m->s->rewriter, found->type, wanted->type);
        break;
    case SPACE_CONSTRUCTOR:
        if (!constructors_agree(m->w, &m->s->rewriter, found->constructor, wanted->constructor)) {
            reason = "it has other arguments";
        }
        VECTOR_PUSH(m->w->arena, *m->values, found);
        break;
    case SPACE_MODULE:
        match_module(*m, found, wanted);
        break;
    case SPACE_MODULE_TYPE:
        match_module_type(m, found, wanted);
        break;
    case SPACE_FIELD:
        break;
    }
    if (reason) {
        refuse(m, found, wanted, reason);
    }
}

/* Where the signature says that a functor is F, its `result` must have the types of F(argument). */
static void match_identity(const Match *m, const ModuleDecl *argument, const ModuleDecl *result) {
    const ModuleDecl *named = m->spec->alias ? m->spec->alias : m->spec->original;
    named = named && m->spec->parameter ? substitute_module(m->s, named) : NULL;
    if (named && !modules_equal(named, m->module)) {
        ModuleDecl *wanted = module_new(m->w, PATH_NONE, NULL, NULL);
        module_strengthen(m->w, module_result(m->w, named, argument, NULL), wanted);
        module_match(m->w, result, wanted, m->span);
    }
}

/* A functor matches if, given any argument that the signature allows, its result matches. That
 * application is also the code that converts it. */
static void match_functor(const Match *m) {
    Inference *w = m->w;
    const ModuleDecl *functor = m->module;
    if (!functor->parameter != !m->spec->parameter) {
        infer_refuse(w, TYPE_ERROR_SIGNATURE, m->span,
                     "This functor takes %s, but the signature says that it takes %s",
                     functor->parameter ? "a module" : "()",
                     functor->parameter ? "()" : "a module");
    }
    Code outer = w->code;
    w->code = (Code){0};
    enter_level(w);
    Substitution s = substitution_within(m->s);
    ModuleDecl *converted = module_new(w, PATH_NONE, NULL, NULL);
    module_copy(&s, m->spec, converted);
    ModuleDecl *argument = converted->parameter ? (ModuleDecl *)converted->parameter
                                                : module_new(w, PATH_NONE, NULL, NULL);
    Pattern *parameter = link_new(w, argument, m->span);
    const ModuleDecl *result = module_apply(w, functor, argument, NULL, m->span);
    Entries values = module_match(w, result, converted->result, m->span);
    Items body = {w->code.items, w->code.count};
    match_identity(m, argument, result);
    leave_level(w);
    w->code = outer;
    link_functor(w, converted, parameter, body, values, m->span);
    VECTOR_PUSH(w->arena, *m->values, module_values(w, converted).items[0]);
}

static void match_members(const Match *m) {
    guard_check(m->w->typing->guard);
    if (m->spec->result) {
        match_functor(m);
        return;
    }
    Entries members = module_members(m->w, m->spec);
    for (uint32_t i = 0; i < members.count; i++) {
        if (entry_in_signature(members.items[i])) {
            match_member(m, members.items[i]);
        }
    }
}

static void match_module(Match m, const Entry *found, const Entry *wanted) {
    const ModuleDecl *alias = wanted->module->alias;
    if (!found->module->result != !wanted->module->result) {
        refuse(&m, found, wanted, found->module->result ? "it is a functor" : "it is no functor");
    }
    if (alias && alias->from_library) {
        if (!modules_equal(found->module, alias)) {
            refuse(&m, found, wanted, "it is another module");
        }
        return;
    }
    m.prefix = arena_format(m.w->arena, "%s%s.", m.prefix, wanted->name->text);
    m.module = found->module;
    m.spec = wanted->module;
    match_members(&m);
}

Entries module_match(Inference *w, const ModuleDecl *module, const ModuleDecl *spec, Span span) {
    if (!module->result != !spec->result) {
        infer_refuse(w, TYPE_ERROR_SIGNATURE, span,
                     module->result ? "This module is a functor, but a structure is wanted here: "
                                      "apply it to its argument"
                                    : "This module is a structure, but a functor is wanted here");
    }
    Substitution s = substitution_new(w);
    substitution_add(&s, spec, module);
    Entries values = {0};
    match_members(&(Match){w, &s, span, "", module, spec, &values});
    return values;
}
