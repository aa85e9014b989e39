# The conda route:  conda env create -f environment.yml && conda activate unitroots
#                   pip install --no-deps -e . && snakemake --cores 8
name: unitroots
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python>=3.11
  - pip
  - pip:
      - charset-normalizer>=3.3
      - filelock>=3.13
      - jinja2>=3.1
      - llvmlite>=0.45
      - matplotlib>=3.9
      - numba>=0.62.1,<0.69
      - numpy>=2.0
      - pandas>=2.2.2
      - pandas-datareader>=0.11
      - platformdirs>=4.0
      - pydantic>=2.11
      - python-calamine>=0.5
      - python-docx>=1.1
      - pyyaml>=6.0
      - rdata>=1.0
      - requests>=2.32.2
      - rich>=13.7
      - scipy>=1.13
      - snakemake[reports]>=9.27,<9.28
      - typer>=0.16
      - typst>=0.15.2
      - urllib3>=2.0.2
