"""The Explore page. Start it with `area app` or `streamlit run app.py`."""

from area.dashboard.explore.page import show

show()
