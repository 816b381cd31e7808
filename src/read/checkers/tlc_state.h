/* A state as TLC prints it: `/\ name = value` for each variable. */
#ifndef LTLEARN_READ_CHECKERS_TLC_STATE_H
#define LTLEARN_READ_CHECKERS_TLC_STATE_H

#include "read/checkers/tla_value.h"

/* Removes the letters and digits that start `rest`. */
span tlc_take_word(span *rest);

/* Sets the variables of the state that starts `rest`, moves past it, and returns their number. */
size_t tlc_read_state(tla_tree *t, span *rest);

#endif
