/* The picture is the terminal's grid in a monospaced font. Each conclusion is anchored at its middle,
 * so a font of slightly another width stays centred under its bar. */
#include "formats.h"
#include "layout.h"
#include "sheet.h"

/* More would be too small to read from the back of a room. */
enum { SLIDE_COLUMNS = 128 };

enum { BETWEEN_PARTS = 5 }; /* columns */

/* In pixels. Monospaced fonts are 0.6 of their size wide. */
enum {
    FONT_SIZE = 20,
    LABEL_SIZE = 16,
    COLUMN = 12,
    LINE = 30,
    STOREY = 36,
    BAR_TO_BASELINE = 25,
    BAR_TO_LABEL_BASELINE = 5,
    MARGIN = 24,
};

#define INK "#1b1b1b"
#define RULE_INK "#1f5fa8"
#define ERROR_INK "#c01c28"

typedef struct {
    const Page *page;
    Text body;
    int width; /* of the drawing, in columns */
    int y;     /* the top of what comes next */
} Canvas;

/* XML cannot hold a control character, U+FFFE or U+FFFF, even as a reference. */
static void add_escaped(Text *out, const char *text) {
    while (*text) {
        uint32_t code = 0;
        size_t length = utf8_decode(text, strnlen(text, 4), &code);
        if (length == 0 || code < ' ' || code == 0xFFFE || code == 0xFFFF) {
            text_add(out, "&#xFFFD;");
        } else if (code > '~' || strchr("<>&", *text)) {
            text_format(out, "&#x%X;", code);
        } else {
            text_add_bytes(out, text, 1);
        }
        text += length ? length : 1;
    }
}

static void draw_text(Canvas *canvas, int x, int y, const char *attributes, const char *text) {
    text_format(&canvas->body, "<text x=\"%d\" y=\"%d\"%s>", MARGIN + x, y, attributes);
    add_escaped(&canvas->body, text);
    text_add(&canvas->body, "</text>\n");
}

static void draw_lines(Canvas *canvas, Lines lines) {
    for (uint32_t i = 0; i < lines.count; i++) {
        draw_text(canvas, 0, canvas->y + FONT_SIZE, "", lines.items[i]);
        canvas->y += LINE;
    }
    canvas->y += lines.count > 0 ? MARGIN : 0;
}

static void draw_rule(Canvas *canvas, Placed placed, int left, int y) {
    const Statement *statement = placed.statement;
    int middle = left + COLUMN * placed.text_left + COLUMN * text_width(statement->text) / 2;
    draw_text(canvas, middle, y + BAR_TO_BASELINE, " text-anchor=\"middle\"", statement->text);
    if (!statement->rule) {
        return;
    }
    int right = left + COLUMN * placed.bar_right;
    text_format(&canvas->body, "<path d=\"M%d %dH%d\" stroke=\"%s\" stroke-width=\"1.5\"/>\n",
                MARGIN + left + COLUMN * placed.bar_left, y, MARGIN + right,
                statement->failed ? ERROR_INK : INK);
    const char *style = arena_format(canvas->page->arena, " font-size=\"%d\" fill=\"%s\"",
                                     LABEL_SIZE, statement->failed ? ERROR_INK : RULE_INK);
    draw_text(canvas, right + COLUMN / 2, y + BAR_TO_LABEL_BASELINE, style,
              wording_label(canvas->page, statement));
}

/* The columns that "D₁ = " takes left of a part. */
static int heading_width(Part part) {
    return part.name ? text_width(part.name) + 4 : 0;
}

static void draw_part(Canvas *canvas, Part part, Layout layout, int left, int bottom) {
    if (part.name) {
        int middle = bottom - STOREY * (int)layout.storeys.count / 2;
        draw_text(canvas, left, middle, "", arena_format(canvas->page->arena, "%s =", part.name));
    }
    for (uint32_t i = layout.storeys.count; i-- > 0;) {
        Storey storey = layout.storeys.items[i];
        for (uint32_t j = 0; j < storey.count; j++) {
            draw_rule(canvas, storey.items[j], left + COLUMN * heading_width(part),
                      bottom - STOREY * (int)(i + 1));
        }
    }
}

/* Draws as many of `count` parts as fit side by side, and returns how many. */
static uint32_t draw_row(Canvas *canvas, const Part *parts, const Layout *layouts, uint32_t count) {
    uint32_t taken = 0;
    uint32_t storeys = 0;
    int width = -BETWEEN_PARTS;
    for (; taken < count && (taken == 0 || parts[0].name); taken++) {
        int own = BETWEEN_PARTS + heading_width(parts[taken]) + layouts[taken].width;
        if (width + own > canvas->width) {
            break;
        }
        width += own;
        storeys = layouts[taken].storeys.count > storeys ? layouts[taken].storeys.count : storeys;
    }
    canvas->y += STOREY * (int)storeys;
    int left = COLUMN * (canvas->width - width) / 2;
    for (uint32_t i = 0; i < taken; i++) {
        draw_part(canvas, parts[i], layouts[i], left, canvas->y);
        left += COLUMN * (heading_width(parts[i]) + layouts[i].width + BETWEEN_PARTS);
    }
    canvas->y += MARGIN;
    return taken;
}

static void widen(Canvas *canvas, int width) {
    canvas->width = width > canvas->width ? width : canvas->width;
}

static void widen_for_lines(Canvas *canvas, Lines lines) {
    for (uint32_t i = 0; i < lines.count; i++) {
        widen(canvas, text_width(lines.items[i]));
    }
}

static void write_document(const Canvas *canvas, const char *title) {
    int width = COLUMN * canvas->width + 2 * MARGIN;
    Text out = {.arena = canvas->page->arena};
    text_format(&out,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
                "viewBox=\"0 0 %d %d\" role=\"img\">\n<title>",
                width, canvas->y, width, canvas->y);
    add_escaped(&out, title);
    text_format(&out,
                "</title>\n<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n"
                "<g font-family=\"'DejaVu Sans Mono', Menlo, Consolas, monospace\" "
                "font-size=\"%d\" fill=\"" INK "\" xml:space=\"preserve\">\n%s</g>\n</svg>\n",
                FONT_SIZE, text_string(&canvas->body));
    sink_write(canvas->page->explainer->out, out.bytes, out.length);
}

void format_svg(const Wording *wording) {
    Sheet sheet = sheet_arrange(wording, SLIDE_COLUMNS);
    const Page *page = sheet.page;
    Canvas canvas = {.page = page, .body = {.arena = page->arena}, .y = MARGIN};
    Layout *layouts = ARENA_ARRAY(page->arena, Layout, sheet.parts.count);
    for (uint32_t i = 0; i < sheet.parts.count; i++) {
        layouts[i] = layout_tree(page, sheet.parts.items[i].tree);
        widen(&canvas, layouts[i].width + heading_width(sheet.parts.items[i]));
    }
    widen_for_lines(&canvas, sheet.legend);
    widen_for_lines(&canvas, sheet.notes);

    draw_lines(&canvas, sheet.legend);
    for (uint32_t i = 0; i < sheet.parts.count;) {
        i += draw_row(&canvas, sheet.parts.items + i, layouts + i, sheet.parts.count - i);
    }
    draw_lines(&canvas, sheet.notes);
    write_document(&canvas, sheet.parts.items[0].tree->text);
}
