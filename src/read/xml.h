/* Reading XML with Expat, within the memory limit. */
#ifndef LTLEARN_READ_XML_H
#define LTLEARN_READ_XML_H

#include "base/arena.h"
#include "base/source.h"

enum {
    XML_DEPTH_LIMIT = 1000
};

typedef struct xml_tag {
    const char *name;
    const char **attributes; /* of a start tag: names and values in turn, and then NULL */
    span place;              /* where the tag starts */
    span content;   /* of an end tag: the text since the tag before, decoded, with no place */
    unsigned depth; /* 0 for the root */
} xml_tag;

/* Both functions may raise. A tag lasts until they return. */
typedef struct xml_visitor {
    void (*start)(void *data, const xml_tag *tag);
    void (*end)(void *data, const xml_tag *tag);
    void *data;
} xml_visitor;

/* Raises at the first fault in the document. A DOCTYPE is one, so there are no entities to expand
 * or to fetch. */
void xml_read(arena *scratch, span document, xml_visitor visitor);

/* NULL if the tag lacks it. */
const char *xml_attribute(const xml_tag *tag, const char *name);

#endif
