"""Where both of the bundle's executables start."""

import sys

from shipdesk.cli import main

sys.exit(main())
