#include "write/alloy.h"

#include <math.h>

#include "base/budget.h"
#include "write/alloy_term.h"
#include "write/alloy_width.h"

enum {
    DEFAULT_SCOPE = 10, /* unnamed operator nodes, where the task has no bound */
    MODEL_ARITY = 3     /* of `holds` and `successor` */
};

/* The steps of the trace t at which a node n holds. */
static const char *const MEANINGS[] = {
    [OP_NOT] = "t.span - n.l.at",
    [OP_NEXT] = "moves.(n.l.at)",
    [OP_EVENTUALLY] = "reaching[moves, n.l.at]",
    [OP_ALWAYS] = "t.span - reaching[moves, t.span - n.l.at]",
    [OP_AND] = "n.l.at & n.r.at",
    [OP_OR] = "n.l.at + n.r.at",
    [OP_IMPLIES] = "(t.span - n.l.at) + n.r.at",
    [OP_UNTIL] = "reaching[n.l.at <: moves, n.r.at]",
    [OP_IFF] = "(n.l.at & n.r.at) + (t.span - (n.l.at + n.r.at))",
    [OP_WEAK_UNTIL] = "t.span - reaching[(t.span - n.r.at) <: moves, t.span - (n.l.at + n.r.at)]",
    [OP_RELEASE] = "t.span - reaching[(t.span - n.l.at) <: moves, t.span - n.r.at]",
    [OP_WEAK_NEXT] = "t.span - moves.(t.span - n.l.at)"};
_Static_assert(COUNT_OF(MEANINGS) == OP_COUNT, "the last operator has no meaning");

/* The operators that get a signature. */
static op_set declared(const task *job) {
    return DEFAULT_OPS | job->operators | job->rules->mentioned;
}

static const char *sets_of(arena *memory, op_set operators, const char *joint) {
    text sets = {.memory = memory};
    FOR_EACH_OPERATOR(op, operators) {
        text_printf(&sets, "%s%s", sets.length ? joint : "", OPERATORS[op].set_name);
    }
    return text_string(&sets);
}

static void put_graph(text *out, op_set operators) {
    text_printf(out,
                "// An AlloyMax model of an LTL learning task, written by ltlearn.\n"
                "// In an instance, the formula starts at Learnt.top and follows l and r.\n"
                "\n"
                "abstract sig DAGNode { l, r: lone DAGNode }\n"
                "abstract sig Literal extends DAGNode {}\n"
                "sig %s extends DAGNode {}\n"
                "one sig Learnt { top: one DAGNode }\n"
                "fun root: one DAGNode { Learnt.top }\n"
                "fun same: DAGNode -> DAGNode { DAGNode <: iden }\n"
                "\n"
                "fact syntaxGraph {\n"
                "    l.DAGNode = DAGNode - Literal\n"
                "    r.DAGNode = %s\n"
                "    no iden & ^(l + r)\n"
                "    DAGNode - Literal in (root + named).*(l + r)\n"
                "}\n",
                sets_of(out->memory, operators, ", "),
                sets_of(out->memory, op_set_with_arity(operators, 2), " + "));
}

static void put_meanings(text *out, op_set operators) {
    text_put(
        out,
        "\n// The last step of a finite trace has no successor.\n"
        "abstract sig Step {}\n"
        "abstract sig Trace { span: set Step, successor: Step -> Step, holds: DAGNode -> Step }\n"
        "\n"
        "// The steps from which a path along `moves` reaches `goal`.\n"
        "fun reaching[moves: Step -> Step, goal: set Step]: set Step { goal + (^moves).goal }\n"
        "\n"
        "fact meaning {\n"
        "    all t: Trace | let at = t.holds, moves = t.successor {\n");
    op_set temporal = op_set_where(operators, op_is_temporal);
    const op_set groups[] = {operators & ~temporal, temporal};
    for (size_t i = 0; i < COUNT_OF(groups); i++) {
        FOR_EACH_OPERATOR(op, groups[i]) {
            text_printf(out, "        all n: %s | n.at = %s\n", OPERATORS[op].set_name,
                        MEANINGS[op]);
        }
    }
    text_put(out, "    }\n}\n");
}

static void put_alike(text *out, op_set operators) {
    text_printf(out,
                "\n// The pairs of nodes that spell one formula, the operand order of %s aside.\n"
                "one sig Spelling { alike: DAGNode -> DAGNode }\n"
                "fact {\n"
                "    all a, b: DAGNode | let like = Spelling.alike | a->b in like iff (a = b or {\n"
                "        a->b in",
                op_set_has(operators, OP_IFF) ? "&, | and <->" : "& and |");
    const char *before = " ";
    FOR_EACH_OPERATOR(op, operators) {
        text_printf(out, "%s%s->%s", before, OPERATORS[op].set_name, OPERATORS[op].set_name);
        before = " + ";
    }
    text_printf(
        out,
        "\n        a.l->b.l + a.r->b.r in like or (a in %s and a.l->b.r + a.r->b.l in like)\n"
        "    })\n"
        "}\n",
        sets_of(out->memory, op_set_where(operators, op_commutes), " + "));
}

/* Only printable ASCII, so that no byte of a name can end the comment. */
static void put_comment(text *out, const char *name) {
    text_put(out, " // ");
    for (; *name; name++) {
        unsigned char byte = (unsigned char)*name;
        text_printf(out, byte < ' ' || byte > '~' || byte == '\\' ? "\\x%02X" : "%c", byte);
    }
    text_put(out, "\n");
}

static void put_nodes(alloy_writer *w, const task *job) {
    text *out = &w->out;
    text_put(out, "\n");
    for (uint32_t p = 0; p < sample_propositions(job->traces); p++) {
        text_printf(out, "one sig x%u extends Literal {}", p);
        put_comment(out, interner_string(&job->traces->names, p));
    }
    for (size_t i = 0; i < w->rules->named.count; i++) {
        text_put(out, w->rules->named.items[i].optional ? "lone sig " : "one sig ");
        alloy_put_named(w, i);
        text_printf(out, " extends %s {}\n", OPERATORS[w->rules->named.items[i].op].set_name);
    }
    text_printf(out, "fun named: set DAGNode { %s", program_required_nodes(w->rules) ? "" : "none");
    for (size_t i = 0, listed = 0; i < w->rules->named.count; i++) {
        if (!w->rules->named.items[i].optional) {
            text_put(out, listed++ ? " + " : "");
            alloy_put_named(w, i);
        }
    }
    text_put(out, " }\n");
    op_set left_out = declared(job) & ~job->operators;
    FOR_EACH_OPERATOR(op, left_out) {
        text_printf(out, "fact { no %s }\n", OPERATORS[op].set_name);
    }
}

static void put_step(text *out, const sample *traces, const trace *word, uint32_t step) {
    budget_poll();
    text_printf(out, "    Literal & holds.s%u = ", step);
    const char *before = "";
    for (uint32_t p = 0; p < sample_propositions(traces); p++) {
        if (letter_has(traces, word->steps[step], p)) {
            text_printf(out, "%sx%u", before, p);
            before = " + ";
        }
    }
    uint32_t next = step + 1 < word->length ? step + 1 : word->loop;
    text_printf(out, "%s and s%u.successor = ", *before ? "" : "none", step);
    text_printf(out, next == NO_LOOP ? "none\n" : "s%u\n", next);
}

static void put_trace(text *out, const sample *traces, size_t index, bool is_noisy) {
    const trace *word = &traces->traces.items[index];
    text_printf(out, "one sig t%zu extends Trace {} {\n", index);
    text_printf(out, "    s0 %s root.holds%s\n", word->positive ? "in" : "not in",
                is_noisy ? " or this in Noise.wrong" : "");
    text_printf(out, "    span = s0.*successor and successor.Step + DAGNode.holds in span\n");
    for (uint32_t step = 0; step < word->length; step++) {
        put_step(out, traces, word, step);
    }
    text_put(out, "}\n");
}

static void put_traces(text *out, const sample *traces, bool is_noisy) {
    uint32_t steps = 0;
    text_put(out, "\n");
    for (size_t i = 0; i < traces->traces.count; i++) {
        for (; steps < traces->traces.items[i].length; steps++) {
            text_printf(out, "one sig s%u extends Step {}\n", steps);
        }
    }
    for (size_t i = 0; i < traces->traces.count; i++) {
        put_trace(out, traces, i, is_noisy);
    }
}

/* One case for each number of repeats, which keeps the nesting shallow. */
static void put_repeats(text *out, const sample *traces) {
    bool *is_written = ARENA_ARRAY(out->memory, bool, traces->traces.count);
    for (size_t i = 0; i < traces->traces.count; i++) {
        uint32_t repeats = traces->traces.items[i].repeats;
        if (repeats == 1 || is_written[i]) {
            continue;
        }
        budget_poll();
        for (size_t k = i; k < traces->traces.count; k++) {
            if (traces->traces.items[k].repeats == repeats) {
                text_printf(out, "%st%zu", k == i ? "t in " : " + ", k);
                is_written[k] = true;
            }
        }
        text_printf(out, " => %u else ", repeats);
    }
    text_put(out, "1");
}

static void put_noise(alloy_writer *w, const task *job) {
    uint64_t all = job->traces->occurrences.count;
    text_put(&w->out,
             "\n// The traces that may be misclassified. Each counts as often as it was given.\n"
             "one sig Noise { wrong: set Trace }\n"
             "fact { (sum t: Noise.wrong | (");
    put_repeats(&w->out, job->traces);
    text_printf(&w->out, ")) <= %llu }\n",
                (unsigned long long)(job->max_errors < all ? job->max_errors : all));
}

static void put_facts(alloy_writer *w) {
    text_put(&w->out, w->rules->facts.count ? "\n// The constraints, with calls expanded.\n" : "");
    for (size_t i = 0; i < w->rules->facts.count; i++) {
        text_put(&w->out, "fact { ");
        alloy_put_term(w, w->rules->facts.items[i].condition);
        text_put(&w->out, " }\n");
    }
}

/* AlloyMax takes softno only with some solvers, and goes wrong where an objective is over anything
 * but a plain relation, or over one that may be empty. So each gets a field that bounds it. The
 * field always has a tuple of Pad. `goal` is NULL for the size. */
static void put_objective(alloy_writer *w, size_t number, const objective *goal,
                          size_measure measure) {
    text *out = &w->out;
    uint32_t arity = goal ? alloy_amount_arity(goal) : measure == SIZE_EDGES ? 2 : 1;
    uint32_t priority = goal ? w->rules->priorities.items[goal->level] : 0;
    bool maximise = goal && goal->maximise;
    w->widest = arity + 1 > w->widest ? arity + 1 : w->widest;
    text_printf(out, "one sig Goal%zu { m%zu: %s", number, number, arity == 1 ? "set " : "");
    alloy_put_product(w, "(DAGNode + Learnt + Pad)", arity);
    text_put(out, " }  fact { ");
    if (maximise) {
        text_printf(out, "Goal%zu.m%zu in ", number, number);
    }
    if (goal) {
        alloy_put_amount(w, goal);
    } else {
        text_put(out,
                 measure == SIZE_EDGES ? "l + r" : "(DAGNode - Literal) + root + DAGNode.(l + r)");
    }
    text_put(out, " + ");
    alloy_put_product(w, "Pad", arity);
    if (!maximise) {
        text_printf(out, " in Goal%zu.m%zu", number, number);
    }
    text_put(out, maximise ? "  maxsome" : "  minsome");
    if (priority) {
        text_printf(out, "[%u]", priority);
    }
    text_printf(out, " m%zu }\n", number);
}

static void put_objectives(alloy_writer *w, size_measure measure) {
    text_put(&w->out, "\n// The objectives, of which the last is the size. Each field has one "
                      "tuple more than its cost.\none sig Pad {}\n");
    size_t count = w->rules->objectives.count;
    for (size_t i = 0; i <= count; i++) {
        put_objective(w, i, i < count ? &w->rules->objectives.items[i] : NULL, measure);
    }
}

/* Kodkod numbers the tuples of a relation with 31 bits. */
static const char *capacity_warning(const alloy_writer *w, const task *job, uint64_t nodes,
                                    unsigned bits) {
    const sample *s = job->traces;
    uint32_t steps = 0;
    for (size_t i = 0; i < s->traces.count; i++) {
        steps = s->traces.items[i].length > steps ? s->traces.items[i].length : steps;
    }
    uint64_t others = steps + s->traces.count + w->rules->objectives.count + 3 + w->uses_alike +
                      (job->max_errors && s->traces.count);
    uint64_t atoms = nodes + others + ((uint64_t)1 << bits);
    uint64_t most = (uint64_t)pow(INT32_MAX, 1.0 / w->widest);
    if (atoms <= most) {
        return NULL;
    }
    return text_format(
        w->out.memory,
        "Alloy will say 'Translation capacity exceeded': it takes at most %llu atoms with "
        "relations of arity %u, and the model has %llu, of which %llu are nodes and %llu integers; "
        "set a smaller --max-nodes, or give fewer or shorter traces",
        (unsigned long long)most, w->widest, (unsigned long long)atoms, (unsigned long long)nodes,
        1ULL << bits);
}

/* Returns a warning, or NULL. */
static const char *put_command(alloy_writer *w, const task *job) {
    uint64_t bound = job->max_nodes;
    text_put(&w->out, "\n");
    if (job->max_nodes == NO_BOUND) {
        bound = DEFAULT_SCOPE + w->rules->named.count;
        text_printf(&w->out,
                    "// The task has no bound, but Alloy needs one: this scope allows %llu "
                    "operator nodes.\n",
                    (unsigned long long)bound);
    }
    if (program_required_nodes(w->rules) > bound) {
        text_put(&w->out, "// The named nodes exceed the bound. Alloy would widen the scope for "
                          "them.\nfact { some none }\n");
        bound = program_required_nodes(w->rules);
    }
    uint64_t nodes = bound + sample_propositions(job->traces);
    unsigned bits = alloy_bit_width(w->out.memory, w->rules, nodes,
                                    job->max_errors ? job->traces->occurrences.count : 0);
    text_printf(&w->out, "run {} for 0 but %llu DAGNode, %u Int\n", (unsigned long long)nodes,
                bits);
    return capacity_warning(w, job, nodes, bits);
}

alloy_model write_alloy(arena *memory, const task *job) {
    if (job->measure == SIZE_TREE) {
        fault_raise(LTLEARN_BAD_INPUT,
                    "an Alloy model cannot minimise the size 'tree'; use 'edges' or 'nodes'");
    }
    alloy_writer w = {.out = {.memory = memory}, .rules = job->rules, .widest = MODEL_ARITY};
    put_graph(&w.out, declared(job));
    put_meanings(&w.out, declared(job));
    put_nodes(&w, job);
    bool is_noisy = job->max_errors && job->traces->traces.count;
    put_traces(&w.out, job->traces, is_noisy);
    if (is_noisy) {
        put_noise(&w, job);
    }
    put_facts(&w);
    put_objectives(&w, job->measure);
    if (w.uses_alike) {
        put_alike(&w.out, declared(job));
    }
    const char *warning = put_command(&w, job);
    return (alloy_model){text_string(&w.out), warning};
}
