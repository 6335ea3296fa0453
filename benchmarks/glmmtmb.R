# Fit one model to a CSV of sets, and print the seconds, log-likelihood, year effect and its standard error.
arguments <- commandArgs(trailingOnly = TRUE)
suppressMessages(library(glmmTMB))
sets <- read.csv(arguments[1], stringsAsFactors = TRUE)
sets <- transform(
  sets,
  year = year - mean(year), lat = scale(lat), lon = scale(lon),
  s = sin(2 * pi * month / 12), c = cos(2 * pi * month / 12)
)
formula <- as.formula(paste("count ~ year + s + c + lat + lon + offset(log(hooks / 1000)) +", arguments[2]))
seconds <- system.time(fit <- glmmTMB(formula, sets, family = truncated_nbinom2))[["elapsed"]]
cat(sprintf("%.10g", c(seconds, logLik(fit), summary(fit)$coefficients$cond["year", 1:2])))
