/* The border between the engine and the page's JavaScript. */
#ifndef MILNER_WEB_HOST_H
#define MILNER_WEB_HOST_H

#include "milner/toplevel/session.h"

/* ---- Imported, from imports.js ---- */

/* One finding: some text, or a span, or both. */
void page_send(const char *kind, const char *bytes, size_t length, uint32_t start, uint32_t end);
/* In milliseconds. */
double page_clock(void);
/* Lets the worker read its messages. True if one has asked to stop. */
bool page_yield(void);
/* Waits for a line, which the caller frees. NULL at the end of the input, or after a stop. */
char *page_read_line(size_t *length);

/* ---- Exported. Each is the function of session.h or editing.h with a like name. ---- */

#ifdef __wasm__
#define EXPORTED __attribute__((used))
#else
#define EXPORTED
#endif

/* Replaces any session that there is. False if the new one cannot start. */
EXPORTED bool web_start(bool ocaml, bool check_only);
EXPORTED void web_answer(const char *text, size_t length);
EXPORTED void web_answer_stream(void);
EXPORTED bool web_has_quit(void);
EXPORTED bool web_in_demo(void);
EXPORTED void web_before_prompt(DemoMove move);
EXPORTED void web_settings(void);

EXPORTED InputStatus web_input_status(const char *text, size_t length);
EXPORTED bool web_input_is_open(const char *text, size_t length);
/* For a cursor at the end of `line`. */
EXPORTED CompletionKind web_complete(const char *line, size_t length);

EXPORTED void web_check(const char *text, size_t length);
EXPORTED void web_type_at(const char *text, size_t length, uint32_t offset);
EXPORTED void web_phrase_at(const char *text, size_t length, uint32_t offset);
EXPORTED void web_highlight(const char *text, size_t length);

#endif
