/* :derive. The record becomes a derivation, that becomes text, and a format lays the text out. */
#include "formats.h"

#include "milner/explain/limits.h"

static void check_exportable(const Proof *proof) {
    const Run *run = proof->run;
    Arena *arena = run->explainer->typing->scratch;
    if (proof->roots.count == 0 && run->inferred.error) {
        display_refuse(run);
    }
    if (proof->roots.count == 0) {
        diagnostic_throw(arena, (Location){run->subject->source, run->subject->span},
                         "This has no expression in it, so there is no derivation to export");
    }
    if (proof->size > LIMIT_EXPORTED_RULES) {
        guard_fail(arena->guard, FAILURE_LIMIT,
                   arena_format(arena,
                                "This derivation is too large to export: it has %u rules, and the "
                                "limit is %d. :derive alone shows it as an outline.",
                                proof->size, LIMIT_EXPORTED_RULES));
    }
}

void explain_derive(Explainer *explainer, Item *subject, DeriveFormat format) {
    /* LaTeX spells every symbol in ASCII itself, and `|-` would reach the page as it is. */
    Explainer typeset = *explainer;
    typeset.notation = explainer->notation == NOTATION_ASCII ? NOTATION_ML : explainer->notation;
    Page page = page_new(format == DERIVE_LATEX ? &typeset : explainer);

    const Run *run = display_run(explainer, subject, explainer->rules);
    const Proof *proof = derivation_build(run);
    if (format != DERIVE_TERMINAL) {
        check_exportable(proof);
    }
    Wording wording = wording_new(&page, proof);
    if (format == DERIVE_TERMINAL) {
        format_terminal(&wording);
        display_conclude(run);
        return;
    }
    (format == DERIVE_LATEX ? format_latex : format_svg)(&wording);
    if (run->inferred.error) {
        display_refuse(run);
    }
    display_report_holes(run);
}
