/* What code that is not followed may do, told from its tokens alone. */
/*
 * Each use of a name counts as
 * the worst that it could be, unless it is of a form that is known to do less. The file's own
 * functions and classes are scanned where the code names them.
 */
#include <ctype.h>

#include "conformance/language/syntax/builtins.h"
#include "conformance/language/syntax/parser.h"

#define ASSIGNMENTS "= += -= *= /= %= &= |= ^= <<= >>= ++ --"
#define KEYWORDS                                                                                   \
    "if else for while do switch case default return sizeof break continue new delete throw this " \
    "class union template typename namespace public private protected virtual friend explicit "    \
    "operator decltype alignof __attribute__ static_cast const_cast reinterpret_cast dynamic_cast"

enum { NODE_COST = 20 };

struct definition {
    const struct token *start, *end;
    struct definition *next;
};

struct scan {
    struct parser *p;
    size_t number;
    bool past_obstacles;
    struct effects effects;
};

/* What is known of the tokens in hand. Each other pointer is the token up to which that holds. */
struct stretch {
    const struct token *start, *end;
    bool in_callee;
    const struct token *escape_end;            /* any variable may be bound by reference */
    const struct token *loop_end, *switch_end; /* a jump stays within the stretch */
    const struct token *library_end;           /* these are the arguments of a harmless call */
    bool library_writes;
};

static const struct token *simple_statement_end(const struct token *at)
{
    for (; at->kind != TOKEN_END && !token_closes(at); at = token_after(at)) {
        if (token_is(at, ";") || (token_is(at, "{") && token_is_among(at - 1, ") const"))) {
            return token_after(at);
        }
    }
    return at;
}

const struct token *statement_end(const struct token *at, int depth)
{
    if (token_is(at, "{")) {
        return token_after(at);
    }
    if (depth < LIMIT_RUN_DEPTH && token_is(at, "do")) {
        return simple_statement_end(statement_end(at + 1, depth + 1));
    }
    if (depth < LIMIT_RUN_DEPTH && token_is_among(at, "if for while switch") &&
        token_is(at + 1, "(")) {
        const struct token *end = statement_end(token_after(at + 1), depth + 1);
        const bool has_else = token_is(at, "if") && token_is(end, "else");
        return has_else ? statement_end(end + 1, depth + 1) : end;
    }
    return simple_statement_end(at);
}

void effects_define(struct parser *p, struct word *name, const struct token *start,
                    const struct token *end)
{
    struct definition *definition = parser_alloc(p, sizeof *definition);
    *definition = (struct definition){start, end, name->local.definitions};
    name->local.definitions = definition;
}

static void define_class(struct parser *p, const struct token *tag, const struct token *body)
{
    tag->word->local.is_class = true;
    effects_define(p, tag->word, tag + 1, token_after(body));
    for (const struct token *at = body + 1; at < body + body->span; at = token_after(at)) {
        if (at->kind != TOKEN_WORD || !token_is(at + 1, "(") || at->word == tag->word) {
            continue;
        }
        const struct token *end = simple_statement_end(at);
        parser_charge(p, at, (size_t)(end - at));
        if (token_is(end - 1, "}")) {
            at->word->local.is_method = true;
            effects_define(p, at->word, at + 1, end);
        }
    }
}

bool effects_define_statement(struct parser *p, const struct token *start, const struct token *end)
{
    const struct token *tag = NULL, *function = NULL;
    for (const struct token *at = start; at < end; at = token_after(at)) {
        if (token_is_among(at, "= operator") || at->kind == TOKEN_DOUBT) {
            return false;
        }
        if (token_is_among(at, "class struct union") && at[1].kind == TOKEN_WORD) {
            tag = at + 1;
        } else if (!function && at->kind == TOKEN_WORD && token_is(at + 1, "(")) {
            function = at;
        } else if (token_is(at, "{") && function && !p->now.function && token_after(at) == end &&
                   !token_is_among(function, KEYWORDS)) {
            effects_define(p, function->word, function + 1, end);
            return true;
        } else if (token_is(at, "{") && tag && !function) {
            define_class(p, tag, at);
            return token_after(at) + 1 == end;
        }
    }
    return false;
}

/* A return that ends the program, or reports that its set-up has failed. */
static bool returns_failure(const struct parser *p, const struct token *keyword)
{
    const struct function *function = p->now.function;
    if (!function || token_is(function->name, "main")) {
        return function != NULL;
    }
    const struct token *value = keyword + 1 + token_is(keyword + 1, "(");
    return dialect_phase(function->name->word->text) == PHASE_SET_UP &&
           (value->kind == TOKEN_WORD ? dialect_has(value->word->text, TRAIT_FAILURE)
                                      : token_is(value, "-"));
}

bool effects_gives_up(const struct parser *p, const struct token *start, const struct token *end)
{
    const struct token *last = start;
    for (const struct token *at = start + 1; token_is(start, "{") && at < end - 1;) {
        last = at;
        at = statement_end(at, 0);
        if (at == last) {
            return false;
        }
    }
    if (token_is(last, "return")) {
        return returns_failure(p, last);
    }
    return last->kind == TOKEN_WORD && dialect_has(last->word->text, TRAIT_EXITS);
}

static void obstruct(struct scan *scan, const struct token *at, const char *what)
{
    if (!scan->effects.obstacle.at) {
        scan->effects.obstacle = (struct obstacle){at, what};
    }
}

static void lose(struct scan *scan, const struct stretch *stretch, const struct token *name,
                 struct variable *variable, enum loss loss)
{
    if (variable->last_scan[loss] == scan->number) {
        return;
    }
    variable->last_scan[loss] = scan->number;
    parser_charge(scan->p, name, NODE_COST);
    struct node *node = stretch->in_callee ? node_new(scan->p, NODE_VARIABLE, name, NULL, NULL)
                                           : scope_use(scan->p, name, variable);
    node->variable = variable;
    node->operation = (uint8_t)loss;
    /* A pointer's value goes last, as its other losses need it. */
    struct node **link = &scan->effects.forget->child;
    for (; loss == LOSS_VALUE && *link; link = &(*link)->next) {
        parser_charge(scan->p, name, 1);
    }
    node->next = *link;
    *link = node;
}

/* Follows [i] and .member from a variable. `*type` becomes NULL where it cannot be told. */
static const struct token *follow_parts(const struct token *at, const struct type **type)
{
    for (;;) {
        if (token_is(at, "[")) {
            *type = *type ? (*type)->element : NULL;
            at = token_after(at);
        } else if (token_is_among(at, ". ->") && at[1].kind == TOKEN_WORD) {
            const struct type *whole = *type && (*type)->element ? (*type)->element : *type;
            const struct member *member = whole ? whole->members : NULL;
            while (member && member->name != at[1].word) {
                member = member->next;
            }
            *type = member ? member->type : whole && whole->kind == TYPE_NUMBER ? whole : NULL;
            at += 2;
        } else {
            return at;
        }
    }
}

/* After a bracket it may be either, as in (void *)&x and (a) & x, so that counts too. */
static bool takes_address(const struct token *at)
{
    return token_is(at, "&") && !token_is(at - 1, "]") && !token_is_number(at - 1) &&
           (at[-1].kind != TOKEN_WORD || token_is(at - 1, "return"));
}

static void scan_variable(struct scan *scan, const struct stretch *stretch,
                          const struct token *name, struct variable *variable)
{
    const struct type *type = variable->type;
    const struct token *before = name - 1, *after = follow_parts(name + 1, &type);
    const bool whole = after == name + 1;
    while (token_is(before, "(") && token_is(after, ")") &&
           (before[-1].kind != TOKEN_WORD || token_is(before - 1, "sizeof"))) {
        before--;
        after = follow_parts(after + 1, &type);
    }
    if (variable->is_const || token_is(before, "sizeof")) {
        return;
    }
    const bool is_address = takes_address(before) || !type ||
                            (type->kind != TYPE_NUMBER && type->kind != TYPE_STRUCTURE);
    const bool changed = token_is_among(after, ASSIGNMENTS) || token_is_among(before, "++ -- >>");
    const bool is_bound = name < stretch->escape_end;
    if (is_bound || (is_address && name >= stretch->library_end)) {
        lose(scan, stretch, name, variable, LOSS_FOR_GOOD);
    } else if (changed || (is_address && stretch->library_writes)) {
        lose(scan, stretch, name, variable, LOSS_CONTENTS);
    }
    if (whole && variable->type->kind != TYPE_NUMBER && !type_is_compound(variable->type) &&
        (changed || is_bound || takes_address(before))) {
        lose(scan, stretch, name, variable, LOSS_VALUE);
    }
}

static void scan_stretch(struct scan *scan, struct stretch stretch);

static void escape_until(struct stretch *stretch, const struct token *end)
{
    stretch->escape_end = end > stretch->escape_end ? end : stretch->escape_end;
}

/* Whether a function's parameters hold a reference that is not const. */
static bool takes_references(const struct token *open)
{
    bool is_const = false;
    for (const struct token *at = open + 1; at < token_after(open); at++) {
        is_const = token_is(at, "const") || (is_const && !token_is(at, ","));
        if (token_is_among(at, "& &&") && !is_const) {
            return true;
        }
    }
    return false;
}

/* A use of one of the file's own functions, methods or classes. */
static void scan_definitions(struct scan *scan, struct stretch *stretch, const struct token *name)
{
    struct binding *binding = &name->word->local;
    const bool is_new = binding->last_scan != scan->number;
    binding->last_scan = scan->number;
    stretch->library_end = stretch->start;
    for (const struct definition *code = binding->definitions; code; code = code->next) {
        parser_charge(scan->p, name, NODE_COST);
        if (!token_is(code->start, "(") || takes_references(code->start)) {
            escape_until(stretch, simple_statement_end(name));
        }
        /* A class's operators and destructor run where no token shows it. */
        const bool lasts = binding->is_class || token_is(code->start - 2, "&");
        if (is_new) {
            parser_enter(scan->p);
            scan_stretch(scan, (struct stretch){code->start, code->end, true,
                                                .escape_end = lasts ? code->end : NULL});
            parser_leave(scan->p);
        }
    }
}

/* Whether the call only works out a value from its arguments, or from its own object. */
static bool is_pure(const struct token *name)
{
    const char *text = name->word->text;
    return builtin_function(text) || name->word->local.type ||
           token_is_among(name, "offsetof string to_string") ||
           (token_is(name - 1, "::") && token_is(name - 2, "glm")) ||
           (token_is_among(name - 1, ". ->") && dialect_has(text, TRAIT_PLAIN_METHOD));
}

static void scan_call(struct scan *scan, struct stretch *stretch, const struct token *name)
{
    struct parser *p = scan->p;
    const char *text = name->word->text;
    int leading = 0;
    const bool is_api = parser_find_call(p, name, &leading);
    parser_charge(p, name, NODE_COST);
    if (is_api ? !dialect_has(text, TRAIT_QUERY) : token_is_among(name, "expect glutMainLoop")) {
        obstruct(scan, name, "bears on lighting");
        return;
    }
    if (p->has_index_mode && token_is(name, "glutInitDisplayMode")) {
        obstruct(scan, name, "may ask for colour indices");
    }
    const enum foreign kind = parser_classify(p, name->word);
    if (is_api || kind == FOREIGN_HARMLESS || kind == FOREIGN_NAMES ||
        token_is_among(name, "memcpy memmove memset")) {
        const bool nested = name < stretch->library_end;
        stretch->library_writes =
            (nested && stretch->library_writes) || !dialect_has(text, TRAIT_READS_ONLY) || is_api;
        stretch->library_end = nested ? stretch->library_end : token_after(name + 1);
    } else if (kind == FOREIGN_UNSUPPORTED) {
        obstruct(scan, name, "may bear on lighting");
    } else if (!is_pure(name)) {
        obstruct(scan, name, "is not in this file");
    }
}

static void scan_keyword(struct scan *scan, struct stretch *stretch, const struct token *at)
{
    if (token_is_among(at, "for while do switch")) {
        const struct token **end =
            token_is(at, "switch") ? &stretch->switch_end : &stretch->loop_end;
        *end = at < *end ? *end : statement_end(at, 0);
    } else if (token_is_among(at, "break continue")) {
        if (at >= stretch->loop_end && (at >= stretch->switch_end || token_is(at, "continue"))) {
            obstruct(scan, at, "decides what runs next");
        }
    } else if (token_is(at, "return") && !stretch->in_callee && !returns_failure(scan->p, at)) {
        obstruct(scan, at, "decides what runs next");
    }
}

/* A name that is no variable, with no arguments after it. */
static void scan_other_name(struct scan *scan, const struct stretch *stretch,
                            const struct token *at)
{
    const struct parser *p = scan->p;
    if (at->word->constant || token_is_among(at - 1, ". -> ::")) {
        return;
    }
    const bool starts = token_is_among(at - 1, "; { } ) else static const");
    const bool constructs =
        token_is(at - 1, "new") || (starts && !token_is(at - 1, ")") &&
                                    (at[1].kind == TOKEN_WORD || token_is_among(at + 1, "< ::")));
    /* What is outside any function is constructed before there is a context. */
    if (constructs && p->language != SOURCE_C && (p->now.function || stretch->in_callee) &&
        !dialect_has(at->word->text, TRAIT_PLAIN_TYPE)) {
        obstruct(scan, at, "is a type that is not in this file");
    } else if (starts && token_is(at + 1, ";") &&
               (at == stretch->start || token_is_among(at - 1, "; { else")) &&
               isupper((unsigned char)*at->text)) {
        obstruct(scan, at, "may be a macro of another file");
    }
}

/* After `typedef float &Ref;`, no & shows where a reference is bound. */
static bool hides_reference(const struct token *at)
{
    const struct token *end = token_is_among(at, "typedef using") ? simple_statement_end(at) : at;
    while (at < end && !token_is_among(at, "& &&")) {
        at = token_after(at);
    }
    return at < end;
}

static void scan_word(struct scan *scan, struct stretch *stretch, const struct token *at)
{
    struct parser *p = scan->p;
    const struct binding *binding = &at->word->local;
    const bool declared = at[-1].kind == TOKEN_WORD && at != stretch->start &&
                          !token_is_among(at - 1, "return else do new throw case");
    const bool is_template = token_is(at + 1, "<") && binding->definitions;
    const bool called = !declared && (token_is(at + 1, "(") || is_template);
    struct variable *variable = token_is_among(at - 1, ". ->") ? NULL
                                : stretch->in_callee           ? scope_find_global(p, at->word)
                                                               : scope_find(p, at->word);
    if (token_is_among(at, "goto asm __asm__ try") || hides_reference(at)) {
        obstruct(scan, at, "is not followed");
    } else if (token_is(at, "static") && stretch->in_callee && !token_is(at + 1, "const")) {
        obstruct(scan, at, "keeps a value between calls");
    } else if (token_is_among(at, KEYWORDS)) {
        scan_keyword(scan, stretch, at);
    } else if (binding->definitions && (called || binding->is_class)) {
        scan_definitions(scan, stretch, at);
    } else if (called) {
        scan_call(scan, stretch, at);
    } else if (variable) {
        scan_variable(scan, stretch, at, variable);
    } else if (!parser_starts_type(p, at)) {
        scan_other_name(scan, stretch, at);
    }
}

static void scan_symbol(struct scan *scan, struct stretch *stretch, const struct token *at)
{
    const struct token *after = token_after(at);
    const bool after_word = at[-1].kind == TOKEN_WORD && !token_is_among(at - 1, "return else do");
    if (token_is_among(at, "& &&") && at[1].kind == TOKEN_WORD && !token_is(at - 2, "const") &&
        token_is_among(at + 2, token_is(at, "&") ? "= : ( {" : "=") &&
        (after_word || token_is_among(at - 1, "> * ,"))) {
        escape_until(stretch, simple_statement_end(at)); /* it declares a reference */
    } else if (token_is(at, "[") && token_is(after, "(")) {
        obstruct(scan, after, "calls through a pointer");
    } else if (token_is(at, "(") && token_is(after, "(")) {
        const bool casts = !after_word && at[1].kind == TOKEN_WORD &&
                           (parser_starts_type(scan->p, at + 1) || token_is(after - 2, "*") ||
                            dialect_has(at[1].word->text, TRAIT_PLAIN_TYPE));
        const bool declares = after_word && (token_is(at + 1, "*") ||
                                             token_is_among(at - 1, "if while for operator"));
        if (!casts && !declares) {
            obstruct(scan, after, "calls through a pointer");
        }
    } else if (token_is(at, "(") && !after_word && token_is_among(after, ASSIGNMENTS)) {
        escape_until(stretch, after); /* (c ? a : b) = 1 */
    }
}

static void scan_stretch(struct scan *scan, struct stretch stretch)
{
    stretch.loop_end = stretch.switch_end = stretch.start;
    stretch.escape_end = stretch.escape_end ? stretch.escape_end : stretch.start;
    stretch.library_end = stretch.library_end ? stretch.library_end : stretch.start;
    for (const struct token *at = stretch.start;
         at < stretch.end && (scan->past_obstacles || !scan->effects.obstacle.at); at++) {
        parser_charge(scan->p, at, 1);
        if (at->kind == TOKEN_DOUBT) {
            obstruct(scan, at, "has a meaning to the preprocessor that cannot be known");
        } else if (at->kind == TOKEN_WORD) {
            scan_word(scan, &stretch, at);
        } else if (at->kind == TOKEN_SYMBOL) {
            scan_symbol(scan, &stretch, at);
        }
    }
}

struct effects effects_of(struct parser *p, const struct token *start, const struct token *end,
                          unsigned flags)
{
    struct scan scan = {p,
                        ++p->scans,
                        flags & SCAN_PAST_OBSTACLES,
                        {.forget = node_new(p, NODE_FORGET, start, NULL, NULL)}};
    scan_stretch(&scan,
                 (struct stretch){start, end, .escape_end = flags & SCAN_ALL_ESCAPE ? end : NULL,
                                  .library_end = flags & SCAN_WRITTEN ? end : NULL,
                                  .library_writes = true});
    return scan.effects;
}
