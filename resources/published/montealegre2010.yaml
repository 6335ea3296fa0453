citation: Montealegre-Quijano and Vooren 2010
title: Estimativas de mortalidade e tabelas de vida do tubarão-azul, Prionace glauca, no sul do Brasil e águas internacionais adjacentes

inputs:
  table1:
    F: {age_at_maturity: 7, max_age: 12, longevity: 21, linf: 242.4, k: 0.183, temperature: 20}
    M: {age_at_maturity: 6, max_age: 13, longevity: 23, linf: 256.8, k: 0.149, temperature: 20}
  mean_m: {F: 0.256, M: 0.243}  # Table I
  z:  # Table II
    pooled: {F: 0.601, M: 0.589}
    "2004-02": {M: 0.448}
    "2004-06": {F: 0.461, M: 0.641}
    "2004-09": {F: 0.478, M: 0.669}
    "2005-03": {F: 0.693, M: 0.432}
    "2005-07": {M: 0.482}
    "2005-12": {F: 0.596, M: 0.572}
    "2006-08": {F: 0.481, M: 0.61}
  females: {max_age: 12, first_birth_age: 4, cycle_years: 1, weight_a: 1.0e-6, weight_b: 3.3504, litter_b: 2.643}
  ogive: {intercept: 15.588, slope: 0.081}
  printed_equations: {linf: 245.6, k: 0.16, t0: -1.549, litter_a: 2.49e-5}  # Methods
  # Linf and k are Table I's. The paper does not print this t0 or this litter_a: they were fitted to Table III.
  behind_the_tables: {linf: 242.4, k: 0.183, t0: -1.747, litter_a: 2.002e-5}
  fished_z: 0.693
  scenarios:  # Tables IV and V: first-year mortality Z0, and the age at recruitment
    A: {}
    B: {z0: 0.511}
    C: {z0: 0.693}
    D: {z0: 0.916}
    E: {z0: 1.204}
    F: {z0: 1.386}
    G: {z0: 2.303}
    H: {z0: 2.350}
    I: {z0: 2.996}
    J: {recruitment: 6}
    K: {recruitment: 6, z0: 0.916}
    L: {recruitment: 6, z0: 1.204}
    M: {recruitment: 6, z0: 1.293}
    N: {recruitment: 6, z0: 2.303}
    O: {recruitment: 5}
    P: {recruitment: 5, z0: 0.908}
    Q: {recruitment: 5, z0: 1.204}
    R: {recruitment: 5, z0: 2.303}
    S: {recruitment: 7}
    T: {recruitment: 7, z0: 0.916}
    U: {recruitment: 7, z0: 1.609}
    V: {recruitment: 7, z0: 2.303}

adjusted:
  - Tables III to V do not follow from the printed growth and litter equations. Linf and k are taken from Table I, and t0 and the litter coefficient were fitted to Table III. The equations as printed are shown too.

printed:
  - place: Table I
    tolerance: 0.001
    values: {
      table1.F.rikhter_efanov: 0.22, table1.F.pauly: 0.256, table1.F.hoenig_fish_tmax: 0.35,
      table1.F.hoenig_fish_longevity: 0.199, table1.F.hoenig_cetacean_tmax: 0.293,
      table1.F.hoenig_cetacean_longevity: 0.18, table1.F.jensen_maturity: 0.236, table1.F.jensen_1_6k: 0.293,
      table1.F.jensen_1_5k: 0.275, table1.M.rikhter_efanov: 0.264, table1.M.pauly: 0.242,
      table1.M.hoenig_fish_tmax: 0.323, table1.M.hoenig_fish_longevity: 0.181,
      table1.M.hoenig_cetacean_tmax: 0.273, table1.M.hoenig_cetacean_longevity: 0.166,
      table1.M.jensen_maturity: 0.275, table1.M.jensen_1_6k: 0.238, table1.M.jensen_1_5k: 0.224}
  - place: Table II
    tolerance: 0.001
    values: {
      table2.pooled.F.f: 0.345, table2.pooled.F.s: 0.548, table2.pooled.F.e: 0.574, table2.pooled.M.f: 0.346,
      table2.pooled.M.s: 0.555, table2.pooled.M.e: 0.587}
  - place: Table II
    tolerance: 0.001
    values: {
      table2.2004-02.M.f: 0.205, table2.2004-02.M.s: 0.639, table2.2004-02.M.e: 0.458,
      table2.2004-06.F.f: 0.205, table2.2004-06.F.s: 0.631, table2.2004-06.F.e: 0.445,
      table2.2004-06.M.f: 0.398, table2.2004-06.M.s: 0.527, table2.2004-06.M.e: 0.621,
      table2.2004-09.F.f: 0.222, table2.2004-09.F.s: 0.62, table2.2004-09.F.e: 0.464,
      table2.2004-09.M.f: 0.426, table2.2004-09.M.s: 0.512, table2.2004-09.M.e: 0.637,
      table2.2005-03.F.f: 0.437, table2.2005-03.F.s: 0.5, table2.2005-03.F.e: 0.631,
      table2.2005-03.M.f: 0.189, table2.2005-03.M.s: 0.649, table2.2005-03.M.e: 0.438,
      table2.2005-07.M.f: 0.239, table2.2005-07.M.s: 0.618, table2.2005-07.M.e: 0.496,
      table2.2005-12.F.f: 0.34, table2.2005-12.F.s: 0.551, table2.2005-12.F.e: 0.57,
      table2.2005-12.M.f: 0.329, table2.2005-12.M.s: 0.564, table2.2005-12.M.e: 0.575,
      table2.2006-08.F.f: 0.225, table2.2006-08.F.s: 0.618, table2.2006-08.F.e: 0.468,
      table2.2006-08.M.f: 0.367, table2.2006-08.M.s: 0.543, table2.2006-08.M.e: 0.602}
  - place: Table III
    tolerance: 0.001
    fitted_inputs: true
    note: t0 and the litter coefficient were fitted to Table III, because the printed equations do not give it
    values: {
      table3.m.0: 0.417, table3.m.1: 0.323, table3.m.2: 0.274, table3.m.3: 0.245, table3.m.4: 0.225,
      table3.m.5: 0.211, table3.m.6: 0.201, table3.m.7: 0.193, table3.m.8: 0.187, table3.m.9: 0.182,
      table3.m.10: 0.179, table3.m.11: 0.176, table3.m.12: 0.173, table3.lx.0: 1, table3.lx.1: 0.659,
      table3.lx.2: 0.477, table3.lx.3: 0.363, table3.lx.4: 0.284, table3.lx.5: 0.227, table3.lx.6: 0.184,
      table3.lx.7: 0.15, table3.lx.8: 0.124, table3.lx.9: 0.103, table3.lx.10: 0.086, table3.lx.11: 0.072,
      table3.lx.12: 0.06}
  - place: Table III
    tolerance: 0.01
    fitted_inputs: true
    note: t0 and the litter coefficient were fitted to Table III, because the printed equations do not give it
    values: {
      table3.mx.4: 0.365, table3.mx.5: 1.287, table3.mx.6: 3.177, table3.mx.7: 5.768, table3.mx.8: 8.378,
      table3.mx.9: 10.59, table3.mx.10: 12.343, table3.mx.11: 13.716, table3.mx.12: 14.802}
  - place: Tables IV and V
    tolerance: 0.01
    fitted_inputs: true
    note: t0 and the litter coefficient were fitted to Table III, because the printed equations do not give it
    values: {
      scenario.A.r0: 6.903, scenario.B.r0: 6.287, scenario.C.r0: 5.24, scenario.D.r0: 4.192,
      scenario.E.r0: 3.144, scenario.F.r0: 2.62, scenario.G.r0: 1.048, scenario.H.r0: 1.0,
      scenario.I.r0: 0.524, scenario.J.r0: 2.4, scenario.K.r0: 1.457, scenario.L.r0: 1.093,
      scenario.M.r0: 1.0, scenario.N.r0: 0.365, scenario.O.r0: 1.633, scenario.P.r0: 1.0,
      scenario.Q.r0: 0.744, scenario.R.r0: 0.248, scenario.S.r0: 3.304, scenario.T.r0: 2.006,
      scenario.U.r0: 1.004, scenario.V.r0: 0.502}
  - place: Tables IV and V
    tolerance: 0.003
    fitted_inputs: true
    note: t0 and the litter coefficient were fitted to Table III, because the printed equations do not give it
    values: {
      scenario.A.g: 8.925, scenario.B.g: 8.925, scenario.C.g: 8.925, scenario.D.g: 8.925,
      scenario.E.g: 8.925, scenario.F.g: 8.925, scenario.G.g: 8.925, scenario.H.g: 8.925,
      scenario.I.g: 8.925, scenario.J.g: 7.144, scenario.K.g: 7.144, scenario.L.g: 7.144,
      scenario.M.g: 7.144, scenario.N.g: 7.144, scenario.O.g: 6.921, scenario.P.g: 6.921,
      scenario.Q.g: 6.921, scenario.R.g: 6.921, scenario.S.g: 7.456, scenario.T.g: 7.456,
      scenario.U.g: 7.456, scenario.V.g: 7.456}
  - place: Tables IV and V
    tolerance: 0.001
    fitted_inputs: true
    note: t0 and the litter coefficient were fitted to Table III, because the printed equations do not give it
    values: {
      scenario.A.r: 0.216, scenario.A.lambda: 1.242, scenario.B.r: 0.206, scenario.B.lambda: 1.229,
      scenario.C.r: 0.186, scenario.C.lambda: 1.204, scenario.D.r: 0.161, scenario.D.lambda: 1.174,
      scenario.E.r: 0.128, scenario.E.lambda: 1.137, scenario.F.r: 0.108, scenario.F.lambda: 1.114,
      scenario.G.r: 0.005, scenario.G.lambda: 1.005, scenario.H.r: 0.0, scenario.H.lambda: 1.0,
      scenario.I.r: -0.072, scenario.I.lambda: 0.93, scenario.J.r: 0.123, scenario.J.lambda: 1.13,
      scenario.K.r: 0.053, scenario.K.lambda: 1.054, scenario.L.r: 0.012, scenario.L.lambda: 1.013,
      scenario.M.r: 0.0, scenario.M.lambda: 1.0, scenario.N.r: -0.141, scenario.N.lambda: 0.868,
      scenario.O.r: 0.071, scenario.O.lambda: 1.073, scenario.P.r: 0.0, scenario.P.lambda: 1.0,
      scenario.Q.r: -0.043, scenario.Q.lambda: 0.958, scenario.R.r: -0.202, scenario.R.lambda: 0.817,
      scenario.S.r: 0.16, scenario.S.lambda: 1.174, scenario.T.r: 0.093, scenario.T.lambda: 1.098,
      scenario.U.r: 0.0, scenario.U.lambda: 1.0, scenario.V.r: -0.093, scenario.V.lambda: 0.912}
  - place: Results
    tolerance: 0.1
    fitted_inputs: true
    note: t0 and the litter coefficient were fitted to Table III, because the printed equations do not give it
    values: {
      break_even_s0.unfished: 9.54, break_even_s0.5: 40.3, break_even_s0.6: 27.4, break_even_s0.7: 20.0}
  - place: Tables IV and V
    tolerance: 0.001
    values: {
      printed_equations.A.lambda: 1.242, printed_equations.K.lambda: 1.054}
  - place: Table III
    tolerance: 0.001
    fitted_inputs: true
    values: {exact_root.A.r: 0.216}

reasons:
  table1.F.pauly: The printed value follows from the curve in the Methods (Linf 245.6, k 0.16), not from Table I's own.
  printed_equations.A.lambda: The tables do not come from the printed growth and litter equations.
  printed_equations.K.lambda: With the equations as printed, the headline scenario declines instead of growing.
  exact_root.A.r: The paper's r is the approximation ln R0/G, and ours here is the root of the Euler-Lotka equation.

outputs:  # place: [what it shows, our file, whether it needs the raw data]
  Table I: [Natural mortality, mortality/natural.csv, false]
  Table II: ["Z by cruise (F, S and E follow from the printed Z)", mortality/catch_curves_by_sample.csv, true]
  Table III: [The unfished life table, demography/life_tables.csv, false]
  Tables IV and V: [Scenarios A to V, demography/scenarios.csv, false]
  Figure 1: ["Mortality and survival by age (ours has mortality; survival is in survival.png)", figures/demography/mortality_by_age.png, false]
  Figure 2: [Catch curves by cruise and sex, figures/demography/catch_curves_by_sample.png, true]
  Figure 3: [Pooled catch curves, figures/demography/catch_curves.png, true]
  Figures 4 and 5: [Survival and reproductive potential, figures/demography/reproductive_potential.png, false]
