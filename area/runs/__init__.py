"""Running an algorithm on a problem: whole, stepped or recorded."""
