/* Names for the long contexts of a proof. Each name extends an earlier one, so the legend shows
 * every assumption once. */
#include "proof_layout.h"

static const char *name_of(const ContextNames *names, const ProofContext *context) {
    Notation notation = names->document->notation;
    return text_indexed(names->arena, notation == NOTATION_ASCII ? "G" : "Γ",
                        names->numbers[context->index], notation);
}

/* Back to the nearest outer context that has a name. */
static const Pretty *written_out(const ContextNames *names, const ProofContext *context) {
    VECTOR(const Pretty *) assumptions = {0};
    do {
        VECTOR_PUSH(names->arena, assumptions, context->assumption);
        context = context->outer;
    } while (context && !names->numbers[context->index]);
    Pretty *text = pretty_format(names->arena, "%s", context ? name_of(names, context) : "");
    while (assumptions.count > 0) {
        pretty_add(text, "%s%p", pretty_width(text) ? ", " : "",
                   assumptions.items[--assumptions.count]);
    }
    return text;
}

const Pretty *context_text(const ContextNames *names, const ProofContext *context) {
    if (context && names->numbers[context->index]) {
        return pretty_format(names->arena, "%s", name_of(names, context));
    }
    return context ? written_out(names, context) : pretty_new(names->arena);
}

static void name_long_contexts(ContextNames *names, const ProofNode *node, int longest) {
    guard_check(names->arena->guard);
    if (!node->spells_context && pretty_width(context_text(names, node->context)) > longest) {
        names->numbers[node->context->index] = ++names->count;
    }
    for (uint32_t i = 0; i < node->premises.count; i++) {
        name_long_contexts(names, node->premises.items[i], longest);
    }
}

ContextNames context_names(const Grid *grid, const ProofTree *tree, int longest) {
    ContextNames names = {grid->document, grid->arena,
                          ARENA_ARRAY(grid->arena, uint32_t, tree->contexts.count),
                          ARENA_ARRAY(grid->arena, bool, tree->contexts.count),
                          ARENA_ARRAY(grid->arena, uint32_t, tree->contexts.count)};
    for (uint32_t i = 0; i < tree->roots.count; i++) {
        name_long_contexts(&names, tree->roots.items[i], longest);
    }
    return names;
}

bool context_renumber(ContextNames *names, const ProofTree *tree) {
    bool changes = false;
    for (uint32_t i = 0; i < tree->contexts.count; i++) {
        changes |= names->numbers[i] != names->places[i];
        names->numbers[i] = names->places[i];
        names->is_defined[i] = false;
    }
    names->defined = 0;
    return changes;
}

void context_define(ContextNames *names, const ProofContext *context, ProofRow *row) {
    VECTOR(const ProofContext *) undefined = {0};
    for (; context && !names->is_defined[context->index]; context = context->outer) {
        names->is_defined[context->index] = true;
        if (names->numbers[context->index]) {
            VECTOR_PUSH(names->arena, undefined, context);
        }
    }
    while (undefined.count > 0) {
        context = undefined.items[--undefined.count];
        names->places[context->index] = ++names->defined;
        VECTOR_PUSH(names->arena, row->legend,
                    pretty_marked(names->arena, (Markup){ROLE_MATH},
                                  pretty_format(names->arena, "%s = %p", name_of(names, context),
                                                written_out(names, context))));
    }
}
