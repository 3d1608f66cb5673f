"""The app, as one plain function: `respond`. It needs no server, and imports no Streamlit."""
