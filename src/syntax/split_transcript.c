/* The prompts and answers of a pasted transcript. */
#include "milner/syntax/pasted.h"
#include "split.h"

/* `# quit;;` is a directive, and `# 1 "file"` one that OCaml's preprocessors write. */
bool split_is_prompt(const Split *split, uint32_t at) {
    const Lexer *lexer = &split->lexer;
    const Splitter *splitter = split->splitter;
    if (lexer->end - at > strlen("utop # ") &&
        memcmp(lexer->text + at, "utop # ", strlen("utop # ")) == 0) {
        at += strlen("utop ");
    }
    if (lexer_byte(lexer, at) != '#' || lexer_byte(lexer, at + 1) != ' ' ||
        !splitter->is_directive) {
        return false;
    }
    uint32_t start = skip_spaces(lexer, at + 1);
    uint32_t end = lexer_skip_class(lexer, start, ASCII_WORD);
    const char *word = lexer->text + start;
    if (*word >= '0' && *word <= '9') {
        return lexer_byte(lexer, skip_spaces(lexer, end)) != '"';
    }
    bool is_definition = end - start == 4 && memcmp(word, "type", 4) == 0;
    return is_definition || !splitter->is_directive(splitter->state, word, end - start);
}

/* Skips the lines that answer the prompted phrase before. */
void split_skip_answer(Split *split) {
    Splitter *splitter = split->splitter;
    Lexer *lexer = &split->lexer;
    while (splitter->expects_answer && lexer->position < lexer->end) {
        const char *line = lexer->text + lexer->position;
        bool is_blank = line[strspn(line, " \t")] == '\n';
        bool is_answer =
            pasted_is_answer(line, splitter->answered) || (splitter->in_answer && *line == ' ');
        if (!is_blank && !is_answer) {
            splitter->expects_answer = false;
            return;
        }
        splitter->in_answer = is_answer;
        uint32_t end = end_of_line(lexer, lexer->position);
        lexer->position = lexer->line_start = end + (end < lexer->end);
    }
}

/* Whether a prompted phrase ends before this line, whatever the dialect. */
bool split_transcript_goes_on(const Split *split, uint32_t line) {
    const char *text = split->lexer.text;
    const SplitProgress *progress = split->progress;
    return split_is_prompt(split, line) || (progress->is_prompted && progress->structs == 0 &&
                                            pasted_is_answer(text + line, text[progress->start]));
}
