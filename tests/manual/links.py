"""Every link in the manual must lead somewhere, and its index must list every page."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
INDEX = ROOT / "docs" / "README.md"
CODE_BLOCK = re.compile(r"^```.*?^```", re.MULTILINE | re.DOTALL)
LINK = re.compile(r"\]\((?!\w+:)([^)#\s]*)(?:#([^)\s]*))?\)")


def prose(page: Path) -> str:
    return CODE_BLOCK.sub("", page.read_text(encoding="utf-8"))


def anchors(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def faults(page: Path) -> Iterator[str]:
    if "../shared" in page.read_text(encoding="utf-8"):
        yield "it mentions ../shared, which a reader does not have"
    for file, anchor in LINK.findall(prose(page)):
        target = (page.parent / file).resolve() if file else page
        if not (target.exists() and target.is_relative_to(ROOT)):
            yield f"the project has no {file}"
        elif anchor and anchor not in anchors(target):
            yield f"{target.name} has no heading #{anchor}"


def unlisted(pages: list[Path]) -> list[Path]:
    listed = {(INDEX.parent / file).resolve() for file, _ in LINK.findall(prose(INDEX))}
    return [page for page in pages if page != INDEX and page not in listed]


if __name__ == "__main__":
    manual = sorted(INDEX.parent.rglob("*.md"))
    pages = [ROOT / "README.md", *manual]
    found = [(page, fault) for page in pages for fault in faults(page)]
    found += [(page, "docs/README.md does not list it") for page in unlisted(manual)]
    if found:
        sys.exit("\n".join(f"{page.relative_to(ROOT)}: {fault}" for page, fault in found))
    print(f"every link holds on {len(pages)} pages")
