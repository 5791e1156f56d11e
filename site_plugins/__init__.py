"""Builds the Downwind site. Its public interface is the `downwind-site` command."""
