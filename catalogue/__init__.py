"""The reference catalogue of TRIP-Stern sequences."""
