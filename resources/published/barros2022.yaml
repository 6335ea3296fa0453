citation: Barros 2022
title: Análises demográficas estruturadas indicam estratégias de manejo alternativas para pequenos tubarões costeiros

inputs:
  species:  # Table 1, with its millimetres as cm
    porosus: {linf: 116.5, linf_se: 0.043, k: 0.31, k_se: 0.004, t0: -1.75, length_at_maturity: 85.0, age_at_maturity: 2.73,
              max_age: 11, max_age_se: 0.067, litter_size: 5.43, litter_size_se: 0.94, first_birth_age: 4}
    lalandii: {linf: 79.1, linf_se: 0.025, k: 0.67, k_se: 0.0023, t0: -1.37, length_at_maturity: 68.2, age_at_maturity: 1.59,
               max_age: 10, max_age_se: 0.084, litter_size: 3.3, litter_size_se: 0.91, first_birth_age: 3}
  mean_lambda: {porosus: 1.14, lalandii: 1.11}
  estimators: [ChenWatanabe, PaulyL, HoenigO, PaulyLNoT]
  left_out: {lalandii: [PaulyLNoT]}  # the Discussion drops Then's equation for this species
  draws: 10000
  fishing_rates: [0.2, 0.3]
  # Not printed, so assumed; neither is tuned to the results.
  assumed: {temperature: 24, cycle_years: 1}
  gauntlet_last_age: 2  # the text: animals over 2.5 and over 2 years are spared

adjusted:
  - The paper omits the temperature and the fecundity equation. We assume 24 °C and yearly litters of Table 1's mean size, and tune neither.
  - Then's equation is left out of the M of R. lalandii, as in the paper.
  - Table 1's millimetres are taken as cm in Pauly's equations. Left in mm they come nearer the printed results, which mostly miss either way.

printed:
  - {place: Table 1, tolerance: 0.005, values: {table1.a50.porosus: 2.73, table1.a50.lalandii: 1.59}}
  - {place: Table 1, tolerance: 0.5, values: {table1.longevity.porosus: 11, table1.longevity.lalandii: 10}}
  - {place: Abstract, tolerance: 0.005, values: {critical_f_from_lambda.porosus: 0.13, critical_f_from_lambda.lalandii: 0.15}}
  - place: Results and Table 2
    tolerance: 0.005
    verdict: assumed
    note: &assumed >-
      The paper omits the temperature and the fecundity equation; we assume 24 °C, yearly litters of Table 1's mean
      size, and Pauly's equation in its standard form with lengths in cm
    values: &rates {
      monte_carlo.porosus.lambda: 1.14, monte_carlo.porosus.lambda_sd: 0.161,
      monte_carlo.lalandii.lambda: 1.11, monte_carlo.lalandii.lambda_sd: 0.086,
      monte_carlo.porosus.e_juvenile: 0.51, monte_carlo.porosus.e_adult: 0.27, monte_carlo.porosus.e_yoy: 0.22,
      monte_carlo.lalandii.e_juvenile: 0.34, monte_carlo.lalandii.e_adult: 0.41, monte_carlo.lalandii.e_yoy: 0.25,
      uniform.porosus.critical_f: 0.13, uniform.porosus.lambda_at_0.2: 0.925, uniform.porosus.lambda_at_0.3: 0.82,
      uniform.lalandii.critical_f: 0.16, uniform.lalandii.lambda_at_0.2: 0.95, uniform.lalandii.lambda_at_0.3: 0.87}
  - place: Results
    tolerance: 0.05
    verdict: assumed
    note: *assumed
    values: &totals {
      monte_carlo.porosus.generation_time: 5.12, monte_carlo.porosus.r0: 5.3,
      monte_carlo.lalandii.generation_time: 4.8, monte_carlo.lalandii.r0: 2.5,
      gauntlet.porosus.critical_f: 0.3, gauntlet.lalandii.critical_f: 0.3}
  - place: Results and Table 2
    tolerance: 0.005
    verdict: assumed
    note: &in_mm >-
      The same assumptions, but with Linf left in mm as Table 1 prints it, which about halves Pauly's estimates of M
    prefix: in_mm.
    values: *rates
  - {place: Results, tolerance: 0.05, verdict: assumed, note: *in_mm, prefix: in_mm., values: *totals}

reasons:
  table1.a50.porosus: The printed curve reaches 850 mm sooner, and no reason was found.
  table1.longevity.lalandii: The rule that gives the other species' longevity (5·ln 2/k) gives half of this, and no reason was found.
  critical_f_from_lambda.lalandii: A uniform critical F is ln λ, which the printed mean λ of 1.11 puts at 0.10.

outputs:  # place: [what it shows, our file, whether it needs the raw data]
  Table 1: [Life histories, demography/traits.csv, false]
  Table 2: [Elasticities with intervals, demography/monte_carlo.csv, false]
  Figures 1 and 2: [National landings and an infographic, null, false]
  Figure 3: [Mortality by age, figures/demography/mortality_by_age.png, false]
  Figure 4: ["Normal distributions of each estimate of M (not drawn; the estimates are in natural_mortality.png)", null, false]
  Figure 5: [Stable ages (see also growth_rate.png and reproductive_values.png), figures/demography/stable_ages.png, false]
  Figure 6: [λ under uniform fishing, figures/demography/uniform_fishing.png, false]
  Figure 7: [λ over F and the age at last capture, figures/demography/gauntlet.png, false]
