"""Turns a job that calls back into an iterator."""

import threading
from collections.abc import Callable, Generator
from queue import SimpleQueue
from typing import TypeVar

from ifckernel._errors import Error

T = TypeVar("T")
AHEAD = 64


def stream(job: Callable[[Callable[[T], None]], None]) -> Generator[T, None, None]:
    """Runs the job on another thread, at most AHEAD results ahead. Closing the iterator ends the job."""
    results: SimpleQueue[tuple[T] | None] = SimpleQueue()
    room = threading.Semaphore(AHEAD)
    closed = threading.Event()
    consumer = threading.main_thread()

    def hand_over(result: T) -> None:
        # An iterator that is left half-read must not keep the interpreter from exiting.
        while not (closed.is_set() or room.acquire(timeout=0.1)):
            if not consumer.is_alive():
                closed.set()
        if closed.is_set():
            raise Error("cancelled", "The iterator was closed.")
        results.put((result,))

    def run() -> None:
        try:
            job(hand_over)
        except BaseException as error:
            failures.append(error)
        finally:
            results.put(None)

    failures: list[BaseException] = []
    producer = threading.Thread(target=run, name="ifckernel")
    producer.start()
    try:
        while entry := results.get():
            room.release()
            yield entry[0]
    finally:
        closed.set()
        room.release()
        producer.join()
    if failures:
        raise failures[0]
