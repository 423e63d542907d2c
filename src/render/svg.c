/* The picture is the grid in a monospaced font, with its bars and branches drawn as paths. Each text
 * is given its length, so a font of another width keeps to its columns. */
#include "grid.h"

/* More would be too small to read from the back of a room. */
enum { SLIDE_COLUMNS = 120 };

/* In pixels. Monospaced fonts are 0.6 of their size wide. */
enum {
    FONT_SIZE = 20,
    LABEL_SIZE = 16,
    COLUMN = 12,
    LINE = 28,
    BASELINE = 20,
    BAR_LINE = 10,
    MARGIN = 24,
};

#define INK "#1b1b1b"

typedef struct {
    Text body;
    int top, height; /* of the present line */
} Canvas;

/* XML cannot hold a control character, U+FFFE or U+FFFF, even as a reference. */
static void add_escaped(Text *out, const char *text) {
    while (*text) {
        uint32_t code = text_next(&text);
        if (code < ' ' || code == 0xFFFE || code == 0xFFFF) {
            text_add(out, "&#xFFFD;");
        } else if (code > '~' || strchr("<>&", (char)code)) {
            text_format(out, "&#x%X;", code);
        } else {
            text_format(out, "%c", (char)code);
        }
    }
}

static const char *style_of(const TextPiece *piece) {
    static const char *const STYLES[] = {
        [ROLE_RULE] = " fill=\"#1f5fa8\"",  [ROLE_FOCUS] = " fill=\"#a34700\"",
        [ROLE_ERROR] = " fill=\"#c01c28\"", [ROLE_WARNING] = " fill=\"#813d9c\"",
        [ROLE_FAINT] = " fill=\"#6b6b6b\"", [ROLE_HEADING] = " font-weight=\"bold\"",
    };
    const Marks *emphasis = marks_emphasis(piece->marks);
    return emphasis ? STYLES[emphasis->markup.role] : "";
}

/* The same characters in a user's text are only text. */
static bool is_drawing(const TextPiece *piece) {
    const char *text = piece->text + strspn(piece->text, " +0123456789");
    uint32_t code = *text ? text_next(&text) : 0;
    return code >= U'─' && code <= U'▔' && !marks_are_formula(piece->marks);
}

static bool is_blank(const TextPiece *piece) {
    return !piece->text[strspn(piece->text, " ")];
}

/* A line of bars and the names of their rules takes less height. */
static bool is_bar_line(TextLine line) {
    bool has_bar = false;
    for (uint32_t i = 0; i < line.pieces.count; i++) {
        const TextPiece *piece = &line.pieces.items[i];
        has_bar |= is_drawing(piece) && strstr(piece->text, "─");
        if (marks_have(piece->marks, ROLE_MATH)) {
            return false;
        }
    }
    return has_bar;
}

static void draw_path(Canvas *canvas, const char *ink, const char *path) {
    text_format(&canvas->body,
                "<path d=\"%s\" stroke=\"%s\" stroke-width=\"1.5\" fill=\"none\"/>\n", path, ink);
}

static void draw_glyphs(Canvas *canvas, int x, const TextPiece *piece) {
    Arena *arena = canvas->body.arena;
    int top = canvas->top;
    int middle = top + canvas->height / 2;
    for (const char *next = piece->text; *next; x += COLUMN) {
        uint32_t code = text_next(&next);
        int y = code == U'▔' ? top + 1 : code == U'▁' ? top + LINE - 1 : middle;
        if (code == U'─' || code == U'▔' || code == U'▁') {
            draw_path(canvas, code == U'─' ? INK : "#a34700",
                      arena_format(arena, "M%d %dh%d", x, y, COLUMN * piece->width));
            return;
        }
        if (code == U'│' || code == U'├' || code == U'└') {
            draw_path(canvas, "#9a9a9a",
                      arena_format(arena, "M%d %dV%dM%d %dh%d", x + COLUMN / 2, top,
                                   code == U'└' ? middle : top + LINE, x + COLUMN / 2, middle,
                                   code == U'│' ? 0 : COLUMN));
        } else if (code != ' ') {
            text_format(&canvas->body, "<text x=\"%d\" y=\"%d\"%s>%c</text>\n", x, top + BASELINE,
                        style_of(piece), (char)code);
        }
    }
}

/* Draws the pieces up to a drawing, a gap or a change of style, and returns how many. */
static uint32_t draw_text(Canvas *canvas, int x, const TextPiece *pieces, uint32_t count) {
    const char *style = style_of(pieces);
    Text text = {.arena = canvas->body.arena};
    uint32_t taken = 0;
    for (; taken < count && !is_drawing(&pieces[taken]) && style_of(&pieces[taken]) == style &&
           !(is_blank(&pieces[taken]) && pieces[taken].width > 1);
         taken++) {
        text_add(&text, pieces[taken].text);
    }
    while (text.length > 0 && text.bytes[text.length - 1] == ' ') {
        text.length--;
    }
    const char *start = text_string(&text) + strspn(text_string(&text), " ");
    x += COLUMN * (int)(start - text.bytes);
    bool is_on_bar = canvas->height == BAR_LINE;
    if (is_on_bar && *style) {
        text_format(&canvas->body, "<text x=\"%d\" y=\"%d\" font-size=\"%d\"%s>", x - COLUMN / 2,
                    canvas->top + BAR_LINE, LABEL_SIZE, style);
    } else {
        text_format(&canvas->body, "<text x=\"%d\" y=\"%d\" textLength=\"%d\"%s>", x,
                    canvas->top + (is_on_bar ? BAR_LINE + 2 : BASELINE), COLUMN * text_width(start),
                    style);
    }
    add_escaped(&canvas->body, start);
    text_add(&canvas->body, "</text>\n");
    return taken;
}

static void draw_line(Canvas *canvas, TextLine line) {
    canvas->height = is_bar_line(line) ? BAR_LINE : LINE;
    int x = MARGIN;
    for (uint32_t i = 0, end = 0; i < line.pieces.count; i++) {
        const TextPiece *piece = &line.pieces.items[i];
        if (is_drawing(piece)) {
            draw_glyphs(canvas, x, piece);
        } else if (i >= end && !is_blank(piece)) {
            end = i + draw_text(canvas, x, piece, line.pieces.count - i);
        }
        x += COLUMN * piece->width;
    }
    canvas->top += canvas->height;
}

void render_svg(Sink *sink, const Document *document) {
    Arena *arena = document->arena;
    TextLines lines =
        grid_lay_out(arena, grid_exported(document), document->last_step, SLIDE_COLUMNS);
    Canvas canvas = {{.arena = arena}, MARGIN};
    int columns = 1;
    for (uint32_t i = 0; i < lines.count; i++) {
        guard_check(arena->guard);
        draw_line(&canvas, lines.items[i]);
        columns = larger(columns, lines.items[i].width);
    }
    int width = COLUMN * columns + 2 * MARGIN;
    int height = canvas.top + MARGIN;
    Text out = {.arena = arena};
    text_format(&out,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
                "viewBox=\"0 0 %d %d\" role=\"img\">\n<title>",
                width, height, width, height);
    const Location *subject = &document->subject;
    Text title = {.arena = arena};
    if (subject->source) {
        text_add_bytes(&title, subject->source->text + subject->span.start,
                       subject->span.end - subject->span.start);
    }
    add_escaped(&out, title.length > 0 ? text_string(&title) : "milner");
    text_format(&out,
                "</title>\n<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n"
                "<g font-family=\"'DejaVu Sans Mono', Menlo, Consolas, monospace\" "
                "font-size=\"%d\" fill=\"" INK "\" xml:space=\"preserve\">\n%s</g>\n</svg>\n",
                FONT_SIZE, text_string(&canvas.body));
    sink_write(sink, out.bytes, out.length);
}
