citation: Doño 2013
title: Idade e crescimento do tubarão anequim, Isurus oxyrinchus, no Atlântico Sudoeste

inputs:
  schnute:  # Table 3, posterior means
    F: {a: 0.216, b: -2.2, y1: 105.1, y2: 217.2, tau1: 2, tau2: 15}
    M: {a: -0.016, b: 1.76, y1: 80.89, y2: 216.47, tau1: 0, tau2: 15}
  most_bands: 28
  females:  # Table 3's von Bertalanffy medians; maturity as cited; the litter and cycle from Barreto (2015)
    {linf: 416, k: 0.035, t0: -6.18, length_at_maturity: 275, litter_size: 9, cycle_years: 2}
  increments_by_quarter:  # Table 1, all ages
    n: [39, 52, 92, 20]
    mean: [0.50, 0.52, 0.57, 0.55]
    sd: [0.23, 0.27, 0.27, 0.27]

adjusted: []

printed:
  - place: Results
    tolerance: 1.0
    note: The paper gives posterior medians, and ours is the curve at the posterior means
    values: {length_at_age.F.0: 88.7, length_at_age.F.1: 96.9, length_at_age.M.0: 81.2, length_at_age.M.1: 93.5}
  - {place: Results, tolerance: 0, values: {region.F: 8, region.M: 3}}
  - {place: Discussion, tolerance: 0, values: {max_age.two_bands_a_year: 14, max_age.two_bands_until_5: 23}}
  - place: Results
    tolerance: 0.1
    note: From Table 1, whose means are rounded to two decimals
    values: {quarterly_anova.f: 0.7876, quarterly_anova.p: 0.5021}
  - {place: Discussion, tolerance: 0.5, values: {age_at_maturity.F: 18}}

reasons:
  age_at_maturity.F: The 18 years are cited from the North Atlantic; this thesis's own curve reaches 275 cm later.

outputs:  # place: [what it shows, our file, whether it needs the raw data]
  Table 1: [Marginal increments by quarter, ageing/increments.csv, true]
  Table 2: [Age-length keys, age_structure/keys.csv, true]
  Table 3: [Bayesian growth parameters, growth/parameters.csv, true]
  Table 4: [Schnute's derived parameters, growth/landmarks.csv, true]
  Figure 1: [The sampling area, null, false]
  Figure 2: [Length frequencies, figures/growth/length_frequencies.png, true]
  Figure 3: [Length on radius, figures/growth/length_radius.png, true]
  Figure 4: [Age bias, figures/growth/age_bias.png, true]
  Figure 5: [Edges (increments are in marginal_increments.png), figures/growth/edges.png, true]
  Figure 6: [Schnute's curve, figures/growth/bayesian_growth.png, true]
  Figure 7: ["Histograms of predicted lengths (not drawn; their limits are in bayesian_growth.png)", null, true]
  Figure 8: [The plane of a and b, figures/growth/schnute_regions.png, true]
  Figure 9: ["Ages in the catch, with the age at maturity", figures/growth/composition.png, true]
  Figure 10: ["Schnute's curves by sex under three hypotheses of deposition (not drawn; deposition.png has von Bertalanffy's, of all animals)", null, true]
  Figuras 1 to 3: [Photographs and the sampling area, null, false]
  Figura 4: [Posteriors of Schnute's parameters, figures/growth/schnute_posteriors.png, true]
