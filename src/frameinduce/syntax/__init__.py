"""Sentences to dependency trees."""
