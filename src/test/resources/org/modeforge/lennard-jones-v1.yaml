version: 1
sources:
  test: round numbers for a test, not for use
classes:
  light: {radius: 1.1, depth: 0.01, source: test}
elements:
  C: {radius: 1.9, depth: 0.1, source: test}
  N: {radius: 1.8, depth: 0.1, source: test}
  S: {radius: 2.0, depth: 0.2, source: test}
  Zn: {radius: 1.25, depth: 0.02, source: test}
