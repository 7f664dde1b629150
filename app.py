"""The Explore page. Start it with `area app` or `streamlit run app.py`."""

from area.dashboard.shell import show_page

show_page("Explore")
