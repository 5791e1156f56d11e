"""From a nameplate or a safety data sheet to emissions, by EPA's current factors."""
