site_name: Downwind
site_description: Air-toxics guidance as clear pages, with every worksheet a live form.
# Only for canonical links and the sitemap. The site works at any address without it.
site_url: !ENV [DOWNWIND_SITE_URL, null]
# Where the repository keeps docs/. With it, each page links to its own file.
edit_uri: !ENV [DOWNWIND_EDIT_URL, null]
copyright: Downwind is independent of the agencies whose guidance it explains.

nav:
  - Start: index.md
  - worksheets.md
  - Washington:
      - Overview: washington/index.md
      - washington/exemptions.md
      - washington/tbact.md
      - washington/first-tier.md
      - washington/later-tiers.md
      - washington/pollutants.md
  - Idaho:
      - Overview: idaho/index.md
      - idaho/unit-risk.md
      - idaho/ambient-levels.md
      - idaho/screening.md
      - idaho/permit-decisions.md
      - idaho/air-strippers.md
      - idaho/pilot-test.md
      - idaho/landfarming.md
      - idaho/why-a-list.md
      - idaho/options.md
      - idaho/substances.md
      - idaho/asphalt-example.md
      - idaho/factor-excerpts.md
  - Dispersion:
      - dispersion/index.md
      - dispersion/aermod.md
      - dispersion/method.md
      - dispersion/aermod-method.md
  - Risk:
      - risk/index.md
      - risk/screening.md
      - risk/method.md
  - Nebraska:
      - Overview: nebraska/index.md
      - nebraska/scope.md
      - nebraska/sampling.md
      - nebraska/permit.md
      - nebraska/cancer-risk.md
      - nebraska/schedule.md
      - nebraska/monitoring.md
      - nebraska/reporting.md
      - nebraska/flow-charts.md
      - nebraska/data-sheets.md
      - nebraska/acronyms.md
  - Paving:
      - Overview: paving/index.md
      - paving/materials.md
      - paving/cutback.md
      - paving/choose-a-method.md
      - paving/run-a-survey.md
      - paving/survey-forms.md
      - paving/survey.md
      - paving/limited-survey.md
      - paving/state-usage.md
      - paving/factors.md
      - paving/hazardous-pollutants.md
      - paving/allocation.md
      - paving/ozone-season.md
      - paving/projection.md
      - paving/data-quality.md
      - paving/coding.md
  - Roofing:
      - Overview: roofing/index.md
      - roofing/limits.md
      - roofing/applicability.md
      - roofing/rule-in-force.md
      - roofing/rule-today.md
      - roofing/saturator-test.md
      - roofing/blowing-still-test.md
      - roofing/method-26.md
      - roofing/method-26-sampling.md
      - roofing/method-26-laboratory.md
      - roofing/method-22.md
      - roofing/opacity.md
      - roofing/temperature.md
      - roofing/rule.md
      - roofing/why-a-standard.md
      - roofing/plant-tests.md
      - roofing/still-allowances.md
      - roofing/alternatives.md
      - roofing/rulemaking.md
      - roofing/priority-list.md
  - Inventory:
      - Overview: inventory/index.md
      - inventory/uses.md
      - inventory/methods.md
      - inventory/pollutants.md
      - inventory/sources.md
      - inventory/estimate.md
      - inventory/find-factors.md
      - inventory/own-factors.md
      - inventory/codes.md
      - inventory/speciation.md
      - inventory/library.md
      - inventory/look-up.md
      - inventory/chemicals.md
      - inventory/design.md
      - inventory/refinements.md
      - inventory/references.md
  - Library:
      - library/chemicals.md
      - library/glossary.md
      - library/errata.md
  - Using Downwind:
      - using/forms.md
      - using/slips.md
      - using/files.md
      - using/workbook.md
      - using/ff10.md
      - using/command-line.md
      - using/inputs.md
  - Maintaining:
      - maintaining/pages.md
      - maintaining/figures.md
      - maintaining/editions.md
      - maintaining/health-values.md
      - maintaining/worksheets.md
      - maintaining/sources.md
      - maintaining/publishing.md
      - maintaining/pyodide.md
      - maintaining/architecture.md
      - maintaining/testing.md
      - maintaining/performance.md

theme:
  name: material
  font: false # or it would load Google Fonts
  logo: assets/logo.svg
  favicon: assets/favicon.svg
  features:
    - content.code.copy
    - content.tooltips
    - navigation.footer
    - navigation.instant
  palette:
    - media: "(prefers-color-scheme: light)"
      scheme: default
      primary: custom
      accent: custom
      toggle: { icon: material/weather-night, name: Switch to dark mode }
    - media: "(prefers-color-scheme: dark)"
      scheme: slate
      primary: custom
      accent: custom
      toggle: { icon: material/weather-sunny, name: Switch to light mode }

plugins:
  - search:
      separator: '[\s,;()/]+|-(?=[A-Za-z])' # a CAS number stays one word
  - downwind

markdown_extensions:
  - admonition
  - attr_list
  - md_in_html
  - pymdownx.highlight
  - pymdownx.superfences
  - toc: { permalink: true }

validation:
  nav:
    omitted_files: warn
  links:
    absolute_links: relative_to_docs # generated links start from the docs folder
    # Downwind checks these itself, to name the line.
    anchors: ignore
    not_found: ignore
    unrecognized_links: ignore
