"""Length limits and meshes, compared per recruit."""
