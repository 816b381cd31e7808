/* Contexts that say no more than a lighter one does, whatever their unknown leaves are. */
#ifndef LTLEARN_SEARCH_REDUNDANCY_H
#define LTLEARN_SEARCH_REDUNDANCY_H

#include "search/bank.h"

/* Whether some node has a lighter equivalent in the language, as h | F h has. It may miss one. The
 * context repeats no operator node, and is weighed by its edges or by its operator nodes. */
bool context_is_redundant(const formula *context, const grammar *language);

#endif
