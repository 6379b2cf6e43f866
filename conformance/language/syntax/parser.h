/* What the parser's files share. A failure jumps to `recovery`; all memory is in arenas. */
#ifndef LANGUAGE_SYNTAX_PARSER_H
#define LANGUAGE_SYNTAX_PARSER_H

#include <setjmp.h>

#include "conformance/language/syntax/family.h"
#include "conformance/language/syntax/lexer.h"
#include "conformance/language/syntax/limits.h"
#include "conformance/language/syntax/notes.h"
#include "conformance/language/syntax/unknown.h"

/* Where the parser is. Saved and put back around a fragment, and after a failure. */
struct context {
    const struct token *at;
    struct routine *routine;
    struct function *function;   /* whose body this is, or NULL */
    const struct type *expected; /* the type of a {...} that starts here, or NULL */
    int scope, depth;
    bool in_loop, in_switch;
};

struct parser {
    struct context now;
    struct words *words;
    struct arena *arena;
    struct constant_folder *folder;
    struct notes *notes;
    struct error *error;
    jmp_buf *recovery;
    bool fatal; /* the failure stands even in a statement that could be passed over */

    bool has_cases; /* false: the whole file is one case */
    bool has_scenes;
    bool is_program;      /* one case, with C functions: see lenient.c */
    bool explained;       /* the notes already name the cause of the latest failure */
    bool has_failed_call; /* a call of the API is in a statement that could not be parsed */
    size_t scanned, failures, foreign_calls;
    struct family *family;
    const struct token *case_start;
    struct variable *newest;
    size_t folded_cells;
    struct function *functions; /* in file order */
};

/* parser.c: tokens, failures and nodes */

_Noreturn void parser_fail(struct parser *p, const struct token *at, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
_Noreturn void parser_rethrow(struct parser *p);
_Noreturn void parser_fail_expected(struct parser *p, const char *what);
/* "unknown KIND 'name'", with a suggestion if a wanted word is close. */
_Noreturn void parser_fail_unknown(struct parser *p, const struct token *name, const char *kind,
                                   bool (*is_wanted)(const struct word *word));
void *parser_check(struct parser *p, void *allocated);
void *parser_alloc(struct parser *p, size_t size);
bool parser_accept(struct parser *p, const char *text);
void parser_expect(struct parser *p, const char *text);
const struct token *parser_expect_word(struct parser *p, const char *what);
void parser_enter(struct parser *p);
void parser_leave(struct parser *p);

/* The children may be NULL from some point on. */
struct node *node_new(struct parser *p, enum node_kind kind, const struct token *at,
                      struct node *first, struct node *second);
struct node *node_constant(struct parser *p, const struct token *at, struct value value);
/* Replaces a node that does not vary by its value, unless that fails. */
struct node *node_fold(struct parser *p, struct node *node);
/* Marks the node as varying just if a child does. */
void node_inherit_variation(struct node *node);
/* The lasting value of an expression or declaration that does not vary. False if it has none. */
bool parser_fold(struct parser *p, const struct node *node, struct value *value);

/* scope.c: variables, and what a routine takes from others */

bool scope_is_taken(const struct parser *p, const struct word *name);
struct variable *scope_declare(struct parser *p, const struct token *name, const struct type *type);
struct variable *scope_find(struct parser *p, const struct word *name);
struct node *scope_use(struct parser *p, const struct token *name, struct variable *variable);
/* Forgets the variables declared after `newest`. */
void scope_unwind(struct parser *p, const struct variable *newest);
struct variable *scope_open(struct parser *p);
void scope_close(struct parser *p, const struct variable *opened);

void routine_add_axis(struct parser *p, const struct token *at, struct axis *axis);
void routine_use_api(struct parser *p, const struct token *at, const struct api *api);
void routine_use(struct parser *p, const struct token *at, struct routine *used);

/* parse_expression.c */

struct node *parse_expression(struct parser *p);
/* Without the comma operator. A {...} has the type `expected`, which may be NULL. */
struct node *parse_value(struct parser *p, const struct type *expected);
struct node *parse_braces(struct parser *p, const struct type *type);
/* Whether the node plainly gives a number that is not an integer. */
bool node_is_real(const struct node *node);
bool node_is_known_number(struct parser *p, const struct node *node, double *number);
/* A whole number within the limits, known while parsing. */
uint32_t parse_count(struct parser *p, const char *what, uint32_t lowest, uint32_t highest);

/* parse_name.c */

struct node *parse_name(struct parser *p);
/* words_find_call, for the calls that matter in this file. */
const struct word *parser_find_call(struct parser *p, const struct token *name, int *leading);
bool parser_is_misspelt_call(struct parser *p, struct word *word);
int count_arguments(const struct token *open);

/* parse_axis.c */

struct node *parse_sweep(struct parser *p, const struct token *name);
struct node *parse_range(struct parser *p, const struct token *name);
struct node *parse_choose(struct parser *p);
void parse_variants(struct parser *p, const struct token *keyword);

/* parse_type.c */

struct specifiers {
    const struct type *type;
    bool is_const, is_static, is_extern, is_typedef;
};

struct declarator {
    const struct token *name; /* or NULL */
    const struct type *type;
    struct node *length; /* of an array whose length is not constant, or NULL */
};

bool parser_starts_type(struct parser *p, const struct token *token);
const struct type *parser_pointer_to(struct parser *p, const struct type *element);
struct specifiers parse_specifiers(struct parser *p);
struct declarator parse_declarator(struct parser *p, const struct type *base);
const struct type *parse_type_name(struct parser *p);

/* parse_declaration.c */

struct node *parse_declaration(struct parser *p);
struct node *parse_unknown_variable(struct parser *p, const struct token *name);
/* Parses the function if that has not been done. */
void parse_function(struct parser *p, const struct token *use, struct function *function);

/* parse_statement.c */

struct node *parse_statement(struct parser *p);
struct node *parse_block(struct parser *p);
struct node *parse_bracketed(struct parser *p);

/* lenient.c */

enum mention { MENTIONS_CALL = 1 << 0, MENTIONS_FRAME_END = 1 << 1 };

/* What the tokens call, themselves or through functions. */
unsigned mentions_between(struct parser *p, const struct token *at, const struct token *end);
unsigned mentions_of_function(struct parser *p, struct function *function);
/* The token after the statement, found without parsing it. */
const struct token *statement_end(const struct token *at, int depth);
/* A NODE_FORGET for what the tokens may write. `passing_writes`: arrays passed to calls too. */
struct node *parse_effects(struct parser *p, const struct token *start, const struct token *end,
                           bool passing_writes);
struct node *parse_leniently(struct parser *p, struct node *(*parse)(struct parser *p));
/* With its brackets. In a program, one that asks about the world outside is false. */
struct node *parse_condition(struct parser *p);
/* parse_value, except that in a program a value that cannot be followed is unknown. */
struct node *parse_lenient_value(struct parser *p, const struct type *expected);

/* entry_points.c */

/* The calls of the program's functions, linked, or NULL. */
struct node *parse_program(struct parser *p, const char *file);

#endif
