"""Problems whose true front is a drawing on the simplex."""
