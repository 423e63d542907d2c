/* Pattern matching, as a decision tree that looks at no part of the subject twice.
 *
 * Such a tree can be exponentially large. One that passes its budget is dropped, and the cases are
 * tried one by one instead. So are cases in which a GADT gives one place several types. */
#include "match.h"

#include "milner/syntax/chains.h"

enum { BUDGET = 2000, BUDGET_PER_CASE = 100 };

static Variable *variable_of(const Binder *binder) {
    return (binder->same_as ? binder->same_as : binder)->compiled;
}

static Row with_naming(Matcher *m, Row row, Variable *variable, Variable *place) {
    Naming *naming = ARENA_NEW(m->c->arena, Naming);
    *naming = (Naming){variable, place, row.namings};
    row.namings = naming;
    return row;
}

static Row with_check(Matcher *m, Row row, Variable *place, Subpattern part) {
    m->budget--;
    while (part.pattern) {
        if (part.pattern->by_equation || pattern_bare(part.pattern)->by_equation) {
            m->budget = -1;
        }
        Pattern *pattern = part.pattern = pattern_bare(part.pattern);
        if (pattern->kind == PATTERN_VAR || pattern->kind == PATTERN_ALIAS) {
            row = with_naming(m, row, variable_of(pattern->alias.binder), place);
            part.pattern = pattern->kind == PATTERN_ALIAS ? pattern->alias.pattern : NULL;
        } else if (pattern->kind == PATTERN_ANY) {
            break;
        } else {
            Check *check = ARENA_NEW(m->c->arena, Check);
            *check = (Check){place, part, row.checks};
            row.checks = check;
            break;
        }
    }
    return row;
}

static Split split(Matcher *m, Row row, const Variable *place) {
    const Check *found = row.checks;
    while (found && found->place != place) {
        found = found->next;
        m->budget--;
    }
    Split result = {.rest = row};
    if (found) {
        const Check **end = &result.rest.checks;
        for (const Check *check = row.checks; check != found; check = check->next) {
            Check *copy = ARENA_NEW(m->c->arena, Check);
            *copy = *check;
            *end = copy;
            end = &copy->next;
        }
        *end = found->next;
        result.part = found->part;
    }
    return result;
}

/* Rows after one that matches everything are never reached. */
void match_add_row(Matcher *m, Rows *rows, Row row) {
    m->budget--;
    if (rows->count == 0 || rows->items[rows->count - 1].checks) {
        VECTOR_PUSH(m->c->arena, *rows, row);
    }
}

/* Adds the row for a value whose head is known to match. */
void match_add_fields(Matcher *m, Rows *rows, const Split *split, Variables fields) {
    Row row = split->rest;
    const Subpattern *parts =
        split->part.pattern ? head_fields(m->c, split->part, &split->head) : NULL;
    for (uint32_t i = parts ? split->head.size : 0; i-- > 0;) {
        row = with_check(m, row, fields.items[i], parts[i]);
    }
    match_add_row(m, rows, row);
}

Variables match_new_fields(Matcher *m, uint32_t count) {
    Variables fields = {ARENA_ARRAY(m->c->arena, Variable *, count), count, count};
    for (uint32_t i = 0; i < count; i++) {
        fields.items[i] = variable_new(m->c);
    }
    return fields;
}

Node *match_unpack(Matcher *m, Variable *place, Variables fields, Node *body) {
    Node *node = NODE(m->c, NODE_UNPACK, node_variable(m->c, place), body);
    node->variables = fields;
    return node;
}

typedef struct {
    Matcher *m;
    Rows rows;
} Decision;

static Node *decide(Compiler *c, void *state);

Node *match_decide(Matcher *m, Rows rows) {
    Decision *decision = ARENA_NEW(m->c->arena, Decision);
    *decision = (Decision){m, rows};
    return lower_part(m->c, (Rest){decide, decision});
}

/* With no gap left, so that the matcher may change afterwards. */
static Node *decide_whole(Matcher *m, Rows rows) {
    return lower_whole(m->c, (Rest){decide, &(Decision){m, rows}});
}

/* ---- Alternatives ---- */

static bool is_alternative(Subpattern part) {
    return part.pattern && part.pattern->kind == PATTERN_OR;
}

static void add_alternatives(Matcher *m, Rows *rows, Row row, Variable *place) {
    guard_check(m->c->arena->guard);
    Split s = split(m, row, place);
    if (!is_alternative(s.part)) {
        match_add_row(m, rows, row);
        return;
    }
    Patterns alternatives = pattern_alternatives(m->c->arena, s.part.pattern);
    for (uint32_t i = 0; i < alternatives.count; i++) {
        Row chosen = with_check(m, s.rest, place, (Subpattern){alternatives.items[i], 0});
        add_alternatives(m, rows, chosen, place);
    }
}

/* Tries each row in turn. */
static Node *decide_each(Matcher *m, Rows rows) {
    Label *last_failure = m->failure;
    Node *node = decide_whole(m, (Rows){&rows.items[rows.count - 1], 1, 1});
    for (uint32_t i = rows.count - 1; i-- > 0;) {
        Label *next = m->failure = ARENA_NEW(m->c->arena, Label);
        node = node_catch(m->c, next, decide_whole(m, (Rows){&rows.items[i], 1, 1}), node);
    }
    m->failure = last_failure;
    return node;
}

typedef struct {
    Compiler *c;
    Label *label;
} Collecting;

static void collect_variable(Pattern *pattern, void *state) {
    const Collecting *collecting = state;
    VECTOR_PUSH(collecting->c->arena, collecting->label->parameters,
                variable_of(pattern->alias.binder));
}

/* One by one, the alternatives join again, so the rest of the row is compiled once. */
static Node *decide_joined(Matcher *m, Variable *place, Split s) {
    Label *join = ARENA_NEW(m->c->arena, Label);
    pattern_each_variable(s.part.pattern, collect_variable, &(Collecting){m->c, join});
    Rows alternatives = {0};
    add_alternatives(m, &alternatives, with_check(m, (Row){.label = join}, place, s.part), place);
    Node *choice = decide_each(m, alternatives);
    /* The case's own label binds these variables, and none may be bound in two places. */
    for (uint32_t i = 0; i < join->parameters.count; i++) {
        Variable *joined = variable_new(m->c);
        s.rest = with_naming(m, s.rest, join->parameters.items[i], joined);
        join->parameters.items[i] = joined;
    }
    Rows rest = {0};
    VECTOR_PUSH(m->c->arena, rest, s.rest);
    return node_catch(m->c, join, choice, match_decide(m, rest));
}

/* ---- One test ---- */

static Node *decide_product(Matcher *m, Variable *place, const Split *splits, uint32_t count) {
    bool unbuilt = place == m->subject->variable && m->subject->items.count > 0;
    Variables fields = unbuilt ? m->subject->items : match_new_fields(m, splits[0].head.size);
    Rows rows = {0};
    for (uint32_t i = 0; i < count; i++) {
        match_add_fields(m, &rows, &splits[i], fields);
    }
    if (splits[0].head.kind == HEAD_LAZY) {
        Node *lazy = node_variable(m->c, place);
        Node *forced = node_operation(m->c, OP_FORCE, 1, &lazy);
        return node_let(m->c, fields.items[0], forced, match_decide(m, rows));
    }
    return unbuilt ? match_decide(m, rows) : match_unpack(m, place, fields, match_decide(m, rows));
}

/* Asks only whether the value has the first row's head. An exception that has it may have another
 * row's too: a functor's parameter can give one exception a second name. */
static Node *decide_first(Matcher *m, Variable *place, const Split *splits, uint32_t count) {
    Compiler *c = m->c;
    const Pattern *first = splits[0].part.pattern;
    Node *value = node_variable(c, place);
    Node *test = splits[0].head.kind == HEAD_EXCEPTION
                     ? node_test(c, COMPARE_WORDS, ORDER_EQUAL,
                                 node_access(c, NODE_FIELD, value, EXCEPTION_SELF, NULL),
                                 lower_name(c, first->construct.info->exception))
                     : node_test(c, COMPARE_VALUES, ORDER_EQUAL, value,
                                 node_constant(c, constant_value(c, first->constant)));
    Variables fields = match_new_fields(m, splits[0].head.size);
    Rows same = {0}, other = {0};
    for (uint32_t i = 0; i < count; i++) {
        const Split *s = &splits[i];
        bool is_same = s->part.pattern && heads_same(first, s->part.pattern);
        if (is_same || !s->part.pattern) {
            match_add_fields(m, &same, s, fields);
        }
        if (!is_same) {
            Row unchanged = with_check(m, s->rest, place, s->part);
            match_add_row(m, &other, unchanged);
            if (s->part.pattern && s->head.kind == HEAD_EXCEPTION) {
                match_add_row(m, &same, unchanged);
            }
        }
    }
    Node *then = match_unpack(m, place, fields, match_decide(m, same));
    return NODE(c, NODE_IF, test, then, match_decide(m, other));
}

static Node *succeed(Matcher *m, Row row) {
    for (const Naming *naming = row.namings; naming; naming = naming->next) {
        naming->variable->bound = naming->place;
        m->budget--;
    }
    return node_exit(m->c, row.label);
}

static Node *decide(Compiler *c, void *state) {
    guard_check(c->arena->guard);
    Matcher *m = ((Decision *)state)->m;
    Rows rows = ((Decision *)state)->rows;
    if (rows.count == 0 || (m->budget < 0 && !m->one_by_one)) {
        return node_exit(m->c, m->failure);
    }
    if (!rows.items[0].checks) {
        return succeed(m, rows.items[0]);
    }
    Variable *place = rows.items[0].checks->place;
    Split *splits = ARENA_ARRAY(m->c->arena, Split, rows.count);
    for (uint32_t i = 0; i < rows.count; i++) {
        splits[i] = split(m, rows.items[i], place);
        if (is_alternative(splits[i].part) && m->one_by_one) {
            return decide_joined(m, place, splits[i]);
        }
        if (is_alternative(splits[i].part)) {
            Rows expanded = {0};
            for (uint32_t j = 0; j < rows.count; j++) {
                add_alternatives(m, &expanded, rows.items[j], place);
            }
            return match_decide(m, expanded);
        }
        if (splits[i].part.pattern) {
            splits[i].head = pattern_head(m->c, splits[i].part);
        }
    }
    HeadKind kind = splits[0].head.kind;
    if (kind == HEAD_PRODUCT || kind == HEAD_LAZY) {
        return decide_product(m, place, splits, rows.count);
    }
    return kind == HEAD_BOXED || kind == HEAD_EXCEPTION
               ? decide_first(m, place, splits, rows.count)
               : match_switch(m, place, splits, rows.count);
}

/* ---- Cases ---- */

static void declare_variable(Pattern *pattern, void *state) {
    const Collecting *collecting = state;
    lower_declare(collecting->c, pattern->alias.binder);
    collect_variable(pattern, state);
}

Arm match_arm(Compiler *c, Pattern *pattern) {
    Arm arm = {.pattern = pattern, .label = ARENA_NEW(c->arena, Label)};
    pattern_each_variable(pattern, declare_variable, &(Collecting){c, arm.label});
    return arm;
}

/* Only the last of these arms may have a guard. */
static Node *compile_group(Compiler *c, const Subject *subject, const Arm *arms, uint32_t count,
                           Label *failure) {
    Matcher m = {c, subject, failure, BUDGET + BUDGET_PER_CASE * (int64_t)count};
    Rows rows = {0};
    for (uint32_t i = 0; i < count; i++) {
        Row row = {.label = arms[i].label};
        match_add_row(&m, &rows,
                      with_check(&m, row, subject->variable, (Subpattern){arms[i].pattern, 0}));
    }
    Node *node = decide_whole(&m, rows);
    if (m.budget < 0) {
        failure->uses = 0;
        for (uint32_t i = 0; i < count; i++) {
            arms[i].label->uses = 0;
        }
        m.one_by_one = true;
        node = decide_each(&m, rows);
    }
    for (const Arm *arm = arms; arm < arms + count; arm++) {
        Node *body =
            arm->guard ? NODE(c, NODE_IF, arm->guard, arm->body, node_exit(c, failure)) : arm->body;
        node = node_catch(c, arm->label, node, body);
    }
    return node;
}

static Node *no_match(Compiler *c, const Subject *subject) {
    if (!subject->reraises) {
        return lower_failure(c, EXCEPTION_MATCH_FAILURE, subject->span);
    }
    Node *exception = node_variable(c, subject->variable);
    return node_operation(c, OP_RAISE, 1, &exception);
}

static Node *build_tuple(Compiler *c, const Subject *subject, Node *body) {
    Node *tuple = node_mutable_block(c, SHAPE_TUPLE, 0, subject->items.count, NULL);
    for (uint32_t i = 0; i < tuple->count; i++) {
        tuple->parts[i] = node_variable(c, subject->items.items[i]);
    }
    return node_let(c, subject->variable, tuple, body);
}

Node *match_compile(Compiler *c, const Subject *subject, const Arm *arms, uint32_t count) {
    Node *node = NULL;
    for (uint32_t end = count; end > 0;) {
        uint32_t start = end - 1;
        while (start > 0 && !arms[start - 1].guard) {
            start--;
        }
        Label *failure = ARENA_NEW(c->arena, Label);
        Node *group = compile_group(c, subject, arms + start, end - start, failure);
        node = failure->uses > 0 ? node_catch(c, failure, group, node ? node : no_match(c, subject))
                                 : group;
        end = start;
    }
    node = node ? node : no_match(c, subject);
    bool is_named = subject->items.count > 0 && subject->variable->uses > 0;
    return is_named ? build_tuple(c, subject, node) : node;
}
