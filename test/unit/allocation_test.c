/* Makes each allocation of a session fail in turn. The linker sends the project's calls of
 * malloc and its kin here. */
#include "suite.h"

#include "toplevel/state.h"

#include <errno.h>
#include <sys/mman.h>

#ifdef MILNER_GC_STRESS
#define SIZE "200"
#else
#define SIZE "25000" /* enough to grow the ML stack and the heap */
#endif

/* Every session starts with these, and must still have them at its end. */
static const char DEFINITIONS[] =
    "let size = " SIZE " let kept = [1; 2; 3] let cell = ref \"a\"\n"
    "type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree\n"
    "let rec grow n = if n = 0 then Leaf else let t = grow (n - 1) in Node (t, n, t);;";
static const char PROBE[] = "kept, !cell, grow 1;;";
static const char PROBE_ANSWER[] = "([1; 2; 3], \"a\", Node (Leaf, 1, Leaf))";

/* Each may be entered twice with the same answer, so a failed one can be tried again. */
static const char *const INPUTS[] = {
    "let twice f x = f (f x) let other = ref [0];;",
    "type point = {x : int; mutable y : float} exception Lost of point;;",
    "module M = struct let one = 1 end open M;;",
    "grow 9;;",
    "let rec depth n = if n = 0 then 0 else 1 + depth (n - 1) in depth size;;",
    "let many = List.init size (fun i -> (i, string_of_int i)) in List.length many;;",
    "Array.length (Array.make (8 * size) kept), String.length (String.make (8 * size) 'x');;",
    "let h = Hashtbl.create 1 in Hashtbl.add h (grow 3) 1.5; Hashtbl.find h (grow 3);;",
    "compare (grow 12) (grow 12), Printf.sprintf \"%5000d\" 1 < \"a\";;",
    "failwith (String.make 3 'x');;",
    "let f = function Leaf -> 0;;",
    "let wrong xs = fold_left (fun a x -> a + x) [] xs;;\n:why",
    "map _ kept;;",
    "let x = (1 + ;;",
    ":type grow",
    ":constraints let id = \\x.x in (id 1, id kept)",
    ":constraints --subterms \\f.\\x.f (f x)",
    ":infer map (fun x -> x :: kept)",
    ":derive \\f.\\x.f (f x)",
    ":derive --latex let id = \\x.x in id id",
    ":annotate grow 1",
    ":church \\x:int.x",
    ":unify 'a -> 'b = int -> 'a list",
    ":instance int -> int of forall 'a. 'a -> 'a",
    ":step length kept",
    ":step --calls let r = ref 0 in incr r; !r",
    ":step let rec f x = !l in f 1  l |-> g 0 where rec g = fun x -> E where exception E",
    ":define Y = λf.f",
    ":untyped length (range 1 300)",
    ":trace grow\ngrow 2;;\n:untrace grow",
    ":info Queue.push",
    ":browse String",
    ":search 'a list -> int",
    ":env",
    ":help",
    ":load lib/std/stack.ml",
    ":save /dev/null",
    ":demo unification",
};

enum { INPUT_COUNT = sizeof INPUTS / sizeof *INPUTS, ANSWER_BYTES = 1 << 15 };

static struct {
    long countdown; /* allocations that may still succeed; negative for all */
    bool for_good;  /* after the first failure the rest fail too, until the phrase ends */
    bool only_huge; /* spares all but the chunks of a large arena */
    bool failed;
} plan = {-1};

static bool refuse(const char *function) {
    if (plan.only_huge && strcmp(function, "aligned_alloc") != 0) {
        return false;
    }
    if (plan.countdown != 0) {
        plan.countdown -= plan.countdown > 0;
        return false;
    }
    plan.countdown = plan.for_good ? 0 : -1;
    plan.failed = true;
    errno = ENOMEM;
    return true;
}

#define WRAP(Result, name, parameters, arguments, failure)                                         \
    Result __real_##name parameters;                                                               \
    Result __wrap_##name parameters;                                                               \
    Result __wrap_##name parameters {                                                              \
        return refuse(#name) ? (failure) : __real_##name arguments;                                \
    }

WRAP(void *, malloc, (size_t size), (size), NULL)
WRAP(void *, calloc, (size_t count, size_t size), (count, size), NULL)
WRAP(void *, realloc, (void *block, size_t size), (block, size), NULL)
WRAP(void *, aligned_alloc, (size_t alignment, size_t size), (alignment, size), NULL)
WRAP(char *, strdup, (const char *text), (text), NULL)
WRAP(void *, mmap, (void *at, size_t size, int access, int flags, int file, off_t offset),
     (at, size, access, flags, file, offset), MAP_FAILED)

typedef struct {
    char text[ANSWER_BYTES];
    size_t length;
} Answer;

static Answer answer;

static void collect(void *unused, const char *bytes, size_t length) {
    (void)unused;
    size_t room = ANSWER_BYTES - 1 - answer.length;
    length = length < room ? length : room;
    memcpy(answer.text + answer.length, bytes, length);
    answer.length += length;
    answer.text[answer.length] = '\0';
}

static void forget_answer(void) {
    answer.length = 0;
    answer.text[0] = '\0';
}

static void enter(Session *session, const char *phrase) {
    forget_answer();
    session_answer(session, phrase, strlen(phrase));
}

/* Returns whether the planned failure came. Check allocates too, so this must come before it. */
static bool end_plan(void) {
    bool failed = plan.failed;
    plan.countdown = -1;
    plan.failed = false;
    return failed;
}

static bool names_the_cause(void) {
    return strcasestr(answer.text, "out of memory") || strstr(answer.text, "no memory") ||
           strstr(answer.text, "Out_of_memory") || strstr(answer.text, "Stack overflow");
}

static Session *open_session(Outcome *outcome) {
    static Sink sink = {.write = collect, .width = 80};
    static const SessionHost host = {.out = &sink, .err = &sink};
    forget_answer();
    return session_new(&host, &(SessionOptions){.stack_bytes = test_stack_bytes()}, outcome);
}

static Session *prepared_session(void) {
    Outcome outcome;
    Session *session = open_session(&outcome);
    ck_assert_ptr_nonnull(session);
    enter(session, DEFINITIONS);
    return session;
}

static void probe_and_close(Session *session) {
    enter(session, PROBE);
    ck_assert_msg(strstr(answer.text, PROBE_ANSWER), "bindings were lost: %.900s", answer.text);
    session_free(session);
}

START_TEST(while_a_session_starts) {
    plan.for_good = _i == 1;
    long count = 0;
    for (bool failed = true; failed; count++) {
        Outcome outcome = OUTCOME_OK;
        plan.countdown = count;
        Session *session = open_session(&outcome);
        failed = end_plan();
        if (session) {
            enter(session, DEFINITIONS);
            probe_and_close(session);
        } else {
            ck_assert_msg(failed && outcome != OUTCOME_OK && names_the_cause(),
                          "allocation %ld: %.900s", count, answer.text);
        }
    }
    ck_assert_int_gt(count, 3);
}
END_TEST

static const Answer *usual_answer(const char *input) {
    static Answer usual;
    Session *session = prepared_session();
    enter(session, input);
    usual = answer;
    ck_assert_msg(!names_the_cause(), "%s\n%.900s", input, answer.text);
    probe_and_close(session);
    return &usual;
}

/* Returns whether the planned failure came. */
static bool enter_under_plan(Session *session, const char *input, const Answer *usual, long count) {
    plan.countdown = count;
    enter(session, input);
    bool failed = end_plan();
    /* Short of memory, a type error may be reported without its explanation. */
    bool plain_error = strstr(usual->text, "Error") && strstr(answer.text, "Error");
    ck_assert_msg(strcmp(answer.text, usual->text) == 0 ||
                      (failed && (names_the_cause() || plain_error)),
                  "allocation %ld, in %s\n%.900s", count, input, answer.text);
    return failed;
}

START_TEST(while_an_input_is_answered) {
    const char *input = INPUTS[_i / 2];
    const Answer *usual = usual_answer(input);
    plan.for_good = _i % 2 == 1;
    bool failed = true;
    for (long count = 0; failed; count++) {
        Session *session = prepared_session();
        failed = enter_under_plan(session, input, usual, count);
        enter_under_plan(session, input, usual, -1);
        probe_and_close(session);
    }
}
END_TEST

/* An arena calls malloc so seldom that a small input never sees it fail. So the end of the arena's
 * memory is moved through the input's work instead. */
START_TEST(wherever_an_arena_ends) {
    enum { LARGE = (2 << 20) + 1 }; /* leaves half of a chunk of two huge pages */
    const char *input = INPUTS[_i / 2];
    const Answer *usual = usual_answer(input);
    Session *session = prepared_session();
    Arena *arena = _i % 2 ? &session->keep : &session->scratch;
    arena_alloc(arena, LARGE);
    plan.for_good = plan.only_huge = true;
    bool failed = true;
    for (size_t room = 8; failed && room < LARGE / 2; room += 8 + room / 128 * 8) {
        ArenaMark roomy = arena_mark(arena);
        arena->next = arena->end - room;
        const char *start = arena->next;
        failed = enter_under_plan(session, input, usual, 0);
        if (arena->next == start) {
            arena_release(arena, roomy);
        } else {
            arena_alloc(arena, LARGE);
        }
    }
    plan.only_huge = false;
    enter_under_plan(session, input, usual, -1);
    probe_and_close(session);
}
END_TEST

Suite *test_suite(void) {
    TCase *tests = tcase_create("allocation");
    tcase_add_loop_test(tests, while_a_session_starts, 0, 2);
    tcase_add_loop_test(tests, while_an_input_is_answered, 0, 2 * INPUT_COUNT);
    tcase_add_loop_test(tests, wherever_an_arena_ends, 0, 2 * INPUT_COUNT);
    Suite *suite = suite_create("allocation");
    suite_add_tcase(suite, tests);
    return suite;
}
