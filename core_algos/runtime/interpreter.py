"""A kernel as plain Python, rewritten to compute as numba does and to stop when its time is up."""

import ast
import inspect
import itertools
import linecache
import os
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property
from types import CodeType, FunctionType
from typing import Any

import numpy as np

from .arithmetic import CASTS, OPERATORS


class _Run(threading.local):
    deadline: float | None = None


_run = _Run()


def is_running() -> bool:
    """Whether this thread is inside an interpreted kernel."""
    return _run.deadline is not None


@contextmanager
def running(seconds: float) -> Iterator[None]:
    """Let kernels be interpreted, and raise `TimeoutError` in them after so much of this thread."""
    _run.deadline = time.thread_time() + seconds
    try:
        with np.errstate(all="ignore"):
            yield
    finally:
        _run.deadline = None


def _look_at_the_clock() -> None:
    if _run.deadline is not None and time.thread_time() > _run.deadline:
        raise TimeoutError


_HELPERS = {f"_{name}_": helper for name, helper in (OPERATORS | CASTS).items()} | {
    "_type_": type,
    "_int_": int,
    "_now_and_then_": itertools.cycle([False] * 255 + [True]).__next__,
    "_look_at_the_clock_": _look_at_the_clock,
}


class Source:
    """Where a kernel was written. It is read only if the kernel is interpreted."""

    def __init__(self, original: Callable[..., Any]) -> None:
        self._original = original
        self._imported = self._stamp()

    def _stamp(self) -> tuple[int, int] | None:
        try:
            status = os.stat(self._original.__code__.co_filename)
        except OSError:
            return None
        return status.st_mtime_ns, status.st_size

    @cached_property
    def function(self) -> Callable[..., Any]:
        original, code = self._original, self._original.__code__
        linecache.checkcache(code.co_filename)
        lines = linecache.getlines(code.co_filename)
        if not lines or self._stamp() != self._imported:
            raise NotImplementedError(f"{code.co_filename} is no longer what was imported")
        first = code.co_firstlineno - 1
        indented = lines[first][0].isspace()
        last = max(end or 0 for _, end, _, _ in code.co_positions())
        text = "".join(inspect.getblock(lines[first:]) if indented else _block(lines, first, last))
        tree: Any = ast.parse("\n" * (first - indented) + "if 1:\n" * indented + text).body[0]
        written = tree.body[0] if indented else tree
        rewritten = _Rewriter().visit(written)
        cells = zip(code.co_freevars, original.__closure__ or (), strict=True)
        names = original.__globals__ | _HELPERS | {name: cell.cell_contents for name, cell in cells}
        module = compile(ast.Module([rewritten], []), code.co_filename, "exec")
        body = next(
            each
            for each in module.co_consts
            if isinstance(each, CodeType) and each.co_name == code.co_name
        )
        made = FunctionType(body, names, argdefs=original.__defaults__)
        made.__kwdefaults__ = original.__kwdefaults__
        return made


def _block(lines: list[str], first: int, last: int) -> list[str]:
    """The lines of a function at the top of a module, which has code as far as line `last`."""
    while last < len(lines) and lines[last][0].isspace():
        last += 1
    return lines[first:last]


class _Rewriter(ast.NodeTransformer):
    """Turns each operator into a call of its helper, and has each loop look at the clock."""

    def visit_Name(self, node: ast.AST) -> ast.AST:
        return node

    visit_Constant = visit_arguments = visit_Name

    def visit_BinOp(self, node: ast.BinOp) -> ast.AST:
        left, right = self.visit(node.left), self.visit(node.right)
        return _operation(node, type(node.op).__name__, left, right)

    def visit_UnaryOp(self, node: ast.UnaryOp) -> ast.AST:
        node.operand = self.visit(node.operand)
        return _call(node, "Invert", node.operand) if isinstance(node.op, ast.Invert) else node

    def visit_Call(self, node: ast.Call) -> ast.AST:
        self.generic_visit(node)
        match node.func:
            case ast.Attribute(ast.Name("np"), kind) if kind in CASTS:
                return _call(node, kind, *node.args)
        return node

    def visit_AugAssign(self, node: ast.AugAssign) -> ast.AST:
        place, target, read = _place(node), self.visit(node.target), ast.Load()
        old: ast.expr
        if isinstance(target, ast.Name):
            old = ast.Name(target.id, read, **place)
        elif isinstance(target, ast.Subscript):  # The array and the index are worked out once.
            array = ast.NamedExpr(ast.Name("_array_", ast.Store(), **place), target.value, **place)
            index = ast.NamedExpr(ast.Name("_index_", ast.Store(), **place), target.slice, **place)
            old = ast.Subscript(array, index, read, **place)
            target.value = ast.Name("_array_", read, **place)
            target.slice = ast.Name("_index_", read, **place)
        else:
            raise NotImplementedError(ast.unparse(node))
        new = _operation(node, f"{type(node.op).__name__}InPlace", old, self.visit(node.value))
        return ast.Assign([target], new, **place)

    def visit_For(self, node: ast.For | ast.While) -> ast.AST:
        self.generic_visit(node)
        place = _place(node)
        look = ast.Expr(_call(node, "look_at_the_clock"), **place)
        node.body.insert(0, ast.If(_call(node, "now_and_then"), [look], [], **place))
        return node

    visit_While = visit_For


def _operation(
    node: ast.BinOp | ast.AugAssign, helper: str, left: ast.expr, right: ast.expr
) -> ast.expr:
    """A call of the helper, but for a counter that steps. numba assumes that none overflows."""
    call, place = _call(node, helper, left, right), _place(node)
    match left, node.op, right:
        case ast.Name(), ast.Add() | ast.Sub(), ast.Constant(1):
            test = ast.Compare(
                _call(node, "type", left), [ast.Is()], [_call(node, "int").func], **place
            )
            return ast.IfExp(test, ast.BinOp(left, node.op, right, **place), call, **place)
    return call


def _place(node: ast.expr | ast.stmt) -> dict[str, Any]:
    return {"lineno": node.lineno, "col_offset": node.col_offset}


def _call(node: ast.expr | ast.stmt, helper: str, *args: ast.expr) -> ast.Call:
    place = _place(node)
    return ast.Call(ast.Name(f"_{helper}_", ast.Load(), **place), list(args), [], **place)
