/* What the harness must do for a case. A script and a C program are both written from these. */
#ifndef D3D9_PLAN_STEPS_H
#define D3D9_PLAN_STEPS_H

#include "conformance/d3d9/plan/shot.h"
#include "conformance/d3d9/plan/upload.h"

struct step {
    enum effect effect; /* any but EFFECT_NONE, EFFECT_SKIP and EFFECT_ERROR */
    const struct call *call;
    const struct device *device; /* after the call */
    size_t first_sample;         /* the index of the next sample that anything gives */
    struct shot shot;            /* for EFFECT_DRAW, which may take many steps */
    struct upload upload;        /* for EFFECT_DRAW, and for EFFECT_BIND of a stream */
    bool software;               /* the case has a ProcessVertices, which may read any buffer */
};

struct step_writer {
    void (*write)(struct step_writer *self, const struct step *step);
};

#endif
