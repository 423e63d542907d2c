/* Unification, generalisation, the environment and rollback, on types built directly. */
#include "suite.h"

#include "../../src/typing/types/graph.h"

#include "milner/typing/print.h"
#include "milner/typing/unify.h"

enum { OUTER = LEVEL_WEAK + 1, INNER = LEVEL_WEAK + 2 };

static Guard guard;
static Arena scratch, keep;
static SymbolTable symbols;
static Typing typing;
static Type *integer, *boolean;

static void set_up(void) {
    guard_init(&guard, test_stack_bytes());
    arena_init(&scratch, &guard);
    arena_init(&keep, &guard);
    symbol_table_init(&symbols, &guard);
    typing_init(&typing, &symbols, &scratch, &keep);
    integer = type_builtin(&typing, BUILTIN_INT);
    boolean = type_builtin(&typing, BUILTIN_BOOL);
}

static void tear_down(void) {
    typing_free(&typing);
    symbol_table_free(&symbols);
    arena_free(&keep);
    arena_free(&scratch);
}

static Type *var(int32_t level) {
    return type_var(&typing, level);
}

static Type *arrow(Type *from, Type *to) {
    return type_arrow(&typing, from, to);
}

static Type *pair(Type *left, Type *right) {
    return type_tuple(&typing, (Type *[]){left, right}, 2);
}

static Type *list(Type *element) {
    return type_collection(&typing, BUILTIN_LIST, element);
}

static bool unifies(Type *left, Type *right) {
    return unify(&typing, left, right, NULL, NULL);
}

static const char *shown(Type *scheme) {
    return scheme_to_string(&(TypePrinter){.typing = &typing, .env = typing.builtin_env}, scheme);
}

/* A tree of 2^depth leaves, as a graph of `depth` nodes. */
static Type *doubled(Type *leaf, int depth) {
    for (int i = 0; i < depth; i++) {
        leaf = pair(leaf, leaf);
    }
    return leaf;
}

/* ---- Unification ---- */

START_TEST(unifier_is_most_general) {
    Type *a = var(OUTER);
    Type *left = arrow(a, pair(a, var(OUTER)));
    Type *right = arrow(list(var(OUTER)), pair(var(OUTER), integer));
    ck_assert(unifies(left, right));
    ck_assert_str_eq(shown(left), "'a list -> 'a list * int");
    ck_assert_str_eq(shown(right), "'a list -> 'a list * int");
}
END_TEST

START_TEST(clash_names_the_innermost_pair) {
    Type *a = var(OUTER);
    UnifyStep step;
    ck_assert(!unify(&typing, arrow(a, list(a)), arrow(integer, list(boolean)), NULL, &step));
    ck_assert_int_eq(step.rule, UNIFY_CLASH);
    ck_assert_uint_eq(step.depth, 2);
    ck_assert_ptr_eq(step.left->decl, integer->decl);
    ck_assert_ptr_eq(step.right, boolean);
    Type *triple = type_tuple(&typing, (Type *[]){a, a, a}, 3);
    ck_assert(!unifies(pair(a, a), triple));
}
END_TEST

START_TEST(occurs_check_sees_through_bindings) {
    Type *a = var(OUTER);
    Type *b = var(INNER);
    UnifyStep step;
    ck_assert(!unify(&typing, pair(b, a), pair(list(a), list(b)), NULL, &step));
    ck_assert_int_eq(step.rule, UNIFY_OCCURS);
    ck_assert_ptr_eq(step.left, a);
}
END_TEST

START_TEST(shared_nodes_are_visited_once) {
    Type *a = var(INNER);
    Type *b = var(INNER);
    Type *large = doubled(a, 200);
    ck_assert(!unifies(a, large));
    ck_assert(unifies(large, doubled(b, 200)));
    ck_assert_ptr_eq(type_resolve(a), type_resolve(b));
    ck_assert(type_generalise(&typing, large, OUTER));
    Type *instance = type_instantiate(&typing, large, OUTER);
    ck_assert_uint_eq(type_variables(&typing, instance, TIME_NOW).count, 1);
}
END_TEST

START_TEST(types_can_be_read_at_an_earlier_time) {
    Type *a = var(OUTER);
    Type *b = var(OUTER);
    ck_assert(unifies(b, a));
    Time between = typing_now(&typing);
    ck_assert(unifies(a, integer));
    ck_assert_ptr_eq(type_resolve_at(b, TIME_START), b);
    ck_assert_ptr_eq(type_resolve_at(b, between), a);
    ck_assert_ptr_eq(type_resolve_at(b, TIME_NOW)->decl, integer->decl);
}
END_TEST

/* ---- Generalisation ---- */

START_TEST(variables_of_the_context_stay_free) {
    Type *type = arrow(var(INNER), var(OUTER));
    ck_assert(type_generalise(&typing, type, OUTER));
    ck_assert_str_eq(shown(type), "∀'a. 'a -> 'b");
    ck_assert(!type_generalise(&typing, list(var(OUTER)), OUTER));
}
END_TEST

START_TEST(binding_brings_a_variable_into_the_context) {
    Type *reached = var(INNER);
    Type *type = arrow(reached, var(INNER));
    ck_assert(unifies(var(OUTER), list(reached)));
    ck_assert(type_generalise(&typing, type, OUTER));
    ck_assert_str_eq(shown(type), "∀'a. 'b -> 'a");
}
END_TEST

START_TEST(instances_share_only_free_variables) {
    Type *free = var(OUTER);
    Type *scheme = arrow(var(INNER), free);
    ck_assert(type_generalise(&typing, scheme, OUTER));
    ck_assert(unifies(type_instantiate(&typing, scheme, OUTER), arrow(integer, integer)));
    ck_assert(unifies(type_instantiate(&typing, scheme, OUTER), arrow(boolean, integer)));
    ck_assert(!unifies(type_instantiate(&typing, scheme, OUTER), arrow(boolean, boolean)));
    ck_assert_str_eq(shown(scheme), "∀'a. 'a -> int");
}
END_TEST

START_TEST(restriction_spares_covariant_variables) {
    Type *array = type_collection(&typing, BUILTIN_ARRAY, var(INNER));
    Type *type = arrow(var(INNER), pair(list(var(INNER)), array));
    type_restrict(&typing, type, OUTER);
    ck_assert(type_generalise(&typing, type, OUTER));
    ck_assert_str_eq(shown(type), "∀'a. 'b -> 'a list * 'c array");
}
END_TEST

/* ---- Transactions ---- */

static Type *weak_list(void) {
    TypingMark mark = typing_mark(&typing);
    walk_begin(&typing);
    Type *kept = type_export(&typing, list(var(LEVEL_WEAK)));
    ck_assert(!typing_commit(&typing, mark, (Location){0}));
    return kept;
}

START_TEST(rollback_undoes_bindings_and_levels) {
    Type *a = var(OUTER);
    Type *b = var(INNER);
    TypingMark mark = typing_mark(&typing);
    ck_assert(!unifies(pair(a, integer), pair(list(b), boolean)));
    ck_assert_int_eq(b->level, OUTER);
    typing_rollback(&typing, mark);
    ck_assert_ptr_eq(type_resolve(a), a);
    ck_assert_int_eq(b->level, INNER);
}
END_TEST

START_TEST(marks_nest) {
    Type *weak = weak_list();
    TypingMark outer = typing_mark(&typing);
    ck_assert(unifies(weak, list(pair(integer, var(OUTER)))));
    TypingMark inner = typing_mark(&typing);
    ck_assert(unifies(weak, list(pair(integer, boolean))));
    typing_rollback(&typing, inner);
    ck_assert_str_eq(shown(weak), "(int * 'a) list");
    typing_rollback(&typing, outer);
    ck_assert_str_eq(shown(weak), "'_weak1 list");
}
END_TEST

START_TEST(a_fixed_weak_variable_outlives_its_phrase) {
    Type *weak = weak_list();
    Source source = {"phrase", "r := x", 6};
    ArenaMark phrase = arena_mark(&scratch);
    TypingMark mark = typing_mark(&typing);
    ck_assert(unifies(weak, list(arrow(integer, var(OUTER)))));
    ck_assert(typing_commit(&typing, mark, (Location){&source, {0, 6}}));
    arena_release(&scratch, phrase);
    doubled(boolean, 50); /* overwrites what the phrase made */
    ck_assert_str_eq(shown(weak), "(int -> '_weak2) list");
    ck_assert_ptr_eq(typing_weak_origin(&typing, weak->args[0]).source, &source);
}
END_TEST

/* ---- The environment ---- */

static Symbol *numbered(int n) {
    return symbol_named(&symbols, arena_format(&scratch, "x%d", n));
}

static Env add(Env env, Namespace space, int n) {
    return env_add(&keep, env, (Entry){.space = space, .name = numbered(n)});
}

START_TEST(an_old_environment_is_unchanged) {
    Env first = add((Env){0}, SPACE_VALUE, 1);
    Env second = add(add(first, SPACE_VALUE, 2), SPACE_VALUE, 1);
    ck_assert_ptr_eq(env_find(first, SPACE_VALUE, numbered(1)), first.latest);
    ck_assert_ptr_null(env_find(first, SPACE_VALUE, numbered(2)));
    ck_assert_ptr_eq(env_find(second, SPACE_VALUE, numbered(1)), second.latest);
    ck_assert_ptr_eq(second.latest->shadowed, first.latest);
    ck_assert_uint_eq(env_history(&scratch, second, (Env){0}).count, 3);
    Entries visible = env_since(&scratch, second, (Env){0});
    ck_assert_uint_eq(visible.count, 2);
    ck_assert_ptr_eq(visible.items[0]->name, numbered(2));
}
END_TEST

START_TEST(names_and_namespaces_stay_apart) {
    enum { NAMES = 20000 };
    Env env = {0};
    for (int n = 0; n < NAMES; n++) {
        env = add(add(env, SPACE_VALUE, n), n % 2 ? SPACE_TYPE : SPACE_FIELD, n);
    }
    int right = 0;
    for (int n = 0; n < NAMES; n++) {
        const Entry *value = env_find(env, SPACE_VALUE, numbered(n));
        const Entry *type = env_find(env, SPACE_TYPE, numbered(n));
        right += value && value->name == numbered(n) && value->space == SPACE_VALUE &&
                 !value->shadowed && (type != NULL) == (n % 2 == 1);
    }
    ck_assert_int_eq(right, NAMES);
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("typing");
    TCase *tests = tcase_create("typing");
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, unifier_is_most_general);
    tcase_add_test(tests, clash_names_the_innermost_pair);
    tcase_add_test(tests, occurs_check_sees_through_bindings);
    tcase_add_test(tests, shared_nodes_are_visited_once);
    tcase_add_test(tests, types_can_be_read_at_an_earlier_time);
    tcase_add_test(tests, variables_of_the_context_stay_free);
    tcase_add_test(tests, binding_brings_a_variable_into_the_context);
    tcase_add_test(tests, instances_share_only_free_variables);
    tcase_add_test(tests, restriction_spares_covariant_variables);
    tcase_add_test(tests, rollback_undoes_bindings_and_levels);
    tcase_add_test(tests, marks_nest);
    tcase_add_test(tests, a_fixed_weak_variable_outlives_its_phrase);
    tcase_add_test(tests, an_old_environment_is_unchanged);
    tcase_add_test(tests, names_and_namespaces_stay_apart);
    suite_add_tcase(suite, tests);
    return suite;
}
