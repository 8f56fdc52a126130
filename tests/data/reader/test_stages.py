"""The reader's stages stay apart, and what passes between them cannot be changed."""

import re
from dataclasses import FrozenInstanceError
from pathlib import Path

import pytest

from krillmods.data import reader
from krillmods.data.reader.draft import Draft

STAGES = ("files", "guess", "select", "build", "review")


@pytest.mark.parametrize("folder", [*STAGES, "parse"])
def test_no_stage_imports_another_or_touches_the_account(folder):
    files = list((Path(reader.__file__).parent / folder).glob("*.py"))
    assert len(files) > 1
    for file in files:
        imported = set(re.findall(r"from krillmods\.data\.reader\.(\w+)", file.read_text("utf-8")))
        assert not imported & ({*STAGES, "account", "pipeline"} - {folder}), file


@pytest.mark.parametrize(
    ("change", "stages"), [("with_roles", {"guess"}), ("without", {"select", "build"})]
)
def test_roles_and_rows_are_each_changed_only_by_their_own_stages(change, stages):
    files = Path(reader.__file__).parent.rglob("*.py")
    assert {f.parent.name for f in files if f".{change}(" in f.read_text("utf-8")} == stages


def test_a_draft_changes_only_by_making_another():
    draft = Draft(None, None, None, None).with_roles(length=[0])
    assert (draft.with_roles(count=[1]).shape, draft.shape) == ("counts", "animals")
    with pytest.raises(TypeError):
        draft.roles["count"] = (1,)
    with pytest.raises(FrozenInstanceError):
        draft.unit = "cm"
