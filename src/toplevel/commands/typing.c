/* The commands that show the theory. All but :assume only look: the attempt round each undoes its work. */
#include "milner/explain/derive.h"
#include "show.h"

typedef Explanation TypingDisplay(Explainer *explainer, const Subject *subject);

/* `I = λx.x : τ` names the term whose type is in question. */
static Item *term_of_goal(Session *session, Item *item) {
    if (item->kind == ITEM_EXPR) {
        return item;
    }
    if (item->kind != ITEM_LET || item->let.count > 1 || item->let.recursive) {
        diagnostic_throw(&session->scratch, (Location){item->source, item->span},
                         "A goal is the type of an expression, and this is a definition: end it "
                         "with `in` and the name to check");
    }
    Item *term = ARENA_NEW(&session->scratch, Item);
    Expr *value = item->let.items[0].value;
    *term = (Item){ITEM_EXPR, .source = item->source, .span = value->span, .expr = value};
    return term;
}

/* Under --open, the M and N of `M N` are free variables. */
static CapitalMeaning capital_is_free(void *scope, Symbol *name) {
    const Session *session = scope;
    if (env_find(session->env, SPACE_CONSTRUCTOR, name)) {
        return CAPITAL_CONSTRUCTOR;
    }
    bool is_literal = symbol_is(name, "True") || symbol_is(name, "False");
    bool is_free = name->text[0] >= 'A' && name->text[0] <= 'Z' && !is_literal;
    return is_free || env_find(session->env, SPACE_VALUE, name) ? CAPITAL_VALUE : CAPITAL_UNKNOWN;
}

static Subject subject_of(Session *session, const Call *call) {
    ParseOptions options = session_parse_options(session, &session->scratch);
    Subject subject = {.open = call_has(call, "--open")};
    if (subject.open) {
        options.capital = capital_is_free;
    }
    session_require_parsed(
        session, parse_judgement(&options, call->source, call->argument, &subject.judgement));
    Items items = subject.judgement.subject;
    if (items.count != 1 || items.items[0]->kind == ITEM_DIRECTIVE) {
        Span span = items.count > 1 ? items.items[1]->span : call->argument;
        diagnostic_throw(&session->scratch, (Location){call->source, span},
                         ":%s takes one expression or one definition", call->command->name);
    }
    subject.item = subject.judgement.goal ? term_of_goal(session, items.items[0]) : items.items[0];
    return subject;
}

/* If the subject is refused, this also remembers why. */
static void show_typing(Session *session, const Call *call, TypingDisplay *explain) {
    static const char UNTOUCHED[] = "";
    const char *why = UNTOUCHED;
    Explainer explainer = show_explainer(session, call);
    explainer.why = &why;
    Subject subject = subject_of(session, call);
    Explanation explanation = explain(&explainer, &subject);
    if (why != UNTOUCHED) {
        session_store(session, &session->why, why);
    }
    show_explanation(session, call, explanation);
}

static void command_type(Session *session, const Call *call) {
    show_typing(session, call, explain_type);
}

static void command_constraints(Session *session, const Call *call) {
    show_typing(session, call,
                call_has(call, "--subterms") ? explain_subterms : explain_constraints);
}

static void command_infer(Session *session, const Call *call) {
    show_typing(session, call, call_has(call, "--pairs") ? explain_infer_pairs : explain_infer);
}

static void command_annotate(Session *session, const Call *call) {
    show_typing(session, call, explain_annotate);
}

static void command_church(Session *session, const Call *call) {
    show_typing(session, call, explain_church);
}

static void command_derive(Session *session, const Call *call) {
    show_typing(session, call,
                call_has(call, "--unsolved") ? explain_unsolved : explain_derivation);
}

static void command_rules(Session *session, const Call *call) {
    Explainer explainer = show_explainer(session, call);
    const char *names =
        arena_copy_text(&session->scratch, call->source->text + call->argument.start,
                        call->argument.end - call->argument.start);
    show_explanation(session, call, explain_rules(&explainer, names));
}

static void command_why(Session *session, const Call *call) {
    (void)call;
    if (session->why) {
        sink_line(session->host.out, session->why);
    } else {
        session_say(session, "There is no clash of types to explain.");
    }
}

/* ---- Types alone. They are no OCaml, so lecture notation is read in both dialects. ---- */

static void command_assume(Session *session, const Call *call) {
    ParseOptions options = session_parse_options(session, &session->keep);
    options.dialect = DIALECT_LECTURE;
    AssumptionExprs assumptions;
    session_require_parsed(session,
                           parse_assumptions(&options, call->source, call->argument, &assumptions));
    Explainer explainer = session_explainer(session);
    for (uint32_t i = 0; i < assumptions.count; i++) {
        explainer.env = infer_assume(&session->typing, explainer.env, call->source,
                                     assumptions.items[i].binder->name, assumptions.items[i].type);
    }
    Document *answer = explain_assumed(&explainer, session->env);
    call_commit_env(session, call, explainer.env);
    if (!call->quiet) {
        session_show(session, answer);
    }
}

static void command_unify(Session *session, const Call *call) {
    ParseOptions options = session_parse_options(session, &session->scratch);
    options.dialect = DIALECT_LECTURE;
    EquationExprs equations;
    session_require_parsed(session,
                           parse_equations(&options, call->source, call->argument, &equations));
    Explainer explainer = show_explainer(session, call);
    Location subject = {call->source, call->argument};
    show_explanation(session, call, explain_unify(&explainer, subject, equations));
}

static void command_instance(Session *session, const Call *call) {
    ParseOptions options = session_parse_options(session, &session->scratch);
    options.dialect = DIALECT_LECTURE;
    TypeExpr *type;
    SchemeExpr scheme;
    session_require_parsed(session,
                           parse_instance(&options, call->source, call->argument, &type, &scheme));
    Explainer explainer = show_explainer(session, call);
    Location subject = {call->source, call->argument};
    show_explanation(session, call, explain_instance(&explainer, subject, type, scheme));
}

#define EXPORTS "--latex", "--svg FILE"

static const Command COMMANDS[] = {
    {"type",
     command_type,
     "[--open] [--latex | --svg FILE] EXPR",
     "the type, without evaluating",
     "It takes a definition too, and defines nothing. Like the other typing commands, it takes a "
     "judgement: `x : int, f : int -> 'a |- f x` gives the context, and `EXPR : TYPE` checks your "
     "answer. --open infers the context.",
     ":type fun f x -> f (f x)",
     {"--open", EXPORTS},
     .alias = "t",
     .argument = ARGUMENT_JUDGEMENT},
    {"constraints",
     command_constraints,
     "[--subterms] [--open] [--latex | --svg FILE] EXPR",
     "the equations, and how unification solves them",
     "The equations come in the order that algorithm W makes them. With --subterms they are those "
     "of the table that gives every subterm a type variable, where let is monomorphic.",
     ":constraints fun f x -> f (x + 1)",
     {"--subterms", "--open", EXPORTS},
     .alias = "c",
     .argument = ARGUMENT_JUDGEMENT},
    {"infer",
     command_infer,
     "[--pairs] [--open] [--latex | --svg FILE] EXPR",
     "algorithm W, call by call",
     "The trace shows each fresh variable, each unification, and what each let generalises. With "
     "--pairs each call returns (S, type), where S is the substitution that it found.",
     ":infer let id = fun x -> x in id 1",
     {"--pairs", "--open", EXPORTS},
     .argument = ARGUMENT_JUDGEMENT},
    {"derive",
     command_derive,
     "[--unsolved] [--open] [--latex | --svg FILE] EXPR",
     "the typing derivation",
     "A tree that is too large is cut into named parts. With --unsolved it first has its unknowns "
     "and "
     "equations. --latex prints source for the bussproofs package, and --svg writes a picture.",
     ":derive fun x -> (x, 1)",
     {"--unsolved", "--open", EXPORTS},
     .argument = ARGUMENT_JUDGEMENT},
    {"rules",
     command_rules,
     "[--latex | --svg FILE] [NAME...]",
     "the rules that the displays cite",
     "A name is that of a rule, or of a group: core, pcf, data, patterns, effects, ocaml, "
     "constraints, unification, reduction or store.",
     ":rules Gen Inst",
     {EXPORTS},
     .argument = ARGUMENT_RULE},
    {"annotate",
     command_annotate,
     "[--open] [--latex | --svg FILE] EXPR",
     "the type of every subterm",
     "Each subterm has the type at which it is used there, even if the whole has none.",
     ":annotate List.map succ [1; 2]",
     {"--open", EXPORTS},
     .alias = "a",
     .argument = ARGUMENT_JUDGEMENT},
    {"church",
     command_church,
     "[--open] [--latex | --svg FILE] EXPR",
     "check a fully annotated term",
     "Every parameter needs its type, and nothing is guessed.",
     ":church fun (x : int) -> x + 1",
     {"--open", EXPORTS},
     .argument = ARGUMENT_JUDGEMENT},
    {"assume", command_assume, "NAME : SCHEME, ...", "add a name that has a type but no value",
     "The typing commands can use it, and a phrase that would run it is refused. All its type "
     "variables are quantified, and an unknown type name becomes a base type.",
     ":assume choose : 'a -> 'a -> 'a", .argument = ARGUMENT_ASSUMPTIONS, .in_files = true,
     .affects_types = true},
    {"unify",
     command_unify,
     "[--latex | --svg FILE] TYPE = TYPE, ...",
     "Robinson's algorithm, step by step",
     "Each step names its rule, and the last line is the most general unifier. An unknown name is "
     "a variable. If one is applied, as in f(x, g(y)) = f(a, z), the sides are first-order terms.",
     ":unify 'a -> bool = int -> 'b",
     {EXPORTS},
     .argument = ARGUMENT_EQUATIONS},
    {"instance",
     command_instance,
     "[--latex | --svg FILE] TYPE of SCHEME",
     "whether a type is an instance of a scheme",
     "The answer gives the substitution, or the reason why there is none. A scheme may stand on "
     "the left too.",
     ":instance int -> int of forall 'a. 'a -> 'a",
     {EXPORTS},
     .argument = ARGUMENT_INSTANCE},
    {"why", command_why, "", "the equations behind the last type error",
     "They lead from one of the two types that clash to the other.", ":why",
     .argument = ARGUMENT_NONE},
};

const CommandGroup TYPING_COMMANDS = {"Types", COMMANDS, sizeof COMMANDS / sizeof *COMMANDS};
