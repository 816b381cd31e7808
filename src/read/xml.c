/* A fault unwinds through Expat. That leaks nothing, since all its memory lies in an arena and the
 * parser is not used again. */
#include "read/xml.h"

#include <expat.h>
#include <string.h>

#include "base/budget.h"
#include "base/heap.h"
#include "base/text.h"

/* Expat scans a token that a piece cuts in two again from its start, so pieces are large. */
enum {
    PIECE_BYTES = 1 << 26
};

typedef struct {
    XML_Parser parser;
    span document;
    xml_visitor visitor;
    text content;
    unsigned depth;
    size_t next_poll;
} xml_reader;

/* Expat passes nothing of ours to its allocator. */
static _Thread_local heap *expat_heap;

static void *expat_resize(void *items, size_t bytes) {
    return heap_resize(expat_heap, items, bytes);
}

static void *expat_allocate(size_t bytes) {
    return expat_resize(NULL, bytes);
}

static void expat_release(void *items) {
    heap_release(expat_heap, items);
}

static span place_of(xml_reader *x) {
    XML_Index index = XML_GetCurrentByteIndex(x->parser);
    size_t at = x->document.start + (size_t)(index > 0 ? index : 0);
    budget_poll_at(at, &x->next_poll);
    return (span){x->document.in, at, at};
}

/* A visitor's warning may call a client, which may read other XML in this thread. */
static void visit(xml_reader *x, void (*handle)(void *, const xml_tag *), const xml_tag *tag) {
    heap *own = expat_heap;
    handle(x->visitor.data, tag);
    expat_heap = own;
    x->content.length = 0;
}

static void on_start(void *data, const char *name, const char **attributes) {
    xml_reader *x = data;
    xml_tag tag = {.name = name, .attributes = attributes, .place = place_of(x), .depth = x->depth};
    if (x->depth++ == XML_DEPTH_LIMIT) {
        SPAN_RAISE(tag.place, "XML may be nested at most %d deep", XML_DEPTH_LIMIT);
    }
    visit(x, x->visitor.start, &tag);
}

static void on_end(void *data, const char *name) {
    xml_reader *x = data;
    text_append(&x->content, "", 0);
    source content = {x->document.in->origin, x->content.chars, x->content.length};
    visit(x, x->visitor.end,
          &(xml_tag){.name = name,
                     .place = place_of(x),
                     .content = {&content, 0, content.length},
                     .depth = --x->depth});
}

static void on_text(void *data, const char *chars, int length) {
    xml_reader *x = data;
    place_of(x);
    text_append(&x->content, chars, (size_t)length);
}

static void on_doctype(void *data, const char *name, const char *system, const char *public,
                       int has_subset) {
    (void)name, (void)system, (void)public, (void)has_subset;
    span place = place_of(data);
    SPAN_RAISE(place, "XML with a DOCTYPE is not read");
}

static noreturn void raise_fault(xml_reader *x) {
    enum XML_Error code = XML_GetErrorCode(x->parser);
    bool ends_early = code == XML_ERROR_NO_ELEMENTS || code == XML_ERROR_UNCLOSED_TOKEN;
    span place = place_of(x);
    SPAN_RAISE(place, "damaged XML: %s",
               ends_early ? "the file ends too early" : XML_ErrorString(code));
}

void xml_read(arena *scratch, span document, xml_visitor visitor) {
    static const XML_Memory_Handling_Suite allocator = {expat_allocate, expat_resize,
                                                        expat_release};
    arena *memory = arena_child(scratch);
    expat_heap = heap_new(memory);
    /* The source is decoded already, whatever its declaration says. */
    xml_reader x = {.parser = XML_ParserCreate_MM("UTF-8", &allocator, NULL),
                    .document = document,
                    .visitor = visitor,
                    .content.memory = memory};
    XML_SetUserData(x.parser, &x);
    XML_SetElementHandler(x.parser, on_start, on_end);
    XML_SetCharacterDataHandler(x.parser, on_text);
    XML_SetStartDoctypeDeclHandler(x.parser, on_doctype);
    for (size_t at = document.start, length = PIECE_BYTES; length == PIECE_BYTES; at += length) {
        length = document.end - at < PIECE_BYTES ? document.end - at : PIECE_BYTES;
        if (XML_Parse(x.parser, document.in->chars + at, (int)length, length < PIECE_BYTES) !=
            XML_STATUS_OK) {
            raise_fault(&x);
        }
    }
    arena_free(memory);
}

const char *xml_attribute(const xml_tag *tag, const char *name) {
    for (const char **pair = tag->attributes; *pair; pair += 2) {
        if (strcmp(pair[0], name) == 0) {
            return pair[1];
        }
    }
    return NULL;
}
