index:
  needs: [logbooks]
  tables:
    assessment/index: {title: The index of abundance, key: [species, phase, year], columns: [standardised]}
    assessment/other_index: {title: The index under the other choice about zeros, key: [species, phase, year], columns: [standardised]}
    assessment/index_covariance:
      title: Covariances of the log index between years
      key: [species, phase, zeros, year, other_year]
      columns:
        - [species, phase, series, zeros, year]
        - other_year: integer | | The other year
        - covariance: number | log scale | Covariance of the two years' log indices
    assessment/index_models:
      title: The model behind each index
      key: [species, phase]
      columns:
        - [species, phase, zeros]
        - zeros_reason: string | | Why the zeros are trusted or not
        - likelihood: string | | The distribution of a set's catch
        - terms: string | | The model's terms
        - [n_used, theta]
        - power: number | | Tweedie's p, in variance = dispersion × μ^p
        - dispersion: number | | Tweedie's dispersion
        - sd_vessel: number | log scale | Standard deviation between vessels
        - sd_trip: number | log scale | Standard deviation between trips
        - sd_station: number | log scale | Standard deviation between stations
        - vessel_drift: number | per year | How much more a vessel catches, on the log scale, than those whose years were one earlier
        - vessel_drift_se: number | per year | Standard error of the drift
        - caution
        - state
    assessment/surface:
      title: The fitted surface over position
      key: [species, phase, lat, lon]
      columns:
        - [species, phase, lat, lon]
        - cell_degrees: number | degrees | Side of the cell that has this centre
        - n_sets
        - relative_rate: number | | The cell's catch rate over the geometric mean of the fished cells
        - se_log
    assessment/index_checks:
      title: Tests of each index's model
      key: [species, phase, check]
      columns:
        - [species, phase]
        - check: string | | distribution, large_counts, effort, trend_by_area or trend_by_flag
        - [statistic, df, df_residual, p]
        - passed: boolean | | Whether p is at least 0.01
        - note
    assessment/index_residuals: {title: Quantiles of the residuals of each index's model, columns: [species, phase, quantiles]}
productivity:
  needs: [life_history]
  tables:
    assessment/productivity:
      title: How much each species can bear
      key: [species]
      columns:
        - species
        - rank: integer | | 1 has the lowest r_max, and so is the most vulnerable
        - r_max_and_limits
        - m: number | per year | Natural mortality, in the draws that can grow; the mean over ages where it varies
        - m_lower: number | per year | Lower 95% limit of M
        - m_upper: number | per year | Upper 95% limit of M
        - m_source: string | | The life history, or the estimators
        - viable_share: number | | Share of draws in which the population can grow when unfished; only those are used
        - f_crash: number | per year | The F, on all ages from demography.selectivity_age, at which λ = 1
        - f_crash_lower: number | per year | Lower 95% limit of that F
        - f_crash_upper: number | per year | Upper 95% limit of that F
        - steepness: number | | R0/(R0 + 4), for the unfished net reproductive rate R0
        - steepness_lower: number | | Lower 95% limit of the steepness
        - steepness_upper: number | | Upper 95% limit of the steepness
        - spr_mer: number | | 1/√R0, the SPR of maximum excess recruitment
        - spr_mer_lower: number | | Lower 95% limit of that SPR
        - spr_mer_upper: number | | Upper 95% limit of that SPR
        - spr_crash: number | | 1/R0, the SPR below which the stock collapses
        - spr_crash_lower: number | | Lower 95% limit of that SPR
        - spr_crash_upper: number | | Upper 95% limit of that SPR
        - r_max_pardo: number | per year | r_max by Pardo et al.'s (2016) equation and M, for comparison with published values
        - generation_length: number | years | Mean age of a cohort's mothers, unfished
        - [advice, state]
    assessment/productivity_sources: {title: Where the uncertainty in r_max comes from, key: [species, source], columns: [shares_of_variance]}
trend:
  needs: [logbooks|indices]
  tables:
    assessment/trend:
      title: The change in abundance
      key: [species, scope, phase]
      columns:
        - species
        - scope: string | | series for the whole series, whose phase is written all; or phase
        - phase
        - trend: string | | declining or increasing where the limits exclude no change; else no clear trend
        - [first_year, last_year, percent]
        - r: number | per year | The mean change in log abundance
        - r_lower: number | per year | Lower 95% limit of r
        - r_upper: number | per year | Upper 95% limit of r
        - p_decline: number | | Share of draws in which abundance fell
        - n_years
        - n_sets: integer | sets | Logbook sets behind those years
        - n_published: integer | indices | Published indices in those years
        - sd_process: number | log scale | σ, how far abundance strays from its drift in a year
        - sd_years: number | log scale | τ, the good and bad years of an index beyond its own errors
        - other_zeros_trend: string | | The trend under the other choice about zeros
        - other_zeros_percent_change: number | % | The change under the other choice about zeros
        - state
    assessment/trajectory:
      title: The fitted abundance in each year
      key: [species, year]
      columns:
        - [species, year]
        - abundance: number | | Abundance over that of the first year
        - abundance_lower: number | | Lower 95% limit of the abundance
        - abundance_upper: number | | Upper 95% limit of the abundance
    assessment/series:
      title: The indices as they enter the trend
      key: [species, source, series, year]
      columns:
        - [species, series_source, series, year]
        - value: number | the index's | The index
        - se_log
        - no_catch: boolean | | Whether the value stands for a year with no catch, or with untrusted zeros no count above 1
        - abundance: number | | The value over its series' catchability, on the scale of the fitted abundance
    assessment/red_list:
      title: Change over three generations, against the Red List's criterion A (no formal assessment)
      key: [species]
      columns:
        - species
        - generation_length: number | years | Generation length
        - generation_source: string | | study file or life table
        - [first_year, last_year]
        - years_projected: integer | years | How much of the three generations lies beyond the last year
        - percent_change: number | % | Change over three generations
        - percent_change_lower: number | % | Lower 95% limit of the change
        - percent_change_upper: number | % | Upper 95% limit of the change
        - p_cr: number | | Probability of a fall of 80% or more (Critically Endangered)
        - p_en: number | | Probability of a fall of 50 to 80% (Endangered)
        - p_vu: number | | Probability of a fall of 30 to 50% (Vulnerable)
        - p_lc: number | | Probability of a smaller fall or a rise (Least Concern)
        - category: string | | The most probable of CR, EN, VU and LC
        - state
    assessment/absences:
      title: Species that are no longer caught
      key: [species]
      columns:
        - species
        - finding: string | | no longer caught, or no longer reported where the later counts are mostly blank
        - last_caught: integer | | The last year with a catch
        - n_sets: integer | sets | Sets since then
        - note
fishing:
  needs: [life_history|vertebrae|lengths]
  tables:
    assessment/fishing:
      title: How hard each species is fished
      key: [species]
      columns:
        - [species, fishing]
        - f: number | per year | Fishing mortality of fully selected ages
        - f_lower: number | per year | Lower 95% limit of F
        - f_upper: number | per year | Upper 95% limit of F
        - z: number | per year | Total mortality of fully selected ages
        - z_limits
        - m: number | per year | Natural mortality, in these draws
        - [spr_and_limits, lambda, lambda_limits, p_decline]
        - p_overfishing: number | | Share of draws with an SPR below that of maximum excess recruitment
        - immature_share: number | | Share of the catch that is younger than the females' age at maturity
        - immature_share_lower: number | | Lower 95% limit of that share
        - immature_share_upper: number | | Upper 95% limit of that share
        - a50: number | years | Age at which the gear takes half as readily as at its best
        - a50_lower: number | years | Lower 95% limit of that age
        - a50_upper: number | years | Upper 95% limit of that age
        - a95: number | years | Age at which it takes 95% as readily
        - r: number | per year | The stock's trend over the years that made the sampled ages; blank where there is no index, and it is taken as 0
        - r_lower: number | per year | Lower 95% limit of r
        - r_upper: number | per year | Upper 95% limit of r
        - born_in_index: number | | Share of the catch that was born in the index's years
        - scatter: number | | CV of the year classes about the curve
        - dome: number | | The stated selection of the oldest animals, as a share of the best
        - dome_to_reverse: number | | The dome at which λ would be 1; blank where λ is above 1, or no dome would do it
        - [basis, sex]
        - n_aged: integer | animals | Aged animals used
        - n_measured: integer | animals | Measured animals used
        - resampled_by: string | | cruise, day or animal
        - plus_group
        - conflict: string | | How the index contradicts the catch curve
        - [advice, state]
    assessment/fishing_sources: {title: Where the uncertainty in the fished λ comes from, key: [species, source], columns: [shares_of_variance]}
    assessment/catch_fit:
      title: The catch beside the fitted curve
      key: [species, value]
      columns:
        - [species, basis]
        - value: number | years or cm | The age, or the start of the length class
        - observed: number | | Share of the catch
        - fitted: number | | Fitted share
        - fitted_lower: number | | Lower 95% limit of the fitted share
        - fitted_upper: number | | Upper 95% limit of the fitted share
exports:
  needs: [trend]
  tables:
    assessment/exports:
      title: The series in the files for JABBA, JARA and Stock Synthesis
      key: [species, source, series]
      columns:
        - [species, series_source, series]
        - files: string | | How the names of its three files in exports/ begin
        - column: string | | Its column in the files for JABBA and JARA
        - fleet: integer | | Its number in the file for Stock Synthesis
        - note
