"""The library's log, as records of the logger "ifckernel"."""

import logging

from ifckernel import _native

TRACE = 5
"""The level below logging.DEBUG, at which every step is logged."""

logger = logging.getLogger("ifckernel")
# Without a handler anywhere, Python would print the warnings.
logger.addHandler(logging.NullHandler())


def follow_level() -> None:
    """Tells the library which records are wanted, so that it puts no others together."""
    levels = (TRACE, logging.DEBUG, logging.INFO, logging.WARNING, logging.ERROR)
    _native.set_log_threshold(next(filter(logger.isEnabledFor, levels), logging.CRITICAL))


def emit(level: int, text: str, file: str, element: str, id: int, code: str, phase: str, seconds: float | None) -> None:
    fields = {"file": file, "element": element, "id": id, "code": code, "phase": phase, "seconds": seconds}
    logger.log(level, "%s", text, extra={f"ifc_{name}": value for name, value in fields.items()})
