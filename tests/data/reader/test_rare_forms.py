"""Spellings, layouts and options that few files have, each of which has a rule of its own."""

import datetime
import io
import zipfile

import pandas as pd
import pytest

from krillmods.data.reader.pipeline import read_quietly


@pytest.mark.parametrize(
    ("text", "options", "column", "expected"),
    [
        ("TL,LC\n41,12\n", {}, "length_mm", [41]),
        ("LC,length of the krill caught\n12,41\n", {}, "length_mm", [41]),
        ("LC (mm),n\n41,2\n", {}, "length_mm", [41]),
        ("Length (in)\n2\n", {}, "length_mm", [50.8]),
        ("Length (centimetres)\n2\n", {}, "length_mm", [20]),
        ("length\n4.1cm\n42mm\n", {}, "length_mm", [41, 42]),
        ("length,u\n4.1,cm\n42,mm\n", {}, "length_mm", [41, 42]),
        ("length,mesh\n41,cm\n", {}, "length_mm", [41]),
        ("length,weight,unit\n41,0.4,g\n", {}, "length_mm", [41]),
        ("leg,4cm,5cm\nA,1,2\n", {"unit": "mm"}, "length_mm", [4, 5]),
        ("leg,X20.5,X21.5\nA,1,2\n", {}, "length_mm", [20.5, 21.5]),
        ("leg,20,21,over 21\nA,1,2,3\n", {"open_bins": "extend"}, "length_mm", [20, 21, 22]),
        ("length,catch T1,catch T2\n41,1,2\n", {"shape": "sample-columns"}, "count", [1, 2]),
        ("# length,n\n41,2\n", {}, "count", [2]),
        ("length,n\n41,2\n# checked, twice, by eye\n42,3\n", {}, "count", [2, 3]),
        ("tow,length\n#A,41\n# B,42\n", {}, "tow", ["#A", "# B"]),
        ("length,tow\n41\0\0,a\n", {}, "length_mm", [41]),
        ("length,sex\n41,H\n42,M\n", {}, "sex", ["female", "male"]),
        ("length,sex\n41,H\n42,F\n", {}, "sex", ["unknown", "female"]),
        ("length,sex\n41,male or female\n", {}, "sex", ["unknown"]),
        ("group,species,length\nA,KRI,41\nA,TMA,22\n", {}, "group", ["A", "A"]),
        (
            "length,2019,,2020,\n,males,females,males,females\n41,1,2,3,4\n",
            {},
            "count",
            [1, 2, 3, 4],
        ),
        ('site,length\n"a,b",41\na,42\n', {"where": "site=a,b"}, "length_mm", [41]),
        (
            "leg,length\nA,41\n,42\nB,43\n",
            {"where": "leg=A", "fill_down": True},
            "length_mm",
            [41, 42],
        ),
    ],
)
def test_what_is_read(read, text, options, column, expected):
    assert read(text, **options)[column].tolist() == expected


@pytest.mark.parametrize(
    ("text", "options", "days"),
    [
        ("date,length\n16/12,41\n20/1,42\n", {"year": 2018}, ["2018-12-16", "2019-01-20"]),
        ("date,length\n16.12.,41\n", {"year": 2018}, ["2018-12-16"]),
        ("date,length\n15012019,41\n", {}, ["2019-01-15"]),
        ("date,length\n2019 Jan 15,41\n", {}, ["2019-01-15"]),
        ("date,length\n03.04.2019,41\n", {}, ["2019-04-03"]),
        ("date,length\n2019.500,41\n", {}, ["2019-07-02"]),
        ("year,date,length\n2019,15 Jan,41\n2020,15 Jan,42\n", {}, ["2019-01-15", "2020-01-15"]),
        ("length,2011-12,2012-13\n41,1,2\n", {}, ["2012-01-01", "2013-01-01"]),
        (",30,31,32\n2019-01-15,1,2,3\n", {}, ["2019-01-15"] * 3),
        ("length,counts,\n,2019-01-15,2019-02-14\n41,1,2\n", {}, ["2019-01-15", "2019-02-14"]),
    ],
)
def test_dates(read, text, options, days):
    assert read(text, **options)["date"].astype(str).tolist() == days


def test_day_numbers_count_from_1904_where_the_workbook_says_so(read):
    import openpyxl
    from openpyxl.utils.datetime import CALENDAR_MAC_1904

    book, file = openpyxl.Workbook(), io.BytesIO()
    book.epoch = CALENDAR_MAC_1904
    book.active.append(["date", "length"])
    book.active.append([(datetime.date(2019, 1, 15) - datetime.date(1904, 1, 1)).days, 41])
    book.save(file)
    assert read(file.getvalue())["date"].astype(str).tolist() == ["2019-01-15"]


def test_a_dataframe_with_two_levels_of_headings():
    frame = pd.DataFrame({("length", ""): [41], ("count", "Jan"): [1], ("count", "Feb"): [2]})
    assert read_quietly(frame)["sample"].tolist() == ["Jan", "Feb"]


def test_an_empty_row_does_not_hide_a_file_given_twice():
    with pytest.raises(ValueError, match="was given twice"):
        read_quietly([io.StringIO("length\n41\n42\n"), io.StringIO("length\n41\n\n42\n")])


def test_two_files_of_one_name_are_two_samples(tmp_path):
    files = [tmp_path / leg / "lengths.csv" for leg in "ab"]
    for file, length in zip(files, (41, 42), strict=True):
        file.parent.mkdir()
        file.write_text(f"length\n{length}\n")
    assert read_quietly(files)["sample"].tolist() == ["lengths", "lengths (2)"]


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (b"%PDF-1.4\n", {}, "is a PDF"),
        (b"talla\n\xe9\n", {"encoding": "utf-8"}, "not valid utf-8"),
        ("year,doy,length\n2019,400,41\n", {}, "'400' is not a day of the year"),
        ('length\n"1,234 mm"\n', {}, "thousands or a decimal comma"),
        ("length,n\n41,2\n", {"shape": "animals", "count": "n"}, "count=... does not apply"),
        ("length,species\n41,KRI\n42,TMA\n", {"shape": "counts"}, "no column of counts"),
        ("length,a,b\n41,1,2\n", {"count": ["a", "b"]}, "could each be the count"),
        ("LngtCode,31,32\n1,1,2\n", {"unit_column": "#1"}, "unit_column=... does not apply"),
        ("leg,31,32\nA,1,2\n", {"kind_column": "leg"}, "kind_column=... does not apply"),
        ("leg,2019,2020\nA,31,40\n", {"shape": "side-by-side", "group": "leg"}, "does not apply"),
        ("\n\n\ntow\n1\n", {"header_row": 1}, "no column of lengths"),
        ("length\n41\n", {"year": 19}, "not a whole number, 1700 to 2200"),
        ("length\n41\n", {"class_width_mm": 0}, "not a number above 0"),
        ("length\n41\n", {"sex_codes": ["male"]}, "give codes as in"),
    ],
)
def test_what_is_refused(read, content, options, message):
    with pytest.raises(ValueError, match=message):
        read(content, **options)


def test_workbooks_that_are_refused(read, workbook):
    with pytest.raises(ValueError, match="the workbook is empty"):
        read(workbook(blank=[]))
    with pytest.raises(ValueError, match="sheet='third' is not one of 'first'"):
        read(workbook(first=[["length"], [41]]), sheet="third")
    with pytest.raises(ValueError, match="'True' is not a count"):
        read(workbook(first=[["length", "n"], [41, 1], [42, True]]))
    with zipfile.ZipFile(binary := io.BytesIO(), "w") as archive:
        archive.writestr("[Content_Types].xml", "")
        archive.writestr("xl/worksheets/sheet1.bin", "")
    with pytest.raises(ValueError, match=r"\.xlsb"):
        read(binary.getvalue())


def test_a_day_is_suggested_only_where_the_number_could_be_one(read):
    assert "%b-%d" in read("length,Nov-19,Dec-19,Jan-20\n30,1,2,3\n").account.warnings[0]
    too_large = " ".join(read("length,Dec-98,Dec-99\n30,1,2\n").account.warnings)
    assert "read as the year" in too_large
    assert "%b-%d" not in too_large


@pytest.mark.parametrize(("sizes", "offered"), [(("2", "4"), True), (("small", "large"), False)])
def test_a_doubtful_column_is_offered_as_the_length_only_if_it_can_be_read(read, sizes, offered):
    with pytest.raises(ValueError, match=f"holds only '{sizes[0]}', '{sizes[1]}'") as error:
        read("size\n" + "\n".join(sizes * 15))
    assert ("length='size'" in str(error.value)) == offered
