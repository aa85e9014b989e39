# The conda route:  conda env create -f environment.yml && conda activate unitroots
#                   pip install --no-deps -e . && snakemake --cores 8
name: unitroots
channels:
  - conda-forge
dependencies:
  # Snakemake needs the package immutables, which has no wheels beyond Python 3.13.
  - python>=3.11,<3.14
  - charset-normalizer>=3.3
  - filelock>=3.13
  - jinja2>=3.1
  - llvmlite>=0.45
  - matplotlib-base>=3.9
  - numba>=0.62.1,<0.69
  - numpy>=2.0
  - pandas>=2.2.2,<4
  - platformdirs>=4.0
  - pyarrow>=17
  - pydantic>=2.11
  - python-calamine>=0.5
  - python-docx>=1.1,<2
  - pyyaml>=6.0
  - rdata>=1.0
  - requests>=2.32.2
  - rich>=13.7
  - scipy>=1.13
  - typer>=0.16
  - typst-py>=0.15.1,<0.16
  - urllib3>=2.0.2
  - pip
  # conda-forge lacks these two. No job needs Snakemake, and only a FRED series needs the other.
  - pip:
      - pandas-datareader>=0.11
      - snakemake[reports]>=9.27,<9.28
