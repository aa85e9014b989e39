"""Elliott, Rothenberg and Stock (1996): the power envelope, P_T and DF-GLS."""
