"""Exports, and the import of Kyoto University's XML. All of them stream."""
