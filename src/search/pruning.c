#include "search/pruning.h"

#define NOT OP_BIT(OP_NOT)
#define AND OP_BIT(OP_AND)
#define OR OP_BIT(OP_OR)
#define IMPLIES OP_BIT(OP_IMPLIES)
#define NEXT OP_BIT(OP_NEXT)
#define WEAK_NEXT OP_BIT(OP_WEAK_NEXT)
#define EVENTUALLY OP_BIT(OP_EVENTUALLY)
#define ALWAYS OP_BIT(OP_ALWAYS)

/* Each rule holds if the task allows the operators that its better spelling `needs`. In the
 * comments, h is the hole. */
static const struct {
    step_kind first, second, third; /* `first` is STEP_NONE in a rule about two steps */
    op_set needs;
    bool only_lassos;
} SEQUENCES[] = {
    {STEP_NONE, STEP_NOT, STEP_NOT, 0, false},                     /* h */
    {STEP_NONE, STEP_EVENTUALLY, STEP_EVENTUALLY, 0, false},       /* F h */
    {STEP_NONE, STEP_ALWAYS, STEP_ALWAYS, 0, false},               /* G h */
    {STEP_NONE, STEP_NEXT, STEP_NOT, 0, true},                     /* !X h */
    {STEP_NONE, STEP_EVENTUALLY, STEP_NOT, ALWAYS, false},         /* !G h */
    {STEP_NONE, STEP_ALWAYS, STEP_NOT, EVENTUALLY, false},         /* !F h */
    {STEP_NONE, STEP_EVENTUALLY, STEP_NEXT, 0, false},             /* X F h */
    {STEP_NONE, STEP_ALWAYS, STEP_NEXT, 0, true},                  /* X G h */
    {STEP_NONE, STEP_EVENTUALLY, STEP_GOAL, 0, false},             /* F(f U h) is F h */
    {STEP_NONE, STEP_EVENTUALLY, STEP_PATH, 0, false},             /* F(h U f) is F f */
    {STEP_NONE, STEP_GOAL, STEP_EVENTUALLY, 0, false},             /* f U F h is F h */
    {STEP_NONE, STEP_AND, STEP_NOT, IMPLIES, false},               /* !(f -> h) */
    {STEP_NONE, STEP_OR, STEP_NOT, IMPLIES, false},                /* h -> f */
    {STEP_NONE, STEP_CONCLUSION, STEP_NOT, AND, false},            /* !(f & h) */
    {STEP_NONE, STEP_PREMISE, STEP_NOT, OR, false},                /* f | h */
    {STEP_NONE, STEP_IFF, STEP_NOT, 0, false},                     /* !(f <-> h) */
    {STEP_NONE, STEP_NEXT, STEP_NOT, WEAK_NEXT, false},            /* !WX h */
    {STEP_NONE, STEP_WEAK_NEXT, STEP_NOT, NEXT, false},            /* !X h */
    {STEP_NONE, STEP_WEAK_NEXT, STEP_ALWAYS, 0, false},            /* G WX h */
    {STEP_NONE, STEP_ALWAYS, STEP_RELEASE_GOAL, 0, false},         /* G(f R h) is G h */
    {STEP_NONE, STEP_ALWAYS, STEP_RELEASE_PATH, 0, false},         /* G(h R f) is G f */
    {STEP_NONE, STEP_RELEASE_GOAL, STEP_ALWAYS, 0, false},         /* f R G h is G h */
    {STEP_EVENTUALLY, STEP_ALWAYS, STEP_EVENTUALLY, 0, false},     /* G F h */
    {STEP_ALWAYS, STEP_EVENTUALLY, STEP_ALWAYS, 0, false},         /* F G h */
    {STEP_NEXT, STEP_ALWAYS, STEP_EVENTUALLY, 0, true},            /* G F h */
    {STEP_NEXT, STEP_EVENTUALLY, STEP_ALWAYS, 0, true},            /* F G h */
    {STEP_EVENTUALLY, STEP_OR, STEP_EVENTUALLY, 0, false},         /* F(f | h) */
    {STEP_EVENTUALLY, STEP_CONCLUSION, STEP_EVENTUALLY, 0, false}, /* F(f -> h) */
    {STEP_ALWAYS, STEP_AND, STEP_ALWAYS, 0, false},                /* G(f & h) */
};

static const struct {
    step_kind kind;
    ltl_op outermost;
    op_set needs;
} SIBLINGS[] = {
    {STEP_AND, OP_AND, 0},             /* a & (b & h) */
    {STEP_AND, OP_NOT, IMPLIES},       /* !(h -> a) */
    {STEP_OR, OP_OR, 0},               /* a | (b | h) */
    {STEP_OR, OP_IMPLIES, 0},          /* a -> (b | h) */
    {STEP_OR, OP_NOT, IMPLIES},        /* a -> h */
    {STEP_CONCLUSION, OP_AND, 0},      /* a -> (b -> h) */
    {STEP_CONCLUSION, OP_NOT, OR},     /* a | h */
    {STEP_PREMISE, OP_OR, 0},          /* a | (h -> b) */
    {STEP_PREMISE, OP_IMPLIES, 0},     /* a -> (h -> b) */
    {STEP_PREMISE, OP_NOT, AND},       /* !(a & h) */
    {STEP_PATH, OP_EVENTUALLY, 0},     /* h U F a is F a */
    {STEP_IFF, OP_IFF, 0},             /* a <-> (b <-> h) */
    {STEP_IFF, OP_NOT, 0},             /* !(a <-> h) */
    {STEP_RELEASE_PATH, OP_ALWAYS, 0}, /* h R G a is G a */
};

/* The first step's sibling is f, and the second's g. */
static const struct {
    step_kind first, second, swapped;
    op_set needs;
} SWAPS[] = {
    {STEP_AND, STEP_AND, STEP_AND, 0},                      /* g & (f & h) */
    {STEP_OR, STEP_OR, STEP_OR, 0},                         /* g | (f | h) */
    {STEP_OR, STEP_CONCLUSION, STEP_CONCLUSION, 0},         /* g -> (f | h) */
    {STEP_OR, STEP_PREMISE, STEP_OR, 0},                    /* g | (h -> f) */
    {STEP_CONCLUSION, STEP_OR, STEP_OR, 0},                 /* g | (f -> h) */
    {STEP_CONCLUSION, STEP_CONCLUSION, STEP_CONCLUSION, 0}, /* g -> (f -> h) */
    {STEP_CONCLUSION, STEP_PREMISE, STEP_PREMISE, AND},     /* (f & h) -> g */
    {STEP_PREMISE, STEP_AND, STEP_CONCLUSION, 0},           /* g -> (h -> f) */
    {STEP_IFF, STEP_IFF, STEP_IFF, 0},                      /* g <-> (f <-> h) */
};

static void allow_everything(pruning *rules, op_set operators) {
    *rules = (pruning){0};
    step_set allowed = 0;
    FOR_EACH_OPERATOR(op, operators) {
        step_set left = (step_set)1 << step_towards(op, true);
        bool is_unary = OPERATORS[op].arity == 1;
        allowed |= left | (step_set)!is_unary << step_towards(op, false);
        rules->unary |= is_unary ? left : 0;
    }
    for (step_kind first = 0; first < STEP_COUNT; first++) {
        for (step_kind second = 0; second < STEP_COUNT; second++) {
            rules->after[first][second] = allowed;
        }
    }
}

void pruning_init(pruning *rules, op_set operators, bool only_lassos) {
    operators &=
        only_lassos && (operators & NEXT) ? ~WEAK_NEXT : operators; /* the two are one there */
    allow_everything(rules, operators);
    for (size_t i = 0; i < COUNT_OF(SEQUENCES); i++) {
        if ((SEQUENCES[i].needs & ~operators) || (SEQUENCES[i].only_lassos && !only_lassos)) {
            continue;
        }
        for (step_kind first = 0; first < STEP_COUNT; first++) {
            if (SEQUENCES[i].first == STEP_NONE || SEQUENCES[i].first == first) {
                rules->after[first][SEQUENCES[i].second] &= ~((step_set)1 << SEQUENCES[i].third);
            }
        }
    }
    for (size_t i = 0; i < COUNT_OF(SIBLINGS); i++) {
        if (!(SIBLINGS[i].needs & ~operators)) {
            rules->needless[SIBLINGS[i].kind] |= OP_BIT(SIBLINGS[i].outermost);
        }
    }
    for (size_t i = 0; i < COUNT_OF(SWAPS); i++) {
        if (!(SWAPS[i].needs & ~operators)) {
            rules->swapped[SWAPS[i].first][SWAPS[i].second] = SWAPS[i].swapped;
        }
    }
}
