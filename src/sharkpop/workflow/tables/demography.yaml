natural_mortality:
  needs: [life_history]
  tables:
    demography/traits:
      title: The life histories as used
      key: [species]
      columns:
        - [life_history, fitted_correlations]
        - daughters: number | per year | Litter × 0.5 / cycle
        - mature_age: integer | years | Age at maturity, rounded up
        - last_age: integer | years | Maximum age, rounded down
        - growth_source: string | | Where the growth curve comes from
        - maturity_source: string | | Where the age at maturity comes from
        - state
    mortality/natural:
      title: Natural mortality by estimator
      key: [species, estimator]
      columns:
        - [species, estimator]
        - group: string | | The estimator's group
        - in_adopted: boolean | | Whether it is in the adopted mean
        - [m, state]
    mortality/natural_by_age: {title: Natural mortality and survivorship by age, key: [species, estimator, age], columns: [species, estimator, age, m, survivorship]}
catch_curves:
  needs: [vertebrae, lengths]
  tables:
    mortality/catch_curves: {title: Total mortality from catch curves, key: [species, sex, method], columns: [species, sex, catch_curve]}
    mortality/catch_curves_by_year: {title: Catch curves by year, key: [species, sex, year, method], columns: [species, sex, year, catch_curve]}
    mortality/catch_curves_by_sample: {title: Catch curves by cruise, key: [species, sex, sample, method], columns: [species, sex, sample, catch_curve]}
demography:
  needs: [life_history]
  tables:
    demography/summary: {title: "Demography unfished, at equilibrium and fished", key: [species, scenario], columns: [demography]}
    demography/scenarios: {title: Demography under the study's own scenarios, key: [species, scenario], columns: [demography]}
    demography/life_tables:
      title: Life tables and Leslie matrices
      key: [species, scenario, age]
      columns:
        - [species, scenario, age]
        - mortality: number | per year | Mortality from this age to the next
        - survivorship
        - fecundity: number | daughters per year | Births per female of this age
        - reproductive_potential: number | daughters | Survivorship times fecundity
        - matrix_fertility: number | daughters | The matrix's first row, in this age's column
        - matrix_survival: number | | The matrix's subdiagonal, in this age's column
        - stable_share: number | | Share of the stable population at this age
        - reproductive_value: number | newborns | Reproductive value just after breeding
        - e_fertility: number | | Elasticity of λ to this column's fertility
        - e_survival: number | | Elasticity of λ to this column's survival
    mortality/thresholds:
      title: Mortality against what each species can bear
      key: [species]
      columns:
        - species
        - vulnerability_rank: integer | | 1 has the least rebound potential at Z = 2M
        - [m, z, f]
        - zm: number | per year | Brander's equilibrium mortality
        - f_over_zm: number | per year | Z − Zm
        - selectivity_age: integer | years | The first fished age in f_extinct and f_critical; Z may act from a later one
        - f_extinct: number | per year | F that drives the species extinct, ignoring juvenile M
        - f_extinct_zm: number | per year | The same with Zm for M
        - f_critical: number | per year | F from the same first age at which λ = 1
        - rebound_2m: number | per year | Rebound potential from Z = 2M
        - rebound_2m_boosted: number | per year | The same with fecundity raised by 25%
        - rebound_1_5m: number | per year | Rebound potential from Z = 1.5M
        - rebound_1_5m_boosted: number | per year | The same with fecundity raised by 25%
        - rebound_2zm: number | per year | Rebound potential with Zm for M
        - state
uncertainty:
  needs: [life_history]
  tables:
    demography/uncertainty:
      title: λ with its interval and the probability of decline
      key: [species, scenario]
      columns:
        - [species, scenario, lambda, lambda_limits, p_decline, z, z_limits]
        - n_draws: integer | draws | Draws made
        - n_impossible: integer | draws | Draws that were impossible and left out
        - state
    demography/monte_carlo:
      title: Distributions of the demographic rates
      key: [species, scenario, quantity]
      columns:
        - [species, scenario]
        - quantity: string | | A column of demography/summary.csv
        - mean: number | the quantity's | Mean of the draws
        - sd: number | the quantity's | Standard deviation of the draws
        - median: number | the quantity's | Median of the draws
        - limits
    demography/lambda_distribution:
      title: Histograms of λ
      key: [species, scenario, lower]
      columns:
        - [species, scenario]
        - lower: number | per year | Lower end of the bin
        - upper: number | per year | Upper end of the bin
        - probability: number | | Share of draws in the bin
    demography/impossible_draws:
      title: Impossible draws by cause
      key: [species, scenario, reason]
      columns: [species, scenario, {reason: string | | Why they are impossible}, {n: integer | draws | Draws}]
    demography/contributions:
      title: Where the uncertainty in λ comes from
      key: [species, scenario, source]
      columns:
        - [species, scenario]
        - source: string | | The input that was drawn alone
        - sd: number | per year | Standard deviation of λ from it alone
        - share: number | | Its variance over the sum of all such variances
    demography/critical_f:
      title: The F at which λ = 1 for each pattern of fishing
      key: [species, pattern, first_age, last_age]
      columns:
        - pattern
        - f_critical: number | per year | Critical F; inf where none is too much
        - limits
        - p_decline_unfished: number | | Share of draws that decline with no fishing; these count as 0 in the limits
        - state
    demography/fishing:
      title: λ under each pattern and rate of fishing
      key: [species, pattern, first_age, last_age, f]
      columns: [pattern, f, lambda, {mean: number | per year | Mean λ of the draws}, limits, p_decline]
    demography/gauntlet_surface: {title: λ over F and the age at last capture, key: [species, last_age, f], columns: [species, last_age, f, lambda]}
demography_figures:
  needs: [life_history|catch_curves]
  tables:
    figures/demography: {title: Figures of mortality and demography, key: [figure], columns: [figures]}
