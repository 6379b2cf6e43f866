/* Wrong formulas that lie in how the calls are read, which each API's planner imitates. */
#include "conformance/blame/formula.h"
#include "conformance/calls/quirk.h"

const struct formula state_formulas[] = {
    {TERM_SPOT, "direction-not-transformed", "the spot direction stayed in object coordinates",
     .quirks = QUIRK_BIT(QUIRK_SPOT_DIRECTION_NOT_TRANSFORMED)},
    {0},
};
