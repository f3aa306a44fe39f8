"""Prints the speed figures: python -m tests.benchmarks [NAME ...]"""

import os
import platform
import sys
from importlib import import_module

BENCHMARKS = ("form", "command", "sizing", "start", "window", "crowd", "hull", "fatigue", "workbench", "life", "tables")

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}")
for name in sys.argv[1:] or BENCHMARKS:
    print(f"\n{name}")
    for what, figure, goal in import_module(f"tests.benchmarks.{name}").figures():
        print(f"  {what:<62}{figure:>12}   {goal}", flush=True)
