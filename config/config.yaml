# The South Atlantic study of Barreto (2015). Its raw data are not public, so the logbooks, observer
# records and vertebrae here are SIMULATED from config/simulation.yaml. The life histories are real.
name: South Atlantic pelagic sharks
simulation:
  parameters: config/simulation.yaml
compare_with: [resources/simulated/true_results.csv, config/thesis_values.csv]

inputs:
  logbooks:
    - path: resources/simulated/logbooks_national.csv
      catch: &catch {BSH: BSH, SMA: SMA, FAL: FAL, OCS: OCS, BTH: BTH, SPL: SPL, SPN: SPN, CCS: CCS, OTH: OTH}
    - path: resources/simulated/logbooks_observed.csv
      catch: *catch
    - path: resources/simulated/logbooks_santos.csv  # as a Brazilian spreadsheet saves it
      columns: {date: Data, flag: Bandeira, vessel: Embarcação, lat: Latitude, lon: Longitude, hooks: Anzóis}
      catch: *catch
  vertebrae:
    - path: resources/simulated/vertebrae.csv
      readings: [first, second, third]
      readers: [A, A, B]
  lengths:
    - path: resources/simulated/observers.csv
  life_history: config/life_history.csv

species_names:
  SPL: Sphyrna lewini
  SPX: Sphyrna spp.
  CAX: Carcharhinus spp.
  OTH: Selachimorpha
species_groups:
  SPX: [SPL, SPN]  # hammerheads: scalloped and unidentified
  CAX: [FAL, OCS, CCS, OTH]  # grey sharks
length_conversions:  # to fork length, as tabulated in WCPFC SC11-EB-WP-04
  BSH: {total_length: [1.39, 0.8313]}
  FAL: {total_length: [-2.651, 0.8388]}
  BTH: {total_length: [17.666, 0.5598]}
  SPX: {total_length: [-0.3132, 0.7756]}
  OCS: {total_length: [0, 0.822]}

phases: {A: [1979, 1997], B: [1998, 2007], C: [2008, null]}
cpue:
  species: [BSH, SMA, FAL, OCS, BTH, SPX, CAX, OTH]
  mixed: [flag, vessel, flag/vessel]

ageing:
  birth_marks: {SMA: 2, BSH: 1, FAL: 1, OCS: 1, CCS: 1}
  birthday: 10-01
growth:
  length_at_birth: {BSH: 41, SMA: 99, FAL: 62, OCS: 63, CCS: 58}  # the simulated curves at age 0
maturity:
  male_length: {SMA: 203}
  stage_ages: {SMA: {F: [17, 19], M: [6, 13]}}

demography:
  assumed_cv: 0.1  # Barreto's Table 4 gives no standard errors
  scenarios:
    low pup survival: {first_year_survival: 0.4}
    blue fished from 7: {age_at_recruitment: 7, species: [BSH]}
