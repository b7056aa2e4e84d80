"""Which stages are due in a workspace, and running them."""
