"""Learn case frames: python train.py [config=NAME_OR_FILE] [key=value ...]"""

import sys

from frameinduce.cli import main

if __name__ == "__main__":
    main(["train", *sys.argv[1:]])
