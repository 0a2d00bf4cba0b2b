"""What every layer needs: problems, progress, limits, whole files and the cluster."""
