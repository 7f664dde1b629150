"""Typed problems. Text becomes tokens, a syntax tree and then a program for one compiled machine; never Python."""
