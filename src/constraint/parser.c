#include "constraint/parser.h"

#include "base/budget.h"

enum {
    MAX_NESTING = 200
};

const token *parser_accept(parser *p, token_kind kind) {
    return p->next->kind == kind ? p->next++ : NULL;
}

void parser_fail(const parser *p, const char *wanted) {
    const token *found = p->next;
    if (found->kind == TOKEN_END) {
        SPAN_RAISE(found->place, "expected %s, but the text ends", wanted);
    }
    if (found->kind == TOKEN_STRAY && (unsigned char)found->text[0] < ' ') {
        SPAN_RAISE(found->place, "unexpected control character %d", found->text[0]);
    }
    if (found->kind == TOKEN_STRAY) {
        SPAN_RAISE(found->place,
                   "unexpected character '%s'; a name that is no identifier goes in double quotes",
                   found->text);
    }
    SPAN_RAISE(found->place, "expected %s, but found '%s'", wanted, found->text);
}

const token *parser_expect(parser *p, token_kind kind, const char *wanted) {
    if (p->next->kind != kind) {
        parser_fail(p, wanted);
    }
    return p->next++;
}

void parser_close(parser *p, const token *opening) {
    if (p->next->kind == TOKEN_END) {
        SPAN_RAISE(opening->place, "this '%s' is never closed", opening->text);
    }
    if (opening->kind == TOKEN_OPEN_ROUND) {
        parser_expect(p, TOKEN_CLOSE_ROUND, "')'");
    } else if (opening->kind == TOKEN_OPEN_SQUARE) {
        parser_expect(p, TOKEN_CLOSE_SQUARE, "']'");
    } else {
        parser_expect(p, TOKEN_CLOSE_BRACE, "'}'");
    }
}

static void limit_nesting(unsigned depth, span place) {
    if (depth > MAX_NESTING) {
        SPAN_RAISE(place, "this is nested more than %d levels deep", MAX_NESTING);
    }
}

void parser_descend(parser *p) {
    budget_poll();
    limit_nesting(++p->depth, p->next->place);
}

static void cover(syntax *node, const syntax *part) {
    if (!part) {
        return;
    }
    node->depth = part->depth >= node->depth ? part->depth + 1 : node->depth;
    node->place.start =
        part->place.start < node->place.start ? part->place.start : node->place.start;
    node->place.end = part->place.end > node->place.end ? part->place.end : node->place.end;
}

syntax *syntax_new(parser *p, syntax node) {
    node.place = node.word->place;
    cover(&node, node.a);
    cover(&node, node.b);
    cover(&node, node.c);
    for (size_t i = 0; i < node.variables.count; i++) {
        cover(&node, node.variables.items[i].domain);
    }
    limit_nesting(node.depth, node.word->place);
    return arena_copy(p->memory, &node, 1, sizeof node);
}

int64_t parse_number(parser *p) {
    const token *digits = parser_expect(p, TOKEN_NUMBER, "a number");
    int64_t value = 0;
    for (const char *digit = digits->text; *digit; digit++) {
        if (*digit < '0' || *digit > '9') {
            SPAN_RAISE(digits->place, "a name that starts with a digit goes in double quotes");
        }
        value = 10 * value + (*digit - '0');
        if (value > INT32_MAX) {
            SPAN_RAISE(digits->place, "a number can be at most %d", INT32_MAX);
        }
    }
    return value;
}

uint32_t parse_priority(parser *p) {
    const token *opening = parser_accept(p, TOKEN_OPEN_SQUARE);
    if (!opening) {
        return 0;
    }
    if (p->next->kind != TOKEN_NUMBER) {
        parser_fail(p, "a priority, which is a number from 0 up");
    }
    int64_t priority = parse_number(p);
    parser_close(p, opening);
    return (uint32_t)priority;
}

const token *parse_multiplicity(parser *p) {
    token_kind kind = p->next->kind;
    bool found = kind == TOKEN_SET || kind == TOKEN_ONE || kind == TOKEN_LONE || kind == TOKEN_SOME;
    return found ? p->next++ : NULL;
}

void parse_declarations(parser *p, declarations *out) {
    do {
        size_t first = out->count;
        bool disjoint = parser_accept(p, TOKEN_DISJ) != NULL;
        do {
            const token *name = parser_expect(p, TOKEN_NAME, "the name of a variable");
            VEC_PUSH(p->memory, *out, (declaration){.name = name, .disjoint = disjoint});
        } while (parser_accept(p, TOKEN_COMMA));
        parser_expect(p, TOKEN_COLON, "':'");
        const token *multiplicity = parse_multiplicity(p);
        const syntax *domain = parse_expression(p);
        for (size_t i = first; i < out->count; i++) {
            out->items[i].domain = domain;
            out->items[i].many =
                multiplicity && multiplicity->kind != TOKEN_ONE ? multiplicity : NULL;
        }
    } while (parser_accept(p, TOKEN_COMMA));
}
