/* A trace of NuSMV or nuXmv, whether it comes as text or as XML. */
#ifndef LTLEARN_READ_CHECKERS_NUSMV_RUN_H
#define LTLEARN_READ_CHECKERS_NUSMV_RUN_H

#include "read/checkers/recorder.h"

/* A state's step stays open until the next state, since LTL sees the inputs between them there. */
typedef struct nusmv_run {
    recorder rec;
    VEC(bool) is_input; /* by variable */
    run_kind kind;
    uint32_t states; /* of this run so far; 0 between runs */
    uint32_t loop;
    bool has_inputs, has_more_loops;
    span last; /* where the last state starts */
} nusmv_run;

/* Begins a state, and with the first one a run. */
void nusmv_state(nusmv_run *run, span place);

void nusmv_assign(nusmv_run *run, span place, span name, span value, bool is_input);

/* Says that the last state may repeat this one, counted from 0. */
void nusmv_loop(nusmv_run *run, uint32_t state);

/* Does nothing between runs. */
void nusmv_end_run(nusmv_run *run);

/* Reads the element <counter-example> that starts `rest`, and moves past it. */
void nusmv_read_xml(nusmv_run *run, span *rest);

#endif
