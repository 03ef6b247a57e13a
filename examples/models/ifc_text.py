"""Just enough to write a STEP physical file from Python values."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

GUID_DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"


@dataclass(frozen=True)
class Token:
    """Written as it is: a reference, an enumeration value or a typed value."""

    text: str


Value: TypeAlias = "Token | str | float | Sequence[Value] | None"
DERIVED = Token("*")


def spell(value: Value) -> str:
    if value is None:
        return "$"
    if isinstance(value, Token):
        return value.text
    if isinstance(value, bool):
        return ".T." if value else ".F."
    if isinstance(value, int):
        return str(value)
    if isinstance(value, float):
        return f"{round(value, 12) + 0.0:.12f}".rstrip("0")
    if isinstance(value, str):
        return "'" + value.replace("'", "''") + "'"
    return "(" + ",".join(map(spell, value)) + ")"


def enum(name: str) -> Token:
    return Token(f".{name}.")


def typed(name: str, value: Value) -> Token:
    return Token(f"IFC{name.upper()}({spell(value)})")


class IfcText:
    def __init__(self) -> None:
        self._numbers: dict[str, int] = {}

    def add(self, entity: str, *attributes: Value) -> Token:
        """Adds an instance, unless there is an equal one, and returns the reference to it."""
        text = f"IFC{entity.upper()}{spell(attributes)}"
        return Token(f"#{self._numbers.setdefault(text, len(self._numbers) + 1)}")

    def add_rooted(self, entity: str, name: str | None, *attributes: Value) -> Token:
        """The same for an entity with a GlobalId, which follows from its name or else from its attributes."""
        number = int.from_bytes(hashlib.sha256((entity + (name or spell(attributes))).encode()).digest()[:16], "big")
        guid = "".join(GUID_DIGITS[number >> shift & 63] for shift in range(126, -1, -6))
        return self.add(entity, guid, None, name, None, *attributes)

    def file(self, name: str, schema: str) -> str:
        lines = [
            "ISO-10303-21",
            "HEADER",
            "FILE_DESCRIPTION(('ViewDefinition [NotAssigned]'),'2;1')",
            f"FILE_NAME('{name}','2026-01-01T00:00:00',(''),(''),'','ifckernel examples','')",
            f"FILE_SCHEMA(('{schema}'))",
            "ENDSEC",
            "DATA",
            *(f"#{number}={text}" for text, number in self._numbers.items()),
            "ENDSEC",
            "END-ISO-10303-21",
        ]
        return "".join(f"{line};\n" for line in lines)
