/* One reason why a case fails. Cases with the same cause make one finding. */
#ifndef DIAGNOSE_ATTRIBUTE_CAUSE_H
#define DIAGNOSE_ATTRIBUTE_CAUSE_H

#include "conformance/diagnose/attribute/initial_values.h"
#include "conformance/diagnose/model/model.h"
#include "conformance/judge/judge.h"

enum cause_kind {
    CAUSE_DEVIATION, /* one of the model's */
    CAUSE_OUTPUT,    /* nothing was drawn or answered */
    CAUSE_ERROR,
    CAUSE_QUERY,
    CAUSE_EQUATION, /* the vertex is lit wrongly even when set afresh, though the survey was not */
    CAUSE_ROUTE,    /* one input goes astray on one route; `routes` has that one bit */
    CAUSE_SEQUENCE, /* the state is right when set afresh; `routes` are those that the case uses */
    CAUSE_INITIAL,  /* the same, in a new context and with no route; or `initial` is wrong */
    CAUSE_LINE,     /* the vertices are right, and a line between them is not */
    CAUSE_PICTURE,  /* a scene whose vertices are right */
    CAUSE_FILL,     /* the same, where a flat primitive has another vertex's colour */
    CAUSE_UNSOUGHT, /* no cause was looked for */
};

/* Circumstances in which there is no output, or without which a wrong colour is right. */
enum fact {
    FACT_POLYGON,
    FACT_NO_POLYGON,
    FACT_TWO_SIDE,
    FACT_LOCAL_VIEWER,
    FACT_SEPARATE,
    FACT_SPOT,
    FACT_POSITIONAL,
    FACT_NO_LIGHT,
    FACT_ATTENUATED,
    FACT_NORMAL_SCALED,
    FACT_COUNT
};

struct cause {
    enum cause_kind kind;
    enum term term;
    size_t sample; /* that shows it */
    size_t deviation;
    bool predicted; /* the deviation gives the driver's very values */
    bool borne_out; /* and it has a name, or no unknown fault bears on them */
    bool tentative; /* the case fails too narrowly, or too near another fault, for probes to be sure
                     */
    bool needs_other_draws; /* the wrong primitive is right if the case draws nothing else */
    uint32_t routes;
    unsigned facts;
    const struct initial_value_info *initial; /* or NULL */
    size_t call;                              /* that raised the error, or should have */
};

/* What finding.features says of a finding. Lower bits were the conditions of earlier releases. */
#define FINDING_SEQUENCE (UINT64_C(1) << 32)
#define FINDING_ROUTE (UINT64_C(1) << 34)
#define FINDING_QUERY (UINT64_C(1) << 35)
#define FINDING_OF_PARAMETER (UINT64_C(1) << 36) /* its id ends in a parameter's name */
#define FINDING_EQUATION (UINT64_C(1) << 37)
#define FINDING_QUIRK (UINT64_C(1) << 38)
#define FINDING_OF_INITIAL (UINT64_C(1) << 39) /* its id ends in an initial value's name */
#define FINDING_UNDRAWN (UINT64_C(1) << 40)    /* its id ends in the names of its routes */
#define FINDING_PICTURE (UINT64_C(1) << 41)
#define FINDING_OF_REDRAW (UINT64_C(1) << 42) /* each of its cases needs more than one draw */
/* A formula that only samples beside an unknown fault bear out. */
#define FINDING_BESIDE_UNKNOWN (UINT64_C(1) << 43)

/* Its id names the routes that its case takes, of which the fault may need only some. */
bool cause_is_by_routes(const struct cause *cause, const struct outcome *outcome);

void cause_id(const struct cause *cause, const struct model *model, const struct outcome *outcome,
              char id[ID_SIZE]);

/* Fills in all that the cause decides, but no counts. False when memory runs out. */
bool cause_describe(const struct cause *cause, const struct model *model,
                    const struct outcome *outcome, struct arena *arena, struct finding *finding);

/* One failing sample, for finding.color. */
bool sample_describe(const struct outcome *outcome, size_t index, struct arena *arena,
                     struct comparison *comparison);

#endif
