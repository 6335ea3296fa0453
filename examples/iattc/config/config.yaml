# Longline shark catches in the eastern Pacific, from the Inter-American Tropical Tuna Commission's public data.
# README.md beside this folder says where to get the file.
name: Eastern Pacific longline sharks (IATTC public data)
inputs:
  logbooks:
    - path: resources/PublicLLSharkNum.csv
      columns: {lat: LatC5, lon: LonC5}
      catch: {BSH: BSHn, SMA: SMAn, FAL: FALn, OCS: OCSn, SPN: SPNn, THR: THRn}
species_names:
  BSH: Prionace glauca
  SMA: Isurus oxyrinchus
  FAL: Carcharhinus falciformis
  OCS: Carcharhinus longimanus
  SPN: Sphyrna spp.
  THR: Alopias spp.
screening:
  on_land: false  # positions are the centres of 5° cells
phases: {before 2008: [1979, 2007], since 2008: [2008, null]}
cpue:
  mixed: [flag]
