"""The web page of `gearcat serve`: rendered on the server, from the public Python API."""
