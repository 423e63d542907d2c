/* bussproofs takes a tree in postfix order: the premises, the rule's name, the conclusion. */
#include "formats.h"
#include "latex_text.h"
#include "sheet.h"

/* Columns of display text that fill the line of PREAMBLE's page. */
enum { PAGE_COLUMNS = 144 };

static const char PREAMBLE[] = "\\documentclass{article}\n"
                               "\\usepackage[a4paper,landscape,margin=15mm]{geometry}\n"
                               "\\usepackage{bussproofs}\n"
                               "\\pagestyle{empty}\n"
                               "\\begin{document}\n";

static void add_command(Text *out, int depth, const char *command, const char *formula) {
    text_format(out, "%*s\\%s{", 2 * depth, "", command);
    if (formula) {
        latex_add_formula(out, formula);
    }
    text_add(out, "}\n");
}

static void add_tree(Text *out, const Statement *statement, int depth) {
    static const char *const INFERENCES[SHEET_MOST_PREMISES + 1] = {
        "UnaryInfC", "UnaryInfC", "BinaryInfC", "TrinaryInfC", "QuaternaryInfC", "QuinaryInfC"};
    guard_check(out->arena->guard);
    if (!statement->rule) {
        add_command(out, depth, "AxiomC", statement->text);
        return;
    }
    if (statement->premises.count == 0) {
        add_command(out, depth, "AxiomC", NULL);
    }
    for (uint32_t i = 0; i < statement->premises.count; i++) {
        add_tree(out, statement->premises.items[i], depth + 1);
    }
    text_format(out, "%*s\\RightLabel{\\scriptsize %s%s}\n", 2 * depth, "",
                statement->failed ? "$\\otimes$ " : "", statement->rule);
    add_command(out, depth, INFERENCES[statement->premises.count], statement->text);
}

/* A paragraph to a line, since a line that follows \\ could be read as its argument. */
static void add_lines(Text *out, Lines lines, void (*add)(Text *, const char *)) {
    if (lines.count == 0) {
        return;
    }
    text_add(out, "\\begin{center}\n");
    for (uint32_t i = 0; i < lines.count; i++) {
        text_add(out, "  ");
        add(out, lines.items[i]);
        text_add(out, "\\par\n");
    }
    text_add(out, "\\end{center}\n");
}

void format_latex(const Wording *wording) {
    Sheet sheet = sheet_arrange(wording, PAGE_COLUMNS);
    Text out = {.arena = sheet.page->arena};
    text_add(&out, PREAMBLE);
    add_lines(&out, sheet.legend, latex_add_formula);
    for (uint32_t i = 0; i < sheet.parts.count; i++) {
        Part part = sheet.parts.items[i];
        text_add(&out, "\\begin{prooftree}\n");
        if (part.name) {
            text_add(&out, "  ");
            latex_add_formula(&out, arena_format(out.arena, "%s =", part.name));
            text_add(&out, "\\quad\n");
        }
        add_tree(&out, part.tree, 1);
        text_add(&out, "\\end{prooftree}\n");
    }
    add_lines(&out, sheet.notes, latex_add_sentence);
    text_add(&out, "\\end{document}\n");
    sink_write(sheet.page->explainer->out, out.bytes, out.length);
}
