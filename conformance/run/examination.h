/* What a worker is asked to do with some cases. It is plain data. */
#ifndef RUN_EXAMINATION_H
#define RUN_EXAMINATION_H

#include <stdbool.h>
#include <stdint.h>

enum examine_depth {
    EXAMINE_CAUSES,   /* judge, and attribute each failure */
    EXAMINE_VERDICTS, /* judge only, and put no probe to the driver */
    EXAMINE_MODEL,    /* only count the passing samples that contradict the model */
    EXAMINE_NOTHING,  /* only draw */
};

struct examination {
    uint32_t first, count;
    enum examine_depth depth;
    bool has_model;
    bool wants_model; /* the answer: it met a failure that needs one, and its results are void */
};

#endif
