"""The release's header and files are as it left them, and the client uses the whole header."""

import hashlib
import re
import unittest

from support import FILES, RELEASE

HEADER = RELEASE / "include" / "ltlearn.h"


def public_names(path):
    code = re.sub(r"/\*.*?\*/", "", path.read_text(encoding="utf-8"), flags=re.DOTALL)
    return set(re.findall(r"\bltlearn_\w+(?=\()|\bLTLEARN_\w+", code))


class Frozen(unittest.TestCase):
    def test_checksums(self):
        sums = [f"{hashlib.sha256(path.read_bytes()).hexdigest()}  {path.relative_to(RELEASE)}"
                for path in [HEADER, *FILES.iterdir()]]
        self.assertCountEqual(sums, (RELEASE / "SHA256SUMS").read_text("utf-8").splitlines())

    def test_the_client_uses_every_function_and_constant(self):
        used = map(public_names, (RELEASE / "client").glob("*.[ch]"))
        unused = public_names(HEADER).difference(*used)
        # A hook's type is used by passing a hook.
        unused = {name for name in unused if not name.endswith("_hook")}
        self.assertEqual(unused, {"LTLEARN_H", "LTLEARN_API"})
