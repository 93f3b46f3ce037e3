"""Improving a plan: a small scope is solved again, and kept if the evaluator finds it better."""
