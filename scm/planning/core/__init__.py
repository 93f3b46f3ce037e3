"""Rules as data, and the three things that read them: the evaluator, the model and a scope of either."""
