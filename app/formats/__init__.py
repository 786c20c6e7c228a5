"""What `phrase`, `normalize` and `analyze` print."""
