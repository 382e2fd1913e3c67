"""Small studies for one method at a time, in which its assumptions hold exactly."""
