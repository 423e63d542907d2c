/* :rules. Each rule of the book becomes a tree of one bar. */
#include "milner/explain/derive.h"

#include "milner/support/proof.h"
#include "rule_book.h"

#include <strings.h>

typedef struct {
    Arena *arena;
    Document *document;
    ProofTree *tree; /* that rules are being added to, or NULL */
} Sheet;

static const Pretty *formula(const Sheet *sheet, const char *text, size_t length) {
    bool is_math = sheet->document->notation == NOTATION_MATH;
    Text spelt = {.arena = sheet->arena};
    Pretty *pretty = pretty_new(sheet->arena);
    bool is_keyword = false;
    for (size_t i = 0; i <= length; i++) {
        if (i == length || text[i] == '`') {
            const Pretty *part = pretty_format(sheet->arena, "%s", text_string(&spelt));
            pretty_append(pretty, is_keyword
                                      ? pretty_marked(sheet->arena, (Markup){ROLE_KEYWORD}, part)
                                      : part);
            is_keyword = !is_keyword;
            spelt.length = 0;
        } else if (!is_math && strncmp(text + i, "→", strlen("→")) == 0) {
            text_add(&spelt, "->");
            i += strlen("→") - 1;
        } else if (!is_math && strncmp(text + i, "×", strlen("×")) == 0) {
            text_add(&spelt, "*");
            i += strlen("×") - 1;
        } else {
            text_add_bytes(&spelt, text + i, 1);
        }
    }
    return pretty;
}

static const Pretty *in_notation(const Sheet *sheet, const Pretty *text) {
    return sheet->document->notation == NOTATION_ASCII ? pretty_in_ascii(sheet->arena, text) : text;
}

static const Pretty *note(const Sheet *sheet, const char *text) {
    Pretty *prose = pretty_new(sheet->arena);
    for (bool is_formula = false; *text; is_formula = !is_formula) {
        size_t length = strcspn(text, "$");
        if (is_formula) {
            pretty_append(prose,
                          pretty_as(sheet->arena, ROLE_MATH, "%p", formula(sheet, text, length)));
        } else {
            pretty_add(prose, "%.*s", (int)length, text);
        }
        text += length + (text[length] == '$');
    }
    return in_notation(sheet, prose);
}

static ProofNode *statement(const Sheet *sheet, const char *text) {
    ProofNode *node = ARENA_NEW(sheet->arena, ProofNode);
    node->subject = in_notation(sheet, formula(sheet, text, strlen(text)));
    node->step = document_now(sheet->document);
    return node;
}

/* The spelling that needs no Greek key, which is also how the stepper writes it in ASCII. */
static const char *ascii_name(const char *name) {
    static const char *const NAMES[][2] = {
        {"β", "beta"}, {"δ", "delta"}, {"η", "eta"}, {"μ", "mu"}};
    for (size_t i = 0; i < sizeof NAMES / sizeof *NAMES; i++) {
        name = strcmp(name, NAMES[i][0]) == 0 ? NAMES[i][1] : name;
    }
    return name;
}

static void add_rule(Sheet *sheet, const StatedRule *rule) {
    if (!sheet->tree) {
        sheet->tree = ARENA_NEW(sheet->arena, ProofTree);
        document_add(sheet->document, (Block){BLOCK_PROOF, .proof = sheet->tree});
    }
    ProofNode *node = statement(sheet, rule->conclusion);
    node->rule = sheet->document->notation == NOTATION_ASCII ? ascii_name(rule->name) : rule->name;
    node->remark = rule->note ? note(sheet, rule->note) : NULL;
    for (int i = 0; i < MOST_STATED_PREMISES && rule->premises[i]; i++) {
        ProofNode *premise = statement(sheet, rule->premises[i]);
        VECTOR_PUSH(sheet->arena, node->premises, premise);
    }
    VECTOR_PUSH(sheet->arena, sheet->tree->roots, node);
    document_step(sheet->document);
}

static void add_group(Sheet *sheet, const RuleGroup *group) {
    document_heading(sheet->document, "%s", group->title);
    document_add(sheet->document, (Block){BLOCK_GAP});
    sheet->tree = NULL;
    for (const StatedRule *rule = group->rules; rule->name; rule++) {
        add_rule(sheet, rule);
    }
}

/* `let` means both the typing rule Let and the reduction let; `Let` means the first alone. The rules
 * with equations have no names of their own. */
static bool add_named(Sheet *sheet, const char *name) {
    const char *found = NULL;
    for (const RuleGroup *group = RULE_BOOK; group->name; group++) {
        if (strcasecmp(group->name, name) == 0) {
            add_group(sheet, group);
            return true;
        }
        for (const StatedRule *rule = group->rules; rule->name; rule++) {
            bool is_other =
                found && strcmp(rule->name, found) != 0 && strcmp(rule->name, name) == 0;
            if ((!found || is_other) && strcasecmp(ascii_name(rule->name), ascii_name(name)) == 0) {
                add_rule(sheet, rule);
                found = rule->name;
            }
        }
    }
    return found;
}

const char *rules_name(uint32_t index) {
    for (const RuleGroup *group = RULE_BOOK; group->name; group++) {
        if (index-- == 0) {
            return group->name;
        }
        for (const StatedRule *rule = group->rules; rule->name; rule++) {
            if (index-- == 0) {
                return ascii_name(rule->name);
            }
        }
    }
    return NULL;
}

static _Noreturn void refuse(const Sheet *sheet, const char *name) {
    Text shown = {.arena = sheet->arena};
    text_add_name(&shown, name, sheet->document->notation);
    Diagnostic *error = diagnostic_new(sheet->arena, SEVERITY_ERROR, (Location){0},
                                       "No rule is called %s", text_string(&shown));
    const char *nearest = rules_name(0);
    for (uint32_t i = 1; rules_name(i); i++) {
        bool is_nearer = text_distance(rules_name(i), name) < text_distance(nearest, name);
        nearest = is_nearer ? rules_name(i) : nearest;
    }
    if (text_distance(nearest, name) <= 2) {
        diagnostic_note(sheet->arena, error, NOTE_TEXT, (Location){0}, "Did you mean %s?", nearest);
    }
    Text groups = {.arena = sheet->arena};
    for (const RuleGroup *group = RULE_BOOK; group->name; group++) {
        text_format(&groups, "%s%s", groups.length ? ", " : "", group->name);
    }
    diagnostic_note(sheet->arena, error, NOTE_TEXT, (Location){0},
                    ":rules alone shows them all. The groups are %s.", text_string(&groups));
    guard_throw(sheet->arena->guard, error);
}

Explanation explain_rules(Explainer *explainer, const char *names) {
    static const char SEPARATORS[] = " \t\n,";
    Arena *arena = explainer->typing->scratch;
    Sheet sheet = {arena, document_new(arena, (Location){0}, explainer->notation)};
    names += strspn(names, SEPARATORS);
    for (const RuleGroup *group = RULE_BOOK; !*names && group->name; group++) {
        add_group(&sheet, group);
    }
    while (*names) {
        size_t length = strcspn(names, SEPARATORS);
        const char *name = arena_copy_text(arena, names, length);
        if (!add_named(&sheet, name)) {
            refuse(&sheet, name);
        }
        names += length + strspn(names + length, SEPARATORS);
    }
    return (Explanation){sheet.document};
}
