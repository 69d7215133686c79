"""Writes the boxes of one CSV file as Parquet, in the ways that pandas, Spark and DuckDB do."""

import sys
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pyarrow.parquet.encryption as encryption

source, out = Path(sys.argv[1]), Path(sys.argv[2])
good, bad = out / "good", out / "bad"
good.mkdir(parents=True)
bad.mkdir()

boxes = pd.read_csv(source)
boxes["embedding"] = list(boxes[["e0", "e1"]].to_numpy(np.float32))
boxes = boxes.drop(columns=["e0", "e1"])
timed = boxes.assign(timestamp=pd.to_datetime(100 * (boxes.frame - 1), unit="ms", utc=True))

for codec in ["snappy", "zstd", "gzip", "lz4", None]:
    boxes.to_parquet(good / f"{codec}.parquet", compression=codec, row_group_size=7)
timed.sample(frac=1, random_state=1).sort_values("left", kind="stable").to_parquet(good / "shuffled.parquet")
timed.astype(
    {"frame": "uint16", "left": "int32", "top": "float16", "width": "int8", "height": "uint64",
     "score": "float32", "label": "category", "timestamp": "datetime64[ns, UTC]"}
).to_parquet(good / "types.parquet", data_page_version="2.0")
boxes.assign(embedding=[row.tobytes() for row in boxes.embedding]).to_parquet(good / "bytes.parquet")
boxes.to_parquet(good / "folders", partition_cols=["camera"])

(good / "spark").mkdir()
for part in range(2):
    pq.write_table(
        pa.Table.from_pandas(timed[timed.frame % 2 == part], preserve_index=False),
        good / "spark" / f"part-0000{part}-c000.snappy.parquet",
        flavor="spark", use_deprecated_int96_timestamps=True, use_compliant_nested_type=False)
(good / "spark" / "_SUCCESS").touch()

arrow = pa.Table.from_pandas(timed)
duckdb.sql(f"""
    copy (select camera, frame, epoch_ms(epoch_ms("timestamp"))::timestamp_ms as ts, "left"::decimal(9, 2) as x1, top::decimal(30, 2) as y1,
                 "left" + width as x2, top + height as y2, score as confidence, label as class, embedding::double[] as embedding
          from arrow)
    to '{good / "duckdb"}' (format parquet, partition_by (camera))""")
duckdb.sql(f"""
    copy (select camera, frame, "timestamp",
                 list({{'left': "left", top: top, width: width, height: height, score: score,
                        label: label, embedding: embedding}} order by "left") as detections
          from arrow group by all order by frame)
    to '{good / "nested.parquet"}' (format parquet, compression zstd)""")


class PlainKeys(encryption.KmsClient):
    def wrap_key(self, key, name):
        return key.hex()


for plain_footer in [False, True]:
    keys = encryption.CryptoFactory(lambda settings: PlainKeys()).file_encryption_properties(
        encryption.KmsConnectionConfig(),
        encryption.EncryptionConfiguration("a", column_keys={"b": ["left"]}, plaintext_footer=plain_footer))
    pq.write_table(arrow, bad / f"encrypted-{plain_footer}.parquet", encryption_properties=keys)
boxes.to_parquet(bad / "codec is BROTLI-.parquet", compression="brotli")
boxes.drop(columns="width").to_parquet(bad / "no whole box-.parquet")
