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
        - caution: string | | What in the pattern of fishing weakens this index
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
        - check: string | | distribution, effort, trend_by_area or trend_by_flag
        - [statistic, df, df_residual, p]
        - passed: boolean | | Whether p is at least 0.01
        - note
    assessment/index_residuals: {title: Quantiles of the residuals of each index's model, columns: [species, phase, quantiles]}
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
assessment_figures:
  needs: [trend]
  tables:
    figures/assessment: {title: Figures of the assessment, key: [figure], columns: [figures]}
