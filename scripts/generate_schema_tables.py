#!/usr/bin/env python3
"""Writes schema/generated/ from buildingSMART's EXPRESS schemas (https://standards.buildingsmart.org/IFC/)."""

import argparse
import re
import textwrap
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path

# Oldest first.
VERSIONS = (
    "IFC2X3",
    "IFC4",
    "IFC4X1",
    "IFC4X2",
    "IFC4X3_RC1",
    "IFC4X3_RC2",
    "IFC4X3_RC3",
    "IFC4X3_RC4",
    "IFC4X3_ADD2",
)
LINE_WIDTH = 120
PREAMBLE = """\
// Written by scripts/generate_schema_tables.py; do not edit.
// The names and their order are those of the IFC EXPRESS schemas, copyright buildingSMART International Limited.
// clang-format off
#pragma once
"""


@dataclass(frozen=True)
class Definition:
    supertype: str | None
    attributes: tuple[str, ...]  # explicit ones, the inherited first
    is_abstract: bool


Schema = dict[str, Definition]


def parse(text: str) -> tuple[str, Schema]:
    """The name of an EXPRESS schema, and its entities."""
    text = re.sub(r"\(\*.*?\*\)", "", text, flags=re.DOTALL)
    label = re.search(r"^SCHEMA (\w+);", text, re.MULTILINE)
    if not label:
        raise ValueError("not an EXPRESS schema")
    own: Schema = {}
    for name, head, body in re.findall(r"^ENTITY (\w+)(.*?);(.*?)END_ENTITY;", text, re.DOTALL | re.MULTILINE):
        supertype = re.search(r"SUBTYPE OF\s*\((\w+)\)", head)
        explicit = re.split(r"^\s*(?:DERIVE|INVERSE|WHERE|UNIQUE)\b", body, flags=re.MULTILINE)[0]
        names = tuple(re.findall(r"(\w+)\s*:[^;]*;", explicit))
        own[name] = Definition(supertype[1] if supertype else None, names, "ABSTRACT" in head)

    def attributes(name: str | None) -> tuple[str, ...]:
        return attributes(own[name].supertype) + own[name].attributes if name else ()

    return label[1].upper(), {name: replace(own[name], attributes=attributes(name)) for name in own}


def completed(schemas: list[Schema], version: int) -> Schema:
    """Files use entities that their schema lacks: those come from the next version that has them, else the last."""
    result: Schema = {}
    for schema in schemas[:version] + schemas[version:][::-1]:
        result |= schema
    return result


def wrapped(words: Iterable[str]) -> str:
    return textwrap.fill(
        " ".join(f"{word}," for word in words), LINE_WIDTH, initial_indent="  ", subsequent_indent="  "
    )


def string_table(name: str, words: list[str]) -> str:
    lines = "\n".join(f'  "{line} "' for line in textwrap.wrap(" ".join(words), LINE_WIDTH - 6))
    return f"inline constexpr char {name}[] =\n{lines};"


def names_header(types: list[str], attributes: list[str]) -> str:
    return f"""{PREAMBLE}
#include <cstddef>
#include <cstdint>

namespace ifckernel::schema {{

enum class Version : std::uint8_t {{
{wrapped(VERSIONS)}
}};

/// The entities of all versions.
enum class Type : std::uint16_t {{
{wrapped(types)}
}};

/// The names of the explicit attributes of all entities.
enum class Attr : std::uint16_t {{
{wrapped(attributes)}
}};

inline constexpr std::size_t kVersionCount = {len(VERSIONS)};
inline constexpr std::size_t kTypeCount = {len(types)};
inline constexpr std::size_t kAttrCount = {len(attributes)};

}}  // namespace ifckernel::schema
"""


def tables_header(schemas: list[Schema], types: list[str], attributes: list[str]) -> str:
    versions_of: dict[tuple[str, Definition], int] = {}
    for version in range(len(schemas)):
        for entry in completed(schemas, version).items():
            versions_of[entry] = versions_of.get(entry, 0) | 1 << version

    pool: list[str] = []
    starts: dict[tuple[str, ...], int] = {}
    rows = []
    for (name, definition), versions in sorted(versions_of.items(), key=lambda row: (row[0][0], row[1])):
        if definition.attributes not in starts:
            starts[definition.attributes] = len(pool)
            pool += definition.attributes
        place = f"{starts[definition.attributes]}, {len(definition.attributes)}, {str(definition.is_abstract).lower()}"
        rows.append(f"  {{{versions:#05x}, Type::{name}, Type::{definition.supertype or 'unknown'}, {place}}},")
    definitions = "\n".join(rows)
    return f"""{PREAMBLE}
#include "schema/generated/names.hpp"

namespace ifckernel::schema::tables {{

// Names in the order of their enumeration, each followed by a space.
{string_table("kVersionNames", list(VERSIONS))}
{string_table("kTypeNames", types)}
{string_table("kAttrNames", attributes)}

struct Definition {{
  std::uint16_t versions;  ///< One bit for each Version that it holds for.
  Type type;
  Type supertype;
  std::uint16_t first_attribute;  ///< In kAttributes; inherited ones count.
  std::uint16_t attribute_count;
  bool is_abstract;
}};

inline constexpr Definition kDefinitions[] = {{
{definitions}
}};

inline constexpr Attr kAttributes[] = {{
{wrapped(f"Attr::{name}" for name in pool)}
}};

}}  // namespace ifckernel::schema::tables
"""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help=f"holds an .exp file for each of {', '.join(VERSIONS)}")
    parser.add_argument("--out", type=Path, default=Path(__file__).resolve().parent.parent / "schema" / "generated")
    options = parser.parse_args()

    found = dict(parse(path.read_text(encoding="latin-1")) for path in options.folder.glob("*.exp"))
    if missing := [version for version in VERSIONS if version not in found]:
        parser.error(f"{options.folder} has no schema for {', '.join(missing)}")
    schemas = [found[version] for version in VERSIONS]
    types = ["unknown", *sorted({name for schema in schemas for name in schema})]
    attributes = sorted({name for schema in schemas for entity in schema.values() for name in entity.attributes})
    (options.out / "names.hpp").write_text(names_header(types, attributes))
    (options.out / "tables.hpp").write_text(tables_header(schemas, types, attributes))


if __name__ == "__main__":
    main()
