"""A line for each sample and survey, by which to check that a file was read rightly."""

import pandas as pd

from krillmods.core.checks import checked
from krillmods.core.messages import option_name
from krillmods.data.reader.parse.labels import combinations
from krillmods.data.surveys import FOR_COHORTS, FOR_GROWTH, find_surveys

#: The columns that tell samples apart.
LABELS = ("sample", "date", "group")


def sample_summary(lengths: pd.DataFrame) -> pd.DataFrame:
    """Give each sample's tows, count and lengths, with a row for each of its dates and groups.

    Examples
    --------
    >>> lengths = pd.DataFrame({"length_mm": [30, 40, 50], "count": [3, 1, 0], "sample": "Leg 1"})
    >>> sample_summary(lengths)
      sample  count  mean_length_mm  shortest_mm  longest_mm
    0  Leg 1      4            32.5         30.0        40.0
    """
    return numbered_samples(lengths)[0].reset_index(drop=True)


def numbered_samples(lengths: pd.DataFrame) -> tuple[pd.DataFrame, pd.Series]:
    """Give the summary, and for each row of ``lengths`` the index of its line there."""
    labels = [name for name in LABELS if name in lengths]
    key = pd.Series(combinations((lengths[name] for name in labels), len(lengths)), lengths.index)
    summary = lengths[labels].set_index(key)[~key.duplicated().to_numpy()]
    if "tow" in lengths:
        summary["tows"] = lengths["tow"].groupby(key).nunique()
    seen = lengths["length_mm"].where(lengths["count"] > 0).groupby(key)
    summary["count"] = lengths["count"].groupby(key).sum()
    total_mm = (lengths["length_mm"] * lengths["count"]).groupby(key).sum()
    summary["mean_length_mm"] = total_mm / summary["count"]
    summary["shortest_mm"], summary["longest_mm"] = seen.min(), seen.max()
    return summary.sort_values("date", kind="stable") if "date" in labels else summary, key


def with_plain_dates(frame: pd.DataFrame) -> pd.DataFrame:
    """Write any dates as text, such as 2019-01-15."""
    return frame.assign(date=frame["date"].dt.strftime("%Y-%m-%d")) if "date" in frame else frame


def describe_samples(summary: pd.DataFrame) -> str:
    """Lay out the summary as plain text, under its totals."""
    shown = with_plain_dates(summary).astype(object)
    shown["count"] = summary["count"].map(lambda count: f"{round(count, 2):,.10g}")
    for name in ("mean_length_mm", "shortest_mm", "longest_mm"):
        shown[name] = summary[name].map("{:.2f}".format, na_action="ignore")
    shown = shown.map(lambda cell: "-" if pd.isna(cell) else cell).rename(
        columns=lambda name: name.replace("_mm", " (mm)").replace("_", " ")
    )
    count = round(summary["count"].sum(), 2)
    # Shares add up to 1 in each sample.
    shares = (
        summary["count"].round(2).isin([0, 1]).all()
        and summary["shortest_mm"].lt(summary["longest_mm"]).any()
    )
    what = "Shares" if shares else f"{count:,.10g} animals"
    heading = f"{what} in {len(summary):,} sample{'' if len(summary) == 1 else 's'}"
    return f"{heading}\n{shown.to_string(index=False)}"


def survey_summaries(
    lengths: pd.DataFrame, gap_days: float | None = None
) -> dict[str, pd.DataFrame]:
    """List the surveys that ``growth`` and ``cohorts`` will each find in dated lengths."""
    if gap_days is not None:
        checked(option_name("gap_days"), gap_days, above=0)
    if "date" not in lengths:
        return {}
    counts, summaries = lengths["count"].to_numpy(), {}
    for method, rule in (("growth", FOR_GROWTH), ("cohorts", FOR_COHORTS)):
        lines = [
            (s.name, str(s.day), str(s.first_day), str(s.last_day), counts[s.rows].sum())
            for s in find_surveys(lengths, rule, gap_days).surveys
        ]
        columns = ["name", "date", "first_date", "last_date", "count"]
        summaries[method] = pd.DataFrame(lines, columns=columns, dtype=object)
    return summaries


def describe_surveys(summaries: dict[str, pd.DataFrame]) -> str:
    """Lay out the surveys as plain text, and only once if both methods find the same."""
    if not summaries:
        return "With no dates, `growth` takes each sample as a survey, and `cohorts` cannot run."
    growth, cohorts = summaries["growth"], summaries["cohorts"]
    shown = {
        "`growth`, each dated by its median animal": growth,
        "`cohorts`, each at its animals' mean date": cohorts,
    }
    if growth.equals(cohorts):
        shown = {"`growth` and `cohorts`": growth}
    paragraphs = []
    for methods, surveys in shown.items():
        table = surveys.assign(count=[f"{round(count, 2):,.10g}" for count in surveys["count"]])
        table = table.dropna(axis="columns").rename(columns=lambda name: name.replace("_", " "))
        lines = table.to_string(index=False) if len(table) else "None"
        paragraphs.append(f"Surveys for {methods}: {len(table):,}\n{lines}")
    return "\n\n".join(paragraphs)
