"""The `ifckernel` command, which is the same program as in the C++ package."""

import os
import sys
from pathlib import Path


def main() -> None:
    os.execv(Path(__file__).parent / "bin" / "ifckernel", ["ifckernel", *sys.argv[1:]])


if __name__ == "__main__":
    main()
