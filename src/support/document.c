#include "milner/support/document.h"

#include "milner/support/guard.h"

Document *document_new(Arena *arena, Location subject, Notation notation) {
    Document *document = ARENA_NEW(arena, Document);
    *document = (Document){.arena = arena, .subject = subject, .notation = notation};
    return document;
}

void document_step(Document *document) {
    document->step_is_due = document->blocks.count > 0;
}

uint32_t document_now(Document *document) {
    document->last_step += document->step_is_due;
    document->step_is_due = false;
    return document->last_step;
}

static Block *new_block(Document *document, Block block) {
    guard_check(document->arena->guard);
    Block *copy = ARENA_NEW(document->arena, Block);
    *copy = block;
    copy->step = document_now(document);
    copy->revision = NULL;
    return copy;
}

Block *document_add(Document *document, Block block) {
    Block *added = new_block(document, block);
    VECTOR_PUSH(document->arena, document->blocks, added);
    return added;
}

Block *document_revise(Document *document, Block *block) {
    while (block->revision) {
        block = block->revision;
    }
    if (block->step == document_now(document)) {
        return block;
    }
    block->revision = new_block(document, *block);
    return block->revision;
}

const Block *block_at(const Block *block, uint32_t step) {
    while (block->revision && block->revision->step <= step) {
        block = block->revision;
    }
    return block->step <= step ? block : NULL;
}

Block *document_line(Document *document, const char *format, ...) {
    Pretty *text = pretty_new(document->arena);
    va_list arguments;
    va_start(arguments, format);
    pretty_vadd(text, format, arguments);
    va_end(arguments);
    return document_add(document, (Block){BLOCK_PARAGRAPH, .text = text});
}

void document_gap(Document *document) {
    uint32_t count = document->blocks.count;
    if (count > 0 && document->blocks.items[count - 1]->kind != BLOCK_GAP) {
        document_step(document);
        document_add(document, (Block){BLOCK_GAP});
    }
}

Block *document_heading(Document *document, const char *format, ...) {
    Pretty *text = pretty_new(document->arena);
    va_list arguments;
    va_start(arguments, format);
    pretty_vadd(text, format, arguments);
    va_end(arguments);
    document_gap(document);
    return document_add(document, (Block){BLOCK_HEADING, .text = text});
}

const Columns *document_table(Document *document, Columns table) {
    Columns *added = ARENA_NEW(document->arena, Columns);
    *added = table;
    added->index = document->tables++;
    return added;
}

void document_append(Document *document, const Document *part) {
    const Columns **tables = ARENA_ARRAY(document->arena, const Columns *, part->tables);
    for (uint32_t i = 0; i < part->blocks.count; i++) {
        Block *block = document_add(document, *block_at(part->blocks.items[i], part->last_step));
        if (block->kind == BLOCK_ROW) {
            const Columns **own = &tables[block->table->index];
            block->table = *own = *own ? *own : document_table(document, *block->table);
        }
    }
    for (uint32_t i = 0; i < part->repairs.count; i++) {
        VECTOR_PUSH(document->arena, document->repairs, part->repairs.items[i]);
    }
}
