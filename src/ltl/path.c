#include "ltl/path.h"

#include <string.h>

#include "base/utf8.h"
#include "ltl/dialect.h"
#include "ltl/name.h"

enum {
    MOST_NESTING = 100,
    LONGEST_SYMBOL = 8
};

typedef struct {
    const char *at;
    text *out;
} scanner;

static void pass(scanner *s, size_t length) {
    if (s->out) {
        text_append(s->out, s->at, length);
    }
    s->at += length;
}

static bool take(scanner *s, const char *sign, const char *written) {
    const char *next = s->at + strspn(s->at, " ");
    if (strncmp(next, sign, strlen(sign)) != 0) {
        return false;
    }
    s->at = next + strlen(sign);
    if (s->out) {
        text_put(s->out, written);
    }
    return true;
}

/* It looks no further than it must, as a long formula may have only such symbols between words. */
static size_t word_length(const char *chars, bool ends_at_space) {
    size_t at = 0;
    for (; identifier_length(chars + at, 1) || (at && chars[at] >= '0' && chars[at] <= '9'); at++) {
        size_t symbol = 0;
        if ((unsigned char)chars[at] >= 0xC0) {
            connective_of_symbol(DIALECT_OWN, chars + at, strnlen(chars + at, LONGEST_SYMBOL),
                                 &symbol);
        }
        if (symbol || (ends_at_space && is_wide_space(chars + at))) {
            break;
        }
    }
    return at;
}

size_t identifier_before_symbol(const char *chars) {
    return word_length(chars, false);
}

size_t path_word_length(const char *chars) {
    return word_length(chars, true);
}

size_t nusmv_word_length(const char *chars) {
    size_t at = path_word_length(chars);
    for (size_t more = at; more; at += more) {
        more = strspn(chars + at, NUSMV_MARKS "0123456789");
        more += path_word_length(chars + at + more);
    }
    return at;
}

static size_t scalar_length(const char *chars) {
    size_t at = *chars == '-' || *chars == '"';
    if (*chars != '"') {
        size_t digits = strspn(chars + at, "0123456789");
        return digits ? at + digits : path_word_length(chars);
    }
    for (; chars[at] != '"'; at++) {
        at += chars[at] == '\\';
        if (!name_is_valid(chars + at, 1)) {
            return 0;
        }
    }
    return at + 1;
}

static bool take_separator(scanner *s) {
    return take(s, ",", ", ") || take(s, "|->", " |-> ") || take(s, ":>", " :> ") ||
           take(s, "@@", " @@ ") || take(s, "..", "..");
}

static bool take_literal(scanner *s, unsigned depth) {
    static const char *const brackets[][2] = {{"<<", ">>"}, {"{", "}"}, {"[", "]"}, {"(", ")"}};
    for (size_t i = 0; i < COUNT_OF(brackets) && depth < MOST_NESTING; i++) {
        const char *closer = brackets[i][1];
        if (!take(s, brackets[i][0], brackets[i][0])) {
            continue;
        }
        if (i < 2 && take(s, closer, closer)) {
            return true;
        }
        bool is_good = take_literal(s, depth + 1);
        while (is_good && take_separator(s)) {
            is_good = take_literal(s, depth + 1);
        }
        return is_good && take(s, closer, closer);
    }
    s->at += strspn(s->at, " ");
    size_t length = scalar_length(s->at);
    pass(s, length);
    return length > 0;
}

size_t literal_scan(const char *chars, text *out) {
    scanner s = {chars, NULL};
    if (*chars == ' ' || !take_literal(&s, 0)) {
        return 0;
    }
    if (out) {
        take_literal(&(scanner){chars, out}, 0);
    }
    return (size_t)(s.at - chars);
}

/* What stands before a further word: Quint has `::` after a module, and Spin `:` after a process.
 */
static size_t mark_length(const char *at) {
    return strncmp(at, "::", 2) == 0 ? 2 : *at == '.' || (*at == ':' && at[-1] == ']');
}

static size_t selection_scan(const char *chars, text *out) {
    scanner s = {chars, out};
    for (size_t length = path_word_length(chars); length;) {
        pass(&s, length);
        for (size_t index = 1; *s.at == '[' && index; s.at += index) {
            index = literal_scan(s.at, out);
        }
        size_t mark = mark_length(s.at);
        size_t field = mark ? path_word_length(s.at + mark) : 0;
        length = field ? mark + field : 0;
    }
    return (size_t)(s.at - chars);
}

size_t length_opening(const char *chars) {
    static const char opening[] = "Len(";
    size_t inner = strncmp(chars, opening, strlen(opening)) == 0
                       ? selection_scan(chars + strlen(opening), NULL)
                       : 0;
    return inner && chars[strlen(opening) + inner] == ')' ? strlen(opening) : 0;
}

size_t path_scan(const char *chars, text *out) {
    scanner s = {chars, out};
    size_t opening = length_opening(chars);
    pass(&s, opening);
    s.at += selection_scan(s.at, out);
    pass(&s, opening > 0);
    return (size_t)(s.at - chars);
}

static bool is_whole_path(const char *name) {
    return *name && !name[path_scan(name, NULL)];
}

size_t member_set_offset(const char *name) {
    static const char sign[] = " in ";
    size_t element = literal_scan(name, NULL);
    size_t set = element + strlen(sign);
    return element && strncmp(name + element, sign, strlen(sign)) == 0 && is_whole_path(name + set)
               ? set
               : 0;
}

bool is_path(const char *name) {
    return is_whole_path(name) || member_set_offset(name);
}
