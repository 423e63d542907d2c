/* Types, schemes and declarations as display text, in the phrase's arena. */
#ifndef MILNER_TYPING_PRINT_H
#define MILNER_TYPING_PRINT_H

#include "milner/support/pointer_map.h"
#include "milner/support/pretty.h"
#include "milner/typing/typing.h"

/* One printer gives a variable one name, in order of first printing. Start one as
 * `{.typing = …, .env = …, .notation = …}` and set the other public members at any time. */
typedef struct {
    Typing *typing;
    Env env; /* a type that is shadowed here prints as t/2 */
    Notation notation;
    /* Print types as they stood at `time`, not as they are now. */
    bool in_the_past;
    Time time;
    const Type *focus;  /* this node has ROLE_FOCUS */
    const char *module; /* types of this module print unqualified */
    bool ignore_names;  /* give variables that the user named fresh names too */
    bool prefix;        /* `f(x, y)` for `(x, y) f` */

    /* Private. */
    const struct OpenModule *inside; /* the modules whose signatures are being printed */
    PointerMap names, taken;
    uint32_t next_name;
} TypePrinter;

/* Chooses what a variable prints as, such as "α₁" or "'x". */
void type_printer_name(TypePrinter *printer, const Type *variable, const char *name);

/* Beyond LIMIT_PRINTED_TYPE nodes the type is abridged with "...". */
void print_type(TypePrinter *printer, Pretty *out, Type *type);
const char *type_to_string(TypePrinter *printer, Type *type);

/* `∀'a 'b. t`, `∀α β. t` or `forall 'a 'b. t`; just t with nothing to quantify. The first
 * quantifies over the generic variables, the second over the given ones. */
void print_scheme(TypePrinter *printer, Pretty *out, Type *scheme);
void print_quantified(TypePrinter *printer, Pretty *out, Types quantified, Type *type);
/* The type of an answer: OCaml leaves its quantifier unwritten, and NOTATION_MATH writes it. */
void print_result_type(TypePrinter *printer, Pretty *out, Type *scheme);
const char *scheme_to_string(TypePrinter *printer, Type *scheme);
const char *quantified_to_string(TypePrinter *printer, Types quantified, Type *type);

/* An entry as OCaml writes it in a signature, with variables named afresh: `val x : t`,
 * `type …` (`and …` for the later ones of a group), `exception …` , `module M : sig … end` or `module type S = …`. */
void print_entry(TypePrinter *printer, Pretty *out, const Entry *entry);

/* False for what a signature does not list on its own: fields, a type's constructors, and
 * whatever `open` brought in. */
bool entry_in_signature(const Entry *entry);

#endif
