name: South Atlantic sharks in ICCAT's Task 2
published: false
inputs:
  logbooks:
    - path: resources/t2ce.csv
      keep:
        GearGrpCode: LL
        QuadID: [2, 3]  # south of the equator
      catch: {BSH: BSH, SMA: SMA, POR: POR}
phases: {all: [1997, null]}
cpue:
  zeros: untrusted  # a zero is often a shark that was not reported
