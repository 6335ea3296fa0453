# Columns that many tables share, as "type | unit | meaning". A list is a run of such columns.
species: string | | The species or group, as the study names it
sex: string | | F, M, or all, which includes unsexed animals
phase: string | | The fishing phase
year: integer | | Calendar year
month: integer | | Month, 1 to 12
day: integer | | Day of the month
lat: number | degrees north | Latitude
lon: number | degrees east | Longitude, −180 to 180
flag: string | | The fleet
age: integer | years | Whole age
length: number | cm | Length, in the study's measure
length_class: number | cm | Lower limit of the length class
class_width: number | cm | Width of the length classes
n: integer | animals | Animals used
input: string | | logbooks, indices, vertebrae, lengths or life_history
file: string | | The source file, from the study's folder
sheet: string | | The workbook's sheet
line: integer | | The line of the file, or row of the sheet, from 1
id: string | | The animal's identifier
status: string | | ok; boundary or poorly_identified (usable with the care that the note asks); too_few_data or failed (no estimate)
note: string | | What a reader should know about this row
test: string | | The test
statistic: number | | The test statistic
df: integer | | Degrees of freedom
df_residual: integer | | Residual degrees of freedom
p: number | | The p-value
parameter: string | | The parameter
estimate: number | the parameter's | The estimate
se: number | the estimate's | Standard error
lower: number | the estimate's | Lower 95% limit
upper: number | the estimate's | Upper 95% limit
state: [status, note]
origin: [file, sheet, line]
tested: [statistic, df, p]
limits: [lower, upper]
effort_unit: string | | What the effort counts, where it is not hooks
catch_unit: string | | What the catch measures, where it is not animals counted
data_origin: string | | Says that the table rests on simulated data

rows_read: integer | rows | Rows of data read
rows_kept: integer | rows | Rows kept
rows_rejected: integer | rows | Rows rejected; read = kept + rejected
rejected:
  - origin
  - reason: string | | Why the row was rejected
  - row: string | | The row's cells as typed
files:
  - file
  - sheet
  - format: string | | The encoding and delimiter that were found, or the format
  - header_line: integer | | The line of the header
  - [rows_read, rows_kept, rows_rejected]
  - unused: string | | The headers that were not read
warning:
  - [file, line]
  - column: string | | The file's column
  - rows: integer | rows | Rows that this concerns
  - message: string | | What was noticed, and what was done
  - lines: string | | The lines of those rows, up to 5,000
  - [sheet, species]
  - loss: number | | For a loss that could bias a result, the share of the file's rows, or of the species' catch, that was rejected
recorded_sex:
  - sex: string | | F, M, or U where it is not known
mature: integer | | 1 for mature, 0 for immature
radii:
  - radius: number | the file's | Radius of the vertebra
  - radius_*: number | the file's | Radius of this band, counted from the focus
counts_read:
  - reading_*: number | bands | This reading's count, as typed

hooks: number | hooks | Hooks set
n_sets: integer | sets | Sets
n_positive: integer | sets | Sets with a catch that were used
n_vessels: integer | vessels | Different vessels
first_year: integer | | First year
last_year: integer | | Last year
catch: integer | animals | Animals caught
reporting:
  - n_sets
  - n_zero: integer | sets | Sets with a count of zero
  - n_blank: integer | sets | Sets with no count
  - percent_zero: number | % | Share of sets with a count of zero
  - percent_blank: number | % | Share of sets with no count
  - [catch, hooks]
  - nominal_rate: number | per 1,000 hooks | Catch over the hooks of the sets that have a count
year_effect: number | per year | Slope of the log catch rate on year
year_effect_se: number | per year | Standard error of the year effect
year_effect_se_clustered: number | per year | Standard error of the year effect, clustered by vessel
theta: number | | The negative binomial's θ; 0 is the logarithmic series and inf the Poisson
theta_se: number | | Standard error of θ; none at a boundary
loglik: number | | Log-likelihood, with all constants
rate: number | per 1,000 hooks | μ on the typical set; none where θ is at zero
rate_given_catch: number | per 1,000 hooks | μ/(1 − P(0)), the mean count of a typical set that has a catch
rates:
  - rate
  - rate_lower: number | per 1,000 hooks | Lower 95% limit of the rate
  - rate_upper: number | per 1,000 hooks | Upper 95% limit of the rate
  - rate_given_catch
  - rate_given_catch_lower: number | per 1,000 hooks | Lower 95% limit of the rate given a catch
  - rate_given_catch_upper: number | per 1,000 hooks | Upper 95% limit of the rate given a catch
relative_rate:
  - relative_rate: number | | μ over its geometric mean in the phase's fitted years
  - relative_rate_lower: number | | Lower 95% limit of the relative rate
  - relative_rate_upper: number | | Upper 95% limit of the relative rate
index: [year, n_positive, rates, theta, state, relative_rate]
percent:
  - percent_change: number | % | Change from the first year to the last
  - percent_change_lower: number | % | Lower 95% limit of the change
  - percent_change_upper: number | % | Upper 95% limit of the change
fitted:
  - [n_positive, first_year, last_year, year_effect, year_effect_se, percent, theta, theta_se, loglik]
  - boundary: string | | Which of theta_zero, theta_infinite and separation hold
chosen:
  - terms: string | | The model's terms
  - typical_set: string | | The covariate values that rates are predicted for
year_as: string | | How year enters the model, as linear, factor or spline
structure: string | | The random intercepts
random:
  - sd_flag: number | log scale | Standard deviation between flags
  - sd_vessel: number | log scale | Standard deviation between vessels
  - aic: number | | Akaike's information criterion
quantiles:
  - normal_quantile: number | | The normal quantile expected
  - residual: number | | The residual of that rank

zeros: string | | trusted, where all sets are modelled; or untrusted, where only those with a catch are
series: string | | Years that share a catchability, as a phase, a part of one, or a published index
series_source:
  - source: string | | logbooks or published
se_log: number | log scale | Standard error of the logarithm
n_used: integer | sets | Sets in the model
n_years: integer | years | Years with an index
standardised:
  - [species, phase, year, series]
  - index: number | | The standardised catch rate, with a mean of 1 in its series
  - [se_log, limits]
  - n_fished: integer | sets | Sets, with a count of this species or not
  - n_sets: integer | sets | Sets with a count
  - n_positive: integer | sets | Sets with a catch
  - n_used
  - nominal_rate: number | per 1,000 hooks | Catch over the hooks of the sets that have a count
  - events: number | animals | The catch that tells the year's level; with untrusted zeros, that beyond each set's first animal
  - information: number | | One over the variance that the log index would have if all other terms were known
  - [zeros, state]

readings: string | | all, or a pair of readings by their order in the study file
agreement:
  - n
  - ape: number | % | Average percent error, the mean over animals
  - cv: number | % | Coefficient of variation, the mean over animals
  - agreement: number | % | Animals whose readings are all equal
period: string | | month or quarter
period_number: integer | | Which month or quarter
age_group: string | years | The ages included
model: string | | The growth curve
data: string | | observed, observed_means, back_calculated or back_calculated_means
method: string | | The method
growth_parameters:
  - [species, sex, model, data]
  - method: string | | least_squares, sir (importance resampling) or mcmc
  - parameter: string | | linf, l0, y1 and y2 are in cm; k, g and a per year; t0 and t_inflection in years; b and sigma have no unit
  - [estimate, se, limits]
  - n: integer | | Animals used, or age classes in a fit to means
  - error: string | | additive or lognormal
  - tau1: number | years | Schnute's first reference age
  - tau2: number | years | Schnute's second reference age
  - state
linf: number | cm | Asymptotic length
k: number | per year | Growth coefficient; for a Gompertz or logistic curve, its rate
t0: number | years | Age at length zero; for a Gompertz or logistic curve, the age at its inflection
curve_errors:
  - linf_se: number | cm | Standard error of Linf
  - k_se: number | per year | Standard error of k
  - t0_se: number | years | Standard error of t0
  - linf_k_correlation: number | | Correlation of Linf and k
fitted_correlations:
  - linf_t0_correlation: number | | Correlation of Linf and t0
  - k_t0_correlation: number | | Correlation of k and t0
curve:
  - [linf, k, t0, curve_errors, fitted_correlations, n]
  - oldest: number | years | Age of the oldest animal
  - longest: number | cm | Length of the longest animal
  - state
years_old:
  - age: number | years | Age
length_at_maturity: number | cm | Length at maturity
age_at_maturity: number | years | Age at maturity
score: number | | Shepherd's score; higher is better
composition:
  - age
  - count: number | animals | The composition that the study's assignment setting chooses
  - expected: number | animals | The key times the length frequency
  - assigned: integer | animals | By Isermann-Knight assignment
sample: string | | The cruise or other sample

life_history:
  - species
  - name: string | | Scientific name
  - [age_at_maturity, length_at_maturity]
  - max_age: number | years | Maximum age
  - litter_size: number | pups | Pups of both sexes in a litter
  - cycle_years: number | years | Time between litters
  - [linf, k, t0, curve_errors]
  - age_at_maturity_se: number | years | Standard error of the age at maturity
  - length_at_maturity_se: number | cm | Standard error of the length at maturity
  - max_age_se: number | years | Standard error of the maximum age
  - litter_size_se: number | pups | Standard error of the litter size
  - [z, z_se]
  - age_at_recruitment: number | years | The age from which the given Z acts
  - first_birth_age: number | years | Age at first birth
  - temperature: number | °C | Mean water temperature
  - weight_a: number | kg | a of weight = a·length^b
  - weight_b: number | | b of weight = a·length^b
  - litter_a: number | pups | a of litter = a·length^b
  - litter_b: number | | b of litter = a·length^b
  - pregnancy_l50: number | cm | Length at which half of the females are pregnant
  - pregnancy_slope: number | per cm | Slope of the logit of pregnancy on length
  - source: string | | Where the values come from
  - growth_model: string | | The curve of linf, k and t0; von Bertalanffy's where blank
  - m: number | per year | The species' own natural mortality, which the assessment uses
  - m_se: number | per year | Standard error of that M
  - l0: number | cm | Length at birth
  - l0_se: number | cm | Standard error of the length at birth
  - maternity_a50: number | years | Age by which half of the females give birth
  - maternity_slope: number | per year | Slope of the logit of maternity on age
  - litter_intercept: number | pups | a of litter = a + b·length
  - litter_slope: number | pups per cm | b of litter = a + b·length
m: number | per year | Natural mortality
z: number | per year | Total mortality
z_se: number | per year | Standard error of Z
f: number | per year | Fishing mortality
z_limits:
  - z_lower: number | per year | Lower 95% limit of Z
  - z_upper: number | per year | Upper 95% limit of Z
first_age: integer | years | First age
last_age: integer | years | Last age
survivorship: number | | Share of newborns alive at this age
estimator: string | | The estimator of M, or adopted
plus_group: integer | years | The age that stands for all older animals, where there is one
caution: string | | What in the data weakens this estimate
catch_curve:
  - method: string | | chapman_robson, regression or weighted_regression
  - [first_age, last_age]
  - n: number | animals | Animals in the limb
  - [z, z_se, z_limits]
  - z_se_plain: number | per year | Chapman-Robson's standard error with no overdispersion
  - dispersion: number | | χ²/(ages − 1)
  - survival: number | per year | Annual survival S
  - survival_se: number | per year | Standard error of S
  - r_squared: number | | The regression's R²
  - fitted_first: number | animals | The fitted count at the first age
  - [m, f]
  - exploitation_rate: number | | F/Z
  - state
  - plus_group
scenario: string | | The scenario
lambda: number | per year | Population growth rate; below 1 is decline
lambda_limits:
  - lambda_lower: number | per year | Lower 95% limit of λ
  - lambda_upper: number | per year | Upper 95% limit of λ
p_decline: number | | Share of draws with λ below 1
demography:
  - [species, scenario, lambda]
  - r: number | per year | ln λ
  - r0: number | daughters | Net reproductive rate
  - generation_time: number | years | ln R0/r
  - mean_parent_age: number | years | Mean age of a cohort's mothers at birth
  - r_approximate: number | per year | ln R0 over the mean parent age, as Montealegre-Quijano and Vooren use
  - e_yoy: number | | Elasticity of λ to the rates of age 0
  - e_juvenile: number | | Elasticity to the rates of ages 1 to maturity
  - e_adult: number | | Elasticity to the rates of older ages
  - first_year_survival: number | | Survival from birth to age 1
  - break_even_survival: number | | The first-year survival at which λ = 1; none where even 1 is too little
  - z
  - first_age: integer | years | The age from which Z acts
  - z_source: string | | Where Z comes from
  - z_sex: string | | Whose catch curve gave Z
  - state
pattern:
  - species
  - pattern: string | | uniform, first_capture, gauntlet or slot
  - first_age: integer | years | First age caught
  - last_age: integer | years | Last age caught
r_max_and_limits:
  - r_max: number | per year | The rate at which the population grows when rare and unfished
  - r_max_lower: number | per year | Lower 95% limit of r_max
  - r_max_upper: number | per year | Upper 95% limit of r_max
spr_and_limits:
  - spr: number | | Spawning potential ratio, the share of her unfished pups that a female has under this fishing
  - spr_lower: number | | Lower 95% limit of the SPR
  - spr_upper: number | | Upper 95% limit of the SPR
fishing: string | | too_high where the limits of λ are below 1, bearable where they are above, and unclear otherwise or where the index disagrees
advice: string | | The measurement that would narrow the limits most
basis: string | | key, ages or lengths, for how the catch at age was had; or given_z
shares_of_variance:
  - species
  - source: string | | The input
  - share: number | | Its share of the variance of the draws
  - assumed: boolean | | Whether its spread is an assumed CV, and not a standard error
figures:
  - figure: string | | The file's name, less .png or .pdf
  - name: string | | The kind of figure
  - caption: string | | The caption
  - tables: string | | The tables it is drawn from
  - species: string | | The species, for a figure of one
