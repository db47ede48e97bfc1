"""Make docs/reference.md from the docstrings: `python -m tests.reference > docs/reference.md`."""

import ast
import importlib
import inspect
import re

SUPPORTED = {
    "refsolver": """Job Instance solve Solution approximate Approximation count_potential_schedules
        potential_schedules optimal_orders explain Explanation
        RefsolverError InvalidInput LimitReached InputWarning""",
    "refsolver.formats": """read_instances parse_instances instance_json solution_json
        flight_rows flight_csv""",
    "refsolver.formats.limits": "TooLarge",
    "refsolver.oracle": """grade assert_solver check conformance_cases vector_lines read_benchmark
        Case Report Row Failure Verdict Violation""",
    "refsolver.generate": "family_instance paper_instance concurrent_instance data_set",
    "refsolver.strategies": "instances rational_instances",
    "refsolver.objective": "schedule_value fleet_range legs",
    "refsolver.dominance": """phi crossing_time banned_interval Interval ranks_above top_ranked
        dominates_locally dominates_globally violations is_potential greedy_schedule""",
    "refsolver.cuts": "cuts Cuts",
    "refsolver.exact": "fraction_text decimal_text",
    "proofs_check": "verify Verification explain Explanation WorkedStatement CheckerFault",
}
INTERNAL = {
    "Case": {"source", "work", "role", "found", "stored", "reference", "pairs"},
    "Failure": {"position", "is_shrunk", "stands_alone"},
    "Report": {
        "plan",
        "records",
        "results",
        "kept_going",
        "remarks",
        "is_table",
        "has_false_file",
        "climb_ended",
        "ladder",
        "incomplete",
        "interruption",
    },
}
OPENING = """# Python reference

These are the names that we promise to keep working, together with the `check` of each module in
[`proofs_check.statements`](proofs.md#checking-them). All others are internal. The page is made from
the docstrings.

A `Number` is an `int`, `Fraction`, `Decimal`, `str`, `float` or NumPy scalar. Text means the
decimal as written, and a float means its exact binary value. An `Order` is a tuple of positions, a
`Rational` is an `int` or a `Fraction`, and a `JobLike` is anything with a `p` and a `w`. `Words`
are a list of words, or one text with commas. A `Name` is a path.

Every function raises `InvalidInput` for a number, an order or a limit that it cannot use. K, φ and
*potential* are [defined here](library.md#definitions).
"""


def prose(node):
    """The docstring, without its examples."""
    text = ast.get_docstring(node)
    assert text, f"{node.name} needs a docstring"
    return text.partition(">>>")[0].strip()


def signature(name, node, module):
    """As the source has it, but with the value of each default."""
    arguments = node.args
    arguments.args = [x for x in arguments.args if x.arg not in ("self", "cls", "draw")]
    for defaults in arguments.defaults, arguments.kw_defaults:
        for k, default in enumerate(defaults):
            if isinstance(default, ast.Name):
                defaults[k] = ast.Constant(getattr(module, default.id))
    if any(ast.unparse(x) == "st.composite" for x in node.decorator_list):
        node.returns = ast.Name(f"SearchStrategy[{ast.unparse(node.returns)}]")
    words = re.sub(r"(?<=\S)=", " = ", ast.unparse(arguments))
    if len(words) > 70:
        words = "\n    " + re.sub(r", (?=\w+:|\*)", ",\n    ", words) + "\n"
    result = "" if node.name == "__init__" else f" -> {ast.unparse(node.returns)}"
    return f"```python\n{name}({words}){result}\n```"


def class_entry(node, module):
    hidden = INTERNAL.get(node.name, ())
    fields = [x for x in node.body if isinstance(x, ast.AnnAssign) and x.target.id not in hidden]
    methods = [x for x in node.body if isinstance(x, ast.FunctionDef) and x.name not in hidden]
    if issubclass(getattr(module, node.name), BaseException):
        yield f"A subclass of {' and '.join(f'`{ast.unparse(base)}`' for base in node.bases)}."
    else:
        yield from (signature(node.name, x, module) for x in methods if x.name == "__init__")
    yield prose(node)
    if fields:
        listed = (f"`{x.target.id}: {ast.unparse(x.annotation)}`" for x in fields)
        yield f"Fields: {', '.join(listed)}."
    for method in (x for x in methods if not x.name.startswith("_")):
        if any("property" in ast.unparse(x) for x in method.decorator_list):
            yield f"`{node.name}.{method.name}: {ast.unparse(method.returns)}`. {prose(method)}"
        else:
            yield from (signature(f"{node.name}.{method.name}", method, module), prose(method))


def entry(name, value):
    module = importlib.import_module(value.__module__)
    tree = ast.parse(inspect.getsource(module))
    (node,) = (x for x in tree.body if getattr(x, "name", None) == name)
    yield f"### {name}"
    if isinstance(node, ast.ClassDef):
        yield from class_entry(node, module)
    else:
        yield from (signature(name, node, module), prose(node))


def page():
    parts = [OPENING.strip()]
    for path, names in SUPPORTED.items():
        module = importlib.import_module(path)
        parts.append(f"## {path}")
        for name in names.split():
            parts += entry(name, getattr(module, name))
    return "\n\n".join(parts) + "\n"


if __name__ == "__main__":
    print(page(), end="")
