"""Write a random fleet as some person or program might, for the property tests."""

import csv
import io
import json
from fractions import Fraction
from typing import NamedTuple

import pandas as pd

P = ["p", "Rate", "processing time", "length", "Consumption (kg/h)", "c", "consumption_rate"]
P += ["p_j", "ProcessingTime", "Fuel burn", "fuel consumption (L/km)", "burn_rate_kg_h", "duration"]
W = ["w", "Tank", "weight", "tank volume", "Fuel (L)", "v", "Volume [l]"]
W += ["w_j", "TankSize", "Fuel capacity", "fuel_kg", "weights"]
OTHERS = ["due", "due date", "d", "release time", "note", "year built", "max speed", "j"]
NAMES = ["Scout", "Boeing 747", "A 320", "Suma", "Total Energies 1", "KC-135", "Möwe", "x", "B 2"]


class Sample(NamedTuple):
    text: str
    columns: str | None
    fleet: list
    dialect: str


def random_frame(rng):
    """A frame of numbers and text, the headers of p and w, and the fleet."""
    n = rng.choice([1, 2, 2, 3, 3, 3, 4, 5, 8, 25])

    def numbers():
        top, unit = rng.choice([3, 10, 300, 90_000]), rng.choice([1, 1, 1, 4, 8])
        values = range(1, n + 1) if rng.random() < 0.1 else [rng.randint(1, top) for _ in range(n)]
        return [value if unit == 1 else value / unit for value in values]

    p, w = rng.choice(P), rng.choice(W)
    data = {p: numbers(), w: numbers()}
    for header in rng.sample(OTHERS, rng.choice([0, 0, 1, 2])):
        notes = rng.choices(rng.choice([[""], ["", "old", "on loan"], ["ok"]]), k=n)
        data[header] = notes if header == "note" else numbers()
    headers = rng.sample(list(data), len(data))
    if rng.random() < 0.5:
        headers.insert(0, rng.choice(["name", "Aircraft", "aircraft type"]))
        data[headers[0]] = rng.choices(rng.choice([NAMES, NAMES[5:8]]), k=n)
    fleet = [(Fraction(a), Fraction(b)) for a, b in zip(data[p], data[w], strict=True)]
    return pd.DataFrame(data)[headers], p, w, fleet


def _grid(frame, header=True):
    rows = [[str(cell) for cell in row] for row in frame.itertuples(index=False)]
    return [list(frame.columns), *rows] if header else rows


def _delimited(rows, separator, **options):
    stream = io.StringIO()
    csv.writer(stream, delimiter=separator, **options).writerows(rows)
    return stream.getvalue()


def _padded(rows, justify, gap):
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(gap.join(map(justify, row, widths)) for row in rows)


def _numbered(frame, corner):
    header, *rows = _grid(frame)
    return [corner + header, *([str(k), *row] for k, row in enumerate(rows, start=1))]


def _markdown(frame, rng):
    header, *rows = _grid(frame)
    text = _padded([header, ["---"] * len(header), *rows], str.ljust, " | ")
    return rng.choice([text, "\n".join(f"| {line} |" for line in text.split("\n"))])


def _indexed(frame, rng):
    """The same rows, as they are after sorting or filtering, or with a column as the index."""
    if frame.columns[0] in ("name", "Aircraft") and rng.random() < 0.5:
        return frame.set_index(frame.columns[0])
    return rng.choice([frame, frame.set_axis(rng.sample(range(200), len(frame)))])


def _separator(rng):
    return rng.choice(",;\t|")


# These must be read, unless the table is refused for a row that looks like a total.
PLAIN = {
    "to_csv": lambda f, r: _indexed(f, r).to_csv(sep=_separator(r), index=r.random() < 0.5),
    "to_json": lambda f, r: f.to_json(
        orient=r.choice(["columns", "index", "records", "split", "table"])
    ),
    "json lines": lambda f, r: f.to_json(orient="records", lines=True),
    "json lists": lambda f, r: json.dumps(f.to_dict("list")),
    "to_latex": lambda f, r: f.to_latex(index=r.random() < 0.5),
    "to_string": lambda f, r: _indexed(f, r).to_string(index=r.random() < 0.7),
    "quoted": lambda f, r: _delimited(_grid(f), r.choice(",; \t"), quoting=csv.QUOTE_ALL),
    "decimal commas": lambda f, r: f.to_csv(sep=r.choice(";\t"), decimal=",", index=False),
    "markdown": _markdown,
    "R print": lambda f, r: _padded(_numbered(f, [""]), str.rjust, " "),
    "R write.csv": lambda f, r: _delimited(_numbered(f, [""]), ",", quoting=csv.QUOTE_ALL),
    "flush left": lambda f, r: _padded(_grid(f), str.ljust, "  "),
    "sideways": lambda f, r: f.T.to_csv(sep=_separator(r), header=r.random() < 0.5),
}
# These may be ambiguous.
ROUGH = {
    "R write.table": lambda f, r: _delimited(_numbered(f, []), r.choice(" \t,")),
    "typed": lambda f, r: "\n".join(map(r.choice([" ", "  ", ", "]).join, _grid(f))),
    "trailing": lambda f, r: "\n".join(
        ",".join(row) + "," * bool(k) for k, row in enumerate(_grid(f))
    ),
    "savetxt": lambda f, r: "# " + _delimited(_grid(f), r.choice(" ,")),
    "first line stripped": lambda f, r: f.to_string().lstrip(),
    "spaces collapsed": lambda f, r: "\n".join(
        " ".join(line.split()) for line in f.to_string().split("\n")
    ),
    "rows left out": lambda f, r: f.to_string(max_rows=4, show_dimensions=r.random() < 0.5),
    "wrapped": lambda f, r: f.to_string(line_width=30),
    "printed sideways": lambda f, r: f.T.to_string(),
}


def random_sample(rng):
    frame, p, w, fleet = random_frame(rng)
    dialect, columns = rng.choice([*PLAIN, *ROUGH, "no header", "no header"]), None
    if dialect == "no header":
        columns = ",".join({p: "p", w: "w", "name": "name"}.get(x, "_") for x in frame.columns)
        n = len(frame)
        above = rng.choice([[], [], [], [[n]], [[n, 1]], [range(frame.shape[1])], [["Our fleet"]]])
        text = _delimited([*above, *_grid(frame, header=False)], rng.choice(",; \t"))
    else:
        text = (PLAIN | ROUGH)[dialect](frame, rng)
    if "json" not in dialect:
        text = rng.choice(["{}"] * 4 + ["Our fleet\n\n{}", "# 2024\n{}", "```\n{}\n```"]).format(
            text
        )
    return Sample(text, columns, fleet, dialect)
