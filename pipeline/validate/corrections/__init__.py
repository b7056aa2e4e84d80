"""What someone decided about a figure, and how that is applied."""
