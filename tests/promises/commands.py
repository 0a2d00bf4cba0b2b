"""The commands, with their arguments and flags. An option's flag is also its key in a study."""

import re
from collections.abc import Iterator

from typer.main import get_command

from kinship.cli import app


def command_facts() -> Iterator[str]:
    top = get_command(app)
    yield from _facts("command kinship", top)
    for flag in top.context_settings["help_option_names"]:
        yield f"command kinship {flag}: takes 0 values"
    for name, command in top.commands.items():
        yield from _facts(f"command kinship {name}", command)


def options_with_choices(command: str) -> list[str]:
    """The Python names of a command's options that take one of a few words."""
    return [each.name for each in get_command(app).commands[command].params if _choices(each)]


def _facts(subject: str, command) -> Iterator[str]:
    required, position = [], 0
    for each in command.params:
        if each.param_type_name == "argument":
            position += 1
            spellings = [f"argument {position}"]
        else:
            spellings = [*each.opts, *each.secondary_opts]
        if each.required:
            required.append(spellings[0])
        for spelling in spellings:
            yield from (f"{subject} {spelling}: {fact}" for fact in _parameter_facts(each))
    yield f"{subject}: requires {', '.join(required) or 'nothing'}"


def _parameter_facts(parameter) -> Iterator[str]:
    values = 0 if getattr(parameter, "is_flag", False) else abs(parameter.nargs)
    yield f"takes {values} value{'s' * (values != 1)}"
    if parameter.multiple or parameter.nargs < 0:
        yield "can be repeated"
    if values and isinstance(parameter.default, str | int | float):
        yield f"defaults to {parameter.default!r}"
    yield from (f"accepts {choice}" for choice in _choices(parameter))


def _choices(parameter) -> list[str]:
    metavar = parameter.metavar or ""
    return metavar.split("|") if re.fullmatch(r"[a-z_-]+(\|[a-z_-]+)+", metavar) else []
