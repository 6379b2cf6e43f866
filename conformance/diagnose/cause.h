/* Why a case fails. Cases with the same cause make one finding. */
#ifndef DIAGNOSE_CAUSE_H
#define DIAGNOSE_CAUSE_H

#include "conformance/diagnose/formula.h"
#include "conformance/results/results.h"

enum cause_kind {
    CAUSE_EQUATION, /* the vertex is lit wrongly even when its state is set afresh */
    CAUSE_ROUTE,    /* one input goes astray on one route; `routes` has that one bit */
    CAUSE_SEQUENCE, /* the state is right when set afresh; `routes` are all that the case uses */
    CAUSE_LINE,     /* the vertices are right, and a line between them is not */
    CAUSE_PICTURE,  /* a scene whose vertices are right */
    CAUSE_QUIRK,    /* a formula of formulas_state.c reproduces the case */
    CAUSE_ERROR,
    CAUSE_QUERY,
    CAUSE_UNPROBED, /* the driver does not survive the probes */
};

/* Circumstances in which a failure shows. They are bits of finding.features. */
enum condition {
    /* Without one of these, the same colour is drawn differently. */
    CONDITION_RGBA8,
    CONDITION_PATH,
    CONDITION_OTHER_LIGHTS,
    CONDITION_LIGHT_INDEX,
    CONDITION_BACK_FACE,
    CONDITION_TWO_SIDE,
    CONDITION_POLYGON,
    CONDITION_SEPARATE_SPECULAR,
    CONDITION_UNCLAMPED,
    CONDITION_VERTEX_W,
    CONDITION_NORMALIZE,
    CONDITION_RESCALE,
    CONDITION_MATRIX,
    CONDITION_LIGHT_W,
    CONDITION_LIGHT_LENGTH,
    CONDITION_SPOT_LENGTH,
    CONDITION_LOCAL_VIEWER,
    CONDITION_ATTENUATION,
    CONDITION_CONE,
    /* These merely hold for the failing probe. */
    CONDITION_INFINITE_VIEWER,
    CONDITION_DIRECTIONAL,
    CONDITION_POSITIONAL,
    CONDITION_FAINT,
    CONDITION_AMPLIFIED,
    CONDITION_CONE_EDGE,
    CONDITION_OUTSIDE_CONE,
    CONDITION_LIGHT_BEHIND,
    CONDITION_GRAZING,
    CONDITION_HALFWAY_BEHIND,
    CONDITION_SHININESS_ZERO,
    CONDITION_SHININESS_FRACTION,
    CONDITION_NORMAL_LENGTH,
    CONDITION_COLOR_RANGE,
    /* Not conditions: they mark a finding with its kind of cause. */
    CONDITION_SEQUENCE,
    CONDITION_UNPROBED,
    CONDITION_COUNT
};

#define CONDITION_BIT(condition) (UINT64_C(1) << (condition))

struct cause {
    enum cause_kind kind;
    enum term term;
    const struct formula *formula; /* or NULL */
    enum path path;                /* the only one on which it shows, or ANY_PATH */
    uint64_t conditions;
    uint32_t routes;
    bool tentative;
};

enum { CAUSE_ID_SIZE = 256 };

/* NULL for ANY_PATH. */
const char *path_name(enum path path);
/* ANY_PATH for NULL, and for a name that is no path's. */
enum path path_find(const char *name);

void cause_id(const struct cause *cause, const struct api *api, char id[CAUSE_ID_SIZE]);

/* Fills in all that the cause alone decides. False when memory runs out. */
bool cause_describe(const struct cause *cause, const struct api *api, struct arena *arena,
                    struct finding *finding);

/* The conditions of the second kind that hold for this part of the probe and bear on the term. */
uint64_t conditions_observe(struct probe *probe, struct part part, enum term term);

#endif
