#include "formats.h"
#include "layout.h"

enum {
    /* A taller tree would have scrolled away before its root is shown. */
    TALLEST_TREE = 24,
    /* A subject is not shortened further to make a line fit. */
    SHORTEST_TERM = 20,
};

static const char *styled_label(const Page *page, const Statement *statement) {
    return page_styled(page, statement->failed ? STYLE_ERROR : STYLE_RULE,
                       wording_label(page, statement));
}

static void show_lines(Page *page, Lines lines) {
    if (lines.count > 0) {
        page_paragraph(page);
    }
    for (uint32_t i = 0; i < lines.count; i++) {
        page_line(page, "", "%s", lines.items[i]);
    }
}

/* ---- The tree ---- */

typedef VECTOR(Layout) Layouts;

/* Every leaf takes a column, so this spares most large trees a layout. */
static bool may_fit(const Statement *statement, int storeys, int *columns) {
    *columns -= statement->premises.count == 0;
    bool fits = storeys > 0 && *columns >= 0;
    for (uint32_t i = 0; i < statement->premises.count && fits; i++) {
        fits = may_fit(statement->premises.items[i], storeys - 1, columns);
    }
    return fits;
}

/* Empty if some tree does not fit. */
static Layouts lay_out(const Wording *wording, Contexts contexts, int root_width, int term_width) {
    const Page *page = wording->page;
    Layouts layouts = {0};
    for (uint32_t i = 0; i < wording->roots.count; i++) {
        int columns = page->explainer->out->width;
        if (!may_fit(wording->roots.items[i], TALLEST_TREE, &columns)) {
            return layouts;
        }
    }
    wording_fit(wording, contexts, root_width, term_width);
    for (uint32_t i = 0; i < wording->roots.count; i++) {
        Layout layout = layout_tree(page, wording->roots.items[i]);
        if (layout.width > page->explainer->out->width) {
            return (Layouts){0};
        }
        VECTOR_PUSH(page->arena, layouts, layout);
    }
    return layouts;
}

static void show_storey(Page *page, Storey storey) {
    Text bars = {.arena = page->arena};
    Text conclusions = {.arena = page->arena};
    int bars_end = 0;
    int conclusions_end = 0;
    for (uint32_t i = 0; i < storey.count; i++) {
        Placed placed = storey.items[i];
        text_repeat(&bars, " ", placed.bar_left - bars_end);
        text_repeat(&bars, page->glyphs->horizontal, placed.bar_right - placed.bar_left);
        text_format(&bars, " %s", styled_label(page, placed.statement));
        bars_end = placed.bar_right + layout_label_width(page, placed.statement);
        text_repeat(&conclusions, " ", placed.text_left - conclusions_end);
        text_add(&conclusions, placed.statement->text);
        conclusions_end = placed.text_left + text_width(placed.statement->text);
    }
    page_line(page, "", "%s", text_string(&bars));
    page_line(page, "", "%s", text_string(&conclusions));
    page_step(page);
}

static bool show_trees(const Wording *wording, Contexts contexts, int root_width, int term_width) {
    Layouts layouts = lay_out(wording, contexts, root_width, term_width);
    if (layouts.count > 0) {
        show_lines(wording->page, wording->legend[contexts]);
    }
    for (uint32_t i = 0; i < layouts.count; i++) {
        page_paragraph(wording->page);
        for (uint32_t storey = layouts.items[i].storeys.count; storey-- > 0;) {
            show_storey(wording->page, layouts.items[i].storeys.items[storey]);
        }
    }
    return layouts.count > 0;
}

/* ---- The outline ---- */

typedef struct {
    Page *page;
    Contexts contexts;
    int label_width;
    Branches branches;
} Outline;

static int widest_label(const Page *page, Statements statements) {
    guard_check(page->arena->guard);
    int widest = 0;
    for (uint32_t i = 0; i < statements.count; i++) {
        int own = layout_label_width(page, statements.items[i]) + 1;
        int above = widest_label(page, statements.items[i]->premises);
        widest = own > widest ? own : widest;
        widest = above > widest ? above : widest;
    }
    return widest;
}

/* What stands left of a conclusion's first line, or with no label, of its later ones. */
static const char *margin(const Outline *outline, const char *label) {
    Text text = {.arena = outline->page->arena};
    text_add_padded(&text, label ? label : "", outline->label_width);
    text_add(&text, page_branches(outline->page, outline->branches, !label));
    return text_string(&text);
}

static void show_conclusion(const Outline *outline, const Statement *statement) {
    Page *page = outline->page;
    const char *first = margin(outline, styled_label(page, statement));
    int room = page->explainer->out->width - text_width(first);
    int spare =
        room - text_width(statement->before[outline->contexts]) - text_width(statement->after);
    const char *text = wording_conclusion(page, statement, outline->contexts,
                                          spare > SHORTEST_TERM ? spare : SHORTEST_TERM);
    Lines lines = wrap_lines(page->arena, text, room, 4);
    for (uint32_t i = 0; i < lines.count; i++) {
        page_line(page, i == 0 ? first : margin(outline, NULL), "%s", lines.items[i]);
    }
    page_step(page);
}

static void show_branch(Outline *outline, const Statement *statement) {
    show_conclusion(outline, statement);
    for (uint32_t i = 0; i < statement->premises.count; i++) {
        VECTOR_PUSH(outline->page->arena, outline->branches, i + 1 < statement->premises.count);
        show_branch(outline, statement->premises.items[i]);
        outline->branches.count--;
    }
}

/* Whether each line would have room for its whole Γ and enough of its subject. */
static bool has_room(const Page *page, Statements statements, int room) {
    guard_check(page->arena->guard);
    int indent = text_width(page->glyphs->branch) + 1;
    for (uint32_t i = 0; i < statements.count; i++) {
        const Statement *statement = statements.items[i];
        const char *text = wording_conclusion(page, statement, CONTEXTS_WHOLE, 2 * SHORTEST_TERM);
        if (text_width(text) > room || !has_room(page, statement->premises, room - indent)) {
            return false;
        }
    }
    return true;
}

static void show_outline(const Wording *wording) {
    Page *page = wording->page;
    Outline outline = {.page = page, .label_width = widest_label(page, wording->roots)};
    int room = page->explainer->out->width - outline.label_width;
    outline.contexts = has_room(page, wording->roots, room) ? CONTEXTS_WHOLE : CONTEXTS_NAMED;
    show_lines(page, wording->legend[outline.contexts]);
    for (uint32_t i = 0; i < wording->roots.count; i++) {
        page_paragraph(page);
        show_branch(&outline, wording->roots.items[i]);
    }
}

/* To keep the bars, a tree gives up first its long contexts and then the inside of its subjects,
 * which the premises above them show anyway. */
void format_terminal(const Wording *wording) {
    int width = wording->page->explainer->out->width;
    if (!show_trees(wording, CONTEXTS_WHOLE, width, width) &&
        !show_trees(wording, CONTEXTS_NAMED, width, width) &&
        !show_trees(wording, CONTEXTS_NAMED, width / 2, SHORTEST_TERM)) {
        show_outline(wording);
    }
    show_lines(wording->page, wording->notes);
    page_paragraph(wording->page);
    page_show(wording->page);
}
