ageing:
  needs: [vertebrae]
  tables:
    ageing/ages:
      title: The agreed age of each vertebra
      columns:
        - [origin, species, id, recorded_sex, length, year, month, day]
        - bands: number | bands | Agreed bands since birth
        - years_old
        - basis: string | | The age column, a single reading, or the protocol
        - mir: number | | Marginal increment ratio
        - [mature, radii, note]
        - plus_group: boolean | | Whether the animal is only known to be at least this old
    ageing/read_again: {title: Vertebrae to read again, columns: [origin, species, id, counts_read, note]}
    ageing/precision:
      title: Precision of the readings
      key: [species, readings]
      columns:
        - [species, readings]
        - comparison: string | | within_reader or between_readers, where the readers are named
        - agreement
        - ape_over_classes: number | % | The plain mean of the APE of age classes from 1 on
        - state
    ageing/precision_by_age: {title: "Precision by class of agreed bands, or else of the mean reading", key: [species, readings, age], columns: [species, readings, age, agreement]}
    ageing/bias:
      title: The second reading of a pair against the first
      key: [species, readings, first_reading]
      columns:
        - [species, readings]
        - first_reading: number | bands | The first reading
        - n
        - mean: number | bands | Mean second reading
        - limits
    ageing/symmetry: {title: Tests of symmetry between readings, key: [species, readings, test], columns: [species, readings, test, n, tested, state]}
    ageing/increments:
      title: Marginal increment ratios through the year
      key: [species, period, age_group, period_number]
      columns:
        - [species, period, age_group, period_number, n]
        - mean: number | | Mean ratio
        - sd: number | | Standard deviation of the ratios
        - median: number | | Median ratio
    ageing/edges:
      title: Kinds of edge through the year
      key: [species, period, period_number, edge]
      columns: [species, period, period_number, {edge: string | | The kind of edge}, n, {percent: number | % | Share of the period's vertebrae}]
    ageing/periodicity_tests:
      title: Tests of a season in increments and edges
      key: [species, period, age_group, test]
      columns: [species, period, age_group, test, n, tested, df_residual, state]
growth:
  needs: [vertebrae]
  tables:
    growth/least_squares: {title: Growth parameters by least squares, columns: [growth_parameters]}
    growth/adopted: {title: The curves that later stages use, key: [species, sex], columns: [species, sex, curve, model, caution]}
    growth/models:
      title: Growth models compared by AICc
      key: [species, sex, model]
      columns:
        - [species, sex, model, data, n]
        - n_parameters: integer | | Parameters, with the error's
        - sigma: number | cm, or log scale | Residual standard deviation
        - aicc: number | | Akaike's criterion for small samples
        - delta_aicc: number | | Above the lowest AICc
        - weight: number | | Akaike weight
        - state
    growth/curves:
      title: Fitted curves with bootstrap bands
      key: [species, sex, model, data, age]
      columns: [species, sex, model, data, years_old, length, limits, {resamples: integer | | Resampled curves that exist at this age}]
    growth/sex_tests: {title: Tests of growth between the sexes, key: [species, test], columns: [species, test, n, tested, state]}
    growth/deposition:
      title: Growth under each hypothesis of band deposition
      key: [species, sex, deposition]
      columns:
        - [species, sex]
        - deposition: string | | annual, biannual or biannual_until_5
        - in_use: boolean | | Whether the study uses this hypothesis
        - curve
    growth/length_radius:
      title: Length on vertebral radius
      key: [species, scale, sex]
      columns:
        - species
        - &scale {scale: "string | | linear, or log for natural logarithms of both"}
        - [sex, n]
        - intercept: number | cm, or log scale | Intercept
        - slope: number | per unit of radius | Slope
        - slope_se: number | per unit of radius | Standard error of the slope
        - r_squared: number | | R²
        - state
    growth/length_radius_tests: {title: Analysis of covariance of length on radius by sex, columns: [species, *scale, test, tested, df_residual, state]}
    growth/back_calculation:
      title: The intercept of back-calculation
      key: [species]
      columns:
        - species
        - length_0: number | cm | Length at the intercept
        - radius_0: number | the file's | Radius at the intercept
        - [n, state]
    growth/back_calculated:
      title: Back-calculated lengths
      columns:
        - [species, file, line, id, recorded_sex]
        - age_at_capture: integer | years | Whole age at capture
        - years_old
        - band_radius: number | the file's | Radius of the band
        - length
    growth/back_calculated_means:
      title: Mean back-calculated length by age class
      key: [species, sex, age_class, age]
      columns:
        - [species, sex]
        - age_class: string | years | Whole age at capture, or all
        - [years_old, n]
        - mean: number | cm | Mean length
        - sd: number | cm | Standard deviation of the lengths
    growth/lee_phenomenon:
      title: The check for Lee's phenomenon
      key: [species, sex]
      columns:
        - [species, sex, n]
        - slope: number | % per year | Change in back-calculated length with the age at capture
        - slope_se: number | % per year | Standard error of the slope
        - p
        - finding: string | | The result at the 5% level
        - state
bayesian_growth:
  needs: [vertebrae, bayes]
  tables:
    growth/posteriors: {title: Bayesian growth parameters, columns: [growth_parameters]}
    growth/sampling:
      title: Diagnostics of the Bayesian samplers
      key: [species, sex, model]
      columns:
        - [species, sex, model, method]
        - attempts: integer | | Proposals or runs it took; above 1, the first was repaired
        - effective_size: number | draws | Effective sample size
        - r_hat: number | | Largest split R-hat
        - largest_weight: number | | Largest importance weight, as a share of all
        - entropy: number | | Entropy of the weights relative to uniformity
        - weight_cv: number | | Coefficient of variation of the weights
        - state
    growth/regions:
      title: Probabilities of Schnute's eight regions
      key: [species, sex, region]
      columns: [species, sex, {region: integer | | Region of the plane of a and b}, {probability: number | | Posterior probability}]
    growth/landmarks:
      title: Schnute's derived parameters where they exist
      key: [species, sex, parameter]
      columns:
        - [species, sex]
        - parameter: string | | tau_0 and tau_star in years; y_star and y_inf in cm
        - probability: number | | Posterior probability that it exists
        - estimate: number | the parameter's | Median of the draws in which it exists
        - limits
    growth/predicted_lengths:
      title: Posterior length at age
      key: [species, sex, model, age]
      columns:
        - [species, sex, model, method, age, length, limits]
        - new_lower: number | cm | Lower 95% limit for a new animal
        - new_upper: number | cm | Upper 95% limit for a new animal
    growth/schnute_draws:
      title: The first 1,000 posterior draws of Schnute's curve
      key: [species, sex, draw]
      columns:
        - [species, sex]
        - draw: integer | | Number of the draw
        - a: number | per year | Schnute's a
        - b: number | | Schnute's b
        - y1: number | cm | Length at the first reference age
        - y2: number | cm | Length at the second reference age
        - region: integer | | Region of the plane of a and b
growth_parameters:
  needs: [vertebrae]
  tables:
    growth/parameters: {title: Growth parameters, key: [species, sex, model, data, method, parameter], columns: [growth_parameters]}
maturity:
  needs: [vertebrae|lengths]
  tables:
    growth/maturity:
      title: Age at maturity
      key: [species, sex, method]
      columns:
        - [species, sex]
        - method: string | | inverse_curve; or key, the mean whole age in the length class of maturity
        - length_at_maturity
        - length_source: string | | Where that length comes from
        - [years_old, n, state]
    growth/longevity:
      title: Longevity
      key: [species, sex, method]
      columns: [species, sex, {method: "string | | oldest, fabens (7.21·ln 2/k) or 95_percent_of_linf"}, years_old, state]
    growth/ogives:
      title: Maturity ogives
      key: [species, sex, by]
      columns:
        - [species, sex, &by {by: string | | length or age}, n]
        - midpoint: number | cm or years | Where half are mature
        - [se, limits]
        - slope: number | per cm or year | Slope of the logit
        - [state, caution]
    growth/ogive_points:
      title: Observed and fitted shares mature
      key: [species, sex, by, value]
      columns:
        - [species, sex, *by]
        - value: number | cm or years | Middle of the length class, or whole age
        - n
        - observed: number | | Share mature
        - expected: number | | The ogive's share
    age_structure/life_stages:
      title: Animals by life stage and 1° cell
      key: [species, sex, stage, lat, lon]
      columns: [species, sex, age_at_maturity, {stage: "string | | young_of_the_year, juvenile, subadult or adult"}, lat, lon, n]
length_frequency:
  needs: [lengths]
  tables:
    growth/shepherd:
      title: Growth from length frequencies by Shepherd's method
      key: [species]
      columns:
        - [species, n, linf, k]
        - t0_fraction: number | years | The fraction of a year of t0 with the best score
        - t0: number | years | From the length at birth, where that is set
        - [score, state]
        - p: number | | The chance of so high a score with the months shuffled
    growth/shepherd_surface: {title: Shepherd's score surface, key: [species, linf, k], columns: [species, linf, k, score]}
samples:
  needs: [vertebrae|lengths]
  tables:
    sample/counts: {title: Animals by species and year, columns: [input, species, year, n]}
    sample/length_frequencies: {title: Length frequencies, key: [input, species, sex, length_class], columns: [input, species, sex, length_class, class_width, n]}
    sample/cumulative_lengths:
      title: Cumulative distributions of length
      key: [input, species, sex, length]
      columns: [input, species, sex, length, {proportion: number | | Share of animals at or below this length}]
    sample/sex_comparisons:
      title: Sex ratios and lengths compared
      key: [input, species, test]
      columns: [input, species, test, {n_females: integer | animals | Females}, {n_males: integer | animals | Males}, tested, state]
age_structure:
  needs: [vertebrae]
  tables:
    age_structure/keys:
      title: Age-length keys
      key: [species, sex, length_class, age]
      columns: [species, sex, length_class, class_width, age, n, {proportion: number | | Share of the class at this age}]
    age_structure/coverage:
      title: How much of each length sample the key covers
      key: [species, sex]
      columns:
        - [species, sex]
        - n_measured: integer | animals | Animals measured
        - n_aged: integer | animals | Animals in the key
        - n_outside: integer | animals | Measured animals left out, in classes with no aged animal
        - [state, plus_group]
    age_structure/length_classes: {title: Measured animals by class of the key, key: [species, sex, length_class], columns: [species, sex, length_class, n]}
    age_structure/composition: {title: Age composition, key: [species, sex, age], columns: [species, sex, composition]}
    age_structure/composition_by_year: {title: Age composition by year, key: [species, sex, year, age], columns: [species, sex, year, composition]}
    age_structure/composition_by_sample: {title: Age composition by cruise, key: [species, sex, sample, age], columns: [species, sex, sample, composition]}
    age_structure/positions: {title: Assigned ages by 1° cell, key: [species, sex, lat, lon, age], columns: [species, sex, lat, lon, age, n]}
growth_figures:
  needs: [vertebrae|lengths]
  tables:
    figures/growth: {title: Figures of age and growth, key: [figure], columns: [figures]}
