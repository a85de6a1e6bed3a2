version: 1
rules:
  - {class: light, element: H, bonds: 1}
