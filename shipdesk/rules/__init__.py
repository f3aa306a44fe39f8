"""Classification rules, with one package for each rule set. Each function names its clause."""
