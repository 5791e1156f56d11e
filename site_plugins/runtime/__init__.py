"""The Python that runs in the browser: Pyodide, a trimmed standard library, and `calc`."""
