# The study file. Paths start from the study's folder, and text after a # is a comment.
# `sharkpop check` lists any mistake here or in the data.
name: $name

# Every input is optional: sharkpop builds what the inputs allow. For each file:
#   columns: {our name: your header}    for headers that are not our names
#   constants: {species: BSH}           one value for every row
#   codes: {sex: {1: M, 2: F}}          your values, and ours
#   keep: {Valid: "yes"}                read only these rows
#   date_order: dmy                     only where sharkpop asks for it
inputs:
$inputs

# Scientific names, for the figures and the report.
# species_names: {BSH: Prionace glauca}

# Periods with different fishing. `null` takes in new years as they come. Without this there is one phase.
# phases: {early: [1998, 2007], late: [2008, null]}

# Sums of logbook species.
# species_groups: {hammerheads: [SPL, SPZ]}

# length = a + b × total length, in cm.
# length_conversions: {BSH: {total_length: [1.39, 0.8313]}}

# Turn this off where positions are the centres of grid cells.
# screening: {on_land: false}

$cpue
#   covariates: [flag, season, lat, lon]  # or any logbook column, such as depth
#   zeros: auto                           # or trusted, or untrusted where empty sets go unrecorded

# For the change over three generations, where there is no life history.
# trend: {generation_length: {BSH: 10}}

# ageing:
#   birth_marks: 1      # where the readings count the birth mark
#   deposition: annual  # or biannual, or biannual_until_5

# catch_curve: {first_age: peak_plus_one, min_count: 5}
