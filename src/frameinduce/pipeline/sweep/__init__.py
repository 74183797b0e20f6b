"""Many runs over a grid of settings, scored and compared."""
