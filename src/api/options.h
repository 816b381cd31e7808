/* The options of a problem. One table in options.c names, describes and parses them. */
#ifndef LTLEARN_API_OPTIONS_H
#define LTLEARN_API_OPTIONS_H

#include "learn/portfolio.h"
#include "ltl/dialect.h"
#include "read/task_file.h"

/* A number of traces: a count, or else a share of all. */
typedef struct portion {
    uint32_t count;
    uint32_t billionths; /* of the whole */
} portion;

/* Rounded down. */
static inline uint64_t portion_of(portion part, uint64_t whole) {
    return part.count + whole * part.billionths / 1000000000;
}

typedef struct mining_options {
    span pattern;        /* `in` is NULL without one */
    uint32_t confidence; /* in billionths */
    bool repeats, vacuous;
} mining_options;

typedef struct generating_options {
    uint32_t positives, negatives;
    uint32_t shortest, longest;
    bool near_miss;
    portion noise;
} generating_options;

/* The model checker that is to take the answers. */
typedef enum target_tool {
    FOR_ANY,
    FOR_NUSMV,
    FOR_SPIN,
    FOR_TLA
} target_tool;

typedef struct settings {
    bool has_max_nodes, has_operators, has_timeout;
    uint32_t max_nodes;
    op_set operators;
    double timeout; /* seconds; 0 is none */
    size_measure measure;
    read_options reading;
    dialect syntax;
    bool expected, any;
    unsigned threads; /* 0 until chosen */
    size_t memory;    /* 0 until chosen */
    engine_choice engine;
    uint32_t seed;
    uint32_t answers; /* 0 until chosen */
    span start;       /* `in` is NULL without one */
    span sketch;      /* `in` is NULL without one */
    span_list shapes, preferred, required, forbidden;
    span_list implies, implied_by;
    target_tool tool;
    bool expand;
    bool nearest;
    bool has_max_errors;
    portion max_errors;
    bool tradeoff, all_spellings, strongest;
    mining_options mining;
    generating_options generating;
} settings;

settings settings_default(void);

/* Raises on an unknown name or a bad value, and then changes nothing. */
void settings_set(arena *memory, settings *chosen, const char *name, const char *value);

/* The value of the option of this name, which must be one without a value. */
bool settings_flag(const settings *chosen, const char *name);

#endif
