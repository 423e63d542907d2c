/* Documents and diagnostics for programs. docs/documents.md has the formats. */
#include "grid.h"

#include "milner/support/proof.h"

/* Columns for which a result or a term of a reduction is broken into lines. */
enum { TERM_COLUMNS = 80 };

/* The inside of a string. An invalid byte becomes U+FFFD. */
static void add_escaped(Text *json, const char *text) {
    while (*text) {
        const char *start = text;
        uint32_t code = text_next(&text);
        if (code == '"' || code == '\\' || code == '\n') {
            text_format(json, "\\%c", code == '\n' ? 'n' : (char)code);
        } else if (code < ' ' || (code >= 0x7F && code < 0xA0) || code == 0x2028 ||
                   code == 0x2029 || code == 0xFFFD) {
            text_format(json, "\\u%04x", code);
        } else {
            text_add_bytes(json, start, (size_t)(text - start));
        }
    }
}

/* Starts a member of an array, or with a key, of an object. */
static void add_member(Text *json, const char *key) {
    text_add(json, strchr("[{", json->bytes[json->length - 1]) ? "" : ", ");
    if (key) {
        text_format(json, "\"%s\": ", key);
    }
}

static void add_string(Text *json, const char *key, const char *text) {
    add_member(json, key);
    text_add(json, "\"");
    add_escaped(json, text);
    text_add(json, "\"");
}

static void add_number(Text *json, const char *key, uint32_t number) {
    add_member(json, key);
    text_format(json, "%u", number);
}

static void add_flag(Text *json, const char *key, bool holds) {
    if (holds) {
        add_member(json, key);
        text_add(json, "true");
    }
}

static void add_opening(Text *json, const char *key, const char *bracket) {
    add_member(json, key);
    text_add(json, bracket);
}

static void add_span(Text *json, Span span) {
    if (span.end > 0) {
        add_member(json, "span");
        text_format(json, "[%u, %u]", span.start, span.end);
    }
}

static void add_position(Text *json, Location location) {
    Position start = source_position(location.source, location.span.start);
    Position end = source_position(location.source, location.span.end);
    add_number(json, "line", start.line);
    add_number(json, "col", start.column);
    add_number(json, "end_line", end.line);
    add_number(json, "end_col", end.column);
}

/* ---- Inline content ---- */

static const char *const ROLES[] = {
    [ROLE_TYPE] = "type",       [ROLE_TYPE_VARIABLE] = "variable",
    [ROLE_TYPE_NAME] = "name",  [ROLE_TERM] = "term",
    [ROLE_KEYWORD] = "keyword", [ROLE_LITERAL] = "literal",
    [ROLE_CODE] = "code",       [ROLE_MATH] = "math",
    [ROLE_RULE] = "rule",       [ROLE_FOCUS] = "focus",
    [ROLE_ERROR] = "error",     [ROLE_WARNING] = "warning",
    [ROLE_FAINT] = "faint",     [ROLE_HEADING] = "heading",
};

typedef struct {
    Text *json;
    const Marks *open;
    Text pending; /* under those marks */
} Inline;

static uint32_t depth_of(const Marks *marks) {
    return marks ? marks->depth : 0;
}

/* Writes what is pending, then closes and opens objects until `marks` are those that are open. */
static void move_to(Inline *in, const Marks *marks) {
    if (in->pending.length > 0) {
        add_string(in->json, NULL, text_string(&in->pending));
        in->pending.length = 0;
    }
    VECTOR(Markup) opened = {0};
    for (const Marks *to = marks; to != in->open;) {
        if (to && depth_of(to) > depth_of(in->open)) {
            VECTOR_PUSH(in->json->arena, opened, to->markup);
            to = to->outer;
        } else if (in->open) {
            text_add(in->json, "]}");
            in->open = in->open->outer;
        }
    }
    while (opened.count > 0) {
        Markup markup = opened.items[--opened.count];
        add_opening(in->json, NULL, "{");
        add_string(in->json, "role", ROLES[markup.role]);
        add_span(in->json, markup.span);
        if (markup.id) {
            add_number(in->json, "id", markup.id);
        }
        add_opening(in->json, "content", "[");
    }
    in->open = marks;
}

static void add_lines(Text *json, const char *key, TextLines lines) {
    Inline in = {json, NULL, {.arena = json->arena}};
    add_opening(json, key, "[");
    for (uint32_t i = 0; i < lines.count; i++) {
        text_add(&in.pending, i > 0 ? "\n" : "");
        for (uint32_t j = 0; j < lines.items[i].pieces.count; j++) {
            const TextPiece *piece = &lines.items[i].pieces.items[j];
            bool is_indentation = i > 0 && j == 0 && !piece->marks && piece->text[0] == ' ';
            if (piece->marks != in.open && !is_indentation) {
                move_to(&in, piece->marks);
            }
            text_add(&in.pending, piece->text);
        }
    }
    move_to(&in, NULL);
    text_add(json, "]");
}

/* A member with no content is left out. */
static void add_inline(Text *json, const char *key, const Pretty *text) {
    guard_check(json->arena->guard);
    if (text || !key) {
        Scratch scratch = scratch_begin(json);
        add_lines(json, key, lines_break(json->arena, text, PRETTY_ONE_LINE, 0));
        scratch_end(json, scratch);
    }
}

/* ---- Blocks ---- */

static void add_node(Text *json, const ProofNode *node) {
    guard_check(json->arena->guard);
    add_opening(json, NULL, "{");
    if (node->rule) {
        add_string(json, "rule", node->rule);
    }
    add_flag(json, "failed", node->failed);
    add_number(json, "step", node->step);
    add_span(json, node->span);
    if (node->context) {
        add_number(json, "context", node->context->index);
    }
    add_flag(json, "spells_context", node->spells_context);
    add_inline(json, "subject", node->subject);
    add_inline(json, "claim", node->claim);
    add_inline(json, "remark", node->remark);
    add_opening(json, "premises", "[");
    for (uint32_t i = 0; i < node->premises.count; i++) {
        add_node(json, node->premises.items[i]);
    }
    text_add(json, "]}");
}

static void add_proof(Text *json, const ProofTree *tree) {
    add_opening(json, "contexts", "[");
    for (uint32_t i = 0; i < tree->contexts.count; i++) {
        const ProofContext *context = tree->contexts.items[i];
        add_opening(json, NULL, "{");
        if (context->outer) {
            add_number(json, "outer", context->outer->index);
        }
        add_inline(json, "assumption", context->assumption);
        text_add(json, "}");
    }
    text_add(json, "]");
    add_opening(json, "roots", "[");
    for (uint32_t i = 0; i < tree->roots.count; i++) {
        add_node(json, tree->roots.items[i]);
    }
    text_add(json, "]");
}

static void add_row(Text *json, const Block *row) {
    add_number(json, "table", row->table->index);
    add_number(json, "nested_column", (uint32_t)row->table->nested_column);
    if (row->table->term_percent > 0) {
        add_number(json, "term_column", (uint32_t)row->table->term_column);
    }
    add_opening(json, "cells", "[");
    for (int i = 0; i < MOST_COLUMNS; i++) {
        add_inline(json, NULL, row->cells[i]);
    }
    text_add(json, "]");
}

static void add_content(Text *json, Grid *grid, const Block *block) {
    switch (block->kind) {
    case BLOCK_HEADING:
    case BLOCK_PARAGRAPH:
    case BLOCK_GAP:
    case BLOCK_VERBATIM:
        add_inline(json, "text", block->text);
        break;
    case BLOCK_ROW:
        add_row(json, block);
        break;
    case BLOCK_REDUCTION:
        add_lines(json, "text", reduction_break(json->arena, block->text, TERM_COLUMNS));
        add_inline(json, "note", block->note);
        add_inline(json, "store", block->store);
        add_flag(json, "focus_is_later", block->focus_is_later);
        break;
    case BLOCK_PROOF:
        add_proof(json, block->proof);
        break;
    case BLOCK_EXCERPT:
        add_position(json, block->location);
        add_lines(json, "text", grid_lines_of(grid, block));
        break;
    case BLOCK_RESULT:
        add_lines(json, "text", lines_break_as_ocaml(json->arena, block->text, TERM_COLUMNS));
        break;
    }
}

static void add_block(Text *json, Grid *grid, const Block *block) {
    static const char *const KINDS[] = {
        [BLOCK_HEADING] = "heading", [BLOCK_PARAGRAPH] = "paragraph", [BLOCK_GAP] = "gap",
        [BLOCK_ROW] = "row",         [BLOCK_REDUCTION] = "reduction", [BLOCK_PROOF] = "proof",
        [BLOCK_EXCERPT] = "excerpt", [BLOCK_VERBATIM] = "verbatim",   [BLOCK_RESULT] = "result",
    };
    static const char *const NESTINGS[] = {[NEST_INDENT] = "indent",
                                           [NEST_CALL] = "call",
                                           [NEST_RETURN] = "return",
                                           [NEST_OUTLINE] = "outline"};
    add_opening(json, NULL, "{");
    add_string(json, "kind", KINDS[block->kind]);
    add_number(json, "step", block->step);
    if (block->revision) {
        add_number(json, "until", block->revision->step);
    }
    add_span(json, block->span);
    if (block->depth > 0) {
        add_number(json, "depth", block->depth);
        add_string(json, "nesting", NESTINGS[block->nesting]);
    }
    add_inline(json, "label", block->label);
    Scratch scratch = scratch_begin(json);
    add_content(json, grid, block);
    scratch_end(json, scratch);
    text_add(json, "}");
}

static void add_repairs(Text *json, SourceRepairs repairs) {
    add_opening(json, "repairs", "[");
    for (uint32_t i = 0; i < repairs.count; i++) {
        const SourceRepair *repair = &repairs.items[i];
        add_opening(json, NULL, "{");
        add_string(json, "title", pretty_string(json->arena, repair->title));
        add_opening(json, "edits", "[");
        for (uint32_t j = 0; j < repair->edits.count; j++) {
            SourceEdit edit = repair->edits.items[j];
            add_opening(json, NULL, "{");
            add_position(json, (Location){repair->source, edit.span});
            add_member(json, "span");
            text_format(json, "[%u, %u]", edit.span.start, edit.span.end);
            add_string(json, "replacement", edit.replacement);
            text_add(json, "}");
        }
        text_add(json, "]}");
    }
    text_add(json, "]");
}

void render_json(Sink *sink, const Document *document) {
    Grid grid = grid_new(document->arena, document, document->last_step, TERM_COLUMNS);
    Text json = {.arena = document->arena};
    text_add(&json, "{");
    static const char *const NOTATIONS[] = {
        [NOTATION_ML] = "ml", [NOTATION_MATH] = "math", [NOTATION_ASCII] = "ascii"};
    grid.marks_in_place = true;
    add_string(&json, "notation", NOTATIONS[document->notation]);
    add_number(&json, "last_step", document->last_step);
    Location subject = document->subject;
    if (subject.source) {
        add_opening(&json, "subject", "{");
        add_span(&json, subject.span);
        add_string(&json, "text",
                   arena_copy_text(json.arena, subject.source->text + subject.span.start,
                                   subject.span.end - subject.span.start));
        text_add(&json, "}");
    }
    add_opening(&json, "blocks", "[");
    for (uint32_t i = 0; i < document->blocks.count; i++) {
        for (const Block *block = document->blocks.items[i]; block; block = block->revision) {
            add_block(&json, &grid, block);
        }
    }
    text_add(&json, "]");
    add_repairs(&json, document->repairs);
    text_add(&json, "}\n");
    sink_write(sink, json.bytes, json.length);
}

/* ---- Diagnostics ---- */

static void add_location(Text *json, Location location) {
    if (location.source) {
        add_opening(json, NULL, "{");
        add_position(json, location);
        text_add(json, "}");
    }
}

void render_diagnostic_json(Arena *arena, Sink *sink, const Diagnostic *diagnostic) {
    Text message = {.arena = arena};
    text_add(&message, diagnostic->message);
    for (uint32_t i = 0; i < diagnostic->notes.count; i++) {
        const Note *note = &diagnostic->notes.items[i];
        text_format(&message, "%s%s", *note->message ? "\n" : "", note->message);
        if (note->kind == NOTE_MARKED && note->location.source) {
            Position at = source_position(note->location.source, note->location.span.start);
            text_format(&message, " (line %u, column %u)", at.line, at.column);
        }
    }
    Text json = {.arena = arena};
    text_add(&json, "{");
    add_string(&json, "severity", diagnostic->severity == SEVERITY_ERROR ? "error" : "warning");
    add_string(&json, "message", text_string(&message));
    add_opening(&json, "locations", "[");
    add_location(&json, diagnostic->location);
    for (uint32_t i = 0; i < diagnostic->notes.count; i++) {
        if (diagnostic->notes.items[i].kind == NOTE_SUSPECT) {
            add_location(&json, diagnostic->notes.items[i].location);
        }
    }
    text_add(&json, "]");
    if (diagnostic->repairs.count > 0) {
        add_repairs(&json, diagnostic->repairs);
    }
    text_add(&json, "}\n");
    sink_write(sink, json.bytes, json.length);
}
