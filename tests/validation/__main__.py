"""Rewrites docs/validation.md, and exits with 1 if a case is out of tolerance: python -m tests.validation"""

import sys

from tests.validation import page
from tests.validation.groups import GROUPS


def main():
    page.write(page.PAGE)
    faults = [fault for group in GROUPS for fault in group.faults()]
    for fault in faults:
        print(fault, file=sys.stderr)
    print(f"Wrote {page.PAGE}: {sum(len(group.cases) for group in GROUPS)} values, {len(faults)} out of tolerance.")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
