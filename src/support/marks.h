/* How emphasis travels in display text: STYLE_MARK, then the letter of a style, which holds until the
 * next mark. */
#ifndef MILNER_SUPPORT_MARKS_H
#define MILNER_SUPPORT_MARKS_H

enum { STYLE_MARK = '\001' };

typedef enum {
    STYLE_PLAIN = 'p',
    STYLE_ERROR = 'e',
    STYLE_WARNING = 'w',
    STYLE_FOCUS = 'f',
    STYLE_RULE = 'r',
    STYLE_HEADING = 'h',
    STYLE_FAINT = 'd',
} Style;

#endif
