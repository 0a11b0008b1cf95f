"""Writes the files beside it, with pyarrow, openpyxl and XlsxWriter. UnpackingTest has the values."""
import datetime as dt
import decimal

import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq
import xlsxwriter

rows = range(600)
people = pa.table({
    "group": [None if i % 11 == 0 else ["north", "south, far", 'the "isles"'][i * i % 7 % 3] for i in rows],
    "age": [None if i % 13 == 0 else 18 + i * 7 % 60 for i in rows],
    "score": [i * i % 101 / 8 for i in rows],
    "hired": [i % 3 == 0 for i in rows],
})
for codec in ["none", "snappy", "gzip", "zstd", "lz4", "brotli"]:
    pq.write_table(people, f"{codec}.parquet", compression=codec, row_group_size=400, store_schema=False)
pq.write_table(
    people, "v2.parquet", compression="zstd", compression_level=19, data_page_version="2.0",
    use_dictionary=False, data_page_size=512, write_batch_size=200, write_page_checksum=True,
    column_encoding={"group": "DELTA_BYTE_ARRAY", "age": "DELTA_BINARY_PACKED", "score": "BYTE_STREAM_SPLIT"},
    store_schema=False)

moment = dt.datetime(1969, 7, 20, 20, 17, 40)
types = pa.table({
    "list": [[1, 2], None],
    "record": [{"a": 1, "b": "x"}, None],
    "u32": pa.array([2**32 - 1, None], pa.uint32()),
    "u64": pa.array([2**64 - 1, 0], pa.uint64()),
    "f32": pa.array([0.1, float("nan")], pa.float32()),
    "f16": pa.array([-1.5, 2.0**-24], pa.float32()).cast(pa.float16()),
    "money": [decimal.Decimal("-1234.50"), decimal.Decimal("0.05")],
    "day": [dt.date(2024, 2, 29), None],
    "moment": pa.array([moment, dt.datetime(2020, 1, 1)], pa.timestamp("ms")),
    "time": [dt.time(9, 30), None],
    "nothing": [None, None],
})
pq.write_table(types, "types.parquet", store_schema=False)
pq.write_table(types, "types-old.parquet", store_schema=False, use_deprecated_int96_timestamps=True,
               store_decimal_as_integer=True, use_dictionary=False)
pq.write_table(pa.table({"x": [1, None, 3], "y": ["a", None, "c"]}), "nulls.parquet", store_schema=False)
pq.write_table(pa.table({"x": pa.nulls(80_000_000, pa.int8())}), "endless.parquet", row_group_size=10**8,
               max_rows_per_page=10**8, store_schema=False)

with xlsxwriter.Workbook("book.xlsx", {"date_1904": True}) as book:
    book.add_worksheet("Cover").write("A1", "Applicants; spring")
    hidden = book.add_worksheet("Old")
    for row in range(3):
        hidden.write_row(row, 0, ["a", "b"])
    hidden.hide()
    sheet = book.add_worksheet("People")
    sheet.write("A1", "Applicants, 2024")
    sheet.write_row("A3", ["name", "born", "share", "hired", "code"])
    sheet.write_row("A4", [" Ann\rLee", None, 0.125, True, "01"])
    sheet.write("B4", dt.date(1990, 5, 17), book.add_format({"num_format": "d mmm yyyy"}))
    sheet.write("C4", 0.125, book.add_format({"num_format": '0.0% "of days"'}))
    sheet.write_row("A6", ["Bo", None, None, False])
    sheet.write("B6", dt.datetime(2001, 1, 2, 3, 4, 5), book.add_format({"num_format": 22}))
    sheet.write_formula("C6", "=11/10", None, 1.1)
    sheet.write_blank("H9", None, book.add_format({"bold": True}))
    sheet = book.add_worksheet("Rates")
    sheet.write_row("A1", ["x", "y"])
    sheet.write_row("A2", [1, 2])

book = openpyxl.Workbook()
for row in [["x", "twice"], [1, "=2*A2"]]:
    book.active.append(row)
book.properties.creator = None
book.save("uncalculated.xlsx")
