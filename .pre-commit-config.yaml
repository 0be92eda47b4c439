# These are the project's own programs, from `pip install -e ".[dev]"`, so their versions are those of CI.
repos:
  - repo: local
    hooks:
      - id: ruff-check
        name: ruff check
        entry: ruff check --fix
        language: system
        types: [python]
      - id: ruff-format
        name: ruff format
        entry: ruff format
        language: system
        types: [python]
      - id: mypy
        name: mypy
        entry: mypy
        language: system
        files: ^ghgxl/
        pass_filenames: false
      - id: lint-imports
        name: import contract
        entry: lint-imports
        language: system
        files: ^ghgxl/
        pass_filenames: false
