"""Reading R's data frames, and the ``lfq`` lists of TropFishR, from .RData and .rds files."""

import warnings
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from krillmods.core.messages import listed, option, quoted
from krillmods.core.types import FloatArray
from krillmods.data.reader.files.frames import frame_table
from krillmods.data.reader.files.sheets import choose_sheets, sheets_asked_for
from krillmods.data.reader.options import Options
from krillmods.data.reader.remarks import Log
from krillmods.data.reader.table import Table

_WORKSPACES = (b"RDX2\n", b"RDX3\n", b"RDA2\n", b"RDA3\n")

#: How a workspace, or a single object, starts once it is unpacked.
R_STARTS = (*_WORKSPACES, b"X\n\0\0\0")


def read_r(data: bytes, source: str, options: Options) -> list[Table]:
    """Read the objects that were asked for as sheets, or else the one that holds lengths."""
    zones = Log()
    objects = _objects(data, zones)
    names = list(objects)
    tables = []
    for name in sheets_asked_for(names, options):
        found, log = objects[name], Log(list(zones.remarks))
        if isinstance(found, Mapping) and {"midLengths", "catch"} <= found.keys():
            found = _lfq_frame(found)
            if not options.given("unit"):
                text = "An lfq list does not give its unit, and TropFishR's is usually cm."
                log.warn("unit", f"{text} Give {option('unit', 'cm')} or {option('unit', 'mm')}.")
        if isinstance(found, pd.DataFrame):
            table = frame_table(found, options).remarked(*log.remarks)
            form = f"R data, object {quoted(name)}"
            tables.append(replace(table, rows=table.rows + 1, source=source, form=form, label=name))
    if not tables:
        raise ValueError(
            f"the R file holds {listed(names) or 'nothing'}, but no data frame and no lfq list "
            "with midLengths and catch"
        )
    return choose_sheets(tables, names, options)


def _objects(data: bytes, log: Log) -> dict[str, Any]:
    """Convert each object apart, so that a function in a workspace does not spoil its tables."""
    import rdata

    classes: dict[Any, Any] = {"Date": _days, "POSIXct": partial(_instants, log=log)}
    classes |= {"POSIXlt": _calendar_days, "factor": _factor, "data.frame": _data_frame}
    converter = rdata.conversion.SimpleConverter(classes)
    objects: dict[str, Any] = {}
    try:
        with warnings.catch_warnings(action="ignore"):
            # It warns of each class that it leaves as a plain list, lfq among them.
            parsed = rdata.parser.parse_data(data)
            if not data.startswith(_WORKSPACES):
                return {"1": converter.convert(parsed)}
            pair = parsed.object
            while pair.tag is not None:
                name = str(converter.convert(replace(parsed, object=pair.tag)))
                value, pair = pair.value
                objects[name] = None
                with suppress(Exception):
                    objects[name] = converter.convert(replace(parsed, object=value))
    except Exception as error:  # The parser has no errors of its own, and raises many kinds.
        raise ValueError(
            f"the R file is damaged, or holds something other than data ({error!r}): save the "
            "table alone, or as CSV"
        ) from None
    return objects


def _numbers(vector: Any) -> FloatArray:
    """Give R's numbers with NaN for NA, which among integers is only masked."""
    numbers: FloatArray = np.ma.asarray(getattr(vector, "values", vector), float).filled(np.nan)
    return np.where(numbers == -(2**31), np.nan, numbers)


def _days(days: Any, _: object) -> Any:
    return pd.to_datetime(_numbers(days), unit="D").to_numpy()


def _calendar_days(parts: Mapping[str, Any], _: object) -> Any:
    year, month, day = (_numbers(parts[name]) for name in ("year", "mon", "mday"))
    return pd.to_datetime({"year": year + 1900, "month": month + 1, "day": day}).to_numpy()


def _instants(seconds: Any, attributes: Mapping[str, Any], log: Log) -> Any:
    times = pd.to_datetime(_numbers(seconds), unit="s", utc=True)
    if zone := str(np.ravel(attributes.get("tzone", ""))[0]):
        return times.tz_convert(zone).tz_localize(None).to_numpy()
    # With no zone, R meant that of its own computer. Summer time moves its midnight by an hour.
    clock, taken = (times - times.normalize()).dropna(), "in UTC"
    if clock.nunique() <= 2 and clock.max() - clock.min() <= pd.Timedelta(hours=1):
        times, taken = times + pd.Timedelta(hours=13), "as local midnights"
    if clock.max() > pd.Timedelta(0):
        text = f"R saved the times without their zone, so they were taken {taken}"
        log.warn("days", f"{text} and a date may be a day out. as.Date(format(x)) in R settles it.")
    return times.tz_localize(None).to_numpy()


def _factor(codes: Any, attributes: Mapping[str, Any]) -> Any:
    levels = np.array([None, *attributes["levels"]], object)
    return levels[np.nan_to_num(_numbers(codes)).astype(int)]


def _data_frame(columns: Mapping[str, Any], attributes: Mapping[str, Any]) -> Any:
    """Keep the columns with one value a row, as scale() gives, and leave out wider matrices."""
    from rdata.conversion import dataframe_constructor

    single = {k: v for k, v in columns.items() if getattr(v, "shape", (0,))[1:] in ((), (1,))}
    flat = {k: np.ravel(v) if getattr(v, "ndim", 1) > 1 else v for k, v in single.items()}
    return dataframe_constructor(flat, attributes)


def _lfq_frame(lfq: Mapping[str, Any]) -> pd.DataFrame:
    """Lay out the matrix of catches, with a row for each length and a column for each date."""
    lengths, catch = np.ravel(lfq["midLengths"]), _numbers(lfq["catch"])
    catch = catch[:, None] if catch.ndim == 1 else catch
    when = next((np.ravel(lfq[k]) for k in ("dates", "years") if lfq.get(k) is not None), None)
    if when is None:
        when = np.array([f"Sample {i + 1}" for i in range(catch.shape[-1])])
    if when.dtype.kind in "fi" and when.min() > 3000:
        # Dates that have lost their class are still R's days since 1970.
        when = when.astype("int64").astype("datetime64[D]")
    elif when.dtype.kind == "f" and (when % 1).any():
        years = (when - 1970).astype("int64").astype("datetime64[Y]")
        when = years + (when % 1 * 365.25).astype("int64").astype("timedelta64[D]")
    if catch.shape != (len(lengths), len(when)):
        raise ValueError(
            f"the lfq list has {len(lengths)} midLengths and {len(when)} dates, but its catch "
            f"has the shape {catch.shape}"
        )
    frame = pd.DataFrame(catch, columns=pd.Index(when))
    if len(when) == 1 and when.dtype.kind != "M":
        frame = frame.set_axis(["count"], axis=1).assign(sample=when[0])
    frame.insert(0, "midLengths", lengths)
    return frame
