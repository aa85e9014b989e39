"""The jobs of the workflow: what each reads and writes, and the steps that run them."""
