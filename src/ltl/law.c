#include "ltl/law.h"

polarity law_polarity(law f, law_input input) {
    law low = law_given(f, input, false);
    law high = law_given(f, input, true);
    return (high & ~low ? POLARITY_POSITIVE : 0) | (low & ~high ? POLARITY_NEGATIVE : 0);
}

law_split law_split_of(law f) {
    law_split chosen = {0};
    for (law_input input = INPUT_LEFT; input < INPUT_COUNT; input++) {
        law_split split = {input, law_given(f, input, false), law_given(f, input, true)};
        if (law_is_constant(split.if_false) || law_is_constant(split.if_true)) {
            return split;
        }
        chosen = chosen.if_false == chosen.if_true ? split : chosen;
    }
    return chosen;
}
