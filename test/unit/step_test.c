/* The δ rules against the interpreter; and pauses, Ctrl-C and each limit of :step and :untyped. */
#include "milner/explain/step.h"
#include "room.h"

#include <sys/time.h>

#define COUNT(table) ((int)(sizeof(table) / sizeof *(table)))

static void check_ends(Reply reply, const char *ending) {
    size_t length = strlen(reply.shown);
    const char *tail = reply.shown + (length > strlen(ending) ? length - strlen(ending) : 0);
    ck_assert_msg(strcmp(tail, ending) == 0, "ends in %s%.500s", tail, reply.refused);
}

static void check_refused(Reply reply, const char *cause) {
    ck_assert_msg(reply.failed && strstr(reply.refused, cause), "%.200s%.500s", reply.shown,
                  reply.refused);
    check_ends(classroom_ask(&room, ":untyped sum [1; 2]"), "value: 3\n");
}

/* ---- δ rules ---- */

static const char *const CALLS[] = {
    "max_int + 1, min_int - 1, max_int * 3, min_int / -1, -7 / 2, -7 mod 2, - (min_int)",
    "abs (-3), abs min_int, succ max_int, pred 0, ~+ 1, lnot 5",
    "12 land 10, 12 lor 10, 12 lxor 10, 1 lsl 62, -8 lsr 1, -8 asr 1, -8 lsr 0",
    "(try 1 / 0 with Division_by_zero -> 7), (try 1 mod 0 with Division_by_zero -> 8)",
    "0.1 +. 0.2, 1. -. 3., 1.5 *. 2., 1. /. 0., -. (0. +. 0.), 2. ** 0.5, mod_float 7. 4.",
    "map (fun f -> f 0.5) [sqrt; exp; expm1; log; log10; log1p; cos; sin; tan; acos; asin; atan]",
    "map (fun f -> f 0.5) [cosh; sinh; tanh; acosh; asinh; atanh; ceil; floor; abs_float]",
    "Float.(map (fun f -> f 2.5) [cbrt; exp2; log2; erf; erfc; trunc; round]), Float.fma 2. 3. 4.",
    "atan2 1. 2., hypot 3. 4., copysign 1. (-2.), Float.next_after 1. 2., ldexp 1. 4, frexp 12.",
    "float 3, truncate (-2.7), int_of_float nan, modf 2.5, classify_float 1e-310",
    "nan = nan, nan <> nan, nan < 1., compare nan nan, compare nan 1., min nan 1., max nan 1.",
    "[1] < [1; 0], None < Some 0, Ok 9 < Error 0, \"ab\" < \"b\", (1, 'b') >= (1, 'a'), 2 <= 1",
    "compare \"a\" \"c\", compare [3] [], min (1, 2) (1, 1), max \"a\" \"b\", 1 == 1, [] != [1]",
    "try string_of_bool (id = id) with Invalid_argument why -> why",
    "not true, fold_left (&&) true [true; false], (||) false true, false && 1 / 0 = 0",
    "fst (1, 2), snd (1, 2), ignore 1, (3 |> succ), succ @@ 3",
    "String.length \"λx\", \"abc\".[1], (try \"\".[0] with Invalid_argument why -> why.[0])",
    "\"a\" ^ \"b\", String.make 2 'x'",
    "String.concat \"-\" [\"a\"; \"\"; \"c\"], String.concat \"-\" []",
    "String.sub \"hello\" 1 3, (try String.sub \"a\" 1 1 with Invalid_argument why -> why)",
    "try String.make (-1) 'a' with Invalid_argument why -> why",
    "String.split_on_char ',' \"a,,b\", String.index_opt \"abc\" 'z', String.trim \" a \"",
    "String.uppercase_ascii \"az@\", String.lowercase_ascii \"AZ[\", String.escaped \"a\\n\\200\"",
    "Char.code '\\255', Char.chr 65, Char.escaped '\\'', Char.uppercase_ascii 'q'",
    "string_of_int min_int, string_of_float 2., string_of_float 0.1, float_of_string \"1_0.5\"",
    "map int_of_string_opt [\"-12\"; \"0x7fffffffffffffff\"; \"\"; \"1a\"]",
    "float_of_string_opt \"\"",
    "(try assert (1 > 2); 0 with Assert_failure _ -> 1), (try hd [] with Failure _ -> 2)",
    "try (function Some x when x > 1 -> x) (Some 1) with Match_failure _ -> -1",
    "compare Exit Not_found, compare (Failure \"a\") Exit, Failure \"a\" < Invalid_argument \"a\"",
    "let f x = x in compare f f, f == f, f != id, List.mem map [map]",
    "ref 1 = ref 1, ref 1 == ref 1",
    "(&&) false (1 / 0 = 0)",
    "try (fun p -> p false (1 / 0 = 0)) (&&) with Division_by_zero -> true",
    "Int64.add 1L Int64.max_int, Int32.mul 65536l 65536l, Int64.to_string (-3L), Int32.of_int (-1)",
    "let l = lazy (1 + 2) in let n = Lazy.force l in n, l, lazy (1 + 2), lazy 1",
    "let rec l = lazy (Lazy.force l + 1) in try Lazy.force l with Lazy.Undefined -> 0",
    "let module S = Set.Make (Int) in S.elements (S.remove 2 (S.of_list [3; 1; 2]))",
    "List.of_seq (Seq.map succ (List.to_seq [1; 2])), ListLabels.map [1] ~f:succ",
    "sort compare [3; 1; 2], List.assoc 2 [(1, 'a'); (2, 'b')], Option.map succ (Some (-2))",
};

START_TEST(primitives_agree_with_the_interpreter) {
    room.out.width = 1000;
    Reply run = classroom_ask(&room, "(%s);;", CALLS[_i]);
    ck_assert_msg(!run.failed, "%s", run.refused);
    check_ends(classroom_ask(&room, ":untyped (%s)", CALLS[_i]),
               arena_format(&room.arena, "value: %s", strstr(run.shown, " = ") + strlen(" = ")));
}
END_TEST

/* ---- Pauses and Ctrl-C ---- */

START_TEST(a_paced_term_comes_before_its_redex) {
    classroom_ask(&room, ":set pace on");
    classroom_ask(&room, ":step 1 + 2 + 3 + 4");
    ck_assert_uint_eq(room.screens.count, 4);
    ck_assert_str_eq(room.screens.items[0], "   1 + 2 + 3 + 4\n");
    ck_assert_str_eq(room.screens.items[1], "   1 + 2 + 3 + 4\n   ▔▔▔▔▔ δ\n→  3 + 3 + 4\n");
}
END_TEST

static void interrupt(int signal) {
    (void)signal;
    interrupt_requested = 1;
}

/* The timer counts this process's own work, and each command has far more than that to do. */
START_TEST(ctrl_c_stops_an_endless_reduction) {
    static const char *const COMMANDS[] = {":untyped", ":step", ":step --normal"};
    classroom_ask(&room, ":set steps 1000000");
    ck_assert(signal(SIGVTALRM, interrupt) != SIG_ERR);
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){.it_value.tv_usec = 20000}, NULL);
    check_refused(
        classroom_ask(&room, "%s letrec f x = ifz x then 0 else f (x + 1) in f 1", COMMANDS[_i]),
        "Interrupted");
}
END_TEST

/* ---- Limits ---- */

START_TEST(steps_up_to_the_set_number) {
    classroom_ask(&room, ":set steps 2");
    check_ends(classroom_ask(&room, ":step 1 + 2 + 3"), "value: 6\n");
    check_ends(classroom_ask(&room, ":step 1 + 2 + 3 + 4"), "stopped after 2 steps\n");
}
END_TEST

START_TEST(steps_a_term_up_to_its_size_limit) {
    const int others = 5; /* nodes besides the repeated ones */
    check_ends(
        classroom_ask(&room, ":step (λx.1) (%s0)", room_repeat("0, ", LIMIT_STEPPED_TERM - others)),
        "value: 1\n");
    check_ends(classroom_ask(&room, ":step (λx.1) (%s0, 0)",
                             room_repeat("0, ", LIMIT_STEPPED_TERM - others)),
               "nodes.\nstopped after 0 steps\n");
    Reply doubling = classroom_ask(&room, ":step letrec f x = f (x, x) in f 0");
    ck_assert_ptr_nonnull(strstr(doubling.shown, "too large to step"));
}
END_TEST

START_TEST(refuses_a_step_that_squares_a_large_term) {
    const char *command = ":step --normal λy.(λx.λz.fst (1, (%sx))) (%sy)";
    check_ends(classroom_ask(&room, command, room_repeat("x, ", 100), room_repeat("y, ", 100)),
               "normal form: λy.λz.1\n");
    check_refused(classroom_ask(&room, command, room_repeat("x, ", 9000), room_repeat("y, ", 9000)),
                  "too large a term");
}
END_TEST

START_TEST(steps_deep_terms) {
    enum { DEPTH = 4000 };
    static const char *const STRATEGIES[] = {"--cbv", "--cbn", "--normal", "--applicative"};
    classroom_ask(&room, ":set steps 2");
    check_ends(classroom_ask(&room, ":step %s %s0%s", STRATEGIES[_i], room_repeat("1 + (", DEPTH),
                             room_repeat(")", DEPTH)),
               "stopped after 2 steps\n");
}
END_TEST

START_TEST(evaluates_long_flat_programs) {
    enum { LENGTH = 100000 };
    check_ends(classroom_ask(&room, ":untyped length [%s]", room_repeat("1 + 1; ", LENGTH)),
               "value: 100000\n");
    check_ends(
        classroom_ask(&room, ":untyped let x = 0 in %sx", room_repeat("let x = x + 1 in ", LENGTH)),
        "value: 100000\n");
    check_ends(classroom_ask(&room, ":untyped %s1", room_repeat("(); ", LENGTH)), "value: 1\n");
}
END_TEST

/* A term within a limit, its value, a term beyond that limit, and the complaint. */
static const char *const RUNS[][4] = {
    {"letrec f n = ifz n then 0 else 1 + f (n - 1) in f 1000000", "1000000", "μx.1 + x",
     "Stack overflow"},
    {"letrec f n l = ifz n then l else f (n - 1) (n :: l) in hd (f 1000000 [])", "1",
     "letrec f x = f (x, x, x, x, x, x, x, x, x, x, x, x) in f 0", "Out of memory"},
    {"letrec f n = ifz n then 0 else f (n - 1) in f 1000000", "0", "letrec f n = f (n + 1) in f 0",
     "may have no value"},
    {"letrec f n = ifz n then 0 else let x = f (n - 1) in (x, x) in f 16 = f 16", "true",
     "letrec f n = ifz n then 0 else let x = f (n - 1) in (x, x) in f 60 = f 60", "comparison"},
    {"let r = ref 0 in for i = 1 to 300000 do r := !(ref i) + !r done; !r", "45000150000",
     "while true do print_string (String.make 100000 'a') done", "output"},
    {"String.length (String.make 16777216 'a')", "16777216", "letrec f s = f (s ^ s) in f \"a\"",
     "string grew too long"},
};

START_TEST(evaluates_within_each_limit_and_gives_up_beyond) {
    check_ends(classroom_ask(&room, ":untyped %s", RUNS[_i][0]),
               arena_format(&room.arena, "value: %s\n", RUNS[_i][1]));
    check_refused(classroom_ask(&room, ":untyped %s", RUNS[_i][2]), RUNS[_i][3]);
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("step");
    TCase *all = room_case("step");
    tcase_add_loop_test(all, primitives_agree_with_the_interpreter, 0, COUNT(CALLS));
    tcase_add_test(all, a_paced_term_comes_before_its_redex);
    tcase_add_loop_test(all, ctrl_c_stops_an_endless_reduction, 0, 3);
    tcase_add_test(all, steps_up_to_the_set_number);
    tcase_add_test(all, steps_a_term_up_to_its_size_limit);
    tcase_add_test(all, refuses_a_step_that_squares_a_large_term);
    tcase_add_loop_test(all, steps_deep_terms, 0, 4);
    tcase_add_test(all, evaluates_long_flat_programs);
    tcase_add_loop_test(all, evaluates_within_each_limit_and_gives_up_beyond, 0, COUNT(RUNS));
    suite_add_tcase(suite, all);
    return suite;
}
