"""Copies a folder of reference files, with the answers that corrections.json shows to be wrong put right."""

import json
import shutil
import sys
from pathlib import Path


def main(source: Path, target: Path) -> None:
    shutil.copytree(source, target, dirs_exist_ok=True, copy_function=shutil.copyfile)
    for name, correction in json.loads(Path(__file__).with_name("corrections.json").read_text()).items():
        path = target / f"{name}.expected.json"
        answers = json.loads(path.read_text())
        for global_id, figures in correction["elements"].items():
            answers["elements"][global_id] |= figures
        path.write_text(json.dumps(answers))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
