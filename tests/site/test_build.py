"""The build's promises, on a book of one page."""

import zipfile

import pytest
from filelock import FileLock

from krillmods.cli import main
from krillmods.site.address import binder_link, public_address
from krillmods.site.handouts.wheel import WHEEL_NAME
from krillmods.site.pages.execution import MOST_JOBS, job_count

PAGE = """\
# A page

```{code-cell} ipython3
:tags: [remove-cell]
number = 39.57
```

The number is {eval}`f"{number}"`.

```{code-cell} ipython3
from krillmods.display import Slider, explorer

explorer(x=Slider("x", [1, 2]))(lambda axes, x: f"At {x}.")
```
"""


@pytest.mark.site
def test_new_prose_needs_no_run_new_code_does_and_a_warning_leaves_no_site(small_book, monkeypatch):
    monkeypatch.delenv("GITHUB_REPOSITORY", raising=False)
    site = small_book.root / "_build/html"
    built = site / "book/intro.html"
    for old, new, shown, runs in [
        ("", "", "The number is 39.57.", True),
        ("The number is", "It is", "It is 39.57.", False),
        ("39.57", "41.23", "The number is 41.23.", True),
    ]:
        small_book.write("intro", PAGE.replace(old, new))
        result = small_book.run("book", "--url", "https://someone.github.io/krill")
        assert result.returncode == 0, result.stderr
        assert ("[1/1] book/intro" in result.stderr) == runs
        assert shown in built.read_text("utf-8")
    assert "mybinder.org/v2/gh/someone/krill/HEAD" in built.read_text("utf-8")
    assert "https://someone.github.io/krill/" in (site / "notebooks/intro.ipynb").read_text("utf-8")
    assert "krillmods/_book/_toc.yml" in zipfile.ZipFile(site / WHEEL_NAME).namelist()

    small_book.write("intro", "# A page\n\n[A dead link](nowhere.md)\n", notebook=False)
    result = small_book.run("book")
    assert (result.returncode, "nowhere" in result.stderr) == (2, True)
    assert not built.exists()


@pytest.mark.site
def test_plain_jupyter_book_gives_working_explorers(small_book):
    small_book.write("intro", PAGE)
    result = small_book.run("build", ".", "-W", program="jupyter-book")
    assert result.returncode == 0, result.stdout + result.stderr
    page = (small_book.root / "_build/html/book/intro.html").read_text("utf-8")
    assert 'class="km-figure km-explorer"' in page
    assert "explorers.js" in page
    assert "The number is 39.57." in page


@pytest.mark.site
def test_a_page_that_lists_its_sub_pages_builds_alone(tmp_path):
    assert main(["book", "--only", "reference/api/index", "--output", str(tmp_path)]) == 0
    assert (tmp_path / "html/book/reference/api/index.html").exists()


def test_a_folder_that_is_not_a_site_is_never_emptied(small_book, capsys):
    small_book.write("intro", PAGE)
    thesis = small_book.root / "mine/html/thesis.html"
    thesis.parent.mkdir(parents=True)
    thesis.write_text("years of work")
    assert main(["book", "--output", "mine"]) == 2
    assert "other than a built site" in capsys.readouterr().err
    assert thesis.exists()


def test_a_second_build_into_one_folder_is_refused_and_harms_nothing(small_book, capsys):
    small_book.write("intro", PAGE)
    work = small_book.root / "_build/krillmods-work"
    work.mkdir(parents=True)
    with FileLock(work.with_name(".krillmods-lock")):
        assert main(["book"]) == 2
    assert "another build is writing" in capsys.readouterr().err
    assert work.exists()


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--only", "marr"], "no chapter or page named 'marr'"),
        (["--jobs", "0"], "--jobs must be at least 1"),
        (["--url", 'https://a.org/"; import os'], "address must be like"),
        (["--url", "example.org"], "address must be like"),
        (["--pdf"], "the PDF needs 'no-such-browser'"),
    ],
)
def test_bad_options_are_named(options, cause, small_book, monkeypatch, capsys):
    monkeypatch.setenv("KRILLMODS_BROWSER", "no-such-browser")
    assert main(["book", *options]) == 2
    assert cause in capsys.readouterr().err


def test_jobs_are_capped_unless_asked_for(monkeypatch):
    monkeypatch.setattr("krillmods.site.pages.execution.available_cores", lambda: 96)
    assert (job_count(), job_count(10)) == (MOST_JOBS, 10)


def test_binder_needs_an_address_and_a_repository(monkeypatch):
    monkeypatch.delenv("GITHUB_REPOSITORY", raising=False)
    own_domain = public_address("https://krill.example.org")
    assert binder_link(own_domain, "a.ipynb") is None
    assert "/gh/me/me.github.io/HEAD" in binder_link("https://me.github.io/", "a.ipynb")
    monkeypatch.setenv("GITHUB_REPOSITORY", "us/krill")
    assert "/gh/us/krill/HEAD" in binder_link(own_domain, "a.ipynb")
    assert binder_link(None, "a.ipynb") is None


@pytest.mark.parametrize(
    ("flags", "steps"), [([], ["build"]), (["--fetch-data"], ["fetch", "build"])]
)
def test_only_the_flag_fetches_data_and_it_does_so_first(flags, steps, monkeypatch, tmp_path):
    done = []
    monkeypatch.setattr("krillmods.data.fetch", lambda: done.append("fetch"))
    monkeypatch.setattr(
        "krillmods.site.build.build_book", lambda **_: done.append("build") or tmp_path
    )
    assert main(["book", *flags]) == 0
    assert done == steps
