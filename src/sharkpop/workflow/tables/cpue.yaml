cpue_exploration:
  needs: [logbooks]
  tables:
    cpue/totals:
      title: Sharks reported by species
      columns:
        - species
        - kind: string | | species; group; or total, which counts each shark once and so leaves the groups out
        - [catch, n_positive]
    cpue/phases: {title: The phases, key: [phase], columns: [phase, first_year, last_year]}
    cpue/years: {title: Effort by year and the phase that each year is in, key: [year], columns: [year, phase, n_sets, hooks]}
    cpue/reporting: {title: "Zeros, blanks and nominal rates by phase", key: [species, phase], columns: [species, phase, reporting]}
    cpue/fleets: {title: Effort by fleet and year, key: [flag, year], columns: [flag, year, n_sets, hooks, n_vessels]}
    cpue/fleet_reporting: {title: Zeros and blanks by fleet and year, key: [species, flag, year], columns: [species, flag, year, reporting]}
    cpue/monthly: {title: "Monthly catch, effort and rate of all sharks", key: [year, month], columns: [year, month, reporting]}
    cpue/effort:
      title: Effort by phase and map cell
      key: [phase, lat, lon]
      columns: [phase, lat, lon, {cell_degrees: integer | degrees | Side of the cell that has this centre}, n_sets, hooks]
cpue_trends:
  needs: [logbooks, counts]
  tables:
    cpue/trends:
      title: Trends in catch rate
      key: [species, phase]
      columns:
        - [species, phase, fitted]
        - year_effect_se_clustered
        - percent_change_clustered_lower: number | % | Lower 95% limit of the change, clustered by vessel
        - percent_change_clustered_upper: number | % | Upper 95% limit of the change, clustered by vessel
        - [n_vessels, chosen, state]
    cpue/trend_lines: {title: The fitted trend in each year, key: [species, phase, year], columns: [species, phase, year, rates, relative_rate]}
    cpue/annual: {title: The annual index, key: [species, phase, year], columns: [species, phase, index]}
    cpue/coefficients:
      title: Coefficients of the trend models
      key: [species, phase, term]
      columns:
        - [species, phase]
        - term: string | | The term; a factor's levels are measured from its commonest
        - estimate: number | log scale | Effect on ln μ per hook, for one unit of the term
        - se
        - se_clustered: number | log scale | Standard error clustered by vessel
        - [p, n_positive, theta, theta_se, loglik, note]
    cpue/selection:
      title: Steps of backward selection
      key: [species, phase, step, term]
      columns:
        - [species, phase]
        - step: integer | | The round of tests
        - term: string | | The term tested by likelihood ratio
        - tested
        - dropped: boolean | | Whether this step dropped it
    cpue/changes:
      title: Change between the last years of successive phases
      key: [species, from_phase, to_phase, measure]
      columns:
        - species
        - from_phase: string | | The earlier phase
        - to_phase: string | | The later phase
        - measure: string | | rate or rate_given_catch
        - from_year: integer | | Last fitted year of the earlier phase
        - to_year: integer | | Last fitted year of the later phase
        - from_value: number | per 1,000 hooks | The earlier trend in its last year
        - to_value: number | per 1,000 hooks | The later trend in its last year
        - [percent, state]
    cpue/theta_bounds:
      title: The trend's last year under lower bounds on θ
      key: [species, phase, theta_bound]
      columns:
        - [species, phase]
        - theta_bound: number | | The least θ allowed
        - binds: boolean | | Whether the free estimate is below the bound
        - [year, rate, rate_given_catch, year_effect, loglik]
        - rate_change: number | % | Change in the rate from the phase before, under this bound, on a set that both have
        - rate_given_catch_change: number | % | Change in the rate given a catch from the phase before
        - state
    cpue/residual_tests:
      title: Randomised quantile residuals against the normal
      key: [species, phase, year_as]
      columns:
        - [species, phase, year_as]
        - n: integer | sets | Sets with a residual
        - residual_mean: number | | Mean residual; 0 if the model holds
        - residual_sd: number | | Standard deviation of the residuals; 1 if the model holds
        - statistic: number | | Kolmogorov-Smirnov distance
        - p
    cpue/residuals:
      title: Quantiles of the randomised quantile residuals
      columns: [species, phase, year_as, quantiles]
    cpue/rootogram:
      title: Observed and expected frequencies of counts
      key: [species, phase, year_as, count_from]
      columns:
        - [species, phase, year_as]
        - count_from: integer | animals | Least count of the bin
        - count_to: integer | animals | Greatest count of the bin; blank for the last
        - observed: integer | sets | Sets observed
        - expected: number | sets | Sets expected
    cpue/steps:
      title: The index from the nominal rate through each added term
      key: [species, phase, step, year]
      columns:
        - [species, phase]
        - step: integer | | The order of the step
        - model: string | | The nominal rate, or the term added
        - year
        - index: number | | The index over its geometric mean
    cpue/influence:
      title: Each term's influence on each year
      key: [species, phase, term, year]
      columns:
        - [species, phase]
        - term: string | | The term
        - year
        - influence: number | | The factor by which this term raised the year's unstandardised rate
cpue_sensitivity:
  needs: [cpue_trends, sensitivity]
  tables:
    cpue/sensitivity:
      title: Trends under other phases and without flag
      key: [species, scenario, phase]
      columns:
        - species
        - scenario: string | | base, cutoffs_earlier, cutoffs_later, no_phases or no_flag
        - [phase, fitted, chosen, state]
    cpue/fleet_trends: {title: Trends with one model a fleet, key: [species, phase, flag], columns: [species, phase, flag, fitted, chosen, state]}
    cpue/fleet_annual: {title: The annual index of each fleet, key: [species, phase, flag, year], columns: [species, phase, flag, index]}
cpue_mixed:
  needs: [cpue_trends, mixed]
  tables:
    cpue/mixed: {title: Trends with random intercepts, key: [species, phase, structure], columns: [species, phase, structure, fitted, random, state]}
    cpue/mixed_fits:
      title: Mixed models with each form of year
      key: [species, phase, structure, year_as]
      columns: [species, phase, structure, year_as, fitted, random, state]
    cpue/mixed_annual:
      title: The mixed models' rates in each year
      key: [species, phase, structure, year_as, year]
      columns: [species, phase, structure, year_as, index]
cpue_hurdle:
  needs: [cpue_trends, hurdle]
  tables:
    cpue/hurdle_trends:
      title: Trends with the zeros included
      key: [species, phase]
      columns:
        - [species, phase, n_sets, n_positive, first_year, last_year]
        - probability_change: number | % | Change in the chance of a catch
        - rate_given_catch_change: number | % | Change in the rate given a catch
        - [year_effect, year_effect_se, percent, state, year_effect_se_clustered]
    cpue/hurdle_annual:
      title: The annual index with the zeros included
      columns:
        - [species, phase, year]
        - probability: number | | Chance of a catch on the typical set
        - rate_given_catch: number | per 1,000 hooks | The mean count of a typical set that has a catch, scaled to 1,000 hooks
        - hurdle_rate: number | per 1,000 hooks | That chance times the rate given a catch
        - hurdle_rate_lower: number | per 1,000 hooks | Lower 95% limit of the hurdle rate
        - hurdle_rate_upper: number | per 1,000 hooks | Upper 95% limit of the hurdle rate
        - state
        - hooks: number | hooks | Hooks of the typical set
cpue_figures:
  needs: [logbooks]
  tables:
    figures/cpue: {title: Figures of catch rates, key: [figure], columns: [figures]}
