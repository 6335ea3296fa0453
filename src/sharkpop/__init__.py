"""sharkpop: from shark fishery data to a verdict on a population's vulnerability."""
