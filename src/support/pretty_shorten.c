/* Fitting inline content on one line, by leaving out its deepest subterms. */
#include "pretty_items.h"

#include "milner/support/guard.h"

/* The end is cut off between two texts, unless that loses more than this. */
enum { LONGEST_WORD = 8 };

/* A stretch under ROLE_TERM. */
typedef struct {
    uint32_t begin, end; /* items */
    uint32_t parent;     /* its index, plus one */
    uint32_t depth;      /* below the outermost term, or below the path to the focus */
    int64_t width;
    bool compound, leads_to_focus;
} Subterm;

typedef VECTOR(Subterm) Subterms;

static void mark_path(Subterms subterms, uint32_t term) {
    for (; term && !subterms.items[term - 1].leads_to_focus;
         term = subterms.items[term - 1].parent) {
        subterms.items[term - 1].leads_to_focus = true;
    }
}

/* In the order in which they begin. */
static Subterms find_subterms(Arena *arena, const Pretty *pretty) {
    Subterms subterms = {0};
    VECTOR(MarkupRole) open = {0};
    uint32_t current = 0;
    int64_t column = 0;
    PrettyReader reader = {pretty};
    for (uint32_t i = 0; i < pretty->count; i++) {
        const PrettyItem *item = pretty_read(&reader);
        column += item->width;
        if (item->kind == PRETTY_BEGIN) {
            VECTOR_PUSH(arena, open, item->markup.role);
            if (item->markup.role == ROLE_TERM) {
                VECTOR_PUSH(arena, subterms, ((Subterm){i, i, current, .width = -column}));
                current = subterms.count;
            } else if (item->markup.role == ROLE_FOCUS) {
                mark_path(subterms, current);
            }
        } else if (item->kind == PRETTY_END && open.count > 0 &&
                   open.items[--open.count] == ROLE_TERM && current) {
            Subterm *term = &subterms.items[current - 1];
            term->end = i;
            term->width += column;
            current = term->parent;
        }
    }
    for (uint32_t i = 0; i < subterms.count; i++) {
        Subterm *term = &subterms.items[i];
        if (term->parent) {
            Subterm *parent = &subterms.items[term->parent - 1];
            parent->compound = true;
            term->depth = term->leads_to_focus ? 0 : parent->depth + 1;
        }
    }
    return subterms;
}

static bool is_left_out(const Subterm *term, uint32_t depth, const char *ellipsis) {
    return term->depth == depth && term->compound && term->width > text_width(ellipsis) + 2;
}

/* The greatest depth at which leaving subterms out makes the whole fit; or else 1. */
static uint32_t choose_depth(Arena *arena, Subterms subterms, int64_t excess,
                             const char *ellipsis) {
    int64_t *saved = ARENA_ARRAY(arena, int64_t, subterms.count + 1);
    for (uint32_t i = 0; i < subterms.count; i++) {
        const Subterm *term = &subterms.items[i];
        if (is_left_out(term, term->depth, ellipsis)) {
            saved[term->depth] += term->width - text_width(ellipsis);
        }
    }
    uint32_t depth = subterms.count;
    while (depth > 1 && saved[depth] < excess) {
        depth--;
    }
    return depth;
}

/* Adds an item as it is on one line: a break is spaces, and a box is nothing. */
static void add_flat(Pretty *line, PrettyItem item) {
    if (item.kind == PRETTY_BREAK || item.kind == PRETTY_NEWLINE) {
        pretty_text(line, item.width == 1 ? " " : arena_format(line->arena, "%*s", item.width, ""));
    } else if (item.kind != PRETTY_OPEN && item.kind != PRETTY_CLOSE) {
        pretty_add_item(line, item);
    }
}

static Pretty *without_subterms(Arena *arena, const Pretty *pretty, Subterms subterms,
                                uint32_t depth, int width, const char *ellipsis) {
    int64_t excess = pretty->width - width;
    /* From the right, and only as many as it takes: a term is known by its start. */
    uint32_t first = subterms.count;
    for (; first > 0 && excess > 0; first--) {
        const Subterm *term = &subterms.items[first - 1];
        excess -= is_left_out(term, depth, ellipsis) ? term->width - text_width(ellipsis) : 0;
    }
    Pretty *line = pretty_new(arena);
    PrettyReader reader = {pretty};
    for (uint32_t i = 0, next = first; i < pretty->count && line->width <= width; i++) {
        add_flat(line, *pretty_read(&reader));
        while (next < subterms.count && subterms.items[next].begin < i) {
            next++;
        }
        const Subterm *term = next < subterms.count ? &subterms.items[next] : NULL;
        if (term && term->begin == i && is_left_out(term, depth, ellipsis)) {
            pretty_text(line, ellipsis);
            for (; i + 1 < term->end; i++) {
                pretty_read(&reader);
            }
        }
    }
    return line;
}

const Pretty *pretty_shorten(Arena *arena, const Pretty *pretty, int width, Notation notation) {
    guard_check(arena->guard);
    if (!pretty) {
        return pretty_new(arena);
    }
    const char *ellipsis = notation == NOTATION_ASCII ? "..." : "…";
    Subterms subterms = pretty->width > width ? find_subterms(arena, pretty) : (Subterms){0};
    uint32_t depth = choose_depth(arena, subterms, pretty->width - width, ellipsis);
    Pretty *line = without_subterms(arena, pretty, subterms, depth, width, ellipsis);
    /* Where one large subterm took most of the line with it, its start says more than nothing. */
    if (subterms.count > 0 && !subterms.items[0].leads_to_focus && line->width < width * 3 / 5) {
        line = without_subterms(arena, pretty, subterms, depth + 1, width, ellipsis);
    }
    if (line->width <= width) {
        return line;
    }
    Pretty *cut = pretty_new(arena);
    int room = width - text_width(ellipsis);
    PrettyReader reader = {line};
    for (uint32_t i = 0; i < line->count; i++) {
        PrettyItem item = *pretty_read(&reader);
        if (item.kind == PRETTY_TEXT && item.text == ellipsis &&
            cut->width + item.width + 2 > room) {
            break; /* one ellipsis is enough */
        }
        if (item.kind == PRETTY_TEXT && cut->width + item.width > room) {
            bool is_whole_word = item.width <= LONGEST_WORD && cut->width > LONGEST_WORD;
            size_t kept = is_whole_word ? 0 : text_fit(item.text, room - (int)cut->width);
            pretty_text(cut, arena_copy_text(arena, item.text, kept));
            break;
        }
        pretty_add_item(cut, item);
    }
    pretty_text(cut, arena_copy_text(arena, ellipsis, text_fit(ellipsis, width)));
    return cut;
}
