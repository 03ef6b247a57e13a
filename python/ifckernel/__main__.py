"""The `ifckernel` command, which is the same program as in the C++ package."""

import os
import subprocess
import sys
from pathlib import Path


def main() -> None:
    program = Path(__file__).parent / "bin" / "ifckernel"
    if sys.platform == "win32":  # There, a process cannot become another.
        sys.exit(subprocess.call([program, *sys.argv[1:]]))
    os.execv(program, ["ifckernel", *sys.argv[1:]])


if __name__ == "__main__":
    main()
