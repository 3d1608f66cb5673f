"""Streamlit as the app's host, and the server. They only carry messages to `respond` and back."""
