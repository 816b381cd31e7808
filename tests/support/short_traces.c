#include "support/short_traces.h"

#include <string.h>

#include "base/text.h"
#include "ltl/parse.h"

formula numbered_formula(arena *memory, const char *written) {
    interner names = {.memory = memory};
    for (unsigned p = 0; p < 1000; p++) {
        const char *name = text_format(memory, "x%u", p);
        interner_add(&names, name, strlen(name));
    }
    source in = {"test", written, strlen(written)};
    return formula_parse(memory, (span){&in, 0, in.length}, &(formula_context){.names = &names});
}

sample *all_short_traces(arena *memory, universe over) {
    sample *s = sample_new(memory);
    uint32_t letters[1 << SHORT_PROPOSITIONS];
    for (uint64_t bits = 0; bits < COUNT_OF(letters); bits++) {
        letters[bits] = sample_letter(s, &bits, 1);
    }
    for (uint32_t length = 1; length <= SHORT_LONGEST; length++) {
        for (uint32_t word = 0; word < 1U << SHORT_PROPOSITIONS * length; word++) {
            uint32_t steps[SHORT_LONGEST];
            for (uint32_t i = 0; i < length; i++) {
                steps[i] = letters[(word >> SHORT_PROPOSITIONS * i) % COUNT_OF(letters)];
            }
            for (uint32_t loop = 0; loop <= length; loop++) {
                if (over & (loop < length ? OVER_INFINITE : OVER_FINITE)) {
                    sample_add(s, true, steps, length, loop < length ? loop : NO_LOOP, NULL, 0);
                }
            }
        }
    }
    return s;
}
