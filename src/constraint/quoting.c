#include "constraint/quoting.h"

#include "base/text.h"

const char *constraint_quoted(arena *memory, const char *name) {
    text out = {.memory = memory};
    text_put(&out, "\"");
    for (; *name; name++) {
        text_put(&out, *name == '"' || *name == '\\' ? "\\" : "");
        text_append(&out, name, 1);
    }
    text_put(&out, "\"");
    return text_string(&out);
}
