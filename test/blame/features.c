/* Prints what the search finds, for the scripts beside it: a line of JSON for the first error of
 * each file named, or null. It is linked with --wrap=blame_explain, so a real session brings each
 * refusal here. */
#include "explain/blame/message.h"
#include "explain/blame/rank.h"

#include "milner/toplevel/session.h"

Diagnostic *__wrap_blame_explain(Explainer *explainer, const Refusal *refusal, const char **why);

static bool file_is_printed;

static void print_edits(const Proposal *proposal) {
    printf("[");
    for (uint32_t i = 0; i < proposal->edits.count; i++) {
        const SourceEdit *edit = &proposal->edits.items[i];
        printf("%s[%u, %u, \"", i ? ", " : "", edit->span.start, edit->span.end);
        for (const char *byte = edit->replacement; *byte; byte++) {
            printf("\\u%04x", (unsigned char)*byte);
        }
        printf("\"]");
    }
    printf("]");
}

static void print_hint(Hint hint) {
    printf(", \"hint\": \"%s\", \"repairs\": [", hint_name(hint.repair->kind));
    print_edits(hint.repair);
    if (hint.rival) {
        printf(", ");
        print_edits(hint.rival);
    }
    printf("]");
}

static void print_candidate(const Search *search, Sites candidates, const Site *site) {
    uint8_t features[FEATURE_COUNT];
    features_of(search, candidates, site, features);
    Span match = site->pattern && site->parent ? site->parent->span : site->span;
    printf("{\"span\": [%u, %u], \"match\": [%u, %u], \"leads\": %d, \"features\": [",
           site->span.start, site->span.end, match.start, match.end,
           site_with_conflict(search, site) != NULL);
    for (int i = 0; i < FEATURE_COUNT; i++) {
        printf("%s%d", i ? "," : "", features[i]);
    }
    printf("]}");
}

static void print_search(Search *search, void *refusal) {
    if (!items_choose(search, refusal)) {
        return;
    }
    sites_collect(search);
    bool equation = search->error->kind == TYPE_ERROR_EQUATION;
    (equation ? probe_sites : probe_refusal)(search);
    Sites candidates = rank_candidates(search);
    Sites suspects = rank_suspects(search);
    Span noticed = search->error->location.span;
    printf("{\"equation\": %d, \"noticed\": [%u, %u], \"candidates\": [", equation, noticed.start,
           noticed.end);
    for (uint32_t i = 0; i < candidates.count; i++) {
        printf("%s", i ? ", " : "");
        print_candidate(search, candidates, candidates.items[i]);
    }
    printf("]");
    Hint hint = hint_choose(search, suspects.count > 0 ? suspects.items[0] : NULL);
    if (hint.repair) {
        print_hint(hint);
    }
    puts("}");
    file_is_printed = true;
}

Diagnostic *__wrap_blame_explain(Explainer *explainer, const Refusal *refusal, const char **why) {
    Refusal copy = *refusal;
    if (!file_is_printed) {
        (void)search_within_limits(explainer, print_search, &copy);
    }
    if (why) {
        *why = NULL;
    }
    return diagnostic_new(explainer->typing->scratch, SEVERITY_ERROR, (Location){0}, "Ill typed");
}

static void discard(void *target, const char *bytes, size_t length) {
    (void)target;
    (void)bytes;
    (void)length;
}

static int check_files(void *paths, size_t stack_bytes) {
    Sink nowhere = {.write = discard, .width = 80};
    SessionHost host = {.out = &nowhere, .err = &nowhere};
    SessionOptions options = {
        .ocaml = true, .no_warnings = true, .check_only = true, .stack_bytes = stack_bytes};
    for (char **path = paths; *path; path++) {
        Outcome outcome = OUTCOME_OK;
        file_is_printed = false;
        Session *session = session_new(&host, &options, &outcome);
        if (!session) {
            return 2;
        }
        outcome = session_check_file(session, *path);
        if (!file_is_printed) {
            puts("null");
        }
        session_free(session);
        if (outcome == OUTCOME_UNREADABLE) {
            return 2;
        }
    }
    return 0;
}

int main(int argc, char **argv) {
    if (argc < 2) {
        (void)fputs("Usage: blame_features FILE...\n", stderr);
        return 2;
    }
    return stack_run(check_files, (void *)(argv + 1));
}
