"""Metrics, judgement sheets and reports."""
