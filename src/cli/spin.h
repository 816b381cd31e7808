/* Checking a formula on a Promela model, with Spin and a C compiler. */
#ifndef LTLEARN_CLI_SPIN_H
#define LTLEARN_CLI_SPIN_H

#include "arguments.h"
#include "workshop.h"

/* What lasts from one formula to the next. It starts as zeros, and the caller frees `initial`. */
typedef struct spin_session {
    char *initial; /* the model's first state, as Spin prints it */
    bool is_large; /* so that the verifier is worth optimising */
} spin_session;

/* The formula is in Spin's syntax. Leaves the counterexample, or a message, in the workshop's text.
 */
ltlearn_verdict spin_check(spin_session *session, workshop *w, const arguments *given,
                           const char *formula);

#endif
