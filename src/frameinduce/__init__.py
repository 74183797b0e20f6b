"""Learn Japanese case frames (格フレーム) from text, and put them to work."""
