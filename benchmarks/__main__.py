"""python -m benchmarks [PART...] prints the tables of docs/performance.md and docs/size.md."""

import os
import sys
from importlib import import_module

PARTS = (
    "kernels",
    "battery",
    "reader",
    "size",
    "robust",
    "verdicts",
    "seasons",
    "persistence",
    "workflow",
)

if __name__ == "__main__":
    # One core for everyone. This must come before NumPy is loaded.
    os.environ["OPENBLAS_NUM_THREADS"] = os.environ["MKL_NUM_THREADS"] = "1"
    if unknown := set(sys.argv[1:]) - set(PARTS):
        sys.exit(f"unknown part {unknown.pop()!r}; choose among {', '.join(PARTS)}")
    for part in sys.argv[1:] or PARTS:
        print(f"\n## {part}\n", flush=True)
        import_module(f"benchmarks.{part}").main()
