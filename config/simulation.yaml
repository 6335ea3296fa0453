# The truth behind the SIMULATED stand-in for Barreto's (2015) data. Sizes, shares and effects come from
# the thesis's tables where it gives them. Whatever is marked "chosen" is ours, and is no estimate.

logbooks:
  phases:  # chapter 3. weight: a fleet's sets in a year of the phase, relative to others (chosen)
    A: {years: [1979, 1997], weight: 0.2}
    B: {years: [1998, 2007], weight: 1.0}
    C: {years: [2008, 2011], weight: 0.46}
  fleets:  # Tables S1 and S2. The vessels taken over from another flag are chosen, to leave 339 in all.
    BRA: {years: [1979, 2011], vessels: 152, sets: 25368}
    ESP: {years: [1998, 2011], vessels: 34, sets: 20660}
    JPN: {years: [1979, 1995], vessels: 28, sets: 6663}
    TAI: {years: [1984, 2002], vessels: 34, sets: 6438}
    PAN: {years: [2000, 2006], vessels: 34, sets: 7579, taken_over: {ESP: 10}}
    VCT: {years: [1998, 2005], vessels: 38, sets: 7563, taken_over: {TAI: 13}}
    HND: {years: [1998, 2009], vessels: 5, sets: 3184}
    PRT: {years: [1999, 2006], vessels: 5, sets: 2618}
    BLZ: {years: [1995, 2002], vessels: 7, sets: 2119}
    MAR: {years: [2005, 2007], vessels: 3, sets: 1030}
    URY: {years: [1998, 2003], vessels: 6, sets: 729}
    KOR: {years: [1994, 1996], vessels: 2, sets: 473}
    VUT: {years: [1998, 2003], vessels: 1, sets: 436}
    GUY: {years: [2001, 2002], vessels: 4, sets: 383}
    USA: {years: [1998, 2004], vessels: 1, sets: 341}
    UK: {years: [2005, 2006], vessels: 3, sets: 322}
    CAN: {years: [2000, 2004], vessels: 1, sets: 246}
    BOL: {years: [2003, 2004], vessels: 2, sets: 122}
    ISL: {years: [2002, 2002], vessels: 1, sets: 121}
    KIT: {years: [2006, 2006], vessels: 1, sets: 97}
  files:  # Appendix S4: each smaller source's years and share of all sets; the rest are national
    santos: {years: [1997, 2008], share: 0.07}
    observed: {years: [2005, 2011], share: 0.19}
  area: {lat: [-38, 6], lon: [-52, -8], fleet_sd: 7}  # chosen
  hooks: {mean: 1647, cv: 0.3}  # 142,450,304 hooks on 86,492 sets; the CV is chosen
  sets_a_trip: 10  # chosen: a set a night, close together
  effects:  # on ln mu; chosen
    flag_sd: 0.4
    vessel_sd: 0.25
    trip_sd: 0.3
    year_sd: 0.2  # good and bad years, which are no change in abundance
    season: 0.25
    lat: -0.015
    lon: 0
    hot_spots: 2  # for each species
    hot_spot_height: 1.0
    hot_spot_degrees: 5
  # zeros and blanks: percent of sets, Table 2 (night sharks chosen). year and theta: Table 3.
  # mean: a typical count, given a catch, in the middle of the phase (chosen).
  species:
    BSH:
      A: {zeros: 61.62, blanks: 0.03, year: 0.0197, theta: 0.3929, mean: 7}
      B: {zeros: 44.27, blanks: 0.48, year: -0.0293, theta: 0.7051, mean: 8}
      C: {zeros: 6.48, blanks: 9.84, year: 0.2510, theta: 1.3490, mean: 8}
    SMA:
      A: {zeros: 90.39, blanks: 0.91, year: 0.1133, theta: 0.1626, mean: 2.6}
      B: {zeros: 76.97, blanks: 5.18, year: -0.0820, theta: 0.0067, mean: 2.4}
      C: {zeros: 21.46, blanks: 62.21, year: 0.0922, theta: 0.0067, mean: 1.6}
    FAL:
      A: {zeros: 91.02, blanks: 1.22, year: -0.0523, theta: 0.0067, mean: 10}
      B: {zeros: 88.22, blanks: 9.76, year: -0.3090, theta: 0.0067, mean: 5}
      C: {zeros: 22.82, blanks: 71.15, year: 0.5810, theta: 0.0067, mean: 2.5}
    OCS:
      A: {zeros: 97.95, blanks: 1.22, year: 0.1050, theta: 2.0551, mean: 1.7}
      B: {zeros: 88.53, blanks: 9.79, year: -0.0827, theta: 0.0535, mean: 1.7}
      C: {zeros: 19.81, blanks: 71.47, year: -0.0509, theta: 0.9633, mean: 1.6}
    BTH:
      A: {zeros: 96.56, blanks: 2.22, year: -0.0205, theta: 2.0538, mean: 2.6}
      B: {zeros: 88.10, blanks: 8.63, year: 0.0330, theta: 0.0067, mean: 2}
      C: {zeros: 23.97, blanks: 75.32, year: 0.5960, theta: 0.0067, mean: 2.5}
    SPX:
      A: {zeros: 94.70, blanks: 0.96, year: 0.0572, theta: 0.0067, mean: 4}
      B: {zeros: 83.58, blanks: 7.12, year: -0.1068, theta: 0.0067, mean: 8}
      C: {zeros: 23.19, blanks: 71.93, year: -0.5104, theta: 0.0067, mean: 1.7}
    OTH:
      A: {zeros: 78.84, blanks: 0.00, year: 0.0692, theta: 0.1137, mean: 7}
      B: {zeros: 79.68, blanks: 0.02, year: -0.3810, theta: 0.0067, mean: 5}
      C: {zeros: 22.51, blanks: 64.84, year: 0.3650, theta: 0.0067, mean: 2.2}
    CCS:
      A: {zeros: 98.7, blanks: 1.22, year: 0, theta: 1, mean: 1.5}
      B: {zeros: 90.1, blanks: 9.8, year: 0, theta: 1, mean: 1.5}
      C: {zeros: 28.5, blanks: 71.3, year: 0, theta: 1, mean: 1.5}
  recorded_as:  # Table 1: 50,900 of 63,989 hammerheads were identified
    SPX: {SPL: 0.8, SPN: 0.2}
  planted: 25  # rows of each kind of error (chosen)

animals:
  years: [2005, 2011]
  area: {lat: [-35, 3], lon: [-48, -15], fleet_sd: 9}  # chosen
  birthday: 10-01  # chosen
  length_cv: 0.05  # chosen, as are the next five
  unsexed: 0.1
  as_total_length: 0.1
  misread: 0.08
  cruises_a_year: 1
  planted: 5
  # observed, females: chapter 4, Tables 2 and 3. growth: Table 4 (male makos: chapter 2, Table 1).
  # z: blue and whitetip as printed; mako, silky and night inferred from Table 5. It is that of fully
  # selected ages. stock: maturity, max_age and daughters a year from Table 4; M and the gear's a50 and delta
  # are chosen, M so that the species can grow unfished. Its births follow the logbooks' abundance. With no
  # stock, Z acts from `peak`, the commonest age. The aged makos are chapter 2's. Everything else is chosen.
  species:
    BSH: {observed: 19577, females: 0.49, growth: [293.63, 0.15, -1.01], z: 0.984, stock: {m: 0.33, a50: 2.5, delta: 1.5, maturity: 6, max_age: 12, daughters: 15}, maturity: 188.14, aged: {F: 450, M: 450}, birth_marks: 1, total_length: [1.39, 0.8313]}
    SMA: {observed: 1325, females: 0.43, growth: [407.66, 0.04, -7.01], male_growth: [328.75, 0.08, -4.47], z: 0.457, stock: {m: 0.08, a50: 5, delta: 3, maturity: 20, max_age: 23, daughters: 2.25}, maturity: 275, male_maturity: 203, aged: {F: 104, M: 129, U: 234}, birth_marks: 2}
    FAL: {observed: 421, females: 0.59, growth: [232.28, 0.09, -3.47], z: 0.411, stock: {m: 0.18, a50: 0, delta: 1, maturity: 12, max_age: 21, daughters: 4}, maturity: 167.5, aged: {F: 170, M: 130}, birth_marks: 1, total_length: [-2.651, 0.8388]}
    OCS: {observed: 1028, females: 0.53, growth: [237.73, 0.09, -3.39], z: 0.346, stock: {m: 0.2, a50: 0, delta: 1, maturity: 6, max_age: 13, daughters: 1.5}, maturity: 147.52, aged: {F: 140, M: 120}, birth_marks: 1, total_length: [0, 0.822]}
    CCS: {observed: 280, females: 0.39, growth: [224.60, 0.11, -2.71], z: 0.675, stock: {m: 0.22, a50: 7, delta: 3, maturity: 10, max_age: 15, daughters: 5.5}, maturity: 170.65, aged: {F: 140, M: 180}, birth_marks: 1}
    SPX: {observed: 1694, females: 0.47, growth: [230.69, 0.05, -4], z: 0.2, peak: 8, maturity: 156.77, total_length: [-0.3132, 0.7756]}
    BTH: {observed: 62, females: 0.58, growth: [269.84, 0.06, -5.04], z: 0.3, peak: 6, maturity: 183.49, total_length: [17.666, 0.5598]}
    POR: {observed: 110, females: 0.47, growth: [250, 0.08, -4], z: 0.3, peak: 2, maturity: 190}
    OTH: {observed: 275, females: 0.5, growth: [250, 0.1, -3], z: 0.3, peak: 3, maturity: 180}
