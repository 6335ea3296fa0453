# Fit the index's model to a CSV of sets with bam, and print the seconds and then each year's effect.
suppressMessages(library(mgcv))
sets <- read.csv(commandArgs(trailingOnly = TRUE)[1], colClasses = c(flag = "factor", vessel = "factor"))
sets <- transform(
  sets,
  mean_year = ave(year, vessel) - mean(year), year = factor(year), east = lon * cos(mean(lat) * pi / 180),
  s = sin(2 * pi * month / 12), c = cos(2 * pi * month / 12)
)
formula <- count ~ 0 + year + flag + s + c + mean_year + s(lat, east, k = 61) + s(vessel, bs = "re") +
  offset(log(hooks / 1000))
seconds <- replicate(3, system.time(fit <<- bam(formula, nb(), sets, discrete = TRUE, nthreads = 1))[["elapsed"]])
cat(sprintf("%.10g", c(median(seconds), coef(fit)[seq_len(nlevels(sets$year))])))
