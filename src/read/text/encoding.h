/* Telling how bytes encode text, and converting them to UTF-8. */
#ifndef LTLEARN_READ_TEXT_ENCODING_H
#define LTLEARN_READ_TEXT_ENCODING_H

#include "base/text.h"

/* Raises if the bytes start as a known kind of binary file does, such as a gzip file. */
void encoding_refuse_binary(const char *origin, const char *bytes, size_t length);

/* The encoding that a byte order mark declares, or NULL. */
const char *encoding_of_mark(const char *bytes, size_t length);

/* The form of UTF-16 or UTF-32 that the places of the zero bytes suggest, or NULL. */
const char *encoding_of_zeros(const char *bytes, size_t length);

/* The encoding that an XML declaration at the start of the terminated bytes names, or NULL. One of
 * Unicode's is passed over, since the bytes themselves tell those. */
const char *encoding_of_declaration(arena *memory, const char *bytes);

/* Appends the UTF-8 for the bytes, up to the first that is wrong in the encoding, and returns how
 * many it took. Raises for an encoding that iconv does not know. */
size_t encoding_convert(const char *encoding, const char *bytes, size_t length, text *out);

#endif
