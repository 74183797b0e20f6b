"""Trains the parser's network on treebanks. Only this package needs PyTorch."""
