citation: Lessa and Santana 1998
title: Age determination and growth of the smalltail shark, Carcharhinus porosus, from northern Brazil

inputs:
  class_ape: [7.6, 2, 5, 5.5, 9.8, 6, 7.1, 7.8, 6.2, 8.6, 2.2, 4.1]  # Table 1, ages 1 to 12
  mean_lengths:  # Table 2, from age 0.
    observed: [32.8, 40.4, 47, 55.1, 64.4, 69.6, 74.4, 79.9, 83.5, 87.1, 90.8, 92.2, 99.1]
    back_calculated: [31.2, 37.4, 43.4, 51.9, 59.9, 64.9, 69.4, 73.8, 78.4, 82.7, 86.8, 91.2]
    with_age_12: [31.2, 37.4, 43.4, 51.9, 59.9, 64.9, 69.4, 73.8, 78.4, 82.7, 86.8, 91.2, 97.2]
  both_sexes: {linf: 136.4, k: 0.077, t0: -3.27}  # Table 3
  lengths_aged: [70, 71, 103, 120.5]
  length_frequency: {length_at_birth: 31, linf: 131, k: 0.08}
  hotelling:  # Tables 3 and 4
    males: [135.2, 0.078, -3.21]
    females: [136.3, 0.076, -3.28]
    covariance: [[89.473, -0.0973, -2.1776], [-0.0973, 0.0001, 0.0025], [-2.1776, 0.0025, 0.0684]]
    n: 504
    level: 0.01

adjusted:
  - The back-calculated curve is matched only without Table 2's mean at age 12 (97.2 cm). The fit to all the printed means is shown too.

printed:
  - {place: Table 1, tolerance: 0.05, values: {table1.iape: 6.0}}
  - {place: Table 3, tolerance: 0.3, values: {table3.observed.linf: 125.1}}
  - {<<: &without {place: Table 3, fitted_inputs: true, note: The mean at age 12 is left out to get this match}, tolerance: 0.3, values: {table3.back_calculated.linf: 136.4}}
  - {<<: *without, tolerance: 0.001, values: {table3.back_calculated.k: 0.077}}
  - {<<: *without, tolerance: 0.01, values: {table3.back_calculated.t0: -3.27}}
  - {place: Table 3, tolerance: 0.3, values: {table3.with_age_12.linf: 136.4}}
  - {place: Table 3, tolerance: 0.001, values: {table3.observed.k: 0.101, table3.with_age_12.k: 0.077}}
  - {place: Abstract and Table 3, tolerance: 0.01, values: {table3.observed.t0: -2.89, table3.with_age_12.t0: -3.27}}
  - {place: Table 3, tolerance: 0.03, values: {table3.length_frequency.t0: -3.4}}
  - {place: Results, tolerance: 0, values: {age_at_length.70: 6, age_at_length.71: 6, age_at_length.103: 15, age_at_length.120.5: 24}}
  - {place: Table 4, tolerance: 0.001, values: {table4.t2: 9.537, table4.critical_t2: 11.385}}

reasons:
  table3.with_age_12.*: All of Table 2's back-calculated means give another curve than the printed one.
  table4.t2: The covariance matrix is rounded until it is no longer positive definite, so T² cannot be recomputed from it.
  table4.critical_t2: The printed value follows from F with infinite degrees of freedom (3.78), not 500; the conclusion holds.

outputs:  # place: [what it shows, our file, whether it needs the raw data]
  Table 1: [Precision by age class, ageing/precision_by_age.csv, true]
  Table 2: [Mean lengths at age, growth/back_calculated_means.csv, true]
  Table 3: [Growth parameters (those by sex and from length frequencies need the raw data), growth/parameters.csv, true]
  Table 4: [Hotelling's T², growth/sex_tests.csv, true]
  Figure 1: [The sampling area, null, false]
  Figure 2: [Length frequencies, figures/growth/length_frequencies.png, true]
  Figure 3: [Length on radius, figures/growth/length_radius.png, true]
  Figure 4: [Marginal increments, figures/growth/marginal_increments.png, true]
  Figure 5: [Curves from three methods, figures/growth/back_calculation.png, false]
