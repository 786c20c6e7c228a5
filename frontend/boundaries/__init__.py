"""Methods that predict phrase boundaries, one to a file."""
