/* One spelling for letters with accents, which macOS and others save as a letter and a mark. */
#ifndef LTLEARN_READ_TEXT_ACCENTS_H
#define LTLEARN_READ_TEXT_ACCENTS_H

#include <stddef.h>

/* Puts well-formed UTF-8 in Unicode's normal form C, in place, and returns the new length. The few
 * characters that this would lengthen stay as they are. */
size_t accents_compose(char *chars, size_t length);

#endif
