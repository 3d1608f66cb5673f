"""The app's widgets and state. This is the only code that imports Streamlit."""
