/* What the parser's files share. A failure jumps to `recovery`; all memory is in arenas. */
#ifndef LANGUAGE_SYNTAX_PARSER_H
#define LANGUAGE_SYNTAX_PARSER_H

#include <setjmp.h>

#include "conformance/language/syntax/dialect.h"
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

    struct location failed_at; /* of the latest failure */
    char reason[1024];         /* its message, without the place */

    bool has_cases; /* false: the whole file is one case */
    bool has_scenes;
    bool has_projection; /* glFrustum and its like are kept */
    bool is_pasted;
    bool is_program; /* one case, with C functions: see lenient.c */
    enum source_language language;
    bool has_index_mode;  /* glutInitDisplayMode may ask for colour indices */
    bool has_failed_call; /* a statement that could not be parsed cannot be passed over either */
    size_t scanned, scans, failures;
    const struct token *first; /* of the file */
    struct family *family;
    const struct token *case_start;
    struct variable *newest;
    size_t folded_cells;
    struct function *functions; /* in file order */
};

/* parser.c: tokens, failures and nodes */

_Noreturn void parser_fail(struct parser *p, const struct token *at, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* Counts work that pasted text could make endless. */
void parser_charge(struct parser *p, const struct token *at, size_t work);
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
/* The variable of that name outside any function, in a file that is one case. */
struct variable *scope_find_global(const struct parser *p, const struct word *name);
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
/* What is known of a function that is neither the file's nor one that parser_find_call finds. */
enum foreign parser_classify(struct parser *p, struct word *function);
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
struct node *parse_unknown_variable(struct parser *p, const struct token *name,
                                    const struct type *type);
/* Parses the function if that has not been done. */
void parse_function(struct parser *p, const struct token *use, struct function *function);

/* parse_statement.c */

struct node *parse_statement(struct parser *p);
struct node *parse_block(struct parser *p);
struct node *parse_bracketed(struct parser *p);

/* effects.c: what code may do, told from its tokens alone */

/* Something that code may do which is more than a change to variables. */
struct obstacle {
    const struct token *at; /* NULL: there is none */
    const char *what;       /* follows the token's text: "bears on lighting" */
};

struct effects {
    struct obstacle obstacle;
    struct node *forget; /* a NODE_FORGET for what it may change; whole only without an obstacle */
};

enum scan_flag {
    SCAN_PAST_OBSTACLES = 1 << 0,
    SCAN_ALL_ESCAPE = 1 << 1, /* it may keep a reference to any variable that it names */
    SCAN_WRITTEN = 1 << 2,    /* the tokens are an argument that a library writes through */
};

struct effects effects_of(struct parser *p, const struct token *start, const struct token *end,
                          unsigned flags);
/* Records that using the name may run these tokens. */
void effects_define(struct parser *p, struct word *name, const struct token *start,
                    const struct token *end);
/* Records a class or function that could not be parsed. False if the tokens may do more. */
bool effects_define_statement(struct parser *p, const struct token *start, const struct token *end);
/* Whether the statement only reports an error or ends the program. */
bool effects_gives_up(const struct parser *p, const struct token *start, const struct token *end);
/* The token after the statement, found without parsing it. */
const struct token *statement_end(const struct token *at, int depth);

/* lenient.c */

struct node *parse_leniently(struct parser *p, struct node *(*parse)(struct parser *p));
/* With its brackets. In a program, one that cannot be known is taken not to lead to an error. */
struct node *parse_if_condition(struct parser *p);
/* In pasted text, `instead` runs if what `parse` reads up to `end` cannot be followed. */
struct node *parse_or_else(struct parser *p, struct node *(*parse)(struct parser *p),
                           const struct token *end, struct node *instead);
/* parse_value, except that in a program a value that cannot be followed is unknown. */
struct node *parse_lenient_value(struct parser *p, const struct type *expected);
/* Passes over a value, which is then unknown. */
struct node *parse_unknown_value(struct parser *p);
/* The NODE_FORGET for tokens that are passed over. Fails if they cannot be. */
struct node *parse_passed_over(struct parser *p, const struct token *start, const struct token *end,
                               unsigned flags);

/* entry_points.c */

enum mention { MENTIONS_CALL = 1 << 0, MENTIONS_FRAME_END = 1 << 1 };

/* What the tokens call, themselves or through functions. */
unsigned mentions_between(struct parser *p, const struct token *at, const struct token *end);
/* What glutMainLoop does: it draws one frame, and ends the program. */
struct node *parse_main_loop(struct parser *p, const struct token *at);
/* What glutInitDisplayMode does, or NULL if it cannot matter. */
struct node *parse_display_mode(struct parser *p);
/* What glutInitWindowSize does. */
struct node *parse_window_size(struct parser *p);
/* The calls of the program's functions, linked, or NULL. */
struct node *parse_program(struct parser *p, const char *file);

#endif
