"""Problems: the class, and one module for each built-in suite."""
