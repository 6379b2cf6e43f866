/* A parsed case: a tree in which every name is already resolved. */
#ifndef LANGUAGE_SYNTAX_TREE_H
#define LANGUAGE_SYNTAX_TREE_H

#include "conformance/language/syntax/types.h"

/* A number, or a reference to the cells of an array or structure. */
struct value {
    double number;
    double *cells;              /* NULL for a number */
    const struct type *element; /* what the cells hold, or what a number was cast to point at */
    uint32_t length;            /* its own cells */
    uint32_t reach;             /* the cells up to the end of the array that it is part of */
    uint32_t before;            /* and those from its start */
    bool integer, read_only;
};

/* Fragments cannot recurse, so a variable holds its own value while a case expands. */
struct variable {
    struct word *name;
    const struct type *type;
    struct value value;
    bool is_const, is_extern;
    bool is_known; /* the value was worked out while parsing */
    /* While parsing: */
    struct routine *owner;       /* where it is visible; NULL: everywhere */
    struct routine *initialiser; /* for a variable outside any case */
    struct variable *hidden, *previous;
    int scope;
    size_t last_scan[3]; /* by enum loss */
};

/* A sweep, range, choose or variants in the text. */
struct axis {
    uint32_t size;
    const char **labels; /* NULL: positions */
    struct node **options;
    bool reseeds; /* variants */
    struct location location;
    uint32_t choice; /* in the case that is being expanded */
};

enum operation {
    OPERATION_NONE,
    OPERATION_ADD,
    OPERATION_SUBTRACT,
    OPERATION_MULTIPLY,
    OPERATION_DIVIDE,
    OPERATION_REMAINDER,
    OPERATION_SHIFT_LEFT,
    OPERATION_SHIFT_RIGHT,
    OPERATION_BIT_AND,
    OPERATION_BIT_OR,
    OPERATION_BIT_XOR,
    OPERATION_LESS,
    OPERATION_LESS_EQUAL,
    OPERATION_GREATER,
    OPERATION_GREATER_EQUAL,
    OPERATION_EQUAL,
    OPERATION_NOT_EQUAL,
    OPERATION_AND,
    OPERATION_OR,
    OPERATION_COMMA,
};

/* The comments give the children, in order. */
enum node_kind {
    NODE_CONSTANT,
    NODE_VARIABLE,
    NODE_BINARY,      /* left, right */
    NODE_NEGATE,      /* operand */
    NODE_CONDITIONAL, /* condition, then, else */
    NODE_ASSIGN,      /* place, value */
    NODE_POSTFIX,     /* place, 1: like NODE_ASSIGN, but gives the earlier value */
    NODE_CAST,        /* operand */
    NODE_INDEX,       /* array, index */
    NODE_MEMBER,      /* structure */
    NODE_ADDRESS,     /* place */
    NODE_SIZE,        /* operand */
    NODE_LIST,        /* elements */
    NODE_DESIGNATED,  /* value: one `.name = value` of a list */
    NODE_SWEEP,
    NODE_RANGE,     /* first, last */
    NODE_LOG_RANGE, /* first, last */
    NODE_RANDOM,    /* low, high */
    NODE_NAMES,     /* count, and the array to fill if any: glGenLists and its like */
    NODE_MATH,      /* arguments */
    NODE_INVOKE,    /* arguments of a fragment */
    NODE_CALL,    /* arguments of an API call but its output, for which a NODE_FORGET may follow */
    NODE_EXPECT,  /* a list */
    NODE_COPY,    /* to, from or 0, bytes: memcpy and memset */
    NODE_ATTEMPT, /* anything; the NODE_FORGET to run if that fails, and any stand-in for it */
    NODE_FORGET,  /* variables that become unknown, each with an enum loss; so is its value */
    NODE_FAILURE, /* what could not be parsed */
    NODE_EXIT,    /* the end of a pasted program */

    NODE_DECLARE, /* initial value or NODE_NOTHING, and an array's length if given */
    NODE_NOTHING,
    NODE_BLOCK,  /* statements */
    NODE_IF,     /* condition, then, else */
    NODE_LOOP,   /* condition, body, step */
    NODE_DO,     /* the same, tested after the body */
    NODE_SWITCH, /* subject, statements and labels */
    NODE_LABEL,  /* its value, or none for default */
    NODE_CHOOSE,
    NODE_BREAK,
    NODE_CONTINUE,
    NODE_RETURN, /* value, if any */
};

/* node.operation under a NODE_FORGET: what is no longer known of the variable. */
enum loss {
    LOSS_VALUE,    /* where a pointer points, from now on */
    LOSS_CONTENTS, /* what it holds or points to */
    LOSS_FOR_GOOD, /* the same from now on, as code that is not followed has its address */
};

/* node.operation of a NODE_FORGET that stands for a call. */
enum { FORGET_SUCCEEDS = 1, FORGET_MAKES_CONTEXT };

struct math_function {
    const char *name;
    double (*unary)(double);
    double (*binary)(double, double);
    bool keeps_integers;
};

struct node {
    uint8_t kind;      /* enum node_kind */
    uint8_t operation; /* enum operation */
    bool varies;       /* false: it can be worked out while parsing */
    bool real;         /* a choice or a sum of numbers, of which one is not an integer */
    bool is_unsigned;  /* in a program: C would work this out without a sign */
    struct location location;
    struct node *child, *next;
    union {
        const struct value *constant;
        struct variable *variable;
        const struct type *type;
        const struct word *member;
        const struct axis *axis;
        const struct math_function *math;
        const struct function *function;
        const struct call_info *call;
        const char *message;
    };
};

struct need {
    struct routine *routine;
    struct need *next;
};

/* Where the text of a case comes from. */
enum origin {
    ORIGIN_CASE_FILE,
    ORIGIN_STATEMENTS, /* pasted, without a function */
    ORIGIN_FUNCTIONS,  /* pasted, without main */
    ORIGIN_PROGRAM,
};

/* A case, a fragment or an outer variable's initialiser, with all that it takes from others. */
struct routine {
    struct node *body;
    struct axis **axes;
    size_t axis_count;
    struct need *needs; /* the initialisers to run first, and fragments that have some */
    const struct api *api;
    struct case_options options;
    enum origin origin;
    int strength; /* of `combine`; 0 for the whole product */
    bool is_initialiser;
    const struct routine *last_user; /* while parsing: the latest to take from it */
    const struct routine *borrows;   /* the case whose variables it uses */
    uint64_t last_run;               /* which expansion last met its needs */
};

enum function_state { FUNCTION_UNPARSED, FUNCTION_PARSING, FUNCTION_PARSED };

enum { FUNCTION_MAX_PARAMETERS = 32 };

/* A fragment or C function. It is parsed when first called. */
struct function {
    struct routine routine;
    struct variable *parameters[FUNCTION_MAX_PARAMETERS];
    int parameter_count;
    const struct type *result; /* NULL if it is not known */
    /* While parsing: */
    const struct token *name;
    enum function_state state;
    bool is_fragment, is_overloaded, is_called, scanned;
    unsigned mentions; /* once scanned: enum mention */
    struct function *next;
};

/* Works out constants while a file is parsed. The interpreter supplies it. */
struct constant_folder {
    /* For an expression or declaration that does not vary. Its cells last until the next use. */
    bool (*fold)(struct constant_folder *folder, const struct node *node, struct value *value,
                 struct error *error);
    size_t steps; /* that the latest use took */
};

static inline struct value real_value(double number)
{
    return (struct value){.number = number};
}

static inline struct value integer_value(double number)
{
    return (struct value){.number = number + 0.0, .integer = true}; /* integers have no -0 */
}

static inline struct value typed_value(const struct type *type, double number)
{
    return (struct value){.number = type_convert(type, number),
                          .integer = value_type_is_integer(type->number)};
}

#endif
