import sys
from pathlib import Path

# The benchmarks are part of the checkout, and of no distribution.
sys.path.insert(0, str(Path(__file__).parents[2]))
