/* Dates and times in the cells of a table. strptime would depend on the locale, and knows neither
 * fractions of a second nor invalid days. */
#include <stdint.h>
#include <string.h>
#include <strings.h>

#include "read/table/values.h"

enum {
    MINUTE = 60,
    HOUR = 60 * MINUTE,
    DAY = 24 * HOUR,
    DAYS_BEFORE_1970 = 719162,
    FIRST_SHORT_YEAR = 69 /* as in POSIX: 68 is 2068, and 69 is 1969 */
};

typedef struct {
    int year, month, day;
} date;

static inline bool take(const char **at, const char *word) {
    bool found = (**at == *word && !word[1]) ||
                 ((**at | ' ') == (*word | ' ') && strncasecmp(*at, word, strlen(word)) == 0);
    *at += found ? strlen(word) : 0;
    return found;
}

static void skip_spaces(const char **at) {
    while (take(at, " ") || take(at, "\u00A0") || take(at, "\u202F")) {
    }
}

/* Takes up to `most` digits, and says how many. */
static int take_digits(const char **at, int most, int *value) {
    int count = 0;
    for (*value = 0; count < most && is_digit(**at); count++) {
        *value = 10 * *value + (*(*at)++ - '0');
    }
    return count;
}

/* Moves past one of the names, or at least three letters of it, and any punctuation. Returns its
 * number from 1, or 0. */
static int take_name(const char **at, const char *const *names, int count) {
    for (int i = 0; i < count; i++) {
        size_t letters = (**at | ' ') == *names[i] ? strcspn(*at, "0123456789 -/.,") : 0;
        if (letters >= 3 && strncasecmp(*at, names[i], letters) == 0) {
            *at += letters + strspn(*at + letters, " -/.,");
            return i + 1;
        }
    }
    return 0;
}

bool take_month_name(const char **at, int *month) {
    static const char *const names[] = {"january",   "february", "march",    "april",
                                        "may",       "june",     "july",     "august",
                                        "september", "october",  "november", "december"};
    *month = take_name(at, names, 12);
    return *month > 0;
}

/* The date says the same. */
static void skip_weekday(const char **at) {
    static const char *const names[] = {"monday", "tuesday",  "wednesday", "thursday",
                                        "friday", "saturday", "sunday"};
    take_name(at, names, 7);
}

static bool take_year(const char **at, int *year) {
    int digits = take_digits(at, 4, year);
    *year += digits != 2 ? 0 : *year < FIRST_SHORT_YEAR ? 2000 : 1900;
    return digits == 2 || digits == 4;
}

/* "Jan 5, 2024" and "05-Jan-24". */
static bool take_worded_date(const char **at, date *d) {
    bool month_first = take_month_name(at, &d->month);
    if (!take_digits(at, 2, &d->day)) {
        return false;
    }
    *at += strspn(*at, " -/.,");
    return (month_first || take_month_name(at, &d->month)) && take_year(at, &d->year);
}

/* Sets the date in each convention. */
static bool take_numeric_date(const char **at, date *ways) {
    date d = {0};
    int first = 0;
    int digits = take_digits(at, 8, &first);
    if (digits == 8) {
        ways[0] = ways[1] = (date){first / 10000, first / 100 % 100, first % 100};
        return true;
    }
    const char mark[] = {**at, 0};
    if (!digits || !*mark || !strchr("-/.", *mark)) {
        return false;
    }
    ++*at;
    skip_spaces(at);
    if (!take_digits(at, 2, &d.month) || !take(at, mark)) {
        return false;
    }
    skip_spaces(at);
    if (digits == 4) {
        d.year = first;
        bool has_day = take_digits(at, 2, &d.day) > 0;
        ways[0] = ways[1] = d;
        return has_day;
    }
    /* In 24-01-05 the year may be at either end. */
    const char *year = *at;
    if (digits > 2 || !take_year(at, &d.year) || (*mark == '-' && *at - year == 2)) {
        return false;
    }
    ways[DAY_FIRST] = (date){d.year, d.month, first};
    ways[MONTH_FIRST] = *mark == '.' ? ways[DAY_FIRST] : (date){d.year, first, d.month};
    return true;
}

static bool take_date(const char **at, date *ways) {
    const char *start = *at;
    skip_weekday(at);
    const char *after_weekday = *at;
    if (take_numeric_date(at, ways)) {
        return true;
    }
    *at = after_weekday;
    if (take_worded_date(at, &ways[0])) {
        ways[1] = ways[0];
        return true;
    }
    *at = start;
    return false;
}

/* False if there is no such day. */
static bool days_since_1970(date d, int64_t *days) {
    static const int before[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};
    if (d.year < 1 || d.month < 1 || d.month > 12) {
        return false;
    }
    bool leap = d.year % 4 == 0 && (d.year % 100 != 0 || d.year % 400 == 0);
    int years = d.year - 1;
    *days = 365 * years + years / 4 - years / 100 + years / 400 + before[d.month - 1] +
            (leap && d.month > 2) + d.day - 1 - DAYS_BEFORE_1970;
    return d.day >= 1 && d.day <= before[d.month] - before[d.month - 1] + (leap && d.month == 2);
}

static long double take_fraction(const char **at) {
    uint64_t digits = 0;
    uint64_t scale = 1;
    if ((**at == '.' || **at == ',') && is_digit((*at)[1])) {
        for (++*at; is_digit(**at); ++*at) {
            if (scale <= UINT64_MAX / 10) {
                digits = 10 * digits + (uint64_t)(**at - '0');
                scale *= 10;
            }
        }
    }
    return (long double)digits / (long double)scale;
}

/* Without a date the hours may go on past 24, and 12:30.5 is minutes and seconds. */
static bool take_time(const char **at, bool dated, long double *seconds) {
    int hour = 0;
    int minute = 0;
    int second = 0;
    if (!take_digits(at, dated ? 2 : 5, &hour)) {
        return false;
    }
    bool colons = take(at, ":");
    bool has_minutes = (colons || dated) && take_digits(at, 2, &minute) == 2;
    bool has_seconds = has_minutes && (colons ? take(at, ":") : is_digit(**at));
    if ((colons && !has_minutes) || (has_seconds && take_digits(at, 2, &second) != 2)) {
        return false;
    }
    const char *whole = *at;
    long double fraction = take_fraction(at);
    if (*at > whole && !has_seconds) {
        *seconds = hour * MINUTE + minute + fraction;
        return !dated && colons && minute < MINUTE;
    }
    skip_spaces(at);
    bool afternoon = take(at, "pm") || take(at, "p.m.");
    if (afternoon || take(at, "am") || take(at, "a.m.")) {
        if (hour > 12) {
            return false;
        }
        hour = hour % 12 + (afternoon ? 12 : 0);
    } else if (!has_minutes) {
        return false;
    }
    *seconds = hour * HOUR + minute * MINUTE + second + fraction;
    return minute < 60 && second <= 60 && (!dated || *seconds <= DAY + 1);
}

/* Moves the time to UTC. What is no zone is left in the text. */
static bool take_zone(const char **at, long double *seconds) {
    skip_spaces(at);
    bool named = take(at, "z") || take(at, "utc") || take(at, "gmt");
    const char *rest = *at;
    bool behind = take(&rest, "-");
    int hours = 0;
    int minutes = 0;
    if (!(behind || take(&rest, "+")) || !take_digits(&rest, 2, &hours) || hours > 23) {
        return named;
    }
    if ((take(&rest, ":") || *rest) && (take_digits(&rest, 2, &minutes) != 2 || minutes > 59)) {
        return named;
    }
    *seconds += (behind ? 1 : -1) * (hours * HOUR + minutes * MINUTE);
    *at = rest;
    return true;
}

typedef struct {
    date ways[CONVENTIONS];
    long double time;
    bool dated, zoned;
} timestamp;

static bool read_date_then_time(const char *at, timestamp *m) {
    m->dated = take_date(&at, m->ways);
    if (m->dated && !*at) {
        return true;
    }
    while (m->dated && (*at == ' ' || *at == 'T' || *at == 't' || *at == '_' || *at == ',')) {
        at++;
    }
    if (!take_time(&at, m->dated, &m->time)) {
        return false;
    }
    m->zoned = take_zone(&at, &m->time);
    return !*at;
}

/* "Mon Jan 15 09:00:00 UTC 2024", as from ctime and date. */
static bool read_year_last(const char *at, timestamp *m) {
    date *d = &m->ways[0];
    skip_weekday(&at);
    if (!take_month_name(&at, &d->month) || !take_digits(&at, 2, &d->day) || !take(&at, " ") ||
        !take_time(&at, true, &m->time)) {
        return false;
    }
    m->dated = true;
    m->zoned = take_zone(&at, &m->time);
    skip_spaces(&at);
    bool has_year = take_digits(&at, 4, &d->year) == 4;
    m->ways[1] = *d;
    return has_year && !*at;
}

timestamp_form cell_timestamp(cell c, cell_value *seconds) {
    timestamp m = {.time = 0};
    if (!read_date_then_time(c.chars, &m) && !read_year_last(c.chars, &m)) {
        return NO_TIMESTAMP;
    }
    for (int way = 0; way < CONVENTIONS; way++) {
        int64_t days = 0;
        seconds->valid[way] = !m.dated || days_since_1970(m.ways[way], &days);
        seconds->value[way] = (long double)(days * DAY) + m.time;
    }
    if (!seconds->valid[DAY_FIRST] && !seconds->valid[MONTH_FIRST]) {
        return NO_TIMESTAMP;
    }
    if (m.dated) {
        return m.zoned ? TIMESTAMP_ZONED_DATE : TIMESTAMP_DATE;
    }
    return m.zoned ? TIMESTAMP_ZONED_TIME : TIMESTAMP_TIME;
}
