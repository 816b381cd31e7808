#include "format/format.h"

#include <string.h>
#include <strings.h>

#define FORMAT_ROW(id, word, ...) [FORMAT_##id] = {.name = (word), __VA_ARGS__},
const format_row FORMATS[FORMAT_END] = {FORMAT_ROWS(FORMAT_ROW)};

task_format format_of_extension(const char *path) {
    const char *extension = strrchr(path, '.');
    FOR_EACH_FORMAT(f) {
        for (const char *known = FORMATS[f].extensions; extension && *known;) {
            size_t length = strcspn(known, " ");
            if (strncasecmp(extension, known, length) == 0 && !extension[length]) {
                return f;
            }
            known += length + (known[length] == ' ');
        }
    }
    return FORMAT_OF_CONTENT;
}
