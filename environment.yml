name: sharkpop
channels:
  - conda-forge
  - bioconda
  - nodefaults
dependencies:
  - python >=3.11
  - babel >=2.16
  - basemap-data >=2.0,<3
  - emcee >=3.1.6
  - filelock >=3.16
  - fonttools >=4.22
  - jinja2 >=3.1
  - matplotlib-base >=3.10
  - numpy >=2.2
  - pandas >=3.1
  - pillow >=10
  - pydantic >=2.11
  - pygments >=2.18
  - pypdfium2 >=5
  - python-calamine >=0.4
  - pyyaml >=6.0
  - rdata >=0.11
  - scipy >=1.15
  - snakemake-minimal >=9.20,<10
  - statsmodels >=0.14.5
