citation: Barreto 2015
title: História de vida e vulnerabilidade de tubarões oceânicos (Elasmobranchii) do Atlântico Sul

inputs:
  mako:  # chapter 2
    sexed: {females: 385, males: 498}
    growth:
      M: {linf: 328.75, k: 0.08, t0: -4.47}
      F: {linf: 407.66, k: 0.04, t0: -7.01}
    length_at_maturity: {M: 203, F: 275}
    kimura: {linf: 1.66, k: 2.88, t0: 3.86}
  phases: {A: [1979, 1997], B: [1998, 2007], C: [2008, 2011]}
  year_effects:  # chapter 3, Table 3
    A: {BSH: 0.0197, SMA: 0.1133, FAL: -0.0523}
    B: {BSH: -0.0293, SMA: -0.0820, FAL: -0.3090, SPX: -0.1068}
    C: {BSH: 0.2510, FAL: 0.5810, BTH: 0.5960, OCS: -0.0509, SPX: -0.5104}
  reported:  # chapter 3, Table 1
    {SMA: 35411, LMA: 3, BTH: 5114, ALV: 1, PSK: 30, SPL: 50900, SPZ: 1, SPK: 1, SPX: 63989, BSH: 445587,
     FAL: 26177, OCS: 3288, CCS: 132, TIG: 15, CAX: 135345, OTH: 105183}
  within_groups: [SPL, FAL, OCS, CCS]  # its footnotes: these are inside SPX and CAX too
  table5:  # chapter 4, Table 4. The text gives only the first two Z, and no age from which Z acts.
    BSH: {age_at_maturity: 6, max_age: 12, litter_size: 30, cycle_years: 1, z: 0.984, from_age: 4}
    OCS: {age_at_maturity: 6, max_age: 13, litter_size: 6, cycle_years: 2, z: 0.346, from_age: 0}
    SMA: {age_at_maturity: 18, max_age: 23, litter_size: 9, cycle_years: 2, z: 0.457, from_age: 7}
    FAL: {age_at_maturity: 12, max_age: 21, litter_size: 16, cycle_years: 2, z: 0.411, from_age: 1}
    CCS: {age_at_maturity: 10, max_age: 15, litter_size: 11, cycle_years: 1, z: 0.675, from_age: 9}
  mako_rows:  # as Table 4 prints them
    Barreto: {age_at_maturity: 20, max_age: 23}
    Dono: {age_at_maturity: 18, max_age: 28}
  listed_estimators:  # of maximum age, in Table SOM 1
    [tmax1, HoenigO, HoenigOF, HoenigOC, HoenigO2, HoenigO2F, HoenigO2C, HoenigLM, HoenigNLS, HewittHoenig]

adjusted:
  - Table 5's mako is matched only by pairing maturity at 18 with a maximum age of 23. Table 4 prints 20 with 23, or 18 with 28, and the results of both rows are shown too.
  - The adopted M is the mean of twelve estimators of maximum age, where Table SOM 1 lists ten. Hoenig's two equations for molluscs are added, and the blue shark is shown with the ten too.
  - The age from which Z acts is not printed, and was fitted to Table 5 for every species. So was Z itself for the mako, silky and night sharks.

printed:
  - place: chapter 2, Results
    tolerance: 0.0001
    values: {
      mako.sex_ratio.chi2: 14.2061}
  - place: chapter 2, Results
    tolerance: 0.05
    values: {
      mako.age_at_maturity.M: 7.5, mako.age_at_maturity.F: 21.1}
  - place: chapter 2, Table 3
    tolerance: 0.1
    values: {
      mako.longevity.M: 23.2, mako.longevity.F: 28.2}
  - place: chapter 2, Table 2
    tolerance: 0.001
    values: {
      mako.kimura_p.linf: 0.198, mako.kimura_p.k: 0.09, mako.kimura_p.t0: 0.049}
  - place: chapter 3, Results
    tolerance: 0.5
    values: {
      fold_change.A.SMA: 10, fold_change.C.BTH: 6}
  - place: chapter 3, Results
    tolerance: 0.05
    values: {
      fold_change.A.BSH: 1.4, fold_change.C.BSH: 2.4, fold_change.C.FAL: 7.7}
  - place: chapter 3, Results
    tolerance: 0.005
    values: {
      fold_change.A.FAL: 0.34, fold_change.B.BSH: 0.8, fold_change.B.SMA: 0.42, fold_change.B.FAL: 0.06,
      fold_change.B.SPX: 0.29, fold_change.C.OCS: 0.86, fold_change.C.SPX: 0.18}
  - place: chapter 3, Table 1
    tolerance: 0
    values: {total.all_rows: 871177, total.each_shark_once: 871177}
  - place: chapter 4, Table 5
    tolerance: 0.005
    fitted_inputs: true
    note: The age from which Z acts is not printed and was inferred, and M is the mean of twelve estimators where the thesis lists ten
    values: {
      table5.BSH.lambda: 0.84, table5.BSH.r: -0.18, table5.BSH.r0: 0.26, table5.BSH.generation_time: 7.66,
      table5.BSH.mean_parent_age: 7.58, table5.BSH.e_yoy: 0.13, table5.BSH.e_juvenile: 0.77,
      table5.BSH.e_adult: 0.1, table5.OCS.lambda: 0.94, table5.OCS.r: -0.07, table5.OCS.r0: 0.56,
      table5.OCS.generation_time: 8.84, table5.OCS.mean_parent_age: 8.74, table5.OCS.e_yoy: 0.11,
      table5.OCS.e_juvenile: 0.67, table5.OCS.e_adult: 0.22}
  - place: chapter 4, Table 5
    tolerance: 0.005
    fitted_inputs: true
    verdict: inferred
    note: Z and its first age were fitted to this table, so agreement is no reproduction; the mako also pairs the maturity of one printed row with the maximum age of the other
    values: {
      table5.SMA.lambda: 0.77, table5.SMA.r: -0.26, table5.SMA.r0: 0.01, table5.SMA.generation_time: 20.37,
      table5.SMA.mean_parent_age: 20.16, table5.SMA.e_yoy: 0.05, table5.SMA.e_juvenile: 0.87,
      table5.SMA.e_adult: 0.08, table5.FAL.lambda: 0.84, table5.FAL.r: -0.18, table5.FAL.r0: 0.07,
      table5.FAL.generation_time: 15.12, table5.FAL.mean_parent_age: 14.74, table5.FAL.e_yoy: 0.06,
      table5.FAL.e_juvenile: 0.77, table5.FAL.e_adult: 0.16, table5.CCS.lambda: 0.87, table5.CCS.r: -0.14,
      table5.CCS.r0: 0.18, table5.CCS.generation_time: 11.95, table5.CCS.mean_parent_age: 11.86,
      table5.CCS.e_yoy: 0.08, table5.CCS.e_juvenile: 0.83, table5.CCS.e_adult: 0.09}
  - place: chapter 4, Table 5
    tolerance: 0.005
    fitted_inputs: true
    note: The age from which Z acts is not printed and was inferred
    values: {
      mako_rows.Barreto.lambda: 0.77, mako_rows.Barreto.generation_time: 20.37,
      mako_rows.Dono.lambda: 0.77, mako_rows.Dono.generation_time: 20.37,
      ten_estimators.BSH.lambda: 0.84, ten_estimators.BSH.r0: 0.26}

reasons:
  mako_rows.*: With the maturity and maximum age of one row of Table 4, and the Z that was fitted to Table 5, that table does not follow.
  ten_estimators.*: With only the ten estimators that the thesis lists, M is a little lower, and R0 misses its printed value.
  mako.longevity.*: The printed longevity does not follow from the stated 7.21·ln 2/k.
  fold_change.A.FAL: The text's own rates for 1979 and 1997 (0.67 and 0.22) give about this change, but Table 3's slope does not.
  fold_change.*: The text's change does not follow from Table 3's slope, and no reason was found.
  total.each_shark_once: The printed total adds the hammerhead and grey shark groups to their own members.
  table5.OCS.*: The whitetip column does not follow from its printed Z of 0.346, and no reason was found.

outputs:  # place: [what it shows, our file, whether it needs the raw data]
  Chapter 2, Table 1: [Mako growth parameters, growth/parameters.csv, true]
  Chapter 2, Table 2: [Kimura's tests (p follows from the printed χ²), growth/sex_tests.csv, true]
  Chapter 2, Table 3: [Other authors' growth studies, null, false]
  Chapter 2, Figure 1: [Sampling positions, null, true]
  Chapter 2, Figures 2 and 4: [Length frequencies, figures/growth/length_frequencies.png, true]
  Chapter 2, Figure 3: [Cumulative distributions of length, figures/growth/cumulative_lengths.png, true]
  Chapter 2, Figure 5: [Length on radius, figures/growth/length_radius.png, true]
  Chapter 2, Figure 6: [Age bias, figures/growth/age_bias.png, true]
  Chapter 2, Figure 7: [Marginal increments, figures/growth/marginal_increments.png, true]
  Chapter 2, Figures 8 to 10: [Growth by sex, figures/growth/growth_curves.png, true]
  Chapter 2, Figures 11 and 12: [Age-length keys, figures/growth/keys.png, true]
  Chapter 2, Figure 13: [Age composition, figures/growth/composition.png, true]
  Chapter 2, Figure 14: ["Life stages (ours has the sexes together, in cells)", figures/growth/life_stages.png, true]
  Chapter 3, Table 1: [Sharks reported, cpue/totals.csv, true]
  Chapter 3, Table 2: ["Rates, zeros and blanks", cpue/reporting.csv, true]
  Chapter 3, Table 3: [Model coefficients, cpue/coefficients.csv, true]
  Chapter 3, Tables S1 and S2: [Fleets and their sets, cpue/fleets.csv, true]
  Chapter 3, Tables S3 to S8: [Zeros and blanks by fleet, cpue/fleet_reporting.csv, true]
  Chapter 3, Table S9: [Sensitivity to the phases, cpue/sensitivity.csv, true]
  Chapter 3, Appendix S4: [Sources of data, screening/files_logbooks.csv, true]
  Chapter 3, Appendix S5: [Change between phases, cpue/changes.csv, true]
  Chapter 3, Figure 1: [Effort maps, figures/cpue/effort_maps.png, true]
  Chapter 3, Figure 2: ["Monthly catch, effort and rate", figures/cpue/monthly.png, true]
  Chapter 3, Figures 3 and S1: [Fleets by year, figures/cpue/fleet_mosaic.png, true]
  Chapter 3, Figure 4: ["Trends and annual indices (ours are relative to each phase's mean)", figures/cpue/trends.png, true]
  Chapter 3, Figures S2 and S3: [An animation of the fishery, null, true]
  Chapter 3, Figure S4: [Sensitivity of the year effect, figures/cpue/sensitivity.png, true]
  Chapter 3, Figures S5 to S8: [Rates by fleet (ours has the four largest), figures/cpue/fleets.png, true]
  Chapter 3, Figure S9: ["Flag as a fixed and a random effect (ours has a regression spline, not a GAMM)", figures/cpue/mixed.png, true]
  Chapter 4, Table 1: [Conservation status, null, false]
  Chapter 4, Table 2: [Animals by species and year, sample/counts.csv, true]
  Chapter 4, Table 3: [Sex ratios, sample/sex_comparisons.csv, true]
  Chapter 4, Table 4: [Life histories, demography/traits.csv, false]
  Chapter 4, Table 5: [Demographic parameters, demography/summary.csv, false]
  Chapter 4, Table SOM 1: [Estimators of M, mortality/natural.csv, false]
  Chapter 4, Figure 1: [Observed positions, null, true]
  Chapter 4, Figure 2: [Ages by year, figures/growth/composition_by_year.png, true]
  Chapter 4, Figure 3: [Catch curves, figures/demography/catch_curves.png, true]
  Chapter 4, Figure 4: ["Mortality and thresholds (ours lacks the line of collapse)", figures/demography/thresholds.png, true]
  Chapter 4, Figure 5: [Elasticities, figures/demography/elasticities.png, false]
  Chapter 4, Figure 6: [Rebound potential, figures/demography/rebound.png, false]
  Chapter 4, Figures SOM 1 and 2: [Length frequencies, figures/growth/length_frequencies.png, true]
  Chapter 4, Figures SOM 3 to 7: [Age-length keys, figures/growth/keys.png, true]
  Chapter 4, Figures SOM 6, 8 and 10: [Survivorship by estimator, figures/demography/survivorship.png, false]
  Chapter 4, Figures SOM 7, 9 and 11: [Estimates of M compared, figures/demography/natural_mortality.png, false]
