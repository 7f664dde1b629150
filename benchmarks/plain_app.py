"""The peer for a start: the least Streamlit app that shows a slider and a still 3D Plotly chart."""

import sys

import plotly.graph_objects as go
import streamlit as st

_MARK_WHEN_DRAWN = """<script>
const poll = setInterval(() => {
  if (!document.querySelector(".gl-container canvas")) return;
  clearInterval(poll);
  requestAnimationFrame(() => setTimeout(() => performance.mark("first-picture")));
}, 20);
</script>"""

if st.runtime.exists():
    st.html(_MARK_WHEN_DRAWN, unsafe_allow_javascript=True)
    points = list(range(st.sidebar.slider("Points", 1, 200, 105)))
    st.plotly_chart(go.Figure(go.Scatter3d(x=points, y=points, z=points, mode="markers")))
else:
    from streamlit.web import cli

    # It is started like `area app`, with the port last.
    cli.main(["run", __file__, "--server.address=127.0.0.1", "--server.headless=true", f"--server.port={sys.argv[-1]}"])
