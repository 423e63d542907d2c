/* Prints what the ranker sees, for refit.py: a line of JSON for each ill-typed file named.
 *
 * It is linked with --wrap=blame_explain, so a real session brings each refusal here. */
#include "explain/blame/rank.h"

#include "milner/toplevel/session.h"

Diagnostic *__wrap_blame_explain(Explainer *explainer, const Refusal *refusal, const char **why);

static void print_span(Location location) {
    Position start = source_position(location.source, location.span.start);
    Position end = source_position(location.source, location.span.end);
    printf("[%u, %u, %u, %u]", start.line, start.column, end.line, end.column);
}

static void print_candidate(const Search *search, Sites candidates, Site *site) {
    Features features;
    features_of(search, candidates, site, &features);
    printf("{\"span\": ");
    print_span(site_location(search, site));
    printf(", \"preference\": %d, \"handicap\": %d", site_preference(search, candidates, site),
           site_handicap(search, site));
    printf(", \"leads\": %d, \"follows\": %d, \"features\": [", site_can_lead(search, site),
           site->role != ROLE_PHRASE);
    for (uint32_t i = 0; i < features.count; i++) {
        printf("%s%d", i ? "," : "", features.items[i].value);
    }
    printf("], \"relations\": [");
    for (uint32_t i = 0; i < candidates.count; i++) {
        printf("%s%d", i ? "," : "", site_relation(site, candidates.items[i]));
    }
    printf("]}");
}

static void print_columns(const Search *search, Sites candidates) {
    Features features;
    features_of(search, candidates, candidates.items[0], &features);
    printf(", \"columns\": {");
    for (uint32_t i = 0; i < features.count; i++) {
        printf("%s\"%s\": %d", i ? ", " : "", features.items[i].name, features.items[i].ordered);
    }
    printf("}");
}

static void print_search(Search *search, void *refusal) {
    if (!sites_collect(search, refusal)) {
        return;
    }
    Sites candidates = {0};
    if (search->error->kind == TYPE_ERROR_EQUATION) {
        probe_sites(search);
        candidates = rank_candidates(search);
    }
    printf("{\"path\": \"%s\", \"noticed\": ", search->error->location.source->path);
    print_span(search->error->location);
    if (candidates.count > 0) {
        print_columns(search, candidates);
    }
    printf(", \"candidates\": [");
    for (uint32_t i = 0; i < candidates.count; i++) {
        printf("%s", i ? ", " : "");
        print_candidate(search, candidates, candidates.items[i]);
    }
    printf("]}\n");
}

Diagnostic *__wrap_blame_explain(Explainer *explainer, const Refusal *refusal, const char **why) {
    Refusal copy = *refusal;
    (void)search_within_limits(explainer, print_search, &copy);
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
        Session *session = session_new(&host, &options, &outcome);
        if (!session) {
            return 2;
        }
        outcome = session_check_file(session, *path);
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
