"""Every way of making instances. `refsolver.generate` and `refsolver.strategies` are its doors."""
