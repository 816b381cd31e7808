#include "read/table/order.h"

#include <string.h>
#include <strings.h>

#include "base/budget.h"
#include "read/table/survey.h"

enum {
    POLL_ROWS = 1 << 16,
    HALF_A_DAY = 12 * 60 * 60
};

static void require_keys(const table *t) {
    static const char *const forms[] = {[TIMESTAMP_TIME] = "a time alone",
                                        [TIMESTAMP_ZONED_TIME] = "a time with a zone",
                                        [TIMESTAMP_DATE] = "a date with no zone",
                                        [TIMESTAMP_ZONED_DATE] = "a date with a zone"};
    const column *c = t->roles[ROLE_ORDER];
    const column_survey *seen = c->seen;
    survey_require_filled(t, c);
    bool timestamps = c->kind == COLUMN_TIMESTAMP;
    const sighting *odd = seen->no_timestamp.shown ? &seen->no_timestamp : &seen->word;
    if (odd->shown) {
        TABLE_RAISE(t, odd->row, c,
                    "'%s' is no number, date or time, and column '%s' orders the rows; write it "
                    "like 12.5 or 2024-01-31 13:45:00, or keep the file's order with --ignore %s",
                    odd->shown, c->name, table_spell(t, c));
    }
    odd = timestamps ? &seen->number : &seen->timestamp;
    odd = timestamps && !odd->shown ? &seen->other_form : odd;
    if (odd->shown) {
        const sighting *usual = timestamps ? &seen->timestamp : &seen->number;
        TABLE_RAISE(t, odd->row, c,
                    "'%s' in column '%s' cannot be compared with '%s' in line %zu, which is %s; "
                    "write them alike",
                    odd->shown, c->name, usual->shown, usual->row.line,
                    timestamps ? forms[seen->form] : "a number");
    }
    survey_require_one_convention(t, c);
}

row_order order_start(const table_traces *all) {
    const table *t = all->t;
    const column *c = t->roles[ROLE_ORDER];
    row_order order = {.all = all};
    if (c) {
        require_keys(t);
    }
    if (c && all->needs_sorting) {
        order.keys = ARENA_ARRAY(t->r->scratch, long double, t->height);
        order.rival_keys = c->convention == CONVENTIONS
                               ? ARENA_ARRAY(t->r->scratch, long double, t->height)
                               : order.keys;
    }
    return order;
}

void order_place_row(const row_order *order, size_t at) {
    if (!order->keys) {
        return;
    }
    const table *t = order->all->t;
    const column *c = t->roles[ROLE_ORDER];
    cell_value key;
    if (c->seen->timestamps > 0) {
        cell_timestamp(table_cell(t, c), &key);
    } else {
        cell_number(table_cell(t, c), &key);
    }
    order->keys[at] = key.value[c->convention % CONVENTIONS];
    if (c->convention == CONVENTIONS) {
        order->rival_keys[at] = key.value[1];
    }
}

/* A merge sort, which unlike qsort is stable, polls the budget, and is linear on sorted rows. */
static void sort_rows(const long double *keys, uint32_t *rows, uint32_t *spare, size_t count) {
    if (count < 2) {
        return;
    }
    size_t half = count / 2;
    sort_rows(keys, rows, spare, half);
    sort_rows(keys, rows + half, spare, count - half);
    if (count >= POLL_ROWS) {
        budget_poll();
    }
    if (keys[rows[half - 1]] <= keys[rows[half]]) {
        return;
    }
    memcpy(spare, rows, half * sizeof *rows);
    for (size_t left = 0, right = half, to = 0; left < half; to++) {
        bool from_right = right < count && keys[rows[right]] < keys[spare[left]];
        rows[to] = from_right ? rows[right++] : spare[left++];
    }
}

static noreturn void raise_repeat(const table_traces *all, uint32_t index, uint32_t first,
                                  uint32_t second) {
    const table *t = all->t;
    const column *c = t->roles[ROLE_ORDER];
    size_t line = traces_find_row(all, index, first).line;
    row_place place = traces_find_row(all, index, second);
    TABLE_RAISE(t, place, c,
                "%s has '%s' twice in column '%s', here and in line %zu; correct one, or keep the "
                "file's order with --ignore %s",
                traces_describe(all, index), table_show(t, table_cell(t, c)), c->name, line,
                table_spell(t, c));
}

/* Events may share a time, but no two rows are one step. */
static void take_tie(row_order *order, uint32_t index, uint32_t first, uint32_t second) {
    const table *t = order->all->t;
    const column *c = t->roles[ROLE_ORDER];
    if (strcasecmp(c->name, "step") == 0) {
        raise_repeat(order->all, index, first, second);
    }
    if (!order->has_ties) {
        size_t line = traces_find_row(order->all, index, second).line;
        reader_note(t->r, line,
                    "%s has '%s' more than once in column '%s'; such rows keep the file's order",
                    traces_describe(order->all, index), table_show(t, table_cell(t, c)), c->name);
    }
    order->has_ties = true;
}

/* Sorting would put the hours after midnight first. */
static void refuse_midnight(const table_traces *all, uint32_t index, const long double *keys) {
    const table *t = all->t;
    const column *c = t->roles[ROLE_ORDER];
    for (uint32_t row = 1; row < all->traces.items[index].length; row++) {
        if (keys[row - 1] - keys[row] > HALF_A_DAY) {
            row_place place = traces_find_row(all, index, row);
            TABLE_RAISE(t, place, c,
                        "'%s' in column '%s' may be on the next day or out of order; add the "
                        "dates, or keep the file's order with --ignore %s",
                        table_show(t, table_cell(t, c)), c->name, table_spell(t, c));
        }
    }
}

const uint32_t *order_rows(row_order *order, uint32_t index) {
    if (!order->keys) {
        return NULL;
    }
    const table_traces *all = order->all;
    const column *c = all->t->roles[ROLE_ORDER];
    const table_trace *own = &all->traces.items[index];
    const long double *keys = order->keys + own->start;
    const long double *rivals = order->rival_keys + own->start;
    if (c->seen->form == TIMESTAMP_TIME || c->seen->form == TIMESTAMP_ZONED_TIME) {
        refuse_midnight(all, index, keys);
    }
    VEC_RESERVE(all->t->r->scratch, order->rows, (size_t)own->length + own->length / 2);
    uint32_t *rows = order->rows.items;
    for (uint32_t row = 0; row < own->length; row++) {
        rows[row] = row;
    }
    sort_rows(keys, rows, rows + own->length, own->length);
    for (uint32_t step = 1; step < own->length; step++) {
        uint32_t before = rows[step - 1];
        uint32_t row = rows[step];
        if (keys[before] == keys[row] && rivals[before] == rivals[row]) {
            take_tie(order, index, before, row);
        } else if (keys[before] == keys[row] || rivals[before] >= rivals[row]) {
            survey_raise_ambiguous(all->t, c);
        }
    }
    return rows;
}
