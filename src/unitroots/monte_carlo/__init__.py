"""A user's own simulations: the entries under `simulations`, their draws and their estimates."""
