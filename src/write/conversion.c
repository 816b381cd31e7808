#include "write/conversion.h"

#include <string.h>
#include <strings.h>

#include "base/budget.h"
#include "ltl/name.h"
#include "read/text/decode.h"

given_trace given_trace_at(const sample *s, size_t number) {
    const occurrence *given = &s->occurrences.items[number];
    return (given_trace){&s->traces.items[given->trace], given->length, given->loop};
}

uint32_t given_letter(conversion *job, given_trace given, uint32_t step) {
    budget_poll_at(job->out.length, &job->next_poll);
    const trace *word = given.word;
    if (step >= word->length) {
        step = word->loop + (step - word->loop) % (word->length - word->loop);
    }
    return word->steps[step];
}

size_t count_lassos(const sample *s) {
    size_t count = 0;
    for (size_t i = 0; i < s->traces.count; i++) {
        count += s->traces.items[i].loop == NO_LOOP ? 0 : s->traces.items[i].repeats;
    }
    return count;
}

/* Spaces beyond ASCII and the byte-order mark count as letters, but are invisible. Their first
 * bytes are enough, since a needless quote does no harm. */
static bool may_hold_a_space(const char *name) {
    static const char *const starts[] = {"\xC2\xA0", "\xE2\x80", "\xE2\x81", "\xE3\x80",
                                         "\xEF\xBB"};
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        if (strstr(name, starts[i])) {
            return true;
        }
    }
    return false;
}

bool name_needs_quotes(const char *name) {
    return name[identifier_length(name, strlen(name))] || may_hold_a_space(name);
}

void check_odd_spaces(const conversion *job) {
    const interner *names = &job->traces->names;
    uint32_t p = 0;
    while (p < interner_count(names) && !may_hold_a_space(interner_string(names, p))) {
        p++;
    }
    if (p == interner_count(names)) {
        return;
    }
    raw_file copy = {"", arena_string(job->scratch, job->out.chars, job->out.length),
                     job->out.length};
    if (decode_file(job->scratch, copy, NULL).in->length != job->out.length) {
        fault_raise(LTLEARN_BAD_INPUT,
                    "a non-breaking or zero-width space in a name such as '%s' would not be read "
                    "back; rename it with --names",
                    interner_string(names, p));
    }
}

const char **spell_names(const conversion *job, const char *reserved) {
    const interner *names = &job->traces->names;
    const char **spelt = ARENA_ARRAY(job->scratch, const char *, interner_count(names));
    for (uint32_t p = 0; p < interner_count(names); p++) {
        const char *name = interner_string(names, p);
        spelt[p] = name;
        if (name_needs_quotes(name) || strcasecmp(name, reserved) == 0) {
            text quoted = {.memory = job->scratch};
            name_quote(&quoted, name);
            spelt[p] = text_string(&quoted);
        }
    }
    return spelt;
}

void put_letter_names(conversion *job, uint32_t letter, const char *const *names,
                      const char *separator, const char *empty) {
    const interned *set = &job->traces->letters.keys.items[letter];
    const uint64_t *words = set->bytes;
    const char *before = "";
    for (size_t w = 0; w < set->length / sizeof *words; w++) {
        for (uint64_t rest = words[w]; rest; rest &= rest - 1) {
            text_put(&job->out, before);
            text_put(&job->out, names[64 * w + (size_t)__builtin_ctzll(rest)]);
            before = separator;
        }
    }
    if (set->length == 0) {
        text_put(&job->out, empty);
    }
}

void put_letter_values(conversion *job, uint32_t letter) {
    uint32_t count = sample_propositions(job->traces);
    for (uint32_t p = 0; p < count; p++) {
        text_append(&job->out, letter_has(job->traces, letter, p) ? "1," : "0,",
                    p + 1 < count ? 2 : 1);
    }
}

void put_operators(text *out, op_set operators, const char *separator) {
    const char *before = "";
    FOR_EACH_OPERATOR(op, operators) {
        text_printf(out, "%s%s", before, OPERATORS[op].symbol);
        before = separator;
    }
}
