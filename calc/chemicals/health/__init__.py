"""EPA's health values. The browser fetches this package only for a form that imports it."""
