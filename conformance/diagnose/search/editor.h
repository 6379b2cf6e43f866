/* What the kinds of edit share. Each offers replacements for the node that is being edited. */
#ifndef DIAGNOSE_SEARCH_EDITOR_H
#define DIAGNOSE_SEARCH_EDITOR_H

#include "conformance/diagnose/search/edits.h"

enum {
    COST_LIKELY = 2,
    COST_FAIR = 4,
    COST_ODD = 7,
    COST_FITTED = 10,
    COST_OF_A_LANE = 2,
};

struct editor {
    struct formula_tree work;
    int length; /* of the formula, at the start of `work` */
    int extra_cost;
    struct edit edit;
    struct edit_visitor *visitor;
};

/* Hands the edit to the visitor, and takes its nodes away again. */
void editor_offer(struct editor *editor, int replacement, int cost);

/* edit_names.c */
void offer_substitutes(struct editor *editor, int at);
void offer_other_directions(struct editor *editor, const struct node *node);
void offer_extra_factors(struct editor *editor, int at);
void offer_renamings(struct editor *editor);

/* edit_groups.c */
void offer_regroupings(struct editor *editor, int at);
void offer_other_brackets(struct editor *editor, const struct node *node);

#endif
