"""`trace`: every instruction of a run, and its events, as text or as JSON Lines."""
