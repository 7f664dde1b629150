"""The figures of docs/performance.md: the engine's, then the dashboard's."""

from benchmarks import dashboard, engine

if __name__ == "__main__":
    engine.main()
    print()
    dashboard.main()
