"""Columns, and groups of them, that several tables have."""

from sharkpop.tables.declarations import Column

SPECIES = Column("species", "string", "The species or group, as the study names it")
SEX = Column("sex", "string", "F, M, or all, which includes unsexed animals")
PHASE = Column("phase", "string", "The fishing phase")
YEAR = Column("year", "integer", "Calendar year")
MONTH = Column("month", "integer", "Month, 1 to 12")
DAY = Column("day", "integer", "Day of the month")
LAT = Column("lat", "number", "Latitude", "degrees north")
LON = Column("lon", "number", "Longitude, −180 to 180", "degrees east")
FLAG = Column("flag", "string", "The fleet")
AGE = Column("age", "integer", "Whole age", "years")
LENGTH = Column("length", "number", "Length, in the study's measure", "cm")
LENGTH_CLASS = Column("length_class", "number", "Lower limit of the length class", "cm")
CLASS_WIDTH = Column("class_width", "number", "Width of the length classes", "cm")
N = Column("n", "integer", "Animals used", "animals")
INPUT = Column("input", "string", "logbooks, indices, vertebrae, lengths or life_history")
FILE = Column("file", "string", "The source file, from the study's folder")
LINE = Column("line", "integer", "The line of the file, or row of the sheet, from 1")
ID = Column("id", "string", "The animal's identifier")
NOTE = Column("note", "string", "What a reader should know about this row")
TEST = Column("test", "string", "The test")
STATISTIC = Column("statistic", "number", "The test statistic")
DF = Column("df", "integer", "Degrees of freedom")
DF_RESIDUAL = Column("df_residual", "integer", "Residual degrees of freedom")
P = Column("p", "number", "The p-value")
SE = Column("se", "number", "Standard error", "the estimate's")
STATUS = Column(
    "status",
    "string",
    "ok; boundary or poorly_identified (usable with the care that the note asks); too_few_data or "
    "failed (no estimate)",
)
STATE = [STATUS, NOTE]
SHEET = Column("sheet", "string", "The workbook's sheet")
ORIGIN = [FILE, SHEET, LINE]
TESTED = [STATISTIC, DF, P]
LOWER = Column("lower", "number", "Lower 95% limit", "the estimate's")
UPPER = Column("upper", "number", "Upper 95% limit", "the estimate's")
LIMITS = [LOWER, UPPER]
ROWS_READ = Column("rows_read", "integer", "Rows of data read", "rows")
ROWS_KEPT = Column("rows_kept", "integer", "Rows kept", "rows")
ROWS_REJECTED = Column("rows_rejected", "integer", "Rows rejected; read = kept + rejected", "rows")
REJECTED = [
    *ORIGIN,
    Column("reason", "string", "Why the row was rejected"),
    Column("row", "string", "The row's cells as typed"),
]
FILES = [
    FILE,
    SHEET,
    Column("format", "string", "The encoding and delimiter that were found, or the format"),
    Column("header_line", "integer", "The line of the header"),
    ROWS_READ,
    ROWS_KEPT,
    ROWS_REJECTED,
    Column("unused", "string", "The headers that were not read"),
]
WARNING = [
    FILE,
    LINE,
    Column("column", "string", "The file's column"),
    Column("rows", "integer", "Rows that this concerns", "rows"),
    Column("message", "string", "What was noticed, and what was done"),
    Column("lines", "string", "The lines of those rows, up to 5,000"),
    SHEET,
    SPECIES,
    Column(
        "loss",
        "number",
        "For a loss that could bias a result, the share of the file's rows, or of the species' "
        "catch, that was rejected",
    ),
]
RECORDED_SEX = [Column("sex", "string", "F, M, or U where it is not known")]
MATURE = Column("mature", "integer", "1 for mature, 0 for immature")
RADII = [
    Column("radius", "number", "Radius of the vertebra", "the file's"),
    Column("radius_*", "number", "Radius of this band, counted from the focus", "the file's"),
]
COUNTS_READ = [Column("reading_*", "number", "This reading's count, as typed", "bands")]
HOOKS = Column("hooks", "number", "Hooks set", "hooks")
N_SETS = Column("n_sets", "integer", "Sets", "sets")
N_POSITIVE = Column("n_positive", "integer", "Sets with a catch that were used", "sets")
N_VESSELS = Column("n_vessels", "integer", "Different vessels", "vessels")
FIRST_YEAR = Column("first_year", "integer", "First year")
LAST_YEAR = Column("last_year", "integer", "Last year")
CATCH = Column("catch", "integer", "Animals caught", "animals")
REPORTING = [
    N_SETS,
    Column("n_zero", "integer", "Sets with a count of zero", "sets"),
    Column("n_blank", "integer", "Sets with no count", "sets"),
    Column("percent_zero", "number", "Share of sets with a count of zero", "%"),
    Column("percent_blank", "number", "Share of sets with no count", "%"),
    CATCH,
    HOOKS,
    Column("nominal_rate", "number", "Catch over the hooks of the sets that have a count", "per 1,000 hooks"),
]
YEAR_EFFECT = Column("year_effect", "number", "Slope of the log catch rate on year", "per year")
YEAR_EFFECT_SE = Column("year_effect_se", "number", "Standard error of the year effect", "per year")
YEAR_EFFECT_SE_CLUSTERED = Column(
    "year_effect_se_clustered", "number", "Standard error of the year effect, clustered by vessel", "per year"
)
THETA = Column(
    "theta", "number", "The negative binomial's θ; 0 is the logarithmic series and inf the Poisson"
)
THETA_SE = Column("theta_se", "number", "Standard error of θ; none at a boundary")
LOGLIK = Column("loglik", "number", "Log-likelihood, with all constants")
RATE = Column("rate", "number", "μ on the typical set; none where θ is at zero", "per 1,000 hooks")
RATE_GIVEN_CATCH = Column(
    "rate_given_catch",
    "number",
    "μ/(1 − P(0)), the mean count of a typical set that has a catch",
    "per 1,000 hooks",
)
RATES = [
    RATE,
    Column("rate_lower", "number", "Lower 95% limit of the rate", "per 1,000 hooks"),
    Column("rate_upper", "number", "Upper 95% limit of the rate", "per 1,000 hooks"),
    RATE_GIVEN_CATCH,
    Column(
        "rate_given_catch_lower", "number", "Lower 95% limit of the rate given a catch", "per 1,000 hooks"
    ),
    Column(
        "rate_given_catch_upper", "number", "Upper 95% limit of the rate given a catch", "per 1,000 hooks"
    ),
]
RELATIVE_RATE = [
    Column("relative_rate", "number", "μ over its geometric mean in the phase's fitted years"),
    Column("relative_rate_lower", "number", "Lower 95% limit of the relative rate"),
    Column("relative_rate_upper", "number", "Upper 95% limit of the relative rate"),
]
INDEX = [YEAR, N_POSITIVE, *RATES, THETA, *STATE, *RELATIVE_RATE]
PERCENT = [
    Column("percent_change", "number", "Change from the first year to the last", "%"),
    Column("percent_change_lower", "number", "Lower 95% limit of the change", "%"),
    Column("percent_change_upper", "number", "Upper 95% limit of the change", "%"),
]
FITTED = [
    N_POSITIVE,
    FIRST_YEAR,
    LAST_YEAR,
    YEAR_EFFECT,
    YEAR_EFFECT_SE,
    *PERCENT,
    THETA,
    THETA_SE,
    LOGLIK,
    Column("boundary", "string", "Which of theta_zero, theta_infinite and separation hold"),
]
CHOSEN = [
    Column("terms", "string", "The model's terms"),
    Column("typical_set", "string", "The covariate values that rates are predicted for"),
]
YEAR_AS = Column("year_as", "string", "How year enters the model, as linear, factor or spline")
STRUCTURE = Column("structure", "string", "The random intercepts")
RANDOM = [
    Column("sd_flag", "number", "Standard deviation between flags", "log scale"),
    Column("sd_vessel", "number", "Standard deviation between vessels", "log scale"),
    Column("aic", "number", "Akaike's information criterion"),
]
QUANTILES = [
    Column("normal_quantile", "number", "The normal quantile expected"),
    Column("residual", "number", "The residual of that rank"),
]
ZEROS = Column(
    "zeros", "string", "trusted, where all sets are modelled; or untrusted, where only those with a catch are"
)
SERIES = Column(
    "series", "string", "Years that share a catchability, as a phase, a part of one, or a published index"
)
SERIES_SOURCE = [Column("source", "string", "logbooks or published")]
SE_LOG = Column("se_log", "number", "Standard error of the logarithm", "log scale")
N_USED = Column("n_used", "integer", "Sets in the model", "sets")
N_YEARS = Column("n_years", "integer", "Years with an index", "years")
STANDARDISED = [
    SPECIES,
    PHASE,
    YEAR,
    SERIES,
    Column("index", "number", "The standardised catch rate, with a mean of 1 in its series"),
    SE_LOG,
    *LIMITS,
    Column("n_fished", "integer", "Sets, with a count of this species or not", "sets"),
    Column("n_sets", "integer", "Sets with a count", "sets"),
    Column("n_positive", "integer", "Sets with a catch", "sets"),
    N_USED,
    Column("nominal_rate", "number", "Catch over the hooks of the sets that have a count", "per 1,000 hooks"),
    Column(
        "events",
        "number",
        "The catch that tells the year's level; with untrusted zeros, that beyond each set's first animal",
        "animals",
    ),
    Column(
        "information",
        "number",
        "One over the variance that the log index would have if all other terms were known",
    ),
    ZEROS,
    *STATE,
]
READINGS = Column("readings", "string", "all, or a pair of readings by their order in the study file")
AGREEMENT = [
    N,
    Column("ape", "number", "Average percent error, the mean over animals", "%"),
    Column("cv", "number", "Coefficient of variation, the mean over animals", "%"),
    Column("agreement", "number", "Animals whose readings are all equal", "%"),
]
PERIOD = Column("period", "string", "month or quarter")
PERIOD_NUMBER = Column("period_number", "integer", "Which month or quarter")
AGE_GROUP = Column("age_group", "string", "The ages included", "years")
MODEL = Column("model", "string", "The growth curve")
DATA = Column("data", "string", "observed, observed_means, back_calculated or back_calculated_means")
METHOD = Column("method", "string", "The method")
ESTIMATE = Column("estimate", "number", "The estimate", "the parameter's")
GROWTH_PARAMETERS = [
    SPECIES,
    SEX,
    MODEL,
    DATA,
    Column("method", "string", "least_squares, sir (importance resampling) or mcmc"),
    Column(
        "parameter",
        "string",
        "linf, l0, y1 and y2 are in cm; k, g and a per year; t0 and t_inflection in years; b and "
        "sigma have no unit",
    ),
    ESTIMATE,
    SE,
    *LIMITS,
    Column("n", "integer", "Animals used, or age classes in a fit to means"),
    Column("error", "string", "additive or lognormal"),
    Column("tau1", "number", "Schnute's first reference age", "years"),
    Column("tau2", "number", "Schnute's second reference age", "years"),
    *STATE,
]
LINF = Column("linf", "number", "Asymptotic length", "cm")
K = Column("k", "number", "Growth coefficient; for a Gompertz or logistic curve, its rate", "per year")
FITTED_CORRELATIONS = [
    Column("linf_t0_correlation", "number", "Correlation of Linf and t0"),
    Column("k_t0_correlation", "number", "Correlation of k and t0"),
]
T0 = Column(
    "t0", "number", "Age at length zero; for a Gompertz or logistic curve, the age at its inflection", "years"
)
CURVE_ERRORS = [
    Column("linf_se", "number", "Standard error of Linf", "cm"),
    Column("k_se", "number", "Standard error of k", "per year"),
    Column("t0_se", "number", "Standard error of t0", "years"),
    Column("linf_k_correlation", "number", "Correlation of Linf and k"),
]
CURVE = [
    LINF,
    K,
    T0,
    *CURVE_ERRORS,
    *FITTED_CORRELATIONS,
    N,
    Column("oldest", "number", "Age of the oldest animal", "years"),
    Column("longest", "number", "Length of the longest animal", "cm"),
    *STATE,
]
YEARS_OLD = [Column("age", "number", "Age", "years")]
LENGTH_AT_MATURITY = Column("length_at_maturity", "number", "Length at maturity", "cm")
AGE_AT_MATURITY = Column("age_at_maturity", "number", "Age at maturity", "years")
SCORE = Column("score", "number", "Shepherd's score; higher is better")
COMPOSITION = [
    AGE,
    Column("count", "number", "The composition that the study's assignment setting chooses", "animals"),
    Column("expected", "number", "The key times the length frequency", "animals"),
    Column("assigned", "integer", "By Isermann-Knight assignment", "animals"),
]
SAMPLE = Column("sample", "string", "The cruise or other sample")
Z = Column("z", "number", "Total mortality", "per year")
Z_SE = Column("z_se", "number", "Standard error of Z", "per year")
LIFE_HISTORY = [
    SPECIES,
    Column("name", "string", "Scientific name"),
    AGE_AT_MATURITY,
    LENGTH_AT_MATURITY,
    Column("max_age", "number", "Maximum age", "years"),
    Column("litter_size", "number", "Pups of both sexes in a litter", "pups"),
    Column("cycle_years", "number", "Time between litters", "years"),
    LINF,
    K,
    T0,
    *CURVE_ERRORS,
    Column("age_at_maturity_se", "number", "Standard error of the age at maturity", "years"),
    Column("length_at_maturity_se", "number", "Standard error of the length at maturity", "cm"),
    Column("max_age_se", "number", "Standard error of the maximum age", "years"),
    Column("litter_size_se", "number", "Standard error of the litter size", "pups"),
    Z,
    Z_SE,
    Column("age_at_recruitment", "number", "The age from which the given Z acts", "years"),
    Column("first_birth_age", "number", "Age at first birth", "years"),
    Column("temperature", "number", "Mean water temperature", "°C"),
    Column("weight_a", "number", "a of weight = a·length^b", "kg"),
    Column("weight_b", "number", "b of weight = a·length^b"),
    Column("litter_a", "number", "a of litter = a·length^b", "pups"),
    Column("litter_b", "number", "b of litter = a·length^b"),
    Column("pregnancy_l50", "number", "Length at which half of the females are pregnant", "cm"),
    Column("pregnancy_slope", "number", "Slope of the logit of pregnancy on length", "per cm"),
    Column("source", "string", "Where the values come from"),
    Column("growth_model", "string", "The curve of linf, k and t0; von Bertalanffy's where blank"),
    Column("m", "number", "The species' own natural mortality, which the assessment uses", "per year"),
    Column("m_se", "number", "Standard error of that M", "per year"),
    Column("l0", "number", "Length at birth", "cm"),
    Column("l0_se", "number", "Standard error of the length at birth", "cm"),
    Column("maternity_a50", "number", "Age by which half of the females give birth", "years"),
    Column("maternity_slope", "number", "Slope of the logit of maternity on age", "per year"),
    Column("litter_intercept", "number", "a of litter = a + b·length", "pups"),
    Column("litter_slope", "number", "b of litter = a + b·length", "pups per cm"),
]
M = Column("m", "number", "Natural mortality", "per year")
F = Column("f", "number", "Fishing mortality", "per year")
Z_LIMITS = [
    Column("z_lower", "number", "Lower 95% limit of Z", "per year"),
    Column("z_upper", "number", "Upper 95% limit of Z", "per year"),
]
LAST_AGE = Column("last_age", "integer", "Last age", "years")
SURVIVORSHIP = Column("survivorship", "number", "Share of newborns alive at this age")
ESTIMATOR = Column("estimator", "string", "The estimator of M, or adopted")
PLUS_GROUP = Column(
    "plus_group", "integer", "The age that stands for all older animals, where there is one", "years"
)
CAUTION = Column("caution", "string", "What in the data weakens this estimate")
FIRST_AGE = Column("first_age", "integer", "First age", "years")
CATCH_CURVE = [
    Column("method", "string", "chapman_robson, regression or weighted_regression"),
    FIRST_AGE,
    LAST_AGE,
    Column("n", "number", "Animals in the limb", "animals"),
    Z,
    Z_SE,
    *Z_LIMITS,
    Column("z_se_plain", "number", "Chapman-Robson's standard error with no overdispersion", "per year"),
    Column("dispersion", "number", "χ²/(ages − 1)"),
    Column("survival", "number", "Annual survival S", "per year"),
    Column("survival_se", "number", "Standard error of S", "per year"),
    Column("r_squared", "number", "The regression's R²"),
    Column("fitted_first", "number", "The fitted count at the first age", "animals"),
    M,
    F,
    Column("exploitation_rate", "number", "F/Z"),
    *STATE,
    PLUS_GROUP,
]
SCENARIO = Column("scenario", "string", "The scenario")
LAMBDA = Column("lambda", "number", "Population growth rate; below 1 is decline", "per year")
LAMBDA_LIMITS = [
    Column("lambda_lower", "number", "Lower 95% limit of λ", "per year"),
    Column("lambda_upper", "number", "Upper 95% limit of λ", "per year"),
]
P_DECLINE = Column("p_decline", "number", "Share of draws with λ below 1")
DEMOGRAPHY = [
    SPECIES,
    SCENARIO,
    LAMBDA,
    Column("r", "number", "ln λ", "per year"),
    Column("r0", "number", "Net reproductive rate", "daughters"),
    Column("generation_time", "number", "ln R0/r", "years"),
    Column("mean_parent_age", "number", "Mean age of a cohort's mothers at birth", "years"),
    Column(
        "r_approximate",
        "number",
        "ln R0 over the mean parent age, as Montealegre-Quijano and Vooren use",
        "per year",
    ),
    Column("e_yoy", "number", "Elasticity of λ to the rates of age 0"),
    Column("e_juvenile", "number", "Elasticity to the rates of ages 1 to maturity"),
    Column("e_adult", "number", "Elasticity to the rates of older ages"),
    Column("first_year_survival", "number", "Survival from birth to age 1"),
    Column(
        "break_even_survival",
        "number",
        "The first-year survival at which λ = 1; none where even 1 is too little",
    ),
    Z,
    Column("first_age", "integer", "The age from which Z acts", "years"),
    Column("z_source", "string", "Where Z comes from"),
    Column("z_sex", "string", "Whose catch curve gave Z"),
    *STATE,
]
PATTERN = [
    SPECIES,
    Column("pattern", "string", "uniform, first_capture, gauntlet or slot"),
    Column("first_age", "integer", "First age caught", "years"),
    Column("last_age", "integer", "Last age caught", "years"),
]
R_MAX_AND_LIMITS = [
    Column("r_max", "number", "The rate at which the population grows when rare and unfished", "per year"),
    Column("r_max_lower", "number", "Lower 95% limit of r_max", "per year"),
    Column("r_max_upper", "number", "Upper 95% limit of r_max", "per year"),
]
SPR_AND_LIMITS = [
    Column(
        "spr",
        "number",
        "Spawning potential ratio, the share of her unfished pups that a female has under this fishing",
    ),
    Column("spr_lower", "number", "Lower 95% limit of the SPR"),
    Column("spr_upper", "number", "Upper 95% limit of the SPR"),
]
FISHING = Column(
    "fishing",
    "string",
    "too_high where the limits of λ are below 1, bearable where they are above, and unclear "
    "otherwise or where the index disagrees",
)
ADVICE = Column("advice", "string", "The measurement that would narrow the limits most")
BASIS = Column("basis", "string", "key, ages or lengths, for how the catch at age was had; or given_z")
SHARES_OF_VARIANCE = [
    SPECIES,
    Column("source", "string", "The input"),
    Column("share", "number", "Its share of the variance of the draws"),
    Column("assumed", "boolean", "Whether its spread is an assumed CV, and not a standard error"),
]
FIGURES = [
    Column("figure", "string", "The file's name, less .png or .pdf"),
    Column("name", "string", "The kind of figure"),
    Column("caption", "string", "The caption"),
    Column("tables", "string", "The tables it is drawn from"),
    Column("species", "string", "The species, for a figure of one"),
]
