"""The figures of docs/performance.md: the engine's, then the dashboard's."""

from benchmarks import dashboard, engine, slider, starts, stroke

if __name__ == "__main__":
    engine.main()
    print()
    starts.main()
    slider.main()
    stroke.main()
    dashboard.main()
