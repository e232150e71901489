"""Writes the sample treebank in the forms that editors and other tools give a file."""

import gzip

import resources

SAMPLE = resources.SAMPLE_TREEBANK.read_text(encoding="utf-8")


def spreadsheet(text):
    def cell(value):
        return '"' + value.replace('"', '""') + '"' if "," in value or '"' in value else value

    rows = (line.split("\t") for line in text.split("\n")[:-1])
    return "".join("\t".join(map(cell, row + [""] * (10 - len(row)))) + "\r\n" for row in rows)


FORMS = {
    "mark": lambda t: t.encode("utf-8-sig"),
    "mark after cat": lambda t: t.replace("\n\n", "\n\n\ufeff").encode(),
    "utf-16": lambda t: t.encode("utf-16"),
    "utf-16 big-endian, no mark": lambda t: t.encode("utf-16-be"),
    "shift_jis": lambda t: t.encode("cp932"),
    "euc-jp": lambda t: t.encode("euc_jp"),
    "crlf": lambda t: t.replace("\n", "\r\n").encode(),
    "cr": lambda t: t.replace("\n", "\r").encode(),
    "no final newline": lambda t: t.rstrip("\n").encode(),
    "extra blank lines": lambda t: ("\n" + t.replace("\n\n", "\n\n \n\n")).encode(),
    "no blank lines": lambda t: t.replace("\n\n", "\n").encode(),
    "gzip": lambda t: gzip.compress(t.encode()),
    "title": lambda t: ("My treebank\n\n" + t).encode(),
    "spaces": lambda t: t.replace("\t", "   ").encode(),
    "spreadsheet": lambda t: spreadsheet(t).encode(),
}
