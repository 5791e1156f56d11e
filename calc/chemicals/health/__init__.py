"""The library of chemicals. The browser fetches this package only for a form that imports it."""
