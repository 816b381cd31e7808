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

static law_term both(const law_algebra *in, law_term x, law f, const law_term *inputs) {
    return f == LAW_TRUE ? x : in->conjunction(in->data, x, law_build(in, f, inputs));
}

law_term law_build(const law_algebra *in, law f, const law_term inputs[INPUT_COUNT]) {
    if (law_is_constant(f)) {
        return f == LAW_TRUE ? in->truth : in->negation(in->truth);
    }
    law_split split = law_split_of(f);
    law_term x = inputs[split.input];
    if (split.if_false == LAW_FALSE) {
        return both(in, x, split.if_true, inputs);
    }
    if (split.if_false == LAW_TRUE) {
        return in->negation(both(in, x, (law)~split.if_true, inputs));
    }
    if (split.if_true == LAW_TRUE) {
        return in->negation(both(in, in->negation(x), (law)~split.if_false, inputs));
    }
    if (split.if_true == LAW_FALSE) {
        return both(in, in->negation(x), split.if_false, inputs);
    }
    law_term not_first = in->negation(both(in, x, split.if_true, inputs));
    law_term not_second = in->negation(both(in, in->negation(x), split.if_false, inputs));
    return in->negation(in->conjunction(in->data, not_first, not_second));
}
