"""Washington's review of new sources of toxic air pollutants, chapter 173-460 WAC."""
