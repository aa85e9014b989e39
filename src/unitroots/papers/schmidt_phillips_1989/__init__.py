"""Schmidt and Phillips (1989): LM tests for a unit root around a polynomial trend."""
