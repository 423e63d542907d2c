/* Where a command ends. */
#include "split.h"

/* Counts in the tokens of one line. Returns where its `;;` starts, or else the line's end. A
 * command's argument need not be ML, so a string or comment that the line does not close ends the
 * count. */
static uint32_t read_command_line(Split *split, uint32_t end) {
    Lexer lexer = split->lexer;
    lexer.position = split->progress->position;
    lexer.end = end;
    for (;;) {
        guard_check(lexer.arena->guard);
        Token token;
        lexer_next(&lexer, &token);
        if (token.kind == TOKEN_TERMINATOR || token.kind == TOKEN_END_OF_TEXT) {
            return token.span.start;
        }
        if (is_unclosed(token)) {
            uint32_t cut = split_find_terminator(&lexer, token.span.end, end);
            return cut != 0 ? cut - 2 : end;
        }
        split_count_token(split->progress, token);
    }
}

static bool command_is_incomplete(Split *split, uint32_t end) {
    const Splitter *splitter = split->splitter;
    SplitProgress *progress = split->progress;
    if (splitter->command_incomplete == NULL) {
        return false;
    }
    if (++progress->lines > FREE_TRIALS &&
        !(split_may_be_complete(progress) && split_grant_trial(progress))) {
        return true;
    }
    return splitter->command_incomplete(splitter->state, split->lexer.text + progress->start,
                                        end - progress->start);
}

Piece split_read_command(Split *split) {
    SplitProgress *progress = split->progress;
    const Lexer *lexer = &split->lexer;
    for (;;) {
        uint32_t first = skip_spaces(lexer, progress->position);
        Token colon = {.kind = lexer_byte(lexer, first) == ':' ? TOKEN_COLON : TOKEN_ERROR,
                       .span = {first, first + 1}};
        if (first == lexer->end && split->more) {
            return (Piece){PIECE_NEED_MORE};
        }
        if (progress->lines > 0 && (first == lexer->end || is_command(lexer, colon))) {
            return split_finish(split, progress->last_end, progress->last_end, false);
        }
        uint32_t line_end = end_of_line(lexer, first);
        uint32_t end = read_command_line(split, line_end);
        if (end != line_end) {
            return split_finish(split, end, end + 2, true);
        }
        if (!command_is_incomplete(split, end)) {
            return split_finish(split, end, end, false);
        }
        progress->last_end = end;
        progress->position = end + (end < lexer->end);
    }
}
