/* The test of a constructor, an integer, a character or a length, for all the rows at once. */
#include "match.h"

#include <stdlib.h>

/* The keys from `low` up to the next interval's. */
typedef struct {
    int64_t low;
    bool is_mentioned;
    Variables fields;
    Rows rows;
} Interval;

typedef VECTOR(Interval) Intervals;

static int by_low(const void *a, const void *b) {
    int64_t left = ((const Interval *)a)->low, right = ((const Interval *)b)->low;
    return (left > right) - (left < right);
}

static Interval *interval_at(Intervals intervals, int64_t key) {
    return bsearch(&(Interval){.low = key}, intervals.items, intervals.count, sizeof(Interval),
                   by_low);
}

/* Cuts the keys wherever a head starts or ends. */
static Intervals find_intervals(Matcher *m, const Split *splits, uint32_t count) {
    Intervals cuts = {ARENA_ARRAY(m->c->arena, Interval, 2 * count), 0, 0};
    for (uint32_t i = 0; i < count; i++) {
        if (splits[i].part.pattern) {
            cuts.items[cuts.count++].low = splits[i].head.low;
            cuts.items[cuts.count++].low = splits[i].head.high + 1;
        }
    }
    qsort(cuts.items, cuts.count, sizeof(Interval), by_low);
    Intervals intervals = {cuts.items, 1, 0};
    for (uint32_t i = 1; i < cuts.count; i++) {
        if (cuts.items[i].low != cuts.items[intervals.count - 1].low) {
            cuts.items[intervals.count++] = cuts.items[i];
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        const Head *head = &splits[i].head;
        Interval *interval = splits[i].part.pattern ? interval_at(intervals, head->low) : NULL;
        for (; interval && interval->low <= head->high; interval++) {
            interval->fields =
                interval->is_mentioned ? interval->fields : match_new_fields(m, head->size);
            interval->is_mentioned = true;
        }
    }
    return intervals;
}

/* Returns the rows for the keys that no head mentions. */
static Rows distribute(Matcher *m, Intervals intervals, const Split *splits, uint32_t count) {
    Rows others = {0};
    for (uint32_t i = 0; i < count && (m->one_by_one || m->budget >= 0); i++) {
        const Split *s = &splits[i];
        Interval *interval = intervals.items;
        Interval *end = &intervals.items[intervals.count - 1];
        if (s->part.pattern) {
            interval = interval_at(intervals, s->head.low);
            end = interval_at(intervals, s->head.high + 1);
        } else {
            match_add_row(m, &others, s->rest);
        }
        for (; interval < end; interval++) {
            if (interval->is_mentioned) {
                match_add_fields(m, &interval->rows, s, interval->fields);
            }
        }
    }
    return others;
}

Node *match_switch(Matcher *m, Variable *place, const Split *splits, uint32_t count) {
    Compiler *c = m->c;
    const Head *head = &splits[0].head;
    Intervals intervals = find_intervals(m, splits, count);
    Rows others = distribute(m, intervals, splits, count);
    Switch *choice = ARENA_NEW(c->arena, Switch);
    *choice = (Switch){head->kind == HEAD_VARIANT ? SWITCH_VARIANT
                       : head->kind == HEAD_CHAR  ? SWITCH_CHAR
                                                  : SWITCH_INT,
                       head->shape, head->constant_count, head->constructor_count};
    Node *node = node_new(c, NODE_SWITCH, intervals.count + 1, NULL);
    node->choice = choice;
    node->parts[0] = node_variable(c, place);
    node->count = 1;
    for (const Interval *at = intervals.items; at < intervals.items + intervals.count; at++) {
        if (at->is_mentioned) {
            Node *body = match_decide(m, at->rows);
            Branch branch = {at->low, at[1].low - 1, at->fields};
            node->parts[node->count++] =
                head->kind == HEAD_LENGTH ? match_unpack(m, place, at->fields, body) : body;
            VECTOR_PUSH(c->arena, choice->branches, branch);
        }
    }
    if (head->kind != HEAD_VARIANT || choice->branches.count < head->constructor_count) {
        node->parts[node->count++] = match_decide(m, others);
    }
    if (head->kind == HEAD_LENGTH) {
        node->parts[0] = node_operation(c, OP_ARRAY_LENGTH, 1, node->parts);
    }
    return node;
}
