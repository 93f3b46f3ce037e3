"""Encodings, delimiters and layouts of text files."""

import codecs
import random

import pytest

from scm._errors import InputError
from scm.inputs import read
from scm.inputs.formats import large_text
from tests.inputs.files import contents, fault, faults, folder, noticed, select

SITES = "site,kind\nW,warehouse\n{},plant\n"
STOCK = "site,item,on_hand\nW,P,12\nF,R,30\n"
STOCK_ROWS = [("W", "P", 12), ("F", "R", 30)]


def stock(inputs):
    return select(inputs, "SELECT site, item, on_hand FROM stock")


@pytest.mark.parametrize(
    ("encoding", "mark"),
    [
        ("utf-8", b""),
        ("utf-8", codecs.BOM_UTF8),
        ("utf-16-le", codecs.BOM_UTF16_LE),
        ("utf-16-be", codecs.BOM_UTF16_BE),
        ("utf-16-le", b""),
        ("utf-16-be", b""),
        ("utf-32-le", codecs.BOM_UTF32_LE),
    ],
)
def test_unicode_needs_no_setting(tmp_path, encoding, mark):
    inputs = read(folder(tmp_path, sites=mark + SITES.format("Köln 東").encode(encoding)))
    assert select(inputs, "SELECT site FROM sites") == [("W",), ("Köln 東",)]
    assert not inputs.notices


def test_western_code_page_is_read_and_announced(tmp_path):
    inputs = read(folder(tmp_path, sites=SITES.format("Größe €").encode("cp1252")))
    assert ("Größe €",) in select(inputs, "SELECT site FROM sites")
    assert noticed(inputs, "sites.csv", "'Größe €'", "row 3", "`encoding`")


@pytest.mark.parametrize(("name", "page"), [("Москва", "windows-1251"), ("東京工場", "cp932")])
def test_other_code_pages_need_the_setting_which_also_holds_for_its_own_file(tmp_path, name, page):
    folder(tmp_path, sites=SITES.format(name).encode(page))
    assert "sites.csv, row 3" in fault(tmp_path)
    assert "`encoding`" in fault(tmp_path)
    (tmp_path / "settings.csv").write_bytes(f"name,value\nname,{name}\nencoding,{page}\n".encode(page))
    inputs = read(tmp_path)
    assert (name,) in select(inputs, "SELECT site FROM sites")
    assert inputs.settings.name == name


def test_naming_utf16_for_a_file_that_is_not_ends_in_a_refusal(tmp_path):
    tables = {"sites": SITES.format("Köl").encode("cp1252"), "settings": "name,value\nencoding,utf-16\n"}
    assert "sites.csv, row 3: holds bytes" in fault(folder(tmp_path, **tables))


def test_a_stray_byte_among_utf8_is_not_read_as_a_code_page(tmp_path):
    assert "`encoding`" in fault(folder(tmp_path, sites=SITES.format("Köln").encode() + b"Z\xfcrich,plant\n"))


LAYOUTS = {
    "semicolons": STOCK.replace(",", ";"),
    "tabs": STOCK.replace(",", "\t"),
    "bars": STOCK.replace(",", "|"),
    "sep line": "sep=;\n" + STOCK.replace(",", ";"),
    "windows line ends": STOCK.replace("\n", "\r\n"),
    "old mac line ends": STOCK.replace("\n", "\r"),
    "no last line end": STOCK.rstrip(),
    "ctrl-z": STOCK + "\x1a",
    "spaces and quotes": 'site, item , on_hand\n"W", "P", 12 \nF\xa0,R\u200b,"30"\n',
    "titles": "Stock by site; March\n\n# site,north\n" + STOCK,
    "empty rows and columns": "\n,site,item,,on_hand,\n,W,P,,12,\n,,,,,\n   \n\n,F,R,,30,\n\n",
    "delimiter after every row": "site,item,on_hand\nW,P,12,\nF,R,30,\n",
    "totals": STOCK + "Total,,42\n",
    "subtotals": "site,item,on_hand\nW,P,12\nW Total,,12\nF,R,30\n,Grand total:,42\n",
    "totals in an extra column": "no,site,item,on_hand\n1,W,P,12\n2,F,R,30\nSum,,,42\n",
    "names": "On-Hand,ITEM , Site\n12,P,W\n30,R,F\n",
    "camel case": "Site,Item,OnHand\nW,P,12\nF,R,30\n",
    "extra column": 'site,remark,item,on_hand\nW,"two\nlines",P,12\nF,,R,30\n',
}


@pytest.mark.parametrize("text", LAYOUTS.values(), ids=LAYOUTS)
def test_layout(tmp_path, text):
    assert stock(read(folder(tmp_path, stock=text))) == STOCK_ROWS


def test_what_is_passed_over_is_noted(tmp_path):
    inputs = read(
        folder(tmp_path, stock="Report\nsite,item,on_hand,holding,\nW,P,12,1,x\nF,R\nTotal,,12,,\n")
    )
    assert noticed(inputs, "1 row above")
    assert noticed(inputs, "ignored the column 'holding'", "Did you mean 'holding_cost'?")
    assert noticed(inputs, "under no name", "column 5")
    assert noticed(inputs, "totals in row 5")
    assert noticed(inputs, "stopped short", "row 4")


def test_a_site_or_a_remark_called_total_is_no_totals_row(tmp_path):
    inputs = read(
        folder(
            tmp_path,
            sites="site,kind\n1,warehouse\nTotal,plant\n",
            items="item,kind\n7,product\n",
            markets="remark,site,item,price,daily_demand\nToothpaste Total,1,7,2,3\n",
            plants="plant,shifts\nTotal,2\n",
        )
    )
    assert select(inputs, "SELECT plant, shifts FROM plants") == [("Total", 2)]
    assert select(inputs, "SELECT site, item FROM markets") == [("1", "7")]


def test_codes_stay_as_typed(tmp_path):
    codes = ["007", "7", "1E5", "NA", "NULL", "TRUE", "1.10", "2027-03-01", "=A1", "x'; DROP TABLE items; --"]
    items = "item,kind\nP,product\n" + "".join(f"{code},material\n" for code in codes) + '="0042",material\n'
    assert select(read(folder(tmp_path, items=items)), "SELECT item FROM items") == [
        (code,) for code in ["P", *codes, "0042"]
    ]


def test_an_accent_is_one_letter_however_it_is_stored(tmp_path):
    inputs = read(folder(tmp_path, sites=SITES.format("Caf\u00e9"), plants="plant\nCafe\u0301\n"))
    assert select(inputs, "SELECT plant FROM plants") == [("Caf\u00e9",)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("site,item,on_hand\nW,P,1,234\n", "row 2: has more cells"),
        ("site,item,on_hand,max_stock\nF,R,5,\nW,P,1,234,\n", "row 3: has more cells"),
        ('site,item,on_hand\nF,R,5\nW,"P,1\nF,P,2\n', "row 3: has a quotation mark"),
        ("W,P,12\n", "lacks its row of column names"),
        ("site,item,on_hand,On hand\nW,P,1,2\n", "column on_hand: there are two"),
        ("site,on_hand\nW,1\n", "column item: this required column is missing"),
        ("site,item,on_hnad\nW,P,1\n", "Did you mean 'on_hand'?"),
        ("site,item,holding_cost,holding_cots\nW,P,1,1\n", "Did you mean 'holding_cost'?"),
        ("site,item,On hand (pallets)\nW,P,1\n", "the unit is 'pallets'"),
        ("site,item,On hand (blocked)\nW,P,1\n", "Did you mean 'on_hand'?"),
        ('\ntitle\n\nsite,item,x\n\nW,P,"a\nb"\nZ,P,\n', "row 7, column site"),
        (b"PK\x03\x04\0\0", "is not a text file"),
    ],
)
def test_refused(tmp_path, text, expected):
    assert expected in fault(folder(tmp_path, stock=text))


def outcome(path):
    try:
        inputs = read(path)
    except InputError as error:
        return error.faults
    return contents(inputs), inputs.notices


ODD_ROWS = [
    "",
    "\n",
    "\n\n\n",
    "   \n",
    ",,,\n",
    "W,P,3,1,\n",
    "W,P,3,1,5\n",
    "W,P,3\n",
    'W,P,3,"1,234.5"\n',
    '"W","P","3",""\n',
    'W, "P",3,1\n',
    'W,"P" ,3,1\n',
    'W,"P"x,3,1\n',
    'W,P"x,3,1\n',
    'W,"a""b",3,1\n',
    'W,"a\nb",3,1\n',
    'W,"P,3,1\n',
    "#W,P,3,1\n",
    "W,P\\,3,1\n",
    "W,P\0,3,1\n",
    "W,Ünknown,3,1\r\n",
    "Total,,,9\n",
    "site,item,day,quantity\n",
    "----,----,---,--------\n",
    ",P,3,1\n",
]


@pytest.mark.parametrize("odd", ODD_ROWS)
def test_the_short_cut_for_large_files_changes_nothing(tmp_path, monkeypatch, odd):
    rows = [f"W,P,{day},{day % 7}.5\n" for day in range(30)]
    rows.insert(random.Random(odd).choice([0, 9, 30]), odd)
    folder(tmp_path, demand="Extract\nsite,item,day,quantity\n" + "".join(rows))
    row_by_row = outcome(tmp_path)
    monkeypatch.setattr(large_text, "_SMALLEST_BYTES", 200)
    assert outcome(tmp_path) == row_by_row


def test_the_short_cut_finds_a_total_in_a_column_that_is_not_read(tmp_path, monkeypatch):
    monkeypatch.setattr(large_text, "_SMALLEST_BYTES", 0)
    demand = "Buyer,site,item,day,quantity\na,W,P,1,2\nb,W,P,1,3\nSUBTOTAL,W,P,1,5\n"
    assert select(read(folder(tmp_path, demand=demand)), "SELECT quantity FROM demand") == [(5,)]


def test_a_large_regular_file_takes_the_short_cut_and_keeps_its_row_numbers(tmp_path):
    text = "site;item;day;quantity\r\n\r\n" + '"W";P;1;2,5\r\n' * 50_000 + "W;P;2;x\r\n"
    assert large_text.split_quickly(text.encode(), "", "utf-8", ";", 1, 4, [3])[3].texts == ["", "2,5", "x"]
    assert [found.row for found in faults(folder(tmp_path, demand=text.encode("utf-16")))] == [50_003]
