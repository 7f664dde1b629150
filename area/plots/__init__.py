"""Data in, figure or drawable data out. Nothing here imports Streamlit."""
