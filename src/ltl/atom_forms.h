/* A proposition in each syntax: as its expression where that is wanted and safe, else by name. */
#ifndef LTLEARN_LTL_ATOM_FORMS_H
#define LTLEARN_LTL_ATOM_FORMS_H

#include "ltl/notation.h"

typedef struct atom_form {
    const char *text;
    bool is_expression;
    bool is_comparison; /* without brackets, which it is to get after a unary operator */
} atom_form;

atom_form atom_write(arena *memory, const print_request *request, uint32_t proposition);

#endif
