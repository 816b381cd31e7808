"""What keeps the private copy of CaDiCaL private."""

import os
import subprocess
from unittest import mock

from support import EVENTUALLY, PATIENCE, ROOT, ProgramTest


class Cadical(ProgramTest):
    def test_its_environment_changes_nothing(self):
        words = [self.write("t", EVENTUALLY), "--engine", "sat", "--where", "some Until", "--stats"]

        def outcome():
            (answer,) = self.answers(*words)
            return answer["formula"], [each["effort"] for each in answer["stats"]["engines"]]

        usual = outcome()
        with mock.patch.dict(os.environ, CADICAL_API_TRACE="x", CADICAL_SHUFFLE="1",
                             CADICAL_FORCEPHASE="1", CADICAL_REVERSE="1"):
            self.assertEqual(outcome(), usual)
        self.assertEqual(os.listdir(self.folder), ["t"])

    def checked(self, *symbols):
        """Runs the build's check, with cat in the place of nm."""
        lister = self.folder / self.write("nm", '#!/bin/sh\ncat "$2"\n')
        lister.chmod(0o755)
        listed = self.write("symbols", "".join(f"    U {symbol}\n" for symbol in symbols))
        return subprocess.run([ROOT / "tools/check-allocators", lister, listed], cwd=self.folder,
                              capture_output=True, text=True, timeout=PATIENCE)

    def test_the_build_refuses_an_allocator_that_it_does_not_know(self):
        harmless = ["solver_heap_free", "memcpy", "_ZSt17__throw_bad_allocv", "dup",
                    "__cxa_allocate_exception"]
        self.assertEqual(self.checked(*harmless).returncode, 0)
        for symbol in ("posix_memalign", "aligned_alloc", "reallocarray", "strndup", "mmap64",
                       "_ZnwmSt11align_val_t", "_ZdlPvmSt11align_val_t", "secure_getenv",
                       "_ZNSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEE9_M_createERmm"):
            done = self.checked(*harmless, symbol)
            self.assertEqual(done.returncode, 1)
            self.assertIn(f"--memory: {symbol}\n", done.stderr)
