"""The protocol itself. Outside it, only the base of SqlError comes from pg-mimic."""
