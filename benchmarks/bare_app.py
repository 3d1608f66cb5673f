"""The peer for an edit: a bare Streamlit script that redraws one ready-made chart."""

import itertools

import plotly.graph_objects as go
import streamlit as st


@st.cache_resource
def charts(n: int) -> list[go.Figure]:
    points = list(itertools.product(range(9 if n == 2 else 5), repeat=n))
    columns = dict(zip("xyz", zip(*points, strict=True), strict=False))
    kind = go.Scatter if n == 2 else go.Scatter3d
    return [
        go.Figure(
            kind(**columns, mode="markers", name="lattice", hovertext=[f"f = {k}"] * len(points))
        )
        for k in range(20)
    ]


typed = st.text_input("Formula", "+ 0")
st.plotly_chart(
    charts(int(st.query_params.get("n", 2)))[int(typed.rpartition("+")[2])], key="chart"
)
