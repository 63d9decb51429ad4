version: "2"
linters:
  default: standard
  enable:
    - copyloopvar
    - durationcheck
    - nilerr
    - nolintlint
    - predeclared
    - unconvert
    - unparam
    - usestdlibvars
    - wastedassign
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
formatters:
  enable:
    - gci
  settings:
    gci:
      sections: [standard, default, localmodule]
