"""Write the values that mapping files and study files hold, as TOML."""

import json
from collections.abc import Mapping


def toml(value: object) -> str:
    """A text, number or boolean, or a list or table of them, on one line.

    >>> print(toml({"a b": ["é", 1, True]}))
    { "a b" = ["é", 1, true] }
    """
    if isinstance(value, Mapping):
        return f"{{ {', '.join(f'{toml(key)} = {toml(value[key])}' for key in value)} }}"
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
