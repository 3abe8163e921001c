channels: [conda-forge]
dependencies:
  - python=3.12
  - cairosvg=2.9.0
  - librsvg=2.62.4
  - weasyprint=69.0
  - pypdfium2=5.6.0
  - resvg=0.47.0
