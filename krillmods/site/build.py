"""Building the website with Jupyter Book."""

import shutil
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import yaml
from filelock import FileLock, Timeout
from sphinx_external_toc.parsing import parse_toc_yaml

from krillmods.site.address import URL_VARIABLE, public_address
from krillmods.site.environment import variables_set
from krillmods.site.pages.execution import job_count, run_pages
from krillmods.site.source import book_root, checkout, copy_writable
from krillmods.site.sphinx.pdf import find_browser, print_pdf
from krillmods.site.sphinx.slides import decks_of

PDF_NAME = "krillmods.pdf"

_BIBLIOGRAPHY = "book/reference/bibliography"

# A partial build cannot resolve links to the pages it leaves out, or list sub-pages.
_PARTIAL_BUILD_WARNINGS = [
    "ref.doc",
    "ref.ref",
    "ref.term",
    "ref.eq",
    "myst.xref_missing",
    "etoc.tableofcontents",
]


def build_book(
    only: Sequence[str] | None = None,
    output: str | Path | None = None,
    *,
    jobs: int | None = None,
    url: str | None = None,
    pdf: bool = False,
) -> Path:
    """Run the notebooks that the cache lacks, write the site, and return its first page.

    The earlier site is removed first, and a failed build leaves none, so no page can show stale
    numbers. Any warning fails the build.

    Parameters
    ----------
    only
        Folders or pages under ``book`` to build alone, by default in a folder of their own.
    output
        The folder to build in; the site is its ``html``.
    jobs
        How many pages run at once.
    url
        The site's public address.
    pdf
        Also print the book, into the site.
    """
    root, jobs, address = book_root(), job_count(jobs), public_address(url)
    if pdf:
        find_browser()
    build = Path(output).resolve() if output else (checkout() or Path.cwd()) / "_build"
    if only and not output:
        build /= "only-" + "-".join(only).replace("/", "-")
    pages = _pages(root, only) if only else list(parse_toc_yaml(root / "_toc.yml"))
    with _alone_in(build):
        return _build(root, build, pages, bool(only), jobs, address, pdf)


@contextmanager
def _alone_in(folder: Path) -> Iterator[None]:
    """Keep other builds out of a folder. The lock ends with the process, however that ends."""
    folder.mkdir(parents=True, exist_ok=True)
    try:
        held = FileLock(folder / ".krillmods-lock").acquire(blocking=False)
    except Timeout:
        raise RuntimeError(
            f"another build is writing to {folder}: wait for it, or choose another --output"
        ) from None
    with held:
        yield


def _build(
    root: Path, build: Path, pages: list[str], only: bool, jobs: int, address: str | None, pdf: bool
) -> Path:
    html, work = build / "html", build / "krillmods-work"
    if html.exists() and any(html.iterdir()) and not (html / ".buildinfo").exists():
        raise FileExistsError(f"{html} holds something other than a built site; move it away")
    for folder in (html, work):
        if folder.exists():
            shutil.rmtree(folder)

    copy_writable(root / "book", work / "source/book")
    contents = shutil.copyfile(root / "_toc.yml", work / "source/_toc.yml")
    overrides: dict[str, Any] = {"latex_individualpages": False, "external_toc_path": str(contents)}
    if only:
        chapters = [{"file": page} for page in [*pages[1:], _BIBLIOGRAPHY]]
        toc = {"format": "jb-book", "root": pages[0], "chapters": chapters}
        contents.write_text(yaml.safe_dump(toc), encoding="utf-8")
        overrides["suppress_warnings"] = _PARTIAL_BUILD_WARNINGS

    files = [work / f"source/{page}.md" for page in pages]
    names = {
        file: file.relative_to(work / "source").with_suffix("") for file in files + decks_of(files)
    }
    run_pages({name.as_posix(): file.read_text("utf-8") for file, name in names.items()}, jobs)
    started = time.monotonic()
    with variables_set({URL_VARIABLE: address or ""}):
        _sphinx("html", root, work, overrides, jobs)
        print(f"Wrote the site in {time.monotonic() - started:.0f} s", file=sys.stderr, flush=True)
        if pdf:
            _sphinx("singlehtml", root, work, overrides, jobs)
            print_pdf(work / "singlehtml", pages[0], work / "html" / PDF_NAME)
    (work / "html").rename(html)
    shutil.rmtree(work)
    return html / "index.html"


def _sphinx(builder: str, root: Path, work: Path, overrides: dict[str, Any], jobs: int) -> None:
    from jupyter_book.sphinx import build_sphinx

    failure = build_sphinx(
        work / "source",
        work / builder,
        doctreedir=work / f"{builder}-doctrees",
        noconfig=True,
        path_config=str(root / "_config.yml"),
        confoverrides=dict(overrides),
        builder=builder,
        warningiserror=True,
        keep_going=True,
        quiet=True,
        # Sphinx forks its workers, which is unsafe on macOS.
        jobs=jobs if sys.platform == "linux" else 1,
    )
    if failure:
        raise RuntimeError("the book did not build; the warnings above say why")


def _pages(root: Path, parts: Sequence[str]) -> list[str]:
    contents = list(parse_toc_yaml(root / "_toc.yml"))
    pages = []
    for part in parts:
        name = f"book/{part.strip('/').removeprefix('book/').removesuffix('.md')}"
        found = [page for page in contents if page == name or page.startswith(f"{name}/")]
        if not found:
            raise ValueError(f"the book has no chapter or page named {part!r}")
        pages += found
    return [page for page in dict.fromkeys(pages) if page != _BIBLIOGRAPHY]
