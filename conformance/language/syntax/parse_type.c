/* Types as they are written: specifiers, declarators, structures and enumerations. */
#include "conformance/language/syntax/parser.h"

#define QUALIFIERS "const static extern volatile register inline constexpr typedef"

bool parser_starts_type(struct parser *p, const struct token *token)
{
    return token->kind == TOKEN_WORD &&
           (token->word->local.type
                ? !scope_find(p, token->word)
                : token_is_among(token, QUALIFIERS " unsigned signed struct enum"));
}

static bool names_a_type(const struct word *word)
{
    return word->local.type != NULL;
}

static const struct type *keep_type(struct parser *p, struct type type)
{
    return parser_check(p, arena_copy(p->arena, &type, sizeof type));
}

const struct type *parser_pointer_to(struct parser *p, const struct type *element)
{
    return keep_type(
        p, (struct type){
               .kind = TYPE_POINTER, .cells = 1, .bytes = sizeof(void *), .element = element});
}

static void check_part(struct parser *p, const struct type *part, uint64_t cells)
{
    if (part->kind == TYPE_ANY || part->kind == TYPE_POINTER || part->cells == 0) {
        parser_fail(p, p->now.at - 1,
                    "arrays and structures hold only numbers, in parts of known size");
    }
    if (cells > LIMIT_CELLS) {
        parser_fail(p, p->now.at - 1, "this holds more than the limit of %d numbers", LIMIT_CELLS);
    }
    if (part->depth >= LIMIT_NESTING) {
        parser_fail(p, p->now.at - 1, "this type is nested past the limit of %d levels",
                    LIMIT_NESTING);
    }
}

/* `variable_length` receives a first length that is not constant. NULL: it must be constant. */
static const struct type *parse_lengths(struct parser *p, const struct type *element,
                                        struct node **variable_length)
{
    if (!parser_accept(p, "[")) {
        return element;
    }
    parser_enter(p);
    const struct token *start = p->now.at;
    double length = 0;
    if (!token_is(start, "]")) {
        struct node *node = parse_value(p, NULL);
        if (node_is_known_number(p, node, &length) && length >= 1) {
            length = length <= LIMIT_CELLS ? length : LIMIT_CELLS + 1;
        } else if (variable_length) {
            *variable_length = node;
            length = 0;
        } else {
            parser_fail(p, start, "this length must be a positive constant");
        }
    }
    parser_expect(p, "]");
    element = parse_lengths(p, element, NULL);
    check_part(p, element, (uint64_t)length * element->cells);
    parser_leave(p);
    return keep_type(p, type_array(element, (uint32_t)length));
}

struct declarator parse_declarator(struct parser *p, const struct type *base)
{
    struct declarator declarator = {0};
    while (token_is_among(p->now.at, "* const restrict")) {
        base = token_is(p->now.at++, "*") ? parser_pointer_to(p, base) : base;
    }
    if (token_is_among(p->now.at, "& &&")) {
        parser_fail(p, p->now.at, "a C++ reference is not followed");
    }
    if (p->now.at->kind == TOKEN_WORD) {
        declarator.name = p->now.at++;
    }
    declarator.type = parse_lengths(p, base, &declarator.length);
    return declarator;
}

static const struct type *parse_members(struct parser *p)
{
    struct type *structure = parser_alloc(p, sizeof *structure);
    structure->kind = TYPE_STRUCTURE;
    size_t count = 0;
    do {
        const struct type *base = parse_specifiers(p).type;
        do {
            const struct declarator declarator = parse_declarator(p, base);
            if (!declarator.name) {
                parser_fail_expected(p, "the name of a member");
            }
            if (++count > LIMIT_MEMBERS) {
                parser_fail(p, declarator.name, "a structure has at most %d members",
                            LIMIT_MEMBERS);
            }
            check_part(p, declarator.type, (uint64_t)structure->cells + declarator.type->cells);
            struct member *member = parser_alloc(p, sizeof *member);
            *member = (struct member){.name = declarator.name->word, .type = declarator.type};
            type_add_member(structure, member);
        } while (parser_accept(p, ","));
        parser_expect(p, ";");
    } while (!parser_accept(p, "}"));
    return structure;
}

static const struct type *parse_enumerators(struct parser *p)
{
    const struct type *type = type_of_number(VALUE_INT);
    for (double number = 0; !parser_accept(p, "}"); parser_accept(p, ",")) {
        const struct token *name = parser_expect_word(p, "the name of a constant");
        if (parser_accept(p, "=") && !node_is_known_number(p, parse_value(p, NULL), &number)) {
            parser_fail(p, name, "the value of %s must be a constant", name->word->text);
        }
        struct variable *variable = scope_declare(p, name, type);
        variable->is_const = variable->is_known = true;
        variable->value = integer_value(number++);
    }
    return type;
}

/* Tags share their names with other types, as in C++. */
static const struct type *parse_tagged(struct parser *p)
{
    const bool is_structure = token_is(p->now.at++, "struct");
    const struct token *tag = p->now.at->kind == TOKEN_WORD ? p->now.at++ : NULL;
    if (parser_accept(p, "{")) {
        parser_enter(p);
        const struct type *type = is_structure ? parse_members(p) : parse_enumerators(p);
        parser_leave(p);
        if (tag) {
            tag->word->local.type = type;
        }
        return type;
    }
    if (!tag) {
        parser_fail_expected(p, "a name or '{'");
    }
    if (!tag->word->local.type) {
        parser_fail_unknown(p, tag, "type", names_a_type);
    }
    return tag->word->local.type;
}

static const struct type *without_sign(const struct type *type)
{
    return type_of_number(type->bytes == 1   ? VALUE_UBYTE
                          : type->bytes == 2 ? VALUE_USHORT
                                             : VALUE_UINT);
}

struct specifiers parse_specifiers(struct parser *p)
{
    struct specifiers found = {0};
    const struct token *sign = NULL;
    for (;;) {
        const struct token *at = p->now.at;
        if (p->is_program && token_is(at, "auto")) {
            parser_fail(p, at, "the type of an auto variable is not worked out");
        }
        if (token_is_among(at, QUALIFIERS)) {
            found.is_const |= token_is_among(at, "const constexpr");
            found.is_static |= token_is(at, "static");
            found.is_extern |= token_is(at, "extern");
            found.is_typedef |= token_is(at, "typedef");
        } else if (token_is_among(at, "unsigned signed")) {
            sign = at;
        } else if (!found.type && token_is_among(at, "struct enum")) {
            found.type = parse_tagged(p);
            continue;
        } else if (at->kind == TOKEN_WORD && at->word->local.type &&
                   (!found.type || token_is_among(at, "long double"))) {
            found.type = at->word->local.type;
        } else if (!found.type || !token_is(at, "int")) {
            break;
        }
        p->now.at++;
    }
    if (sign && !found.type) {
        found.type = type_of_number(VALUE_INT);
    }
    if (!found.type) {
        parser_fail_unknown(p, parser_expect_word(p, "a type"), "type", names_a_type);
    }
    if (sign && token_is(sign, "unsigned")) {
        found.type = without_sign(found.type);
    }
    return found;
}

const struct type *parse_type_name(struct parser *p)
{
    const struct declarator declarator = parse_declarator(p, parse_specifiers(p).type);
    if (declarator.name || declarator.length) {
        parser_fail(p, p->now.at - 1, "expected a type alone, with constant lengths");
    }
    return declarator.type;
}
