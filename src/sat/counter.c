/* A sequential counter. It has an output only for each sum that can occur, so a few large weights
 * cost no more than small ones. */
#include "sat/counter.h"

sequential_counter counter_new(arena *memory, circuit *gates, int64_t most) {
    sequential_counter t = {.memory = memory, .gates = gates, .most = most};
    VEC_PUSH(memory, t.row, (subtotal){0, LIT_TRUE});
    CLAUSE(gates, most < 0 ? LIT_FALSE : LIT_TRUE);
    return t;
}

static subtotal subtotal_at(const sequential_counter *t, size_t index) {
    return index < t->row.count ? t->row.items[index] : (subtotal){INT32_MAX, LIT_FALSE};
}

/* It merges the old sums with those that include the weight. Each cursor then stands at the least
 * old sum that reaches the new one, without the weight and with it. */
void counter_add(sequential_counter *t, literal counted, int64_t weight) {
    size_t without = 0;
    size_t with = 0;
    for (t->next.count = 0;;) {
        subtotal alone = subtotal_at(t, without);
        subtotal helped = subtotal_at(t, with);
        int64_t value = helped.value + weight < alone.value ? helped.value + weight : alone.value;
        if (value > t->most) {
            CLAUSE(t->gates, -counted, -helped.reached);
            break;
        }
        literal reached =
            circuit_or(t->gates, alone.reached, circuit_and(t->gates, counted, helped.reached));
        VEC_PUSH(t->memory, t->next, (subtotal){value, reached});
        without += alone.value == value;
        with += helped.value + weight == value;
    }
    t->row.count = 0;
    for (size_t i = 0; i < t->next.count; i++) {
        VEC_PUSH(t->memory, t->row, t->next.items[i]);
    }
}
