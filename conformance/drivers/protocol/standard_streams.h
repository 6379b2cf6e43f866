/* Standard input and output as an agent's transport. */
#ifndef DRIVERS_PROTOCOL_STANDARD_STREAMS_H
#define DRIVERS_PROTOCOL_STANDARD_STREAMS_H

#include "conformance/drivers/protocol/channel.h"

/* Where the system allows it, whatever a driver prints from now on goes to standard error. */
struct transport standard_streams(void);

#endif
