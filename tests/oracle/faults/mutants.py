"""Mechanical mutants: every small change of a few kinds to our Algorithm 1 and our A*."""

import ast
import inspect
import sys
from collections import Counter
from functools import partial

from tests.oracle.faults.algorithm1 import Algorithm1
from tests.oracle.faults.astar import AStar

MOST_TERMS = 200_000
_OPERATORS = {
    ast.Add: [ast.Sub],
    ast.Sub: [ast.Add],
    ast.Mult: [ast.Add],
    ast.FloorDiv: [ast.Mult],
    ast.BitOr: [ast.Sub],
    ast.And: [ast.Or],
    ast.Or: [ast.And],
    ast.Lt: [ast.LtE, ast.Gt],
    ast.LtE: [ast.Lt, ast.GtE],
    ast.Gt: [ast.GtE, ast.Lt],
    ast.GtE: [ast.Gt, ast.LtE],
    ast.Eq: [ast.NotEq],
    ast.NotEq: [ast.Eq],
    ast.In: [ast.NotIn],
    ast.NotIn: [ast.In],
}
_MISTAKEN = {"i": "j", "j": "i", "t": "end", "end": "t", "alpha": "j", "start": "t", "all": "any"}


class TooSlow(Exception):
    """A mutant that prunes less is not wrong, so this is no verdict."""


def _replacements(node, names):
    match node:
        case ast.BinOp(left, op, right):
            yield from (left, right)
            yield from (ast.BinOp(left, other(), right) for other in _OPERATORS[type(op)])
        case ast.BoolOp(op, values):
            yield from values
            yield from (ast.BoolOp(other(), values) for other in _OPERATORS[type(op)])
        case ast.Compare(left, [op], right):
            yield from (ast.Compare(left, [o()], right) for o in _OPERATORS.get(type(op), []))
        case ast.UnaryOp(_, operand):
            yield operand
        case ast.Constant(bool(truth)):
            yield ast.Constant(not truth)
        case ast.Constant(int(number)):
            yield from (ast.Constant(number + 1), ast.Constant(number - 1))
        case ast.Name(name, ast.Load()) if _MISTAKEN.get(name) in names:
            yield ast.Name(_MISTAKEN[name], ast.Load())
        case ast.AugAssign() | ast.Expr(ast.Call()):
            yield ast.Pass()


def _places(tree):
    """Each node below this one, with a function that puts another in its place."""
    for field, value in ast.iter_fields(tree):
        children = enumerate(value) if isinstance(value, list) else [(field, value)]
        put = value.__setitem__ if isinstance(value, list) else partial(setattr, tree)
        for where, child in children:
            if isinstance(child, ast.AST):
                yield child, partial(put, where)
                yield from _places(child)


def _solver(base, step, source):
    def solve(instance):
        scope = dict(vars(sys.modules[base.__module__]))
        exec(source, scope)
        mutant = type("Mutant", (base,), {step: scope[step]})(instance)
        term, allowance = mutant.term, iter(range(MOST_TERMS))

        def counted(j, end):
            if next(allowance, None) is None:
                raise TooSlow
            return term(j, end)

        mutant.term = counted
        return mutant.order()

    return solve


def mutants(base):
    """Each mutant, by a name that says what was changed."""
    found, seen = {}, Counter()
    for step in ast.parse(inspect.getsource(base)).body[0].body:
        if isinstance(step, ast.FunctionDef):
            names = {node.id for node in ast.walk(step) if isinstance(node, ast.Name)} | {"any"}
            for node, put in list(_places(step)):
                for other in _replacements(node, names):
                    name = f"{base.__name__}.{step.name}: {ast.unparse(node)}"
                    name += f" -> {ast.unparse(other)}"
                    seen[name] += 1
                    put(other)
                    number = f" ({seen[name]})" if seen[name] > 1 else ""
                    found[name + number] = _solver(base, step.name, ast.unparse(step))
                    put(node)
    return found


MUTANTS = mutants(Algorithm1) | mutants(AStar)
