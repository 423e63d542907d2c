/* The splitter reads tokens, not trees, so that it can stop at the end of what has come and resume
 * there. It counts the openers that await an answer, and asks the parser only at a line break where
 * that count allows the phrase to be complete: each phrase is then parsed about once. */
#include "split.h"

#include "milner/support/bytes.h"
#include "milner/syntax/pasted.h"

static const Piece need_more = {.kind = PIECE_NEED_MORE};

static uint32_t skip_invisible(const Lexer *lexer, uint32_t at) {
    for (size_t size; (size = pasted_invisible(lexer->text + at, lexer->end - at)) != 0;) {
        at += (uint32_t)size;
    }
    return at;
}

/* Past the comments that end the line, which belong to the piece before them and not to the next. */
static uint32_t skip_remarks(const Lexer *lexer, uint32_t at) {
    for (;;) {
        uint32_t start = skip_spaces(lexer, at);
        Token unclosed;
        uint32_t end = lexer_byte(lexer, start) == '(' && lexer_byte(lexer, start + 1) == '*'
                           ? scan_comment(lexer, start, &unclosed)
                           : 0;
        if (end == 0) {
            return at;
        }
        at = end;
    }
}

Piece split_finish(Split *split, uint32_t end, uint32_t consumed, bool terminated) {
    PieceKind kind = split->progress->is_command ? PIECE_COMMAND : PIECE_PHRASE;
    Span span = {split->progress->start, end};
    bool prompted = split->progress->is_prompted;
    split->splitter->expects_answer = prompted;
    split->splitter->in_answer = false;
    split->splitter->answered = split->lexer.text[span.start];
    *split->progress = (SplitProgress){0};
    return (Piece){kind, span, skip_remarks(&split->lexer, consumed), terminated, prompted};
}

/* ---- Whether a piece may be complete ---- */

/* Counts a token in. A `let` that starts an item needs no `in`. */
void split_count_token(SplitProgress *progress, Token token) {
    TokenKind kind = (TokenKind)token.kind;
    if (kind == TOKEN_UNSUPPORTED && symbol_is(token.symbol, "object")) {
        kind = TOKEN_STRUCT; /* so that the whole of it is refused once */
    }
    bool at_item = progress->can_end || progress->last_end == 0;
    switch (kind) {
    case TOKEN_LET:
    case TOKEN_LETREC:
        progress->lets += !at_item && progress->pending == 0;
        break;
    case TOKEN_LET_OPERATOR:
        progress->lets += progress->pending == 0;
        break;
    case TOKEN_IN:
        progress->lets -= progress->lets > 0 && progress->pending == 0;
        break;
    case TOKEN_SIG:
    case TOKEN_STRUCT:
        progress->structs = progress->structs != 0 ? progress->structs : progress->pending + 1;
        progress->pending++;
        break;
    case TOKEN_OPEN_PAREN:
    case TOKEN_OPEN_LIST:
    case TOKEN_OPEN_ARRAY:
    case TOKEN_OPEN_RECORD:
    case TOKEN_BEGIN:
    case TOKEN_FOR:
    case TOKEN_WHILE:
        progress->pending++;
        break;
    case TOKEN_CLOSE_PAREN:
    case TOKEN_CLOSE_LIST:
    case TOKEN_CLOSE_ARRAY:
    case TOKEN_CLOSE_RECORD:
    case TOKEN_END:
    case TOKEN_DONE:
        progress->structs = progress->structs == progress->pending ? 0 : progress->structs;
        progress->pending -= progress->pending > 0;
        break;
    default:
        break;
    }
    progress->can_end =
        token_has_role(kind, ENDS_PHRASE) || kind == TOKEN_ERROR || kind >= TOKEN_LETREC;
}

bool split_may_be_complete(const SplitProgress *progress) {
    return progress->can_end && progress->pending == 0 && progress->lets == 0;
}

/* Keeps the work linear on a piece that fails trial after trial. */
bool split_grant_trial(SplitProgress *progress) {
    uint32_t trial = ++progress->trials;
    return trial <= FREE_TRIALS || (trial & (trial - 1)) == 0;
}

static ParseStatus try_phrase(const Split *split, uint32_t end) {
    const ParseOptions *options = split->splitter->options;
    Source source = {NULL, split->lexer.text, split->lexer.end};
    Items items;
    ArenaMark mark = arena_mark(options->arena);
    ParseStatus status =
        parse_items(options, &source, (Span){split->progress->start, end}, &items).status;
    arena_release(options->arena, mark);
    return status;
}

/* ---- Phrases ---- */

static bool starts_phrase(TokenKind kind) {
    return token_has_role(kind, STARTS_EXPR | STARTS_ITEM) && kind != TOKEN_SIGN;
}

/* Whether the phrase ends before `token`, which is the first on its line. */
static bool ends_before(Split *split, Token token) {
    SplitProgress *progress = split->progress;
    const Lexer *lexer = &split->lexer;
    if (is_command(lexer, token)) {
        /* `:int` may go on with `let f x`; what cannot go on with it is a command. So is what
         * follows a whole phrase, though a label or a GADT could take `type t = A :unify`. */
        uint32_t word_end = lexer_skip_class(lexer, token.span.end, ASCII_WORD);
        return split_grant_trial(progress) && (try_phrase(split, word_end) == PARSE_ERROR ||
                                               try_phrase(split, progress->last_end) == PARSE_OK);
    }
    uint32_t margin = skip_invisible(lexer, lexer->line_start);
    bool in_column_0 = token.span.start <= margin ||
                       (lexer->comment.start == margin && lexer->text[margin] == '(');
    if (!in_column_0 || !progress->can_end || progress->structs != 0) {
        return false;
    }
    if (token_has_role((TokenKind)token.kind, STARTS_ITEM) && !split_may_be_complete(progress)) {
        return true; /* no definition can stand here, so the phrase is wrong whatever follows */
    }
    bool wrong =
        token.kind == TOKEN_ERROR || token.kind == TOKEN_UNSUPPORTED || token.kind == TOKEN_VAL;
    return (wrong || starts_phrase((TokenKind)token.kind)) && split_may_be_complete(progress) &&
           split_grant_trial(progress) && try_phrase(split, progress->last_end) != PARSE_INCOMPLETE;
}

/* The offset after the first `;;` that ends a line within a span, or 0. */
uint32_t split_find_terminator(const Lexer *lexer, uint32_t at, uint32_t end) {
    for (; at + 2 <= end; at++) {
        if (lexer->text[at] == ';' && lexer->text[at + 1] == ';') {
            uint32_t after = skip_spaces(lexer, at + 2);
            if (after == lexer->end || lexer->text[after] == '\n') {
                return at + 2;
            }
        }
    }
    return 0;
}

/* Notes a `;;` inside a string. True if the string's closing quote looks like the opening one of a
 * later phrase, so that the string was never closed. */
static bool swallows_phrase(Split *split, Token string) {
    const Lexer *lexer = &split->lexer;
    uint32_t cut = split_find_terminator(lexer, string.span.start, string.span.end - 1);
    if (cut == 0) {
        return false;
    }
    split->progress->cut = split->progress->cut != 0 ? split->progress->cut : cut;
    char next = lexer_byte(lexer, string.span.end);
    return lexer->lecture && lexer->text[string.span.start] == '"' &&
           (ascii_is(next, ASCII_WORD) || next == '@' || next == '%');
}

/* Ends the phrase at `end`, or if it is wrong, at the first `;;` that was read past. */
static Piece finish_phrase(Split *split, uint32_t end, bool terminated) {
    uint32_t cut = split->progress->cut;
    if (cut != 0 && try_phrase(split, end) != PARSE_OK) {
        return split_finish(split, cut, cut, true);
    }
    return split_finish(split, end, end, terminated);
}

/* A `;;` inside `struct` is the module's own, as long as the module is right so far. */
static bool continues_module(Split *split, Token terminator) {
    SplitProgress *progress = split->progress;
    if (progress->structs == 0 ||
        (split_grant_trial(progress) && try_phrase(split, terminator.span.end) == PARSE_ERROR)) {
        return false;
    }
    progress->cut = progress->cut != 0 ? progress->cut : terminator.span.end;
    return true;
}

/* An unclosed string or comment is read again from its start, so only when it may have closed. */
static Piece await_closer(Split *split, Token token) {
    char opener = split->lexer.text[token.span.start];
    split->progress->closer = opener == '('   ? "*)"
                              : opener == '{' ? "}"
                              : opener == '[' ? "]"
                                              : "\"";
    split->progress->searched = split->lexer.end;
    return need_more;
}

static bool still_unclosed(SplitProgress *progress, const char *text, uint32_t length) {
    const char *closer = progress->closer;
    if (closer == NULL || bytes_find(text + progress->searched, length - progress->searched, closer,
                                     strlen(closer)) != NULL) {
        progress->closer = NULL;
        return false;
    }
    progress->searched = length;
    return true;
}

static Piece finish_at_end(Split *split, Token token) {
    if (split->more && is_unclosed(token)) {
        return await_closer(split, token);
    }
    if (split->more) {
        split->progress->position = split->lexer.line_start > split->progress->position
                                        ? split->lexer.line_start
                                        : split->progress->position;
        return need_more;
    }
    if (!is_unclosed(token)) {
        return finish_phrase(split, split->progress->last_end, false);
    }
    if (split->progress->cut == 0) {
        split->progress->cut =
            split_find_terminator(&split->lexer, token.span.end, split->lexer.end);
    }
    return finish_phrase(split, split->lexer.end, false);
}

static Piece read_phrase(Split *split) {
    SplitProgress *progress = split->progress;
    Lexer *lexer = &split->lexer;
    for (;;) {
        guard_check(lexer->arena->guard);
        Token token;
        lexer_next(lexer, &token);
        bool starts_line = progress->last_end != 0 && lexer->line_start > progress->last_end;
        if (token.kind == TOKEN_END_OF_TEXT || (is_unclosed(token) && split->more)) {
            return finish_at_end(split, token);
        }
        bool by_lines = lexer->lecture || split->splitter->always_by_lines;
        if (starts_line && (split_transcript_goes_on(split, lexer->line_start) ||
                            (by_lines && ends_before(split, token)))) {
            return finish_phrase(split, progress->last_end, false);
        }
        if (is_unclosed(token)) {
            return finish_at_end(split, token);
        }
        if (token.kind == TOKEN_TERMINATOR && !continues_module(split, token)) {
            return finish_phrase(split, token.span.end, true);
        }
        if (token.kind == TOKEN_STRING && swallows_phrase(split, token)) {
            return split_finish(split, progress->cut, progress->cut, true);
        }
        split_count_token(progress, token);
        progress->position = progress->last_end = token.span.end;
    }
}

/* ---- The start of a piece ---- */

/* False, with the answer in *piece, if the text holds no start. A comment on the last line is kept,
 * since it may turn out to document a definition. */
static bool find_start(Split *split, Piece *piece) {
    SplitProgress *progress = split->progress;
    split_skip_answer(split);
    Lexer ahead = split->lexer;
    Token token;
    bool prompted = false;
    for (bool skip = true; skip;) {
        guard_check(ahead.arena->guard);
        lexer_next(&ahead, &token);
        bool prompt = split_is_prompt(split, token.span.start);
        prompted = prompted || prompt;
        skip = prompt || token.kind == TOKEN_TERMINATOR;
    }
    Span comment = lexer_comment_above(&ahead, token.span.start);
    if (is_unclosed(token) && split->more) {
        *piece = await_closer(split, token);
        return false;
    }
    if (token.kind == TOKEN_END_OF_TEXT) {
        bool keep = split->more && comment.end != 0;
        *progress = (SplitProgress){.position = keep ? comment.start : 0};
        *piece = keep ? need_more : (Piece){.kind = PIECE_NONE, .consumed = ahead.end};
        return false;
    }
    *progress = (SplitProgress){
        .started = true, .is_command = token.kind == TOKEN_COLON, .is_prompted = prompted};
    progress->start =
        comment.end != 0 && !progress->is_command && !prompted ? comment.start : token.span.start;
    progress->position = token.span.start;
    if (token.problem == PROBLEM_OPEN_STRING_IN_COMMENT) { /* it lies inside its token */
        progress->start = progress->position = split->lexer.position;
    }
    return true;
}

Piece splitter_next(Splitter *splitter, const char *text, uint32_t length, bool more) {
    SplitProgress *progress = &splitter->progress;
    if (more && still_unclosed(progress, text, length)) {
        return need_more;
    }
    Split split = {.splitter = splitter, .progress = progress, .more = more};
    lexer_init(&split.lexer, splitter->options, text, (Span){progress->position, length});
    Piece piece = need_more;
    if (!progress->started && !find_start(&split, &piece)) {
        return piece;
    }
    split.lexer.position = split.lexer.line_start = progress->position;
    return progress->is_command ? split_read_command(&split) : read_phrase(&split);
}

/* ---- For a prompt ---- */

bool splitter_ends_open(const ParseOptions *options, const Source *source) {
    Lexer lexer;
    lexer_init(&lexer, options, source->text, (Span){0, source->length});
    Token token;
    do {
        guard_check(options->arena->guard);
        lexer_next(&lexer, &token);
    } while (token.kind != TOKEN_END_OF_TEXT && !is_unclosed(token));
    return is_unclosed(token);
}

bool splitter_continues(const ParseOptions *options, const Source *source) {
    Lexer lexer;
    lexer_init(&lexer, options, source->text, (Span){0, source->length});
    Token token;
    lexer_next(&lexer, &token);
    if (token.kind == TOKEN_END_OF_TEXT || token.kind == TOKEN_ERROR || is_command(&lexer, token)) {
        return false;
    }
    return source->text[lexer.line_start] == ' ' || source->text[lexer.line_start] == '\t' ||
           !starts_phrase((TokenKind)token.kind);
}
