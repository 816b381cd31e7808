"""Every relative link in the Markdown files leads to a file, and to a heading if it names one."""

import re
import unittest

from support import ROOT

FOLDERS = ("bench", "docs", "examples", "tests")


def prose(page):
    return re.sub(r"(?ms)^```.*?^```", "", page.read_text(encoding="utf-8"))


def links(page):
    targets = re.findall(r"\]\(([^)\s]+)\)", re.sub(r"`[^`]*`", "", prose(page)))
    return [target for target in targets if "://" not in target]


def anchors(page):
    """As GitHub derives them from the headings."""
    headings = re.findall(r"(?m)^#+ (.*)", prose(page))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def resolves(page, link):
    path, _, anchor = link.partition("#")
    target = page.parent / path if path else page
    return target.exists() and (not anchor or anchor in anchors(target))


class Links(unittest.TestCase):
    def test_every_link_resolves(self):
        pages = [*ROOT.glob("*.md"), *(p for name in FOLDERS for p in (ROOT / name).rglob("*.md"))]
        self.assertIn(ROOT / "docs/guide/tutorial.md", pages)
        broken = [f"{page.relative_to(ROOT)}: {link}"
                  for page in pages for link in links(page) if not resolves(page, link)]
        self.assertFalse(broken, "\n" + "\n".join(broken))
